"""The design storm's waves with current, over headings, lengths and crest positions, by ВСН 51.3-85."""

from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Formula, Plot, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.numbers import exact
from reportgen.frame.model import Z
from reportgen.norms.sp_369_1325800 import morison
from reportgen.norms.vsn_51_3_85 import factors, kinematics, wave_dynamics, wave_load
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS, Wave, crest, h, lam, x_rel
from reportgen.studies.platform.crest_search import CrestSearch, Positions, crest_shifts
from reportgen.studies.platform.flow import Flow
from reportgen.studies.platform.inputs import CROSS_FLOW, PHASES, VSN, Category
from reportgen.studies.platform.sea import SEARCH
from reportgen.studies.platform.site import CURRENT, RAYS, UP, WAVES, Action, Site
from reportgen.studies.platform.wave_effects import all_effects, shear_and_moment
from reportgen.studies.structure.inputs import D
from reportgen.studies.structure.results import BY_GEOMETRY, DECIMALS, PERIODS

Q = Symbol("Q", "кН", "наибольшая статическая горизонтальная сила от волн и течения")
M = Symbol("M", "кН·м", "наибольший статический опрокидывающий момент относительно дна")
Q_other = Symbol("Q′", "кН", "та же сила по другому правилу для наклонных элементов", name="Q_other")
method_ratio = Symbol("k_м", "", "отношение принятой силы к силе по другому правилу", name="method_ratio")
METHOD_RATIO = Formula(method_ratio, Q / Q_other, mechanics())
_SUMMING, _INCLINED = VSN_51_3_85.clause("3.3.6"), VSN_51_3_85.clause("3.3.9")
BY_SEARCH = "суммированием нагрузок на стержни с перебором длин волн и положений гребня"


class WaveCase(NamedTuple):
    """The indices of a heading and a design length, and the crest's shift in wave lengths."""

    heading: int
    length: int
    shift: float


@dataclass
class WaveGrid:
    """The wave cases that the search has tried."""

    lengths: Rows
    positions: Positions

    def __len__(self) -> int:
        return len(self.positions)

    def locate(self, case: int) -> WaveCase:
        """What a case's number stands for."""
        found = self.positions
        return WaveCase(int(found.headings[case]), int(found.waves[case]), float(found.shifts[case]))

    def describe(self, case: int) -> str:
        """The length and the crest position of a case, for the note."""
        _, length, shift = self.locate(case)
        share = list(self.lengths)[length].name.split()[0]
        return f"{share}⟦λ̄⟧, ⟦x̄⟧ = {exact(round(shift, 3))}"


@dataclass
class Storm:
    """What the combinations and the checks need to know of the waves."""

    grid: WaveGrid
    peaks: list[int]  # the case of the largest shear in each heading
    dynamic_factor: Step
    highest_crest: Step


def add_waves(sheet: Worksheet, site: Site, lengths: Rows) -> Storm:
    """Add the actions of waves and of current. The sheet knows the sea, the growth and the first period."""
    search = _Search(sheet, site, lengths)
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

    def __init__(self, sheet: Worksheet, site: Site, lengths: Rows) -> None:
        self.sheet, self.site = sheet, site
        self.causes = [*site.causes, lengths]
        self.waves = [Wave.on(row) for row in lengths]
        self.highest_crest = lengths.largest(crest)[crest]
        self.flow = Flow(sheet, site, self.highest_crest.value, site.attached)
        search = CrestSearch(self.flow, self.waves, all_effects(site), "Нагрузки от волн")
        self.grid, self.loads = WaveGrid(lengths, search.positions), search.take_loads()
        self.current = self.flow.on(self.waves[0].current_alone(), HEADINGS, 0)
        headings = search.positions.headings
        totals = shear_and_moment(self.loads.resultants(site.frame, site.base), headings)
        self.shear, self.moment = np.round(totals.T, DECIMALS)
        self.by_heading = [np.flatnonzero(headings == heading) for heading in range(len(HEADINGS))]
        self.peaks = [int(cases[self.shear[cases].argmax()]) for cases in self.by_heading]
        self.worst = self.grid.locate(self.peaks[int(self.shear[self.peaks].argmax())])

    def _shears(self, flow: Flow, wave: Wave, heading: int, shifts: Array) -> Array:
        loads = flow.on(wave, HEADINGS[heading], shifts)
        return np.asarray(loads.resultants(self.site.frame, self.site.base).force @ RAYS[heading])

    def _largest_shear(self, flow: Flow, wave: Wave, heading: int) -> float:
        """The total is smooth, so one closer look around the best of the even grid is enough."""
        count = PHASES.value
        shifts = crest_shifts(count)
        best = shifts[self._shears(flow, wave, heading, shifts).argmax()]
        return round(
            float(self._shears(flow, wave, heading, best + np.linspace(-1, 1, 9) / count).max()), DECIMALS
        )

    def log_headings(self) -> None:
        """Tabulate the largest shear and moment in each heading."""
        rows, described = Rows(self.sheet, "направления", "Направление"), {}
        for heading, cases, peak in zip(HEADINGS, self.by_heading, self.peaks, strict=True):
            row = rows.add(f"{heading}°")
            row.solved(Q, self.shear[peak], BY_SEARCH, _SUMMING, self.causes)
            row.solved(M, self.moment[cases].max(), BY_SEARCH, _SUMMING, self.causes)
            described[row.name] = self.grid.describe(peak)
        self._log_other_method(rows)
        title = "Нагрузка от волн и течения по направлениям"
        rows.summary(title, [Q, ("Длина волны и положение гребня", described), M, Q_other, method_ratio])
        worst = rows.largest(Q)
        self.sheet.fact(wave_force=worst[Q], wave_heading=worst.name)

    def plot(self) -> None:
        largest = self.shear[self.peaks]
        by_heading = Plot("Направление, градусы", f"{Q}, кН").curve(HEADINGS, largest)
        by_heading.curve(HEADINGS, largest, style="points").level(0, "")
        shifts = np.linspace(-0.5, 0.5, 49)
        over_wave = self._shears(self.flow, self.waves[self.worst.length], self.worst.heading, shifts)
        by_phase = Plot(f"Положение гребня {x_rel}", f"{Q}, кН").curve(shifts, over_wave)
        title = "Горизонтальная сила по направлениям и по положению гребня в худшем из них"
        self.sheet.figure("shear", title, by_heading, by_phase)

    def _log_other_method(self, rows: Rows) -> None:
        """What the rule for inclined members that was not chosen gives for each heading's worst wave."""
        other, chosen = copy(self.flow), self.site.data.sea.method
        other.cross_flow = not self.flow.cross_flow
        if other.cross_flow:
            method = "для той же волны по формуле Морисона, от потока поперёк оси, с теми же коэффициентами"
        else:
            method = "для той же волны по проекциям элементов"
        source = mechanics() if other.cross_flow else _INCLINED
        for row, peak in zip(rows, self.peaks, strict=True):
            heading, length, _ = self.grid.locate(peak)
            force = self._largest_shear(other, self.waves[length], heading)
            if row.solved(Q_other, force, method, source, self.causes).value > 0:
                row.compute(METHOD_RATIO)
        ratios = sorted(
            (row[method_ratio] for row in rows if method_ratio in row), key=lambda step: step.value
        )
        if not ratios:
            return
        rules = ["правилу проекций", "формуле Морисона"]
        first, second = rules if other.cross_flow else rules[::-1]
        text = f"Сила по {first} составляет от {ratios[0]:value} до {ratios[-1]:value} силы по {second}."
        if chosen == CROSS_FLOW and self.site.data.norm == VSN and ratios[0].value < 1:
            self.sheet.depart(
                chosen, f"Нагрузка от волн определена не по проекциям элементов. {text}", _INCLINED
            )
        else:
            self.sheet.remark(text, _INCLINED)

    def log_example_point(self) -> None:
        """The most loaded point that is always under water, so that the sweep can be checked by hand."""
        site, (heading, length, shift) = self.site, self.worst
        wave = self.grid.lengths.show(list(self.grid.lengths)[length], "наибольшая горизонтальная сила")
        sunk = site.frame.share_below(site.surface - self.sheet[h].value) == 1
        sizes = np.linalg.norm(self.loads.distributed[self.peaks[heading]], axis=-1)
        member, segment = np.unravel_index(np.argmax(np.round(np.where(sunk, sizes, 0), 6)), sunk.shape)
        bar, axis, ray = site.structure.bars[member], site.frame.directions[member], RAYS[heading]
        point = site.frame.midpoints[member, segment] - site.base
        part = self.sheet.part("точка", "Нагрузка от волн и течения в одной точке", wave, aside=True)
        part.remark(
            f"Для примера нагрузка вычислена на стержне «{bar.name}» при наибольшей общей силе, "
            f"направление {HEADINGS[heading]}°."
        )
        for symbol in (wave_load.a_0, wave_load.b_0):
            part.bind(symbol, bar.sheet[D])
        along = point @ ray / wave[lam].value - shift
        place = {x_rel: along - round(along), kinematics.z: point[Z]}
        if self.flow.cross_flow:
            place |= zip(morison.COSINES, (axis @ ray, axis @ np.cross(UP, ray), axis[Z]), strict=True)
        else:
            place[wave_load.slope] = np.degrees(np.arcsin(min(abs(axis[Z]), 1)))
            place[wave_load.bearing] = np.degrees(np.arctan2(abs(np.cross(axis, ray)[Z]), abs(axis @ ray)))
        for symbol, value in place.items():
            part.solved(symbol, round(float(value), 6), BY_GEOMETRY, mechanics(), self.causes)
        for formula in kinematics.SURFACE:
            part.compute(formula)
        if not self.flow.cross_flow:
            wave_load.log_point_load(part, vertical_member=False)
            return
        motion = (*kinematics.HORIZONTAL_MOTION, *kinematics.VERTICAL_MOTION)
        for formula in (*motion, *wave_load.SECTION, *morison.LOAD, morison.RESULTANT):
            part.compute(formula)

    def log_dynamics(self) -> Step:
        """The dynamic factor, from the waves alone and the current alone in the worst heading."""
        part, heading = (
            self.sheet.part("динамика", "Коэффициент динамичности", aside=True),
            self.worst.heading,
        )
        part.bind(wave_dynamics.T_c, part[PERIODS[0]])
        alone = max(self._largest_shear(self.flow, wave.with_current(0, 0), heading) for wave in self.waves)
        steady = abs(self.current.resultants(self.site.frame, self.site.base)[heading].force @ RAYS[heading])
        for symbol, value, method, source in (
            (wave_dynamics.Q_wave, alone, "тем же перебором без течения", SEARCH),
            (wave_dynamics.Q_current, steady, "суммированием нагрузок на стержни", _SUMMING),
        ):
            part.solved(symbol, round(value, DECIMALS), method, source, self.causes)
        return wave_dynamics.dynamic_factor(part)
