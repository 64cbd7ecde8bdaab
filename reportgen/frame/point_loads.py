"""Forces at points between the ends of members. The nodes take them exactly, as they do distributed loads."""

import numpy as np

from reportgen.frame import elements
from reportgen.frame.forces import Array, SectionForces
from reportgen.frame.model import SEGMENTS, SHIFTS, Frame, Indices, Loads, Y, Z

_AT_NODE = 1e-6  # of a member's length


class PointLoads:
    """Each point is at a share of some member's length. A case loads at most one point of a member."""

    def __init__(self, frame: Frame, members: Indices, shares: Array, forces: Array) -> None:
        """`forces` are (cases, points, 3), in global axes."""
        self.frame, self.members, self.shares = frame, members, shares
        self._local = np.einsum("pag,cpg->cpa", frame.axes[members], forces)
        distinct, which = np.unique(shares, return_inverse=True)
        shapes = elements.shapes(frame, distinct)[members, which]
        self._at_ends = np.einsum("cpa,pad->cpd", self._local, shapes)  # in local axes

    def at_nodes(self) -> Loads:
        """The nodal loads that move the frame as these forces do."""
        loads = Loads.zeros(self.frame, len(self._local))
        for point, member in enumerate(self.members):
            turned = self._at_ends[:, point].reshape(-1, 4, 3) @ self.frame.axes[member]
            loads.nodal[:, self.frame.ends[member]] += turned.reshape(-1, 2, 6)
        return loads

    def complete(self, member: int, forces: SectionForces) -> None:
        """Add what happens between the nodes to a member's forces (cases, sections) under `at_nodes`."""
        for point in np.flatnonzero(self.members == member).tolist():
            if _AT_NODE < self.shares[point] < 1 - _AT_NODE:
                cases = np.flatnonzero(self._local[:, point].any(axis=1))
                forces.values[cases] = self._with_point(point, cases, forces[cases]).values

    def _with_point(self, point: int, cases: Indices, forces: SectionForces) -> SectionForces:
        step = self.frame.lengths[self.members[point]] / SEGMENTS
        place, force = self.shares[point] * SEGMENTS, self._local[cases, point]
        at_start, sections = self._at_ends[cases, point, :6], np.arange(SEGMENTS + 1)
        forces.values[:] += at_start[:, None]
        forces.force[:, sections > place] -= force[:, None]
        beyond = np.maximum(sections - place, 0)
        levers = step * (sections[:, None] * at_start[:, None, SHIFTS] - beyond[:, None] * force[:, None])
        # The moment peaks under the force, so the nearest inner section reports the moment there.
        before, part = int(place), place % 1
        nearest, peak = np.clip(round(place), 1, SEGMENTS - 1), step * part * (1 - part) * force
        for moments, axis, sign in ((forces.My, Z, 1), (forces.Mz, Y, -1)):
            moments += sign * levers[..., axis]
            chord = (1 - part) * moments[:, before] + part * moments[:, before + 1]
            moments[:, nearest] = chord + sign * peak[:, axis]
        return forces
