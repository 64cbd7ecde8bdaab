"""Softens the soil under the frame by (Б.10) of СП 24.13330, without solving the whole frame at each round.

Only the supports' springs change, so the reactions follow from the frame's flexibility at the supports.
The periods, and the loads that depend on them, change too: the platform is then solved again in full.
"""

import numpy as np
from scipy.linalg import block_diag

from reportgen.core import Array
from reportgen.frame.forces import Wrench
from reportgen.frame.model import PLAN, Z, pile_spring
from reportgen.norms.sp_24_13330.beam import Beam, HeadLoads
from reportgen.norms.sp_24_13330.pressure import SoilStrength
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.piling import HeadForces
from reportgen.studies.platform.site import UP, Site

SHARE_DECIMALS = 4
# The loads grow a little with the period, and this margin usually spares one more full solution.
_MARGIN = 1.03
_NEGLIGIBLE = 1  # кН·м; where both moments are less, the load counts as permanent


def permanent_shares(site: Site, cases: Cases, depth: float) -> Array:
    """For each case, the share of weights in the moment on the foundation at that depth below the bed."""
    centre = site.base - depth * UP
    weights = {
        name: action.loads.resultants(site.frame, centre).moment[0, PLAN]
        for name, action in site.actions.items()
        if len(action.loads) == 1 and not action.is_extra
    }
    by_combination = {
        combination.name: sum(
            (
                factor.value * weights[name]
                for name, factor in combination.multipliers.items()
                if name in weights
            ),
            np.zeros(2),
        )
        for combination in {case.combination.name: case.combination for case in cases.all}.values()
    }
    permanent = np.array([by_combination[case.combination.name] for case in cases.all])
    whole = -cases.base_forces(site.frame.coordinates[site.frame.supports] - centre).moment[:, PLAN]
    lasting = np.linalg.norm(permanent, axis=1) + _NEGLIGIBLE
    shares = lasting / (lasting + np.linalg.norm(whole - permanent, axis=1))
    return np.asarray(np.round(shares, SHARE_DECIMALS))


def _head_loads(reactions: Array, factors: Array, margin: float = 1) -> HeadLoads:
    """Of every pile in every case, from reactions (cases, supports, 6)."""
    forces = HeadForces.of(Wrench(reactions))
    return HeadLoads(
        margin * forces.H.ravel(), margin * forces.M.ravel(), np.repeat(factors, reactions.shape[1])
    )


def soften_under_frame(
    site: Site, cases: Cases, strength: SoilStrength, beam: Beam, factors: Array
) -> Beam | None:
    """Softer springs than those that the frame stands on; None if they need not or cannot be softened.

    `factors` is η_2 in each case.
    """
    reactions, supports = cases.reactions().values, site.frame.supports
    loads = _head_loads(reactions, factors)
    if strength.overloads(beam, loads).max() <= 1:
        return None
    # Each spring has one worst case, and the next full solution tries all the others again.
    governing = np.unique(beam.overloads(loads).argmax(axis=0) // len(supports))
    present = block_diag(*(site.frame.springs[node] for node in supports))
    motions = -np.linalg.pinv(present, hermitian=True) @ reactions[governing].reshape(len(governing), -1).T
    flexibility = cases.solutions[0].solver.flexibility(
        (6 * np.array(supports)[:, None] + np.arange(6)).ravel()
    )

    def loads_on(softer: Beam) -> HeadLoads:
        spring = pile_spring(*softer.flexibilities, 1 / present[Z, Z])
        springs = block_diag(*[spring] * len(supports))
        moved = np.linalg.solve(np.eye(len(springs)) + flexibility @ (springs - present), motions)
        return _head_loads((-springs @ moved).T.reshape(len(governing), -1, 6), factors[governing], _MARGIN)

    return strength.soften(beam, loads_on)
