"""Every check of a tubular member: пп. 1.2.6, 1.2.9, 1.2.10, with the steel codes that they refer to."""

import numpy as np

from reportgen.core import (
    Check,
    Chosen,
    Constant,
    Decision,
    Formula,
    Options,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import maximum, minimum, pi, sqrt
from reportgen.norms.sp_16_13330 import buckling, walls
from reportgen.norms.sp_16_13330.buckling import m_ef, phi, phi_e, r, sigma_cr, slenderness, wall
from reportgen.norms.sp_16_13330.document import E, R_y, gamma_c
from reportgen.norms.vsn_51_3_85.document import GRAVITY, SEA_WATER, VSN_51_3_85, g, rho
from reportgen.norms.vsn_51_3_85.steel import Steel, design_resistance, gamma_n, steel_constants

D = Symbol("D", "мм", "наружный диаметр трубы")
t = Symbol("t", "мм", "толщина стенки трубы")
wear = Symbol("Δt", "мм", "коррозионный износ стенки", name="wear")
l = Symbol("l", "м", "длина элемента между узлами")
mu = Symbol("μ", "", "коэффициент расчётной длины")
N = Symbol("N", "кН", "продольная сила (растяжение положительно)")
M = Symbol("M", "кН·м", "изгибающий момент")
Q = Symbol("Q", "кН", "поперечная сила")
M_t = Symbol("M_к", "кН·м", "крутящий момент", name="torque")
depth = Symbol("H_в", "м", "напор воды над герметичным элементом", name="depth")
A = Symbol("A", "см²", "площадь сечения")
I = Symbol("I", "см⁴", "момент инерции сечения")
W = Symbol("W", "см³", "момент сопротивления сечения")
i = Symbol("i", "см", "радиус инерции сечения")
slenderness_limit = Symbol("λ_u", "", "предельная гибкость", name="slenderness_limit")
R = Symbol("R", "МПа", "сопротивление стали с учётом условий работы и назначения")
sigma = Symbol("σ", "МПа", "наибольшее нормальное напряжение")
tau = Symbol("τ", "МПа", "наибольшее касательное напряжение")
p = Symbol("p", "кПа", "гидростатическое давление")
sigma_hoop = Symbol("σ_к", "МПа", "кольцевое сжимающее напряжение", name="sigma_hoop")
sigma_1 = Symbol("σ_1", "МПа", "алгебраически наибольшее продольное напряжение")
sigma_2 = Symbol("σ_2", "МПа", "алгебраически наименьшее продольное напряжение")
sigma_eq = Symbol("σ_экв", "МПа", "эквивалентное напряжение с учётом давления воды", name="sigma_equivalent")
gamma_shell = Symbol("γ_об", "", "коэффициент условий работы замкнутой оболочки", name="gamma_shell")

LEG, BRACE, TIE = "стойка или опорный раскос", "распорка или раскос", "связь"
TRUSS_CHORD = "пояс или опорный раскос фермы"
SLENDERNESS_LIMIT = Options(
    slenderness_limit,
    {
        LEG: 100,
        BRACE: 120,
        TIE: 150,
        TRUSS_CHORD: 120,
        "элемент решётки фермы": 150,
        "связь верхнего строения": 150,
    },
    VSN_51_3_85.clause("1.2.10", table="1"),
)
PINNED = Constant(mu, 1, assumption("расчётная длина принята равной расстоянию между узлами"))
SHELL_FACTOR = Constant(gamma_shell, 0.8, VSN_51_3_85.clause("1.2.9"))

WORN_WALL = Formula(wall, t - wear, mechanics())
RADIUS = Formula(r, (D - 2 * t + wall) / 2, mechanics("износ идёт снаружи"))
NEW_RADIUS = Formula(r, (D - t) / 2, mechanics())
SECTION = (
    Formula(A, 2 * pi * r * wall, mechanics()),
    Formula(I, pi * r * wall * (r**2 + wall**2 / 4), mechanics()),
    Formula(W, I / (r + wall / 2), mechanics()),
    Formula(i, sqrt(I / A), mechanics()),
    Formula(slenderness, mu * l / i, mechanics()),
    Formula(R, R_y * gamma_c / gamma_n, VSN_51_3_85.clause("1.2.9")),
)
SLENDERNESS = Check(
    "slender", "гибкость элемента", slenderness <= slenderness_limit, SLENDERNESS_LIMIT.source
)

_ELASTIC = VSN_51_3_85.clause("1.2.2").derived("упругая работа стали")
NORMAL_STRESS = Formula(sigma, abs(N) / A + abs(M) / W, _ELASTIC)
STRENGTH = Check("strength", "прочность элемента", sigma <= R, VSN_51_3_85.clause("1.2.9"))
SHEAR_STRESS = Formula(tau, 2 * abs(Q) / A, _ELASTIC)
SHEAR_WITH_TORSION = Formula(tau, 2 * abs(Q) / A + abs(M_t) / (2 * W), _ELASTIC)
SHEAR = Check(
    "shear", "прочность элемента на срез", tau <= R / sqrt(3), mechanics("условие текучести Мизеса")
)

STRUT = Check("buckling", "устойчивость при сжатии", abs(N) / (phi * A) <= R, buckling.CENTRAL.source)
ECCENTRICITY = Formula(buckling.m, abs(M) * A / (abs(N) * W), buckling.BEAM_COLUMN)
BEAM_COLUMN = Check(
    "beam_column",
    "устойчивость при сжатии с изгибом",
    abs(N) / (minimum(phi_e, phi) * A) <= R,
    buckling.BEAM_COLUMN,
)

PRESSURE = Formula(p, rho * g * depth, VSN_51_3_85.clause("1.2.6").derived("гидростатика"))
HOOP_STRESS = Formula(sigma_hoop, p * r / wall, buckling.SHELL)
COLLAPSE = Check(
    "collapse", "устойчивость стенки под давлением воды", sigma_hoop <= gamma_shell * sigma_cr, buckling.SHELL
)
_CAPPED = mechanics("с давлением воды на торцы")
BIAXIAL = (
    Formula(sigma_1, N / A + abs(M) / W, _ELASTIC),
    Formula(sigma_2, N / A - abs(M) / W - sigma_hoop / 2, _CAPPED),
    Formula(
        sigma_eq,
        sqrt(maximum(sigma_1**2 + sigma_1 * sigma_hoop, sigma_2**2 + sigma_2 * sigma_hoop) + sigma_hoop**2),
        mechanics("условие текучести Мизеса"),
    ),
)
BIAXIAL_STRENGTH = Check(
    "biaxial", "прочность с учётом давления воды", sigma_eq <= R, VSN_51_3_85.clause("1.2.6")
)
CHECKS = (SLENDERNESS, STRENGTH, SHEAR, STRUT, BEAM_COLUMN, COLLAPSE, BIAXIAL_STRENGTH)
TUBES = "tube_strength"  # the project-wide omission that `check_member` covers


def member_constants(sheet: Worksheet, *, sealed: bool) -> None:
    """Log what all members share, unless the sheet has it. Call it on the parent sheet of many rows."""
    steel_constants(sheet)
    if not sealed:
        return
    for constant in (SHELL_FACTOR, GRAVITY, SEA_WATER):
        if constant.result not in sheet:
            sheet.constant(constant)


def _section(sheet: Worksheet, role: str | Chosen, steel: Steel) -> None:
    sheet.require(2 * t < D, "толщина стенки должна быть меньше половины диаметра")
    design_resistance(sheet, steel, sheet[t])
    if mu not in sheet:
        sheet.take(None, PINNED)
    if wear in sheet:
        sheet.require(wear < t, "износ должен быть меньше толщины стенки")
        sheet.compute(WORN_WALL)
        sheet.compute(RADIUS)
    else:
        sheet.bind(wall, sheet[t])
        sheet.compute(NEW_RADIUS)
    for formula in SECTION:
        sheet.compute(formula)
    sheet.pick(SLENDERNESS_LIMIT, role)
    sheet.check(SLENDERNESS)


def _buckling(sheet: Worksheet, compressed: Decision) -> None:
    sheet.compute(buckling.REDUCED_SLENDERNESS, because=[compressed])
    sheet.require(
        buckling.reduced <= 30, "элемент слишком гибок для расчёта на устойчивость; проверьте его размеры"
    )
    sheet.compute(buckling.CENTRAL)
    sheet.check(STRUT)
    if bent := sheet.where(abs(M) > 0):
        _eccentric_buckling(*bent)


def _eccentric_buckling(sheet: Worksheet, bent: Decision) -> None:
    sheet.compute(ECCENTRICITY, because=[bent])
    sheet.compute(buckling.SHAPE_FACTOR)
    sheet.compute(buckling.REDUCED_ECCENTRICITY)
    column = sheet.where(m_ef <= buckling.BEAM_ECCENTRICITY)
    if column is None:
        sheet.remark(f"При {m_ef} > 20 элемент рассчитывается как изгибаемый, то есть только на прочность.")
        return
    if listed := column.sheet.where(buckling.IN_TABLE):
        listed.sheet.look_up(buckling.ECCENTRIC, because=[column.ground, listed.ground])
        listed.sheet.check(BEAM_COLUMN)
    if unlisted := column.sheet.where(buckling.BEYOND_TABLE):
        unlisted.sheet.compute(buckling.FIRST_YIELD, because=[column.ground, unlisted.ground])
        unlisted.sheet.check(BEAM_COLUMN)


def _only_stretched(sheet: Worksheet) -> bool:
    """Whether it is known that no fibre is compressed."""
    return N in sheet and bool(np.all(sheet[N].array > 0)) and not np.any(sheet[M].array)


def check_collapse(sheet: Worksheet) -> None:
    """The wall of a sealed tube under water pressure, from its radius, wall, length and depth."""
    if buckling.bay not in sheet:
        sheet.bind(buckling.bay, sheet[l])
    for formula in (PRESSURE, HOOP_STRESS, buckling.BAY_RATIO):
        sheet.compute(formula)
    sheet.require(
        buckling.bay_ratio >= 0.5,
        "оболочка короче половины радиуса, и формула к ней неприменима",
        buckling.SHELL,
    )
    sheet.compute(buckling.CRITICAL_HOOP_STRESS)
    sheet.check(COLLAPSE)
    if sheet[buckling.bay].to(l.unit) < sheet[l].to(l.unit):
        sheet.omit(walls.RINGS)
    if not _only_stretched(sheet):
        sheet.omit(walls.PRESSURE_WITH_COMPRESSION)


def _water_pressure(sheet: Worksheet) -> None:
    check_collapse(sheet)
    for formula in BIAXIAL:
        sheet.compute(formula)
    sheet.check(BIAXIAL_STRENGTH)


def check_member(sheet: Worksheet, role: str | Chosen, steel: Steel) -> None:
    """Needs D, t, l, N, M and Q; uses μ, wear, M_к and the ring spacing if the sheet has them.

    A member with a `depth` above zero is sealed. `role` is a key of `SLENDERNESS_LIMIT`. In a sweep the
    forces and the depth may be arrays.
    """
    sealed = depth in sheet and bool(np.any(sheet[depth].array > 0))
    member_constants(sheet, sealed=sealed)
    sheet.cover(TUBES)
    _section(sheet, role, steel)
    sheet.compute(NORMAL_STRESS)
    sheet.check(STRENGTH)
    sheet.compute(SHEAR_WITH_TORSION if M_t in sheet else SHEAR_STRESS)
    sheet.check(SHEAR)
    if compressed := sheet.where(N < 0):
        _buckling(*compressed)
    thin = walls.is_thin_walled(*(sheet[symbol].to(symbol.unit) for symbol in (r, wall, R_y, E)))
    if thin and not _only_stretched(sheet):
        sheet.omit(walls.THIN_WALL)
    if sealed:
        _water_pressure(sheet)
