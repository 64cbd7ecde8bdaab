"""The part of a worksheet that holds values: it takes inputs and constants, and finds what is logged."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from reportgen.core.annotations import JUSTIFICATION
from reportgen.core.errors import Origin
from reportgen.core.expression import Symbol
from reportgen.core.formula import Check, Constant, Form, Formula
from reportgen.core.given import Chosen, Given, Inputs
from reportgen.core.lookup import Options
from reportgen.core.narration import Journal, Narration, Scope
from reportgen.core.source import USER, Source
from reportgen.core.step import Decision, Step
from reportgen.core.units import is_decimal

Cause = Step | Chosen | Decision  # what a step rests on besides its arguments


@lru_cache(maxsize=1024)
def _choice_symbol(name: str, title: str) -> Symbol:
    return Symbol("", "", title, name=name)


@lru_cache(maxsize=1024)
def _copy_form(symbol: Symbol) -> Form:
    return Formula(symbol, symbol, USER).form


class Intake(Narration):
    """A scope of values. It sees its own, then those of its `bases`; ids are `<path>/<name>`."""

    def __init__(self, path: str, journal: Journal, bases: Sequence[Intake]) -> None:
        super().__init__(path, journal)
        self.bases = bases
        self.values: dict[Symbol, Step] = {}

    # Finding values

    def find(self, symbol: Symbol) -> Step | None:
        """The value of a symbol here or in the bases, if it has one."""
        step = self.values.get(symbol)
        if step is None:
            for base in self.bases:
                if (step := base.find(symbol)) is not None:
                    break
        else:
            step.consulted = True
        return step

    def __contains__(self, symbol: Symbol) -> bool:
        return self.find(symbol) is not None

    def __getitem__(self, item: Symbol | Check) -> Step:
        symbol = item.result if isinstance(item, Check) else item
        step = self.find(symbol)
        if step is None:
            raise KeyError(f"{symbol!r} ({symbol.title}) has no value in {self.path}")
        return step

    def bind(self, symbol: Symbol, step: Step) -> None:
        """Let a symbol stand for a value that is already logged, converted to the symbol's unit."""
        self.values[symbol] = step if step.symbol.unit == symbol.unit else step.seen_in(symbol.unit)

    def steps(self) -> Iterator[Step]:
        """The steps of this sheet and of everything inside it, in order."""
        for entry in self.entries:
            if isinstance(entry, Step):
                yield entry
            elif isinstance(entry, Scope):
                yield from entry.steps()

    def _keep(self, step: Step) -> Step:
        if step.id in self.journal.steps:
            raise ValueError(f"{step.id} is logged twice: use sheet.part() or another symbol")
        self.journal.steps[step.id] = self.values[step.symbol] = step
        self.entries.append(step)
        return step

    def _step(self, kind: str, symbol: Symbol, value: Any, source: Source, **fields: Any) -> Step:
        return self._keep(Step(f"{self.path}/{symbol.key}", kind, symbol, value, source, **fields))

    # Inputs and constants

    def take(
        self, given: Given | Chosen | None, default: Constant | None = None, *, symbol: Symbol | None = None
    ) -> Step:
        """Log an input, or the default if it is absent. `symbol` logs it under another symbol."""
        if given is None:
            assert default is not None, "an optional input needs a default"
            return self._take_default(default)
        if isinstance(given, Chosen):
            return self._take_word(given)
        given.used = True
        symbol = given.symbol if symbol is None else symbol
        if given.default is not None:
            step = self.values[symbol] = self._take_default(given.default)
            return step
        if given.link is not None:
            return self._take_link(given, given.link, symbol)
        return self._take_number(given, symbol)

    def _take_default(self, default: Constant) -> Step:
        marks = {"default": True}
        return self._step(
            "constant", default.result, default.value, default.source, exact=True, details=marks
        )

    def _take_word(self, chosen: Chosen) -> Step:
        word = _choice_symbol(chosen.name, chosen.meaning)
        if word in self.values:
            return self.values[word]
        if chosen.default:
            return self._step("constant", word, str(chosen), chosen.default, details={"default": True})
        details, source = self._annotations(chosen.origin), self.journal.annotations.source(chosen.origin)
        return self._step("input", word, str(chosen), source, origin=chosen.origin, details=details)

    def _take_link(self, given: Given, cited: Step, symbol: Symbol) -> Step:
        return self._step(
            "formula",
            symbol,
            given.to(symbol.unit),
            USER,
            origin=given.origin,
            exact=cited.exact and is_decimal(cited.symbol.unit, symbol.unit),
            form=_copy_form(symbol),
            arguments=((symbol, cited),),
            details={"link": True},
        )

    def _take_number(self, given: Given, symbol: Symbol) -> Step:
        typed, typed_unit = given.entered or (given.value, given.symbol.unit)
        details = self._annotations(given.origin)
        if typed_unit != symbol.unit:
            details["entered"] = {"value": typed, "unit": typed_unit}
        value, exact = given.to(symbol.unit), is_decimal(typed_unit, symbol.unit)
        source = self.journal.annotations.source(given.origin)
        return self._step("input", symbol, value, source, origin=given.origin, exact=exact, details=details)

    def _annotations(self, origin: Origin) -> dict[str, Any]:
        reason = self.journal.annotations.find(origin, JUSTIFICATION)
        return {"justification": reason} if reason else {}

    def take_all(self, *models: Inputs) -> None:
        """Log the models' own numbers and choices, given or default. Nested models are not included."""
        for model in models:
            for given in model.givens():
                self.take(given)

    def constant(self, constant: Constant, *, because: Iterable[Cause] = ()) -> Step:
        """Log a norm's number."""
        return self._step(
            "constant",
            constant.result,
            constant.value,
            constant.source,
            exact=True,
            depends=self._ids(because),
        )

    def pick(self, options: Options, entry: str, *, because: Iterable[Cause] = ()) -> Step:
        """Take the value for a named case. An entry that is itself an input is recorded as the cause."""
        causes = self._ids([*because, entry] if isinstance(entry, Chosen) else because)
        value, details = options.values[entry], {"entry": str(entry)}
        return self._step(
            "lookup", options.result, value, options.source, exact=True, details=details, depends=causes
        )

    def _ids(self, causes: Iterable[Cause | Scope]) -> tuple[str, ...]:
        ids = []
        for cause in causes:
            if isinstance(cause, Chosen):
                known = self.find(_choice_symbol(cause.name, cause.meaning))
                ids.append((known if known and str(known.value) == cause else self.take(cause)).id)
            else:
                ids.append(cause.id if isinstance(cause, Step | Decision) else cause.path + "/*")
        return tuple(ids)
