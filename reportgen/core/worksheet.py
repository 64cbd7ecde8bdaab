"""The sheet on which a calculation works: it applies formulas, tables and checks, and keeps every step."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from functools import lru_cache
from typing import Any, NamedTuple, NoReturn

from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Origin, Refusal, Unreadable
from reportgen.core.evaluation import compare, finite, utilisation_of
from reportgen.core.expression import Condition, Symbol, structure
from reportgen.core.formula import Check, Form, Formula, RowSymbol
from reportgen.core.given import Chosen, Given
from reportgen.core.intake import Cause, Intake
from reportgen.core.lookup import Found, Grid, Table
from reportgen.core.markup import plain
from reportgen.core.narration import Journal, Scope, digest, origin_of
from reportgen.core.source import Source, mechanics
from reportgen.core.step import Decision, Step

Using = Mapping[Symbol, Step]
_CONDITION = Symbol("", "", "условие", name="condition")
_LOGIC = mechanics()
_KEPT_FORMS = 1024
_CONDITION_FORMS: dict[object, Form] = {}


@lru_cache(maxsize=_KEPT_FORMS)
def condition_form(condition: Condition, strict: bool = False) -> Form:
    """Some callers build a condition afresh each time, so its form is also found again by its structure."""
    key = structure(condition), strict
    if key not in _CONDITION_FORMS:
        if len(_CONDITION_FORMS) >= _KEPT_FORMS:
            _CONDITION_FORMS.clear()
        _CONDITION_FORMS[key] = Form(Analysis(strict).term(condition).node)
    return _CONDITION_FORMS[key]


class Branch(NamedTuple):
    """Where a condition holds: the sheet to go on with, and the ground for its first step to cite."""

    sheet: Worksheet
    ground: Decision


class Worksheet(Intake):
    """Works out new values from those in its scope."""

    bases: Sequence[Worksheet]

    def __init__(
        self, path: str, journal: Journal | None = None, bases: Sequence[Worksheet] = (), name: str = ""
    ) -> None:
        super().__init__(path, journal or Journal(), bases)
        self.name = name  # of the row, in a group of rows
        self.title = ""
        self.aside = False

    # Formulas, tables and checks

    def _arguments(
        self, symbols: Iterable[Symbol], using: Using | None, over: Sequence[Worksheet] = ()
    ) -> tuple[tuple[tuple[Symbol, Step], ...], dict[str, Any]]:
        pairs, values = [], {}
        for symbol in symbols:
            base, sheet = symbol, self
            if over and isinstance(symbol, RowSymbol):
                base, sheet = symbol.base, over[symbol.index]
            step = using[base] if using and base in using else sheet.find(base) or self[base]
            pairs.append((symbol, step))
            values[symbol.name] = step.to(symbol.unit)
        return tuple(pairs), values

    def _value(
        self, form: Form, values: dict[str, Any], about: Symbol, pairs: Sequence[tuple[Symbol, Step]]
    ) -> Any:
        try:
            return finite(form.scalar, values)
        except Unreadable as error:
            listed = "; ".join(f"{symbol.text} = {step.quantity()}" for symbol, step in pairs[:20])
            subject = " ".join(
                part for part in (about.text, f"({about.title})" if about.title else "") if part
            )
            self.refuse(
                f"не удаётся вычислить {subject}: {error} в выражении {form.written[:300]}"
                + (f" при {listed}" if listed else ""),
                *(step for _, step in pairs),
            )

    def compute(
        self,
        formula: Formula,
        using: Using | None = None,
        *,
        over: Iterable[Worksheet] | None = None,
        because: Iterable[Cause] = (),
    ) -> Step:
        """Apply a formula. `using` supplies some of its symbols; `over` gives the rows of its sums."""
        rows = [] if over is None else list(over)
        form = formula.form if over is None else formula.form.over(len(rows))
        pairs, values = self._arguments(form.symbols, using, rows)
        value = self._value(form, values, formula.result, pairs)
        step = self._step(
            "formula",
            formula.result,
            value,
            formula.source,
            form=form,
            arguments=pairs,
            depends=self._ids(because),
        )
        if over is not None:
            step.general, step.details = formula.form, {"terms": len(rows)}
        return step

    def check(self, check: Check, using: Using | None = None, *, because: Iterable[Cause] = ()) -> Step:
        """Apply a check. The step's `value` is the utilisation and `holds` the verdict."""
        form = check.form
        pairs, values = self._arguments(form.symbols, using)
        demand, limit = (self._value(side, values, check.result, pairs) for side in form.sides)
        details: dict[str, Any] = {"demand": demand, "limit": limit, "sides_unit": check.unit}
        if check.of_model:
            details["of_model"] = True
        if check.detailing:
            details["detailing"] = True
        return self._step(
            "check",
            check.result,
            utilisation_of(demand, check.operator, limit),
            check.source,
            form=form,
            arguments=pairs,
            holds=compare(demand, check.operator.replace(">", "<"), limit),
            details=details,
            depends=self._ids(because),
        )

    def look_up(self, table: Table, using: Using | None = None, *, because: Iterable[Cause] = ()) -> Step:
        """Read a table at the current value of its argument. Outside the table the input is refused."""
        pairs, values = self._arguments([table.argument], using)
        try:
            if isinstance(table, Grid):
                return self._between_rows(table, pairs[0], using, list(because))
            return self._found(table, table.find(values[table.argument.name]), pairs, because)
        except Unreadable as error:
            self.refuse(str(error), pairs[0][1], source=table.source)

    def _between_rows(
        self, grid: Grid, pair: tuple[Symbol, Step], using: Using | None, because: list[Cause]
    ) -> Step:
        argument = pair[1]
        x = argument.to(grid.argument.unit)
        low, high = grid.rows_around(x)
        # The working starts at the first row that is read, so the conditions that led here go there.
        grounds = [cause for cause in because if isinstance(cause, Decision)]
        causes = [cause for cause in because if not isinstance(cause, Decision)]
        if low == high:
            return self.look_up(grid.curves[low][2], using, because=[*causes, argument, *grounds])
        below = self.look_up(grid.curves[low][0], using, because=[argument, *grounds])
        above = self.look_up(grid.curves[high][1], using, because=[argument])
        pairs = (pair, *zip(grid.sides, (below, above), strict=True))
        return self._found(grid, grid.between(x, below.value, above.value), pairs, causes)

    def _found(
        self,
        table: Table,
        found: Found,
        pairs: Sequence[tuple[Symbol, Step]],
        because: Iterable[Cause],
    ) -> Step:
        return self._step(
            "lookup",
            table.result,
            found.value,
            table.source,
            arguments=tuple(pairs),
            details=found.details | ({"entry": table.entry} if table.entry else {}),
            exact="expression" not in found.details,
            depends=self._ids(because),
        )

    def solved(
        self,
        symbol: Symbol,
        value: float,
        method: str,
        source: Source,
        depends: Iterable[Cause | Scope],
    ) -> Step:
        """Log a value found numerically. `method` completes «определяется …»; `depends` is what it uses."""
        if not abs(value) < 1e300:
            self.refuse(f"не удалось найти величину {symbol} ({symbol.title}) {method}")
        return self._step(
            "solver",
            symbol,
            float(value) + 0.0,
            source,
            details={"method": method},
            depends=self._ids(depends),
        )

    def log(self, step: Step) -> Step:
        """Keep a step that the caller has made itself."""
        return self._keep(step)

    # Conditions

    def holds(self, condition: Condition, using: Using | None = None) -> bool:
        """Test a condition without logging it."""
        form = condition_form(condition)
        pairs, values = self._arguments(form.symbols, using)
        return bool(self._value(form, values, _CONDITION, pairs))

    def decide(self, condition: Condition, using: Using | None = None, *, strict: bool = False) -> Decision:
        """Test a condition and log it. A step that cites it opens with «Так как L = 65 м ≤ 70 м, …».

        In a `strict` one, the engineer's, a bare number does not borrow the unit of its neighbour.
        """
        form = condition_form(condition, strict)
        pairs, values = self._arguments(form.symbols, using)
        outcome = bool(self._value(form, values, _CONDITION, pairs))
        identity = f"{self.path}/if_{digest(form.written)}"
        if identity not in self.journal.steps:
            self._keep(Step(identity, "condition", _CONDITION, outcome, _LOGIC, form, pairs))
        return Decision(identity, outcome)

    def where(self, condition: Condition) -> Branch | None:
        """The branch in which a condition holds, if there is one. Unlike `decide`, it suits a sweep too."""
        return Branch(self, self.decide(condition)) if self.holds(condition) else None

    def require(self, condition: Condition, message: str, source: Source | None = None) -> None:
        """Refuse the input unless the condition holds. The message gets the values and their place."""
        if not self.holds(condition):
            steps = [self[symbol] for symbol in condition.symbols()]
            self.refuse(f"{message} ({'; '.join(f'{step}' for step in steps)})", *steps, source=source)

    def refuse(
        self, message: str, *about: Step | Given | Chosen | Origin, source: Source | None = None
    ) -> NoReturn:
        """Stop with a message that points at the input behind `about`."""
        text = plain(message, self._quoted)
        if source and source.document:
            places = (
                source.clause and f"п. {source.clause}",
                source.table and f"таблица {source.table}",
                source.place,
            )
            text += f" — {', '.join(filter(None, (source.document.designation, *places)))}"
        origin = next(filter(None, map(origin_of, about)), self.journal.origin)
        raise Refusal(f"расчёт «{self.path}»: {text}", origin)

    def _quoted(self, identity: str) -> tuple[str, str]:
        step = self.journal.steps.get(identity)
        return (step.symbol.text, step.quantity()) if step else ("", identity)

    # Structure

    def results(self, *symbols: Symbol) -> None:
        """Name as results those of the symbols that have a value here."""
        for step in filter(None, map(self.find, symbols)):
            self.result(step)

    def part(self, name: str, title: str = "", *bases: Worksheet, aside: bool = False) -> Worksheet:
        """A scope of its own for a case that repeats formulas. A title becomes a heading, perhaps `aside`."""
        part = Worksheet(f"{self.path}/{name}", self.journal, (*bases, self))
        part.title, part.aside, part.row = title, aside, self.row
        self.entries.append(part)
        return part

    def checkpoint(self) -> Callable[[], None]:
        """A function that forgets all that the calculation logs on this sheet from now on."""
        kept = [(self, "entries"), (self, "values"), *((self.journal, name) for name in Journal.GROWING)]
        saved = [copy(getattr(owner, name)) for owner, name in kept]

        def forget() -> None:
            for (owner, name), content in zip(kept, saved, strict=True):
                setattr(owner, name, copy(content))

        return forget
