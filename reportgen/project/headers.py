"""Finds a table's header among the lines of a sheet, and matches its columns to fields."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field

from reportgen.core.units import is_unit, parse_unit
from reportgen.project import limits
from reportgen.project.quantities import number_in
from reportgen.project.spreadsheets import Line, column_letters

Recognise = Callable[[str], str | None]  # a column's name to the key that it stands for
BLANKS = frozenset(("", "-", "–", "—"))
SEARCHED_LINES = 30
_LONGEST_HEADING = 200
_TALLEST_HEAD = 3  # lines
_MARKED_UNIT = (r"(.+?)[\s,]*\((.*)\)", r"(.+?)[\s,]*\[(.*)\]", r"(.+),\s*(.+)", r"(.+?),\s*(.+)")
_LAST_WORD = r"(.+)\s(\S+)"


@dataclass(frozen=True)
class Wanted:
    """The columns that a table may have, by key."""

    keys: list[str]
    recognise: Recognise
    required: Collection[str]
    loads: Collection[str] = ()  # a row needs at least one of them
    units: Mapping[str, str] = field(default_factory=dict)  # of the columns that have a dimension
    names: Collection[str] = ()  # columns that name things, even by numbers, and so have no totals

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
    group_units: list[str] = field(default_factory=list)  # named in the headings over its own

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
    is_grouped: bool = False  # it takes several lines, of which `line` is the first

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
        is_symbol = unit in ("N", "H", "Н", "K", "К") and heading[start] not in ",(["  # as in «высота H»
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


def _groups_over(head: list[Line], index: int) -> list[tuple[str, bool]]:
    """A column's headings from the top, and whether each spans others. A merged one stands at its left."""
    found = []
    for level, (_, cells) in enumerate(head):
        start = index
        while _continues_group(head[level:], start):
            start -= 1
        if cells[start] not in BLANKS:
            is_shared = start < index or _continues_group(head[level:], index + 1)
            found.append((" ".join(cells[start].split()), is_shared))
    return found


def _continues_group(head: list[Line], index: int) -> bool:
    """Whether the top line is blank over a column that, like its left neighbour, is headed lower down."""
    top, *lower = (cells for _, cells in head)
    if not 0 < index < len(top) or top[index]:
        return False
    return all(any(any(cells[column : column + 1]) for cells in lower) for column in (index - 1, index))


def _units_named(group: str) -> list[str]:
    """Those of «Усилия, кН» or «Усилия (тс, тс·м)»."""
    parts = map(str.strip, re.split(r"[,;()\[\]]", group[:_LONGEST_HEADING])[1:])
    return [part for part in parts if is_unit(part) and parse_unit(part).text]


def _grouped_column(head: list[Line], index: int, recognise: Recognise) -> Column | None:
    """«Борт» over «в грузу» is one name; under «Усилия», «N» is a name by itself."""
    headings = _groups_over(head, index)
    if not headings:
        return None
    *groups, (own, _) = headings
    column = _column(index, own, recognise)
    if groups:
        group, is_shared = groups[-1]
        (upper, _), (lower, unit) = split_heading(group), split_heading(own)
        if key := recognise(f"{upper} {lower}") or recognise(f"{lower} {upper}"):
            column = Column(index, f"{upper} {own}", key, unit)
        elif not column.key or (is_unit(own) and not is_shared):  # «м» is then a unit, not the moment M
            column = _column(index, f"{upper} {own}", recognise)
    column.group_units = [unit for group, _ in groups for unit in _units_named(group)]
    return column


def _grouped_header(head: list[Line], recognise: Recognise) -> Header:
    width = min(limits.TABLE_COLUMNS, *(len(cells) for _, cells in head))
    columns = [column for index in range(width) if (column := _grouped_column(head, index, recognise))]
    return Header(head[0][0], columns, is_grouped=True)


def _candidates(lines: list[Line], recognise: Recognise) -> Iterator[tuple[Header, slice]]:
    """Each line as a header, and then each few neighbouring lines of words."""
    for position, line in enumerate(lines):
        yield as_header(line, recognise), slice(position, position + 1)
    has_words_only = [all(number_in(cell) is None for cell in cells if cell) for _, cells in lines]
    for height in range(2, _TALLEST_HEAD + 1):
        for position in range(len(lines) - height + 1):
            span = slice(position, position + height)
            head = lines[span]
            if all(has_words_only[span]) and head[-1][0] - head[0][0] < height:
                yield _grouped_header(head, recognise), span


def find_header(lines: list[Line], recognise: Recognise) -> Header | None:
    """The first head with the most known columns; one line if that will do. A title may stand above it."""
    filled = [line for line in lines if not BLANKS.issuperset(line[1])]
    candidates = _candidates(filled[:SEARCHED_LINES], recognise)
    header, span = max(candidates, key=lambda candidate: len(candidate[0].keys), default=(None, slice(0)))
    if header is None or not header.keys:
        return None
    header.above = filled[: span.start]
    # A long export repeats its header on every page.
    headings = [cells for _, cells in filled[span]]
    header.body = [line for line in filled[span.stop :] if line[1] not in headings]
    if not header.is_grouped and header.above and header.above[-1][0] == header.line - 1:
        head = [header.above[-1], filled[span.start]]
        for column in header.read:
            groups = _groups_over(head, column.index)[:-1] if len(head[0][1]) == len(head[1][1]) else []
            column.group_units = [unit for group, _ in groups for unit in _units_named(group)]
    return header
