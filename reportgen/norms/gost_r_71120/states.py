"""Limit states, their factors and the design resistance of steel: 7.2, table 7.1 and 10.4."""

import math
from collections.abc import Iterable

from reportgen.core import Bands, Chosen, Constant, Formula, Options, Step, Symbol, Worksheet, assumption
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.project import Choice, Model, Number, limits, optional

FIRST, SECOND, ACCIDENTAL = "первая группа", "вторая группа", "особое"
STATE_SYNONYMS = {"основное": FIRST, "первая": FIRST, "вторая": SECOND, "аварийное": ACCIDENTAL}
SPECIAL, PRIMARY, SECONDARY = ELEMENT_CLASSES = ("специальный", "основной", "второстепенный")

gamma_n = Symbol("γ_n", "", "коэффициент надёжности по ответственности")
gamma_m = Symbol("γ_m", "", "коэффициент надёжности по материалу")
gamma_u = Symbol("γ_u", "", "коэффициент надёжности при расчёте по временному сопротивлению")
R_eH = Symbol("R_eH", "МПа", "предел текучести стали")
R_m = Symbol("R_m", "МПа", "минимальное временное сопротивление стали")
R_d = Symbol("R_d", "МПа", "расчётный предел текучести стали")
R = Symbol("R", "МПа", "расчётное сопротивление стали")
E = Symbol("E", "МПа", "модуль упругости стали")
t = Symbol("t", "мм", "толщина проката")
delta_s = Symbol("Δs", "мм", "надбавка на износ", name="delta_s")

IMPORTANCE = Options(gamma_n, {FIRST: 1.25, SECOND: 1, ACCIDENTAL: 1}, GOST.clause("7.2.1"))
TENSILE_FACTOR = Constant(gamma_u, 1.3, GOST.clause("7.2.2", table="7.1"))
UNIT_MATERIAL_FACTOR = Options(gamma_m, {SECOND: 1, ACCIDENTAL: 1}, GOST.clause("10.4.2"))
STEEL_MODULUS = Constant(E, 206_000, assumption("обычное значение для стального проката"))

# The upper bound of each band of yield strength that tables 10.1 and 10.3 share.
STRENGTH_GROUPS = {290: "до 290 МПа", 390: "свыше 290 до 390 МПа", 540: "свыше 390 до 540 МПа"}
MATERIAL_FACTOR = {
    group: Bands(
        gamma_m,
        t,
        zip((30, 50, math.inf), factors, strict=True),
        GOST.clause("10.4.1", table="10.3"),
        entry=f"предел текучести {STRENGTH_GROUPS[group]}",
        upper_included=False,  # 50 mm stands in two columns; the larger factor is taken
    )
    for group, factors in (
        (290, (1.025, 1.093, 1.175)),
        (390, (1.025, 1.07, 1.125)),
        (540, (1.025, 1.025, 1.05)),
    )
}

DESIGN_YIELD = Formula(R_d, R_eH / gamma_m, GOST.clause("10.4"))
BY_YIELD = Formula(R, R_eH / (gamma_m * gamma_n), GOST.clause("7.2.1", formula="7.3"))
BY_TENSILE_STRENGTH = Formula(R, R_m / (gamma_m * gamma_n * gamma_u), GOST.clause("7.2.2", table="7.1"))


def strength_state() -> Choice:
    """The field of a kind that checks strength, which the second group does not concern."""
    synonyms = {word: state for word, state in STATE_SYNONYMS.items() if state != SECOND}
    return Choice("предельное_состояние", "предельное состояние", (FIRST, ACCIDENTAL), synonyms=synonyms)


def element_class() -> Choice:
    """The field for the classes of 6.3."""
    return Choice("класс", "класс элемента", ELEMENT_CLASSES, hint="Классы описаны в п. 6.3")


ANYWHERE = "в строке элемента или для всего расчёта"


class Steel(Model):
    """Fields that a calculation sets for all its elements and a row may set for itself."""

    yield_strength = optional(Number("предел_текучести", R_eH, usual=(200, 700), also=["ReH"]))
    tensile_strength = optional(Number("временное_сопротивление", R_m, usual=(300, 900), also=["Rm"]))


class WornSteel(Steel):
    wear = optional(Number("износ", delta_s, sign="non-negative", usual=(0, 30)))


def lacking(attribute: str, common: Model, elements: Iterable[Model]) -> list[Model]:
    """The rows that lack a value which the calculation does not set for all; if all do, the calculation."""
    if vars(common).get(attribute, True) is not None:
        return []
    rows = list(elements)
    without = [row for row in rows if vars(row).get(attribute, True) is None]
    return [common] if rows and len(without) == len(rows) else without[: limits.FAULTS_IN_COLUMN]


def vet_strengths(sheet: Worksheet) -> None:
    """Compare R_eH with R_m where both are given: swapped, they would overstate the first group's R."""
    if R_eH in sheet and R_m in sheet and sheet.holds(R_m < R_eH):
        sheet.warn("Временное сопротивление стали меньше её предела текучести; проверьте оба значения.")


def remark_on_spare_strength(sheet: Worksheet, elements: Iterable[Worksheet], spare: Symbol) -> None:
    """Say that one of the two strengths that describe a steel has no part in this limit state."""
    if any(R_eH in element and R_m in element for element in elements):
        sheet.remark(f"В этом предельном состоянии {spare.title} {spare} на результаты не влияет.")


def normative_strength(state: str) -> Symbol:
    """What table 7.1 takes as the capacity of steel in that state."""
    return R_eH if state == FIRST else R_m


def state_factors(sheet: Worksheet, state: str) -> None:
    """Log γ_n and, outside the first group, γ_m = 1 and γ_u. Call it once, above the elements."""
    sheet.pick(IMPORTANCE, state)
    if state != FIRST:
        sheet.pick(UNIT_MATERIAL_FACTOR, state)
        sheet.constant(TENSILE_FACTOR, because=[state] if isinstance(state, Chosen) else [])


def strength_group(sheet: Worksheet) -> int:
    """The upper bound of the band of tables 10.1 and 10.3 that holds R_eH."""
    strength = sheet[R_eH]
    bounds = [bound for bound in STRENGTH_GROUPS if strength.to(R_eH.unit) <= bound]
    if not bounds:
        sheet.refuse(
            f"таблицы 10.1 и 10.3 охватывают стали с пределом текучести до 540 МПа, а задано {strength}",
            strength,
            source=GOST.clause("10.4.1"),
        )
    return bounds[0]


def material_factor(sheet: Worksheet, state: str = FIRST) -> None:
    """γ_m from R_eH and t. Outside the first group `state_factors` has already set it."""
    if state == FIRST:
        sheet.look_up(MATERIAL_FACTOR[strength_group(sheet)], because=[sheet[R_eH]])


def design_resistance(sheet: Worksheet, state: str) -> Step:
    """R, against which equivalent stresses are checked."""
    return sheet.compute(BY_YIELD if state == FIRST else BY_TENSILE_STRENGTH)
