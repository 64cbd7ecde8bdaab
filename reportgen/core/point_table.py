"""The engineer's table as a function of numbers: interpolated or stepped, perhaps with open ends."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import TIE
from reportgen.core.numbers import exact, rounded, with_unit

Between = Literal["linear", "up", "down"]  # interpolate, or take the next node in that direction
BEYOND = 1e299  # the node of a last band with no upper bound
Points = tuple[tuple[tuple[float, ...], float], ...]


class Axis(NamedTuple):
    """`low` and `high` bound the arguments that the table serves; `BEYOND` stands for no bound."""

    unit: str
    between: Between
    low: float
    high: float

    def around(self, nodes: Sequence[float], x: float) -> tuple[float, float] | None:
        """The neighbours of x, or twice the node whose value it takes. None outside the table."""
        index = bisect_left(nodes, x)
        for node in nodes[max(index - 1, 0) : index + 1]:
            if math.isclose(node, x, rel_tol=TIE):
                return node, node
        if not self.low <= x <= self.high:
            return None
        below, above = nodes[max(index - 1, 0)], nodes[min(index, len(nodes) - 1)]
        return (above if self.between == "up" else below), (below if self.between == "down" else above)

    def outside(self, table: str, x: float) -> Unreadable:
        """The fault of an argument that the table does not serve."""
        ends = [
            f"{word} {exact(end)}" for word, end in (("от", self.low), ("до", self.high)) if abs(end) < BEYOND
        ]
        return Unreadable(
            f"аргумент {with_unit(rounded(x, 6).text, self.unit)} вне пределов таблицы {table} "
            f"({with_unit(' '.join(ends), self.unit)}); экстраполяция не выполняется"
        )


@dataclass(frozen=True)
class PointTable:
    name: str  # as it is printed
    unit: str
    axes: tuple[Axis, ...]
    nodes: tuple[tuple[float, ...], ...]  # of each axis, in order; not every crossing of them has a point
    points: Points

    @cached_property
    def _values(self) -> dict[tuple[float, ...], float]:
        return dict(self.points)

    def value(self, arguments: Sequence[float], settled: tuple[float, ...] = ()) -> float:
        """The value at the arguments, each in the unit of its axis."""
        index = len(settled)
        if index == len(self.axes):
            if settled not in self._values:
                raise Unreadable(f"в таблице {self.name} нет значения для таких аргументов")
            return self._values[settled]
        x = arguments[index]
        neighbours = self.axes[index].around(self.nodes[index], x)
        if neighbours is None:
            raise self.axes[index].outside(self.name, x)
        low, high = neighbours
        below = self.value(arguments, (*settled, low))
        if low == high:
            return below
        return below + (self.value(arguments, (*settled, high)) - below) * (x - low) / (high - low)
