import math
import re

import numpy as np
import pytest

import reportgen
from tests.studies.jackets import BY_GOST, JACKET, edited
from tests.studies.portal import FILES, PORTAL, STEEL, changed
from tests.support import assert_calculator_rule, calculate, record, records_of, refusal

COARSE = ("      глубина: 40 м\n", "      глубина: 40 м\n      положений_гребня: 12\n")

CURRENT = "течение: {у_поверхности: 1 м/с, у_дна: 1 м/с}"
COLUMNS = changed(PORTAL, ("положений_гребня: 12", f"положений_гребня: 72, {CURRENT}"))
SUPPORT = """
в:
  вид: всн51.3/волна
  высота: 3 м
  длина: 90 м
  глубина: 20 м
  течение: {у_поверхности: 1 м/с, у_дна: 1 м/с}
  опора: {диаметр: 2 м, обрастание: нет}
"""


@pytest.fixture(scope="module")
def portal(tmp_path_factory):
    return calculate(tmp_path_factory.mktemp("portal"), COLUMNS + SUPPORT, FILES)


def test_weight_buoyancy_and_masses(portal):
    assert portal.value("п/веса/G") == pytest.approx(9.81 * 7.85 * STEEL * 48)
    assert portal.value("п/веса/F") == pytest.approx(9.81 * 1.025 * math.pi * 40)
    assert portal.value("п/веса/moving_mass") == pytest.approx(7.85 * STEEL * 48 + 100 + 1.025 * math.pi * 40)


def test_wave_load_on_segments_meets_the_quadrature_on_one_support(portal):
    assert portal.value("п/волны/направления/0°/Q") == pytest.approx(2 * portal.value("в/Q_max"), rel=0.01)
    assert portal.value("п/волны/направления/0°/M") == pytest.approx(2 * portal.value("в/M_max"), rel=0.01)
    assert portal.value("п/волны/динамика/Q_current") == pytest.approx(
        2 * 0.5 * 1.025 * 2 * 0.7 * 20, rel=1e-4
    )


def test_period_by_rayleigh(portal):
    sway, coupled, turn = (portal.value(f"п/свая/delta_{name}") for name in ("HH", "HM", "MM"))
    z, stiffness = np.linspace(0, 24, 2401), 2.06e8 * math.pi * (2**4 - 1.88**4) / 64
    shape = sway + 24 * coupled + z * (coupled + 24 * turn) + z**2 * (72 - z) / (6 * stiffness)
    mass = np.trapezoid((7.85 * STEEL + 1.025 * math.pi * (z < 20)) * shape**2, z) + 50 * shape[-1] ** 2
    assert portal.value("п/T_1") == pytest.approx(2 * math.pi * math.sqrt(mass / shape[-1]), rel=0.01)


def test_a_columns_worst_case_by_hand(portal):
    value = portal.value
    wind = value("п/ветер/части/Палуба/Q_i") * 24 + value("п/ветер/части/Надводная часть блока/Q_i") * (
        20 + 8 / 3
    )
    waves = value("п/волны/динамика/k_d") * value("п/волны/направления/0°/M")
    # The gusts' inertia forces act somewhere between two thirds of the height and the top.
    low, high = ((waves + 0.8 * (wind + value("п/ветер/Q_dynamic") * arm)) / 2 for arm in (16, 24))
    rows = [
        entry["id"][:-2]
        for entry in portal._log.values()
        if re.fullmatch("п/элементы/стержни/к.*/M", entry["id"])
    ]
    worst = max(rows, key=lambda row: value(f"{row}/M"))
    assert low < value(f"{worst}/M") < high
    assert value("п/ветер/части/Палуба/Q_i") == pytest.approx(1.05 * 0.613 * 900 / 1000 * 100)
    pushed = (1.05 * (value("п/веса/G") + 981) - value("п/веса/F")) / 2
    assert value("п/фундамент/сваи/н1/N") == pytest.approx(pushed, rel=0.01)


def test_an_earthquake_on_one_mass(tmp_path):
    light = FILES | {"sections.csv": FILES["sections.csv"].replace("7850", "0")}
    project = COLUMNS.replace("100 т", "700 т").replace("длина_волны: 90 м", "длина_волны: 400 м")
    result = calculate(tmp_path, project + "  сейсмика: {сейсмичность_площадки: 9, грунты: плотные}\n", light)
    acceleration = 0.65 * 4 * max(2.5 * math.sqrt(0.4 / result.value("п/T_1")), 0.8)
    water = 1.025 * math.pi * 40
    assert 700 * acceleration < result.value("п/сейсмика/Q_x") < (700 + water) * acceleration
    assert result.value("п/элементы/стержни/к1/M") == pytest.approx(
        result.value("п/сейсмика/Q_x") * 24 / 2, rel=0.06
    )


def test_ice_is_combined_with_its_factor_and_without_waves(tmp_path):
    ice = (
        "  загружения: [{загружение: лёд, вид: лёд, с_волнами: нет}]\n  силы: [{загружение: "
        "лёд, узел: в1, Fz: -90 МН}]\n"
    )
    assert "«коэффициент»" in refusal(tmp_path, COLUMNS + ice, FILES)
    result = calculate(tmp_path, COLUMNS.replace("нормы: ВСН", "нормы: ГОСТ") + ice, FILES)
    assert result.value("п/элементы/стержни/к1/N") == pytest.approx(-1.1 * 90_000, rel=0.02)
    multipliers = {
        entry["row"]
        for entry in result._log.values()
        if entry["id"].endswith("/k") and "множители" in entry["id"]
    }
    icy = {row.partition(":")[0] for row in multipliers if row.endswith("лёд")}
    assert icy and not any(f"{name}: волны и течение" in multipliers for name in icy)
    assert not result.holds


@pytest.fixture(scope="module")
def jacket():
    return reportgen.check(JACKET)


def test_every_member_joint_and_pile_is_checked_in_its_own_case(jacket):
    tables = {
        entry["id"].rpartition("/")[2]: entry["cells"]
        for entry in records_of(jacket)
        if entry["kind"] == "summary"
    }
    members = [row for row in tables["стержни_forces"] if "(" not in row[0]]
    assert len(members) == 16 + 64 + 40 + 20 and len({row[1] for row in members}) > 20
    # Brace ends: two struts at 20 corners, a brace end for each of 64 half braces there, four at each of
    # 16 crossings, where either brace may be the chord, and two ties at each of 20 middles of struts.
    assert sum("(" not in row[0] for row in tables["примыкания_forces"]) == 40 + 64 + 64 + 40
    assert {row[0] for row in tables["сваи_forces"]} >= {"А0", "Б0", "В0", "Г0"}
    assert jacket.holds and jacket.value("платформа/load_cases") > 8 * 7 * 18


def test_nothing_in_the_example_is_doubted_but_the_age_of_a_norm(jacket):
    assert [text for text in jacket.warnings if "заменённый документ" not in text] == []


def test_joint_angles_come_from_the_geometry(jacket):
    leg = np.array([0.1, 0.1, 1]) / math.sqrt(1.02)
    assert jacket.value("платформа/соединения/углы/А0, ГАБ0.1/theta") == pytest.approx(
        math.degrees(math.acos(leg[0]))
    )


def test_the_jacket_under_the_gost(tmp_path):
    result = reportgen.build(edited(tmp_path / "project", BY_GOST), tmp_path / "out", formats=["html"])
    assert_calculator_rule(records_of(result))
    assert reportgen.verify(tmp_path / "out").problems == {}
    # The pile code divides the capacity by 1,25·1,75, where the ВСН divide it by 1,4.
    assert {check.id.rpartition("/")[2] for check in result.checks if not check.holds} == {"push"}
    assert (
        record(result, "платформа/элементы/стержни/СА1/strength")["source"]["document"] == "ГОСТ Р 71120-2023"
    )
    assert result.value("платформа/сочетания/множители/О1: ветер/k") == 1.4
    # Water pressure governs this strut; its main row stays in the case that the ГОСТ's checks choose.
    strut, checks = (
        "платформа/элементы/стержни/ГБВ0.1",
        {check.id: check.utilisation for check in result.checks},
    )
    further = f"{strut} (устойчивость стенки при сжатии и давлении воды)/"
    assert (
        max(value for key, value in checks.items() if key.startswith(further + "стенка/"))
        > checks[f"{strut}/стенка/wall_interaction"]
    )
    text = re.sub("<[^>]*>", "", (tmp_path / "out" / "note.html").read_text("utf-8"))
    assert "по методам ВСН\u00a051.3-85 определены: нагрузка от волн" in text


def test_diff_and_explain_work_through_the_solver(tmp_path):
    reportgen.check(edited(tmp_path / "project", COARSE), tmp_path / "old")
    edited(tmp_path / "project", ("раскос нижний;762;18", "раскос нижний;762;20"), file="sections.csv")
    cause = "платформа/сечения/раскос нижний/t"
    changes = {entry.id: entry for entry in reportgen.diff(tmp_path / "old", tmp_path / "project").changes}
    assert {
        "платформа/T_1",
        "платформа/элементы/стержни/СА1/N",
        "платформа/фундамент/сваи/А0/N",
    } <= changes.keys()
    assert {
        entry.causes for identity, entry in changes.items() if identity != cause and entry.change == "changed"
    } == {(cause,)}
    assert "платформа/сечения/*" in reportgen.explain(
        tmp_path / "old", "платформа/элементы/стержни/СА1/strength"
    )


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("высота_волны: 12,5 м", "высота_волны: 25 м", "обрушается"),
        ("глубина: 40 м", "глубина: 60 м", "не выше уровня моря"),
        ("узел: А3", "узел: А9", "нет в модели"),
        ("{загружение: навал судна, вид", "{загружение: навал, вид", "не описано"),
        ("распорки: распорка", "распорки: [распорка, связь]", "по одному на ярус"),
    ],
)
def test_refusals(tmp_path, old, new, said):
    with pytest.raises(reportgen.InputError, match=said):
        reportgen.check(edited(tmp_path / "project", COARSE, (old, new)))
