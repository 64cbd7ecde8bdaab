"""What both editions do with the force of an impact: the pressure that the hull allows (п. 33)."""

from reportgen.core import Check, Formula, Symbol, Worksheet, mechanics
from reportgen.core.functions import floor
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.ships import L, Ship

g = Symbol("g", "м/с²", "ускорение силы тяжести")
v = Symbol("v_п", "м/с", "скорость подхода судна", name="v")
alpha = Symbol("α", "°", "угол подхода судна")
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


def check_hull(sheet: Worksheet, ship: Ship, *, in_fleet: bool) -> bool:
    """Whether the hull is not found overloaded.

    A ship too short for the formulas is refused, but in a fleet it only warns: the other ships stand.
    """
    formula = RIVER_ALLOWED if ship.river else ICE_ALLOWED if ship.ice_strengthened else ALLOWED
    if formula.evaluate({L: sheet[L].value}) <= 0:
        problem = f"формула ({formula.source.formula}) даёт неположительное допускаемое давление на корпус"
        if not in_fleet:
            message = f"судно длиной {sheet[L]:value} вне области применения норм: {problem}"
            sheet.refuse(message, sheet[L], source=formula.source)
        sheet.warn(f"Давление на корпус не проверено: для такого короткого судна {problem}.", formula.source)
        return True
    ice = [] if ship.ice_strengthened is None else [ship.ice_strengthened]
    sheet.compute(formula, because=[*ship.words, *ice])
    return N_y not in sheet or sheet.check(HULL_STRENGTH).holds
