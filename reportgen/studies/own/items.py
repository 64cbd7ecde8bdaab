"""The things that an own calculation consists of, and its tables of rows."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from reportgen.core import Check, Origin, Rows, Step, Symbol, Worksheet
from reportgen.project import Model
from reportgen.studies.own.inputs import (
    Described,
    OwnCheck,
    OwnColumn,
    OwnFormula,
    OwnGiven,
    OwnLookup,
    OwnRows,
)
from reportgen.studies.own.tokens import Token

if TYPE_CHECKING:
    from reportgen.studies.own.table_points import OwnTable


@dataclass(eq=False)
class RowSet:
    """A table of `по_строкам`, with the items that are worked in each of its rows."""

    name: str
    fields: OwnRows
    items: dict[str, Item] = field(default_factory=dict)
    opening: Item | None = None  # the item that makes the rows
    crossed: list[RowSet] = field(default_factory=list)  # the tables whose rows it combines
    group: Rows | None = None  # once the rows have been made
    keys: dict[str, tuple[str, ...]] = field(default_factory=dict)  # the parts of each row's name
    labels: tuple[str, ...] = ()  # of those parts
    above: dict[Worksheet, Worksheet] = field(default_factory=dict)  # the row before each
    keeps_order: bool = False  # each row goes on from the one above
    results: list[Symbol | Check] = field(default_factory=list)

    @property
    def is_generated(self) -> bool:
        """Whether the program makes its rows."""
        return bool(self.crossed or self.fields.range)


@dataclass(eq=False)
class Item:
    """A quantity, a function, a check, a catalogue, a plot, a heading, or the opening of a table of rows."""

    name: str
    fields: Model
    rows: RowSet | None
    origin: Origin
    in_method: bool = False
    part: str = ""  # tells the comparisons of one check apart
    parameters: tuple[str, ...] = ()  # of a function
    tokens: list[Token] = field(default_factory=list)
    more: dict[str, list[Token]] = field(default_factory=dict)  # its other expressions, by field
    uses: dict[str, Item] = field(default_factory=dict)
    earlier: dict[str, Item] = field(default_factory=dict)  # what it takes from the row above
    after: list[Item] = field(default_factory=list)  # what else must be worked first
    has_value: bool = True  # false for a table that is only called

    # What working it gives
    is_worked: bool = False
    is_text: bool = False
    symbol: Symbol | None = None
    steps: list[Step] = field(default_factory=list)  # one, or one for each row
    on: list[Worksheet] = field(default_factory=list)  # the sheet of each of the steps
    side_steps: list[Step] = field(default_factory=list)  # the formulas that its steps were prepared by
    table: OwnTable | None = None

    @property
    def path(self) -> str:
        """A name that no other item of the calculation has."""
        return f"{self.rows.name}/{self.name}" if self.rows else self.name

    @property
    def whole_name(self) -> str:
        """Of the check that it is a part of."""
        return self.name.rpartition(".")[0] if self.part else self.name

    @property
    def title(self) -> str:
        meaning = self.fields.meaning if isinstance(self.fields, Described | OwnCheck) else None
        title = meaning or self.whole_name.replace("_", " ")
        return f"{title} ({self.part})" if self.part else title

    @property
    def printed_name(self) -> str:
        stated = self.fields.symbol if isinstance(self.fields, Described) else None
        return (stated or self.name).replace("'", "′")

    @property
    def is_check(self) -> bool:
        return isinstance(self.fields, OwnCheck)

    @property
    def is_formula(self) -> bool:
        return isinstance(self.fields, OwnFormula)

    @property
    def is_input(self) -> bool:
        return isinstance(self.fields, OwnGiven | OwnColumn)

    @property
    def is_computed(self) -> bool:
        """Whether it is a quantity that is found by a formula or from a table."""
        return isinstance(self.fields, OwnFormula | OwnLookup) and self.has_value

    @property
    def is_callable(self) -> bool:
        return bool(self.parameters) or isinstance(self.fields, OwnLookup)

    @property
    def arguments(self) -> tuple[str, ...]:
        """The names of what a function or a table takes."""
        return tuple(self.fields.arguments) if isinstance(self.fields, OwnLookup) else self.parameters

    def operands(self) -> list[Item]:
        """All that its value rests on."""
        return [*self.uses.values(), *self.earlier.values()]

    def sheets(self, common: Worksheet) -> list[Worksheet]:
        """Where it is worked: in each row of its table, or on the calculation's sheet."""
        return list(self.rows.group) if self.rows and self.rows.group is not None else [common]

    def keep(self, sheet: Worksheet, step: Step) -> None:
        self.on.append(sheet)
        self.steps.append(step)


def behind(items: list[Item], all_needed: bool = False) -> set[Item]:
    """The items and all that they rest on; with `all_needed`, also what is only worked before them."""
    found, queue = set(items), list(items)
    for item in queue:
        fresh = [
            used for used in (*item.operands(), *(item.after if all_needed else ())) if used not in found
        ]
        found.update(fresh)
        queue += fresh
    return found
