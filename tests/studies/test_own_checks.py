"""Own checks that pass for a wrong reason, and what is given and never checked."""

import html
import re

import pytest

import reportgen
from tests.support import calculate, record, refusal, write_project


def project(given, checks="", formulas="", more=""):
    sections = {"дано": given, "формулы": formulas, "проверки": checks}
    fields = "".join(f"  {key}: {{{text}}}\n" for key, text in sections.items() if text)
    return f"a:\n  вид: свой\n{fields}{more}"


def rows(table, fields, columns="σ: напряжение"):
    return f"  по_строкам:\n    связи: {{таблица: {table}, имя: имя, столбцы: {{{columns}}}, {fields}}}\n"


def note(folder, calculations, files=None):
    reportgen.build(write_project(folder / "in", calculations, files), folder / "out", formats=["html"])
    page = (folder / "out/note.html").read_text("utf-8").partition("</main>")[0].partition("<main")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", "", re.sub("</t[dh]>|</p>", " ", page))).split())


def omitted(result):
    return [f"{item.title} — {item.reason}" for item in result.omitted]


STRESSES = "[{имя: А, σ: 80 МПа}, {имя: Б, σ: -700 МПа}, {имя: В, σ: -10 МПа}]"


@pytest.mark.parametrize(
    ("given", "condition", "said", "is_omitted"),
    [
        ("σ: -300 МПа, R: 200 МПа", "σ <= R", "величина отрицательна", True),
        ("σ: -300 МПа, R: 200 МПа", "R >= σ", "величина отрицательна", True),
        ("σ: -300 МПа, R: 200 МПа", "σ/R < 1", "величина отрицательна", True),
        ("σ: -100 МПа, R: 200 МПа", "σ <= R", "величина отрицательна", False),
        ("σ: -300 МПа, R: -200 МПа", "σ <= R", "обе части отрицательны", False),
        ("σ: -300 МПа, R: -200 МПа", "R >= σ", "обе части отрицательны", False),
        ("σ: -100 МПа, τ: 150 МПа, R: 200 МПа", "σ + τ <= R", "«минус» у величины σ", False),
        ("σ: -300 МПа, τ: 50 МПа, R: 200 МПа", "max(σ; τ) <= R", "«минус» у величины σ", False),
        ("N: 5 кН, P: 1 кН, σ: 210 МПа", "σ + σ/(1 - N/P) <= σ", "разность в знаменателе", True),
    ],
)
def test_a_check_that_passes_by_a_sign_is_told(tmp_path, given, condition, said, is_omitted):
    result = calculate(tmp_path, project(given, f"c: '{condition}'"))
    [warning] = result.warnings
    assert said in warning
    assert result.holds and bool(result.omitted) == is_omitted


@pytest.mark.parametrize(
    ("given", "checks"),
    [
        ("σ: -100 МПа, R: 200 МПа", "c: модуль(σ) <= R"),
        ("σ: -100 МПа, R: 200 МПа", "c: σ >= -R"),
        ("σ: 100 МПа, R: 200 МПа", "c: σ >= -R, d: -σ <= R"),
        ("σ: -100 МПа, R: 200 МПа", "c: σ <= R, d: -σ <= R"),
        ("σ: -100 МПа, R: 200 МПа, S: -150 МПа", "c: σ <= R, d: σ >= S"),
        ("σ: -100 МПа", "c: σ <= 0"),
        ("σ: -10 МПа, τ: 150 МПа, R: 200 МПа", "c: σ + τ <= R"),
        ("t: -30 °C", "c: t <= 20 °C"),
        ("z: {значение: -13 м, пояснение: отметка дна}", "c: z <= -12 м"),
        ("σ: -300 МПа, R: 200 МПа", "c: {условие: σ <= R, обоснование: сжатие проверено отдельно}"),
        ("a: 3, b: 1", "c: модуль(1/(1 - a/b)) <= 1, d: 1/(1 - a/b)^2 <= 1, e: (2 - a)/(b - a) <= 1"),
        ("a: 3, b: 1", "c: если(a < b; 1/(1 - a/b); 1) <= 2"),
    ],
)
def test_a_sign_that_is_meant_is_quiet(tmp_path, given, checks):
    result = calculate(tmp_path, project(given, checks))
    assert (result.holds, result.warnings, result.omitted) == (True, [], [])


def test_a_negative_denominator_is_found_behind_a_name(tmp_path):
    result = calculate(tmp_path, project("N: 5 кН, P: 1 кН", "c: 2 + η <= 2", "d: 1 - N/P, η: 1/d"))
    assert ["для η разность в знаменателе" in warning for warning in result.warnings] == [True]


def test_the_worst_row_does_not_hide_a_negative_one(tmp_path):
    calculations = project("R: 200 МПа", more=rows(STRESSES, "проверки: {прочность: σ <= R}"))
    result = calculate(tmp_path, calculations)
    assert ["(строки «Б», «В»)" in warning for warning in result.warnings] == [True]
    assert set(record(result, "a/связи/*")["shown"]) == {"А", "Б"}
    conclusions = note(tmp_path, calculations).rpartition("Выводы")[2]
    assert "величина отрицательна" in conclusions and "Все они выполняются" not in conclusions


def test_the_largest_over_rows_does_not_hide_a_negative_one(tmp_path):
    text = project("R: 200 МПа", "c: S <= R", "S: наибольшее(σ)", rows(STRESSES, "название: Связи"))
    assert ["«минус» у величины σ" in warning for warning in calculate(tmp_path, text).warnings] == [True]


@pytest.mark.parametrize(
    ("formulas", "condition", "said"),
    [
        ("", "σ <= σ", "сама с собой"),
        ("", "2*σ <= 2*σ", "сама с собой"),
        ("S: σ", "σ <= S", "сама с собой"),
        ("S: min(σ; R)", "S <= R", "сама с собой"),
        ("", "max(σ; R) >= σ", "сама с собой"),
        ("", "1 кН <= 2 кН", "только числа"),
    ],
)
def test_a_check_that_cannot_fail(tmp_path, formulas, condition, said):
    result = calculate(tmp_path, project("σ: 300 МПа, R: 200 МПа", f"c: '{condition}'", formulas))
    assert [said in warning for warning in result.warnings] == [True]


@pytest.mark.parametrize(("table", "columns"), [(STRESSES, "σ: напряжение"), ("[{имя: А}]", "")])
def test_a_check_in_rows_that_reads_no_row(tmp_path, table, columns):
    more = rows(table, "проверки: {c: S <= R}", columns)
    result = calculate(tmp_path, project("S: 100 МПа, R: 200 МПа", more=more))
    assert any("её строки не проверяются" in warning for warning in result.warnings)
    assert result.checks and any("условие «c»" in line for line in omitted(result))


@pytest.mark.parametrize("empty", ["", "{}"])
def test_an_empty_list_of_checks_is_an_omission(tmp_path, empty):
    result = calculate(tmp_path, project("x: 1", formulas="y: 2*x", more=f"  проверки: {empty}\n"))
    assert omitted(result) == ["условия расчёта — поле «проверки» пусто"]


BEAM = "q: 10 кН/м, l: 4 м, M_u: 25 кН·м"
LOOKUP = "  таблицы:\n    φ: {аргумент: l, точки: [{l: 1 м, φ: 1}, {l: 5 м, φ: 0.5}]}\n"


@pytest.mark.parametrize(
    ("given", "formulas", "more", "name"),
    [
        (", P: 50 кН", "", "", "P"),
        ("", "", rows(STRESSES, "название: Связи"), "σ"),
        ("", "", LOOKUP, "φ"),
        (", N: 1 кН, P: 2 кН", ", η: 1/(1 - N/P)", "", "η"),
        ("", ", M_2: 2*M", "", "M_2"),
        ("", ", M_u2: M_u/2", "", "M_u2"),
    ],
)
def test_what_nothing_uses_is_told(tmp_path, given, formulas, more, name):
    result = calculate(tmp_path, project(BEAM + given, "c: M <= M_u", "M: q*l^2/8" + formulas, more))
    [line] = omitted(result)
    assert f"«{name}»" in line and "не используется" in line


@pytest.mark.parametrize("formulas", ["Q: q*l/2", "k: M/M_u", "M_2: M/2", "M_u2: 2*M_u"])
def test_a_final_result_is_quiet(tmp_path, formulas):
    result = calculate(tmp_path, project(BEAM, "c: M <= M_u", "M: q*l^2/8, " + formulas))
    assert (result.warnings, result.omitted) == ([], [])


def test_an_input_that_is_linked_to_or_explained_is_not_unused(tmp_path):
    common = project("x: 1, y: {значение: 2, обоснование: для справки}")
    assert len(calculate(tmp_path, common).omitted) == 1
    assert calculate(tmp_path, common + "b: {вид: свой, дано: {x: = a/x}, формулы: {z: 2*x}}").omitted == []


@pytest.mark.parametrize(("first", "second"), [("M", "М"), ("A_p", "А_р"), ("\u03bc", "\u00b5")])
def test_names_that_look_alike(tmp_path, first, second):
    result = calculate(tmp_path, project(f"{first}: 1, {second}: 2", f"c: {first} <= {second}"))
    assert ["другого алфавита" in warning for warning in result.warnings] == [True]


def test_a_quantity_named_like_a_function(tmp_path):
    result = calculate(tmp_path, project("Sh: 0.2, x: 1", formulas="y: Sh(x + 1)"))
    assert ["прочитано как функция" in warning for warning in result.warnings] == [True]


def test_a_name_with_a_comma_among_arguments(tmp_path):
    result = calculate(tmp_path, project("E_a: 9, h: 8, 'E_a,h': 1", formulas="y: 'max(E_a,h,2)'"))
    assert ["разделяйте аргументы" in warning for warning in result.warnings] == [True]


@pytest.mark.parametrize(("sign", "holds"), [("<", False), ("<=", True)])
def test_a_tie_prints_without_binary_noise(tmp_path, sign, holds):
    check = record(calculate(tmp_path, project("x: 1.1 м, y: 2.2 м, z: 3.3 м", f"c: x + y {sign} z")), "a/c")
    printed = [check[key] for key in ("printed_demand", "printed_limit", "printed")]
    assert (printed, check["value"], check["holds"]) == (["3,3", "3,3", "1"], 1, holds)


GRID = {"g.csv": "x;y;g\n0;0;1\n0;2;3\n4;0;5\n4;2;7\n"}
BY_GRID = "  таблицы: {g: {аргумент: [x, y], точки: g.csv}}\n"


def test_the_sentences_about_an_untitled_look_up_name_it(tmp_path):
    text = note(tmp_path, project("x: 1, y: 1", more=BY_GRID), GRID)
    assert "Величина g в ближайшей меньшей строке таблицы определяется" in text
    assert "Величина g определяется по заданной таблице" in text
    assert " g = 3." in text.rpartition("Выводы")[2]
    assert "определяется величина g;" in refusal(tmp_path, project("x: 5, y: 1", more=BY_GRID), GRID)


def test_a_name_that_interpolation_needs_is_refused(tmp_path):
    assert "«g_below»" in refusal(tmp_path, project("x: 1, y: 1, g_below: 1", more=BY_GRID), GRID)


@pytest.mark.parametrize("count", [100, 700])
def test_the_inputs_of_a_failing_row_are_printed_however_long_the_table(tmp_path, count):
    lines = "".join(f"С{index};10\n" for index in range(1, count - 1))
    files = {"t.csv": f"имя;σ, МПа\n{lines}Худшая;177\nПоследняя;163\n"}
    more = rows("t.csv", "формулы: {S: 2*σ}, проверки: {c: S <= R}")
    text = note(tmp_path, project("R: 200 МПа", more=more), files)
    assert text.count("Последняя 163") == 1
    assert text.count("Худшая 177") == 1
