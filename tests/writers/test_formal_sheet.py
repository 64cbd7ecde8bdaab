"""One awkward project, read back from both PDF engines and from the DOCX as LibreOffice prints it."""

import html
import json
import re
import shutil
import statistics
import zipfile

import docx
import pytest
from openxml_audit import OpenXmlValidator
from pypdf import PdfReader

import reportgen
from tests.support import write_project
from tests.writers.readback import converted, pages_of, require_pango, squeezed

HOSTILE = '#let $x$ *a* <b> {{ 7*7 }} \\ & "q" @r _u_'
SITE = ("Реконструкция причала с подходной дамбой и берегоукреплением " * 4)[:200]
HEAD = f"""формат: 1
документ:
  обозначение: 7-КМ.РР
  объект: {SITE}
  наименование: 'Расчёт {HOSTILE}'
  организация: Проектный институт
  стадия: Р
  подписи:
    - {{роль: Разраб., дата: 2026-03-05}}
"""
WIDE = [f"v{index}" for index in range(10)]
CALCULATIONS = f"""
a:
  вид: свой
  название: 'Раздел {HOSTILE}'
  дано:
    x: {{значение: "1234,5678 кН", пояснение: 'сила {HOSTILE}'}}
    z: {{значение: "-0,00012345 м", пояснение: {"я" * 150}}}
  формулы:
    S: {" + ".join(["x"] * 40)}
    Q: корень(({" + ".join(["x * z"] * 14)})^2 / ({" + ".join(["z^2"] * 14)}))
  проверки:
    сила: {{условие: S <= Q, пояснение: 'проверка {HOSTILE}'}}
  по_строкам:
    строки:
      таблица: rows.csv
      имя: элемент
      столбцы: {{{", ".join(f"{name}: столбец" for name in WIDE)}}}
      формулы: {{w: v0 * 2}}
b:
  вид: свой
  название: Вынесенный расчёт
  приложение: да
  дано: {{S: = a/S}}
  формулы: {{T: S / 7}}
"""
ROWS = ";".join(["элемент", *WIDE]) + "".join(
    f"\nЭ{row};" + ";".join([f"{1000 + row},2345"] * len(WIDE)) for row in range(45)
)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return write_project(tmp_path_factory.mktemp("project"), CALCULATIONS, {"rows.csv": ROWS}, HEAD)


@pytest.fixture(scope="module")
def built(project, tmp_path_factory):
    output = tmp_path_factory.mktemp("output")
    reportgen.build(project, output)
    return output


@pytest.fixture(scope="module", params=["typst", "weasyprint", "libreoffice"])
def engine(request):
    return request.param


@pytest.fixture(scope="module")
def pdf(engine, project, built):
    if engine == "weasyprint":
        require_pango()
        return reportgen.build(project, built / engine, formats=["pdf"], pdf_engine=engine).files[1]
    if engine == "libreoffice" and not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    return converted(built / "note.docx") if engine == "libreoffice" else built / "note.pdf"


def test_frame_and_title_blocks(pdf):
    pages = pages_of(pdf)
    assert {(round(page.width), round(page.height)) for page in pages} == {(210, 297), (297, 210)}
    for number, page in enumerate(pages, 1):
        right, foot = page.width - 5, page.height - 5
        turned = page.width > page.height  # then the binding margin and its graphs lie along the top
        left, top = (5, 20) if turned else (20, 5)
        assert all(page.has_line("v", x, top, foot) for x in (left, right))
        assert all(page.has_line("h", y, left, right) for y in (top, foot))
        if turned:
            assert all(page.has_line("v", 5 + x, 8, 20) for x in (25, 60, 85))
            assert page.has_line("h", 13, 5, 90)
        else:
            assert all(page.has_line("h", foot - y, 8, 20) for y in (25, 60, 85))
            assert page.has_line("v", 13, foot - 85, foot)
        assert page.within(right - 40, foot, right + 1, page.height) == "ФорматА4"
        if number > 1:
            left, top = right - 185, foot - (40 if number == 2 else 15)
            assert page.has_line("h", top, left, right)
            assert all(page.has_line("v", left + x, top, top + 15) for x in (10, 20, 30, 40, 55, 65))
            assert page.within(left, top + 10, left + 65, top + 15) == "Изм.Кол.уч.Лист№док.Подп.Дата"
            assert page.within(left + 65, top, left + 175, top + 15) == "7-КМ.РР"
        if number > 2:
            assert page.has_line("h", foot - 8, right - 10, right)
            assert page.within(right - 10, foot - 8, right, foot) == str(number)


def test_form_5(pdf):
    pages = pages_of(pdf)
    first = pages[1]
    assert all(first.has_line("v", x, 267, 277) for x in (155, 170, 185))
    assert [first.within(x, 272, x + width, 277) for x, width in ((155, 15), (170, 15), (185, 20))] == [
        "Р",
        "2",
        str(len(pages)),
    ]
    assert squeezed(first.within(85, 267, 155, 292)) == squeezed(f"{SITE}Расчёт {HOSTILE}")
    assert first.within(20, 267, 85, 272) == "Разраб.05.03.26"


def test_text_keeps_clear_of_the_frame_and_the_title_block(pdf):
    for number, page in enumerate(pages_of(pdf), 1):
        form_top = page.height - 5 - {1: 0, 2: 40}.get(number, 15)
        turned = page.width > page.height
        left, top = (5, 20) if turned else (20, 5)
        in_margin = [item for item in page.characters if item[4 if turned else 3] <= 20]
        body = [item for item in page.characters if item[4] < form_top + 0.5 and item not in in_margin]
        assert body, number
        assert [item for item in body if item[1] < left + 3 or item[3] > page.width - 8] == [], number
        assert [item for item in body if item[2] < top + 9 or item[4] > form_top - 9] == [], number
        beside = "".join(item[0] for item in in_margin)
        assert sorted(beside) == sorted("Инв.№подл.Подп.идатаВзам.инв.№")


def test_contents_give_the_real_pages(pdf, engine):
    # LibreOffice fills the fields before its last pass of layout, which may move a heading by a sheet.
    drift = 1 if engine == "libreoffice" else 0
    pages = pages_of(pdf)
    entries = [
        found.groups() for line in pages[1].lines if (found := re.fullmatch(r"(.+?)[ .]{6,}(\d+)", line))
    ]
    assert len(entries) >= 12
    for title, number in entries:
        wanted = squeezed(re.sub(r"^(Приложение .)\.", r"\1 (обязательное)", title))
        near = pages[max(int(number) - 1 - drift, 2) : int(number) + drift]
        assert any(wanted in squeezed(page.text) for page in near), title


def test_a_table_continues_under_its_head(pdf, engine):
    pages = [page for page in pages_of(pdf) if "Э44" in page.text and "1044,2345" in page.text]
    assert pages[0].width > 210 and "Элемент" in pages[0].text and "1000,2345" not in pages[0].text
    assert ("ПродолжениетаблицыБ.1" in pages[0].text) == (engine != "libreoffice")
    assert "Продолжение" not in pages_of(pdf)[-1].text


def test_numbers_and_users_text_come_out_as_they_are(pdf):
    text = squeezed("".join(page.text for page in pages_of(pdf)))
    # 40 · 1234,5678 = 49382,712; √14 · 1234,5678 = 4619,3; their ratio is 10,69; 49382,7 / 7 = 7054,7
    for expected in ("49382,712", "4619", "10,7", "7055", "(3.2)", "(А.1)", f"Раздел {HOSTILE}", "я" * 149):
        assert squeezed(expected) in text
    assert text.count("1234,5678") >= 40 + 14 and "¿" not in text


def test_users_text_in_html_and_docx(built):
    page = (built / "note.html").read_text("utf-8")
    assert f"Раздел {HOSTILE}" in html.unescape(page) and "49382,712" in page and "* <b> {{" not in page
    headings = [
        item.text for item in docx.Document(built / "note.docx").paragraphs if item.style.name == "Heading 1"
    ]
    assert f"Раздел {HOSTILE}" in headings


def test_pdf_is_archival_and_carries_its_log(pdf, engine, built):
    reader = PdfReader(pdf)
    assert len(reader.outline) > 5
    if engine != "libreoffice":
        assert reader.attachments["results.json"] == [(built / "results.json").read_bytes()]
        assert re.search(rb"pdfaid:part(>|=\")3", reader.trailer["/Root"]["/Metadata"].get_data())
        fonts = [font.get_object() for font in reader.pages[3]["/Resources"]["/Font"].values()]
        assert fonts and all(
            "/FontFile2" in item or "/FontFile3" in item
            for item in (font["/DescendantFonts"][0].get_object()["/FontDescriptor"] for font in fonts)
        )
        assert not any(page.images for page in reader.pages), "figures must be vector"


def test_docx_is_valid_and_editable(built):
    assert OpenXmlValidator().validate(built / "note.docx").errors == []
    body = zipfile.ZipFile(built / "note.docx").read("word/document.xml").decode()
    for needed in (
        "<m:oMath>",
        "<m:f>",
        "<w:tblHeader/>",
        " TOC ",
        " PAGEREF ",
        " SEQ Таблица ",
        " SEQ Формула ",
        " REF _Ref",
    ):
        assert needed in body
    assert not reportgen.diff(built / "note.docx", built / "note.html").differs


@pytest.mark.parametrize("pdf_engine", ["typst", "weasyprint"])
def test_the_same_log_gives_the_same_bytes(project, built, tmp_path, pdf_engine):
    if pdf_engine == "weasyprint":
        require_pango()
    formats = ["pdf"] if pdf_engine == "weasyprint" else ["pdf", "docx", "html"]
    first = reportgen.build(
        shutil.copytree(project, tmp_path / "moved"), tmp_path / "1", formats=formats, pdf_engine=pdf_engine
    )
    again = reportgen.build(built / "note.pdf", tmp_path / "2", formats=formats, pdf_engine=pdf_engine)
    assert [file.read_bytes() for file in first.files] == [file.read_bytes() for file in again.files]


def test_plain_style_and_no_log(tmp_path):
    style = "оформление: {рамка: нет, шрифт: 14, вложить_журнал: нет}\n"
    reportgen.build(
        write_project(tmp_path, "a:\n  вид: свой\n  дано: {x: 1}", head=HEAD + style), tmp_path / "out"
    )
    _, authors, _, page, *_ = pages_of(tmp_path / "out" / "note.pdf")
    assert "Разраб" in authors.text and not page.has_line("v", 20, 5, 292)
    assert page.within(0, 0, 210, 14) == "7-КМ.РР" and page.within(190, 280, 210, 297) == "4"
    assert page.within(0, 280, 190, 297).startswith("Проектныйинститут")
    assert statistics.mode(round(item[5]) for item in page.characters) == 14
    assert json.loads((tmp_path / "out" / "results.json").read_bytes())["style"]["attach_log"] is False
    for name in ("note.pdf", "note.docx", "note.html"):
        with pytest.raises(reportgen.InputError, match="не вложен журнал"):
            reportgen.verify(tmp_path / "out" / name)
