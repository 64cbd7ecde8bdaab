"""The functions that formulas are written with."""

from collections.abc import Callable

from reportgen.core.expression import Call, Cases, Condition, Expr, Num, Operand, OverRows, Pi, lift
from reportgen.core.units import parse_unit

pi = Pi()


def _function(name: str) -> Callable[[Operand], Expr]:
    return lambda argument: Call((lift(argument),), name)


def _over_rows(name: str) -> Callable[[Expr], Expr]:
    return lambda term: OverRows((term,), name)


sqrt, exp, ln, lg, floor, ceil = map(_function, ("sqrt", "exp", "log", "log10", "floor", "ceil"))
sin, cos, tan, asin, acos, atan = map(_function, ("sin", "cos", "tan", "asin", "acos", "atan"))
sinh, cosh, tanh = map(_function, ("sinh", "cosh", "tanh"))
total, product, greatest, least = map(_over_rows, ("sum", "prod", "max", "min"))


def minimum(*arguments: Operand) -> Expr:
    """The least of the arguments; `least` is the same over rows."""
    return Call(tuple(map(lift, arguments)), "min")


def maximum(*arguments: Operand) -> Expr:
    """The largest of the arguments; `greatest` is the same over rows."""
    return Call(tuple(map(lift, arguments)), "max")


def ratio(numerator: float, denominator: float) -> Expr:
    """A fraction that stays one, such as the exponent 1/3."""
    return lift(numerator) / denominator


def measure(value: float, unit: str) -> Expr:
    """A literal with its unit, such as 90° or 100 кПа."""
    literal = Num(abs(value), parse_unit(unit).text)
    return -literal if value < 0 else literal


def cases(*branches: tuple[Operand, Condition], otherwise: Operand) -> Expr:
    """The value of the first branch whose condition holds."""
    parts = [part for value, condition in branches for part in (lift(value), condition)]
    return Cases((*parts, lift(otherwise)))
