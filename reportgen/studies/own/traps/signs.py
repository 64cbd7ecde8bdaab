"""Checks that pass because something is negative."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from reportgen.core import Step, Symbol
from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import choose_branches, compare, evaluator, finite
from reportgen.core.formula import Form
from reportgen.core.syntax import to_python
from reportgen.core.units import convert, parse_unit
from reportgen.studies.own.items import Item
from reportgen.studies.own.traps.doubts import Doubt, Weight, in_rows
from reportgen.studies.own.traps.readings import CELSIUS
from reportgen.studies.own.traps.units import as_written, unwrapped

_LEVEL = re.compile("отметк|уровень|уровн[яе]", re.IGNORECASE)
_ADVICE = "если важна абсолютная величина, запишите «модуль(…)», а если знак учтён верно — «обоснование»"


class _Magnitude(NamedTuple):
    value: float
    unit: str
    cause: Step  # a negative input behind it


def _values(step: Step) -> dict[str, float]:
    return {symbol.name: cited.to(symbol.unit) for symbol, cited in step.arguments}


def _form(step: Step) -> Form:
    assert step.form
    return step.form


def _sides(step: Step) -> tuple[float, float]:
    assert step.details
    return step.details["demand"], step.details["limit"]


def _written_sides(check: Item) -> tuple[tree.Expr, tree.Expr]:
    demand, limit = _form(check.steps[0]).sides
    return as_written(demand.node), as_written(limit.node)


def _is_equality(check: Item) -> bool:
    condition = _form(check.steps[0]).node
    return isinstance(condition, tree.Compare) and condition.operator == "=="


def _starts_with_minus(node: tree.Expr) -> bool:
    if isinstance(node, tree.Mul | tree.Div):
        return _starts_with_minus(node.parts[0])
    return isinstance(node, tree.Neg)


class Signs:
    """Looks at the checks of one calculation, once all of it is worked."""

    def __init__(self, ordered: list[Item]) -> None:
        self._checks = [item for item in ordered if item.is_check and item.steps and not _is_equality(item)]
        self._magnitudes = _by_magnitude(ordered if self._checks else [])
        self._bounded_below: set[tuple[object, str]] = set()
        for check in self._checks:
            demand, limit = _written_sides(check)
            if isinstance(demand, tree.Neg) or (isinstance(demand, tree.Call) and demand.function == "abs"):
                self._bounded_below.add((check.rows, to_python(demand.parts[0])))
            if _sides(check.steps[0])[0] <= 0:
                self._bounded_below.add((check.rows, to_python(limit)))

    def doubts(self) -> Iterator[tuple[Item, Doubt]]:
        """At most one doubt for each check."""
        for check in self._checks:
            if not self._expects_a_sign(check) and (doubt := _negative(check) or self._relieved(check)):
                yield check, doubt

    def _expects_a_sign(self, check: Item) -> bool:
        """Whether the author has shown that the sign is meant, or the scale has no natural zero."""
        step, (demand, limit) = check.steps[0], _written_sides(check)
        if _starts_with_minus(demand) or (check.rows, to_python(demand)) in self._bounded_below:
            return True
        if self._is_lower_of_two_bounds(check, limit):
            return True
        assert step.details
        if step.details["sides_unit"] == "м":
            return any(_LEVEL.search(symbol.title) for symbol in (step.symbol, *demand.symbols()))
        return bool(step.details["sides_unit"] == CELSIUS)

    def _is_lower_of_two_bounds(self, check: Item, bounded: tree.Expr) -> bool:
        """σ ≥ R_сж, with a negative R_сж, beside σ ≤ R_р."""
        demand = _written_sides(check)[0]
        is_given = any(used.symbol is demand and used.is_input for used in check.uses.values())
        condition = _form(check.steps[0]).node
        assert isinstance(condition, tree.Compare)
        return (
            is_given
            and ">" in condition.operator
            and any(
                other.rows is check.rows and to_python(_written_sides(other)[0]) == to_python(bounded)
                for other in self._checks
            )
        )

    def _relieved(self, check: Item) -> Doubt | None:
        causes = {step: cause for step in check.steps if (cause := self._passes_only_by(step))}
        if not causes:
            return None
        symbol = next(iter(causes.values())).symbol
        text = (
            f"условие выполняется только благодаря знаку «минус» у величины {symbol}"
            f"{in_rows(check, list(causes))}; {_ADVICE}"
        )
        return Doubt(text, Weight.WARNING)

    def _passes_only_by(self, step: Step) -> Step | None:
        """The negative input with whose magnitude the check would fail."""
        if not step.holds or 0 in _sides(step):
            return None
        demand, limit = (_recomputed(step, side, self._magnitudes) for side in _form(step).sides)
        if demand and not compare(demand.value, "<=", limit.value if limit else _sides(step)[1]):
            return demand.cause
        return None


def _negative(check: Item) -> Doubt | None:
    steps = [step for step in check.steps if step.holds and _sides(step)[0] < 0 and _sides(step)[1]]
    if not steps:
        return None
    worst = max(steps, key=lambda step: abs(_sides(step)[0] / _sides(step)[1]))
    demand, limit = _sides(worst)
    if check.rows and check.rows.group is not None:
        row = check.on[check.steps.index(worst)]
        check.rows.group.show(row, f"отрицательное значение в проверке «{check.title}»")
    rows = in_rows(check, steps)
    if limit < 0:
        text = f"обе части отрицательны{rows}, и условие выполняется у той, что больше по абсолютной величине"
        return Doubt(f"{text}; {_ADVICE}", Weight.WARNING)
    text = f"проверяемая величина отрицательна{rows}, и условие выполняется при любом положительном пределе"
    if -demand > limit:
        return Doubt(f"{text}, хотя по абсолютной величине предел превышен; {_ADVICE}")
    return Doubt(f"{text}; {_ADVICE}", Weight.WARNING)


def _by_magnitude(ordered: list[Item]) -> dict[str, _Magnitude]:
    """The values that would differ if no force, moment or stress were given as negative."""
    magnitudes: dict[str, _Magnitude] = {}
    for item in ordered:
        for step in (*item.side_steps, *item.steps):
            if item.is_input:
                if not item.is_text and step.value < 0 and parse_unit(step.symbol.unit).dimension[1]:
                    magnitudes[step.id] = _Magnitude(-step.value, step.symbol.unit, step)
            elif _is_formula(step) and magnitudes and (changed := _recomputed(step, _form(step), magnitudes)):
                magnitudes[step.id] = changed
    return magnitudes


def _is_formula(step: Step) -> bool:
    return step.kind == "formula" and step.form is not None


def _recomputed(step: Step, form: Form, magnitudes: dict[str, _Magnitude]) -> _Magnitude | None:
    changed = [(symbol, cited) for symbol, cited in step.arguments if cited.id in magnitudes]
    if not changed:
        return None
    values = _values(step)
    for symbol, cited in changed:
        values[symbol.name] = convert(magnitudes[cited.id].value, magnitudes[cited.id].unit, symbol.unit)
    try:
        return _Magnitude(finite(form.scalar, values), step.symbol.unit, magnitudes[changed[0][1].id].cause)
    except Unreadable:
        return None


def negative_denominator(item: Item) -> Iterator[Doubt]:
    """1/(1 − N/N_cr) past the critical force: it may only lessen a sum, and leave the demand positive."""
    steps = []
    named: dict[
        Form, set[Symbol] | None
    ] = {}  # the differences among the operands; None if it has no margins
    for step in item.steps:
        if step.form is None:
            continue
        if step.form not in named:
            differences = {symbol for symbol, cited in step.arguments if _is_difference_step(cited)}
            named[step.form] = differences if list(_margins(step.form.node, differences)) else None
        if (operands := named[step.form]) is not None:
            values = _values(step)
            margins = _margins(choose_branches(step.form.node, values, []), operands)
            if any(finite(evaluator(margin), values) < 0 for margin in margins):
                steps.append(step)
    if steps:
        yield Doubt(
            f"разность в знаменателе отрицательна{in_rows(item, steps)}; так бывает за пределом "
            "применимости формулы, например при силе больше критической"
        )


def _is_difference(node: tree.Expr) -> bool:
    return isinstance(node, tree.Add) and "-" in node.signs


def _is_difference_step(step: Step) -> bool:
    return step.form is not None and _is_difference(unwrapped(step.form.node))


def _differences_among_factors(node: tree.Expr, named: set[Symbol]) -> list[tree.Expr]:
    if isinstance(node, tree.Named):
        return _differences_among_factors(node.parts[0], named)
    if isinstance(node, tree.Mul | tree.Div | tree.Scaled):
        return [found for part in node.parts for found in _differences_among_factors(part, named)]
    return [node] if _is_difference(node) or node in named else []


def _margins(node: tree.Expr, named: set[Symbol]) -> Iterator[tree.Expr]:
    """The differences that stand in a denominator where their sign reaches the result."""
    if isinstance(node, tree.Pow) or (isinstance(node, tree.Call) and node.function == "abs"):
        return
    # A difference over a difference is a slope or an interpolation, and may have any sign.
    if isinstance(node, tree.Div) and not _differences_among_factors(node.parts[0], named):
        yield from _differences_among_factors(node.parts[1], named)
    for part in node.parts[:1] if isinstance(node, tree.Named) else node.parts:
        yield from _margins(part, named)
