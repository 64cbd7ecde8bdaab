"""What both editions do with the force of an impact: the pressure that the hull allows (п. 33)."""

from reportgen.core import Check, Chosen, Formula, Omission, Symbol, Worksheet, mechanics
from reportgen.core.functions import floor
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.ships import L, Ship

g = Symbol("g", "м/с²", "ускорение силы тяжести")
v = Symbol("v_п", "м/с", "скорость подхода судна", name="v")
alpha = Symbol("α_п", "°", "угол подхода судна", name="alpha")
N_y = Symbol("N_у", "тс", "ударная нагрузка на сооружение")
N_d = Symbol("N_д", "тс", "допускаемое давление на корпус судна")
v_max = Symbol("v_max", "м/с", "наибольшая допустимая скорость подхода")
v_lim = Symbol("v_огр", "м/с", "ограничение скорости подхода, округлённое вниз", name="v_limit")

OPEN, SHELTERED = "незащищённая", "защищённая"

ALLOWED = Formula(N_d, 50 + 1.3 * (L - 70), SN_144_60.clause("33", formula="17"), empirical=True)
ICE_ALLOWED = Formula(N_d, 50 + 2.7 * (L - 70), SN_144_60.clause("33", formula="18"), empirical=True)
RIVER_ALLOWED = Formula(N_d, L - 20, SN_144_60.clause("33", formula="19"), empirical=True)
HULL_STRENGTH = Check("hull", "давление на корпус судна", N_y <= N_d, SN_144_60.clause("33"))
# Rounded to the nearest, the printed speed might itself fail the check.
SPEED_LIMIT = Formula(v_lim, floor(1000 * v_max) / 1000, mechanics(), empirical=True)
SHORT_SHIP = Omission(
    "hull",
    "давление на корпус судна",
    "для такого короткого судна формулы (17)–(19) дают неположительное допускаемое давление",
    HULL_STRENGTH.source,
)


def _allowed_pressure(ship: Ship) -> tuple[Formula, list[Chosen]]:
    """The formula for this hull, and the choices that lead to it."""
    if ship.river or ship.ice_strengthened is None:
        return RIVER_ALLOWED, ship.words
    formula = ICE_ALLOWED if ship.ice_strengthened else ALLOWED
    return formula, [*ship.words, ship.ice_strengthened]


def check_hull(sheet: Worksheet, ship: Ship) -> bool:
    """Whether the hull is not found overloaded. That of a ship too short for the formulas is omitted."""
    formula, causes = _allowed_pressure(ship)
    if formula.evaluate({L: sheet[L].value}) <= 0:
        sheet.remark(
            f"При {sheet[L]} допускаемое давление на корпус неположительно, и формула неприменима.",
            formula.source,
        )
        sheet.omit(SHORT_SHIP)
        return True
    sheet.compute(formula, because=causes)
    return N_y not in sheet or sheet.check(HULL_STRENGTH).holds
