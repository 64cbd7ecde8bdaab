"""Forces on bollards from the mooring lines of a sea or a river ship: пп. 16–25."""

from collections.abc import Iterator, Sequence

from reportgen.core import Worksheet
from reportgen.norms.berths.levels import z_quay
from reportgen.norms.berths.loads import Load
from reportgen.norms.berths.sketches import LineSymbols, mooring_sketches
from reportgen.norms.sn_144_60 import river_mooring, scope, sea_mooring, wind
from reportgen.norms.sn_144_60.bollards import (
    COMPONENTS,
    HEAD_HEIGHT,
    HEAD_LEVEL,
    NO_RATING,
    Arrangement,
    N_m,
    Q_t,
    T_m,
    V_m,
    alpha,
    beta,
    h_t,
    z_head,
)
from reportgen.norms.sn_144_60.conditions import take_choices, take_once
from reportgen.norms.sn_144_60.design_values import design_values
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.leaning import sea_ship_faults
from reportgen.norms.sn_144_60.ships import F, L, Q_m, Ship, W, characteristics, question_characteristics
from reportgen.norms.sn_144_60.wind import WindInputs
from reportgen.project import Fault, Group, Kind, optional

_SKETCHED = LineSymbols(Q_m, N_m, T_m, V_m, alpha, beta, h_t)
_RATED = {
    sea_mooring.ORDINARY: "при обычном ветре",
    sea_mooring.STORM: "при штормовом ветре",
    COMPONENTS[N_m]: "для речных судов",
}


class MooringInputs(WindInputs):
    arrangement = optional(Group("швартовка", "кордон, экранирующие препятствия и тумбы", Arrangement))

    def mooring_faults(self, ships: Sequence[Ship]) -> Iterator[Fault]:
        """What the mooring of these ships needs, and what river ships leave without effect."""
        yield from self.wind_faults(ships)
        for ship in ships:
            yield from river_mooring.ship_faults(ship) if ship.river else sea_ship_faults(ship, F)
        if all(ship.river for ship in ships):
            if self.arrangement:
                yield from self.arrangement.river_faults()
        elif self.arrangement:
            yield from self.arrangement.needs("для морских судов", "quay_height")
        else:
            yield from self.needs("для морских судов", "arrangement")


def prepare(sheet: Worksheet, data: MooringInputs, ships: Sequence[Ship]) -> None:
    """What is the same for every ship, once the wind is known."""
    sheet.figure("components", "Составляющие швартовного усилия на тумбу", *mooring_sketches(_SKETCHED))
    sheet.constant(HEAD_HEIGHT)
    if z_quay in sheet:
        sheet.compute(HEAD_LEVEL)
    if not (data.arrangement and data.arrangement.bollards and data.arrangement.bollards.rating):
        sheet.omit(NO_RATING)
    if data.arrangement and not all(ship.river for ship in ships):
        take_once(sheet, data.berth_length)
        if not data.berth_length:
            sheet.remark(
                "Длина причала не задана; экранирование учтено по всей длине судна.", SN_144_60.clause("17")
            )
        sea_mooring.prepare(sheet, data, data.arrangement)
        if not data.berth_length and sea_mooring.is_shielded(sheet):
            sheet.omit(wind.UNKNOWN_LENGTH)
    if any(ship.river for ship in ships):
        river_mooring.prepare(sheet, data.arrangement)


def mooring_loads(
    sheet: Worksheet, data: MooringInputs, ship: Ship
) -> tuple[list[Load], dict[str, Worksheet]]:
    """The loads, and the sheets of the cases that they come from."""
    if ship.river:
        cases = river_mooring.forces(sheet, ship)
        loads = river_mooring.loads(sheet, cases)
    else:
        assert data.arrangement
        cases = sea_mooring.forces(sheet, data.arrangement)
        loads = sea_mooring.loads(cases)
    marks = (sheet[z_head],) if z_head in sheet else ()
    return [load._replace(levels=marks) for load in loads], cases


def state_provisos(
    sheet: Worksheet, data: MooringInputs, rows: Sequence[Worksheet], cases: Sequence[dict[str, Worksheet]]
) -> None:
    """The departures and restrictions for ships that are all sea or all river ones, with their cases."""
    if data.arrangement and sea_mooring.STORM in cases[0]:
        sea_mooring.restrict(sheet, data.arrangement, cases)
    else:
        river_mooring.question_forces(sheet, rows)


def conclude_on_ratings(sheet: Worksheet, cases: Sequence[dict[str, Worksheet]]) -> None:
    """Tell the template the bollard that each case calls for over all ships, if a standard one will do."""
    facts: list[str] = []
    for case, when in _RATED.items():
        if parts := [of_ship[case] for of_ship in cases if case in of_ship]:
            worst = max(parts, key=lambda part: (part[Q_m].value, part.path))
            rating = worst.find(Q_t if case in (sea_mooring.ORDINARY, sea_mooring.STORM) else Q_m)
            facts += [when, rating.id if rating else ""]
    sheet.fact(ratings=facts)


class Mooring(MooringInputs):
    ship = Group("судно", "расчётное судно", Ship)

    def validate(self) -> Iterator[Fault]:
        yield from self.mooring_faults([self.ship])


def mooring(sheet: Worksheet, data: Mooring) -> None:
    """Work the mooring forces of one ship."""
    ship = data.ship
    take_choices(sheet, data)
    if not ship.river:
        sheet.heading("Ветер и характеристики судна")
        wind.sea_wind(sheet, data, ordinary=True)
    elif data.amended:
        wind.omit_wave_loads(sheet, data)
    characteristics(sheet, ship, data.edition, (W,) if ship.river else (L, F))
    question_characteristics(sheet)
    sheet.heading("Швартовные усилия")
    prepare(sheet, data, [ship])
    loads, cases = mooring_loads(sheet, data, ship)
    state_provisos(sheet, data, [sheet], [cases])
    design_values(sheet, data, {"": loads})
    scope.works_only(sheet, [ship], scope.MOORING)
    conclude_on_ratings(sheet, [cases])
    sheet.fact(sea=not ship.river, river=ship.river)


KIND = Kind("Нагрузки от натяжения швартовов", Mooring, mooring, "sn_144_60/mooring")
