"""Elastic buckling of a frame, and its equilibrium under a load that acts on the deformed shape."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from reportgen.frame import elements
from reportgen.frame.forces import Array
from reportgen.frame.model import SEGMENTS, Frame
from reportgen.frame.statics import Solution, Solver, factorise

_PARTS = 4  # elements to a member: within 1 % even for one that is clamped at both ends
_DENSE = 120  # degrees of freedom
_NEVER = 1e-12  # the inverse of a factor that no load reaches
_MOST_ROUNDS = 50
Direction = tuple[float, ...] | None  # a global unit vector, or any


class Mode(NamedTuple):
    """A critical load factor with its shape."""

    factor: float
    leanings: Array  # (members,): ∫ slope² along each. Times a compressive force, it is the work that buckles


def _unit_softening(frame: Frame, towards: Array | None = None) -> Array:
    """(members, 12, 12), in global axes: the geometric stiffness under a unit force."""
    turn = elements.rotations(frame)
    unit = elements.geometric_stiffness(frame, np.ones((len(frame.ends), 1)), towards)
    return np.asarray(turn.transpose(0, 2, 1) @ unit @ turn)


class _Stiffness:
    """A frame's elastic stiffness, to be weighed against what softens it."""

    def __init__(self, frame: Frame) -> None:
        self.size, self._free = frame.fixed.size, np.flatnonzero(~frame.fixed.ravel())
        whole = elements.assemble(frame, elements.local_stiffness(frame), frame.springs)
        self._matrix = whole[self._free][:, self._free]
        self._solve = LinearOperator(self._matrix.shape, factorise(self._matrix).solve)

    def weakest(self, softening: sparse.csc_array) -> tuple[float, Array]:
        """The least factor of the softening that cancels the stiffness, and the motions of that mode."""
        softening = softening[self._free][:, self._free]
        if len(self._free) <= _DENSE:
            values, vectors = eigh(softening.toarray(), self._matrix.toarray())
        else:
            start = np.random.default_rng(0).standard_normal(len(self._free))
            values, vectors = eigsh(
                softening, 1, self._matrix, Minv=self._solve, which="LA", v0=start, tol=1e-8
            )
        motions = np.zeros(self.size)
        motions[self._free] = vectors[:, -1]
        return float(1 / values[-1]) if values[-1] > _NEVER else np.inf, motions


class Buckling:
    """Finds critical load factors. Members are cut into elements, so that they can buckle between nodes.

    `tilting` is the geometric stiffness of weights that stand above the frame, as the `Solver` takes it.
    """

    def __init__(self, frame: Frame, tilting: sparse.csc_array | None = None) -> None:
        self._fine = frame.refined(_PARTS)
        self._stiffness = _Stiffness(self._fine)
        self._tilting = sparse.csc_array((1, 1)) if tilting is None else tilting.copy()
        self._tilting.resize((self._stiffness.size,) * 2)

    def factor(self, axial: Array) -> float:
        """What axial forces (members, SEGMENTS) must be multiplied by to buckle the frame; inf if nothing."""
        return self.mode(axial).factor

    def mode(self, axial: Array) -> Mode:
        """The first way to buckle under those forces."""
        if axial.min() >= -1e-9 * abs(axial).max():
            return Mode(np.inf, np.zeros(len(axial)))
        local = elements.geometric_stiffness(self._fine, -axial.reshape(-1, SEGMENTS // _PARTS))
        factor, motions = self._stiffness.weakest(elements.assemble(self._fine, local, {}) - self._tilting)
        ends = motions[self._fine.dofs]
        leanings = np.einsum("ma,mab,mb->m", ends, self._unit_softening, ends)
        return Mode(factor, leanings.reshape(-1, _PARTS).sum(axis=1))

    @cached_property
    def _unit_softening(self) -> Array:
        return _unit_softening(self._fine)


class Swaying:
    """Finds when some members buckle by swaying, while the rest of the frame only holds them."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._solver = frame, Solver(frame)
        self._softenings: dict[Direction, Array] = {}

    def factor(self, members: list[int], pushes: Sequence[float], towards: Direction = None) -> float:
        """The critical factor of these compressive forces, for bowing in any direction or in one."""
        if towards not in self._softenings:
            self._softenings[towards] = _unit_softening(self._frame, np.array(towards) if towards else None)
        blocks = self._softenings[towards][members] * np.reshape(pushes, (-1, 1, 1))
        dofs = self._frame.dofs[members]
        places = np.repeat(dofs, 12, axis=1).ravel(), np.tile(dofs, 12).ravel()
        softening = sparse.csc_array((blocks.ravel(), places), (self._frame.fixed.size,) * 2)
        if len(moved := np.unique(dofs)) > _DENSE:
            return self._stiffness.weakest(softening)[0]
        product = self._solver.flexibility(moved) @ softening[moved][:, moved].toarray()
        inverse = np.linalg.eigvals(product).real.max()
        return float(1 / inverse) if inverse > 0 else np.inf

    @cached_property
    def _stiffness(self) -> _Stiffness:
        return _Stiffness(self._frame)


def second_order(first_order: Solution, buckling: Buckling) -> Solution | None:
    """The one case of a solution, with its own axial forces; None if the frame cannot carry it."""
    solution, loads = first_order, first_order.loads
    axial = solution.axial_forces(0)
    for _ in range(_MOST_ROUNDS):
        if buckling.factor(axial) <= 1:
            return None
        solution = Solver(solution.frame, axial).solve(loads)
        before, axial = axial, solution.axial_forces(0)
        if abs(axial - before).max() <= 1e-7 * abs(before).max():
            return solution
    return None
