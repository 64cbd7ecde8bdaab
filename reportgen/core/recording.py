"""Turns a finished worksheet into the records of the log."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from reportgen.core.evaluation import TIE, Evaluator, Values, choose_branches, evaluator, reasons
from reportgen.core.expression import Call, Cases, Compare, Expr, Num, Symbol
from reportgen.core.formula import Form, Record
from reportgen.core.numbers import DIGITS, exact, rounded
from reportgen.core.omissions import Omitted
from reportgen.core.packing import pack
from reportgen.core.rounding import Operand, gives, print_operands, print_sides
from reportgen.core.rows import Rows
from reportgen.core.source import Document, Source
from reportgen.core.step import Passage, Step
from reportgen.core.syntax import from_python, to_python
from reportgen.core.units import is_decimal
from reportgen.core.worksheet import Worksheet


def _outline(step: Step, source: dict[str, str]) -> Record:
    """A record without printed numbers, which is all that a row of a table needs."""
    symbol = step.symbol
    record: Record = {
        "id": step.id,
        "kind": step.kind,
        "symbol": symbol.text,
        "title": symbol.title,
        "value": step.value,
        "unit": symbol.unit,
        "source": source,
    }
    if step.origin:
        record["file"], record["line"], record["field"] = step.origin
    if step.exact:
        record["exact"] = True
    elif symbol.digits != DIGITS:
        record["digits"] = symbol.digits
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
        record["arguments"] = {own.name: _argument(own, cited) for own, cited in step.arguments}
    elif step.form:
        record["arguments"] = {}
    return record


def _argument(symbol: Symbol, cited: Step) -> Record:
    argument = {"id": cited.id, "unit": symbol.unit}
    if symbol.text != cited.symbol.text:
        argument |= {"symbol": symbol.text, "title": symbol.title}
    return argument


def _operand(symbol: Symbol, cited: Step) -> Operand:
    value = cited.to(symbol.unit)
    return Operand(value, cited.symbol.digits, cited.exact and is_decimal(cited.symbol.unit, symbol.unit))


def _both(node: Expr) -> dict[str, str]:
    return {"written": to_python(node, written=True), "expression": to_python(node)}


def _grounds(step: Step, record: Record, values: Values) -> list[Evaluator]:
    """Log which branch applies and why; returns the tests that the printed operands must pass too."""
    why: list[Compare] = []
    if "band" in record:
        symbols = {own.name: Symbol(own.text, "", "", name=own.name) for own, _ in step.arguments}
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
    return (
        side.node.parts[0] if isinstance(side.node, Call) and side.node.function == "degrees" else side.node
    )


def _finish_check(
    step: Step, record: Record, operands: dict[str, Operand], tests: list[Evaluator]
) -> dict[str, str]:
    assert step.form and isinstance(step.form.node, Compare)
    form, sides = step.form, []
    for side, value in zip(form.sides, (record["demand"], record["limit"]), strict=True):
        node = _lone(side)
        if isinstance(node, Symbol):
            sides.append(operands[node.name])
        else:
            sides.append(
                Operand(node.value, DIGITS, True) if isinstance(node, Num) else Operand(value, DIGITS, False)
            )
    demand, limit, used = print_sides(
        sides[0], sides[1], step.form.node.operator.replace(">", "<"), step.holds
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


def _finish(step: Step, record: Record) -> Record:
    """Add the printed result and the printed operands."""
    if isinstance(step.value, str | bool):
        record["printed"] = step.value if isinstance(step.value, str) else ("да" if step.value else "нет")
    else:
        result = rounded(step.value, step.symbol.digits)
        record["printed"] = exact(step.value) if step.exact else result.text
    if not step.arguments and step.kind != "check":
        return record
    operands = {own.name: _operand(own, cited) for own, cited in step.arguments}
    values = {name: operand.value for name, operand in operands.items()}
    tests = _grounds(step, record, values)
    if step.kind == "check":
        texts = _finish_check(step, record, operands, tests)
    else:
        if "expression" in record and step.kind != "condition":
            symbols = {own.name: own for own, _ in step.arguments}
            line = step.form.scalar if step.form else evaluator(from_python(record["expression"], symbols))
            tests.append(lambda printed: gives(line, printed, result) or step.exact)
        texts = print_operands(operands, lambda printed: all(test(printed) for test in tests))
    for name, argument in record["arguments"].items():
        argument["value"], argument["printed"] = values[name], texts[name]
    return record


class Recorder:
    """Collects the documents that the records cite on the way."""

    def __init__(self) -> None:
        self.documents: dict[Document, None] = {}
        self._sources: dict[int, dict[str, str]] = {}

    def _source(self, source: Source) -> dict[str, str]:
        if id(source) not in self._sources:
            self._sources[id(source)] = source.to_log()
            if source.document:
                self.documents[source.document] = None
        return self._sources[id(source)]

    def _passage(self, passage: Passage) -> Record:
        source = {"source": self._source(passage.source)} if passage.source else {}
        return {"id": passage.id, "kind": passage.kind, **passage.fields, **source}

    def omitted(self, calculation: str, omitted: Omitted) -> Record:
        """The record of something that a calculation did not check."""
        omission = omitted.omission
        record = {
            "id": f"{calculation}/omitted/{omission.name}",
            "kind": "omitted",
            "title": omission.title,
            "reason": omission.reason,
            "source": self._source(omission.source),
        }
        rows = list(dict.fromkeys(omitted.rows))
        return record | {"label": omitted.label, "rows": rows} if rows else record

    def records(
        self, sheet: Worksheet, context: dict[str, Any] | None = None, level: int = 0
    ) -> Iterator[Record]:
        """`context` marks records with their row and case; `level` is the depth of headings."""
        context = context or {}
        for entry in sheet.entries:
            if isinstance(entry, Step):
                yield _finish(entry, _outline(entry, self._source(entry.source))) | context
            elif isinstance(entry, Passage):
                yield (
                    self._passage(entry)
                    | context
                    | ({"level": level} if entry.fields.get("role") == "heading" else {})
                )
            elif isinstance(entry, Rows):
                yield from self._group(entry, context, level)
            elif isinstance(entry, Worksheet) and entry.title:
                yield {
                    "id": f"{entry.path}/heading",
                    "kind": "text",
                    "role": "heading",
                    "text": entry.title,
                    "level": level,
                } | context
                yield from self.records(entry, context | _case(context, entry.title), level + 1)
            elif isinstance(entry, Worksheet):
                yield from self.records(entry, context, level)

    def _group(self, group: Rows, context: dict[str, Any], level: int) -> Iterator[Record]:
        shown, tabulated = group.shown(), group.left_to_tables()
        head = {"id": group.path + "/*", "kind": "group", "label": group.label, "title": group.title}
        yield (
            head
            | {"rows": list(group.sheets), "shown": shown, "tabulate_inputs": group.tabulate_inputs}
            | context
        )
        for name, why in shown.items():
            place = {"group": group.path, "row": name} | _case(context, f"{group.label} «{name}»")
            opening = {"role": "row", "text": f"{group.label} «{name}»", "reasons": why, "level": level + 1}
            yield {"id": f"{group[name].path}/heading", "kind": "text"} | opening | place
            for record in self.records(group[name], place, level + 2):
                yield record | {"tabulated": True} if record["id"] in tabulated else record
        hidden = [row for row in group if row.name not in shown]
        outlines = (
            (row, _outline(step, self._source(step.source))) for row in hidden for step in row.steps()
        )
        for table in pack(group.path, ((row.name, outline) for row, outline in outlines)):
            yield context | table
        warnings: dict[str, Record] = {}
        for row in hidden:
            for passage in _warnings(row):
                name = passage.id.rpartition("/")[2]
                first = self._passage(passage) | {
                    "id": f"{group.path}/{name}",
                    "label": group.label,
                    "rows": [],
                }
                warnings.setdefault(name, first | context)["rows"].append(row.name)
        yield from warnings.values()


def _case(context: dict[str, Any], title: str) -> dict[str, str]:
    return {"case": f"{context['case']}; {title[:1].lower()}{title[1:]}" if "case" in context else title}


def _warnings(sheet: Worksheet) -> Iterator[Passage]:
    """What must reach the conclusions even from a row that the note does not show."""
    for entry in sheet.entries:
        if isinstance(entry, Passage):
            if entry.fields.get("role") == "warning" or "proviso" in entry.fields:
                yield entry
        elif isinstance(entry, Rows):
            for row in entry:
                yield from _warnings(row)
        elif isinstance(entry, Worksheet):
            yield from _warnings(entry)
