"""Comparisons, conditions, unit factors and the log's syntax, on values worked by hand."""

import math

import numpy as np
import pytest

from reportgen.core import Formula, Symbol
from reportgen.core import functions as f
from reportgen.core.evaluation import compare, evaluator, reasons, utilisation
from reportgen.core.source import USER, mechanics
from reportgen.core.syntax import to_python

a, b, c = (Symbol(name, "", name) for name in "abc")


@pytest.mark.parametrize(
    ("left", "verdicts"),
    [(0.1 + 0.2, "<= >="), (0.7 - 0.4, "<= >="), (0.3 + 1e-12, "> >="), (0.3 - 1e-12, "< <=")],
)
def test_only_binary_noise_is_a_tie(left, verdicts):
    assert {sign for sign in ("<", "<=", ">", ">=") if compare(left, sign, 0.3)} == set(verdicts.split())


@pytest.mark.parametrize(
    ("demand", "limit", "expected"),
    [(1.0, 4.0, 0.25), (-1.0, -4.0, 1.75), (-4.0, -1.0, 0.25), (3.0, 0.0, 2), (0.0, 0.0, 1)],
)
def test_utilisation_exceeds_one_just_when_the_limit_is_exceeded(demand, limit, expected):
    assert utilisation(demand, limit) == expected
    with np.errstate(all="ignore"):
        assert utilisation(np.array([demand]), np.array([limit])) == [expected]


def test_the_first_branch_that_holds_applies():
    node = f.cases((10, a < 1), (20, a < 2), otherwise=30)
    assert [evaluator(node)({"a": value}) for value in (0, 1, 2)] == [10, 20, 30]
    assert list(evaluator(node, arrays=True)({"a": np.arange(3)})) == [10, 20, 30]


@pytest.mark.parametrize("arrays", [False, True])
def test_and_or(arrays):
    either, both = evaluator((a < 1) | (b < 1), arrays), evaluator((a < 1) & (b < 1), arrays)
    cases = [{"a": first, "b": second} for first, second in ((0, 0), (0, 2), (2, 2))]
    assert [(either(case), both(case)) for case in cases] == [(True, True), (True, False), (False, False)]


@pytest.mark.parametrize("arrays", [False, True])
def test_whole_parts_ignore_binary_noise(arrays):
    assert evaluator(f.ceil(a * 100), arrays)({"a": 0.07}) == 7
    assert evaluator(f.floor(a * 100), arrays)({"a": 0.29}) == 29


@pytest.mark.parametrize(
    ("condition", "value", "reason"),
    [(a <= 1, 2, "a > 1"), (a < 1, 1, "a >= 1"), (a >= 1, 0, "a < 1"), (a > 1, 1, "a <= 1")],
)
def test_a_condition_that_fails_is_stated_as_its_opposite(condition, value, reason):
    assert [to_python(found) for found in reasons(condition, {"a": value})] == [reason]


@pytest.mark.parametrize(
    ("node", "text"),
    [
        ((-a) ** 2, "(-a) ** 2"),
        (-(a**2), "-a ** 2"),
        ((a**b) ** c, "(a ** b) ** c"),
        (a - (b - c), "a - (b - c)"),
        (a / (b * c), "a / (b * c)"),
    ],
)
def test_brackets_in_the_log(node, text):
    assert to_python(node) == text


def value_of(expression, unit, values, source=USER):
    return float(Formula(Symbol("y", unit, ""), expression, source).evaluate(values))


def test_a_norms_bare_number_takes_the_unit_of_its_neighbour_and_keeps_its_sign():
    z = Symbol("z", "мм", "")
    assert value_of(f.maximum(z, -20), "м", {z: -50}, mechanics()) == pytest.approx(-0.02)


def test_a_negative_literal_with_a_unit():
    z = Symbol("z", "м", "")
    assert value_of(z + f.measure(-30, "см"), "м", {z: 1}) == pytest.approx(0.7)


def test_the_argument_of_a_function_is_freed_of_its_units():
    short, long = Symbol("d", "мм", ""), Symbol("l", "м", "")
    assert value_of(f.exp(short / long), "", {short: 500, long: 1}) == pytest.approx(math.exp(0.5))


def test_a_built_in_formula_must_say_whether_a_number_beside_a_percentage_is_one():
    tolerance, share = Symbol("t", "%", "допуск"), Symbol("k", "", "доля")
    with pytest.raises(ValueError, match="bare 1"):
        Formula(share, 1 - tolerance, mechanics()).evaluate({tolerance: 10})
    whole = Formula(share, f.measure(100, "%") - tolerance, mechanics())
    assert whole.evaluate({tolerance: 10}) == pytest.approx(0.9)
