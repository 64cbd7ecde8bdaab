"""Degrees, per cent, Гц and °C in own formulas: each trap is named, and its right twin is quiet."""

import math

import pytest

import reportgen
from tests.support import calculate, record, records_of, refusal

GIVEN = {
    "r": "3 м",
    "α": "60°",
    "θ": "0.2 рад",
    "i": "0.004",
    "n": "30",
    "pi_2": "6.283",
    "k": "0.8",
    "w": "12 %",
    "a": "2 см²",
    "b": "500 см²",
    "f": "3 Гц",
    "ω": "12 рад/с",
    "T": "2 с",
    "t_1": "10 °C",
    "t_2": "50 °C",
    "Δt": "25 °C",
    "β": "0.01 мм/(м·°C)",
    "p": "300 кПа",
}


def project(*lines):
    """Each line is «name = expression [| unit [| units]]», or a condition."""
    formulas, checks = [], []
    for line in lines:
        text, unit, units = [*map(str.strip, line.split("|")), "", ""][:3]
        more = (f", единица: '{unit}'" if unit else "") + (f", единицы: {{{units}}}" if units else "")
        name, is_formula, expression = text.partition(" = ")
        if is_formula:
            formulas.append(f"{name}: {{выражение: '{expression}'{more}}}")
        else:
            checks.append(f"c{len(checks)}: {{условие: '{text}'{more}}}")
    given = ", ".join(f"{name}: '{value}'" for name, value in GIVEN.items())
    sections = {"дано": [given], "формулы": formulas, "проверки": checks}
    fields = "".join(f"  {key}: {{{', '.join(items)}}}\n" for key, items in sections.items() if items)
    return f"a:\n  вид: свой\n{fields}"


def lines_of(case):
    return case.split(" ;; ")


REFUSED = {
    "π/180 переводит его второй раз": [
        "y = π*r^2*α/360",
        "y = α/180*π*r",
        "y = 2*π*r*(α/360)",
        "y = sin(α*π/180)",
        "y = cos(3,14*α/180)",
        "y = r*α/57,3",
        "y = tg(0,01745*α)",
        "y = π/180*α | рад",
        "y = sin((α + 10°)*pi/180)",
        "y = sin(30°*π/180)",
        "y = θ*π/180",
        "y = если(n > 1; r; r*α*π/180)",
        "y = r*sin(α*π/180) | м | r: м",
    ],
    "180/π переводит его второй раз": [
        "y = arctg(k)*180/π",
        "y = arcsin(k)/π*180 | °",
        "y = 57,3*θ | °",
        "y = i*180/π | °",
        "y = i*360/(2*π) | °",
        "θ*180/π <= 15°",
        "y = ω*180/π | °/с",
        "y = arctg(k)*180/π | ° | k: 1",
    ],
    "различаются в 2π раз": [
        "y = ω | Гц",
        "y = f | рад/с",
        "f <= 0,8*ω",
        "ω >= 1,2*f",
        "f <= k*ω",
        "y = f + ω",
        "y = max(f; ω)",
        "y = модуль(ω - f)/f",
        "f^2 <= ω^2",
        "y = ω/2*π | Гц",
        "f >= 2 рад/с",
        "x = 1,1*ω ;; y = 1,1*x ;; f <= y",
        "y = если(f < ω; 1; 2)",
    ],
}
DOUBTED = {
    "делится на число 180 или 360": [
        "y = α/360",
        "y = r*θ/360",
        "y = r*α/180",
        "y = α/360 | 1",
        "y = 360/α",
        "y = α/360 | %",
    ],
    "второй раз": ["x = θ*180/π | 1 ;; x <= 15°", "x = π/180 ;; y = sin(α*x)"],
    "подставлен в радианах": ["y = p*α/90", "y = 0,02*α | 1", "y = r*(α - 15°)/30"],
    "принято за угол в радианах": [
        "y = tg(45° - n/2)",
        "α <= n",
        "y = n/2 | °",
        "y = если(k > 1; 20; 30) | °",
    ],
    "умножение на 100": [
        "y = a/b*100 | %",
        "y = 100*a/b | %",
        "y = (1 - a/b)*100 | %",
        "y = 100 - 100*a/b | %",
        "y = a/(0,01*b) | %",
        "y = 100*w | %",
        "100*a/b >= 0,5 %",
        "x = a/b*100 ;; x >= 0,5 %",
        "x = a/b*100 ;; y = x | %",
    ],
    "деление на 100": ["y = w*b/100", "y = p*(1 + w/100)", "y = 0,01*w*p", "y = 100/w", "y = (w + w)/100"],
    "принято за долю": ["w <= 10", "w <= n", "y = 100 - w", "y = если(k > 1; 5; 10) | %", "y = min(w; 5)"],
    "до целого округляется": ["y = вверх(α)", "y = вниз(w)"],
    "различаются в 2π раз": [
        "f <= 0,13*ω",
        "y = 2*π*f | Гц",
        "y = ω/(2*π) | рад/с",
        "ω_0 = 7/T ;; f <= ω_0",
    ],
    "без множителя 2π": ["f/ω <= 0,8", "y = 1/(1 - (f/ω)^2)", "y = sin(f*T)"],
    "температура в °C": [
        "y = p*t_2/t_1",
        "y = t_2/t_1*p",
        "y = t_1*t_2",
        "y = t_2^4",
        "y = корень(t_2/Δt)",
        "y = p/t_1",
        "y = p*t_2/(20 °C)",
        "x = (t_1 + t_2)/2 ;; y = p/x",
        "y = p/(t_1 + Δt)",
    ],
    "подставлено как число 500": ["r <= 500 мм | | r: м", "y = max(r; 500 мм) | м | r: м"],
    "без перевода единиц": ["a <= b | | a: м², b: см²"],
    "подставлена в долях": ["y = 0,1*w*r | м | r: м"],
    "принят в радианах": ["y = r*sin(n) | м | r: м"],
    "которая даёт радианы": ["y = 0,1*(α + arctg(k)) | 1 | α: °"],
    "«^(1/n)»": ["y = n^1/2", "y = n^-1/3"],
    "всё значение «10 см»": ["a <= 10 см^2", "a <= 10 см**2"],
    "относится только к числу": ["α <= 1/2°", "y = 10^2 %"],
    "похожая величина «T»": ["y = 2 Т"],
    "разделяйте аргументы": ["y = max(0,1-k,i)", "y = min(2,3,n)"],
}
QUIET = [
    ("y = π*r^2*α/360°", 1.5 * math.pi),
    ("y = π*r*α/180°", math.pi),
    ("y = r*α", math.pi),
    ("y = r^2*α/2", 1.5 * math.pi),
    ("y = π*r^2*α/360 | м² | r: м", 1.5 * math.pi),
    ("y = α*π/180 | рад | α: °", math.pi / 3),
    ("y = sin(n*π/180)", 0.5),
    ("y = n*π/180 | °", 30),
    ("y = n*1°", 30),
    ("y = 1°*i*180/π", 0.72 / math.pi),
    ("y = a/b*100*1 % | %", 0.4),
    ("y = arctg(1)*180/π | 1", 45),
    ("y = arctg(1)*180/π*k | 1 | k: 1", 36),
    ("x = arctg(1)*180/π | 1 ;; y = tg(x*π/180)", 1),
    ("y = r*α*180/π", 180),
    ("y = α/180 | °", 1 / 3),
    ("y = α/(1°)/360", 1 / 6),
    ("y = θ*180°/π | °", 36 / math.pi),
    ("y = i | °", 0.72 / math.pi),
    ("y = 30 | °", 30),
    ("y = r/360 | мм", 25 / 3),
    ("y = i ;; y <= 0,5° ;; i <= θ", 0.004),
    ("y = a/b | %", 0.4),
    ("y = a/b*100", 0.4),
    ("y = a/b*100 % | %", 0.4),
    ("y = a/b*100 | % | a: см², b: см²", 0.4),
    ("y = 100*w", 12),
    ("y = p*(1 + w) | кПа", 336),
    ("y = p*(1 + w)/100 | кПа", 3.36),
    ("y = 100 % - w | %", 88),
    ("y = 5 | %", 5),
    ("y = w*r/100 | м | w: '%', r: м", 0.36),
    ("y = w ;; w <= 0,15 ;; w <= 1 ;; w <= k", 0.12),
    ("y = вверх(n*w)", 4),
    ("y = 2*π*f | рад/с", 6 * math.pi),
    ("y = ω/(2*π) | Гц", 6 / math.pi),
    ("y = ω/6,28 | Гц", 12 / 6.28),
    ("y = 0,159*ω | Гц", 1.908),
    ("y = ω/pi_2 | Гц", 12 / 6.283),
    ("y = ω/(2*π) ;; y <= 0,8*f", 6 / math.pi),
    ("y = 2*π*f ;; ω <= y ;; ω^2 <= 4*π^2*f^2", 6 * math.pi),
    ("ω_1 = 2*π*f ;; y = ω/ω_1", 2 / math.pi),
    ("y = 360°*f | °/с", 1080),
    ("y = 2*π/ω", math.pi / 6),
    ("y = 1/T | Гц", 0.5),
    ("y = ω*r ;; π*f*r <= y", 36),
    ("y = cos(2*π*f*T) + sin(ω*T)", 1 + math.sin(24)),
    ("y = β*(t_2 - t_1)*r | мм", 1.2),
    ("y = β*Δt*r | мм", 0.75),
    ("y = β*t_2*r | мм", 1.5),
    ("y = 1,1*t_2", 55),
    ("y = (t_1 + t_2)/2", 30),
    ("y = Δt/(t_2 - t_1)", 0.625),
    ("x = t_2 - t_1 ;; y = p/x*Δt | кПа", 187.5),
    ("y = p/(t_2 - 20 °C)*Δt | кПа", 250),
    ("y = p/(1 + β*t_2) | кПа", 300 / 1.0005),
    ("y = p*(t_2 + 273 °C)/(t_1 + 273 °C) | кПа", 300 * 323 / 283),
    ("y = t_2/(1 °C)", 50),
    ("y = max(r; 5 м) | м | r: м", 5),
    ("y = r*sin(α - 30°) | м | r: м", 1.5),
    ("y = n^(1/2) + n^2/8", math.sqrt(30) + 112.5),
    ("y = (10 см)^2 + 5 см² | см²", 105),
    ("y = 0,5*max(k,i) + max(0,1, k)", 1.2),
]


def flattened(table):
    return [(case, said) for said, cases in table.items() for case in cases]


@pytest.mark.parametrize(("case", "said"), flattened(REFUSED))
def test_what_is_surely_wrong_is_refused(tmp_path, case, said):
    assert said in refusal(tmp_path, project(*lines_of(case)))


@pytest.mark.parametrize(("case", "said"), flattened(DOUBTED))
def test_what_may_be_wrong_draws_one_warning(tmp_path, case, said):
    [warning] = calculate(tmp_path, project(*lines_of(case))).warnings
    assert said in warning


@pytest.mark.parametrize(("case", "expected"), QUIET)
def test_the_right_spelling_is_quiet(tmp_path, case, expected):
    result = calculate(tmp_path, project(*lines_of(case)))
    assert result.value("a/y") == pytest.approx(expected)
    assert result.warnings == []


def test_an_angle_that_goes_in_as_radians_is_remarked_on(tmp_path):
    def remarks(line):
        records = records_of(calculate(tmp_path, project(line)))
        return [entry["text"] for entry in records if entry.get("role") == "remark"]

    assert ["в радианах" in text for text in remarks("y = r*α")] == [True]
    assert remarks("y = r*sin(α)") == []


def doubted(result):
    return [item.title for item in result.omitted if "/doubted/" in item.id]


def test_a_check_that_rests_on_a_doubted_value_counts_as_not_made(tmp_path):
    result = calculate(
        tmp_path, project("x = a/b*100 | %", "y = 2*x | %", "y >= 1 %", "r <= 4 м", "y <= 1 %")
    )
    assert doubted(result) == ["условие «c0»"]
    assert reportgen.verify(tmp_path).problems == {}


def test_a_reason_on_the_formula_answers_a_doubt_and_one_on_the_calculation_does_not(tmp_path):
    text = project("x = a/b*100 | %", "x >= 1 %")
    answered = calculate(tmp_path, text.replace("единица: '%'", "единица: '%', обоснование: за 100 лет"))
    assert (answered.warnings, doubted(answered)) == ([], [])
    assert any(entry.get("text", "").endswith("Обоснование: за 100 лет.") for entry in records_of(answered))
    assert len(calculate(tmp_path, text + "  обоснование: по заданию\n").warnings) == 1


@pytest.mark.parametrize(
    "fields",
    [
        "дано: {x: {значение: = a/ω, единица: Гц}}",
        "дано: {x: {значение: = a/y, единица: Гц}}\n  проверки: {c: x >= 1 рад/с}",
        "дано: {x: = a/y}\n  проверки: {c: x >= 1 Гц}",
    ],
)
def test_a_link_keeps_hertz_and_radians_apart(tmp_path, fields):
    assert "в 2π раз" in refusal(tmp_path, project("y = 1,1*ω") + f"b:\n  вид: свой\n  {fields}\n")


def test_a_link_may_not_rename_radians_as_hertz(tmp_path):
    linked = "b:\n  вид: свой\n  дано: {x: {значение: = a/y, единица: Гц}}\n"
    assert "в 2π раз" in refusal(tmp_path, project("y = 1,1*ω") + linked)
    assert calculate(tmp_path, project("y = ω/(2*π)") + linked).value("b/x") == pytest.approx(6 / math.pi)


def test_traps_are_found_in_rows_and_under_sums(tmp_path):
    rows = """
    a:
      вид: свой
      формулы: {S: сумма(π*r*α/180)}
      по_строкам:
        дуги: {таблица: [{имя: А, r: 1 м, α: 5°}, {имя: Б, r: 2 м, α: 9°}], имя: имя, столбцы: {r: р, α: у}}
    """
    assert "второй раз" in refusal(tmp_path, rows)
    assert calculate(tmp_path, rows.replace("180", "180°")).value("a/S") == pytest.approx(23 * math.pi / 180)


@pytest.mark.parametrize(("typed", "warnings"), [("5", 1), ("'5 %'", 0)])
def test_a_plain_number_printed_in_per_cent_is_doubted(tmp_path, typed, warnings):
    result = calculate(tmp_path, f"a: {{вид: свой, дано: {{w: {{значение: {typed}, единица: '%'}}}}}}")
    assert len(result.warnings) == warnings
    assert record(result, "a/w")["value"] == (500 if warnings else 5)
