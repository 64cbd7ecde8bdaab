"""Builds the expression tree of an engineer's formula. The text is parsed, never run."""

from collections.abc import Callable, Iterable, Mapping

from reportgen.core import expression as tree
from reportgen.core import functions
from reportgen.core.errors import Unreadable
from reportgen.project import limits
from reportgen.project.spelling import nearest
from reportgen.studies.own.tokens import Token


def _by_alias(spellings: Mapping[str, str]) -> dict[str, str]:
    return {alias: name for name, aliases in spellings.items() for alias in aliases.split()}


_OF_ONE = _by_alias(
    {
        "sqrt": "sqrt корень", "abs": "abs модуль", "exp": "exp", "log": "ln", "log10": "lg log10",
        "sin": "sin", "cos": "cos", "tan": "tg tan", "cot": "ctg cot",
        "asin": "arcsin asin", "acos": "arccos acos", "atan": "arctg arctan atan",
        "sinh": "sh sinh", "cosh": "ch cosh", "tanh": "th tanh", "floor": "floor вниз", "ceil": "ceil вверх",
    }
)  # fmt: skip
_OF_SEVERAL = _by_alias({"min": "min мин", "max": "max макс"})
OVER_ROWS = _by_alias(
    {"sum": "сумма sum", "prod": "произведение prod", "max": "наибольшее", "min": "наименьшее"}
)
_CHOICE = ("если", "if")
_PI = ("π", "pi", "пи")
_COMPARISONS = ("<=", "<", ">=", ">")


def parse(
    tokens: list[Token], lookup: Callable[[str, bool], tree.Symbol | None], names: Iterable[str]
) -> tree.Expr:
    """`lookup` gives a name's symbol, told whether it stands under a sum; `names` are for suggestions."""
    parser = _Parser(tokens, lookup, names)
    node = parser.logic()
    if parser.position < len(tokens):
        extra = tokens[parser.position].text
        raise Unreadable(
            "лишняя закрывающая скобка" if extra == ")" else f"перед «{extra}» нет знака действия"
        )
    return node


def number_valued(node: tree.Expr) -> tree.Expr:
    if isinstance(node, tree.Condition):
        raise Unreadable("здесь ожидается величина, а записано условие")
    return node


def _condition(node: tree.Expr) -> tree.Expr:
    if not isinstance(node, tree.Condition):
        raise Unreadable("здесь ожидается условие со знаком <, <=, > или >=")
    return node


class _Parser:
    def __init__(
        self, tokens: list[Token], lookup: Callable[[str, bool], tree.Symbol | None], names: Iterable[str]
    ) -> None:
        self.tokens, self.lookup, self.names = tokens, lookup, names
        self.position = self.depth = 0
        self.under_sum = False

    def accept(self, *signs: str) -> str:
        if (
            self.position < len(self.tokens)
            and (token := self.tokens[self.position]).kind == "sign"
            and token.text in signs
        ):
            self.position += 1
            return token.text
        return ""

    def deeper(self) -> None:
        self.depth += 1
        if self.depth > limits.EXPRESSION_DEPTH:
            raise Unreadable(
                f"вложенность выражения больше {limits.EXPRESSION_DEPTH}; разбейте его на несколько формул"
            )

    def logic(self, word: str = "or") -> tree.Expr:
        parts: list[tree.Expr] = []
        while not parts or self.accept(word):
            parts.append(self.logic("and") if word == "or" else self.comparison())
        return parts[0] if len(parts) == 1 else tree.Logic(tuple(map(_condition, parts)), word)

    def comparison(self) -> tree.Expr:
        left, tests = self.sum(), list[tree.Expr]()
        while sign := self.accept(*_COMPARISONS):
            right = number_valued(self.sum())
            tests.append(tree.Compare((number_valued(left), right), sign))
            left = right
        return left if not tests else tests[0] if len(tests) == 1 else tree.Logic(tuple(tests), "and")

    def sum(self) -> tree.Expr:
        node = self.product()
        while sign := self.accept("+", "-"):
            node = tree.Add.of(number_valued(node), sign, number_valued(self.product()))
        return node

    def product(self) -> tree.Expr:
        node, depth = self.signed(), self.depth
        while sign := self.accept("*", "/"):
            left, right = number_valued(node), number_valued(self.signed())
            node = left * right if sign == "*" else left / right
            if sign == "/":
                self.deeper()
        self.depth = depth
        return node

    def signed(self) -> tree.Expr:
        self.deeper()
        if sign := self.accept("-", "+"):
            node = number_valued(self.signed())
            node = -node if sign == "-" else node
        else:
            node = self.primary()
            if self.accept("^"):
                node = number_valued(node) ** number_valued(self.signed())
        self.depth -= 1
        return node

    def primary(self) -> tree.Expr:
        if self.accept("√"):
            self.deeper()
            node = functions.sqrt(number_valued(self.primary()))
            self.depth -= 1
            return node
        if self.accept("("):
            return self.closed(self.logic())
        if self.position == len(self.tokens):
            raise Unreadable("выражение обрывается")
        token = self.tokens[self.position]
        self.position += 1
        if token.kind == "number":
            return tree.Num(token.value, token.unit)
        if token.kind == "sign":
            raise Unreadable(f"на месте знака «{token.text}» ожидается число или имя")
        if self.accept("("):
            return self.call(token.text)
        symbol = self.lookup(token.text, self.under_sum)
        if symbol is not None:
            return symbol
        if token.text in _PI:
            return functions.pi
        close = nearest(token.text, self.names)
        advice = f"; возможно, имелось в виду «{close}» (важны регистр и алфавит)" if close else ""
        raise Unreadable(f"величина «{token.text}» не определена{advice}")

    def closed(self, node: tree.Expr) -> tree.Expr:
        if not self.accept(")"):
            ended = self.position == len(self.tokens)
            raise Unreadable(
                "не закрыта скобка"
                if ended
                else f"перед «{self.tokens[self.position].text}» нет знака действия"
            )
        return node

    def call(self, spelling: str) -> tree.Expr:
        name, outside = spelling.lower(), self.under_sum
        if name in OVER_ROWS and outside:
            raise Unreadable("сумму по строкам нельзя вложить в другую; вычислите её отдельной формулой")
        self.under_sum |= name in OVER_ROWS
        arguments = [self.logic()]
        while self.accept(";"):
            arguments.append(self.logic())
        self.closed(arguments[-1])
        self.under_sum = outside
        if name in _CHOICE:
            if len(arguments) % 2 == 0 or len(arguments) < 3:
                raise Unreadable(
                    "функция записывается так: если(условие; значение; …; значение в остальных случаях)"
                )
            pairs = zip(arguments[1::2], arguments[:-1:2], strict=True)
            parts = [part for value, test in pairs for part in (number_valued(value), _condition(test))]
            return tree.Cases((*parts, number_valued(arguments[-1])))
        values = tuple(map(number_valued, arguments))
        if name in _OF_SEVERAL:
            if len(values) < 2:
                raise Unreadable(f"функции {spelling} нужны хотя бы два аргумента через «;»")
            return tree.Call(values, _OF_SEVERAL[name])
        if name == "log":
            raise Unreadable("у log неясно основание: пишите ln или lg")
        if name not in _OF_ONE and name not in OVER_ROWS:
            close = nearest(name, [*_OF_ONE, *_OF_SEVERAL, *OVER_ROWS, *_CHOICE], 0.7)
            advice = f"возможно, имелось в виду «{close}»" if close else "перед скобкой нужен знак умножения"
            raise Unreadable(f"неизвестная функция «{spelling}»; {advice}")
        if len(values) > 1:
            raise Unreadable(f"у функции {spelling} один аргумент")
        if name in OVER_ROWS:
            return tree.OverRows(values, OVER_ROWS[name])
        if _OF_ONE[name] == "cot":
            return functions.cos(values[0]) / functions.sin(values[0])
        return tree.Call(values, _OF_ONE[name])
