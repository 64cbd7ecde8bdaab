"""Strength by equivalent stress: (7.1), (7.3) and table 7.1."""

from collections.abc import Iterator

from reportgen.core import Check, Formula, Rows, Symbol, Worksheet
from reportgen.core.functions import sqrt
from reportgen.norms.gost_r_71120 import coverage, elements, states
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import (
    BENDING,
    MEMBRANE,
    WORN,
    Case,
    component,
    k_s,
    model_thickness,
)
from reportgen.norms.gost_r_71120.states import ANYWHERE, FIRST, R, R_eH, R_m, WornSteel, gamma_m, t
from reportgen.project import Fault, Kind, Name, Number, Table, TableRows

sigma_x = Symbol("σ_x", "МПа", "нормальное напряжение вдоль оси x")
sigma_y = Symbol("σ_y", "МПа", "нормальное напряжение вдоль оси y")
sigma_z = Symbol("σ_z", "МПа", "нормальное напряжение вдоль оси z")
tau_xy = Symbol("τ_xy", "МПа", "касательное напряжение в плоскости xy")
tau_yz = Symbol("τ_yz", "МПа", "касательное напряжение в плоскости yz")
tau_xz = Symbol("τ_xz", "МПа", "касательное напряжение в плоскости xz")
sigma_eqv = Symbol("σ_eqv", "МПа", "эквивалентное напряжение")

TABLE_7_1 = GOST.clause("7.2.2", table="7.1")
CRITERION = GOST.clause("7.2.1", formula="7.1")
PLANE = Formula(sigma_eqv, sqrt(sigma_x**2 + sigma_y**2 - sigma_x * sigma_y + 3 * tau_xy**2), TABLE_7_1)
SOLID = Formula(
    sigma_eqv,
    sqrt(
        0.5 * ((sigma_x - sigma_y) ** 2 + (sigma_y - sigma_z) ** 2 + (sigma_z - sigma_x) ** 2)
        + 3 * (tau_xy**2 + tau_yz**2 + tau_xz**2)
    ),
    TABLE_7_1,
)
STRENGTH = Check("strength", "прочность", sigma_eqv <= R, CRITERION)
WORN_STRENGTH = Check("strength", "прочность", k_s * sigma_eqv <= R, CRITERION)

_HIGH = 2000  # MPa; beyond it the unit is probably wrong


class PlaneStress(Case):
    sigma_x = component("σx", sigma_x, "Nx", "Sx", limit=_HIGH)
    sigma_y = component("σy", sigma_y, "Ny", "Sy", limit=_HIGH)
    tau_xy = component("τxy", tau_xy, "Txy", limit=_HIGH)


class Stress(PlaneStress):
    sigma_z = component("σz", sigma_z, "Nz", "Sz", limit=_HIGH)
    tau_yz = component("τyz", tau_yz, "Tyz", limit=_HIGH)
    tau_xz = component("τxz", tau_xz, "Txz", limit=_HIGH)


class Element(WornSteel):
    name = Name("элемент", "название или номер элемента")
    thickness = Number("толщина", t, usual=(3, 150))


class Strength(WornSteel):
    state = states.strength_state()
    modelled = model_thickness(WORN, MEMBRANE, BENDING)
    elements = Table("элементы", "проверяемые элементы", Element)
    stresses = Table("напряжения", "расчётные напряжения по сочетаниям", Stress)

    def validate(self) -> Iterator[Fault]:
        if self.state == states.FIRST:
            for owner in states.lacking("yield_strength", self, self.elements):
                yield from owner.needs(f"в первой группе состояний {ANYWHERE}", "yield_strength")
        else:
            for owner in states.lacking("tensile_strength", self, self.elements):
                yield from owner.needs(f"в особом состоянии {ANYWHERE}", "tensile_strength")
        if self.modelled != WORN:
            for owner in states.lacking("wear", self, self.elements):
                yield from owner.needs(f"для модели без износа {ANYWHERE}", "wear")


def _can_buckle(stresses: TableRows[Stress]) -> bool:
    compressed = any((stresses.column(name) < 0).any() for name in ("sigma_x", "sigma_y", "sigma_z"))
    return compressed or any(stresses.column(name).any() for name in ("tau_xy", "tau_yz", "tau_xz"))


def strength(sheet: Worksheet, data: Strength) -> None:
    sheet.take_all(data)
    states.state_factors(sheet, data.state)
    worn = data.modelled == WORN
    rows = Rows(sheet, "элементы", "Элемент", "Элементы и напряжения в определяющих сочетаниях")
    for element in data.elements:
        row = rows.add(element.name)
        row.take_all(element)
        states.vet_strengths(row)
        states.material_factor(row, data.state)
        states.design_resistance(row, data.state)
        if not worn:
            elements.thinning(row, data.modelled)
    states.remark_on_spare_strength(sheet, rows, R_m if data.state == FIRST else R_eH)
    if worn and data.state != FIRST:
        data.elements.set_aside("thickness")
        sheet.remark(f"Коэффициент {gamma_m} равен единице при любой толщине, и она на результаты не влияет.")
    criterion = STRENGTH if worn else WORN_STRENGTH

    def check(scope: Worksheet, formula: Formula = SOLID) -> None:
        scope.compute(formula)
        scope.check(criterion, because=[data.modelled])

    search = elements.Search(rows, data.stresses, [R] if worn else [R, k_s], check)
    for row, case in zip(rows, search.governing(), strict=True):
        spatial = (case.sigma_z, case.tau_yz, case.tau_xz)
        solid = any(given.default is None for given in spatial)
        for given in case.givens():
            if solid or given not in spatial:
                row.take(given)
        check(row, SOLID if solid else PLANE)
    combinations = search.combinations()
    rows.summary("Проверка прочности", [("Сочетание", combinations), sigma_eqv, k_s, gamma_m, R, criterion])
    elements.report_utilisation(sheet, rows)
    loaded = rows.largest(sigma_eqv)
    sheet.result(
        loaded[sigma_eqv], "наибольшее эквивалентное напряжение в модели", f"элемент «{loaded.name}»"
    )
    coverage.account_for_structure(sheet, coverage.HULL, data.state)
    if data.state == FIRST and _can_buckle(data.stresses):
        sheet.omit(coverage.HULL_BUCKLING)
    sheet.fact(state=data.state, worn=worn)


KIND = Kind("Прочность элементов корпуса", Strength, strength, "gost_r_71120/strength")
