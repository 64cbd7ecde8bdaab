"""The section of a berth: its levels to scale, and the loads at the marks where they act."""

import math
from collections.abc import Sequence

from reportgen.core import Sketch, Step, Worksheet
from reportgen.core.records.drawings import Fill
from reportgen.norms.berths.levels import z_bottom, z_high, z_low, z_quay, z_top


class _Section:
    """The face of the berth is at x = 0, and the water is on the left."""

    def __init__(self, sheet: Worksheet, contact: Sequence[Step]) -> None:
        self.sheet, self.sketch = sheet, Sketch()
        self.high, self.low = sheet[z_high].value, sheet[z_low].value
        marks = [step.value for step in (*contact, sheet.find(z_top)) if step]
        highest = max([*marks, self.high + 1])
        self.top = sheet[z_quay].value if z_quay in sheet else highest + 0.3
        lowest = min([*marks, self.low, sheet[z_bottom].value if z_bottom in sheet else self.low])
        self.unit = (max(self.top, highest) - lowest) / 5
        self.foot = lowest - 1.5 * self.unit
        self.middle = (contact[0].value + contact[-1].value) / 2 if contact else self.top - self.unit

    def structure(self, solid: bool) -> None:
        unit, top = self.unit, self.top
        if solid:
            self.sketch.rectangle((0, top), (3 * unit, self.foot), "hatch")
        else:
            soffit = self.sheet[z_bottom].value if z_bottom in self.sheet else top - 1.2 * unit
            soffit = min(soffit, top - 0.5 * unit)
            self.sketch.rectangle((0, top), (3 * unit, soffit), "hatch")
            for x in (0.4 * unit, 2.1 * unit):
                self.sketch.rectangle((x, soffit), (x + 0.5 * unit, self.foot), "white")
        if z_top in self.sheet:
            self.sketch.rectangle(
                (-0.5 * unit, self.sheet[z_bottom].value), (0, self.sheet[z_top].value), "dark"
            )

    def _mark(self, x: float, level: float, label: str, upwards: bool) -> None:
        size = 0.18 * self.unit
        self.sketch.polygon([(x, level), (x - size, level + size), (x + size, level + size)], "white")
        at = (x, level + size) if upwards else (x, level)
        self.sketch.text(at, label, "above" if upwards else "below", small=True)

    def levels(self, labels: int) -> None:
        """A water line breaks off where it would cross the `labels` of the loads."""
        sheet, unit = self.sheet, self.unit
        for symbol, upwards in ((z_high, True), (z_low, False)):
            level = sheet[symbol].value
            crosses = abs(level - self.middle) < 0.4 * unit * (labels + 0.3)
            for start, end in ((-13, -9), (-2, -0.5)) if crosses else ((-13, -0.5),):
                self.sketch.line([(start * unit, level), (end * unit, level)], "dashdot")
            self._mark(-11.3 * unit, level, f"{sheet[symbol]}", upwards)
        if z_quay in sheet:
            self.sketch.line([(3 * unit, self.top), (4.6 * unit, self.top)], "thin")
            self._mark(4.2 * unit, self.top, f"{sheet[z_quay]}", True)
        for symbol in (z_top, z_bottom) if z_top in sheet else ():
            level = sheet[symbol].value
            shelf = min(level, self.top - 0.5 * unit) if z_quay in sheet and level <= self.top else level
            self.sketch.line([(3 * unit, level), (3.4 * unit, level), (4 * unit, shelf)], "thin")
            self.sketch.text((4 * unit, shelf), f"{sheet[symbol]}", "right", small=True)

    def pushing(self, loads: Sequence[Step], contact: Sequence[Step]) -> None:
        unit = self.unit
        for level in {mark.value for mark in contact} or {self.middle}:
            self.sketch.arrow((-2.2 * unit, level), (-0.5 * unit, level))
        if contact:
            self.sketch.line([(-2.2 * unit, mark.value) for mark in contact], "thin")
        first = self.middle + 0.4 * unit * (len(loads) - 1)
        for index, load in enumerate(loads):
            self.sketch.text((-2.2 * unit, first - 0.8 * unit * index), f"{load}", "left", small=True)

    def pulling(self, load: Step, slope: float, storm: bool = False) -> None:
        """A storm bollard has a support of its own, behind the others."""
        unit, angle = self.unit, math.radians(slope)
        x = 10 * unit if storm else 1.5 * unit
        head = (x, self.top + 0.45 * unit)
        if storm:
            self.sketch.rectangle(
                (x - 0.8 * unit, self.top), (x + 0.8 * unit, self.top - 1.5 * unit), "hatch"
            )
            self.sketch.text((x, self.top - 1.5 * unit), "штормовая тумба", "below", small=True)
        fill: Fill = "white" if storm else "dark"
        self.sketch.rectangle((x - 0.2 * unit, self.top), (x + 0.2 * unit, head[1] + 0.1 * unit), fill)
        tip = (head[0] - 2.6 * unit * math.cos(angle), head[1] + 2.6 * unit * math.sin(angle))
        self.sketch.arrow(head, tip).text(tip, f"{load}", "above" if storm else "left", small=True)


def berth_section(
    sheet: Worksheet,
    solid: bool,
    pushing: Sequence[Step],
    contact: Sequence[Step],
    pull: tuple[Step, float] | None,
    storm_pull: tuple[Step, float] | None = None,
) -> Sketch:
    """`sheet` has the levels. `pushing` acts between the `contact` marks; a pull is (force, slope)."""
    section = _Section(sheet, contact)
    section.structure(solid)
    section.levels(len(pushing))
    section.pushing(pushing, contact)
    if pull:
        section.pulling(*pull)
    if storm_pull:
        section.pulling(*storm_pull, storm=True)
    return section.sketch
