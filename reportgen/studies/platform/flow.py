"""The load of waves and current on every segment of the frame and of what hangs on it, as arrays."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core import Array, Symbol, Worksheet
from reportgen.frame.model import PLAN, SEGMENTS, Indices, Loads, X, Y, Z
from reportgen.norms.sp_369_1325800 import morison
from reportgen.norms.vsn_51_3_85 import kinematics, wave_load
from reportgen.norms.vsn_51_3_85.kinematics import Wave
from reportgen.studies.platform.site import Attached, Site

_POINTS_AT_ONCE = 20_000  # keeps the formulas' arrays in the processor's cache
_SIZES = (wave_load.a_0, wave_load.b_0)


class Flow:
    """The segments that a wave can reach. Points are measured from the middle of the base."""

    def __init__(self, sheet: Worksheet, site: Site, top: float, attached: Sequence[Attached]) -> None:
        """`top` is the height of the highest crest above the still level."""
        self.site, self.attached, frame = site, attached, site.frame
        self.section = wave_load.section_on(sheet)
        self.cross_flow = morison.C_D in sheet
        drag = sheet[morison.C_D if self.cross_flow else wave_load.C_v]
        self.section |= {morison.C_D: drag.value, morison.C_M: morison.INERTIA.value}
        lines = [*frame.stations, *(item.stations for item in attached)]
        starts = np.concatenate([line[:-1] for line in lines]) - site.base
        ends = np.concatenate([line[1:] for line in lines]) - site.base
        rising = (starts[:, Z] <= ends[:, Z])[:, None]
        self.low = np.where(rising, starts, ends)
        self.rise = np.where(rising, ends - starts, starts - ends)
        self.axes = self.rise / np.linalg.norm(self.rise, axis=1, keepdims=True)
        sizes = [*site.diameters, *(item.diameter for item in attached)]
        self.diameters = np.repeat(sizes, [len(line) - 1 for line in lines])
        depth = site.surface - site.bed
        reached = self.low[:, Z] < depth + top
        # No trough is as deep as the crest is high.
        sunk = self.low[:, Z] + self.rise[:, Z] < depth - top
        self._sunk, self._washed = np.flatnonzero(sunk), np.flatnonzero(reached & ~sunk)
        for member in np.unique(np.flatnonzero(reached & (self.diameters == 0)) // SEGMENTS):
            bar = site.structure.bars[member]
            sheet.refuse(
                f"стержень «{bar.name}» омывается волной, но не является трубой; нагрузку на "
                "него программа не определяет",
                bar.origin,
            )

    def on(self, wave: Wave, degrees: ArrayLike, shifts: ArrayLike) -> Loads:
        """A case for each pair of a heading and a position of the crest, in wave lengths along the ray."""
        angles, crests = np.broadcast_arrays(np.radians(degrees), np.atleast_1d(shifts) * wave.length)
        rays = np.round(np.stack([np.cos(angles), np.sin(angles)], axis=1), 15)
        spread, size = np.zeros((len(rays), len(self.low), 3)), max(_POINTS_AT_ONCE // len(rays), 1)
        for segments in (self._sunk, self._washed):
            for start in range(0, len(segments), size):
                part = segments[start : start + size]
                spread[:, part] = self._on_part(wave, rays, crests[:, None], part, segments is self._sunk)
        return self._as_loads(spread)

    def _on_part(self, wave: Wave, rays: Array, crests: Array, part: Indices, sunk: bool) -> Array:
        """(cases, segments, 3). A segment that pierces the surface is loaded on its wet part."""
        low, rise, axes = self.low[part], self.rise[part], self.axes[part]
        start, run = rays @ low[:, PLAN].T - crests, rays @ rise[:, PLAN].T
        wet = np.ones(len(part))
        if not sunk:
            surface = wave.depth + wave.elevation(start + run / 2)
            wet = np.clip((surface - low[:, Z]) / np.maximum(rise[:, Z], 1e-9), 0, 1)
        x, height = start + run * wet / 2, np.maximum(low[:, Z] + rise[:, Z] * wet / 2, 0)
        section = self.section | dict.fromkeys(_SIZES, self.diameters[part])
        cosine, sine = rays[:, X, None], rays[:, Y, None]
        along = rays @ axes[:, PLAN].T
        if self.cross_flow:
            cosines = (along, cosine * axes[:, Y] - sine * axes[:, X], axes[:, Z])
            section |= dict(zip(morison.COSINES, cosines, strict=True))
            ahead, aside, up = _cross_flow(wave, x, height, section)
            loads = (ahead * cosine - aside * sine, ahead * sine + aside * cosine, up)
        else:
            sines = (np.sqrt(np.clip(1 - projection**2, 0, 1)) for projection in (along, axes[:, Z]))
            ahead, up = wave_load.line_load(wave, x, height, section, *sines)
            loads = (ahead * cosine, ahead * sine, up)
        return np.stack([load * wet for load in loads], axis=-1)

    def _as_loads(self, spread: Array) -> Loads:
        frame, count = self.site.frame, len(spread)
        start = len(frame.ends) * SEGMENTS
        loads = Loads(
            np.zeros((count, len(frame.coordinates), 6)), spread[:, :start].reshape(count, -1, SEGMENTS, 3)
        )
        for item in self.attached:
            end = start + len(item.stations) - 1
            loads.nodal += item.at_nodes(spread[:, start:end] * item.crowding)
            start = end
        return loads


def _cross_flow(wave: Wave, x: Array, height: Array, section: dict[Symbol, ArrayLike]) -> list[Array]:
    """Morison's load along the ray, across it and upwards."""
    values, wet = wave.motion(x, height)
    values = kinematics.evaluate((*wave_load.SECTION, *morison.LOAD), values | section)
    return [np.asarray(values[symbol]) * wet for symbol in (wave_load.q_x, morison.q_y, wave_load.q_z)]
