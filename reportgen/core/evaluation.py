"""The value of a tree, on numbers or on NumPy arrays. A tree becomes nested closures; no text is run."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.units import DEGREE

Values = Mapping[str, Any]
Evaluator = Callable[[Values], Any]

RADIANS_IN_DEGREE = math.pi / 180
# A pocket calculator is decimal: it finds 0,3 − 0,1 − 0,2 = 0, cos 90° = 0 and 0,1·3 ≤ 0,3.
NOISE = 4e-15
TIE = 1e-13


def _guarded(function: Callable[[float], float], accepts: Callable[[float], bool], fault: str) -> Any:
    def apply(x: float) -> float:
        if not accepts(x):
            raise Unreadable(fault)
        return function(x)

    return apply


def _snapped(function: Callable[[float], float]) -> Callable[[float], float]:
    def apply(x: float) -> float:
        result = function(x)
        return 0.0 if abs(result) < NOISE * min(abs(x), 10) else result

    return apply


def _power(base: float, exponent: float) -> float:
    if base < 0 and exponent != int(exponent):
        raise Unreadable("отрицательное число возводится в дробную степень")
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    return math.pow(base, exponent)


_SCALAR: dict[str, Any] = {
    **{name: getattr(math, name) for name in ("exp", "atan", "sinh", "cosh", "tanh", "degrees", "radians")},
    "sqrt": _guarded(math.sqrt, lambda x: x >= 0, "корень из отрицательного числа"),
    "log": _guarded(math.log, lambda x: x > 0, "логарифм неположительного числа"),
    "log10": _guarded(math.log10, lambda x: x > 0, "логарифм неположительного числа"),
    "asin": _guarded(math.asin, lambda x: abs(x) <= 1, "аргумент арксинуса по модулю больше единицы"),
    "acos": _guarded(math.acos, lambda x: abs(x) <= 1, "аргумент арккосинуса по модулю больше единицы"),
    "sin": _snapped(math.sin),
    "cos": _snapped(math.cos),
    "tan": _guarded(_snapped(math.tan), lambda x: abs(math.cos(x)) > NOISE, "тангенс прямого угла"),
    "floor": lambda x: float(math.floor(x + TIE * abs(x))),
    "ceil": lambda x: float(math.ceil(x - TIE * abs(x))),
    "round": lambda x: math.copysign(math.floor(abs(x) * (1 + TIE) + 0.5), x) + 0.0,
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
}
_ARRAY: dict[str, Any] = {
    **{name: getattr(np, name) for name in _SCALAR},
    "floor": lambda x: np.floor(x + TIE * abs(x)),
    "ceil": lambda x: np.ceil(x - TIE * abs(x)),
    "round": lambda x: np.copysign(np.floor(abs(x) * (1 + TIE) + 0.5), x),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}
FUNCTIONS = frozenset(_SCALAR)


def compare(left: Any, sign: str, right: Any) -> Any:
    """Whether the inequality holds. Sides that differ only by binary noise are equal."""
    margin = TIE * abs(right)
    if sign == "<=":
        return left <= right + margin
    if sign == "<":
        return left < right - margin
    if sign == ">=":
        return left >= right - margin
    if sign == ">":
        return left > right + margin
    return (abs(left - right) <= margin) == (sign == "==")


def _sum(terms: list[Evaluator], signs: str, arrays: bool) -> Evaluator:
    signed = [(term, 1.0 if sign == "+" else -1.0) for term, sign in zip(terms, signs, strict=True)]

    def add_arrays(values: Values) -> Any:
        result = terms[0](values)
        for term, sign in signed[1:]:
            result = result + term(values) if sign > 0 else result - term(values)
        return result

    def add_numbers(values: Values) -> float:
        result, size = 0.0, 0.0
        for term, sign in signed:
            value = term(values)
            result += sign * value
            size += abs(value)
        return 0.0 if abs(result) < NOISE * size else result

    return add_arrays if arrays else add_numbers


def _cases(parts: list[Evaluator], arrays: bool) -> Evaluator:
    branches, otherwise = list(zip(parts[:-1:2], parts[1::2], strict=True)), parts[-1]

    def choose_in_arrays(values: Values) -> Any:
        result = otherwise(values)
        for value, holds in reversed(branches):
            result = np.where(holds(values), value(values), result)
        return result

    def choose(values: Values) -> Any:
        for value, holds in branches:
            if holds(values):
                return value(values)
        return otherwise(values)

    return choose_in_arrays if arrays else choose


def _logic(parts: list[Evaluator], word: str, arrays: bool) -> Evaluator:
    if arrays:
        join = operator.and_ if word == "and" else operator.or_
        return lambda values: reduce(join, [part(values) for part in parts])
    quantifier = all if word == "and" else any
    return lambda values: quantifier(part(values) for part in parts)


def evaluator(node: tree.Expr, arrays: bool = False) -> Evaluator:
    """A function from symbol values, by name and in the symbols' units, to the value of the tree."""
    match node:
        case tree.Symbol(name=name, unit=unit):
            if unit == DEGREE:
                return lambda values: values[name] * RADIANS_IN_DEGREE
            return operator.itemgetter(name)
        case tree.Num(value=value, unit=unit):
            number = value * RADIANS_IN_DEGREE if unit == DEGREE else value
            constant = np.float64(number) if arrays else number
            return lambda _: constant
        case tree.Pi():
            return lambda _: math.pi
        case tree.Scaled():
            return evaluator(node.spelled_out(), arrays)
        case tree.Named():
            return evaluator(node.parts[0], arrays)
        case tree.Computed(unit=unit):
            inner, factor = node.evaluator(), RADIANS_IN_DEGREE if unit == DEGREE else 1.0
            return lambda values: inner(values) * factor
    parts = [evaluator(part, arrays) for part in node.parts]
    first, last = parts[0], parts[-1]
    match node:
        case tree.Add(signs=signs):
            return _sum(parts, signs, arrays)
        case tree.Mul() if len(parts) == 2:
            return lambda values: first(values) * last(values)
        case tree.Mul():
            return lambda values: reduce(operator.mul, [part(values) for part in parts])
        case tree.Div():
            divide = np.divide if arrays else operator.truediv
            return lambda values: divide(first(values), last(values))
        case tree.Pow():
            power = np.power if arrays else _power
            return lambda values: power(first(values), last(values))
        case tree.Neg():
            return lambda values: -first(values)
        case tree.Call(function=function):
            apply = (_ARRAY if arrays else _SCALAR)[function]
            if len(parts) == 1:
                return lambda values: apply(first(values))
            return lambda values: apply(*[part(values) for part in parts])
        case tree.Cases():
            return _cases(parts, arrays)
        case tree.Compare(operator=sign):
            return lambda values: compare(first(values), sign, last(values))
        case tree.Logic(operator=word):
            return _logic(parts, word, arrays)
    raise TypeError(f"{type(node).__name__} needs rows: pass over= to the worksheet")


def finite(evaluate: Evaluator, values: Values) -> float:
    """Evaluate on numbers; an impossible operation raises `Unreadable` with its Russian name."""
    try:
        result: float = evaluate(values)
    except ZeroDivisionError:
        raise Unreadable("деление на ноль") from None
    except Unreadable:
        raise
    except (OverflowError, ValueError):
        result = math.inf
    if not abs(result) < 1e300:
        raise Unreadable("результат слишком велик")
    return result


def utilisation(demand: Any, limit: Any) -> Any:
    """Demand over limit. Where the limit is not positive, one plus the relative excess."""
    if isinstance(demand, float) and isinstance(limit, float):
        if math.isclose(demand, limit, rel_tol=TIE):
            return 1.0  # the verdict takes them for equal too
        if limit > 0:
            return demand / limit
        return 1 + (demand - limit) / max(abs(demand), abs(limit))
    if np.all(limit > 0):
        return np.divide(demand, limit)
    scale = np.maximum(np.maximum(abs(demand), abs(limit)), 1e-300)
    return np.where(limit > 0, np.divide(demand, limit), 1 + (demand - limit) / scale)


def utilisation_of(demand: float, sign: str, limit: float) -> float:
    """The utilisation of a check. That of an equality is one plus the relative difference."""
    if sign != "==":
        return float(utilisation(demand, limit))
    if compare(demand, sign, limit):
        return 1.0
    return 1 + abs(demand - limit) / max(abs(demand), abs(limit))


def reasons(condition: tree.Expr, values: Values) -> list[tree.Compare]:
    """The comparisons, each stated so that it is true, that settle a condition either way."""
    holds = bool(evaluator(condition)(values))
    if isinstance(condition, tree.Compare):
        return [condition if holds else condition.negated()]
    assert isinstance(condition, tree.Logic)
    if holds == (condition.operator == "and"):
        return [reason for part in condition.parts for reason in reasons(part, values)]
    deciding = next(part for part in condition.parts if bool(evaluator(part)(values)) == holds)
    return reasons(deciding, values)


def choose_branches(node: tree.Expr, values: Values, why: list[tree.Compare]) -> tree.Expr:
    """The tree with each piecewise part replaced by the branch that applies; `why` collects the grounds."""
    if isinstance(node, tree.OverRows):
        return node
    if isinstance(node, tree.Named):
        return node.with_value(choose_branches(node.parts[0], values, why))
    if not isinstance(node, tree.Cases):
        return node.map(lambda part: choose_branches(part, values, why))
    for value, condition in zip(node.parts[:-1:2], node.parts[1::2], strict=True):
        settled = choose_branches(condition, values, why)
        why += reasons(settled, values)
        if evaluator(settled)(values):
            return choose_branches(value, values, why)
    return choose_branches(node.parts[-1], values, why)
