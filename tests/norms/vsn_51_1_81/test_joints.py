"""Tubular joints against formulas (5)–(14) worked separately in newtons and millimetres."""

import math

import numpy as np
import pytest
from pytest import approx

from reportgen.core import Sweep, Worksheet
from reportgen.core.source import USER
from reportgen.norms.vsn_51_1_81 import brace_end as norm
from reportgen.norms.vsn_51_1_81 import joint_geometry as geometry
from tests.support import calculate, record, records_of, refusal

PROJECT = "у: {вид: всн51.1/узлы, узлы: j.csv, элементы: b.csv, усилия: f.csv}"
UNLIMITED = PROJECT.replace("}", ", K_max: 100}")
CHORD = "1000;25;290;;"


def files(braces, forces, chord=CHORD):
    """Rows may be short. A brace: name;d;θ;t;R;gap;overlapping;arc;K_n;K_m. Forces: name;case;N;M;N_п;M_п."""

    def lines(rows, width, filler=()):
        cells = (["A", *row.split(";")] for row in rows)
        return "".join(";".join((row + list(filler) + [""] * width)[:width]) + "\n" for row in cells)

    return {
        "j.csv": f"узел;диаметр, мм;толщина, мм;сопротивление, МПа;эксцентриситет, мм;m\nA;{chord}\n",
        "b.csv": "узел;элемент;диаметр, мм;угол, °;толщина, мм;сопротивление, МПа;зазор, мм;внахлёст;"
        "дуга_нахлёста, мм;K_n;K_m\n" + lines(braces, 11),
        "f.csv": "узел;элемент;сочетание;N, кН;M, кН·м;N_пояса, кН;M_пояса, кН·м\n" + lines(forces, 7, "00"),
    }


@pytest.fixture
def joint(tmp_path):
    return lambda *arguments, project=PROJECT: calculate(tmp_path, project, files(*arguments))


def value(result, brace, name):
    return result.value(f"у/ends/A, {brace}/{name}")


def sine(degrees):
    return math.sin(math.radians(degrees))


def wall_stress(chord, wall, brace, angle, force, moment, gain=0, k_n=1, k_m=1):
    beta = brace / chord
    wide = 1 if beta <= 0.6 else 0.3 / (beta - 0.833 * beta**2)
    punching = sine(angle) * (
        abs(force) * 1e3 / (math.pi * brace * wall * k_n)
        + abs(moment) * 1e6 / (math.pi * brace**2 / 4 * wall * k_m)
    )
    return 0.775 * (chord / 2 / wall) ** 0.7 * punching * math.sqrt(beta) / wide / (1 + gain)


def test_t_joint_by_hand(joint):
    result = joint(["1;400;90"], ["1;;800;50"])
    # N* = 800/π = 254,648; M* = 200/(0,4π) = 159,155; 20^0,7 = 8,14181; √2,5 = 1,58114.
    assert value(result, 1, "N_star") == approx(254.648, abs=1e-3)
    assert value(result, 1, "M_star") == approx(159.155, abs=1e-3)
    assert value(result, 1, "sigma_p") == approx(165.14, abs=0.01)
    assert value(result, 1, "joint") == approx(165.14 / 290, abs=1e-4)


@pytest.mark.parametrize("diameter", [300, 600, 601, 850, 1000])
@pytest.mark.parametrize("angle", [35, 145])
def test_y_joint_on_both_branches_of_formula_7(joint, diameter, angle):
    result = joint([f"1;{diameter};{angle};;;;;;1,3;1,6"], ["1;;-1400;-90"])
    expected = wall_stress(1000, 25, diameter, angle, 1400, 90, k_n=1.3, k_m=1.6)
    assert value(result, 1, "sigma_p") == approx(expected)


def test_an_overloaded_joint_fails(joint):
    assert not joint(["1;400;90"], ["1;;2300;0"]).holds  # the wall carries 2283 кН
    assert joint(["1;400;90"], ["1;;2270;0"]).holds


@pytest.mark.parametrize(("force", "overstressed"), [(-9000, False), (-50_000, True)])
def test_chord_stress_and_working_factor(joint, force, overstressed):
    result = joint(["1;400;90"], [f"1;;800;0;{force};-700"])
    area, modulus = math.pi * (500**2 - 475**2), math.pi * (500**4 - 475**4) / 4 / 500
    stress = -force * 1e3 / area + 700e6 / modulus
    factor = 1.6 - 0.3 * stress / 290 if overstressed else 1
    assert value(result, 1, "sigma") == approx(stress)
    assert value(result, 1, "joint") == approx(wall_stress(1000, 25, 400, 90, 800, 0) / (factor * 290))
    assert any("самого пояса" in warning for warning in result.warnings) == overstressed


def test_a_given_working_factor_needs_no_chord_forces(joint):
    result = joint(["1;400;90"], ["1;;800;0;;"], "1000;25;290;;0,8")
    assert value(result, 1, "joint") == approx(wall_stress(1000, 25, 400, 90, 800, 0) / (0.8 * 290))


@pytest.mark.parametrize(
    ("gap", "own", "other", "gain"),
    [
        (100, 1000, -900, 0.25 * 900 * sine(45) / (1000 * sine(60)) * 0.84),
        (0, -1000, 900, 0.25 * 900 * sine(45) / (1000 * sine(60))),
        (700, 1000, -900, 0),
        (100, 1000, 900, 0),
        (100, 0, 900, 0),
    ],
)
def test_k_joint(joint, gap, own, other, gain):
    result = joint([f"1;500;120;;;{gap}", "2;400;45"], [f"1;;{own};40", f"2;;{other};0"])
    assert value(result, 1, "K") == approx(gain)
    assert value(result, 1, "sigma_p") == approx(wall_stress(1000, 25, 500, 60, own, 40, gain))


@pytest.mark.parametrize("eccentricity", [0, 120, -60])
def test_gap_from_the_meeting_point_of_the_axes(joint, eccentricity):
    result = joint(["1;500;135", "2;400;30"], ["1;;900;0", "2;;-900;0"], f"1000;25;290;{eccentricity};")
    expected = (500 + eccentricity) * (1 + math.sqrt(3)) - 250 * math.sqrt(2) - 400
    assert value(result, 1, "2/z") == approx(expected)
    assert value(result, 2, "1/z") == approx(expected)


def test_three_braces_count_only_their_nearest_neighbours(joint):
    result = joint(
        ["3;400;30", "1;400;150;;;50", "2;300;90;;;125"],
        ["1;;-600;0", "2;;500;0", "3;;-300;0"],
        project=UNLIMITED,
    )
    assert value(result, 2, "K") == approx(0.25 * (300 / 500 * 0.92 + 150 / 500 * 0.8))
    assert value(result, 3, "K") == approx(0.25 * 500 / 150 * 0.8)


def test_an_unbalanced_gain_is_limited_unless_allowed_and_then_flagged(joint):
    data = ["1;400;135;;;0", "2;400;45"], ["1;;10;450", "2;;-500;0"]
    result = joint(*data, project=UNLIMITED)
    assert value(result, 1, "K") == approx(12.5)
    assert result.holds and any("больше 0,25" in warning for warning in result.warnings)
    limited = joint(*data)
    assert value(limited, 1, "joint") == approx(wall_stress(1000, 25, 400, 45, 10, 450, 0.25) / 290)
    assert not limited.holds


def test_overlap_with_a_given_arc(joint):
    result = joint(
        ["1;500;125;16;240;-150", "2;400;50;;;;да;300;1,2"], ["1;;1100;0", "2;;-1000;30"], project=UNLIMITED
    )
    gain, share = 0.25 * 1100 * sine(125) / (1000 * sine(50)), 300 / (math.pi * 400)
    on_chord = wall_stress(1000, 25, 400, 50, 1000, 30, gain, k_n=1.2)
    on_brace = wall_stress(500, 16, 400, 75, 1000, 30, gain)
    expected = (on_chord * (1 - share) + on_brace * share) / (290 * (1 - share) + 240 * share)
    assert value(result, 2, "joint") == approx(expected)
    assert value(result, 1, "joint") == approx(wall_stress(1000, 25, 500, 125, 1100, 0, 0.0625 / gain) / 290)
    assert not any("растягивающее" in warning for warning in result.warnings)


def traced_share(chord, own, angle, other, other_angle):
    """Follows each generator of a brace inwards, in space, to see which tube it enters first."""
    turn = (np.arange(4000) + 0.5) * 2 * np.pi / 4000
    axis, other_axis = (np.array([math.cos(a), math.sin(a), 0]) for a in np.radians([angle, other_angle]))
    start = own / 2 * (np.outer(np.cos(turn), [-axis[1], axis[0], 0]) + np.outer(np.sin(turn), [0, 0, 1]))
    at_chord = (np.sqrt(chord**2 / 4 - start[:, 2] ** 2) - start[:, 1]) / axis[1]
    points = start + np.outer(at_chord, axis)
    return np.mean(np.linalg.norm(np.cross(points, other_axis), axis=1) < other / 2)


@pytest.mark.parametrize(
    ("own", "angle", "other", "other_angle"), [(500, 60, 600, 115), (700, 90, 700, 135), (400, 90, 900, 130)]
)
def test_the_overlapped_arc_meets_ray_tracing(joint, own, angle, other, other_angle):
    result = joint([f"1;{other};{other_angle};20;290", f"2;{own};{angle};;;;да"], ["1;;900;0", "2;;-800;0"])
    assert value(result, 2, "1/overlap/K_ssm") == approx(
        traced_share(1000, own, angle, other, other_angle), abs=1e-3
    )


def test_a_brace_that_rests_wholly_on_its_neighbour(joint):
    result = joint(["1;600;135;16;240;-900", "2;300;90;;;;да"], ["1;;900;0", "2;;300;0"])
    assert value(result, 2, "joint") == approx(wall_stress(600, 16, 300, 45, 300, 0) / 240)


def test_the_middle_brace_overlaps_both_neighbours(joint):
    result = joint(
        ["1;600;130;16;240", "2;420;90;;;;да", "3;500;55;14;320"],
        ["1;;900;0", "2;;-700;20", "3;;200;0"],
        project=UNLIMITED,
    )
    gain = 0.25 * (900 * sine(130) + 200 * sine(55)) / 700
    left, right = traced_share(1000, 420, 90, 600, 130), traced_share(1000, 420, 90, 500, 55)
    walls = [(1000, 25, 90), (600, 16, 40), (500, 14, 35)]
    stresses = [wall_stress(chord, wall, 420, angle, 700, 20, gain) for chord, wall, angle in walls]
    shares = [1 - left - right, left, right]
    assert value(result, 2, "joint") == approx(
        np.dot(shares, stresses) / np.dot(shares, [290, 240, 320]), rel=1e-3
    )


@pytest.mark.parametrize(("angle", "crossing"), [(50, False), (51, True)])
def test_outer_braces_that_overlap_each_other_are_flagged(joint, angle, crossing):
    # The gap between them is (1000·cos θ − 635)/sin θ: 10 мм at 50°, −7 мм at 51°.
    braces = [f"1;635;{180 - angle};16;240", "2;500;90;;;;да", f"3;635;{angle};16;240"]
    result = joint(braces, ["1;;900;0", "2;;-700;0", "3;;200;0"])
    assert any("между собой" in item.reason for item in result.omitted) == crossing


def test_a_moment_is_not_hidden_by_a_case_that_looks_heavier(joint):
    data = ["1;400;135;;;0", "2;400;45"], ["1;а;10;450", "2;а;-500;0", "1;б;900;0", "2;б;-900;0"]
    result = joint(*data)
    # N* = 2,251 and M* = 1012,856 кН; σ = 0,775·8,14181·1015107/(1,25·400·25·1,58114) = 324,08 МПа.
    assert value(result, 1, "sigma_p") == approx(324.08, abs=0.01)
    assert not result.holds
    literal = joint(*data, project=UNLIMITED)
    assert record(literal, "у/ends/A, 1/сочетание")["value"] == "б"
    assert literal.holds and any("«а»" in text and "больше 0,25" in text for text in literal.warnings)


def test_the_through_brace_should_carry_the_larger_tension(joint):
    result = joint(["1;500;125;16;240;-150", "2;400;50;;;;да"], ["1;;-1100;0", "2;;1000;30"])
    assert any("растягивающее усилие в нём больше" in warning for warning in result.warnings)


def test_braces_that_lean_one_way_are_queried(joint):
    result = joint(["1;400;60;;;100", "2;400;30"], ["1;;500;0", "2;;-500;0"])
    assert any("в одну сторону" in warning for warning in result.warnings)


def test_the_worst_case_need_not_have_the_largest_force(joint):
    forces = ["1;а;1000;0", "2;б;500;0", "1;б;900;0", "2;а;-1000;0"]
    result = joint(["1;400;135;;;0", "2;400;45"], forces)
    assert record(result, "у/ends/A, 1/сочетание")["value"] == "б"
    assert value(result, 1, "joint") == approx(wall_stress(1000, 25, 400, 45, 900, 0) / 290)
    assert value(result, 2, "joint") == approx(wall_stress(1000, 25, 400, 45, 1000, 0, 0.25) / 290)
    assert sum(own["kind"] == "figure" and own["scheme"] for own in records_of(result)) == 1


ONE, TWO = ["1;;500;0"], ["1;;500;0", "2;;-500;0"]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ((["1;1100;90"], ONE), "шире пояса"),
        ((["1;400;180"], ONE), "параллелен поясу"),
        ((["1;400;90"], ONE, "1000;500;290;;"), "меньше радиуса"),
        ((["1;400;90"], ONE, "1000;25;290;-500;"), "ниже поверхности"),
        ((["1;400;90;;;;;;0,9"], ONE), "от 1 до 10"),
        ((["1;400;90"], ["1;;500;0;;"]), "формулы (11)"),
        ((["1;400;90"], TWO), "нет в таблице элементов"),
        ((["1;400;90"], ONE * 2), "уже заданы"),
        ((["1;400;90;;;50"], ONE), "такого в узле нет"),
        ((["1;400;135", "1;400;45"], ONE), "уже есть в узле"),
        ((["1;400;45", "2;400;45"], TWO), "параллельны"),
        ((["1;400;135", "2;400;45"], ONE), "не заданы усилия"),
        ((["1;400;135", "2;400;45"], [*TWO, "1;б;1;0"]), "в сочетании «б»"),
        ((["1;400;135;;;-50", "2;400;45"], TWO), "ровно у одного"),
        ((["1;400;135", "2;400;45;;;;да"], TWO), "не пересекается"),
        ((["1;400;135;;;-50", "2;400;45;;;;да"], TWO), "нужны толщина стенки"),
        ((["1;400;135;12;290;-50", "2;500;45;;;;да"], TWO), "шире сквозного"),
        ((["1;400;135;12;290;-50", "2;400;45;;;;да;1300"], TWO), "длиннее окружности"),
    ],
)
def test_refusals(tmp_path, data, words):
    message = refusal(tmp_path, PROJECT, files(*data))
    assert words in message and ".csv" in message


def _check(sheet, put, forces, gap):
    def given(symbol, number):
        return Worksheet("given").solved(symbol, number, "", USER, [])

    own = {geometry.D: 1000, geometry.t: 25, norm.R: 290, geometry.d: 400, geometry.theta: 50}
    for symbol, number in own.items():
        sheet.bind(symbol, given(symbol, number))
    steps = [
        put(symbol, force)
        for symbol, force in zip((norm.N, norm.M, norm.sigma, norm.N_i), forces, strict=True)
    ]
    neighbour = geometry.Neighbour(
        "2",
        given(geometry.d, 500),
        given(geometry.theta, 125),
        steps[-1],
        given(geometry.z, gap),
        through=True,
        thickness=given(geometry.t, 16),
        resistance=given(norm.R, 240),
    )
    return norm.check_brace_end(sheet, [neighbour])


def test_a_sweep_limits_the_gain_by_default():
    sweep = Sweep(Worksheet("all"))
    _check(sweep, sweep.put, np.array([[10.0], [450], [0], [-500]]), 0.001)
    assert sweep.worst() == approx([wall_stress(1000, 25, 400, 50, 10, 450, 0.25) / 290])


@pytest.mark.parametrize(("gap", "kind"), [(80, "К"), (-150, "нахлёст")])
def test_a_sweep_gives_what_the_sheet_gives(gap, kind):
    cases = np.random.default_rng(1).uniform(-1, 1, (30, 4)) * [1500, 100, 700, 1500]
    cases[:, 2] = abs(cases[:, 2])
    cases[0, 0] = cases[1, 3] = cases[2] = 0
    sweep = Sweep(Worksheet("all"))
    assert _check(sweep, sweep.put, cases.T, gap).type == kind
    for case, swept in zip(cases, sweep.worst(), strict=True):
        sheet = Worksheet("one")
        end = _check(
            sheet, lambda symbol, force, sheet=sheet: sheet.solved(symbol, force, "", USER, []), case, gap
        )
        assert swept == approx(end.check.value)
