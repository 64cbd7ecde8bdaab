import datetime
import io
import shutil
import subprocess
import zipfile

import openpyxl
import pytest

import reportgen
from tests.support import ROOT, calculate, needs, refusal


def project(table):
    return f"""
    a:
      вид: свой
      по_строкам:
        балки:
          таблица: {table}
          имя: балка
          столбцы: {{l: пролёт, q: нагрузка}}
      формулы:
        S: {{выражение: сумма(q * l), единица: кН}}
    """


CLEAN = "балка;l, м;q, кН/м\nБ1;6;1250,5\nБ2;4,5;-8\n"
TOTAL = pytest.approx(6 * 1250.5 - 4.5 * 8)


def workbook(*sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for index, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Лист{index + 1}")
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


ROWS = [["Ведомость"], [], ["Балка", "l", "q"], [None, "м", "кН/м"], ["Б1", 6, 1250.5], [], ["Б2", "4,5", -8]]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1251"),
        CLEAN.replace(";", "\t"),
        CLEAN.replace("\n", "\r\n"),
        "sep=;\n" + CLEAN,
        "Ведомость балок;;\n\n" + CLEAN + ";;\n\n",
        'балка,"l, м","q, кН/м"\nБ1,6,1250.5\nБ2,4.5,-8\n',
        "БАЛКА;L (м);Q [kN/m]\nБ1;6;1 250,5\nБ2;4,5;−8\n",
        "балка;l;q\n;мм;кН/м\nБ1;6000;1,2505e3\nБ2;4\u00a0500;-8\n",
        "q;балка;l\n1250,5 кН/м;Б1;6 м\n-8000 Н/м;Б2;450 см\n",
        "Балки; ряд 1\nбалка\tl, м\tq, кН/м\nБ1; левая\t6\t1250,5\nБ2; правая\t4,5\t-8\n",
        workbook(ROWS),
    ],
    ids=range(14),
)
def test_every_way_of_saving_gives_the_same_result(tmp_path, content):
    assert calculate(tmp_path, project("t.csv"), {"t.csv": content}).value("a/S") == TOTAL


@needs("soffice")
@pytest.mark.parametrize("extension", ["xls", "ods"])
def test_workbooks_saved_by_libreoffice(tmp_path, extension):
    (tmp_path / "t.xlsx").write_bytes(workbook(ROWS))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", extension, "t.xlsx"], cwd=tmp_path, check=True
    )
    if not (tmp_path / f"t.{extension}").exists():
        pytest.skip("LibreOffice Calc is not installed")
    assert calculate(tmp_path, project(f"t.{extension}")).value("a/S") == TOTAL


def test_columns_can_be_mapped_and_given_units(tmp_path):
    source = "{файл: t.csv, столбцы: {балка: ЭЛЕМ, q: Qz}, единицы: {l: м, q: кН/м}}"
    result = calculate(tmp_path, project(source), {"t.csv": "ЭЛЕМ;l;Qz;Mk\nБ1;6;1250,5;0\nБ2;4,5;-8;0\n"})
    assert result.value("a/S") == TOTAL
    assert any("Mk" in text and "не используется" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (CLEAN.replace("4,5", "04.май"), "t.csv, строка 3, поле «l»: вместо числа стоит дата"),
        (
            workbook([ROWS[2], ROWS[3], ["Б1", datetime.date(2026, 5, 4), 1]]),
            "строка 3, поле «l»: вместо числа стоит дата",
        ),
        (CLEAN.replace("1250,5", "1.250"), "читается двояко"),
        (CLEAN.replace("1250,5", ""), "строка 2, поле «q»: ячейка пуста"),
        (CLEAN.replace("1250,5", "1,250").replace("-8", "950"), "может отделять тысячи"),
        (CLEAN.replace("Б2", "1,23E+03"), "последние цифры могли пропасть"),
        (CLEAN + "Итого;10,5;1242,5\n", "похожа на итоговую"),
        (CLEAN.replace("Б2", "Б1"), "уже есть в строке 2"),
        (CLEAN.replace("балка", "балкка"), "имелось в виду «балка»"),
        ("балка,l,q\n,м,кН/м\nБ1,6,1250,5\n", "запятая служит и разделителем"),
        (CLEAN.replace("4,5", "4,5 кН"), "не переводится"),
        (CLEAN.replace("Б1", '"Б1') + "Б3;1;1\nБ4;1;1\n", "не закрыта кавычка"),
        (CLEAN.split("\n")[0], "нет ни одной строки"),
        (workbook(ROWS, ROWS), "несколько листов"),
        (workbook(ROWS)[:900], "книга повреждена"),
    ],
    ids=range(15),
)
def test_what_is_ambiguous_is_named(tmp_path, content, said):
    assert said in refusal(tmp_path, project("t.csv"), {"t.csv": content})


def test_a_cell_far_out_on_the_sheet_is_refused(tmp_path):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(saved)
    assert "больше допустимого" in refusal(tmp_path, project("t.xlsx"), {"t.xlsx": saved.getvalue()})


def test_an_archive_that_unpacks_hugely_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("reportgen.project.limits.UNPACKED_BYTES", 1_000_000)
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 2_000_000)
    assert "в распакованном виде" in refusal(tmp_path, project("t.xlsx"), {"t.xlsx": saved.getvalue()})


@pytest.mark.parametrize(
    "name", ["../outside.csv", "..\\outside.csv", "ABSOLUTE", "C:/outside.csv", "link.csv"]
)
def test_paths_cannot_leave_the_folder(tmp_path, name):
    outside, folder = tmp_path / "outside.csv", tmp_path / "project"
    outside.write_text(CLEAN, encoding="utf-8")
    folder.mkdir()
    if name == "link.csv":
        try:
            (folder / name).symlink_to(outside)
        except OSError:
            pytest.skip("symbolic links need a privilege here")
    assert "за пределы папки" in refusal(folder, project(name.replace("ABSOLUTE", str(outside))))


@pytest.mark.parametrize("saved", [("1,00E+01", "1,01E+02"), ("1E+01", "1,01E+02"), ("10,0", "101,0")])
def test_row_names_saved_as_formatted_numbers_stay_whole(tmp_path, saved):
    content = CLEAN.replace("Б1", saved[0]).replace("Б2", saved[1])
    result = calculate(tmp_path, project("t.csv"), {"t.csv": content})
    assert (result.value("a/балки/10/l"), result.value("a/балки/101/l")) == (6, 4.5)


def test_round_number_that_fits_with_either_reading_of_its_comma_is_refused(tmp_path):
    shutil.copytree(ROOT / "inputs/pile-foundation", tmp_path, dirs_exist_ok=True)
    borehole = tmp_path / "borehole.csv"
    borehole.write_text(borehole.read_text("utf-8").replace("5200", "5,200"), "utf-8")
    with pytest.raises(reportgen.InputError, match="«5,200» знак «,» может отделять тысячи"):
        reportgen.check(tmp_path)
