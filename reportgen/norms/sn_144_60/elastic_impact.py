"""The force of an impact by the 1960 edition, from the compliance of berth and hull: пп. 26–31."""

import math

from reportgen.core import Bands, Chosen, Constant, Formula, Options, Symbol, Worksheet
from reportgen.core.functions import sin, sqrt
from reportgen.norms.berths.provisos import NormValue
from reportgen.norms.sn_144_60.compliance import DECK, DOLPHIN, END_DOLPHIN, PIER, WALL, Structure, c_1
from reportgen.norms.sn_144_60.document import EDITION_1960, SN_144_60
from reportgen.norms.sn_144_60.hull import OPEN, SHELTERED, SPEED_LIMIT, N_d, N_y, alpha, g, v, v_max
from reportgen.norms.sn_144_60.ships import L, Ship, W
from reportgen.norms.sn_144_60.waters import Waters

M = Symbol("M", "тс·с²/м", "масса судна")
gamma = Symbol("γ", "", "коэффициент поглощения кинетической энергии судна")
c_2 = Symbol("c_2", "м/тс", "податливость корпуса судна")
c = Symbol("c", "м/тс", "суммарная податливость сооружения, отбойных устройств и корпуса")

_SHORT_SHIP = (
    "в тексте напечатано «При L = 70 м»; принято L ≤ 70 м, так как формула (16) при L около "
    "31 м обращается в бесконечность"
)
_FREE, _UPRIGHT, _SLOPED = (
    "отдельно стоящие палы и пирсы",
    "сооружения с вертикальной стенкой",
    "сооружения с подпричальным откосом",
)
ABSORPTION_ENTRY = {DOLPHIN: _FREE, END_DOLPHIN: _FREE, PIER: _FREE, WALL: _UPRIGHT, DECK: _SLOPED}

GRAVITY = Constant(g, 9.81, SN_144_60.clause("27"))
MASS = Formula(M, W / g, EDITION_1960.clause("27"), empirical=True)
ABSORPTION = Options(gamma, {_FREE: 0.5, _UPRIGHT: 0.4, _SLOPED: 0.3}, EDITION_1960.clause("27"))
IMPACT_FORCE = Formula(
    N_y, gamma * v * sin(alpha) * sqrt(M / (c_1 + c_2)), EDITION_1960.clause("27", formula="14")
)
TOTAL_COMPLIANCE = Formula(c, c_1 + c_2, EDITION_1960.clause("27"))

HULL = Formula(c_2, 0.015 / (35 + 0.9 * (L - 70)), EDITION_1960.clause("29", formula="16"), empirical=True)
ICE_HULL = Formula(
    c_2, 0.015 / (35 + 1.8 * (L - 70)), EDITION_1960.clause("29", formula="16′"), empirical=True
)
SHORT_HULL = Constant(c_2, 0.0004, EDITION_1960.clause("29").restored(_SHORT_SHIP))
RIVER_HULL = Constant(c_2, 0, EDITION_1960.clause("29в"))

USUAL_ANGLE = Constant(alpha, 20, EDITION_1960.clause("30"))
RIVER_SPEED = Constant(v, 0.5, EDITION_1960.clause("31б"))
SEA_SPEED = {
    (water, region): Bands(
        v,
        W,
        zip((2000, 10_000, math.inf), speeds, strict=True),
        EDITION_1960.clause("31", table="6"),
        entry=f"{water} акватория{waves} в районе по п. {region}",
    )
    for water, waves, region, speeds in (
        (OPEN, " с высотой волны более 2 м", "6а", (0.6, 0.45, 0.3)),
        (SHELTERED, "", "6а", (0.2, 0.15, 0.1)),
        (OPEN, "", "6б", (0.75, 0.55, 0.4)),
        (SHELTERED, "", "6б", (0.4, 0.3, 0.2)),
    )
}
ANGLE = NormValue(alpha, "Заданный угол подхода меньше установленного нормами", USUAL_ANGLE)
SPEED = NormValue(v, "Заданная скорость подхода меньше рекомендуемой", RIVER_SPEED, *SEA_SPEED.values())
LARGEST_SPEED = Formula(
    v_max, v * N_d / N_y, SN_144_60.clause("33").derived("сила удара пропорциональна скорости")
)


def prepare(sheet: Worksheet, structure: Structure) -> None:
    """What is the same for every ship."""
    if alpha in sheet:
        sheet.constant(ANGLE.rule(sheet, USUAL_ANGLE))
    else:
        sheet.take(None, USUAL_ANGLE)
    sheet.pick(ABSORPTION, ABSORPTION_ENTRY[structure.type], because=[structure.type])


def _hull_compliance(sheet: Worksheet, ship: Ship) -> None:
    if ship.river or ship.ice_strengthened is None:
        sheet.constant(RIVER_HULL, because=ship.words)
    elif short := sheet.decide(L <= 70):
        sheet.constant(SHORT_HULL, because=[short])
    else:
        sheet.compute(ICE_HULL if ship.ice_strengthened else HULL, because=[ship.ice_strengthened, short])


def force(sheet: Worksheet, ship: Ship, edition: Chosen, waters: Waters | None) -> None:
    """The force of one ship's impact. A river ship needs no `waters`."""
    _hull_compliance(sheet, ship)
    sheet.compute(TOTAL_COMPLIANCE)
    if ship.river:
        sheet.constant(SPEED.rule(sheet, RIVER_SPEED), because=ship.words)
    else:
        assert waters
        sheet.look_up(SPEED.rule(sheet, SEA_SPEED[waters.water, waters.region]), because=waters.causes)
    sheet.compute(MASS)
    sheet.compute(IMPACT_FORCE, because=[edition])


def fails_at_usual_speed(sheet: Worksheet) -> bool:
    """Whether a hull that passes at its given speed would fail at the norm's."""
    if SPEED.symbol not in sheet or N_d not in sheet:
        return False
    return bool(sheet[N_y].value * sheet[SPEED.symbol].value / sheet[v].value > sheet[N_d].value)


def limit_speed(sheet: Worksheet) -> None:
    """The largest speed at which the hull passes."""
    sheet.compute(LARGEST_SPEED)
    sheet.compute(SPEED_LIMIT)
