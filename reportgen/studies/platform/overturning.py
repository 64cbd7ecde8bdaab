"""The overturning of the bare jacket before piling, by ВСН 51.3-85."""

import math
from dataclasses import replace
from itertools import groupby, permutations

import numpy as np

from reportgen.core import Array, Formula, Given, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.core.annotations import JUSTIFICATION
from reportgen.core.numbers import exact
from reportgen.frame.model import Indices, Loads, X, Y
from reportgen.norms.vsn_51_3_85 import kinematics, stability, wind
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS, Wave, crest
from reportgen.studies.platform import sea, weights
from reportgen.studies.platform.crest_search import CrestSearch, Effects
from reportgen.studies.platform.flow import Flow
from reportgen.studies.platform.inputs import Installation, ballast, overhang
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.site import BUOYANCY, JACKET_WEIGHT, RAYS, UP, Site
from reportgen.studies.platform.wave_effects import total_tolerances
from reportgen.studies.platform.waves import BY_SEARCH
from reportgen.studies.platform.wind import exposed_areas, jacket_part
from reportgen.studies.structure.results import BY_GEOMETRY, solved

bare_weight = Symbol("G_бл", "кН", "вес блока без балласта", name="bare_weight")

STANDING_WEIGHT = Formula(stability.G, bare_weight + ballast, mechanics())
WIND_MOMENT = Formula(stability.M_wind, wind.Q_i * (wind.z + kinematics.d), mechanics())
NO_WIND_MOMENT = Formula(stability.M_wind, 0, mechanics("блок целиком под водой"))
NO_STAGE = replace(
    stability.NO_OVERTURNING, reason="условия установки блока не заданы; укажите их в поле «установка»"
)
ON_THE_BED = Omission(
    "unpiled_base",
    "сдвиг блока по дну и несущая способность грунта под ним до забивки свай",
    "опорных плит в модели нет",
    stability.OVERTURNING.source,
)
# The least that a wave of 13 % can be of the storm's: by Rayleigh's law, if that one is of 0,1 %.
_LEAST_WAVE_SHARE = math.sqrt(math.log(0.13) / math.log(0.001))
_COLUMNS = (
    stability.a_G,
    stability.a_F,
    stability.M_wave,
    stability.M_overturning,
    stability.M_holding,
    stability.OVERTURNING,
)


def _wave_moments(
    sheet: Worksheet, site: Site, stage: Installation, directions: Array, reaches: Array
) -> Array:
    """The largest moment of the stage's waves and current on the clean jacket, about each edge."""
    kinematics.take_current(sheet, stage.current)
    sheet.remark(
        "Параметры волн и нагрузки вычислены по тем же формулам, что и для расчётного шторма, без обрастания."
    )
    lengths = sea.design_lengths(sheet)
    sea.take_growth(sheet, site, None, lengths)
    fitted = [item for item in site.attached if not item.is_conductor]
    flow = Flow(sheet, site, lengths.largest(crest)[crest].value, fitted)
    edges = np.cross(UP, directions)

    def moments(headings: Indices, loads: Loads) -> Array:
        resultants = loads.resultants(site.frame, site.base)
        tipping = resultants.moment @ edges.T + resultants.Fz[:, None] * reaches
        # A side that faces no heading meets the waves of every one.
        ways = np.arange(len(directions))
        return np.where((ways == headings[:, None]) | (ways >= len(HEADINGS)), tipping, 0)

    effects = Effects(moments, total_tolerances)
    search = CrestSearch(flow, [Wave.on(row) for row in lengths], effects, "Опрокидывание")
    return np.asarray(search.values.max(axis=0))


def _wind_moment(sheet: Worksheet, site: Site) -> None:
    areas = exposed_areas(site, 0)
    if not areas.any():
        sheet.compute(NO_WIND_MOMENT)
        return
    part = sheet.part("ветер")
    part.remark("Верхнего строения ещё нет, и ветру открыт весь блок, начиная от уровня моря.")
    wind.wind_pressure(part)
    jacket_part(part, site, areas)
    wind.static_force(part)
    sheet.bind(stability.M_wind, part.compute(WIND_MOMENT))


def _state_the_weather(sheet: Worksheet, site: Site, rules: Rules, stage: Installation, rows: Rows) -> None:
    """The norm has the unpiled jacket meet the design storm, so anything milder limits the works."""
    clause = stability.OVERTURNING.source
    least_wave, storm_wind = _LEAST_WAVE_SHARE * site.data.sea.height.value, rules.wind_speed.to("м/с")
    milder: list[tuple[Given, str]] = []
    if stage.height.value < least_wave:
        height = exact(math.floor(10 * least_wave) / 10)
        sheet.remark(
            "Нормы требуют волны обеспеченностью 13 % в расчётном шторме. По закону Рэлея она не ниже "
            f"√(ln 0,13/ln 0,001) = {exact(round(_LEAST_WAVE_SHARE, 3))} высоты расчётной волны, даже если "
            f"обеспеченность той 0,1 %; с округлением вниз это {height} м."
        )
        text = f"волне {sheet[kinematics.h]:value} вместо требуемой, не ниже {height} м,"
        milder.append((stage.height, text))
    if stage.speed.value < storm_wind:
        milder.append((stage.speed, f"ветре {sheet[wind.V]:value} вместо {exact(round(storm_wind, 1))} м/с"))
    # Those that have one justification, or none, are said in one sentence.
    for _, alike in groupby(
        milder, lambda item: sheet.journal.annotations.find(item[0].origin, JUSTIFICATION)
    ):
        values, phrases = zip(*alike, strict=True)
        text = (
            f"Отступление от норм: опрокидывание блока проверено при {' и '.join(phrases).rstrip(',')}; "
            "в расчётный шторм устойчивость незакреплённого блока не подтверждена, хотя нормы этого требуют."
        )
        sheet.depart(values[0], text, clause)
    wave, speed = f"{sheet[kinematics.h]:value}", f"{sheet[wind.V]:value}"
    if milder:
        # The verdict is also read far from here, in the summary, so its title carries the weather.
        weather = f"при волне {exact(stage.height.value)} м и ветре {exact(round(stage.speed.value, 2))} м/с"
        for check in (row[stability.OVERTURNING] for row in rows):
            check.details = (check.details or {}) | {"title": f"{check.symbol.title} {weather}"}
    text = (
        f"До закрепления сваями блок не опрокидывается при высоте волны до {wave} и скорости ветра до {speed}"
    )
    if stage.current:
        surface, bed = sheet[kinematics.u_1], sheet[kinematics.u_2]
        text += f", если попутное течение не быстрее {surface:value} у поверхности и {bed:value} у дна"
    if stage.ballast.value:
        text += f", с балластом весом не менее {sheet[ballast]:value}"
    sheet.restrict(f"{text}.", clause)


def _skew_sides(supports: Array) -> dict[float, Array]:
    """The outward normals of those sides of the base that face no heading, by their angles in degrees."""
    sides = {}
    for start, end in permutations(supports, 2):
        outward = np.cross(end - start, UP)
        size = np.linalg.norm(outward)
        if size > 1e-3 and ((supports - start) @ outward).max() < 1e-3 * size:
            angle = round(math.degrees(math.atan2(outward[Y], outward[X])), 1) % 360
            if angle not in HEADINGS:
                sides[round(angle, 1)] = outward / size
    return dict(sorted(sides.items()))


def _ways_to_tip(supports: Array) -> dict[str, Array]:
    """The directions of tipping by name: the headings, then the skew sides."""
    ways = {f"{heading}°": ray for heading, ray in zip(HEADINGS, RAYS, strict=True)}
    return ways | {f"{exact(angle)}°": normal for angle, normal in _skew_sides(supports).items()}


def check_overturning(sheet: Worksheet, site: Site, rules: Rules, dead: Worksheet) -> None:
    """The jacket tips about its farthest support in each direction. `dead` is the sheet of the weights."""
    stage = site.data.installation
    sheet.omit(ON_THE_BED)
    if stage is None:
        sheet.omit(NO_STAGE)
        return
    sheet.take_all(stage)
    sheet.heading("Волны и ветер при установке", aside=True)
    supports = site.frame.coordinates[site.frame.supports] - site.base
    ways = _ways_to_tip(supports)
    directions = np.array(list(ways.values()))
    reaches = (supports @ directions.T).max(axis=0) + sheet[overhang].value
    moments = _wave_moments(sheet, site, stage, directions, reaches)
    causes = [site.model, *sheet.steps(), dead[weights.V]]
    _wind_moment(sheet, site)
    sheet.heading("Проверка на опрокидывание")
    sheet.remark("Ветер на блок без верхнего строения учтён статической составляющей, без пульсаций.")
    if any(not item.is_conductor for item in site.attached):
        sheet.remark(
            "От стояков и причальных устройств учтена только нагрузка волн и течения, без веса и ветра."
        )
    sheet.compute(STANDING_WEIGHT, {bare_weight: dead[weights.G]})
    sheet.bind(stability.F, dead[weights.F])
    weight = site.actions[JACKET_WEIGHT].loads.resultants(site.frame, site.base)[0]
    weight.Fz[...] -= sheet[ballast].value
    lift = site.actions[BUOYANCY].loads.resultants(site.frame, site.base)[0]
    rows = Rows(sheet, "направления", "Направление")
    for name, ray, reach, moment in zip(ways, directions, reaches, moments, strict=True):
        row, edge = rows.add(name), np.cross(UP, ray)
        for arm, load in ((stability.a_G, weight), (stability.a_F, lift)):
            solved(row, arm, reach + (load.moment @ edge) / (load.Fz or 1), causes, BY_GEOMETRY)
        solved(row, stability.M_wave, moment, causes, BY_SEARCH)
        stability.check_overturning(row)
    rows.summary("Опрокидывание блока по направлениям", _COLUMNS)
    sheet.fact(overturning=rows.largest(stability.OVERTURNING)[stability.OVERTURNING])
    if len(rows) > len(HEADINGS):
        sheet.remark(
            "Кроме восьми направлений волн, проверено опрокидывание через каждую сторону основания, которая "
            "не перпендикулярна ни одному из них; момент от волн для неё взят наибольшим по направлениям."
        )
    _state_the_weather(sheet, site, rules, stage, rows)
