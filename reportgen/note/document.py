"""The format-neutral document that templates produce and writers print."""

import base64
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Self

from reportgen.core.log import Log
from reportgen.core.records.prose import Picture
from reportgen.note.issue import Issue
from reportgen.note.math import Row
from reportgen.note.templating import BUILT_IN, Templates

_CONTENTS_LINES = 58  # two sheets


class Run(NamedTuple):
    text: str
    italic: bool = False
    bold: bool = False
    script: Literal["", "sub", "sup"] = ""
    value: str = ""  # the id of the record that this text prints
    target: str = ""  # the anchor whose number this text is


Runs = list[Run]


def text_of(runs: Runs) -> str:
    return "".join(run.text for run in runs)


@dataclass(kw_only=True)
class Block:
    record: str = ""  # the record that the block works out
    changed: bool = False  # gets a mark in the margin
    anchor: str = ""
    number: str = ""


@dataclass
class Heading(Block):
    runs: Runs
    level: int = 1
    kind: Literal["section", "annex", "unnumbered"] = "section"
    new_sheet: bool = False
    status: str = ""  # of an annex: «обязательное», «справочное»
    optional: bool = False  # dropped if nothing stands under it

    @property
    def label(self) -> str:
        return f"Приложение {self.number}" if self.kind == "annex" else self.number


@dataclass
class Paragraph(Block):
    runs: Runs
    style: Literal["body", "item", "subitem", "where", "legend", "footnote", "lead"] = "body"


@dataclass
class Equation(Block):
    row: Row
    numbered: bool = False
    keep_with_next: bool = False


class Cell(NamedTuple):
    runs: Runs
    math: Row | None = None


@dataclass
class Table(Block):
    title: Runs
    header: list[Cell]
    rows: list[list[Cell]]  # a row of one cell is a subheading across the table
    numbered: bool = True
    widths: list[float] = field(default_factory=list)  # mm
    centred: list[bool] = field(default_factory=list)
    landscape: bool = False
    changed_rows: set[int] = field(default_factory=set)
    row_height: float = 0  # mm, at least
    notes: list[Runs] = field(default_factory=list)  # legends and footnotes, above the closing line


@dataclass
class Figure(Block):
    title: Runs
    data: bytes
    format: Literal["svg", "png", "jpeg"]
    width: float  # mm
    height: float

    @classmethod
    def of_picture(cls, title: Runs, picture: Picture, scale: float) -> Self:
        """From a picture in the log, at `scale` millimetres to a pixel."""
        size = (picture["width"] * scale, picture["height"] * scale)
        return cls(
            title, base64.b64decode(picture["data"]), "jpeg" if picture["format"] == "jpeg" else "png", *size
        )


@dataclass
class Document:
    details: dict[str, Any]  # the title page and the title block
    blocks: list[Block]
    framed: bool = True
    font_size: int = 13
    revisions: list[dict[str, Any]] = field(default_factory=list)
    attachment: bytes | None = None  # results.json
    log: Log | None = None  # of the values that the text prints
    templates: Templates = BUILT_IN
    front_matter: bool = True  # the title page and the contents
    kind: str = "Расчётная записка"
    issue: Issue = field(default_factory=Issue)

    @property
    def contents(self) -> list[Heading]:
        """Sections and subsections; of a long note, the sections alone."""
        headings = [block for block in self.blocks if isinstance(block, Heading) and block.level <= 2]
        if len(headings) <= _CONTENTS_LINES:
            return headings
        return [heading for heading in headings if heading.level == 1]
