"""The factors that turn a normative load into a design one: п. 8.17 and table Д.1."""

from functools import cache
from typing import NamedTuple

from reportgen.core import Document, Formula, Options, Step, Symbol, Worksheet
from reportgen.project import Choice, Model, Number, optional

SP_58 = Document("СП 58.13330.2019", "Гидротехнические сооружения. Основные положения", "действует")

gamma_f = Symbol("γ_f", "", "коэффициент надёжности по нагрузке", name="gamma_f")
gamma_n = Symbol("γ_n", "", "коэффициент надёжности по ответственности", name="gamma_n")
gamma_lc = Symbol("γ_lc", "", "коэффициент сочетания нагрузок", name="gamma_lc")

SHIPS, ICE = "нагрузки от судов", "ледовые нагрузки"
IN_SERVICE = "основное"
_CONDITION = SP_58.clause("8.17")

LOAD_FACTOR = Options(gamma_f, {SHIPS: 1.2, ICE: 1.1}, SP_58.clause(table="Д.1"))
RESPONSIBILITY = Options(gamma_n, {"I": 1.25, "II": 1.2, "III": 1.15, "IV": 1.1}, _CONDITION)
COMBINATION = Options(
    gamma_lc,
    {
        IN_SERVICE: 1,
        "строительство или ремонт": 0.95,
        "особое, вероятность 0,01": 0.95,
        "особое, вероятность 0,001": 0.9,
    },
    _CONDITION,
)
ON_THE_LOAD_SIDE = _CONDITION.unconfirmed(
    "Условие недопущения предельных состояний записано по пояснениям к нему: самой формулы в имеющемся "
    "тексте нет. Коэффициент ответственности перенесён в сторону нагрузки."
)


class Reliability(Model):
    """The fields that a kind inherits to have its loads factored."""

    grade = Choice(
        "класс",
        "класс сооружения",
        RESPONSIBILITY.values,
        synonyms={"1": "I", "2": "II", "3": "III", "4": "IV"},
    )
    combination = Choice(
        "сочетание",
        "сочетание нагрузок",
        COMBINATION.values,
        default=(IN_SERVICE, _CONDITION),
        synonyms={"строительство": "строительство или ремонт", "ремонт": "строительство или ремонт"},
    )
    load_factor = optional(Number("коэффициент_надёжности_по_нагрузке", gamma_f, within=(1, 2)))


class Factored(NamedTuple):
    """`design` is γ_f·F; `demand` is γ_lc·γ_n times that, to set against a bearing capacity."""

    design: Step
    demand: Step


def take_factors(sheet: Worksheet, data: Reliability, loads: str) -> None:
    """Log γ_f for `SHIPS` or `ICE`, γ_n and γ_lc."""
    if data.load_factor is None:
        sheet.pick(LOAD_FACTOR, loads)
    elif (given := sheet.find(gamma_f) or sheet.take(data.load_factor)).value < LOAD_FACTOR.values[loads]:
        text = f"Коэффициент надёжности по нагрузке {given} меньше установленного нормами."
        sheet.depart(given, text, LOAD_FACTOR.source)
    sheet.pick(RESPONSIBILITY, data.grade)
    sheet.pick(COMBINATION, data.combination)
    if data.combination != IN_SERVICE:
        sheet.restrict(
            f"Расчёт относится только к сочетанию «{data.combination}» и не заменяет расчёта на основное "
            "сочетание периода эксплуатации.",
            _CONDITION,
        )


@cache
def _formulas(unit: str) -> tuple[Symbol, Formula, Formula]:
    normative = Symbol("F^н", unit, "нормативное значение нагрузки", name="normative")
    design = Symbol("F^р", unit, "расчётное значение нагрузки", name="design")
    demand = Symbol("F^γ", unit, "расчётное значение с учётом ответственности и сочетания", name="demand")
    return (
        normative,
        Formula(design, gamma_f * normative, LOAD_FACTOR.source),
        Formula(demand, gamma_lc * gamma_n * design, ON_THE_LOAD_SIDE),
    )


# An audit finds only the formulas that exist once the package is imported.
for _unit in ("кН", "кН/м", "кН·м", "МН", "МН/м", "МН·м", "МН·м/м"):
    _formulas(_unit)


def factored(row: Worksheet, load: Step) -> Factored:
    """Log `design` and `demand` for one normative load, on a row or a part of its own."""
    normative, design, demand = _formulas(load.symbol.unit)
    return Factored(row.compute(design, {normative: load}), row.compute(demand))
