"""The calculator rule: operands get as many digits as it takes for a printed line to be true."""

import math
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import NamedTuple

from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import TIE, Evaluator, Values, compare, finite, utilisation_of
from reportgen.core.numbers import DIGITS, MAX_DIGITS, Printed, exact, rounded, to_decimals, utilisation_text

# Of one unit in the last digit; the rest is left to the reviewer's own rounding.
_ALLOWANCE = 0.9
_COARSEST = 0.04  # an operand that its few decimals would change by more gets its usual digits
_MOST_TRIED_SINGLY = 12  # operands; each try evaluates the whole line


class Operand(NamedTuple):
    """A value in a substitution. An `exact` one is typed, and keeps all its digits."""

    value: float
    digits: int
    exact: bool
    decimals: int | None = None

    def printed(self, extra: int = 0) -> Printed:
        """With that many digits more than usual."""
        if self.exact:
            return Printed(exact(self.value), self.value, 0.0)
        if self.decimals is not None and self.value:
            fixed = to_decimals(self.value, self.decimals)
            if math.isclose(fixed.value, self.value, rel_tol=_COARSEST):
                whole = Decimal(f"{self.value:.15g}").adjusted() + 1
                return rounded(self.value, min(whole + self.decimals + extra, MAX_DIGITS)) if extra else fixed
        return rounded(self.value, min(self.digits + extra, MAX_DIGITS))


def gives(evaluate: Evaluator, values: Values, result: Printed) -> bool:
    """Whether a line with these operands comes to the printed result."""
    tolerance = _ALLOWANCE * result.step + TIE * abs(result.value)
    return abs(finite(evaluate, values) - result.value) <= tolerance


def print_operands(operands: Mapping[str, Operand], accepts: Callable[[Values], bool]) -> dict[str, str]:
    """The shortest printed operands that `accepts` is content with."""

    def works(printed: Mapping[str, Printed]) -> bool:
        try:
            return accepts({name: number.value for name, number in printed.items()})
        except (Unreadable, ArithmeticError):
            return False

    usual = printed = {name: operand.printed() for name, operand in operands.items()}
    extra = 0
    while not works(printed) and extra < MAX_DIGITS:
        extra += 1
        printed = {name: operand.printed(extra) for name, operand in operands.items()}
    if extra and len(operands) <= _MOST_TRIED_SINGLY:
        # An operand that is not to blame keeps the digits it had where it was computed.
        for name in operands:
            shorter = printed | {name: usual[name]}
            if shorter != printed and works(shorter):
                printed = shorter
    return {name: number.text for name, number in printed.items()}


def print_sides(demand: Operand, limit: Operand, sign: str, holds: bool) -> tuple[Printed, Printed, Printed]:
    """The demand, the limit and the utilisation of a check, printed so that they agree with its verdict."""
    used = utilisation_text(utilisation_of(demand.value, sign, limit.value), holds)
    for extra in range(MAX_DIGITS - DIGITS + 1):
        left, right = demand.printed(extra), limit.printed(extra)
        ratio = utilisation_of(left.value, sign, right.value)
        # A side may be met by the other one's printed operands, which stand for its unrounded value.
        pairs = ((left.value, right.value), (left.value, limit.value), (demand.value, right.value))
        agrees = all(compare(first, sign, second) == holds for first, second in pairs)
        if agrees and abs(ratio - used.value) <= _ALLOWANCE * used.step:
            break
    return left, right, used
