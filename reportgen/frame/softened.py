"""Members under axial force. Each is cut into its segments and condensed, so a mesh changes nothing."""

from typing import NamedTuple

import numpy as np

from reportgen.frame import elements
from reportgen.frame.forces import Array
from reportgen.frame.model import SEGMENTS, Frame, Y, Z

_SIZE = 6 * (SEGMENTS + 1)
_OUTER, _INNER = np.r_[0:6, _SIZE - 6 : _SIZE], slice(6, _SIZE - 6)


class Softened(NamedTuple):
    """What replaces the linear matrices of the members, in their local axes."""

    stiffness: Array  # (members, 12, 12)
    transfer: Array  # (members, SEGMENTS·3, 12)
    # (members, 12 + SEGMENTS·3, SEGMENTS, 2): Σ N·Δy and Σ N·Δz from the start to the end of each segment,
    # under each unit motion of the nodes, in global axes, and each unit load.
    levers: Array


def _chain(frame: Frame, axial: Array) -> tuple[Array, Array]:
    """For the stations of each member: their stiffness, and their loads from a unit load on each segment."""
    fine, count = frame.refined(SEGMENTS), len(frame.ends)
    blocks = elements.local_stiffness(fine) + elements.geometric_stiffness(fine, axial.reshape(-1, 1))
    blocks = blocks.reshape(count, SEGMENTS, 12, 12)
    even_loads = elements.load_transfer(fine).reshape(count, SEGMENTS, -1, 3, 12).sum(axis=2)
    stiffness, loads = np.zeros((count, _SIZE, _SIZE)), np.zeros((count, SEGMENTS, 3, _SIZE))
    for segment in range(SEGMENTS):
        place = slice(6 * segment, 6 * segment + 12)
        stiffness[:, place, place] += blocks[:, segment]
        loads[:, segment, :, place] = even_loads[:, segment]
    return stiffness, loads.reshape(count, -1, _SIZE).transpose(0, 2, 1)


def soften(frame: Frame, axial: Array) -> Softened:
    """Under axial forces (members, SEGMENTS), too small to buckle a member with clamped ends."""
    stiffness, loads = _chain(frame, axial)
    motions = np.zeros((len(frame.ends), _SIZE, 12 + loads.shape[2]))  # of the stations, in each unit case
    motions[:, _OUTER, np.arange(12)] = 1
    forces = np.concatenate([-stiffness[:, _INNER, _OUTER], loads[:, _INNER]], axis=2)
    motions[:, _INNER] = np.linalg.solve(stiffness[:, _INNER, _INNER], forces)
    at_ends = stiffness[:, _OUTER] @ motions
    transfer = (loads[:, _OUTER] - at_ends[..., 12:]).transpose(0, 2, 1)

    motions[..., :12] = motions[..., :12] @ elements.rotations(frame)
    drifts = np.diff(motions.reshape(len(motions), SEGMENTS + 1, 6, -1)[:, :, Y : Z + 1], axis=1)
    levers = np.cumsum(axial[..., None, None] * drifts, axis=1).transpose(0, 3, 1, 2)
    return Softened(at_ends[..., :12], transfer, levers)
