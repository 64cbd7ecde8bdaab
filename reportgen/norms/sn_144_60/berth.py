"""A whole berth: every load from every ship of a fleet, and the largest of each."""

import math
from collections.abc import Iterator
from itertools import chain

from reportgen.core import Rows, Symbol, Worksheet
from reportgen.core.rows import Column, column_heading
from reportgen.norms.berths.fleet import ONLY_SP_38, SharedRow, name_foreign_columns
from reportgen.norms.berths.loads import BASIC, Load, show_governing
from reportgen.norms.berths.provisos import justification, named
from reportgen.norms.sn_144_60 import (
    bearing,
    bollards,
    fender_curve,
    impact,
    leaning,
    loading,
    mooring,
    overview,
    scope,
    sea_mooring,
    wind,
)
from reportgen.norms.sn_144_60.compliance import c_1
from reportgen.norms.sn_144_60.conditions import peek, take_choices
from reportgen.norms.sn_144_60.design_values import design_values
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.elastic_impact import c_2
from reportgen.norms.sn_144_60.energy_impact import k
from reportgen.norms.sn_144_60.fender_curve import ABSORBED, D, E
from reportgen.norms.sn_144_60.friction import T_y, V_y
from reportgen.norms.sn_144_60.heights import z_max, z_min
from reportgen.norms.sn_144_60.hull import HULL_STRENGTH, OPEN, N_d, N_y, v, v_lim
from reportgen.norms.sn_144_60.ships import (
    SERVICE,
    F,
    L,
    Q_m,
    Ship,
    W,
    characteristics,
    h_laden,
    h_light,
    l_v,
    question_characteristics,
)
from reportgen.norms.sn_144_60.waters import u_n
from reportgen.project import Fault, Group, Kind, Label, Name, Table, optional

Loads = dict[str, list[Load]]  # by ship
_SAME_COMPLIANCE = 0.1  # relative; the two loads act at somewhat different heights


class FleetShip(Ship, SharedRow):
    foreign = ONLY_SP_38

    name = Name("название", "название судна", also=("судно",))
    loading = optional(Label("загрузка", "загрузка судна"))
    speed = optional(impact.speed_field())
    way = optional(impact.way_field())


class Berth(leaning.LeaningInputs, mooring.MooringInputs, impact.ImpactInputs):
    fenders = Group("отбойные_устройства", "отбойные устройства", bearing.SpacedFenders)
    ships = Table("суда", "расчётные суда", FleetShip)

    @property
    def approaches(self) -> list[impact.Approach]:
        """The 1960 edition knows no way of approach, and leaves that column unread."""
        return [
            impact.Approach(ship, ship.speed is not None, ship.way if self.amended else None)
            for ship in self.ships
        ]

    def _spacing_faults(self) -> Iterator[Fault]:
        if self.fenders.spacing:
            for ship in self.ships:
                yield from ship.lacks("для навала на отбойное устройство", l_v)

    def _wave_faults(self) -> Iterator[Fault]:
        if self.water == OPEN and not all(ship.river for ship in self.ships):
            yield from self.needs("для незащищённой акватории", "wave_height")

    def _quay_faults(self) -> Iterator[Fault]:
        if self.levels and self.arrangement:
            yield from self.levels.shielding_faults(self.arrangement, "quay_height")

    def validate(self) -> Iterator[Fault]:
        ships = list(self.ships)
        faults = chain(
            self.leaning_faults(ships),
            self.mooring_faults(ships),
            self.impact_faults(self.approaches),
            self._spacing_faults(),
            self._wave_faults(),
            self._quay_faults(),
        )
        # Several loads may miss the same field; one message is enough.
        yield from {fault.origin: fault for fault in faults}.values()


def _show_governing(rows: Rows, fleet: Rows, loads: Loads) -> None:
    """Have the governing ships worked in full."""
    show_governing(rows, loads)
    for name in rows.shown():
        if any(step.kind == "formula" for step in fleet[name].steps()):
            fleet.show(fleet[name], "расчётное судно для одной из нагрузок")


def _remark_on_idle_flags(sheet: Worksheet, data: Berth, fleet: Rows) -> None:
    """A column that serves other ships draws no warning, so say whose «да» changes nothing."""
    iced = [fleet[ship.name] for ship in data.ships if ship.river and peek(ship, "ice_strengthened")]
    if iced:
        sheet.remark(
            f"Ледовые подкрепления речных судов{named(iced)} не учитываются.", SN_144_60.clause("33")
        )
    built_up = [
        fleet[ship.name] for ship in data.ships if ship.category != SERVICE and peek(ship, "superstructure")
    ]
    if built_up:
        sheet.remark(
            f"Сплошная надстройка судов{named(built_up)} не учитывается: она влияет на швартовное усилие "
            "только технических и вспомогательных судов.",
            SN_144_60.clause("23", table="5"),
        )


def _fleet(sheet: Worksheet, data: Berth) -> Rows:
    sheet.heading("Расчётные характеристики судов")
    fleet = Rows(sheet, "суда", "Судно", "Данные расчётных судов")
    wanted = [W, L, F, l_v]
    if data.levels:
        wanted += [h_laden, h_light]
    for ship in data.ships:
        characteristics(fleet.add(ship.name), ship, data.edition, wanted)
    fleet.summary("Расчётные характеристики судов", wanted)
    question_characteristics(sheet, list(fleet))
    _remark_on_idle_flags(sheet, data, fleet)
    name_foreign_columns(sheet, data.ships, "СП 38.13330")
    loading.omit_missing(fleet, [(ship.name, ship, ship.loading) for ship in data.ships])
    return fleet


def _leaning(sheet: Worksheet, data: Berth, fleet: Rows) -> tuple[Loads, Rows]:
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
    rows.summary("Нагрузки от навала судов", columns)
    leaning.restrict_position(sheet, list(rows))
    _show_governing(rows, fleet, loads)
    return loads, rows


def _case_columns(cases: dict[str, dict[str, Worksheet]], case: str, *symbols: Symbol) -> list[Column]:
    return [
        (column_heading(symbol), {ship: sheets[case].find(symbol) for ship, sheets in cases.items()})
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


def _question_shielding(sheet: Worksheet, data: Berth) -> None:
    """Formula (8) takes the quay for a solid wall, and the wind blows between dolphins."""
    if data.front.scheme != leaning.DOLPHINS or bollards.h_n not in sheet or sheet[bollards.h_n].value == 0:
        return
    cause, extent = sheet[bollards.h_n], "по всей длине судна"
    if length := sheet.find(wind.L_n):
        extent = f"на длине до {length:value}"
        if justification(sheet, length.origin):
            cause = length
    sheet.depart(
        cause,
        f"Причал образован палами, а экранирование кордоном учтено как для сплошной стенки {extent}; "
        "закрывать судно от ветра может только сплошная часть причала.",
        SN_144_60.clause("17", formula="8"),
    )


def _mooring(sheet: Worksheet, data: Berth, fleet: Rows) -> Loads:
    sheet.heading("Натяжение швартовов")
    mooring.prepare(sheet, data, list(data.ships))
    _question_shielding(sheet, data)
    loads: Loads = {}
    worked: list[dict[str, Worksheet]] = []
    groups = ((False, "швартовка", _sea_summaries), (True, "швартовка_речных", _river_summary))
    for river, name, summarise in groups:
        if ships := [ship for ship in data.ships if ship.river == river]:
            rows, cases = Rows(sheet, name, "Судно"), {}
            for ship in ships:
                row = rows.add(ship.name, fleet[ship.name])
                loads[ship.name], cases[ship.name] = mooring.mooring_loads(row, data, ship)
            summarise(rows, cases)
            _show_governing(rows, fleet, {ship.name: loads[ship.name] for ship in ships})
            mooring.state_provisos(sheet, data, list(rows), list(cases.values()))
            worked += cases.values()
    mooring.conclude_on_ratings(sheet, worked)
    return loads


def _renamed_if_river(load: Load) -> Load:
    if load.combination != BASIC:
        return load
    return load._replace(name=f"{load.name}_river", title=f"{load.title} (речные суда)")


def _apart(loads: Loads) -> Loads:
    """Keep the impacts of river ships apart where those of sea ships go to another combination."""
    if len({load.combination for load in chain.from_iterable(loads.values())}) < 2:
        return loads
    return {ship: [_renamed_if_river(load) for load in of_ship] for ship, of_ship in loads.items()}


def _impact(sheet: Worksheet, data: Berth, fleet: Rows, site: impact.Site) -> tuple[Loads, Rows]:
    rows, loads = Rows(sheet, "удар", "Судно"), {}
    for ship, approach in zip(data.ships, data.approaches, strict=True):
        row = rows.add(ship.name, fleet[ship.name])
        loads[ship.name] = impact.impact_loads(row, data, approach, site)
    loads = _apart(loads)
    _show_governing(rows, fleet, loads)
    if data.amended:
        row = rows.largest(E)
        title = f"Графики нагрузки и энергии при ударе судна «{row.name}»"
        sheet.figure("graphs", title, *fender_curve.plots(row, site.points))
    rows.summary("Нагрузки от удара судов", (v, k, E, D, c_2, N_y, T_y, V_y, z_min, z_max))
    rows.summary("Проверки при ударе судов", (N_y, N_d, HULL_STRENGTH, ABSORBED, v_lim), name="checks")
    impact.state_provisos(sheet, data, site, list(zip(rows, data.approaches, strict=True)))
    limited = sorted((row for row in rows if v_lim in row), key=lambda row: row.name)
    sheet.fact(limits=[text for row in limited for text in (row.name, row[v_lim].id)])
    # With one force unknown, the largest of the others would pass for the design load.
    known = all(loads.values())
    sheet.fact(impact_known=known)
    return (loads if known else {}), rows


def _compare_shared_inputs(sheet: Worksheet, data: Berth) -> None:
    """What is given once for the impact and once for the other loads must agree."""
    if u_n in sheet and sheet[u_n].value > 0:
        sheet.omit(wind.WAVE_LOADS)
    if not (data.structure.dolphin and leaning.c_n in sheet and c_1 in sheet):
        return
    leant_on, struck = sheet[leaning.c_n], sheet[c_1]
    if not math.isclose(leant_on.value, struck.value, rel_tol=_SAME_COMPLIANCE):
        sheet.depart(
            leant_on,
            f"Податливость пала с отбойными устройствами при навале, {leant_on:value}, отличается от "
            f"принятой при ударе, {struck:value}; большее из значений уменьшает свою нагрузку на пал.",
            SN_144_60.clause("15, 28"),
        )


def _demand_impacts(sheet: Worksheet, data: Berth, fleet: Rows) -> None:
    """A ship may strike any part of the front, and a calculation works the impact on one."""
    if data.front.scheme != leaning.DOLPHINS:
        scope.omit_impact(sheet, scope.ON_STRUCTURE, list(fleet))
    if data.front.scheme != leaning.CONTINUOUS:
        scope.omit_impact(sheet, scope.ON_DOLPHIN, list(fleet))
        if data.amended:
            sea = [fleet[ship.name] for ship in data.ships if not ship.river]
            scope.omit_impact(sheet, scope.ON_END_DOLPHIN, sea)


def berth(sheet: Worksheet, data: Berth) -> None:
    """Work the three loads for every ship, and tabulate the largest."""
    take_choices(sheet, data)
    sea = any(not ship.river for ship in data.ships)
    river = any(ship.river for ship in data.ships)
    sheet.heading("Расчётный ветер")
    if sea:
        wind.sea_wind(sheet, data, ordinary=True)
    if river:
        wind.river_wind(sheet, data)
    fleet = _fleet(sheet, data)
    leaning_loads, leaning_rows = _leaning(sheet, data, fleet)
    mooring_loads = _mooring(sheet, data, fleet)
    sheet.heading("Удар судов при подходе")
    site = impact.prepare(sheet, data, data.approaches)
    impact_loads, impact_rows = _impact(sheet, data, fleet, site)
    _compare_shared_inputs(sheet, data)
    ships = zip(leaning_rows, impact_rows, strict=True)
    bearing.check_leaning(sheet, data.structure, data.fenders, site.points, ships)
    design_values(sheet, data, leaning_loads, mooring_loads, impact_loads)
    overview.draw_plan(sheet, data.front, data.arrangement, leaning_rows, leaning_loads)
    overview.draw_section(
        sheet, data.structure, data.arrangement, [leaning_loads, impact_loads], mooring_loads
    )
    scope.works_only(sheet, list(data.ships), *scope.LOADS)
    _demand_impacts(sheet, data, fleet)
    sheet.fact(outside=["прочность и устойчивость самого сооружения", "нагрузки от тягуна"])
    sheet.fact(sea=sea, river=river, ships=[ship.name for ship in data.ships])


KIND = Kind("Нагрузки от судов на причал", Berth, berth, "sn_144_60/berth")
