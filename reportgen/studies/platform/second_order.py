"""The second-order effect of the platform's weights."""

from collections.abc import Sequence

from reportgen.frame.statics import Solver
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.site import Site


def solver_for(site: Site, combinations: Sequence[Combination]) -> Solver:
    """The solver that the design cases are found with."""
    return Solver(site.frame)
