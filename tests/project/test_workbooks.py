"""What a workbook's cell says beyond its stored value, in each format."""

import datetime
import io
import re
import subprocess
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from reportgen.project.spreadsheets import read_workbook
from tests.project.reading import fill, names, read, refused, saved, xlsx
from tests.support import needs

HEAD = ["стержень", "N, кН", "My, кН·м"]
SHEETS = {
    "ошибка": [HEAD, ["А", 1, 2], ["Б", 3, "=1/0"]],
    "строка": [HEAD, ["А", 1, 2], ["=NA()"] * 3, ["В", 3, 4]],
    "последняя": [HEAD, ["А", 1, 2], ["=NA()"] * 3],
    "заголовок": [[*HEAD[:2], "=NA()"], ["А", 1, 2]],
    "единицы": [["стержень", "N", "My, кН·м"], [None, "кН", "=NA()"], ["А", 1, 2]],
    "безвредные": [["=1/0"], [*HEAD, "справка"], ["А", "=2*3", '=""', "=1/0"], [None] * 3 + ["=1/0"] * 3],
    "проценты": [[*HEAD[:2], "доля, %"], ["А", 1, 0.07], ["Б", 1, 15], ["В", 1, 15], ["Г", 1, "=1/8"]],
    "доли": [[*HEAD[:2], "доля"], ["А", 1, 0.07]],
    "слияние": [HEAD, ["А", 1, 20], ["Б", 3], ["В", 5]],
    "поперёк": [HEAD, ["А", 7]],
    "скрытое": [HEAD, ["А", 1, 2], ["Б", 3, 4], ["В", 5, 7]],
    "значения": [[datetime.date(2026, 3, 5), datetime.time(1, 30), " а  б\nв ", 1.234, 1e-7, -3, "007"]],
}


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    """One book with all the sheets above, calculated and saved by LibreOffice in three formats."""
    folder, book = tmp_path_factory.mktemp("books"), openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    for name, rows in SHEETS.items():
        fill(book.create_sheet(name), rows)
    fill(book["проценты"], [], formats={"C2": "0%", "C4": '0" %"', "C5": "0.0%;[Red]-0.0%"})
    fill(book["доли"], [], formats={"C2": "0.00%"})
    book["слияние"].merge_cells("C2:C3")
    book["поперёк"].merge_cells("B2:C2")
    book["скрытое"].row_dimensions[3].hidden = book["скрытое"].column_dimensions["C"].hidden = True
    book["значения"]["C1"].comment = openpyxl.comments.Comment("замечание", "")
    fill(book.create_sheet("тайный"), SHEETS["скрытое"]).sheet_state = "hidden"
    book.save(folder / "t.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    for extension in ("xlsx", "xls", "ods"):
        command = ["soffice", profile, "--headless", "--convert-to", extension, "--outdir", "out", "t.xlsx"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
    if not (folder / "out/t.ods").exists():
        pytest.skip("LibreOffice Calc is not installed")
    return folder / "out"


@needs("soffice")
@pytest.mark.parametrize("file", ["t.xlsx", "t.xls", "t.ods"])
class TestEachFormat:
    @pytest.mark.parametrize(
        ("sheet", "said"),
        [
            ("ошибка", "строка 3, поле «My»: в ячейке C3 ошибка #DIV/0!"),
            (
                "строка",
                "в ячейке A3 ошибка #N/A; исправьте формулу или впишите значение. Нет значения и в B3, C3",
            ),
            ("последняя", "в ячейке A3 ошибка #N/A"),
            ("заголовок", "заголовок не прочитан: в ячейке C1 ошибка"),
            ("единицы", "в ячейке C2 ошибка"),
            ("поперёк", "ячейки B2:C2 объединены"),
        ],
    )
    def test_a_cell_that_cannot_be_read_is_named(self, resaved, file, sheet, said):
        assert said in refused(resaved, None, f"{{файл: {file}, лист: {sheet}}}")

    def test_errors_that_nothing_reads_do_not_block(self, resaved, file):
        rows, _ = read(resaved, None, f"{{файл: {file}, лист: безвредные}}")
        assert [(row.axial.value, row.moment) for row in rows] == [(6, None)]

    def test_per_cent_is_read_as_it_is_shown(self, resaved, file):
        rows, warnings = read(resaved, None, f"{{файл: {file}, лист: проценты}}")
        assert ([row.share.value for row in rows], warnings) == ([0.07, 0.15, 0.15, 0.125], "")
        assert read(resaved, None, f"{{файл: {file}, лист: доли}}")[0][0].share.value == 0.07
        with_unit = f"{{файл: {file}, лист: доли, единицы: {{доля: '%'}}}}"
        assert read(resaved, None, with_unit)[0][0].share.value == 0.07

    def test_a_value_merged_down_is_in_each_of_its_rows(self, resaved, file):
        rows, warnings = read(resaved, None, f"{{файл: {file}, лист: слияние}}")
        assert [row.moment and row.moment.value for row in rows] == [20, 20, None]
        assert "(C2:C3) принято целиком" in warnings

    def test_hidden_cells_are_read_and_said(self, resaved, file):
        rows, warnings = read(resaved, None, f"{{файл: {file}, лист: скрытое}}")
        assert list(rows.column("moment")) == [2, 4, 7]
        assert re.findall("учтены в расчёте: (.*)", warnings) == ["3"]
        assert re.findall("скрытый столбец (.)", warnings) == ["C"]

    def test_values_and_visible_sheets(self, resaved, file):
        sheets = read_workbook((resaved / file).read_bytes(), None)
        assert [sheet.name for sheet in sheets] == list(SHEETS)
        date, time, *others = sheets[-1].lines[0][1]
        assert (date, time.lstrip("0")) == ("05.03.2026", "1:30:00")
        assert others == ["а  б\nв", "1.2340", "1e-07", "-3", "007"]


def test_an_error_stored_without_a_formula(tmp_path):
    assert "в ячейке C2 ошибка #REF!" in refused(tmp_path, xlsx([HEAD, ["А", 1, "#REF!"]]))


@pytest.mark.parametrize("error", ["#ДЕЛ/0!", "#Н/Д", "#ССЫЛКА!", "#ИМЯ?", "Ошибка:502", "#####"])
def test_an_error_exported_to_csv_is_no_name(tmp_path, error):
    assert "в ячейке A2 " in refused(tmp_path, f"стержень;N, кН\n{error};1")


def test_a_formula_that_was_never_calculated(tmp_path):
    content = xlsx([HEAD, ["А", 1, 2], ["=A2", "=B2", "=C2"]])
    assert "в ячейке A3 формула без сохранённого значения" in refused(tmp_path, content)
    assert "в ячейке A1 формула без" in refused(tmp_path, xlsx([["=Z1", "=Z2"], ["А", 1]]))


def written_by_xlsxwriter(value, manual=False):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEAD)
        sheet.write_row(1, 0, ["А", 0])
        sheet.write_formula("C2", "=20*3", None, value)
        sheet.conditional_format("C2", {"type": "data_bar", "data_bar_2010": True, "max_type": "num"})
        sheet.add_sparkline("E2", {"range": "B2:C2"})
        if manual:
            book.set_calc_mode("manual")
    return stream.getvalue()


def test_the_zero_that_a_library_stores_for_a_formula_is_no_value(tmp_path):
    assert "в ячейке C2 формула без" in refused(tmp_path, written_by_xlsxwriter(0))
    rows, warnings = read(tmp_path, written_by_xlsxwriter(60))
    assert (rows[0].moment.value, warnings) == (60, "")


def test_a_book_that_is_not_recalculated_is_doubted(tmp_path):
    assert "отключён пересчёт" in read(tmp_path, written_by_xlsxwriter(60, manual=True))[1]


def with_sheet_data(rows, prefix=""):
    """An XLSX whose rows after the header are this XML."""
    source, stream = zipfile.ZipFile(io.BytesIO(xlsx([HEAD]))), io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            text = source.read(name).decode()
            if name.endswith("sheet1.xml"):
                text = text.replace("</sheetData>", rows + "</sheetData>")
                if prefix:
                    text = re.sub(r"<(/?)(?=\w)", rf"<\1{prefix}:", text).replace(
                        "xmlns=", f"xmlns:{prefix}="
                    )
            archive.writestr(name, text)
    return stream.getvalue()


@pytest.mark.parametrize("prefix", ["", "x"])
def test_shared_formulas_and_cells_without_addresses(tmp_path, prefix):
    rows = (
        '<row><c><v>11</v></c><c><v>1</v></c><c><f t="shared" si="0" ref="C2:C3">B2*0</f><v>0</v></c></row>'
        '<row><c><v>12</v></c><c><v>1</v></c><c t="str"><f t="shared" si="0"/></c></row>'
    )
    assert "в ячейке C3 формула без" in refused(tmp_path, with_sheet_data(rows, prefix))


def test_a_grid_spanned_without_addresses_is_refused_before_it_is_made(tmp_path):
    rows = f'<row r="1000000">{"<c/>" * 16000}<c><v>1</v></c></row>'
    assert "больше допустимого" in refused(tmp_path, with_sheet_data(rows))


def ods(*rows):
    head = "".join(f"<table:table-cell><text:p>{text}</text:p></table:table-cell>" for text in HEAD)
    body = f"<table:table-row>{head}</table:table-row>{''.join(rows)}"
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("content.xml", f'<table:table table:name="Л">{body}</table:table>')
    return stream.getvalue()


def ones(columns):
    repeated = f'table:number-columns-repeated="{columns}"'
    return f'<table:table-cell office:value-type="float" office:value="1" {repeated}/>'


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        ('table:formula="of:=1">', "в ячейке C2 формула без"),
        ('table:formula="of:=1" office:value-type="float">', "в ячейке C2 формула без"),
        (
            'table:formula="of:=1/0" office:value-type="float" office:value="0"><text:p>Err:503</text:p>',
            "Err:503",
        ),
    ],
)
def test_ods_cells_as_other_programs_write_them(tmp_path, cell, said):
    row = f"<table:table-row>{ones(2)}<table:table-cell {cell}</table:table-cell></table:table-row>"
    assert said in refused(tmp_path, ods(row))


def test_ods_repeats_are_refused_before_they_are_made(tmp_path):
    row = f'<table:table-row table:number-rows-repeated="1000000">{ones(16000)}</table:table-row>'
    assert "больше допустимого" in refused(tmp_path, ods(row))


@needs("soffice")
def test_an_empty_result_in_an_xls_that_no_spreadsheet_saved(resaved, tmp_path):
    summary = "SummaryInformation".encode("utf-16-le")
    content = (resaved / "t.xls").read_bytes().replace(summary, summary.upper())
    assert "в ячейке C3 формула без" in refused(tmp_path, content, "{файл: t.csv, лист: безвредные}")


@needs("soffice")
def test_an_xls_whose_styles_cannot_be_read_gives_its_values_with_a_doubt(resaved, monkeypatch):
    monkeypatch.setattr("xlrd.open_workbook", lambda **_: [][0])
    rows, warnings = read(resaved, None, "{файл: t.xls, лист: скрытое}")
    assert names(rows) == ["А", "Б", "В"] and "сохраните её как XLSX" in warnings


@pytest.mark.parametrize(
    ("value", "said"),
    [
        (datetime.time(1, 30), "вместо числа стоит время"),
        (datetime.timedelta(hours=26), "вместо числа стоит время «26:00:00»"),
        (True, "ожидается число, а указано «да»"),
    ],
)
def test_what_excel_made_of_a_number_is_named(tmp_path, value, said):
    assert said in refused(tmp_path, xlsx([HEAD, ["А", 1, value]]))


def test_a_name_that_became_a_date_is_doubted(tmp_path):
    content = xlsx([HEAD, [datetime.date(2026, 2, 1), 1], ["14-15", 1]])
    assert "имя «01.02.2026» похоже на дату" in read(tmp_path, content)[1]


def test_per_cent_in_a_column_of_another_unit_is_doubted(tmp_path):
    rows, warnings = read(tmp_path, xlsx([HEAD, ["А", 1.5]], formats={"B2": "0%"}))
    assert rows[0].axial.value == 1.5 and "B2 показана в процентах, а прочитана как 1,5 кН" in warnings


def test_a_record_merged_over_two_lines_is_one_row(tmp_path):
    content = xlsx([HEAD, ["А", 1, 2], [], ["Б", 3, 4]], merged=["A2:A3", "B2:B3", "C2:C3"])
    rows, warnings = read(tmp_path, content)
    assert (names(rows), warnings) == (["А", "Б"], "")


def two_sheets(second):
    book = openpyxl.Workbook()
    fill(book.active, [HEAD, ["А", 1, 2]])
    fill(book.create_sheet("Другой"), second)
    return saved(book)


def test_a_second_sheet_that_would_also_do_must_be_chosen(tmp_path):
    content = two_sheets([HEAD[:2], ["Б", 3]])
    assert "подходят несколько листов (Sheet, Другой)" in refused(tmp_path, content)
    assert names(read(tmp_path, content, "{файл: t.csv, лист: другой}")[0]) == ["Б"]


def test_a_second_sheet_that_nearly_fits_is_doubted(tmp_path):
    rows, warnings = read(tmp_path, two_sheets([["марка", *HEAD[1:]], ["Б", 3, 4]]))
    assert names(rows) == ["А"] and "на листе «Другой» похожая таблица" in warnings


@pytest.mark.parametrize("second", [[HEAD], [["стержень", "сталь"], ["А", "#REF!"]], [["=1/0", 5]]])
def test_a_blank_form_or_another_table_is_no_rival(tmp_path, second):
    rows, warnings = read(tmp_path, two_sheets(second))
    assert (names(rows), warnings) == (["А"], "")


def test_a_web_page_saved_as_a_workbook_is_named(tmp_path):
    assert "страница HTML или XML" in refused(tmp_path, "<html><table><tr><td>стержень</td></tr></table>")


def test_a_scratch_sheet_too_wide_to_search_is_named_and_can_be_passed(tmp_path):
    message = refused(tmp_path, two_sheets([{"XFD": 1}]))
    assert "на листе «Другой» таблица больше допустимого" in message and "в поле «лист»" in message
    assert names(read(tmp_path, None, "{файл: t.csv, лист: Sheet}")[0]) == ["А"]
