"""The sheet of main results."""

import re
from types import SimpleNamespace

import pytest
from pypdf import PdfReader

import reportgen
from reportgen.core.log import Log
from reportgen.note.compose import compose_note
from reportgen.note.front_page import outside_task
from reportgen.note.plan.findings import Checked
from tests.note.reading import between, note_of, text_of_note
from tests.note.test_examples_read_well import note
from tests.support import HEAD, write_project


def front(name):
    return between(text_of_note(note(name)), "Основные результаты", "Сооружение и площадка")


def test_the_governing_check_leads_and_strength_outranks_detailing():
    text = front("ice-platform")
    assert text.partition("Раздел\n")[2].startswith("Толщина с надбавкой на износ")
    for shown in ("Несущая способность сваи", "Нормальные напряжения в перекрытии", "(первая группа)"):
        assert shown in text
    assert "Расстояние между сваями" not in text and "Протяжённость" not in text


def test_the_first_condition_is_the_one_that_the_governing_check_rests_on():
    conditions = front("sea-berth").partition("Результаты действительны")[2].splitlines()
    assert "со скоростью по нормали" in conditions[1]


def test_it_gives_the_favourable_inputs_and_what_is_outside_the_task():
    assert "Заданная парусность меньше" in front("sea-berth") and "нагрузки от тягуна" in front("sea-berth")


@pytest.mark.parametrize("size", [13, 14])
def test_many_failures_still_leave_it_one_sheet(tmp_path, size):
    title = "прочность сварного соединения накладки со стенкой при наиболее невыгодном сочетании номер"
    checks = "".join(f"\n    {title} {n}: a <= {n + 1} м" for n in range(40))
    checks += "".join(f"\n    запас {n}: a <= {n + 100} м" for n in range(120))
    project = f"р:\n  вид: свой\n  дано: {{a: 90 м}}\n  проверки:{checks}"
    folder = write_project(tmp_path / "in", project, head=HEAD + f"оформление: {{шрифт: {size}}}\n")
    reportgen.build(folder, tmp_path / "out", formats=["pdf"])
    pages = PdfReader(tmp_path / "out" / "note.pdf").pages[2:6]
    words = " ".join(word for page in pages for word in page.extract_text().split())
    assert "Не выполняется 40 условий из 160" in words and "остальные невыполненные условия" in words
    assert "Таблица 2.1" in words and "Продолжение таблицы 2.1" not in words


@pytest.mark.parametrize(
    ("title", "case", "element"),
    [
        ("устойчивость пластины", "Пластина «Днище»", "«Днище»"),
        ("прочность", "Опора «А»; стержень «Р1; верх»", "стержень «Р1; верх»"),
        ("мощность тумбы", "Судно «Паром»; штормовой ветер", "Судно «Паром»; штормовой ветер"),
        ("прочность", "", ""),
    ],
)
def test_a_check_names_its_element_without_repeating_itself(title, case, element):
    assert Checked({"title": title}, case, [], 1).element == element


def test_wear_that_no_calculation_takes_up_is_listed_by_zone(tmp_path):
    project = """
    износ:
      вид: гост71120/износ
      срок_службы: 30 лет
      зоны: [{зона: борт, позиция: 2.1б}, {зона: палуба, позиция: 2.1а}]
    р: {вид: свой, дано: {a: = износ/зоны/борт/delta_s}, проверки: {к: a <= 70 мм}}
    """
    conclusions = between(text_of_note(note_of(tmp_path, project)), "Выводы")
    assert "прочность с учётом износа (зона «палуба»)" in conclusions


def test_a_platform_gives_the_verdict_on_its_piles_with_the_restriction_on_it():
    text = front("jacket")
    assert "Несущая способность сваи при вдавливании" in text
    assert "необходимо подтвердить испытаниями" in text
    # The clause stands by the demand, not after the reason for departing from it.
    departure, _, reason = (
        text.partition("хотя нормы этого требуют")[2].splitlines()[0].partition("Обоснование")
    )
    assert "1.2.7" in departure and "по прогнозу погоды" in reason and "1.2.7" not in reason
    assert "Отступление от норм" in text and "в задачу не входят" not in text


def test_what_no_kind_can_check_stands_with_the_results_and_in_the_conclusions():
    conclusions = between(text_of_note(note("ice-platform")), "Выводы")
    for text in (front("ice-platform"), conclusions):
        scope = text.partition("Не проверены и в задачу не входят:")[2].splitlines()[0]
        assert "возвышение палубы" in scope and "транспортировка и установка" in scope
        assert "при заданной толщине по прочности" in text and "сверить с официальным изданием" in text


@pytest.mark.parametrize(
    ("name", "condition", "stays"),
    [
        ("ice-platform", "сверить с официальным изданием", False),
        ("jacket", "необходимо подтвердить испытаниями", True),
    ],
)
def test_confirming_a_norm_lifts_only_a_doubt_about_its_reading(name, condition, stays):
    data = note(name).log.data
    confirmed = [{"source": {"document": cited["designation"]}} for cited in data["references"]]
    text = text_of_note(compose_note(Log(data | {"confirmed": confirmed})))
    assert (condition in between(text, "Основные результаты", "Сооружение и площадка")) == stays
    assert (condition in between(text, "Выводы")) == stays


def test_the_verdicts_are_bounded_with_the_results_and_in_the_conclusions():
    conclusions = between(text_of_note(note("ice-platform")), "Выводы")
    for text in (front("ice-platform"), conclusions):
        assert text.count("другие элементы, узлы и палубы не проверены") == 1
        assert "соответствие нагрузкам других разделов не проверяется" in text
        assert "Заданы не все нагрузки" in text and "прочность палуб под полезной нагрузкой" in text
    assert "конструкции вертолётной площадки" in conclusions
    assured = [line for line in conclusions.splitlines() if re.search("обеспечен|достаточн|устойчивы", line)]
    assert len(assured) >= 6 and all("проверенн" in line for line in assured)


def test_the_conclusions_of_a_long_note_do_not_repeat_its_sections():
    text = text_of_note(note("ice-platform"))
    assert text.count("Нормативная постоянная нагрузка составляет") == 1
    assert "Расчётные нагрузки: постоянная" in between(text, "Выводы")


def test_another_calculation_takes_up_what_one_leaves_outside():
    sections = [SimpleNamespace(facts={"outside": ["а", "б"]}), SimpleNamespace(facts={"inside": ["а"]})]
    assert outside_task(sections) == ["б"]
