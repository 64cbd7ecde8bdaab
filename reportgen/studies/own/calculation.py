"""Works an own calculation through the same core as the norms."""

from reportgen.core import Check, Symbol, Worksheet
from reportgen.core.errors import Fault, InputError, Unreadable
from reportgen.project import Kind
from reportgen.project.model import Reported
from reportgen.studies.own.formulas import apply
from reportgen.studies.own.inputs import Own, OwnCheck, OwnFormula, OwnGiven, OwnLookup
from reportgen.studies.own.lookups import look_up
from reportgen.studies.own.plan import Item, Plan
from reportgen.studies.own.quantities import Symbols, take_given
from reportgen.studies.own.rows import close_rows, open_rows
from reportgen.studies.own.traps.inspector import Inspector

_LISTED_RESULTS = 12


class _Working:
    """Works every item that it can, so that one run lists all the faults."""

    def __init__(self, sheet: Worksheet, plan: Plan) -> None:
        self.sheet, self.plan = sheet, plan
        self.symbols = Symbols()
        self.inspector = Inspector(sheet, plan)
        self.has_reported_faults = False  # they are already in the context

    def run(self) -> None:
        ordered = self.plan.order()
        for item in ordered:
            if all(used.symbol is not None for used in item.uses.values()):
                self._attempt(item)
        if self.plan.faults or self.has_reported_faults:
            raise InputError(self.plan.faults)
        self.inspector.after_all(ordered)
        for rows in self.plan.row_sets:
            close_rows(self.sheet, rows)

    def _attempt(self, item: Item) -> None:
        try:
            self._work(item)
            self.inspector.after_item(item)
        except Unreadable as error:
            item.symbol = None
            self.plan.faults.append(Fault(str(error), item.origin))
        except InputError as error:
            # A formula that fails points at itself, not at the first value that it uses.
            if (item.is_formula or item.is_check) and not item.lacks_its_table:
                self.plan.faults += [Fault(fault.message, item.origin) for fault in error.faults]
            else:
                self.plan.faults += error.faults
        except Reported:
            self.has_reported_faults = True

    def _work(self, item: Item) -> None:
        if item.rows:
            open_rows(self.sheet, item.rows, self.symbols)
        if item.lacks_its_table:
            return  # the table is unreadable, and has been reported
        match item.fields:
            case OwnGiven() as given:
                take_given(self.sheet, item, given, self.symbols)
            case OwnLookup() as lookup:
                _keep(item, look_up(self.sheet, item, lookup, self.plan, self.symbols))
            case OwnFormula() | OwnCheck() as formula:
                _keep(item, apply(self.sheet, item, formula, self.plan, self.symbols))


def _keep(item: Item, result: Symbol | Check) -> None:
    item.symbol = result.result if isinstance(result, Check) else result
    if item.rows:
        item.rows.results.append(result)


def own_calculation(sheet: Worksheet, fields: Own) -> None:
    """Work the engineer's inputs, tables, formulas and checks, and name the results for the conclusion."""
    plan = Plan(fields)
    if not plan.items and not plan.faults:
        sheet.refuse("расчёт пуст: задайте поля «дано», «формулы» или «проверки»")
    _Working(sheet, plan).run()
    computed = [item for item in plan.common.values() if not (item.is_input or item.is_check)]
    results = [item.steps[0].id for item in computed[-_LISTED_RESULTS:]]
    used = {operand for item in plan.items for operand in item.uses.values()}
    for item in computed[-_LISTED_RESULTS:]:
        if item not in used:
            sheet.result(item.steps[0])
    sheet.fact(task=fields.task or "", results=results, checked=any(item.is_check for item in plan.items))


KIND = Kind("Расчёт по формулам автора", Own, own_calculation, "studies/own")
