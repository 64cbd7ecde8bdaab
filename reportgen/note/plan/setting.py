"""What the planners of one section share."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from reportgen.core.expression import Symbol
from reportgen.core.log import Log, arguments_of
from reportgen.core.records import Argument, Record, ValueRecord
from reportgen.core.records.head import Detail
from reportgen.note.builder import Builder
from reportgen.note.inline import linear
from reportgen.note.math import Row
from reportgen.note.plan.citing import Citer
from reportgen.note.plan.weights import Weights


class RowLimits(NamedTuple):
    """How many rows of a table are printed. Failing and governing rows are printed besides."""

    in_place: int  # a longer table goes to an annex
    most: int
    solved: int  # the most of a ranked table whose rows start from a solver's results


ROW_LIMITS: dict[Detail, RowLimits] = {
    "brief": RowLimits(20, 20, 20),
    "usual": RowLimits(25, 150, 30),
    "full": RowLimits(40, 2000, 2000),
}
Meaning = tuple[str, str]  # a symbol's text and its title


@dataclass
class Setting:
    log: Log
    builder: Builder
    detail: Detail
    calculation: str
    records: list[Record]
    weights: Weights
    cite: Citer
    explained: set[Meaning] = field(default_factory=set)  # symbols that the reader has met
    printed: set[str] = field(default_factory=set)  # ids of the values that stand somewhere in the section
    quoted: set[str] = field(default_factory=set)  # ids of the values that examples of other rows start from
    looked_up: set[tuple[object, ...]] = field(
        default_factory=set
    )  # the cells of norms' tables that it gives

    @cached_property
    def arguments(self) -> dict[str, list[Argument]]:
        """How the section's formulas take each value, by its id."""
        taken: dict[str, list[Argument]] = {}
        for record in self.records:
            for argument in arguments_of(record).values():
                taken.setdefault(argument["id"], []).append(argument)
        return taken

    @property
    def rows(self) -> RowLimits:
        return ROW_LIMITS[self.detail]

    def inline(self, row: Row) -> str:
        """The mark that prints a formula within a line of text."""
        return self.builder.inline(linear(row))

    def introduce(self, record: ValueRecord) -> None:
        """The text names this value, and so explains its symbol."""
        self.explained.add((record["symbol"], record["title"]))
        self.printed.add(record["id"])

    def unexplained(self, symbols: Iterable[Symbol]) -> list[Symbol]:
        """Those that the reader has not met, which the caller will now explain."""
        new = {}
        for symbol in symbols:
            if symbol.title and (symbol.text, symbol.title) not in self.explained:
                new[symbol.text, symbol.title] = symbol
        self.explained.update(new)
        return list(new.values())
