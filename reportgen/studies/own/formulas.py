"""An own formula or check: from its tokens to a definition of the core, and to steps on the sheet."""

from reportgen.core import Check, Formula, Rows, Symbol, Worksheet
from reportgen.core import expression as tree
from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Unreadable
from reportgen.core.source import USER
from reportgen.core.units import DEGREE, conversion, parse_unit
from reportgen.project.spelling import suggestion
from reportgen.studies.own.functions import number_valued
from reportgen.studies.own.inputs import OwnCheck, OwnFormula
from reportgen.studies.own.parser import parse
from reportgen.studies.own.plan import Item, Plan, RowSet
from reportgen.studies.own.quantities import Symbols


class _Names:
    """What the names in one expression stand for."""

    def __init__(self, item: Item, units: dict[str, str] | None) -> None:
        self.item = item
        self.symbols = {name: used.symbol for name, used in item.uses.items() if used.symbol is not None}
        self.stand_ins: dict[Symbol, Symbol] = {}  # in an empirical formula's units, for the real symbols
        self.summed: set[RowSet] = set()
        if units is not None:
            self._restate_in(units)

    def _restate_in(self, units: dict[str, str]) -> None:
        for name in units:
            if name not in self.symbols:
                raise Unreadable(
                    f"в поле «единицы» названа величина «{name}», которой нет в выражении"
                    + suggestion(name, self.symbols)
                )
        for name, symbol in self.symbols.items():
            if name not in units and any(parse_unit(symbol.unit).dimension[:-1]):
                raise Unreadable(f"в поле «единицы» не указано, в какой единице подставлять «{name}»")
            unit = units.get(name, DEGREE if symbol.unit == DEGREE else "")
            conversion(symbol.unit, unit)
            stand_in = Symbol(symbol.text, unit, symbol.title, name=symbol.name)
            self.symbols[name] = stand_in
            self.stand_ins[stand_in] = symbol

    def find(self, name: str, under_sum: bool) -> Symbol | None:
        """The symbol of a name, if it may be used there."""
        if under_sum and self.item.rows:
            raise Unreadable(
                "сумму по строкам вычислите в общих формулах расчёта и используйте здесь её результат"
            )
        used = self.item.uses.get(name)
        if used and used.rows and not self.item.rows:
            if not under_sum:
                raise Unreadable(
                    f"у величины «{name}» своё значение в каждой строке; нужна сумма({name}) "
                    f"или наибольшее({name})"
                )
            self.summed.add(used.rows)
        return self.symbols.get(name)

    def rows_summed_in(self, node: tree.Expr) -> Rows | None:
        """The one table that the parsed expression sums over, if it has a sum."""
        if not any(isinstance(part, tree.OverRows) for part in node.walk()):
            return None
        if len(self.summed) != 1:
            raise Unreadable("под суммой должны стоять величины из строк одной таблицы")
        return next(iter(self.summed)).group

    def bind_stand_ins(self, sheet: Worksheet) -> None:
        for stand_in, symbol in self.stand_ins.items():
            if symbol in sheet:
                sheet.bind(stand_in, sheet[symbol])


def apply(
    sheet: Worksheet, item: Item, fields: OwnFormula | OwnCheck, plan: Plan, symbols: Symbols
) -> Symbol | Check:
    """Work a formula or a check on each of the item's sheets. Returns what heads its column of results."""
    names = _Names(item, fields.units)
    node = parse(item.tokens, names.find, plan.visible(item))
    summed = names.rows_summed_in(node)
    if isinstance(fields, OwnCheck):
        definition: Formula = _check(item, fields, node, summed)
    else:
        definition = _formula(item, fields, node, symbols)
    for target in (*item.sheets(sheet), *(summed or ())):
        names.bind_stand_ins(target)
    for target in item.sheets(sheet):
        if isinstance(definition, Check):
            step = target.check(definition)
        else:
            step = target.compute(definition, over=summed)
        if definition.empirical:
            step.details = (step.details or {}) | {"empirical": True}
        item.steps.append(step)
    return definition if isinstance(definition, Check) else definition.result


def _check(item: Item, fields: OwnCheck, node: tree.Expr, summed: Rows | None) -> Check:
    if not isinstance(node, tree.Compare):
        raise Unreadable("условие проверки — это одно неравенство со знаком <, <=, > или >=")
    if summed is not None:
        raise Unreadable("сумму по строкам вычислите отдельной формулой и проверяйте её результат")
    return Check(item.name, item.title, node, fields.source or USER, empirical=fields.units is not None)


def _formula(item: Item, fields: OwnFormula, node: tree.Expr, symbols: Symbols) -> Formula:
    is_empirical = fields.units is not None
    if is_empirical and fields.unit is None:
        raise Unreadable("у эмпирической формулы укажите поле «единица» («1» для безразмерной)")
    value = number_valued(node)
    unit = Analysis(strict=True).natural_unit(value) if fields.unit is None else fields.unit
    return Formula(symbols.make(item.name, fields, unit), value, fields.cited, empirical=is_empirical)
