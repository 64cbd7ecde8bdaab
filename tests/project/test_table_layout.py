"""What people put around and among the rows of a table."""

import random

import pytest

from reportgen.core import Symbol
from reportgen.project import Model, Name, Number, Text, optional
from reportgen.project.project_file import Remark, Signature
from tests.project.reading import names, read, refused, xlsx


class Item(Model):
    name = Name("груз", "название")
    mass = Number("m", Symbol("m", "т", "масса"), sign="any")
    height = Number("z", Symbol("z", "м", "высота"), sign="any")


class Point(Model):
    x = Number("x", Symbol("x", "", "x"), sign="any")
    y = Number("y", Symbol("y", "", "y"), sign="any")


class Case(Model):
    member = Text("элемент", "элемент")
    name = optional(Text("сочетание", "сочетание"))
    axial = Number("N", Symbol("N", "кН", "сила"), sign="any", load=True)


HEAD = "груз;m, т;z, м\n"
ROWS = "Кран;12,4;7\nЛебёдка;3,1;2\nБак;8,2;4\n"
ITEMS = ["Кран", "Лебёдка", "Бак"]


def items(folder, content, source="t.csv"):
    rows, warnings = read(folder, content, source, Item)
    return names(rows), warnings


@pytest.mark.parametrize(
    "head",
    [
        HEAD + "1;2;3\n",
        HEAD + "(1);(2);(3)\n",
        "груз;m;z\n;т;м\n1;2;3\n",
        "груз;m;z\n1;2;3\n;т;м\n",
    ],
)
def test_the_numbers_of_the_columns_are_no_row_on_any_page(tmp_path, head):
    content = head + ROWS.replace("Бак", f"Продолжение таблицы 1\n{head}Бак")
    assert items(tmp_path, content) == (ITEMS, "")


def test_many_column_numbers_need_no_other_sign(tmp_path):
    content = ";груз;m, т;z, м;\n1;2;3;4;5\n;101;7;7;\n;102;7;7;"
    assert items(tmp_path, content) == (["101", "102"], "")


@pytest.mark.parametrize(
    ("rows", "first", "said"),
    [
        ("1;2\n0;0\n5;7", 0, "принята за нумерацию граф"),
        ("1;2\n1;9\n2;7", 1, "принята за нумерацию граф"),
        ("1;2\n10;9\n20;7", 1, "прочитана как данные"),
        ("1;2\n0;9", 1, "прочитана как данные"),
        ("1;2\n2;4\n3;6", 1, ""),
        ("1;3\n5;4\n7;6", 1, ""),
    ],
)
def test_a_first_row_that_may_be_either_is_doubted(tmp_path, rows, first, said):
    points, warnings = read(tmp_path, "x;y\n" + rows, model=Point)
    assert len(points) == rows.count("\n") + ("принята" not in said) and points.column("x")[0] == first
    assert said in warnings and bool(said) == bool(warnings)


@pytest.mark.parametrize(
    "total",
    [
        "Итого;;",
        "ИТОГО по блоку:;99;",
        "Всего, т;99;1",
        "Блок А Итог;99;1",
        "Оборудование, всего;99;1",
        "Сумма;99;1",
        "Σ;99;1",
        "Σm;99;1",
        "И Т О Г О;99;1",
        "Bceгo;99;1",
        "Сумма масс;24;1",
        "Total;99;1",
        "Итого;#ДЕЛ/0!;",
        "Общая масса;23,7;5",
        "Общая масса;23,8;5",
        "Суммарно по блоку;11,3;5",
        "Блок в сборе;23,7;5",
    ],
)
def test_a_total_in_any_wording_is_refused_or_skipped_on_request(tmp_path, total):
    message = refused(tmp_path, HEAD + ROWS + total, model=Item)
    assert message.startswith("t.csv, строка 5: ") and "похожа на итоговую" in message
    assert items(tmp_path, None, "{файл: t.csv, итоги: пропустить}")[0] == ITEMS


def test_totals_at_the_top_in_the_middle_and_in_an_unread_column(tmp_path):
    assert "строка 2: строка «Общая" in refused(tmp_path, HEAD + "Общая масса;23,7;5\n" + ROWS, model=Item)
    content = HEAD + ROWS + "Общая масса;23,7;5\nТрап;1;1"
    assert "строка 5: строка «Общая" in refused(tmp_path, content, model=Item)
    content = "поз.;груз;m, т;z, м\n7;Кран;12;7\nВсего;;12;"
    assert "«Всего» похожа" in refused(tmp_path, content, model=Item)


@pytest.mark.parametrize(
    "row", ["Суммарная ветровая;5;5", "Сумма оттяжек;5;5", "Итоговая площадка;5;5", "Общий коллектор;8,2;4"]
)
def test_an_honest_name_is_a_row(tmp_path, row):
    assert items(tmp_path, HEAD + ROWS + row) == ([*ITEMS, row.split(";")[0]], "")


@pytest.mark.parametrize("name", ["Суммарная ветровая", "Итого"])
def test_an_honest_row_taken_for_a_total_has_a_way_out(tmp_path, name):
    assert "итоги: нет" in refused(tmp_path, f"{HEAD}{ROWS}{name};23,7;5", model=Item)
    assert items(tmp_path, None, "{файл: t.csv, итоги: нет}") == ([*ITEMS, name], "")


def test_a_sum_that_may_be_chance_is_doubted_or_passed(tmp_path):
    rows, warnings = items(tmp_path, HEAD + "Кран;10;7\nБак;10;2\nТрап;10;4\nМачта;30;5")
    assert len(rows) == 4 and "«таблица»: строка «Мачта» похожа" in warnings
    assert items(tmp_path, None, "{файл: t.csv, итоги: пропустить}")[0] == rows
    assert items(tmp_path, HEAD + "Кран;10;7\nБак;20;2\nМачта;30;5")[1] == ""
    assert items(tmp_path, HEAD + "Г1;10,3;1\nГ2;10,3;1\nГ3;10,3;1\nГ4;30,9;3")[1] == ""


class Bar(Model):
    name = Name("стержень", "имя")
    start = Text("начало", "узел")
    end = Text("конец", "узел")
    section = Text("сечение", "сечение")


def test_numbers_that_name_things_are_never_summed(tmp_path):
    content = "стержень;начало;конец;сечение\n1;1;3;стойка\n2;2;1;стойка\n3;3;4;ригель"
    rows, warnings = read(tmp_path, content, "t.csv", Bar)
    assert (names(rows), warnings) == (["1", "2", "3"], "")


def test_a_combination_may_sum_the_load_cases(tmp_path):
    content = "элемент;сочетание;N, кН\nА;вес;101\nА;ветер;22\nА;волна;33\nА;Сумма;156"
    rows, warnings = read(tmp_path, content, model=Case)
    assert (len(rows), warnings) == (4, "")


def test_totals_among_rows_written_in_place(tmp_path):
    rows = "- {груз: А, m: 1 т, z: 1 м}\n- {груз: Б, m: 2 т, z: 1 м}\n- {груз: %s, m: 3 т, z: 1 м}"
    assert "строка 3, поле «таблица»: строка «Итого по" in refused(
        tmp_path, None, rows % "Итого по блоку", Item
    )
    assert "похожа на итоговую" in items(tmp_path, None, rows % "Общая масса")[1]


def test_random_rows_are_never_refused_and_their_total_always_is(tmp_path):
    chance = random.Random(1)
    words = ["Кран", "Бак", "Трап", "Мачта", "Шлюпка", "Насос", "Факел", "Стрела"]
    for _ in range(100):
        masses = {word: chance.randint(11, 9999) for word in chance.sample(words, chance.randint(3, 8))}
        content = HEAD + "".join(f"{word};{mass};{chance.randint(1, 40)}\n" for word, mass in masses.items())
        assert items(tmp_path, content)[0] == list(masses)
        total = f"Общий вес;{sum(masses.values())};1"
        assert "похожа на итоговую" in refused(tmp_path, content + total, model=Item)


@pytest.mark.parametrize(
    "notes",
    [
        "Примечание – Массы по паспортам; отметки от палубы; без запаса; проверить",
        "\nПримечания\n1 Массы по паспортам.\n2;Отметки от палубы",
        "* по данным завода",
        "Составил;________;05.03.2026\n;(подпись);\nПроверил:",
    ],
)
def test_notes_and_signatures_are_skipped(tmp_path, notes):
    assert items(tmp_path, HEAD + ROWS + notes) == (ITEMS, "")


@pytest.mark.parametrize("note", ["\nМассы приняты по паспортам", "Данные завода.", "Примечание\nТрап"])
def test_what_is_only_likely_a_note_is_skipped_with_a_warning(tmp_path, note):
    rows, warnings = items(tmp_path, HEAD + ROWS + note)
    assert rows == ITEMS and f"«{note.splitlines()[-1]}» принята за пояснение" in warnings


@pytest.mark.parametrize(
    "rows", [ROWS + "Трап левого борта", ROWS + "\nТрап левый", "Данные завода.\n" + ROWS]
)
def test_a_name_with_its_data_forgotten_is_refused_once(tmp_path, rows):
    [message] = refused(tmp_path, HEAD + rows, model=Item).splitlines()
    assert "заполнена только ячейка A" in message


def test_a_row_after_a_note_is_still_read(tmp_path):
    assert items(tmp_path, HEAD + ROWS + "Примечание\nТрап;1;1") == ([*ITEMS, "Трап"], "")


def test_a_caption_merged_across_is_skipped_with_a_warning(tmp_path):
    content = xlsx([HEAD.strip().split(";"), ["Палуба 😀"], ["Кран", 1, 2]], merged=["A2:C2"])
    rows, warnings = items(tmp_path, content)
    assert rows == ["Кран"] and "«Палуба ?» принята за пояснение" in warnings


def test_in_a_table_of_words_a_signature_is_a_row(tmp_path):
    assert len(read(tmp_path, "роль;дата\nРазраб.;\nПроверил;05.03.2026", model=Signature)[0]) == 2
    content = "номер;замечание;ответ\n1;Примечание неверно;Итого исправлено\nПримечание – по письму"
    assert len(read(tmp_path, content, model=Remark)[0]) == 1


def test_data_above_the_header_is_not_lost_in_silence(tmp_path):
    assert (
        "строка 1, поле «таблица»: строка похожа на данные" in items(tmp_path, "Трап;1;5\n" + HEAD + ROWS)[1]
    )
    assert items(tmp_path, "Лист;1;из двух\nДата;05.03.2026\n" + HEAD + ROWS) == (ITEMS, "")
    content = "стержень;N, кН\nА;1\n\nстержень;N, кН;My, кН·м\nБ;1;2"
    assert "две таблицы, с заголовками в строках 1 и 4" in refused(tmp_path, content)


def test_a_column_without_a_heading(tmp_path):
    content = "стержень;N, кН;;Qz, кН\nА;1;600;2"
    assert "«столбец C»: столбец не имеет заголовка, а похож на нагрузку" in refused(tmp_path, content)
    rows, warnings = read(tmp_path, None, "{файл: t.csv, столбцы: {My: столбец C}, единицы: {My: кН·м}}")
    assert (rows[0].moment.value, warnings) == (600, "")
    assert read(tmp_path, None, "{файл: t.csv, пропустить: столбец C}")[1] == ""
    assert "«столбец B»: столбец не имеет заголовка" in items(tmp_path, "груз;;m, т;z, м\nКран;5;1;2")[1]
    assert "«столбец A»: столбец не имеет заголовка" in read(tmp_path, ";стержень;N, кН\n17;А;1")[1]


def test_a_ready_numbering_of_rows_is_no_data(tmp_path):
    assert items(tmp_path, ";груз;m, т;z, м\n0;Кран;5;1\n1;Бак;6;1\n2;;;") == (["Кран", "Бак"], "")


def test_beside_a_workbooks_table_a_remark_is_harmless_and_a_shifted_number_is_not(tmp_path):
    head = ["стержень", "N, кН", "My, кН·м"]
    rows, warnings = read(tmp_path, xlsx([head, ["А", 1, 2, "уточнить", 5], [None] * 4 + [7]]))
    assert names(rows) == ["А"] and "«столбец E»: столбец не имеет заголовка" in warnings
    assert "строка 2: в строке больше ячеек" in refused(tmp_path, xlsx([head, ["А", 1, None, 2]]))


def test_a_unit_for_an_absent_column_is_doubted(tmp_path):
    warnings = read(tmp_path, "стержень;N, кН\nА;1", "{файл: t.csv, единицы: {My: кН·м}}")[1]
    assert "нет столбца «My», для которого указана единица" in warnings


@pytest.mark.parametrize("name", ["в т.ч. балласт", "Среднее"])
def test_a_row_derived_from_others_is_doubted(tmp_path, name):
    assert f"«{name}» похожа на итоговую, а учтена" in items(tmp_path, f"{HEAD}{ROWS}{name};2;1")[1]


def test_a_word_in_the_row_of_units_is_not_ignored(tmp_path):
    assert "«×1000» в строке единиц не учтено" in items(tmp_path, HEAD + ";т;×1000\n" + ROWS)[1]
    assert items(tmp_path, HEAD + "ед. изм.;т;м\n" + ROWS) == (ITEMS, "")


def test_blank_names_are_not_called_duplicates(tmp_path):
    assert "уже есть" not in refused(tmp_path, HEAD + ";1;2\n;3;4", model=Item)
