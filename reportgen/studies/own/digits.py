"""How many digits a result is printed with: a sum keeps the decimals of its terms."""

import math
from collections.abc import Iterator
from copy import copy
from functools import lru_cache

from reportgen.core import Step, Symbol
from reportgen.core import expression as tree
from reportgen.core.evaluation import choose_branches
from reportgen.core.formula import Form
from reportgen.core.numbers import DIGITS, decimals_of
from reportgen.core.units import is_decimal, parse_unit

ROUNDINGS = ("округл", "вверх", "вниз")
_MOST_DIGITS = 12
_MOST_FOR_COMPUTED = 5  # digits that a sum takes for the sake of a small computed term


def _terms(node: tree.Expr) -> Iterator[tree.Expr]:
    """What is added, subtracted, chosen between or copied."""
    match node:
        case tree.Named(function=function) if function in ROUNDINGS:
            yield from _terms(node.parts[-1])
        case tree.Named() | tree.Scaled() | tree.Neg() | tree.Call(function="abs" | "degrees"):
            yield from _terms(node.parts[0])
        case tree.Add() | tree.Call(function="min" | "max"):
            for part in node.parts:
                yield from _terms(part)
        case _:
            yield node


@lru_cache(maxsize=4096)
def _decimals(value: float, unit: str, wanted: str) -> int:
    """The decimals of a number once it is in the wanted unit; none if that is not a shift of the comma."""
    old, new = parse_unit(unit), parse_unit(wanted)
    if old.dimension != new.dimension or ({unit, wanted} != {"К", "°C"} and not is_decimal(unit, wanted)):
        return 0
    return decimals_of(float(f"{value * old.factor / new.factor:.14g}"))


@lru_cache(maxsize=1024)
def _has_lone_terms(form: Form) -> bool:
    return any(isinstance(term, Symbol | tree.Num | tree.Cases) for term in _terms(form.node))


def keep_decimals(step: Step) -> None:
    """Give a sum, or a copy, as many digits as its terms call for, if that is more than usual."""
    symbol = step.symbol
    if step.form is None or step.exact or symbol.decimals is not None or not step.value:
        return
    if not _has_lone_terms(step.form):
        return
    node, cited = step.form.node, dict(step.arguments)
    if " if " in step.form.expression:
        node = choose_branches(node, {used.name: value.to(used.unit) for used, value in cited.items()}, [])
    whole, digits = math.floor(math.log10(abs(step.value))) + 1, DIGITS
    for term in _terms(node):
        if isinstance(term, tree.Num):
            digits = max(digits, whole + _decimals(term.value, term.unit, symbol.unit))
        elif isinstance(term, Symbol):
            operand = cited[term]
            value = operand.value if operand.exact else operand.rounded().value
            needed = whole + _decimals(value, operand.symbol.unit, symbol.unit)
            is_meant = operand.exact or operand.symbol.digits > DIGITS or operand.symbol.decimals is not None
            digits = max(digits, needed if is_meant else min(needed, _MOST_FOR_COMPUTED))
    if digits > max(DIGITS, whole if whole <= 6 else 0):
        step.symbol = copy(symbol)
        step.symbol.digits = min(digits, _MOST_DIGITS)
