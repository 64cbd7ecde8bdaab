"""Works an own calculation through the same core as the norms."""

from collections.abc import Iterable
from copy import copy

from reportgen.core import Check, Curve, Formula, Given, Grid, Rows, Step, Symbol, Worksheet
from reportgen.core import expression as tree
from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Fault, InputError, Unreadable
from reportgen.core.lookup import Table
from reportgen.core.markup import capitalised
from reportgen.core.numbers import exact
from reportgen.core.rows import column_heading
from reportgen.core.source import USER
from reportgen.core.units import conversion, parse_unit
from reportgen.project import Kind
from reportgen.project.model import Reported
from reportgen.project.spelling import suggestion
from reportgen.studies.own.inputs import Described, Own, OwnCheck, OwnFormula, OwnGiven, OwnLookup
from reportgen.studies.own.parser import number_valued, parse
from reportgen.studies.own.plan import Item, Plan, RowSet
from reportgen.studies.own.traps.inspector import Inspector

_LISTED_RESULTS = 12
_PRINTED_ROWS = 600  # the note cuts a longer table


class _Working:
    def __init__(self, sheet: Worksheet, plan: Plan) -> None:
        self.sheet, self.plan = sheet, plan
        self._python_names: dict[str, str] = {}
        self._columns: dict[RowSet, list[Symbol | Check]] = {rows: [] for rows in plan.row_sets}
        self._opened: set[RowSet] = set()
        self._inspector = Inspector(sheet, plan)

    def run(self) -> None:
        unreported = False
        ordered = self.plan.order()
        for item in ordered:
            if any(used.symbol is None for used in item.uses.values()):
                continue
            try:
                self._work(item)
                self._inspector.after_item(item)
            except Unreadable as error:
                item.symbol = None
                self.plan.faults.append(Fault(str(error), item.origin))
            except InputError as error:
                # A formula that fails points at itself, not at the first value that it uses.
                table_is_read = item.rows is None or item.rows.group is not None
                own = table_is_read and isinstance(item.fields, OwnFormula | OwnCheck)
                self.plan.faults += [
                    Fault(fault.message, item.origin) if own else fault for fault in error.faults
                ]
            except Reported:
                unreported = True
        if self.plan.faults or unreported:
            raise InputError(self.plan.faults)
        self._inspector.after_all(ordered)
        for rows, columns in self._columns.items():
            if rows.group is not None and columns:
                rows.group.summary(f"Результаты расчёта по таблице «{rows.group.title}»", columns)
                if not rows.group.shown():
                    rows.group.show(min(rows.group, key=lambda row: row.name), "пример вычислений")
                self._tabulate_cut_inputs(rows, rows.group)

    def _tabulate_cut_inputs(self, rows: RowSet, group: Rows) -> None:
        """The inputs of the worked and the failing rows, where the note's table of inputs stops short."""
        shown = group.shown()
        cited = [row for row in group if row.name in shown or not all(step.holds for step in row.steps())]
        if set(list(group)[_PRINTED_ROWS:]).isdisjoint(cited):
            return
        symbols = [item.symbol for item in rows.items.values() if item.is_input and item.symbol is not None]
        checks = [column for column in self._columns[rows] if isinstance(column, Check)]
        cited.sort(key=lambda row: (-max((row[check].value for check in checks), default=0), row.name))
        self.sheet.table(
            f"{group.name}_cited_inputs",
            f"Исходные данные определяющих строк таблицы «{group.title}»",
            [group.label, *map(column_heading, symbols)],
            [[row.name, *(row[symbol] for symbol in symbols)] for row in cited],
            ranked=True,
        )

    def _symbol(self, name: str, fields: Described, unit: str, meaning: str = "") -> Symbol:
        python_name = tree.identifier(name)
        while self._python_names.setdefault(python_name, name) != name:
            python_name += "_"
        symbol = Symbol(
            (fields.symbol or name).replace("'", "′"), unit, fields.meaning or meaning, name=python_name
        )
        symbol.key = name
        return symbol

    def _take(self, sheet: Worksheet, given: Given, symbol: Symbol, fields: Described) -> Step:
        conversion(given.symbol.unit, symbol.unit)
        step = sheet.take(given, symbol=symbol)
        step.source = fields.cited
        return step

    def _work(self, item: Item) -> None:
        fields = item.fields
        if isinstance(fields, OwnGiven):
            given = fields.value
            unit = given.symbol.unit if fields.unit is None else fields.unit
            symbol = self._symbol(item.name, fields, unit, given.link.symbol.title if given.link else "")
            item.steps.append(self._take(self.sheet, given, symbol, fields))
            item.symbol = symbol
        elif item.rows and item.is_input:
            self._open(item.rows)
        else:
            if item.rows:
                self._open(item.rows)
                if item.rows.group is None:
                    return  # the table is unreadable, and has been reported
            column = self._look_up(item, fields) if isinstance(fields, OwnLookup) else self._apply(item)
            item.symbol = column.result if isinstance(column, Check) else column
            if item.rows:
                self._columns[item.rows].append(column)

    def _open(self, rows: RowSet) -> None:
        if rows in self._opened:
            return
        self._opened.add(rows)
        columns = {name: fields for name, fields in rows.fields.columns.items() if name in rows.items}
        table = rows.fields.table.rows(list(columns), rows.fields.name_column)
        group = Rows(
            self.sheet,
            rows.name,
            capitalised(rows.fields.name_column),
            rows.fields.title or capitalised(rows.name),
        )
        for line in table:
            group.add(line.name)
        for index, (name, fields) in enumerate(columns.items()):
            givens: list[Given] = [getattr(line, f"column_{index}") for line in table]
            symbol = self._symbol(name, fields, givens[0].symbol.unit if fields.unit is None else fields.unit)
            for row, given in zip(group, givens, strict=True):
                rows.items[name].steps.append(self._take(row, given, symbol, fields))
            rows.items[name].symbol = symbol
        rows.group = group

    def _sheets(self, item: Item) -> Iterable[Worksheet]:
        return item.rows.group if item.rows and item.rows.group is not None else [self.sheet]

    def _apply(self, item: Item) -> Symbol | Check:
        fields = item.fields
        assert isinstance(fields, OwnFormula | OwnCheck)
        node, stand_ins, summed = self._parse(item, fields.units)
        source, empirical = fields.source or USER, fields.units is not None
        definition: Formula
        if isinstance(fields, OwnCheck):
            if not isinstance(node, tree.Compare):
                raise Unreadable("условие проверки — это одно неравенство со знаком <, <=, > или >=")
            if summed is not None:
                raise Unreadable("сумму по строкам вычислите отдельной формулой и проверяйте её результат")
            definition = Check(item.name, item.title, node, source, empirical=empirical)
        else:
            if empirical and fields.unit is None:
                raise Unreadable("у эмпирической формулы укажите поле «единица» («1» для безразмерной)")
            unit = (
                Analysis(strict=True).natural_unit(number_valued(node))
                if fields.unit is None
                else fields.unit
            )
            definition = Formula(
                self._symbol(item.name, fields, unit), number_valued(node), source, empirical=empirical
            )
        for sheet in (*self._sheets(item), *(summed or ())):
            for stand_in, symbol in stand_ins.items():
                if symbol in sheet:
                    sheet.bind(stand_in, sheet[symbol])
        for sheet in self._sheets(item):
            step = (
                sheet.check(definition)
                if isinstance(definition, Check)
                else sheet.compute(definition, over=summed)
            )
            step.details = (step.details or {}) | ({"empirical": True} if empirical else {})
            item.steps.append(step)
        return definition if isinstance(definition, Check) else definition.result

    def _parse(
        self, item: Item, units: dict[str, str] | None
    ) -> tuple[tree.Expr, dict[Symbol, Symbol], Rows | None]:
        """The tree; the stand-ins for symbols in an empirical formula's units; the rows that it sums."""
        symbols = {name: used.symbol for name, used in item.uses.items() if used.symbol is not None}
        stand_ins, summed = {}, set[RowSet]()
        for name in units or ():
            if name not in symbols:
                raise Unreadable(
                    f"в поле «единицы» названа величина «{name}», которой нет в выражении"
                    + suggestion(name, symbols)
                )
        for name, symbol in symbols.items() if units is not None else ():
            assert units is not None
            if name not in units and any(parse_unit(symbol.unit).dimension[:-1]):
                raise Unreadable(f"в поле «единицы» не указано, в какой единице подставлять «{name}»")
            unit = units.get(name, symbol.unit if symbol.unit == "°" else "")
            conversion(symbol.unit, unit)
            symbols[name] = Symbol(symbol.text, unit, symbol.title, name=symbol.name)
            stand_ins[symbols[name]] = symbol

        def lookup(name: str, under_sum: bool) -> Symbol | None:
            rows = item.uses[name].rows if name in item.uses else None
            if under_sum and item.rows:
                raise Unreadable(
                    "сумму по строкам вычислите в общих формулах расчёта и используйте здесь её результат"
                )
            if rows and not item.rows:
                if not under_sum:
                    raise Unreadable(
                        f"у величины «{name}» своё значение в каждой строке; нужна сумма({name}) "
                        f"или наибольшее({name})"
                    )
                summed.add(rows)
            return symbols.get(name)

        node = parse(item.tokens, lookup, self.plan.visible(item))
        if any(isinstance(part, tree.OverRows) for part in node.walk()) and len(summed) != 1:
            raise Unreadable("под суммой должны стоять величины из строк одной таблицы")
        return node, stand_ins, summed.pop().group if summed else None

    def _look_up(self, item: Item, fields: OwnLookup) -> Symbol:
        arguments = []
        for name in fields.arguments:
            used = item.uses.get(name)
            if used is None or used.symbol is None or (used.rows and not item.rows):
                raise Unreadable(
                    f"аргумент «{name}» не определён"
                    + suggestion(name, (item.rows.items if item.rows else {}) | self.plan.common)
                )
            arguments.append(used.symbol)
        if len(arguments) > 2 or len(set(arguments)) < len(arguments):
            raise Unreadable("у таблицы один или два разных аргумента")
        table = fields.points.rows([*fields.arguments, item.name])
        givens = [[getattr(line, f"column_{index}") for index in range(len(arguments) + 1)] for line in table]
        result = self._symbol(
            item.name, fields, givens[0][-1].symbol.unit if fields.unit is None else fields.unit
        )
        prefix = f"{item.rows.name}." if item.rows else ""
        group = Rows(
            self.sheet, f"{prefix}{item.name}.точки", "Точка", f"Табличные значения величины {result}"
        )
        points: dict[tuple[float, ...], float] = {}
        for line in givens:
            *at, value = (
                given.to(symbol.unit) for given, symbol in zip(line, (*arguments, result), strict=True)
            )
            if tuple(at) in points:
                self.sheet.refuse("в таблице повторяется значение аргумента", line[0])
            points[tuple(at)] = value
            # Named in SI, so that retyping the argument in another unit does not rename the point.
            row = group.add(
                "; ".join(
                    exact(float(f"{x * _size(own):.12g}")) for x, own in zip(at, arguments, strict=True)
                )
            )
            for given, symbol in zip(line, (*arguments, result), strict=True):
                self._take(row, given, symbol, fields)
        item.points = [line[result] for line in group]
        # The sentences about a look-up have only its title for their subject.
        named = copy(result)
        named.title = result.title or f"величина {result}"
        lookup = _table_of(named, arguments, points, fields)
        for side in lookup.sides if isinstance(lookup, Grid) else ():
            if side.key in self.plan.visible(item):
                raise Unreadable(f"имя «{side.key}» нужно для интерполяции; назовите ту величину иначе")
        for sheet in self._sheets(item):
            step = sheet.look_up(lookup)
            sheet.bind(result, step)
            item.steps.append(step)
            for own in (step, *(cited for _, cited in step.arguments[1:])):
                own.depends += (group.path + "/*",)
        return result


def _size(symbol: Symbol) -> float:
    return 1.0 if symbol.unit == "°" else parse_unit(symbol.unit).factor


def _table_of(
    result: Symbol, arguments: list[Symbol], points: dict[tuple[float, ...], float], fields: OwnLookup
) -> Table:
    if len(arguments) == 1:
        return Curve(result, arguments[0], [(at[0], value) for at, value in points.items()], fields.cited)
    rows, columns = (sorted({at[axis] for at in points}) for axis in (0, 1))
    if len(rows) * len(columns) > 20 * len(points):
        raise Unreadable("точки таблицы с двумя аргументами должны лежать в узлах прямоугольной сетки")
    cells = {row: [points.get((row, column)) for column in columns] for row in rows}
    return Grid(result, arguments[0], arguments[1], columns, cells, fields.cited)


def own_calculation(sheet: Worksheet, own: Own) -> None:
    plan = Plan(own)
    if not plan.items and not plan.faults:
        sheet.refuse("расчёт пуст: задайте поля «дано», «формулы» или «проверки»")
    _Working(sheet, plan).run()
    final = [item for item in plan.common.values() if isinstance(item.fields, OwnFormula | OwnLookup)]
    results = [sheet[item.symbol].id for item in final[-_LISTED_RESULTS:] if item.symbol is not None]
    checked = any(isinstance(item.fields, OwnCheck) for item in plan.items)
    sheet.fact(task=own.task or "", results=results, checked=checked)


KIND = Kind("Расчёт по формулам автора", Own, own_calculation, "studies/own")
