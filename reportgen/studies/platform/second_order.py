"""The second-order effect of the platform's weights."""

from collections.abc import Sequence

import numpy as np

from reportgen.frame.model import PLAN, Loads, Z
from reportgen.frame.stability import Buckling
from reportgen.frame.statics import Solver
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.site import Site

_PLUMB = 0.1  # the largest slope of a load that is taken for a weight


def _is_vertical(site: Site, loads: Loads) -> bool:
    """Horizontal forces that only make a couple, as under a weight that overhangs, do not count."""
    total = loads.resultants(site.frame, site.base).force[0]
    return bool(np.linalg.norm(total[PLAN]) <= _PLUMB * abs(total[Z]))


def _weights(site: Site, combination: Combination) -> Loads:
    """The design loads of a combination that are weights or buoyancy."""
    loads = Loads.zeros(site.frame, 1)
    for name, multiplier in combination.multipliers.items():
        action = site.actions[name].loads
        if len(action) == 1 and _is_vertical(site, action):
            loads.nodal += multiplier.value * action.nodal
            loads.distributed += multiplier.value * action.distributed
    return loads


def solver_for(site: Site, combinations: Sequence[Combination]) -> Solver:
    """The solver of the design cases: the frame softened by the heaviest combination's weights.

    One set of axial forces serves every case, so cases still add up. If those forces alone buckle the frame,
    it is solved undeformed, and the check of its stability fails.
    """
    undeformed = Solver(site.frame)
    if not site.data.second_order:
        return undeformed
    weights = Loads.joined([_weights(site, combination) for combination in combinations])
    heaviest = int(weights.resultants(site.frame, site.base).Fz.argmin())
    axial = undeformed.solve(weights[heaviest : heaviest + 1]).axial_forces(0)
    return Solver(site.frame, axial) if Buckling(site.frame).factor(axial) > 1 else undeformed
