"""What engineers do to a workbook: nothing harmless is refused, and nothing meant is lost in silence."""

import datetime
import re
import shutil
import zipfile
from html import unescape

import openpyxl
import pytest
from openpyxl.comments import Comment

import reportgen
from tests.forms.books import Book, resave, run
from tests.support import INPUTS, needs, record, write_project

BEAM = """
    балка:
      вид: свой
      дано:
        q: 10 кН/м
        l: 6 м
        k: 50 %
      формулы:
        M: {выражение: k * q * l^2 / 4, единица: кН·м}
      проверки:
        прочность: M <= 50 [кН·м]
"""


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    top = tmp_path_factory.mktemp("originals")
    run("convert", write_project(top / "yaml", BEAM), top / "beam")
    run("new", "--excel", "sea-berth", top / "berth")
    return top


@pytest.fixture
def beam(originals, tmp_path):
    return Book(shutil.copytree(originals / "beam", tmp_path / "beam"))


@pytest.fixture
def berth(originals, tmp_path):
    return Book(shutil.copytree(originals / "berth", tmp_path / "berth"))


def given(book, name):
    """The cells of an own calculation's row."""
    return next(row for row in book.sheets["балка"].iter_rows() if row[1].value == name)


def test_the_form_shows_what_the_model_knows(berth):
    sheet = berth.sheets["причал"]
    edition, method = berth.cell("причал", "редакция"), berth.cell("причал", "метод_расчёта")
    assert berth.cell("причал", "редакция", "Параметр").value == "Редакция норм\u00a0*"
    assert edition.fill.fgColor.rgb != method.fill.fgColor.rgb
    lists = [rule.formula1 for rule in sheet.data_validations.dataValidation if edition.coordinate in rule]
    assert lists == ['"1960,1969"']
    assert "(СН 144-60, п. 5)" in berth.cell("причал", "метод_расчёта", "Подсказка").value
    assert "Для морских судов обязательно" in berth.cell("причал", "район", "Подсказка").value


def test_rows_columns_comments_and_scratch_sheets_do_no_harm(berth, originals):
    sheet = berth.sheets["причал"]
    berth.cell("причал", "высота_волны").comment = Comment("уточнить", "")
    line = berth.line("причал", "высота_волны")
    sheet.insert_rows(line, 2)
    sheet.cell(line, 1, "прикидка"), sheet.cell(line, 3, 12.5), sheet.cell(line + 1, 3, "#DIV/0!")
    sheet.insert_cols(3)
    sheet.insert_rows(1)
    sheet.title = "Причал № 2"
    berth.sheets.create_sheet("черновик", 0).append(["Параметр", "Значение", "#REF!", 5])
    (berth.folder / "~$project.xlsx").write_bytes(b"the lock of Excel")
    assert not reportgen.diff(originals / "berth", berth.save()).differs


@needs("soffice")
def test_a_cell_may_hold_a_formula(beam, tmp_path):
    beam.sheets.create_sheet("черновик").append([3, 4])
    given(beam, "l")[2].value = "=черновик!A1+черновик!B1"
    assert "формула без сохранённого значения" in beam.faults()[0]
    resave([beam.folder / "project.xlsx"], tmp_path)
    result = reportgen.check(beam.folder)
    assert (result.value("балка/M"), result.holds) == (pytest.approx(10 * 7**2 / 8), False)


def test_a_fault_names_its_sheet_and_cell(berth):
    wind, edition = berth.cell("причал", "скорость_ветра"), berth.cell("причал", "редакция")
    wind.value, edition.value = "#N/A", None
    ships = berth.sheets["суда"]
    length = next(cell for cell in ships[4] if cell.value == "длина, м").offset(row=2)
    length.value = datetime.date(2026, 5, 1)
    places = [fault.split(":")[0].split(", поле")[0] for fault in berth.faults()]
    assert places == [
        f"project.xlsx, лист «причал», ячейка {edition.coordinate}",
        f"project.xlsx, лист «причал», ячейка {wind.coordinate}",
        f"project.xlsx, лист «суда», ячейка {length.coordinate}",
    ]


def test_the_log_names_the_sheet_and_row_of_an_input(beam):
    span = record(beam.check(), "балка/l")
    assert (span["file"], span["line"]) == ("project.xlsx, лист «балка»", given(beam, "l")[0].row)


@pytest.mark.parametrize(
    ("value", "unit", "metres"), [(500, "см", 5), ("4000 мм", "м", 4), ("5,5", "м", 5.5), (1.234, "м", 1.234)]
)
def test_the_unit_stands_beside_the_value_or_in_it(beam, value, unit, metres):
    given(beam, "l")[2].value, given(beam, "l")[3].value = value, unit
    assert beam.check().value("балка/l", "м") == pytest.approx(metres)


def test_a_cell_shown_in_per_cent_is_read_as_shown(beam):
    given(beam, "k")[2].value, given(beam, "k")[2].number_format = 0.75, "0%"
    assert beam.check().value("балка/M") == pytest.approx(0.75 * 10 * 36 / 4)


def test_a_check_typed_in_an_inserted_row_counts(beam):
    sheet, line = beam.sheets["балка"], given(beam, "прочность")[0].row + 1
    sheet.insert_rows(line)
    sheet.cell(line, 3, "l <= 5 [м]")
    assert f"ячейка C{line}: строка похожа на проверку" in beam.faults()[0]
    sheet.cell(line, 2, "пролёт")
    assert [check.holds for check in beam.check().checks] == [True, False]


def test_a_hidden_calculation_is_still_calculated(beam):
    beam.sheets["балка"].sheet_state = "hidden"
    assert len(beam.check().checks) == 1


def test_a_copied_sheet_is_a_second_calculation(beam):
    copy = beam.sheets.copy_worksheet(beam.sheets["балка"])
    assert "расчёт «балка» уже есть на другом листе" in beam.faults()[0]
    beam.fill(copy.title, {"(имя расчёта)": "вторая"})
    assert [check.id for check in beam.check().checks] == ["балка/прочность", "вторая/прочность"]


def test_a_form_that_lost_its_header_is_not_taken_for_scratch(beam):
    beam.sheets["балка"].delete_rows(3)
    assert "нет строки заголовков" in beam.faults()[0]


def test_a_value_whose_key_was_erased_is_not_lost_in_silence(berth):
    berth.cell("причал", "скорость_ветра", "Поле").value = None
    assert "пуст столбец «Поле»" in berth.faults()[0]


def test_a_renamed_table_is_named(berth):
    berth.sheets["суда"].title = "суда 2026"
    assert "нет листа «суда»" in berth.faults()[0]


def test_a_filled_table_that_nothing_names_draws_a_warning(beam):
    beam.sheets["подписи"]["A5"] = "Разраб."
    beam.fill("Проект", {"документ/подписи[]": None})
    assert any("лист «подписи»" in warning for warning in beam.check().warnings)


def test_a_link_typed_as_an_excel_formula_is_explained(beam):
    given(beam, "l")[2].value = "#NAME?"
    assert "апостроф" in beam.faults()[0]


def test_two_projects_in_one_folder_are_refused(beam):
    write_project(beam.folder, BEAM)
    assert "в папке два проекта" in beam.faults()[0]


def test_an_input_of_a_workbook_can_be_replaced(beam):
    result = reportgen.check(beam.folder, overrides={"балка/дано/l": "4 м"})
    assert result.value("балка/M") == pytest.approx(10 * 4**2 / 8)


def test_a_fender_curve_may_be_retyped_in_per_cent(tmp_path):
    run("new", "workbook-berth", tmp_path / "p")
    book = Book(tmp_path / "p")
    book.sheets = openpyxl.load_workbook(book.folder / "project.xlsx", data_only=True)
    force = book.check().value("причал/нагрузки/F_n/normative")
    curve = book.sheets["кривая"]
    curve["A4"], curve["B4"] = "деформация, %", "нагрузка, %"
    for deflection, load, *_ in curve.iter_rows(min_row=5, max_row=13):
        deflection.value, load.value = deflection.value / 9, load.value / 6.3
    book.fill("причал", {"отбойные_устройства/высота": 0.9, "отбойные_устройства/номинальная_реакция": 630})
    assert book.check().value("причал/нагрузки/F_n/normative") == pytest.approx(force)


def test_a_number_in_the_column_of_units_is_not_a_blank(berth):
    berth.cell("причал", "скорость_течения", "Единица").value = 1.5
    assert "число стоит в столбце «Единица»" in berth.faults()[0]


def test_a_copy_saved_in_another_format_is_named(beam):
    (beam.folder / "project.ods").write_bytes(b"the engineer's latest work")
    assert "«project.ods», но читается только этот" in beam.check().warnings[0]


def with_formulas(book, results):
    """Save as Excel would, which stores the result of each formula. `results` are by the formula's text."""
    file = book.save() / "project.xlsx"
    with zipfile.ZipFile(file) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(file, "w") as archive:
        for name, text in parts.items():
            text = re.sub(
                r"<f>(.*?)</f><v ?(/>|></v>)",
                lambda f: f"<f>{f[1]}</f><v>{results[unescape(f[1])]}</v>",
                text,
            )
            archive.writestr(name, text.replace('fullCalcOnLoad="1"', ""))
    return book.folder


@pytest.mark.parametrize(
    ("formula", "is_refused"),
    [
        ("'мой лист'!B20", True),
        ("'мой лист'!$C$1*1.2", True),  # which itself reads an empty cell
        ("'мой лист'!A1", False),  # a typed zero
        ("'мой лист'!B1*'мой лист'!A1", False),
        ("0*5", False),
    ],
)
def test_a_zero_that_comes_of_empty_cells_is_no_value(beam, formula, is_refused):
    beam.sheets.create_sheet("мой лист").append([0, 7, "=Z9"])
    given(beam, "q")[2].value = f"={formula}"
    result = run("check", with_formulas(beam, {formula: 0, "Z9": 0}))
    assert (result.exit_code, "ссылается на пустую ячейку" in result.stderr) == (2 * is_refused, is_refused)


def test_an_excel_formula_is_not_taken_for_an_expression(beam):
    given(beam, "M")[2].value = "=3*15"
    assert "здесь формула Excel" in run("check", with_formulas(beam, {"3*15": 45})).stderr


def test_an_own_row_that_looks_like_an_input_is_named_and_changes_nothing(berth, originals):
    berth.sheets["причал"].append(["Скорость подхода", None, 0.4, "м/с"])
    assert any("впишите в строку «Скорость подхода судна»" in text for text in berth.check().warnings)
    assert not reportgen.diff(originals / "berth", berth.folder).differs
    assert "Своя строка «Скорость подхода»" in run("convert", berth.folder, berth.folder / "yaml").stdout


def test_a_check_typed_over_the_next_heading_joins_the_list_in_view(beam):
    sheet = beam.sheets["балка"]
    line = max(row[0].row for row in sheet.iter_rows() if (row[-1].value or "").startswith("проверки")) + 1
    sheet.insert_rows(line)
    sheet.cell(line, 2, "пролёт"), sheet.cell(line, 3, "l <= 5 [м]")
    assert [check.holds for check in beam.check().checks] == [True, False]


def test_a_point_in_a_typed_text_may_separate_thousands(beam):
    given(beam, "q")[2].value = "1.400"
    assert "читается двояко" in beam.faults()[0]


def test_an_error_value_does_not_hide_the_other_faults_of_a_table(berth):
    berth.sheets["суда"]["C5"], berth.sheets["суда"]["D6"] = "танкр", "#VALUE!"
    assert [fault.split(", ")[2] for fault in berth.faults()] == ["ячейка C5", "ячейка D6"]


def test_a_renamed_workbook_is_named(beam):
    (beam.folder / "project.xlsx").rename(beam.folder / "Балка 4.xlsx")
    assert "Балка 4.xlsx: книга проекта должна называться" in run("check", beam.folder).stderr


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [("глубина", "1020 м", "далеко от обычных"), ("отбойные_устройства/допуск", "0,1 %", "меньше процента")],
)
def test_an_unusual_value_is_doubted_in_the_note_itself(tmp_path, path, value, said):
    reportgen.build(
        INPUTS / "workbook-berth", tmp_path, formats=["html"], overrides={f"причал/{path}": value}
    )
    note = (tmp_path / "note.html").read_text("utf-8").partition("<main>")[2].partition("</main>")[0]
    assert said in note.replace("\u00a0", " ")
    assert reportgen.verify(tmp_path / "note.html").problems == {}
