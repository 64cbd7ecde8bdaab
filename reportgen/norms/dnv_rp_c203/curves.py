"""The S–N curves and the thickness effect."""

from collections.abc import Sequence

from reportgen.core import Chosen, Document, Formula, Options, Symbol, Worksheet, read_csv
from reportgen.core.functions import maximum

DNV = Document(
    "DNV-RP-C203",
    "Fatigue design of offshore steel structures",
    "иностранный документ; кривые приняты по вторичным источникам и с изданиями 2016–2019 гг. не сверены; "
    "в издании 2024 г. часть кривых изменена",
)
_SOURCE = DNV.clause(place="кривые усталости").unconfirmed(
    "значения взяты из открытых источников, а не из официального издания"
)

lg_a1 = Symbol("A_1", "", "десятичный логарифм постоянной первого участка кривой усталости", name="lg_a1")
m_1 = Symbol("m_1", "", "показатель наклона первого участка")
lg_a2 = Symbol("A_2", "", "десятичный логарифм постоянной второго участка", name="lg_a2")
m_2 = Symbol("m_2", "", "показатель наклона второго участка")
N_0 = Symbol("N_0", "", "число циклов в точке перелома кривой")
k = Symbol("k", "", "показатель влияния толщины")
t = Symbol("t", "мм", "толщина, через которую растёт трещина")
t_ref = Symbol("t_ref", "мм", "базовая толщина кривой")
k_t = Symbol("k_t", "", "поправка на толщину")

AIR, PROTECTED, FREE = ENVIRONMENTS = ("воздух", "вода с катодной защитой", "свободная коррозия")
_TABLE = {row["curve"]: row for row in read_csv(__file__, "curves.csv")}
CURVES = tuple(_TABLE)


def _parameters(curve: str, environment: str) -> dict[Symbol, float]:
    row, tubular = _TABLE[curve], curve == "T"
    thickness = {k: float(row["k_free" if environment == FREE else "k"]), t_ref: 16 if tubular else 25}
    if environment == FREE:
        return {lg_a1: float(row["free"]), m_1: 3} | thickness
    if environment == AIR:
        first, knee = float(row["air"]), 1e7
    else:
        first, knee = float(row["protected"]), 1.8e6 if tubular else 1e6
    return {lg_a1: first, m_1: float(row["m1"]), lg_a2: float(row["second"]), m_2: 5, N_0: knee} | thickness


_ENTRIES = {
    f"{curve}, {environment}": _parameters(curve, environment)
    for curve in CURVES
    for environment in ENVIRONMENTS
}
PARAMETERS = [
    Options(
        symbol, {entry: values[symbol] for entry, values in _ENTRIES.items() if symbol in values}, _SOURCE
    )
    for symbol in (lg_a1, m_1, lg_a2, m_2, N_0, k, t_ref)
]
THICKNESS_EFFECT = Formula(k_t, maximum(t / t_ref, 1) ** k, _SOURCE)


def most_cycles(stress_range: float) -> float:
    """The endurance at a range in MPa by the highest curve, B1 in air, with a margin for its rounding."""
    best = _ENTRIES[f"B1, {AIR}"]
    slopes = ((lg_a1, m_1), (lg_a2, m_2))
    return float(1.01 * max(10 ** best[constant] / stress_range ** best[slope] for constant, slope in slopes))


def take_curve(sheet: Worksheet, curve: str, environment: str, because: Sequence[Chosen] = ()) -> None:
    """Log the parameters of a curve, and k_t for the thickness t that the sheet holds."""
    entry, causes = f"{curve}, {environment}", list(because)
    if isinstance(environment, Chosen):
        causes.append(environment)
    for options in PARAMETERS:
        if entry in options.values:
            sheet.pick(options, entry, because=causes)
    sheet.compute(THICKNESS_EFFECT)


def state_origin(sheet: Worksheet) -> None:
    """For a calculation that takes these curves. The note drops it once the engineer has confirmed them."""
    sheet.qualify_result(
        "Усталость проверена по кривым иностранных норм, которые взяты из открытых источников; "
        "их нужно сверить с официальным изданием.",
        _SOURCE,
    )
