"""Every displayed formula, read back from each format, says what the log says."""

import json
import random
import re
import string
import unicodedata
from dataclasses import replace

import pytest

import reportgen
from reportgen.note import math
from reportgen.note.compose import compose_note
from reportgen.note.document import Equation
from reportgen.writers.html.page import write_html
from reportgen.writers.typst.source import typst_source
from reportgen.writers.word.package import write_docx
from tests.support import INPUTS, write_project
from tests.writers.equation_readers import docx_lines, html_lines, typst_lines
from tests.writers.reviewer import Reviewer, split, whole_equations

EXAMPLES = sorted(path.parent.name for path in INPUTS.glob("*/project.yaml"))

# Each keeps a positive operand positive, so that any nesting of them can be calculated.
FORMS = [
    "{} + {}", "{} * {}", "{} / {}", "{} / {}", "{} + {} + {}", "{} * {} * {}", "корень({})", "{}^2",
    "{}^(1/3)", "{}^(-0,5)", "{}^(a / (a + b_1))", "модуль({} - {}) + 1", "модуль(-{})", "{} - n * {}",
    "min({}; {})", "max({}; {}; {})", "ln(1 + {})", "lg(2 + {})", "th({})", "вверх({})", "вниз({}) + 1",
    "{} * sin(α)", "{} / cos(α)^2", "{} * tg(α + 5°)", "exp(n) * {}", "{} * n^2", "-n * {}", "{} * π",
    "{} * sh(a) / ch(a)",
]  # fmt: skip
GIVEN = {"a": "1,2345678", "b_1": "7,25", "c_пр": "0,0000123", "D_max": "45678,9", "n": "-0,75", "α": "25°"}
BY_HAND = """
rows:
  вид: свой
  дано: {L: 7 м, z: -3 м, P: 12 тс, λ: {значение: 0.4, обозначение: λ̄_x^н}}
  по_строкам:
    балки:
      таблица: t.csv
      имя: балка
      столбцы: {m: масса}
      формулы:
        k: если(m < 2 т и (L > 3 м или z >= 0 м); 1; m <= 5 т; m / (2 т); 3)
  формулы:
    M: сумма(m * k)
    K: произведение(k) * λ
    top: наибольшее(m) - наименьшее(m)
    F: {выражение: P * L^2 / (2 м² + z^2), единица: тс}
    β: {выражение: arctg(z / L) + arcsin(λ) - arccos(λ), единица: °}
  проверки:
    a: L + z <= 2 * L
    b: L - z < 8 м
    c: L >= -z * 3
    d: 2 * L > L / 3
"""


def random_expression(chance, levels):
    if levels == 0:
        return chance.choice(["a", "b_1", "c_пр", "D_max", "3", "(0,125)"])
    form = chance.choice(FORMS)
    operands = [
        random_expression(chance, chance.randrange(levels // 2, levels)) for _ in range(form.count("{}"))
    ]
    return form.format(*(f"({operand})" for operand in operands))


def as_term(symbol, record):
    """A term that has the symbol of its own sum is printed with an index."""
    if "terms" not in record or symbol != record["symbol"] or "^" in symbol:
        return symbol
    return symbol + (",i" if "_" in symbol else "_i")


def review(log, records, equations, lines):
    """The number of substitutions that were evaluated."""
    reviewer = Reviewer()
    stored = dict(zip(records, log.records, strict=True))
    for equation, text in zip(equations, whole_equations(lines), strict=True):
        record = records[equation.record]
        if record["kind"] in ("prose", "solver"):
            continue  # a definition or an integral, which no calculator takes
        try:
            if equation.numbered and "named(" in record.get("written", ""):  # only its numbers show the body
                if record["kind"] == "formula":
                    head, _, *rest = split(text, "=")[0]
                    reviewer.check_substitution("=".join([head, *rest]), record)
            elif equation.numbered:
                symbols = log.symbols(stored[record["id"]])
                texts = {name: as_term(symbol.text, record) for name, symbol in symbols.items()}
                reviewer.check_numbered(text, record, texts)
            else:
                reviewer.check_substitution(text, record)
        except Exception as error:
            error.add_note(f"{record['id']} is printed as {text}")
            raise
    return reviewer.evaluated


def read_back(folder, tmp_path):
    """Reviews a folder's note in all three formats. Returns the fewest substitutions evaluated in one."""
    result = reportgen.check(folder)
    records = {record["id"]: record for record in json.loads(result.to_json())["records"]}
    note = compose_note(result._log)
    equations = [block for block in note.blocks if isinstance(block, Equation)]
    note = replace(note, blocks=equations, log=None)  # the rest only takes time
    formats = (
        docx_lines(write_docx(note)),
        typst_lines(typst_source(note)[0], tmp_path),
        html_lines(write_html(note)),
    )
    return min(review(result._log, records, equations, lines) for lines in formats)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_equations_of_an_example(tmp_path, name):
    assert read_back(INPUTS / name, tmp_path) > 0


def test_random_expressions_up_to_many_lines_long(tmp_path):
    chance = random.Random(2)
    formulas = {f"y_{index}": random_expression(chance, 1 + index % 7) for index in range(140)}
    calculation = json.dumps({"вид": "свой", "дано": GIVEN, "формулы": formulas}, ensure_ascii=False)
    assert read_back(write_project(tmp_path, f"a: {calculation}"), tmp_path) > 120


def test_choices_sums_units_angles_and_every_verdict(tmp_path):
    rows = "балка;m, т\n" + "".join(f"Б{index};{index}\n" for index in range(1, 30))
    assert read_back(write_project(tmp_path, BY_HAND, {"t.csv": rows}), tmp_path) >= 10


def test_every_italic_letter(tmp_path):
    letters = string.ascii_letters + "αβγδεζηθικλμνξοπρςστυφχψωϑϕ"
    note = compose_note(reportgen.check(write_project(tmp_path, "a: {вид: свой, дано: {x: 1}}"))._log)
    note = replace(note, blocks=[Equation(math.symbol(letter)) for letter in letters])
    source = typst_source(note)[0]
    assert typst_lines(source, tmp_path) == list(letters)
    shown = re.findall(r'\$ "(.)" \$', source)
    assert ["ITALIC" in unicodedata.name(letter) or letter == "ℎ" for letter in shown] == [True] * len(
        letters
    )


def test_each_tall_form_when_it_is_wider_than_the_sheet(tmp_path):
    wide = " + ".join(f"{count} * a" for count in range(2, 22))
    forms = [
        "корень(W)",
        "(W) / (b_1 * a)",
        "a / (W)",
        "(W)^3",
        "a^(n - (W) / 99)",
        "модуль(n - (W))",
        "вверх(W)",
    ]
    formulas = {f"y_{index}": f"2 * {form.replace('W', wide)} * a" for index, form in enumerate(forms)}
    calculation = json.dumps({"вид": "свой", "дано": GIVEN, "формулы": formulas}, ensure_ascii=False)
    assert read_back(write_project(tmp_path, f"a: {calculation}"), tmp_path) == len(forms)
