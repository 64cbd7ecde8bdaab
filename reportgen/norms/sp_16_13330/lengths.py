"""The buckling length of a brace that another one crosses: п. 10.1.3, table 25."""

from reportgen.core import Constant, Formula, Omission, Symbol, assumption
from reportgen.core.functions import cases, maximum
from reportgen.norms.sp_16_13330.document import SP_16

length = Symbol("l", "м", "расчётная длина стержня")
whole = Symbol("l_1", "м", "полная длина раскоса")
part = Symbol("l_х", "м", "наибольшее расстояние от конца раскоса до пересечения", name="l_part")
N_span = Symbol("N_р", "кН", "наименьшая продольная сила на расчётной длине", name="N_span")
M_span = Symbol("M_р", "кН·м", "наибольший изгибающий момент на расчётной длине", name="M_span")
N_support = Symbol("N_пер", "кН", "наименьшая продольная сила в пересекающем раскосе", name="N_support")
idle = Symbol("k_0", "", "доля силы, до которой растянутый раскос считается неработающим", name="idle_share")

TABLE_25 = SP_16.clause("10.1.3", table="25")
IDLE = Constant(idle, 0.05, assumption("слабо растянутый раскос в запас не считается опорой другому"))
_UNLOADED, _SUPPORTED = N_span >= 0, N_support > idle * abs(N_span)
_SHORTENED = maximum(part, 0.7 * whole)
UNBROKEN = Formula(
    length,
    cases((part, _UNLOADED), (part, _SUPPORTED), (_SHORTENED, N_support >= 0), otherwise=whole),
    TABLE_25,
)
BROKEN = Formula(
    length,
    cases((part, _UNLOADED), (_SHORTENED, _SUPPORTED), (whole, N_support >= 0), otherwise=1.4 * whole),
    TABLE_25,
)
NOT_TABULATED = Omission(
    "cut_brace",
    "устойчивость раскосов с шарниром в месте пересечения",
    "таблица даёт их расчётную длину только при растянутом втором раскосе, а он растянут не всегда",
    TABLE_25,
)
