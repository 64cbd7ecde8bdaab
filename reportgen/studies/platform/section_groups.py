"""The utilisation of each section: the table by which a jacket is resized."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from reportgen.core import Check, Step, Worksheet
from reportgen.core.narration import Cell
from reportgen.studies.structure.building import Bar
from reportgen.studies.structure.naming import natural

_HEADER = (
    "Сечение",
    "Число стержней",
    "Определяющий стержень",
    "Определяющая проверка",
    "По прочности и устойчивости",
    "По гибкости (самый гибкий стержень)",
)


class Checked(NamedTuple):
    """A logged row of checks, and the member that it is of."""

    bar: Bar
    row: Worksheet


class Utilisation(NamedTuple):
    """One check of one member."""

    bar: Bar
    step: Step

    def rank(self) -> tuple[float, object]:
        """The worst comes first."""
        return -round(self.step.value, 9), natural(self.bar.name)


def utilisations(rows: Iterable[Checked]) -> list[Utilisation]:
    """Every check in those rows, the worst first."""
    found = [Utilisation(bar, step) for bar, row in rows for step in row.steps() if step.kind == "check"]
    return sorted(found, key=Utilisation.rank)


def is_among(step: Step, checks: Collection[Check]) -> bool:
    """Whether a step is the result of one of these checks."""
    return any(step.symbol.name == check.result.name for check in checks)


def tabulate_groups(sheet: Worksheet, ranked: Sequence[Utilisation], slenderness: Collection[Check]) -> None:
    """A line for each section that was checked."""
    groups: dict[str, list[Utilisation]] = defaultdict(list)
    for found in ranked:
        groups[found.bar.section.data.name].append(found)
    lines: list[list[Cell]] = []
    for name in sorted(groups, key=natural):
        worst = next(found for found in groups[name] if not is_among(found.step, slenderness))
        slender = next((found.step for found in groups[name] if is_among(found.step, slenderness)), None)
        count = len({found.bar.name for found in groups[name]})
        lines.append([name, str(count), worst.bar.name, worst.step.symbol.title, worst.step, slender])
    sheet.table("groups", "Наибольшие коэффициенты использования по сечениям", _HEADER, lines, main=True)
