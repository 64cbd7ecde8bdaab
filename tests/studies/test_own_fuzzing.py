"""Seeded fuzzing: any expression or text is refused with a message, or gives a note that can be audited."""

import json
import random
import re

import pytest

import reportgen
from reportgen.core import numerics
from reportgen.core.records import LogData
from reportgen.review.verify import audit_log
from tests.studies.own_sheets import note
from tests.support import assert_calculator_rule, records_of, write_project
from tests.typed import unknown_fields

# N is a number, L a length, C a condition, R a length that only a row has, and T a text.
GRAMMAR = {
    "N": [
        "n", "2", "0,5", "0", "w", "‹L› / ‹L›", "‹N› + ‹N›", "‹N› - ‹N›", "‹N› * ‹N›", "(‹N›)^2", "-‹N›",
        "sin(α / 2)", "k(‹L›)", "g(‹T›; ‹L›)", "округл(‹N›)", "округл(‹N›; 1)", "вверх(‹N›; ‹N›)",
        "если(‹C›; ‹N›; ‹N›)", "min(‹N›; ‹N›)", "корень(‹N›)", "интеграл(‹N›; x; 0; ‹L›) / l",
        "максимум(k(x) * ‹N›; x; 0; ‹L›)", "k",
    ],
    "L": [
        "l", "d", "30 см", "‹R›", "‹R›", "‹L› + ‹L›", "‹L› - ‹L›", "‹N› * l", "f(‹L›; ‹N›)", "модуль(‹L›)",
        "если(‹C›; ‹L›; 0)", "если(‹C›; 0; ‹C›; ‹L›; ‹L›)", "округл(‹L›; 5 см)", "max(‹L›; 0)",
        "сумма(‹R› * ‹N›)", "наибольшее(h + ‹L›)", "решить(x * ‹N› + x = ‹L›; x; -9 м; 99 м)",
        "решить(f(x; 1) - ‹L› = 0; x; 0; 99 м)", "интеграл(k(x) * ‹N›; x; 0; ‹L›)",
        "где_минимум(модуль(x - ‹L›); x; 0; l)", "минимум(x + ‹L›; x; 0; l)",
    ],
    "C": [
        "n > 1", "‹L› <= ‹L›", "‹N› < ‹N› < ‹N›", "‹N› = ‹N›", "‹T› = «а»", "‹T› ≠ ‹T›", "‹C› и ‹C›",
        "(‹C› или ‹C›)",
    ],
    "R": ["h", "h", "накопленное(‹L›)", "предыдущее(h; ‹L›)", "предыдущее(y; 0 м)"],
    "T": ["s", "«б»", "t"],
}  # fmt: skip
PIECES = [
    *"();=≠<«»\"^-,[]'",
    "решить(",
    "x",
    "y",
    "f(",
    "k",
    "s",
    "26°30′",
    "1e300",
    " и ",
    "предыдущее(",
    "м",
]
TEXT_PIECES = [
    *"$$$  \n\n|{}*_^()=", "$$", "{= n}", "{== s}", "{№ y}", "{№ м}", "{#м}", "{если n > 1:", "{если c: ",
    "иначе:", "x", "a_b", "2", "м", "\\frac{", "\\alpha", "<sub>", "</sub>", "а) ", "## ", "Таблица: ",
    "|---|", "решить(", ";", "«",
]  # fmt: skip


def grown(chance, kind, levels, in_rows):
    options = GRAMMAR[kind]
    if not levels:
        options = [option for option in options if "‹" not in option]
    if kind == "L":
        barred = "сумма|наибольшее" if in_rows else "^‹R›"
        options = [option for option in options if not re.search(barred, option)]
    elif not in_rows:
        options = [option for option in options if not re.match("накоп|пред|t$", option)]
    return re.sub("‹(.)›", lambda slot: grown(chance, slot[1], levels - 1, in_rows), chance.choice(options))


def damaged(chance, text):
    at = chance.randrange(len(text) + 1)
    return text[:at] + chance.choice(["", *PIECES]) + text[at + chance.randrange(3) :]


def calculation():
    return {
        "вид": "свой",
        "дано": {"l": "2 м", "d": "450 мм", "n": "3", "w": "5 %", "α": "30°", "s": "а"},
        "функции": {"f(a; b)": "a * b + если(a > l; d; 0)"},
        "таблицы": {
            "k": {"аргумент": "d", "точки": [{"d": "до 100 мм", "k": 1}, {"d": "3000 мм и более", "k": 2}]},
            "g": {
                "аргумент": ["s", "z"],
                "единица": "1",
                "матрица": [["s", "до 1 м", "св. 1 м"], ["а", 1, 2], ["б", 3, 4]],
            },
        },
        "формулы": {"y0": "g(s; l) * k"},
        "по_строкам": {
            "r": {
                "таблица": [{"и": index, "h": f"{index} м", "t": "аб"[index % 2]} for index in (1, 2, 3)],
                "имя": "и",
                "столбцы": {"h": "h", "t": "t"},
            }
        },
    }


def random_calculation(chance):
    own, in_rows = calculation(), chance.random() < 0.5
    scope = own["по_строкам"]["r"] if in_rows else own

    def expression(kind):
        text = grown(chance, kind, chance.randrange(1, 4), in_rows)
        return damaged(chance, text) if chance.random() < 0.2 else text

    place = chance.randrange(5)
    scope.setdefault("формулы", {})["y"] = expression("L") if place < 3 else "l"
    if place == 2:
        scope["формулы"]["y"] = {"выражение": expression("N"), "знаков": chance.randrange(4)}
    elif place == 1 and chance.random() < 0.3:
        scope["формулы"]["y"] = f"если({expression('C')}; {expression('T')}; «в»)"
    elif place == 3:
        scope["проверки"] = {"c": {"условие": expression("C"), "при": expression("C")}}
    elif place == 4:
        curve = f"x * ({expression('N')})"
        own["графики"] = {
            "p": {"название": "Г", "функции": curve, "аргумент": "x", "от": "0", "до": expression("L")}
        }
    return own


def is_accepted(folder, own):
    """Raises at anything but a refusal or a sound note."""
    try:
        result = reportgen.check(write_project(folder, "a: " + json.dumps(own, ensure_ascii=False)))
    except reportgen.InputError as error:
        assert all(fault.origin and fault.origin.line for fault in error.faults)
        return False
    assert_calculator_rule(records_of(result))
    assert audit_log(result._log).problems == {}
    assert unknown_fields(json.loads(result.to_json()), LogData) == set()
    assert "⟦" not in note(result) + note(result, "full")
    return True


def accepted_among(folder, calculations):
    count = 0
    for own in calculations:
        try:
            count += is_accepted(folder, own)
        except Exception as error:
            error.add_note(json.dumps(own, ensure_ascii=False))
            raise
    return count


@pytest.fixture(autouse=True)
def _little_work(monkeypatch):
    monkeypatch.setattr(numerics, "PROBLEM_WORK", 200_000)


def test_expressions(tmp_path):
    chance = random.Random(1)
    assert accepted_among(tmp_path, (random_calculation(chance) for _ in range(70))) > 25


def random_text(chance):
    text = "".join(chance.choices(TEXT_PIECES, k=chance.randrange(2, 12)))
    given = {"дано": {"n": "3", "s": "а"}, "формулы": {"y": "2 * n"}, "проверки": {"c": "y <= 9"}}
    return {"вид": "свой", **given, "текст_после": text + "."}


def test_texts(tmp_path):
    chance = random.Random(1)
    assert accepted_among(tmp_path, (random_text(chance) for _ in range(50))) > 25


@pytest.mark.parametrize(
    ("expression", "expected"),
    [("интеграл(n; x; 0; сумма(h))", 18), ("интеграл(n; x; 0; интеграл(k(x); x; 0; 10 см))", 0.3)],
)
def test_what_fuzzing_found(tmp_path, expression, expected):
    own = calculation()
    own["формулы"]["y"] = expression
    assert is_accepted(tmp_path, own)
    assert reportgen.check(tmp_path).value("a/y") == pytest.approx(expected)
