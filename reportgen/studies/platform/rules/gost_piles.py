"""What 11.5.2 of ГОСТ Р 71120-2023 adds to the calculation of a platform's piles."""

import numpy as np

from reportgen.core import Check, Formula, Omission, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import minimum
from reportgen.norms.gost_r_71120 import piles, settlement
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import gamma_n
from reportgen.norms.sp_16_13330.document import R_y
from reportgen.norms.sp_24_13330 import settlement as by_code
from reportgen.norms.sp_24_13330.group import BY_PLAN, Layout, alpha_i, refuse_overlap
from reportgen.norms.sp_24_13330.lateral import D
from reportgen.norms.sp_24_13330.tube import sigma

own_factor = Symbol("α_ст", "", "коэффициент взаимного влияния свай по стандарту", name="group_factor_gost")
least_factor = Symbol("α_м", "", "меньший из коэффициентов взаимного влияния", name="least_group_factor")

LEAST_FACTOR = Formula(least_factor, minimum(alpha_i, own_factor), mechanics("в запас"))
STEEL = Check(
    "steel",
    "прочность трубы сваи с коэффициентом ответственности",
    gamma_n * sigma <= R_y,
    GOST.clause("7.2.1", formula="7.3").derived("через расчётное сопротивление стали"),
)
CLOSE_PILES = Omission(
    "pile_group",
    "взаимное влияние свай при горизонтальной нагрузке",
    "они стоят ближе восьми диаметров, а по ВСН 51.3-85 рассчитаны как одиночные",
    piles.LATERAL.source,
)


def _least_group_factor(layout: Layout, diameter: float) -> float:
    """By (11.35), over all piles and headings."""
    found = []
    for pile, distances in enumerate(layout.distances):
        close = np.flatnonzero((distances < 8 * diameter) & (distances <= 1.6 * distances.min()))
        spans, ahead = layout.around(pile, close)
        factors = piles.LATERAL_INFLUENCE.evaluate({settlement.D: diameter, piles.r: spans, piles.dx: ahead})
        found.append(np.maximum(factors, 0).prod(axis=1).min())
    return float(min(found))


def check_group(sheet: Worksheet, layout: Layout) -> None:
    """Check the spacing. Close piles take the standard's group factor where it is less than the sheet's."""
    if len(layout.names) == 1:
        return
    refuse_overlap(sheet, layout)
    closest = sheet.solved(piles.a_min, round(layout.distances.min(), 6), BY_PLAN, mechanics(), layout.causes)
    sheet.check(piles.SPACING, {settlement.D: sheet[D]})
    if closest.value >= 8 * sheet[D].value:
        return
    if alpha_i not in sheet:
        sheet.omit(CLOSE_PILES)
        return
    factor = _least_group_factor(layout, sheet[D].value)
    sheet.solved(own_factor, factor, BY_PLAN, piles.LATERAL.source, [*layout.causes, sheet[D]])
    sheet.require(own_factor > 0, "сваи стоят так тесно, что формула (11.35) теряет смысл")
    sheet.bind(alpha_i, sheet.compute(LEAST_FACTOR))


def settlement_factor(sheet: Worksheet) -> Step:
    """β by (11.30), which lacks the pile code's factor of 0,3."""
    same = {
        settlement.beta_r: by_code.beta_r,
        settlement.alpha_r: by_code.alpha_r,
        settlement.chi: by_code.chi,
        settlement.lambda_1: by_code.lambda_1,
    }
    return sheet.compute(settlement.COEFFICIENTS[-1], {own: sheet[held] for own, held in same.items()})
