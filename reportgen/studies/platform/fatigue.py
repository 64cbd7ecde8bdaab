"""Fatigue of the brace ends under waves, by 11.6 of ГОСТ Р 71120-2023.

Stresses are found at eight points round each weld. All welds are worked on arrays; the one with the least
margin is worked again, wave by wave, for the note.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Formula, Omission, Rows, Step, Sweep, Symbol, Worksheet, mechanics, progress
from reportgen.core.functions import cos, sin
from reportgen.norms.dnv_rp_c203 import curves
from reportgen.norms.gost_r_71120 import coverage
from reportgen.norms.gost_r_71120 import fatigue as miner
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.fatigue import D, N_i, T_f, d_i, eta, n_i, range_i
from reportgen.norms.gost_r_71120.states import FIRST
from reportgen.norms.gost_r_71120.wear import T
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.fatigue_details import A, Details, W
from reportgen.studies.platform.fatigue_inputs import Fatigue, K_crown, K_in, K_out, K_saddle, heading, height
from reportgen.studies.platform.fatigue_waves import WaveClimate, k_d
from reportgen.studies.platform.hot_spots import Spot, find_spots
from reportgen.studies.platform.inputs import ICE, Platform
from reportgen.studies.platform.steelwork import Steelwork
from reportgen.studies.structure.naming import natural

theta = Symbol("θ_ш", "°", "угол от пятки шва до точки с наибольшей повреждаемостью", name="point")
K_axial = Symbol("K_θ", "", "коэффициент концентрации от осевой силы в этой точке", name="K_axial")
range_0 = Symbol("Δσ_0", "МПа", "статический размах напряжений у шва", name="range_0")
N = Symbol("ΔN", "кН", "изменение продольной силы между двумя крайними положениями гребня", name="dN")
M_in = Symbol("ΔM_в", "кН·м", "изменение момента в плоскости узла между ними", name="dM_in")
M_out = Symbol("ΔM_из", "кН·м", "изменение момента из плоскости узла между ними", name="dM_out")

_AROUND = curves.DNV.clause(place="трубчатые узлы").derived("сложение напряжений по периметру шва")
AXIAL_FACTOR = Formula(K_axial, K_crown * cos(theta) ** 2 + K_saddle * sin(theta) ** 2, _AROUND)
STRESS = Formula(
    range_0, K_axial * N / A + (K_in * M_in * cos(theta) + K_out * M_out * sin(theta)) / W, _AROUND
)
RANGE = Formula(range_i, k_d * curves.k_t * range_0, mechanics())
_POINTS = np.arange(0, 360, 45)
_FORCES = (N, M_in, M_out)
_SUMMING = "суммированием по всем волнам, как для примыкания с наименьшим запасом"
_NOTABLE = 0.1  # of the damage

UNDESCRIBED = Omission(
    "fatigue_joints",
    "усталостная прочность примыканий",
    "для них не заданы коэффициенты концентрации",
    GOST.clause("11.6.3"),
)
OTHER_WELDS = Omission(
    "fatigue_welds",
    "усталость стыковых швов труб, свай и узлов из других профилей",
    "на усталость проверены только примыкания труб к поясам",
    GOST.clause("11.6.3"),
)
OTHER_LOADS = Omission(
    "fatigue_wind",
    "усталость от ветра, срыва вихрей и ударов волн",
    "учтены только циклы от прохождения волн",
    GOST.clause("11.6.2"),
)
ICE_CYCLES = Omission(
    "fatigue_ice", "усталость от ледовых нагрузок", OTHER_LOADS.reason, GOST.clause("11.6.2, 11.6.9")
)


def omit_fatigue(sheet: Worksheet, analysis: Analysis) -> None:
    """For a platform that has no data for it."""
    reason = "не заданы повторяемость волн и коэффициенты концентрации; укажите их в поле «усталость»"
    sheet.omit(replace(coverage.FATIGUE, reason=reason, source=analysis.rules.demands.fatigue))


class _Damage(NamedTuple):
    """At the worst point of a spot."""

    spot: Spot
    detail: Worksheet
    point: int  # degrees
    swings: Array  # (waves, 3): the changes of the `_FORCES`
    by_wave: Array
    low_cycle: bool

    @property
    def utilisation(self) -> float:
        return float((self.by_wave.sum() + self.detail[miner.D_0].value) / self.detail[eta].value)


def _unit_stresses(detail: Worksheet) -> Array:
    """(points, 3): the stress from a unit of each of the `_FORCES`."""
    known = {symbol: detail[symbol].value for symbol in (K_crown, K_saddle, K_in, K_out, A, W)}
    angles = _POINTS[:, None]
    factor = AXIAL_FACTOR.evaluate({**known, theta: angles})
    return STRESS.evaluate(
        {**known, theta: angles, K_axial: factor, **dict(zip(_FORCES, np.eye(3), strict=True))}
    )


def _swings(climate: WaveClimate, spots: list[Spot], stresses: Array) -> Array:
    """(spots, waves, points, 3): how the forces change between the extremes of stress at a point."""
    welds = [spot.weld for spot in spots]
    resolvers = np.array([weld.resolver(climate.site.frame) for weld in welds])
    each, swings = np.arange(len(spots))[:, None], []
    for number, passing in enumerate(climate.passing):
        progress.report("Усталость", number / len(climate.passing))
        forces = climate.forces(passing, welds, resolvers)
        history = np.einsum("psf,saf->psa", forces, stresses)
        swings.append(forces[history.argmax(axis=0), each] - forces[history.argmin(axis=0), each])
    return np.round(np.stack(swings, axis=1), 6)


def _damage(climate: WaveClimate, spot: Spot, detail: Worksheet, swings: Array, stresses: Array) -> _Damage:
    sweep = Sweep(detail)
    for symbol in (k_d, n_i):
        sweep.put(symbol, [[passing.row[symbol].value] for passing in climate.passing])
    sweep.put(range_0, abs(np.einsum("waf,af->wa", swings, stresses)))
    sweep.compute(RANGE)
    miner.endurance(sweep)
    damages = sweep.compute(miner.LEVEL_DAMAGE).array
    point = int(np.argmax([float(f"{value:.9g}") for value in damages.sum(axis=0)]))
    low_cycle = bool(sweep[N_i].array.min() < miner.LOW_CYCLE_LIMIT)
    return _Damage(spot, detail, int(_POINTS[point]), swings[:, point], damages[:, point], low_cycle)


def _work_in_full(row: Worksheet, climate: WaveClimate, damage: _Damage, causes: list[Step | Rows]) -> None:
    row.solved(theta, damage.point, "перебором восьми точек", mechanics(), causes)
    if row[K_crown] is row[K_saddle]:
        row.bind(K_axial, row[K_saddle])
    else:
        row.compute(AXIAL_FACTOR)
    levels = Rows(row, "волны", "Волна")
    for passing, swing, share in zip(climate.passing, damage.swings, damage.by_wave, strict=True):
        if share == 0:  # the wave does not stress this point at all
            continue
        level = levels.add(passing.row.name, passing.row)
        level.remark(f"Высота волны равна {level[height]:value}, направление — {level[heading]:value}.")
        for symbol, value in zip(_FORCES, swing, strict=True):
            level.solved(symbol, value, "расчётом рамы", mechanics(), [*causes, row[theta]])
        level.compute(STRESS)
        level.compute(RANGE)
        miner.endurance(level)
        level.compute(miner.LEVEL_DAMAGE)
    levels.show(levels.largest(d_i), "наибольшее повреждение")
    levels.summary(
        "Размахи напряжений и повреждения от каждой волны",
        [height, heading, *_FORCES, range_i, n_i, N_i, d_i],
    )
    row.compute(miner.DAMAGE, over=levels)
    row.figure("curve", f"Кривая усталости с циклами примыкания «{row.name}»", miner.plot(row, levels))
    doubtful = [climate.is_doubtful(passing.wave) for passing in climate.passing]
    if damage.by_wave[doubtful].sum() > _NOTABLE * damage.by_wave.sum():
        row.warn(
            "Более десятой части повреждаемости дают волны, слишком короткие для диаметров и длин стержней "
            "или слишком высокие для такой глубины; нагрузка от них найдена приближённо."
        )


def _log_joints(
    sheet: Worksheet, climate: WaveClimate, damages: list[_Damage], causes: list[Step | Rows]
) -> None:
    rows = Rows(sheet, "примыкания", "Примыкание")
    harmed = [damage for damage in damages if damage.by_wave.any()]
    worst = max(harmed, key=lambda damage: round(damage.utilisation, 9), default=None)
    for damage in damages:
        row = rows.add(damage.spot.name, damage.detail)
        if damage is worst:
            rows.show(row, "наименьший запас по усталости")
            _work_in_full(row, climate, damage, causes)
        else:
            depends = [*causes, *Details.causes(damage.detail)]
            row.solved(D, damage.by_wave.sum(), _SUMMING, miner.DAMAGE.source, depends)
        row.check(miner.FATIGUE)
        # A life of more than a million designed ones says nothing, and may not be a number.
        if damage is worst or row[D].value > 1e-6:
            row.compute(miner.LIFE)
        if damage.low_cycle:
            row.omit(miner.LOW_CYCLE)
    rows.summary("Повреждаемость примыканий и допустимые сроки службы", [D, eta, T_f, miner.FATIGUE])
    if worst:
        shortest = min((row for row in rows if T_f in row), key=lambda row: row[T_f].value)
        sheet.result(shortest[T_f], remark=f"примыкание «{shortest.name}»")
        sheet.fact(fatigue_life=shortest[T_f], fatigue_joint=shortest.name)
    sheet.fact(fatigue_check=rows.largest(miner.FATIGUE)[miner.FATIGUE])


def _take_life(sheet: Worksheet, data: Fatigue, steelwork: Steelwork) -> None:
    """Under the ГОСТ the wear was found for a life, which is the default."""
    designed = steelwork.factors[FIRST].find(T)
    if data.life is None:
        assert designed
        sheet.bind(T, designed)
    elif designed and data.life.value < designed.value:
        text = f"Срок службы для расчёта на усталость меньше срока службы платформы, {designed:value}."
        sheet.depart(data.life, text, GOST.clause("11.6.7"))


def _state_scope(sheet: Worksheet, platform: Platform, spots: list[Spot]) -> None:
    sheet.cover(coverage.FATIGUE.name)
    unlogged = Rows(Sweep(sheet), "", "Примыкание")  # these rows only lend their names to the omission
    for name in dict.fromkeys(spot.name for spot in spots if spot.row is None):
        unlogged.add(name).omit(UNDESCRIBED)
    sheet.omit(OTHER_WELDS)
    sheet.omit(OTHER_LOADS)
    if platform.sea.ice is None or platform.sea.ice or platform.has_load(ICE):
        sheet.omit(ICE_CYCLES)


def check_fatigue(sheet: Worksheet, analysis: Analysis, steelwork: Steelwork, data: Fatigue) -> None:
    """Log the waves, the details, and the damage and life of every brace end that is described."""
    sheet.take_all(data)
    _take_life(sheet, data, steelwork)
    sheet.heading("Волны за срок службы")
    climate = WaveClimate(sheet, analysis, data)
    sheet.heading("Сечения, кривые усталости и допустимая повреждаемость", aside=True)
    details = Details(sheet, analysis.site, steelwork, data)
    spots = find_spots(analysis.site, list(data.details), list(details.rows))
    _state_scope(sheet, analysis.site.data, spots)
    spots = sorted((spot for spot in spots if spot.row is not None), key=lambda spot: natural(spot.name))
    sheets = [details.of(spot) for spot in spots]
    sheet.heading("Повреждаемость примыканий")
    details.finish()
    stresses = np.array([_unit_stresses(detail) for detail in sheets])
    found: dict[str, _Damage] = {}
    for index, swings in enumerate(_swings(climate, spots, stresses)):
        spot = spots[index]
        damage = _damage(climate, spot, sheets[index], swings, stresses[index])
        found[spot.name] = max(found.get(spot.name, damage), damage, key=lambda each: each.utilisation)
    _log_joints(sheet, climate, list(found.values()), [analysis.solution, climate.rows])
