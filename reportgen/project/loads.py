"""A missing load is never zero: the rules for a table with `Number(..., load=True)` columns."""

import re
from collections.abc import Iterator

from reportgen.core.errors import Fault, Unreadable
from reportgen.core.units import parse_unit
from reportgen.project import limits
from reportgen.project.cells import Cells
from reportgen.project.columns import UnreadColumn
from reportgen.project.fields import Number
from reportgen.project.headers import BLANKS
from reportgen.project.implied_units import as_force
from reportgen.project.quantities import parse_quantity
from reportgen.project.raw import shorten
from reportgen.project.spelling import fold
from reportgen.project.spreadsheets.flaws import is_flaw

_MASS_HEADING = re.compile(r"(?i:масс|вес|водоизм|mass|weight)|[mG]\b")
_LOAD_WORD = re.compile(
    r"(?!№|номер|тип|код).*(момент|усили|напряжени|\bсил[аы]\b|изгиб|кручени|moment|force|shear|stress|torsion)",
    re.IGNORECASE,
)
_INDEXED_LETTER = re.compile(r"([^\W\d])_?(?:[xyzхукkt0-9]{0,2}|max|min|кр|изг|eqv?|экв)")


def unread_loads(cells: Cells, loads: list[Number]) -> Iterator[Fault]:
    """A fault for each unread column that may hold a load which would otherwise count as zero."""
    for column in cells.unread if loads else ():
        if suspected := _loads_it_may_hold(column, cells, loads):
            yield Fault(_advice(column, suspected, cells.opening), column.origin)


def rows_without_load(cells: Cells, loads: list[Number]) -> list[Fault]:
    """A fault for each row in which no load is typed. A typed zero is a load."""
    if not loads:
        return []
    present = [cells.columns[load.key] for load in loads if load.key in cells.columns]
    keys = _listed(loads)
    if not present and not cells.prefix:
        return [
            Fault(f"нет ни одного столбца с нагрузкой; нужен хотя бы один из: {keys}", cells.origin(None, ""))
        ]
    blank = list(range(len(cells.lines)))
    for texts in present:
        blank = [row for row in blank if texts[row] in BLANKS]
    message = f"в строке не задана ни одна из величин {keys}; если нагрузки действительно нет, впишите 0"
    return [Fault(message, cells.origin(row, "")) for row in blank[: limits.FAULTS_IN_COLUMN]]


def _loads_it_may_hold(column: UnreadColumn, cells: Cells, loads: list[Number]) -> list[Number]:
    """The loads of the column's dimension that are blank in a row where it has a number other than zero."""
    found: dict[str, Number] = {}
    fitting: dict[str, list[Number]] = {}
    for row, text in enumerate(column.texts):
        blank = [load for load in loads if load.key not in found and _is_blank(cells, load, row)]
        unit = _unit_of_number(text) if blank else None
        if unit is None:
            continue
        unit = unit or column.unit
        if unit not in fitting:
            fitting[unit] = _fitting(column, unit, cells, loads)
        found |= {load.key: load for load in blank if load in fitting[unit]}
    return [load for load in loads if load.key in found]


def _is_blank(cells: Cells, load: Number, row: int) -> bool:
    return load.key not in cells.columns or cells.columns[load.key][row] in BLANKS


def _unit_of_number(text: str) -> str | None:
    """The unit typed in a cell, which may be empty; None for a zero or a word."""
    if text.startswith("=") or is_flaw(text):  # a link or an error value stands for some number
        return ""
    try:
        value, unit = parse_quantity(text)
    except Unreadable:
        return "" if re.fullmatch(r"[-+−±≈~<>(]?\s*\d[-+−\d\s.,/…*)]*", text) else None  # as in «±5» or «5/7»
    return unit if value else None


def _fitting(column: UnreadColumn, unit: str, cells: Cells, loads: list[Number]) -> list[Number]:
    if not unit:
        none_is_read = not any(load.key in cells.columns for load in loads)
        if none_is_read or not column.has_heading or _LOAD_WORD.match(column.name):
            return loads
        return [load for load in loads if _has_same_letter(column.name, load)]
    dimensions = {parse_unit(unit).dimension}
    if not _MASS_HEADING.match(column.name):  # analysis programs print «т» for «тс»
        dimensions.add(parse_unit(as_force(unit)).dimension)
    return [load for load in loads if parse_unit(load.symbol.unit).dimension in dimensions]


def _has_same_letter(heading: str, load: Number) -> bool:
    """Whether a heading is the load's symbol with another index, as M or Mx is to My."""
    symbol = _INDEXED_LETTER.fullmatch(re.split(r"\s*[,(\[]", heading)[0])  # its unit may be unreadable
    if symbol is None:
        return False
    letters = [found[1] for key in (load.key, *load.also) if (found := _INDEXED_LETTER.fullmatch(key))]
    return any(
        fold(letter) == fold(symbol[1]) and letter.isupper() == symbol[1].isupper() for letter in letters
    )


def _listed(loads: list[Number]) -> str:
    return ", ".join(f"«{load.key}»" for load in loads)


def _advice(column: UnreadColumn, loads: list[Number], opening: str) -> str:
    name = shorten(column.name)
    mapped = f"{{{opening}, столбцы: {{{loads[0].key}: {name}}}}}"
    skipped = f"{{{opening}, пропустить: [{name}]}}"
    cause = "не распознан" if column.has_heading else "не имеет заголовка"
    return (
        f"столбец {cause}, а похож на нагрузку; без него за нуль пришлось бы принять: {_listed(loads)}. "
        f"Если это нагрузка, исправьте заголовок или запишите таблицу как «{mapped}». Если он к расчёту "
        f"не относится, запишите «{skipped}» или впишите нули в столбцы этих нагрузок"
    )
