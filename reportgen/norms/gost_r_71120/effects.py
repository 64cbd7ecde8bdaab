"""The governing combination for each effect of the loads: (7.2), (9.1) and (9.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.core import Constant, Formula, Rows, Symbol, Worksheet, mechanics
from reportgen.core.errors import Unreadable
from reportgen.core.functions import total
from reportgen.core.narration import Cell
from reportgen.norms.gost_r_71120 import factors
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
from reportgen.project import (
    Choice,
    Fault,
    Flag,
    Kind,
    Label,
    Model,
    Name,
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
        {own: Constant(own, 0, mechanics("таких нагрузок в сочетании нет")) for own in (F_d, F_l, F_t, F_t1)},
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
    Fx = optional(Number("Fx", EFFECTS["Fx"].normative, sign="any"))
    Fy = optional(Number("Fy", EFFECTS["Fy"].normative, sign="any"))
    Fz = optional(Number("Fz", EFFECTS["Fz"].normative, sign="any"))
    Mx = optional(Number("Mx", EFFECTS["Mx"].normative, sign="any"))
    My = optional(Number("My", EFFECTS["My"].normative, sign="any"))
    Mz = optional(Number("Mz", EFFECTS["Mz"].normative, sign="any"))
    stress = optional(Number("напряжение", EFFECTS["stress"].normative, sign="any"))
    displacement = optional(Number("перемещение", EFFECTS["displacement"].normative, sign="any"))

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
        if all(getattr(self, name) is None for name in EFFECTS):
            keys = ", ".join(self.fields[name].key for name in EFFECTS)
            yield Fault(f"задайте хотя бы один эффект нагрузки: {keys}", self.origin)


class Loading(Model):
    surveyed = factors.surveyed_site()
    states = optional(
        Several(Choice("предельные_состояния", "предельное состояние", _STATES, synonyms=STATE_SYNONYMS))
    )
    loads = Table("нагрузки", "нормативные нагрузки и их эффекты", LoadRow)

    def validate(self) -> Iterator[Fault]:
        if ACCIDENTAL in (self.states or ()) and all(load.duration != ABNORMAL for load in self.loads):
            yield self.fault(
                "states", "для особого сочетания нужна хотя бы одна нагрузка со статьёй «особая»"
            )
        durations: dict[str, str] = {}
        permanent: dict[str, bool] = {}
        for load in self.loads:
            if load.action and durations.setdefault(load.action, load.duration) != load.duration:
                yield load.fault("action", f"в воздействии «{load.action}» нагрузки разной продолжительности")
            for group in sorted(load.group_names):
                if permanent.setdefault(group, load.duration == PERMANENT) != (load.duration == PERMANENT):
                    yield load.fault("groups", f"в группе «{group}» временная нагрузка исключает постоянную")


def _take_load(row: Worksheet, load: LoadRow, loading: Loading, used: Sequence[str]) -> Load:
    row.take_all(load)
    for name in used:
        if getattr(load, name) is None:
            row.take(None, EFFECTS[name].zero)
    if load.item in ITEMS:
        surveyed = load.item not in _TABULATED and loading.surveyed
        factors.load_factor(row, load.item, surveyed if load.surveyed is None else load.surveyed)
        if load.duration == PERMANENT:
            row.pick(factors.LEAST_LOAD_FACTOR, load.item)
    usual, least = (row[own].value if own in row else 1.0 for own in (gamma_f, gamma_f_min))
    return Load(load.name, load.duration, usual, least, load.group_names, load.action or "")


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
        term.bind(gamma_f, row[gamma_f_min if helps else gamma_f] if state == FIRST else case[gamma_f])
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


def _state(sheet: Worksheet, state: str, listed: Sequence[Load], loads: Rows, used: Sequence[str]) -> None:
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


def combine(sheet: Worksheet, loading: Loading) -> None:
    sheet.take_all(loading)
    used = [name for name in EFFECTS if any(getattr(load, name) for load in loading.loads)]
    loads = Rows(sheet, "нагрузки", "Нагрузка", "Нормативные нагрузки")
    listed = [_take_load(loads.add(load.name), load, loading, used) for load in loading.loads]
    loads.summary(
        "Коэффициенты надёжности для первой группы предельных состояний и источники нагрузок",
        [
            ("Вид", {load.name: load.duration for load in listed}),
            gamma_f,
            gamma_f_min,
            ("Источник", {load.name: load.source for load in loading.loads}),
        ],
    )
    abnormal = any(load.duration == ABNORMAL for load in listed)
    wanted: Sequence[str] = loading.states or [FIRST, SECOND, *([ACCIDENTAL] if abnormal else [])]
    states = [state for state in _STATES if state in wanted]
    for state in states:
        _state(sheet, state, listed, loads, used)
    first = f"{sheet.path}/{_STATES[states[0]][0]}/эффекты"
    keys = [LoadRow.fields[name].key for name in used]
    sheet.fact(
        accidental=ACCIDENTAL in states,
        state=_IN_TITLES[states[0]],
        tabulated=bool(loading.surveyed) and any(load.item in _TABULATED for load in loading.loads),
        effects=[EFFECTS[name].normative.text for name in used],
        largest=[f"{first}/{key}_max/F" for key in keys],
        least=[f"{first}/{key}_min/F" for key in keys],
    )


KIND = Kind("Сочетания нагрузок", Loading, combine, "gost_r_71120/effects")
