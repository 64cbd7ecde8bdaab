"""The record of one step: its fields, and its numbers as the note prints them."""

import math
from functools import lru_cache

from reportgen.core.evaluation import TIE, Evaluator, Values, choose_branches, evaluator, reasons
from reportgen.core.expression import Call, Cases, Compare, Expr, Num, Symbol
from reportgen.core.formula import Form
from reportgen.core.numbers import DIGITS, exact
from reportgen.core.packing import Fields
from reportgen.core.records import SourceData
from reportgen.core.rounding import Operand, gives, print_operands, print_sides
from reportgen.core.step import Step
from reportgen.core.syntax import from_problem, from_python, to_python
from reportgen.core.units import is_decimal


def outline(step: Step, source: SourceData) -> Fields:
    """A record without printed numbers, which is all that a row of a table needs."""
    record: Fields = {
        "id": step.id,
        "kind": step.kind,
        "symbol": step.symbol.text,
        "title": step.symbol.title,
        "value": step.value,
        "unit": step.symbol.unit,
        "source": source,
    }
    if step.origin:
        record["file"], record["line"], record["field"] = step.origin
    if step.exact:
        record["exact"] = True
    elif step.symbol.decimals is not None:
        record["decimals"] = step.symbol.decimals
    elif step.symbol.digits != DIGITS:
        record["digits"] = step.symbol.digits
    if step.form:
        record["expression"] = step.form.expression
        if (written := (step.general or step.form).written) != step.form.expression:
            record["written"] = written
    if step.details:
        record.update(step.details)
    if step.kind == "check":
        record["holds"] = bool(step.holds)
    if step.depends:
        record["depends"] = list(step.depends)
    if step.arguments:
        record["arguments"] = {symbol.name: _argument(symbol, cited) for symbol, cited in step.arguments}
    elif step.form:
        record["arguments"] = {}
    return record


def _argument(symbol: Symbol, cited: Step) -> Fields:
    argument = {"id": cited.id, "unit": symbol.unit}
    if symbol.text != cited.symbol.text:
        argument |= {"symbol": symbol.text, "title": symbol.title}
    return argument


def _operand(symbol: Symbol, cited: Step) -> Operand:
    value = cited.to(symbol.unit)
    is_exact = cited.exact and is_decimal(cited.symbol.unit, symbol.unit)
    decimals = cited.symbol.decimals if cited.symbol.unit == symbol.unit else None
    return Operand(value, cited.symbol.digits, is_exact, decimals)


def _both(node: Expr) -> dict[str, str]:
    return {"written": to_python(node, written=True), "expression": to_python(node)}


def _grounds(step: Step, record: Fields, values: Values) -> list[Evaluator]:
    """Log which branch applies and why; returns the tests that the printed operands must pass too."""
    why: list[Compare] = []
    if "band" in record:
        symbols = {used.name: Symbol(used.text, "", "", name=used.name) for used, _ in step.arguments}
        return [evaluator(from_python(test, symbols)) for test in record["band"]]
    if step.form and step.kind == "condition":
        why += reasons(choose_branches(step.form.node, values, why), values)
        record["branch"] = {"conditions": [_both(reason) for reason in why]}
    elif step.form and _has_cases(step.form):
        chosen = _both(choose_branches(step.form.node, values, why))
        if step.general:
            chosen["written"] = step.general.written
        record["branch"] = chosen | {"conditions": [] if step.general else [_both(reason) for reason in why]}
    return [evaluator(reason) for reason in why]


@lru_cache(maxsize=1024)
def _has_cases(form: Form) -> bool:
    return any(isinstance(node, Cases) for node in form.node.walk())


def _lone(side: Form) -> Expr:
    """One side of a check, without its conversion to degrees."""
    if isinstance(side.node, Call) and side.node.function == "degrees":
        return side.node.parts[0]
    return side.node


def _side(side: Form, value: float, operands: dict[str, Operand]) -> Operand:
    node = _lone(side)
    if isinstance(node, Symbol):
        return operands[node.name]
    if isinstance(node, Num):
        return Operand(node.value, DIGITS, True)
    return Operand(value, DIGITS, False)


def _finish_check(
    step: Step, record: Fields, operands: dict[str, Operand], tests: list[Evaluator]
) -> dict[str, str]:
    assert step.form and isinstance(step.form.node, Compare)
    form, sign = step.form, step.form.node.operator.replace(">", "<")
    demand, limit, used = print_sides(
        _side(form.sides[0], record["demand"], operands),
        _side(form.sides[1], record["limit"], operands),
        sign,
        step.holds,
    )
    record |= {"printed": used.text, "printed_demand": demand.text, "printed_limit": limit.text}
    lines = list(zip(form.sides, (demand, limit), strict=True))
    for side, printed in lines:
        if isinstance(node := _lone(side), Symbol):
            operands[node.name] = Operand(printed.value, DIGITS, True)
    tied = math.isclose(record["demand"], record["limit"], rel_tol=TIE)

    def reads_true(values: Values) -> bool:
        """Rounded operands must not bring the sides to a tie, which calculators would settle differently."""
        left, right = (side.scalar(values) for side in form.sides)
        return bool(form.scalar(values) == step.holds) and (
            tied or not math.isclose(left, right, rel_tol=TIE)
        )

    texts = print_operands(
        operands,
        lambda values: (
            reads_true(values)
            and all(test(values) for test in tests)
            and all(gives(side.scalar, values, printed) for side, printed in lines)
        ),
    )
    return texts | {
        node.name: printed.text for side, printed in lines if isinstance(node := _lone(side), Symbol)
    }


def _reproduces(step: Step, record: Fields) -> Evaluator:
    """The test that printed operands give the printed result."""
    result = step.rounded()
    symbols = {symbol.name: symbol for symbol, _ in step.arguments}
    line = step.form.scalar if step.form else evaluator(from_python(record["expression"], symbols))
    return lambda printed: gives(line, printed, result) or step.exact


def _integrates(step: Step, record: Fields) -> Evaluator:
    """The test that an integral over the printed operands gives the printed result."""
    problem = from_problem(record["written"], {symbol.name: symbol for symbol, _ in step.arguments})
    if problem.with_factors() is None or not step.rounded().step:
        return lambda _: True
    return lambda printed: gives(problem.evaluator(), printed, step.rounded())


def _printed(step: Step) -> str:
    if isinstance(step.value, str):
        return step.value
    if isinstance(step.value, bool):
        return "да" if step.value else "нет"
    return exact(step.value) if step.exact else step.rounded().text


def in_full(step: Step, source: SourceData) -> Fields:
    """A record with its printed result and its printed operands."""
    record = outline(step, source)
    record["printed"] = _printed(step)
    if not step.arguments and step.kind != "check":
        return record
    operands = {symbol.name: _operand(symbol, cited) for symbol, cited in step.arguments}
    values = {name: operand.value for name, operand in operands.items()}
    tests = _grounds(step, record, values)
    if step.kind == "check":
        texts = _finish_check(step, record, operands, tests)
    else:
        if "expression" in record and step.kind != "condition":
            tests.append(_reproduces(step, record))
        elif step.kind == "solver" and "terms" not in record:
            tests.append(_integrates(step, record))
        texts = print_operands(operands, lambda printed: all(test(printed) for test in tests))
    for name, argument in record["arguments"].items():
        argument["value"], argument["printed"] = values[name], texts[name]
    return record
