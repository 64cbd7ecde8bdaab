"""Checks of the platform as a whole, by ВСН 51.3-85: drift, the height of the deck, and overturning."""

import numpy as np

from reportgen.core import Formula, Rows, Step, Worksheet, mechanics
from reportgen.norms.gost_r_71120.states import FIRST, SECOND
from reportgen.norms.vsn_51_3_85 import elevations, kinematics, stability, wind
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS, Wave
from reportgen.studies.platform import waves, weights
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.governing import state_case
from reportgen.studies.platform.inputs import VSN, Installation, ballast, overhang
from reportgen.studies.platform.site import BUOYANCY, RAYS, Site
from reportgen.studies.platform.wind import exposed_areas, jacket_part
from reportgen.studies.structure.drawings import deformed
from reportgen.studies.structure.results import solved

STANDING_WEIGHT = Formula(stability.G, weights.G + ballast, mechanics())
WIND_MOMENT = Formula(stability.M_wind, wind.Q_i * (wind.z + kinematics.d), mechanics())
NO_WIND_MOMENT = Formula(stability.M_wind, 0, mechanics("блок целиком под водой"))


def check_drift(sheet: Worksheet, site: Site, cases: Cases, solution: Step) -> None:
    chosen = cases.of_states(FIRST if site.data.norm == VSN else SECOND)
    sways = np.round(1000 * np.linalg.norm(cases.shifts(site.deck)[chosen, :, :2], axis=2).max(axis=1), 6)
    case = int(chosen[np.argmax(sways)])
    state_case(sheet, cases, case)
    solved(sheet, stability.drift, sways.max(), [solution], decimals=6)
    solved(
        sheet,
        stability.height,
        site.frame.coordinates[site.deck, 2].mean() - site.bed,
        site.causes[:1],
        "по геометрии модели",
        6,
    )
    sheet.fact(drift=stability.check_drift(sheet))
    sheet.figure(
        "deformed",
        "Деформированная схема при наибольшем перемещении",
        deformed(site.frame, cases.shape(case)),
    )


def check_deck(sheet: Worksheet, site: Site, crest: Step) -> None:
    levels = site.data.levels
    sheet.take_all(levels)
    sheet.require(
        elevations.deck > elevations.level,
        "низ строений не выше уровня моря; отметки задают в координатах модели",
    )
    elevations.check_deck(sheet)
    if site.surface + crest.value > levels.deck.value:
        sheet.warn(
            "Гребень расчётной волны выше низа строений; нагрузка от волн на верхнее строение не учтена."
        )
    highest = levels.level.value + levels.surge.value + levels.tide.value
    if not levels.level.value - 1 <= site.surface <= highest + 1:
        sheet.warn(
            "Расчётный уровень моря (отметка опор плюс глубина) далёк от заданного наивысшего "
            "уровня; проверьте глубину и отметки."
        )


def check_overturning(sheet: Worksheet, site: Site, stage: Installation, dead: Worksheet) -> None:
    """The bare jacket before piling, tipping about its farthest support in each heading."""
    sheet.take_all(stage)
    kinematics.take_current(sheet, stage.current)
    sheet.remark(
        "Параметры волн и нагрузки вычислены по тем же формулам, что и для расчётного шторма, без обрастания."
    )
    lengths = waves.design_lengths(sheet)
    waves.take_growth(sheet, site, None, min(row[kinematics.lam].value for row in lengths))
    flow = waves.Flow(sheet, site, lengths.largest(kinematics.crest)[kinematics.crest].value)
    blocks = flow.sweep(
        [Wave.on(row) for row in lengths], waves.crest_shifts(site.data.sea.phases.value), "Опрокидывание"
    )
    wrenches = np.concatenate([waves.resultants(site, block) for block in blocks]).reshape(
        len(HEADINGS), -1, 6
    )
    causes = [site.causes[0], *sheet.steps(), dead[weights.V]]
    sheet.compute(STANDING_WEIGHT, {weights.G: dead[weights.G]})
    sheet.bind(stability.F, dead[weights.F])
    if (areas := exposed_areas(site, 0)).any():
        gust = sheet.part("ветер")
        wind.wind_pressure(gust)
        jacket_part(gust, site, areas)
        wind.static_force(gust)
        sheet.bind(stability.M_wind, gust.compute(WIND_MOMENT))
    else:
        sheet.compute(NO_WIND_MOMENT)
    weight, lift = (
        site.actions[name].loads.resultants(site.frame, site.base)[0]
        for name in (weights.JACKET_WEIGHT, BUOYANCY)
    )
    weight[2] -= sheet[ballast].value
    rows = Rows(sheet, "направления", "Направление")
    for heading, ray, own in zip(HEADINGS, RAYS, wrenches, strict=True):
        row, edge = rows.add(f"{heading}°"), np.cross([0, 0, 1], ray)
        reach = ((site.frame.coordinates[site.frame.supports] - site.base) @ ray).max() + sheet[
            overhang
        ].value
        for symbol, load in ((stability.a_G, weight), (stability.a_F, lift)):
            solved(row, symbol, reach + (load[3:] @ edge) / (load[2] or 1), causes, "по геометрии модели")
        method = "суммированием нагрузок на стержни с перебором длин волн и положений гребня"
        solved(row, stability.M_wave, (own[:, 3:] @ edge + own[:, 2] * reach).max(), causes, method)
        stability.check_overturning(row)
    rows.summary(
        "Опрокидывание блока по направлениям",
        [
            stability.a_G,
            stability.M_wave,
            stability.M_overturning,
            stability.M_holding,
            stability.OVERTURNING,
        ],
    )
