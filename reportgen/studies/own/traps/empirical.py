"""An empirical formula takes numbers as they stand, so no unit in it is converted or checked."""

import math
from collections.abc import Iterator
from functools import reduce
from itertools import combinations

from reportgen.core import Symbol
from reportgen.core import expression as tree
from reportgen.core.dimensions import INVERSE, TRIGONOMETRIC
from reportgen.core.errors import Unreadable
from reportgen.core.numbers import exact, with_unit
from reportgen.core.units import DEGREE, parse_unit
from reportgen.studies.own.traps import readings
from reportgen.studies.own.traps.doubts import Doubt, Weight
from reportgen.studies.own.traps.readings import Reading
from reportgen.studies.own.traps.units import TO_DEGREES, TO_RADIANS

_PLAIN_ARGUMENT = "аргумент тригонометрической функции не имеет единицы и принят в радианах"
_MIXED_ANGLES = "угол в градусах складывается или сравнивается с обратной функцией, которая даёт радианы"


def empirical_doubts(node: tree.Expr, unit: str, as_fractions: list[Symbol]) -> Iterator[Doubt]:
    """`unit` is that of the result; `as_fractions` are in per cent, and `единицы` does not name them."""
    yield from _angles(node, unit)
    yield from _unconverted(node, unit)
    for symbol in as_fractions:
        text = f"величина {symbol} подставлена в долях; если нужны проценты, укажите это в поле «единицы»"
        yield Doubt(text, Weight.WARNING)


def _calls(node: tree.Expr, functions: tuple[str, ...]) -> bool:
    return isinstance(node, tree.Call) and node.function in functions


def _of_product(node: tree.Expr) -> Reading:
    """The angles and the bare numbers among the factors of a term."""
    match node:
        case tree.Mul() | tree.Neg():
            return reduce(Reading.times, map(_of_product, node.parts))
        case tree.Div():
            return _of_product(node.parts[0]).times(_of_product(node.parts[1]).raised(-1))
        case tree.Add():
            angles = (reading for reading in map(_of_product, node.parts) if reading.angle)
            return next(angles, Reading())._replace(half_turns=0, pis=0)
        case tree.Pi():
            return readings.of_number(math.pi)
        case tree.Num(unit=""):
            return readings.of_number(node.value)
        case tree.Symbol() | tree.Num():
            return readings.of_unit(node.unit)
    return Reading(angle=1 if _calls(node, INVERSE) else 0)


def _terms(node: tree.Expr) -> tuple[tree.Expr, ...]:
    """The parts that are added, compared or chosen between; a lone term is its own part."""
    if isinstance(node, tree.Add | tree.Compare) or _calls(node, ("min", "max")):
        return node.parts
    return node.parts[::2] if isinstance(node, tree.Cases) else (node,)


def _angles(node: tree.Expr, unit: str) -> Iterator[Doubt]:
    if _calls(node, TRIGONOMETRIC):
        yield from _trigonometric_argument(node.parts[0])
        return
    terms = [_of_product(term) for term in _terms(node)]
    inverse = [term for term in terms if term.angle == 1 and not term.degrees]
    if any(_calls(part, INVERSE) for part in node.walk()):
        if unit == DEGREE and any(term.to_degrees for term in inverse):
            raise Unreadable(TO_DEGREES)
        has_degrees = any(term.degrees and term.angle == 1 and not term.half_turns for term in terms)
        if unit != DEGREE and has_degrees and any(not term.to_degrees for term in inverse):
            yield Doubt(_MIXED_ANGLES)
    for part in node.parts:
        yield from _angles(part, unit)


def _trigonometric_argument(argument: tree.Expr) -> Iterator[Doubt]:
    for term in map(_of_product, _terms(argument)):
        if term.over_half_turn and term.angle * term.pis > 0:
            raise Unreadable(TO_RADIANS)
    parts = list(argument.walk())
    has_unit = any(part.unit for part in parts if isinstance(part, Symbol | tree.Num))
    converted = any(_of_product(part).pis or _calls(part, INVERSE) for part in parts)
    if not has_unit and not converted:
        yield Doubt(_PLAIN_ARGUMENT, Weight.WARNING)


def _differ(first: str, second: str) -> bool:
    """Whether these are two units of one quantity."""
    one, other = parse_unit(first), parse_unit(second)
    return one.dimension == other.dimension and not math.isclose(one.factor, other.factor)


def _unconverted(node: tree.Expr, unit: str) -> Iterator[Doubt]:
    if _calls(node, TRIGONOMETRIC):
        return  # there angles are converted
    named = [term for term in _terms(node) if isinstance(term, Symbol) and term.unit]
    for first, second in combinations({symbol.unit: symbol for symbol in named}.values(), 2):
        if _differ(first.unit, second.unit):
            yield Doubt(
                f"величина {first} в «{first.unit}» складывается или сравнивается с {second} "
                f"в «{second.unit}» без перевода единиц"
            )
    around = {unit, *(symbol.unit for symbol in node.symbols())}
    for literal in (part for part in node.parts if isinstance(part, tree.Num) and part.unit and part.value):
        expected = {symbol.unit for symbol in named} or around
        if literal.unit not in expected and any(_differ(literal.unit, other) for other in expected):
            number = exact(literal.value)
            yield Doubt(
                f"значение {with_unit(number, literal.unit)} подставлено как число {number}: "
                "при заданном поле «единицы» числа в выражении не переводятся"
            )
    for part in node.parts:
        yield from _unconverted(part, unit)
