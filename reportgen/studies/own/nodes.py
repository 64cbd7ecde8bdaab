"""The nodes that only an engineer's formula has. `settling` replaces them all before a step is logged."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from reportgen.core import expression as tree

if TYPE_CHECKING:
    from reportgen.studies.own.items import Item


@dataclass(frozen=True, eq=False)
class Word(tree.Expr):
    """A text in quotes or, if it has a `symbol`, a quantity whose value is a text."""

    text: str
    symbol: tree.Symbol | None = None


@dataclass(frozen=True, eq=False)
class WordTest(tree.Condition):
    words: tuple[Word, ...] = ()
    equal: bool = True


class WordChoice(tree.Branch):
    """«если» between texts. Its parts stand as in `Cases`."""


@dataclass(frozen=True, eq=False)
class OfItem(tree.Computed):
    """A value that is taken from another item."""

    item: Item = field(kw_only=True)
    result_unit: str = ""

    @property
    def unit(self) -> str:
        return self.result_unit


@dataclass(frozen=True, eq=False)
class TableCall(OfItem):
    """The parts are the arguments that are numbers."""

    words: tuple[Word, ...] = ()


class Previous(OfItem):
    """The item's value in the row above. The one part is the value for the first row."""


@dataclass(frozen=True, eq=False)
class Running(tree.Computed):
    """The sum of its part over the rows down to this one."""

    result_unit: str = ""

    @property
    def unit(self) -> str:
        return self.result_unit


def is_plain(node: tree.Expr) -> bool:
    """Whether the core can work the tree as it stands."""
    return not any(isinstance(part, tree.Computed | WordTest) for part in node.walk())


def substituted(node: tree.Expr, variable: tree.Symbol, value: tree.Expr) -> tree.Expr:
    """The tree with a value in place of the variable."""
    return value if node is variable else node.map(lambda part: substituted(part, variable, value))
