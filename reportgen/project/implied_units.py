"""Units that a table does not give in a column's own heading, or gives as analysis programs do."""

import re
from collections.abc import Iterable

from reportgen.core.errors import Unreadable
from reportgen.core.units import is_unit, parse_unit
from reportgen.project.headers import Column, Header
from reportgen.project.table_file import FoundTable

_MASS_FOR_FORCE = re.compile(r"(?i)\b(т|кг)(м?)\b")
_STATED = re.compile(r"(.*(?:сил|усили|момент|напряжени).*?)\s*:\s*(\S+)", re.IGNORECASE)


def as_force(unit: str) -> str:
    """ЛИРА-САПР and SCAD print «т» for «тс»."""
    return _MASS_FOR_FORCE.sub(lambda found: f"{found[1].lower()}с{found[2].lower()}", unit)


def _fits(unit: str, wanted: str) -> bool:
    return is_unit(unit) and parse_unit(unit).dimension == parse_unit(wanted).dimension


def _same(first: str, second: str) -> bool:
    return parse_unit(first) == parse_unit(second)


def _stated_above(header: Header) -> list[str]:
    """The units of lines such as «Силы: Т» and «Единицы длины для силовых факторов: м» over the table."""
    texts = (" ".join(filter(None, cells))[:200] for _, cells in header.above)
    units = [as_force(found[2]) for text in texts if (found := _STATED.fullmatch(text))]
    forces = [unit for unit in units if _fits(unit, "кН")]
    lengths = [unit for unit in units if _fits(unit, "м")]
    return units + [f"{force}·{length}" for force in forces for length in lengths]


def _only_fitting(units: Iterable[str], wanted: str) -> str:
    fitting = {parse_unit(unit).text for unit in units if _fits(unit, wanted)}
    return fitting.pop() if len(fitting) == 1 else ""


def _unit_in_file(table: FoundTable, column: Column, stated: list[str]) -> str:
    """A unit from elsewhere than the column's own heading counts only if it has the field's dimension."""
    wanted = table.wanted.units.get(column.key or "")
    if wanted is None:  # a column of the engineer's own may have any unit
        is_plain = table.header.is_grouped and len(column.group_units) == 1 and not table.wanted.units
        return column.unit or (column.group_units[0] if is_plain else "")
    if column.key not in table.wanted.loads:
        return column.unit or _only_fitting(column.group_units, wanted)
    if column.unit:
        return as_force(column.unit) if _fits(as_force(column.unit), wanted) else column.unit
    grouped = [*column.group_units, *map(as_force, column.group_units)]
    return _only_fitting(grouped, wanted) or _only_fitting(stated, wanted)


def settle_units(table: FoundTable, given: dict[str | None, str]) -> None:
    """Give each column its unit. `given` are those that the project names, which must agree with the file."""
    stated = _stated_above(table.header)
    for column in table.header.read:
        in_file, named = _unit_in_file(table, column, stated), given.get(column.key)
        if named and in_file and not _same(as_force(in_file), as_force(named)):
            shown = column.unit or in_file
            raise Unreadable(f"для столбца «{column.key}» указано «{named}», а в самом файле — «{shown}»")
        is_mass_for_force = named and in_file and _same(as_force(named), in_file)
        column.unit = in_file if is_mass_for_force else named or in_file
