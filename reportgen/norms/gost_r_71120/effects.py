"""The governing combination for each effect of the loads: (7.2), (9.1) and (9.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.core import Constant, Formula, Given, Omission, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.errors import Unreadable
from reportgen.core.functions import total
from reportgen.core.narration import Cell
from reportgen.norms.gost_r_71120 import coverage, factors, icing, weights, wind_profile
from reportgen.norms.gost_r_71120.combinations import Load, generate, governing
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.factors import (
    ABNORMAL,
    ITEM_CODES,
    ITEMS,
    LONG,
    PERMANENT,
    SHORT,
    gamma_f,
    gamma_f_min,
    gamma_t,
    gamma_t1,
)
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST, SECOND, STATE_SYNONYMS
from reportgen.norms.gost_r_71120.wording import quoted, warn_unused
from reportgen.project import (
    Choice,
    Fault,
    Flag,
    Kind,
    Label,
    Model,
    Name,
    Names,
    Number,
    Several,
    Table,
    Text,
    optional,
)

_DESIGN_LOAD = GOST.clause("7.2.1", formula="7.2")
_ELSEWHERE = (
    "волны и течение",
    "лёд",
    "суда",
    "вертолёт",
    ABNORMAL,
)  # the norm leaves these to other documents
# The norm has tables of its own for these two, so a surveyed site does not mean that they were surveyed.
_TABULATED = ("обледенение", "снег")
_IN_TITLES = {
    FIRST: "для первой группы предельных состояний",
    SECOND: "для второй группы предельных состояний",
    ACCIDENTAL: "для особого предельного состояния",
}
_STATES = {
    FIRST: ("первая", "Основные сочетания, первая группа предельных состояний"),
    SECOND: ("вторая", "Основные сочетания, вторая группа предельных состояний"),
    ACCIDENTAL: ("особое", "Особые сочетания"),
}
LEFT_OUT = Omission(
    "accidental_loads",
    "действие особых нагрузок",
    "они заданы, но особого состояния нет среди выбранных предельных состояний",
    GOST.clause("9.5"),
    project_wide=True,
)
_HULL = ITEMS["корпус металлический"]  # nothing that table 8.5 allows to vary has factors closer to 1
_FROM_SCHEDULE = (weights.gamma_G, weights.gamma_G_min, weights.gamma_P)


@dataclass(frozen=True)
class Effect:
    """The symbols and formulas of one force, moment, stress or displacement."""

    normative: Symbol
    zero: Constant
    sums: dict[str, Formula]
    leading: Formula
    absent: dict[Symbol, Constant]
    basic: Formula
    accidental: Formula


def _effect(text: str, unit: str, title: str) -> Effect:
    def symbol(mark: str, meaning: str, name: str) -> Symbol:
        return Symbol(f"F_{mark}", unit, meaning, name=name, digits=4)

    F_n = Symbol(text, unit, f"{title} от нормативной нагрузки")
    F_d, F_l = (
        symbol("d", "вклад постоянных нагрузок", "F_d"),
        symbol("l", "вклад длительных нагрузок", "F_l"),
    )
    F_t, F_S = (
        symbol("t", "вклад кратковременных нагрузок", "F_t"),
        symbol("S", "вклад особой нагрузки", "F_S"),
    )
    F_t1 = symbol("t,1", "вклад основной кратковременной нагрузки", "F_t1")
    F_sum = symbol("Σ", "суммарное воздействие", "F")
    design = total(gamma_f * F_n)
    return Effect(
        F_n,
        Constant(F_n, 0, mechanics("пустая ячейка означает, что нагрузка этого эффекта не вызывает")),
        {
            PERMANENT: Formula(F_d, design, _DESIGN_LOAD),
            LONG: Formula(F_l, design, _DESIGN_LOAD),
            SHORT: Formula(F_t, design, _DESIGN_LOAD),
            ABNORMAL: Formula(F_S, design, _DESIGN_LOAD),
        },
        Formula(F_t1, design, _DESIGN_LOAD),
        {
            term: Constant(term, 0, mechanics("таких нагрузок в сочетании нет"))
            for term in (F_d, F_l, F_t, F_t1)
        },
        Formula(F_sum, F_d + F_l + gamma_t * F_t, GOST.clause("9.4", formula="9.1")),
        Formula(F_sum, F_d + F_S + F_l + gamma_t1 * F_t1, GOST.clause("9.5", formula="9.2")),
    )


EFFECTS = {
    "Fx": _effect("F_x", "кН", "сила вдоль оси x"),
    "Fy": _effect("F_y", "кН", "сила вдоль оси y"),
    "Fz": _effect("F_z", "кН", "вертикальная сила"),
    "Mx": _effect("M_x", "кН·м", "момент относительно оси x"),
    "My": _effect("M_y", "кН·м", "момент относительно оси y"),
    "Mz": _effect("M_z", "кН·м", "момент относительно оси z"),
    "stress": _effect("σ", "МПа", "напряжение"),
    "displacement": _effect("s", "мм", "перемещение"),
}


class LoadRow(Model):
    name = Name("нагрузка", "название нагрузки")
    item = Choice(
        "статья", "статья таблицы 8.5", (*ITEMS, PERMANENT, LONG, SHORT, ABNORMAL), synonyms=ITEM_CODES
    )
    factor = optional(Number("коэффициент", gamma_f, within=(1, 3)))
    least_factor = optional(Number("пониженный_коэффициент", gamma_f_min, sign="positive", within=(0, 1)))
    surveyed = optional(Flag("по_изысканиям", "нагрузка определена по изысканиям"))
    groups = optional(Label("группа", "группы взаимоисключения"))
    action = optional(Label("воздействие", "общее воздействие"))
    source = optional(Text("источник", "документ или расчёт, по которому определена нагрузка"))
    Fx = optional(Number("Fx", EFFECTS["Fx"].normative, sign="any", load=True))
    Fy = optional(Number("Fy", EFFECTS["Fy"].normative, sign="any", load=True))
    Fz = optional(Number("Fz", EFFECTS["Fz"].normative, sign="any", load=True))
    Mx = optional(Number("Mx", EFFECTS["Mx"].normative, sign="any", load=True))
    My = optional(Number("My", EFFECTS["My"].normative, sign="any", load=True))
    Mz = optional(Number("Mz", EFFECTS["Mz"].normative, sign="any", load=True))
    stress = optional(Number("напряжение", EFFECTS["stress"].normative, sign="any", load=True))
    displacement = optional(Number("перемещение", EFFECTS["displacement"].normative, sign="any", load=True))

    @property
    def duration(self) -> str:
        return ITEMS[self.item].duration if self.item in ITEMS else str(self.item)

    @property
    def group_names(self) -> frozenset[str]:
        return frozenset(filter(None, map(str.strip, (self.groups or "").replace(";", ",").split(","))))

    def validate(self) -> Iterator[Fault]:
        if self.item in ITEMS or self.item == ABNORMAL:
            yield from self.forbids("при коэффициенте, который задан стандартом,", "factor", "least_factor")
        elif self.item == PERMANENT:
            yield from self.needs("для нагрузки вне таблицы 8.5", "factor", "least_factor")
        else:
            yield from self.needs("для нагрузки вне таблицы 8.5", "factor")
            yield from self.forbids("для временной нагрузки", "least_factor")
        if self.item not in ITEMS:
            yield from self.forbids("для нагрузки вне таблицы 8.5", "surveyed")
        if self.item in _ELSEWHERE:
            yield from self.needs("для нагрузки, которую стандарт относит к другим документам,", "source")


class Loading(Model):
    surveyed = factors.surveyed_site()
    states = optional(
        Several(Choice("предельные_состояния", "предельное состояние", _STATES, synonyms=STATE_SYNONYMS))
    )
    loads = Table("нагрузки", "нормативные нагрузки и их эффекты", LoadRow)

    def ties(self) -> Iterator[tuple[frozenset[str], str]]:
        """The groups and the action of each load, each under the spelling in which it was first met."""
        groups, actions = Names(), Names()
        for load in self.loads:
            action = actions.gather(load.action) if load.action else ""
            yield frozenset(map(groups.gather, sorted(load.group_names))), action

    def validate(self) -> Iterator[Fault]:
        if ACCIDENTAL in (self.states or ()) and all(load.duration != ABNORMAL for load in self.loads):
            yield self.fault(
                "states", "для особого сочетания нужна хотя бы одна нагрузка со статьёй «особая»"
            )
        durations: dict[str, str] = {}
        permanent: dict[str, bool] = {}
        for load, (groups, action) in zip(self.loads, self.ties(), strict=True):
            if action and durations.setdefault(action, load.duration) != load.duration:
                yield load.fault("action", f"в воздействии «{action}» нагрузки разной продолжительности")
            for group in sorted(groups):
                if permanent.setdefault(group, load.duration == PERMANENT) != (load.duration == PERMANENT):
                    yield load.fault("groups", f"в группе «{group}» временная нагрузка исключает постоянную")


def _rests_on_defaults(result: Step) -> bool:
    """Whether a load was found from the wind or the icing that the norm sets for a site with no surveys."""
    queue, met = [result], {result}
    for step in queue:
        if step.kind == "constant" and step.symbol is wind_profile.w_10:
            return True
        if step.kind == "lookup" and step.symbol in {icing.m_0, icing.m_a}:
            return True
        fresh = {cited for _, cited in step.arguments} - met
        met |= fresh
        queue += fresh
    return False


def _tabulated_factor(row: Worksheet, load: LoadRow, loading: Loading) -> None:
    item, surveyed = ITEMS[load.item], load.surveyed
    if item.surveyed == item.usual:
        factors.load_factor(row, load.item)
        if surveyed:
            warn_unused(row, load, "surveyed", "коэффициент этой статьи от изысканий не зависит")
        return
    if surveyed is None and load.item not in _TABULATED:
        surveyed = loading.surveyed
    factors.load_factor(row, load.item, False if surveyed is None else surveyed)
    links = (given.link for given in load.givens() if isinstance(given, Given) and given.link)
    if surveyed and any(map(_rests_on_defaults, links)):
        row.depart(
            surveyed,
            "Коэффициент надёжности снижен как при наличии изысканий, а сама нагрузка найдена по значениям, "
            "которые стандарт назначает без них.",
            factors.LOAD_FACTOR.source,
        )


def _vet_typed_factors(row: Worksheet, load: LoadRow) -> None:
    for given in (load.factor, load.least_factor):
        if given is None or (given.link and given.link.symbol in set(_FROM_SCHEDULE)):
            continue
        if _HULL.least < given.value < _HULL.usual:
            row.depart(
                given,
                f"Заданный {given.symbol.title} ближе к единице, чем у веса металлического корпуса "
                "(1,05 и 0,95); такие значения таблица 8.5 допускает только для названных в ней нагрузок.",
                factors.LOAD_FACTOR.source,
            )


def _take_load(row: Worksheet, load: LoadRow, loading: Loading, used: Sequence[str]) -> Load:
    row.take_all(load)
    for name in used:
        if getattr(load, name) is None:
            row.take(None, EFFECTS[name].zero)
    if load.item in ITEMS:
        _tabulated_factor(row, load, loading)
        if load.duration == PERMANENT:
            row.pick(factors.LEAST_LOAD_FACTOR, load.item)
    else:
        _vet_typed_factors(row, load)
    usual, least = (row[symbol].value if symbol in row else 1.0 for symbol in (gamma_f, gamma_f_min))
    return Load(load.name, load.duration, usual, least, item=str(load.item) if load.item in ITEMS else "")


def _describe_ties(sheet: Worksheet, loads: Sequence[Load]) -> None:
    """Say how the names were gathered. One that ties nothing is probably misspelt."""
    for group in sorted({group for load in loads for group in load.groups}):
        members = [load for load in loads if group in load.groups]
        names, actions = [load.name for load in members], {load.action for load in members}
        if len(members) == 1 or (len(actions) == 1 and members[0].action):
            sheet.warn(f"Группа «{group}» ничего не исключает: в ней только {quoted(names)}.")
        else:
            sheet.remark(f"Взаимоисключающие нагрузки группы «{group}»: {quoted(names)}.")
    for action in sorted({load.action for load in loads if load.action}):
        names = [load.name for load in loads if load.action == action]
        if len(names) == 1:
            sheet.warn(f"Воздействие «{action}» ничего не связывает: в нём только {quoted(names)}.")
        else:
            sheet.remark(f"Совместные нагрузки воздействия «{action}»: {quoted(names)}.")


def _combine(
    case: Worksheet, effect: Effect, state: str, present: Sequence[Load], loads: Rows, sign: int
) -> dict[str, Cell]:
    """Log one combination; returns the load factor of each load in it."""
    terms: dict[str, list[Worksheet]] = {duration: [] for duration in effect.sums}
    applied: dict[str, Cell] = {}
    for load in present:
        row = loads[load.name]
        helps = load.duration == PERMANENT and sign * row[effect.normative].value < 0
        term = Worksheet(row.path, row.journal, [row])
        if state == FIRST:
            term.bind(gamma_f, row[gamma_f_min if helps else gamma_f])
        else:
            term.bind(gamma_f, case[gamma_f])
        terms[load.duration].append(term)
        applied[load.name] = term[gamma_f]
    # The choice of loads rests on the whole table, not only on those that ended up in the sum.
    because = [
        step
        for row in loads
        for step in row.steps()
        if step.symbol.text == "" or step.symbol is effect.normative
    ]
    for duration in (PERMANENT, ABNORMAL, LONG, SHORT) if state == ACCIDENTAL else (PERMANENT, LONG, SHORT):
        formula = effect.leading if (state, duration) == (ACCIDENTAL, SHORT) else effect.sums[duration]
        if terms[duration]:
            case.compute(formula, over=terms[duration])
        else:
            case.constant(effect.absent[formula.result])
    case.compute(effect.accidental if state == ACCIDENTAL else effect.basic, because=because)
    return applied


def _state(sheet: Worksheet, state: str, listed: Sequence[Load], loads: Rows, used: Sequence[str]) -> Rows:
    part = sheet.part(*_STATES[state])
    try:
        combinations = generate(listed, state)
    except Unreadable as error:
        sheet.refuse(str(error))
    if state != FIRST:
        part.pick(factors.UNIT_LOAD_FACTOR, state)
    options = (
        factors.ACCIDENTAL_COMBINATION_FACTOR if state == ACCIDENTAL else factors.BASIC_COMBINATION_FACTOR
    )
    part.pick(options, next(iter(options.values)))
    part.remark(f"Число рассмотренных наборов совместимых нагрузок — {len(combinations)}.")
    cases = Rows(part, "эффекты", "Эффект")
    columns: list[tuple[str, dict[str, Cell]]] = []
    results: list[list[Cell]] = []
    terms: dict[str, int] = {}
    for name in used:
        effect = EFFECTS[name]
        line: list[Cell] = [f"{effect.normative}, {effect.normative.unit}"]
        for sign, end in ((1, "max"), (-1, "min")):
            values = {row.name: sign * row[effect.normative].value for row in loads}
            case = cases.add(f"{LoadRow.fields[name].key}_{end}")
            applied = _combine(case, effect, state, governing(combinations, values), loads, sign)
            columns.append((f"{effect.normative} {end}", applied))
            terms[case.name] = sum(values[load] != 0 for load in applied)
            line.append(case[effect.basic.result])
        results.append(line)
    cases.show(cases[max(terms, key=terms.__getitem__)], "сочетание с наибольшим числом нагрузок")
    part.table(
        "composition",
        f"Состав определяющих сочетаний и коэффициенты {gamma_f} {_IN_TITLES[state]}",
        ["Нагрузка", *(heading for heading, _ in columns)],
        (
            [row.name, *(applied.get(row.name) for _, applied in columns)]
            for row in loads
            if any(row.name in applied for _, applied in columns)
        ),
    )
    part.table(
        "extremes",
        f"Суммарные воздействия {_IN_TITLES[state]}",
        ["Эффект", "Наибольшее значение", "Наименьшее значение"],
        results,
    )
    return cases


def combine(sheet: Worksheet, loading: Loading) -> None:
    sheet.take_all(loading)
    used = [name for name in EFFECTS if any(getattr(load, name) for load in loading.loads)]
    loads = Rows(sheet, "нагрузки", "Нагрузка", "Нормативные нагрузки")
    listed = [
        replace(_take_load(loads.add(load.name), load, loading, used), groups=groups, action=action)
        for load, (groups, action) in zip(loading.loads, loading.ties(), strict=True)
    ]
    loads.summary(
        "Коэффициенты надёжности для первой группы предельных состояний и источники нагрузок",
        [
            ("Вид", {load.name: load.duration for load in listed}),
            gamma_f,
            gamma_f_min,
            ("Источник", {load.name: load.source for load in loading.loads}),
        ],
    )
    _describe_ties(sheet, listed)
    abnormal = [load.name for load in listed if load.duration == ABNORMAL]
    possible = [FIRST, SECOND, ACCIDENTAL] if abnormal else [FIRST, SECOND]
    wanted: Sequence[str] = loading.states or possible
    states = [state for state in _STATES if state in wanted]
    for state in states:
        cases = _state(sheet, state, listed, loads, used)
        if state == ACCIDENTAL:
            sheet.omit(coverage.ACCIDENTAL_COMBINATIONS, unless_used=cases.steps())
    for name in abnormal:
        coverage.cover_or_omit(loads[name], LEFT_OUT, checked=ACCIDENTAL in states)
    first = f"{sheet.path}/{_STATES[states[0]][0]}/эффекты"
    keys = [LoadRow.fields[name].key for name in used]
    sheet.fact(
        accidental=ACCIDENTAL in states,
        state=_IN_TITLES[states[0]],
        tabulated=any(load.item in _TABULATED for load in loading.loads) and bool(loading.surveyed),
        effects=[EFFECTS[name].normative.text for name in used],
        largest=[f"{first}/{key}_max/F" for key in keys],
        least=[f"{first}/{key}_min/F" for key in keys],
    )


KIND = Kind("Сочетания нагрузок", Loading, combine, "gost_r_71120/effects")
