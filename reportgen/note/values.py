"""Values as the note words them: SI first, with the norm's old unit in brackets, or the other way round."""

import re
from typing import NamedTuple

from reportgen.core.log import printed
from reportgen.core.numbers import DIGITS, NBSP, exact, rounded, with_unit
from reportgen.core.records import CheckRecord, ValueRecord
from reportgen.core.rounding import Operand, print_sides
from reportgen.core.units import convert, si_counterpart
from reportgen.note.document import Run, Runs
from reportgen.note.inline import symbol_runs

_CLEAR = 0.05  # the relative gap between the sides of a check that no rounding can close


class Reading(NamedTuple):
    """A printed number and its unit."""

    text: str
    unit: str

    def __str__(self) -> str:
        return with_unit(self.text, self.unit.replace("м^0,5", "√м"))


def in_si(record: ValueRecord) -> Reading | None:
    """The value in SI, if it is logged in тс or кгс."""
    unit, value = si_counterpart(record["unit"]), record["value"]
    if unit is None or isinstance(value, str):
        return None
    if record["kind"] == "input" and "entered" in record and record["entered"]["unit"] == unit:
        return Reading(exact(record["entered"]["value"]), unit)
    return Reading(rounded(as_precise(convert(value, record["unit"], unit), printed(record))).text, unit)


def as_precise(value: float, old: str) -> float:
    """A large value in SI keeps the digits that the old unit prints: more could not be checked from that."""
    if abs(value) < 1000:
        return value
    digits = len("".join(filter(str.isdigit, old.partition("·")[0])).strip("0")) if "," in old else DIGITS
    return float(f"{value:.{max(digits, DIGITS)}g}")


def with_three_decimals(utilisation: str) -> str:
    """«0,700» and not «0,7», as the tables have it."""
    return utilisation.ljust(5, "0") if re.fullmatch(r"0,\d\d?", utilisation) else utilisation


def _operator(check: CheckRecord) -> str:
    branch = check.get("branch")
    expression = branch.get("expression", check["expression"]) if branch else check["expression"]
    if "==" in expression:
        return "=="
    return "<=" if "=" in expression else "<"


def _sign(check: CheckRecord) -> str:
    met, failed = {"==": ("=", "≠"), "<=": ("≤", ">"), "<": ("<", "≥")}[_operator(check)]
    return met if check["holds"] else failed


def logged_inequality(check: CheckRecord) -> str:
    """«39,0 тс ≤ 73,2 тс», in the unit of the log and always with the demand on the left."""
    demand, limit = (
        with_unit(check[side], check["sides_unit"]) for side in ("printed_demand", "printed_limit")
    )
    return f"{demand} {_sign(check)} {limit}"


def si_inequality(check: CheckRecord) -> str | None:
    """«382 кН ≤ 718 кН», if the check is logged in an old unit. It agrees with the verdict."""
    unit = si_counterpart(check["sides_unit"])
    if unit is None:
        return None
    sides = [convert(check[side], check["sides_unit"], unit) for side in ("demand", "limit")]
    if abs(sides[0] - sides[1]) > _CLEAR * max(map(abs, sides)):
        sides = list(map(as_precise, sides, (check["printed_demand"], check["printed_limit"])))
    demand, limit = (Operand(side, DIGITS, False) for side in sides)
    if check["demand"] == check["limit"]:
        side = with_unit(rounded(demand.value).text, unit)
        return f"{side} {_sign(check)} {side}"
    left, right, _ = print_sides(demand, limit, _operator(check), check["holds"])
    return f"{with_unit(left.text, unit)} {_sign(check)} {with_unit(right.text, unit)}"


class Units(NamedTuple):
    """Which unit leads in a note."""

    old_first: bool = False

    def readings(self, record: ValueRecord) -> list[Reading]:
        """The leading reading of a value, and the one that follows it in brackets if there are two."""
        logged, si = Reading(printed(record), record["unit"]), in_si(record)
        if si is None:
            return [logged]
        both = [logged, si] if self.old_first else [si, logged]
        return both if record["value"] else both[:1]

    def leading(self, unit: str) -> str:
        """The unit in which a table or a plot gives values that are logged in `unit`."""
        return unit if self.old_first else si_counterpart(unit) or unit

    def runs(self, record: ValueRecord, with_symbol: bool = False) -> Runs:
        """«N = 382 кН (39,0 тс)»."""
        first, *others = self.readings(record)
        named = (
            [*symbol_runs(record["symbol"]), Run(f"{NBSP}={NBSP}")]
            if with_symbol and record["symbol"]
            else []
        )
        return [*named, Run(str(first), value=record["id"]), *(Run(f" ({other})") for other in others)]

    def inequality(self, check: CheckRecord) -> str:
        """The two sides of a check in the leading unit."""
        return (None if self.old_first else si_inequality(check)) or logged_inequality(check)
