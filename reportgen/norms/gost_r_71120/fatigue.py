"""Fatigue by linear summation of damage: 11.6."""

import math
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

import numpy as np

from reportgen.core import (
    Check,
    Constant,
    Formula,
    Omission,
    Options,
    Plot,
    Rows,
    Sweep,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import cases, maximum, total
from reportgen.norms.dnv_rp_c203 import curves
from reportgen.norms.dnv_rp_c203.curves import N_0, k_t, lg_a1, lg_a2, m_1, m_2
from reportgen.norms.gost_r_71120 import coverage
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import report_utilisation
from reportgen.norms.gost_r_71120.states import PRIMARY, SECONDARY, SPECIAL, element_class
from reportgen.norms.gost_r_71120.wear import T, service_life
from reportgen.norms.gost_r_71120.wording import quoted
from reportgen.project import Choice, Fault, Kind, Label, Model, Name, Names, Number, Table, Text, optional
from reportgen.project.spelling import match, suggestion

T_h = Symbol("T_г", "год", "период, за который подсчитаны циклы гистограммы", name="T_histogram")
K = Symbol("K_σ", "", "коэффициент концентрации напряжений")
range_0 = Symbol("Δσ_0", "МПа", "размах напряжений по гистограмме", name="range_0")
n_0 = Symbol("n_0", "", "число циклов по гистограмме")
range_i = Symbol("Δσ", "МПа", "расчётный размах напряжений", name="range")
n_i = Symbol("n_i", "", "число циклов за срок эксплуатации")
N_1 = Symbol("N_1", "", "число циклов до появления трещины по первому участку кривой")
N_i = Symbol("N_i", "", "число циклов до появления трещины")
d_i = Symbol("d_i", "", "повреждение на уровне нагружения")
D = Symbol("D", "", "повреждаемость за срок эксплуатации")
D_0 = Symbol("D_0", "", "повреждаемость, накопленная до начала эксплуатации")
beta_1 = Symbol("β_1", "", "коэффициент класса элемента")
beta_2 = Symbol("β_2", "", "коэффициент доступности для инспекции и ремонта")
eta = Symbol("η", "", "предельно допустимая относительная повреждаемость")
T_f = Symbol("T_у", "год", "допустимый срок эксплуатации по усталости", name="life")

_MINER = GOST.clause("11.6.4", formula="11.37")
_CURVE = GOST.clause("11.6.6").derived("степенное уравнение кривой усталости")
NO_CONCENTRATION = Constant(K, 1, assumption("концентрация считается учтённой в гистограмме или в кривой"))
NO_EARLIER_DAMAGE = Constant(D_0, 0, assumption("о повреждениях при транспортировке не сообщено"))
NO_THICKNESS_EFFECT = Constant(k_t, 1, assumption("влияние толщины считается учтённым в заданной кривой"))
CLASS_FACTOR = Options(beta_1, {SPECIAL: 0.6, PRIMARY: 0.8, SECONDARY: 1}, GOST.clause("11.6.5"))
NO_ACCESS = "нет доступа"
ACCESS_FACTOR = Options(
    beta_2,
    {NO_ACCESS: 0.5, "плохой доступ": 0.75, "хороший доступ": 1},
    GOST.clause("11.6.5", table="11.4"),
)
ALLOWED_DAMAGE = Formula(eta, beta_1 * beta_2, GOST.clause("11.6.5", formula="11.38"))
RANGE = Formula(range_i, K * k_t * range_0, mechanics())
CYCLES = Formula(n_i, n_0 * T / T_h, GOST.clause("11.6.7").derived("повторяемость постоянна во времени"))
ONE_SLOPE = Formula(N_i, 10**lg_a1 / range_i**m_1, _CURVE, empirical=True)
FIRST_SLOPE = Formula(N_1, 10**lg_a1 / range_i**m_1, _CURVE, empirical=True)
TWO_SLOPES = Formula(
    N_i, cases((N_1, N_1 <= N_0), otherwise=10**lg_a2 / range_i**m_2), _CURVE, empirical=True
)
LEVEL_DAMAGE = Formula(d_i, n_i / N_i, _MINER)
DAMAGE = Formula(D, total(d_i), _MINER)
FATIGUE = Check(
    "fatigue", "усталостная прочность", D + D_0 <= eta, GOST.clause("11.6.4, 11.6.10", formula="11.37")
)
LIFE = Formula(T_f, T * maximum(eta - D_0, 0) / D, mechanics("повреждаемость растёт пропорционально времени"))
LOW_CYCLE_LIMIT = 1e4  # the customary lower end of high-cycle fatigue
LOW_CYCLE = Omission(
    "low_cycle",
    "малоцикловая усталость",
    "при наибольших размахах трещина появляется менее чем за 10 000 циклов, где кривая усталости "
    "продолжена за область её применения",
    GOST.clause("11.6.6"),
)
_KNEE_GAP = 0.05  # between the ranges that the two slopes give at the knee


def access() -> Choice:
    """The field for table 11.4."""
    return Choice(
        "доступ",
        "доступ при проверке и ремонте",
        ACCESS_FACTOR.values,
        synonyms={"нет": NO_ACCESS, "плохой": "плохой доступ", "хороший": "хороший доступ"},
    )


class OwnCurve(Model):
    name = Name("кривая", "название кривой")
    source = Text("источник", "документ или испытания, по которым принята кривая")
    constant = Number("lg_a1", lg_a1, within=(5, 30))
    slope = Number("m1", m_1, within=(1, 15))
    second_constant = optional(Number("lg_a2", lg_a2, within=(5, 50)))
    second_slope = optional(Number("m2", m_2, within=(1, 25)))
    knee = optional(Number("перелом", N_0, usual=(1e5, 1e9)))

    def validate(self) -> Iterator[Fault]:
        if self.second_constant or self.second_slope or self.knee:
            yield from self.needs("для кривой с переломом", "second_constant", "second_slope", "knee")

    @property
    def is_continuous(self) -> bool:
        if not (self.second_constant and self.second_slope and self.knee):
            return True
        cycles = math.log10(self.knee.value)
        first = (self.constant.value - cycles) / self.slope.value
        second = (self.second_constant.value - cycles) / self.second_slope.value
        return abs(first - second) <= math.log10(1 + _KNEE_GAP)


class Level(Model):
    histogram = Text("гистограмма", "название гистограммы")
    stress_range = Number("размах", range_0, usual=(0.1, 1500))
    cycles = Number("циклы", n_0, sign="non-negative")


class Detail(Model):
    name = Name("узел", "название узла")
    importance = element_class()
    access = access()
    curve = Label("кривая", "кривая усталости", hint="Кривая DNV-RP-C203 или своя из таблицы «кривые»")
    environment = optional(Choice("среда", "среда", curves.ENVIRONMENTS))
    thickness = optional(Number("толщина", curves.t, usual=(3, 200)))
    concentration = Number("концентрация", K, default=NO_CONCENTRATION, usual=(0.1, 30))
    histogram = Label("гистограмма", "гистограмма")
    earlier = Number("начальная_повреждаемость", D_0, default=NO_EARLIER_DAMAGE, within=(0, 1))


class Fatigue(Model):
    life = service_life()
    period = Number("период_гистограмм", T_h, usual=(0.0001, 100))
    own_curves = optional(Table("кривые", "кривые усталости пользователя", OwnCurve))
    details = Table("узлы", "проверяемые узлы", Detail)
    levels = Table("гистограммы", "размахи напряжений и числа циклов", Level)

    @cached_property
    def histogram_names(self) -> Names:
        """Gathers the spellings of a histogram. Two that both tables spell apart stay apart."""
        listed = dict.fromkeys(level.histogram for level in self.levels)
        names = Names(detail.histogram for detail in self.details if detail.histogram in listed)
        for name in listed:
            names.gather(name)
        return names

    def typed_curve(self, detail: Detail) -> str | None:
        """The user's curve that a detail names. A built-in one yields to it only if it is spelt exactly."""
        name = Names(curve.name for curve in self.own_curves or ()).find(detail.curve)
        if name != detail.curve and match(detail.curve, curves.CURVES) and detail.environment:
            return None
        return name

    def validate(self) -> Iterator[Fault]:
        typed, gather = [curve.name for curve in self.own_curves or ()], self.histogram_names.gather
        histograms = dict.fromkeys(gather(level.histogram) for level in self.levels if level.cycles.value)
        for detail in self.details:
            if self.typed_curve(detail):
                yield from detail.forbids("для своей кривой", "environment", "thickness")
            elif match(detail.curve, curves.CURVES):
                yield from detail.needs("для кривой DNV-RP-C203", "environment", "thickness")
            else:
                yield detail.fault(
                    "curve",
                    f"неизвестная кривая «{detail.curve}»"
                    + suggestion(detail.curve, [*typed, *curves.CURVES]),
                )
            if gather(detail.histogram) not in histograms:
                yield detail.fault(
                    "histogram",
                    f"в таблице гистограмм нет циклов для «{detail.histogram}»"
                    + suggestion(detail.histogram, histograms),
                )
        for name in sorted(set(histograms) - {gather(detail.histogram) for detail in self.details}):
            yield self.fault("levels", f"гистограмма «{name}» не отнесена ни к одному узлу")


def endurance(sheet: Worksheet) -> None:
    """N_i at the range Δσ. Runs on a sweep."""
    for formula in (FIRST_SLOPE, TWO_SLOPES) if N_0 in sheet else (ONE_SLOPE,):
        sheet.compute(formula)


def _damage(row: Worksheet, detail: Detail, levels: list[Worksheet]) -> Rows:
    steps = Rows(row, "уровни", "Уровень")
    for level in levels:
        step = steps.add(level.name, level)
        step.compute(RANGE, because=[detail.histogram])
        step.compute(CYCLES)
        endurance(step)
        step.compute(LEVEL_DAMAGE, because=[detail.curve])
    steps.show_largest(d_i, "наибольшее повреждение")
    steps.summary(f"Повреждения узла «{row.name}» по уровням нагружения", [range_i, n_i, N_i, d_i])
    if any(step[n_i].value and step[N_i].value < LOW_CYCLE_LIMIT for step in steps):
        row.omit(LOW_CYCLE)
    row.compute(DAMAGE, over=steps)
    return steps


def plot(row: Worksheet, levels: Rows) -> Plot:
    """The row's curve, with the cycles of its levels."""
    loaded = sorted((level for level in levels if level[n_i].value), key=lambda level: level[range_i].value)
    ranges = [level[range_i].value for level in loaded]
    sweep = Sweep(row)
    line = sweep.put(range_i, np.geomspace(ranges[0] / 1.3, ranges[-1] * 1.5, 60)).array
    endurance(sweep)
    drawn = Plot("Число циклов", f"{range_i}, МПа", log_x=True, log_y=True).curve(
        sweep[N_i].array, line, "кривая усталости"
    )
    return drawn.curve(
        [level[n_i].value for level in loaded], ranges, "гистограмма за срок эксплуатации", "points"
    )


def _histograms(sheet: Worksheet, data: Fatigue) -> dict[str, list[Worksheet]]:
    rows = Rows(sheet, "гистограммы", "Гистограмма, уровень", "Гистограммы размахов напряжений")
    found: dict[str, list[Worksheet]] = {}
    for level in data.levels:
        name = data.histogram_names.gather(level.histogram)
        levels = found.setdefault(name, [])
        levels.append(rows.add(f"{name}, {len(levels) + 1}"))
        levels[-1].take_all(level)
    return found


def take_own_curves(
    sheet: Worksheet, own_curves: Iterable[OwnCurve] | None, used: Collection[str | None]
) -> dict[str, Worksheet]:
    """Log the engineer's curves, by name."""
    if not own_curves:
        return {}
    rows = Rows(sheet, "кривые", "Кривая", "Заданные кривые усталости")
    for curve in own_curves:
        row = rows.add(curve.name)
        row.take_all(curve)
        if not curve.is_continuous:
            row.warn("Участки кривой не сходятся в точке перелома: проверьте её постоянные и число циклов.")
        if curve.name not in used:
            row.warn("Кривая не отнесена ни к одному узлу и в расчёте не используется.")
        sheet.remark(f"Источник кривой «{curve.name}» — {curve.source.rstrip('.')}.")
    return rows.sheets


def _vet_typed_curve(row: Worksheet, levels: Rows) -> None:
    if any(
        level[n_i].value and level[N_i].value > curves.most_cycles(level[range_i].value) for level in levels
    ):
        row.depart(
            row[lg_a1],
            "Заданная кривая допускает больше циклов, чем кривая B1 по DNV-RP-C203 для основного металла "
            "на воздухе.",
            GOST.clause("11.6.6"),
        )


def _restrict(sheet: Worksheet, data: Fatigue) -> None:
    if any(detail.environment for detail in data.details):
        curves.state_origin(sheet)
    if inspected := [detail.name for detail in data.details if detail.access != NO_ACCESS]:
        sheet.restrict(
            "Узлы, для которых допустимая повреждаемость повышена с учётом доступа, должны оставаться "
            f"доступными для осмотра и ремонта: {quoted(inspected)}.",
            ACCESS_FACTOR.source,
        )
    if protected := [detail.name for detail in data.details if detail.environment == curves.PROTECTED]:
        sheet.restrict(
            "Катодная защита должна действовать весь срок эксплуатации на узлах, для которых она учтена "
            f"в кривой усталости: {quoted(protected)}."
        )


def fatigue(sheet: Worksheet, data: Fatigue) -> None:
    sheet.take_all(data)
    sheet.cover(coverage.FATIGUE.name)
    coverage.bound_task(sheet, *coverage.OF_FATIGUE, ready_forces=True)
    typed_curves = take_own_curves(
        sheet, data.own_curves, {data.typed_curve(detail) for detail in data.details}
    )
    histograms = _histograms(sheet, data)
    rows, levels = Rows(sheet, "узлы", "Узел", "Узлы"), {}
    for detail in data.details:
        typed = data.typed_curve(detail)
        row = rows.add(detail.name, typed_curves[typed]) if typed else rows.add(detail.name)
        row.take_all(detail)
        if detail.concentration.value < 1:
            row.depart(
                detail.concentration,
                "Коэффициент концентрации меньше единицы и уменьшает размахи напряжений.",
                GOST.clause("11.6.6"),
            )
        if detail.environment:
            name = match(detail.curve, curves.CURVES) or ""
            curves.take_curve(row, name, detail.environment, because=[detail.curve])
            if name == "T" and detail.concentration.default is not None:
                row.warn(
                    "Кривая T не учитывает концентрацию напряжений в трубчатом узле. Задайте коэффициент "
                    "концентрации; единица допустима, только если концентрация учтена в гистограмме."
                )
        else:
            row.constant(NO_THICKNESS_EFFECT, because=[detail.curve])
        levels[row.name] = _damage(row, detail, histograms[data.histogram_names.gather(detail.histogram)])
        if typed:
            _vet_typed_curve(row, levels[row.name])
        row.pick(CLASS_FACTOR, detail.importance)
        row.pick(ACCESS_FACTOR, detail.access)
        row.compute(ALLOWED_DAMAGE)
        row.check(FATIGUE)
        row.compute(LIFE)
    worst = rows.largest(FATIGUE)
    sheet.figure(
        "curve", f"Кривая усталости с гистограммой узла «{worst.name}»", plot(worst, levels[worst.name])
    )
    rows.summary("Проверка усталостной прочности", [D, D_0, eta, T_f, FATIGUE])
    report_utilisation(sheet, rows)
    _restrict(sheet, data)
    shortest = min(rows, key=lambda row: (row[T_f].value, row.name))
    sheet.result(shortest[T_f], remark=f"узел «{shortest.name}»")
    sheet.fact(life=shortest[T_f], life_row=shortest.name)


KIND = Kind("Усталостная прочность", Fatigue, fatigue, "gost_r_71120/fatigue")
