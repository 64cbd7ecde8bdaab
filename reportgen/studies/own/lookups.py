"""A quantity that is read from the engineer's table, with interpolation in one or two directions."""

from copy import copy

from reportgen.core import Curve, Given, Grid, Rows, Source, Symbol, Worksheet
from reportgen.core.errors import Unreadable
from reportgen.core.lookup import Table
from reportgen.core.numbers import exact
from reportgen.core.units import formula_scale
from reportgen.project.spelling import suggestion
from reportgen.studies.own.inputs import OwnLookup, numbers_of
from reportgen.studies.own.plan import Item, Plan
from reportgen.studies.own.quantities import Symbols, take

Points = dict[tuple[float, ...], float]
_MOST_NODES_FOR_POINT = 20  # a sparser grid is a scatter of points


def look_up(sheet: Worksheet, item: Item, fields: OwnLookup, plan: Plan, symbols: Symbols) -> Symbol:
    """Log the table's points, and read it on each of the item's sheets."""
    arguments = _arguments(item, fields, plan)
    table = fields.points.rows([*fields.arguments, item.name])
    columns = [numbers_of(table, index) for index in range(len(arguments) + 1)]
    result = symbols.make(item.name, fields, columns[-1][0].symbol.unit)
    prefix = f"{item.rows.name}." if item.rows else ""
    group = Rows(sheet, f"{prefix}{item.name}.точки", "Точка", f"Табличные значения величины {result}")
    points = _take_points(group, columns, [*arguments, result], fields)
    item.points = [point[result] for point in group]
    lookup = _table_of(_with_subject(result), arguments, points, fields.cited)
    if isinstance(lookup, Grid):
        for side in lookup.sides:
            if side.key in plan.visible(item):
                raise Unreadable(f"имя «{side.key}» нужно для интерполяции; назовите ту величину иначе")
    for target in item.sheets(sheet):
        step = target.look_up(lookup)
        target.bind(result, step)
        item.steps.append(step)
        between_rows = [cited for _, cited in step.arguments[1:]]
        for reader in (step, *between_rows):
            reader.depends += (group.path + "/*",)
    return result


def _arguments(item: Item, fields: OwnLookup, plan: Plan) -> list[Symbol]:
    arguments = []
    for name in fields.arguments:
        used = item.uses.get(name)
        if used is None or used.symbol is None or (used.rows and not item.rows):
            known = (item.rows.items if item.rows else {}) | plan.common
            raise Unreadable(f"аргумент «{name}» не определён" + suggestion(name, known))
        arguments.append(used.symbol)
    if len(arguments) > 2 or len(set(arguments)) < len(arguments):
        raise Unreadable("у таблицы один или два разных аргумента")
    return arguments


def _take_points(group: Rows, columns: list[list[Given]], symbols: list[Symbol], fields: OwnLookup) -> Points:
    """`columns` and `symbols` hold the arguments, then the result."""
    points: Points = {}
    for givens in zip(*columns, strict=True):
        cells = list(zip(givens, symbols, strict=True))
        *position, value = (given.to(symbol.unit) for given, symbol in cells)
        if tuple(position) in points:
            group.parent.refuse("в таблице повторяется значение аргумента", givens[0])
        points[tuple(position)] = value
        point = group.add("; ".join(map(_coordinate_name, position, symbols)))
        for given, symbol in cells:
            take(point, given, symbol, fields)
    return points


def _coordinate_name(value: float, argument: Symbol) -> str:
    """In SI, so that retyping the argument in another unit does not rename the point."""
    return exact(float(f"{value * formula_scale(argument.unit):.12g}"))


def _with_subject(result: Symbol) -> Symbol:
    """The sentences about a look-up have only its title for their subject."""
    titled = copy(result)
    titled.title = result.title or f"величина {result}"
    return titled


def _table_of(result: Symbol, arguments: list[Symbol], points: Points, source: Source) -> Table:
    if len(arguments) == 1:
        return Curve(result, arguments[0], [(x, value) for (x,), value in points.items()], source)
    rows = sorted({row for row, _ in points})
    columns = sorted({column for _, column in points})
    if len(rows) * len(columns) > _MOST_NODES_FOR_POINT * len(points):
        raise Unreadable("точки таблицы с двумя аргументами должны лежать в узлах прямоугольной сетки")
    cells = {row: [points.get((row, column)) for column in columns] for row in rows}
    return Grid(result, arguments[0], arguments[1], columns, cells, source)
