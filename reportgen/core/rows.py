"""Many like things under one calculation: ships, members, piles, joints, soil layers.

Every row is worked by the same code on a sheet of its own. The note shows the governing rows in
full; the log packs the others into `table` records, a formula to a record.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from reportgen.core.expression import Symbol
from reportgen.core.formula import Check
from reportgen.core.step import Step
from reportgen.core.worksheet import Cell, Worksheet

Column = Symbol | Check | tuple[str, Mapping[str, Cell]]


def column_heading(symbol: Symbol) -> str:
    return f"{symbol}, {symbol.unit}" if symbol.unit else str(symbol)


class Rows:
    def __init__(self, parent: Worksheet, name: str, label: str, title: str) -> None:
        self.parent = parent
        self.name = name
        self.path = f"{parent.path}/{name}"
        self.label = label
        self.title = title
        self.tabulate_inputs = True  # off where a summary already shows them
        self.sheets: dict[str, Worksheet] = {}
        self._shown: dict[str, list[str]] = {}

    def add(self, name: str, *bases: Worksheet) -> Worksheet:
        """A sheet for one row. It sees the values of `bases`, then those of the parent sheet."""
        if name in self.sheets:
            self.parent.refuse(f"{self.label.lower()} «{name}» встречается дважды")
        row = Worksheet(f"{self.path}/{name}", self.parent.journal, (*bases, self.parent), str(name))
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

    def shown(self) -> dict[str, list[str]]:
        """The rows to work in full, with reasons. The worst row of each check is always among them."""
        worst: dict[str, tuple[bool, float, str]] = {}
        for row in self:
            for step in row.steps():
                if step.kind == "check":
                    rank = (step.holds, -step.value, row.name)
                    worst[step.symbol.title] = min(rank, worst.get(step.symbol.title, rank))
        shown = {name: list(reasons) for name, reasons in self._shown.items()}
        for title, (_, _, name) in worst.items():
            shown.setdefault(name, []).append(f"наибольший коэффициент использования в проверке «{title}»")
        return shown

    def summary(self, title: str, columns: Sequence[Column], *, name: str = "summary") -> None:
        """A table with a line for each row: symbols, utilisations, or (heading, cells by row name).

        With checks among the columns, the most utilised rows come first.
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
        order = list(self)
        if checks:
            order.sort(
                key=lambda row: (-max((row[k].value for k in checks if k in row), default=0), row.name)
            )
        self.parent.table(
            f"{self.name}_{name}", title, header, [body[row.name] for row in order], ranked=bool(checks)
        )

    @staticmethod
    def _cell(row: Worksheet, symbol: Symbol) -> Step | None:
        step = row.find(symbol)
        if step is not None and step.symbol.unit != symbol.unit:
            raise ValueError(f"{step.id} is in {step.symbol.unit}, but its column is in {symbol.unit}")
        return step
