"""What is given or computed and never checked, and checks that check nothing."""

from collections.abc import Iterator

from reportgen.core import Omission, Step, Symbol
from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import finite
from reportgen.core.source import USER
from reportgen.core.syntax import to_python
from reportgen.core.units import convert, parse_unit
from reportgen.project.spelling import fold
from reportgen.studies.own.inputs import OwnRange
from reportgen.studies.own.items import Item
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.traps.doubts import Doubt, Doubts, Weight
from reportgen.studies.own.traps.units import as_written


def idle_check(check: Item) -> Iterator[Doubt]:
    """The doubt about a check whose verdict does not depend on what it should check."""
    step = check.steps[0]
    assert step.form
    demand, limit = (as_written(side.node) for side in step.form.sides)
    if not check.uses:
        yield Doubt("сравниваются только числа, и от исходных данных её итог не зависит", Weight.WARNING)
    elif set(_bounds(demand, "min", step)) & set(_bounds(limit, "max", step)):
        yield Doubt("величина сравнивается сама с собой, и итог не зависит от её значения")
    elif check.rows and not any(map(_varies_by_row, check.uses.values())):
        yield Doubt(f"нет ни одной величины из таблицы «{check.rows.name}», и её строки не проверяются")


def _behind_names(node: tree.Expr, step: Step) -> tuple[tree.Expr, Step]:
    """What a lone name stands for, through any formulas that only rename it, and the step that has it."""
    while isinstance(node, Symbol):
        cited = next((cited for symbol, cited in step.arguments if symbol is node), None)
        if cited is None or cited.form is None or cited.general or cited.source.reading != "user":
            break
        if "empirical" in (cited.details or {}):
            break
        node, step = as_written(cited.form.node), cited
    return node, step


def _bounds(side: tree.Expr, function: str, step: Step) -> Iterator[tuple[str, ...]]:
    """The side and, if it is that min or max, its arguments; each as its text and the ids that it cites."""
    node, owner = _behind_names(side, step)
    terms = [(node, owner)]
    if isinstance(node, tree.Call) and node.function == function:
        terms += [_behind_names(part, owner) for part in node.parts]
    for term, holder in terms:
        ids = {symbol: cited.id for symbol, cited in holder.arguments}
        if term.symbols():
            yield (to_python(term, written=True), *(ids[symbol] for symbol in term.symbols()))


def _varies_by_row(item: Item) -> bool:
    return any(used.rows and _starts_a_row(used) for used in _behind([item], through_sums=False))


def _starts_a_row(item: Item) -> bool:
    return item.is_input or isinstance(item.fields, OwnRange) or bool(item.earlier)


def _behind(items: list[Item], through_sums: bool = True) -> set[Item]:
    """The items and all that they rest on."""
    found, queue = set(items), list(items)
    for item in queue:
        if through_sums or item.rows:
            fresh = [used for used in item.operands() if used not in found]
            found.update(fresh)
            queue += fresh
    return found


def tell_unused(plan: Plan, doubts: Doubts) -> None:
    """Say what nothing uses. That is an omission, which a link from another calculation lifts."""
    used = {operand for item in plan.items for operand in item.operands()} | {*plan.results}
    checks = [item for item in plan.items if item.is_check]
    checked = _behind(checks)
    for item in plan.items:
        is_value = item.is_input or item.is_computed or item.parameters
        only_describes = item.is_text and (item.rows or item.uses)
        is_judged = item.rows and item.rows.fields.worst_by == item.name
        if item in used or not is_value or only_describes or is_judged or doubts.reason(item):
            continue
        if reason := _why_it_matters(item, checks, checked):
            omission = Omission(f"unused/{item.path}", f"влияние величины «{item.name}»", reason, USER)
            doubts.sheet.omit(omission, unless_used=item.steps)
    for index, (name, scope) in enumerate(plan.scopes.items()):
        if "checks" in scope.places and not scope.checks:
            doubts.sheet.omit(Omission(f"empty/{index}", f"условия {name}", "поле «проверки» пусто", USER))


def _why_it_matters(item: Item, checks: list[Item], checked: set[Item]) -> str:
    """Why an item that nothing uses is not simply a final result; empty if it may be one."""
    if item.parameters:
        return "функция задана, но нигде не вызывается"
    if item.is_input:
        where = f"столбец таблицы «{item.rows.name}» заполнен" if item.rows else "значение задано"
        return f"{where}, но в расчёте не используется"
    if not checks or item.is_text:
        return ""
    assert item.symbol is not None
    if not item.is_formula:
        return "она взята по таблице, но в формулах и проверках не используется"
    # A utilisation is made of what the checks use; a forgotten factor brings inputs of its own.
    if not item.symbol.unit and any(used.is_input for used in _behind([item]) - checked):
        return "этот коэффициент вычислен, но в формулах и проверках не используется"
    for check in checks:
        if rival := _fails_in_place_of(item, check):
            return (
                f"она вычислена, но не используется, а с ней вместо «{rival.name}» "
                f"условие «{check.title}» не выполнялось бы"
            )
    return ""


def _fails_in_place_of(item: Item, check: Item) -> Item | None:
    """The operand of a check that the item is named like, if with the item the check would fail."""
    if item.rows and item.rows is not check.rows:
        return None
    assert item.symbol is not None
    unit = item.symbol.unit
    for rival in check.uses.values():
        if rival.symbol is None or rival.is_text:
            continue
        same_quantity = parse_unit(rival.symbol.unit).dimension == parse_unit(unit).dimension
        same_letter = fold(rival.name[0]) == fold(item.name[0])
        if same_quantity and same_letter and _is_like(item, rival, check):
            for sheet, step in zip(check.on, check.steps, strict=True):
                value = sheet[item.symbol].value
                if step.holds and _fails_with(step, rival.symbol.name, value, unit):
                    return rival
    return None


def _is_like(item: Item, rival: Item, check: Item) -> bool:
    """M_2 is like M and not like M_u: of two namesakes, it is the one with which it shares more inputs."""

    def shared(other: Item) -> int:
        return len(_behind([item]) & _behind([other]))

    return shared(rival) == max(map(shared, check.uses.values()))


def _fails_with(step: Step, name: str, value: float, unit: str) -> bool:
    assert step.form
    values = {
        symbol.name: convert(value, unit, symbol.unit) if symbol.name == name else cited.to(symbol.unit)
        for symbol, cited in step.arguments
    }
    try:
        return not finite(step.form.scalar, values)
    except Unreadable:
        return False
