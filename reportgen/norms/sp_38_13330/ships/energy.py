"""The energy of a berthing ship: 6.8 and annex М."""

import math
from collections.abc import Iterator, Sequence

from reportgen.core import Chosen, Constant, Curve, Formula, Options, Symbol, Worksheet, assumption, mechanics
from reportgen.core.functions import asin, cases, cos, measure, sqrt
from reportgen.norms.berths.provisos import NormValue, by_ship, named
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import fleet
from reportgen.norms.sp_38_13330.ships.fleet import END_ON, Ship
from reportgen.norms.sp_38_13330.ships.symbols import B, L_s, V_n, W, d, d_s, delta, gamma_s, phi, y
from reportgen.project import Choice, Fault, Flag, Model, Number, optional

alpha = Symbol("α_п", "°", "угол подхода судна к линии кордона", name="alpha_approach")
c_m = Symbol("c_m", "", "коэффициент присоединённой массы")
c_e = Symbol("c_e", "", "коэффициент эксцентриситета")
c_c = Symbol("c_c", "", "коэффициент сквозности причала")
c_s = Symbol("c_s", "", "коэффициент жёсткости отбойных устройств")
K = Symbol("K", "м", "радиус инерции судна")
R = Symbol("R", "м", "расстояние от центра масс до точки удара")
psi = Symbol("ψ", "", "коэффициент условий швартовки и конструкции причала")
E_n = Symbol("E_n", "кДж", "энергия навала при подходе")
E_a = Symbol("E_a", "кДж", "энергия, которую должны погасить отбойные устройства")

OPEN, SHELTERED = "открытая", "закрытая"
HARD, MODERATE, EASY = "сложные", "средние", "простые"
SOLID, PILED, DOLPHINS = "сплошная", "сквозная", "палы"
MIDSHIPS = "середина"
LEAST_USUAL_ECCENTRICITY = 0.4

_THOUSANDS_OF_TONNES = (1, 2, 3, 4, 5, 10, 20, 30, 40, 50, 100, 200, 300, 400)
_SPEEDS = {
    OPEN: {
        HARD: (0.87, 0.73, 0.65, 0.60, 0.56, 0.45, 0.36, 0.31, 0.28, 0.26, 0.20, 0.16, 0.14, 0.12),
        MODERATE: (0.67, 0.58, 0.52, 0.49, 0.46, 0.38, 0.30, 0.26, 0.24, 0.22, 0.17, 0.13, 0.11, 0.10),
        EASY: (0.52, 0.45, 0.40, 0.37, 0.35, 0.29, 0.23, 0.20, 0.18, 0.16, 0.13, 0.10, 0.08, 0.08),
    },
    SHELTERED: {
        MODERATE: (0.34, 0.30, 0.27, 0.25, 0.24, 0.19, 0.15, 0.13, 0.12, 0.11, 0.08, 0.08, 0.08, 0.08),
        EASY: (0.18, 0.15, 0.14, 0.13, 0.12, 0.09, 0.08, 0.08, 0.08, 0.08, 0.08, 0.08, 0.08, 0.08),
    },
}
SPEED = {
    (water, conditions): Curve(
        V_n,
        W,
        zip((1000 * mass for mass in _THOUSANDS_OF_TONNES), speeds, strict=True),
        SP_38.clause("М.1", table="М.1"),
        entry=f"{water} акватория, {conditions} условия",
        hold_below=True,
        hold_above=True,
    )
    for water, rows in _SPEEDS.items()
    for conditions, speeds in rows.items()
}
GIVEN_SPEED = NormValue(V_n, "Заданная скорость подхода меньше табличной", *SPEED.values())

ADDED_MASS = Formula(
    c_m,
    cases((1.8, d / d_s <= 1.1), (2.625 - 0.75 * d / d_s, d / d_s < 1.5), otherwise=1.5),
    SP_38.clause("М.3", formula="М.2"),
)
END_ON_MASS = Options(c_m, {"подход носом или кормой": 1.1}, SP_38.clause("М.3"))

GYRATION = Formula(
    K,
    (0.19 * delta + 0.11) * L_s,
    SP_38.clause("М.4", formula="М.5").restored(
        "Знак δ искажён; прочтение подтверждено опубликованным примером."
    ),
)
RADIUS = Formula(R, sqrt(y**2 + (B / 2) ** 2), SP_38.clause("М.4", formula="М.4"))
IMPACT_ANGLE = Formula(
    phi,
    abs(measure(90, "°") - alpha - asin(B / (2 * R))),
    SP_38.clause("М.4").derived("скорость направлена по нормали к причалу"),
)
ECCENTRICITY = Formula(c_e, (K**2 + R**2 * cos(phi) ** 2) / (K**2 + R**2), SP_38.clause("М.4", formula="М.3"))
CENTRAL = Constant(c_e, 1, SP_38.clause("М.4"))
END_ON_CENTRAL = Constant(c_e, 1, mechanics("удар направлен вдоль оси судна"))
# The upper ends of the norm's ranges.
BY_POINT = Options(c_e, {"четверть длины": 0.6, "треть длины": 0.8, MIDSHIPS: 1}, SP_38.clause("М.4"))
UNKNOWN_POINT = Constant(c_e, 1, assumption("точка удара не задана и принята в середине судна"))

_OPEN_FACE, _STEEP, _CUSHION = "сквозной причал или палы", "угол подхода от 5°", "сплошной причал"
CUSHION = Options(c_c, {_OPEN_FACE: 1, _STEEP: 1, _CUSHION: 0.9}, SP_38.clause("М.5"))
UNKNOWN_ANGLE = Constant(c_c, 1, assumption("угол подхода не задан и считается большим, чем 5°"))
SOFT, STIFF = "мягкие", "малодеформируемые"
SOFTNESS = Options(c_s, {SOFT: 1, STIFF: 0.9}, SP_38.clause("М.6"))

CONDITIONS = Formula(psi, c_m * c_e * c_c * c_s, SP_38.clause("М.2", formula="М.1"))
ENERGY = Formula(
    E_n,
    psi * W * V_n**2 / 2,
    SP_38.clause("6.8", formula="40").restored("Восстановлена по пояснениям и по опубликованному примеру."),
)
ABNORMAL_ENERGY = Formula(E_a, gamma_s * E_n, SP_38.clause("М.7", formula="М.7"))

_M_2 = SP_38.clause("М.7", table="М.2")
_CARGO_SAFETY, _CONTAINER_SAFETY = (
    Curve(gamma_s, W, points.items(), _M_2, entry=entry, hold_below=True, hold_above=True)
    for entry, points in (
        ("танкеры, сухогрузы, грузовые суда", {20_000: 1.75, 150_000: 1.25}),
        ("контейнеровозы", {50_000: 2, 150_000: 1.5}),
    )
)
_FERRIES, _TUGS = "накатные суда, паромы", "буксиры, рабочие суда"
FIXED_SAFETY = Options(gamma_s, {_FERRIES: 2, _TUGS: 2}, _M_2)
MONITORED = Options(gamma_s, {"есть система контроля подхода": 1}, SP_38.clause("М.7"))
_SAFETY_BY_MASS = {
    fleet.CONTAINER: _CONTAINER_SAFETY,
    **dict.fromkeys((fleet.TANKER, fleet.DRY_CARGO, fleet.POWERED, fleet.BARGE), _CARGO_SAFETY),
}
_SAFETY_ROW = {fleet.RO_RO: _FERRIES, fleet.FERRY: _FERRIES, fleet.TUG: _TUGS, fleet.SERVICE: _TUGS}
GIVEN_SAFETY = NormValue(
    gamma_s,
    "Заданный коэффициент безопасности меньше табличного",
    _CARGO_SAFETY,
    _CONTAINER_SAFETY,
    FIXED_SAFETY,
)


class Approach(Model):
    """The fields of a berth that the energy depends on."""

    build = Choice(
        "конструкция", "конструкция причала", (SOLID, PILED, DOLPHINS), synonyms={"отдельные опоры": DOLPHINS}
    )
    water = Choice(
        "акватория", "акватория", (OPEN, SHELTERED), synonyms={"незащищённая": OPEN, "защищённая": SHELTERED}
    )
    conditions = Choice(
        "условия_швартовки",
        "условия швартовки",
        (EASY, MODERATE, HARD),
        hint="По таблице М.1. Простые — при подруливающих устройствах у судов и системе контроля на причале",
    )
    way = optional(fleet.way_field())
    speed = optional(fleet.speed_field())
    angle = optional(Number("угол_подхода", alpha, within=(0, 90), usual=(0, 30)))
    point = optional(
        Choice(
            "точка_удара",
            "точка удара по длине судна",
            BY_POINT.values,
            synonyms={"четверть": "четверть длины", "треть": "треть длины"},
        )
    )
    monitored = optional(Flag("контроль_подхода", "система контроля за движением и скоростью судна"))

    def way_of(self, ship: Ship) -> Chosen:
        """The ship's own way of approach, or the fleet's."""
        way = ship.way or self.way
        assert way is not None
        return way

    def approach_faults(self, ship: Ship) -> Iterator[Fault]:
        """What annex М needs for a ship."""
        if ship.way is None:
            yield from self.needs(f"для судна «{ship.name}»", "way")
        if (self.water, self.conditions) not in SPEED and ship.speed is None:
            yield from self.needs(
                "в таблице М.1 нет сложных условий на закрытой акватории, и для них", "speed"
            )
        if ship.arm and self.angle is None and END_ON != (ship.way or self.way):
            yield from ship.needs("при заданном плече удара без поля «угол_подхода»", "impact_angle")
        if not self.monitored and ship.type not in (*_SAFETY_BY_MASS, *_SAFETY_ROW):
            yield from ship.needs("в таблице М.2 нет судов этого типа, и для них", "safety_factor")


def _speed(row: Worksheet, data: Approach) -> None:
    # A speed given for hard conditions in shelter must at least reach that of moderate ones.
    table = SPEED.get((data.water, data.conditions)) or SPEED[SHELTERED, MODERATE]
    row.look_up(GIVEN_SPEED.rule(row, table), because=[data.water, data.conditions])


def _eccentricity(row: Worksheet, ship: Ship, data: Approach) -> None:
    if ship.arm is None:
        if data.point:
            row.pick(BY_POINT, data.point)
        else:
            row.take(None, UNKNOWN_POINT)
        return
    row.compute(GYRATION)
    row.compute(RADIUS)
    if ship.impact_angle is None:
        row.compute(IMPACT_ANGLE)
    if central := row.where(phi < measure(10, "°")):
        row.constant(CENTRAL, because=[central.ground])
    else:
        row.compute(ECCENTRICITY)


def _cushion(row: Worksheet, data: Approach, has_open_face: bool, way: Chosen) -> None:
    if has_open_face:
        row.pick(CUSHION, _OPEN_FACE, because=[data.build])
    elif way == END_ON:
        row.pick(CUSHION, _STEEP, because=[data.build, way])
    elif alpha not in row:
        row.take(None, UNKNOWN_ANGLE)
    else:
        parallel = row.decide(alpha < measure(5, "°"))
        row.pick(CUSHION, _CUSHION if parallel else _STEEP, because=[data.build, parallel])


def _safety(row: Worksheet, ship: Ship, data: Approach) -> None:
    if data.monitored:
        if ship.safety_factor is None:
            row.pick(MONITORED, next(iter(MONITORED.values)), because=[data.monitored])
    elif ship.type in _SAFETY_BY_MASS:
        row.look_up(GIVEN_SAFETY.rule(row, _SAFETY_BY_MASS[ship.type]), because=[ship.type])
    elif ship.type in _SAFETY_ROW:
        row.pick(GIVEN_SAFETY.rule(row, FIXED_SAFETY), _SAFETY_ROW[ship.type], because=[ship.type])


def berthing_energy(row: Worksheet, ship: Ship, data: Approach, has_open_face: bool) -> None:
    """E_n and E_a of one ship. The sheet holds c_s."""
    way = data.way_of(ship)
    _speed(row, data)
    if way == END_ON:
        row.pick(END_ON_MASS, next(iter(END_ON_MASS.values)), because=[way])
        row.constant(END_ON_CENTRAL, because=[way])
    else:
        row.compute(ADDED_MASS, because=[way])
        _eccentricity(row, ship, data)
    _cushion(row, data, has_open_face, way)
    row.compute(CONDITIONS)
    row.compute(ENERGY)
    _safety(row, ship, data)
    row.compute(ABNORMAL_ENERGY)


def _question_eccentricity(sheet: Worksheet, rows: Sequence[Worksheet]) -> None:
    for row in rows:
        if row[c_e].value < LEAST_USUAL_ECCENTRICITY:
            sheet.depart(
                row[y],
                f"Коэффициент эксцентриситета {row[c_e]}{named([row])} меньше 0,4 — наименьшего из "
                "приближённых значений норм.",
                CENTRAL.source,
            )


def _question_impact_angle(row: Worksheet, ship: Ship) -> None:
    """A ship that moves square to the berth, and parallel to it, has the largest φ."""
    if ship.impact_angle is None or R not in row or row[c_e].value == 1:
        return
    largest = math.degrees(math.acos(row[B].value / (2 * row[R].value)))
    if ship.impact_angle.value > largest + 0.5:
        text = (
            f"Заданный угол {row[phi]}{named([row])} больше, чем при движении судна по нормали к причалу, "
            "и это уменьшает энергию навала."
        )
        row.depart(ship.impact_angle, text, CENTRAL.source)


def _restrict_contact(sheet: Worksheet, data: Approach, ships: Sequence[tuple[Ship, Worksheet]]) -> None:
    eccentric = [(ship, row) for ship, row in ships if row[c_e].value < 1]
    if arms := [(row, row[y]) for ship, row in eccentric if ship.arm]:
        distances = by_ship(arms, whole_fleet=len(arms) == len(ships))
        text = f"Расстояние от середины судна до точки первого касания должно быть не менее {distances}"
        if any(ship.arm and not ship.impact_angle for ship, _ in eccentric):
            text += f", а угол подхода — не более {sheet[alpha]:value}"
        sheet.restrict(f"{text}.", CENTRAL.source)
    if others := [row for ship, row in eccentric if not ship.arm]:
        sheet.restrict(
            f"Точка первого касания должна отстоять от оконечности судна{named(others) if arms else ''} "
            f"не более чем на {data.point}.",
            CENTRAL.source,
        )


def state_provisos(sheet: Worksheet, data: Approach, ships: Sequence[tuple[Ship, Worksheet]]) -> None:
    """How the ships must come in for the energies to hold, and which inputs depart from the norm."""
    rows = [row for _, row in ships]
    GIVEN_SPEED.question(sheet, rows)
    GIVEN_SAFETY.question(sheet, rows)
    _question_eccentricity(sheet, rows)
    for ship, row in ships:
        _question_impact_angle(row, ship)
    speeds = by_ship([(row, row[V_n]) for row in rows])
    sheet.restrict(
        f"Скорость подхода по нормали к причалу должна быть не более {speeds}.", SP_38.clause("6.8")
    )
    if end_on := [row for ship, row in ships if data.way_of(ship) == END_ON]:
        sheet.remark(f"При подходе носом или кормой{named(end_on)} плечо и угол удара не учитываются.")
        sheet.restrict(f"Подход бортом не рассчитан и не допускается{named(end_on)}.", END_ON_MASS.source)
    _restrict_contact(sheet, data, ships)
    if any(row[c_c].value < 1 for row in rows):
        sheet.restrict("Угол подхода судна к линии кордона должен быть менее 5°.", CUSHION.source)
    if data.conditions == EASY:
        sheet.restrict(
            "Простые условия швартовки предполагают суда с подруливающими устройствами и систему контроля "
            "швартовки на причале.",
            SP_38.clause("М.1", table="М.1"),
        )
    if data.monitored:
        sheet.restrict(
            "Суда должны подходить при работающей системе контроля за их движением и скоростью.",
            MONITORED.source,
        )
