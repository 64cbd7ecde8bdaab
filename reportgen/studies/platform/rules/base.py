"""Everything in which the norms differ. The rest of the platform asks, and never tests which norm it is."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from reportgen.core import Check, Chosen, Constant, Given, Rows, Source, Step, Symbol, Worksheet
from reportgen.frame.model import Loads
from reportgen.frame.modes import Modes
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.sp_24_13330.settlement import Factor
from reportgen.norms.vsn_51_3_85.pile_checks import Pile
from reportgen.project import Model, TableRows
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.inputs import Category, Platform
from reportgen.studies.platform.member_inputs import Section
from reportgen.studies.platform.site import Site

ABOVE, SPLASH, BELOW = ZONES = ("надводная", "переменного смачивания", "подводная")


class Tube(NamedTuple):
    """What a member's checks need besides the values on its sheet."""

    section: Section
    role: str  # its row of table 1 of ВСН 51.3-85
    ever_compressed: bool
    has_rings: bool


class Demands(NamedTuple):
    """Where the norm asks for things that a project may leave out."""

    lifting: Source
    transport: Source
    earthquake: Source
    ice: Source
    ships: Source
    combinations: Source
    fatigue: Source


def not_given(kind: str) -> str:
    """Why a load of that kind is left out. The note drops the advice."""
    return f"эта нагрузка не задана; задайте загружение вида «{kind}»"


def set_field_aside(model: Model, attribute: str) -> list[str]:
    """Keep a field unused on purpose. Returns its key, if it is filled."""
    model.set_aside(attribute)
    return [model.fields[attribute].key] if getattr(model, attribute) is not None else []


def set_columns_aside(table: TableRows[Any] | None, *attributes: str) -> list[str]:
    """Keep columns unused on purpose. Returns the keys of those that are filled."""
    if table is None:
        return []
    table.set_aside(*attributes)
    filled = (name for name in attributes if any(getattr(row, name) is not None for row in table))
    return [table.model.fields[name].key for name in filled]


class Rules(ABC):
    """One norm's way to load and check a platform. Methods that check must also run on a sweep."""

    demands: Demands
    wind_speed: Given  # of the design storm
    wind_columns: Sequence[Symbol]  # of the table of the parts open to the wind
    member_forces: Sequence[Symbol]  # in the order of an `Envelope`
    member_checks: Sequence[Check]
    checks_apart: Sequence[Check] = ()  # those among them that `log_governing` keeps apart
    slenderness: Check  # the one among them that no load changes
    pile_checks: Sequence[Check]  # of piles that are worked by the ВСН
    pile_steel_checks: Sequence[Check]  # those among them that hold under the pile code too
    importance: Symbol  # γ_n, on the sheets of `steel_factors`
    pile_importance: Given | None = None  # typed for СП 24.13330, where the norm has no γ_n for piles
    settlement_factor: Factor | None = None  # in place of the pile code's
    drift_state: str  # the limit state whose combinations give the drift
    kinds_meet = False  # whether the engineer's loads of different kinds are combined with each other

    # Scope

    @abstractmethod
    def set_aside(self, data: Platform) -> list[str]:
        """Set aside what is kept so that the norm can be switched. Returns the keys of what is filled."""

    @abstractmethod
    def state_scope(self, sheet: Worksheet, data: Platform, limit_states: Sequence[str]) -> None:
        """Cover or omit what only this norm demands, once those limit states are checked."""

    # Loads

    @abstractmethod
    def least_load_factor(self, category: Category) -> Constant | None:
        """The norm's own factor for one of the engineer's loads, if it has one."""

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

    @abstractmethod
    def explain_combinations(self, site: Site) -> str:
        """What their names mean, in full sentences."""

    # Steel

    @abstractmethod
    def take_wear(self, sheet: Worksheet) -> dict[str, Step]:
        """The corrosion allowance of those `ZONES` that have one, in their order."""

    @abstractmethod
    def steel_factors(self, sheet: Worksheet, limit_states: Sequence[str]) -> dict[str, Worksheet]:
        """For each limit state, the sheet that holds its factors."""

    @abstractmethod
    def least_length_factor(self, role: str) -> Constant:
        """The least μ that the norm gives for such a member."""

    @abstractmethod
    def question_role_of_leg(self, row: Worksheet, role: Chosen, like: str) -> None:
        """Log a departure if the role that was typed eases the checks of a leg or a support brace."""

    @abstractmethod
    def check_member(self, sheet: Worksheet, member: Tube, state: str) -> None:
        """The sheet has `member_forces`, E, and the D, t, l, μ and what else the ВСН's `tube` may use."""

    @abstractmethod
    def beam_steel(self, sheet: Worksheet, section: Section, plate: Step, state: str) -> None:
        """Give the sheet of an I-beam the R_y and γ_c of СП 16.13330, for its thickest plate."""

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

    @abstractmethod
    def check_pile_steel(self, sheet: Worksheet) -> None:
        """What the norm adds to the ВСН's check of the tube, whose stress the sheet has."""

    @abstractmethod
    def check_pile_group(self, sheet: Worksheet, layout: Layout) -> None:
        """What the norm demands of piles that stand so. It may lower the sheet's group factor."""
