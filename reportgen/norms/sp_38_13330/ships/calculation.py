"""`сп38/причал`: every load of section 6 from every ship of a fleet, and the largest of each."""

from reportgen.core import Rows, Step, Worksheet
from reportgen.core.evaluation import TIE
from reportgen.core.markup import listed
from reportgen.norms.berths.fenders import bounds
from reportgen.norms.berths.fleet import name_foreign_columns
from reportgen.norms.berths.levels import z_high, z_top
from reportgen.norms.berths.loads import Load, by_load, governing, show_governing
from reportgen.norms.berths.provisos import by_ship, named
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import (
    at_rest,
    diagram,
    drawings,
    energy,
    fenders,
    impact,
    leaning,
    selection,
)
from reportgen.norms.sp_38_13330.ships.at_rest import Loads
from reportgen.norms.sp_38_13330.ships.design_values import design_values
from reportgen.norms.sp_38_13330.ships.diagram import Curves, F_n
from reportgen.norms.sp_38_13330.ships.energy import E_a, E_n
from reportgen.norms.sp_38_13330.ships.fleet import SERVICE, Ship, take_fleet
from reportgen.norms.sp_38_13330.ships.impact import F_l
from reportgen.norms.sp_38_13330.ships.inputs import Berth
from reportgen.norms.sp_38_13330.ships.symbols import F_hull, V_n, d_s, gamma_s
from reportgen.norms.sp_58_13330 import factors
from reportgen.project import Kind, Number


def _take_site(sheet: Worksheet, data: Berth) -> None:
    sheet.take_all(data, data.fenders)
    if data.levels:
        sheet.take_all(data.levels)


def _question_fender_level(sheet: Worksheet, fleet: Rows) -> None:
    if z_top not in sheet:
        return
    if afloat := [ship for ship in fleet if sheet[z_high].value - ship[d_s].value >= sheet[z_top].value]:
        sheet.warn(
            f"При наивысшем уровне воды днище судна{named(afloat)} выше отбойных устройств, "
            "и оно их не коснётся."
        )


def _energies(sheet: Worksheet, data: Berth, fleet: Rows) -> Rows:
    fenders.take_softness(sheet, data.fenders)
    rows, ships = (
        Rows(sheet, "энергия", "Судно", "Данные о подходе судов"),
        [ship for ship in data.ships if ship.berths],
    )
    for ship in ships:
        energy.berthing_energy(rows.add(ship.name, fleet[ship.name]), ship, data, not data.is_solid)
    rows.show(rows.largest(E_a), "наибольшая энергия")
    drawings.eccentric_impact(sheet, rows)
    coefficients = (energy.c_m, energy.c_e, energy.c_c, energy.psi)
    rows.summary("Энергия навала при подходе", (V_n, *coefficients, E_n, gamma_s, E_a))
    energy.state_provisos(sheet, data, list(zip(ships, rows, strict=True)))
    if docks := [fleet[ship.name] for ship in data.ships if not ship.berths]:
        sheet.remark(
            f"Плавучий док{named(docks)} стоит у причала постоянно, и его подход не рассматривается."
        )
    return rows


def _fender_curves(sheet: Worksheet, data: Berth, energies: Rows, moored: Rows) -> Curves:
    sheet.heading(
        "Выбор отбойных устройств" if data.fenders.candidates else "Отбойные устройства и сооружение"
    )
    impact.take_structure(sheet, data.structure)
    fenders.take_friction(sheet, data.fenders)
    given = None
    if data.fenders.curve:
        given = fenders.take_curve(sheet, data.fenders.curve, "График отбойного устройства")
    if data.fenders.candidates:
        given = selection.choose(sheet, data.fenders, given, energies, moored)
        if bounds(sheet) == ("",):
            sheet.heading("Графики принятых отбойных устройств")
    assert given is not None
    return diagram.build(sheet, given)


def _impact_loads(row: Worksheet) -> list[Load]:
    marks, energy_used = drawings.contact_marks(row), row[E_n].value
    return [
        Load("F_n", "Навал при подходе", row[F_n], "наибольшая сила", severity=energy_used, levels=marks),
        Load("F_l", "Трение при подходе", row[F_l], severity=energy_used, levels=marks),
    ]


def _question_fender_count(sheet: Worksheet, ships: Rows) -> None:
    if leaning.a_f not in sheet:
        return
    span = (sheet[fenders.n_f].value - 1) * sheet[leaning.a_f].value
    if short := [ship for ship in ships if ship[leaning.side_of(ship)].value < span * (1 - TIE)]:
        sheet.warn(
            f"При шаге {sheet[leaning.a_f]:value} столько отбойных устройств не помещается у прямолинейной "
            f"части борта{named(short)}, и их энергоёмкость завышена.",
            SP_38.clause("6.9"),
        )


def _impacts(sheet: Worksheet, energies: Rows, curves: Curves) -> Loads:
    rows = Rows(sheet, "удар", "Судно", "Силы от навала при подходе")
    points = {ship.name: impact.strike(rows.add(ship.name, ship), curves) for ship in energies}
    # With one force unknown, the largest of the others would pass for the design load.
    known = all(points.values())
    loads = {row.name: _impact_loads(row) for row in rows} if known else {}
    show_governing(rows, loads)
    drawn = rows.largest(E_a)
    drawings.fender_graphs(sheet, curves, drawn, points[drawn.name])
    rows.summary("Силы от навала при подходе", (E_n, diagram.f, F_n, F_l))
    rows.summary("Проверки при подходе судов", (impact.ABSORBED, *impact.AT_IMPACT.values()), name="checks")
    if sheet[fenders.n_f].value > 1:
        sheet.restrict(
            "Число отбойных устройств, которые подходящее судно сжимает одновременно, должно быть не менее "
            f"{sheet[fenders.n_f]:value}.",
            SP_38.clause("6.9"),
        )
        _question_fender_count(sheet, energies)
    sheet.fact(impact_known=known)
    return loads


def _try_usual_speeds(sheet: Worksheet, rows: Rows) -> None:
    """Say which ships pass only because their given speed is below the norm's."""
    usual = energy.GIVEN_SPEED.symbol
    spared = [
        row
        for row in rows
        if usual in row
        and row[V_n].value
        <= min(row[v].value for v in (impact.V_adm, impact.V_E) if v in row)
        < row[usual].value
    ]
    if spared:
        limits = by_ship([(row, row[impact.V_limit]) for row in spared], whole_fleet=False)
        sheet.restrict(
            f"При табличной скорости подхода проверки не выполняются: они допускают не более {limits}.",
            SP_38.clause("6.10"),
        )


def _allowed_speeds(sheet: Worksheet, energies: Rows, curves: Curves) -> None:
    rows = Rows(sheet, "скорость", "Судно", "Предельные скорости подхода")
    for ship in energies:
        impact.allowed_speed(rows.add(ship.name, ship), curves)
    tightest = min(rows, key=lambda row: (row[impact.V_limit].value / row[V_n].value, row.name))
    rows.show(tightest, "наименьший запас по скорости")
    columns = (V_n, diagram.F_adm, diagram.E_tot, impact.V_adm, impact.V_E, impact.V_limit)
    rows.summary("Расчётные и предельные скорости подхода", columns)
    sheet.remark(
        "Нагрузки найдены при расчётной скорости подхода, поэтому превышать её нельзя и тогда, когда "
        "предельная больше. Размыв дна струями от движителей судна, который тоже "
        "может ограничить скорость, не рассмотрен.",
        SP_38.clause("6.10"),
    )
    slowed = [row for row in rows if any(row[V_n].value > row[v].value for v in columns[3:5] if v in row)]
    _try_usual_speeds(sheet, rows)
    sheet.fact(limits=[text for row in slowed for text in (row.name, row[impact.V_limit].id)])


def _check_at_rest(sheet: Worksheet, moored: Rows) -> None:
    force = impact.leaning_force(next(iter(moored)))
    if force is None:
        sheet.omit(impact.NO_SPACING)
        return
    sheet.heading("Проверки при стоянке судов")
    sheet.remark(
        "Нормы этих проверок не требуют. Сила навала стоящего судна сравнивается с теми же пределами, что и "
        "сила при подходе, и приходится на то же число отбойных устройств."
    )
    rows = Rows(sheet, "стоянка", "Судно", "Проверки при стоянке судов")
    for ship in moored:
        impact.check_at_rest(rows.add(ship.name, ship), force)
    rows.summary(
        "Проверки при стоянке судов", (impact.FENDERS_AT_REST[force], *impact.AT_REST[force].values())
    )


def _say_what_is_unchecked(sheet: Worksheet, fleet: Rows) -> None:
    for ship in fleet:
        if F_hull not in ship:
            ship.omit(impact.NO_HULL_LIMIT)
    sheet.restrict(
        f"Результаты следует сверить с изменением {SP_38.designation} от 15.12.2021: оно не учтено."
    )
    if impact.F_allowed not in sheet and impact.R_u not in sheet:
        # A link to the force of a lesser ship checks nothing.
        forces = [step for step in sheet.steps() if step.symbol is F_n or "/нагрузки/F_n/" in step.id]
        largest = max((step.value for step in forces if step.symbol is F_n), default=0)
        sheet.omit(impact.NO_STRUCTURE_LIMIT, unless_used=[step for step in forces if step.value >= largest])


def _name_idle_columns(sheet: Worksheet, data: Berth, fleet: Rows) -> None:
    """A fleet's table serves many berths, so a column may have no part in this one."""
    idle = []
    for attribute, field in Ship.fields.items():
        if isinstance(field, Number):
            steps = [row.values[field.symbol] for row in fleet if field.symbol in row.values]
            if steps and not any(step.consulted for step in steps):
                data.ships.set_aside(attribute)
                idle.append(field.symbol.title)
    if idle:
        sheet.remark(f"В этих условиях на нагрузки не влияют следующие данные о судах: {listed(idle)}.")
    if built_up := [fleet[ship.name] for ship in data.ships if ship.superstructure and ship.type != SERVICE]:
        sheet.remark(
            f"Сплошная надстройка{named(built_up)} не учитывается: она влияет на швартовное усилие только у "
            "судов технического флота.",
            SP_38.clause("6.11", table="13"),
        )


def _largest(*groups: Loads) -> list[Step]:
    loads = (cases[governing(cases)] for group in groups for cases in by_load(group).values())
    return [load.step for load in loads if load.reason]


def berth(sheet: Worksheet, data: Berth) -> None:
    """Work each load for every ship, and tabulate the largest."""
    _take_site(sheet, data)
    sheet.heading("Коэффициенты надёжности и характеристики судов")
    factors.take_factors(sheet, data, factors.SHIPS)
    fleet = take_fleet(sheet, list(data.ships), needs_side_area=data.current.across.value > 0)
    _question_fender_level(sheet, fleet)
    name_foreign_columns(sheet, data.ships, "СН 144-60")
    sheet.heading("Ветер, течение и волны")
    forces = at_rest.forces_on_ships(sheet, data, fleet)
    sheet.heading("Навал стоящих судов")
    moored, leaning_loads = at_rest.lean(sheet, data, forces)
    sheet.heading("Натяжение швартовов")
    lines, mooring_loads = at_rest.moor(sheet, data, forces)
    sheet.heading("Энергия навала при подходе")
    energies = _energies(sheet, data, fleet)
    curves = _fender_curves(sheet, data, energies, moored)
    sheet.heading("Сила навала при подходе")
    impact_loads = _impacts(sheet, energies, curves)
    sheet.heading("Предельная скорость подхода")
    _allowed_speeds(sheet, energies, curves)
    _check_at_rest(sheet, moored)
    sheet.heading("Нормативные и расчётные нагрузки")
    design_values(sheet, leaning_loads, impact_loads, *mooring_loads)
    _say_what_is_unchecked(sheet, fleet)
    _name_idle_columns(sheet, data, fleet)
    drawn = governing(next(iter(by_load(leaning_loads).values())))
    drawings.plan(sheet, data, moored[drawn], lines[drawn])
    pull = max(_largest(*mooring_loads), key=lambda step: step.value)
    drawings.section(sheet, data, _largest(leaning_loads, impact_loads), pull)
    sheet.fact(
        build=str(data.build),
        dolphins=data.dolphin_front is not None,
        solid=data.is_solid,
        sea=any(not ship.river for ship in data.ships),
        river=any(ship.river for ship in data.ships),
        bollards=data.bollards is not None,
        line_dolphins=data.line_dolphins is not None,
        shielded=bool(data.quay_height or data.screen),
        rose=data.wind.rose is not None,
        toleranced=len(curves) > 1,
    )


KIND = Kind("Нагрузки от судов на причал", Berth, berth, "sp_38_13330/berth")
