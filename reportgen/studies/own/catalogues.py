"""A row of a catalogue: taken by its name, or the first one with which the checks hold."""

from collections.abc import Callable
from typing import NamedTuple

from reportgen.core import Given, Step, Worksheet
from reportgen.core.errors import InputError, Unreadable
from reportgen.core.given import Chosen
from reportgen.core.markup import capitalised
from reportgen.core.narration import Cell
from reportgen.core.numbers import exact, utilisation_text
from reportgen.core.rows import column_heading
from reportgen.project import limits
from reportgen.project.spelling import match, suggestion
from reportgen.studies.own.inputs import OwnCatalogue
from reportgen.studies.own.items import Item
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.quantities import Symbols, take, take_word

Attempt = Callable[[int], list[Step]]  # the checks, worked with the row of that index
_LISTED_REJECTIONS = 12


class Trial(NamedTuple):
    """How a row fared: its worst check, or why it could not be worked."""

    row: int
    worst: Step | None
    fault: str = ""


class Catalogue:
    def __init__(self, item: Item, fields: OwnCatalogue, plan: Plan, symbols: Symbols) -> None:
        self.item, self.fields = item, fields
        scope = item.rows.items if item.rows else plan.common
        self.columns = {name: scope[name] for name in fields.columns if name in scope}
        self.read = fields.table.rows(
            [fields.name_column], {name: column.holds_texts for name, column in fields.columns.items()}
        )
        self.indices = {name: index for index, (name,) in enumerate(self.read.names)}
        item.is_text = True
        self.word = item.symbol = symbols.named(
            item.name, "", "", fields.meaning or item.name.replace("_", " ")
        )
        for name, column in self.columns.items():
            first, described = self.read.columns[name][0], fields.columns[name]
            column.is_text = isinstance(first, Chosen)
            column.symbol = (
                symbols.make(name, described, first.symbol.unit)
                if isinstance(first, Given)
                else symbols.word(name, described)
            )

    def named_on(self, sheet: Worksheet) -> int:
        """The index of the row that `строка` names, itself or through a text."""
        name = self.fields.row or ""
        if holder := self.item.uses.get(name):
            if not holder.is_text or holder.symbol is None:
                raise Unreadable(f"«{name}» — не текст; у столбца с именами из цифр укажите «текст: да»")
            if holder.rows and not self.item.rows:
                raise Unreadable(f"«{name}» своё в каждой строке; перенесите каталог в раздел «по_строкам»")
            name = str(sheet[holder.symbol].value)
        found = match(name, self.indices)
        if found is None:
            raise Unreadable(f"в каталоге нет строки «{name}»" + suggestion(name, self.indices))
        return self.indices[found]

    def take(self, sheet: Worksheet, index: int) -> None:
        """Log that row's name and values as inputs."""
        name = Chosen.of(self.read.names[index][0], self.item.name, "", self.read.places[index])
        self.item.keep(sheet, take_word(sheet, name, self.word, self.fields.source))
        for key, column in self.columns.items():
            described = self.fields.columns[key]
            assert column.symbol is not None
            step = take(sheet, self.read.columns[key][index], column.symbol, described)
            step.source = described.source or self.fields.source or step.source
            column.keep(sheet, step)

    def select(self, sheet: Worksheet, attempt: Attempt) -> int:
        """The first row that passes; with none, the one that comes nearest. The note lists the rejected."""
        if len(self.indices) > limits.SELECTION_ROWS:
            raise Unreadable(f"для подбора в каталоге должно быть не больше {limits.SELECTION_ROWS} строк")
        rejected: list[Trial] = []
        for index in self.indices.values():
            trial = _tried(index, attempt)
            if trial.worst and trial.worst.holds:
                self._tell(sheet, index, rejected)
                return index
            rejected.append(trial)
        worked = [(trial.worst.value, trial.row) for trial in rejected if trial.worst]
        if not worked and not any(trial.fault for trial in rejected):
            raise Unreadable("подбирать не по чему: ни одна проверка с величинами каталога не применяется")
        nearest = min(worked)[1] if worked else 0
        sheet.warn(
            f"В каталоге нет строки, с которой выполняются все проверки ({self.word.title}); расчёт приведён "
            f"для ближайшей к этому — «{self.read.names[nearest][0]}»."
        )
        self._tabulate(sheet, rejected)
        return nearest

    def _tell(self, sheet: Worksheet, index: int, rejected: list[Trial]) -> None:
        sheet.remark(
            f"{capitalised(self.word.title)} подбирается по каталогу: принята первая по порядку строка, "
            f"с которой выполняются проверки, — {self.read.names[index][0]}."
        )
        if rejected:
            self._tabulate(sheet, rejected)

    def _tabulate(self, sheet: Worksheet, rejected: list[Trial]) -> None:
        symbols = [column.symbol for column in self.columns.values() if column.symbol is not None]
        headings = [
            column_heading(symbol) if symbol.text else capitalised(symbol.title) for symbol in symbols
        ]
        lines: list[list[Cell]] = []
        for index, worst, fault in rejected[-_LISTED_REJECTIONS:]:
            cells = (self.read.columns[name][index] for name in self.columns)
            values = [
                exact(cell.to(symbol.unit)) if isinstance(cell, Given) else str(cell)
                for cell, symbol in zip(cells, symbols, strict=True)
            ]
            reason = worst.symbol.title if worst else fault or "проверки не применяются"
            used = utilisation_text(worst.value, False).text if worst else None
            lines.append([self.read.names[index][0], *values, reason, used])
        part = f" (последние {len(lines)} из {len(rejected)})" if len(lines) < len(rejected) else ""
        header = [capitalised(self.fields.name_column), *headings, "Не выполняется условие", "⟦k_исп⟧"]
        sheet.table(
            f"{self.item.name} rejected", f"Строки каталога, отклонённые при подборе{part}", header, lines
        )


def _tried(index: int, attempt: Attempt) -> Trial:
    try:
        checks = attempt(index)
    except InputError as error:
        message = error.faults[0].message if error.faults else ""
        return Trial(
            index, None, "расчёт невозможен: " + message.rpartition("»: ")[2].partition(" в выражении")[0]
        )
    return Trial(index, max(checks, key=lambda step: (not step.holds, step.value), default=None))
