"""Builds the expression tree of an engineer's formula. The text is parsed, never run."""

from collections.abc import Callable, Iterable

from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.functions import pi, sqrt
from reportgen.project import limits
from reportgen.project.spelling import nearest
from reportgen.studies.own.functions import call, is_over_rows, number_valued, truth_valued
from reportgen.studies.own.tokens import Token

Lookup = Callable[[str, bool], tree.Symbol | None]
_PI = ("π", "pi", "пи")
_COMPARISONS = ("<=", "<", ">=", ">")


def parse(tokens: list[Token], lookup: Lookup, names: Iterable[str]) -> tree.Expr:
    """`lookup` gives a name's symbol, told whether it stands under a sum; `names` are for suggestions."""
    parser = _Parser(tokens, lookup, names)
    node = parser.expression()
    if parser.accept(")"):
        raise Unreadable("лишняя закрывающая скобка")
    if not parser.at_end:
        raise parser.missing_sign()
    return node


class _Parser:
    """Recursive descent. The methods go from the loosest binding to the tightest."""

    def __init__(self, tokens: list[Token], lookup: Lookup, names: Iterable[str]) -> None:
        self.tokens, self.lookup, self.names = tokens, lookup, names
        self.position = 0
        self.depth = 0
        self.under_sum = False

    @property
    def at_end(self) -> bool:
        return self.position == len(self.tokens)

    def accept(self, *signs: str) -> str:
        """Step over the next token and return it, if it is one of these signs."""
        if self.at_end:
            return ""
        token = self.tokens[self.position]
        if token.kind != "sign" or token.text not in signs:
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
        self.depth += 1
        if self.depth > limits.EXPRESSION_DEPTH:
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
        while sign := self.accept(*_COMPARISONS):
            right = number_valued(self.sum())
            comparisons.append(tree.Compare((number_valued(left), right), sign))
            left = right
        return _joined(comparisons, "and") if comparisons else left

    def sum(self) -> tree.Expr:
        node = self.product()
        while sign := self.accept("+", "-"):
            node = tree.Add.of(number_valued(node), sign, number_valued(self.product()))
        return node

    def product(self) -> tree.Expr:
        node, depth = self.signed(), self.depth
        while sign := self.accept("*", "/"):
            left, right = number_valued(node), number_valued(self.signed())
            if sign == "*":
                node = left * right
            else:
                node = left / right
                self.deeper()  # a chain of divisions is a nest of fractions
        self.depth = depth
        return node

    def signed(self) -> tree.Expr:
        self.deeper()
        if self.accept("-"):
            node = -number_valued(self.signed())
        elif self.accept("+"):
            node = number_valued(self.signed())
        else:
            node = self.power()
        self.depth -= 1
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
            self.depth -= 1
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
        if token.kind == "sign":
            raise Unreadable(f"на месте знака «{token.text}» ожидается число или имя")
        return self.function(token.text) if self.accept("(") else self.quantity(token.text)

    def quantity(self, name: str) -> tree.Expr:
        symbol = self.lookup(name, self.under_sum)
        if symbol is not None:
            return symbol
        if name in _PI:
            return pi
        close = nearest(name, self.names)
        advice = f"; возможно, имелось в виду «{close}» (важны регистр и алфавит)" if close else ""
        raise Unreadable(f"величина «{name}» не определена{advice}")

    def function(self, name: str) -> tree.Expr:
        was_under_sum = self.under_sum
        if is_over_rows(name):
            if was_under_sum:
                raise Unreadable("сумму по строкам нельзя вложить в другую; вычислите её отдельной формулой")
            self.under_sum = True
        arguments = self.separated(";", self.expression)
        self.close_bracket()
        self.under_sum = was_under_sum
        return call(name, arguments)


def _joined(parts: list[tree.Expr], word: str) -> tree.Expr:
    """The conditions joined by «and» or «or»; a lone part is itself, and need be no condition."""
    if len(parts) == 1:
        return parts[0]
    return tree.Logic(tuple(map(truth_valued, parts)), word)
