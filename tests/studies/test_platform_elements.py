"""A submerged, worn member and a joint of a platform, worked separately in kN and m.

A bracket hangs on one column, so statics gives its forces: a chord along x, 16 m above the bed, with two
braces in one skew plane at its middle node. The ship's forces at their tips outweigh the waves.
"""

import math

import numpy as np
import pytest

from tests.studies.portal import BY_GOST, FILES, changed, portal, ship
from tests.support import record

NODES = {"у": (0, 0, 16), "ц": (2, 0, 16), "край": (4, 0, 16), "р": (3.5, 2, 19), "с": (0, 0.8, 17.2)}
FORCES = {"р": np.array([-60.0, -150, -190]), "с": np.array([-30.0, 60, 80]), "край": np.array([250.0, 0, 0])}
MEMBERS = """стержень;начало;конец;сечение;коэффициент_длины
низ;н1;у;колонна;
верх;у;в1;колонна;
к2;н2;в2;колонна;
б;в1;в2;колонна;
корень;у;ц;пояс;
конец;ц;край;тонкий пояс;
раскос;р;ц;раскос;3
сосед;ц;с;сосед;
"""
SECTIONS = """\
сечение;D, мм;t, мм;толщина_в_узлах, мм;расчётное_сопротивление, МПа;предел_текучести, МПа
колонна;2000;60;;300;345
пояс;1020;24;40;300;345
тонкий пояс;1020;20;32;280;325
раскос;530;16;;300;345
сосед;630;14;26;300;345
"""
WEAR = "износ_над_водой: 1 мм, износ_в_зоне_смачивания: 4 мм, износ_под_водой: 2 мм"
TUBES = {"р": (0.53, 0.016), "с": (0.63, 0.014), "край": (1.02, 0.02)}
BRACE, JOINT = "п/элементы/стержни/раскос", "п/соединения/примыкания/ц, раскос"


def bracket(folder, *replacements, nodes=NODES, members=MEMBERS):
    listed = "".join(f"{name};{x};{y};{z}\n" for name, (x, y, z) in nodes.items())
    loads = (f"узел: {name}, Fx: {x} кН, Fy: {y} кН, Fz: {z} кН" for name, (x, y, z) in FORCES.items())
    files = {"nodes.csv": FILES["nodes.csv"] + listed, "members.csv": members, "sections.csv": SECTIONS}
    calm = ("скорость_ветра: 30 м/с", f"скорость_ветра: 10 м/с, {WEAR}")
    return portal(folder, calm, *replacements, more=ship(*loads), files=files)


@pytest.fixture(scope="module")
def by_vsn(tmp_path_factory):
    return bracket(tmp_path_factory.mktemp("vsn"))


@pytest.fixture(scope="module")
def by_gost(tmp_path_factory):
    return bracket(tmp_path_factory.mktemp("gost"), BY_GOST)


def near(value):
    """The gusts shake the bracket a little, and statics leaves that out."""
    return pytest.approx(value, rel=1e-3)


def span(tip):
    return np.subtract(NODES[tip], NODES["ц"])


def at_joint(tip, weight_factor=1.05):
    """The force and the moment that a submerged, sealed cantilever puts on the joint."""
    diameter, wall = TUBES[tip]
    per_metre = weight_factor * 7.85 * math.pi * (diameter - wall) * wall - 1.025 * math.pi * diameter**2 / 4
    weight = np.array([0, 0, -9.81 * per_metre * np.linalg.norm(span(tip))])
    return 1.1 * FORCES[tip] + weight, np.cross(span(tip), 1.1 * FORCES[tip] + weight / 2)


def root_forces(tip):
    """N, M and Q at the joint."""
    (force, moment), axis = at_joint(tip), span(tip) / np.linalg.norm(span(tip))
    return force @ axis, np.linalg.norm(np.cross(moment, axis)), np.linalg.norm(np.cross(force, axis))


def largest_forces(tip):
    """The brace floats, so it is pressed hardest at its tip. M and Q are largest at the joint."""
    return 1.1 * FORCES[tip] @ span(tip) / np.linalg.norm(span(tip)), *root_forces(tip)[1:]


def ring(outer, inner):
    """The area, the section modulus and the radius of gyration."""
    area, inertia = math.pi * (outer**2 - inner**2) / 4, math.pi * (outer**4 - inner**4) / 64
    return area, 2 * inertia / outer, math.sqrt(inertia / area)


def crest(result):
    """The highest over the design lengths. The norm's own tests hold each to the tables of its annex."""
    shares = ("0,8", "0,9", "1", "1,1", "1,2", "1,3", "1,4")
    return max(result.value(f"п/море/длины/{share} средней/crest") for share in shares)


def test_the_forces_of_a_member_bent_about_both_axes(by_vsn):
    found = [by_vsn.value(f"{BRACE}/{name}") for name in "NMQ"]
    assert found == near(largest_forces("р"))


def test_a_member_in_two_zones_loses_the_larger_allowance(by_vsn):
    assert 20 - crest(by_vsn) < NODES["р"][2]
    (axial, moment, _), (area, modulus, radius) = largest_forces("р"), ring(0.53 - 2 * 0.004, 0.498)
    assert by_vsn.value(f"{BRACE}/strength") == near((abs(axial) / area + moment / modulus) / (0.9 * 300e3))
    assert by_vsn.value(f"{BRACE}/slender") == near(3 * np.linalg.norm(span("р")) / radius / 120)


def test_water_presses_on_the_lower_end_from_the_crest_down(by_vsn):
    (axial, moment, _), (area, modulus, _) = largest_forces("р"), ring(0.522, 0.498)
    radius, wall = 0.255, 0.012
    hoop = 1.025 * 9.81 * (20 - 16 + crest(by_vsn)) * radius / wall
    # The tube is between 10 and 20 radii long, so σ_cr lies between the two formulas of СП 16.13330.
    short, long = 0.55 * 2.06e8 / 10 * (wall / radius) ** 1.5, 0.17 * 2.06e8 * (wall / radius) ** 2
    critical = np.interp(np.linalg.norm(span("р")) / radius, (10, 20), (short, long))
    assert by_vsn.value(f"{BRACE}/collapse") == near(hoop / (0.8 * critical))
    pulled, pushed = axial / area + moment / modulus, axial / area - moment / modulus - hoop / 2
    equivalent = max(math.sqrt(stress**2 + stress * hoop + hoop**2) for stress in (pulled, pushed))
    assert by_vsn.value(f"{BRACE}/biaxial") == near(equivalent / (0.9 * 300e3))


def test_the_same_member_by_the_gost(by_gost):
    splash, below = (
        by_gost.value(f"п/элементы/зоны/{zone}/delta_s", "м")
        for zone in ("переменного смачивания", "подводная")
    )
    assert splash > below
    (axial, moment, shear), (area, modulus, _) = largest_forces("р"), ring(0.53 - 2 * splash, 0.498)
    equivalent = math.sqrt((abs(axial) / area + moment / modulus) ** 2 + 3 * (2 * shear / area) ** 2)
    assert by_gost.value(f"{BRACE}/strength") == near(equivalent / (345e3 / 1.025 / 1.25))
    assert by_gost.value(f"{BRACE}/l_e", "м") == near(3 * np.linalg.norm(span("р")))
    wall = 0.016 - splash
    hoop = 1.025 * 9.81 * (4 + crest(by_gost)) * (0.498 + wall) / 2 / wall
    assert by_gost.value(f"{BRACE}/стенка/sigma_hoop", "кПа") == near(hoop)
    pulled, pushed = axial / area + moment / modulus, axial / area - moment / modulus - hoop / 2
    equivalent = max(math.sqrt(stress**2 + stress * hoop + hoop**2) for stress in (pulled, pushed))
    assert by_gost.value(f"{BRACE}/стенка/biaxial") == near(equivalent / (345e3 / 1.025 / 1.25))


def test_a_flooded_member_feels_no_water_pressure(tmp_path):
    members = changed(MEMBERS, ("коэффициент_длины", "затоплен"), ("раскос;3", "раскос;да"))
    checked = {check.id for check in bracket(tmp_path, members=members).checks}
    assert f"{BRACE}/collapse" not in checked
    assert "п/элементы/стержни/сосед/collapse" in checked


def test_an_upright_member_has_the_slenderness_limit_of_a_leg(by_vsn):
    limits = [by_vsn.value(f"п/элементы/стержни/{name}/slenderness_limit") for name in ("к2", "раскос")]
    assert limits == [100, 120]


def punching_stress(wall):
    """Formulas (5), (6), (8) and (9) of ВСН 51.1-81, for the brace beside its neighbour."""
    angle, other_angle = (math.acos(span(tip)[0] / np.linalg.norm(span(tip))) for tip in "рс")
    sine, other_sine = math.sin(angle), math.sin(other_angle)
    (axial, moment, _), (other_axial, _, _) = root_forces("р"), root_forces("с")
    gap = 0.51 * math.sin(other_angle - angle) / (sine * other_sine) - 0.265 / sine - 0.315 / other_sine
    assert gap > 0 > axial * other_axial
    gain = 0.25 * abs(other_axial * other_sine / (axial * sine)) * (1 - 0.04 * gap / wall)
    assert 0 < gain < 0.25
    load = (abs(axial) + 4 * moment / 0.53) * sine / math.pi
    return 0.775 * (0.51 / wall) ** 0.7 * load / (0.53 * wall * math.sqrt(1.02 / 0.53)) / (1 + gain)


def test_a_joint_on_the_weaker_side_of_its_chord_with_the_wear_of_its_own_level(by_vsn):
    assert [by_vsn.value(f"{JOINT}/{name}") for name in "NM"] == near(root_forces("р")[:2])
    assert by_vsn.value(f"{JOINT}/joint") == near(punching_stress(0.032 - 0.002) / 280e3)


def test_the_same_joint_by_the_gost(by_gost):
    wall = 0.032 - by_gost.value("п/элементы/зоны/подводная/delta_s", "м")
    assert by_gost.value(f"{JOINT}/joint") == near(punching_stress(wall) / (325e3 / 1.07 / 1.25))


def test_a_chord_is_stressed_by_its_more_loaded_side(by_vsn):
    force, moment = np.sum([at_joint(tip) for tip in FORCES], axis=0)
    area, modulus, _ = ring(1.02, 1.02 - 2 * 0.03)
    stress = abs(force[0]) / area + math.hypot(moment[1], moment[2]) / modulus
    assert by_vsn.value(f"{JOINT}/sigma", "кПа") == near(stress)


def test_an_overlapped_brace_counts_its_own_worn_wall_and_not_its_can(tmp_path):
    result = bracket(tmp_path, nodes=NODES | {"с": (2, 0.8, 17.2)})
    arguments = record(result, f"{JOINT}/сосед/overlap/wall/sigma_sm")["arguments"]
    assert arguments["t"]["value"] == 14 - 2


def test_a_brace_in_another_plane_is_no_neighbour(tmp_path):
    result = bracket(tmp_path, nodes=NODES | {"с": (0, 1.2, 16.8)})  # 23° off the brace's plane
    assert result.value(f"{JOINT}/K") == 0


def test_the_gost_limits_the_slenderness_of_a_member_that_only_some_cases_compress(by_gost):
    """Buoyancy stretches the brace, and only the ship presses it."""
    assert f"{BRACE}/slenderness_limit" in {check.id for check in by_gost.checks}
