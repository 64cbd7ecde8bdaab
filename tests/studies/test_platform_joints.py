"""A joint is judged by the tubes that are welded there, whatever short elements the model has at its node.

A 720 × 20 stub, 4 m long, stands square on the portal's 2000 × 60 column, 10 m under water. Its weld
covers 0,72 m of the column, so a can must be 0,72 + 2 · 2 / 4 = 1,72 m long.
"""

import math

import pytest
from pytest import approx

from tests.norms.sp_24_13330.piles import omitted, said
from tests.studies.meshes import tower
from tests.studies.portal import BY_GOST, changed, portal
from tests.studies.test_platform_fatigue import STUB, fatigue

JOINT = "п/соединения/примыкания/у, р/"
SECTIONS = STUB["sections.csv"] + "в;2;120;;;;;7850;300;345;490\nж;{};100;;;;;7850;300;345;490\n"


def with_can_elements(folder, half):
    files = {
        "nodes.csv": STUB["nodes.csv"] + f"ун;0;0;{10 - half}\nув;0;0;{10 + half}\n",
        "members.csv": changed(
            STUB["members.csv"], ("к1;н1;у;т\nк3;у;в1;т", "к1;н1;ун;т\nв1;ун;у;в\nв2;у;ув;в\nк3;ув;в1;т")
        ),
        "sections.csv": SECTIONS.format(1),
    }
    return portal(folder, files=files)


def with_can_column(folder, length):
    sections = STUB["sections.csv"].splitlines()
    cells = ("толщина_в_узлах, мм;длина_усиления, м", f"120;{length}", ";", ";")
    text = "".join(f"{row};{cell}\n" for row, cell in zip(sections, cells, strict=True))
    return portal(folder, files=STUB | {"sections.csv": text})


def utilisation(result):
    return next(check.utilisation for check in result.checks if check.id == JOINT + "joint")


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return portal(tmp_path_factory.mktemp("plain"), more=fatigue(), files=STUB)


@pytest.mark.parametrize(("half", "counts"), [(0.85, False), (0.87, True)])
def test_a_thick_element_of_the_chord_counts_only_if_it_passes_the_weld(tmp_path, plain, half, counts):
    result = with_can_elements(tmp_path, half)
    assert (utilisation(result) < 0.5 * utilisation(plain)) == counts
    assert said(result, "не выступает за примыкания") != counts


@pytest.mark.parametrize(("length", "counts"), [(1.7, False), (1.75, True)])
def test_a_can_counts_only_if_it_is_long_enough_but_always_weighs(tmp_path, plain, length, counts):
    result = with_can_column(tmp_path, length)
    assert (utilisation(result) < 0.5 * utilisation(plain)) == counts
    assert said(result, "нужна длина не менее 1,8 м") != counts
    added = 7.85 * math.pi * (1.88 * 0.12 - 1.94 * 0.06) * length
    assert result.value("п/mass") == approx(plain.value("п/mass") + added)


def test_a_can_of_unknown_length_is_a_condition_of_the_design(tmp_path):
    assert said(with_can_column(tmp_path, ""), "не менее: «т» — 1,8 м")


@pytest.mark.parametrize("diameter", [1.5, 2.6])
def test_a_rigid_link_to_the_face_of_the_chord_is_not_the_brace(tmp_path, diameter):
    """The link is inside the column. It adds a little load, and must add no strength."""
    files = {
        "nodes.csv": STUB["nodes.csv"] + "г;0;1;10\n",
        "members.csv": changed(STUB["members.csv"], ("р;у;к;р", "р;у;г;ж\nр2;г;к;р")),
        "sections.csv": SECTIONS.format(diameter),
    }
    result = portal(tmp_path, more=fatigue(), files=files)
    assert said(result, "принято сечение стержня «р2»")
    assert not {"wide_braces", "fatigue_joints"} & omitted(result)
    areas = [
        record["value"]
        for record in result._log.records
        if "/швы/" in record["id"] and record["id"][-2:] == "/A"
    ]
    assert areas == [approx([math.pi * 0.7 * 0.02])]


def test_a_hinged_weld_is_listed_and_so_is_a_shortened_sway_length(tmp_path, plain):
    mesh = tower()
    mesh.cells = {"шарнир": {"раскос1": "в начале"}, "коэффициент_длины": {"колонна0": "0.7"}}
    result = mesh.check(tmp_path, BY_GOST)
    assert "hinged_braces" in omitted(result) - omitted(plain)
    assert any("колонна0" in text and "уже учитывает защемление" in text for text in result.warnings)
