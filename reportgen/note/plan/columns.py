"""Columns of numbers: in the leading unit, and with equal decimals so that their digits line up."""

import math
import re
import statistics
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

from reportgen.core.log import printed, verdict_of
from reportgen.core.numbers import DIGITS, is_short
from reportgen.core.records import ValueRecord
from reportgen.core.units import conversion
from reportgen.note.document import Cell, Run, text_of
from reportgen.note.values import Units, as_precise

_MOST_DECIMALS = 6
_MOST_DIGITS = 7
_LARGEST = 1e9
_NEGLIGIBLE = 0.02  # of the usual value in a column


def _decimals_of(value: float, digits: int) -> int:
    return max(digits - 1 - math.floor(math.log10(abs(value))), 0)


def _typed_decimals(value: float) -> int:
    return max(-int(Decimal(repr(value)).normalize().as_tuple().exponent), 0)


def _decimals(values: list[float], exact: list[bool], digits: int, are_inputs: bool) -> int | None:
    """Enough for typed numbers to stay whole and for usual ones to keep their digits; None if too many."""
    sizes = [abs(value) for value in values if value]
    if not sizes:
        return 0
    typed = [_typed_decimals(value) for value, is_exact in zip(values, exact, strict=True) if is_exact]
    computed = [abs(value) for value, is_exact in zip(values, exact, strict=True) if value and not is_exact]
    needed = max(typed, default=0)
    if computed:
        # Small values keep two digits, and small inputs all of theirs, unless they do not matter at all.
        usual = statistics.median_low(computed)
        least = max(min(computed), usual * _NEGLIGIBLE)
        wanted = max(_decimals_of(usual, digits), _decimals_of(least, digits if are_inputs else 2))
        wanted = min(wanted, _decimals_of(max(sizes), max(digits, _MOST_DIGITS)))
        if all(is_short(value, 12) for value in computed):
            wanted = min(wanted, max(_typed_decimals(float(f"{value:.12g}")) for value in computed))
        needed = max(needed, wanted)
    return needed if needed <= _MOST_DECIMALS and max(sizes) < _LARGEST else None


def _fixed(value: float, decimals: int) -> str:
    number = Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    return f"{number or abs(number):f}".replace(".", ",").replace("-", "−")


def _utilisations(checks: Sequence[ValueRecord]) -> list[str]:
    """Three decimals, or as many as keep a failure from reading as one."""
    values = [float(check["value"]) for check in checks]
    excesses = [value - 1 for check, value in zip(checks, values, strict=True) if verdict_of(check) is False]
    decimals = max([3, *(_decimals_of(excess, 1) for excess in excesses if excess > 0)])
    if decimals > _MOST_DECIMALS or max(map(abs, values)) >= _LARGEST:
        return list(map(printed, checks))
    return [_fixed(value, decimals) for value in values]


def _texts(records: Sequence[ValueRecord], unit: str, units: Units) -> list[str]:
    if all(record["kind"] == "check" for record in records):
        return _utilisations(records)
    factor = conversion(records[0]["unit"], unit)
    values = [float(record["value"]) for record in records]
    if factor != 1:
        values = [as_precise(float(record["value"]) * factor, printed(record)) for record in records]
    exact = [record.get("exact", False) and factor == 1 for record in records]
    digits = max(record.get("digits", DIGITS) for record in records)
    decimals = _decimals(values, exact, digits, all(record["kind"] == "input" for record in records))
    if factor == 1 and all("decimals" in record for record in records):
        return list(map(printed, records))
    if decimals is None:
        return [units.readings(record)[0].text for record in records]
    return [_fixed(value, decimals) for value in values]


def _cell(record: ValueRecord, text: str) -> Cell:
    return Cell([Run(text, bold=verdict_of(record) is False, value=record["id"])])


def like_reference(record: ValueRecord, cell: Cell, reference: Cell) -> Cell:
    """A computed value with no fewer decimals than the one that it is compared with."""
    own, other = (re.fullmatch(r"−?\d+(?:,(\d+))?", text_of(side.runs)) for side in (cell, reference))
    if not (own and other) or len(own[1] or "") >= len(other[1] or ""):
        return cell
    return _cell(record, _fixed(float(record["value"]), len(other[1])))


def number_column(heading: str, records: Sequence[ValueRecord], units: Units) -> tuple[str, list[Cell]]:
    """The heading and the cells of a column. Values that are not alike are left as each is printed."""
    numeric = all(not isinstance(record["value"], str | bool) for record in records)
    logged = {record["unit"] for record in records}
    if not numeric or len(logged) != 1:
        return heading, [_cell(record, printed(record)) for record in records]
    unit = logged.pop()
    in_heading = re.compile(rf"(?<=, ){re.escape(unit)}$")
    if units.leading(unit) != unit and in_heading.search(heading):
        unit = units.leading(unit)
        heading = in_heading.sub(unit, heading)
    texts = _texts(records, unit, units if unit != records[0]["unit"] else Units(old_first=True))
    return heading, [_cell(record, text) for record, text in zip(records, texts, strict=True)]


def typed_column(heading: str, records: Sequence[ValueRecord], units: Units) -> tuple[str, list[Cell]]:
    """Like `number_column`, but inputs in an old unit keep it in brackets, for the formulas take them so."""
    leading, cells = number_column(heading, records, units)
    if leading == heading:
        return heading, cells
    _, logged = number_column(heading, records, Units(old_first=True))
    both = [Cell([*si.runs, Run(f" ({old.runs[0].text})")]) for si, old in zip(cells, logged, strict=True)]
    return f"{leading} ({records[0]['unit']})", both
