"""`сп38/лёд`: every ice load of section 7 on each structure, and the loads that govern."""

from dataclasses import replace
from typing import NamedTuple

from reportgen.core import Check, Formula, Omission, Options, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.evaluation import TIE
from reportgen.core.functions import greatest
from reportgen.core.markup import listed
from reportgen.core.narration import Cell
from reportgen.core.rows import column_heading
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice import actions, cover, drawings, groups, inputs, jams, ridge, vertical
from reportgen.norms.sp_38_13330.ice.groups import F_h_group, F_v_group
from reportgen.norms.sp_38_13330.ice.inputs import Action, Ice
from reportgen.norms.sp_38_13330.ice.strength import strengths
from reportgen.norms.sp_38_13330.ice.structure import CONE, WALL, F_adm, Structure
from reportgen.norms.sp_38_13330.ice.symbols import GRAVITY, A, F_h, F_v, R_c, V_max, V_min, rho, z
from reportgen.norms.sp_58_13330 import factors
from reportgen.project import Kind

P = Symbol("P", "%", "обеспеченность толщины льда")
F_max = Symbol("F_max", "МН", "наибольшая горизонтальная нагрузка")
z_largest = Symbol("z_F", "м", "отметка приложения наибольшей нагрузки", name="z")
F_vertical = Symbol("F_v,max", "МН", "наибольшая вертикальная нагрузка этого направления", name="F_max")
demand = Symbol("F^γ", "МН", "расчётное значение с учётом ответственности и сочетания", name="demand")

EXCEEDANCE = Options(P, {"I": 0.1, "II": 0.1, "III": 1, "IV": 1}, SP_38.clause("7.8", table="16"))
_IN_TURN = mechanics("воздействия не одновременны")
LARGEST = {load: Formula(F_max, greatest(load), _IN_TURN) for load in (F_h, F_h_group)}
ITS_LEVEL = Formula(z_largest, z, mechanics())
MAGNITUDE = {load: Formula(F_vertical, abs(load), mechanics()) for load in (F_v, F_v_group)}
CAPACITY = Check(
    "capacity", "несущая способность при ледовой нагрузке", demand <= F_adm, factors.SP_58.clause("8.17")
)
NO_CAPACITY = Omission(
    "ice_capacity",
    "прочность и устойчивость сооружения при ледовых нагрузках",
    "его несущая способность не задана, и нагрузки не переданы в другой расчёт",
    factors.SP_58.clause("8.17"),
)
NO_VERTICAL_CAPACITY = Omission(
    "ice_vertical_capacity",
    "прочность и устойчивость сооружения при вертикальной ледовой нагрузке",
    "она не сравнена с несущей способностью и не передана в другой расчёт",
    factors.SP_58.clause("8.17"),
)
NO_MODEL_TESTS = Omission(
    "ice_tests",
    "уточнение ледовых нагрузок лабораторными исследованиями",
    "оно требуется для сооружений I класса",
    SP_38.clause("4.3"),
)
_LIMITED_BY_AREA = (vertical.F_cp, vertical.F_cw, cover.F_s)
_DIRECTIONS = {"вниз": 1, "вверх": -1}
_ALL_SHOWN = 4  # structures; of more, the note works the most loaded one of each type


class Loaded(NamedTuple):
    """A structure with the working of each action on it."""

    structure: Structure
    row: Worksheet
    parts: dict[Action, Worksheet]


def _take_site(sheet: Worksheet, data: Ice) -> None:
    sheet.take_all(data)
    for group in (data.leaning, data.expansion, data.adfreeze, data.jam, data.slush, data.ridge):
        if group:
            sheet.take_all(group)
    sheet.heading("Коэффициенты надёжности и постоянные")
    sheet.pick(EXCEEDANCE, data.grade)
    factors.take_factors(sheet, data, factors.ICE)
    types = {structure.type for structure in data.structures}
    if data.leaning or data.adfreeze or data.ridge or CONE in types:
        sheet.constant(GRAVITY)
    if data.span:
        sheet.compute(vertical.FIELD_BY_SPAN)


def _say_what_is_left_out(sheet: Worksheet, data: Ice) -> None:
    ruled_out = []
    for action in inputs.SITE_ACTIONS:
        if data.has(action) or (data.tidal and action in inputs.NOT_IN_TIDES):
            continue
        if data.rules_out(action):
            ruled_out.append(action.genitive)
        else:
            sheet.omit(action.omission)
    if data.grade == "I":
        sheet.omit(NO_MODEL_TESTS)
    if ruled_out:
        sheet.restrict(
            f"По исходным данным на площадке не бывает {', '.join(ruled_out)}; эти нагрузки не определялись.",
            SP_38.clause("7.2"),
        )
    if data.tidal:
        sheet.remark(
            "В приливном море нагрузки от температурного расширения и примерзания льда не учитываются.",
            SP_38.clause("7.22, 7.23"),
        )


def _common_working(sheet: Worksheet, data: Ice) -> None:
    """What does not depend on the structure."""
    if data.makeup:
        sheet.heading("Прочность льда")
        strengths(sheet, data.makeup, data.grade)
    if data.leaning:
        sheet.heading("Давление течения и ветра на остановившееся поле")
        cover.driving_pressures(sheet, data.leaning)
    if data.expansion:
        sheet.heading("Температурное расширение ледяного покрова")
        cover.expansion_per_metre(sheet, data.expansion)
    if data.adfreeze and any(structure.is_extended for structure in data.structures):
        sheet.heading("Примёрзший ледяной покров")
        cover.adfreeze_per_metre(sheet, data.adfreeze, data.makeup)
    elif data.adfreeze and cover.h_0 in sheet:
        sheet.remark("Нагрузка от примёрзшего льда на опору от изменения уровня воды не зависит.")
    sheet.heading("Нагрузки на сооружения")
    if data.jam:
        jams.jam_mass(sheet, data.jam)
    if data.slush:
        jams.slush_mass(sheet, data.slush)
    if data.ridge:
        ridge.ridge_body(sheet, data.ridge)


def _loads(loaded: Loaded, load: Symbol) -> list[tuple[Action, Step]]:
    """F_h or F_v of each action that has it, the largest in magnitude first."""
    found = [(action, groups.on_whole(part, load)) for action, part in loaded.parts.items()]
    return sorted(((action, step) for action, step in found if step), key=lambda pair: -abs(pair[1].value))


def _vertical_lines(loaded: Loaded) -> list[list[Cell]]:
    """Log the design values of the largest loads down and up. Frozen ice pulls both ways."""
    lines: list[list[Cell]] = []
    for direction, sign in _DIRECTIONS.items():
        for action, force in _loads(loaded, F_v):
            if action is inputs.ADFREEZE or sign * force.value > 0:
                part = loaded.row.part(
                    direction,
                    f"Нагрузка, направленная {direction}, на сооружение «{loaded.row.name}»",
                    aside=True,
                )
                size = part.compute(MAGNITUDE[force.symbol], {force.symbol: force})
                title = f"вертикальная, {direction}: {action.title}"
                lines.append([loaded.row.name, title, size, *factors.factored(part, size), None])
                break
    return lines


def _omit_unless_linked(row: Worksheet, omission: Omission, loads: list[Step]) -> None:
    """Each structure has an omission of its own, so that a link to one does not lift it for the others."""
    row.omit(replace(omission, name=f"{omission.name}_{row.name}"), unless_used=loads)


def _carrying_vertical(loaded: Loaded) -> list[Step]:
    """The values that stand for the largest vertical load, on one pier or on the group."""
    action, force = _loads(loaded, F_v)[0]
    directions = tuple(f"{loaded.row.path}/{direction}/" for direction in _DIRECTIONS)
    design = [step for step in loaded.row.steps() if step.id.startswith(directions)]
    return [loaded.parts[action][F_v], force, *(step for step in design if step.value >= abs(force.value))]


def _governing(sheet: Worksheet, loaded: Loaded) -> list[list[Cell]]:
    """Log the largest loads with their design values, and give their lines of the main table."""
    structure, row, parts = loaded
    action, force = _loads(loaded, F_h)[0]
    for other, part in parts.items():
        if other not in (action, inputs.FIELD):
            part.aside = True
            part.title += f" у сооружения «{row.name}»"  # in the annex it stands apart from its structure
    row.heading("Наибольшая горизонтальная нагрузка")
    largest = row.compute(LARGEST[force.symbol], over=[part for part in parts.values() if F_h in part])
    level = row.compute(ITS_LEVEL, {z: parts[action][z]}, because=[largest])
    factored = factors.factored(row.part("горизонтальная"), largest)
    sheet.result(largest, f"{structure.name}: нормативная горизонтальная нагрузка", action.title)
    lines: list[list[Cell]] = [[structure.name, f"горизонтальная: {action.title}", largest, *factored, level]]
    if structure.capacity:
        row.check(CAPACITY, {demand: factored.demand})
    vertical_lines = _vertical_lines(loaded)
    # A link to a lesser load checks nothing.
    if not structure.capacity:
        _omit_unless_linked(row, NO_CAPACITY, [parts[action][F_h], force, largest, *factored])
    if vertical_lines:
        _omit_unless_linked(row, NO_VERTICAL_CAPACITY, _carrying_vertical(loaded))
    return lines + vertical_lines


def _tabulate_actions(sheet: Worksheet, structures: list[Loaded]) -> None:
    parts = [(row.name, action, part) for _, row, parts in structures for action, part in parts.items()]
    columns = [
        symbol
        for symbol in (F_h, z, F_v, cover.M, F_h_group, F_v_group)
        if any(symbol in part.values for _, _, part in parts)
    ]
    sheet.table(
        "actions",
        "Нормативные нагрузки от каждого воздействия",
        ["Сооружение", "Воздействие", *map(column_heading, columns)],
        [[name, action.title, *map(part.values.get, columns)] for name, action, part in parts],
    )


def _shown(structures: list[Loaded]) -> list[Loaded]:
    if len(structures) <= _ALL_SHOWN:
        return structures
    ranked = sorted(structures, key=lambda loaded: (loaded.row[F_max].value, loaded.row.name))
    return list({loaded.structure.type: loaded for loaded in ranked}.values())


def _illustrate(sheet: Worksheet, rows: Rows, structures: list[Loaded]) -> None:
    for structure, row, parts in _shown(structures):
        rows.show(row, "" if len(structures) <= _ALL_SHOWN else "наибольшая нагрузка для своего типа")
        loaded = "одну опору группы" if structure.count else "сооружение"
        sheet.figure(
            f"levels_{row.name}",
            f"Схема нормативных горизонтальных нагрузок на {loaded} «{row.name}»",
            drawings.elevation(structure, row, parts),
            overview=True,
        )
        if structure.is_vertical:
            field = parts[inputs.FIELD]
            plot = vertical.speed_plot(field, actions.face_of(structure))
            field.figure("speeds", f"Зависимость нагрузки на {loaded} «{row.name}» от скорости поля", plot)


def _set_aside_unneeded(sheet: Worksheet, data: Ice) -> None:
    """Every project gives these, yet the formulas of some faces do without them."""
    required = {"density": rho, "slowest": V_min, "fastest": V_max}
    idle = {name: symbol for name, symbol in required.items() if not sheet.values[symbol].consulted}
    if idle:
        data.set_aside(*idle)
        titles = ", ".join(symbol.title for symbol in idle.values())
        sheet.remark(f"Для этих сооружений на нагрузку не влияют следующие исходные данные: {titles}.")


def _question_field_area(sheet: Worksheet, data: Ice, structures: list[Loaded]) -> None:
    """A field below 3·b², the norm's own size, takes off nearly all the load if it can be stopped."""
    given = data.area or data.span
    wider = [
        f"«{row.name}»"
        for structure, row, parts in structures
        if given
        and any(force in part for part in parts.values() for force in _LIMITED_BY_AREA)
        and sheet[A].value < 3 * structure.width.value**2 * (1 - TIE)
    ]
    if given and wider:
        text = (
            f"Площадь ледяного поля {sheet[A]} меньше утроенного квадрата ширины сооружения "
            f"({listed(sorted(wider))}), принимаемого без наблюдений."
        )
        sheet.depart(given, text, vertical.FIELD_BY_WIDTH.source)


def _cautions(sheet: Worksheet, data: Ice) -> None:
    if walls := sorted(f"«{row.name}»" for row in data.structures if row.type == WALL):
        sheet.restrict(
            f"Протяжённое сооружение ({listed(walls)}) должно препятствовать проходу ледяных полей через "
            "свой створ; если лёд его обтекает, нагрузку определяют как на опору, и она может быть больше.",
            SP_38.clause("7.8", place="примечание 2"),
        )
    if sheet.journal.facts.get("slowest_governs"):
        gain = sheet.journal.steps.get(sheet.journal.facts.get("slower_gain", ""))
        figure = f": от ровного поля — на величину до {gain:value}" if gain else ""
        sheet.restrict(
            f"Поле подходит со скоростью не ниже {sheet[V_min]}; у более медленного поля лёд прочнее, и "
            f"нагрузка может быть больше{figure}.",
            SP_38.clause("7.8", table="19"),
        )
    if sheet.journal.facts.get("field_by_width"):
        sheet.warn(
            "Площадь ледяного поля не задана и принята равной утроенному квадрату ширины сооружения; поле "
            "большей площади может дать большую нагрузку.",
            SP_38.clause("7.8"),
        )


def ice_loads(sheet: Worksheet, data: Ice) -> None:
    _take_site(sheet, data)
    _common_working(sheet, data)
    _say_what_is_left_out(sheet, data)
    rows = Rows(sheet, "сооружения", "Сооружение", "Сооружения")
    structures, lines = [], []
    for structure in data.structures:
        row = rows.add(structure.name)
        row.take_all(structure)
        structures.append(Loaded(structure, row, actions.work(row, data, structure)))
        lines += _governing(sheet, structures[-1])
    _illustrate(sheet, rows, structures)
    sheet.heading("Сводка нагрузок")
    _tabulate_actions(sheet, structures)
    header = ["Сооружение", "Нагрузка", "Нормативная, МН", "Расчётная, МН"]
    header += [f"С учётом {factors.gamma_n} и {factors.gamma_lc}, МН", "Отметка, м"]
    sheet.table("loads", "Наибольшие ледовые нагрузки", header, lines, main=True)
    _set_aside_unneeded(sheet, data)
    _question_field_area(sheet, data, structures)
    _cautions(sheet, data)
    sheet.fact(
        R_c=sheet[R_c],
        names=[row.name for row in rows],
        has_vertical=any(structure.is_vertical for structure in data.structures),
        has_groups=any(structure.count for structure in data.structures),
        has_ridge=data.ridge is not None,
    )


KIND = Kind("Ледовые нагрузки", Ice, ice_loads, "sp_38_13330/ice")
