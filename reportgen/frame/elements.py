"""The matrices of Timoshenko beams, for all members at once."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from reportgen.frame.forces import Array
from reportgen.frame.model import SEGMENTS, Frame, X, Y, Z


class _Plane(NamedTuple):
    """A plane of bending, in a member's local axes."""

    deflection: int  # the axis along which the member deflects
    turn: int  # the axis about which it bends
    dofs: list[int]  # the deflection and the rotation at the start, then at the end
    sign: float  # of a rotation that raises the deflection along the member


_PLANES = (_Plane(Y, Z, [1, 5, 7, 11], 1.0), _Plane(Z, Y, [2, 4, 8, 10], -1.0))
_STRETCH, _TWIST = 0, 3  # at the start; six more at the end
_BENDING_TURNS = np.array([[4, 5], [10, 11]])  # at the start and at the end
_FRICTION = 1e-7  # of a hinge, as a share of the rigid end's stiffness: a node among hinges must not spin


def _shear_ratios(frame: Frame, plane: _Plane) -> Array:
    """12EI/(GA·l²), or zero for a member with no shear deformation."""
    rigidity = frame.shear_modulus * frame.shear_area[:, plane.deflection - Y] * frame.lengths**2
    bending = 12 * frame.modulus * frame.inertia[:, plane.turn]
    return np.asarray(np.divide(bending, rigidity, out=np.zeros_like(bending), where=rigidity > 0))


def rigid_stiffness(frame: Frame) -> Array:
    """(members, 12, 12), in local axes, as if no end were hinged."""
    length, matrices = frame.lengths, np.zeros((len(frame.ends), 12, 12))
    rigidities = {_STRETCH: frame.modulus * frame.area, _TWIST: frame.shear_modulus * frame.inertia[:, X]}
    for dof, rigidity in rigidities.items():
        matrices[:, dof::6, dof::6] = (rigidity / length)[:, None, None] * np.array([[1, -1], [-1, 1]])
    for plane in _PLANES:
        ratio = _shear_ratios(frame, plane)
        shear, mixed = np.full_like(length, 12), 6 * plane.sign * length
        near, far = (4 + ratio) * length**2, (2 - ratio) * length**2
        block = np.array(
            [
                [shear, mixed, -shear, mixed],
                [mixed, near, -mixed, far],
                [-shear, -mixed, shear, -mixed],
                [mixed, far, -mixed, near],
            ]
        )
        scale = frame.modulus * frame.inertia[:, plane.turn] / (length**3 * (1 + ratio))
        matrices[:, np.array(plane.dofs)[:, None], plane.dofs] = (block * scale).transpose(2, 0, 1)
    return matrices


def _released(frame: Frame) -> Array:
    """(members, 12, 12): a diagonal of ones for the turns that hinges set free."""
    released = np.zeros((len(frame.ends), 12, 12))
    released[:, _BENDING_TURNS, _BENDING_TURNS] = frame.hinged[:, :, None]
    return released


def _following(frame: Frame) -> Array:
    """(members, 12, 12): how the member's own ends follow its nodes. A hinged end turns to have no moment."""
    released = _released(frame)
    kept = np.eye(12) - released
    return np.asarray(np.linalg.solve(kept + released @ rigid_stiffness(frame), kept), float)


def local_stiffness(frame: Frame) -> Array:
    """(members, 12, 12), in local axes."""
    rigid = rigid_stiffness(frame)
    if not frame.hinged.any():
        return rigid
    following = _following(frame)
    return np.asarray(following.transpose(0, 2, 1) @ rigid @ following + _FRICTION * _released(frame) * rigid)


def shapes(frame: Frame, shares: Array) -> Array:
    """(members, points, 3, 12): the local shift at these shares of the length under each unit end motion."""
    x, length = shares[None, :], frame.lengths[:, None]
    result = np.zeros((len(frame.ends), len(shares), 3, 12))
    result[:, :, X, _STRETCH], result[:, :, X, _STRETCH + 6] = 1 - x, x
    for plane in _PLANES:
        ratio = _shear_ratios(frame, plane)[:, None]
        far = (3 * x**2 - 2 * x**3 + ratio * x) / (1 + ratio)
        turns = (x - 2 * x**2 + x**3 + ratio * (x - x**2) / 2, x**3 - x**2 - ratio * (x - x**2) / 2)
        first, second = (plane.sign * length * turn / (1 + ratio) for turn in turns)
        for dof, values in zip(plane.dofs, (1 - far, first, far, second), strict=True):
            result[:, :, plane.deflection, dof] = values
    return result @ _following(frame)[:, None] if frame.hinged.any() else result


def geometric_stiffness(frame: Frame, axial: Array, towards: Array | None = None) -> Array:
    """(members, 12, 12), in local axes: what axial forces (members, segments) add. Tension stiffens.

    With a global direction `towards`, only bowing that way counts.
    """
    count, step = axial.shape[1], 1e-4
    points, weights = np.polynomial.legendre.leggauss(3)
    shares = ((np.arange(count)[:, None] + (points + 1) / 2) / count).ravel()
    # The shapes are cubics, so a central difference gives their slopes to eight digits.
    rises = (shapes(frame, shares + step) - shapes(frame, shares - step))[:, :, Y:] / (2 * step)
    if towards is not None:
        rises = np.einsum("ma,mpad->mpd", frame.axes[:, Y:] @ towards, rises)[:, :, None]
    forces = (axial[:, :, None] * weights / (2 * count)).reshape(len(axial), -1) / frame.lengths[:, None]
    weighted = (rises * forces[..., None, None]).reshape(len(axial), -1, 12)
    return np.asarray(weighted.transpose(0, 2, 1) @ rises.reshape(len(axial), -1, 12))


def _gauss_shapes(frame: Frame, order: int) -> tuple[Array, Array]:
    """Shapes (members, SEGMENTS, order, 3, 12) at the segments' Gauss points, and their weights."""
    points, weights = np.polynomial.legendre.leggauss(order)
    shares = ((np.arange(SEGMENTS)[:, None] + (points + 1) / 2) / SEGMENTS).ravel()
    return shapes(frame, shares).reshape(-1, SEGMENTS, order, 3, 12), weights / 2


def load_transfer(frame: Frame) -> Array:
    """(members, SEGMENTS·3, 12): the local end loads equivalent to a unit global load on each segment."""
    values, weights = _gauss_shapes(frame, 2)
    local = np.einsum("msgad,g->msad", values, weights) * frame.segment_lengths[..., None, None]
    return np.asarray(np.einsum("mag,msad->msgd", frame.axes, local).reshape(len(frame.ends), -1, 12))


def local_mass(frame: Frame, line_mass: Array) -> Array:
    """Consistent matrices for a mass per metre (members, SEGMENTS), with no rotary inertia."""
    values, weights = _gauss_shapes(frame, 4)
    masses = (line_mass * frame.segment_lengths)[:, :, None] * weights
    flat = (values * np.sqrt(masses)[..., None, None]).reshape(len(frame.ends), -1, 12)
    return np.asarray(flat.transpose(0, 2, 1) @ flat)


def rotations(frame: Frame) -> Array:
    """(members, 12, 12): from global to local axes."""
    result = np.zeros((len(frame.ends), 12, 12))
    for start in range(0, 12, 3):
        result[:, start : start + 3, start : start + 3] = frame.axes
    return result


def assemble(frame: Frame, local: Array, at_nodes: dict[int, Array]) -> sparse.csc_array:
    """The frame's matrix, from the members' local ones and a 6 × 6 block at some nodes."""
    turn = rotations(frame)
    blocks = [(frame.dofs, turn.transpose(0, 2, 1) @ local @ turn)]
    if at_nodes:
        node_dofs = np.array(list(at_nodes))[:, None] * 6 + np.arange(6)
        blocks.append((node_dofs, np.array(list(at_nodes.values()))))
    rows, columns, entries = [], [], []
    for dofs, matrices in blocks:
        rows.append(np.broadcast_to(dofs[:, :, None], matrices.shape).ravel())
        columns.append(np.broadcast_to(dofs[:, None, :], matrices.shape).ravel())
        entries.append(matrices.ravel())
    size = 6 * len(frame.coordinates)
    places = np.concatenate(rows), np.concatenate(columns)
    return sparse.csc_array((np.concatenate(entries), places), (size, size))
