"""An elastic I-beam of three plates, symmetric about both axes: пп. 7.1.3, 8.2.1, 8.4.1 and annex Ж.

The web lies along z, so M_y bends it in its own plane. `check_beam` runs on a sweep.
"""

from reportgen.core import Check, Formula, Omission, Symbol, Worksheet, assumption, mechanics
from reportgen.core.expression import Expr, lift
from reportgen.core.functions import cases, maximum, minimum, pi, sqrt
from reportgen.norms.sp_16_13330 import buckling
from reportgen.norms.sp_16_13330.buckling import phi, slenderness
from reportgen.norms.sp_16_13330.document import (
    ONE_SOURCE,
    SP_16,
    TWO_SOURCES,
    A,
    E,
    N,
    N_strut,
    R_y,
    gamma_c,
    tau,
)
from reportgen.norms.sp_16_13330.document import M_t as M_t

h = Symbol("h", "мм", "высота двутавра")
b = Symbol("b", "мм", "ширина полки")
t_w = Symbol("t_w", "мм", "толщина стенки")
t_f = Symbol("t_f", "мм", "толщина полки")
wear = Symbol("Δt", "мм", "коррозионный износ", name="wear")
web = Symbol("t′_w", "мм", "толщина стенки за вычетом износа", name="web_net")
flange = Symbol("t′_f", "мм", "толщина полки за вычетом износа", name="flange_net")
h_w = Symbol("h_w", "мм", "высота стенки")
I_y = Symbol("I_y", "см⁴", "момент инерции в плоскости стенки")
I_z = Symbol("I_z", "см⁴", "момент инерции из плоскости стенки")
I_t = Symbol("I_t", "см⁴", "момент инерции при свободном кручении")
W_y = Symbol("W_y", "см³", "момент сопротивления в плоскости стенки")
W_z = Symbol("W_z", "см³", "момент сопротивления из плоскости стенки")
S_f = Symbol("S_f", "см³", "статический момент полки")
S = Symbol("S", "см³", "статический момент половины сечения")
l_y = Symbol("l_y", "м", "расчётная длина в плоскости стенки")
l_z = Symbol("l_ef", "м", "расстояние между закреплениями обеих полок из плоскости стенки")
Q_y = Symbol("Q_y", "кН", "поперечная сила из плоскости стенки")
Q_z = Symbol("Q_z", "кН", "поперечная сила в плоскости стенки")
M_y = Symbol("M_y", "кН·м", "изгибающий момент в плоскости стенки")
M_z = Symbol("M_z", "кН·м", "изгибающий момент из плоскости стенки")
FORCES = (N, Q_y, Q_z, M_t, M_y, M_z)
sigma = Symbol("σ", "МПа", "наибольшее нормальное напряжение")
tau_f = Symbol("τ_f", "МПа", "касательное напряжение в полке")
sigma_w = Symbol("σ_w", "МПа", "нормальное напряжение в стенке у полки")
tau_w = Symbol("τ_w", "МПа", "касательное напряжение в стенке у полки")
alpha = Symbol("α_b", "", "параметр жёсткости балки на кручение")
psi = Symbol("ψ", "", "коэффициент вида нагрузки")
phi_1 = Symbol("φ_1", "", "коэффициент устойчивости упругой балки при изгибе")
phi_b = Symbol("φ_b", "", "коэффициент устойчивости при изгибе")
sigma_b = Symbol("σ_b", "МПа", "условное напряжение от изгиба при проверке устойчивости")
sigma_f = Symbol("σ_f", "МПа", "наибольшее сжимающее напряжение в полке")
flange_limit = Symbol("σ_cr,f", "МПа", "критическое напряжение свеса полки", name="flange_limit")
usage = Symbol("α_N", "", "степень использования на сжатие", name="usage")

_PLATES = mechanics("двутавр из трёх листов")
_WORN = (Formula(web, t_w - wear, mechanics()), Formula(flange, t_f - wear, mechanics()))
SECTION = (
    Formula(h_w, h - 2 * flange, _PLATES),
    Formula(A, 2 * b * flange + h_w * web, _PLATES),
    Formula(I_y, (b * h**3 - (b - web) * h_w**3) / 12, _PLATES),
    Formula(I_z, (2 * flange * b**3 + h_w * web**3) / 12, _PLATES),
    Formula(I_t, (2 * b * flange**3 + h_w * web**3) / 3, _PLATES),
    Formula(W_y, 2 * I_y / h, _PLATES),
    Formula(W_z, 2 * I_z / b, _PLATES),
    Formula(S_f, b * flange * (h - flange) / 2, _PLATES),
    Formula(S, S_f + web * h_w**2 / 8, _PLATES),
)

_R = R_y * gamma_c
_FORMULA_42, _FORMULA_44 = SP_16.clause("8.2.1", formula="42"), SP_16.clause("8.2.1", formula="44")
_NORMAL = SP_16.clause("9.1.1", formula="106").restored(TWO_SOURCES)
_TWIST = abs(M_t) * web / I_t
STRESSES = (
    Formula(sigma, abs(N) / A + abs(M_y) / W_y + abs(M_z) / W_z, _NORMAL),
    Formula(
        tau,
        abs(Q_z) * maximum(S / I_y, 1 / h_w) / web + _TWIST,
        _FORMULA_42.derived("не менее, чем без учёта полок, и со свободным кручением"),
    ),
    Formula(tau_f, 0.75 * abs(Q_y) / (b * flange) + abs(M_t) * flange / I_t, _PLATES),
    Formula(sigma_w, abs(N) / A + abs(M_y) * h_w / (2 * I_y), _PLATES),
    Formula(tau_w, abs(Q_z) * S_f / (I_y * web) + _TWIST, _PLATES),
)
STRENGTH = Check("strength", "прочность балки", sigma <= _R, _NORMAL)
SHEAR = Check(
    "shear",
    "прочность балки на срез",
    maximum(tau, tau_f) <= 0.58 * _R,
    _FORMULA_42.restored("множитель 0,58 в таблице 2 утрачен; восстановлен по двум независимым источникам"),
)
WEB = Check("web", "прочность стенки балки", 0.87 * sqrt(sigma_w**2 + 3 * tau_w**2) <= _R, _FORMULA_44)

# Elastic plates. The code's own limits in 8.5 are lost from the available copy, so `PLATES` stays omitted.
_OUTSTAND = mechanics("длинная пластинка с шарнирным и свободным краями, ν = 0,3")
FLANGE_STRESSES = (
    Formula(sigma_f, maximum(abs(M_y) / W_y + abs(M_z) / W_z - N / A, 0), _PLATES),
    Formula(
        flange_limit,
        0.425 * pi**2 * E / (12 * (1 - lift(0.3) ** 2)) * (2 * flange / (b - web)) ** 2,
        _OUTSTAND,
    ),
)
FLANGE = Check("flange", "устойчивость полки как упругой пластинки", sigma_f <= flange_limit, _OUTSTAND)
_WEB_BUCKLES = abs(Q_z) / (h_w * web) > 5.34 * pi**2 * E / (12 * 0.91) * (web / h_w) ** 2


def _loaded_on_top(first: float, second: float) -> Expr:
    return first * (sqrt(0.95 * alpha + 6.09 * lift(second) ** 2 + 5.78) - 2.47 * lift(second))


LATERAL_FACTOR = (
    # ψ grows with α, so holding it at the end of table Ж.1 is safe.
    Formula(alpha, minimum(I_t / I_z * (l_z / h) ** 2, 400), SP_16.clause("Ж.3", formula="Ж.4")),
    Formula(
        psi,
        minimum(sqrt(0.95 * alpha + 5.78), _loaded_on_top(1.13, 0.46), _loaded_on_top(1.37, 0.55)),
        SP_16.clause(table="Ж.1").unconfirmed(
            f"{ONE_SOURCE}; принято наименьшее из значений для чистого изгиба, равномерной нагрузки и силы "
            "в середине пролёта на верхней полке"
        ),
    ),
    Formula(phi_1, psi * I_z / I_y * (h / l_z) ** 2 * E / R_y, SP_16.clause("Ж.2", formula="Ж.3")),
    Formula(
        phi_b,
        cases((phi_1, phi_1 <= 0.85), otherwise=minimum(1, 0.68 + 0.21 * phi_1)),
        SP_16.clause("Ж.2").restored(TWO_SOURCES),
    ),
)
_FORMULA_70 = SP_16.clause("8.4.1", formula="70")
BENDING = Formula(sigma_b, abs(M_y) / (phi_b * W_y) + abs(M_z) / W_z, _FORMULA_70)
LATERAL = Check("lateral", "общая устойчивость балки", sigma_b <= _R, _FORMULA_70)

SLENDERNESS = Formula(slenderness, maximum(l_y / sqrt(I_y / A), l_z / sqrt(I_z / A)), mechanics())
_FORMULA_7 = SP_16.clause("7.1.3", formula="7")
USAGE = Formula(usage, abs(N_strut) / (phi * A * _R), _FORMULA_7)
STRUT = Check(
    "beam_column",
    "устойчивость балки при сжатии с изгибом",
    usage + sigma_b / _R <= 1,
    assumption("при сжатии с изгибом степени использования двутавра по устойчивости сложены"),
)
SLENDERNESS_LIMIT = Check(
    "slender",
    "гибкость сжатой балки",
    slenderness <= 180 - 60 * minimum(1, maximum(usage, 0.5)),
    SP_16.clause("10.4.1", table="32").restored(TWO_SOURCES),
    detailing=True,
)
CHECKS = (STRENGTH, SHEAR, WEB, FLANGE, LATERAL, STRUT, SLENDERNESS_LIMIT)

PLATES = Omission(
    "beam_plates",
    "местная устойчивость стенок и полок двутавров, местные напряжения в них и стеснённое кручение",
    "рёбра жёсткости и места приложения сил не задаются",
    SP_16.clause("8.5"),
)
COLUMN = Omission(
    "beam_as_column",
    "устойчивость сильно сжатых двутавров при изгибе по коэффициентам для внецентренного сжатия",
    "сжатие использует больше десятой доли их несущей способности, а учтено приближённо",
    SP_16.clause("9.2"),
)


def _section(sheet: Worksheet) -> None:
    sheet.require((2 * t_f < h) & (t_w < b), "полки должны быть тоньше половины высоты, а стенка — уже полки")
    if wear in sheet:
        sheet.require((wear < t_w) & (wear < t_f), "износ должен быть меньше толщины стенки и полки")
        for formula in _WORN:
            sheet.compute(formula)
    else:
        sheet.bind(web, sheet[t_w])
        sheet.bind(flange, sheet[t_f])
    for formula in SECTION:
        sheet.compute(formula)


def _check_plates(sheet: Worksheet) -> None:
    for formula in FLANGE_STRESSES:
        sheet.compute(formula)
    sheet.check(FLANGE)
    if sheet.where(_WEB_BUCKLES):
        sheet.warn("Без рёбер жёсткости стенка балки потеряет устойчивость от поперечной силы.")
    sheet.omit(PLATES)


def check_beam(sheet: Worksheet) -> None:
    """Needs h, b, t_w, t_f, both lengths, R_y, γ_c, E and the `FORCES`; may use wear and N_strut."""
    _section(sheet)
    for formula in STRESSES:
        sheet.compute(formula)
    for check in (STRENGTH, SHEAR, WEB):
        sheet.check(check)
    for formula in (*LATERAL_FACTOR, BENDING):
        sheet.compute(formula)
    sheet.check(LATERAL)
    _check_plates(sheet)
    sheet.compute(SLENDERNESS)
    if N_strut not in sheet:
        sheet.bind(N_strut, sheet[N])
    if not (compressed := sheet.where(N_strut < 0)):
        return
    strut = compressed.sheet
    strut.compute(buckling.RELATIVE_SLENDERNESS, because=[compressed.ground])
    buckling.curve_factor(strut, buckling.LOWEST_CURVE)
    strut.compute(USAGE)
    strut.check(STRUT)
    strut.check(SLENDERNESS_LIMIT)
    if strut.where((usage > 0.1) & (sigma_b / _R > 0.01)):
        sheet.omit(COLUMN)
