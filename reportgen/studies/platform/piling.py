"""What the platform asks of its piles, whichever norm they are worked by."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Check, Rows, Step, Worksheet
from reportgen.frame.forces import Wrench
from reportgen.norms.sp_24_13330 import lateral, tube
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.site import Site
from reportgen.studies.structure.results import DECIMALS

FLEXIBILITIES = (lateral.delta_HH, lateral.delta_HM, lateral.delta_MM, tube.delta_N)
FORCES = (tube.N, lateral.H, lateral.M_0)  # in the order of `HeadForces`


class HeadForces(NamedTuple):
    """What the frame exerts on a pile, in each design case."""

    N: Array  # pressing down
    H: Array
    M: Array  # the whole moment, positive where its part in the plane of H tilts the head the way H does

    @classmethod
    def of(cls, reaction: Wrench) -> "HeadForces":
        """From the reaction of the support, rounded as they are logged."""
        with_force = reaction.My * reaction.Fx - reaction.Mx * reaction.Fy
        moment = np.hypot(reaction.Mx, reaction.My) * np.where(with_force < 0, -1, 1)
        return cls(*np.round([reaction.Fz, np.hypot(reaction.Fx, reaction.Fy), moment], DECIMALS))


class Softened(NamedTuple):
    """The soil's springs as a solution of the platform left them."""

    moduli: Array
    causes: list[Step]  # the inputs of that solution, which the next one logs under the same ids


class Piling(ABC):
    """Making one logs the capacity of a pile on `sheet`."""

    sheet: Worksheet
    checks: Sequence[Check]

    @abstractmethod
    def flexibilities(self, layout: Layout) -> list[Step]:
        """Log the `FLEXIBILITIES` of a pile's head, and all else that depends on where the piles stand."""

    def softer_springs(self, site: Site, cases: Cases) -> Softened | None:
        """The springs with which the platform must be solved again, if it must."""
        return None

    @abstractmethod
    def take_factors(self, sheet: Worksheet, steel_factors: Worksheet) -> None:
        """Give the piles' sheet of one limit state what it needs from the members' sheet of that state."""

    @abstractmethod
    def check(self, sheet: Worksheet) -> None:
        """The sheet has the `FORCES`. Works in a sweep."""

    @abstractmethod
    def finish(self, sheet: Worksheet, analysis: Analysis, rows: Rows) -> None:
        """Check and draw what concerns the foundation as a whole, once each pile has its row."""


def bending_title(row: str) -> str:
    """Of the figure of a pile's bending. A further row of a pile bears its name and a check's in brackets."""
    pile = row.rpartition(" (")[0] or row
    return f"Перемещения, моменты и давление на грунт вдоль сваи «{pile}»"


def take_importance(sheet: Worksheet, rules: Rules) -> bool:
    """Log the γ_n that was typed for the pile code, if there is one."""
    if rules.pile_importance is None:
        return False
    sheet.remark(
        f"Коэффициент надёжности по ответственности {sheet.take(rules.pile_importance)} относится только "
        "к несущей способности свай по своду правил. Сталь стержней и свай проверена с коэффициентами "
        "п. 1.2.9 ВСН 51.3-85, где так же обозначен другой коэффициент — надёжности по назначению."
    )
    return True
