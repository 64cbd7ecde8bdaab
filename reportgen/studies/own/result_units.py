"""The unit of a result for which the engineer states none. It follows from the units of the operands."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache

from reportgen.core import expression as tree
from reportgen.core.dimensions import Analysis, as_power, bare_number
from reportgen.core.evaluation import evaluator, finite
from reportgen.core.units import (
    DEGREE,
    DIMENSIONLESS,
    Dimension,
    Power,
    customary_unit,
    is_unit,
    parse_unit,
    spell,
    unit_factors,
)
from reportgen.studies.own.digits import ROUNDINGS

Factor = tuple[str, Power]  # a unit, and the power in which it enters a product
Factors = tuple[Factor, ...]
_LENGTHS = ("м", "см", "мм")
_FORCES = ("кН", "Н", "МН", "тс", "кгс")
_TIMES = ("с", "мин", "ч", "сут", "год")
# These serve wherever they save a factor in the substitution.
_FREELY = (*(length + power for length in _LENGTHS for power in ("", "²", "³", "⁴")), "кВт", "Вт", "кг", "т")
# These serve only if the operands have their first word.
_BY_OPERANDS = (
    *(force + rest for force in _FORCES for rest in ("", "·м", "/м", "/м³", "·м²")),
    *("тс/м²", "кгс/см²", "кгс/м²", "Па", "км", "км/ч", "кДж", "Дж", "т/м³", *_TIMES),
)
_STRESS, _POWER = parse_unit("Па").dimension, parse_unit("Вт").dimension
_FORCE, _LENGTH = parse_unit("Н").dimension, parse_unit("м").dimension
_FREQUENCY = parse_unit("Гц").dimension
_LARGEST_KILOPASCAL = 1e4  # Па in the operands' own unit; over it, a stress is in МПа
_MOST_ATOMS = 4


def natural_unit(node: tree.Expr, of_functions: Mapping[str, str] | None = None) -> str:
    """`of_functions` holds the units that the engineer's functions state, by their printed names."""
    return _Chooser(of_functions or {}).unit(node)


class _Chooser:
    def __init__(self, of_functions: Mapping[str, str]) -> None:
        self.of_functions = of_functions

    def unit(self, node: tree.Expr) -> str:
        if isinstance(node, tree.Symbol | tree.Num):
            return _of_leaf(node.unit)
        return self.analysed_unit(node)

    def analysed_unit(self, node: tree.Expr) -> str:
        term = Analysis(strict=True).term(node)
        if term.angle:
            return "" if _is_share_of_pi(node) else DEGREE
        if term.dimension == DIMENSIONLESS:
            return ""
        unit = self._of_parts(node, term.dimension)
        fits = is_unit(unit) and parse_unit(unit).dimension == term.dimension
        return unit if fits else customary_unit(term.dimension)

    def _of_parts(self, node: tree.Expr, dimension: Dimension) -> str:
        match node:
            case tree.Symbol() | tree.Num() | tree.Computed():
                return node.unit
            case tree.Named(function=function) if function in ROUNDINGS:
                return self.unit(node.parts[1])
            case tree.Named():
                stated = self.of_functions.get(node.function, "")
                return stated if parse_unit(stated).dimension == dimension else self.unit(node.parts[0])
            case tree.Mul() | tree.Div() | tree.Pow() | tree.Call(function="sqrt"):
                return self._of_product(node, dimension)
        terms = node.parts[::2] if isinstance(node, tree.Cases) else node.parts
        terms = tuple(sorted(terms, key=_is_literal))  # literals have the last word
        units = [self.unit(term) for term in terms if bare_number(term) is None]
        return "К" if "К" in units else units[0]

    def _factors(self, node: tree.Expr, power: Power) -> Iterator[Factor]:
        match node:
            case tree.Symbol() | tree.Num():
                if (unit := _of_leaf(node.unit)) not in ("", DEGREE):
                    yield unit, power
            case tree.Mul() | tree.Neg():
                for part in node.parts:
                    yield from self._factors(part, power)
            case tree.Div():
                yield from self._factors(node.parts[0], power)
                yield from self._factors(node.parts[1], -power)
            case tree.Pow() | tree.Call(function="sqrt"):
                if Analysis(strict=True).term(node).dimension != DIMENSIONLESS:
                    yield from self._factors(node.parts[0], power * _exponent(node))
            case _ if (unit := self.unit(node)) not in ("", DEGREE):
                yield unit, power

    def _of_product(self, node: tree.Expr, dimension: Dimension) -> str:
        factors = tuple(self._factors(node, 1))
        if dimension == _FREQUENCY and ("об" not in _atoms(factors) or _has_pi(node)):
            return ""  # 2·π·f is not in Гц, and only the engineer knows what is
        return _of_factors(dimension, factors)


@lru_cache(maxsize=256)
def _of_leaf(unit: str) -> str:
    return _Chooser({}).analysed_unit(tree.Num(1, unit))


def _is_literal(node: tree.Expr) -> bool:
    return not any(isinstance(part, tree.Symbol) for part in node.walk())


def _exponent(node: tree.Expr) -> Power:
    typed = node.parts[1] if node.parts[1:] else None
    if typed is None or (isinstance(typed, tree.Num) and not typed.unit):
        return as_power(0.5 if typed is None else typed.value)
    return as_power(finite(evaluator(Analysis().to_unit(typed, "")), {}))


def _atoms(factors: Factors) -> set[str]:
    return {name for unit, _ in factors for name, _ in unit_factors(unit)}


@lru_cache(maxsize=1024)
def _of_factors(dimension: Dimension, factors: Factors) -> str:
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0]
    size = sum(power * math.log(parse_unit(unit).factor) for unit, power in factors)
    unit = _usual(dimension, size, _atoms(factors)) or _of_one_factor(dimension, factors)
    if _is_per_metre(factors) and dimension == _FORCE:
        return f"{unit or 'кН'}·м/м"
    if _is_per_metre(factors) and dimension == _LENGTH:
        return "см²/м"
    return unit or _multiplied(dimension, factors)


def _is_share_of_pi(node: tree.Expr) -> bool:
    """Whether an angle is divided by π, as in 2/π·arctg(x), which gives a number. 180/π is a trap."""
    terms = list(_product_terms(node, 1))
    pis = sum(power for term, power in terms if isinstance(term, tree.Pi))
    numbers = (term.value for term, _ in terms if isinstance(term, tree.Num))
    return pis == -1 and not any(number in (90, 180, 360) for number in numbers)


def _product_terms(node: tree.Expr, power: int) -> Iterator[tuple[tree.Expr, int]]:
    if isinstance(node, tree.Mul | tree.Div | tree.Neg | tree.Named):
        for index, part in enumerate(node.parts[:1] if isinstance(node, tree.Named) else node.parts):
            yield from _product_terms(part, -power if index and isinstance(node, tree.Div) else power)
    else:
        yield node, power


def _has_pi(node: tree.Expr) -> bool:
    numbers = (part.value for part in node.walk() if isinstance(part, tree.Num))
    is_typed = any(math.isclose(number, math.pi * n, rel_tol=0.01) for number in numbers for n in (1, 2))
    return is_typed or any(isinstance(part, tree.Pi) for part in node.walk())


def _usual(dimension: Dimension, size: float, atoms: set[str]) -> str:
    """A common unit of that size, whose logarithm is given."""
    offered = [*_FREELY, *(unit for unit in _BY_OPERANDS if unit_factors(unit)[0][0] in atoms)]
    for unit in map(parse_unit, offered):
        if unit.dimension == dimension and abs(math.log(unit.factor) - size) < 1e-9:
            return unit.text
    if dimension == _STRESS:
        is_small = size <= math.log(_LARGEST_KILOPASCAL) and not atoms & {"МПа", "ГПа", "см", "мм"}
        return "кПа" if is_small or abs(size - math.log(1e3)) < 1e-9 else "МПа"
    return "кВт" if dimension == _POWER else ""


def _of_one_factor(dimension: Dimension, factors: Factors) -> str:
    """The unit of a factor that has the result's dimension, the others having cancelled."""
    alike = (unit for unit, power in factors if power == 1 and parse_unit(unit).dimension == dimension)
    return next(alike, "")


def _is_per_metre(factors: Factors) -> bool:
    """Whether one «/м» of units such as кН·м/м and см²/м is left over. A load in кН/м cancels it."""
    count: Power = 0
    for unit, power in factors:
        named = unit_factors(unit)
        has_length_above = any(name in _LENGTHS and exponent > 0 for name, exponent in named)
        if ("м", -1) in named and (has_length_above or power < 0):
            count += power
    return count == 1


def _multiplied(dimension: Dimension, factors: Factors) -> str:
    """The product of the operands' own units, for a dimension that has no customary one."""
    powers: dict[str, Power] = {}
    for unit, power in factors:
        for name, exponent in unit_factors(unit):
            powers[name] = powers.get(name, 0) + power * exponent
    kept = [(name, power) for name, power in powers.items() if power]
    kinds = {parse_unit(name).dimension for name, _ in kept}
    is_plain = len(kinds) == len(kept) <= _MOST_ATOMS
    customary = customary_unit(dimension)
    is_made_up = customary == spell(list(zip(("м", "кг", "с", "°C", "рад"), dimension, strict=True)))
    return (
        spell(kept)
        if is_plain and is_made_up and len(unit_factors(customary)) + dimension[3] ** 2 > 1
        else ""
    )
