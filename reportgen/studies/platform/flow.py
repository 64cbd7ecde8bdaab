"""The load of waves and current on every segment of the frame, as arrays."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from reportgen.core import Array, Worksheet, progress
from reportgen.frame.forces import Wrench
from reportgen.frame.model import SEGMENTS, Loads, Z
from reportgen.norms.vsn_51_3_85 import wave_load
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS, Wave
from reportgen.studies.platform.site import RAYS, Site

_POINTS_AT_ONCE = 40_000  # keeps the formulas' arrays in the processor's cache


def crest_shifts(count: float) -> Array:
    """That many evenly spaced positions of the crest about the middle of the base, in wave lengths."""
    return (np.arange(int(count)) - int(count) // 2) / count


class Flow:
    """The segments that a wave can reach. Points are measured from the middle of the base."""

    def __init__(self, sheet: Worksheet, site: Site, top: float) -> None:
        """`top` is the height of the highest crest above the still level."""
        self.site, frame = site, site.frame
        self.section = wave_load.section_on(sheet)
        starts = frame.stations[:, :-1].reshape(-1, 3) - site.base
        ends = frame.stations[:, 1:].reshape(-1, 3) - site.base
        rising = (starts[:, Z] <= ends[:, Z])[:, None]
        lower, upper = np.where(rising, starts, ends), np.where(rising, ends, starts)
        self.segments = np.flatnonzero(lower[:, Z] < site.surface - site.bed + top)
        self.low, self.rise = lower[self.segments], (upper - lower)[self.segments]
        members = self.segments // SEGMENTS
        self.axes, self.diameters = frame.directions[members], site.diameters[members]
        for member in np.unique(members[self.diameters == 0]):
            bar = site.structure.bars[member]
            sheet.refuse(
                f"стержень «{bar.name}» омывается волной, но не является трубой; нагрузку на "
                "него программа не определяет",
                bar.origin,
            )

    def on(self, wave: Wave, heading: int, shifts: Array) -> Array:
        """(shifts, members, SEGMENTS, 3). A segment that pierces the surface is loaded on its wet part."""
        result = np.zeros((len(shifts), len(self.site.frame.ends) * SEGMENTS, 3))
        crests, size = shifts[:, None] * wave.length, max(_POINTS_AT_ONCE // len(shifts), 1)
        for start in range(0, len(self.segments), size):
            part = slice(start, start + size)
            low, rise = self.low[part], self.rise[part]
            surface = wave.depth + wave.elevation((low + rise / 2) @ RAYS[heading] - crests)
            wet = np.clip((surface - low[:, Z]) / np.maximum(rise[:, Z], 1e-9), 0, 1)
            points = low + rise * wet[..., None] / 2
            points[..., Z] = np.maximum(points[..., Z], 0)
            section = self.section | dict.fromkeys((wave_load.a_0, wave_load.b_0), self.diameters[part])
            loads = wave_load.load_in_space(wave, HEADINGS[heading], crests, points, self.axes[part], section)
            result[:, self.segments[part]] = loads * wet[..., None]
        return result.reshape(len(shifts), -1, SEGMENTS, 3)

    def sweep(self, waves: list[Wave], shifts: Array, stage: str) -> Iterator[Array]:
        """The loads `on` each heading and wave in turn. `stage` names the work in the progress bar."""
        cases = list(product(range(len(HEADINGS)), waves))
        for index, (heading, wave) in enumerate(cases):
            progress.report(stage, index / len(cases))
            yield self.on(wave, heading, shifts)

    def resultants(self, distributed: Array) -> Wrench:
        """The sum in each case of such loads, about the middle of the base."""
        frame = self.site.frame
        nodal = np.zeros((len(distributed), len(frame.coordinates), 6))
        return Loads(nodal, distributed).resultants(frame, self.site.base)
