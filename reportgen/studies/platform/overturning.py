"""The overturning of the bare jacket before piling, by ВСН 51.3-85."""

import numpy as np

from reportgen.core import Formula, Rows, Worksheet, mechanics
from reportgen.frame.forces import Wrench
from reportgen.norms.vsn_51_3_85 import kinematics, stability, wind
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS, Wave, crest
from reportgen.studies.platform import sea, weights
from reportgen.studies.platform.flow import Flow, crest_shifts
from reportgen.studies.platform.inputs import Installation, ballast, overhang
from reportgen.studies.platform.site import BUOYANCY, JACKET_WEIGHT, RAYS, UP, Site
from reportgen.studies.platform.wind import exposed_areas, jacket_part
from reportgen.studies.structure.results import BY_GEOMETRY, solved

STANDING_WEIGHT = Formula(stability.G, weights.G + ballast, mechanics())
WIND_MOMENT = Formula(stability.M_wind, wind.Q_i * (wind.z + kinematics.d), mechanics())
NO_WIND_MOMENT = Formula(stability.M_wind, 0, mechanics("блок целиком под водой"))
_BY_SEARCH = "суммированием нагрузок на стержни с перебором длин волн и положений гребня"
_COLUMNS = (
    stability.a_G,
    stability.M_wave,
    stability.M_overturning,
    stability.M_holding,
    stability.OVERTURNING,
)


def _wave_loads(sheet: Worksheet, site: Site, stage: Installation) -> Wrench:
    """(headings, cases): the resultants of the stage's waves and current on the clean jacket."""
    kinematics.take_current(sheet, stage.current)
    sheet.remark(
        "Параметры волн и нагрузки вычислены по тем же формулам, что и для расчётного шторма, без обрастания."
    )
    lengths = sea.design_lengths(sheet)
    sea.take_growth(sheet, site, None, lengths)
    flow = Flow(sheet, site, lengths.largest(crest)[crest].value)
    waves, shifts = [Wave.on(row) for row in lengths], crest_shifts(site.data.sea.phases.value)
    blocks = [flow.resultants(block).values for block in flow.sweep(waves, shifts, "Опрокидывание")]
    return Wrench(np.concatenate(blocks).reshape(len(HEADINGS), -1, 6))


def _wind_moment(sheet: Worksheet, site: Site) -> None:
    areas = exposed_areas(site, 0)
    if not areas.any():
        sheet.compute(NO_WIND_MOMENT)
        return
    part = sheet.part("ветер")
    wind.wind_pressure(part)
    jacket_part(part, site, areas)
    wind.static_force(part)
    sheet.bind(stability.M_wind, part.compute(WIND_MOMENT))


def check_overturning(sheet: Worksheet, site: Site, dead: Worksheet) -> None:
    """The jacket tips about its farthest support in each heading. `dead` is the sheet of the weights."""
    stage = site.data.installation
    if stage is None:
        sheet.warn(
            "Устойчивость блока на опрокидывание до забивки свай не проверена: не задано поле «установка»."
        )
        return
    sheet.take_all(stage)
    waves = _wave_loads(sheet, site, stage)
    causes = [site.model, *sheet.steps(), dead[weights.V]]
    sheet.compute(STANDING_WEIGHT, {weights.G: dead[weights.G]})
    sheet.bind(stability.F, dead[weights.F])
    _wind_moment(sheet, site)
    weight = site.actions[JACKET_WEIGHT].loads.resultants(site.frame, site.base)[0]
    weight.Fz[...] -= sheet[ballast].value
    lift = site.actions[BUOYANCY].loads.resultants(site.frame, site.base)[0]
    supports = site.frame.coordinates[site.frame.supports] - site.base
    rows = Rows(sheet, "направления", "Направление")
    for index, (heading, ray) in enumerate(zip(HEADINGS, RAYS, strict=True)):
        row, edge = rows.add(f"{heading}°"), np.cross(UP, ray)
        reach = (supports @ ray).max() + sheet[overhang].value
        for arm, load in ((stability.a_G, weight), (stability.a_F, lift)):
            solved(row, arm, reach + (load.moment @ edge) / (load.Fz or 1), causes, BY_GEOMETRY)
        moments = waves[index].moment @ edge + waves[index].Fz * reach
        solved(row, stability.M_wave, moments.max(), causes, _BY_SEARCH)
        stability.check_overturning(row)
    rows.summary("Опрокидывание блока по направлениям", _COLUMNS)
