"""A whole berth: every load from every ship of a fleet, and the largest of each."""

from collections.abc import Iterator
from itertools import chain

from reportgen.core import Rows, Symbol, Worksheet
from reportgen.core.rows import Column
from reportgen.norms.sn_144_60 import bollards, impact, leaning, mooring, sea_mooring, wind
from reportgen.norms.sn_144_60.conditions import take_choices
from reportgen.norms.sn_144_60.design_values import BASIC, Load, by_load, design_values, governing
from reportgen.norms.sn_144_60.elastic_impact import c_2
from reportgen.norms.sn_144_60.energy_impact import k
from reportgen.norms.sn_144_60.fender_curve import ABSORBED, D, E
from reportgen.norms.sn_144_60.friction import T_y, V_y
from reportgen.norms.sn_144_60.heights import z_max, z_min
from reportgen.norms.sn_144_60.hull import HULL_STRENGTH, OPEN, N_d, N_y, v, v_lim
from reportgen.norms.sn_144_60.ships import F, L, Q_m, Ship, W, characteristics, h_laden, h_light, l_v
from reportgen.project import Fault, Kind, Name, Table, optional

Loads = dict[str, list[Load]]  # by ship


class FleetShip(Ship):
    name = Name("название", "название судна", also=("судно",))
    speed = optional(impact.speed_field())
    way = optional(impact.way_field())

    @property
    def approach(self) -> impact.Approach:
        return impact.Approach(self, self.speed is not None, self.way)


class Berth(leaning.LeaningInputs, mooring.MooringInputs, impact.ImpactInputs):
    ships = Table("суда", "расчётные суда", FleetShip)

    def validate(self) -> Iterator[Fault]:
        ships = list(self.ships)
        faults = chain(
            self.leaning_faults(ships),
            self.mooring_faults(ships),
            self.impact_faults([ship.approach for ship in ships]),
            self.needs("для незащищённой акватории", "wave_height")
            if self.water == OPEN and not all(ship.river for ship in ships)
            else (),
        )
        # Several loads may miss the same field; one message is enough.
        yield from {fault.origin: fault for fault in faults}.values()


def _show_governing(rows: Rows, fleet: Rows, loads: Loads) -> Worksheet | None:
    """Have the governing ships worked in full. Returns the one that governs the first load."""
    shown = []
    for ships in by_load(loads).values():
        name = governing(ships)
        if ships[name].reason:
            shown.append(rows.show(rows[name], ships[name].reason))
    for name in rows.shown():
        if any(step.kind == "formula" for step in fleet[name].steps()):
            fleet.show(fleet[name], "расчётное судно для одной из нагрузок")
    return shown[0] if shown else None


def _fleet(sheet: Worksheet, data: Berth) -> Rows:
    sheet.heading("Расчётные характеристики судов")
    fleet = Rows(sheet, "суда", "Судно", "Суда")
    wanted = (W, L, F, l_v, *((h_laden, h_light) if data.levels else ()))
    for ship in data.ships:
        characteristics(fleet.add(ship.name), ship, data.edition, wanted)
    fleet.summary("Расчётные характеристики судов", wanted)
    return fleet


def _leaning(sheet: Worksheet, data: Berth, fleet: Rows) -> Loads:
    sheet.heading("Навал судов")
    leaning.prepare(sheet, data, list(data.ships))
    if data.front.scheme == leaning.DOLPHINS and data.front.dolphins:
        sides = {row[l_v].value for row in fleet}
        if len(sides) > 1 and data.front.dolphins.value > 1:
            sheet.warn(
                "Число палов под бортом принято одинаковым для судов разной длины. Короткое судно может "
                "опереться на меньшее число палов, и навал на пал окажется больше; задайте шаг палов.",
                leaning.ON_DOLPHIN.source,
            )
    rows = Rows(sheet, "навал", "Судно")
    loads = {
        ship.name: leaning.leaning_loads(rows.add(ship.name, fleet[ship.name]), data, ship)
        for ship in data.ships
    }
    columns = (
        wind.K,
        wind.q,
        leaning.p_c,
        leaning.p_short,
        leaning.P_c,
        leaning.n,
        leaning.p_n,
        z_min,
        z_max,
    )
    rows.summary("Навал судов", columns)
    if row := _show_governing(rows, fleet, loads):
        leaning.draw_berth(sheet, row, data.front, f"Схема причала с судном «{row.name}»")
    return loads


def _case_columns(cases: dict[str, dict[str, Worksheet]], case: str, *symbols: Symbol) -> list[Column]:
    return [
        (
            f"{symbol}, {symbol.unit}" if symbol.unit else str(symbol),
            {ship: own[case].find(symbol) for ship, own in cases.items()},
        )
        for symbol in symbols
    ]


def _sea_summaries(rows: Rows, cases: dict[str, dict[str, Worksheet]]) -> None:
    symbols = (sea_mooring.F_e, sea_mooring.N, sea_mooring.n, Q_m, *bollards.COMPONENTS, bollards.Q_t)
    check = bollards.BOLLARD_STRENGTH.result
    winds = ((sea_mooring.ORDINARY, "ordinary", "обычном"), (sea_mooring.STORM, "storm", "штормовом"))
    for case, name, when in winds:
        columns = _case_columns(cases, case, *symbols, check)
        rows.summary(f"Швартовные усилия морских судов при {when} ветре", columns, name=name)


def _river_summary(rows: Rows, cases: dict[str, dict[str, Worksheet]]) -> None:
    largest = [_case_columns(cases, word, symbol)[0] for symbol, word in bollards.COMPONENTS.items()]
    rows.summary(
        "Швартовные усилия речных судов и их наибольшие составляющие",
        [Q_m, bollards.alpha_max, *largest, bollards.BOLLARD_STRENGTH],
    )


def _mooring(sheet: Worksheet, data: Berth, fleet: Rows) -> Loads:
    sheet.heading("Натяжение швартовов")
    mooring.prepare(sheet, data, list(data.ships))
    screened = bollards.h_n in sheet and sheet[bollards.h_n].value > 0
    if screened and data.front.scheme == leaning.DOLPHINS and not data.berth_length:
        sheet.warn(
            "Причал образован палами, а экранирование кордоном учтено по всей длине судна. "
            "Задайте длину сплошной части причала или нулевое возвышение кордона."
        )
    loads: Loads = {}
    worked: list[dict[str, Worksheet]] = []
    for river, name in ((False, "швартовка"), (True, "швартовка_речных")):
        if ships := [ship for ship in data.ships if ship.river == river]:
            rows, cases = Rows(sheet, name, "Судно"), {}
            for ship in ships:
                row = rows.add(ship.name, fleet[ship.name])
                loads[ship.name], cases[ship.name] = mooring.mooring_loads(row, data, ship)
            (_river_summary if river else _sea_summaries)(rows, cases)
            _show_governing(rows, fleet, {ship.name: loads[ship.name] for ship in ships})
            worked += cases.values()
    mooring.conclude_on_ratings(sheet, worked)
    return loads


def _apart(loads: Loads) -> Loads:
    """Keep the impacts of river ships apart where those of sea ships go to another combination."""
    if len({load.combination for own in loads.values() for load in own}) < 2:
        return loads
    return {
        ship: [
            load._replace(name=f"{load.name}_river", title=f"{load.title} (речные суда)")
            if load.combination == BASIC
            else load
            for load in own
        ]
        for ship, own in loads.items()
    }


def _impact(sheet: Worksheet, data: Berth, fleet: Rows) -> Loads:
    sheet.heading("Удар судов при подходе")
    points = impact.prepare(sheet, data, [ship.approach for ship in data.ships])
    rows, loads = Rows(sheet, "удар", "Судно"), {}
    for ship in data.ships:
        row = rows.add(ship.name, fleet[ship.name])
        loads[ship.name] = impact.impact_loads(row, data, ship.approach, points, in_fleet=True)
    loads = _apart(loads)
    _show_governing(rows, fleet, loads)
    if data.amended:
        row = rows.largest(E)
        impact.draw_graphs(sheet, row, points, f"Нагрузка и энергия при ударе судна «{row.name}»")
    rows.summary("Удар судов", (v, k, E, D, c_2, N_y, T_y, V_y, z_min, z_max))
    rows.summary("Проверки при ударе судов", (N_y, N_d, HULL_STRENGTH, ABSORBED, v_lim), name="checks")
    limited = sorted((row for row in rows if v_lim in row), key=lambda row: row.name)
    sheet.fact(limits=[text for row in limited for text in (row.name, row[v_lim].id)])
    # With one force unknown, the largest of the others would pass for the design load.
    known = all(loads.values())
    sheet.fact(impact_known=known)
    return loads if known else {}


def berth(sheet: Worksheet, data: Berth) -> None:
    take_choices(sheet, data)
    sea, river = (any(ship.river == kind for ship in data.ships) for kind in (False, True))
    sheet.heading("Расчётный ветер")
    if sea:
        wind.sea_wind(sheet, data, ordinary=True)
    if river:
        wind.river_wind(sheet, data)
    fleet = _fleet(sheet, data)
    loads = [work(sheet, data, fleet) for work in (_leaning, _mooring, _impact)]
    design_values(sheet, data, *loads)
    sheet.fact(sea=sea, river=river, ships=[ship.name for ship in data.ships])


KIND = Kind("Нагрузки от судов на причал", Berth, berth, "sn_144_60/berth")
