"""Builds the expression tree of an engineer's formula. The text is parsed, never run."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.functions import sqrt
from reportgen.project import limits
from reportgen.studies.own.functions import OVER_INTERVAL, PREVIOUS, is_over_rows, number_valued, truth_valued
from reportgen.studies.own.nodes import Word, WordTest
from reportgen.studies.own.phrases import COMPARISONS, variable_at
from reportgen.studies.own.tokens import Token

Bound = Mapping[str, tree.Expr]  # the arguments of a function, and the variables of intervals


class Meanings:
    """What the names in one expression stand for. The bodies of the functions that it calls share it."""

    implicit_products = False  # whether «q l» is q·l

    def __init__(self) -> None:
        self.depth = 0
        self.under_sum = False

    def quantity(self, name: str) -> tree.Expr:
        raise NotImplementedError

    def call(self, name: str, arguments: list[tree.Expr]) -> tree.Expr:
        raise NotImplementedError

    def variable(self, name: str, low: tree.Expr, high: tree.Expr) -> tree.Variable:
        """What runs between those bounds."""
        raise NotImplementedError

    def previous(self, name: str, first: tree.Expr) -> tree.Expr:
        """A quantity in the row above, with its value for the first row."""
        raise NotImplementedError

    def compared(self, left: tree.Expr, sign: str, right: tree.Expr) -> tree.Expr:
        """A comparison of two numbers, or of two texts."""
        if isinstance(left, Word) and isinstance(right, Word) and sign in ("==", "!="):
            return WordTest((), (left, right), sign == "==")
        return tree.Compare((number_valued(left), number_valued(right)), sign)


def parse(tokens: list[Token], meanings: Meanings, bound: Bound | None = None) -> tree.Expr:
    """The tree of a whole expression."""
    parser = _Parser(tokens, meanings, bound or {})
    node = parser.expression()
    if parser.accept(")"):
        raise Unreadable("лишняя закрывающая скобка")
    if not parser.at_end:
        raise parser.missing_sign()
    return node


class _Parser:
    """Recursive descent. The methods go from the loosest binding to the tightest."""

    def __init__(self, tokens: list[Token], meanings: Meanings, bound: Bound) -> None:
        self.tokens, self.meanings, self.bound = tokens, meanings, bound
        self.position = 0

    @property
    def at_end(self) -> bool:
        return self.position == len(self.tokens)

    def accept(self, *signs: str) -> str:
        """Step over the next token and return it, if it is one of these signs."""
        if self.position == len(self.tokens):
            return ""
        token = self.tokens[self.position]
        if token.text not in signs or token.kind != "sign":
            return ""
        self.position += 1
        return token.text

    def missing_sign(self) -> Unreadable:
        return Unreadable(f"перед «{self.tokens[self.position].text}» нет знака действия")

    def close_bracket(self) -> None:
        if self.at_end:
            raise Unreadable("не закрыта скобка")
        if not self.accept(")"):
            raise self.missing_sign()

    def deeper(self) -> None:
        self.meanings.depth += 1
        if self.meanings.depth > limits.EXPRESSION_DEPTH:
            raise Unreadable(
                f"вложенность выражения больше {limits.EXPRESSION_DEPTH}; разбейте его на несколько формул"
            )

    def separated(self, sign: str, read: Callable[[], tree.Expr]) -> list[tree.Expr]:
        """One or more parts with that sign between them."""
        parts = [read()]
        while self.accept(sign):
            parts.append(read())
        return parts

    def expression(self) -> tree.Expr:
        return _joined(self.separated("or", self.conjunction), "or")

    def conjunction(self) -> tree.Expr:
        return _joined(self.separated("and", self.comparison), "and")

    def comparison(self) -> tree.Expr:
        """a < b < c stands for a < b and b < c."""
        left = self.sum()
        comparisons: list[tree.Expr] = []
        while sign := self.accept(*COMPARISONS):
            right = self.sum()
            comparisons.append(self.meanings.compared(left, sign, right))
            left = right
        return _joined(comparisons, "and") if comparisons else left

    def sum(self) -> tree.Expr:
        node = self.product()
        while sign := self.accept("+", "-"):
            node = tree.Add.of(number_valued(node), sign, number_valued(self.product()))
        return node

    def product(self) -> tree.Expr:
        node, depth = self.signed(), self.meanings.depth
        while sign := self.accept("*", "/") or self._implied_sign():
            left, right = number_valued(node), number_valued(self.signed())
            if sign == "*":
                node = left * right
            else:
                node = left / right
                self.deeper()  # a chain of divisions is a nest of fractions
        self.meanings.depth = depth
        return node

    def _implied_sign(self) -> str:
        if not self.meanings.implicit_products or self.at_end:
            return ""
        token = self.tokens[self.position]
        return "*" if token.kind == "name" or token.text in ("(", "√") else ""

    def signed(self) -> tree.Expr:
        self.deeper()
        if self.accept("-"):
            node = -number_valued(self.signed())
        elif self.accept("+"):
            node = number_valued(self.signed())
        else:
            node = self.power()
        self.meanings.depth -= 1
        return node

    def power(self) -> tree.Expr:
        base = self.primary()
        if self.accept("^"):
            return number_valued(base) ** number_valued(self.signed())
        return base

    def primary(self) -> tree.Expr:
        if self.accept("√"):
            self.deeper()
            node = sqrt(number_valued(self.primary()))
            self.meanings.depth -= 1
            return node
        if self.accept("("):
            node = self.expression()
            self.close_bracket()
            return node
        if self.at_end:
            raise Unreadable("выражение обрывается")
        token = self.tokens[self.position]
        self.position += 1
        if token.kind == "number":
            return tree.Num(token.value, token.unit)
        if token.kind == "text":
            return Word(token.text)
        if token.kind == "sign":
            raise Unreadable(f"на месте знака «{token.typed.strip() or token.text}» ожидается число или имя")
        if self.accept("("):
            return self.function(token.text)
        return self.bound[token.text] if token.text in self.bound else self.meanings.quantity(token.text)

    def function(self, name: str) -> tree.Expr:
        if name.lower() in OVER_INTERVAL:
            return self.meanings.call(name, self._over_interval(name))
        if name.lower() in PREVIOUS:
            return self._previous(name)
        was_under_sum = self.meanings.under_sum
        if is_over_rows(name):
            if was_under_sum:
                raise Unreadable("сумму по строкам нельзя вложить в другую; вычислите её отдельной формулой")
            self.meanings.under_sum = True
        arguments = self.separated(";", self.expression)
        self.close_bracket()
        self.meanings.under_sum = was_under_sum
        return self.meanings.call(name, arguments)

    def _over_interval(self, name: str) -> list[tree.Expr]:
        """The body, the variable and the bounds. The bounds go first: they give the variable its unit."""
        first = "левая часть = правая часть" if OVER_INTERVAL[name.lower()] == "root" else "выражение"
        advice = "; наибольшее из чисел — max(a; b)" if name.lower() in ("максимум", "минимум") else ""
        form = Unreadable(f"функция записывается так: {name}({first}; переменная; от; до){advice}")
        start, at = self.position, variable_at(self.tokens, self.position)
        if at is None:
            raise form
        self.position = at + 2
        bounds = [number_valued(bound) for bound in self.separated(";", self.expression)]
        self.close_bracket()
        if len(bounds) != 2:
            raise form
        typed = self.tokens[at].text
        variable = self.meanings.variable(typed, *bounds)
        body = parse(self.tokens[start : at - 1], self.meanings, {**self.bound, typed: variable})
        return [body, variable, *bounds]

    def _previous(self, name: str) -> tree.Expr:
        named = self.tokens[self.position : self.position + 1]
        self.position += len(named)
        if not (named and named[0].kind == "name" and named[0].text not in self.bound and self.accept(";")):
            raise Unreadable(f"функция записывается так: {name}(имя величины; значение для первой строки)")
        first = number_valued(self.expression())
        self.close_bracket()
        return self.meanings.previous(named[0].text, first)


def _joined(parts: list[tree.Expr], word: str) -> tree.Expr:
    """The conditions joined by «and» or «or»; a lone part is itself, and need be no condition."""
    if len(parts) == 1:
        return parts[0]
    return tree.Logic(tuple(map(truth_valued, parts)), word)
