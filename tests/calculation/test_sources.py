"""Inputs cite documents, and a project describes its structure."""

import json

import pytest

import reportgen
from tests.note.reading import note_of, text_of_note
from tests.support import HEAD, record, write_project

DOCUMENTS = HEAD + "исходные_документы:\n  задание: Задание № 3\n  журнал: Весовой журнал\n"
LIFT = """
    р:
      вид: всн51.3/подъём
      источник: задание
      место: в море
      вес: {значение: 900 кН, источник: "Журнал, таблица 4"}
      скоба:
        источник: Сертификат 17
        грузоподъёмность: 85 т
        разрушающая_нагрузка: 4170 кН
      стропы: STRAPS
"""
ROWS = """
        - {имя: А, доля_веса: 0.5, угол: {значение: 60°, источник: журнал}}
        - {имя: Б, доля_веса: 0.5, угол: 60°, источник: "задание, лист 2"}"""


def lifted(folder, straps=ROWS, files=None, edit=("", "")):
    project = LIFT.replace("STRAPS", straps).replace(*edit)
    return reportgen.check(write_project(folder, project, files, DOCUMENTS))


def cited(result, field, row=None):
    values = result._log.values()
    found = next(r for r in values if r.get("field", "").endswith(field) and r.get("row") == row)
    return {key: text for key, text in found["source"].items() if text and key != "reading"}


def test_the_nearest_source_applies(tmp_path):
    result = lifted(tmp_path)
    assert cited(result, "место") == {"document": "Задание № 3"}
    assert cited(result, ".вес") == {"document": "Весовой журнал", "table": "4"}
    assert cited(result, "разрушающая_нагрузка") == {"document": "Сертификат 17"}
    assert cited(result, "доля_веса", "А") == {"document": "Задание № 3"}
    assert cited(result, "угол", "А") == {"document": "Весовой журнал"}
    assert cited(result, "угол", "Б") == {"document": "Задание № 3", "place": "лист 2"}


def test_a_table_file_and_its_rows_cite(tmp_path):
    table = "имя;доля веса;угол, °;источник\nА;0,5;60;\nБ;0,5;60;задание, п. 7\n"
    result = lifted(tmp_path, "{файл: s.csv, источник: журнал}", {"s.csv": table})
    assert cited(result, "угол", "А") == {"document": "Весовой журнал"}
    assert cited(result, "угол", "Б") == {"document": "Задание № 3", "clause": "7"}


def test_rows_on_one_line_do_not_lend_each_other_a_source(tmp_path):
    rows = "[{имя: А, доля_веса: 0.5, угол: 60°}, {имя: Б, доля_веса: 0.5, угол: 60°, источник: журнал}]"
    result = lifted(tmp_path, rows)
    assert cited(result, "угол", "А") == {"document": "Задание № 3"}
    assert any("с новой строки" in warning for warning in result.warnings)


def test_a_misspelt_key_is_doubted(tmp_path):
    result = lifted(tmp_path, edit=("источник: задание\n", "источник: задане\n"))
    assert any("имелось в виду «задание»" in warning for warning in result.warnings)
    assert not any("имелось в виду" in warning for warning in lifted(tmp_path).warnings)


def test_the_note_numbers_the_documents_and_names_no_file(tmp_path):
    text = text_of_note(note_of(tmp_path, LIFT.replace("STRAPS", ROWS), head=DOCUMENTS))
    assert "[1] Задание № 3;\n[2] Весовой журнал;\n[3] Сертификат 17." in text
    assert "| 900 | [2], таблица 4" in text
    assert "project.yaml" not in text


def test_an_own_value_inherits_a_source_and_resolves_keys(tmp_path):
    project = """
        р:
          вид: свой
          источник: задание
          дано:
            a: 2 м
            b: {значение: 3 м, источник: "журнал, п. 2"}
          формулы: {c: a + b}
    """
    result = reportgen.check(write_project(tmp_path, project, head=DOCUMENTS))
    assert record(result, "р/a")["source"]["document"] == "Задание № 3"
    assert record(result, "р/b")["source"]["document"] == "Весовой журнал"


STRUCTURE = HEAD + "сооружение:\n  класс: КС-3\n  коэффициент_ответственности: 1.1\n  место: бухта\n"
OWN = "р: {вид: свой, дано: {a: 2 м}, формулы: {b: 2 * a}}"


def with_factor(value):
    factor = f"γ_n: {{значение: {value}, пояснение: коэффициент надёжности по ответственности}}"
    return f"р: {{вид: свой, дано: {{a: 2 м, {factor}}}, формулы: {{b: γ_n * a}}}}"


def test_a_factor_that_no_calculation_applies_is_said_to_be_so(tmp_path):
    text = text_of_note(note_of(tmp_path, OWN, head=STRUCTURE))
    assert "Место строительства — бухта." in text
    assert "Класс сооружения — КС-3." in text
    assert "= 1,1; в вычисления этой записки он не входит." in text
    assert "не входит" not in text_of_note(note_of(tmp_path, with_factor(1.1), head=STRUCTURE))


def test_a_calculation_cannot_take_a_smaller_factor_than_the_note_states(tmp_path):
    with pytest.raises(reportgen.InputError, match=r"коэффициент_ответственности.*«р» принят меньший"):
        reportgen.check(write_project(tmp_path, with_factor(1.0), head=STRUCTURE))


def test_the_options_of_the_note_reach_the_log(tmp_path):
    options = (
        "подробность: кратко, единицы: тс, основная_надпись: 2020, плотно: да, имена_файлов: по обозначению"
    )
    result = reportgen.check(write_project(tmp_path, OWN, head=f"{HEAD}оформление: {{{options}}}\n"))
    assert (
        json.loads(result.to_json())["style"].items()
        >= {
            "detail": "brief",
            "old_units_first": True,
            "title_block": 2020,
            "dense": True,
            "named_files": True,
        }.items()
    )


def test_a_title_cut_by_a_comment_is_doubted(tmp_path):
    head = HEAD.replace("Объект", "Причал # 5")
    assert any(
        "#" in warning for warning in reportgen.check(write_project(tmp_path, OWN, head=head)).warnings
    )
