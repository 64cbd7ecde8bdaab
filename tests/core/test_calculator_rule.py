"""The rule on random expressions. Python's own `eval` plays the reviewer's calculator."""

import math
import random

import numpy as np
import pytest

from reportgen.core import Check, Formula, Given, Origin, Symbol, Worksheet
from reportgen.core import functions as f
from reportgen.core.errors import InputError
from reportgen.core.recording import Recorder
from reportgen.core.source import USER
from reportgen.core.syntax import from_python, to_python
from tests.support import assert_calculator_rule, on_calculator, read_printed

OPERANDS = [Symbol(name, "", name) for name in "abcd"]
RESULT = Symbol("y", "", "y")
UNARY = [
    lambda x: -x,
    abs,
    f.sin,
    f.cos,
    f.atan,
    f.tanh,
    lambda x: f.sqrt(abs(x)),
    lambda x: f.ln(abs(x)),
    lambda x: f.lg(abs(x)),
    lambda x: x**2,
    lambda x: x**3,
    lambda x: abs(x) ** f.ratio(1, 3),
    lambda x: f.exp(f.sin(x)),
    lambda x: f.cosh(f.tanh(x)),
    lambda x: 0.35 * x,
    lambda x: 1 - x,
]
BINARY = [
    lambda x, y: x + y,
    lambda x, y: x - y,
    lambda x, y: x - y,
    lambda x, y: x * y,
    lambda x, y: x / y,
    f.minimum,
    f.maximum,
    lambda x, y: f.cases((2 * x, x <= y), otherwise=y - x),
]


def random_tree(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(OPERANDS)
    if rng.random() < 0.35:
        return rng.choice(UNARY)(random_tree(rng, depth - 1))
    return rng.choice(BINARY)(random_tree(rng, depth - 1), random_tree(rng, depth - 1))


def random_values(rng):
    scale = 10.0 ** rng.choice([-12, -6, -3, 0, 0, 0, 2, 5, 9])
    values = [rng.choice((-1, 1)) * rng.uniform(0.1, 10) * scale for _ in OPERANDS]
    if rng.random() < 0.5:
        values[1] = values[0] * (1 + rng.uniform(1, 9) * 10.0 ** -rng.randint(3, 8))
    return values


def sheet_with(values):
    sheet = Worksheet("t")
    for symbol, value in zip(OPERANDS, values, strict=False):
        sheet.solved(symbol, value, "наугад", USER, [])
    return sheet


@pytest.mark.parametrize("seed", range(8))
def test_printed_operands_give_the_printed_result(seed):
    rng, worked = random.Random(seed), 0
    for _ in range(300):
        sheet = sheet_with(random_values(rng))
        try:
            sheet.compute(Formula(RESULT, random_tree(rng, 3), USER, empirical=True))
        except InputError:
            continue
        assert_calculator_rule(list(Recorder().records(sheet)))
        worked += 1
    assert worked > 240


@pytest.mark.parametrize("margin", [4e-5, -4e-5, 1e-8, -1e-8, 0.3])
def test_a_printed_inequality_reads_as_its_verdict(margin):
    rng = random.Random(1)
    a, b, c, _ = OPERANDS
    for _ in range(150):
        first, second = (rng.uniform(0.1, 10) * 10.0 ** rng.randint(-7, 7) for _ in range(2))
        sheet = sheet_with([first, second, first * second / (1 + margin)])
        sheet.check(Check("k", "k", rng.choice([a * b <= c, c >= a * b, a < c / b]), USER))
        record = list(Recorder().records(sheet))[-1]
        demand, limit, used = (
            read_printed(record[key])[0] for key in ("printed_demand", "printed_limit", "printed")
        )
        assert record["holds"] == (margin < 0) == on_calculator(record) == (used <= 1)
        assert (demand < limit if "=" not in record["expression"] else demand <= limit) == record["holds"]


def test_typed_numbers_are_not_rounded_and_equality_passes():
    a, b, c, _ = OPERANDS
    sheet = Worksheet("t")
    for symbol, value in ((a, 0.1), (b, 3.0), (c, 0.3)):
        sheet.take(Given(symbol, value, Origin("f", 1)))
    assert sheet.check(Check("k", "k", a * b <= c, USER)).holds
    assert sheet.compute(Formula(RESULT, a * b - c, USER)).value == 0


def test_arrays_and_the_logged_text_agree_with_scalars():
    rng = random.Random(5)
    for _ in range(300):
        formula = Formula(RESULT, random_tree(rng, 3), USER, empirical=True)
        cases = [[rng.uniform(-3, 3) for _ in OPERANDS] for _ in range(3)]
        text = formula.form.expression
        assert to_python(from_python(text, {symbol.name: symbol for symbol in OPERANDS})) == text
        try:
            expected = [eval(text, vars(math).copy(), dict(zip("abcd", case, strict=True))) for case in cases]
        except (ValueError, ZeroDivisionError):
            continue
        assert formula.evaluate(dict(zip(OPERANDS, np.array(cases).T, strict=True))) == pytest.approx(
            expected, abs=1e-12
        )


def test_the_printed_sides_of_a_check_give_its_printed_utilisation():
    rng = random.Random(2)
    a, b, *_ = OPERANDS
    for _ in range(300):
        sheet = sheet_with([rng.uniform(0.9, 1.2), rng.uniform(1, 1.3)])
        sheet.check(Check("k", "k", a <= b, USER))
        record = list(Recorder().records(sheet))[-1]
        demand, limit = (read_printed(record[key])[0] for key in ("printed_demand", "printed_limit"))
        used, unit = read_printed(record["printed"])
        assert abs(demand / limit - used) <= unit
