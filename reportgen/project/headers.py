"""Finds a table's header among the lines of a file, and matches its columns to fields."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from reportgen.core.errors import Unreadable
from reportgen.core.units import is_unit, parse_unit
from reportgen.project import limits
from reportgen.project.spreadsheets import Line

Recognise = Callable[[str], str | None]  # a column's name to the key that it stands for
BLANKS = frozenset(("", "-", "–", "—"))
_SEARCHED_LINES = 30
_WITH_UNIT = (
    r"(.+?)[\s,]*\((.*)\)",
    r"(.+?)[\s,]*\[(.*)\]",
    r"(.+),\s*(.+)",
    r"(.+?),\s*(.+)",
    r"(.+)\s(\S+)",
)


@dataclass
class Column:
    index: int
    heading: str
    key: str | None
    unit: str = ""  # as typed

    @property
    def name(self) -> str:
        """The heading without its unit."""
        return split_heading(self.heading)[0]


@dataclass
class Header:
    line: int
    columns: list[Column]
    body: list[Line] = field(default_factory=list)

    @property
    def recognised(self) -> int:
        return len({column.key for column in self.columns if column.key})


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit in a heading that no field claims. The unit is empty if none can be read."""
    if len(heading) >= 200:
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
    splits = [
        found for pattern in _WITH_UNIT if len(heading) < 200 and (found := re.fullmatch(pattern, heading))
    ]
    if key := recognise(heading):
        return Column(
            index,
            heading,
            key,
            next(
                (found[2] for found in splits if found.re.pattern != _WITH_UNIT[-1] and is_unit(found[2])), ""
            ),
        )
    for found in splits:
        if (key := recognise(found[1])) and (found.re.pattern != _WITH_UNIT[-1] or is_unit(found[2])):
            return Column(index, heading, key, found[2])
    return Column(index, heading, None, split_heading(heading)[1])


def _candidates(filled: list[Line], recognise: Recognise) -> list[Header]:
    return [
        Header(
            number,
            [
                _column(index, cell, recognise)
                for index, cell in enumerate(cells[: limits.TABLE_COLUMNS])
                if cell
            ],
        )
        for number, cells in filled[:_SEARCHED_LINES]
    ]


def known_columns(lines: list[Line], recognise: Recognise) -> int:
    return max(
        (header.recognised for header in _candidates([line for line in lines if any(line[1])], recognise)),
        default=0,
    )


def find_header(lines: list[Line], recognise: Recognise) -> Header | None:
    """The first line with the most known columns; a title may stand above it and units below."""
    filled = [line for line in lines if not BLANKS.issuperset(line[1])]
    candidates = _candidates(filled, recognise)
    header = max(candidates, key=lambda candidate: candidate.recognised, default=None)
    if header is None or not header.recognised:
        return None
    position = next(index for index, candidate in enumerate(candidates) if candidate is header)
    heading_cells = filled[position][1]
    # A long export repeats its header on every page.
    header.body = [line for line in filled[position + 1 :] if line[1] != heading_cells]
    if header.body:
        below = dict(
            enumerate(cell.strip("[]() ") if cell[:1] in "[(" else cell for cell in header.body[0][1])
        )
        units = [(column, below.get(column.index, "")) for column in header.columns if column.key]
        named = [unit for _, unit in units if is_unit(unit) and parse_unit(unit).text]
        if (
            named
            and not any(re.match(r"[-−+=]?\d(?!/)|=", unit) for _, unit in units)
            and sum(not is_unit(unit) for _, unit in units) <= 1
        ):
            del header.body[0]
            for column, unit in units:
                if column.unit and unit and is_unit(unit) and parse_unit(unit) != parse_unit(column.unit):
                    raise Unreadable(f"у столбца «{column.heading}» в строке единиц указано другое: «{unit}»")
                column.unit = column.unit or unit
            for column in header.columns:
                if column.key is None and is_unit(unit := below.get(column.index, "")):
                    column.unit = unit or column.unit
    return header
