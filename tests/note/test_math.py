import itertools

import pytest

from reportgen.core import Symbol
from reportgen.core.functions import maximum, sin, sqrt, tan, total
from reportgen.note.document import text_of
from reportgen.note.inline import bind_words, linear
from reportgen.note.math import EQUALS, Substitute, symbol, typeset
from reportgen.note.math_breaking import break_lines
from reportgen.note.math_layout import lay_out
from reportgen.note.numbering import annex_letter

a, b, c = (Symbol(name, "", name) for name in "abc")


def flat(row):
    runs = [run._replace(text="^" + run.text) if run.script == "sup" else run for run in linear(row)]
    return text_of(runs).replace("\u00a0", "").replace(" ", "")


@pytest.mark.parametrize(
    ("tree", "text"),
    [
        (a - (b + c), "a−(b+c)"),
        (a - b + c, "a−b+c"),
        ((a + b) * c, "(a+b)·c"),
        (a * -b, "a·(−b)"),
        (a + -b * c, "a+(−b·c)"),
        (-(a**2), "−a^2"),
        ((-a) ** 2, "(−a)^2"),
        ((a * b) ** 2, "(a·b)^2"),
        ((a / b) ** 2, "(a/b)^2"),
        ((a**2) ** 3, "(a^2)^3"),
        (a / (b * c), "a/(b·c)"),
        (sin(a + b), "sin(a+b)"),
        (tan(a) ** 2, "(tga)^2"),
        (maximum(a, 0.5), "max(a;0,5)"),
        (sqrt(a + b), "√(a+b)"),
        (total(a * b), "Σ(a·b)"),
        (-(a + b), "−(a+b)"),
    ],
)
def test_brackets(tree, text):
    assert flat(typeset(tree)) == text


def test_substituted_negatives_and_powers_of_ten_are_bracketed():
    numbers = {"a": Substitute("−0,25", ""), "b": Substitute("1,5·10⁴", "")}
    assert flat(typeset(a * b**2 - a, numbers)) == "(−0,25)·(1,5·10^4)^2−(−0,25)"


def long_sum(count):
    return sum((a * b for _ in range(count - 1)), a * b)


@pytest.mark.parametrize(
    "tree", [long_sum(40), long_sum(40) / long_sum(40), sqrt(long_sum(40) / c), (long_sum(40)) ** 2]
)
def test_long_formulas_break_at_a_sign_that_is_repeated(tree):
    lines = break_lines((*symbol("y"), EQUALS, *typeset(tree)), 30)
    assert len(lines) > 3
    assert all(lay_out(line.row).width <= 30 and line.scale == 1 for line in lines)
    assert all(line.row[-1] == following.row[0] for line, following in itertools.pairwise(lines))


def test_a_product_breaks_with_a_cross():
    tree = a
    for _ in range(40):
        tree = tree * b
    assert break_lines(typeset(tree), 20)[0].row[-1].text == "×"


def test_annex_letters_skip_the_forbidden_ones():
    letters = [annex_letter(index) for index in range(27)]
    assert letters[:8] == list("АБВГДЕЖИ")
    assert len(set(letters)) == 27 and not set("".join(letters)) & set("ЁЗЙОЧЬЫЪ")


def test_numbers_stay_with_their_units_and_norms():
    assert bind_words("по п. 5 СН 144-60 до 12 м") == "по п.\u00a05 СН\u00a0144-60 до 12\u00a0м"
