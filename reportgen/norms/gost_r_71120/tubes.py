"""Strength and buckling of tubular bars under the forces of a frame model: 7.2 and 11.4."""

from reportgen.core import Formula, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import pi, sqrt
from reportgen.norms.gost_r_71120 import buckling, coverage, elements, states
from reportgen.norms.gost_r_71120.buckling import I, Span, eta_1, f, lambda_, sigma_b, sigma_c, sigma_cr
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import Case, Search, component
from reportgen.norms.gost_r_71120.states import STEEL_MODULUS, E, R, R_d, R_eH, R_m, WornSteel, delta_s, t
from reportgen.norms.gost_r_71120.strength import STRENGTH, TABLE_7_1, sigma_eqv
from reportgen.norms.gost_r_71120.wear import vet_wear
from reportgen.project import Kind, Name, Number, Table

D = Symbol("D", "мм", "наружный диаметр трубы")
D_net = Symbol("D′", "см", "наружный диаметр за вычетом износа", name="D_net", digits=4)
d = Symbol("d", "см", "внутренний диаметр трубы", digits=4)
W = Symbol("W", "см³", "момент сопротивления сечения с учётом износа")
N = Symbol("N", "кН", "продольная сила (растяжение положительно)")
M_y = Symbol("M_y", "кН·м", "изгибающий момент относительно оси y")
M_z = Symbol("M_z", "кН·м", "изгибающий момент относительно оси z")
M_t = Symbol("M_к", "кН·м", "крутящий момент", name="M_t")
Q_y = Symbol("Q_y", "кН", "поперечная сила вдоль оси y")
Q_z = Symbol("Q_z", "кН", "поперечная сила вдоль оси z")
M = Symbol("M", "кН·м", "изгибающий момент")
Q = Symbol("Q", "кН", "поперечная сила")
tau = Symbol("τ", "МПа", "наибольшее касательное напряжение")

_RING = mechanics("кольцевое сечение")
SECTION = (
    Formula(D_net, D - 2 * delta_s, mechanics("износ отнесён к наружной поверхности")),
    Formula(d, D - 2 * t, _RING),
    Formula(f, pi * (D_net**2 - d**2) / 4, _RING),
    Formula(I, pi * (D_net**4 - d**4) / 64, _RING),
    Formula(W, 2 * I / D_net, _RING),
)
MOMENT = Formula(M, sqrt(M_y**2 + M_z**2), mechanics())
SHEAR = Formula(Q, sqrt(Q_y**2 + Q_z**2), mechanics())
AXIAL_STRESS = Formula(sigma_c, abs(N) / f, mechanics())
BENDING_STRESS = Formula(sigma_b, abs(M) / W, mechanics())
SHEAR_STRESS = Formula(tau, 2 * abs(Q) / f, _RING)
SHEAR_AND_TORSION = Formula(tau, 2 * abs(Q) / f + abs(M_t) / (2 * W), _RING)
EQUIVALENT = Formula(sigma_eqv, sqrt((sigma_c + sigma_b) ** 2 + 3 * tau**2), TABLE_7_1)

_HOLLOW, _SURVIVES, _COMPRESSED = 2 * t < D, delta_s < t, N < 0
RESISTANCE = (f, W, R, R_d, sigma_cr, eta_1)  # all that `check_forces` needs of a tube

# The radius of the worn wall's middle surface over its thickness, against the bound of СП 16, 11.2.2.
_THIN_WALLED = (D_net + d) / (2 * (D_net - d)) > pi / 2 * sqrt(E / R_d)
WALL_BUCKLING = Omission(
    "wall_buckling",
    "местная устойчивость стенки трубы",
    "стенка настолько тонка, что п. 11.2.2 СП 16.13330.2017 требует её расчёта, а он здесь не выполняется",
    GOST.clause("7.1.3"),
)
JOINTS = Omission(
    "tubular_joints",
    "прочность узлов примыкания труб",
    "стандарт не даёт для них метода, и в этом расчёте проверены только сами стержни",
    GOST.clause("5.2"),
    project_wide=True,
)


def tube_resistance(sheet: Worksheet, state: str) -> None:
    """Everything that the forces do not change, from D, t, Δs, l_e, E, R_eH and, if accidental, R_m.

    `states.state_factors` must have run on this sheet or above it.
    """
    sheet.require(_HOLLOW, "толщина стенки должна быть меньше радиуса трубы")
    sheet.require(_SURVIVES, "износ должен быть меньше толщины стенки")
    vet_wear(sheet)
    for formula in SECTION:
        sheet.compute(formula)
    states.material_factor(sheet, state)
    states.design_resistance(sheet, state)
    sheet.compute(states.DESIGN_YIELD)
    buckling.bar_resistance(sheet)


def check_forces(sheet: Worksheet) -> None:
    """Strength and buckling under N, M, Q and, if the sheet has it, M_t. Runs on a sweep."""
    sheet.compute(AXIAL_STRESS)
    sheet.compute(BENDING_STRESS)
    sheet.compute(SHEAR_AND_TORSION if M_t in sheet else SHEAR_STRESS)
    sheet.compute(EQUIVALENT)
    sheet.check(STRENGTH)
    if compressed := sheet.where(_COMPRESSED):
        buckling.check_compressed(*compressed)


def check_tube(sheet: Worksheet, state: str) -> None:
    """Both steps in one, on a sheet or on a sweep of forces. `buckling.check_slenderness` is apart."""
    tube_resistance(sheet, state)
    check_forces(sheet)


class Forces(Case):
    axial = Number("N", N, sign="any", usual=(-1e6, 1e6), load=True)
    moment_y = component("My", M_y, limit=1e7)
    moment_z = component("Mz", M_z, limit=1e7)
    shear_y = component("Qy", Q_y, limit=1e6)
    shear_z = component("Qz", Q_z, limit=1e6)
    torque = component("Mк", M_t, "Mx", limit=1e7)


class Tube(Span, WornSteel):
    name = Name("элемент", "название или номер элемента")
    diameter = Number("диаметр", D, usual=(50, 12_000))
    thickness = Number("толщина", t, usual=(3, 150))


class Tubes(WornSteel):
    state = states.strength_state()
    modulus = Number("модуль_упругости", E, default=STEEL_MODULUS, usual=(190_000, 220_000))
    elements = Table("элементы", "трубчатые стержни", Tube)
    forces = Table("усилия", "расчётные усилия по сочетаниям", Forces)


def _check_components(sheet: Worksheet) -> None:
    sheet.compute(MOMENT)
    sheet.compute(SHEAR)
    check_forces(sheet)


def _say_what_is_left(search: Search[Forces], state: str) -> None:
    sheet, forces = search.rows.parent, search.cases
    axial = forces.column("axial")
    # A tie among struts is usual; a table with no strut at all may follow the opposite sign rule.
    if axial.any() and not (axial < 0).any():
        sheet.warn(
            "Ни один стержень не сжат ни в одном сочетании, поэтому гибкость и устойчивость не "
            "проверялись; сжатие задаётся со знаком минус."
        )
    pressing = (axial < 0) | (forces.column("moment_y") != 0) | (forces.column("moment_z") != 0)
    for row, wall_is_compressed in zip(search.rows, search.any_case(pressing), strict=True):
        if wall_is_compressed and row.holds(_THIN_WALLED):
            row.omit(WALL_BUCKLING)
    sheet.omit(JOINTS)
    coverage.account_for_structure(sheet, coverage.TUBES, state)


def tubes(sheet: Worksheet, data: Tubes) -> None:
    sheet.take_all(data)
    buckling.vet_modulus(sheet)
    states.state_factors(sheet, data.state)
    rows = Rows(sheet, "элементы", "Элемент", "Стержни и усилия в определяющих сочетаниях")
    for tube in data.elements:
        row = rows.add(tube.name)
        row.take_all(tube)
        states.needs_values(row, tube, R_eH, states.normative_strength(data.state), delta_s)
        states.vet_strengths(row)
        buckling.effective_length(row, tube.fixity)
        tube_resistance(row, data.state)
    if data.state == states.FIRST:
        states.remark_on_spare_strength(sheet, rows, R_m)
    search = Search(rows, data.forces, RESISTANCE, _check_components)
    compressions = search.any_case(data.forces.column("axial") < 0)
    for row, case, compressed in zip(rows, search.governing(), compressions, strict=True):
        if compressed:
            buckling.check_slenderness(row)
        row.take_all(case)
        _check_components(row)
    combinations = search.combinations()
    checks = (STRENGTH, buckling.COMPRESSION, buckling.BEAM_COLUMN, buckling.SLENDERNESS_LIMIT)
    rows.summary("Проверка стержней", [("Сочетание", combinations), lambda_, sigma_cr, sigma_eqv, *checks])
    elements.report_utilisation(sheet, rows)
    search.log_others("Усилия в других сочетаниях", checks[:-1])
    _say_what_is_left(search, data.state)
    sheet.fact(state=data.state)


KIND = Kind("Прочность и устойчивость трубчатых стержней", Tubes, tubes, "gost_r_71120/tubes")
