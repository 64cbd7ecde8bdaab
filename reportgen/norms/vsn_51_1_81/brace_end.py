"""The strength of a chord's wall under one brace: пп. 4.5–4.8, formulas (5)–(14)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from reportgen.core import (
    Check,
    Chosen,
    Constant,
    Formula,
    Omission,
    Step,
    Sweep,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.expression import Condition
from reportgen.core.functions import cases, maximum, measure, minimum, pi, sin, sqrt, total
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.norms.vsn_51_1_81.joint_geometry import (
    ANGLE_BETWEEN,
    D,
    Neighbour,
    S_sm,
    d,
    d_i,
    find_gap,
    on_each_side,
    overlapped_arc,
    psi,
    t,
    theta,
    theta_i,
    z,
)

R = Symbol("R", "МПа", "расчётное сопротивление материала пояса")
N = Symbol("N", "кН", "продольная сила в элементе решётки")
M = Symbol("M", "кН·м", "изгибающий момент в элементе решётки в плоскости узла")
N_p = Symbol("N_п", "кН", "продольная сила в поясе")
M_p = Symbol("M_п", "кН·м", "изгибающий момент в поясе")
F_p = Symbol("F_п", "мм²", "площадь сечения пояса")
W_p = Symbol("W_п", "мм³", "момент сопротивления сечения пояса")
sigma = Symbol("σ", "МПа", "напряжение в поясе")
m = Symbol("m", "", "коэффициент условий работы узла")
K_n = Symbol("K_n", "", "коэффициент влияния угла примыкания при действии продольной силы")
K_m = Symbol("K_m", "", "коэффициент влияния угла примыкания при действии момента")
N_star = Symbol("N^*", "кН", "условное продольное усилие", name="N_star")
M_star = Symbol("M^*", "кН", "условный изгибающий момент", name="M_star")
K_1 = Symbol("K_1", "", "коэффициент дополнительного увеличения прочности узла")
N_i = Symbol("N_i", "кН", "продольная сила в смежном элементе решётки")
P_1 = Symbol("P_1", "кН", "поперечная к оси пояса составляющая усилия в рассматриваемом элементе")
P_i = Symbol("P_i", "кН", "поперечная к оси пояса составляющая усилия в смежном элементе")
z_i = Symbol("z_i", "мм", "расстояние до смежного элемента по образующей пояса")
k_i = Symbol("k_i", "", "вклад смежного элемента")
K = Symbol("K", "", "коэффициент повышения прочности К-образного узла")
K_max = Symbol("K_max", "", "наибольшее учитываемое значение коэффициента повышения прочности")
sigma_p = Symbol("σ_п", "МПа", "условное напряжение в стенке пояса")
sigma_sm = Symbol("σ_см", "МПа", "условное напряжение в стенке смежного раскоса", name="sigma_sm")
R_sm = Symbol("R_см", "МПа", "расчётное сопротивление материала смежного раскоса", name="R_sm")
S_p = Symbol("S^п", "мм", "длина дуги примыкания к поясу", name="S_p")
K_sp = Symbol("K_s^п", "", "доля примыкания к поясу", name="K_sp")
K_ssm = Symbol("K_s^см", "", "доля примыкания к смежному раскосу", name="K_ssm")
sigma_sm2 = Symbol("σ_см2", "МПа", "условное напряжение в стенке второго смежного раскоса", name="sigma_sm2")
R_sm2 = Symbol("R_см2", "МПа", "расчётное сопротивление материала второго смежного раскоса", name="R_sm2")
K_ssm2 = Symbol("K_s^см2", "", "доля примыкания ко второму смежному раскосу", name="K_ssm2")

_NO_GRAPH = VSN_51_1_81.clause("4.5", place="рисунок 4").unconfirmed(
    "графики рисунка 4 в имеющемся тексте утрачены; коэффициенты учитывают повышение прочности, "
    "поэтому значение 1 идёт в запас"
)
NO_FORCE_GAIN = Constant(K_n, 1, _NO_GRAPH)
NO_MOMENT_GAIN = Constant(K_m, 1, _NO_GRAPH)

CHORD_AREA = Formula(F_p, pi * (D - t) * t, mechanics("кольцевое сечение"))
CHORD_MODULUS = Formula(W_p, pi * (D**4 - (D - 2 * t) ** 4) / (32 * D), mechanics("кольцевое сечение"))
CHORD_STRESS = Formula(sigma, abs(N_p) / F_p + abs(M_p) / W_p, VSN_51_1_81.clause("4.5", formula="11"))
WORKING_FACTOR = Formula(
    m,
    minimum(1, 1.6 - 0.3 * (sigma / R)),
    VSN_51_1_81.clause("4.5", formula="10").unconfirmed(
        "формула применена так, как она читается в имеющемся тексте; в таком виде она даёт m = 1 при любом "
        "напряжении до 2R, поэтому одна из цифр, вероятно, искажена, и прочность узла с сильно "
        "нагруженным поясом может быть завышена"
    ),
)

CONVENTIONAL_FORCE = Formula(
    N_star,
    abs(N) * sin(theta) / (pi * K_n),
    VSN_51_1_81.clause("4.5", formula="8").unconfirmed(
        "индекс коэффициента в знаменателе искажён и прочитан по пояснениям к формуле; сила взята по модулю"
    ),
)
CONVENTIONAL_MOMENT = Formula(
    M_star,
    4 * abs(M) * sin(theta) / (pi * d * K_m),
    VSN_51_1_81.clause("4.5", formula="9").unconfirmed(
        "формула в имеющемся тексте утрачена; она выведена, как и формула (8), из наибольшего напряжения "
        "продавливания по периметру примыкающей трубы"
    ),
)
NARROW_BRACE = Constant(K_1, 1, VSN_51_1_81.clause("4.5"))
WIDE_BRACE_GAIN = Formula(K_1, 0.3 / (d / D * (1 - 0.833 * (d / D))), VSN_51_1_81.clause("4.5", formula="7"))

OWN_TRANSVERSE_FORCE = Formula(P_1, N * sin(theta), VSN_51_1_81.clause("4.5").derived("проекция усилия"))
NEIGHBOUR_TRANSVERSE_FORCE = Formula(P_i, N_i * sin(theta_i), OWN_TRANSVERSE_FORCE.source)
NO_GAP = Constant(z_i, 0, VSN_51_1_81.clause("4.7"))
_FORMULA_6 = VSN_51_1_81.clause("4.5", formula="6")
NEIGHBOUR_TERM = Formula(
    k_i, cases((abs(P_i) / abs(P_1) * (1 - 0.04 * (z_i / t)), P_i * P_1 < 0), otherwise=0), _FORMULA_6
)
K_JOINT_GAIN = Formula(K, maximum(0, 0.25 * total(k_i)), _FORMULA_6)
LIMITED_K_JOINT_GAIN = Formula(
    K, minimum(K_max, K_JOINT_GAIN.tree), _FORMULA_6.derived("с ограничением сверху")
)
# Formula (6) gives 0,25 where the neighbours touch the brace and balance all of its force.
# Beyond that it grows without bound as the brace's own force vanishes, and so hides its moment.
BALANCED_GAIN = Constant(
    K_max,
    0.25,
    assumption(
        "в запас принято значение, которое формула (6) ВСН 51.1-81 даёт при полностью уравновешенном "
        "усилии и нулевом зазоре"
    ),
)
SINGLE_BRACE = Constant(K, 0, VSN_51_1_81.clause("4.5"))

_FORMULA_5 = VSN_51_1_81.clause("4.5", formula="5")
_LEFT_SIDE = 1 / (1 + K) * (0.775 * (D / (2 * t)) ** 0.7 * (N_star + M_star) / (K_1 * d * t * sqrt(D / d)))
WALL_STRESS = Formula(sigma_p, _LEFT_SIDE, _FORMULA_5)
STRENGTH = Check("joint", "прочность узла", sigma_p <= m * R, _FORMULA_5)

NEIGHBOUR_WALL_STRESS = Formula(sigma_sm, _LEFT_SIDE, _FORMULA_5)
CHORD_ARC = Formula(S_p, pi * d - total(S_sm), VSN_51_1_81.clause("4.7").derived("остаток окружности"))
CHORD_SHARE = Formula(K_sp, S_p / (pi * d), VSN_51_1_81.clause("4.7", formula="13"))
NEIGHBOUR_SHARE = Formula(K_ssm, S_sm / (pi * d), VSN_51_1_81.clause("4.7", formula="14"))
OVERLAP_STRENGTH = Check(
    "joint",
    "прочность узла с нахлёстом",
    sigma_p * K_sp + sigma_sm * K_ssm <= m * (K_sp * R + K_ssm * R_sm),
    VSN_51_1_81.clause("4.7", formula="12"),
)
DOUBLE_OVERLAP_STRENGTH = Check(
    "joint",
    "прочность узла с нахлёстом на два раскоса",
    sigma_p * K_sp + sigma_sm * K_ssm + sigma_sm2 * K_ssm2 <= m * (K_sp * R + K_ssm * R_sm + K_ssm2 * R_sm2),
    VSN_51_1_81.clause("4.8").derived("условие (12) со слагаемыми для обоих смежных раскосов"),
)

UNBALANCED_GAIN = (
    f"прочность узла обеспечена только за счёт значения {K} больше 0,25, которое формула (6) даёт при "
    "малой силе в самом элементе. Инструкция его не ограничивает, но и полностью уравновешенному "
    "усилию соответствует не более 0,25; с этим значением условие не выполняется."
)
CHORD_STRENGTH = Check(
    "chord", "прочность пояса в узле", sigma <= R, VSN_51_1_81.clause("3.5").derived("упругая работа стали")
)
CROSSING_NEIGHBOURS = Omission(
    "crossing_braces",
    "взаимный нахлёст крайних элементов решётки",
    "они пересекаются не только со средним, но и между собой, а такой узел инструкцией не предусмотрен",
    VSN_51_1_81.clause("4.8"),
)
_ARC_TOLERANCE = 0.1  # of the circumference
_APPLICABILITY = VSN_51_1_81.clause("4.4")
_HOLLOW = 2 * t < D
_FITS = d <= D
_INCLINED = (theta > measure(0, "°")) & (theta < measure(180, "°"))
_NARROW = d / D <= 0.6
_OVERLAPS = z < 0
_OVERSTRESSED = sigma > R


@dataclass(frozen=True)
class BraceEnd:
    """A checked brace end. In a sweep, `check.array` is the utilisation in each case."""

    sheet: Worksheet
    check: Step
    neighbours: Sequence[Neighbour]
    gaps: dict[str, Step]  # to the nearest neighbour on each side, by its name
    seats: list[str]  # the neighbours that the brace is cut to fit

    @property
    def type(self) -> str:
        """The type of the joint as this brace sees it."""
        if self.seats:
            return "нахлёст" if len(self.seats) == 1 else "двойной нахлёст"
        if self.gaps:
            return "К"
        return "Т" if abs(self.sheet[theta].to("°") - 90) < 0.5 else "У"


def chord_stress(sheet: Worksheet) -> Step:
    """σ from N_п and M_п. Runs on a sweep too."""
    for formula in (CHORD_AREA, CHORD_MODULUS):
        if formula.result not in sheet:
            sheet.compute(formula)
    return sheet.compute(CHORD_STRESS)


def _working_factor(sheet: Worksheet) -> None:
    if m in sheet:
        return
    if sigma not in sheet:
        chord_stress(sheet)
    sheet.compute(WORKING_FACTOR)
    if overstressed := sheet.where(_OVERSTRESSED):
        sheet.warn(
            "Напряжение в поясе превышает расчётное сопротивление: прочность самого пояса не обеспечена, "
            "каков бы ни был результат проверки узла.",
            because=[overstressed.ground],
        )


def _pair_with(sheet: Worksheet, neighbour: Neighbour) -> Worksheet:
    pair = sheet.part(neighbour.name)
    pair.remark(f"Учитывается смежный элемент «{neighbour.name}».")
    gap = find_gap(pair, neighbour)
    if pair.holds(_OVERLAPS):
        pair.constant(NO_GAP, because=[pair.decide(_OVERLAPS)])
    else:
        pair.bind(z_i, gap)
    assert neighbour.force is not None, "the nearest neighbours need their forces"
    pair.bind(N_i, neighbour.force)
    pair.compute(NEIGHBOUR_TRANSVERSE_FORCE)
    pair.compute(NEIGHBOUR_TERM)
    return pair


def _wall_stress(sheet: Worksheet, formula: Formula) -> None:
    sheet.compute(CONVENTIONAL_FORCE)
    sheet.compute(CONVENTIONAL_MOMENT)
    if narrow := sheet.decide(_NARROW):
        sheet.constant(NARROW_BRACE, because=[narrow])
    else:
        sheet.compute(WIDE_BRACE_GAIN, because=[narrow])
    sheet.compute(formula)


def _question_arc(share: Worksheet, neighbour: str) -> None:
    drawn, found = share[S_sm], overlapped_arc(Sweep(share)).value
    if abs(drawn.to("мм") - found) > _ARC_TOLERANCE * math.pi * share[d].to("мм"):
        share.warn(
            f"Заданная дуга примыкания к раскосу «{neighbour}», {drawn}, расходится с найденной по геометрии "
            f"узла, {found:.0f} мм, более чем на 10 % окружности; проверьте дугу и зазор."
        )


def _seat_on(sheet: Worksheet, pair: Worksheet, neighbour: Neighbour) -> Worksheet:
    """The stress in the wall of an overlapped brace, and the share of the circumference that rests on it."""
    if neighbour.thickness is None or neighbour.resistance is None:
        sheet.refuse(
            f"к элементу «{neighbour.name}» внахлёст примыкает другой, поэтому для него нужны толщина стенки "
            "и расчётное сопротивление",
            neighbour.diameter,
            source=OVERLAP_STRENGTH.source,
        )
    pair.require(
        d <= d_i,
        f"элемент, примыкающий внахлёст, не может быть шире сквозного элемента «{neighbour.name}»",
        OVERLAP_STRENGTH.source,
    )
    share = sheet.part(f"{neighbour.name}/overlap", "", pair)
    share.remark(
        f"Элемент частично примыкает к раскосу «{neighbour.name}», который по п. 4.7 выполняет роль пояса. "
        f"При расчёте его стенки {D} и {t} — диаметр раскоса {neighbour.diameter:value} и толщина стенки "
        f"{neighbour.thickness:value}, {theta} — угол между элементами; коэффициенты {K_n} и {K_m} в запас "
        "приняты равными единице."
    )
    if psi not in share:
        share.compute(ANGLE_BETWEEN)
    share.bind(S_sm, neighbour.arc or overlapped_arc(share))
    if neighbour.arc:
        _question_arc(share, neighbour.name)
    share.compute(
        NEIGHBOUR_SHARE, because=[neighbour.through] if isinstance(neighbour.through, Chosen) else []
    )
    seat = share.part("wall")
    for symbol, step in (
        (D, neighbour.diameter),
        (t, neighbour.thickness),
        (R_sm, neighbour.resistance),
        (theta, share[psi]),
    ):
        seat.bind(symbol, step)
    # The brace's own factors belong to its angle with the chord.
    for gain in (NO_FORCE_GAIN, NO_MOMENT_GAIN):
        if seat[gain.result].value != gain.value:
            seat.constant(gain)
    _wall_stress(seat, NEIGHBOUR_WALL_STRESS)
    return seat


def _prepare_overlap(sheet: Worksheet, seats: Sequence[Worksheet]) -> Check:
    """Give the sheet the terms of (12), and return the check that suits that many seats."""
    sheet.compute(CHORD_ARC, over=seats)
    sheet.require(
        S_p >= 0,
        "участки примыкания к смежным раскосам в сумме длиннее окружности элемента",
        OVERLAP_STRENGTH.source,
    )
    sheet.compute(CHORD_SHARE)
    first = (sigma_sm, K_ssm, R_sm)
    for seat, symbols in zip(seats, (first, (sigma_sm2, K_ssm2, R_sm2)), strict=False):
        for symbol, on_seat in zip(symbols, first, strict=True):
            sheet.bind(symbol, seat[on_seat])
    return OVERLAP_STRENGTH if len(seats) == 1 else DOUBLE_OVERLAP_STRENGTH


@cache
def _passes_by_unbalanced_gain(check: Check) -> Condition:
    used, balanced = check.result, BALANCED_GAIN.value
    return (K > balanced) & (used <= 1) & (used * (1 + K) / (1 + balanced) > 1)


def _warn_of_unbalanced_gain(sheet: Worksheet, check: Check) -> None:
    if doubtful := sheet.where(_passes_by_unbalanced_gain(check)):
        sheet.warn(f"В расчётном сочетании {UNBALANCED_GAIN}", because=[doubtful.ground])


def _omit_crossing_neighbours(sheet: Worksheet, pairs: Sequence[tuple[Neighbour, Worksheet]]) -> None:
    """Each brace sees only its nearest neighbours, so an overlap across the middle one is not checked."""
    (_, left), (_, right) = pairs
    footprint = sheet[d].to("мм") / math.sin(sheet[theta].to("рад"))
    if left[z].to("мм") + footprint + right[z].to("мм") < 0:
        sheet.omit(CROSSING_NEIGHBOURS)


def check_brace_end(sheet: Worksheet, neighbours: Sequence[Neighbour] = ()) -> BraceEnd:
    """Check one brace on its chord. Runs on a sweep too, with arrays of forces and scalar geometry.

    The sheet must know `D`, `t`, `R`, `d`, `theta`, `N` and `M`, and one of: `m`; `sigma`; `N_p` with `M_p`.
    It may know `K_n`, `K_m`, `e` and `K_max` (0,25 by default).
    Of the `neighbours`, the nearest on each side counts.
    """
    sheet.require(_HOLLOW, "толщина стенки пояса должна быть меньше его радиуса")
    sheet.require(_FITS, "элемент решётки не может быть шире пояса", _APPLICABILITY)
    sheet.require(_INCLINED, "элемент решётки не может быть параллелен поясу", _APPLICABILITY)
    for default in (NO_FORCE_GAIN, NO_MOMENT_GAIN):
        if default.result not in sheet:
            sheet.take(None, default)
    _working_factor(sheet)
    nearest = [side[0] for side in on_each_side(sheet[theta].to("°"), neighbours) if side]
    if nearest:
        sheet.compute(OWN_TRANSVERSE_FORCE)
    pairs = [(neighbour, _pair_with(sheet, neighbour)) for neighbour in nearest]
    if pairs:
        if K_max not in sheet:
            sheet.take(None, BALANCED_GAIN)
        sheet.compute(LIMITED_K_JOINT_GAIN, over=[pair for _, pair in pairs])
    else:
        sheet.remark("Смежных элементов решётки в узле нет.")
        sheet.constant(SINGLE_BRACE)
    _wall_stress(sheet, WALL_STRESS)
    seats = {
        neighbour.name: _seat_on(sheet, pair, neighbour)
        for neighbour, pair in pairs
        if neighbour.through and pair.holds(_OVERLAPS)
    }
    check = _prepare_overlap(sheet, list(seats.values())) if seats else STRENGTH
    step = sheet.check(check)
    if pairs:
        _warn_of_unbalanced_gain(sheet, check)
    if len(pairs) == 2:
        _omit_crossing_neighbours(sheet, pairs)
    gaps = {neighbour.name: pair[z] for neighbour, pair in pairs}
    return BraceEnd(sheet, step, neighbours, gaps, list(seats))
