"""Input values as a calculation receives them: validated, converted, and with their place."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol, Self

from reportgen.core.errors import Origin
from reportgen.core.expression import Symbol
from reportgen.core.formula import Constant
from reportgen.core.source import Source
from reportgen.core.units import convert

if TYPE_CHECKING:
    from reportgen.core.step import Step


@dataclass(eq=False, slots=True)
class Given:
    """A number, in the unit of its symbol: typed, linked to another result, or a default."""

    symbol: Symbol
    value: float
    origin: Origin
    entered: tuple[float, str] | None = None  # as typed, where the unit differed
    link: Step | None = None
    default: Constant | None = None
    used: bool = False

    def to(self, unit: str) -> float:
        return convert(self.value, self.symbol.unit, unit)


class Chosen(str):
    """A word or a text from the input. A default carries the source that justifies it."""

    name: str
    meaning: str
    origin: Origin
    default: Source | None

    @classmethod
    def of(cls, text: str, name: str, title: str, origin: Origin, default: Source | None = None) -> Self:
        chosen = cls(text)
        chosen.name, chosen.meaning, chosen.origin, chosen.default = name, title, origin, default
        return chosen


class Answer(Chosen):
    """«да» or «нет»; true when «да»."""

    def __bool__(self) -> bool:
        return self == "да"


class Inputs(Protocol):
    def givens(self) -> Iterator[Given | Chosen]: ...
