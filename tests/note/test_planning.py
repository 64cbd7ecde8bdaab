"""What the planners add to the working, and what they leave out."""

import re

from reportgen.note.document import Heading, text_of
from tests.note.reading import between, note_of, text_of_note
from tests.note.test_examples_read_well import note

SHIP = (
    "{{вид: всн51.3/судно, водоизмещение: 1800 т, скорость_подхода: {} м/с, энергоёмкость: 900 кДж}}".format
)


def text(name):
    return text_of_note(note(name))


def test_a_restriction_is_said_once_and_names_its_sections_where_the_figures_differ(tmp_path):
    alike = between(text_of_note(note_of(tmp_path / "a", f"а: {SHIP(0.5)}\nб: {SHIP(0.5)}")), "Выводы")
    assert alike.count("Расчёт верен для судов") == 1 and "относится к раздел" not in alike
    project = f"а: {SHIP(0.5)}\nб: {SHIP(0.6)}\nв: {SHIP(0.5)}"
    unlike = between(text_of_note(note_of(tmp_path / "b", project)), "Выводы")
    assert re.search(r"до 0,5 м/с.*относится к разделам 3, 5\.", unlike)
    assert re.search(r"до 0,6 м/с.*относится к разделу 4\.", unlike)


def test_the_verdict_says_what_its_figure_rests_on():
    assert "прочтение которых не подтверждено" in between(text("tubular-joints"), "Выводы").splitlines()[0]
    assert "не подтверждено" not in between(text("sea-berth"), "Выводы")


def test_a_rule_of_detailing_is_named_beside_the_headline_and_does_not_take_it():
    verdict = between(text("vsn51-1-platform"), "Основные результаты").splitlines()[0]
    assert re.search("не считая конструктивных требований, равен [^:]*: (прочность|несущая)", verdict)
    assert "Конструктивное требование" in verdict


def test_only_the_checks_that_were_made_are_claimed():
    whole = text("ice-platform")
    assert "начальных несовершенств»" in whole and "давлением воды" not in whole


def test_a_table_gives_the_cells_of_a_norm_that_only_its_other_rows_use():
    assert re.search(
        r"Значения, нужные для пересчёта строк: «Узел фермы» — .*A1 = 12,48", text("ice-platform")
    )


def test_a_source_of_a_whole_column_is_marked_in_its_heading():
    table = text("ice-platform").partition("— Стержни и усилия в определяющих сочетаниях\n")[2]
    header, first_row = table.splitlines()[:2]
    assert "N, кН 1)" in header and ")" not in first_row


def test_a_tie_is_not_passed_off_as_the_one_largest():
    assert "«225°» даёт наибольшую нагрузку (как и «135°», «315°», «45°»)" in text("ice-platform")


def test_working_in_the_annex_stands_under_the_heading_that_it_left():
    heading, under = "", {}
    for block in note("jacket").blocks:
        if isinstance(block, Heading):
            heading = text_of(block.runs)
        elif block.in_annex and hasattr(block, "runs"):
            under.setdefault(text_of(block.runs).partition(" «")[0], set()).add(heading)
    assert under["Примыкание"] == {"Проверка узлов"}


def test_a_platforms_tables_of_forces_and_of_checks_show_the_same_members():
    def members(title):
        table = text("jacket").rpartition(f"Стержни: {title}\n")[2].partition("\nВ таблице")[0]
        return re.findall(r"^([СРГД]\S*\d.*?) \|", table.partition("коэффициенты использования")[0], re.M)

    forces = members("определяющие случаи и усилия")
    assert len(forces) >= 30 and forces == members("коэффициенты использования")


def test_an_estimate_has_no_verdict_in_the_summary():
    (line,) = [
        line for line in text("jacket").splitlines() if "лишь оценка для крестового" in line and "|" in line
    ]
    assert "Оценка" in line and "Выполняется" not in line


def test_an_input_is_also_given_as_the_formula_takes_it():
    assert "км/ч | 90 (25 м/с)" in text("own-formulas")


def test_the_combinations_that_did_not_govern_are_named():
    assert "Заданы сочетания «Лёд», «Шторм»." in text("ice-platform")
