"""A ship against the fenders, the structure and its own side, and the speed that they allow: 6.9, 6.10."""

from collections.abc import Iterator
from itertools import combinations

from reportgen.core import Check, Formula, Omission, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import floor, minimum, sqrt
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import diagram
from reportgen.norms.sp_38_13330.ships.diagram import Curves, E_max, E_tot, F_adm, F_max, F_n, k_i
from reportgen.norms.sp_38_13330.ships.energy import E_a, psi
from reportgen.norms.sp_38_13330.ships.fenders import mu, n_f
from reportgen.norms.sp_38_13330.ships.leaning import P_dolphin, P_fender
from reportgen.norms.sp_38_13330.ships.symbols import F_hull, W, gamma_s
from reportgen.norms.sp_58_13330.factors import ON_THE_LOAD_SIDE, gamma_f, gamma_lc, gamma_n
from reportgen.project import Fault, Model, Number, optional

compliance = Symbol("c_i", "м/кН", "податливость сооружения", name="compliance")
F_allowed = Symbol("F_доп", "кН", "допускаемая нормативная сила на сооружение", name="F_allowed")
R_u = Symbol("R_н", "кН", "несущая способность сооружения на поперечную силу", name="R_structure")
F_by_capacity = Symbol(
    "F_R", "кН", "нормативная сила, исчерпывающая несущую способность", name="F_by_capacity"
)
F_l = Symbol("F_l", "кН", "продольная сила от навала при подходе")
V_adm = Symbol("V_adm", "м/с", "скорость подхода, допускаемая по силе")
V_E = Symbol("V_E", "м/с", "скорость подхода, допускаемая по энергоёмкости")
V_limit = Symbol("V_пред", "м/с", "предельная скорость подхода", name="V_limit")

_LIMIT = SP_38.clause("6.10")
_BY_LEGEND = "Восстановлена по пояснениям к ней."
_CURVE = mechanics("за пределами графика работа устройства неизвестна")
_AS_AT_IMPACT = _LIMIT.derived("сила, допускаемая при подходе, принята пределом и при стоянке")

STIFFNESS = Formula(k_i, 1 / compliance, mechanics())
BY_CAPACITY = Formula(F_by_capacity, R_u / (gamma_lc * gamma_n * gamma_f), ON_THE_LOAD_SIDE)
FRICTION = Formula(F_l, mu * F_n, SP_38.clause("6.9", formula="42").restored(_BY_LEGEND))
_LIMITS = (F_allowed, F_by_capacity, F_hull)
LEAST_LIMIT = {
    limits: Formula(F_adm, minimum(*limits) if count > 1 else limits[0], _LIMIT)
    for count in (1, 2, 3)
    for limits in combinations(_LIMITS, count)
}
SPEED_BY_FORCE = Formula(
    V_adm,
    sqrt(2 * E_tot / (psi * W)),
    SP_38.clause("6.10", formula="43").restored("Формула не читается; она получена обращением формулы (40)."),
)
SPEED_BY_ENERGY = Formula(
    V_E, sqrt(2 * E_max / (gamma_s * psi * W)), SP_38.clause("М.7").derived("обращение формул (40) и (М.7)")
)
# Rounded to the nearest, the printed speed might itself fail a check.
SPEED_LIMIT, SPEED_LIMIT_OF_FENDERS = (
    Formula(V_limit, floor(1000 * speed) / 1000, mechanics("округление вниз"), empirical=True)
    for speed in (minimum(V_adm, V_E), V_E)
)

ABSORBED = Check("energy", "энергоёмкость отбойных устройств", E_a <= E_max, SP_38.clause("М.7"))
AT_IMPACT = {
    F_allowed: Check("structure", "сила на сооружение при подходе", F_n <= F_allowed, _LIMIT),
    R_u: Check(
        "capacity",
        "несущая способность при подходе",
        gamma_lc * gamma_n * gamma_f * F_n <= R_u,
        ON_THE_LOAD_SIDE,
    ),
    F_hull: Check("hull", "сила на борт судна при подходе", F_n <= F_hull, _LIMIT),
}
_LEANING_TITLE = "отбойные устройства при стоянке"
FENDERS_AT_REST = {
    P_dolphin: Check("fenders", _LEANING_TITLE, P_dolphin <= F_max, _CURVE),
    P_fender: Check("fenders", _LEANING_TITLE, P_fender <= F_max / n_f, _CURVE),
}
AT_REST = {
    force: {
        F_allowed: Check("structure", "сила на сооружение при стоянке", total <= F_allowed, _AS_AT_IMPACT),
        R_u: Check(
            "capacity",
            "несущая способность при стоянке",
            gamma_lc * gamma_n * gamma_f * total <= R_u,
            ON_THE_LOAD_SIDE,
        ),
        F_hull: Check("hull", "сила на борт судна при стоянке", total <= F_hull, _AS_AT_IMPACT),
    }
    # The limits are those of the stretch that takes an impact: a dolphin, or n_f fenders of a wall.
    for force, total in ((P_dolphin, P_dolphin), (P_fender, n_f * P_fender))
}

OVERRUN = Omission(
    "impact_force",
    "сила от навала при подходе",
    "отбойные устройства не поглощают энергию судна, а за пределами их графика сила не определена",
    SP_38.clause("6.9"),
)
NO_HULL_LIMIT = Omission("hull", "прочность борта судна", "не задана допускаемая сила на борт", _LIMIT)
NO_STRUCTURE_LIMIT = Omission(
    "structure",
    "прочность сооружения при навале судна",
    "не заданы ни допускаемая сила, ни несущая способность, и нагрузка не передана в другой расчёт",
    _LIMIT,
)
NO_SPACING = Omission(
    "leaning_on_fenders",
    _LEANING_TITLE,
    "не задан их шаг, и силу на одно устройство нельзя сравнить с его графиком",
    SP_38.clause("6.7"),
)


class Structure(Model):
    stiffness = optional(Number("жёсткость", k_i, usual=(500, 1e8)))
    compliance = optional(Number("податливость", compliance, usual=(1e-8, 2e-3)))
    allowed_force = optional(Number("допускаемая_сила", F_allowed, usual=(20, 50_000)))
    capacity = optional(Number("несущая_способность", R_u, usual=(20, 100_000)))

    def validate(self) -> Iterator[Fault]:
        if self.stiffness:
            yield from self.forbids("при заданной жёсткости", "compliance")


def take_structure(sheet: Worksheet, structure: Structure | None) -> None:
    """Log the structure's stiffness and its limits."""
    if structure:
        sheet.take_all(structure)
    if compliance in sheet:
        sheet.compute(STIFFNESS)
    if R_u in sheet:
        sheet.compute(BY_CAPACITY)


def strike(row: Worksheet, curves: Curves) -> Worksheet | None:
    """The forces of one ship, with their checks. Returns the sheet that holds the design point, if any."""
    row.check(ABSORBED)
    design_point = diagram.find_force(row, curves)
    if design_point is None:
        row.remark("Судно не останавливается до конца графика, и сила навала не определена.", OVERRUN.source)
        row.omit(OVERRUN)
        return None
    row.compute(FRICTION)
    for limit, check in AT_IMPACT.items():
        if limit in row:
            row.check(check)
    return design_point


def allowed_speed(row: Worksheet, curves: Curves) -> Step:
    """The greatest speed at which every check of the impact holds."""
    limits = tuple(symbol for symbol in _LIMITS if symbol in row)
    if limits:
        row.compute(LEAST_LIMIT[limits])
        diagram.allowed_energy(row, curves)
        row.compute(SPEED_BY_FORCE)
    row.compute(SPEED_BY_ENERGY)
    return row.compute(SPEED_LIMIT if limits else SPEED_LIMIT_OF_FENDERS)


def leaning_force(row: Worksheet) -> Symbol | None:
    """The force of a moored ship on one support, if it is known."""
    return next((force for force in FENDERS_AT_REST if force in row), None)


def check_at_rest(row: Worksheet, force: Symbol) -> None:
    """Hold the leaning of a moored ship to the limits of the impact. The norm does not ask for it."""
    row.check(FENDERS_AT_REST[force])
    for limit, check in AT_REST[force].items():
        if limit in row:
            row.check(check)
