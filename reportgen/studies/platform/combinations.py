"""The chosen norm's combinations, each with a logged multiplier for every action in it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from reportgen.core import Constant, Formula, Rows, Step, Symbol, Worksheet, assumption, mechanics
from reportgen.norms.gost_r_71120 import factors as gost
from reportgen.norms.gost_r_71120.combinations import Load, generate
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST, SECOND
from reportgen.norms.vsn_51_3_85 import factors as vsn
from reportgen.norms.vsn_51_3_85.wave_dynamics import k_d
from reportgen.studies.platform.inputs import VSN
from reportgen.studies.platform.site import BUOYANCY, CURRENT, EARTHQUAKE, WAVES, WIND, Action, Site

k = Symbol("k", "", "множитель нормативной нагрузки в сочетании")
_load, _joint = (
    Symbol("n", "", "коэффициент надёжности по нагрузке"),
    Symbol("n_с", "", "коэффициент сочетания"),
)
MULTIPLIER = Formula(k, _load * _joint, mechanics())
DYNAMIC_MULTIPLIER = Formula(k, _load * _joint * k_d, mechanics())
EXACT_BUOYANCY = Constant(
    vsn.n, 1, assumption("выталкивающей силы нет в таблице 2 ВСН 51.3-85; она принята с коэффициентом 1")
)
IN_FULL = Constant(
    vsn.n_c, 1, assumption("этой нагрузки нет в таблице 3 ВСН 51.3-85; она введена в сочетание А полностью")
)
WHOLE = Constant(
    _joint, 1, mechanics("постоянные, длительные и особые нагрузки входят в сочетание полностью")
)
_PREFIXES = {FIRST: "О", ACCIDENTAL: "С", SECOND: "Д"}


@dataclass
class Combination:
    name: str
    state: str
    multipliers: dict[str, Step] = field(default_factory=dict)  # by the name of the action


def _multiplier(row: Worksheet, action: Action, load: Step, joint: Step) -> Step:
    return row.compute(
        DYNAMIC_MULTIPLIER if action.name == WAVES else MULTIPLIER, {_load: load, _joint: joint}
    )


def _vsn_group(action: Action) -> str:
    return vsn.PERMANENT if action.name == BUOYANCY else vsn.LOAD_TYPES[action.category.vsn or ""].group


def _vsn_factor(row: Worksheet, action: Action, light: bool) -> Step:
    if action.factor or action.category.vsn is None:
        return action.factor or row.constant(EXACT_BUOYANCY)
    return row.pick(vsn.LOW_LOAD_FACTOR if light else vsn.LOAD_FACTOR, action.category.vsn)


def _by_vsn(rows: Rows, site: Site) -> Iterator[Combination]:
    own = [action for action in site.actions.values() if action.with_waves is not None]
    plans: list[tuple[str, str, bool, Action | None]] = [
        ("А", "А", False, None),
        ("Б", "Б", True, None),
        ("Г", "Г", False, None),
    ]
    plans[2:2] = [("В", "В", False, None), ("В′", "В", True, None)] if EARTHQUAKE in site.actions else []
    plans += [(f"А + {extra.name}", "А", False, extra) for extra in own]
    for name, column, light, extra in plans:
        combination, table = (
            Combination(name, ACCIDENTAL if column == "В" else FIRST),
            vsn.COMBINATION_FACTOR[column],
        )
        # The waves' cases already hold the current.
        waves = vsn.WAVE in table.values and not (extra and not extra.with_waves)
        for action in site.actions.values():
            absent = action.name == (CURRENT if waves else WAVES)
            if action is extra or (
                action.with_waves is None and not absent and _vsn_group(action) in table.values
            ):
                row = rows.add(f"{name}: {action.name}")
                joint = row.constant(IN_FULL) if action is extra else row.pick(table, _vsn_group(action))
                combination.multipliers[action.name] = _multiplier(
                    row, action, _vsn_factor(row, action, light), joint
                )
        yield combination


def _gost_load(action: Action) -> Load:
    if action.name == EARTHQUAKE:
        return Load(action.name, gost.ABNORMAL)
    groups = ["море"] * (action.name == WAVES or action.with_waves is False) + ["свои"] * (
        action.with_waves is not None
    )
    return Load.of(action.name, action.category.gost, *groups)


def _gost_factors(row: Worksheet, site: Site, action: Action, state: str, light: bool) -> tuple[Step, Step]:
    duration = _gost_load(action).duration
    if state != FIRST:
        load = row.pick(gost.UNIT_LOAD_FACTOR, state)
    elif action.factor:
        load = action.factor
    elif light and duration == gost.PERMANENT:
        load = row.pick(gost.LEAST_LOAD_FACTOR, action.category.gost)
    else:
        surveyed = site.data.gost.wind.surveyed if site.data.gost and action.name == WIND else False
        load = gost.load_factor(row, action.category.gost, bool(surveyed))
    if duration != gost.SHORT:
        return load, row.constant(WHOLE)
    table = gost.ACCIDENTAL_COMBINATION_FACTOR if state == ACCIDENTAL else gost.BASIC_COMBINATION_FACTOR
    return load, row.pick(table, next(iter(table.values)))


def _by_gost(rows: Rows, site: Site) -> Iterator[Combination]:
    loads = [_gost_load(action) for action in site.actions.values() if action.name != CURRENT]
    for state, prefix in _PREFIXES.items():
        for number, generated in enumerate(generate(loads, state), 1):
            for light in (False, True) if state != SECOND else (False,):
                combination = Combination(f"{prefix}{number}{'′' * light}", state)
                for action in map(site.actions.__getitem__, generated.multipliers(light)):
                    row = rows.add(f"{combination.name}: {action.name}")
                    combination.multipliers[action.name] = _multiplier(
                        row, action, *_gost_factors(row, site, action, state, light)
                    )
                yield combination


def combine(sheet: Worksheet, site: Site, dynamic_factor: Step) -> list[Combination]:
    sheet.bind(k_d, dynamic_factor)
    rows = Rows(sheet, "множители", "Сочетание и нагрузка")
    combinations = list((_by_vsn if site.data.norm == VSN else _by_gost)(rows, site))
    rows.show(next(row for row in rows if row.name.endswith(WAVES)), "нагрузка с коэффициентом динамичности")
    used = [name for name in site.actions if any(name in own.multipliers for own in combinations)]
    for start in range(0, len(combinations), 8):
        shown = combinations[start : start + 8]
        lines = [[name[0].upper() + name[1:], *(own.multipliers.get(name) for own in shown)] for name in used]
        title = f"Множители нормативных нагрузок в сочетаниях {shown[0].name} … {shown[-1].name}"
        sheet.table(f"table_{start // 8 + 1}", title, ["Нагрузка", *(own.name for own in shown)], lines)
    site.causes.append(rows)
    return combinations
