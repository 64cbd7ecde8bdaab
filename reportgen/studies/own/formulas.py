"""An own formula, check or look-up: parsed once, then worked on each of its sheets."""

from __future__ import annotations

from typing import cast

from reportgen.core import Check, Formula, Step, Symbol, Worksheet
from reportgen.core import expression as tree
from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Unreadable
from reportgen.core.markup import listed
from reportgen.core.source import USER
from reportgen.core.step import Decision
from reportgen.core.syntax import formula_mark
from reportgen.core.units import conversion, unit_factors
from reportgen.project.spelling import suggestion
from reportgen.studies.own.digits import keep_decimals
from reportgen.studies.own.display import Display
from reportgen.studies.own.functions import number_valued, truth_valued
from reportgen.studies.own.inputs import OwnCheck, OwnFormula, OwnLookup
from reportgen.studies.own.items import Item
from reportgen.studies.own.meanings import Names, table_call
from reportgen.studies.own.nodes import Word, WordChoice, is_plain
from reportgen.studies.own.parser import parse
from reportgen.studies.own.phrases import is_call_of
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.quantities import Symbols
from reportgen.studies.own.rounding import ROUNDING
from reportgen.studies.own.settling import Settler, Workshop


class Task:
    """`heading` is what heads the item's column of results."""

    heading: Symbol | Check

    def __init__(self, item: Item, names: Names, symbols: Symbols) -> None:
        self.item, self.names = item, names
        self.workshop = Workshop(names, symbols)

    def work(self, sheet: Worksheet) -> None:
        """Log the item's step on one sheet."""
        raise NotImplementedError

    def finish(self, sheet: Worksheet) -> None:
        """Say what is to be said once every row is worked."""

    def _settler(self, sheet: Worksheet) -> Settler:
        for target in (sheet, *(self.workshop.summed or ())):
            self.names.bind_stand_ins(target)
        return Settler(self.workshop, sheet)


def _whole_text(item: Item) -> str:
    """The expression and the functions that it calls, so that a change to any of their branches is seen."""
    words = " ".join(f"{token.text} {token.unit}".strip() for token in item.tokens)
    return "; ".join([words, *(_whole_text(used) for used in item.uses.values() if used.parameters)])


class FormulaTask(Task):
    def __init__(self, item: Item, fields: OwnFormula, plan: Plan, symbols: Symbols) -> None:
        super().__init__(item, Names(item, plan, fields.units), symbols)
        if self.names.is_empirical and fields.unit is None:
            raise Unreadable("у эмпирической формулы укажите поле «единица» («1» для безразмерной)")
        if is_call_of(item.tokens, ROUNDING):
            self.names.rounding_unit = fields.unit
        self.node = number_valued(self.names.read(item.tokens))
        self.workshop.summed = self.names.rows_summed_in(self.node)
        unit = self.names.unit_of(self.node) if fields.unit is None else fields.unit
        self.heading = item.symbol = self.symbol = symbols.make(item.name, fields, unit)
        self.formula = Formula(self.symbol, self.node, fields.cited, empirical=self.names.is_empirical)
        self.is_plain = is_plain(self.node)
        self.details: dict[str, object] = {"empirical": True} if self.names.is_empirical else {}
        if self.is_plain:
            self.formula.form  # noqa: B018  a wrong dimension is a fault of the formula, not of its first row
        elif not self.names.is_empirical:
            Analysis(strict=True).to_unit(self.node, unit)
        if not self.is_plain:
            self.details["typed"] = _whole_text(item)
        if fields.unit is None and (customary := _customary(self.node, unit)) != unit:
            self.details["default_unit"] = customary

    def work(self, sheet: Worksheet) -> None:
        settler = self._settler(sheet)
        if self.is_plain:
            step = sheet.compute(self.formula, over=self.workshop.summed)
            keep_decimals(step)
        else:
            step = settler.value(self.node, self.symbol, self.formula.source, self.formula.empirical)
        if self.details:
            step.details = (step.details or {}) | self.details
        self.item.keep(sheet, step)


def _customary(node: tree.Expr, unit: str) -> str:
    """The unit that the API gives such a value in. It does not follow the operands."""
    customary = Analysis(strict=True).natural_unit(node)
    is_new = any(name in ("К", "об") for name, _ in unit_factors(unit))
    try:
        conversion(unit, customary)
    except Unreadable:
        return unit
    return unit if is_new else customary


class WordTask(Task):
    """A formula whose value is one of some texts."""

    def __init__(self, item: Item, fields: OwnFormula, plan: Plan, symbols: Symbols) -> None:
        super().__init__(item, Names(item, plan), symbols)
        self.node, self.source = self.names.read(item.tokens), fields.cited
        self.workshop.summed = self.names.rows_summed_in(self.node)
        for condition in self.node.parts[1::2]:
            Analysis(strict=True).term(condition)
        self.heading = item.symbol = self.symbol = symbols.word(item.name, fields)
        item.is_text = True

    def work(self, sheet: Worksheet) -> None:
        settler, parts = self._settler(sheet), self.node.parts
        settler.accumulate(self.node)
        branches = zip(parts[:-1:2], parts[1::2], strict=True)
        word = next((word for word, condition in branches if settler.holds(condition)), parts[-1])
        assert isinstance(word, Word)
        value = cast(float, settler.text_of(word))
        step = Step(f"{sheet.path}/{self.symbol.key}", "constant", self.symbol, value, self.source)
        step.depends, step.details = (
            tuple(cause.id for cause in settler.causes),
            {"typed": _whole_text(self.item)},
        )
        self.item.keep(sheet, settler.grounded(sheet.log(step)))


def formula_task(item: Item, fields: OwnFormula, plan: Plan, symbols: Symbols) -> Task:
    """Only a lone «если» can give a text."""
    may_be_text = fields.units is None and is_call_of(item.tokens, ("если", "if"))
    is_text = may_be_text and isinstance(Names(item, plan).read(item.tokens), WordChoice)
    return (WordTask if is_text else FormulaTask)(item, fields, plan, symbols)


class LookupTask(Task):
    """The value of a table at the quantities that its arguments are named after."""

    def __init__(self, item: Item, fields: OwnLookup, plan: Plan, symbols: Symbols) -> None:
        super().__init__(item, Names(item, plan), symbols)
        assert item.table
        self.node = table_call(item, list(map(self.names.quantity, fields.arguments)))
        self.heading = item.symbol = self.symbol = item.table.result
        self.source = fields.cited
        if sum(side.is_interpolated for side in item.table.sides) == 2:
            for name in (f"{self.symbol.name}_below", f"{self.symbol.name}_above"):
                if name in plan.visible(item):
                    raise Unreadable(f"имя «{name}» нужно для интерполяции; назовите ту величину иначе")

    def work(self, sheet: Worksheet) -> None:
        self.item.keep(sheet, self._settler(sheet).value(self.node, self.symbol, self.source))


def vet_arguments(item: Item, fields: OwnLookup, plan: Plan) -> None:
    """A table that has a value of its own needs a quantity for each argument."""
    for name in fields.arguments:
        used = item.uses.get(name)
        if used is None or used.symbol is None or (used.rows and not item.rows):
            known = (item.rows.items if item.rows else {}) | plan.common
            raise Unreadable(f"аргумент «{name}» не определён" + suggestion(name, known))


class CheckTask(Task):
    def __init__(self, item: Item, fields: OwnCheck, plan: Plan, symbols: Symbols) -> None:
        super().__init__(item, Names(item, plan, fields.units), symbols)
        self.source, self.of_model = fields.source or USER, bool(fields.of_model)
        self.node = self._comparison()
        self.workshop.summed = self.names.rows_summed_in(self.node)
        self.heading = self.check = self._check(self.node)
        item.symbol = self.check.result
        self.is_plain = is_plain(self.node) and self.workshop.summed is None
        if not self.names.is_empirical:
            Analysis(strict=True).term(self.node)
        self.guard: tree.Expr | None = None
        if "при" in item.more:
            names = Names(item, plan)
            self.guard = truth_valued(names.read(item.more["при"]))
            Analysis(strict=True).term(self.guard)
            self.of_guard = Workshop(names, symbols, names.rows_summed_in(self.guard), mark="при ")
        self.skipped: list[str] = []

    def _comparison(self) -> tree.Compare:
        node = self.names.read(self.item.tokens)
        if not isinstance(node, tree.Compare) or node.operator == "!=":
            raise Unreadable(
                "условие проверки — это неравенство чисел со знаком <, <=, > или >=, двойное неравенство "
                "или равенство; то, при чём проверка нужна, пишется в поле «при»"
            )
        if "допуск" not in self.item.more:
            return node
        if node.operator != "==":
            raise Unreadable("поле «допуск» бывает только у равенства")
        left, right = node.parts
        tolerance = number_valued(self.names.read(self.item.more["допуск"]))
        is_share = isinstance(tolerance, tree.Num | Symbol) and tolerance.unit == "%"
        compares_percent = not self.names.unit_of(left) and any(used.unit == "%" for used in node.symbols())
        if is_share and not compares_percent:
            if any(isinstance(side, tree.Num) and not side.value for side in node.parts):
                raise Unreadable("у равенства нулю допуск задаётся величиной, а не процентами")
            tolerance = tolerance * tree.Call((abs(left), abs(right)), "max")
        return abs(left - right) <= tolerance

    def _check(self, node: tree.Expr) -> Check:
        assert isinstance(node, tree.Compare)
        return Check(
            self.item.name,
            self.item.title,
            node,
            self.source,
            empirical=self.names.is_empirical,
            of_model=self.of_model,
        )

    def work(self, sheet: Worksheet) -> None:
        settler, check = self._settler(sheet), self.check
        if not self.is_plain:
            settler.accumulate(self.node)
        if self.guard is not None:
            guard = Settler(self.of_guard, sheet)
            guard.accumulate(self.guard)
            if not guard.holds(self.guard):
                self._skip(sheet, guard)
                return
            settler.causes, settler.words = guard.causes, guard.words
        if not self.is_plain:
            node = settler.without_sums(settler.plain(self.node))
            check = self.workshop.once(tree.structure(node), lambda: self._check(node))
            check.result = self.check.result
        step = settler.grounded(sheet.check(check, because=settler.causes))
        details = step.details = step.details or {}
        if self.names.is_empirical:
            details["empirical"] = True
        if not self.is_plain:
            details["typed"] = _whole_text(self.item)
        self.item.keep(sheet, step)

    def _skip(self, sheet: Worksheet, guard: Settler) -> None:
        self.skipped.append(sheet.name)
        if not self.item.rows:
            words = f"; здесь {' и '.join(guard.words)}" if guard.words else ""
            decisions = [cause for cause in guard.causes if isinstance(cause, Decision)]
            text = (
                f"Условие «{self.item.title}» не проверяется: оно нужно, только если {self._when()}{words}."
            )
            sheet.restrict(text, because=decisions)

    def _when(self) -> str:
        return formula_mark(parse(self.item.more["при"], Display.of(self.item)))

    def finish(self, sheet: Worksheet) -> None:
        if not self.skipped:
            return
        if self.item.rows:
            rows = listed([f"«{name}»" for name in self.skipped])
            where = (
                f"в {'строках' if self.skipped[1:] else 'строке'} {rows}"
                if self.item.steps
                else "ни в одной строке"
            )
            sheet.restrict(
                f"Условие «{self.item.title}» нужно, только если {self._when()}, и не проверяется {where}."
            )
        if not self.item.steps:
            waived = sheet.journal.facts.setdefault("waived", [])
            waived.append(self.item.title)
