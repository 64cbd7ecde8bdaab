"""What the note of an own calculation says of its limits, its choices and its integrals."""

import pytest

from reportgen.cli.console import verdict_report
from reportgen.note.checklist import Checklist
from tests.studies.own_sheets import formula, note, refused, shown, worked
from tests.support import calculate

CHECKED = "дано: {a: 2 м}\nпроверки: {длина: a <= 4 м}\n"
METHOD = """
название: Вылет
версия: 3
входы: {a: м}
результаты: [b]
формулы: {b: 2 * a}
проверки: {длина: b <= 9 м}
не_проверено: {прогиб: методика его не охватывает, срез: методика его не охватывает}
"""


def terminal(result):
    return "\n".join(verdict_report(result, only_failed=False)).replace("\u00a0", " ")


def cells(result, name):
    (table,) = (record for record in result._log.records if record["id"].endswith(name))
    return table["cells"]


def numbers(line):
    return [float(cell.replace(",", ".").replace("−", "-")) for cell in line]


def test_what_the_author_leaves_unchecked_is_said_everywhere(tmp_path):
    result = worked(tmp_path, CHECKED + "не_проверено: {прогиб: он проверяется отдельно.}")
    assert [(item.title, item.reason) for item in result.omitted] == [("прогиб", "он проверяется отдельно")]
    assert "прогиб — он проверяется отдельно" in terminal(result)
    front, _, rest = note(result).partition("Задача и исходные данные")
    assert "Не проверено: прогиб" in front and "прогиб: он проверяется отдельно" in rest
    assert "Все проверенные" not in front + rest
    assert Checklist(result._log).without_exclusions == []


def test_the_checklist_asks_for_exclusions(tmp_path):
    assert Checklist(worked(tmp_path, "название: Балка\n" + CHECKED)._log).without_exclusions == ["Балка"]


def test_an_exclusion_is_a_name_with_perhaps_a_reason(tmp_path):
    assert "«имя: значение»" in refused(tmp_path, CHECKED + "не_проверено: [прогиб]")
    (omitted,) = worked(tmp_path, CHECKED + "не_проверено: {прогиб: }").omitted
    assert omitted.reason == "в расчёте не рассматривается"


@pytest.mark.parametrize(
    ("added", "left"),
    [("b <= 5 м", ["срез"]), ("{условие: b <= 5 м, при: a > 3 м}", ["прогиб", "срез"])],
)
def test_only_a_worked_check_lifts_an_exclusion_of_a_method(tmp_path, added, left):
    (tmp_path / "методики").mkdir()
    body = f"методика: м\nдано: {{a: 2 м}}\nпроверки: {{прогиб: {added}}}"
    result = worked(tmp_path, body, {"методики/м.yaml": METHOD})
    assert [item.title for item in result.omitted] == left
    assert "[1] Методика «Вылет», версия 3" in note(result).replace("\u00a0", " ")


def test_a_waived_check_is_said_in_the_terminal(tmp_path):
    result = worked(tmp_path, "дано: {a: 2 м}\nпроверки: {длина: {условие: a <= 1 м, при: a > 3 м}}")
    assert "«длина» не проверяется: оно нужно, только если a > 3 м" in terminal(result)


@pytest.mark.parametrize(
    ("limit", "verdict"), [("2,1", "равен 0,5"), ("1,9", "Не выполняется 1 условие из 2")]
)
def test_a_check_of_the_model_does_not_lead_but_can_fail(tmp_path, limit, verdict):
    checks = f'{{длина: a <= 4 м, сетка: {{условие: "a <= {limit} м", проверка_модели: да}}}}'
    result = worked(tmp_path, f"дано: {{a: 2 м}}\nпроверки: {checks}")
    assert verdict in note(result).replace("\u00a0", " ").rpartition("Выводы")[2]


def test_a_rejected_row_lists_every_check_that_it_fails(tmp_path):
    body = """
    дано: {a: 6 м}
    каталоги: {брус: {таблица: к.csv, имя: имя, столбцы: {h: высота}, подбор: да}}
    проверки: {первое: a <= h, второе: a <= 2 * h}
    """
    result = worked(tmp_path, body, {"к.csv": "имя;h, м\nА;2\nБ;4\nВ;8\n"})
    assert [line[2] for line in cells(result, "rejected")] == ["первое; второе", "первое"]


def test_the_ordinates_of_a_jump_are_those_of_each_side(tmp_path):
    integral = "интеграл(если(x < 1 м; q; 3 * q) * x; x; 0 м; l)"
    result = worked(tmp_path, formula(integral, "l: 2 м, q: 10 кН/м", единица="Н·м"))
    first, second, total = cells(result, "ordinates")
    assert numbers(first) == [1, 0, 1, 0, 5, 10, 5000]
    assert numbers(second) == [2, 1, 2, 30, 45, 60, 45000]
    assert numbers(total[-1:]) == [50000]
    assert "/6·1000" in note(result)


def test_strips_are_halved_until_simpsons_rule_gives_the_integral(tmp_path):
    result = worked(tmp_path, formula("интеграл(max(x; 0)^6; x; -1; n)", "n: 1"))
    *strips, total = cells(result, "ordinates")
    assert len(strips) > 2 and numbers(total[-1:]) == [pytest.approx(1 / 7, abs=1e-4)]


def test_rounding_is_said_in_words(tmp_path):
    result = worked(tmp_path, formula("вверх(l / 3; 0,1 м)", "l: 2 м", пояснение="шаг"))
    assert "Шаг вычисляется с округлением вверх" in note(result)


def test_several_results_are_a_list(tmp_path):
    result = worked(tmp_path, "дано: {a: 2}\nформулы: {b: 2 * a, c: 3 * a}")
    assert "получено:\n– b = 4;\n– c = 6." in note(result).replace("\u00a0", " ")


def test_the_checklist_names_a_load_that_no_check_uses(tmp_path):
    text = """
    n: {вид: свой, дано: {a: 2 кН}, формулы: {F: 2 * a, W: 3 * a}}
    b: {вид: свой, дано: {F: = n/F}, проверки: {c: F <= 9 кН}}
    """
    assert [idle["id"] for idle in Checklist(calculate(tmp_path, text)._log).results_in_no_check()] == ["n/W"]


@pytest.mark.parametrize(("expression", "printed"), [("2 / π * arctg(n)", "0,5"), ("2 * arctg(n)", "90°")])
def test_an_angle_over_pi_is_a_number(tmp_path, expression, printed):
    assert shown(worked(tmp_path, formula(expression, "n: 1"))) == printed


def test_an_empirical_formula_says_its_units(tmp_path):
    body = formula("0,5 * V^2", "V: 36 км/ч", единицы={"V": "м/с"}, единица="Па", пояснение="напор")
    assert "Напор при подстановке V в м/с вычисляется" in note(worked(tmp_path, body))


def test_the_title_of_a_cited_norm_stands_only_in_the_list_of_norms(tmp_path):
    cited = "СП 16.13330.2017. Стальные конструкции, п. 8.2.1"
    text = note(worked(tmp_path, formula("2 * l", "l: 2 м", источник=cited))).replace("\u00a0", " ")
    assert "по п. 8.2.1 СП 16.13330.2017 [1]" in text and text.count("Стальные конструкции") == 1
