"""The workbook of forces, read back by another library."""

import io

import openpyxl

from reportgen.writers import workbook


def opened(tables):
    return openpyxl.load_workbook(io.BytesIO(workbook.write_workbook(tables)))


def test_text_stays_text():
    texts = ["=1+1", "{=1+1}", "007", ' <a> & "b" ']
    sheet = opened({"a/b": (["=A1"], [*([text] for text in texts), [2.5e-7], [-3]])}).active
    cells = [(cell.value, cell.data_type) for (cell,) in sheet.iter_rows()]
    assert cells == [*((text, "s") for text in ["=A1", *texts]), (2.5e-7, "n"), (-3, "n")]
    assert sheet["A1"].font.bold and sheet.freeze_panes == "A2"


def test_a_long_table_goes_on_in_the_next_sheet_under_its_head(monkeypatch):
    monkeypatch.setattr(workbook, "_ROWS_ON_SHEET", 2)
    book = opened({'"N" & M': (["Имя", "N"], [["a", 1], ["b", 2], ["c", 3]])})
    assert {sheet.title: list(sheet.values) for sheet in book} == {
        '1 "N" & M': [("Имя", "N"), ("a", 1), ("b", 2)],
        '2 "N" & M': [("Имя", "N"), ("c", 3)],
    }


def test_a_table_with_no_rows_still_has_its_head():
    assert list(opened({"a": (["Имя"], [])}).active.values) == [("Имя",)]
