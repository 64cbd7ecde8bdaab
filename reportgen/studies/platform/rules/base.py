"""Everything in which the norms differ. The rest of the platform asks, and never tests which norm it is."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.core import Check, Rows, Step, Symbol, Worksheet
from reportgen.frame.model import Loads
from reportgen.frame.modes import Modes
from reportgen.norms.vsn_51_3_85.pile_checks import Pile
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.inputs import Section
from reportgen.studies.platform.site import Site

ABOVE, SPLASH, BELOW = ZONES = ("надводная", "переменного смачивания", "подводная")


class Tube(NamedTuple):
    """What a member's checks need besides the values on its sheet."""

    section: Section
    role: str  # its row of table 1 of ВСН 51.3-85
    ever_compressed: bool


class Rules(ABC):
    """One norm's way to load and check a platform. Methods that check must also run on a sweep."""

    wind_columns: Sequence[Symbol]  # of the table of the parts open to the wind
    member_forces: Sequence[Symbol]  # in the order of an `Envelope`
    member_checks: Sequence[Check]
    slenderness: Check  # the one among them that no load changes
    pile_checks: Sequence[Check]
    drift_state: str  # the limit state whose combinations give the drift

    # Loads

    @abstractmethod
    def take_wind(self, sheet: Worksheet) -> None:
        """Log the design wind."""

    @abstractmethod
    def sheltered_height(self, site: Site) -> float:
        """The height above still water up to which the jacket takes no wind."""

    @abstractmethod
    def static_wind(self, row: Worksheet) -> Step:
        """The force on a part whose `Windage` the row holds."""

    @abstractmethod
    def whole_wind(self, sheet: Worksheet, site: Site, parts: Rows, modes: Modes) -> tuple[Step, Loads]:
        """The normative force of the wind, and the loads in each heading beyond the parts' static ones."""

    @abstractmethod
    def combinations(self, rows: Rows, site: Site) -> Iterator[Combination]:
        """The combinations of the site's actions, with a row for each multiplier."""

    # Steel

    @abstractmethod
    def take_wear(self, sheet: Worksheet) -> dict[str, Step]:
        """The corrosion allowance of those `ZONES` that have one, in their order."""

    @abstractmethod
    def steel_factors(self, sheet: Worksheet, limit_states: Sequence[str]) -> dict[str, Worksheet]:
        """For each limit state, the sheet that holds its factors."""

    @abstractmethod
    def check_member(self, sheet: Worksheet, member: Tube, state: str) -> None:
        """The sheet has `member_forces`, E, and the D, t, l, μ and any wear and depth of the ВСН's `tube`."""

    @abstractmethod
    def wall_resistance(self, sheet: Worksheet, section: Section, wall: Step) -> Step:
        """The design resistance of a wall in a joint."""

    # Piles

    @abstractmethod
    def allowed_pile_loads(self, sheet: Worksheet, pile: Pile) -> None:
        """Log what follows from the soil's capacity whatever the limit state."""

    @abstractmethod
    def pile_factors(self, sheet: Worksheet, steel_factors: Worksheet) -> None:
        """Give the piles' sheet of one limit state what it needs from the members' sheet of that state."""

    @abstractmethod
    def check_pile(self, sheet: Worksheet, pile: Pile) -> None:
        """The sheet has N, H and M_0 at the sea bed."""
