"""Reads a value from the engineer's table: by its texts and steps, then with interpolation."""

from collections.abc import Sequence
from copy import copy

from reportgen.core import Curve, Grid, Source, Step, Symbol, Worksheet
from reportgen.core.errors import Unreadable
from reportgen.core.intake import Cause
from reportgen.core.lookup import Table
from reportgen.core.numbers import exact, rounded, with_unit
from reportgen.core.point_table import BEYOND, PointTable
from reportgen.studies.own.table_points import OwnTable
from reportgen.studies.own.table_sides import Side

Argument = tuple[Symbol, Step]
Text = tuple[str, str, Step | None]  # its title, its value, and its step unless it is typed in the formula
Settled = tuple[float | None, ...]  # the node of each stepped argument; None where it is interpolated


class Reader:
    """One place in a formula where a table is read."""

    def __init__(self, table: OwnTable, result: Symbol, source: Source) -> None:
        self.table, self.result, self.source = table, result, source
        self.sides = [side for side in table.sides if not side.is_text]
        # The sentences about a look-up have only its title for their subject.
        self._titled = copy(result)
        self._titled.title = result.title or f"величина {result}"
        self._lookups: dict[tuple[tuple[str, ...], Settled], Table] = {}

    def read(
        self, sheet: Worksheet, words: list[Text], numbers: list[Argument], because: Sequence[Cause]
    ) -> Step:
        """Log the value at those arguments."""
        texts = tuple(text for _, text, _ in words)
        part = self.table.of_numbers(texts)
        values = [step.to(side.symbol.unit) for side, (_, step) in zip(self.sides, numbers, strict=True)]
        settled, entry = self._settle(part, values, numbers)
        entry = [f"{title} — {text}" for title, text, _ in words] + entry
        causes = [*because, *(step for _, _, step in words if step)]
        causes += [step for node, (_, step) in zip(settled, numbers, strict=True) if node is not None]
        value = None if self.table.may_bridge_holes else part.value(values)
        if None in settled:
            free = [argument for node, argument in zip(settled, numbers, strict=True) if node is None]
            if (texts, settled) not in self._lookups:
                self._lookups[texts, settled] = self._lookup(part, settled, [symbol for symbol, _ in free])
            step = self._interpolate(sheet, self._lookups[texts, settled], free, causes)
        else:
            assert value is not None
            step = Step(f"{sheet.path}/{self.result.key}", "lookup", self._titled, value, self.source)
            step.exact, step.depends = True, tuple(cause.id for cause in causes if not isinstance(cause, str))
            sheet.log(step)
        if entry:
            details = step.details or {}
            step.details = details | {"entry": "; ".join([*entry, *filter(None, [details.get("entry")])])}
        step.depends += (self.table.group.path + "/*",)
        step.exact &= self.result.decimals is None
        sheet.bind(self.result, step)
        return step

    def _settle(
        self, part: PointTable, values: list[float], numbers: list[Argument]
    ) -> tuple[Settled, list[str]]:
        """The nodes of the stepped arguments, and the words that say which rows of the table are read."""
        settled: list[float | None] = []
        entry = []
        for side, x, (symbol, _) in zip(self.sides, values, numbers, strict=True):
            assert side.axis
            nodes = sorted({float(node) for node in side.nodes})
            around = side.axis.around(nodes, x)
            if side.is_interpolated:
                settled.append(None)
                if around and not nodes[0] <= x <= nodes[-1] and around[0] in side.labels:
                    entry.append(f"{symbol} — {side.labels[around[0]]}")
            elif around is None:
                raise side.axis.outside(part.name, x)
            else:
                settled.append(around[0])
                entry.append(f"для {symbol} = {_distinct(x, nodes, side)} {_step_name(side, around[0])}")
        return tuple(settled), entry

    def _lookup(self, part: PointTable, settled: Settled, symbols: list[Symbol]) -> Table:
        points = {
            tuple(x for x, node in zip(at, settled, strict=True) if node is None): value
            for at, value in part.points
            if all(node in (None, x) for x, node in zip(at, settled, strict=True))
        }
        axes = [axis for axis, node in zip(part.axes, settled, strict=True) if node is None]
        arguments = [_in_unit(symbol, axis.unit) for symbol, axis in zip(symbols, axes, strict=True)]
        opened = [is_open for axis in axes for is_open in (axis.low == -BEYOND, axis.high == BEYOND)]
        if len(arguments) == 1:
            curve = [(x, value) for (x,), value in points.items()]
            return Curve(
                self._titled, arguments[0], curve, self.source, hold_below=opened[0], hold_above=opened[1]
            )
        rows, columns = (sorted({at[index] for at in points}) for index in (0, 1))
        cells = {row: [points.get((row, column)) for column in columns] for row in rows}
        edges = ("first row", "last row", "first column", "last column")
        hold = [edge for edge, is_open in zip(edges, opened, strict=True) if is_open]
        return Grid(self._titled, arguments[0], arguments[1], columns, cells, self.source, hold=hold)

    def _interpolate(
        self, sheet: Worksheet, lookup: Table, free: list[Argument], causes: list[Cause]
    ) -> Step:
        using = {lookup.argument: free[0][1]}
        if isinstance(lookup, Grid):
            using[lookup.column_argument] = free[1][1]
            for side in lookup.sides:
                if f"{sheet.path}/{side.key}" in sheet.journal.steps:
                    raise Unreadable(f"имя «{side.key}» нужно для интерполяции; назовите ту величину иначе")
        step = sheet.look_up(lookup, using, because=causes)
        for _, between_rows in step.arguments[1:]:
            between_rows.depends += (self.table.group.path + "/*",)
        return step


def _in_unit(symbol: Symbol, unit: str) -> Symbol:
    restated = copy(symbol)
    restated.unit = unit
    return restated


def _distinct(x: float, nodes: list[float], side: Side) -> str:
    """The argument with enough digits to tell on which side of a step it lies."""
    digits = next((digits for digits in range(3, 13) if rounded(x, digits).value not in nodes), 3)
    return with_unit(rounded(x, digits).text, side.symbol.unit)


def _step_name(side: Side, node: float) -> str:
    assert side.axis
    if node in side.labels:
        return f"принята ступень «{side.labels[node]}»"
    nearest = "большее" if side.axis.between == "up" else "меньшее"
    return f"принято ближайшее {nearest} значение {with_unit(exact(node), side.symbol.unit)}"
