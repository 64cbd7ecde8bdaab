"""Natural modes. Members are cut into elements, so that they can vibrate between their nodes."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from reportgen.frame import elements
from reportgen.frame.forces import Array
from reportgen.frame.model import SEGMENTS, SHIFTS, Frame, Loads, X
from reportgen.frame.statics import factorise

_DENSE = 240  # degrees of freedom
_SPARE = 4  # modes beyond those asked for, so that no pair of equal periods is cut in two


class Carried(NamedTuple):
    """A mass off the frame, whose shift follows from the motions of some nodes."""

    mass: float
    link: Array  # (3, nodes, 6): the shift from each unit motion, and so the nodal loads from a unit force


@dataclass
class Masses:
    """What vibrates, with no rotary inertia."""

    at_nodes: Array  # (nodes,)
    per_metre: Array  # (members, SEGMENTS)
    carried: list[Carried] = field(default_factory=list)

    def points(self, frame: Frame) -> Array:
        """The masses of the nodes, then of the segments, then the carried ones."""
        on_segments = (self.per_metre * frame.segment_lengths).ravel()
        return np.concatenate([self.at_nodes, on_segments, [point.mass for point in self.carried]])


@dataclass
class Modes:
    """Natural modes, the longest period first."""

    periods: Array
    shapes: Array  # (modes, points, 3), at the nodes, the middles of the segments and the carried masses
    masses: Array  # (points,)
    carried: list[Carried] = field(default_factory=list)

    @property
    def factors(self) -> Array:
        """(modes, 3): Σm·X / Σm·X² along each axis."""
        modal = np.einsum("p,mpa,mpa->m", self.masses, self.shapes, self.shapes)
        return np.asarray((self.masses @ self.shapes) / modal[:, None])

    @property
    def shares(self) -> Array:
        """(modes, 3): the part of the whole mass that moves in each mode."""
        return np.asarray(self.factors * (self.masses @ self.shapes) / self.masses.sum())

    def inertia_loads(self, frame: Frame, accelerations: Array) -> Loads:
        """The loads from accelerations (cases, points, 3) of the masses."""
        forces, nodes = self.masses[:, None] * accelerations, len(frame.coordinates)
        loads = Loads.zeros(frame, len(forces))
        loads.nodal[..., SHIFTS] = forces[:, :nodes]
        first_carried = len(self.masses) - len(self.carried)
        for index, point in enumerate(self.carried, first_carried):
            loads.nodal += np.tensordot(forces[:, index], point.link, 1)
        on_segments = forces[:, nodes:first_carried].reshape(loads.distributed.shape)
        loads.distributed[:] = on_segments / frame.segment_lengths[..., None]
        return loads


def _eigenpairs(stiffness: Any, mass: Any, count: int) -> tuple[Array, Array]:
    """At most `count` values of 1/ω², the largest first, with their vectors as rows.

    The problem is put this way round since the stiffness is positive definite and the mass need not be.
    """
    size = stiffness.shape[0]
    if size <= max(_DENSE, 2 * count):
        values, vectors = eigh(mass.toarray(), stiffness.toarray())
    else:
        solve = LinearOperator(stiffness.shape, factorise(stiffness).solve)
        start = np.random.default_rng(0).standard_normal(size)
        values, vectors = eigsh(mass, count, stiffness, Minv=solve, which="LA", v0=start)
    order = np.argsort(-values)[:count]
    order = order[values[order] > 1e-12 * max(values.max(), 1e-200)]
    return values[order], vectors[:, order].T


def _shapes(frame: Frame, fine: Frame, motions: Array) -> Array:
    """(modes, points, 3): the shifts of the frame's nodes and segments, from the motions of the fine one."""
    count, segments = len(motions), len(frame.ends) * SEGMENTS
    in_element = segments // len(fine.ends)
    middles = (np.arange(in_element) + 0.5) / in_element
    from_local = np.einsum("mag,mpad->mpgd", fine.axes, elements.shapes(fine, middles))
    to_middles = from_local @ elements.rotations(fine)[:, None]
    along = np.einsum("mpgd,kmd->kmpg", to_middles, motions[:, fine.dofs]).reshape(count, segments, 3)
    at_nodes = motions.reshape(count, len(fine.coordinates), 6)[:, : len(frame.coordinates), SHIFTS]
    return np.concatenate([at_nodes, along], axis=1)


def _links(carried: list[Carried], size: int) -> Any:
    """(3 × carried masses, motions): their shifts from the motions of a frame whose first nodes they name."""
    links = np.zeros((3 * len(carried), size))
    for index, point in enumerate(carried):
        links[3 * index : 3 * index + 3, : point.link[0].size] = point.link.reshape(3, -1)
    return sparse.csr_array(links)


def natural_modes(frame: Frame, masses: Masses, count: int) -> Modes:
    """The longest periods, or as many as the masses allow."""
    parts = SEGMENTS if len(frame.ends) <= 30 else 2
    fine = frame.refined(parts)
    per_metre = np.repeat(masses.per_metre.reshape(len(fine.ends), -1), parts, axis=1)
    lumps = {node: np.diag([lump, lump, lump, 0, 0, 0]) for node, lump in enumerate(masses.at_nodes) if lump}
    free = np.flatnonzero(~fine.fixed.ravel())
    stiffness = elements.assemble(fine, elements.local_stiffness(fine), fine.springs)[free][:, free]
    mass = elements.assemble(fine, elements.local_mass(fine, per_metre), lumps)[free][:, free]
    links = _links(masses.carried, fine.fixed.size)[:, free]
    mass += links.T @ links.multiply(np.repeat([point.mass for point in masses.carried], 3)[:, None])
    inverse_squares, vectors = _eigenpairs(stiffness, mass, count + _SPARE)
    motions = np.zeros((len(vectors), fine.fixed.size))
    motions[:, free] = vectors
    off_frame = (links @ vectors.T).T.reshape(len(vectors), len(masses.carried), 3)
    shapes = np.concatenate([_shapes(frame, fine, motions), off_frame], axis=1)
    modes = Modes(2 * np.pi * np.sqrt(inverse_squares), shapes, masses.points(frame))
    _orient(modes)
    return Modes(modes.periods[:count], modes.shapes[:count], modes.masses, masses.carried)


def _orient(modes: Modes) -> None:
    """Of two modes with one period any mixture is a mode too. Turn them along the axes; fix every sign."""
    for first in np.flatnonzero(abs(np.diff(modes.periods)) < 1e-6 * modes.periods[1:]):
        pair = modes.shapes[first : first + 2]
        along_x = pair[..., X] @ modes.masses
        if (size := np.hypot(*along_x)) > 1e-9 * (abs(pair[0]).sum(axis=1) @ modes.masses):
            pair[:] = np.tensordot(np.array([along_x, [-along_x[1], along_x[0]]]) / size, pair, 1)
    for shape in modes.shapes:
        sizes = np.round(abs(shape) / abs(shape).max(), 6)
        shape /= shape.flat[np.argmax(sizes)]
