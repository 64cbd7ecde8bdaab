"""Strength and buckling of tubular bars under the forces of a frame model: 7.2 and 11.4."""

from collections.abc import Iterator

from reportgen.core import Constant, Formula, Omission, Rows, Symbol, Worksheet, assumption, mechanics
from reportgen.core.functions import pi, sqrt
from reportgen.norms.gost_r_71120 import buckling, coverage, elements, states, tube_walls
from reportgen.norms.gost_r_71120.buckling import I, Span, eta_1, f, lambda_, sigma_b, sigma_c, sigma_cr
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import Case, Search, component
from reportgen.norms.gost_r_71120.states import (
    ANYWHERE,
    STEEL_MODULUS,
    E,
    R,
    R_d,
    R_m,
    WornSteel,
    delta_s,
    t,
)
from reportgen.norms.gost_r_71120.strength import STRENGTH, TABLE_7_1, sigma_eqv
from reportgen.norms.gost_r_71120.tube_walls import D_net, d
from reportgen.norms.gost_r_71120.wear import vet_wear
from reportgen.norms.sp_16_13330 import shells
from reportgen.norms.sp_16_13330.document import M, M_strut, N, N_strut, Q, W, tau
from reportgen.norms.vsn_51_3_85 import tube as vsn_tube
from reportgen.norms.vsn_51_3_85.document import GRAVITY, SEA_WATER
from reportgen.project import Fault, Kind, Name, Number, Table, optional

D = tube_walls.D
M_y = Symbol("M_y", "кН·м", "изгибающий момент относительно оси y")
M_z = Symbol("M_z", "кН·м", "изгибающий момент относительно оси z")
M_t = Symbol("M_к", "кН·м", "крутящий момент", name="M_t")
Q_y = Symbol("Q_y", "кН", "поперечная сила вдоль оси y")
Q_z = Symbol("Q_z", "кН", "поперечная сила вдоль оси z")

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

_HOLLOW, _SURVIVES, _COMPRESSED = 2 * t < D, delta_s < t, N_strut < 0
RESISTANCE = (f, W, R, R_d, sigma_cr, eta_1, lambda_, D_net, d)  # all that `check_forces` needs of a tube
CHECKS = (
    STRENGTH,
    buckling.COMPRESSION,
    buckling.BEAM_COLUMN,
    buckling.SLENDERNESS_LIMIT,
    *tube_walls.CHECKS,
)

FLOODED = Constant(vsn_tube.depth, 0, assumption("стержень считается надводным или затопленным"))
JOINTS = Omission(
    "tubular_joints",
    "прочность узлов примыкания труб",
    "стандарт не даёт для них метода, и в этом расчёте проверены только сами стержни",
    GOST.clause("5.2"),
    project_wide=True,
)


def section_resistance(sheet: Worksheet, state: str) -> None:
    """What neither the forces nor the length change, from D, t, Δs, R_eH and, if accidental, R_m.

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


def check_forces(sheet: Worksheet) -> None:
    """Strength and buckling under N, M, Q and, if the sheet has it, M_t. Runs on a sweep.

    Part of a longer strut has `N_strut` and `M_strut` too.
    """
    sheet.compute(AXIAL_STRESS)
    sheet.compute(BENDING_STRESS)
    sheet.compute(SHEAR_AND_TORSION if M_t in sheet else SHEAR_STRESS)
    sheet.compute(EQUIVALENT)
    sheet.check(STRENGTH)
    is_part = N_strut in sheet
    if not is_part:
        sheet.bind(N_strut, sheet[N])
        sheet.bind(M_strut, sheet[M])
    if compressed := sheet.where(_COMPRESSED):
        if is_part:
            _take_strut_stresses(compressed.sheet)
        buckling.check_compressed(*compressed)
        tube_walls.check_strut(compressed.sheet)
    if M_t in sheet:
        sheet.bind(vsn_tube.M_t, sheet[M_t])
    tube_walls.check_wall(sheet)


def _take_strut_stresses(sheet: Worksheet) -> None:
    strut = sheet.part("расчётная длина")
    for formula in (AXIAL_STRESS, BENDING_STRESS):
        sheet.bind(formula.result, strut.compute(formula, {N: sheet[N_strut], M: sheet[M_strut]}))


class Forces(Case):
    axial = Number("N", N, sign="any", usual=(-1e6, 1e6), load=True)
    moment_y = component("My", M_y, limit=1e7)
    moment_z = component("Mz", M_z, limit=1e7)
    shear_y = component("Qy", Q_y, limit=1e6)
    shear_z = component("Qz", Q_z, limit=1e6)
    torque = component("Mк", M_t, "Mx", limit=1e7)


class Tube(Span, WornSteel, shells.Ringed):
    name = Name("элемент", "название или номер элемента")
    diameter = Number("диаметр", D, usual=(50, 12_000))
    thickness = Number("толщина", t, usual=(3, 150))
    depth = optional(Number("напор_воды", vsn_tube.depth, sign="non-negative", usual=(0, 400)))

    def validate(self) -> Iterator[Fault]:
        yield from self.validate_rings(self.depth, self.length)


class Tubes(WornSteel):
    state = states.strength_state()
    modulus = Number("модуль_упругости", E, default=STEEL_MODULUS, usual=(190_000, 220_000))
    elements = Table("элементы", "трубчатые стержни", Tube)
    forces = Table("усилия", "расчётные усилия по сочетаниям", Forces)

    def validate(self) -> Iterator[Fault]:
        for owner in states.lacking("yield_strength", self, self.elements):
            yield from owner.needs(ANYWHERE, "yield_strength")
        for owner in states.lacking("wear", self, self.elements):
            yield from owner.needs(ANYWHERE, "wear")
        if self.state != states.FIRST:
            for owner in states.lacking("tensile_strength", self, self.elements):
                yield from owner.needs(f"в особом состоянии {ANYWHERE}", "tensile_strength")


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
    sheet.omit(JOINTS)
    coverage.account_for_structure(sheet, coverage.TUBES, state)


def _take_water(sheet: Worksheet, rows: Rows, data: Tubes) -> tuple[Symbol, ...]:
    """If any tube is sealed, give each one a depth and a bay, check the rings, and return those symbols."""
    if not any(tube.depth for tube in data.elements):
        return ()
    for constant in (vsn_tube.SHELL_FACTOR, GRAVITY, SEA_WATER):
        sheet.constant(constant)
    for row, tube in zip(rows, data.elements, strict=True):
        if tube.depth is None:
            row.take(None, FLOODED)
        if tube.ring_spacing is None:
            row.bind(shells.bay, row[buckling.l])
        if tube.has_rings(tube.length):
            tube_walls.check_rings(row)
    return vsn_tube.depth, shells.bay


def tubes(sheet: Worksheet, data: Tubes) -> None:
    sheet.take_all(data)
    buckling.vet_modulus(sheet)
    states.state_factors(sheet, data.state)
    rows = Rows(sheet, "элементы", "Элемент", "Стержни и усилия в определяющих сочетаниях")
    for tube in data.elements:
        row = rows.add(tube.name)
        row.take_all(tube)
        states.vet_strengths(row)
        buckling.effective_length(row, tube.fixity)
        section_resistance(row, data.state)
        buckling.bar_resistance(row)
    if data.state == states.FIRST:
        states.remark_on_spare_strength(sheet, rows, R_m)
    search = Search(
        rows, data.forces, RESISTANCE + _take_water(sheet, rows, data), _check_components, tube_walls.CHECKS
    )
    compressions = search.any_case(data.forces.column("axial") < 0)
    for row, case, compressed in zip(rows, search.governing(), compressions, strict=True):
        if compressed:
            buckling.check_slenderness(row)
        row.take_all(case)
        _check_components(row)
    combinations = search.combinations()
    rows.summary("Проверка стержней", [("Сочетание", combinations), lambda_, sigma_cr, sigma_eqv, *CHECKS])
    elements.report_utilisation(sheet, rows)
    tube_walls.explain_thick_walls(sheet, rows)
    search.log_others("Усилия в других сочетаниях", CHECKS)
    _say_what_is_left(search, data.state)
    sheet.fact(state=data.state, unlisted_steel=buckling.has_unlisted_steel(rows))


KIND = Kind("Прочность и устойчивость трубчатых стержней", Tubes, tubes, "gost_r_71120/tubes")
