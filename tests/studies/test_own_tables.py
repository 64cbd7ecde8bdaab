"""Look-up tables, catalogues and rows."""

import random

import pytest
from pytest import approx

import reportgen
from reportgen.core import numerics
from tests.studies.own_sheets import formula, note, refused, shown, verdicts, worked
from tests.support import record


def table(cells, steps=""):
    points = ", ".join(
        f'{{t: "{cell}", k: {10 * number}}}' for number, cell in enumerate(cells.split("|"), 1)
    )
    return f"таблицы: {{k: {{аргумент: t, точки: [{points}]{steps}}}}}"


BANDS, OPEN = "от 2 до 10 мм|св. 10 до 20 мм|св. 20 мм", "до 5 мм|10 мм|35 мм и более"


@pytest.mark.parametrize(
    ("lookup", "values"),
    [
        (table(BANDS), {1.9: None, 2: 10, 10: 10, 10.01: 20, 20: 20, 900: 30}),
        (table("св. 2 до 10 мм|св. 10 до 20 мм"), {2: None, 2.1: 10, 20.1: None}),
        (table(OPEN), {-1: 10, 7.5: 15, 35: 30, 99: 30}),
        (table("5 мм|≥ 10 мм"), {4: None, 11: 20}),
        (table("5 мм|10 мм|20 мм", ", ступени: вверх"), {4: None, 5: 10, 5.1: 20, 20.1: None}),
        (table("5 мм|10 мм|20 мм и более", ", ступени: {t: вниз}"), {9.9: 10, 10: 20, 50: 30}),
    ],
)
def test_steps_and_ends_by_a_call_and_inside_an_interval(tmp_path, lookup, values):
    for t, expected in values.items():
        for expression in ("k(d)", "максимум(k(x); x; d; d)"):
            body = formula(expression, f"d: {t / 10:.4f} см", lookup)
            if expected is None:
                assert "вне пределов таблицы" in refused(tmp_path, body)
            else:
                assert worked(tmp_path, body).value("a/y") == approx(expected)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("до 5 мм|св. 6 до 10 мм", "там, где кончается предыдущий"),
        ("5 мм и более|10 мм", "только с краю"),
        ("5 мм|св. 5 мм", "интервалы смешаны"),
        ("5 мм|около 7 мм", "это текст, например «около 7 мм»"),
    ],
)
def test_bad_cells(tmp_path, cells, message):
    assert message in refused(tmp_path, formula("k(d)", "d: 5 мм", table(cells)))


def test_the_note_shows_the_band_and_the_side_of_its_bound(tmp_path):
    text = note(worked(tmp_path, formula("k(d)", 'd: "10,004 мм"', table(BANDS))))
    assert "для d = 10,004 мм принята ступень «св. 10 до 20 мм»" in text
    assert "\nсв. 20 мм | 30\n" in text


MATRIX = {"m.csv": "z, м;0,2;0,4;0,6 и более\n3;48;25;10\n5;56;29;—\n"}
BY_MATRIX = "таблицы: {f: {аргумент: [z, I], матрица: m.csv, единица: кПа}}"


def test_a_matrix_is_interpolated_both_ways_but_not_over_a_dash(tmp_path):
    result = worked(tmp_path, formula("f(3,5 м; 0,3) + f(3 м; 2)", "", BY_MATRIX), MATRIX)
    assert result.value("a/y", "кПа") == approx(0.75 * 36.5 + 0.25 * 42.5 + 10)
    assert "\n5 | 56 | 29 | —\n" in note(result)
    assert "нет значения" in refused(tmp_path, formula("f(4 м; 0,5)", "", BY_MATRIX), MATRIX)


def test_a_text_that_the_table_lacks_is_refused(tmp_path):
    grades = "таблицы: {R: {аргумент: s, точки: [{s: С245, R: 240}, {s: 09Г2С, R: 315}]}}"
    assert worked(tmp_path, formula("R", "s: {текст: 09г2с}", grades)).value("a/y") == 315
    assert "нет значения «С255»" in refused(tmp_path, formula("R(s)", "s: С255", grades))


CATALOGUE = {"c.csv": "профиль;W, см³;λ\n10Б;100;200\n20Б;200;50\n30Б;300;40\n"}


def catalogue(how, moment=45, more=""):
    return (
        f"дано: {{M: {moment} кН·м, марка: {{текст: 30Б}}}}\nпроверки: {{c: M / W <= 240 МПа * φ}}\n"
        "таблицы: {φ: {аргумент: λ, точки: [{λ: 0, φ: 1}, {λ: 100, φ: 1}]}}\n"
        f"каталоги: {{д: {{таблица: c.csv, имя: профиль, столбцы: {{W: W, λ: λ}}, {how}}}}}\n{more}"
    )


@pytest.mark.parametrize(
    ("how", "moment", "chosen", "holds"),
    [
        ("строка: 20Б", 49, "20Б", False),
        ("строка: марка", 49, "30Б", True),
        ("подбор: да", 48, "20Б", True),
        ("подбор: да", 49, "30Б", True),
        ("подбор: да", 73, "30Б", False),
    ],
)
def test_the_row_of_a_catalogue(tmp_path, how, moment, chosen, holds):
    result = worked(tmp_path, catalogue(how, moment), CATALOGUE)
    assert (shown(result, "д"), result.holds) == (chosen, holds)
    assert bool(result.warnings) == (how == "подбор: да" and not holds)


def test_the_note_says_why_each_row_was_rejected(tmp_path):
    text = note(worked(tmp_path, catalogue("подбор: да", 60), CATALOGUE))
    assert "\n20Б | 200 | 50 | c | 1,25\n" in text
    assert "10Б | 100 | 200 | расчёт невозможен" in text


def test_diff_traces_another_choice_to_the_load(tmp_path):
    for name, moment in (("old", 40), ("new", 60)):
        worked(tmp_path / name, catalogue("подбор: да", moment), CATALOGUE)
    comparison = reportgen.diff(tmp_path / "old", tmp_path / "new", tmp_path / "out", formats=["html"])
    changes = {change.id: (change.reason, change.causes) for change in comparison.changes}
    assert changes["a/д"] == changes["a/W"] == ("result", ("a/M",))
    assert "см. выше" in reportgen.explain(tmp_path / "new", "a/c")


def test_bad_choices(tmp_path):
    assert "нет строки «25Б»" in refused(tmp_path, catalogue("строка: 25Б"), CATALOGUE)
    unchecked = catalogue("подбор: да").replace("M / W <= 240 МПа * φ", "M <= 99 кН·м")
    assert "подбирать не по чему" in refused(tmp_path, unchecked, CATALOGUE)


def test_each_row_takes_its_own_line_of_a_catalogue(tmp_path):
    body = """
    по_строкам:
      r:
        таблица: [{и: а, п: 30Б}, {и: б, п: 10Б}]
        имя: и
        столбцы: {п: {текст: да}}
        каталоги: {д: {таблица: c.csv, имя: профиль, столбцы: {W: W, λ: λ}, строка: п}}
        проверки: {c: W >= λ * 1 см³}
    """
    assert verdicts(worked(tmp_path, body, CATALOGUE)) == {"r/а/c": True, "r/б/c": False}


BEAMS = """
по_строкам:
  r:
    таблица: [{и: а, M: 40 кН·м, k: 1}, {и: б, M: 20 кН·м, k: 4},
      {и: в, M: 60 кН·м, k: 1}, {и: г, M: 99 кН·м, k: 1}]
    имя: и
    столбцы: {M: M, k: k}
    каталоги: {д: {таблица: c.csv, имя: профиль, столбцы: {W: W, λ: λ}, подбор: да}}
    формулы: {φ: корень(k - λ / 100) / корень(k - λ / 100)}
    проверки: {c: M / W <= 240 МПа * φ}
"""


def test_each_row_selects_for_itself(tmp_path):
    result = worked(tmp_path, BEAMS, CATALOGUE)
    assert [shown(result, f"r/{row}/д") for row in "абвг"] == ["20Б", "10Б", "30Б", "30Б"]
    assert [name for name, holds in verdicts(result).items() if not holds] == ["r/г/c"]
    assert "«г»" in result.warnings[0]
    assert "\nв | 30Б | 20Б | c | 1,25\n" in note(result)
    chained = BEAMS.replace("M / W", "M / накопленное(W)")
    assert "от выбора в других строках" in refused(tmp_path, chained, CATALOGUE)


def layers(formulas, more=""):
    return f"""
    по_строкам:
      r:
        таблица: [{{и: в, г: песок, h: 1 м}}, {{и: б, г: глина, h: 2 м}}, {{и: а, г: песок, h: 4 м}}]
        имя: и
        столбцы: {{г: грунт, h: мощность}}
        формулы: {{{formulas}}}
    {more}
    """


@pytest.mark.parametrize(
    ("formulas", "expected"),
    [
        ("y: накопленное(h)", [1, 3, 7]),
        ("y: 2 * накопленное(h) - h", [1, 4, 10]),
        ("y: если(г = «песок»; накопленное(h); 0)", [1, 0, 7]),
        ("y: накопленное(если(г = «песок»; h; 0))", [1, 1, 5]),
        ("y: предыдущее(h; 0)", [0, 1, 2]),
        ("y: предыдущее(y; 50 см) + h", [1.5, 3.5, 7.5]),
        ("y: предыдущее(низ; 10 м), низ: y - h", [10, 9, 7]),
        ("y: решить(x^2 = h * накопленное(h); x; 0; 9 м)", [1, 6**0.5, 28**0.5]),
    ],
)
def test_rows_go_on_from_the_row_above(tmp_path, formulas, expected):
    result = worked(tmp_path, layers(formulas))
    assert [result.value(f"a/r/{row}/y", "м") for row in "вба"] == approx(expected)
    assert "⟦" not in note(result, "full")


def test_a_sum_may_choose_by_a_text_and_stand_in_a_check(tmp_path):
    more = "формулы: {s: сумма(если(г = «песок»; y; 0))}\n    проверки: {c: наибольшее(y) <= s / 2}"
    result = worked(tmp_path, layers("y: 2 * h", more))
    assert (result.value("a/s"), verdicts(result)) == (10, {"c": False})


@pytest.mark.parametrize(
    ("formulas", "message"),
    [
        ("y: предыдущее(y; 0) + h", "размерности"),
        ("y: предыдущее(z; 0), z: h + y * 1 м", "укажите единицу"),
        ("y: предыдущее(2 * h; 0 м)", "имя величины"),
        ("y: предыдущее(г; 0)", "не число"),
        ("y: z, z: y + предыдущее(z; 0)", "замкнуты в круг"),
    ],
)
def test_bad_rows(tmp_path, formulas, message):
    assert message in refused(tmp_path, layers(formulas))


def span(bounds):
    rows = f"диапазон: {{величина: x, {bounds}}}, проверки: {{c: x <= 2 м}}"
    return f"дано: {{l: 1 м}}\nпо_строкам: {{r: {{{rows}}}}}"


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        ("от: 0, до: l, шаг: 40 см", [0, 0.4, 0.8, 1]),
        ("от: 0.7 м, до: l, шаг: 0.1 м", [0.7, 0.8, 0.9, 1]),
        ("от: l, до: 0, шаг: -l / 2", [1, 0.5, 0]),
        ("от: l, до: 2 * l, частей: 2", [1, 1.5, 2]),
    ],
)
def test_a_range_reaches_its_end(tmp_path, bounds, expected):
    result = worked(tmp_path, span(bounds))
    assert [result.value(f"a/r/{row}/x", "м") for row in record(result, "a/r/*")["rows"]] == approx(expected)
    assert result.warnings == []


@pytest.mark.parametrize(
    ("bounds", "message"),
    [
        ("шаг: 0 м", "не дойти"),
        ("шаг: -l", "не дойти"),
        ("шаг: 1e-9 м", "больше 10000"),
        ("частей: 2.5", "целым"),
    ],
)
def test_bad_ranges(tmp_path, bounds, message):
    assert message in refused(tmp_path, span(f"от: 0, до: l, {bounds}"))


PILES = """
по_строкам:
  r: {таблица: n.csv, имя: [свая, сочетание], столбцы: {N: N},
      формулы: {S: накопленное(N)}, проверки: {c: N <= 990 кН}}
"""


def test_two_keys_give_the_worst_case_of_each_pile(tmp_path):
    draw = random.Random(1)
    forces = {(f"С{pile}", f"К{case}"): draw.randrange(100, 1000) for case in range(12) for pile in range(40)}
    lines = "".join(f"{pile};{case};{force}\n" for (pile, case), force in forces.items())
    result = worked(tmp_path, PILES, {"n.csv": "свая;сочетание;N, кН\n" + lines})
    text = note(result)
    for pile in {pile for pile, _ in forces}:
        own = {case: force for (name, case), force in forces.items() if name == pile}
        worst = max(own, key=own.get)
        assert f"\n{pile} | {worst} | {own[worst]} | " in text
        assert result.value(f"a/r/{pile}, К11/S") == sum(own.values())
    assert result.holds == (max(forces.values()) <= 990)


def test_a_pair_of_keys_may_not_repeat(tmp_path):
    files = {"n.csv": "свая;сочетание;N, кН\nС1;К1;1\nС1;К1;2\n"}
    assert "строка 3, поле «свая»: строка «С1, К1» встречается дважды" in refused(tmp_path, PILES, files)


def test_generated_rows_and_trials_share_the_limit_of_work(tmp_path, monkeypatch):
    monkeypatch.setattr(numerics, "CALCULATION_WORK", 3000)
    assert "млн действий" in refused(tmp_path, span("от: 0, до: l, частей: 10"))
    assert "млн действий" in refused(tmp_path, catalogue("подбор: да"), CATALOGUE)


def test_the_corner_and_the_units_of_a_matrix(tmp_path):
    files = {"m.csv": "z \\ I;1 м;3 м\n5;10;12\n10;20;22\n"}
    assert worked(tmp_path, formula("f", "z: 7, I: 200 см", BY_MATRIX), files).value("a/y", "кПа") == approx(
        15
    )
    assert "укажите единицу: «0,2 м»" in refused(tmp_path, formula("f", "z: 4 м, I: 1 м", BY_MATRIX), MATRIX)


def test_a_fine_step_of_a_range_is_seen_in_its_values(tmp_path):
    assert shown(worked(tmp_path, span("от: 1.5 м, до: 1.501 м, шаг: 0.5 мм")), "r/2/x") == "1,5005 м"


def test_a_formula_may_choose_a_text(tmp_path):
    formulas = "вид: если(h > 3 м; «толстый»; г = «глина»; г; «тонкий»), y: если(вид = «тонкий»; 1; 2)"
    result = worked(tmp_path, layers(formulas))
    assert [shown(result, f"r/{row}/вид") for row in "вба"] == ["тонкий", "глина", "толстый"]
    assert "Так как h = 4 м > 3 м, вид толстый" in note(result).replace(" —", "")
    assert "\nв | тонкий | 1\n" in note(result)
    assert "отдельной формулой" in refused(tmp_path, layers("y: 2 * если(h > 1 м; «а»; «б»)"))
