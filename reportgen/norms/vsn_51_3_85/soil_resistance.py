"""The resistance of soils to a pile, as пп. 5.8, 5.9 and 5.11 extend the tables of the pile code."""

import numpy as np

from reportgen.core import Formula, Step, Symbol, Worksheet
from reportgen.core.functions import cases, measure, minimum
from reportgen.norms.sp_24_13330 import borehole, soil
from reportgen.norms.sp_24_13330.borehole import CLAYS, FrictionRule, R_survey, Stratum, f_i, f_survey, z_i
from reportgen.norms.sp_24_13330.lateral import L
from reportgen.norms.sp_24_13330.soil import I_L, R, f_table
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.project import Number, optional

f_drilled = Symbol("f_j", "кПа", "сопротивление на боковой поверхности буровой части")
K_f = Symbol("K_f", "", "коэффициент роста сопротивления глинистого грунта с глубиной")

TABLES_END = 35

_DEEP = VSN_51_3_85.clause("5.9")
_WHY = (
    "формулы и их номера повреждены; прочтение подтверждается тем, что на глубине 35 м "
    "коэффициент близок к единице"
)
TABLE_DEPTH = Formula(soil.layer_depth, minimum(z_i, measure(TABLES_END, "м")), _DEEP)
TIP_DEPTH = Formula(soil.tip_depth, minimum(L, measure(TABLES_END, "м")), VSN_51_3_85.clause("5.8"))
DEPTH_FACTOR = Formula(
    K_f,
    cases(
        (1, z_i <= TABLES_END),
        (0.5 + 0.0143 * minimum(z_i, 100), I_L <= 0.4),
        (0.55 + 0.0125 * minimum(z_i, 100), I_L <= 0.5),
        otherwise=0.65 + 0.01 * minimum(z_i, 100),
    ),
    VSN_51_3_85.clause("5.9", formula="35").restored(_WHY),
    empirical=True,
)
FRICTION_CAP = measure(100, "кПа")
DEEP_FRICTION = Formula(
    f_i, minimum(K_f * f_table, FRICTION_CAP), VSN_51_3_85.clause("5.9", formula="34").restored(_WHY)
)
TABLE_FRICTION = Formula(f_i, minimum(f_table, FRICTION_CAP), VSN_51_3_85.clause("5.9", formula="36"))
SURVEY_FRICTION = Formula(f_i, minimum(f_survey, FRICTION_CAP), VSN_51_3_85.clause("5.9", formula="36"))
SURVEY_TIP = Formula(R, R_survey, VSN_51_3_85.clause("5.1"))


class Layer(borehole.Layer):
    drilled = optional(
        Number(
            "сопротивление_буровой_части",
            f_drilled,
            sign="non-negative",
            usual=(0, 400),
            hint="Формула (40) п. 5.11 в тексте норм утрачена, поэтому значение задаётся",
        )
    )


def _growing_friction(row: Worksheet, stratum: Stratum) -> None:
    deep = np.any(row[z_i].array > TABLES_END)
    if deep:
        row.compute(TABLE_DEPTH)
    else:
        row.bind(soil.layer_depth, row[z_i])
    borehole.table_friction(row, stratum)
    if deep and stratum.layer.soil in CLAYS:
        row.compute(DEPTH_FACTOR)
        row.compute(DEEP_FRICTION)
    else:
        row.compute(TABLE_FRICTION)


# П. 5.9: friction in clay grows below 35 m, and none exceeds 100 kPa.
GROWING_AND_CAPPED = FrictionRule(lambda row: row.compute(SURVEY_FRICTION), _growing_friction)


def tip_resistance(sheet: Worksheet, stratum: Stratum, *, driven: bool) -> Step:
    """R under a tip that lies in that layer."""
    if not driven:
        reason = "для бурозаливной сваи (значение берут по СНиП II-17-77 как для набивных свай)"
        borehole.demand(sheet, stratum.layer, reason, "tip")
    return borehole.tip_resistance(sheet, stratum, SURVEY_TIP, TIP_DEPTH)
