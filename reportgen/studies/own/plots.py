"""Plots and diagrams of the engineer's functions and columns, with their extremes marked."""

from typing import NamedTuple

from reportgen.core import Symbol, Worksheet, numerics
from reportgen.core import expression as tree
from reportgen.core.computed import Course, in_unit
from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Unreadable
from reportgen.core.figures import Plot
from reportgen.core.numbers import rounded, to_decimals
from reportgen.core.records.drawings import Line
from reportgen.core.syntax import formula_mark
from reportgen.core.units import parse_unit
from reportgen.project import limits
from reportgen.project.spelling import suggestion
from reportgen.studies.own.display import Display
from reportgen.studies.own.functions import number_valued
from reportgen.studies.own.inputs import ALONG_DEPTH, CURVE, OwnPlot
from reportgen.studies.own.items import Item
from reportgen.studies.own.meanings import Names
from reportgen.studies.own.parser import parse
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.problems import operands
from reportgen.studies.own.quantities import Symbols
from reportgen.studies.own.settling import Settler, Workshop

_MOST_CURVES, _MOST_PANELS = 4, 3
_STYLES: tuple[Line, ...] = ("solid", "dashed", "dashdot", "dotted")


class _Curve(NamedTuple):
    label: str
    unit: str
    xs: list[float]
    ys: list[float]
    decimals: int | None = None

    def extremes(self) -> list[tuple[float, float]]:
        """The greatest and the least value, except a zero at which a diagram starts or ends."""
        size = max(map(abs, self.ys))
        found = (self.ys.index(extreme(self.ys)) for extreme in (max, min))
        return [(self.xs[at], self.ys[at]) for at in dict.fromkeys(found) if abs(self.ys[at]) > 1e-6 * size]


def draw(sheet: Worksheet, item: Item, fields: OwnPlot, plan: Plan, symbols: Symbols) -> None:
    """Log the figure. Diagrams, and curves in different units, stand side by side."""
    if len(fields.functions or fields.columns or ()) > _MOST_CURVES:
        raise Unreadable(f"на одном рисунке помещается не больше {_MOST_CURVES} линий")
    if fields.functions:
        argument, curves = _of_functions(sheet, item, fields, plan, symbols)
    else:
        argument, curves = _of_columns(item, fields, plan)
    style = fields.style or CURVE
    panels: dict[object, list[_Curve]] = {}
    for index, curve in enumerate(curves):
        panels.setdefault(curve.unit if style == CURVE else index, []).append(curve)
    if len(panels) > _MOST_PANELS:
        raise Unreadable(f"рядом помещается не больше {_MOST_PANELS} эпюр или графиков")
    sheet.figure(
        f"график {item.name}", fields.title, *(_panel(argument, alike, style) for alike in panels.values())
    )


def _labelled(label: str, unit: str) -> str:
    return f"{label}, {unit}" if unit else label


def _panel(argument: Symbol, curves: list[_Curve], style: str) -> Plot:
    along = _labelled(str(argument), argument.unit)
    across = _labelled("; ".join(curve.label for curve in curves), curves[0].unit)
    is_upright = style == ALONG_DEPTH
    plot = Plot(across, along, y_down=True) if is_upright else Plot(along, across)
    for curve, line in zip(curves, _STYLES, strict=False):
        if style == CURVE:
            plot.curve(curve.xs, curve.ys, curve.label if curves[1:] else "", line)
        else:
            plot.diagram(*((curve.ys, curve.xs) if is_upright else (curve.xs, curve.ys)))
        for x, y in curve.extremes():
            label = (rounded(y) if curve.decimals is None else to_decimals(y, curve.decimals)).text
            plot.point(*((y, x) if is_upright else (x, y)), label)
    return plot


def _common_unit(unit: str, fields: OwnPlot, earlier: list[_Curve]) -> str:
    """The stated unit, or that of an earlier curve of the same dimension."""
    offered = [*([] if fields.unit is None else [fields.unit]), *(curve.unit for curve in earlier)]
    return next(
        (other for other in offered if parse_unit(other).dimension == parse_unit(unit).dimension), unit
    )


def _vet_unit(fields: OwnPlot, curves: list[_Curve]) -> None:
    if fields.unit is not None and all(curve.unit != fields.unit for curve in curves):
        raise Unreadable(f"единица «{fields.unit}» не подходит ни одной из линий")


def _of_functions(
    sheet: Worksheet, item: Item, fields: OwnPlot, plan: Plan, symbols: Symbols
) -> tuple[Symbol, list[_Curve]]:
    names = Names(item, plan)
    settler = Settler(Workshop(names, symbols), sheet)
    bounds = [number_valued(names.read(item.more[key])) for key in ("от", "до")]
    settler.workshop.summed = names.rows_summed_in(tree.Add(tuple(bounds), "++"))
    variable = names.variable(fields.argument, *bounds)
    low, high = (settler.number(in_unit(settler.inside(bound), variable.unit)) for bound in bounds)
    if low >= high:
        raise Unreadable("начало отрезка должно быть меньше его конца")
    curves: list[_Curve] = []
    for index in range(len(fields.functions or ())):
        tokens = item.more[str(index)]
        body = number_valued(names.read(tokens, {fields.argument: variable}))
        settler.workshop.summed = names.rows_summed_in(body)
        unit = _common_unit(names.unit_of(body), fields, curves)
        whole, arguments = operands(settler, Analysis(strict=True).to_unit(settler.inside(body), unit))
        values = {symbol.name: step.to(symbol.unit) for symbol, step in arguments}
        label = formula_mark(parse(tokens, Display.of(item)))
        curves.append(_Curve(label, unit, *_traced(Course(whole, variable), values, low, high)))
    _vet_unit(fields, curves)
    return variable, curves


def _traced(
    course: Course, values: dict[str, float], low: float, high: float
) -> tuple[list[float], list[float]]:
    """Points along the curve, with both sides of each jump and with its true extremes."""
    with numerics.problem() as budget:
        function = course.function(values, budget)
        xs = numerics.scan_points(low, high, course.scan_parts // 2, course.breaks(values, budget, low, high))
        try:
            extremes = (numerics.highest(function, xs), numerics.highest(lambda x: -function(x), xs))
        except numerics.Singular as fault:
            raise Unreadable(f"{fault} {course.at(*fault.points)}") from None
        xs = sorted({*xs, *extremes})
        return xs, list(map(function, xs))


def _of_columns(item: Item, fields: OwnPlot, plan: Plan) -> tuple[Symbol, list[_Curve]]:
    columns = []
    for name in (fields.argument, *(fields.columns or ())):
        used = item.uses.get(name)
        if used is None or used.rows is None or used.symbol is None or used.is_text:
            known = [key for key, other in plan.visible(item).items() if other.rows and not other.is_check]
            raise Unreadable(f"«{name}» — не столбец чисел из раздела «по_строкам»" + suggestion(name, known))
        columns.append(used)
    argument, *others = columns
    if any(other.rows is not argument.rows for other in others):
        raise Unreadable("аргумент и столбцы графика должны быть из одной таблицы")
    if len(argument.steps) > limits.RANGE_ROWS:
        raise Unreadable(f"на графике помещается не больше {limits.RANGE_ROWS} точек")
    order = sorted(range(len(argument.steps)), key=lambda row: argument.steps[row].value)
    xs = [argument.steps[row].value for row in order]
    curves: list[_Curve] = []
    for other in others:
        assert other.symbol is not None
        unit = _common_unit(other.symbol.unit, fields, curves)
        ys = [other.steps[row].to(unit) for row in order]
        curves.append(_Curve(str(other.symbol), unit, xs, ys, other.symbol.decimals))
    _vet_unit(fields, curves)
    assert argument.symbol is not None
    return argument.symbol, curves
