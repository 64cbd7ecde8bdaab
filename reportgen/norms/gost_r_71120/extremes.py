"""The largest and the least value of each effect of the loads in one limit state: (7.2), (9.1) and (9.2)."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.core import Constant, Formula, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.errors import Unreadable
from reportgen.core.functions import total
from reportgen.core.narration import Cell
from reportgen.core.rows import column_heading
from reportgen.norms.gost_r_71120 import factors
from reportgen.norms.gost_r_71120.combinations import Load, generate, governing
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.factors import (
    ABNORMAL,
    LONG,
    PERMANENT,
    SHORT,
    gamma_f,
    gamma_f_min,
    gamma_t,
    gamma_t1,
)
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST, SECOND

_DESIGN_LOAD = GOST.clause("7.2.1", formula="7.2")
IN_TITLES = {
    FIRST: "для первой группы предельных состояний",
    SECOND: "для второй группы предельных состояний",
    ACCIDENTAL: "для особого предельного состояния",
}
STATES = {
    FIRST: ("первая", "Основные сочетания, первая группа предельных состояний"),
    SECOND: ("вторая", "Основные сочетания, вторая группа предельных состояний"),
    ACCIDENTAL: ("особое", "Особые сочетания"),
}
_ENDS = {1: ("max", "наибольшее"), -1: ("min", "наименьшее")}


@dataclass(frozen=True)
class Effect:
    """The symbols and formulas of one force, moment, stress or displacement."""

    key: str  # of its column, and in the ids of its extremes
    genitive: str  # completes «наибольшее значение …»
    normative: Symbol
    zero: Constant
    sums: dict[str, Formula]
    leading: Formula
    absent: dict[Symbol, Constant]
    basic: Formula
    accidental: Formula


def _effect(key: str, text: str, unit: str, title: str, genitive: str) -> Effect:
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
        key,
        genitive,
        F_n,
        Constant(F_n, 0, mechanics("значение не задано и принято равным нулю")),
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
    "Fx": _effect("Fx", "F_x", "кН", "сила вдоль оси x", "силы вдоль оси x"),
    "Fy": _effect("Fy", "F_y", "кН", "сила вдоль оси y", "силы вдоль оси y"),
    "Fz": _effect("Fz", "F_z", "кН", "вертикальная сила", "вертикальной силы"),
    "Mx": _effect("Mx", "M_x", "кН·м", "момент относительно оси x", "момента относительно оси x"),
    "My": _effect("My", "M_y", "кН·м", "момент относительно оси y", "момента относительно оси y"),
    "Mz": _effect("Mz", "M_z", "кН·м", "момент относительно оси z", "момента относительно оси z"),
    "stress": _effect("напряжение", "σ", "МПа", "напряжение", "напряжения"),
    "displacement": _effect("перемещение", "s", "мм", "перемещение", "перемещения"),
}


@dataclass
class Extreme:
    """The governing combination for one end of an effect."""

    effect: Effect
    sign: int
    sheet: Worksheet
    applied: dict[str, Cell]  # the load factor of each load in it
    terms: int
    is_worked: bool = False  # in the body of the note

    @property
    def title(self) -> str:
        return f"{_ENDS[self.sign][1]} значение {self.effect.genitive}"

    @property
    def value(self) -> Step:
        return self.sheet[self.effect.basic.result]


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


def _tabulate(part: Worksheet, state: str, found: Sequence[Extreme], loads: Rows) -> None:
    part.table(
        "composition",
        f"Состав определяющих сочетаний и коэффициенты {gamma_f} {IN_TITLES[state]}",
        ["Нагрузка", *(f"{case.effect.normative}, {_ENDS[case.sign][1]}" for case in found)],
        (
            [row.name, *(case.applied.get(row.name) for case in found)]
            for row in loads
            if any(row.name in case.applied for case in found)
        ),
    )
    part.table(
        "extremes",
        f"Суммарные воздействия {IN_TITLES[state]}",
        ["Величина", "Наибольшее значение", "Наименьшее значение"],
        (
            [column_heading(largest.effect.normative), largest.value, least.value]
            for largest, least in zip(found[::2], found[1::2], strict=True)
        ),
    )


def find_extremes(
    part: Worksheet, state: str, listed: Sequence[Load], loads: Rows, effects: Sequence[Effect]
) -> list[Extreme]:
    """Both ends of each effect. That with the most loads is worked in `part`; the caller places the rest."""
    try:
        combinations = generate(listed, state)
    except Unreadable as error:
        part.bases[0].refuse(str(error))
    if state != FIRST:
        part.pick(factors.UNIT_LOAD_FACTOR, state)
    options = (
        factors.ACCIDENTAL_COMBINATION_FACTOR if state == ACCIDENTAL else factors.BASIC_COMBINATION_FACTOR
    )
    part.pick(options, next(iter(options.values)))
    part.remark(f"Число рассмотренных наборов совместимых нагрузок — {len(combinations)}.")
    found = []
    for effect in effects:
        for sign, (end, word) in _ENDS.items():
            values = {row.name: sign * row[effect.normative].value for row in loads}
            case = Worksheet(f"{part.path}/эффекты/{effect.key}_{end}", part.journal, [part])
            case.remark(f"Определяется {word} значение {effect.genitive} {IN_TITLES[state]}.")
            applied = _combine(case, effect, state, governing(combinations, values), loads, sign)
            found.append(Extreme(effect, sign, case, applied, sum(values[load] != 0 for load in applied)))
    fullest = max(found, key=lambda case: case.terms)
    fullest.is_worked = True
    part.entries.append(fullest.sheet)
    _tabulate(part, state, found, loads)
    return found
