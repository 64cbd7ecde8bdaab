"""Many like things under one calculation: ships, members, piles, joints, soil layers.

Every row is worked by the same code on a sheet of its own. The note shows the governing rows in
full; the log packs the others into `table` records, a formula to a record.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from reportgen.core.expression import Symbol
from reportgen.core.formula import Check
from reportgen.core.narration import Cell, Scope
from reportgen.core.step import Step
from reportgen.core.worksheet import Worksheet

Column = Symbol | Check | tuple[str, Mapping[str, Cell]]
_NAMED_TIES = 3


class _Checked(NamedTuple):
    row: Worksheet
    step: Step

    def rank(self) -> tuple[bool, bool, float, str]:
        """The worst comes first, but an estimate that holds yields to any real check."""
        return self.step.holds, self.step.holds and self.step.is_estimate, -self.step.value, self.row.name


def _leading_to(results: list[Step], steps: Mapping[str, Step]) -> set[str]:
    """The ids of the results, and of those among `steps` that they rest on."""
    needed, queue = {step.id for step in results}, list(results)
    for step in queue:
        for cited in (*(argument.id for _, argument in step.arguments), *step.depends):
            if cited in steps and cited not in needed:
                needed.add(cited)
                queue.append(steps[cited])
    return needed


def on_a_par(name: str, values: Mapping[str, float]) -> str:
    """Completes the reason why a row is worked, if other rows have the same value."""
    tied = sorted(other for other in values if other != name and math.isclose(values[other], values[name]))
    if not tied:
        return ""
    if len(tied) > _NAMED_TIES:
        return " (как и ряд других)"
    return f" (как и «{'», «'.join(tied)}»)"


def column_heading(symbol: Symbol) -> str:
    """«N, кН»."""
    return f"{symbol}, {symbol.unit}" if symbol.unit else str(symbol)


class Rows(Scope):
    """A group at this place in `parent`. `label` names one row («Судно»); `title` heads their inputs."""

    def __init__(self, parent: Worksheet, name: str, label: str, title: str = "") -> None:
        parent.entries.append(self)
        self.parent = parent
        self.name = name
        self.path = f"{parent.path}/{name}"
        self.label = label
        self.title = title
        self.tabulate_inputs = True  # off where a summary already shows them
        self.sheets: dict[str, Worksheet] = {}
        self.called: dict[str, str] = {}  # the words that open a worked row whose name is only a key
        self._shown: dict[str, list[str]] = {}

    def add(self, name: str, *bases: Worksheet) -> Worksheet:
        """A sheet for one row. It sees the values of `bases`, then those of the parent sheet."""
        if name in self.sheets:
            self.parent.refuse(f"{self.label.lower()} «{name}» встречается дважды")
        row = Worksheet(f"{self.path}/{name}", self.parent.journal, (*bases, self.parent), str(name))
        row.row = (self.label, str(name))
        self.sheets[str(name)] = row
        return row

    def __iter__(self) -> Iterator[Worksheet]:
        return iter(self.sheets.values())

    def __len__(self) -> int:
        return len(self.sheets)

    def __getitem__(self, name: str) -> Worksheet:
        return self.sheets[name]

    def steps(self) -> Iterator[Step]:
        for row in self:
            yield from row.steps()

    def largest(self, item: Symbol | Check) -> Worksheet:
        """The row with the largest value. Ties go by name, so that the order of rows does not matter."""
        symbol = item.result if isinstance(item, Check) else item
        return min((row for row in self if symbol in row), key=lambda row: (-row[symbol].value, row.name))

    def show(self, row: Worksheet, reason: str = "") -> Worksheet:
        """Have the note work a row in full. `reason` is a noun phrase: «наибольшая сила удара»."""
        reasons = self._shown.setdefault(row.name, [])
        if reason and reason not in reasons:
            reasons.append(reason)
        return row

    def show_largest(self, item: Symbol | Check, reason: str) -> Worksheet:
        """Have the note work the row with the largest value, and say if other rows reach it too."""
        symbol = item.result if isinstance(item, Check) else item
        values = {row.name: row[symbol].value for row in self if symbol in row}
        row = self.largest(item)
        return self.show(row, reason + on_a_par(row.name, values))

    def _worst_checks(self) -> list[_Checked]:
        """The worst instance of each check, the worst of all first."""
        worst: dict[str, _Checked] = {}
        for row in self:
            for step in row.steps():
                if step.kind == "check":
                    checked = _Checked(row, step)
                    rival = worst.setdefault(step.symbol.title, checked)
                    worst[step.symbol.title] = min(rival, checked, key=_Checked.rank)
        return sorted(worst.values(), key=_Checked.rank)

    def shown(self) -> dict[str, list[str]]:
        """The rows that the note works, with reasons. The worst row of each check is always among them."""
        shown = {name: list(reasons) for name, reasons in self._shown.items()}
        for row, step in self._worst_checks():
            reason = f"наибольший коэффициент использования в проверке «{step.symbol.title}»"
            shown.setdefault(row.name, []).append(reason)
        return shown

    def left_to_tables(self) -> set[str]:
        """The steps of shown rows that the note need not work.

        A row that is shown only for some check gives what leads to that check, and any formula not yet met.
        """
        worst, skipped = self._worst_checks(), set[str]()
        whole = [*self._shown, *(row.name for row, _ in worst[:1])]
        met = {step.form for name in whole for step in self[name].steps()}
        for row in dict.fromkeys(row for row, _ in worst if row.name not in whole):
            steps = {step.id: step for step in row.steps()}
            checks = [checked.step for checked in worst if checked.row is row]
            unmet = [step for step in steps.values() if step.kind == "formula" and step.form not in met]
            needed = _leading_to([*checks, *unmet], steps)
            met.update(steps[identity].form for identity in needed)
            skipped |= steps.keys() - needed
        return skipped

    def summary(
        self,
        title: str,
        columns: Sequence[Column],
        *,
        name: str = "summary",
        main: bool = False,
        keep_order: bool = False,
    ) -> None:
        """A table with a line for each row: symbols, utilisations, or (heading, cells by row name).

        With checks among the columns, the most utilised rows come first, unless `keep_order`.
        """
        header, checks = [self.label], [column.result for column in columns if isinstance(column, Check)]
        body: dict[str, list[Cell]] = {row.name: [row.name] for row in self}
        for column in columns:
            if isinstance(column, tuple):
                heading, cells = column[0], [column[1].get(row.name) for row in self]
            else:
                symbol = column.result if isinstance(column, Check) else column
                heading = f"{symbol}: {symbol.title}" if isinstance(column, Check) else column_heading(symbol)
                cells = [self._cell(row, symbol) for row in self]
            if any(cell is not None for cell in cells):
                header.append(heading)
                for line, cell in zip(body.values(), cells, strict=True):
                    line.append(cell)
        order, ranked = list(self), bool(checks) and not keep_order
        if ranked:
            order.sort(
                key=lambda row: (-max((row[k].value for k in checks if k in row), default=0), row.name)
            )
        self.parent.table(
            f"{self.name}_{name}",
            title,
            header,
            [body[row.name] for row in order],
            ranked=ranked,
            main=main,
        )

    @staticmethod
    def _cell(row: Worksheet, symbol: Symbol) -> Step | None:
        step = row.find(symbol)
        if step is not None and row.journal.steps[step.id].symbol.unit != symbol.unit:
            raise ValueError(f"{step.id} is logged in another unit than its column, {symbol.unit}")
        return step
