"""Which members a drawing of a frame's side shows."""

from types import SimpleNamespace

import numpy as np
import pytest

from reportgen.studies.structure.drawings import on_face


def tower(half_widths):
    """Square tiers 10 m apart, with legs and a ring at each tier. Returns it with its side towards +x."""
    corners = [(1, -1), (1, 1), (-1, 1), (-1, -1)]
    points = np.array(
        [(x * half, y * half, 10.0 * tier) for tier, half in enumerate(half_widths) for x, y in corners]
    )
    rings = [(node, node // 4 * 4 + (node + 1) % 4) for node in range(len(points))]
    ends = np.array(rings + [(node, node + 4) for node in range(len(points) - 4)])
    side = np.flatnonzero((points[ends, 0] > 0).all(axis=1))
    return SimpleNamespace(coordinates=points, heights=points[:, 2], ends=ends), side


@pytest.mark.parametrize("half_widths", [(9, 8, 7), (9, 7, 7), (7, 7, 4), (9, 4, 9)])
def test_a_side_is_whole_however_it_breaks(half_widths):
    frame, side = tower(half_widths)
    assert on_face(frame, np.array([1, 0, 0])).tolist() == side.tolist()
