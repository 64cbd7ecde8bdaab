"""A platform is checked by its physical members, however they are meshed."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests.studies.meshes import SECTIONS, Mesh, governing, tower
from tests.studies.portal import BY_GOST, portal
from tests.support import assert_calculator_rule, record, records_of

TOWER, ROWS = tower(), "п/элементы/стержни"


def distance(first, second, mesh=TOWER):
    return float(np.linalg.norm(mesh.nodes[first] - mesh.nodes[second]))


def omitted(result):
    return {item.id.rpartition("/")[2]: item.rows for item in result.omitted}


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return TOWER.check(tmp_path_factory.mktemp("plain"))


@pytest.fixture(scope="module")
def split(tmp_path_factory):
    return TOWER.split().check(tmp_path_factory.mktemp("split"))


def assert_alike(result, other):
    assert governing(other) == approx(governing(result), rel=0.02)
    assert omitted(other).keys() == omitted(result).keys()
    failed = [{name for name, value in governing(one).items() if value > 1} for one in (result, other)]
    assert failed[0] == failed[1] != set()


def test_splitting_changes_nothing(plain, split):
    assert_alike(plain, split)
    assert_calculator_rule(records_of(split))


def test_names_order_direction_and_a_quarter_turn_change_nothing(plain, tmp_path):
    other = TOWER.shuffled(1).turned().check(tmp_path)
    assert_alike(plain, other)
    assert governing(other) == approx(governing(plain), rel=1e-3)


def test_nor_does_all_of_it_under_the_gost(tmp_path):
    other = TOWER.split((0.2, 0.7), ["раскос", "колонна"]).shuffled(2).turned()
    assert_alike(TOWER.check(tmp_path, BY_GOST), other.check(tmp_path, BY_GOST))


def test_a_split_brace_worked_separately(split):
    """426 × 12 less 3 mm of wear, by СНиП II-23-81* and СП 16 (162), from the logged forces; kN and m."""
    row, length = f"{ROWS}/раскос1ч0", distance("у10", "у21")
    area, inertia = math.pi * (0.42**2 - 0.402**2) / 4, math.pi * (0.42**4 - 0.402**4) / 64
    slenderness = length / math.sqrt(inertia / area)
    reduced = slenderness * math.sqrt(300 / 206_000)
    assert reduced > 4.5
    assert split.value(f"{row}/slender") == approx(slenderness / 100)
    phi = 332 / (reduced**2 * (51 - reduced))
    assert split.value(f"{row}/buckling") == approx(
        -split.value(f"{row}/длина/N_span") / (phi * area * 270e3)
    )
    thinness = 0.2055 / 0.009
    hoop = 1.025 * 9.81 * split.value(f"{row}/depth") * thinness
    bending = split.value(f"{row}/M") * 0.21 / inertia
    squeeze = -split.value(f"{row}/N") / area + bending + hoop / 2
    along = (0.97 - (0.00025 + 0.95 * 300 / 206_000) * thinness) * 300e3 * (1 + 0.2 * bending / squeeze)
    around = 0.17 * 2.06e8 / thinness**2
    assert split.value(f"{row}/wall_interaction") == approx((squeeze / along + hoop / around) / 0.8)


def test_a_crossed_brace_follows_the_force_in_the_other(plain):
    whole, part = distance("у00", "у11"), distance("у00", "х0")
    rows = {key.removesuffix("/N_support") for key in plain._log.index if key.endswith("/N_support")}
    assert len(rows) >= 8
    for row in rows:
        own, other = plain.value(f"{row}/N_span"), plain.value(f"{row}/N_support")
        assert plain.value(f"{row}/l") == approx(whole if own < 0 and other < 0 else part)
    radius = math.hypot(0.42, 0.402) / 4
    assert plain.value(f"{ROWS}/крест0б/slender") == approx(whole / radius / 100)


def test_an_unbraced_column_has_its_sway_length(plain):
    assert 2 * 4 < plain.value(f"{ROWS}/колонна0/длина/l") < 3 * 4
    assert plain.value(f"{ROWS}/стойка0/slenderness") == approx(
        distance("у00", "у01") / (math.hypot(1.214, 1.18) / 4)
    )


def test_a_typed_factor_lengthens_a_member_but_never_hides_its_sway(plain, tmp_path):
    factors = {"колонна0": "1.2", "колонна1": "4", "колонна2": "0.5"}
    result = replace(TOWER, cells={"коэффициент_длины": factors}).check(tmp_path)
    swaying = plain.value(f"{ROWS}/колонна0/slenderness")
    found = [result.value(f"{ROWS}/{name}/slenderness") for name in factors]
    assert found == approx([swaying, 16 / (math.hypot(0.624, 0.59) / 4), swaying / 2], rel=1e-4)
    assert any("Коэффициент расчётной длины" in text for text in result.warnings)


def test_only_a_declared_diaphragm_or_ring_shortens_the_shell(split, tmp_path):
    leg = distance("у00", "у01")
    assert split.value(f"{ROWS}/стойка0ч0/ring_spacing") == approx(leg + 4)
    mesh = TOWER.split((0.2,), ["стойка"])
    mesh.cells = {"диафрагма": {"стойка0ч1": "в начале"}, "затоплен": {"стойка1ч1": "да"}}
    header = SECTIONS.replace("МПа\n", "МПа;шаг_колец, м\n").replace("345\n", "345;\n")
    result = mesh.check(
        tmp_path, sections=header.replace("12;20;300;345;\nколонна", "12;20;300;345;2\nколонна")
    )
    bays = [result.value(f"{ROWS}/стойка{corner}ч0/bay_ratio") for corner in range(3)]
    assert bays == approx([0.2 * leg / 0.5985, 0.2 * leg / 0.5995, (leg + 4) / 0.5985], rel=1e-5)
    assert result.value(f"{ROWS}/распорка00/bay_ratio") == approx(2 / 0.2585)
    assert "распорка00" in omitted(result)["rings"]


@pytest.mark.parametrize("norm", [("нормы: ВСН", "нормы: ВСН"), BY_GOST], ids=["vsn", "gost"])
def test_a_weak_ring_fails_the_platform(tmp_path, norm):
    sections = (
        "сечение;D, м;t, мм;сталь;предел_текучести, МПа;шаг_колец, м;площадь_кольца, см²;"
        "момент_инерции_кольца, см⁴\nт;2;20;С355;345;3;40;12\nб;1;20;С355;345;;;\n"
    )
    found = governing(portal(tmp_path, norm, files={"sections.csv": sections}))
    steel = 345 / 1.025 if norm == BY_GOST else 340
    reduced = 1.8 * 99 / math.sqrt(12 / 40) * math.sqrt(steel / 206_000)
    assert found["ring_slenderness"] == approx(reduced / 6.5, rel=0.005)
    assert found["ring"] > 1 > found["collapse"]


def test_rings_and_diaphragms_that_no_water_presses_are_not_ignored_silently(tmp_path):
    files = {
        "members.csv": "стержень;начало;конец;сечение;затоплен;диафрагма\n"
        "к1;н1;в1;т;да;в конце\nк2;н2;в2;т;да;\nб;в1;в2;т;;\n",
        "sections.csv": "сечение;D, м;t, мм;сталь;шаг_колец, м\nт;2;60;С355;3\n",
    }
    warnings = " ".join(portal(tmp_path, files=files).warnings)
    assert "Кольца жёсткости не учтены для сечений «т»" in warnings
    assert "Диафрагмы не учтены в стержнях «к1»" in warnings


def test_a_brace_that_is_hinged_at_its_crossing_is_outside_table_25(tmp_path):
    result = replace(TOWER, cells={"шарнир": {"крест0а": "в конце", "крест0б": "в конце"}}).check(tmp_path)
    assert set(omitted(result)["cut_brace"]) == {"крест0а", "крест0б"}
    radius = math.hypot(0.42, 0.402) / 4
    assert result.value(f"{ROWS}/крест0г/slender") == approx(1.4 * distance("у00", "у11") / radius / 100)


def test_each_section_is_listed_with_its_worst_check(plain):
    lines = {line[0]: line for line in record(plain, "п/элементы/groups")["cells"]}
    assert {name: line[1] for name, line in lines.items()} == {
        "колонна": "4",
        "раскос": "10",
        "распорка": "8",
        "стойка": "4",
    }
    of_legs = [
        c.utilisation for c in plain.checks if f"{ROWS}/стойка" in c.id and not c.id.endswith("slender")
    ]
    assert plain.value(lines["стойка"][4]["id"]) == max(of_legs)


def test_a_crossing_is_said_to_be_outside_the_method(plain):
    assert set(omitted(plain)["crossed_joints"]) == {"х0", "х2"}
    estimated = {c.id.split("/")[-2].partition(",")[0] for c in plain.checks if "лишь оценка" in c.title}
    assert estimated == {"х0", "х2"}
    assert {f"п/соединения/примыкания/х0, крест0{arm}/joint" for arm in "абвг"} <= {
        c.id for c in plain.checks
    }


def test_a_wide_brace_does_not_become_the_chord(tmp_path):
    members = {
        name: member for name, member in TOWER.members.items() if name not in ("раскос1", "распорка11")
    }
    members |= {"л": ("у11", "с", "распорка"), "п": ("с", "у21", "распорка")}
    members |= {"ш1": ("у10", "с", "колонна"), "ш2": ("у20", "с", "колонна")}
    result = Mesh(TOWER.nodes | {"с": np.array([6.0, 0, 22])}, members).check(tmp_path)
    assert {"с, ш1", "с, ш2"} <= set(omitted(result)["wide_braces"])
    arguments = record(result, "п/соединения/примыкания/с, ш1/sigma_p")["arguments"]
    assert [result.value(arguments[name]["id"]) for name in "Ddt"] == [530, 530, 20 - 3]
