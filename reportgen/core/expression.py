"""The expression tree. Python operators build it; other modules evaluate and print it."""

from __future__ import annotations

import keyword
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from reportgen.core.numbers import DIGITS
from reportgen.core.units import parse_unit


class Expr:
    """A node. Nodes compare by identity, because `<` and `<=` build conditions."""

    parts: tuple[Expr, ...] = ()

    def __add__(self, other: Operand) -> Expr:
        return Add.of(self, "+", lift(other))

    def __radd__(self, other: float) -> Expr:
        return lift(other) + self

    def __sub__(self, other: Operand) -> Expr:
        return Add.of(self, "-", lift(other))

    def __rsub__(self, other: float) -> Expr:
        return lift(other) - self

    def __mul__(self, other: Operand) -> Expr:
        factors = self.parts if isinstance(self, Mul) else (self,)
        return Mul((*factors, lift(other)))

    def __rmul__(self, other: float) -> Expr:
        return lift(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        return Div((self, lift(other)))

    def __rtruediv__(self, other: float) -> Expr:
        return lift(other) / self

    def __pow__(self, other: Operand) -> Expr:
        return Pow((self, lift(other)))

    def __rpow__(self, other: float) -> Expr:
        return lift(other) ** self

    def __neg__(self) -> Expr:
        return Neg((self,))

    def __abs__(self) -> Expr:
        return Call((self,), "abs")

    def __le__(self, other: Operand) -> Compare:
        return Compare((self, lift(other)), "<=")

    def __lt__(self, other: Operand) -> Compare:
        return Compare((self, lift(other)), "<")

    def __ge__(self, other: Operand) -> Compare:
        return Compare((self, lift(other)), ">=")

    def __gt__(self, other: Operand) -> Compare:
        return Compare((self, lift(other)), ">")

    def __bool__(self) -> bool:
        raise TypeError("an expression has no truth value: use sheet.decide(), & or |")

    def walk(self) -> Iterator[Expr]:
        """The node and all inside it, parents first."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            if node.parts:
                waiting += node.parts[::-1]

    def symbols(self) -> tuple[Symbol, ...]:
        """The symbols in order of appearance."""
        return tuple(dict.fromkeys([node for node in self.walk() if isinstance(node, Symbol)]))

    def map(self, change: Callable[[Expr], Expr]) -> Expr:
        """The same node over changed parts."""
        return self.with_parts(tuple(map(change, self.parts))) if self.parts else self

    def with_parts(self, parts: tuple[Expr, ...]) -> Expr:
        """The same node over those parts; itself if they are its own, so that caches find it again."""
        return self if parts == self.parts or not isinstance(self, Branch) else replace(self, parts=parts)


Operand = Expr | float


def lift(value: Operand) -> Expr:
    """A number as a node; a node as it is."""
    if isinstance(value, Expr):
        return value
    return Neg((Num(-float(value)),)) if value < 0 else Num(float(value))


_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma "
    "sigma tau upsilon phi chi psi omega"
)
_CYRILLIC_NAMES = "a b v g d e zh z i j k l m n o p r c t y f h ts ch sh sch _ y _ e yu ya"
_LATIN = {
    **{0x3B1 + index: name for index, name in enumerate(_GREEK_NAMES.split())},
    **{0x391 + index: name.title() for index, name in enumerate(_GREEK_NAMES.split())},
    **{0x430 + index: name for index, name in enumerate(_CYRILLIC_NAMES.split())},
    **{0x410 + index: name.title() for index, name in enumerate(_CYRILLIC_NAMES.split())},
    ord("′"): "_prime",
    ord("″"): "_second",
    ord("*"): "_star",
    0x304: "_bar",
}
_RESERVED = re.compile(
    r"pi|sqrt|a?(sin|cos|tan)h?|exp|log(10)?|abs|min|max|f?sum|prod|floor|ceil|radians|degrees|unit|copysign"
    r"|\d.*"
)


def identifier(text: str) -> str:
    """A Python name for the text that hides no function of the log's expressions."""
    name = re.sub(r"\W", "_", unicodedata.normalize("NFKC", text))
    if keyword.iskeyword(name) or (_RESERVED.fullmatch(name) and not name[0].isdigit()):
        return name + "_"
    return name if name.isidentifier() else "_" + name


class Symbol(Expr):
    """A quantity: its printed form (`N_у`), the unit its norm uses, and its meaning.

    `name` goes into ids and expressions; by default it is the printed form in Latin letters.
    """

    decimals: int | None = None  # if set, it is printed with that many, and not to `digits`

    def __init__(self, text: str, unit: str, title: str, *, name: str = "", digits: int = DIGITS) -> None:
        self.text = text
        self.unit = parse_unit(unit).text
        self.title = title
        self.name = name or identifier(text.translate(_LATIN))
        self.key = self.name  # in ids, where it need not be a Python name
        self.digits = digits

    def __str__(self) -> str:
        return f"⟦{self.text}⟧"

    def __repr__(self) -> str:
        return f"Symbol({self.text!r})"


class Variable(Symbol):
    """What a root, an integral or a plot runs over. It has no value on any sheet."""


@dataclass(frozen=True, eq=False)
class Num(Expr):
    """A literal that is not negative. With a unit it is a quantity, such as 90°."""

    value: float
    unit: str = ""


class Pi(Expr):
    pass


@dataclass(frozen=True, eq=False)
class Branch(Expr):
    """A node that has parts."""

    parts: tuple[Expr, ...] = ()


@dataclass(frozen=True, eq=False)
class Add(Branch):
    signs: str = ""  # one for each part; the first is «+»

    @staticmethod
    def of(left: Expr, sign: str, right: Expr) -> Add:
        """A sum that continues `left`, so that a chain of terms stays flat."""
        if isinstance(left, Add):
            return Add((*left.parts, right), left.signs + sign)
        return Add((left, right), "+" + sign)


class Mul(Branch):
    pass


class Div(Branch):
    pass


class Pow(Branch):
    pass


class Neg(Branch):
    pass


@dataclass(frozen=True, eq=False)
class Call(Branch):
    function: str = ""


@dataclass(frozen=True, eq=False)
class OverRows(Branch):
    """The sum, product, largest or least of an expression over the rows of a table."""

    function: str = "sum"


@dataclass(frozen=True, eq=False)
class Named(Branch):
    """A call of the engineer's function. The first part is its value; the arguments are only printed."""

    function: str = ""

    def with_value(self, value: Expr) -> Named:
        """The same call over another form of its value."""
        return replace(self, parts=(value, *self.parts[1:]))


class Computed(Branch):
    """A value that no formula gives, such as an integral. It knows its unit and how to evaluate itself."""

    @property
    def unit(self) -> str:
        raise NotImplementedError

    def evaluator(self) -> Callable[[Mapping[str, Any]], float]:
        """From the values of symbols to its own, in `unit`."""
        raise NotImplementedError

    def shown(self) -> Named:
        """The call as it is printed."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Scaled(Branch):
    """A change of units. The substitution shows the factor; the symbolic form does not."""

    factor: float = 1.0

    def spelled_out(self) -> Expr:
        """As a product or a quotient, whichever has the shorter number: /60 and not ·0,01667."""
        direct, inverse = float(f"{self.factor:.13g}"), float(f"{1 / self.factor:.13g}")
        if _digit_count(inverse) < _digit_count(direct):
            return self.parts[0] / inverse
        return self.parts[0] * direct


def _digit_count(value: float) -> int:
    mantissa = f"{value:.12e}".partition("e")[0]
    return len(mantissa.replace(".", "").rstrip("0"))


class Cases(Branch):
    """Parts are value, condition, value, condition, ..., and the value for all other cases."""


OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<=", "==": "!=", "!=": "=="}


class Condition(Branch):
    """A node that is true or false. Join conditions with `&` and `|`."""

    def __and__(self, other: Condition) -> Condition:
        return Logic((self, other), "and")

    def __or__(self, other: Condition) -> Condition:
        return Logic((self, other), "or")


@dataclass(frozen=True, eq=False)
class Compare(Condition):
    operator: str = "<="

    def negated(self) -> Compare:
        """The comparison that holds when this one does not."""
        return Compare(self.parts, OPPOSITE[self.operator])


@dataclass(frozen=True, eq=False)
class Logic(Condition):
    operator: str = "and"


def structure(node: Expr) -> object:
    """What two trees share if they are built alike over the very same symbols."""
    if isinstance(node, Symbol):
        return node
    settings = (value for name, value in vars(node).items() if name != "parts" and name[0] != "_")
    return type(node), tuple(settings), tuple(map(structure, node.parts))
