"""Computed values beside reference ones: a norm's printed examples, or a calculation by hand."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from reportgen.core.expression import Symbol
from reportgen.core.formula import Constant, Formula
from reportgen.core.given import Given
from reportgen.core.narration import Cell
from reportgen.core.records import ValueRecord
from reportgen.core.rows import Rows, column_heading
from reportgen.core.source import mechanics
from reportgen.core.step import Step
from reportgen.core.worksheet import Worksheet

_computed = Symbol("x", "", "вычисленное значение")
_reference = Symbol("x_0", "", "значение, с которым ведётся сравнение")
_DIFFERENCE = Formula(
    Symbol("Δ", "%", "относительное расхождение", name="difference", digits=2),
    (_computed - _reference) / _reference * 100,
    mechanics(),
    empirical=True,
)


class Reference(NamedTuple):
    name: str  # of the row; unique in its table
    computed: Step
    reference: Given | Constant
    remark: str = ""


@lru_cache(maxsize=256)
def _difference_in(unit: str) -> Formula:
    computed, reference = (Symbol(symbol.text, unit, symbol.title) for symbol in (_computed, _reference))
    expression = (computed - reference) / reference * 100
    return Formula(_DIFFERENCE.result, expression, _DIFFERENCE.source, empirical=True)


def is_difference(record: ValueRecord) -> bool:
    """Whether a record is the relative difference as this module computes it, in whatever unit."""
    return bool(record.get("written", record.get("expression")) == _DIFFERENCE.form.written)


def compare_with(
    sheet: Worksheet, name: str, title: str, references: Iterable[Reference], heading: str
) -> None:
    """Log the references and the differences, and tabulate them. `heading` names the reference column."""
    group = Rows(sheet, name, "Величина")
    group.tabulate_inputs = False
    lines: list[list[Cell]] = []
    for item in references:
        row, symbol = group.add(item.name), item.computed.symbol
        reference = (
            row.take(item.reference) if isinstance(item.reference, Given) else row.constant(item.reference)
        )
        difference = None
        if reference.value:
            formula = _difference_in(symbol.unit)
            difference = row.compute(
                formula, dict(zip(formula.form.symbols, (item.computed, reference), strict=True))
            )
            difference.details = {"comparison": True}
        label = column_heading(symbol)
        if item.name.rpartition("/")[2] != symbol.name:
            label = f"{item.name}: {label}"
        lines.append([label, reference, item.computed, difference, item.remark])
    header = ["Величина", heading, "Вычислено", "Расхождение, %", "Примечание"]
    width = len(header) if any(line[-1] for line in lines) else -1
    sheet.table(f"{name}_table", title, header[:width], [line[:width] for line in lines])
