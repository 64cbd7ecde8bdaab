"""The sway of the top of the jacket, by ВСН 51.3-85."""

import numpy as np

from reportgen.core import Worksheet
from reportgen.frame.model import PLAN
from reportgen.norms.gost_r_71120.states import FIRST
from reportgen.norms.vsn_51_3_85 import stability
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.governing import state_case
from reportgen.studies.structure.drawings import deformed
from reportgen.studies.structure.results import BY_GEOMETRY, solved


def check_drift(sheet: Worksheet, analysis: Analysis) -> None:
    """Check and draw the case in which a node under the topside moves most in plan."""
    site, cases = analysis.site, analysis.cases
    chosen = cases.of_states(analysis.rules.drift_state)
    in_plan = np.linalg.norm(cases.shifts(site.deck)[chosen, :, PLAN], axis=2)
    sways = np.round(1000 * in_plan.max(axis=1), 6)
    case = int(chosen[np.argmax(sways)])
    state_case(sheet, cases, case)
    if analysis.rules.drift_state == FIRST:
        sheet.remark(
            "Нагрузки взяты в запас расчётными, со всеми множителями сочетания, включая коэффициент "
            "динамичности, хотя п. 1.2.8 ВСН 51.3-85 предусматривает нормативные и без него."
        )
    solved(sheet, stability.drift, sways.max(), [analysis.solution], decimals=6)
    height = site.frame.heights[site.deck].mean() - site.bed
    solved(sheet, stability.height, height, [site.model], BY_GEOMETRY, decimals=6)
    sheet.fact(drift=stability.check_drift(sheet))
    title = "Деформированная схема при наибольшем перемещении"
    sheet.figure("deformed", title, deformed(site.frame, cases.shape(case)))
