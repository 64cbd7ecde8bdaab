"""The design storm's waves with current, over headings, lengths and crest positions, by ВСН 51.3-85."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Plot, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.numbers import exact
from reportgen.frame.model import Loads, Z
from reportgen.norms.vsn_51_3_85 import factors, kinematics, wave_dynamics, wave_load
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS, Wave, crest, h, lam, x_rel
from reportgen.studies.platform.flow import Flow, crest_shifts
from reportgen.studies.platform.inputs import Category
from reportgen.studies.platform.sea import SEARCH
from reportgen.studies.platform.site import CURRENT, RAYS, UP, WAVES, Action, Site
from reportgen.studies.structure.inputs import D
from reportgen.studies.structure.results import BY_GEOMETRY, DECIMALS, PERIODS

Q = Symbol("Q", "кН", "наибольшая статическая горизонтальная сила от волн и течения")
M = Symbol("M", "кН·м", "наибольший статический опрокидывающий момент относительно дна")
_SUMMING = VSN_51_3_85.clause("3.3.6")
_BY_SEARCH = "суммированием нагрузок на стержни с перебором длин волн и положений гребня"


class WaveCase(NamedTuple):
    """Indices of a heading, a design length and a position of the crest."""

    heading: int
    length: int
    shift: int


@dataclass
class WaveGrid:
    """Wave cases are numbered by heading, then by length, then by crest position."""

    lengths: Rows
    shifts: Array  # of the crest from the middle of the base, in wave lengths

    @property
    def shape(self) -> tuple[int, int, int]:
        """The numbers of headings, lengths and crest positions."""
        return len(HEADINGS), len(self.lengths), len(self.shifts)

    def __len__(self) -> int:
        return len(HEADINGS) * len(self.lengths) * len(self.shifts)

    def locate(self, case: int) -> WaveCase:
        """What a case's number stands for."""
        heading, rest = divmod(case, len(self.lengths) * len(self.shifts))
        return WaveCase(heading, *divmod(rest, len(self.shifts)))

    def describe(self, case: int) -> str:
        """The length and the crest position of a case, for the note."""
        _, length, shift = self.locate(case)
        share = list(self.lengths)[length].name.split()[0]
        return f"{share}⟦λ̄⟧, ⟦x̄⟧ = {exact(round(self.shifts[shift], 3))}"


@dataclass
class Storm:
    """What the combinations and the checks need to know of the waves."""

    grid: WaveGrid
    peaks: list[int]  # the case of the largest shear in each heading
    dynamic_factor: Step
    highest_crest: Step


def add_waves(sheet: Worksheet, site: Site, lengths: Rows) -> Storm:
    """Add the actions of waves and of current. The sheet knows the sea, the growth and the first period."""
    search = _Search(sheet, site, WaveGrid(lengths, crest_shifts(site.data.sea.phases.value)))
    site.add(Action(WAVES, Category(factors.WAVE, "волны и течение"), search.loads))
    site.add(Action(CURRENT, Category(factors.CURRENT, "волны и течение"), search.current))
    search.log_headings()
    search.plot()
    search.log_example_point()
    dynamic_factor = search.log_dynamics()
    site.causes += [lengths, dynamic_factor]
    return Storm(search.grid, search.peaks, dynamic_factor, search.highest_crest)


class _Search:
    """The loads of all wave cases, and the account of them in the note."""

    def __init__(self, sheet: Worksheet, site: Site, grid: WaveGrid) -> None:
        self.sheet, self.site, self.grid = sheet, site, grid
        self.causes = [*site.causes, grid.lengths]
        self.waves = [Wave.on(row) for row in grid.lengths]
        self.highest_crest = grid.lengths.largest(crest)[crest]
        self.flow = Flow(sheet, site, self.highest_crest.value)
        self.loads, self.current = self._wave_loads(), self._current_loads()
        resultants = self.loads.resultants(site.frame, site.base)
        self.shear = _by_heading(resultants.force, RAYS)
        self.moment = _by_heading(resultants.moment, np.cross(UP, RAYS))
        per_heading = self.shear.shape[1]
        self.peaks = (np.arange(len(HEADINGS)) * per_heading + self.shear.argmax(axis=1)).tolist()
        self.worst = grid.locate(int(self.shear.argmax()))

    def _wave_loads(self) -> Loads:
        loads, count = Loads.zeros(self.site.frame, len(self.grid)), len(self.grid.shifts)
        for index, block in enumerate(self.flow.sweep(self.waves, self.grid.shifts, "Нагрузки от волн")):
            loads.distributed[index * count : (index + 1) * count] = block
        return loads

    def _current_loads(self) -> Loads:
        loads, current = Loads.zeros(self.site.frame, len(HEADINGS)), self.waves[0].current_alone()
        for heading in range(len(HEADINGS)):
            loads.distributed[heading] = self.flow.on(current, heading, np.zeros(1))[0]
        return loads

    def log_headings(self) -> None:
        """Tabulate the largest shear and moment in each heading."""
        rows, cases = Rows(self.sheet, "направления", "Направление"), {}
        for heading, shear, moment, peak in zip(HEADINGS, self.shear, self.moment, self.peaks, strict=True):
            row = rows.add(f"{heading}°")
            row.solved(Q, shear.max(), _BY_SEARCH, _SUMMING, self.causes)
            row.solved(M, moment.max(), _BY_SEARCH, _SUMMING, self.causes)
            cases[row.name] = self.grid.describe(peak)
        title = "Нагрузка от волн и течения по направлениям"
        rows.summary(title, [Q, ("Длина волны и положение гребня", cases), M])
        self.sheet.fact(wave_force=rows.largest(Q)[Q], wave_heading=rows.largest(Q).name)

    def plot(self) -> None:
        largest = self.shear.max(axis=1)
        by_heading = Plot("Направление, градусы", f"{Q}, кН").curve(HEADINGS, largest)
        by_heading.curve(HEADINGS, largest, style="points").level(0, "")
        over_wave = self.shear.reshape(self.grid.shape)[self.worst.heading, self.worst.length]
        by_phase = Plot(f"Положение гребня {x_rel}", f"{Q}, кН").curve(self.grid.shifts, over_wave)
        title = "Горизонтальная сила по направлениям и по положению гребня в худшем из них"
        self.sheet.figure("shear", title, by_heading, by_phase)

    def log_example_point(self) -> None:
        """The most loaded point that is always under water, so that the sweep can be checked by hand."""
        site, (heading, length, shift) = self.site, self.worst
        wave = self.grid.lengths.show(list(self.grid.lengths)[length], "наибольшая горизонтальная сила")
        sunk = site.frame.share_below(site.surface - self.sheet[h].value) == 1
        sizes = np.linalg.norm(self.loads.distributed[self.peaks[heading]], axis=-1)
        member, segment = np.unravel_index(np.argmax(np.round(np.where(sunk, sizes, 0), 6)), sunk.shape)
        bar, axis, ray = site.structure.bars[member], site.frame.directions[member], RAYS[heading]
        point = site.frame.midpoints[member, segment] - site.base
        part = self.sheet.part("точка", "Нагрузка в одной точке", wave)
        part.remark(
            f"Для примера нагрузка вычислена на стержне «{bar.name}» при наибольшей общей силе, "
            f"направление {HEADINGS[heading]}°."
        )
        for symbol in (wave_load.a_0, wave_load.b_0):
            part.bind(symbol, bar.sheet[D])
        along = point @ ray / wave[lam].value - self.grid.shifts[shift]
        place = {
            x_rel: along - round(along),
            kinematics.z: point[Z],
            wave_load.slope: np.degrees(np.arcsin(min(abs(axis[Z]), 1))),
            wave_load.bearing: np.degrees(np.arctan2(abs(np.cross(axis, ray)[Z]), abs(axis @ ray))),
        }
        for symbol, value in place.items():
            part.solved(symbol, round(float(value), 6), BY_GEOMETRY, mechanics(), self.causes)
        for formula in kinematics.SURFACE:
            part.compute(formula)
        wave_load.log_point_load(part, vertical_member=False)

    def log_dynamics(self) -> Step:
        """The dynamic factor, from the waves alone and the current alone in the worst heading."""
        part, heading = self.sheet.part("динамика", "Коэффициент динамичности"), self.worst.heading
        part.bind(wave_dynamics.T_c, part[PERIODS[0]])
        ray = RAYS[heading]
        blocks = (self.flow.on(wave.with_current(0, 0), heading, self.grid.shifts) for wave in self.waves)
        alone = max((self.flow.resultants(block).force @ ray).max() for block in blocks)
        steady = abs(self.current.resultants(self.site.frame, self.site.base)[heading].force @ ray)
        for symbol, value, method, source in (
            (wave_dynamics.Q_wave, alone, "тем же перебором без течения", SEARCH),
            (wave_dynamics.Q_current, steady, "суммированием нагрузок на стержни", _SUMMING),
        ):
            part.solved(symbol, round(value, DECIMALS), method, source, self.causes)
        return wave_dynamics.dynamic_factor(part)


def _by_heading(vectors: Array, axes: Array) -> Array:
    """(headings, cases in each): the projection of each case's vector on the axis of its heading."""
    projections: Array = np.einsum("hca,ha->hc", vectors.reshape(len(HEADINGS), -1, 3), axes)
    return np.round(projections, DECIMALS)
