"""Formulas as they are printed: an expression tree becomes a row of signs, fractions, roots and scripts."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from reportgen.core import expression as tree
from reportgen.core.numbers import FROM_SUPERSCRIPT, NBSP, exact

MACRON = "\u0304"


@dataclass(frozen=True, slots=True)
class Atom:
    text: str
    role: Literal["variable", "number", "text", "operator", "relation", "sign", "bracket"]
    value: str = ""  # the id of the record that a substituted number comes from
    unbreakable: bool = False


@dataclass(frozen=True, slots=True)
class Script:
    base: Row
    sub: Row = ()
    sup: Row = ()


@dataclass(frozen=True, slots=True)
class Fraction:
    above: Row
    below: Row


@dataclass(frozen=True, slots=True)
class Root:
    body: Row


@dataclass(frozen=True, slots=True)
class Fenced:
    body: Row
    pair: str = "()"


@dataclass(frozen=True, slots=True)
class Barred:
    body: Row


Node = Atom | Script | Fraction | Root | Fenced | Barred
Row = tuple[Node, ...]

EQUALS = Atom("=", "relation")
TIMES = Atom("·", "operator")
RELATIONS = {"<=": "≤", "<": "<", ">=": "≥", ">": ">"}
_FUNCTIONS = {
    "tan": "tg", "asin": "arcsin", "acos": "arccos", "atan": "arctg", "sinh": "sh", "cosh": "ch",
    "tanh": "th", "log": "ln", "log10": "lg", "sum": "Σ", "prod": "Π",
}  # fmt: skip
_UNIT_FACTORS = {1e4: "1·10⁴", 1e5: "1·10⁵"}  # zeros that are hard to count
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_SEPARATOR = Atom(";", "operator")
_SUPERSCRIPT = re.compile(r"([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|\^[\d,]+)")
_ITALIC = re.compile("([A-Za-zα-ωϑϕ]+)")
_SUM, _SIGNED, _PRODUCT, _FRACTION, _APPLIED, _POWER, _ATOM = range(7)


def words(text: str) -> Atom:
    return Atom(text, "text")


def _letters(text: str, is_index: bool) -> Row:
    """Latin and small Greek letters are italic; Cyrillic, digits and index words are upright."""
    if MACRON in text[1:]:
        before, _, after = text.partition(MACRON)
        return (
            *_letters(before[:-1], is_index),
            Barred(_letters(before[-1:], is_index)),
            *_letters(after, is_index),
        )
    pieces = [piece for piece in _ITALIC.split(text) if piece]
    return tuple(
        Atom(piece, "variable" if _ITALIC.fullmatch(piece) and not (is_index and len(piece) > 2) else "text")
        for piece in pieces
    )


def split_symbol(text: str) -> tuple[str, str, str]:
    """`N_у^н` is N with the subscript у and the superscript н."""
    rest, _, sup = text.partition("^")
    base, _, sub = rest.partition("_")
    return (base, sub.replace("_", ","), sup) if base else (text, "", "")


@lru_cache(maxsize=8192)
def symbol(text: str) -> Row:
    base, sub, sup = split_symbol(text)
    letters = _letters(base, False)
    return (Script(letters, _letters(sub, True), _letters(sup, True)),) if sub or sup else letters


def number(text: str, value: str = "") -> Row:
    sign: Row = (Atom("−", "sign"),) if text.startswith("−") else ()
    mantissa, _, power = text.lstrip("−").partition("·10")
    if not power:
        return (*sign, Atom(mantissa, "number", value))
    exponent = power.translate(FROM_SUPERSCRIPT)
    ten = Script((Atom("10", "number", value),), sup=number(exponent.replace("-", "−"), value))
    if mantissa == "1" and not value:
        return (*sign, ten)
    return (*sign, Atom(mantissa, "number", value), Atom("·", "operator", unbreakable=True), ten)


@lru_cache(maxsize=512)
def unit(text: str) -> Row:
    """A unit after its number, with the space between them."""
    row: list[Node] = []
    for index, piece in enumerate(_SUPERSCRIPT.split(text if text in ("", "°") else NBSP + text)):
        if index % 2 and row:
            row.append(
                Script(
                    (row.pop(),), sup=number(piece.translate(FROM_SUPERSCRIPT).replace("-", "−").lstrip("^"))
                )
            )
        elif piece:
            row.append(words(piece))
    return tuple(row)


class Substitute(NamedTuple):
    text: str
    value: str  # record id


def typeset(node: tree.Expr, substitutes: Mapping[str, Substitute] | None = None) -> Row:
    """The symbolic form or, given the printed operands, the substituted one."""
    return _Typesetter(substitutes).set(node)[0]


class _Typesetter:
    def __init__(self, substitutes: Mapping[str, Substitute] | None) -> None:
        self.substitutes = substitutes

    def at(self, node: tree.Expr, level: int = _SUM) -> Row:
        row, own = self.set(node)
        return row if own >= level else (Fenced(row),)

    def whole(self, node: tree.Expr) -> Row:
        return self.set(node)[0]

    def _quantity(self, text: str, units: str, value: str = "") -> tuple[Row, int]:
        row = (*number(text, value), *unit(units))
        if text.startswith("−"):
            return row, _SUM - 1  # a negative number is bracketed wherever it meets a sign
        if "·" in text or units not in ("", "°"):
            return row, _PRODUCT
        return row, _POWER if units else _ATOM

    def set(self, node: tree.Expr) -> tuple[Row, int]:
        parts = node.parts
        match node:
            case tree.Symbol():
                if self.substitutes is None:
                    return symbol(node.text), _POWER if "^" in node.text else _ATOM
                text, value = self.substitutes[node.name]
                return self._quantity(text, "°" if node.unit == "°" else "", value)
            case tree.Num():
                return self._quantity(exact(node.value), node.unit)
            case tree.Pi():
                return (Atom("π", "variable"),), _ATOM
            case tree.Add(signs=signs):
                row = list(self.at(parts[0]))
                for sign, part in zip(signs[1:], parts[1:], strict=True):
                    row += [Atom("+" if sign == "+" else "−", "operator"), *self.at(part, _PRODUCT)]
                return tuple(row), _SUM
            case tree.Mul():
                row = list(self.at(parts[0], _SIGNED))
                for part in parts[1:]:
                    factor = (
                        _UNIT_FACTORS.get(part.value)
                        if isinstance(part, tree.Num) and not part.unit
                        else None
                    )
                    row += [TIMES, *(number(factor) if factor else self.at(part, _PRODUCT))]
                return tuple(row), _SIGNED if row[0] == Atom("−", "sign") else _PRODUCT
            case tree.Div():
                return (Fraction(self.at(parts[0]), self.at(parts[1])),), _FRACTION
            case tree.Neg():
                return (Atom("−", "sign"), *self.at(parts[0], _PRODUCT)), _SIGNED
            case tree.Pow():
                return self._power(parts[0], parts[1]), _POWER
            case tree.Compare(operator=sign):
                return (*self.whole(parts[0]), Atom(RELATIONS[sign], "relation"), *self.whole(parts[1])), _SUM
            case tree.Logic(operator=word):
                joint = words(f"{NBSP}{'и' if word == 'and' else 'или'}{NBSP}")
                rows = [self.at(part, _ATOM if isinstance(part, tree.Logic) else _SUM) for part in parts]
                return tuple(item for row in rows for item in (joint, *row))[1:], _SUM
            case tree.Cases():
                row = []
                for value_, test in zip(parts[:-1:2], parts[1::2], strict=True):
                    row += [*self.whole(value_), words(f"{NBSP}при{NBSP}"), *self.whole(test), _SEPARATOR]
                return (Fenced((*row, words(f"иначе{NBSP}"), *self.whole(parts[-1])), "{}"),), _ATOM
        assert isinstance(node, tree.Call | tree.OverRows)
        return self._function(node.function, parts)

    def _power(self, base: tree.Expr, exponent: tree.Expr) -> Row:
        raised = self.whole(exponent)
        if len(raised) == 1 and isinstance(raised[0], Fraction):
            raised = slashed(raised[0])
        row = self.at(base, _ATOM)
        if len(row) == 1 and isinstance(row[0], Script) and not row[0].sup:
            return (Script(row[0].base, row[0].sub, raised),)
        return (Script(row, sup=raised),)

    def _function(self, name: str, parts: tuple[tree.Expr, ...]) -> tuple[Row, int]:
        if name in ("degrees", "radians"):
            return self.set(parts[0])
        if name == "sqrt":
            return (Root(self.at(parts[0])),), _POWER
        if name in _FENCES:
            return (Fenced(self.whole(parts[0]), _FENCES[name]),), _ATOM
        label, (first, level) = _FUNCTIONS.get(name, name), self.set(parts[0])
        if (
            len(parts) == 1
            and name not in ("exp", "min", "max")
            and (level == _ATOM or first[-1] == words("°"))
            and level >= _POWER
            and not isinstance(first[0], Fenced)
        ):
            return (words(label + NBSP), *first), _APPLIED
        arguments = [item for part in parts[1:] for item in (_SEPARATOR, *self.whole(part))]
        return (words(label), Fenced((*first, *arguments))), _APPLIED


def grouped(row: Row) -> Row:
    """The row in brackets, unless it is one thing already."""
    simple = not any(
        isinstance(node, Fraction) or (isinstance(node, Atom) and node.role in ("operator", "sign"))
        for node in row
    )
    return row if simple else (Fenced(row),)


def slashed(fraction: Fraction) -> Row:
    """A fraction on one line."""
    has_sum = any(
        isinstance(node, Atom) and node.role == "operator" and node.text != "·" for node in fraction.above
    )
    above = (Fenced(fraction.above),) if has_sum else fraction.above
    return (*above, Atom("/", "operator"), *grouped(fraction.below))
