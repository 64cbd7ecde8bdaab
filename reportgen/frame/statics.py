"""Statics. The stiffness is factorised once, and every load case is one back-substitution."""

from typing import Any

import numpy as np
from scipy.sparse import csc_array, csr_array
from scipy.sparse.linalg import splu

from reportgen.frame import elements
from reportgen.frame.forces import Array, SectionForces, Wrench
from reportgen.frame.model import SEGMENTS, Frame, Indices, Loads, Y, resultant
from reportgen.frame.softened import soften

_BATCH = 128  # cases; keeps the intermediate arrays in the processor's cache
_UNIT_LOADS = np.eye(3 * SEGMENTS).reshape(-1, 3)  # along each axis on each segment, a segment to a row


def factorise(matrix: Any) -> Any:
    """The matrix is positive definite, so it needs no pivoting and keeps its sparse symmetric ordering."""
    return splu(
        matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )


class Solver:
    """A frame with its stiffness factorised.

    With `axial` forces (members, SEGMENTS) it finds equilibrium on the deformed frame. Those forces are the
    same in every case, so cases still add up. They must be below the critical ones.
    `tilting` (motions, motions) is then the geometric stiffness of weights that stand above the frame.
    """

    def __init__(self, frame: Frame, axial: Array | None = None, tilting: csc_array | None = None) -> None:
        self.frame, self.axial = frame, axial
        self.tilting = csc_array((frame.fixed.size,) * 2) if tilting is None else tilting
        if axial is None:
            local, self.transfer = elements.local_stiffness(frame), elements.load_transfer(frame)
        else:
            local, self.transfer, self.levers = soften(frame, axial)
        self.turn = elements.rotations(frame)
        self.end_stiffness = local @ self.turn  # local end forces from global end motions
        self.free = np.flatnonzero(~frame.fixed.ravel())
        stiffness = elements.assemble(frame, local, frame.springs) + self.tilting
        self._factor = factorise(stiffness[self.free][:, self.free]) if len(self.free) else None
        size = frame.dofs.size
        self.gather = csr_array(  # adds up at the nodes what is given at the members' ends
            (np.ones(size), (frame.dofs.ravel(), np.arange(size))), (frame.fixed.size, size)
        )

    def solve(self, loads: Loads) -> "Solution":
        """Solve every case of the loads."""
        displacements = np.zeros((len(loads), self.frame.fixed.size))
        if self._factor is not None:
            to_global = self.transfer @ self.turn
            for start in range(0, len(loads), _BATCH):
                batch = slice(start, start + _BATCH)
                forces = self._at_nodes(loads[batch], to_global)
                displacements[batch, self.free] = self._factor.solve(forces[self.free]).T
        return Solution(self, loads, displacements.reshape(len(loads), -1, 6))

    def flexibility(self, dofs: Indices) -> Array:
        """The motions of these degrees of freedom under a unit force along each of them."""
        motions = np.zeros((self.frame.fixed.size, len(dofs)))
        if self._factor is not None:
            forces = motions.copy()
            forces[dofs, np.arange(len(dofs))] = 1
            motions[self.free] = self._factor.solve(forces[self.free])
        return motions[dofs]

    def influence(self, member: int) -> Array:
        """A member's section forces, flattened, under each unit motion of its nodes and each unit load."""
        frame, step = self.frame, self.frame.lengths[member] / SEGMENTS
        at_start = np.concatenate([self.end_stiffness[member].T, -self.transfer[member]])[:, None, :6]
        forces = SectionForces(np.repeat(-at_start, SEGMENTS + 1, axis=1))
        local_loads = (_UNIT_LOADS @ frame.axes[member].T).reshape(-1, SEGMENTS, 3)
        forces.force[12:, 1:] -= np.cumsum(local_loads, axis=1) * step
        forces.My[:, 1:] += _integral(forces.Qz, step)
        forces.Mz[:, 1:] -= _integral(forces.Qy, step)
        if self.axial is not None:
            forces.My[:, 1:] -= self.levers[member, ..., 1]
            forces.Mz[:, 1:] += self.levers[member, ..., 0]
        return forces.values.reshape(len(at_start), -1)

    def _at_nodes(self, loads: Loads, to_global: Array) -> Array:
        """(motions, cases): the nodal loads, with the distributed ones carried to the members' ends."""
        count = len(loads)
        by_member = loads.distributed.reshape(count, len(self.frame.ends), -1).transpose(1, 0, 2)
        at_ends = (by_member @ to_global).transpose(0, 2, 1).reshape(-1, count)
        return np.asarray(self.gather @ at_ends + loads.nodal.reshape(count, -1).T)


class Solution:
    """The displacements in each load case, and the forces that follow from them."""

    def __init__(self, solver: Solver, loads: Loads, displacements: Array) -> None:
        self.solver, self.frame, self.loads = solver, solver.frame, loads
        self.displacements = displacements  # (cases, nodes, 6)

    def end_forces(self, member: int) -> Array:
        """(cases, 12): what the nodes exert on a member, in its local axes."""
        cases = len(self.displacements)
        moved = self.displacements[:, self.frame.ends[member]].reshape(cases, 12)
        loaded = self.loads.distributed[:, member].reshape(cases, -1)
        return np.asarray(moved @ self.solver.end_stiffness[member].T - loaded @ self.solver.transfer[member])

    def all_end_forces(self) -> Array:
        """(cases, members, 12): `end_forces` of every member."""
        cases = len(self.displacements)
        moved = self.displacements.reshape(cases, -1).T[self.frame.dofs]
        loaded = self.loads.distributed.reshape(cases, len(moved), -1).transpose(1, 2, 0)
        forces = self.solver.end_stiffness @ moved - self.solver.transfer.transpose(0, 2, 1) @ loaded
        return np.asarray(forces.transpose(2, 0, 1))

    def section_forces(self, member: int) -> SectionForces:
        """(cases, SEGMENTS + 1): the forces at the ends of a member's segments."""
        cases = len(self.displacements)
        moved = self.displacements[:, self.frame.ends[member]].reshape(cases, 12)
        loaded = self.loads.distributed[:, member].reshape(cases, -1)
        # Found transposed, so that the cases are adjacent in memory for those who add them up.
        forces = (self.solver.influence(member).T @ np.concatenate([moved, loaded], axis=1).T).T
        return SectionForces(forces.reshape(cases, SEGMENTS + 1, 6))

    def axial_forces(self, case: int) -> Array:
        """(members, SEGMENTS): the axial force in the middle of each segment, in one case."""
        frame, solver, loads = self.frame, self.solver, self.loads.distributed[case]
        moved = self.displacements[case].ravel()[frame.dofs]
        at_start = (loads.reshape(len(loads), -1) * solver.transfer[..., 0]).sum(axis=1)
        at_start -= (solver.end_stiffness[:, 0] * moved).sum(axis=1)
        along = np.einsum("msa,ma->ms", loads, frame.directions) * frame.segment_lengths
        return np.asarray(at_start[:, None] - np.cumsum(along, axis=1) + along / 2)

    def reactions(self) -> Wrench:
        """(cases, supports): what the supports exert on the frame."""
        return Wrench(np.stack([self._reaction(node) for node in self.frame.supports], axis=1))

    def _reaction(self, node: int) -> Array:
        frame = self.frame
        if node in frame.springs:
            return -self.displacements[:, node] @ frame.springs[node]
        on_members = np.zeros((len(self.displacements), 6))
        for member, end in zip(*np.nonzero(frame.ends == node), strict=True):
            in_global_axes = self.end_forces(int(member)) @ self.solver.turn[member]
            on_members += in_global_axes.reshape(-1, 2, 6)[:, end]
        return np.asarray((on_members - self.loads.nodal[:, node]) * frame.fixed[node])

    def _leaning(self, centre: Array) -> Array | float:
        """The moment that the axial forces gain on the deformed frame."""
        if self.solver.axial is None:
            return 0.0
        frame, cases = self.frame, len(self.displacements)
        motions = self.displacements.reshape(cases, -1)
        # (members, unit cases, 3): N·Δz turns about local y, and N·Δy back about local z.
        moments = (self.solver.levers[:, :, -1, ::-1] * [1, -1]) @ frame.axes[:, Y:]
        gained = motions @ (self.solver.gather @ moments[:, :12].reshape(-1, 3))
        gained += self.loads.distributed.reshape(cases, -1) @ moments[:, 12:].reshape(-1, 3)
        forces = -(self.solver.tilting @ motions.T).T.reshape(self.displacements.shape)
        leaning = resultant(forces, frame.coordinates - centre)
        leaning.moment[:] += gained
        return leaning.values

    def imbalance(self) -> Array:
        """For each case, what the reactions leave unbalanced, as a share of all the loads."""
        frame = self.frame
        centre = frame.coordinates.mean(axis=0)
        # Moments are divided by the size of the frame, so that they compare with forces.
        scale = np.repeat([1.0, abs(frame.coordinates - centre).max()], 3)
        applied = self.loads.resultants(frame, centre)
        reacted = resultant(self.reactions().values, frame.coordinates[frame.supports] - centre)
        residual = abs((applied.values + reacted.values + self._leaning(centre)) / scale).max(axis=1)
        nodal = abs(self.loads.nodal / scale).sum(axis=(1, 2))
        lengths = np.repeat(frame.segment_lengths, SEGMENTS * 3)
        spread = [abs(case).ravel() @ lengths for case in self.loads.distributed]
        return np.asarray(residual / np.maximum(nodal + spread, 1e-12))


def _integral(shear: Array, step: float) -> Array:
    """From the start of a member to the end of each segment. Shear is linear on one, so this is exact."""
    return np.asarray(np.cumsum(shear[:, :-1] + shear[:, 1:], axis=1) * (step / 2))
