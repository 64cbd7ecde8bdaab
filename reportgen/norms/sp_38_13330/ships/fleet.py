"""The design ships: a row for each ship in each loading."""

import math
from collections.abc import Iterator, Sequence

from reportgen.core import Formula, Omission, Rows, Worksheet, assumption
from reportgen.core.markup import capitalised
from reportgen.norms.berths.fleet import (
    LADEN,
    LIGHT,
    LOADINGS,
    ONLY_SN_144,
    RIVER,
    SEA,
    SharedRow,
    loadings_of_hulls,
)
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import symbols as s
from reportgen.norms.sp_38_13330.ships.symbols import A_side, B, L_s, W, d, d_s, delta, rho
from reportgen.project import Choice, Fault, Flag, Name, Number, optional

DRY_CARGO, TANKER, CONTAINER, RO_RO = "сухогрузное", "наливное", "контейнеровоз", "накатное"
FERRY, TUG, PASSENGER, DOCK = "паром", "буксир", "пассажирское", "плавучий док"
POWERED, BARGE, SERVICE = "грузовое самоходное", "грузовое несамоходное", "техническое"
SEA_TYPES = (
    DRY_CARGO,
    TANKER,
    CONTAINER,
    RO_RO,
    FERRY,
    TUG,
    PASSENGER,
    "рыбопромысловое",
    "специальное",
    DOCK,
)
RIVER_TYPES = (PASSENGER, POWERED, BARGE, SERVICE)

BROADSIDE, OBLIQUE, END_ON = "лагом", "под углом", "носом или кормой"
_LEAST_FULLNESS = 0.35  # finer than any ship; such a figure comes of a deadweight typed for a displacement
_ROUNDING = 0.95  # what is left of a volume once the figures of a ship are rounded down

FULLNESS = Formula(
    delta,
    W / (rho * L_s * B * d_s),
    SP_38.clause("М.4", formula="М.6").restored(
        "Знаменатель не читается; он восстановлен по определению коэффициента и по опубликованным примерам."
    ),
)
SIDE_AREA = Formula(A_side, L_s * d_s, assumption("подводный силуэт судна принят прямоугольным"))
_MISSING = {
    LIGHT: Omission(
        "light_ship",
        "нагрузки от судна порожнем",
        "судно задано только в грузу, а порожнем его парусность больше и швартовы круче",
        SP_38.clause("6.4, 6.11"),
    ),
    LADEN: Omission(
        "laden_ship",
        "нагрузки от судна в грузу",
        "судно задано только порожнем, а в грузу его масса и осадка больше",
        SP_38.clause("6.5, 6.8"),
    ),
}


def way_field() -> Choice:
    """How a ship comes to the berth; the same field serves a fleet and one ship."""
    synonyms = {"бортом": BROADSIDE, "носом": END_ON, "кормой": END_ON}
    return Choice("способ_подхода", "способ подхода", (BROADSIDE, OBLIQUE, END_ON), synonyms=synonyms)


def speed_field() -> Number:
    """The speed of approach, for a fleet or one ship."""
    return Number("скорость_подхода", s.V_n, usual=(0.03, 1), hint="Без неё действует таблица М.1")


class Ship(SharedRow):
    foreign = ONLY_SN_144

    name = Name("название", "название судна", also=("судно",))
    fleet = Choice("флот", "флот", (SEA, RIVER))
    type = Choice(
        "тип",
        "тип судна",
        dict.fromkeys((*SEA_TYPES, *RIVER_TYPES)),
        synonyms={
            "танкер": TANKER,
            "грузопассажирское": PASSENGER,
            "баржа": BARGE,
            "вспомогательное": SERVICE,
        },
    )
    loading = Choice("загрузка", "загрузка", (LADEN, LIGHT), synonyms=LOADINGS)
    displacement = Number("водоизмещение", W, usual=(5, 700_000))
    length = Number("длина", L_s, usual=(5, 500))
    beam = Number("ширина", B, usual=(2, 80))
    draught = Number("осадка", d_s, usual=(0.2, 30))
    windage = Number("парусность", s.A_n, usual=(5, 20_000))
    front_windage = Number("лобовая_парусность", s.A_l, usual=(2, 4000))
    front_area = optional(Number("подводная_лобовая_площадь", s.A_p, usual=(0.5, 2000)))
    side_area = optional(Number("подводная_боковая_площадь", A_side, usual=(2, 12_000)))
    straight_side = optional(Number("прямолинейная_вставка", s.l_straight, usual=(2, 350)))
    contact = optional(Number("длина_контакта", s.l_contact, usual=(2, 350)))
    drag_along = optional(Number("коэффициент_продольного_течения", s.C_l, usual=(0.1, 2)))
    drag_across = optional(Number("коэффициент_поперечного_течения", s.C_n, usual=(0.4, 8)))
    wave_factor = optional(
        Number("коэффициент_волнения", s.kappa, usual=(0.05, 1), hint="Нужен, если волны выше допускаемых")
    )
    wave_force = optional(Number("волновая_сила_на_швартовы", s.Q_wave, sign="non-negative"))
    superstructure = optional(Flag("сплошная_надстройка", "сплошная надстройка"))
    line_force = optional(Number("швартовное_усилие", s.S, usual=(10, 1000)))
    way = optional(way_field())
    speed = optional(speed_field())
    arm = optional(Number("плечо_удара", s.y, sign="non-negative"))
    impact_angle = optional(Number("угол_удара", s.phi, within=(0, 90)))
    safety_factor = optional(Number("коэффициент_безопасности", s.gamma_s, within=(1, 5)))
    allowed_force = optional(Number("допускаемая_сила", s.F_hull, usual=(20, 20_000)))

    @property
    def river(self) -> bool:
        """Whether its lines go by table 13."""
        return self.fleet == RIVER

    @property
    def berths(self) -> bool:
        """Whether it comes and goes; a floating dock only lies at the berth."""
        return self.type != DOCK

    def validate(self) -> Iterator[Fault]:
        if self.type not in (types := RIVER_TYPES if self.river else SEA_TYPES):
            listing = ", ".join(f"«{kind}»" for kind in types)
            yield self.fault("type", f"{self.fleet} флот делится на типы {listing}")
        if not self.river:
            yield from self.forbids("для морского судна", "line_force", "superstructure")
        elif self.type == SERVICE:
            yield from self.needs("для судна технического флота", "superstructure")
        if self.impact_angle:
            yield from self.needs("при заданном угле удара", "arm")
        yield from self._size_faults()

    def _size_faults(self) -> Iterator[Fault]:
        length, beam, draught = self.length.value, self.beam.value, self.draught.value
        straight = self.straight_side.value if self.straight_side else length
        limits = (
            ("beam", length, "ширина судна больше его длины"),
            ("straight_side", length, "прямолинейная часть борта длиннее самого судна"),
            ("contact", straight, "длина контакта больше длины судна или прямолинейной части его борта"),
            ("arm", length / 2, "плечо удара больше половины длины судна"),
            ("front_area", beam * draught, "площадь больше произведения ширины судна на осадку"),
            ("side_area", length * draught, "площадь больше произведения длины судна на осадку"),
        )
        for attribute, limit, message in limits:
            given = getattr(self, attribute)
            if given and given.value > limit * 1.005:  # the figures of a ship are rounded
                yield self.fault(attribute, message)


def hulls(ships: Sequence[Ship]) -> dict[str, list[Ship]]:
    """For each row, the rows of the same ship in all its loadings."""
    by_name = {ship.name: ship for ship in ships}
    twins = loadings_of_hulls([(ship.name, ship.length.value, str(ship.type)) for ship in ships])
    return {name: [by_name[twin] for twin in names] for name, names in twins.items()}


def _describe(row: Worksheet, ship: Ship) -> None:
    row.take_all(ship)
    row.require(d_s < d, f"осадка судна «{ship.name}» не меньше глубины у причала")
    row.compute(FULLNESS)
    row.require(
        delta <= 1,
        f"водоизмещение судна «{ship.name}» больше, чем вмещают его длина, ширина и осадка",
        FULLNESS.source,
    )
    if row[delta].value < _LEAST_FULLNESS:
        row.warn(
            "Коэффициент общей полноты необычно мал: проверьте, что задано водоизмещение, а не дедвейт, "
            "и что осадка отвечает той же загрузке.",
            FULLNESS.source,
        )


def _question_areas(row: Worksheet, ship: Ship) -> None:
    if ship.windage.value < ship.front_windage.value:
        row.warn("Боковая парусность меньше лобовой: проверьте, не перепутаны ли они.")
    # A hull fits in the prism whose base is either of its silhouettes.
    volume = ship.displacement.value / row[rho].value
    for area, extent in ((ship.front_area, ship.length), (ship.side_area, ship.beam)):
        if area and area.value * extent.value < _ROUNDING * volume:
            row.warn(
                f"{capitalised(area.symbol.title)} меньше возможной при таком водоизмещении, и нагрузки от "
                "течения и волн занижены."
            )


def _outweighs_laden(ship: Ship, twins: Sequence[Ship]) -> bool:
    laden = [twin.displacement.value for twin in twins if twin.loading == LADEN]
    return ship.loading == LIGHT and ship.displacement.value > max(laden, default=math.inf)


def take_fleet(sheet: Worksheet, ships: Sequence[Ship], *, needs_side_area: bool) -> Rows:
    """Log the ships, and say which of them lack a loading."""
    fleet, twins = Rows(sheet, "суда", "Судно", "Данные расчётных судов"), hulls(ships)
    for ship in ships:
        row = fleet.add(ship.name)
        _describe(row, ship)
        _question_areas(row, ship)
        if needs_side_area and ship.side_area is None:
            row.compute(SIDE_AREA)
        for loading, omission in _MISSING.items():
            if ship.berths and all(twin.loading != loading for twin in twins[ship.name]):
                row.omit(omission)
        if _outweighs_laden(ship, twins[ship.name]):
            row.warn("Порожнем судно тяжелее, чем в грузу: проверьте, не перепутаны ли загрузки.")
    fleet.summary("Расчётные характеристики судов", [delta, A_side] if needs_side_area else [delta])
    return fleet
