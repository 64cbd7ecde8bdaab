import io
import math

import pytest
from PIL import Image

import reportgen
from tests.support import calculate, record, refusal

GIVEN = """
a:
  вид: свой
  дано:
    l: 2 м
    m: 300 мм
    т: 4 кН
    E: 5
    α: 30°
    E_a,h: 7 кН
    lambda: 3
"""


def with_formula(expression, unit=None, extra=""):
    unit_line = f"      единица: {unit}\n" if unit else ""
    return f"{GIVEN}  формулы:\n    y:\n      выражение: '{expression}'\n{unit_line}{extra}"


@pytest.mark.parametrize(
    ("expression", "unit", "expected"),
    [
        ("l + m", "м", 2.3),
        ("т * m", "Н·м", 1200),
        ("E_a,h / l^2", "кПа", 1.75),
        ("корень(l * m)", "см", 100 * math.sqrt(0.6)),
        ("√(l² + m²)", "м", math.hypot(2, 0.3)),
        ("(l*l*m)^(1/3)", "м", 1.2 ** (1 / 3)),
        ("l * sin(α)", "м", 1),
        ("arctg(m / l)", "°", math.degrees(math.atan(0.15))),
        ("tg(45° - α/2)^2", None, 1 / 3),
        ("ctg(α)", None, math.sqrt(3)),
        ("max(l; m; 2,5 м)", "мм", 2500),
        ("min(E_a,h,т)", "кН", 4),
        ("-E^2", None, -25),
        ("2^3^2", None, 512),
        ("если(l > 3 м; 1; m < l и E >= 5; 2; 3)", None, 2),
        ("lambda * π", None, 3 * math.pi),
        ("lg(l / m)", None, math.log10(2 / 0.3)),
        ("т + 1 тс", "кН", 13.80665),
        ("т / 2 [кН/м]", "м", 2),
        ("E * 10 %", None, 0.5),
        ("модуль(m - l)", "м", 1.7),
        ("12", "м", 12),
    ],
)
def test_values_and_units(tmp_path, expression, unit, expected):
    assert calculate(tmp_path, with_formula(expression, unit)).value("a/y") == pytest.approx(expected)
    assert reportgen.verify(tmp_path).problems == {}


def test_without_a_unit_the_result_gets_a_customary_one(tmp_path):
    assert record(calculate(tmp_path, with_formula("т / m^2")), "a/y")["unit"] == "МПа"


def test_an_empirical_formula_takes_numbers_in_its_own_units(tmp_path):
    units = "      единицы: {m: см, т: тс, α: °}\n"
    result = calculate(tmp_path, with_formula("m + корень(т) + 0,1 * α", "кПа", units))
    assert result.value("a/y") == pytest.approx(30 + math.sqrt(4 / 9.80665) + 3)
    assert "в какой единице подставлять «l»" in refusal(tmp_path, with_formula("m + т + α + l", "кПа", units))


@pytest.mark.parametrize(
    ("expression", "said"),
    [
        ("2 м + 3 кН", "не совпадают размерности: «м» и «кН»"),
        ("l + 1", "не совпадают размерности"),
        ("ln(l)", "должен быть безразмерным"),
        ("l ^ E", "постоянную степень"),
        ("sin(30)", "укажите «°»"),
        ("90 - α", "укажите «°»"),
        ("т / (E - 5)", ("деление на ноль в выражении т / (E - 5) при т = 4\u00a0кН; E = 5")),
        ("корень(m - l)", "корень из отрицательного"),
        ("9^9^9", "слишком велик"),
        ("y + 1", "замкнуты в круг: y → y"),
        ("lamda", "имелось в виду «lambda»"),
        ("2 m", "нет знака действия"),
        ("max(E,1,5)", "разделяйте аргументы"),
        ("log(E)", "ln или lg"),
        ("(E", "не закрыта скобка"),
        ("E < 1", "записано условие"),
        ('__import__("os")', "не удаётся прочитать"),
        ("E.real", "не удаётся прочитать"),
        ("(" * 99 + "E" + ")" * 99, "вложенность"),
        ("E+" * 3000 + "E", "длиннее"),
    ],
    ids=lambda text: text[:20],
)
def test_faults_name_the_formula(tmp_path, expression, said):
    message = refusal(tmp_path, with_formula(expression))
    assert said in message and "строка 19, поле «расчёты.a.формулы.y.выражение»" in message


def test_a_wrong_result_unit_is_refused(tmp_path):
    assert "размерность результата" in refusal(tmp_path, with_formula("т * l", "МПа"))


def test_formulas_in_any_order_and_a_long_chain(tmp_path):
    chain = "".join(f"    x{index}: x{index - 1} + 1\n" for index in range(3000, 0, -1))
    assert (
        calculate(tmp_path, f"a:\n  вид: свой\n  дано: {{x0: 0}}\n  формулы:\n{chain}").value("a/x3000")
        == 3000
    )


def test_a_check_cites_the_engineers_source(tmp_path):
    check = (
        "  проверки:\n    зазор:\n      условие: m >= l / 5\n      источник: СП "
        "38.13330.2018, п. 6.8, формула (43)\n"
    )
    result = calculate(tmp_path, GIVEN + check)
    assert [(own.holds, own.utilisation) for own in result.checks] == [(False, pytest.approx(400 / 300))]
    assert record(result, "a/зазор")["source"] == {
        "document": "СП 38.13330.2018",
        "clause": "6.8",
        "formula": "43",
        "reading": "user",
    }


def test_tables_in_one_and_two_directions(tmp_path):
    tables = "  таблицы:\n    k: {аргумент: m, точки: k.csv}\n    n: {аргумент: [l, E], точки: n.csv}\n"
    files = {"k.csv": "m, м;k, кПа\n0,2;10\n0,6;30\n", "n.csv": "l, м;E;n\n1;0;0\n1;10;10\n5;0;20\n5;10;50\n"}
    result = calculate(tmp_path, GIVEN + tables, files)
    assert (result.value("a/k"), result.value("a/n")) == (pytest.approx(15), pytest.approx(5 + (35 - 5) / 4))
    assert reportgen.verify(tmp_path).problems == {}
    assert "экстраполяция не выполняется" in refusal(
        tmp_path, GIVEN.replace("300 мм", "700 мм") + tables, files
    )


def test_rows_can_use_a_sum_over_themselves(tmp_path):
    rows = """  формулы:
    S: сумма(c)
    top: наибольшее(P)
  по_строкам:
    опоры:
      таблица: [{опора: А, c: 1 кН/м}, {опора: Б, c: 3 кН/м}]
      имя: опора
      столбцы: {c: жёсткость}
      формулы: {P: т * c / S}
      проверки: {сила: P <= 2 кН}
"""
    result = calculate(tmp_path, GIVEN + rows)
    assert [result.value(f"a/{name}") for name in ("опоры/А/P", "опоры/Б/P", "top")] == [1, 3, 3]
    assert {own.id: own.holds for own in result.checks} == {"a/опоры/А/сила": True, "a/опоры/Б/сила": False}


def test_own_text_has_live_values_tables_and_pictures(tmp_path):
    picture = io.BytesIO()
    Image.new("RGBA", (30, 20)).save(picture, "PNG")
    text = (
        "# Схема\n\nСила **{= a/E_a,h}**, <b>не тег</b>.\n\n![Вид](вид.png)\n\nТаблица: "
        "Итог\n\n|а|б|\n|-|-|\n|1|{== a/l}|\n"
    )
    result = calculate(
        tmp_path, "t:\n  вид: текст\n  текст: t.md\n" + GIVEN, {"t.md": text, "вид.png": picture.getvalue()}
    )
    heading, paragraph, figure, table = record(result, "t/text_before")["blocks"]
    assert heading["runs"] == [{"text": "Схема"}]
    assert paragraph["runs"][1:] == [{"text": "⟦#a/E_a,h⟧", "bold": True}, {"text": ", <b>не тег</b>."}]
    assert (figure["title"], figure["width"], table["title"], table["rows"][0][1]) == (
        "Вид",
        30,
        "Итог",
        [{"text": "⟦=a/l⟧"}],
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("а\n\n{= a/L}", "t.md, строка 3"),
        ("![x](../x.png)", "за пределы"),
        ("![x](http://localhost/x.png)", "за пределы"),
        ("![x](t.md)", "не рисунок"),
    ],
)
def test_faults_in_own_text(tmp_path, text, said):
    assert said in refusal(tmp_path, "t:\n  вид: текст\n  текст: t.md\n" + GIVEN, {"t.md": text})
