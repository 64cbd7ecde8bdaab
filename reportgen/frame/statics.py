"""Linear statics. The stiffness is factorised once, and every load case is one back-substitution."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import splu

from reportgen.frame import elements
from reportgen.frame.model import SEGMENTS, Array, Frame, Loads, wrench

_BATCH = 128  # cases; keeps the intermediate arrays in the processor's cache


def factorise(matrix: Any) -> Any:
    """The matrix is positive definite, so it needs no pivoting and keeps its sparse symmetric ordering."""
    return splu(
        matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )


class Solver:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        local, self.turn = elements.local_stiffness(frame), elements.rotations(frame)
        self.end_stiffness = local @ self.turn  # local end forces from global end motions
        self.transfer = elements.load_transfer(frame)
        self.free = np.flatnonzero(~frame.fixed.ravel())
        stiffness = elements.assemble(frame, local, frame.springs)
        self._factor = factorise(stiffness[self.free][:, self.free]) if len(self.free) else None
        size = frame.dofs.size
        self._gather = csr_array(
            (np.ones(size), (frame.dofs.ravel(), np.arange(size))), (frame.fixed.size, size)
        )

    def solve(self, loads: Loads) -> "Solution":
        frame, cases = self.frame, len(loads.nodal)
        displacements = np.zeros((cases, frame.fixed.size))
        to_global = self.transfer @ self.turn
        for start in range(0, cases if self._factor else 0, _BATCH):
            batch = loads[start : start + _BATCH]
            count = len(batch.nodal)
            at_ends = batch.distributed.reshape(count, len(frame.ends), -1).transpose(1, 0, 2) @ to_global
            forces = (
                self._gather @ at_ends.transpose(0, 2, 1).reshape(-1, count)
                + batch.nodal.reshape(count, -1).T
            )
            assert self._factor
            displacements[start : start + count, self.free] = self._factor.solve(forces[self.free]).T
        return Solution(self, loads, displacements.reshape(cases, -1, 6))


class Solution:
    def __init__(self, solver: Solver, loads: Loads, displacements: Array) -> None:
        self.solver, self.frame, self.loads = solver, solver.frame, loads
        self.displacements = displacements  # (cases, nodes, 6)

    def end_forces(self, member: int) -> Array:
        """(cases, 12): what the nodes exert on a member, in its local axes."""
        cases = len(self.displacements)
        moved = self.displacements[:, self.frame.ends[member]].reshape(cases, 12)
        loaded = self.loads.distributed[:, member].reshape(cases, -1)
        return np.asarray(moved @ self.solver.end_stiffness[member].T - loaded @ self.solver.transfer[member])

    def section_forces(self, member: int) -> Array:
        """(cases, SEGMENTS + 1, 6): N, Q_y, Q_z, M_x, M_y, M_z along a member. Tension is positive."""
        start, step = self.end_forces(member)[:, :6], self.frame.lengths[member] / SEGMENTS
        local = (self.loads.distributed[:, member].reshape(-1, 3) @ self.frame.axes[member].T).reshape(
            -1, SEGMENTS, 3
        )
        forces = np.empty((len(start), SEGMENTS + 1, 6))
        forces[:] = -start[:, None]
        forces[:, 1:, :3] -= np.cumsum(local, axis=1) * step
        swept = np.cumsum(forces[:, :-1, 1:3] + forces[:, 1:, 1:3], axis=1) * (step / 2)
        forces[:, 1:, 4] += swept[..., 1]
        forces[:, 1:, 5] -= swept[..., 0]
        return forces

    def reactions(self) -> Array:
        """(cases, supports, 6): what the supports exert on the frame."""
        frame = self.frame
        result = np.zeros((len(self.displacements), len(frame.supports), 6))
        for index, node in enumerate(frame.supports):
            if node in frame.springs:
                result[:, index] = -self.displacements[:, node] @ frame.springs[node]
                continue
            for member, end in zip(*np.nonzero(frame.ends == node), strict=True):
                result[:, index] += (self.end_forces(int(member)) @ self.solver.turn[member])[
                    :, 6 * end : 6 * end + 6
                ]
            result[:, index] = (result[:, index] - self.loads.nodal[:, node]) * frame.fixed[node]
        return result

    def imbalance(self) -> Array:
        """For each case, what the reactions leave unbalanced, as a share of all the loads."""
        frame, centre = self.frame, self.frame.coordinates.mean(axis=0)
        size = np.repeat([1.0, abs(frame.coordinates - centre).max()], 3)
        reactions = wrench(self.reactions(), frame.coordinates[frame.supports] - centre)
        residual = abs((self.loads.resultants(frame, centre) + reactions) / size).max(axis=1)
        spread = [(abs(case).sum(axis=2) * frame.segment_lengths).sum() for case in self.loads.distributed]
        return np.asarray(
            residual / np.maximum(abs(self.loads.nodal / size).sum(axis=(1, 2)) + spread, 1e-12)
        )
