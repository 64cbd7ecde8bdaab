"""What a wave does to the platform, as the numbers by which the search for the crest is steered."""

import numpy as np

from reportgen.core import Array
from reportgen.frame.forces import SectionForces, Wrench
from reportgen.frame.model import Indices, Loads
from reportgen.frame.statics import Solver
from reportgen.studies.platform.crest_search import Effects
from reportgen.studies.platform.site import RAYS, UP, Site

_OF_TOTALS, _OF_MEMBERS = 0.004, 0.01  # tolerances; the bound that they limit is itself generous
_NOISE = 1e-6


def shear_and_moment(resultants: Wrench, headings: Indices) -> Array:
    """(cases, 2): the force along each case's ray, and the moment that tips the platform that way."""
    rays = RAYS[headings]
    shear, moment = resultants.force * rays, resultants.moment * np.cross(UP, rays)
    return np.stack([shear.sum(axis=1), moment.sum(axis=1)], axis=1)


def _totals(site: Site, headings: Indices, loads: Loads) -> Array:
    """Each heading has two columns, which are zero in the cases of any other."""
    values = np.zeros((len(loads), len(RAYS), 2))
    values[np.arange(len(loads)), headings] = shear_and_moment(
        loads.resultants(site.frame, site.base), headings
    )
    return values.reshape(len(loads), -1)


def total_tolerances(best: Array) -> Array:
    """For sums and reactions, which are smooth and so are cheap to seek more closely."""
    return _OF_TOTALS * abs(best) + _NOISE


class _Response:
    """Stresses at the members' ends and forces on the piles, under a wave and the standing weights."""

    def __init__(self, site: Site) -> None:
        self.site, frame = site, site.frame
        self.solver = Solver(frame)
        weights = [action.loads for action in site.actions.values() if len(action.loads) == 1]
        ends, reactions = self._solve(Loads.joined(weights))
        self.standing_ends, self.standing_reactions = ends.sum(axis=0), reactions.sum(axis=0)
        # The section modulus of a thin tube with the same area and inertia.
        self.moduli = np.sqrt(frame.area * frame.inertia[:, 1:].min(axis=1) / 2)

    def _solve(self, loads: Loads) -> tuple[Array, Array]:
        solution = self.solver.solve(loads)
        return solution.all_end_forces().reshape(len(loads), -1, 2, 6), solution.reactions().values

    def values(self, headings: Indices, loads: Loads) -> Array:
        frame = self.site.frame
        ends, reactions = self._solve(loads)
        forces, piles = SectionForces(ends + self.standing_ends), Wrench(reactions + self.standing_reactions)
        axial, bending = forces.N / frame.area[:, None], forces.M / self.moduli[:, None]
        # The moment in the span of a member with free ends shows only in their shear.
        span = forces.Q.max(axis=2) * frame.lengths / 4 / self.moduli
        members = np.dstack([bending + axial, bending - axial, span + abs(axial).max(axis=2)])
        supports = np.dstack(
            [piles.Fz, -piles.Fz, np.hypot(piles.Fx, piles.Fy), np.hypot(piles.Mx, piles.My)]
        )
        parts = (members, supports, _totals(self.site, headings, loads))
        # These only steer the search, and in a large frame they fill much memory.
        return np.hstack([part.reshape(len(loads), -1) for part in parts], dtype=np.float32)

    def tolerances(self, best: Array) -> Array:
        """A member's stresses are measured against the largest of them."""
        members, others = np.split(abs(best), [5 * len(self.site.frame.ends)])
        largest = np.repeat(members.reshape(-1, 5).max(axis=1), 5)
        return np.append(_OF_MEMBERS * largest + _NOISE, total_tolerances(others))


def all_effects(site: Site) -> Effects:
    """The totals, and what governs each member and each pile."""
    response = _Response(site)
    return Effects(response.values, response.tolerances)
