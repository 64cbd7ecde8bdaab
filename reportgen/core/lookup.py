"""The tables of a norm: by name, by band, and with linear interpolation in one or two directions."""

import csv
import math
from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import TIE
from reportgen.core.expression import Symbol
from reportgen.core.formula import Array, Definition
from reportgen.core.numbers import exact, rounded, with_unit
from reportgen.core.records import ValueRecord
from reportgen.core.source import Source
from reportgen.core.syntax import literal


def read_csv(module_file: str, name: str) -> list[dict[str, str]]:
    """The rows of a norm's table, kept as comma-separated UTF-8 in `tables/` beside its module."""
    with (Path(module_file).parent / "tables" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


class Found(NamedTuple):
    value: float
    details: dict[str, Any]  # what the log says about the look-up


class Options(Definition):
    """A value for each named case. The name is printed, so write it as the norm does."""

    def __init__(self, symbol: Symbol, values: Mapping[str, float], source: Source) -> None:
        super().__init__(symbol, source)
        self.values = {key: float(value) for key, value in values.items()}

    def agrees(self, record: ValueRecord) -> bool:
        return record["kind"] == "lookup" and self.values.get(record.get("entry", "")) == record["value"]


class Table(Definition):
    """A value that depends on a number. `entry` names the row or column of the printed table."""

    def __init__(self, symbol: Symbol, argument: Symbol, source: Source, entry: str) -> None:
        super().__init__(symbol, source)
        self.argument = argument
        self.entry = entry

    @property
    def _as_tabulated(self) -> str:
        """The argument in an expression, which takes angles in radians, as the table lists it."""
        return f"degrees({self.argument.name})" if self.argument.unit == "°" else self.argument.name

    def find(self, x: float) -> Found:
        """The value at x, with what the log says of it. Outside the table it raises `Unreadable`."""
        raise NotImplementedError

    def evaluate(self, x: Array) -> Array:
        """The values on an array; NaN outside the table."""
        raise NotImplementedError

    def outside(self, x: float, low: float, high: float) -> Unreadable:
        """The fault of an argument that lies beyond the table."""
        start = f"от {exact(low)} " if low > -math.inf else ""
        end = f"до {exact(high)}" if high < math.inf else ""
        span = start + end
        value, unit = rounded(x, 6).text, self.argument.unit
        return Unreadable(
            f"{self.argument.title} {self.argument} = {with_unit(value, unit)} вне пределов таблицы "
            f"({with_unit(span.strip(), unit)}), по которой определяется {self.result.title}; "
            "экстраполяция не выполняется"
        )

    def agrees(self, record: ValueRecord) -> bool:
        if record["kind"] != "lookup" or record.get("entry", "") != self.entry:
            return False
        argument = record.get("arguments", {}).get(self.argument.name)
        if argument is None:
            return False
        try:
            return math.isclose(self.find(argument["value"]).value, record["value"], rel_tol=1e-11)
        except Unreadable:
            return False


class Bands(Table):
    """Pairs (upper bound, value) for the bands (previous; upper]. The last bound may be `math.inf`.

    With `upper_included=False` the bands are [previous; upper). A value of None is an empty cell.
    """

    def __init__(
        self,
        symbol: Symbol,
        argument: Symbol,
        bands: Iterable[tuple[float, float | None]],
        source: Source,
        *,
        entry: str = "",
        start: float = -math.inf,
        upper_included: bool = True,
    ) -> None:
        super().__init__(symbol, argument, source, entry)
        self.bands = list(bands)
        self.start = start
        self.upper_included = upper_included

    def find(self, x: float) -> Found:
        low = self.start
        for high, value in self.bands:
            on_bound = math.isclose(x, high, rel_tol=TIE)
            if x >= self.start and (self.upper_included if on_bound else x < high):
                if value is None:
                    raise Unreadable(
                        f"в таблице нет значения {self.result} ({self.result.title}) при "
                        f"{self.argument} = {with_unit(rounded(x, 6).text, self.argument.unit)}"
                    )
                return Found(float(value), {"band": self._tests(low, high)})
            low = high
        raise self.outside(x, self.start, low)

    def _tests(self, low: float, high: float) -> list[str]:
        """The comparisons, in the log's syntax, that put the argument in a band."""
        tests = []
        if low > -math.inf:
            above = ">" if self.upper_included and low != self.start else ">="
            tests.append(f"{self.argument.name} {above} {literal(low)}")
        if high < math.inf:
            below = "<=" if self.upper_included else "<"
            tests.append(f"{self.argument.name} {below} {literal(high)}")
        return tests

    def evaluate(self, x: Array) -> Array:
        values = np.array([*(np.nan if value is None else value for _, value in self.bands), np.nan])
        bounds = [high for high, _ in self.bands]
        index = np.searchsorted(bounds, x, side="left" if self.upper_included else "right")
        return np.where(x >= self.start, values[index], np.nan)


def interpolation(x: str, x0: float, x1: float, y0: str, y1: str) -> str:
    """The straight line through two neighbours, in the log's syntax."""
    return f"{y0} + ({y1} - {y0}) * ({x} - {literal(x0)}) / ({literal(x1)} - {literal(x0)})"


def _bracket(xs: Sequence[float], x: float, hold: tuple[bool, bool]) -> tuple[int, int] | None:
    """The indices of the neighbours of x: the same one twice on a node, None outside."""
    index = bisect_left(xs, x)
    for near in (index - 1, index):
        if 0 <= near < len(xs) and math.isclose(xs[near], x, rel_tol=TIE):
            return near, near
    if index == 0:
        return (0, 0) if hold[0] else None
    if index == len(xs):
        return (index - 1, index - 1) if hold[1] else None
    return index - 1, index


class Curve(Table):
    """Linear interpolation. Set `hold_below` or `hold_above` only if the norm says «и менее», «и более»."""

    def __init__(
        self,
        symbol: Symbol,
        argument: Symbol,
        points: Iterable[tuple[float, float]],
        source: Source,
        *,
        entry: str = "",
        hold_below: bool = False,
        hold_above: bool = False,
    ) -> None:
        super().__init__(symbol, argument, source, entry)
        ordered = sorted((float(x), float(y)) for x, y in points)
        self.xs, self.ys = [x for x, _ in ordered], [y for _, y in ordered]
        self.hold = (hold_below, hold_above)
        if any(a == b for a, b in pairwise(self.xs)):
            raise Unreadable(f"в таблице повторяется значение аргумента {argument}")

    def find(self, x: float) -> Found:
        pair = _bracket(self.xs, x, self.hold)
        if pair is None:
            raise self.outside(x, self.xs[0], self.xs[-1])
        (x0, y0), (x1, y1) = ((self.xs[index], self.ys[index]) for index in pair)
        if pair[0] == pair[1]:
            return Found(y0, {"neighbours": [[x0, y0]]})
        expression = interpolation(self._as_tabulated, x0, x1, literal(y0), literal(y1))
        return Found(
            y0 + (y1 - y0) * (x - x0) / (x1 - x0),
            {"neighbours": [[x0, y0], [x1, y1]], "expression": expression},
        )

    def evaluate(self, x: Array) -> Array:
        left, right = (None if held else np.nan for held in self.hold)
        return np.asarray(np.interp(x, self.xs, self.ys, left, right))


class Grid(Table):
    """Interpolation in two directions: `cells[row value]` lists the values at `columns`.

    None is an empty cell, and a row may be short. `hold` names the edges that the norm extends:
    any of "first row", "last row", "first column", "last column".
    """

    def __init__(
        self,
        symbol: Symbol,
        row_argument: Symbol,
        column_argument: Symbol,
        columns: Sequence[float],
        cells: Mapping[float, Sequence[float | None]],
        source: Source,
        *,
        entry: str = "",
        hold: Sequence[str] = (),
    ) -> None:
        super().__init__(symbol, row_argument, source, entry)
        self.column_argument = column_argument
        self.xs = sorted(map(float, cells))
        self.hold = ("first row" in hold, "last row" in hold)
        self.sides = tuple(
            Symbol(
                symbol.text + mark,
                symbol.unit,
                f"{symbol.title} {where}",
                name=f"{symbol.name}_{name}",
                digits=4,
            )
            for mark, where, name in (
                ("′", "в ближайшей меньшей строке таблицы", "below"),
                ("″", "в ближайшей большей строке таблицы", "above"),
            )
        )
        # Each row serves as the lower neighbour, as the upper one, or by itself.
        self.curves = [
            [self._row(result, x, columns, cells[x], hold) for result in (*self.sides, symbol)]
            for x in self.xs
        ]

    def _row(
        self,
        result: Symbol,
        x: float,
        columns: Sequence[float],
        cells: Sequence[float | None],
        hold: Sequence[str],
    ) -> Curve:
        entry = f"{self.argument} = {with_unit(exact(x), self.argument.unit)}"
        reaches_last = len(cells) == len(columns) and cells[-1] is not None
        return Curve(
            result,
            self.column_argument,
            [(at, cell) for at, cell in zip(columns, cells, strict=False) if cell is not None],
            self.source,
            entry=f"{self.entry}, {entry}" if self.entry else entry,
            hold_below="first column" in hold and cells[0] is not None,
            hold_above="last column" in hold and reaches_last,
        )

    def rows_around(self, x: float) -> tuple[int, int]:
        """The indices of the rows on both sides of x; the same one twice if x has its own."""
        pair = _bracket(self.xs, x, self.hold)
        if pair is None:
            raise self.outside(x, self.xs[0], self.xs[-1])
        return pair

    def between(self, x: float, below: float, above: float) -> Found:
        """The value at x, from the values in the rows around it."""
        x0, x1 = (self.xs[index] for index in self.rows_around(x))
        expression = interpolation(self._as_tabulated, x0, x1, self.sides[0].name, self.sides[1].name)
        details = {"neighbours": [[x0, below], [x1, above]], "expression": expression}
        return Found(below + (above - below) * (x - x0) / (x1 - x0), details)

    def evaluate_grid(self, x: Array, column: Array) -> Array:
        """The values on arrays; NaN outside the table."""
        left, right = (None if held else np.nan for held in self.hold)
        position = np.interp(x, self.xs, np.arange(len(self.xs)), left, right)
        result = np.where(np.isnan(position), np.nan, np.zeros_like(column, dtype=float))
        for index, curves in enumerate(self.curves):
            weight = 1 - abs(position - index)
            if (weight > 0).any():
                result = result + np.where(weight > 0, weight * curves[-1].evaluate(column), 0.0)
        return result

    def agrees(self, record: ValueRecord) -> bool:
        if record["kind"] != "lookup":
            return False
        try:
            values = [record["arguments"][symbol.name]["value"] for symbol in (self.argument, *self.sides)]
            return bool(self.between(*values).details["expression"] == record["expression"])
        except (KeyError, Unreadable, ZeroDivisionError):
            return False
