"""One entry of a calculation, before it is rounded and logged."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reportgen.core.errors import Origin, Unreadable
from reportgen.core.expression import Symbol
from reportgen.core.formula import Array, Form
from reportgen.core.numbers import Printed, exact, rounded, to_decimals, with_unit
from reportgen.core.source import Source
from reportgen.core.units import conversion, convert, is_decimal


@dataclass(eq=False, slots=True)
class Step:
    """In a text, `f"{step}"` prints as «N = 39,0 тс» and `f"{step:value}"` as «39,0 тс», both live."""

    id: str
    kind: str
    symbol: Symbol
    value: float  # an array in a sweep, a text for a choice
    source: Source
    form: Form | None = None
    arguments: tuple[tuple[Symbol, Step], ...] = ()
    details: dict[str, Any] | None = None
    depends: tuple[str, ...] = ()
    origin: Origin | None = None
    exact: bool = False  # typed, or a norm's constant: never rounded
    holds: bool = True
    general: Form | None = None  # the form before its sums were written out
    consulted: bool = False  # something has asked a sheet for it

    def to(self, unit: str) -> float:
        if unit == self.symbol.unit:
            return self.value
        if isinstance(self.value, float):
            return convert(self.value, self.symbol.unit, unit)
        return self.value * conversion(self.symbol.unit, unit)

    def seen_in(self, unit: str) -> Step:
        """The same logged step, with its `value` in another unit."""
        symbol = copy(self.symbol)
        symbol.unit, symbol.decimals = unit, None
        return replace(
            self, symbol=symbol, value=self.to(unit), exact=self.exact and is_decimal(self.symbol.unit, unit)
        )

    @property
    def array(self) -> Array:
        return np.asarray(self.value, dtype=float)

    def __format__(self, style: str) -> str:
        return f"⟦{'#' if style == 'value' else '='}{self.id}⟧"

    def rounded(self) -> Printed:
        """The value as it is printed, unless it is `exact`."""
        if self.symbol.decimals is None:
            return rounded(self.value, self.symbol.digits)
        return to_decimals(self.value, self.symbol.decimals)

    def quantity(self) -> str:
        """The value with its unit, for a message."""
        if isinstance(self.value, str):
            return self.value
        return with_unit(exact(self.value) if self.exact else rounded(self.value, 4).text, self.symbol.unit)

    @property
    def is_estimate(self) -> bool:
        """Whether it is a check made by a method that does not cover its case."""
        return bool(self.details and self.details.get("estimate"))

    def first_origin(self) -> Origin | None:
        """The place of the nearest input that this value depends on."""
        queue, seen = [self], {self}
        for step in queue:
            if step.origin:
                return step.origin
            fresh = [cited for _, cited in step.arguments if cited not in seen]
            seen.update(fresh)
            queue += fresh
        return None


class NotANumber(Unreadable):
    """A link names a text or a condition. A caller that can use one takes the `step`."""

    def __init__(self, step: Step) -> None:
        super().__init__(f"«{step.id}» — не число")
        self.step = step


@dataclass(eq=False, slots=True)
class Passage:
    """An entry that is no value: a heading, a remark, a figure or a summary table."""

    id: str
    kind: str
    fields: dict[str, Any]
    source: Source | None = None


@dataclass(frozen=True)
class Decision:
    """A logged condition, true when it holds. What it chose cites it: `because=[decision]`."""

    id: str
    holds: bool

    def __bool__(self) -> bool:
        return self.holds
