"""The digits and the unit that a result is printed with, and checks of several shapes."""

import pytest
from pytest import approx

from tests.studies.own_sheets import formula, note, refused, shown, verdicts, worked
from tests.support import calculate

LEVELS = 'z: "152,345 м", h: "3,217 м", X: "6543210,55 м", t: 12 мм, k: "2,5"'


@pytest.mark.parametrize(
    ("expression", "fields", "expected"),
    [
        ("z + h", {}, "155,562 м"),
        ("X + h", {}, "6543213,767 м"),
        ("z - t", {}, "152,333 м"),
        ("max(z; h) + 0,0004 м", {}, "152,3454 м"),
        ("если(k > 1; z - h; z)", {}, "149,128 м"),
        ("z * k", {}, "381 м"),
        ("z * k", {"знаков": 2}, "380,86 м"),
        ("h / 2", {"знаков": 0}, "2 м"),
        ("t", {"знаков": 2}, "12,00 мм"),
        ("округл(k)", {}, "3"),
        ("округл(-k)", {}, "−3"),
        ("округл(z; 2)", {}, "152,35 м"),
        ("округл(z; -1)", {}, "150 м"),
        ("округл(h; 0)", {"единица": "см"}, "322 см"),
        ("округл(k / 3; 0,25)", {}, "0,75"),
        ("вверх(h; t)", {"единица": "мм"}, "3228 мм"),
        ("вниз(z; 10 см)", {}, "152,3 м"),
        ("округл(26°40′)", {}, "27°"),
    ],
)
def test_digits(tmp_path, expression, fields, expected):
    assert shown(worked(tmp_path, formula(expression, LEVELS, **fields))) == expected


@pytest.mark.parametrize(
    ("expression", "fields", "message"),
    [
        ("z", {"знаков": "1,5"}, "целое число от 0 до 12"),
        ("округл(t; 50)", {}, "у шага округления укажите единицу"),
        ("округл(z; 0,5)", {}, "размерности"),
        ("вверх(z; -1 м)", {}, "положительное"),
        ("вверх(z)", {}, "безразмерным"),
    ],
)
def test_bad_digits(tmp_path, expression, fields, message):
    assert message in refused(tmp_path, formula(expression, LEVELS, **fields))


def test_decimals_reach_links_texts_and_columns(tmp_path):
    result = calculate(
        tmp_path,
        f"""
        a: {{вид: свой, дано: {{{LEVELS}}}, формулы: {{y: z + h}}, текст_после: "Отметка {{= y}}."}}
        b:
          вид: свой
          дано: {{y: = a/y, c: {{значение: "1,23456", знаков: 2}}}}
          по_строкам:
            r:
              таблица: [{{и: 1, d: 1 м}}, {{и: 2, d: 2 м}}]
              имя: и
              столбцы: {{d: d}}
              формулы: {{u: y + d, v: {{выражение: c * d, знаков: 4}}}}
        """,
    )
    text = note(result)
    assert all(piece in text for piece in ("Отметка 155,562 м.", "157,562", "2,4691", "c | 1,23"))


OPERANDS = (
    "γ: 18 кН/м³, H: 5 м, M: 40 кН·м/м, A_s: 11 см²/м, R: 350 МПа, W: 500 см³/м, N: 100 кН, A: 20 см², "
    'p: 2 тс/м², b: 30 см, ρ: 1025 кг/м³, g: "9,81 м/с²", α: "0,000012 1/°C", T: 293 К, t: 20 °C, '
    'λ: "0,04 Вт/(м·К)", ΔT: 10 К, n: 1500 об/мин, f: 2 Гц, φ: 26°30′, n_ш: "0,025 с/м^(1/3)", V: 2 м/с'
)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("γ * H / 3", "30 кПа"),
        ("ρ * g * H", "50,3 кПа"),
        ("N / A", "50 МПа"),
        ("M / W", "80 МПа"),
        ("1,2 * M", "48 кН·м/м"),
        ("M * H", "200 кН·м"),
        ("M / H", "8 кН/м"),
        ("2 * A_s", "22 см²/м"),
        ("M / (R * b)", "3,81 см²/м"),
        ("R * A_s * b", "115,5 кН·м/м"),
        ("p * H^2", "50 тс"),
        ("b^2", "900 см²"),
        ("корень(A)", "4,47 см"),
        ("b + H", "530 см"),
        ("α * ΔT * H", "6·10⁻⁴ м"),
        ("t + 273,15 К", "293,15 К"),
        ("T + ΔT", "303 К"),
        ("λ * ΔT / H", "0,08 Вт/м²"),
        ("N * V", "200 кВт"),
        ("n / 2", "750 об/мин"),
        ("2 * π * n", "157 1/с"),
        ("2 * π * f", "12,6 1/с"),
        ("φ + 3°15′36″", "29,76°"),
        ("H^(2/3) / n_ш", "117 м/с"),
    ],
)
def test_a_result_takes_its_unit_from_its_operands(tmp_path, expression, expected):
    result = worked(tmp_path, formula(expression, OPERANDS))
    assert (shown(result).replace("с⁻¹", "1/с"), result.warnings) == (expected, [])


def test_no_term_gets_a_factor_and_the_api_keeps_its_unit(tmp_path):
    result = worked(tmp_path, formula("γ * H + γ * H", OPERANDS))
    assert "18·5 + 18·5 = 180 кПа" in note(result)
    assert (result.value("a/y"), result.value("a/y", "кПа")) == approx((0.18, 180))


@pytest.mark.parametrize(
    ("expression", "fields"), [("T - t", {}), ("t", {"единица": "К"}), ("T", {"единица": "°C"})]
)
def test_kelvins_are_not_taken_for_degrees_celsius(tmp_path, expression, fields):
    assert "разные нули" in worked(tmp_path, formula(expression, OPERANDS, **fields)).warnings[0]


def test_revolutions_are_not_radians(tmp_path):
    assert "2π" in refused(tmp_path, formula("n", OPERANDS, единица="рад/с"))


def checked(condition, given='a: "0,1 м", b: "0,2 м", c: "0,3 м", тип: свая'):
    return f"дано: {{{given}}}\nпроверки: {{x: {condition}}}"


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("a <= b <= c", {"x.1": True, "x.2": True}),
        ("b <= a <= c", {"x.1": False, "x.2": True}),
        ("(b <= a <= c)", {"x.1": False, "x.2": True}),
        ("c > a > b", {"x.1": True, "x.2": False}),
        ("a < b и c < b", {"x.1": True, "x.2": False}),
        ("a + b = c", {"x": True}),
        ("a = c", {"x": False}),
        ("c = a", {"x": False}),
        ("{условие: a = b, допуск: 100 мм}", {"x": True}),
        ("{условие: b = a, допуск: 99 мм}", {"x": False}),
        ("{условие: a = b, допуск: 50 %}", {"x": True}),
        ("{условие: a = b, допуск: 49 %}", {"x": False}),
        ("{условие: c <= a, при: a < b}", {"x": False}),
        ("{условие: c <= a, при: a > b}", {}),
        ("{условие: c <= a, при: тип = «Свая» и a < b}", {"x": False}),
        ("{условие: c <= a, при: тип ≠ «свая» или a > b}", {}),
    ],
)
def test_verdicts(tmp_path, condition, expected):
    result = worked(tmp_path, checked(condition))
    assert verdicts(result) == expected
    assert all((check.utilisation <= 1) == check.holds for check in result.checks)
    assert ("не требуется и не выполнена проверка: x" in note(result)) == (not expected)


def test_a_failed_equality_and_the_bounds_are_named(tmp_path):
    assert "0,1 м ≠ 0,3 м" in note(worked(tmp_path, checked("a = c")))
    assert [check.title for check in worked(tmp_path, checked("c >= b >= a")).checks] == [
        "x (верхняя граница)",
        "x (нижняя граница)",
    ]


def test_a_misspelt_text_does_not_switch_a_check_off_in_silence(tmp_path):
    result = worked(tmp_path, checked("{условие: c <= a, при: тип = «сваи»}"))
    assert "«свая» похоже на «сваи»" in result.warnings[0]


@pytest.mark.parametrize(
    "condition",
    [
        "a ≠ b",
        "{условие: a - b = 0, допуск: 1 %}",
        "a < b или b < c",
        "тип = «свая»",
        "{условие: a < b, допуск: 1 м}",
    ],
)
def test_what_is_no_check(tmp_path, condition):
    assert "равенств" in refused(tmp_path, checked(condition))


def test_a_trap_in_the_condition_of_a_check_does_not_waive_it_in_silence(tmp_path):
    result = worked(tmp_path, checked("{условие: c <= a, при: μ > 3}", "a: 1 м, c: 2 м, μ: 5 %"))
    assert "принято за долю" in result.warnings[0]
    assert [omitted.title for omitted in result.omitted] == ["условие «x»"]


def test_a_bare_number_in_the_condition_of_a_check_is_a_fraction(tmp_path):
    assert verdicts(
        worked(tmp_path, checked('{условие: c <= a, при: "μ < 0,06"}', "a: 1 м, c: 2 м, μ: 5 %"))
    ) == {"x": False}
