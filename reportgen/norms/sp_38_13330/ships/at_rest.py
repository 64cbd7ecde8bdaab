"""The fleet at the berth: the forces of wind, current and waves, then leaning and the lines."""

from reportgen.core import Omission, Rows, Symbol, Worksheet
from reportgen.norms.berths.loads import Load, show_governing
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import current, drawings, leaning, line_dolphins, mooring, waves, wind
from reportgen.norms.sp_38_13330.ships.fleet import hulls
from reportgen.norms.sp_38_13330.ships.inputs import Berth
from reportgen.norms.sp_38_13330.ships.mooring import N_tot, Q_lines, S_end, S_l, S_n, S_z
from reportgen.norms.sp_38_13330.ships.symbols import C_l, C_n, S, W

Loads = dict[str, list[Load]]

_ONCE_A_YEAR = "по возможностям судна и причала, но повторяемостью не реже одного раза в год"
_RETURN_PERIODS = {  # table 7
    "1": f"ветер, течение и волнение назначают {_ONCE_A_YEAR}",
    "2": "ветер и течение принимают повторяемостью один раз в 50 лет, волнение — один раз в год",
    "3": "ветер, течение и волнение принимают повторяемостью один раз в 10 лет",
    "4": "ветер, течение и волнение принимают повторяемостью один раз в 50 лет",
    "5": "ветер, течение и волнение принимают повторяемостью один раз в 100 лет",
    "6": f"ветер, течение и волнение назначают {_ONCE_A_YEAR}",
    "7": "ветер, течение и волнение принимают повторяемостью один раз в 5–10 лет",
    "8": "ветер, течение и волнение принимают повторяемостью один раз в 50 лет",
}
_FAIR_WEATHER = ("1", "6")
_HIGHEST_UNTESTED_WAVE = 5  # m, by 4.3
NO_MODEL_TESTS = Omission(
    "wave_tests",
    "уточнение волновых нагрузок лабораторными исследованиями",
    "оно требуется для сооружений I класса и при волнах выше 5 м",
    SP_38.clause("4.3"),
)
NO_DYNAMICS = Omission(
    "wave_dynamics",
    "уточнение навала с учётом качки судна",
    "волны выше допускаемых при стоянке, а их сила учтена как статическая",
    SP_38.clause("6.7", place="приложение Л"),
)
_ON_BOLLARD = {
    S: ("Натяжение швартовов на тумбе", "наибольшая сила на тумбу"),
    S_n: ("Поперечная составляющая на тумбе", ""),
    S_l: ("Продольная составляющая на тумбе", ""),
    S_z: ("Вертикальная составляющая на тумбе", ""),
    S_end: ("Сила на концевую тумбу", "наибольшая сила на концевую тумбу"),
}
_ON_LINE_DOLPHIN = {
    line_dolphins.T: ("Сила на швартовный пал", "наибольшая сила на пал"),
    line_dolphins.T_n: ("Поперечная составляющая на пале", ""),
    line_dolphins.T_l: ("Продольная составляющая на пале", ""),
    line_dolphins.T_z: ("Вертикальная составляющая на пале", ""),
}


def _wave_limit(sheet: Worksheet) -> str:
    if sheet[waves.h].value == 0:
        return "отсутствие волн"
    limit, angle = f"волны до {sheet[waves.h]:value}", sheet[waves.wave_angle]
    if angle.value > waves.ABEAM:
        limit += f" с фронтом под углом не менее {angle:value} к диаметральной плоскости судна"
    return limit


def _state_weather(sheet: Worksheet, data: Berth) -> None:
    across = f"{sheet[wind.V_wn]:value} поперёк судна"
    if wind.V_off in sheet:
        across = f"{sheet[wind.V_wn]:value} к причалу, {sheet[wind.V_off]:value} от причала"
    limits = [f"ветер в порывах до {across} и {sheet[wind.V_wl]:value} вдоль судна"]
    if data.wind.speed:
        limits = [f"ветер в порывах до {sheet[wind.V_w]:value}"]
    flows = [
        f"{sheet[speed]:value} {way}"
        for speed, way in ((current.V_cn, "поперёк"), (current.V_cl, "вдоль"))
        if sheet[speed].value > 0
    ]
    limits.append(f"течение до {' и '.join(flows)} судна" if flows else "отсутствие течения")
    limits.append(_wave_limit(sheet))
    text = f"Стоянка рассчитана на {', на '.join(limits)}."
    if data.group in _FAIR_WEATHER:
        text += " В худшую погоду стоянка не допускается."
    sheet.restrict(text, SP_38.clause("6.1", table="7"))


def forces_on_ships(sheet: Worksheet, data: Berth, fleet: Rows) -> Rows:
    """Q and N of the wind, the current and the waves on each ship, and the force that presses it."""
    sheet.remark(
        f"Для группы {data.group} условий стоянки {_RETURN_PERIODS[data.group]}.",
        SP_38.clause("6.1", table="7"),
    )
    wind.design_wind(sheet, data.wind, data.group)
    current.design_current(sheet, data.current, list(data.ships))
    waves.design_waves(sheet, data.waves)
    rows = Rows(sheet, "силы", "Судно", "Силы от ветра, течения и волн")
    for ship in data.ships:
        row = rows.add(ship.name, fleet[ship.name])
        wind.forces(row, ship, data.group)
        current.forces(row, ship)
        leaning.total_force(row, waves.forces(row, ship, data.waves))
    pressed = rows.show(rows.largest(leaning.Q_tot), "наибольшая прижимающая сила")
    rows.summary("Силы от ветра", (wind.xi_n, wind.xi_l, wind.Q_w, wind.N_w), name="wind")
    if data.wind.speed:
        drawings.wind_directions(sheet, pressed)
    if any(sheet[speed].value > 0 for speed in current.STILL):
        columns = [] if current.Q_c in sheet else [current.C_deep, current.C_1, C_n, current.Q_c]
        columns += [] if current.N_c in sheet else [C_l, current.N_c]
        rows.summary("Силы от течения", columns, name="current")
    if sheet[waves.h].value > 0:
        wave_columns = (waves.h_adm, waves.relative_draught, waves.sigma, waves.Q_e, waves.N_e, leaning.Q_tot)
        rows.summary("Допускаемые высоты волн и прижимающие силы", wave_columns, name="waves")
    current.GIVEN_DRAG.question(sheet, list(rows))
    tossed = [row for row in rows if waves.Q_e in row]
    for row in tossed:
        row.omit(NO_DYNAMICS)
    if tossed and (data.grade == "I" or sheet[waves.h].value > _HIGHEST_UNTESTED_WAVE):
        sheet.omit(NO_MODEL_TESTS)
    _state_weather(sheet, data)
    return rows


def lean(sheet: Worksheet, data: Berth, forces: Rows) -> tuple[Rows, Loads]:
    """The leaning of each ship."""
    leaning.take_front(sheet, data.front)
    rows, marks = Rows(sheet, "навал", "Судно", "Навал стоящих судов"), drawings.contact_marks(sheet)
    loads: Loads = {}
    for ship in forces:
        row = rows.add(ship.name, ship)
        if data.dolphin_front:
            leaning.on_dolphins(row, data.dolphin_front)
            step, title = row[leaning.P_dolphin], "Навал при стоянке на пал"
        else:
            leaning.on_wall(row)
            step, title = row[leaning.q], "Навал при стоянке"
        loads[row.name] = [Load(step.symbol.name, title, step, "наибольший навал", levels=marks)]
    show_governing(rows, loads)
    columns = (leaning.l_d, leaning.q, leaning.n_along, leaning.P_fender, leaning.n_p, leaning.P_dolphin)
    rows.summary("Нагрузки от навала стоящих судов", (leaning.Q_tot, *columns))
    if data.dolphin_front:
        leaning.restrict_position(sheet, list(rows))
    return rows, loads


def _take_shielding(sheet: Worksheet, data: Berth) -> None:
    if data.screen:
        sheet.take_all(data.screen)
        if data.quay_height is None:
            sheet.take(None, mooring.UNSHIELDED)
        sheet.restrict(
            f"Препятствия высотой {sheet[wind.H_e]:value} и длиной {sheet[wind.L_e]:value}, закрывающие "
            "судно от ветра, должны сохраняться весь срок службы причала.",
            wind.NET_AREA.source,
        )
    if data.dolphin_front and data.quay_height and data.quay_height.value > 0:
        sheet.depart(
            sheet[wind.h_k],
            "Причал образован палами, а экранирование кордоном учтено как сплошной стенкой; закрывать судно "
            "от ветра может только сплошная часть причала.",
            wind.NET_AREA.source,
        )


def _loads(row: Worksheet, titles: dict[Symbol, tuple[str, str]], suffix: str = "") -> list[Load]:
    marks = (row[mooring.z_head],) if mooring.z_head in row and not suffix else ()
    return [
        Load(symbol.name + suffix, title, row[symbol], reason, levels=marks)
        for symbol, (title, reason) in titles.items()
        if symbol in row
    ]


def _hold_ships(sheet: Worksheet, data: Berth, forces: Rows) -> tuple[Rows, Loads]:
    if data.bollards:
        sheet.take_all(data.bollards)
        if data.bollards.height:
            sheet.compute(mooring.HEAD_LEVEL)
    rows, twins = Rows(sheet, "швартовка", "Судно", "Натяжение швартовов"), hulls(list(data.ships))
    for ship in data.ships:
        row = rows.add(ship.name, forces[ship.name])
        mooring.pull(row, ship)
        if data.bollards:
            mooring.on_bollards(row, ship, data.bollards)
        if mooring.loads_end_bollards(twins[ship.name]):
            row.compute(mooring.ON_END_BOLLARD, because=[ship.fleet, row[W]])
            mooring.check_end_bollard(row)
        if sheet[waves.h].value > 0 and not (data.is_solid or ship.river):
            mooring.question_waves(row, ship)
    loads = {row.name: _loads(row, _ON_BOLLARD) for row in rows}
    show_governing(rows, loads)
    if data.line_dolphins:
        rows.show(rows.largest(Q_lines), "наибольшая отжимающая сила")
    rows.summary("Силы, которые воспринимают швартовы", (wind.A_e, wind.Q_off, Q_lines, N_tot), name="pull")
    if not (data.line_dolphins or any(mooring.S_end in row for row in rows)):
        sheet.remark(
            f"Сила {N_tot} приведена для сведения: на концевые тумбы её передают только морские суда "
            "водоизмещением более 50 тыс. т.",
            SP_38.clause("6.11"),
        )
    if data.bollards:
        columns = (mooring.n, mooring.alpha, mooring.beta, *_ON_BOLLARD, mooring.S_wind)
        rows.summary("Силы на тумбы", (*columns, mooring.STRENGTH, mooring.END_AS_ORDINARY))
        mooring.state_provisos(sheet, list(zip(data.ships, rows, strict=True)))
        mooring.check_spacing(sheet, list(rows))
        if data.length and data.bollards.spacing and not (data.bollards.count or data.dolphin_front):
            mooring.question_room(sheet, list(rows))
    return rows, loads


def moor(sheet: Worksheet, data: Berth, forces: Rows) -> tuple[Rows, list[Loads]]:
    """The pull of each ship on the bollards, and on the mooring dolphins."""
    drawings.line_forces(sheet)
    _take_shielding(sheet, data)
    rows, loads = _hold_ships(sheet, data, forces)
    if data.line_dolphins is None:
        if data.dolphin_front:
            sheet.omit(line_dolphins.NO_LAYOUT)
        return rows, [loads]
    sheet.heading("Швартовные палы")
    dolphins = line_dolphins.on_dolphins(sheet, list(data.line_dolphins), rows)
    return rows, [loads, {row.name: _loads(row, _ON_LINE_DOLPHIN, "_line_dolphin") for row in dolphins}]
