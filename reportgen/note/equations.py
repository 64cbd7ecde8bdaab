"""The printed lines of a record: its formula, its substitution, and the grounds of its branch."""

from collections.abc import Mapping
from functools import cached_property

from reportgen.core import expression as tree
from reportgen.core.computed import free_symbols
from reportgen.core.errors import Unreadable
from reportgen.core.log import Log, printed
from reportgen.core.numbers import NBSP, unit_after
from reportgen.core.records import CheckRecord, Derived, SolverRecord
from reportgen.core.syntax import from_problem, from_python
from reportgen.note import math
from reportgen.note.math import EQUALS, RELATIONS, Atom, Row, Substitute, typeset, words
from reportgen.note.values import Reading, in_si

MOST_TERMS = 100  # a longer sum is left to the table of its terms


def _quantity(reading: Reading, cited: str = "") -> Row:
    return (*math.number(reading.text, cited), *math.unit(unit_after(*reading)))


def _indexed(term: tree.Symbol, result: str) -> tree.Symbol:
    """A term of a sum or a maximum, told by an index from a result under the same symbol."""
    if term.text != result or "^" in result:
        return term
    return tree.Symbol(result + (",i" if "_" in result else "_i"), term.unit, "", name=term.name)


class Lines:
    """A row of a table has a formula, but a substitution only once it is `completed`."""

    def __init__(self, log: Log, record: Derived) -> None:
        self.record = record
        self.symbols = log.symbols(record)
        if "terms" in record:
            self.symbols = {name: _indexed(used, record["symbol"]) for name, used in self.symbols.items()}
        branch = None if record["kind"] == "lookup" else record.get("branch")
        chosen: Mapping[str, object] = branch if branch and "expression" in branch else record
        self.conditions = branch["conditions"] if branch else []
        self.expression = str(chosen.get("expression", ""))
        self.written = str(chosen.get("written") or self.expression)
        self.substitutes = {
            name: Substitute(argument["printed"], argument["id"])
            for name, argument in record.get("arguments", {}).items()
            if "printed" in argument
        }
        self._trees: dict[str, tree.Expr] = {}

    def _tree(self, text: str) -> tree.Expr:
        if text not in self._trees:
            self._trees[text] = from_python(text, self.symbols)
        return self._trees[text]

    def _comparison(self, text: str) -> tree.Compare:
        node = self._tree(text)
        if not isinstance(node, tree.Compare):
            raise Unreadable(f"выражение записи «{self.record['id']}» — не неравенство")
        return node

    def used(self) -> tuple[tree.Symbol, ...]:
        """The symbols of the printed formula, in order of appearance."""
        return self._tree(self.written).symbols() if self.written else ()

    def is_number(self) -> bool:
        """Whether the formula, or the branch of it that applies, is just a number."""
        node = self._tree(self.written)
        return _is_lone(node) and not node.symbols()

    def head(self) -> Row:
        """«M =»."""
        return (*math.symbol(self.record["symbol"]), EQUALS)

    def formula(self) -> Row:
        """«M = q·l²/8», or the inequality of a check."""
        row = typeset(self._tree(self.written))
        return row if self.record["kind"] == "check" else (*self.head(), *row)

    def numbers(self) -> Row:
        """«12,5·6²/8»; nothing where the numbers would only repeat the result, or are too many to print."""
        return self._numbers

    @cached_property
    def _numbers(self) -> Row:
        complete = len(self.substitutes) == len(self.record.get("arguments", ()))
        terms = self.record.get("terms", 0) if self.record["kind"] == "formula" else 0
        if not self.expression or not complete or terms > MOST_TERMS:
            return ()
        node = self._tree(self.expression)
        return () if _is_lone(node) else typeset(node, self.substitutes)

    def result(self, old_first: bool = True) -> Row:
        """The result in the unit that it was worked in, then in SI."""
        row = _quantity(Reading(printed(self.record), self.record["unit"]))
        si = in_si(self.record)
        if si is None or not self.record["value"]:
            return row
        if old_first:
            return (*row, words(NBSP + "("), *_quantity(si), words(")"))
        return (*row, EQUALS, *_quantity(si))

    def outcome(self, old_first: bool = True) -> Row:
        """All that follows an equals sign: the numbers and the result."""
        numbers = self.numbers()
        return (*numbers, EQUALS, *self.result(old_first)) if numbers else self.result(old_first)

    def substitution(self, old_first: bool = True) -> Row:
        """«M = 12,5·6²/8 = 56,25 кН·м», or the two sides of a check in numbers."""
        if self.record["kind"] == "check":
            return self._verdict(self.record)
        return (*self.head(), *self.outcome(old_first))

    def _verdict(self, check: CheckRecord) -> Row:
        node = self._comparison(self.expression)
        texts = (check["printed_demand"], check["printed_limit"])
        sides = []
        for part, text in zip(node.parts, texts if "<" in node.operator else texts[::-1], strict=True):
            lone = _is_lone(part)
            cited = self.substitutes[part.symbols()[0].name].value if lone and part.symbols() else ""
            value = _quantity(Reading(text, check["sides_unit"]), cited)
            sides.append(value if lone else (*typeset(part, self.substitutes), EQUALS, *value))
        sign = node.operator if check["holds"] else tree.OPPOSITE[node.operator]
        return (*sides[0], Atom(RELATIONS[sign], "relation"), *sides[1])

    def grounds(self) -> list[Row]:
        """Each comparison that settled the branch, such as L = 65 м ≤ 70 м."""
        return [
            self._ground(self._tree(ground["written"]), self._comparison(ground["expression"]))
            for ground in self.conditions
        ]

    def _ground(self, written: tree.Expr, node: tree.Compare) -> Row:
        sides = written.parts
        if len(sides) == 2 and all(isinstance(side, tree.Symbol) or not side.symbols() for side in sides):
            return (
                *self._named(sides[0]),
                Atom(RELATIONS[node.operator], "relation"),
                *self._named(sides[1]),
            )
        return (*typeset(written), words(" ("), *typeset(node, self.substitutes), words(")"))

    def _named(self, node: tree.Expr) -> Row:
        if not isinstance(node, tree.Symbol):
            return typeset(node)
        text, cited = self.substitutes[node.name]
        return (*math.symbol(node.text), EQUALS, *_quantity(Reading(text, node.unit), cited))

    def argument(self) -> Row:
        """The argument of a look-up: «L = 134 м»."""
        return self._named(next(iter(self.symbols.values())))

    def at(self) -> Row:
        """The argument of a look-up, with its band if it has one."""
        band = self.record.get("band", ()) if self.record["kind"] == "lookup" else ()
        bounds = [self._comparison(test) for test in band]
        names = {">": "свыше", ">=": "от", "<=": "до", "<": "до менее чем" if len(bounds) > 1 else "менее"}
        span = [
            node
            for bound in bounds
            for node in (words(f" {names[bound.operator]}{NBSP}"), *typeset(bound.parts[1]))
        ]
        if not span:
            return self.argument()
        unit = next(iter(self.symbols.values())).unit
        return (*self.argument(), words(" (в интервале"), *span, *math.unit(unit), words(")"))


class ProblemLines:
    """The engineer's equation, integral or extreme."""

    def __init__(self, log: Log, record: SolverRecord) -> None:
        self.record = record
        self.problem = from_problem(record["written"], log.symbols(record))
        self.sought = self.problem.sought

    def used(self) -> tuple[tree.Symbol, ...]:
        """The symbols that it takes from other steps."""
        return free_symbols(self.problem)

    def body(self) -> Row:
        return typeset(self.problem.parts[0])

    def variable(self) -> Row:
        return typeset(self.problem.variable)

    def span(self) -> Row:
        """«от 1 м до H + t»."""
        low, high = map(typeset, self.problem.parts[2:])
        return (words("от" + NBSP), *low, words(" до" + NBSP), *high)

    def equation(self) -> Row:
        """With the symbol of the root in place of the variable."""
        for symbol in self.problem.parts[0].symbols():
            if symbol.name == self.problem.variable.name:
                symbol.text = self.record["symbol"]
        return self.body()

    def integral(self) -> Row:
        """In symbols, in numbers where a calculator could take it, and its value."""
        row = (*math.symbol(self.record["symbol"]), EQUALS, *typeset(self.problem), EQUALS)
        arguments = self.record.get("arguments", {})
        substitutes = {
            name: Substitute(used.get("printed", ""), used["id"]) for name, used in arguments.items()
        }
        in_numbers = self.problem.with_factors()
        if in_numbers is not None and substitutes and all(text for text, _ in substitutes.values()):
            row = (*row, *typeset(in_numbers, substitutes), EQUALS)
        return (*row, *_quantity(Reading(printed(self.record), self.record["unit"])))


def _is_lone(node: tree.Expr) -> bool:
    while isinstance(node, tree.Call) and node.function == "degrees":
        node = node.parts[0]
    return isinstance(node, tree.Symbol | tree.Num) or (
        isinstance(node, tree.Neg) and isinstance(node.parts[0], tree.Num)
    )
