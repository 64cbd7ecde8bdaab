"""A small document made by hand comes out the same in each format: its text, cells, marks and numbers."""

import copy
import io
import re
from dataclasses import replace

import docx
import pdfplumber
import pytest
from lxml import html

import reportgen
from reportgen.note import sheet
from reportgen.note.compose import compose_note
from reportgen.note.document import Cell, Heading, Paragraph, Run, Table
from reportgen.writers.output import render_files
from tests.support import HEAD, write_project
from tests.writers.readback import Page

SIGNED = HEAD + "  подписи:\n    - {роль: Разраб., фамилия: Фамилия}\nоформление: {изменения: нумерованные}\n"
GRID = [["Свая", "Усилие", "Предел"], ["С1", "11", "12"], ["С2", "21", "22"]]
SENTENCE = [
    Run("N", italic=True),
    Run("d", script="sub"),
    Run("u", script="sup"),
    Run(" = 2·10⁻⁴ "),
    Run("Ъ", bold=True),
]


def table(anchor, number, **settings):
    header, *rows = [[Cell([Run(text)]) for text in row] for row in GRID]
    layout = {"widths": [55.0, 60.0, 60.0], "centred": [False, True, True]}
    return Table([Run("Сваи")], header, rows, anchor=anchor, number=number, **layout, **settings)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    project = write_project(tmp_path_factory.mktemp("project"), "a: {вид: свой, дано: {x: 1}}", head=SIGNED)
    for _ in range(3):
        reportgen.release(project, "Выпуск")
    blocks = [
        Heading([Run("Первый")], anchor="a1", number="1"),
        Paragraph(SENTENCE),
        Paragraph([Run("Щ")], changed=True),
        table("a2", "1.1", changed_rows={1}),
        table("a3", "1.2"),
        Heading([Run("Второй")], anchor="a4", number="А", kind="annex", new_sheet=True),
        table("a5", "А.1"),
        Paragraph([Run("См. таблицу "), Run("1.2", target="a3")]),
    ]
    note = replace(compose_note(reportgen.check(project)._log), blocks=blocks)
    return render_files(note, "note", ["pdf", "docx", "html"], "typst")


@pytest.fixture(scope="module")
def pdf(files):
    with pdfplumber.open(io.BytesIO(files["note.pdf"])) as opened:
        yield opened


@pytest.fixture(scope="module")
def word(files):
    return docx.Document(io.BytesIO(files["note.docx"]))


@pytest.fixture(scope="module")
def page(files):
    return html.fromstring(files["note.html"])


def test_every_cell_stands_in_its_place(pdf, word, page):
    lines = [line.split() for line in pdf.pages[2].extract_text().splitlines()]
    assert lines[lines.index(GRID[0]) :][:3] == GRID
    assert [[cell.text for cell in row.cells] for row in word.tables[1].rows] == GRID
    assert [[cell.text for cell in row] for row in page.xpath('//*[@id="a2"]//tr')] == GRID


def test_scripts_and_emphasis_in_the_pdf(pdf):
    letters = {letter["text"]: letter for letter in reversed(pdf.pages[2].chars)}
    assert letters["u"]["bottom"] + 2 < letters["N"]["bottom"] < letters["d"]["bottom"]
    assert "Italic" in letters["N"]["fontname"] and "Bold" in letters["Ъ"]["fontname"]
    assert "2·10⁻⁴" in Page(pdf.pages[2]).text


def test_scripts_and_emphasis_in_word_and_html(word, page):
    runs = next(paragraph.runs for paragraph in word.paragraphs if "Ъ" in paragraph.text)
    assert [run.text for run in runs] == [run.text for run in SENTENCE]
    assert runs[0].italic and runs[1].font.subscript and runs[2].font.superscript and runs[4].bold
    marked = [(element.tag, element.text) for element in page.xpath('//p[b="Ъ"]/*')]
    assert marked == [("i", "N"), ("sub", "d"), ("sup", "u"), ("sup", "−4"), ("b", "Ъ")]


def test_only_what_changed_is_marked(pdf, word, page):
    shapes = pdf.pages[2].lines + pdf.pages[2].rects
    bars = [shape for shape in shapes if shape["fill"] or shape["linewidth"] > 1.35]  # the frame is thinner

    def is_marked(text):
        found = pdf.pages[2].search(text)[0]
        return any(bar["top"] < (found["top"] + found["bottom"]) / 2 < bar["bottom"] for bar in bars)

    assert [is_marked(text) for text in ("Ъ", "Щ", "С1", "С2")] == [False, True, False, True]
    assert word.element.xpath(
        "//w:p[w:pPr/w:pBdr]//w:t/text() | //w:tc[.//w:tcBorders/w:left]//w:t/text()"
    ) == ["Щ", "С2"]
    assert page.xpath('//main//*[contains(@class, "changed")]//text()') == ["Щ", *GRID[2]]


def test_word_shows_the_pdfs_pages_until_it_has_its_own(word):
    lines = [paragraph.text for paragraph in word.paragraphs if paragraph.style.name == "toc 1"]
    assert lines == ["1 Первый\t3", "Приложение А. Второй\t4"]


def table_numbers(body):
    """Counts as Word does: \\r sets the number, \\h hides it, \\s 1 restarts it after a heading."""
    numbers, count, after_heading = [], 0, False
    for paragraph in body.xpath("./w:p"):
        after_heading |= paragraph.style == "Heading1"
        for code in paragraph.xpath('.//w:instrText[contains(., "SEQ Таблица")]/text()'):
            if reset := re.search(r"\\r (\d+)", code):
                count = int(reset[1])
            else:
                count = 1 if r"\s 1" in code and after_heading else count + 1
            after_heading = False
            if r"\h" not in code:
                numbers.append(count)
    return numbers


def test_a_caption_copied_to_the_start_of_a_section_or_an_annex_numbers_rightly(word):
    body = copy.deepcopy(word.element.body)
    first, _, in_annex = body.xpath('./w:p[.//w:instrText[contains(., "SEQ Таблица \\* ARABIC")]]')
    for caption in (first, in_annex):
        caption.addprevious(copy.deepcopy(caption))
    assert table_numbers(body) == [1, 2, 3, 1, 2]


def test_updating_words_fields_gives_the_printed_numbers(word):
    assert table_numbers(word.element.body) == [1, 2, 1]
    [reference] = word.element.xpath('//w:instrText[starts-with(., " REF")]/text()')
    [target] = word.element.xpath(f'//w:p[w:bookmarkStart/@w:name="{reference.split()[1]}"]')
    assert target.text.startswith("Таблица\u00a01.2")


def test_the_title_block_names_its_signer_and_the_latest_change_alone(pdf):
    first = Page(pdf.pages[1])
    assert first.within(40, 267, 60, 272) == "Фамилия"
    # The first of the three issues is no change.
    assert first.within(20, 252, 30, 262) == "2" and first.within(40, 252, 50, 262) == "Зам."


def test_styles_still_get_every_released_name():
    released = """POINT FRAME_LEFT FRAME_EDGE MARGIN_LEFT MARGIN_RIGHT MARGIN_TOP FORM_WIDTH FORM_5_HEIGHT
        FORM_6_HEIGHT TEXT_GAP INDENT TABLE_FONT CELL_PADDING NUMBER_ROOM STRIP STRIP_WIDTHS SIGNATURES_TOP
        SIGNATURE_HEIGHT SIGNATURE_COLUMNS LOGO_TOP text_room bottom_margin"""
    assert set(released.split()) <= set(sheet.FOR_STYLES)
