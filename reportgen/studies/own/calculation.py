"""Works an own calculation through the same core as the norms."""

from reportgen.core import Worksheet, numerics
from reportgen.core.errors import Fault
from reportgen.project import Kind
from reportgen.project.spelling import suggestion
from reportgen.studies.own.exclusions import state_exclusions
from reportgen.studies.own.inputs import Body
from reportgen.studies.own.items import Item
from reportgen.studies.own.methods import Own
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.working import Working

_LISTED_RESULTS = 12


def _named_results(body: Body, plan: Plan) -> list[Item]:
    values = {name: item for name, item in plan.common.items() if item.has_value and not item.parameters}
    quantities = {name: item for name, item in values.items() if not item.is_check}
    for name in body.results or ():
        if name not in quantities:
            problem = f"среди общих величин расчёта нет «{name}»" + suggestion(name, quantities)
            plan.faults.append(Fault(problem, body.place("results")))
    return [quantities[name] for name in body.results or () if name in quantities]


def own_calculation(sheet: Worksheet, fields: Own) -> None:
    """Work the engineer's inputs, tables, formulas and checks, and name the results for the conclusion."""
    plan, method = Plan(fields), fields.method
    if not plan.items and not plan.faults:
        sheet.refuse("расчёт пуст: задайте поля «дано», «формулы» или «проверки»")
    for name, table in (fields.data or {}).items():
        wanted = [rows.name for rows in plan.row_sets if rows.opening and rows.opening.in_method]
        if name not in wanted:
            plan.faults.append(Fault("у методики нет такой таблицы" + suggestion(name, wanted), table.origin))
    of_method = _named_results(method.body, plan) if method else []
    plan.results = list(dict.fromkeys(_named_results(fields, plan) or of_method))
    with numerics.allowance():
        Working(sheet, plan).run()
    state_exclusions(sheet, plan)
    results = plan.results or [item for item in plan.common.values() if item.is_computed][-_LISTED_RESULTS:]
    used = {operand for item in plan.items for operand in item.operands() if item.symbol is not None}
    selected = [item for item in plan.selections if not item.rows]
    for item in plan.results or [*selected, *(item for item in results if item not in used)]:
        sheet.result(item.steps[0])
    sheet.fact(
        results=[item.steps[0].id for item in (results if plan.results else [*selected, *results])],
        checked=any(item.is_check for item in plan.items),
        task=fields.task or "",
    )
    if not results and not any(item.is_check for item in plan.items):
        sheet.fact(tables=[f"{sheet.path}/{rows.name}_summary" for rows in plan.row_sets if rows.results])
    if method:
        task, title = method.body.task, method.body.title
        sheet.fact(task=fields.task or task or "", method=title or method.name, method_digest=method.digest)
        if method.body.version:
            sheet.fact(method_version=method.body.version)


KIND = Kind("Расчёт по формулам автора", Own, own_calculation, "studies/own")
