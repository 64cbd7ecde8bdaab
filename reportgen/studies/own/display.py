"""Formulas that are only printed: the definition of a function, and those in the engineer's text."""

import re
from collections.abc import Mapping
from typing import Self

from reportgen.core import expression as tree
from reportgen.core.computed import WORDS
from reportgen.core.errors import Unreadable
from reportgen.core.functions import pi
from reportgen.studies.own import functions
from reportgen.studies.own.items import Item
from reportgen.studies.own.nodes import Word
from reportgen.studies.own.parser import Meanings, parse
from reportgen.studies.own.tokens import NAME, tokenise

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma "
    "sigma tau upsilon phi chi psi omega"
)
_COMMANDS = {
    **{name: chr(ord("α") + index) for index, name in enumerate(_GREEK_NAMES.split())},
    **{name.title(): chr(ord("α") + index).upper() for index, name in enumerate(_GREEK_NAMES.split())},
    **{"varphi": "φ", "varepsilon": "ε", "cdot": "*", "times": "*", "sqrt": "√", "left": "", "right": ""},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠"},
}
_GROUP = r"\{([^{}]*)\}"
_OF_ONE = re.compile(r"(?<!\w)(sin|cos|tg|tan|ctg|ln|lg)\s+([\w°]+)")
_RAISED_INDEX = re.compile(rf"{NAME.pattern}\^[а-яё]+")


class Display(Meanings):
    """Takes any name for a symbol. `printed` gives the printed forms of those that have one."""

    def __init__(self, printed: Mapping[str, str]) -> None:
        super().__init__()
        self.printed = printed

    @classmethod
    def of(cls, item: Item) -> Self:
        """For an expression of that item."""
        return cls({name: used.printed_name for name, used in item.uses.items()})

    def _text(self, name: str) -> str:
        return self.printed.get(name, name.replace("'", "′"))

    def quantity(self, name: str) -> tree.Expr:
        if name in functions.PI and name not in self.printed:
            return pi
        return tree.Symbol(self._text(name), "", "", name="x")

    def variable(self, name: str, low: tree.Expr, high: tree.Expr) -> tree.Variable:
        return tree.Variable(name, "", "", name="x")

    def previous(self, name: str, first: tree.Expr) -> tree.Expr:
        return tree.Named((tree.Num(0), self.quantity(name), first), "предыдущее")

    def compared(self, left: tree.Expr, sign: str, right: tree.Expr) -> tree.Expr:
        return super().compared(_printable(left), sign, _printable(right))

    def call(self, name: str, arguments: list[tree.Expr]) -> tree.Expr:
        if functions.is_ordinary(name):
            return functions.call(name, arguments)
        if name.lower() in functions.OVER_INTERVAL:
            name = WORDS[functions.OVER_INTERVAL[name.lower()]]
        return tree.Named((tree.Num(0), *map(_printable, arguments)), self._text(name))


def _printable(node: tree.Expr) -> tree.Expr:
    return tree.Symbol(f"«{node.text}»", "", "", name="x") if isinstance(node, Word) else node


class _InText(Display):
    implicit_products = True


def _without_tex(text: str) -> str:
    """The TeX that engineers know by heart, in the spelling of a formula."""
    text = re.sub(r"\\([A-Za-z]+)", lambda found: _COMMANDS.get(found[1], found[0]), text)
    text = re.sub(r"\\[,;! ]", " ", text).replace("{,}", ",")
    text = re.sub(rf"\\(?:text|mathrm){_GROUP}", r"\1", text)
    text = re.sub(rf"_{_GROUP}", lambda found: "_" + found[1].replace(" ", ""), text)
    for _ in range(10):  # from the innermost braces outwards
        text = re.sub(rf"\\d?frac{_GROUP}{_GROUP}", r"((\1)/(\2))", text)
        text = re.sub(rf"(?<!frac)(?<!\}}){_GROUP}", r"(\1)", text)
    return _OF_ONE.sub(r"\1(\2)", re.sub(r"\\(?=sin|cos|tg|tan|ctg|ln|lg|exp|min|max)", " ", text))


def read_display(text: str) -> tree.Expr:
    """A formula between «$» signs. Its products need no sign, and it may be a chain of equalities."""
    text = _without_tex(text).strip()
    if _RAISED_INDEX.fullmatch(text):
        return tree.Symbol(text, "", "", name="x")
    node = parse(tokenise(text, (), lenient=True), _InText({}))
    if isinstance(node, Word):
        raise Unreadable("ожидается формула")
    return _chained(node)


def _chained(node: tree.Expr) -> tree.Expr:
    """a = b = c as it was typed, and not as two conditions."""
    if not isinstance(node, tree.Logic):
        return node
    chain, *others = node.parts
    for link in others:
        if not (isinstance(link, tree.Compare) and chain.parts and link.parts[0] is chain.parts[-1]):
            return node
        chain = tree.Compare((chain, link.parts[1]), link.operator)
    return chain
