"""The second-order effect of the platform's weights."""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy import sparse

from reportgen.frame.model import PLAN, Loads, Z
from reportgen.frame.stability import Buckling
from reportgen.frame.statics import Solver
from reportgen.norms.vsn_51_3_85.document import GRAVITY
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.site import UP, Site
from reportgen.studies.platform.weights import topside_action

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


def heaviest(site: Site, combinations: Iterable[Combination]) -> Combination:
    """The one whose weights press hardest on the piles."""
    return min(
        combinations, key=lambda one: float(_weights(site, one).resultants(site.frame, site.base).Fz[0])
    )


def tilting(site: Site, combination: Combination) -> sparse.csc_array:
    """The geometric stiffness of the topside: a weight above the deck leans with it."""
    moment = 0.0
    for item in site.data.topside.weights:
        if item.z is not None and (multiplier := combination.multipliers.get(topside_action(item))):
            moment += (
                multiplier.value * item.mass.value * GRAVITY.value * (item.z.value - site.deck_centre[Z])
            )
    lean = site.spread(site.deck, site.deck_centre + UP) - site.spread(site.deck, site.deck_centre)
    link = sparse.csc_array(lean[PLAN].reshape(2, -1))
    # A weight that hangs below would steady the frame, and that is not counted on.
    return sparse.csc_array(-max(moment, 0) * link.T @ link)


def solver_for(site: Site, combinations: Sequence[Combination]) -> Solver:
    """The solver of the design cases: the frame softened by the heaviest combination's weights.

    One set of axial forces serves every case, so cases still add up. If those forces alone buckle the frame,
    it is solved undeformed, and the check of its stability fails.
    """
    undeformed = Solver(site.frame)
    if not site.data.second_order:
        return undeformed
    combination = heaviest(site, combinations)
    axial = undeformed.solve(_weights(site, combination)).axial_forces(0)
    leaning = tilting(site, combination)
    is_stable = Buckling(site.frame, leaning).factor(axial) > 1
    return Solver(site.frame, axial, leaning) if is_stable else undeformed
