"""The other rows of table 7.1: displacements, bending of plates, and the bearing capacity of the soil."""

from collections.abc import Iterator

from reportgen.core import Check, Formula, Rows, Symbol, Worksheet, mechanics
from reportgen.norms.gost_r_71120 import coverage, states
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import report_utilisation
from reportgen.norms.gost_r_71120.states import SECOND, R, R_m, delta_s, gamma_n, t
from reportgen.norms.gost_r_71120.strength import CRITERION
from reportgen.norms.gost_r_71120.wear import net_thickness, s_net
from reportgen.project import Fault, Kind, Model, Name, Number, Table, TableRows, optional

s = Symbol("s", "мм", "расчётное перемещение")
S_ult = Symbol("S_ult", "мм", "допускаемое перемещение")
p = Symbol("p", "кПа", "поперечное давление на пластину")
a = Symbol("a", "мм", "меньшая сторона пластины")
sigma_pl = Symbol("σ_pl", "МПа", "изгибное напряжение на опорном контуре пластины")
Q = Symbol("Q", "кН", "расчётная нагрузка на основание", digits=4)
Q_d = Symbol("Q_d", "кН", "предельная несущая способность основания")
R_soil = Symbol("R_о", "кН", "расчётная несущая способность основания", name="R", digits=4)

DISPLACEMENT = Check("displacement", "ограничение перемещений", abs(s) <= S_ult, CRITERION)
EDGE_STRESS = Formula(
    sigma_pl, 0.5 * p * (a / s_net) ** 2, mechanics("длинная защемлённая пластина; для короткой — в запас")
)
PLATE_BENDING = Check("plate_bending", "изгиб пластины", sigma_pl <= R, CRITERION)
SOIL_RESISTANCE = Formula(
    R_soil,
    Q_d / gamma_n,
    GOST.clause("7.2.1", formula="7.3").derived(
        "коэффициенты надёжности по грунту учтены в несущей способности"
    ),
)
BEARING = Check("bearing", "несущая способность основания", Q <= R_soil, CRITERION)


class Displacement(Model):
    name = Name("название", "что перемещается")
    value = Number("перемещение", s, sign="any", usual=(-3000, 3000))
    limit = Number("допускаемое", S_ult, usual=(0.5, 3000))


class BentPlate(Model):
    name = Name("название", "название пластины")
    tensile_strength = Number("временное_сопротивление", R_m, usual=(300, 900))
    stress = optional(Number("напряжение", sigma_pl, usual=(1, 2000)))
    pressure = optional(Number("давление", p, usual=(0.5, 3000)))
    width = optional(Number("меньшая_сторона", a, usual=(100, 4000)))
    thickness = optional(Number("толщина", t, usual=(3, 150)))
    wear = optional(Number("износ", delta_s, sign="non-negative", usual=(0, 30)))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("stress", "pressure")
        if self.pressure:
            yield from self.needs("при заданном давлении", "width", "thickness", "wear")
        elif self.stress:
            yield from self.forbids("при заданном напряжении", "width", "thickness", "wear")


class Bearing(Model):
    name = Name("название", "расчётный случай")
    state = states.strength_state()
    load = Number("нагрузка", Q, usual=(10, 1e8))
    capacity = Number("несущая_способность", Q_d, usual=(10, 1e8))


class Criteria(Model):
    displacements = optional(Table("перемещения", "перемещения и их пределы", Displacement))
    plates = optional(Table("пластины", "пластины под поперечной нагрузкой", BentPlate))
    bearing = optional(Table("основание", "нагрузки на грунтовое основание", Bearing))

    def validate(self) -> Iterator[Fault]:
        yield from self.any_of("displacements", "plates", "bearing")


def _displacements(sheet: Worksheet, table: TableRows[Displacement]) -> Rows:
    sheet.heading("Перемещения")
    rows = Rows(sheet, "перемещения", "Случай", "Перемещения и их пределы")
    for item in table:
        row = rows.add(item.name)
        row.take_all(item)
        row.check(DISPLACEMENT)
    sheet.cover(coverage.DISPLACEMENTS.name)
    rows.summary("Проверка перемещений", [s, S_ult, DISPLACEMENT])
    return rows


def _plates(sheet: Worksheet, table: TableRows[BentPlate]) -> Rows:
    sheet.heading("Пластины под поперечной нагрузкой")
    states.state_factors(sheet, SECOND)
    rows = Rows(sheet, "пластины", "Пластина", "Пластины под поперечной нагрузкой")
    for plate in table:
        row = rows.add(plate.name)
        row.take_all(plate)
        if plate.pressure:
            net_thickness(row)
            row.compute(EDGE_STRESS)
        states.design_resistance(row, SECOND)
        row.check(PLATE_BENDING)
    rows.summary("Проверка пластин на изгиб", [sigma_pl, R, PLATE_BENDING])
    return rows


def _bearing(sheet: Worksheet, table: TableRows[Bearing]) -> Rows:
    sheet.heading("Грунтовое основание")
    rows = Rows(sheet, "основание", "Случай", "Нагрузки на основание")
    for case in table:
        row = rows.add(case.name)
        row.take_all(case)
        row.pick(states.IMPORTANCE, case.state)
        row.compute(SOIL_RESISTANCE)
        row.check(BEARING)
    coverage.account_for(sheet, coverage.SOIL, {case.state for case in table})
    rows.summary("Проверка основания", [Q, gamma_n, R_soil, BEARING])
    return rows


def criteria(sheet: Worksheet, data: Criteria) -> None:
    groups = []
    if data.displacements:
        groups.append(_displacements(sheet, data.displacements))
    if data.plates:
        groups.append(_plates(sheet, data.plates))
    if data.bearing:
        groups.append(_bearing(sheet, data.bearing))
    report_utilisation(sheet, *groups)
    coverage.bound_task(sheet)
    sheet.fact(tables=[group.name for group in groups])


KIND = Kind("Перемещения, изгиб пластин и основание", Criteria, criteria, "gost_r_71120/criteria")
