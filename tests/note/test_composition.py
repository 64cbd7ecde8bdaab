"""What a note says, and where."""

import re
from unittest.mock import Mock

import pytest

import reportgen
from reportgen.note.compose import compose_checklist, compose_note
from reportgen.note.grammar import (
    ends_in_clause,
    for_reviewer,
    for_rows,
    given,
    joined_reasons,
    row_called,
    shown,
    why_worked,
)
from reportgen.note.plan.findings import limits
from tests.note.reading import between, note_of, text_of_note
from tests.support import HEAD, write_project

SHIP = """
    судно:
      вид: всн51.3/судно
      водоизмещение: 1800 т
      скорость_подхода: 0.3 м/с
      энергоёмкость: CAPACITY кДж
"""
IMPACT = """
    удар:
      вид: сн144/удар
      редакция: 1960
      судно: {флот: речной, водоизмещение: 2000 т, длина: 90 м}
      скорость_подхода: 0.5 м/с
      угол_подхода: 20°
      сооружение: {тип: вертикальная стенка, податливость: 0.0003 м²/тс, длина_участка: 1.5 м}
      отбойные_устройства: {податливость: 0.00065 м/тс, количество: 1}
"""
MANY_ROWS = """
    р:
      вид: всн51.3/подъём
      место: в море
      вес: 100 кН
      стропы: s.csv
"""


def ship(folder, capacity=200, **settings):
    return text_of_note(note_of(folder, SHIP.replace("CAPACITY", str(capacity)), **settings))


def test_results_restrictions_and_omissions_stand_before_the_working(tmp_path):
    front = between(ship(tmp_path), "Основные результаты", "Нагрузка от судна")
    assert "129,6 кДж" in front  # 1,6 · 1800 · 0,3² / 2
    assert "kисп = 0,648, выполняется" in front
    assert "при скорости подхода по нормали до 0,3 м/с" in front
    assert "Не проверено:" in front and "Все проверенные" not in front


@pytest.mark.parametrize("detail", ["brief", "usual", "full"])
def test_a_failure_is_said_in_front_in_the_working_and_in_the_conclusions(tmp_path, detail):
    text = ship(tmp_path, 100, detail=detail)
    assert "Не выполняется 1 условие из 2" in between(text, "Основные результаты", "Нагрузка от судна")
    assert "129,6 кДж > 100 кДж" in between(text, "Нагрузка от судна", "Сводка проверок")
    conclusions = between(text, "Выводы")
    assert "Не выполняется условие — энергоёмкость отбойного устройства" in conclusions
    assert "Не проверено:" in conclusions and "выполняются" not in conclusions


def test_an_unconfirmed_place_is_marked_once_and_its_reason_left_to_the_checklist(tmp_path):
    twice = SHIP + SHIP.replace("судно:\n", "другое:\n")
    log = reportgen.check(write_project(tmp_path, twice.replace("CAPACITY", "200")))._log
    reason = log.value("судно/E")["source"]["remark"][1:25]
    text = text_of_note(compose_note(log))
    assert len(re.findall(r"по п\. 3\.5\.1а \(прочтение не подтверждено", text)) == 1
    assert reason not in text
    assert reason in text_of_note(compose_checklist(log))


def test_the_checklist_has_the_doubts_about_files_and_the_unsourced_inputs(tmp_path):
    head = HEAD.replace("Объект", "Причал # 5")
    log = reportgen.check(write_project(tmp_path, SHIP.replace("CAPACITY", "200"), head=head))._log
    checklist = text_of_note(compose_checklist(log))
    assert re.search(r"project.yaml, строка 4 \| .*#", checklist)
    assert re.search(r"Водоизмещение.*project.yaml, строка 9", checklist)
    assert "project.yaml" not in text_of_note(compose_note(log))


def test_results_lead_with_si_unless_the_project_says_otherwise(tmp_path):
    si = between(text_of_note(note_of(tmp_path, IMPACT)), "Выводы")
    old = between(
        text_of_note(note_of(tmp_path, IMPACT, head=HEAD + "оформление: {единицы: тс}\n")), "Выводы"
    )
    kilonewtons, tonnes = re.search(r"([\d,]+) кН \(([\d,]+) тс\)", si).groups()
    assert float(kilonewtons.replace(",", ".")) == pytest.approx(
        9.80665 * float(tonnes.replace(",", ".")), rel=0.004
    )
    assert f"{tonnes} тс ({kilonewtons} кН)" in old


@pytest.mark.parametrize("detail", ["brief", "usual"])
def test_the_inputs_of_a_failing_row_are_printed_however_far_down_it_stands(tmp_path, detail):
    rows = [f"С{n};0,0025;60;900" for n in range(400)]
    rows[333], rows[390] = "С333;0,0025;60;0,777", "С390;0,0025;60;0,555"
    table = "имя;доля веса;угол, °;разрывное усилие, кН\n" + "\n".join(rows)
    text = text_of_note(note_of(tmp_path, MANY_ROWS, {"s.csv": table}, detail=detail))
    assert re.search(r"\nС333 \|.*0,777", text) and re.search(r"\nС390 \|.*0,555", text)
    assert "\nС380 |" not in text


def test_the_html_holds_every_step_of_a_brief_note(tmp_path):
    project = "р: {вид: свой, дано: {a: 2 м}, формулы: {b: 1.234 * a, c: 3 * a}, проверки: {к: c <= 7 м}}"
    folder = write_project(tmp_path / "in", project, head=HEAD + "оформление: {подробность: кратко}\n")
    reportgen.build(folder, tmp_path / "out", formats=["html"])
    assert "в кратком виде" not in (tmp_path / "out" / "note.html").read_text("utf-8")
    assert "в кратком виде" in text_of_note(note_of(tmp_path, project, detail="brief"))


@pytest.mark.parametrize(
    ("title", "words"),
    [
        ("Нагрузки на палы", "приведены нагрузки на палы"),
        ("Статическая нагрузка", "приведена статическая нагрузка"),
        ("Сопротивление грунта", "приведено сопротивление грунта"),
        ("Вес и плавучесть", "приведены вес и плавучесть"),
        ("Момент", "приведён момент"),
        ("Сваи: коэффициенты использования", "приведены коэффициенты использования (сваи)"),
        ("Номера узлов и стержней: вид сбоку", "приведены номера узлов и стержней"),
        ("Наиболее нагруженное примыкание", "приведено наиболее нагруженное примыкание"),
        ("Fz, кН", "приведены результаты"),
    ],
)
def test_a_verb_agrees_with_its_title(title, words):
    assert given(title) == words


def test_a_figure_is_shown():
    assert shown("Схема причала") == "показана схема причала"


def test_the_checks_that_a_row_governs_are_named_together():
    governs = "наибольший коэффициент использования в проверке "
    assert joined_reasons([governs + "«а»", "наибольший вес", governs + "«б»"]) == [
        "наибольший вес",
        "наибольшие коэффициенты использования в проверках «а», «б»",
    ]


@pytest.mark.parametrize(
    ("reason", "printed"),
    [
        ("не задано поле «низ_строений»", "нет исходных данных «низ строений»"),
        ("не задан «напор_воды»; для надводного элемента укажите 0", "не задан «напор воды»"),
        ("в проекте нет расчёта вида «сн144/навал» или «сн144/причал»", "такого расчёта в записке нет"),
        ("на силу навала не ссылается ни один расчёт", "на силу навала расчёт не выполнен"),
        ("нет загружения «Ice_1»; расчёт по СП 38", "нет загружения «Ice_1»; расчёт по СП 38"),
    ],
)
def test_a_reason_is_printed_without_field_names_and_advice(reason, printed):
    assert for_reviewer(reason) == printed


@pytest.mark.parametrize(
    ("reasons", "words"),
    [
        (["наибольшая горизонтальная сила удара"], " даёт наибольшую горизонтальную силу удара"),
        (["наибольшая энергия", "наименьший запас"], " даёт наибольшую энергию, а также наименьший запас"),
        (["наибольшая площадь", "проверка прочности"], " даёт наибольшую площадь"),
        (["наибольшая нормальная составляющая"], " даёт наибольшую нормальную составляющую"),
        (["низшая форма"], " (низшая форма)"),
    ],
)
def test_a_worked_row_is_opened_by_a_sentence(reasons, words):
    assert why_worked(reasons) == words


def test_a_clause_is_closed_by_a_comma_and_a_list_is_not():
    assert ends_in_clause("множитель, учитывающий заполнение и обледенение")
    assert not ends_in_clause("податливость сооружения, отбойных устройств и корпуса")


def test_several_rows_are_called_in_the_plural():
    assert (for_rows("Судно", 1), for_rows("Судно", 3), for_rows("Кница", 3)) == ("судно", "суда", "кница")


@pytest.mark.parametrize(
    ("label", "reason", "words"),
    [
        ("Свая", "наибольшая осадка", " имеет наибольшую осадку"),
        ("Элемент", "наибольший скоростной напор", " воспринимает наибольший скоростной напор"),
        ("Соседняя свая", "наибольшее влияние", " оказывает наибольшее влияние"),
        ("Судно", "наибольшая энергия", " даёт наибольшую энергию"),
    ],
)
def test_the_verb_of_a_worked_row_suits_what_it_is(label, reason, words):
    assert why_worked([reason], label) == words


def test_a_label_of_two_things_is_dealt_out():
    assert row_called("Сочетание и нагрузка «А: ветер»") == "Сочетание «А», нагрузка «ветер»"
    assert row_called("Слой, участок «ИГЭ-1, 2»") == "Участок «ИГЭ-1, 2»"


@pytest.mark.parametrize("is_confirmed", [False, True])
def test_the_caveat_on_fatigue_curves_lasts_until_they_are_confirmed(is_confirmed):
    source = {"document": "DNV-RP-C203", "reading": "unconfirmed"}
    record = {"id": "у/r", "kind": "text", "role": "remark", "text": "Сверить.", "source": source}
    cite = Mock(is_confirmed=lambda _: is_confirmed)
    found = limits([record | {"proviso": "restriction", "grave": True}], cite)
    assert bool(found.restrictions) != is_confirmed
