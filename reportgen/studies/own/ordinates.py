"""An integral of a piecewise expression as a table of ordinates, which a calculator can sum."""

import math
from itertools import pairwise
from typing import NamedTuple, Self

from reportgen.core import Step, Symbol, Worksheet, numerics
from reportgen.core import expression as tree
from reportgen.core.computed import Course, OverInterval, Tabulated, evaluated
from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import evaluator, finite
from reportgen.core.narration import Cell
from reportgen.core.numbers import exact, to_decimals
from reportgen.core.rows import column_heading
from reportgen.core.units import DEGREE, parse_unit

_MOST_STRIPS = 16
_AGREEMENT = 1e-4  # of Simpson's rule with the integral, as a share of the strips' sizes
_INWARDS = 1e-10  # of a strip: at a jump, each side has its own ordinate


class Strip(NamedTuple):
    start: float
    end: float
    ordinates: tuple[float, ...]  # at its start, middle and end

    @classmethod
    def of(cls, function: numerics.Function, start: float, end: float) -> Self:
        shares = (_INWARDS, 0.5, 1 - _INWARDS)
        return cls(start, end, tuple(function(start + (end - start) * share) for share in shares))

    @property
    def area(self) -> float:
        first, middle, last = self.ordinates
        return (self.end - self.start) * (first + 4 * middle + last) / 6


def _is_piecewise(body: tree.Expr) -> bool:
    nodes = list(evaluated(body))
    return not any(isinstance(node, OverInterval) for node in nodes) and any(
        isinstance(node, tree.Cases | Tabulated)
        or (isinstance(node, tree.Call) and node.function in ("min", "max", "abs"))
        for node in nodes
    )


def _strips(node: OverInterval, values: dict[str, float], unit: str, integral: float) -> list[Strip]:
    """Between the breaks, halved until they sum to the integral; none if that takes too many."""
    low, high = (finite(evaluator(bound), values) for bound in node.bounds())
    if low >= high:
        return []
    course = Course(Analysis(strict=True).to_unit(node.parts[0], unit), node.variable)
    with numerics.problem() as budget:
        function = course.function(values, budget)
        ends = pairwise([low, *course.breaks(values, budget, low, high), high])
        spans = [(start, end) for start, end in ends if end - start > 1e-9 * (high - low)]
        while len(spans) <= _MOST_STRIPS:
            strips = [Strip.of(function, *span) for span in spans]
            areas = [strip.area for strip in strips]
            if abs(sum(areas) - integral) <= _AGREEMENT * sum(map(abs, areas)):
                return strips
            spans = [half for span in spans for half in pairwise(numerics.evenly(*span, 2))]
    return []


def _texts(values: list[float], digits: int) -> list[str]:
    """With equal decimals: that many digits in the largest."""
    largest = max(map(abs, values)) or 1
    decimals = min(max(digits - 1 - math.floor(math.log10(largest)), 0), 12)
    return [to_decimals(value, decimals).text for value in values]


def tabulate_ordinates(
    sheet: Worksheet, node: OverInterval, values: dict[str, float], unit: str, integral: Step
) -> None:
    """`unit` is that of the integrand. Simpson's rule is exact where it is at most cubic between breaks."""
    variable, result = node.variable, integral.symbol
    if DEGREE in (variable.unit, unit, result.unit) or not _is_piecewise(node.parts[0]):
        return
    factor = parse_unit(unit).factor * parse_unit(variable.unit).factor / parse_unit(result.unit).factor
    try:
        strips = _strips(node, values, unit, integral.value / factor)
    except numerics.Exhausted:
        raise
    except Unreadable:
        return  # it has no value at an end of a strip
    if not strips:
        return
    areas = [strip.area * factor for strip in strips]
    *terms, total = _texts([*areas, sum(areas)], 4)
    ends = _texts([strips[0].start, *(strip.end for strip in strips)], 5)
    ordinates = _texts([y for strip in strips for y in strip.ordinates], 5)
    lines: list[list[Cell]] = [
        [str(index + 1), *ends[index : index + 2], *ordinates[3 * index : 3 * index + 3], term]
        for index, term in enumerate(terms)
    ]
    if len(lines) > 1:
        lines.append(["Сумма", *[""] * 5, total])
    bounds = [Symbol(text, variable.unit, "", name="x") for text in ("x_н", "x_к")]
    heights = [Symbol(text, unit, "", name="x") for text in ("y_н", "y_с", "y_к")]
    scale = "" if math.isclose(factor, 1) else f"·{exact(float(f'{factor:.6g}'))}"
    sheet.remark(  # the same words are logged once
        "Для ручной проверки отрезок интегрирования разбит на участки от ⟦x_н⟧ до ⟦x_к⟧. По формуле Симпсона "
        "каждый даёт слагаемое "
        f"(⟦x_к⟧ − ⟦x_н⟧)·(⟦y_н⟧ + 4·⟦y_с⟧ + ⟦y_к⟧)/6{scale}, где ⟦y_н⟧, ⟦y_с⟧, ⟦y_к⟧ — значения "
        "подынтегрального выражения в начале, середине и конце участка."
    )
    header = ["Участок", *map(column_heading, bounds + heights), column_heading(result)]
    sheet.table(f"{result.key} ordinates", f"Слагаемые интеграла {result}", header, lines)
