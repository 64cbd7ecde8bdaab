"""What is said about a doubtful formula, and about the checks that rest on it."""

from enum import Enum, auto
from typing import NamedTuple

from reportgen.core import Omission, Step, Worksheet
from reportgen.core.annotations import JUSTIFICATION
from reportgen.core.markup import listed
from reportgen.core.source import USER
from reportgen.studies.own.items import Item


class Weight(Enum):
    REMARK = auto()  # helps the reviewer to repeat a line
    WARNING = auto()
    GRAVE = auto()  # a warning, and the checks that rest on the value count as not made


class Doubt(NamedTuple):
    """`text` continues «В формуле для x …» and has no full stop."""

    text: str
    weight: Weight = Weight.GRAVE


class Doubts:
    """Tells the doubts of one calculation. An `обоснование` on the item turns them into remarks."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        self._grave: set[Item] = set()

    def reason(self, item: Item) -> str:
        """The author's reason for this item. One given for the whole calculation answers no doubt."""
        journal = self.sheet.journal
        reason = journal.annotations.find(item.fields.origin, JUSTIFICATION)
        if journal.origin and reason == journal.annotations.find(journal.origin, JUSTIFICATION):
            return ""
        return reason.rstrip(".")

    def tell(self, item: Item, *doubts: Doubt) -> None:
        """Put the doubts into the working, at its present end."""
        for doubt in doubts:
            sentence = f"{_place(item)} {doubt.text}."
            if doubt.weight is Weight.REMARK:
                self.sheet.remark(sentence)
            elif reason := self.reason(item):
                self.sheet.remark(f"{sentence} Обоснование: {reason}.")
            else:
                self.sheet.warn(sentence)
                if doubt.weight is Weight.GRAVE:
                    self._grave.add(item)

    def omit_doubted_checks(self, ordered: list[Item]) -> None:
        """List as not made each check that passes while it rests on a grave doubt."""
        causes: dict[Item, Item] = {}
        for item in ordered:
            inherited = [causes[used] for used in item.operands() if used in causes]
            if inherited:
                causes[item] = inherited[0]
            elif item in self._grave:
                causes[item] = item
            if item in causes and item.is_check and _is_passed_anywhere(item):
                title = f"условие «{item.title}»"
                self.sheet.omit(Omission(f"doubted/{item.path}", title, _why(item, causes[item]), USER))


def _is_passed_anywhere(check: Item) -> bool:
    """A check that «при» waives is as good as passed."""
    return "при" in check.more or any(step.holds for step in check.steps)


def _place(item: Item) -> str:
    if item.parameters:
        return f"В функции ⟦{item.printed_name}⟧"
    if item.is_text or item.symbol is None:
        return f"В записи «{item.name}»"
    if item.is_check:
        return f"В проверке «{item.title}»"
    return f"В формуле для {item.symbol}" if item.is_formula else f"У величины {item.symbol}"


def _why(check: Item, cause: Item) -> str:
    if cause is check:
        return "к нему есть предупреждение, и полагаться на его выполнение нельзя"
    return f"оно зависит от величины «{cause.name}», к которой есть предупреждение"


def in_rows(item: Item, steps: list[Step]) -> str:
    """« (строки «А», «Б»)» for those steps of an item; nothing if it has no rows."""
    if item.rows is None or item.rows.group is None:
        return ""
    chosen = set(steps)
    names = [f"«{row.name}»" for row, step in zip(item.on, item.steps, strict=True) if step in chosen]
    return f" ({'строки' if len(names) > 1 else 'строка'} {listed(names)})"
