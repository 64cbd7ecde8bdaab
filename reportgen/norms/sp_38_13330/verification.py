"""`сп38/сверка`: the program's formulas on published examples for ships."""

from reportgen.core import Worksheet
from reportgen.norms.sp_38_13330.ships.examples import recompute_examples
from reportgen.project import Kind, Model


class Verification(Model):
    """Takes no data: everything comes from the examples."""


def verification(sheet: Worksheet, data: Verification) -> None:
    """Recompute the examples."""
    recompute_examples(sheet)
    differences = [step for step in sheet.steps() if step.symbol.name == "difference"]
    sheet.fact(largest_difference=max(differences, key=lambda step: abs(step.value)))


KIND = Kind(
    "Сверка формул СП 38.13330.2018 с примерами", Verification, verification, "sp_38_13330/verification"
)
