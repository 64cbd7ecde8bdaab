"""Hinges, second-order statics and buckling, against closed forms and PyNiteFEA. Units are kN and m."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from reportgen.frame.diagnosis import defects
from reportgen.frame.model import SEGMENTS, Loads
from reportgen.frame.modes import Masses, natural_modes
from reportgen.frame.stability import Buckling, second_order
from reportgen.frame.statics import Solver
from tests.frame.peer import in_pynite
from tests.frame.test_solver import I_Y, I_Z, LENGTH, E, beam, frame_of, solve

EULER = math.pi**2 * E * I_Z / LENGTH**2


def line(count, **options):
    points = [(x, 0, 0) for x in np.linspace(0, LENGTH, count + 1)]
    return frame_of(points, [(n, n + 1) for n in range(count)], shear=False, **options)


def pinned(count=1):
    frame = line(count, clamped=())
    frame.fixed[0, :4] = frame.fixed[-1, 1:3] = True
    return frame


def deformed(frame, tip, spread=(0, 0, 0)):
    solution = second_order(solve(frame, tip, spread), Buckling(frame))
    assert solution.imbalance()[0] < 1e-9
    return solution


def test_a_hinge_makes_a_propped_cantilever():
    frame = replace(beam(clamped=(0, 1), shear=False), hinges=np.array([[False, True]]))
    forces = solve(frame, spread=(0, 0, -8)).section_forces(0)[0]
    assert [forces.M[0], forces.M[5], forces.M[-1]] == approx([25, 8 * 25 * 9 / 128, 0], abs=1e-4)
    assert [forces.Q[0], forces.Q[-1]] == approx([25, 15], abs=1e-4)


def test_hinges_turn_a_clamped_beam_into_a_simple_one():
    frame = replace(beam(clamped=(0, 1), shear=False), hinges=np.ones((1, 2), bool))
    modes = natural_modes(frame, Masses(np.zeros(2), np.full((1, SEGMENTS), 0.2)), 1)
    assert modes.periods[0] == approx(2 * LENGTH**2 / math.pi * math.sqrt(0.2 / (E * I_Z)), rel=1e-4)
    assert Buckling(frame).factor(np.full((1, SEGMENTS), -EULER)) == approx(1, rel=0.002)


def test_hinges_that_make_a_mechanism_are_found():
    frame = replace(line(2), hinges=np.array([[False, False], [True, False]]))
    assert [(defect.kind, defect.items) for defect in defects(frame)] == [("hinges", [2])]
    frame.fixed[2] = True
    assert list(defects(frame)) == []


@pytest.mark.parametrize(("far_end", "mu"), [([], 2), ([1, 2], 0.6992), ([1, 2, 4, 5], 0.5), ([4, 5], 1)])
def test_eulers_columns(far_end, mu):
    frame = line(1)
    frame.fixed[1, far_end] = True
    assert Buckling(frame).factor(np.full((1, SEGMENTS), -EULER)) == approx(1 / mu**2, rel=0.008)


def test_a_column_under_its_own_weight_and_one_in_tension():
    frame = line(2)
    axial = solve(frame, spread=(-1, 0, 0)).axial_forces(0)
    assert Buckling(frame).factor(axial) == approx(7.837 * E * I_Z / LENGTH**3, rel=0.003)
    assert Buckling(frame).factor(-axial) == math.inf


def test_shear_lowers_the_critical_load_as_engesser_found():
    frame = replace(pinned(4), shear_area=np.full((4, 2), 5e-4))
    expected = 1 / (1 + EULER / (frame.shear_modulus[0] * 5e-4))
    assert Buckling(frame).factor(np.full((4, SEGMENTS), -EULER)) == approx(expected, rel=0.002)


@pytest.mark.parametrize("count", [1, 4])
@pytest.mark.parametrize(("axis", "inertia"), [(1, I_Z), (2, I_Y)])
def test_a_cantilever_under_thrust_and_a_side_force(count, axis, inertia):
    thrust, tip = EULER / 8, [-EULER / 8, 0, 0, 0, 0, 0]
    tip[axis], k = 10, math.sqrt(thrust / (E * inertia))
    solution = deformed(line(count), tip)
    moment = 10 * math.tan(k * LENGTH) / k
    assert solution.section_forces(0).M[0, 0] == approx(moment, rel=1e-5)
    assert solution.displacements[0, -1, axis] == approx((moment - 10 * LENGTH) / thrust, rel=1e-5)


@pytest.mark.parametrize(
    ("sign", "secant"), [(-1, lambda u: 1 / math.cos(u)), (1, lambda u: 1 / math.cosh(u))]
)
def test_the_moment_inside_a_loaded_strut_and_a_tie(sign, secant):
    force = 0.9 * EULER
    k = math.sqrt(force / (E * I_Z))
    solution = deformed(pinned(), (sign * force, 0, 0, 0, 0, 0), (0, 4, 0))
    assert solution.section_forces(0).M[0, 4] == approx(4 / k**2 * abs(secant(k * LENGTH / 2) - 1), rel=5e-4)


def test_there_is_no_equilibrium_above_the_critical_load():
    frame = line(2)
    assert second_order(solve(frame, (-0.26 * EULER, 1, 0, 0, 0, 0)), Buckling(frame)) is None


@pytest.mark.parametrize("weights_only", [False, True])
def test_a_two_storey_space_frame_against_pynite(weights_only):
    """A platform takes the axial forces of its weights alone, so that its cases add up."""
    plan = [(0, 0), (6, 0), (6, 4), (0, 4)]
    points = [(x, y, z) for z in (0, 5, 9) for x, y in plan]
    ends = [(n, n + 4) for n in range(8)] + [
        (4 * up + n, 4 * up + (n + 1) % 4) for up in (1, 2) for n in range(4)
    ]
    frame = frame_of(points, ends, clamped=range(4), shear=False)
    frame.inertia[:] = 2 * I_Z, I_Z, I_Z
    loads = Loads.zeros(frame, 1)
    loads.nodal[0, 8:, 2], loads.nodal[0, 8, :2] = (-1500, -2000, -1500, -1000), (30, 20)
    first = Solver(frame).solve(loads)
    ours, peer = second_order(first, Buckling(frame)), in_pynite(frame, loads)
    if weights_only:
        weights = Loads(loads.nodal * [0, 0, 1, 0, 0, 0], loads.distributed)
        ours = Solver(frame, Solver(frame).solve(weights).axial_forces(0)).solve(loads)
    peer.analyze_PDelta()
    theirs = np.array([[node.DX["c0"], node.DY["c0"]] for node in peer.nodes.values()])
    assert ours.displacements[0, 8, 0] > 1.3 * first.displacements[0, 8, 0]
    np.testing.assert_allclose(ours.displacements[0, :, :2], theirs, atol=0.004 * abs(theirs).max())
    moments = [[peer.nodes[f"n{n}"].RxnMX["c0"], peer.nodes[f"n{n}"].RxnMY["c0"]] for n in range(4)]
    np.testing.assert_allclose(ours.reactions().moment[0, :, :2], moments, rtol=0.01)
