"""Formulas as they are printed: an expression tree becomes a row of signs, fractions, roots and scripts."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from enum import IntEnum, auto
from functools import lru_cache
from typing import Literal, NamedTuple

from msgspec import Struct

from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.numbers import FROM_SUPERSCRIPT, NBSP, exact
from reportgen.core.syntax import FORMULA_SIGN, from_display

MACRON = "\u0304"


class _Node(Struct, frozen=True):
    """Several times quicker than a frozen dataclass to make, and to find in a cache."""


class Atom(_Node, frozen=True):
    text: str
    role: Literal["variable", "number", "text", "operator", "relation", "sign", "bracket"]
    value: str = ""  # the id of the record that a substituted number comes from
    unbreakable: bool = False


class Script(_Node, frozen=True):
    base: Row
    sub: Row = ()
    sup: Row = ()


class Fraction(_Node, frozen=True):
    above: Row
    below: Row


class Root(_Node, frozen=True):
    body: Row


class Fenced(_Node, frozen=True):
    body: Row
    pair: str = "()"


class Barred(_Node, frozen=True):
    body: Row


Node = Atom | Script | Fraction | Root | Fenced | Barred
Row = tuple[Node, ...]

EQUALS = Atom("=", "relation")
TIMES = Atom("·", "operator")
RELATIONS = {"<=": "≤", "<": "<", ">=": "≥", ">": ">", "==": "=", "!=": "≠"}
_FUNCTIONS = {
    "tan": "tg", "asin": "arcsin", "acos": "arccos", "atan": "arctg", "sinh": "sh", "cosh": "ch",
    "tanh": "th", "log": "ln", "log10": "lg", "sum": "Σ", "prod": "Π", "round": "округл",
}  # fmt: skip
_UNIT_FACTORS = {1e4: "1·10⁴", 1e5: "1·10⁵"}  # zeros that are hard to count
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_ALWAYS_BRACKETED = ("exp", "min", "max", "round")
_OVER_INTERVAL = {"интеграл": "∫", "максимум": "max", "минимум": "min"}
_MINUS = Atom("−", "sign")
_SEPARATOR = Atom(";", "operator")
_SUPERSCRIPT = re.compile(r"([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|\^[\d,]+|\^\(\d+/\d+\))")
_ITALIC = re.compile("([A-Za-zα-ωϑϕ]+)")


class _Binding(IntEnum):
    """How tightly a printed expression holds together, from the loosest."""

    NEGATIVE_NUMBER = auto()  # is bracketed wherever it meets a sign
    SUM = auto()
    SIGNED = auto()
    PRODUCT = auto()
    FRACTION = auto()
    APPLIED = auto()  # a function with its argument
    POWER = auto()
    ATOM = auto()


def words(text: str) -> Atom:
    """Upright text."""
    return Atom(text, "text")


@lru_cache(maxsize=1024)
def _letters(text: str, is_index: bool) -> Row:
    """Latin and small Greek letters are italic; Cyrillic, digits and index words are upright."""
    if MACRON in text[1:]:
        before, _, after = text.partition(MACRON)
        barred = Barred(_letters(before[-1:], is_index))
        return (*_letters(before[:-1], is_index), barred, *_letters(after, is_index))
    atoms = []
    for piece in filter(None, _ITALIC.split(text)):
        is_word = is_index and len(piece) > 2
        atoms.append(Atom(piece, "variable") if _ITALIC.fullmatch(piece) and not is_word else words(piece))
    return tuple(atoms)


def split_symbol(text: str) -> tuple[str, str, str]:
    """`N_у^н` is N with the subscript у and the superscript н."""
    rest, _, sup = text.partition("^")
    base, _, sub = rest.partition("_")
    return (base, sub.replace("_", ","), sup) if base else (text, "", "")


@lru_cache(maxsize=8192)
def symbol(text: str) -> Row:
    """A symbol such as `N_у^н`, or the formula of a `formula_mark`."""
    if text.startswith(FORMULA_SIGN):
        with suppress(Unreadable):
            return typeset(from_display(text[1:]))
    base, sub, sup = split_symbol(text)
    letters = _letters(base, False)
    return (Script(letters, _letters(sub, True), _letters(sup, True)),) if sub or sup else letters


def _lowered(power: str) -> str:
    """`⁻³` or `^0,5` as an ordinary number."""
    return power.translate(FROM_SUPERSCRIPT).replace("-", "−").strip("^()")


def number(text: str, value: str = "") -> Row:
    """A printed number. `value` is the id of the record that it comes from."""
    sign: Row = (_MINUS,) if text.startswith("−") else ()
    mantissa, _, power = text.lstrip("−").partition("·10")
    if not power:
        return (*sign, Atom(mantissa, "number", value))
    ten = Script((Atom("10", "number", value),), sup=number(_lowered(power), value))
    if mantissa == "1" and not value:
        return (*sign, ten)
    return (*sign, Atom(mantissa, "number", value), Atom("·", "operator", unbreakable=True), ten)


@lru_cache(maxsize=512)
def unit(text: str) -> Row:
    """A unit after its number, with the space between them."""
    spaced = text if text in ("", "°") else NBSP + text
    row: list[Node] = []
    for piece in filter(None, _SUPERSCRIPT.split(spaced)):
        if row and _SUPERSCRIPT.fullmatch(piece):
            row[-1] = Script((row[-1],), sup=number(_lowered(piece)))
        else:
            row.append(words(piece))
    return tuple(row)


class Substitute(NamedTuple):
    text: str
    value: str  # record id


def typeset(node: tree.Expr, substitutes: Mapping[str, Substitute] | None = None) -> Row:
    """The symbolic form or, given the printed operands, the substituted one."""
    return _Typesetter(substitutes).bare(node)


class _Set(NamedTuple):
    row: Row
    binding: _Binding


class _Typesetter:
    def __init__(self, substitutes: Mapping[str, Substitute] | None) -> None:
        self._substitutes = substitutes

    def bare(self, node: tree.Expr) -> Row:
        """The node with no brackets round it."""
        return self._set(node).row

    def _operand(self, node: tree.Expr, needed: _Binding = _Binding.SUM) -> Row:
        """The node, in brackets if it holds together less tightly than its place needs."""
        row, binding = self._set(node)
        return row if binding >= needed else (Fenced(row),)

    def _set(self, node: tree.Expr) -> _Set:
        parts = node.parts
        match node:
            case tree.Symbol():
                return self._symbol(node)
            case tree.Num():
                return _literal(node.value, node.unit)
            case tree.Pi():
                return _Set((Atom("π", "variable"),), _Binding.ATOM)
            case tree.Add():
                return _Set(self._sum(node), _Binding.SUM)
            case tree.Mul():
                row = self._product(parts)
                return _Set(row, _Binding.SIGNED if row[0] == _MINUS else _Binding.PRODUCT)
            case tree.Div():
                return _Set((Fraction(self._operand(parts[0]), self._operand(parts[1])),), _Binding.FRACTION)
            case tree.Neg():
                return _Set((_MINUS, *self._operand(parts[0], _Binding.PRODUCT)), _Binding.SIGNED)
            case tree.Pow():
                return _Set(self._power(parts[0], parts[1]), _Binding.POWER)
            case tree.Compare():
                relation = Atom(RELATIONS[node.operator], "relation")
                return _Set((*self.bare(parts[0]), relation, *self.bare(parts[1])), _Binding.SUM)
            case tree.Logic():
                return _Set(self._logic(node), _Binding.SUM)
            case tree.Cases():
                return _Set(self._cases(parts), _Binding.ATOM)
            case tree.Named():
                is_inlined = self._substitutes is not None and node.function not in _OVER_INTERVAL
                return self._set(parts[0]) if is_inlined else self._named(node)
            case tree.Computed():
                return self._named(node.shown())
            case tree.Scaled():
                return self._set(node.spelled_out())
        assert isinstance(node, tree.Call | tree.OverRows)
        return self._function(node.function, parts)

    def _symbol(self, node: tree.Symbol) -> _Set:
        if self._substitutes is None or isinstance(node, tree.Variable):
            return _Set(symbol(node.text), _Binding.POWER if "^" in node.text else _Binding.ATOM)
        text, value = self._substitutes[node.name]
        return _quantity(text, "°" if node.unit == "°" else "", value)

    def _sum(self, node: tree.Add) -> Row:
        row = list(self._operand(node.parts[0]))
        for sign, term in zip(node.signs[1:], node.parts[1:], strict=True):
            row += [Atom("+" if sign == "+" else "−", "operator"), *self._operand(term, _Binding.PRODUCT)]
        return tuple(row)

    def _product(self, factors: tuple[tree.Expr, ...]) -> Row:
        row = list(self._operand(factors[0], _Binding.SIGNED))
        for factor in factors[1:]:
            row.append(TIMES)
            if isinstance(factor, tree.Num) and not factor.unit and factor.value in _UNIT_FACTORS:
                row += number(_UNIT_FACTORS[factor.value])
            else:
                row += self._operand(factor, _Binding.PRODUCT)
        return tuple(row)

    def _logic(self, node: tree.Logic) -> Row:
        conjunction = "и" if node.operator == "and" else "или"
        row: list[Node] = []
        for part in node.parts:
            if row:
                row.append(words(f"{NBSP}{conjunction}{NBSP}"))
            row += self._operand(part, _Binding.ATOM if isinstance(part, tree.Logic) else _Binding.SUM)
        return tuple(row)

    def _cases(self, parts: tuple[tree.Expr, ...]) -> Row:
        *branches, otherwise = parts
        row: list[Node] = []
        for value, test in zip(branches[::2], branches[1::2], strict=True):
            row += [*self.bare(value), words(f"{NBSP}при{NBSP}"), *self.bare(test), _SEPARATOR]
        return (Fenced((*row, words(f"иначе{NBSP}"), *self.bare(otherwise)), "{}"),)

    def _power(self, base: tree.Expr, exponent: tree.Expr) -> Row:
        raised = self.bare(exponent)
        if len(raised) == 1 and isinstance(raised[0], Fraction):
            raised = slashed(raised[0])
        row = self._operand(base, _Binding.ATOM)
        if len(row) == 1 and isinstance(row[0], Script) and not row[0].sup:
            return (Script(row[0].base, row[0].sub, raised),)
        return (Script(row, sup=raised),)

    def _function(self, name: str, arguments: tuple[tree.Expr, ...]) -> _Set:
        if name in ("degrees", "radians"):
            return self._set(arguments[0])
        if name == "sqrt":
            return _Set((Root(self._operand(arguments[0])),), _Binding.POWER)
        if name in _FENCES:
            return _Set((Fenced(self.bare(arguments[0]), _FENCES[name]),), _Binding.ATOM)
        label, first = _FUNCTIONS.get(name, name), self._set(arguments[0])
        if len(arguments) == 1 and name not in _ALWAYS_BRACKETED and _is_plain_argument(first):
            return _Set((words(label + NBSP), *first.row), _Binding.APPLIED)
        row = list(first.row)
        for argument in arguments[1:]:
            row += [_SEPARATOR, *self.bare(argument)]
        return _Set((words(label), Fenced(tuple(row))), _Binding.APPLIED)

    def _named(self, node: tree.Named) -> _Set:
        first, *others = node.parts[1:]
        if node.function in _OVER_INTERVAL and len(others) == 3:
            ends = (tree.Num(0) if isinstance(end, tree.Num) and not end.value else end for end in others)
            variable, low, high = map(self.bare, ends)
            sign = (words(_OVER_INTERVAL[node.function]),)
            body = (words(NBSP), *self._operand(first, _Binding.PRODUCT))
            if node.function == "интеграл":
                return _Set((Script(sign, low, high), *body, words(NBSP + "d"), *variable), _Binding.SUM)
            within = Atom("≤", "relation")
            return _Set((Script(sign, (*low, within, *variable, within, *high)), *body), _Binding.SUM)
        row = list(self.bare(first))
        for argument in others:
            row += [_SEPARATOR, *self.bare(argument)]
        return _Set((*symbol(node.function), Fenced(tuple(row))), _Binding.APPLIED)


@lru_cache(maxsize=4096)
def _quantity(text: str, units: str, value: str = "") -> _Set:
    row = (*number(text, value), *unit(units))
    if text.startswith("−"):
        return _Set(row, _Binding.NEGATIVE_NUMBER)
    if "·" in text or units not in ("", "°"):
        return _Set(row, _Binding.PRODUCT)
    return _Set(row, _Binding.POWER if units else _Binding.ATOM)


@lru_cache(maxsize=1024)
def _literal(value: float, units: str) -> _Set:
    return _quantity(exact(value), units)


def _is_plain_argument(argument: _Set) -> bool:
    """Whether it may follow a function with no brackets, as in sin α and sin 20°."""
    is_angle = argument.binding == _Binding.POWER and argument.row[-1] == words("°")
    return (argument.binding == _Binding.ATOM or is_angle) and not isinstance(argument.row[0], Fenced)


def grouped(row: Row) -> Row:
    """The row in brackets, unless it is one thing already."""
    has_signs = any(isinstance(node, Atom) and node.role in ("operator", "sign") for node in row)
    has_fractions = any(isinstance(node, Fraction) for node in row)
    return (Fenced(row),) if has_signs or has_fractions else row


def slashed(fraction: Fraction) -> Row:
    """A fraction on one line."""
    has_sum = any(
        isinstance(node, Atom) and node.role == "operator" and node.text != "·" for node in fraction.above
    )
    above = (Fenced(fraction.above),) if has_sum else fraction.above
    return (*above, Atom("/", "operator"), *grouped(fraction.below))
