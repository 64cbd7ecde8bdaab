"""The solver against closed forms. Units are kN, m and t."""

import math

import numpy as np
import pytest

from reportgen.frame.diagnosis import defects
from reportgen.frame.model import SEGMENTS, Frame, Loads, pile_spring
from reportgen.frame.modes import Masses, natural_modes
from reportgen.frame.statics import Solver

E, G, AREA, SHEAR_AREA, TORSION, I_Y, I_Z, LENGTH = 2e8, 8e7, 0.02, 0.009, 3e-4, 4e-4, 1e-4, 5.0


def frame_of(points, ends, clamped=(0,), shear=True, roll=0.0, springs=None):
    count, fixed = len(ends), np.zeros((len(points), 6), bool)
    fixed[list(clamped)] = True
    constants = (E, G, AREA, [TORSION, I_Y, I_Z], [SHEAR_AREA if shear else 0] * 2, roll)
    return Frame(
        np.array(points, float),
        np.array(ends),
        *(np.array([constant] * count) for constant in constants),
        fixed,
        springs or {},
    )


def beam(**options):
    return frame_of([(0, 0, 0), (LENGTH, 0, 0)], [(0, 1)], **options)


def solve(frame, tip=(0,) * 6, spread=(0, 0, 0)):
    loads = Loads.zeros(frame, 1)
    loads.nodal[0, -1], loads.distributed[:] = tip, spread
    solution = Solver(frame).solve(loads)
    assert solution.imbalance()[0] < 1e-10
    return solution


@pytest.mark.parametrize("shear", [False, True])
def test_cantilever_under_tip_loads(shear):
    solution = solve(beam(shear=shear), tip=(30, 20, 10, 7, 0, 0))
    slip = LENGTH / (G * SHEAR_AREA) if shear else 0
    expected = [
        30 * LENGTH / (E * AREA),
        20 * (LENGTH**3 / (3 * E * I_Z) + slip),
        10 * (LENGTH**3 / (3 * E * I_Y) + slip),
        7 * LENGTH / (G * TORSION),
        -10 * LENGTH**2 / (2 * E * I_Y),
        20 * LENGTH**2 / (2 * E * I_Z),
    ]
    assert solution.displacements[0, 1] == pytest.approx(expected)
    assert solution.section_forces(0).values[0, 0] == pytest.approx(
        [30, 20, 10, 7, -10 * LENGTH, 20 * LENGTH]
    )
    assert solution.section_forces(0).values[0, -1] == pytest.approx([30, 20, 10, 7, 0, 0], abs=1e-9)


def test_a_rolled_section_bends_about_its_other_axis():
    tip = solve(beam(shear=False, roll=math.pi / 2), tip=(0, 0, 10, 0, 0, 0)).displacements[0, 1, 2]
    assert tip == pytest.approx(10 * LENGTH**3 / (3 * E * I_Z))


def test_a_roll_turns_the_section_by_the_right_hand_rule():
    """Rolled by 45°, the beam is weakest along (0, 1, 1), so a load along z moves it towards +y too."""
    tip = solve(beam(shear=False, roll=math.pi / 4), tip=(0, 0, 10, 0, 0, 0)).displacements[0, 1, 1]
    assert tip == pytest.approx(5 * LENGTH**3 / (3 * E) * (1 / I_Z - 1 / I_Y))


def test_each_plane_has_its_own_shear_area():
    frame = beam()
    frame.shear_area[:, 1] = 0
    tip = solve(frame, tip=(0, 10, 10, 0, 0, 0)).displacements[0, 1, 1:3]
    bending = 10 * LENGTH**3 / (3 * E) / np.array([I_Z, I_Y])
    assert tip - bending == pytest.approx([10 * LENGTH / (G * SHEAR_AREA), 0], abs=1e-12)


def test_a_load_on_a_support_goes_to_its_reaction():
    reactions = solve(beam(clamped=(0, 1)), tip=(1, 2, 3, 4, 5, 6)).reactions().values[0]
    assert reactions == pytest.approx(np.array([[0] * 6, [-1, -2, -3, -4, -5, -6]]))


def test_cantilever_under_a_uniform_load():
    tip = solve(beam(), spread=(0, 0, -4)).displacements[0, 1, 2]
    assert tip == pytest.approx(-4 * (LENGTH**4 / (8 * E * I_Y) + LENGTH**2 / (2 * G * SHEAR_AREA)))


def test_clamped_beam_has_its_moments_at_the_ends_and_in_the_span():
    moments = solve(beam(clamped=(0, 1)), spread=(0, 3, -4)).section_forces(0).values[0, ::4, 4:]
    assert abs(moments) == pytest.approx(np.outer([1 / 12, 1 / 24, 1 / 12], [4, 3]) * LENGTH**2)


def test_a_load_on_half_of_a_clamped_beam():
    frame = beam(clamped=(0, 1), shear=False)
    loads = Loads.zeros(frame, 1)
    loads.distributed[0, 0, : SEGMENTS // 2, 2] = -6
    ends = Solver(frame).solve(loads).section_forces(0).values[0, [0, -1], 4]
    assert ends == pytest.approx(np.array([11, 5]) / 192 * 6 * LENGTH**2)


def test_results_do_not_depend_on_the_direction_of_a_member():
    rng = np.random.default_rng(0)
    for _ in range(10):
        end = rng.normal(size=3)
        end *= LENGTH / np.linalg.norm(end)
        frame = frame_of([(0, 0, 0), end], [(0, 1)], shear=False)
        across = frame.axes[0, 2]
        assert across @ end == pytest.approx(0, abs=1e-12)
        assert solve(frame, spread=across).displacements[0, 1, :3] == pytest.approx(
            across * LENGTH**4 / (8 * E * I_Y)
        )


@pytest.mark.parametrize("axis", [0, 1])
def test_a_column_on_a_pile_leans_the_way_it_is_pushed(axis):
    sway, coupled, turn = 2e-5, 3e-6, 8e-7
    frame = frame_of(
        [(0, 0, 0), (0, 0, LENGTH)],
        [(0, 1)],
        (),
        False,
        springs={0: pile_spring(sway, coupled, turn, 1e-6, 1e-6)},
    )
    expected = 10 * (sway + 2 * coupled * LENGTH + turn * LENGTH**2 + LENGTH**3 / (3 * E * (I_Y, I_Z)[axis]))
    assert solve(frame, tip=10 * np.eye(6)[axis]).displacements[0, 1, axis] == pytest.approx(expected)


def test_periods_of_a_cantilever():
    modes = natural_modes(beam(shear=False), Masses(np.zeros(2), np.full((1, SEGMENTS), 0.15)), 3)
    roots = ((1.875104, I_Z), (1.875104, I_Y), (4.694091, I_Z))
    assert modes.periods == pytest.approx(
        [2 * math.pi * LENGTH**2 / root**2 * math.sqrt(0.15 / (E * inertia)) for root, inertia in roots],
        rel=1e-3,
    )
    assert modes.shares[0, 1] == pytest.approx(0.613, abs=0.005)


def test_a_mass_on_a_weightless_cantilever():
    modes = natural_modes(beam(shear=False), Masses(np.array([0, 12.0]), np.zeros((1, SEGMENTS))), 6)
    stiffnesses = (3 * E * I_Z / LENGTH**3, 3 * E * I_Y / LENGTH**3, E * AREA / LENGTH)
    assert modes.periods == pytest.approx(
        [2 * math.pi * math.sqrt(12 / stiffness) for stiffness in stiffnesses]
    )
    assert modes.shares.sum(axis=0) == pytest.approx([1, 1, 1])


def test_a_beam_on_two_pins_can_spin():
    frame = beam(clamped=())
    frame.fixed[:, :3] = True
    assert [(defect.kind, defect.motion) for defect in defects(frame)] == [("mechanism", 3)]
