"""What a norm's module declares: formulas, checks and constants."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reportgen.core.dimensions import Analysis, as_printed
from reportgen.core.evaluation import Evaluator, evaluator
from reportgen.core.expression import Add, Call, Compare, Expr, Mul, Operand, OverRows, Symbol, Variable, lift
from reportgen.core.records import SourceData, ValueRecord
from reportgen.core.source import Source
from reportgen.core.syntax import to_python
from reportgen.core.units import DEGREE

Array = NDArray[np.float64]


class Definition:
    """Something that a built-in module declares. The audit of a log finds it again by `signature`."""

    installed: defaultdict[tuple[str, ...], list[Definition]] = defaultdict(list)  # noqa: RUF012

    def __init__(self, result: Symbol, source: Source) -> None:
        self.result = result
        self.source = source
        if source.reading != "user":
            for citation in (source, *source.former):
                self.installed[self.signature(citation.to_log(), result.text)].append(self)

    @staticmethod
    def signature(source: SourceData, symbol: str) -> tuple[str, ...]:
        """What a record and its definition have in common."""
        places = ("document", "edition", "clause", "formula", "table", "place", "reading")
        return (symbol, *(str(source.get(key, "")) for key in places))

    def agrees(self, record: ValueRecord) -> bool:
        """Whether a record of a log is an application of this definition."""
        raise NotImplementedError


class Constant(Definition):
    """A number that a norm gives, in the unit of its symbol."""

    def __init__(self, symbol: Symbol, value: float, source: Source) -> None:
        super().__init__(symbol, source)
        self.value = float(value)

    def agrees(self, record: ValueRecord) -> bool:
        return (record["kind"], record["value"], record["unit"]) == ("constant", self.value, self.result.unit)


class Form:
    """A tree with its unit factors in place, ready to evaluate and to log."""

    def __init__(self, node: Expr) -> None:
        self.node = node
        self.symbols = node.symbols()
        self._expansions: dict[int, Form] = {}
        if len({symbol.name for symbol in self.symbols}) != len(self.symbols):
            raise ValueError(f"two symbols share a name in {self.written}")

    @cached_property
    def written(self) -> str:
        return to_python(self.node, written=True)

    @cached_property
    def expression(self) -> str:
        return to_python(self.node)

    @cached_property
    def scalar(self) -> Evaluator:
        return evaluator(self.node)

    @cached_property
    def array(self) -> Evaluator:
        return evaluator(self.node, arrays=True)

    @cached_property
    def sides(self) -> tuple[Form, Form]:
        """The demand and the limit of a comparison."""
        assert isinstance(self.node, Compare)
        left, right = map(Form, self.node.parts)
        return (left, right) if "<" in self.node.operator else (right, left)

    def over(self, count: int) -> Form:
        """The form with its sums written out for that many rows."""
        if count not in self._expansions:
            self._expansions[count] = Form(written_out(self.node, count))
        return self._expansions[count]


class RowSymbol(Symbol):
    """A symbol under a sum, in one of the rows."""

    def __init__(self, base: Symbol, index: int) -> None:
        super().__init__(
            base.text, base.unit, base.title, name=f"{base.name}__{index + 1}", digits=base.digits
        )
        self.base, self.index = base, index


def written_out(node: Expr, count: int) -> Expr:
    """The tree with its sums over rows written out for that many rows."""
    return _expand(node, count, {})


def _expand(
    node: Expr, count: int, made: dict[tuple[Symbol, int], RowSymbol], row: int | None = None
) -> Expr:
    if isinstance(node, Symbol) and not isinstance(node, Variable) and row is not None:
        if (node, row) not in made:
            made[node, row] = RowSymbol(node, row)
        return made[node, row]
    if not isinstance(node, OverRows):
        return node.map(lambda part: _expand(part, count, made, row))
    terms = tuple(_expand(node.parts[0], count, made, index) for index in range(count))
    if len(terms) == 1:
        return terms[0]
    if node.function == "sum":
        return Add(terms, "+" * count) if terms else lift(0)
    return Mul(terms) if node.function == "prod" else Call(terms, node.function)


class Formula(Definition):
    """`result = expression`. Dimensions are checked and unit factors inserted.

    An `empirical` formula takes the numbers as they stand, in the units of its symbols.
    """

    def __init__(
        self, result: Symbol, expression: Operand, source: Source, *, empirical: bool = False
    ) -> None:
        super().__init__(result, source)
        self.tree = lift(expression)
        self.empirical = empirical

    @cached_property
    def form(self) -> Form:
        if self.empirical:
            return Form(as_printed(self.tree, self.result.unit == DEGREE))
        return Form(Analysis(self.source.reading == "user").to_unit(self.tree, self.result.unit))

    def evaluate(self, values: Mapping[Symbol, ArrayLike]) -> Array:
        """The value on arrays, each in the unit of its symbol. Nothing is logged."""
        named = {symbol.name: np.asarray(values[symbol], dtype=float) for symbol in self.form.symbols}
        with np.errstate(all="ignore"):
            return np.asarray(self.form.array(named), dtype=float)

    def agrees(self, record: ValueRecord) -> bool:
        if record["kind"] != "formula" and record["kind"] != "check":
            return False
        form = self.form
        if record["kind"] == "formula" and "terms" in record:
            form = form.over(record["terms"])
        units = {name: argument["unit"] for name, argument in record.get("arguments", {}).items()}
        return (
            record.get("expression") == form.expression
            and record.get("written", form.expression) == self.form.written
            and units == {symbol.name: symbol.unit for symbol in form.symbols}
            and record["unit"] == self.result.unit
        )


class Check(Formula):
    """A requirement: `demand <= limit`, or `provided >= required`. Its value is the utilisation.

    One `of_model` tests the calculation itself, such as its equilibrium, and is listed apart.
    A rule of `detailing` limits a size or a proportion, and yields to checks of strength in the note.
    """

    def __init__(
        self,
        name: str,
        title: str,
        condition: Compare,
        source: Source,
        *,
        empirical: bool = False,
        of_model: bool = False,
        detailing: bool = False,
    ) -> None:
        super().__init__(Symbol("k_исп", "", title, name=name), condition, source, empirical=empirical)
        self.operator = condition.operator
        self.of_model = of_model
        self.detailing = detailing
        self.unit = ""  # of both sides; known once the form is built

    @cached_property
    def form(self) -> Form:
        assert isinstance(self.tree, Compare)
        if self.empirical:
            self.unit = next((part.unit for part in self.tree.parts if isinstance(part, Symbol)), "")
            return Form(as_printed(self.tree, self.unit == DEGREE))
        analysis = Analysis(self.source.reading == "user")
        named = (term.unit for term in map(analysis.term, self.tree.parts) if term.unit)
        self.unit = next(named, "") or analysis.natural_unit(self.tree)
        parts, common = analysis.alike(self.tree.parts, analysis.term(Symbol("x", self.unit, "")))
        if common.angle and self.unit == DEGREE:
            parts = [Call((part,), "degrees") for part in parts]
        return Form(replace(self.tree, parts=tuple(parts)))
