"""Waves with current on every member, over headings, lengths and crest positions, by ВСН 51.3-85."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from reportgen.core import (
    Answer,
    Array,
    Origin,
    Plot,
    Rows,
    Step,
    Symbol,
    Worksheet,
    mechanics,
    progress,
)
from reportgen.core.numbers import exact
from reportgen.frame.model import SEGMENTS, Loads
from reportgen.norms.vsn_51_3_85 import factors, kinematics, wave_dynamics, wave_load
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS, Wave, crest, d, h, lam, lam_mean, x_rel
from reportgen.studies.platform.inputs import Category, Growth
from reportgen.studies.platform.site import CURRENT, RAYS, WAVES, Action, Site
from reportgen.studies.structure.inputs import D

Q = Symbol("Q", "кН", "наибольшая статическая горизонтальная сила от волн и течения")
M = Symbol("M", "кН·м", "наибольший статический опрокидывающий момент относительно дна")
_SEARCH, _SUMMING = VSN_51_3_85.clause("3.3.5"), VSN_51_3_85.clause("3.3.6")
_BY_SEARCH = "суммированием нагрузок на стержни с перебором длин волн и положений гребня"
_POINTS_AT_ONCE = 40_000  # keeps the formulas' arrays in the processor's cache


@dataclass
class Storm:
    """Wave cases run by heading, then by length, then by crest position."""

    lengths: Rows
    shifts: Array  # of the crest from the middle of the base, in wave lengths
    peaks: list[int]  # the case of the largest shear in each heading
    dynamic_factor: Step
    highest_crest: Step

    @property
    def per_heading(self) -> int:
        return len(self.lengths) * len(self.shifts)

    def describe(self, case: int) -> str:
        length, shift = divmod(case % self.per_heading, len(self.shifts))
        share = list(self.lengths)[length].name.split()[0]
        return f"{share}⟦λ̄⟧, ⟦x̄⟧ = {exact(round(self.shifts[shift], 3))}"


def take_growth(sheet: Worksheet, site: Site, growth: Growth | None, shortest_wave: float) -> None:
    """Log the growth and the coefficients of resistance. The widest member must be slender."""
    widest = site.structure.bars[int(np.argmax(site.diameters))].sheet[D]
    if widest.to("м") > wave_load.SLENDER * shortest_wave:
        sheet.refuse(
            "диаметр элемента больше 0,08 расчётной длины волны; для таких опор метод неприменим",
            widest,
            source=wave_load.SMALL_SECTION.source,
        )
    obstacle = wave_load.Obstacle()
    vars(obstacle).update(dict.fromkeys(obstacle.fields))
    if growth:
        vars(obstacle).update(fouled=growth.fouled, growth=growth.thickness)
        if growth.density:
            sheet.take(growth.density)
    else:
        vars(obstacle).update(
            fouled=Answer.of(
                "нет",
                "обрастание",
                "обрастание блока при установке",
                sheet.journal.origin or Origin(""),
                mechanics("новый блок"),
            )
        )
    sheet.bind(wave_load.a_0, widest)
    sheet.bind(wave_load.b_0, widest)
    wave_load.take_obstacle(sheet, obstacle, shortest_wave)


def design_lengths(sheet: Worksheet) -> Rows:
    """A row of wave parameters for each design length that does not break."""
    sheet.bind(lam, sheet[lam_mean])
    kinematics.refuse_breaking(sheet)
    rows, mean = Rows(sheet, "длины", "Волна"), sheet[lam_mean].value
    for share in kinematics.LENGTH_SHARES:
        if kinematics.breaks(sheet[h].value, share * mean, sheet[d].value):
            sheet.warn(
                f"Волна длиной {exact(share)} средней при заданной высоте обрушается и "
                "из перебора исключена.",
                _SEARCH,
            )
            continue
        row = rows.add(f"{exact(share)} средней")
        row.constant(kinematics.LENGTH_SHARE[share])
        row.compute(kinematics.DESIGN_LENGTH)
        kinematics.wave_parameters(row)
    for row in dict.fromkeys((next(iter(rows)), rows.largest(lam))):
        kinematics.warn_outside_tables(sheet, row)
    return rows


class Flow:
    """The load of a wave on all segments of the frame."""

    def __init__(self, sheet: Worksheet, site: Site, top: float) -> None:
        """`top` is the height of the highest crest above the still level."""
        frame = self.frame = site.frame
        self.section = wave_load.section_on(sheet)
        ends = np.stack([frame.stations[:, :-1], frame.stations[:, 1:]]).reshape(2, -1, 3) - site.base
        ends = np.where((ends[0, :, 2] <= ends[1, :, 2])[:, None], ends, ends[::-1])
        self.segments = np.flatnonzero(ends[0, :, 2] < site.surface - site.bed + top)
        self.low, self.rise = ends[0, self.segments], (ends[1] - ends[0])[self.segments]
        members = self.segments // SEGMENTS
        self.axes, self.diameters = frame.axes[members, 0], site.diameters[members]
        for member in np.unique(members[self.diameters == 0]):
            bar = site.structure.bars[member]
            sheet.refuse(
                f"стержень «{bar.name}» омывается волной, но не является трубой; нагрузку на "
                "него программа не определяет",
                bar.origin,
            )

    def on(self, wave: Wave, heading: int, shifts: Array) -> Array:
        """(shifts, members, SEGMENTS, 3). A segment that pierces the surface is loaded on its wet part."""
        result, crests = (
            np.zeros((len(shifts), len(self.frame.ends) * SEGMENTS, 3)),
            shifts[:, None] * wave.length,
        )
        for start in range(0, len(self.segments), size := max(_POINTS_AT_ONCE // len(shifts), 1)):
            part = slice(start, start + size)
            low, rise = self.low[part], self.rise[part]
            surface = wave.depth + wave.elevation((low + rise / 2) @ RAYS[heading] - crests)
            wet = np.clip((surface - low[:, 2]) / np.maximum(rise[:, 2], 1e-9), 0, 1)
            points = low + rise * wet[..., None] / 2
            points[..., 2] = np.maximum(points[..., 2], 0)
            section = self.section | {
                wave_load.a_0: self.diameters[part],
                wave_load.b_0: self.diameters[part],
            }
            loads = wave_load.load_in_space(wave, HEADINGS[heading], crests, points, self.axes[part], section)
            result[:, self.segments[part]] = loads * wet[..., None]
        return result.reshape(len(shifts), -1, SEGMENTS, 3)

    def sweep(self, waves: list[Wave], shifts: Array, stage: str) -> Iterator[Array]:
        cases = list(product(range(len(HEADINGS)), waves))
        for index, (heading, wave) in enumerate(cases):
            progress.report(stage, index / len(cases))
            yield self.on(wave, heading, shifts)


def resultants(site: Site, distributed: Array) -> Array:
    nodal = np.zeros((len(distributed), len(site.frame.coordinates), 6))
    return Loads(nodal, distributed).resultants(site.frame, site.base)


def crest_shifts(count: float) -> Array:
    return np.arange(-(int(count) // 2), int(count) - int(count) // 2) / count


def _by_heading(sheet: Worksheet, site: Site, forces: Array, causes: list[Step | Rows]) -> tuple[Rows, Array]:
    """Tabulates the largest shear and moment; returns the shear by heading and case."""
    wrenches = forces.reshape(len(HEADINGS), -1, 6)
    shear = np.round(np.einsum("hca,ha->hc", wrenches[..., :3], RAYS), 4)
    moment = np.round(np.einsum("hca,ha->hc", wrenches[..., 3:], np.cross([0, 0, 1], RAYS)), 4)
    rows = Rows(sheet, "направления", "Направление")
    for heading, own, turning in zip(HEADINGS, shear, moment, strict=True):
        row = rows.add(f"{heading}°")
        row.solved(Q, own.max(), _BY_SEARCH, _SUMMING, causes)
        row.solved(M, turning.max(), _BY_SEARCH, _SUMMING, causes)
    return rows, shear


def _example_point(
    sheet: Worksheet,
    site: Site,
    wave: Worksheet,
    loads: Array,
    heading: int,
    shift: float,
    causes: list[Step | Rows],
) -> None:
    """The most loaded point under still water, worked in full, so that the sweep can be checked by hand."""
    sunk = site.frame.share_below(site.surface - sheet[h].value) == 1
    member, segment = np.unravel_index(
        np.argmax(np.round(np.linalg.norm(loads, axis=-1) * sunk, 6)), sunk.shape
    )
    bar, point, axis = (
        site.structure.bars[member],
        site.frame.midpoints[member, segment] - site.base,
        site.frame.axes[member, 0],
    )
    part, ray = sheet.part("точка", "Нагрузка в одной точке", wave), RAYS[heading]
    part.remark(
        f"Для примера нагрузка вычислена на стержне «{bar.name}» при наибольшей общей силе, "
        f"направление {HEADINGS[heading]}°."
    )
    for symbol in (wave_load.a_0, wave_load.b_0):
        part.bind(symbol, bar.sheet[D])
    along = point @ ray / wave[lam].value - shift
    place = {
        x_rel: along - round(along),
        kinematics.z: point[2],
        wave_load.slope: np.degrees(np.arcsin(min(abs(axis[2]), 1))),
        wave_load.bearing: np.degrees(np.arctan2(abs(np.cross(axis, ray)[2]), abs(axis @ ray))),
    }
    for symbol, value in place.items():
        part.solved(symbol, round(float(value), 6), "по геометрии модели", mechanics(), causes)
    for formula in kinematics.SURFACE:
        part.compute(formula)
    wave_load.log_point_load(part, vertical_member=False)


def add_waves(sheet: Worksheet, site: Site, lengths: Rows, period: Step) -> Storm:
    """The sheet knows the sea, the growth and the design lengths."""
    waves, shifts, top = (
        [Wave.on(row) for row in lengths],
        crest_shifts(site.data.sea.phases.value),
        lengths.largest(crest)[crest],
    )
    flow, causes = Flow(sheet, site, top.value), [*site.causes, lengths]
    loads = Loads.zeros(site.frame, len(HEADINGS) * len(waves) * len(shifts))
    for index, block in enumerate(flow.sweep(waves, shifts, "Нагрузки от волн")):
        loads.distributed[index * len(shifts) : (index + 1) * len(shifts)] = block
    site.add(Action(WAVES, Category(factors.WAVE, "волны и течение"), loads))
    still, current = np.zeros(1), Loads.zeros(site.frame, len(HEADINGS))
    current.distributed[:] = [
        flow.on(waves[0].current_alone(), heading, still)[0] for heading in range(len(HEADINGS))
    ]
    site.add(Action(CURRENT, Category(factors.CURRENT, "волны и течение"), current))

    rows, shear = _by_heading(sheet, site, loads.resultants(site.frame, site.base), causes)
    heading, case = map(int, np.unravel_index(np.argmax(shear), shear.shape))
    length, shift = divmod(case, len(shifts))
    governing = lengths.show(list(lengths)[length], "наибольшая горизонтальная сила")
    peaks = [index * shear.shape[1] + int(np.argmax(own)) for index, own in enumerate(shear)]
    storm = Storm(lengths, shifts, peaks, top, top)
    cases = {row.name: storm.describe(peak) for row, peak in zip(rows, peaks, strict=True)}
    rows.summary(
        "Нагрузка от волн и течения по направлениям", [Q, ("Длина волны и положение гребня", cases), M]
    )
    by_heading = (
        Plot("Направление, градусы", f"{Q}, кН")
        .curve(HEADINGS, shear.max(axis=1))
        .curve(HEADINGS, shear.max(axis=1), style="points")
        .level(0, "")
    )
    by_phase = Plot(f"Положение гребня {x_rel}", f"{Q}, кН").curve(
        shifts, shear[heading].reshape(len(waves), -1)[length]
    )
    sheet.figure(
        "shear",
        "Горизонтальная сила по направлениям и по положению гребня в худшем из них",
        by_heading,
        by_phase,
    )
    sheet.fact(wave_force=rows.largest(Q)[Q], wave_heading=rows.largest(Q).name)
    _example_point(sheet, site, governing, loads.distributed[peaks[heading]], heading, shifts[shift], causes)

    dynamics = sheet.part("динамика", "Коэффициент динамичности")
    dynamics.bind(wave_dynamics.T_c, period)
    alone = max(
        (resultants(site, flow.on(wave.with_current(0, 0), heading, shifts))[:, :3] @ RAYS[heading]).max()
        for wave in waves
    )
    steady = abs(current.resultants(site.frame, site.base)[heading, :3] @ RAYS[heading])
    dynamics.solved(wave_dynamics.Q_wave, round(alone, 4), "тем же перебором без течения", _SEARCH, causes)
    dynamics.solved(
        wave_dynamics.Q_current, round(steady, 4), "суммированием нагрузок на стержни", _SUMMING, causes
    )
    storm.dynamic_factor = wave_dynamics.dynamic_factor(dynamics)
    site.causes += [lengths, storm.dynamic_factor]
    return storm
