"""The printed numbers of a row of a table. The log stores none, so they are found when a note needs them."""

from typing import cast

from reportgen.core.expression import Symbol
from reportgen.core.formula import Form
from reportgen.core.log import Log, arguments_of
from reportgen.core.numbers import DIGITS
from reportgen.core.records import Derived, ValueRecord
from reportgen.core.source import USER
from reportgen.core.step import Step
from reportgen.core.step_record import in_full
from reportgen.core.syntax import from_python

_DETAILS = ("demand", "limit", "band", "expression")


def _step(record: ValueRecord) -> Step:
    digits = record.get("digits", DIGITS)
    symbol = Symbol(record["symbol"], record["unit"], record["title"], name="x", digits=digits)
    symbol.decimals = record.get("decimals")
    value = cast(float, record["value"])
    return Step(record["id"], record["kind"], symbol, value, USER, exact=record.get("exact", False))


def completed(log: Log, record: Derived) -> Derived:
    """The record as it would be logged by itself, with operands that keep the calculator rule."""
    if "printed" in record:
        return record
    symbols, step = log.symbols(record), _step(record)
    step.arguments = tuple(
        (symbols[name], _step(log.value(argument["id"]))) for name, argument in arguments_of(record).items()
    )
    step.details = {key: record.get(key) for key in _DETAILS if key in record}
    if record["kind"] != "lookup":
        step.form = Form(from_python(record["expression"], symbols))
    if record["kind"] == "check":
        step.holds = record["holds"]
    full = in_full(step, record["source"])
    return cast(Derived, {**full, **record, "arguments": full.get("arguments", {})})
