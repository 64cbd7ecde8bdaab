"""Finds a table's header among the lines of a sheet, and matches its columns to fields."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from reportgen.core.units import is_unit, parse_unit
from reportgen.project import limits
from reportgen.project.spreadsheets import Line, column_letters

Recognise = Callable[[str], str | None]  # a column's name to the key that it stands for
BLANKS = frozenset(("", "-", "–", "—"))
SEARCHED_LINES = 30
_LONGEST_HEADING = 200
_MARKED_UNIT = (r"(.+?)[\s,]*\((.*)\)", r"(.+?)[\s,]*\[(.*)\]", r"(.+),\s*(.+)", r"(.+?),\s*(.+)")
_LAST_WORD = r"(.+)\s(\S+)"


@dataclass(frozen=True)
class Wanted:
    """The columns that a table may have, by key."""

    keys: list[str]
    recognise: Recognise
    required: Collection[str]
    loads: Collection[str] = ()  # a row needs at least one of them

    def is_met_by(self, keys: Collection[str | None]) -> bool:
        """Whether these columns are enough for a table, or these cells for a row."""
        has_load = not self.loads or any(key in keys for key in self.loads)
        return has_load and all(key in keys for key in self.required)


@dataclass
class Column:
    """A column of a sheet; `key` is None unless a field claims it."""

    index: int
    heading: str
    key: str | None
    unit: str = ""  # as typed
    has_heading: bool = True  # if not, it is called by its letter
    is_skipped: bool = False

    @property
    def name(self) -> str:
        """The heading without its unit."""
        return split_heading(self.heading)[0] if self.has_heading else self.heading


@dataclass
class Header:
    """The line of headings, with the lines around it."""

    line: int
    columns: list[Column]
    body: list[Line] = field(default_factory=list)  # the lines under it that are not blank
    above: list[Line] = field(default_factory=list)

    @property
    def keys(self) -> set[str]:
        return {column.key for column in self.columns if column.key}

    @property
    def read(self) -> list[Column]:
        """The columns that some field claims."""
        return [column for column in self.columns if column.key]


def by_letter(index: int) -> str:
    """The name by which any column can be called, with or without a heading."""
    return f"столбец {column_letters(index)}"


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit in a heading that no field claims. The unit is empty if none can be read."""
    if len(heading) >= _LONGEST_HEADING:
        return heading, ""
    bracketed = [(found.start(), found[1]) for found in re.finditer(r"[(\[]([^()\[\]]+)[)\]]", heading)]
    endings = [(found.start(), heading[found.end() :]) for found in re.finditer(r"[,\s_]+", heading)]
    for start, unit in (*bracketed, *endings):
        is_symbol = unit in ("N", "H", "Н") and heading[start] not in ",(["  # as in «высота H»
        if start and not is_symbol and is_unit(unit) and parse_unit(unit).text:
            return heading[:start].rstrip(", "), unit
    return heading, ""


def _column(index: int, heading: str, recognise: Recognise) -> Column:
    heading = " ".join(heading.split())
    if len(heading) >= _LONGEST_HEADING:
        return Column(index, heading, recognise(heading))
    splits = [found for pattern in _MARKED_UNIT if (found := re.fullmatch(pattern, heading))]
    if key := recognise(heading):
        units = [found[2] for found in splits if is_unit(found[2])]
        return Column(index, heading, key, units[0] if units else "")
    if (spaced := re.fullmatch(_LAST_WORD, heading)) and is_unit(spaced[2]):
        splits.append(spaced)
    for found in splits:
        if key := recognise(found[1]):
            return Column(index, heading, key, found[2])
    return Column(index, heading, None, split_heading(heading)[1])


def as_header(line: Line, recognise: Recognise) -> Header:
    """A line, taken for a header."""
    number, cells = line
    headings = enumerate(cells[: limits.TABLE_COLUMNS])
    return Header(number, [_column(index, heading, recognise) for index, heading in headings if heading])


def known_columns(lines: list[Line], recognise: Recognise) -> int:
    """How many known columns the best header among the first lines has."""
    header = find_header(lines, recognise)
    return len(header.keys) if header else 0


def find_header(lines: list[Line], recognise: Recognise) -> Header | None:
    """The first line with the most known columns; a title may stand above it."""
    filled = [line for line in lines if not BLANKS.issuperset(line[1])]
    candidates = [as_header(line, recognise) for line in filled[:SEARCHED_LINES]]
    counts = [len(candidate.keys) for candidate in candidates]
    if not any(counts):
        return None
    position = counts.index(max(counts))
    header, headings = candidates[position], filled[position][1]
    header.above = filled[:position]
    # A long export repeats its header on every page.
    header.body = [line for line in filled[position + 1 :] if line[1] != headings]
    return header
