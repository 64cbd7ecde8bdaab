"""The nodes that are found numerically: a root, an integral or an extreme, and a table read inside one."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import pairwise
from typing import Literal, get_args

from reportgen.core import expression as tree
from reportgen.core import numerics
from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import RADIANS_IN_DEGREE, Evaluator, Values, evaluator, finite
from reportgen.core.numbers import rounded, with_unit
from reportgen.core.point_table import BEYOND, PointTable
from reportgen.core.units import DEGREE, parse_unit

Sought = Literal["root", "integral", "maximum", "minimum", "argmax", "argmin"]
SOUGHT = get_args(Sought)
WORDS: dict[Sought, str] = {
    "root": "решить",
    "integral": "интеграл",
    "maximum": "максимум",
    "minimum": "минимум",
    "argmax": "где_максимум",
    "argmin": "где_минимум",
}
SCAN_PARTS = 400
_NESTED_SCAN_PARTS = 60
_LISTED_POINTS = 5


def in_unit(node: tree.Expr, unit: str) -> tree.Expr:
    """The tree of a value in that unit. Of plain numbers, only zero takes any unit."""
    analysis = Analysis(strict=True)
    analysis.alike((tree.Symbol("x", unit, ""), node))
    return analysis.to_unit(node, unit)


def evaluated(node: tree.Expr) -> Iterator[tree.Expr]:
    """The node and those inside it that its value is made of, parents first."""
    yield node
    for part in node.parts[:1] if isinstance(node, tree.Named) else node.parts:
        yield from evaluated(part)


@dataclass(frozen=True, eq=False)
class Tabulated(tree.Computed):
    """The parts are the arguments of the table."""

    table: PointTable = field(kw_only=True)

    @property
    def unit(self) -> str:
        return self.table.unit

    def arguments(self) -> list[tree.Expr]:
        """Each in the unit of its axis."""
        return [in_unit(part, axis.unit) for part, axis in zip(self.parts, self.table.axes, strict=True)]

    def evaluator(self) -> Evaluator:
        arguments = [evaluator(argument) for argument in self.arguments()]
        return lambda values: self.table.value([argument(values) for argument in arguments])

    def shown(self) -> tree.Named:
        return tree.Named((tree.Num(0), *self.parts), self.table.name)


def _switches(node: tree.Expr) -> Iterator[tuple[tree.Expr, list[float]]]:
    """The terms of an analysed tree, and the levels at which they change its formula or make a pole."""
    match node:
        case tree.Compare() | tree.Call(function="min" | "max") if len(node.parts) <= 6:
            for index, part in enumerate(node.parts):
                yield from ((tree.Add((part, other), "+-"), [0.0]) for other in node.parts[:index])
        case tree.Call(function="abs") | tree.Div():
            yield node.parts[-1], [0.0]
        case tree.Call(function="tan"):
            yield tree.Call(node.parts, "cos"), [0.0]
        case Tabulated():
            for argument, nodes in zip(node.arguments(), node.table.nodes, strict=True):
                yield argument, [level for level in nodes if level < BEYOND]
    if not isinstance(node, tree.Computed):
        for part in node.parts[:1] if isinstance(node, tree.Named) else node.parts:
            yield from _switches(part)


class Course:
    """An analysed tree as a function of one variable, between two bounds."""

    def __init__(self, body: tree.Expr, variable: tree.Symbol) -> None:
        self.variable = variable
        self._body = self._costed(body)
        has_nested = any(isinstance(node, OverInterval) for node in evaluated(body))
        self.scan_parts = SCAN_PARTS // 4 if has_nested else SCAN_PARTS
        self._switches = [
            (self._costed(term), levels)
            for term, levels in _switches(body)
            if any(symbol.name == variable.name for symbol in term.symbols())
        ]

    @staticmethod
    def _costed(node: tree.Expr) -> tuple[Evaluator, int]:
        return evaluator(node), 4 + sum(1 for _ in evaluated(node))

    def at(self, *points: float) -> str:
        """«x = 2 м; 5 м»."""
        listed = [with_unit(rounded(x, 4).text, self.variable.unit) for x in points[:_LISTED_POINTS]]
        return f"{self.variable.text} = {'; '.join(listed)}{'; …' if points[_LISTED_POINTS:] else ''}"

    def function(
        self, values: Values, budget: numerics.Budget, term: tuple[Evaluator, int] | None = None
    ) -> numerics.Function:
        """The body, or another term, with the other symbols at those values."""
        (evaluate, cost), local, name = term or self._body, dict(values), self.variable.name
        budget.spend(len(local) // 8)

        def value_at(x: float) -> float:
            budget.spend(cost)
            local[name] = x
            try:
                return finite(evaluate, local)
            except numerics.Exhausted:
                raise
            except Unreadable as error:
                raise Unreadable(f"при {self.at(x)} выражение не вычисляется: {error}") from None

        return value_at if budget.depth > 1 else cache(value_at)

    def breaks(self, values: Values, budget: numerics.Budget, low: float, high: float) -> list[float]:
        """Where the body changes its formula, or a denominator its sign."""
        found: set[float] = set()
        xs = numerics.evenly(low, high, 8 if budget.depth > 1 else 64)
        for term, levels in self._switches:
            switch = self.function(values, budget, term)
            scan = [(x, y) for x in xs if (y := _if_defined(switch, x)) is not None]
            budget.spend(len(scan) * len(levels) // 4)
            for (start, first), (end, second) in pairwise(scan):
                for level in levels:
                    if (first < level) != (second < level):
                        found.add(_where(switch, level, start, end))
                    elif first == level != second:
                        found.add(start)
        return sorted(x for x in found if low < x < high)


def _if_defined(function: numerics.Function, x: float) -> float | None:
    """A term may lie in a branch that does not apply there."""
    try:
        return function(x)
    except numerics.Exhausted:
        raise
    except Unreadable:
        return None


def _where(switch: numerics.Function, level: float, start: float, end: float) -> float:
    def excess(x: float) -> float:
        value = _if_defined(switch, x)
        return 0.0 if value is None else value - level

    # Most switches are straight lines, and need no search.
    first, second = excess(start), excess(end)
    straight = start + (end - start) * first / (first - second)
    if abs(excess(straight)) <= 1e-14 * abs(first - second):
        return straight
    return numerics.crossing(excess, start, end)


@dataclass(frozen=True, eq=False)
class OverInterval(tree.Computed):
    """The parts are the body, the variable and the two bounds. The body of a root is an equation."""

    sought: Sought = "root"
    result_unit: str = ""

    @property
    def unit(self) -> str:
        return self.result_unit

    @property
    def variable(self) -> tree.Symbol:
        assert isinstance(self.parts[1], tree.Symbol)
        return self.parts[1]

    def bounds(self) -> list[tree.Expr]:
        """In the unit of the variable."""
        return [in_unit(bound, self.variable.unit) for bound in self.parts[2:]]

    def body(self) -> tuple[tree.Expr, float]:
        """The analysed body, and the factor that takes what is found of it to the unit of the result."""
        analysis, body = Analysis(strict=True), self.parts[0]
        term = analysis.term(tree.Add(body.parts, "+-") if self.sought == "root" else body)
        whole = analysis.term(self.variable)
        if self.sought == "integral":
            whole = analysis.term(tree.Mul((body, self.variable)))
        elif self.sought in ("maximum", "minimum"):
            whole = term
        wanted = analysis.term(tree.Symbol("x", self.unit, ""))
        if whole.dimension != wanted.dimension:
            raise Unreadable(f"размерность результата — {whole.label}, а указано: {wanted.label}")
        runs_over_degrees = self.variable.unit == DEGREE and self.sought not in ("maximum", "minimum")
        size = whole.scale * (RADIANS_IN_DEGREE if runs_over_degrees else 1)
        return term.node, size / parse_unit(self.unit).factor

    def evaluator(self) -> Evaluator:
        return self._solver

    @cached_property
    def _solver(self) -> Evaluator:
        body, factor = self.body()
        course, bounds = Course(body, self.variable), [evaluator(bound) for bound in self.bounds()]

        def solve(values: Values) -> float:
            low, high = (finite(bound, values) for bound in bounds)
            with numerics.problem() as budget:
                try:
                    found = self._found(course, values, budget, low, high)
                except numerics.Singular as fault:
                    where = f" {course.at(*fault.points)}" if fault.points else ""
                    span = " до ".join(with_unit(rounded(x, 4).text, self.variable.unit) for x in (low, high))
                    raise Unreadable(f"на отрезке от {span} {fault}{where}") from None
            return found if math.isclose(factor, 1, rel_tol=1e-12) else found * factor

        return solve

    def _found(
        self, course: Course, values: Values, budget: numerics.Budget, low: float, high: float
    ) -> float:
        function, is_nested = course.function(values, budget), budget.depth > 1
        if self.sought == "integral":
            start, end = sorted((low, high))
            even = numerics.evenly(start, end, 1 if is_nested else 32)
            if not is_nested:
                even += numerics.towards_ends(start, end)
            ends = sorted({*even, *course.breaks(values, budget, start, end)})
            return math.copysign(1, high - low) * numerics.integral(function, ends) if start < end else 0.0
        if low > high or (low == high and self.sought == "root"):
            raise numerics.Singular("искать нечего: начало отрезка должно быть меньше его конца")
        parts = _NESTED_SCAN_PARTS if is_nested else course.scan_parts
        xs = numerics.scan_points(low, high, parts, course.breaks(values, budget, low, high))
        if self.sought == "root":
            return numerics.only_root(function, _with_defined_ends(function, xs))
        sign = 1 if self.sought in ("maximum", "argmax") else -1
        place = numerics.highest(lambda x: sign * function(x), xs)
        return function(place) if self.sought in ("maximum", "minimum") else place

    def shown(self) -> tree.Named:
        return tree.Named((tree.Num(0), *self.parts), WORDS[self.sought])

    def with_factors(self) -> tree.Expr | None:
        """An integral as a calculator takes it: in numbers, with the factors of its units."""
        inner = (node for part in self.parts for node in part.walk())
        has_nested = any(isinstance(node, tree.Computed | tree.OverRows) for node in inner)
        if self.sought == "integral" and not has_nested and self.variable.unit != DEGREE:
            with suppress(Unreadable):
                body, factor = self.body()
                if not math.isclose(factor, 1, rel_tol=1e-12):
                    body = tree.Scaled((body,), factor)
                low, high, body = map(_without_units, (*self.bounds(), body))
                return tree.Named((tree.Num(0), body, self.variable, low, high), WORDS[self.sought])
        return None


def _without_units(node: tree.Expr) -> tree.Expr:
    if isinstance(node, tree.Num) and node.unit != DEGREE:
        return tree.Num(node.value)
    return node.map(_without_units)


def _with_defined_ends(function: numerics.Function, xs: list[float]) -> list[float]:
    """An equation such as 1/x = 2 may be solved from 0."""
    inwards = 1e-9 * (xs[-1] - xs[0])
    low = xs[0] if _if_defined(function, xs[0]) is not None else xs[0] + inwards
    high = xs[-1] if _if_defined(function, xs[-1]) is not None else xs[-1] - inwards
    return [low, *(x for x in xs if low < x < high), high]


def free_symbols(node: tree.Expr) -> tuple[tree.Symbol, ...]:
    """The symbols that need a value from a sheet."""
    return tuple(symbol for symbol in node.symbols() if not isinstance(symbol, tree.Variable))
