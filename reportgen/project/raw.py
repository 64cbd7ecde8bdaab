"""Input as it was read: texts, mappings and lists that remember their place."""

from __future__ import annotations

import re
import unicodedata
from collections import abc
from dataclasses import dataclass, field
from types import MappingProxyType

from reportgen.core.errors import Cell, Origin, Unreadable
from reportgen.fonts import unprintable
from reportgen.project import limits

REPLACED_SOURCE = "Задано для этого варианта расчёта"
HEADING_ROW = "в этой строке значение не задаётся: заполните строки под ней"
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_SPACES = re.compile("[\u2000-\u200a\u202f\u205f]")


class ParentCell(Cell):
    """The place of a group or a table's row in a workbook. It knows its fields' cells, filled or not."""

    inner: abc.Mapping[str, Cell] = MappingProxyType({})


def line_of(key: str, parent_line: int) -> int:
    """Where a field that is not given would stand."""
    return parent_line.inner.get(key, parent_line) if isinstance(parent_line, ParentCell) else parent_line


@dataclass(slots=True)
class Scalar:
    text: str
    line: int


@dataclass(slots=True)
class Mapping:
    line: int
    items: list[tuple[Scalar, Raw]] = field(default_factory=list)


@dataclass(slots=True)
class Sequence:
    line: int
    items: list[Raw] = field(default_factory=list)


Raw = Scalar | Mapping | Sequence


@dataclass(slots=True)
class CellEdit:
    """A table's cell that is replaced for one run."""

    row: str
    column: str
    text: str
    origin: Origin


@dataclass(slots=True)
class EditedTable(Scalar):
    """Stands in for a table, whose cells can be replaced only once it has been read."""

    table: Raw
    edits: list[CellEdit]


def is_blank(raw: Raw | None) -> bool:
    """Whether nothing is written."""
    return raw is None or (isinstance(raw, Scalar) and not raw.text.strip())


def inside(origin: Origin, key: str, line: int) -> Origin:
    """The place of a key within the field at `origin`."""
    return Origin(origin.file, line, f"{origin.field}.{key}" if origin.field else key)


def tidy(text: str) -> str:
    """Drop what cannot be seen, and join letters that macOS stores in two parts."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _SPACES.sub("\u00a0", _INVISIBLE.sub("", text)))


def printable(text: str) -> str:
    """The text, if the note can print all of it."""
    if character := unprintable(text):
        shown = f"«{character}» " if character.isprintable() else ""
        raise Unreadable(
            f"знак {shown}(U+{ord(character):04X}) нельзя напечатать шрифтами записки; замените его"
        )
    return text


def one_line(text: str) -> str:
    """A short text with its spaces and line ends folded, if the note can print it."""
    if len(text) > limits.TEXT_LENGTH:
        raise Unreadable(f"текст длиннее {limits.TEXT_LENGTH} знаков")
    return printable(" ".join(filter(None, re.split("[ \n\t\u00a0]", text))))


def shorten(text: str) -> str:
    """A piece of input, safe to quote in a message."""
    visible = text[:80]
    if not visible.isprintable():
        visible = "".join(character if character.isprintable() else " " for character in visible)
    return f"{visible}…" if len(text) > 80 else visible


def quotable(text: str) -> str:
    """A piece of input, safe to quote in a warning, which the note prints."""
    return "".join("?" if unprintable(character) else character for character in shorten(text))
