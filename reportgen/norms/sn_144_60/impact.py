"""Impact of a berthing ship: пп. 26–34 of the 1960 edition."""

import math
from collections.abc import Iterator

from reportgen.core import Bands, Check, Constant, Formula, Options, Symbol, Worksheet, mechanics
from reportgen.core.functions import floor, sin, sqrt
from reportgen.norms.sn_144_60 import compliance
from reportgen.norms.sn_144_60.compliance import DECK, DOLPHIN, PIER, WALL, Fenders, Structure, c_1, f_m
from reportgen.norms.sn_144_60.document import EDITION_1960, SN_144_60
from reportgen.norms.sn_144_60.sketches import berthing_sketch
from reportgen.project import Choice, Fault, Flag, Group, Kind, Model, Number, optional

W = Symbol("W", "т", "водоизмещение судна в грузу")
L = Symbol("L", "м", "габаритная длина судна")
g = Symbol("g", "м/с²", "ускорение силы тяжести")
M = Symbol("M", "тс·с²/м", "масса судна")
v = Symbol("v_п", "м/с", "скорость подхода судна", name="v")
alpha = Symbol("α", "°", "угол подхода судна")
gamma = Symbol("γ", "", "коэффициент поглощения кинетической энергии судна")
c_2 = Symbol("c_2", "м/тс", "податливость корпуса судна")
c = Symbol("c", "м/тс", "суммарная податливость сооружения, отбойных устройств и корпуса")
N_y = Symbol("N_у", "тс", "ударная нагрузка на сооружение")
T_y = Symbol("T_у", "тс", "касательная составляющая ударной нагрузки")
N_d = Symbol("N_д", "тс", "допускаемое давление на корпус судна")
v_max = Symbol("v_max", "м/с", "наибольшая допустимая скорость подхода")
v_lim = Symbol("v_огр", "м/с", "ограничение скорости подхода, округлённое вниз", name="v_limit")

SEA, RIVER = "морской", "речной"
OPEN, SHELTERED = "незащищённая", "защищённая"
_SHORT_SHIP = (
    "в тексте напечатано «При L = 70 м»; принято L ≤ 70 м, так как формула (16) при L около "
    "31 м обращается в бесконечность"
)

GRAVITY = Constant(g, 9.81, EDITION_1960.clause("27"))
MASS = Formula(M, W / g, EDITION_1960.clause("27"), empirical=True)
_FREE, _UPRIGHT, _SLOPED = (
    "отдельно стоящие палы и пирсы",
    "сооружения с вертикальной стенкой",
    "сооружения с подпричальным откосом",
)
ABSORPTION = Options(gamma, {_FREE: 0.5, _UPRIGHT: 0.4, _SLOPED: 0.3}, EDITION_1960.clause("27"))
_ABSORPTION_ENTRY = {DOLPHIN: _FREE, PIER: _FREE, WALL: _UPRIGHT, DECK: _SLOPED}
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
        entry=f"{water} акватория в районе по п. {region}",
    )
    for water, region, speeds in (
        (OPEN, "6а", (0.6, 0.45, 0.3)),
        (SHELTERED, "6а", (0.2, 0.15, 0.1)),
        (OPEN, "6б", (0.75, 0.55, 0.4)),
        (SHELTERED, "6б", (0.4, 0.3, 0.2)),
    )
}

ALLOWED = Formula(N_d, 50 + 1.3 * (L - 70), SN_144_60.clause("33", formula="17"), empirical=True)
ICE_ALLOWED = Formula(N_d, 50 + 2.7 * (L - 70), SN_144_60.clause("33", formula="18"), empirical=True)
RIVER_ALLOWED = Formula(N_d, L - 20, SN_144_60.clause("33", formula="19"), empirical=True)
HULL_STRENGTH = Check("hull", "давление на корпус судна", N_y <= N_d, SN_144_60.clause("33"))
LARGEST_SPEED = Formula(
    v_max, v * N_d / N_y, SN_144_60.clause("33").derived("сила удара пропорциональна скорости")
)
# Rounded to the nearest, the printed speed might itself fail the check.
SPEED_LIMIT = Formula(v_lim, floor(1000 * v_max) / 1000, mechanics(), empirical=True)

TIMBER_FRICTION = Constant(f_m, 0.4, EDITION_1960.clause("34"))
FRICTION_FORCE = Formula(T_y, N_y * f_m, SN_144_60.clause("34", formula="20"))


class Ship(Model):
    fleet = Choice("флот", "флот", (SEA, RIVER))
    type = optional(
        Choice(
            "тип", "тип судна", ("сухогрузное", "пассажирское", "наливное", "рыбопромысловое", "специальное")
        )
    )
    displacement = Number("водоизмещение", W, usual=(5, 700_000))
    length = Number("длина", L, usual=(5, 500))
    ice_strengthened = optional(Flag("ледовые_подкрепления", "ледовые подкрепления корпуса"))

    def validate(self) -> Iterator[Fault]:
        if self.fleet == SEA:
            yield from self.needs("для морского судна", "ice_strengthened")


class Berthing(Model):
    edition = Choice("редакция", "редакция норм", ("1960",))
    ship = Group("судно", "расчётное судно", Ship)
    speed = optional(Number("скорость_подхода", v, usual=(0.02, 2)))
    angle = Number("угол_подхода", alpha, default=USUAL_ANGLE, sign="positive", within=(0, 90))
    region = optional(Choice("район", "географический район по п. 6", ("6а", "6б")))
    water = optional(Choice("акватория", "акватория", (SHELTERED, OPEN)))
    structure = Group("сооружение", "причальное сооружение", Structure)
    fenders = Group("отбойные_устройства", "отбойные устройства", Fenders)

    def validate(self) -> Iterator[Fault]:
        if self.ship.fleet == SEA and not self.speed:
            yield from self.needs("без скорости подхода для выбора её по таблице 6", "region", "water")


def _speed(sheet: Worksheet, berthing: Berthing) -> None:
    if berthing.speed:
        return
    if berthing.region and berthing.water and berthing.ship.fleet == SEA:
        sheet.look_up(SEA_SPEED[berthing.water, berthing.region], because=[berthing.water, berthing.region])
    else:
        sheet.take(None, RIVER_SPEED)


def _hull_compliance(sheet: Worksheet, ship: Ship) -> None:
    if ship.ice_strengthened is None or ship.fleet == RIVER:
        sheet.constant(RIVER_HULL, because=[ship.fleet])
    elif sheet.decide(L <= 70):
        sheet.constant(SHORT_HULL)
    else:
        sheet.compute(ICE_HULL if ship.ice_strengthened else HULL, because=[ship.ice_strengthened])


def _friction(sheet: Worksheet, fenders: Fenders) -> None:
    if not fenders.friction:
        if fenders.rubber or fenders.material == compliance.GUM:
            sheet.warn(
                f"Касательная сила {T_y} не определена: редакция 1960 г. не даёт "
                "коэффициента трения для резиновых "
                "отбойных устройств, и в исходных данных он не задан.",
                EDITION_1960.clause("34"),
            )
            return
        sheet.take(None, TIMBER_FRICTION)
        if not (fenders.timber or fenders.material):
            sheet.remark(
                "Материал отбойных устройств не указан; коэффициент трения принят как для деревянных."
            )
    sheet.compute(FRICTION_FORCE)


def _hull_check(sheet: Worksheet, ship: Ship) -> None:
    formula = RIVER_ALLOWED if ship.fleet == RIVER else ICE_ALLOWED if ship.ice_strengthened else ALLOWED
    causes = [ship.fleet] if ship.ice_strengthened is None else [ship.fleet, ship.ice_strengthened]
    allowed = sheet.compute(formula, because=causes)
    if allowed.value <= 0:
        sheet.refuse(
            f"судно длиной {sheet[L]:value} вне области применения формулы ({formula.source.formula}): "
            f"она даёт неположительное допускаемое давление на корпус, {allowed}",
            sheet[L],
            source=formula.source,
        )
    if not sheet.check(HULL_STRENGTH).holds:
        sheet.compute(LARGEST_SPEED)
        sheet.compute(SPEED_LIMIT)


def impact(sheet: Worksheet, berthing: Berthing) -> None:
    sheet.take_all(berthing, berthing.ship)
    compliance.take_inputs(sheet, berthing.structure, berthing.fenders)
    sheet.heading("Податливость сооружения и корпуса судна")
    compliance.berth_compliance(sheet, berthing.structure, berthing.fenders)
    _hull_compliance(sheet, berthing.ship)
    sheet.compute(TOTAL_COMPLIANCE)
    sheet.heading("Ударная нагрузка")
    _speed(sheet, berthing)
    sheet.constant(GRAVITY)
    sheet.compute(MASS)
    sheet.pick(ABSORPTION, _ABSORPTION_ENTRY[berthing.structure.type], because=[berthing.structure.type])
    sheet.compute(IMPACT_FORCE)
    _friction(sheet, berthing.fenders)
    sheet.heading("Проверка давления на корпус судна")
    _hull_check(sheet, berthing.ship)
    sketch = berthing_sketch(sheet[L], sheet[alpha], sheet[v], sheet[N_y], berthing.structure.type == DOLPHIN)
    sheet.figure("scheme", "Схема подхода судна к сооружению", sketch, scheme=True)
    sheet.fact(fleet=berthing.ship.fleet, structure=berthing.structure.type)


KIND = Kind("Нагрузка от удара судна", Berthing, impact, "sn_144_60/impact")
