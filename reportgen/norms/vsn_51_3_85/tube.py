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
from reportgen.norms.sp_16_13330 import buckling, shells
from reportgen.norms.sp_16_13330.buckling import m_ef, phi, phi_e, slenderness
from reportgen.norms.sp_16_13330.document import A as A
from reportgen.norms.sp_16_13330.document import M as M
from reportgen.norms.sp_16_13330.document import M_strut, N_strut, R_y, gamma_c, tau
from reportgen.norms.sp_16_13330.document import M_t as M_t
from reportgen.norms.sp_16_13330.document import N as N
from reportgen.norms.sp_16_13330.document import Q as Q
from reportgen.norms.sp_16_13330.document import R as R
from reportgen.norms.sp_16_13330.document import W as W
from reportgen.norms.sp_16_13330.shells import gamma_shell, p, r, sigma_hoop, wall
from reportgen.norms.vsn_51_3_85.document import GRAVITY, SEA_WATER, VSN_51_3_85, g, rho
from reportgen.norms.vsn_51_3_85.steel import Steel, design_resistance, gamma_n, steel_constants

D = Symbol("D", "мм", "наружный диаметр трубы")
t = Symbol("t", "мм", "толщина стенки трубы")
wear = Symbol("Δt", "мм", "коррозионный износ стенки", name="wear")
l = Symbol("l", "м", "длина элемента между закреплениями")
l_max = Symbol("l_max", "м", "наибольшая расчётная длина во всех случаях")
greatest_slenderness = Symbol("λ_н", "", "наибольшая гибкость во всех случаях", name="greatest_slenderness")
mu = Symbol("μ", "", "коэффициент расчётной длины")
depth = Symbol("H_в", "м", "напор воды над герметичным элементом", name="depth")
I = Symbol("I", "см⁴", "момент инерции сечения")
i = Symbol("i", "см", "радиус инерции сечения")
slenderness_limit = Symbol("λ_u", "", "предельная гибкость", name="slenderness_limit")
sigma = Symbol("σ", "МПа", "наибольшее нормальное напряжение")
sigma_1 = Symbol("σ_1", "МПа", "алгебраически наибольшее продольное напряжение")
sigma_2 = Symbol("σ_2", "МПа", "алгебраически наименьшее продольное напряжение")
sigma_eq = Symbol("σ_экв", "МПа", "эквивалентное напряжение с учётом давления воды", name="sigma_equivalent")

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
GREATEST_SLENDERNESS = Formula(greatest_slenderness, mu * l_max / i, mechanics())
SLENDERNESS = Check(
    "slender", "гибкость элемента", slenderness <= slenderness_limit, SLENDERNESS_LIMIT.source, detailing=True
)
SLENDERNESS_IN_ANY_CASE = Check(
    "slender",
    "гибкость элемента",
    greatest_slenderness <= slenderness_limit,
    SLENDERNESS_LIMIT.source,
    detailing=True,
)

_ELASTIC = VSN_51_3_85.clause("1.2.2").derived("упругая работа стали")
NORMAL_STRESS = Formula(sigma, abs(N) / A + abs(M) / W, _ELASTIC)
STRENGTH = Check("strength", "прочность элемента", sigma <= R, VSN_51_3_85.clause("1.2.9"))
SHEAR_STRESS = Formula(tau, 2 * abs(Q) / A, _ELASTIC)
SHEAR_WITH_TORSION = Formula(tau, 2 * abs(Q) / A + abs(M_t) / (2 * W), _ELASTIC)
SHEAR = Check(
    "shear", "прочность элемента на срез", tau <= R / sqrt(3), mechanics("условие текучести Мизеса")
)

STRUT = Check("buckling", "устойчивость при сжатии", abs(N_strut) / (phi * A) <= R, buckling.CENTRAL.source)
ECCENTRICITY = Formula(buckling.m, abs(M_strut) * A / (abs(N_strut) * W), buckling.ECCENTRICITY)
BEAM_COLUMN = Check(
    "beam_column",
    "устойчивость при сжатии с изгибом",
    abs(N_strut) / (minimum(phi_e, phi) * A) <= R,
    buckling.BEAM_COLUMN,
)

PRESSURE = Formula(p, rho * g * depth, VSN_51_3_85.clause("1.2.6").derived("гидростатика"))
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
WATER_CHECKS = (shells.COLLAPSE, BIAXIAL_STRENGTH, *shells.RING_CHECKS)
CHECKS = (SLENDERNESS, STRENGTH, SHEAR, STRUT, BEAM_COLUMN, *shells.FORCE_CHECKS, *WATER_CHECKS)
_HOLLOW, _SURVIVES, _IN_RANGE = 2 * t < D, wear < t, buckling.reduced <= 30
_COMPRESSED, _BENT, _COLUMN = N_strut < 0, abs(M_strut) > 0, m_ef <= buckling.BEAM_ECCENTRICITY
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
    sheet.require(_HOLLOW, "толщина стенки должна быть меньше половины диаметра")
    design_resistance(sheet, steel, sheet[t])
    if mu not in sheet:
        sheet.take(None, PINNED)
    if wear in sheet:
        sheet.require(_SURVIVES, "износ должен быть меньше толщины стенки")
        sheet.compute(WORN_WALL)
        sheet.compute(RADIUS)
    else:
        sheet.bind(wall, sheet[t])
        sheet.compute(NEW_RADIUS)
    for formula in SECTION:
        sheet.compute(formula)
    sheet.pick(SLENDERNESS_LIMIT, role)
    if l_max in sheet:
        sheet.compute(GREATEST_SLENDERNESS)
        sheet.bind(SLENDERNESS.result, sheet.check(SLENDERNESS_IN_ANY_CASE))
    else:
        sheet.check(SLENDERNESS)


def _buckling(sheet: Worksheet, compressed: Decision) -> None:
    sheet.compute(buckling.REDUCED_SLENDERNESS, because=[compressed])
    sheet.require(_IN_RANGE, "элемент слишком гибок для расчёта на устойчивость; проверьте его размеры")
    sheet.compute(buckling.CENTRAL)
    sheet.check(STRUT)
    if bent := sheet.where(_BENT):
        _eccentric_buckling(*bent)
    shells.check_thin_strut(sheet)


def _eccentric_buckling(sheet: Worksheet, bent: Decision) -> None:
    sheet.compute(ECCENTRICITY, because=[bent])
    sheet.compute(buckling.SHAPE_FACTOR)
    sheet.compute(buckling.REDUCED_ECCENTRICITY)
    column = sheet.where(_COLUMN)
    if column is None:
        sheet.remark(f"При {m_ef} > 20 элемент рассчитывается как изгибаемый, то есть только на прочность.")
        return
    if listed := column.sheet.where(buckling.IN_TABLE):
        listed.sheet.look_up(buckling.ECCENTRIC, because=[column.ground, listed.ground])
        listed.sheet.check(BEAM_COLUMN)
    if unlisted := column.sheet.where(buckling.BEYOND_TABLE):
        unlisted.sheet.compute(buckling.FIRST_YIELD, because=[column.ground, unlisted.ground])
        unlisted.sheet.check(BEAM_COLUMN)


def check_under_water(sheet: Worksheet) -> None:
    """The wall of a sealed tube, from its depth, the length of a bay and what `shells` needs."""
    sheet.compute(PRESSURE)
    shells.check_collapse(sheet)
    for formula in BIAXIAL:
        sheet.compute(formula)
    sheet.check(BIAXIAL_STRENGTH)
    shells.check_with_shear(sheet, sheet[sigma_eq])
    shells.check_sealed_wall(sheet)


def check_member(sheet: Worksheet, role: str | Chosen, steel: Steel) -> None:
    """Needs D, t, l, N, M and Q; uses μ, wear, M_к and the length of a bay if the sheet has them.

    A member with a `depth` above zero is sealed. `role` is a key of `SLENDERNESS_LIMIT`. Part of a longer
    strut has `N_strut` and `M_strut`, and one whose l varies with the load has `l_max`. In a sweep the
    forces, l and the depth may be arrays.
    """
    sealed = depth in sheet and bool(np.any(sheet[depth].array > 0))
    member_constants(sheet, sealed=sealed)
    sheet.cover(TUBES)
    for symbol, usual in ((N_strut, N), (M_strut, M), (shells.bay, l)):
        if symbol not in sheet:
            sheet.bind(symbol, sheet[usual])
    _section(sheet, role, steel)
    sheet.compute(NORMAL_STRESS)
    sheet.check(STRENGTH)
    sheet.compute(SHEAR_WITH_TORSION if M_t in sheet else SHEAR_STRESS)
    sheet.check(SHEAR)
    if compressed := sheet.where(_COMPRESSED):
        _buckling(*compressed)
    if sealed:
        check_under_water(sheet)
    else:
        shells.check_with_shear(sheet, sheet[sigma])
        shells.check_open_wall(sheet)
