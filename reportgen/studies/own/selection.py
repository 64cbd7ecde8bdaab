"""Chooses the first row of a catalogue with which the checks hold: once, or for each row of a table."""

from collections.abc import Callable
from typing import NamedTuple, Self

from reportgen.core import Given, Step, Worksheet
from reportgen.core.errors import Unreadable
from reportgen.core.markup import capitalised, listed
from reportgen.core.narration import Cell
from reportgen.core.numbers import exact, utilisation_text
from reportgen.core.rows import column_heading
from reportgen.project import limits
from reportgen.studies.own.catalogues import Catalogue
from reportgen.studies.own.items import Item
from reportgen.studies.own.plan import Plan

_LISTED_REJECTIONS = 12
_CITED_CHECKS = 1000
_REASON_HEADINGS = ("Невыполненные условия", "⟦k_исп⟧")


class Trial(NamedTuple):
    """How a row of the catalogue fared: its worst check, or why it could not be worked."""

    row: int
    worst: Step | None
    fault: str = ""
    failed: tuple[Step, ...] = ()  # the worst of each kind of check that fails

    @classmethod
    def of(cls, row: int, checks: list[Step], fault: str) -> Self:
        if fault:  # without its place and its expression
            return cls(row, None, fault.rpartition("»: ")[2].partition(" в выражении")[0])
        failed = {
            step.symbol.title: step for step in sorted(checks, key=lambda step: step.value) if not step.holds
        }
        worst = max(checks, key=lambda step: (not step.holds, step.value), default=None)
        return cls(row, worst, failed=tuple(sorted(failed.values(), key=lambda step: -step.value)))

    @property
    def passes(self) -> bool:
        """A row to which no check applies has not shown that it will do."""
        return self.worst is not None and self.worst.holds

    def reason(self) -> list[Cell]:
        if self.failed:
            titles = "; ".join(step.symbol.title for step in self.failed)
            return [titles, "; ".join(utilisation_text(step.value, False).text for step in self.failed)]
        return [f"расчёт невозможен: {self.fault}" if self.fault else "проверки не применяются", None]


def select(
    sheet: Worksheet, catalogue: Catalogue, attempt: Callable[[int], dict[str, Trial]]
) -> dict[str, int]:
    """For each sheet, the first row that passes or, with none, the one that comes nearest."""
    if len(catalogue.indices) > limits.SELECTION_ROWS:
        raise Unreadable(f"для подбора в каталоге должно быть не больше {limits.SELECTION_ROWS} строк")
    trials: dict[str, list[Trial]] = {target.name: [] for target in catalogue.item.sheets(sheet)}
    undecided = list(trials)
    for index in catalogue.indices.values():
        outcomes = attempt(index)
        for name in undecided:
            trials[name].append(outcomes[name])
        if not (undecided := [name for name in undecided if not outcomes[name].passes]):
            break
    chosen = {name: _best(tried) for name, tried in trials.items()}
    rejected = {name: [trial for trial in tried if not trial.passes] for name, tried in trials.items()}
    if catalogue.item.rows:
        _tell_of_rows(sheet, catalogue, chosen, rejected, undecided)
    else:
        _tell(sheet, catalogue, chosen[""], rejected[""], is_found=not undecided)
    return chosen


def _best(trials: list[Trial]) -> int:
    if trials[-1].passes:
        return trials[-1].row
    worked = [(trial.worst.value, trial.row) for trial in trials if trial.worst]
    if not worked and not any(trial.fault for trial in trials):
        raise Unreadable("подбирать не по чему: ни одна проверка с величинами каталога не применяется")
    return min(worked)[1] if worked else next(trial.row for trial in trials if trial.fault)


def _tell(sheet: Worksheet, catalogue: Catalogue, chosen: int, rejected: list[Trial], is_found: bool) -> None:
    title, name = catalogue.word.title, catalogue.name_of(chosen)
    if is_found:
        sheet.remark(
            f"{capitalised(title)} подбирается перебором по каталогу. Первый вариант, "
            f"с которым выполняются все проверки, — {name}."
        )
    else:
        sheet.warn(
            f"В каталоге нет строки, с которой выполняются все проверки ({title}); расчёт приведён "
            f"для ближайшей к этому — «{name}»."
        )
    if not rejected:
        return
    symbols = {key: column.symbol for key, column in catalogue.columns.items() if column.symbol is not None}
    lines: list[list[Cell]] = []
    for trial in rejected[-_LISTED_REJECTIONS:]:
        cells = ((catalogue.read.columns[key][trial.row], symbol.unit) for key, symbol in symbols.items())
        values = [exact(cell.to(unit)) if isinstance(cell, Given) else str(cell) for cell, unit in cells]
        lines.append([catalogue.name_of(trial.row), *values, *trial.reason()])
    headings = [column_heading(each) if each.text else capitalised(each.title) for each in symbols.values()]
    part = f" (последние {len(lines)} из {len(rejected)})" if len(lines) < len(rejected) else ""
    header = [capitalised(catalogue.fields.name_column), *headings, *_REASON_HEADINGS]
    sheet.table(f"{catalogue.item.name} rejected", f"Варианты, отклонённые при подборе{part}", header, lines)


def _tell_of_rows(
    sheet: Worksheet,
    catalogue: Catalogue,
    chosen: dict[str, int],
    rejected: dict[str, list[Trial]],
    failing: list[str],
) -> None:
    rows, title = catalogue.item.rows, catalogue.word.title
    assert rows and rows.group is not None
    if failing:
        sheet.warn(
            f"В каталоге нет строки, с которой выполняются все проверки ({title}), для: "
            f"{listed([f'«{name}»' for name in failing])}; принята ближайшая к этому."
        )
    lines: list[list[Cell]] = []
    for name, index in chosen.items():
        last = next((trial for trial in reversed(rejected[name]) if trial.row <= index), None)
        before: list[Cell] = [catalogue.name_of(last.row), *last.reason()] if last else [None] * 3
        lines.append([name, catalogue.name_of(index), *before])
    header = [rows.group.label, "Принято", "Отклонено последним", *_REASON_HEADINGS]
    name = f"{rows.name} {catalogue.item.name} selected"
    sheet.table(name, f"Результаты подбора по каталогу ({title})", header, lines)


def mark_selected(catalogue: Item, checks: list[Item], plan: Plan) -> None:
    """The program chose the row, so `diff` must trace another choice to the inputs of the checks."""
    columns = [item for item in plan.items if item.is_input and catalogue in item.uses.values()]
    by_sheet = [dict(zip(check.on, check.steps, strict=True)) for check in checks]
    for index, (sheet, name) in enumerate(zip(catalogue.on, catalogue.steps, strict=True)):
        if catalogue.rows:
            name.depends = tuple(steps[sheet].id for steps in by_sheet if sheet in steps)
        else:
            name.depends = tuple(step.id for check in checks for step in check.steps[:_CITED_CHECKS])
        name.details = {"selected": name.value}
        for step in (column.steps[index] for column in columns):
            step.details, step.depends = (step.details or {}) | name.details, (name.id,)
