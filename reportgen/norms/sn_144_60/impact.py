"""Impact of a berthing ship, by either edition: пп. 26–34."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.core import Chosen, Worksheet
from reportgen.norms.berths.loads import BASIC, SPECIAL, Load
from reportgen.norms.berths.sketches import berthing_sketch
from reportgen.norms.sn_144_60 import (
    approach_limits,
    compliance,
    elastic_impact,
    energy_impact,
    fender_curve,
    friction,
    scope,
    waters,
)
from reportgen.norms.sn_144_60.approach_limits import Arrival
from reportgen.norms.sn_144_60.compliance import END_DOLPHIN, Fenders, Structure, c_1
from reportgen.norms.sn_144_60.conditions import peek, take_choices, take_once
from reportgen.norms.sn_144_60.design_values import design_values
from reportgen.norms.sn_144_60.document import EDITION_1960, EDITION_1969, SN_144_60
from reportgen.norms.sn_144_60.energy_impact import ANGLED, BROADSIDE, k
from reportgen.norms.sn_144_60.fender_curve import E
from reportgen.norms.sn_144_60.heights import HeightInputs, contact_marks, height_range, take_levels
from reportgen.norms.sn_144_60.hull import OPEN, SHELTERED, N_y, alpha, check_hull, v
from reportgen.norms.sn_144_60.ships import L, Ship, W, characteristics, h_laden
from reportgen.norms.sn_144_60.waters import Waters, u_n
from reportgen.project import Choice, Fault, Group, Kind, Number, descriptive, optional

_TITLES = {
    N_y: "Удар судна",
    friction.T_y: "Продольное трение при ударе",
    friction.V_y: "Вертикальное трение при ударе",
}
_REASONS = {N_y: "наибольшая сила удара"}


def speed_field() -> Number:
    """The same field serves a berth and a row of its fleet."""
    return Number("скорость_подхода", v, usual=(0.02, 2))


def way_field() -> Choice:
    """The same field serves a berth and a row of its fleet."""
    return Choice("способ_подхода", "способ подхода", (BROADSIDE, ANGLED))


class Approach(NamedTuple):
    """A ship, with what a fleet's table may say of it in place of the berth's common values."""

    ship: Ship
    has_speed: bool = False
    way: Chosen | None = None


class Site(NamedTuple):
    """What `prepare` finds for all the ships."""

    points: fender_curve.Curves | None  # of the fenders' curve, if they have one
    waters: Waters | None  # if there are sea ships


class ImpactInputs(HeightInputs):
    speed = optional(speed_field())
    angle = optional(Number("угол_подхода", alpha, sign="positive", within=(0, 90)))
    way = optional(way_field())
    water = optional(
        Choice(
            "акватория", "акватория", (SHELTERED, OPEN), synonyms={"закрытая": SHELTERED, "открытая": OPEN}
        )
    )
    cross_current = optional(Number("течение_к_кордону", u_n, sign="non-negative", usual=(0, 3)))
    energy_factor = optional(Number("коэффициент_энергии", k, usual=(0.1, 2.5)))
    structure = Group("сооружение", "причальное сооружение", Structure)
    fenders = Group("отбойные_устройства", "отбойные устройства", Fenders)

    def reads_sea_speed(self, approaches: Sequence[Approach]) -> bool:
        """Whether some sea ship takes its speed from table 6."""
        return not self.speed and any(
            not (approach.ship.river or approach.has_speed) for approach in approaches
        )

    def impact_faults(self, approaches: Sequence[Approach]) -> Iterator[Fault]:
        """What the impact of these ships needs, and what the edition does not know."""
        ships = [approach.ship for approach in approaches]
        yield from self.height_faults(ships, h_laden)
        for ship in ships:
            yield from ship.lacks("для удара", W, L)
            if not ship.river:
                yield from ship.needs("для морского судна", "ice_strengthened")
        if self.reads_sea_speed(approaches):
            reason = "без скорости подхода для выбора её по таблице 6"
            yield from self.needs(reason, "water")
            if not self.amended or self.water == OPEN:
                yield from self.needs(reason, "region")
            if self.amended and self.water == OPEN:
                yield from self.needs(reason, "wave_height", "cross_current")
        yield from self._amended_faults(approaches) if self.amended else self._original_faults(ships)

    def _original_faults(self, ships: Sequence[Ship]) -> Iterator[Fault]:
        reason = "в редакции 1960 г."
        yield from self.forbids(reason, "energy_factor")
        yield from self.fenders.forbids(reason, "curve", "vertical_friction")
        for ship in ships:
            yield from ship.forbids(reason, "berthing_displacement")

    def _amended_faults(self, approaches: Sequence[Approach]) -> Iterator[Fault]:
        if self.energy_factor:
            return
        for approach in approaches:
            if not (approach.ship.river or approach.way):
                yield from self.needs("для выбора коэффициента по таблице 5а", "way")
            if approach.ship.river and self.structure.type == END_DOLPHIN:
                yield from self.needs(
                    "в таблице 5а нет значения для речных судов у головных палов, а", "energy_factor"
                )


def _waters(sheet: Worksheet, data: ImpactInputs) -> Waters:
    """Looks only at the fields that this row of table 6 depends on, so that others are reported as unused."""
    if data.water and data.water == SHELTERED:
        region = None if data.amended else data.region
        return waters.sheltered(sheet, data.water, region, data.wave_height, data.amended)
    exposed = waters.exposed(data.water, data.region)
    if data.amended:
        return waters.with_roughness(sheet, exposed, data.wave_height, data.cross_current)
    return exposed


def _warn_of_idle_inputs(sheet: Worksheet, data: ImpactInputs, approaches: Sequence[Approach]) -> None:
    if data.speed and all(approach.has_speed for approach in approaches):
        sheet.warn(f"Общая скорость подхода {sheet[v]} в расчёте не используется: у каждого судна она своя.")
    if data.amended:
        return
    for approach in approaches:
        way = peek(approach.ship, "way") or peek(data, "way")
        if way == BROADSIDE and (data.speed or approach.has_speed):
            sheet.warn(
                "Подхода лагом в редакции 1960 г. нет: заданная скорость принята за полную и умножена "
                "на синус угла подхода. Если она измерена по нормали к кордону, сила удара занижена; "
                "задайте угол 90°.",
                EDITION_1960.clause("27", formula="14"),
            )


def prepare(sheet: Worksheet, data: ImpactInputs, approaches: Sequence[Approach]) -> Site:
    """What is the same for every ship."""
    take_once(sheet, data.speed, data.angle, data.energy_factor)
    _warn_of_idle_inputs(sheet, data, approaches)
    at_sea = not all(approach.ship.river for approach in approaches)
    site_waters = _waters(sheet, data) if at_sea else None
    if site_waters and not site_waters.complete:
        sheet.remark(
            "Условия на акватории заданы не полностью, поэтому заданная скорость подхода сравнивается "
            "с наибольшей из возможных по таблице 6."
        )
    take_levels(sheet, data)
    compliance.take_inputs(sheet, data.structure, data.fenders)
    points = None
    if data.fenders.curve:
        compliance.structure_compliance(sheet, data.structure)
        points = fender_curve.build(sheet, data.fenders.curve)
    else:
        compliance.berth_compliance(sheet, data.structure, data.fenders, data.amended)
        if data.amended or any(approach.ship.river for approach in approaches):
            sheet.require(c_1 > 0, "сооружение и отбойные устройства не могут быть оба абсолютно жёсткими")
    if not data.amended:
        elastic_impact.prepare(sheet, data.structure)
    elif data.structure.type == compliance.DOLPHIN and not data.energy_factor:
        sheet.remark(
            f"Удар рассчитан для рядового пала. Головные и крайние палы требуют отдельного расчёта: "
            f"коэффициент {k} для них больше.",
            EDITION_1969.clause("27", table="5а"),
        )
    friction.coefficients(sheet, data.fenders, data.amended)
    sheet.constant(elastic_impact.GRAVITY)
    sheet.fact(structure=data.structure.type, curve=points is not None)
    return Site(points, site_waters)


def _way(data: ImpactInputs, approach: Approach) -> Chosen | None:
    return (approach.way or data.way) if data.amended else None


def impact_loads(sheet: Worksheet, data: ImpactInputs, approach: Approach, site: Site) -> list[Load]:
    """No loads if the fenders cannot absorb the ship's energy."""
    ship, way = approach.ship, _way(data, approach)
    absorbed, varying = True, None
    if data.amended:
        energy_impact.approach_angle(sheet, way)
        energy_impact.approach_speed(sheet, ship, site.waters)
        varying = energy_impact.energy(sheet, ship, data.edition, data.structure.type, way)
        absorbed = energy_impact.force(sheet, site.points)
    else:
        elastic_impact.force(sheet, ship, data.edition, site.waters)
    compliance.warn_if_flattened(sheet)
    friction.forces(sheet)
    height_range(sheet, ship, h_laden)
    if not (check_hull(sheet, ship) and absorbed):
        if data.amended:
            energy_impact.limit_speed(sheet, site.points, varying)
        else:
            elastic_impact.limit_speed(sheet)
    elif (
        energy_impact.fails_at_usual_speed(sheet, site.points, varying)
        if data.amended
        else elastic_impact.fails_at_usual_speed(sheet)
    ):
        sheet.restrict(
            "Проверки при ударе выполняются только за счёт сниженной скорости подхода; при скорости "
            "по нормам они не выполняются.",
            SN_144_60.clause("31"),
        )
    combination = BASIC if data.amended or ship.river else SPECIAL
    severity = sheet[E].value if data.amended else 0
    marks = contact_marks(sheet)
    return [
        Load(symbol.name, title, sheet[symbol], _REASONS.get(symbol, ""), combination, severity, marks)
        for symbol, title in _TITLES.items()
        if symbol in sheet
    ]


def _state_targets(sheet: Worksheet, data: ImpactInputs, ships: Sequence[Arrival]) -> None:
    structure, rows = data.structure, [ship.row for ship in ships]
    if not structure.dolphin:
        scope.cover_impact(sheet, scope.ON_STRUCTURE, rows)
    if not structure.continuous:
        scope.cover_impact(sheet, scope.ON_DOLPHIN, rows)
    if data.amended:
        sea = [ship.row for ship in ships if not ship.river]  # table 5а sets only their end dolphins apart
        if structure.type == END_DOLPHIN:
            scope.cover_impact(sheet, scope.ON_END_DOLPHIN, sea)
        elif structure.dolphin:
            scope.omit_impact(sheet, scope.ON_END_DOLPHIN, sea)


def state_provisos(
    sheet: Worksheet, data: ImpactInputs, site: Site, worked: Sequence[tuple[Worksheet, Approach]]
) -> None:
    """The departures, restrictions and omissions of the impacts of all the ships, each with its sheet."""
    ships = [Arrival(row, approach.ship.river, _way(data, approach)) for row, approach in worked]
    approach_limits.question(sheet, ships, site.waters, data.amended)
    approach_limits.restrict(sheet, ships, data.amended)
    _state_targets(sheet, data, ships)


class BerthingShip(Ship):
    type = descriptive(Ship.type)


class Berthing(ImpactInputs):
    ship = Group("судно", "расчётное судно", BerthingShip)

    def validate(self) -> Iterator[Fault]:
        yield from self.impact_faults([Approach(self.ship)])


def impact(sheet: Worksheet, data: Berthing) -> None:
    """Work the impact of one ship."""
    ship, approach = data.ship, Approach(data.ship)
    take_choices(sheet, data)
    characteristics(sheet, ship, data.edition, (W, L, h_laden) if data.levels else (W, L))
    sheet.heading("Сооружение и отбойные устройства")
    site = prepare(sheet, data, [approach])
    sheet.heading("Ударная нагрузка и давление на корпус судна")
    loads = impact_loads(sheet, data, approach, site)
    state_provisos(sheet, data, site, [(sheet, approach)])
    if data.amended:
        title = "Графики нагрузки и энергии удара"
        sheet.figure("graphs", title, *fender_curve.plots(sheet, site.points))
    design_values(sheet, data, {"": loads})
    scope.works_only(sheet, [ship], scope.IMPACT)
    sketch = berthing_sketch(
        sheet[L], sheet[alpha], sheet[v], sheet.find(N_y), data.structure.dolphin, data.amended
    )
    sheet.figure("scheme", "Схема подхода судна к сооружению", sketch, scheme=True)
    sheet.fact(sea=not ship.river, river=ship.river)


KIND = Kind("Нагрузка от удара судна", Berthing, impact, "sn_144_60/impact")
