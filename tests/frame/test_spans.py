"""Buckling lengths from geometry. Sway lengths are compared with the classical equations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from reportgen.frame.spans import Spans
from tests.frame.test_solver import I_Z, frame_of


def spans_of(points, ends, clamped, hinges=None):
    frame = frame_of(points, ends, clamped, shear=False)
    frame.inertia[:] = 2 * I_Z, I_Z, I_Z
    return Spans(replace(frame, hinges=hinges))


def length(spans, member):
    span = spans.longest(member)
    return spans.sway_length(span) or spans.length(span)


BAR = [(0, 0, 0), (4, 0, 0), (10, 0, 0)], [(0, 1), (2, 1)]


@pytest.mark.parametrize(
    ("props", "anchored", "expected"),
    [
        ([], True, 10),
        ([(4, 3, 0)], True, 10),  # held in one plane only
        ([(4, 3, 0), (4, 0, 3)], True, 4),
        ([(4, 3, 0), (4, 0, 3)], False, 10),  # stubs that end in the air
        ([(4, 3, 0), (4, -3, 0.2)], True, 10),  # all but in one plane
    ],
)
def test_a_node_holds_a_bar_only_in_the_directions_of_anchored_members(props, anchored, expected):
    far = range(3, 3 + len(props))
    spans = spans_of(BAR[0] + props, BAR[1] + [(1, node) for node in far], [0, 2, *(far if anchored else ())])
    assert length(spans, 0) == approx(expected)


def test_each_plane_has_its_own_span():
    spans = spans_of([*BAR[0], (4, 3, 0)], [*BAR[1], (1, 3)], [0, 2, 3])
    assert [spans.length(spans.towards(0, axis)) for axis in np.eye(3)[1:]] == approx([4, 10])


@pytest.mark.parametrize("cut", [False, True])
def test_a_crossing(cut):
    hinges = np.zeros((4, 2), bool)
    hinges[2:, 0] = cut
    spans = spans_of([*BAR[0], (4, 5, 0), (4, -5, 0)], [*BAR[1], (1, 3), (1, 4)], [0, 2, 3, 4], hinges)
    crossing = spans.crossing(spans.longest(0))
    assert (crossing.longer_part, sorted(crossing.support.members), crossing.is_cut) == (6, [2, 3], cut)


def test_a_light_bar_does_not_support_the_one_that_it_crosses():
    spans = spans_of([*BAR[0], (4, 5, 0), (4, -5, 0)], [*BAR[1], (1, 3), (1, 4)], [0, 2, 3, 4])
    spans.frame.inertia[2:] /= 3
    spans = Spans(spans.frame)
    assert spans.crossing(spans.longest(0)) is None
    assert spans.crossing(spans.longest(2)) is not None


@pytest.mark.parametrize("heights", [(0, 6), (0, 1, 3.5, 6)])
def test_a_cantilever(heights):
    spans = spans_of([(0, 0, z) for z in heights], [(n, n + 1) for n in range(len(heights) - 1)], [0])
    assert length(spans, 0) == approx(12, rel=0.004)


def table(hinged_beams=False, braced=False):
    plan = [(0, 0), (8, 0), (8, 8), (0, 8)]
    ends = [(n, n + 4) for n in range(4)] + [(4 + n, 4 + (n + 1) % 4) for n in range(4)]
    ends += [(n, 4 + (n + 1) % 4) for n in range(4)] if braced else []
    hinges = np.zeros((len(ends), 2), bool)
    hinges[4:8] = hinged_beams
    return spans_of([(x, y, z) for z in (0, 5) for x, y in plan], ends, range(4), hinges)


def test_the_columns_of_a_portal_sway_together():
    """With clamped feet, u·ctg u = −6·(I/l of the beam)/(I/h of the column), and μ = π/u."""
    u = brentq(lambda u: u / math.tan(u) + 6 * 5 / 8, 1.6, 3.1)
    assert length(table(), 0) == approx(5 * math.pi / u, rel=0.006)
    assert length(table(hinged_beams=True), 0) == approx(10, rel=0.004)
    assert length(table(braced=True), 0) == 5


def test_a_column_that_is_tied_in_its_weak_plane_still_sways_in_the_strong_one():
    points = [(0, 0, 0), (0, 0, 6), (0, 5, 6)]
    hinges = np.array([[False, False], [True, True]])
    frame = frame_of(points, [(0, 1), (1, 2)], [0, 2], shear=False)
    frame.inertia[1, 0] = 1e-9  # a hinge still passes torsion
    spans = Spans(replace(frame, hinges=hinges))
    along_x, along_y, _ = np.eye(3)
    assert spans.sway_length(spans.towards(0, along_x), along_x) == approx(12, rel=0.004)
    assert spans.sway_length(spans.towards(0, along_y), along_y) is None


def test_a_finely_meshed_cantilever():
    spans = spans_of([(0, 0, z / 5) for z in range(31)], [(n, n + 1) for n in range(30)], [0])
    assert length(spans, 7) == approx(12, rel=1e-4)


@pytest.mark.parametrize(("rise", "expected"), [(1, 2 * math.hypot(5, 1)), (5, math.hypot(5, 5))])
def test_a_gentle_bend_holds_nothing(rise, expected):
    spans = spans_of([(0, 0, 0), (5, rise, 0), (10, 0, 0)], [(0, 1), (1, 2)], [0, 2])
    assert spans.length_round_bends(spans.longest(0)) == approx(expected)
