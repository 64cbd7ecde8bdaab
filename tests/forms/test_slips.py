"""A number that is typed in the wrong place, or with a second unit, is named with its cell."""

import shutil

import openpyxl
import pytest

import reportgen
from tests.forms.books import Book, run
from tests.support import write_project

PROJECT = """
    свая:
      вид: сп24/свая
      коэффициент_ответственности: 1,15
      свая:
        тип: забивная с закрытым концом
        диаметр: 1,22 м
        толщина_стенки: 0,02 м
        погружение: 20 м
        расчётное_сопротивление: 315 МПа
      скважина:
        - {слой: А, грунт: песок средней крупности, мощность: 40 м}
      нагрузки:
        - {имя: Навал, N: 2600 кН, H: 100 кН}
    балка:
      вид: свой
      дано: {l: 6 м}
      проверки:
        пролёт: l <= 7 м
"""


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    top = tmp_path_factory.mktemp("original")
    run("convert", write_project(top / "yaml", PROJECT), top / "book")
    assert reportgen.check(top / "book").warnings == []
    return top / "book"


@pytest.fixture
def book(original, tmp_path):
    return Book(shutil.copytree(original, tmp_path / "book"))


def paste(sheet, line, column, values):
    for offset, value in enumerate(values):
        sheet.cell(line, column + offset, value)


def own_row(book, name):
    return next(row for row in book.sheets["балка"].iter_rows() if row[1].value == name)


@pytest.mark.parametrize("line", [5, 9])
def test_a_row_pasted_beside_a_table_is_refused(book, line):
    paste(book.sheets["нагрузки"], line, 10, ["Лёд", 9000, 2000])
    assert f"ячейки J{line}:L{line} похожи на строку таблицы" in book.faults()[0]


def test_other_numbers_outside_a_table_are_named_and_words_are_not(book):
    loads = book.sheets["нагрузки"]
    loads["J8"] = "уточнить"
    assert book.check().warnings == []
    paste(loads, 9, 10, ["лёд", 9000])
    loads["B2"] = 9000
    beside, above = book.check().warnings
    assert "правее таблицы (J9:K9) не прочитаны" in beside
    assert "выше заголовков и не прочитана" in above


def test_a_row_beside_a_table_of_another_file_is_named(book):
    other = openpyxl.Workbook()
    for row in (["имя", "N, кН", "H, кН"], ["Навал", 2600, 100], [*[None] * 5, "Лёд", 9000, 2000]):
        other.active.append(row)
    other.save(book.folder / "усилия.xlsx")
    book.fill("свая", {"нагрузки[]": "усилия.xlsx"})
    assert any("правее таблицы (F3:H3)" in warning for warning in book.check().warnings)


def test_a_table_typed_anew_on_an_own_sheet_is_named_until_it_is_used(book):
    sheet = book.sheets.create_sheet("от заказчика")
    sheet.append(["Имя", "Осевая сила, тс"]), sheet.append(["Лёд", 900])
    assert "похожа на лист «нагрузки»" in book.check().warnings[0]
    book.fill("свая", {"нагрузки[]": "лист «от заказчика»"})
    assert not any("от заказчика" in warning for warning in book.check().warnings)


def test_a_number_in_an_own_column_beside_a_blank_value_is_named(book):
    line = book.line("свая", "отпор_грунта/предельное_перемещение")
    book.sheets["свая"].cell(line, 9, 10)
    assert f"число в ячейке I{line} не читается" in book.check().warnings[0]


@pytest.mark.parametrize(("typed", "is_doubted"), [("1220 мм", True), ("1,22 м", False), ("1.22 m", False)])
def test_a_unit_typed_with_the_number_prevails_aloud(book, typed, is_doubted):
    book.fill("свая", {"свая/диаметр": typed})
    result = book.check()
    assert result.value("свая/D", "м") == pytest.approx(1.22)
    assert ["стоит «м»; принято «мм»" in warning for warning in result.warnings] == [True] * is_doubted


def test_a_second_unit_is_named_in_a_table_an_own_list_and_a_number_format(book):
    book.sheets["нагрузки"]["B5"] = "260 тс"
    own_row(book, "l")[2].value = "600 см"
    book.cell("свая", "свая/расчётное_сопротивление").number_format = '0" кгс/см²"'
    book.cell("свая", "свая/погружение").number_format = "0.0\\ \\м"
    warnings = book.check().warnings
    said = sorted(warning.rpartition("; ")[2] for warning in warnings)
    assert said == ["принято «МПа».", "принято «см».", "принято «тс»."]


@pytest.mark.parametrize(
    ("value", "unit", "column"),
    [(1.22, "кН", "D"), (1.22, "мтр", "D"), (1.22, None, "D"), ("1,22 кН", "м", "C"), (-1, "м", "C")],
)
def test_a_fault_names_the_cell_that_has_to_be_mended(book, value, unit, column):
    book.cell("свая", "свая/диаметр").value = value
    book.cell("свая", "свая/диаметр", "Единица").value = unit
    (fault,) = book.faults()
    assert f"ячейка {column}{book.line('свая', 'свая/диаметр')}," in fault


def test_the_units_of_own_rows_are_not_lost(book):
    length, check = own_row(book, "l")[3], own_row(book, "пролёт")[3]
    length.value, check.value = "мтр", "см"
    places = [fault.split(":")[0].split(", ")[2] for fault in book.faults()]
    assert places == [f"ячейка {length.coordinate}", f"ячейка {check.coordinate}"]


@pytest.mark.parametrize(
    ("key", "typed", "said"),
    [
        ("размыв", 2, "заполните строки под ней"),
        ("свая/верх_ядра", "—", "уберите прочерк"),
        ("свая/погружение", "2х10", "ожидается одно число"),
    ],
)
def test_a_slip_gets_advice_in_the_words_of_a_workbook(book, key, typed, said):
    book.fill("свая", {key: typed})
    assert said in book.faults()[0]


def test_a_refusal_names_the_unusual_value_behind_it(book):
    book.fill("свая", {"свая/диаметр": 1220})
    cause = book.faults()[0].partition("Возможная причина")[2]
    assert f"ячейка C{book.line('свая', 'свая/диаметр')}" in cause


@pytest.mark.parametrize("values", [["Лёд", 9000], ["Лёд", 9000, 2000, 0]])
def test_a_load_typed_over_the_legend_is_named(book, values):
    paste(book.sheets["нагрузки"], 3, 1, values)
    assert any("выше заголовков и не прочитана" in warning for warning in book.check().warnings)


@pytest.mark.parametrize("heading", ["Обозначение", "Единица"])
def test_a_second_number_beside_a_filled_value_is_refused(book, heading):
    cell = book.cell("свая", "свая/погружение", heading)
    cell.value = 12
    (fault,) = book.faults()
    assert f"ячейка {cell.coordinate}: число стоит в столбце «{heading}»" in fault


def test_a_number_is_not_cited_as_a_document(book):
    book.cell("свая", "свая/погружение", "Источник").value = 12
    assert "вместо названия документа стоит число 12" in book.check().warnings[0]


def test_a_check_typed_in_another_column_is_named(book):
    line = own_row(book, "пролёт")[0].row + 1
    book.sheets["балка"].insert_rows(line)
    paste(book.sheets["балка"], line, 1, ["короткий пролёт", "l <= 5 м"])
    assert "«l <= 5 м» не проверяется" in book.check().warnings[0]


def test_a_check_typed_over_the_captions_names_that_cell(book):
    cell = book.cell("балка", "проверки/(графы)")
    cell.value = "l <= 5 м"
    (fault,) = book.faults()
    assert f"ячейка {cell.coordinate}: здесь стоял заголовок списка" in fault
