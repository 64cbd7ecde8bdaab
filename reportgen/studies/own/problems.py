"""The steps of a root, an integral or an extreme: the problem, its answer, and its proof."""

from __future__ import annotations

import math
from contextlib import suppress
from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING

from reportgen.core import Formula, Source, Step, Symbol
from reportgen.core import expression as tree
from reportgen.core.computed import OverInterval, free_symbols, in_unit
from reportgen.core.dimensions import Analysis, bare_number
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import evaluator, finite
from reportgen.core.formula import RowSymbol, written_out
from reportgen.core.numbers import to_decimals
from reportgen.core.source import USER
from reportgen.core.syntax import to_python
from reportgen.studies.own.nodes import is_plain, substituted
from reportgen.studies.own.ordinates import tabulate_ordinates

if TYPE_CHECKING:
    from reportgen.studies.own.settling import Settler

_METHODS = {"root": "из уравнения", "integral": "численным интегрированием"}
_SEEN_ERROR = 0.003  # of a root: the residual is printed finely enough to show it


def name_of(node: OverInterval) -> tuple[str, str]:
    """The letter and the title of such a value, where it is only a part of a formula."""
    variable = node.variable.text
    return {
        "root": (variable, "корень"),
        "integral": ("J", "вспомогательная величина"),
        "maximum": ("F_max", "наибольшее значение"),
        "minimum": ("F_min", "наименьшее значение"),
        "argmax": (variable, "точка максимума"),
        "argmin": (variable, "точка минимума"),
    }[node.sought]


def solve(settler: Settler, node: OverInterval, symbol: Symbol, source: Source) -> Step:
    """Log the value of the node under that symbol. An extreme is its expression at the place found."""
    body, variable = node.parts[0], node.variable
    if node.sought in ("maximum", "minimum"):
        place = replace(
            node, sought="argmax" if node.sought == "maximum" else "argmin", result_unit=variable.unit
        )
        at = settler.side_step(place, *name_of(place), numbered=True)
        return settler.value(substituted(body, variable, at), symbol, source)
    step = _solved(settler, replace(node, result_unit=symbol.unit), symbol, source)
    if node.sought == "root":
        _prove(settler.beside(), node, symbol)
    elif node.sought == "integral" and is_plain(body) and settler.rows_of(body) is None:
        settler.item.side_steps.append(_probe(settler, node, step))
    return step


def operands(settler: Settler, node: tree.Expr) -> tuple[tree.Expr, list[tuple[Symbol, Step]]]:
    """The tree with its sums written out, and the step behind each of its symbols."""
    rows = list(settler.rows_of(node) or ())
    whole = written_out(node, len(rows)) if rows else node
    return whole, [
        (symbol, rows[symbol.index][symbol.base] if isinstance(symbol, RowSymbol) else settler.sheet[symbol])
        for symbol in free_symbols(whole)
    ]


def _solved(settler: Settler, node: OverInterval, symbol: Symbol, source: Source) -> Step:
    posed = settler.inside(node)
    whole, arguments = operands(settler, posed)
    assert isinstance(whole, OverInterval)
    values = {used.name: step.to(used.unit) for used, step in arguments}
    value = finite(whole.evaluator(), values)
    method = _METHODS.get(node.sought, "численным поиском")
    step = settler.sheet.solved(symbol, value, method, source, settler.causes)
    step.arguments, step.depends = tuple(arguments), (*step.depends, *settler.tables)
    step.details = {"method": method, "written": to_python(posed, written=True)}
    if (rows := settler.rows_of(posed)) is not None:
        step.details["terms"] = len(rows)
    if node.sought == "integral" and not settler.sheet.row:
        tabulate_ordinates(settler.sheet, whole, values, settler.workshop.names.unit_of(node.parts[0]), step)
    return step


def _prove(settler: Settler, node: OverInterval, root: Symbol) -> None:
    """Log the difference of the two sides at the root."""
    left, right = node.parts[0].parts
    number = right if isinstance(right, tree.Num) else bare_number(right)
    difference = left if number is not None and not number.value else left - right
    unit = settler.workshop.names.unit_of(difference)
    symbol = settler.workshop.symbol(("residual", root), "Δ", unit, "невязка уравнения")
    at_root = substituted(difference, node.variable, root)
    decimals = _telling_decimals(settler.beside(), at_root, root, unit)
    step = settler.value(at_root, symbol)
    step.symbol = copy(symbol)
    step.symbol.decimals = decimals
    if step.kind == "formula":
        step.details = (step.details or {}) | {"residual": True}
        step.value = step.value if to_decimals(step.value, decimals).value else 0.0


def _telling_decimals(settler: Settler, residual: tree.Expr, root: Symbol, unit: str) -> int:
    """As many as would show a small error in the root."""
    whole, arguments = operands(settler, Analysis(strict=True).to_unit(settler.inside(residual), unit))
    values = {symbol.name: cited.to(symbol.unit) for symbol, cited in arguments}
    of_root = [symbol.name for symbol, cited in arguments if cited is settler.sheet[root]]
    shift = 0.0
    for factor in (1 + _SEEN_ERROR, 1 - _SEEN_ERROR):
        with suppress(Unreadable):
            moved = values | {name: values[name] * factor for name in of_root}
            shift = max(shift, abs(finite(evaluator(whole), moved)))
    return min(max(-math.floor(math.log10(shift)), 0), 12) if shift else 3


def _probe(settler: Settler, node: OverInterval, integral: Step) -> Step:
    """The integrand at one point, as a step that is not logged: the traps of units are set against it."""
    variable = node.variable
    at = Symbol(variable.text, variable.unit, "", name=variable.name)
    body = substituted(node.parts[0], variable, at)
    result = Symbol("x", settler.workshop.names.unit_of(body), "")
    low, high = (settler.number(in_unit(settler.inside(bound), at.unit)) for bound in node.parts[2:])
    middle = Step(f"{integral.id}/at", "solver", at, (low + high) / 2, integral.source)
    form = Formula(result, body, USER).form
    arguments = tuple((symbol, middle if symbol is at else settler.sheet[symbol]) for symbol in form.symbols)
    return Step(f"{integral.id}/integrand", "probe", result, 0.0, USER, form, arguments)
