"""Dates, and seeded fuzzing: a parser may read a text or refuse it, and nothing else."""

import datetime
import math
import random

import pytest

from reportgen.core import Formula, Symbol
from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import finite
from reportgen.core.functions import pi
from reportgen.core.source import USER
from reportgen.core.syntax import from_python
from reportgen.core.units import parse_unit
from reportgen.note.math import typeset
from reportgen.project.quantities import parse_date, parse_quantity
from reportgen.studies.own.display import Display
from reportgen.studies.own.functions import call, number_valued
from reportgen.studies.own.parser import parse
from reportgen.studies.own.tokens import tokenise

ROUNDS = 20_000
UNIT_PIECES = [
    *[
        "м",
        "с",
        "т",
        "кН",
        "мм",
        "°",
        "%",
        "C",
        "/",
        "·",
        "*",
        "(",
        ")",
        "^",
        "-",
        "−",
        "1",
        "2",
        "9",
        "0",
        ",",
        ".",
        "²",
        "⁻",
        "¹",
        "٣",
        "½",
    ],
    " ",
    "пог. м",
    "0,5",
]
NUMBER_PIECES = [
    *[
        "0",
        "1",
        "5",
        "9",
        "000",
        "10",
        ",",
        ".",
        "e",
        "E",
        "-",
        "−",
        "+",
        "·",
        "*",
        "^",
        "⁻",
        "⁴",
        "'",
        "м",
        "/",
        "(",
        ")",
        "x",
        "٣",
        "май",
    ],
    " ",
    "\u00a0",
]
EXPRESSION_PIECES = [
    "a",
    "b",
    "E_a,h",
    "α",
    "0",
    "2",
    "0,5",
    "9",
    "1e30",
    "+",
    "-",
    "-",
    "*",
    "*",
    "/",
    "/",
    "^",
    "^",
    "²",
    "(",
    "(",
    ")",
    ")",
    ";",
    "<",
    ">=",
    "и",
    "sin(",
    "корень(",
    "ln(",
    "если(",
    "max(",
    "√",
    "м",
    "°",
    "[кН]",
    "π",
    ",",
    "٣",
]
SYMBOLS = {
    name: Symbol(name, unit, "", name=name.replace(",", "_"))
    for name, unit in (("a", "мм"), ("b", ""), ("E_a,h", "тс"), ("α", "°"))
}


def texts(pieces, seed, longest):
    rng = random.Random(seed)
    return ("".join(rng.choices(pieces, k=rng.randint(1, longest))) for _ in range(ROUNDS))


def survivors(read, samples):
    for text in samples:
        try:
            yield text, read(text)
        except Unreadable:
            continue
        except Exception as error:
            pytest.fail(f"{text!r}: {error!r}")


@pytest.mark.parametrize(
    "text",
    [
        "05.03.2026",
        "5.3.26",
        "2026-03-05",
        "2026/03/05",
        "5 марта 2026 г.",
        "05-03-2026",
        "2026-03-05 00:00:00",
        "Mar 5, 2026",
    ],
)
def test_dates(text):
    assert parse_date(text) == datetime.date(2026, 3, 5)


@pytest.mark.parametrize("text", ["03/05/2026", "31.02.2026", "завтра", "5.3"])
def test_doubtful_dates_are_refused(text):
    with pytest.raises(Unreadable):
        parse_date(text)


def test_a_unit_that_is_read_prints_as_itself():
    read = list(survivors(parse_unit, texts(UNIT_PIECES, 1, 6)))
    assert len(read) > 500
    for text, unit in read:
        again = parse_unit(unit.text)
        assert (again.dimension, again.factor) == (unit.dimension, pytest.approx(unit.factor)), text


def test_a_number_that_is_read_is_finite_and_agrees_with_python():
    read = list(survivors(parse_quantity, texts(NUMBER_PIECES, 2, 7)))
    assert len(read) > 500
    for text, (value, _) in read:
        assert math.isfinite(value)
        if set(text) <= set("0123456789.") and text.count(".") < 2:
            assert value == float(text)


class Known(Display):
    def quantity(self, name):
        if name not in SYMBOLS and name != "π":
            raise Unreadable(name)
        return SYMBOLS.get(name, pi)

    def call(self, name, arguments):
        return call(name, arguments)


def work(text):
    node = number_valued(parse(tokenise(text, SYMBOLS), Known({})))
    form = Formula(Symbol("y", Analysis(strict=True).natural_unit(node), ""), node, USER).form
    names = {symbol.name: symbol for symbol in SYMBOLS.values()}
    typeset(from_python(form.written, names))
    values = dict.fromkeys(names, 1.5)
    return finite(form.scalar, values), form.expression, values


def test_an_expression_that_is_read_has_the_value_that_python_gives():
    read = list(survivors(work, texts(EXPRESSION_PIECES, 3, 7)))
    assert len(read) > 300
    for text, (value, expression, values) in read:
        expected = eval(expression, vars(math).copy(), values | {"α": math.radians(1.5)})
        assert value == pytest.approx(expected, rel=1e-9, abs=1e-12), text
