"""Functions, roots, integrals, extremes and plots."""

import json
import math

import pytest
from pytest import approx

import reportgen
from reportgen.core import numerics
from reportgen.review.verify import audit_log
from tests.studies.own_sheets import formula, note, refused, sheet, worked
from tests.support import record, write_project

FUNCTIONS = """
функции:
  M(x): q * x * (l - x) / 2
  f(a; b): a^2 + n * b
  step(x): если(x < 1 м; 2; 5)
таблицы:
  k: {аргумент: z, точки: [{z: 0 м, k: 1}, {z: 1 м, k: 3}, {z: 2 м, k: 2}]}
"""
TABLE_USED = "проверки: {c: k(l) <= 9}"


@pytest.mark.parametrize(
    ("expression", "unit", "expected"),
    [
        ("M(500 мм)", "кН·м", 3.75),
        ("f(f(1; 2); -1)", "", 46),
        ("step(l) + step(l / 4)", "", 7),
        ("k(l / 4) * k(150 см)", "", 5),
        ("если(l > 5 м; k(3 * l); k(l))", "", 2),
        ('если(сталь = "C245"; 0; l) * n + l', "м", 2),
        ("решить(x^2 = 2; x; 0; 5)", "", math.sqrt(2)),
        ("решить(1 / x = 4; x; 0; 5)", "", 0.25),
        ("решить(y^2 = l * 8 м; y; 0; 10 м)", "м", 4),
        ("решить((x - 1,2345)^2 = 0; x; 0; 5)", "", 1.2345),
        ("решить(x = 5; x; 0; 5)", "", 5),
        ("решить(tg(β) = 1; β; 0°; 80°)", "°", 45),
        ("решить(k(z) = 1,5; z; 0 м; l)", "м", 0.25),
        ("решить(интеграл(k(z); z; 0; h) = 2 м * (1 + 1e-13); h; 0,3 м; l)", "м", 1),
        ("решить(max(x; 3 * x - 2) / 7 + 1e3 = 1 / 7 + 1e3; x; 0; 1,7)", "", 1),
        ("2 * решить(M(x) = 3,75 кН·м; x; 0 мм; 1000 мм)", "м", 1),
        ("решить(интеграл(q * z; z; 0; h) = 20 кН·м; h; 0; 9 м)", "м", 2),
        ("интеграл(M(x); x; 0; l)", "кН·м²", 10 * 8 / 12),
        ("интеграл(M(x); x; 2000 мм; 0)", "кН·м²", -10 * 8 / 12),
        ("интеграл(q; x; l; l)", "кН", 0),
        ("интеграл(sin(β); β; 0°; 180°)", "", 2),
        ("интеграл(1 / корень(x); x; 0; 4)", "", 4),
        ("интеграл(exp(-x); x; 0; 1e9)", "", 1),
        ("интеграл(exp(-x^2); x; -1e7; 3e7)", "", math.sqrt(math.pi)),
        ("интеграл(k(z); z; 0; l)", "м", 4.5),
        ("интеграл(если(1,2341 м < x < 1,2342 м; q; 0); x; 0; l)", "кН", 0.001),
        ("интеграл(интеграл(x * z; z; 0; x); x; 0; 2)", "", 2),
        ("максимум(M(x); x; 0; l)", "кН·м", 5),
        ("минимум(M(x); x; 0,5 м; l)", "кН·м", 0),
        ("максимум(если(1,2341 < x < 1,2342; 7; x); x; 0; 2)", "", 7),
        ("максимум(k(z); z; 0; l)", "", 3),
        ("максимум(sin(x * 1 рад) * x; x; 0; 9)", "", 7.916727371587782),
        ("где_максимум(M(x); x; 0; l)", "м", 1),
        ("где_минимум(модуль(x - 0,777); x; 0; 1)", "", 0.777),
    ],
)
def test_values(tmp_path, expression, unit, expected):
    result = worked(tmp_path, formula(expression, more=FUNCTIONS + TABLE_USED))
    assert result.value("a/y", unit) == approx(expected, rel=1e-7, abs=1e-12)
    assert "⟦" not in note(result)


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("решить(x^2 = -1; x; 0; 5)", "от 0 до 5 у уравнения нет корня"),
        (
            "решить(M(x) = 3,75 кН·м; x; 0; l)",
            "несколько корней, сузьте отрезок до нужного: x = 0,5 м; 1,5 м",
        ),
        ("решить((x - 1,2341) * (x - 1,2342) = 0; x; 0; 5)", "несколько корней"),
        ("решить(x - x = 0; x; 0; 5)", "несколько корней"),
        ("решить(tg(β) = 0; β; 10°; 170°)", "β = 90"),
        ("решить(1 / (x^2 - 2) = 0; x; 0; 5)", "x = 1,414"),
        ("решить(step(x) = 3; x; 0; l)", "разрыв или полюс при x = 1"),
        ("решить(корень(x) = 1; x; -1; 4)", "корень из отрицательного числа"),
        ("решить(x = 1; x; 5; 0)", "начало отрезка"),
        ("решить(x - 1; x; 0; 5)", "уравнение с одним знаком «=»"),
        ("решить(l = 1 м; x; 0; 5)", "нет переменной «x»"),
        ("решить(x = l; x; 1; 5 м)", "не совпадают размерности"),
        ("решить(k(z) = 9; z; 0; 3 м)", "вне пределов таблицы"),
        ("интеграл(1 / x; x; -1; 1)", "расходится"),
        ("интеграл(1 / (x^2 - 2)^2; x; 0; 2)", "x = 1,414"),
        ("максимум(1 / (x^2 - 2); x; 0; 2)", "x = 1,414"),
        ("минимум(ln(модуль(x^2 - 2)); x; 0; 2)", "x = 1,414"),
        ("максимум(l; n)", "max(a; b)"),
        ("M(n)", "в функции «M»: не совпадают размерности"),
        ("M(l; l)", "нужно: M(x)"),
        ("M", "укажите аргументы"),
        ("k(q)", "аргумент «z» таблицы «k»"),
        ("сталь * 2", "текст, а не число"),
        ("накопленное(l)", "только в формулах раздела «по_строкам»"),
        ("f(f(f(f(f(f(f(f(f(f(f(f(1;1);1);1);1);1);1);1);1);1);1);1);1)", "слишком велико"),
        ("интеграл(интеграл(интеграл(интеграл(1;a;0;1);b;0;1);c;0;1);d;0;1)", "не больше 3"),
    ],
)
def test_refusals(tmp_path, expression, message):
    assert message in refused(tmp_path, formula(expression, more=FUNCTIONS + TABLE_USED))


@pytest.mark.parametrize(
    ("functions", "message"),
    [
        ("f(x): f(x - 1)", "вызывает сама себя: f → f"),
        ("f(x): g(x), g(x): f(x)", "вызывает сама себя"),
        ("f(x): x, g(x): x * w", "«w» не определена"),
        ("f(x): x, sin(x): x", "занято встроенной"),
        ("f(x; x): x", "разными аргументами"),
        ("f(x): {выражение: x, единица: м}", "размерност"),
    ],
)
def test_bad_functions(tmp_path, functions, message):
    assert message in refused(tmp_path, formula("f(2)", more=f"функции: {{{functions}}}"))


def test_the_work_is_bounded(tmp_path, monkeypatch):
    monkeypatch.setattr(numerics, "PROBLEM_WORK", 50_000)
    assert "млн действий" in refused(tmp_path, formula("решить(максимум(sin(z*x*1 рад);z;0;1) = 0,5;x;0;1)"))


def test_an_empirical_formula_calls_no_function(tmp_path):
    body = formula("M(l)", more=FUNCTIONS + TABLE_USED, единицы={"l": "мм"}, единица="1")
    assert "в эмпирической формуле нельзя" in refused(tmp_path, body)


def test_the_traps_of_units_reach_into_functions_and_integrals(tmp_path):
    for expression in ("g(α)", "интеграл(sin(β * π / 180); β; 0; α)"):
        assert "второй раз" in refused(tmp_path, formula(expression, more="функции: {g(β): sin(β*π/180)}"))


def test_the_note_shows_the_equation_the_root_and_its_proof(tmp_path):
    text = note(worked(tmp_path, formula("решить(M(x) = 2 кН·м; x; 0; 1 м)", more=FUNCTIONS + TABLE_USED)))
    assert "M(x) = q·x·(l − x)/2." in text
    assert "M(y) = 2 кН·м." in text
    assert "единственный корень: y = 0,225 м." in text  # 1 − √0,6
    assert "10·0,225·(2 − 0,225)/2 − 2 = 0,00 кН·м" in text or "0,2254)/2 − 2 = 0,000 кН·м" in text


def test_a_sum_over_rows_inside_an_equation(tmp_path):
    rows = (
        "по_строкам: {r: {таблица: [{и: a, c: 1, z: 1}, {и: b, c: 3, z: 5}], имя: и, столбцы: {c: c, z: z}}}"
    )
    result = worked(tmp_path, formula("решить(сумма(c * (x - z)) = 0; x; 0; 9)", more=rows))
    assert result.value("a/y") == approx(4)
    assert "Σ" in note(result)


def test_the_audit_solves_again_and_diff_blames_the_function(tmp_path):
    body = formula("интеграл(g(x); x; 0; l)", "l: 2 м", "функции: {g(x): 3 * x}")
    log = worked(tmp_path / "old", body)._log
    log.value("a/y").update(value=7.0, printed="7")
    assert "численное решение даёт 6" in audit_log(log).problems["a/y"][0]
    write_project(tmp_path / "new", sheet(body.replace("3 * x", "4 * x")))
    changes = {change.id: change for change in reportgen.diff(tmp_path / "old", tmp_path / "new").changes}
    assert (changes["a/y"].reason, changes["a/y"].new) == ("formula", approx(8))
    assert "функция g: g(x) = 3·x → g(x) = 4·x" in reportgen.diff(
        tmp_path / "old", tmp_path / "new"
    ).to_text().replace("\u00a0", " ")


def plot(**fields):
    described = {"название": "Эпюра", "аргумент": "x", "от": "0", "до": "l", **fields}
    return formula(
        "l", more=f"{FUNCTIONS}{TABLE_USED}\nграфики: {{g: {json.dumps(described, ensure_ascii=False)}}}"
    )


def test_a_plot_holds_its_function_with_jumps_and_extremes(tmp_path):
    result = worked(tmp_path, plot(функции=["M(x)", "-M(x) / 2", "step(x)"], единица="Н·м"))
    moments, steps = record(result, "a/график g")["panels"]
    curve = moments["items"][0]
    assert curve["y"] == approx([5000 * x * (2 - x) for x in curve["x"]], abs=0.1)
    assert [item["at"] for item in moments["items"] if item["shape"] == "extreme"] == [[1, 5000], [1, -2500]]
    jump = steps["items"][0]
    assert {y for x, y in zip(jump["x"], jump["y"], strict=True) if x == 1} == {2, 5}


def test_a_diagram_along_the_depth_has_its_argument_downwards(tmp_path):
    (panel,) = record(worked(tmp_path, plot(функции="M(x)", вид="эпюра по глубине")), "a/график g")["panels"]
    assert (panel["y_down"], panel["y_label"], panel["items"][1]["at"]) == (True, "⟦x⟧, м", [5, 1])


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"функции": "1 / (x - 0,77 м)"}, "x = 0,77 м"),
        ({"функции": "M(x)", "единица": "м"}, "не подходит"),
        ({"функции": "M(x)", "от": "3 м"}, "начало отрезка"),
        ({"функции": "M(z)"}, "«z» не определена"),
    ],
)
def test_bad_plots(tmp_path, fields, message):
    assert message in refused(tmp_path, plot(**fields))


def test_explain_gives_calls_as_they_were_typed(tmp_path):
    worked(tmp_path, formula("решить(M(x) = 2 кН·м; x; 0; 1 м)", more=FUNCTIONS + TABLE_USED))
    assert "по выражению решить(M(x) = 2 кН·м, x, 0, 1 м)" in reportgen.explain(tmp_path, "a/y")


def test_an_input_is_not_used_by_a_function_that_nothing_calls(tmp_path):
    result = worked(tmp_path, formula("l", "l: 2 м, k: 3", "функции: {g(x): k * x}"))
    assert [omitted.reason for omitted in result.omitted] == ["функция задана, но нигде не вызывается"]
