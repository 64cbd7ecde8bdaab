"""The norm's printed examples and tables, and the example projects."""

import math
from functools import cache

import pytest

import reportgen
from tests.support import INPUTS, assert_calculator_rule, formulas_used, record, records_of

FOLDERS = ("sn144-examples", "sea-berth", "river-berth")
LENGTHS = (30, 50, 70, 90, 100, 120, 150, 170, 200, 220, 250, 300)
ANNEX = "сн144 сверка"


@cache
def project(name):
    return reportgen.check(INPUTS / name)


# Example, quantity, printed value, and how far off the norm's own rounding leaves it, in per cent.
PRINTED = [
    ("1а", "J", 0.0021, 1.6),
    ("1а", "sum_S", 0.0408, 0.15),
    ("1а", "c_c", 0.0000955, 1.6),
    ("1а", "c_1", 0.000151, 1.05),
    ("1а", "c_2", 0.000136, 0.25),
    ("1а", "c", 0.000287, 0.65),
    ("1а", "gamma", 0.3, 0),
    ("1а", "N_y", 97.5, 0.4),
    ("1б", "f_0", 0.00125, 1e-9),
    ("1б", "c", 0.00148, 0.05),
    ("1б", "N_y", 42.7, 0.65),
    ("2", "f_p", 0.000802, 0.02),
    ("2", "c_1", 0.000857, 0.08),
    ("2", "c_2", 0.000136, 0.25),
    ("2", "c", 0.000993, 0.05),
    ("2", "gamma", 0.5, 0),
    ("2", "N_y", 86, 1.65),
    ("3", "c_1", 0.00085, 1e-9),
    ("3", "c_2", 0, 0),
    ("3", "gamma", 0.4, 0),
    ("3", "N_y", 39, 0.01),
]


@pytest.mark.parametrize(("example", "name", "printed", "tolerance"), PRINTED)
def test_printed_value_is_met_by_the_kind_and_by_the_annex(example, name, printed, tolerance):
    result = project("sn144-examples")
    for identity in (f"пример_{example}/{name}", f"{ANNEX}/примеры/пример {example}/{name}"):
        assert result.value(identity) == pytest.approx(printed, rel=tolerance / 100)


def test_example_1_from_the_pile_geometry():
    stiffness = 3 * 2.4e6 * 0.4**4 / 12 * sum(s**-3 for s in (11.5, 10.5, 9.2, 6.5, 4.5, 3.5))
    compliance = 16 * 3 / (17 * stiffness * 48) + 0.0000555 + 0.015 / (35 + 0.9 * 83.9)
    force = 0.3 * 0.4 * math.sin(math.radians(20)) * math.sqrt(15900 / 9.81 / compliance)
    assert project("sn144-examples").value("пример_1а/N_y") == pytest.approx(force)


def test_annex_shows_the_difference_in_an_example():
    difference = project("sn144-examples").value(f"{ANNEX}/сравнение, пример 2/N_y/difference")
    assert difference == pytest.approx(1.6, abs=0.05)


def cell(table, kind, region, length, name):
    return project("sn144-examples").value(f"{ANNEX}/таблица_{table}/{kind} {region} {length}/{name}")


def test_table_1_is_met_within_8_per_cent_but_for_seven_cells_that_have_remarks():
    ships = {
        "сухогрузное": 0.13 / 0.65,
        "пассажирское": 0.12 / 0.5,
        "наливное": 0.1 / 0.65,
        "рыбопромысловое": 0.11 / 0.65,
    }
    outliers, remarked = set(), set()
    for kind, height in ships.items():
        lines = record(project("sn144-examples"), f"{ANNEX}/table_1_{kind}")["cells"]
        for region, speed in (("6а", 34), ("6б", 40)):
            for length, line in zip(LENGTHS, lines, strict=True):
                factor = {30: 1, 50: 0.9, 70: 0.8}.get(length, 0.75)
                load = 1.1 * (factor * speed) ** 2 / 16 * height * length / 1000
                assert cell(1, kind, region, length, "p_c") == pytest.approx(load)
                if abs(load / cell(1, kind, region, length, "printed") - 1) > 0.08:
                    outliers.add((kind, region, length))
                if region in (line[-1] or ""):
                    remarked.add((kind, region, length))
    assert len(outliers) == 7
    assert ("пассажирское", "6б", 170) in outliers  # 2,9 between 2,2 and 3
    assert remarked == outliers


@pytest.mark.parametrize(
    ("region", "printed"), [("6а", (40, 52, 60, 64, 66, 72)), ("6б", (58, 74, 86, 90, 90, 98))]
)
def test_table_4_is_met_within_5_per_cent_from_150_m(region, printed):
    computed = [cell(4, "пассажирское", region, length, "Q_m") for length in LENGTHS[6:]]
    assert computed == pytest.approx(printed, rel=0.05)


def test_examples_use_every_numbered_formula():
    numbers = {str(number) for number in range(1, 21)} | {"11′", "12′", "13′", "15′", "16′"}
    assert formulas_used("СН 144-60", *map(project, FOLDERS)) == numbers
    sources = [entry.get("source", {}) for name in FOLDERS for entry in records_of(project(name))]
    editions = {source["edition"] for source in sources if source.get("formula") == "14"}
    assert editions == {"редакция 1960 г.", "редакция 1969 г."}


@pytest.mark.parametrize("name", FOLDERS)
def test_example_passes_its_checks_and_can_be_redone_on_a_calculator(name):
    assert project(name).holds
    assert_calculator_rule(records_of(project(name)))


def test_sea_berth_by_hand():
    value = project("sea-berth").value
    pressure = (0.75 * 35) ** 2 / 16
    on_dolphin = 1.3 * 1.1 * pressure * 0.12 * 134**2 / 1000 / 2
    assert value("причал/нагрузки/p_p/design") == pytest.approx(1.2 * on_dolphin)
    normal = pressure * (0.1 * 188**2 - (2.6 + 0.5 * 9 / 20 * 42 / 60 * 9) * 60) / 1000 / 4
    assert value("причал/нагрузки/N_m_storm/normative") == pytest.approx(normal)
    assert value("причал/удар/Танкер 32000/E") == pytest.approx(0.7 * 32000 * (1.5 * 0.099) ** 2 / 19.62)
    assert value("причал/нагрузки/N_y/normative", "кН") == pytest.approx(700)
