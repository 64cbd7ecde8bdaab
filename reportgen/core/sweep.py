"""A sheet that runs a calculation on arrays of cases and logs nothing.

The function that checks one element on a `Worksheet` runs unchanged here, provided that it branches on
swept values only through `cases(...)` and `sheet.where(...)`. The governing case is then worked again
on an ordinary sheet. A case outside a table or a formula's range gets an infinite utilisation, so it
governs and is refused there with the usual message.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.evaluation import utilisation
from reportgen.core.expression import Condition, Symbol
from reportgen.core.formula import Array, Check, Form
from reportgen.core.intake import Cause
from reportgen.core.lookup import Grid, Table
from reportgen.core.omissions import Omission
from reportgen.core.source import USER, Source
from reportgen.core.step import Decision, Step
from reportgen.core.worksheet import Branch, Using, Worksheet, condition_form


class Sweep(Worksheet):
    """A scratch sheet that sees the values of `bases`, then those of `parent`."""

    def __init__(self, parent: Worksheet, *bases: Worksheet) -> None:
        super().__init__(parent.path, parent.journal, (*bases, parent))
        self.utilisations: dict[str, Array] = {}  # by the name of the check
        self._applies: Any = True

    def put(self, symbol: Symbol, values: ArrayLike) -> Step:
        """Give a symbol its values in all cases, in the symbol's unit."""
        return self._step("input", symbol, np.asarray(values, dtype=float), USER)

    def worst(self, but: Iterable[Check] = ()) -> Array:
        """The largest utilisation in each case, leaving some checks out."""
        result: Any = np.float64(-np.inf)
        for name in self.utilisations.keys() - {check.result.name for check in but}:
            result = np.maximum(result, self.utilisations[name])
        return np.asarray(result)

    def _note(self, name: str, values: Any) -> None:
        values = np.fmin(values, np.inf)  # what is not a number becomes infinite
        if self._applies is not True:
            values = np.where(self._applies, values, -np.inf)
        if name in self.utilisations:
            values = np.maximum(values, self.utilisations[name])
        self.utilisations[name] = values

    def _keep(self, step: Step) -> Step:
        self.values[step.symbol] = step
        return step

    def _ids(self, causes: Iterable[Any]) -> tuple[str, ...]:
        return ()

    def _value(
        self, form: Form, values: dict[str, Any], about: Symbol, pairs: Sequence[tuple[Symbol, Step]]
    ) -> Any:
        with np.errstate(all="ignore"):
            return form.array(values)

    def check(self, check: Check, using: Using | None = None, *, because: Iterable[Cause] = ()) -> Step:
        _, values = self._arguments(check.form.symbols, using)
        with np.errstate(all="ignore"):
            result = utilisation(*(np.asarray(side.array(values)) for side in check.form.sides))
        self._note(check.result.name, result)
        return self._step("check", check.result, result, check.source)

    def look_up(self, table: Table, using: Using | None = None, *, because: Iterable[Cause] = ()) -> Step:
        symbols = [table.argument, table.column_argument] if isinstance(table, Grid) else [table.argument]
        arrays = [np.asarray(value) for value in self._arguments(symbols, using)[1].values()]
        result = table.evaluate_grid(*arrays) if isinstance(table, Grid) else table.evaluate(*arrays)
        return self._step("lookup", table.result, result, table.source)

    def _test(self, condition: Condition, using: Using | None = None) -> Any:
        form = condition_form(condition)
        with np.errstate(all="ignore"):
            return form.array(self._arguments(form.symbols, using)[1])

    def holds(self, condition: Condition, using: Using | None = None) -> bool:
        outcome = self._test(condition, using)
        if np.ndim(outcome):
            raise TypeError("a swept value cannot decide a branch: use sheet.where() or cases()")
        return bool(outcome)

    def decide(self, condition: Condition, using: Using | None = None, *, strict: bool = False) -> Decision:
        return Decision("", self.holds(condition, using))

    def where(self, condition: Condition) -> Branch | None:
        applies = self._test(condition) & self._applies
        if not np.any(applies):
            return None
        branch = self.part("")
        branch._applies = applies
        return Branch(branch, Decision("", True))

    def require(self, condition: Condition, message: str, source: Source | None = None) -> None:
        outcome = self._test(condition)
        if not np.all(outcome):
            self._note("range", np.where(outcome, -np.inf, np.inf))

    def part(self, name: str, title: str = "", *bases: Worksheet, aside: bool = False) -> Sweep:
        part = Sweep(self, *bases)
        part.utilisations, part._applies = self.utilisations, self._applies
        return part

    def passage(self, kind: str, name: str, fields: dict[str, Any], source: Source | None = None) -> None:
        """A sweep has no words."""

    def omit(self, omission: Omission, *, unless_used: Iterable[Step] = ()) -> None:
        """The governing case, worked again, says what it leaves unchecked."""

    def result(self, step: Step, title: str = "", remark: str = "", *, first: bool = False) -> None:
        """Nothing in a sweep is logged, so nothing can be a result."""

    def fact(self, **facts: Step | str | bool | Sequence[str]) -> None:
        """A sweep tells the template nothing."""
