"""Dimensional analysis: checks a tree and inserts the factors that its symbols' units call for."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import evaluator, finite
from reportgen.core.numbers import is_short
from reportgen.core.units import (
    DEGREE,
    DIMENSIONLESS,
    Dimension,
    Power,
    combined,
    customary_unit,
    formula_scale,
    parse_unit,
)

TRIGONOMETRIC = ("sin", "cos", "tan")
INVERSE = ("asin", "acos", "atan")
_ANGLES = (DEGREE, "рад")
_HUGE_POWER = "степень единицы измерения слишком велика"
_ANGLE_WITH_NUMBER = "угол сочетается с числом без единицы: укажите «°» или «рад»"


class Term(NamedTuple):
    """A tree whose value times `scale` is in SI. Angles count as plain numbers, in radians."""

    node: tree.Expr
    scale: float = 1.0
    dimension: Dimension = DIMENSIONLESS
    angle: bool = False
    unit: str = ""  # known while the term keeps the unit of one symbol

    @property
    def label(self) -> str:
        """Its unit, for a message."""
        unit = self.unit or customary_unit(self.dimension)
        return f"«{unit}»" if unit else "безразмерная величина"

    def in_scale(self, scale: float) -> tree.Expr:
        """The tree whose value times that scale is in SI."""
        factor = self.scale / scale
        if not 1e-200 < factor < 1e200:
            raise Unreadable(_HUGE_POWER)
        return self.node if math.isclose(factor, 1, rel_tol=1e-12) else tree.Scaled((self.node,), factor)


@lru_cache(maxsize=1024)
def _measure(text: str) -> tuple[float, Dimension, bool]:
    without_angle = (*parse_unit(text).dimension[:-1], 0)
    return formula_scale(text), without_angle, text in _ANGLES


def _leaf(node: tree.Expr, text: str) -> Term:
    return Term(node, *_measure(text), text)


@lru_cache(maxsize=256)
def as_power(value: float) -> Power:
    """An exponent as a whole number or a simple fraction."""
    return int(value) if value == int(value) else Fraction(value).limit_denominator(1000)


@lru_cache(maxsize=1024)
def _raised(dimension: Dimension, power: Power) -> Dimension:
    raised = [exponent and exponent * power for exponent in dimension]
    return tuple(int(exponent) if exponent.denominator == 1 else exponent for exponent in raised)


def bare_number(node: tree.Expr) -> tree.Num | None:
    """The literal, if the node is a signed number with no unit."""
    node = node.parts[0] if isinstance(node, tree.Neg) else node
    return node if isinstance(node, tree.Num) and not node.unit else None


class Analysis:
    """With `strict`, for users' formulas, a bare number never borrows the unit of its neighbour."""

    def __init__(self, strict: bool = False) -> None:
        self.strict = strict

    def to_unit(self, node: tree.Expr, unit: str) -> tree.Expr:
        """The tree that gives the value in that unit."""
        target = _leaf(node, unit)
        term = self.term(node, target)
        if term.dimension != target.dimension:
            if node.symbols() or term.dimension != DIMENSIONLESS:
                raise Unreadable(f"размерность результата — {term.label}, а указано: {target.label}")
            return node  # plain numbers take the unit that is stated
        if unit and bare_number(node) is not None:
            return node
        scaled = term.in_scale(target.scale)
        return tree.Call((scaled,), "degrees") if unit == DEGREE else scaled

    def natural_unit(self, node: tree.Expr) -> str:
        """The unit of a result for which none is stated."""
        term = self.term(node)
        return DEGREE if term.angle else customary_unit(term.dimension)

    def alike(self, nodes: tuple[tree.Expr, ...], hint: Term | None = None) -> tuple[list[tree.Expr], Term]:
        """Bring terms that are added, compared or chosen between to one unit."""
        terms = [self.term(node, hint) for node in nodes]
        known = [term for term in terms if bare_number(term.node) is None]
        if known:
            model = known[0]
        elif hint and not self.strict:
            model = hint
        else:
            model = terms[0]
        angle = any(term.angle for term in known)
        common = hint if hint and hint.dimension == model.dimension else model
        parts = [self._like(term, model, common.scale, angle) for term in terms]
        return parts, common._replace(angle=angle)

    def _like(self, term: Term, model: Term, scale: float, among_angles: bool) -> tree.Expr:
        """One of the terms that must have the dimension of `model`, in that scale."""
        number = bare_number(term.node)
        if number is not None:
            if number.value == 0:
                return term.node
            if self.strict and among_angles:
                raise Unreadable(_ANGLE_WITH_NUMBER)
            if not self.strict and model.unit in ("%", "‰"):
                raise ValueError(
                    f"a bare {number.value} beside a value in {model.unit}: write it with measure()"
                )
            if not self.strict and model.unit not in ("", "рад"):
                quantity = tree.Num(number.value, model.unit)
                signed = quantity if number is term.node else -quantity
                return _leaf(signed, model.unit).in_scale(scale)
        if term.dimension != model.dimension:
            raise Unreadable(f"не совпадают размерности: {model.label} и {term.label}")
        return term.in_scale(scale)

    def term(self, node: tree.Expr, hint: Term | None = None) -> Term:
        """The tree with its factors, its scale and its dimension. Sums prefer the unit of `hint`."""
        match node:
            case tree.Symbol(unit=unit) | tree.Num(unit=unit) | tree.Computed(unit=unit):
                return _leaf(node, unit)
            case tree.Mul() | tree.Div() | tree.Pow() | tree.Call(function="sqrt"):
                return _product_or_power(node, self.strict)
            case tree.Named():
                value = self.term(node.parts[0], hint)
                return value._replace(node=node.with_value(value.node))
            case tree.Add() | tree.Compare() | tree.Call(function="min" | "max"):
                parts, common = self.alike(node.parts, hint)
                return common._replace(node=node.with_parts(tuple(parts)))
            case tree.Cases():
                values, common = self.alike(node.parts[::2], hint)
                parts = list(node.parts)
                parts[::2] = values
                parts[1::2] = [self.term(condition).node for condition in node.parts[1::2]]
                return common._replace(node=tree.Cases(tuple(parts)))
            case tree.Logic():
                return Term(node.map(lambda part: self.term(part).node))
            case tree.Neg() | tree.Call(function="abs") | tree.OverRows(function="sum" | "max" | "min"):
                inner = self.term(node.parts[0])
                return inner._replace(node=node.with_parts((inner.node,)))
            case tree.Call() | tree.OverRows():
                return self._of_pure_number(node)
        return Term(node)

    def product(self, node: tree.Mul | tree.Div) -> Term:
        terms = [self.term(part) for part in node.parts]
        scale, dimension, angles = 1.0, DIMENSIONLESS, 0
        powers = (1, -1) if isinstance(node, tree.Div) else (1 for _ in terms)
        for term, power in zip(terms, powers, strict=True):
            scale *= term.scale**power
            dimension = combined(dimension, term.dimension, power)
            if term.angle:
                angles += power
        if not 1e-150 < scale < 1e150:
            raise Unreadable(_HUGE_POWER)
        angle = angles == 1 and dimension == DIMENSIONLESS
        # 0,9·R keeps the unit of R.
        units = [term.unit for term in terms if term.dimension == dimension and term.scale == scale]
        unit = next((unit for unit in units if unit and (angle or unit not in _ANGLES)), "")
        return Term(node.with_parts(tuple(term.node for term in terms)), scale, dimension, angle, unit)

    def power(self, node: tree.Pow | tree.Call) -> Term:
        base = self.term(node.parts[0])
        exponents = tuple(self._pure(part, "показатель степени") for part in node.parts[1:])
        if base.dimension == DIMENSIONLESS:
            return Term(node.with_parts((base.in_scale(1), *exponents)))
        if exponents and exponents[0].symbols():
            raise Unreadable("размерную величину можно возводить только в постоянную степень")
        value = finite(evaluator(exponents[0]), {}) if exponents else 0.5
        if abs(value) > 12 or abs(math.log10(base.scale) * value) > 150:
            raise Unreadable(_HUGE_POWER)
        power = as_power(value)
        # The root of a factor such as 1000 is no number to key in: go to SI under the root instead.
        tidy = power.denominator == 1 or is_short(base.scale**value, 9) or is_short(base.scale**-value, 9)
        scale = base.scale if tidy else 1.0
        dimension = _raised(base.dimension, power)
        return Term(node.with_parts((base.in_scale(scale), *exponents)), scale**value, dimension)

    def _pure(self, node: tree.Expr, role: str) -> tree.Expr:
        term = self.term(node)
        if term.dimension != DIMENSIONLESS:
            raise Unreadable(f"{role} должен быть безразмерным, а его размерность — {term.label}")
        return term.in_scale(1)

    def _of_pure_number(self, node: tree.Call | tree.OverRows) -> Term:
        argument = node.parts[0]
        if self.strict and node.function in TRIGONOMETRIC:
            has_pi = any(isinstance(part, tree.Pi) for part in argument.walk())
            units = [part.unit for part in argument.walk() if isinstance(part, tree.Symbol | tree.Num)]
            if not (has_pi or any(units) or self.term(argument).angle):
                raise Unreadable(f"у аргумента функции {node.function} нет единицы: укажите «°» или «рад»")
        pure = self._pure(argument, f"аргумент функции {node.function}")
        return Term(node.with_parts((pure,)), angle=node.function in INVERSE)


@lru_cache(maxsize=1024)
def _product_or_power(node: tree.Mul | tree.Div | tree.Pow | tree.Call, strict: bool) -> Term:
    """No hint changes these, and a formula's tree is analysed several times: for its unit, and for traps."""
    analysis = Analysis(strict)
    return analysis.product(node) if isinstance(node, tree.Mul | tree.Div) else analysis.power(node)


def as_printed(node: tree.Expr, in_degrees: bool, inside_trigonometric: bool = False) -> tree.Expr:
    """An empirical formula: numbers go in as they stand, and so do degrees outside sin, cos and tg."""
    if isinstance(node, tree.Symbol | tree.Num) and node.unit == DEGREE and not inside_trigonometric:
        return tree.Call((node,), "degrees")
    function = node.function if isinstance(node, tree.Call) else ""
    inside = inside_trigonometric or function in TRIGONOMETRIC
    result = node.map(lambda part: as_printed(part, in_degrees, inside))
    if inside and isinstance(result, tree.Add):
        has_degrees = any(symbol.unit == DEGREE for symbol in result.symbols())
        if has_degrees and any(bare_number(part) is not None for part in result.parts):
            raise Unreadable(_ANGLE_WITH_NUMBER)
    if function in INVERSE and in_degrees and not inside:
        return tree.Call((result,), "degrees")
    return result
