"""The plan of a berth with its ship, in metres: x along the berth from the ship's middle, y seawards."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.core import Sketch, Step
from reportgen.core.figures import Point

_MOST_DRAWN = 40  # dolphins or bollards
_REACH = 1.15  # of a berth of unknown length, in half-lengths of the ship


class Screen(NamedTuple):
    """What shields the ship from an offshore wind."""

    length: Step
    distance: Step


class LineDolphin(NamedTuple):
    """A mooring dolphin. `end` is 1 at the bow and −1 at the stern; `angle` is its line's, in degrees."""

    name: str
    end: int
    spring: bool
    angle: float


@dataclass
class Layout:
    """What the inputs say of a berth. What they leave open is drawn evenly spread, without a dimension."""

    length: Step | None  # of the ship; either this or `side` is known
    side: Step | None  # its straight part
    beam: Step | None = None
    structure: Step | None = None  # the length of the solid part
    solid: bool = True  # whether the ship leans on that part
    dolphins: int = 0
    spacing: Step | None = None
    bollards: int = 0
    bollard_spacing: Step | None = None
    rear_bollards: int = 0
    screen: Screen | None = None
    line_dolphins: Sequence[LineDolphin] = ()


def _spread(count: int, half: float) -> list[float]:
    count = min(count, _MOST_DRAWN)
    return [half * (2 * index / (count - 1) - 1) for index in range(count)] if count > 1 else [0.0] * count


def _at_ends(count: int, near: float, far: float) -> list[float]:
    """Half of the places towards the bow, and half towards the stern."""
    middle, half = (near + far) / 2, (far - near) / 2
    bow, stern = _spread(count - count // 2, half), _spread(count // 2, half)
    return [middle + x for x in bow] + [-middle + x for x in stern]


class _Plan:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.sketch = layout, Sketch()
        if layout.length:
            self.end = layout.length.value / 2
            self.half = layout.side.value / 2 if layout.side else 0.6 * self.end
        else:
            assert layout.side
            self.half = layout.side.value / 2
            self.end = 1.4 * self.half
        self.beam = layout.beam.value if layout.beam else self.end / 4
        self.unit = self.end / 20
        self.reach = _REACH * self.end
        if layout.structure:
            self.reach = min(layout.structure.value / 2, self.reach)
        self.lowest = -3 * self.unit

    def ship(self) -> None:
        half, end, beam, unit = self.half, self.end, self.beam, self.unit
        shoulder = half + 0.6 * (end - half)
        bow = [(half, 0), (shoulder, 0.15 * beam), (end, beam / 2), (shoulder, 0.85 * beam), (half, beam)]
        stern = [(-half, beam), (-end, 0.75 * beam), (-end, 0.25 * beam), (-half, 0)]
        self.sketch.polygon([*bow, *stern], "light")
        if side := self.layout.side:
            self.sketch.dimension((-half, beam), (half, beam), f"{side}", 1.2 * unit)
        if length := self.layout.length:
            self.sketch.dimension((-end, beam / 2), (end, beam / 2), f"{length}", beam / 2 + 4 * unit)

    def _dolphin_places(self) -> list[float]:
        layout, count = self.layout, min(self.layout.dolphins, _MOST_DRAWN)
        if layout.spacing:
            return _spread(count, layout.spacing.value * (count - 1) / 2)
        if layout.solid:
            step = max(self.half - self.reach, 0.3 * self.reach * count) / math.ceil(count / 2)
            return sorted((-1) ** index * (self.reach + step * (index // 2 + 0.8)) for index in range(count))
        return _spread(count, self.half * (1 - 1 / count))

    def front(self) -> None:
        layout, sketch, unit = self.layout, self.sketch, self.unit
        if layout.solid or layout.structure:
            face = -0.3 * unit if layout.solid else -2.2 * unit
            self.lowest = face - 2.4 * unit
            sketch.rectangle((-self.reach, face), (self.reach, self.lowest), "hatch")
        if layout.dolphins:
            for x in self._dolphin_places():
                sketch.rectangle((x - 0.8 * unit, -0.4 * unit), (x + 0.8 * unit, -2 * unit), "cross")
                sketch.rectangle((x - 0.4 * unit, 0), (x + 0.4 * unit, -0.4 * unit), "dark")

    def _bollard(self, at: Point, fairlead: Point) -> None:
        self.sketch.line([at, fairlead], "thin").circle(at, 0.28 * self.unit, "dark")

    def _support(self, at: Point) -> None:
        size = 0.7 * self.unit
        self.sketch.rectangle((at[0] - size, at[1] - size), (at[0] + size, at[1] + size), "white")

    def _fairlead(self, x: float) -> Point:
        if abs(x) > 0.8 * self.end:
            return math.copysign(0.93 * self.end, x), 0.35 * self.beam
        return max(-self.half, min(self.half, x + math.copysign(4 * self.unit, x))), 0.0

    def _row_of_bollards(self) -> list[float]:
        """The places of all the bollards of a wall, if their spacing is given and they can be drawn."""
        spacing = self.layout.bollard_spacing
        if not (spacing and self.layout.solid):
            return []
        count = math.floor(2 * self.reach / spacing.value + 1e-9) + 1
        fits = max(self.layout.bollards, 2) <= count <= _MOST_DRAWN
        return _spread(count, spacing.value * (count - 1) / 2) if fits else []

    def bollards(self) -> None:
        layout, unit = self.layout, self.unit
        along_wall = _spread(layout.bollards, self.reach - unit)
        if row := self._row_of_bollards():
            for x in row:
                self.sketch.circle((x, -1.1 * unit), 0.28 * unit, "dark")
            middle = (len(row) - 1) / 2
            along_wall = [row[round(middle + place)] for place in _spread(layout.bollards, middle)]
        for x in along_wall if layout.solid else _at_ends(layout.bollards, 0.55 * self.end, 1.15 * self.end):
            if not layout.solid:
                self._support((x, -3.2 * unit))
            at = (x, -1.1 * unit if layout.solid else -3.2 * unit)
            self._bollard(at, self._fairlead(x))
        rear = self.lowest - 2 * unit
        for x in _at_ends(layout.rear_bollards, 0.95 * self.end, 1.3 * self.end):
            self._support((x, rear))
            self.sketch.line([(x, rear), self._fairlead(x)], "dotted").circle((x, rear), 0.28 * unit, "white")
        if layout.rear_bollards:
            self.lowest = rear - unit

    def line_dolphins(self) -> None:
        """Each stands where a line at its angle meets the row of mooring dolphins."""
        for dolphin in self.layout.line_dolphins:
            if dolphin.spring:
                start, row, way = (dolphin.end * 0.75 * self.end, 0.0), -3.2 * self.unit, -dolphin.end
            else:
                start, row, way = (
                    (dolphin.end * 0.93 * self.end, 0.35 * self.beam),
                    -6 * self.unit,
                    dolphin.end,
                )
            run = min((start[1] - row) / math.tan(math.radians(dolphin.angle)), 0.6 * self.end)
            at = (start[0] + way * run, row)
            self._support(at)
            self._bollard(at, start)
            self.sketch.text((at[0], row - 0.7 * self.unit), dolphin.name, "below", small=True)
            self.lowest = min(self.lowest, row - 2 * self.unit)

    def dimensions(self) -> None:
        layout, unit = self.layout, self.unit
        if layout.screen:
            half = min(layout.screen.length.value / 2, self.end)
            near = min(-layout.screen.distance.value, self.lowest - 0.5 * unit)
            near = max(near, -self.end)
            self.sketch.rectangle((-half, near), (half, near - 2 * unit), "dots")
            self.sketch.text((0, near - 2 * unit), f"экран, {layout.screen.length}", "below", small=True)
            self.lowest = near - 3.2 * unit
        if layout.bollard_spacing and (row := self._row_of_bollards()):
            middle = (len(row) - 1) // 2
            self._dimension(row[middle], row[middle + 1], layout.bollard_spacing)
        if layout.structure and self.reach == layout.structure.value / 2:
            self._dimension(-self.reach, self.reach, layout.structure)
        if layout.spacing and layout.dolphins > 1:  # lowest, where no extension line crosses its long label
            first, second = self._dolphin_places()[:2]
            self._dimension(first, second, layout.spacing)

    def _dimension(self, left: float, right: float, value: Step) -> None:
        self.lowest -= 2.6 * self.unit
        y = -2 * self.unit
        self.sketch.dimension((left, y), (right, y), f"{value}", self.lowest - y)


def berth_plan(layout: Layout) -> Sketch:
    """The ship, the structure, its dolphins and its bollards with their lines."""
    plan = _Plan(layout)
    plan.ship()
    plan.front()
    plan.bollards()
    plan.line_dolphins()
    plan.dimensions()
    return plan.sketch
