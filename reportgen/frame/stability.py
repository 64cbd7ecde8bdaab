"""Elastic buckling of a frame, and its equilibrium under a load that acts on the deformed shape."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from reportgen.frame import elements
from reportgen.frame.forces import Array
from reportgen.frame.model import SEGMENTS, Frame
from reportgen.frame.statics import Solution, Solver, factorise

_PARTS = 4  # elements to a member: within 1 % even for one that is clamped at both ends
_DENSE = 120  # degrees of freedom
_NEVER = 1e-9  # the inverse of a factor that no load reaches
_MOST_ROUNDS = 50


class Mode(NamedTuple):
    """A critical load factor with its shape."""

    factor: float
    leanings: Array  # (members,): ∫ slope² along each. Times a compressive force, it is the work that buckles


def _unit_softening(frame: Frame) -> Array:
    """(members, 12, 12), in global axes: the geometric stiffness under a unit force."""
    turn = elements.rotations(frame)
    unit = elements.geometric_stiffness(frame, np.ones((len(frame.ends), 1)))
    return np.asarray(turn.transpose(0, 2, 1) @ unit @ turn)


class Buckling:
    """Finds critical load factors. Members are cut into elements, so that they can buckle between nodes."""

    def __init__(self, frame: Frame) -> None:
        self._fine = frame.refined(_PARTS)
        self._free = np.flatnonzero(~self._fine.fixed.ravel())
        stiffness = elements.assemble(self._fine, elements.local_stiffness(self._fine), self._fine.springs)
        self._stiffness = stiffness[self._free][:, self._free]
        self._solve = LinearOperator(self._stiffness.shape, factorise(self._stiffness).solve)

    def factor(self, axial: Array) -> float:
        """What axial forces (members, SEGMENTS) must be multiplied by to buckle the frame; inf if nothing."""
        return self.mode(axial).factor

    def mode(self, axial: Array) -> Mode:
        """The first way to buckle under those forces."""
        never = Mode(np.inf, np.zeros(len(axial)))
        if axial.min() >= -1e-9 * abs(axial).max():
            return never
        local = elements.geometric_stiffness(self._fine, -axial.reshape(-1, SEGMENTS // _PARTS))
        inverse, vector = self._largest(elements.assemble(self._fine, local, {})[self._free][:, self._free])
        if inverse <= _NEVER:
            return never
        motions = np.zeros(self._fine.fixed.size)
        motions[self._free] = vector
        ends = motions[self._fine.dofs]
        leanings = np.einsum("ma,mab,mb->m", ends, self._unit_softening, ends)
        return Mode(1 / inverse, leanings.reshape(-1, _PARTS).sum(axis=1))

    def _largest(self, softening: Any) -> tuple[float, Array]:
        if len(self._free) <= _DENSE:
            values, vectors = eigh(softening.toarray(), self._stiffness.toarray())
        else:
            start = np.random.default_rng(0).standard_normal(len(self._free))
            values, vectors = eigsh(
                softening, 1, self._stiffness, Minv=self._solve, which="LA", v0=start, tol=1e-8
            )
        return float(values[-1]), vectors[:, -1]

    @cached_property
    def _unit_softening(self) -> Array:
        return _unit_softening(self._fine)


class Swaying:
    """Finds when some members buckle by swaying, while the rest of the frame only holds them."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._solver = frame, Solver(frame)
        self._softening = _unit_softening(frame)

    def factor(self, members: Sequence[int], pushes: Sequence[float]) -> float:
        """The critical factor of these compressive forces."""
        dofs, places = np.unique(self._frame.dofs[list(members)], return_inverse=True)
        softening = np.zeros((len(dofs), len(dofs)))
        for member, push, place in zip(members, pushes, places.reshape(-1, 12), strict=True):
            softening[np.ix_(place, place)] += push * self._softening[member]
        inverse = np.linalg.eigvals(self._solver.flexibility(dofs) @ softening).real.max()
        return float(1 / inverse) if inverse > 0 else np.inf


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
