"""The weight schedule with the factors of table 8.5, and the least deck loads of 8.3.4."""

from collections.abc import Iterator

from reportgen.core import Constant, Formula, Options, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import maximum, total
from reportgen.norms.gost_r_71120.coverage import DECK_STRENGTH
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.factors import (
    ITEM_CODES,
    ITEMS,
    LEAST_LOAD_FACTOR,
    LONG,
    PERMANENT,
    SHORT,
    gamma_f,
    gamma_f_min,
    load_factor,
)
from reportgen.project import Choice, Fault, Kind, Model, Name, Number, Table, TableRows, optional

g = Symbol("g", "м/с²", "ускорение свободного падения")
m = Symbol("m", "т", "масса")
F_n = Symbol("F_n", "кН", "нормативное значение нагрузки", digits=4)
F = Symbol("F", "кН", "расчётное значение нагрузки", digits=4)
F_min = Symbol("F_min", "кН", "пониженное расчётное значение нагрузки", digits=4)
G_n = Symbol("G_n", "кН", "нормативная постоянная нагрузка", digits=4)
G = Symbol("G", "кН", "расчётная постоянная нагрузка", digits=4)
G_min = Symbol("G_min", "кН", "пониженная расчётная постоянная нагрузка", digits=4)
P_n = Symbol("P_n", "кН", "нормативная длительная нагрузка", digits=4)
P = Symbol("P", "кН", "расчётная длительная нагрузка", digits=4)
gamma_G = Symbol("γ_G", "", "средний коэффициент надёжности постоянных нагрузок", digits=4)
gamma_G_min = Symbol("γ_G,min", "", "средний пониженный коэффициент надёжности постоянных нагрузок", digits=4)
gamma_P = Symbol("γ_P", "", "средний коэффициент надёжности длительных нагрузок", digits=4)
q_0 = Symbol("q_0", "кПа", "нагрузка на палубу по технологическим решениям")
q_min = Symbol("q_min", "кПа", "наименьшая нормативная нагрузка на палубу")
q_n = Symbol("q_n", "кПа", "нормативная нагрузка на палубу")
q = Symbol("q", "кПа", "расчётная нагрузка на палубу")
A = Symbol("A", "м²", "загруженная площадь палубы")
Q = Symbol("Q", "кН", "равнодействующая расчётных нагрузок на палубы", digits=4)

GRAVITY = Constant(g, 9.81, mechanics())
_DESIGN_LOAD = GOST.clause("7.2.1", formula="7.2")
WEIGHT = Formula(F_n, m * g, mechanics())
DESIGN_WEIGHT = Formula(F, gamma_f * F_n, _DESIGN_LOAD)
LEAST_WEIGHT = Formula(F_min, gamma_f_min * F_n, _DESIGN_LOAD)
_SUM = mechanics("сумма по ведомости")
TOTALS = {
    PERMANENT: [
        Formula(G_n, total(F_n), _SUM),
        Formula(G, total(F), _SUM),
        Formula(G_min, total(F_min), _SUM),
    ],
    LONG: [Formula(P_n, total(F_n), _SUM), Formula(P, total(F), _SUM)],
}
MEAN_FACTORS = {
    PERMANENT: [Formula(gamma_G, G / G_n, mechanics()), Formula(gamma_G_min, G_min / G_n, mechanics())],
    LONG: [Formula(gamma_P, P / P_n, mechanics())],
}

STORE = "складская"
LEAST_DECK_LOAD = Options(
    q_min, {"рабочая": 9, "жилая": 4.5, "проходы": 4.5, STORE: 13.5}, GOST.clause("8.3.4")
)
DECK_LOAD = Formula(q_n, maximum(q_0, q_min), GOST.clause("8.3.4"))
DECK_LOAD_BY_NORM = Formula(q_n, q_min, GOST.clause("8.3.4"))
DESIGN_DECK_LOAD = Formula(q, gamma_f * q_n, _DESIGN_LOAD)
DECK_TOTAL = Formula(Q, total(q * A), mechanics("сумма по палубам"))


class Weight(Model):
    name = Name("название", "название груза или конструкции")
    item = Choice(
        "статья",
        "статья таблицы 8.5 стандарта",
        [name for name, item in ITEMS.items() if item.duration != SHORT],
        synonyms=ITEM_CODES,
    )
    mass = optional(Number("масса", m, usual=(0.001, 1e6)))
    weight = optional(Number("вес", F_n, usual=(0.01, 1e7)))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("mass", "weight")


class Deck(Model):
    name = Name("палуба", "название палубы или её участка")
    use = Choice("назначение", "назначение палубы", LEAST_DECK_LOAD.values)
    load = optional(Number("нагрузка", q_0, usual=(0.5, 200)))
    area = Number("площадь", A, usual=(1, 20_000))

    def validate(self) -> Iterator[Fault]:
        if self.use == STORE:
            yield from self.needs("для склада п. 8.3.4 требует фактическую нагрузку, но", "load")


class Schedule(Model):
    weights = optional(Table("ведомость", "постоянные и длительные нагрузки", Weight))
    decks = optional(Table("палубы", "равномерно распределённые нагрузки на палубы", Deck))

    def validate(self) -> Iterator[Fault]:
        yield from self.any_of("weights", "decks")


def _weights(sheet: Worksheet, weights: TableRows[Weight]) -> None:
    sheet.heading("Весовые нагрузки")
    sheet.constant(GRAVITY)
    rows = Rows(sheet, "ведомость", "Нагрузка", "Ведомость масс")
    by_duration: dict[str, list[Worksheet]] = {}
    for weight in weights:
        row, duration = rows.add(weight.name), ITEMS[weight.item].duration
        by_duration.setdefault(duration, []).append(row)
        row.take_all(weight)
        if weight.mass:
            row.compute(WEIGHT)
        load_factor(row, weight.item)
        row.compute(DESIGN_WEIGHT)
        if duration == PERMANENT:
            row.pick(LEAST_LOAD_FACTOR, weight.item)
            row.compute(LEAST_WEIGHT)
    # A row whose factor is one would show nothing.
    factored = [row for row in rows if row[gamma_f].value > 1] or list(rows)
    rows.show(min(factored, key=lambda row: (-row[F].value, row.name)))
    rows.summary("Нормативные и расчётные весовые нагрузки", [F_n, gamma_f, F, gamma_f_min, F_min])
    for duration in TOTALS:
        if duration not in by_duration:
            continue
        for formula in TOTALS[duration]:
            sheet.compute(formula, over=by_duration[duration])
        for formula in MEAN_FACTORS[duration]:
            sheet.compute(formula)


def _decks(sheet: Worksheet, decks: TableRows[Deck]) -> None:
    sheet.heading("Нагрузки на палубы")
    load_factor(sheet, "нагрузка на перекрытия")
    rows = Rows(sheet, "палубы", "Палуба", "Палубы")
    for deck in decks:
        row = rows.add(deck.name)
        row.take_all(deck)
        row.pick(LEAST_DECK_LOAD, deck.use)
        row.compute(DECK_LOAD if deck.load else DECK_LOAD_BY_NORM)
        row.compute(DESIGN_DECK_LOAD)
    rows.show_largest(q, "наибольшая нагрузка")
    rows.summary("Нагрузки на палубы", [q_0, q_min, q_n, q])
    sheet.compute(DECK_TOTAL, over=rows)
    sheet.restrict(
        f"В эксплуатации нагрузки на палубы не должны превышать принятых нормативных значений {q_n}; "
        "прочность самих палуб при этих нагрузках нужно подтвердить отдельным расчётом.",
        DECK_LOAD.source,
    )
    sheet.fact(outside=[DECK_STRENGTH])


def weigh(sheet: Worksheet, schedule: Schedule) -> None:
    if schedule.weights:
        _weights(sheet, schedule.weights)
    if schedule.decks:
        _decks(sheet, schedule.decks)
    sheet.results(G, P, Q, G_min)


KIND = Kind("Постоянные и длительные нагрузки", Schedule, weigh, "gost_r_71120/weights")
