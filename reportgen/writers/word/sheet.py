"""The formal sheet in Word: the frame and the side strip are in a header, a title block is a footer table."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.title_blocks import FormCell, running, side_strip, top_strip
from reportgen.writers.word import xml
from reportgen.writers.word.drawings import rectangle
from reportgen.writers.word.runs import Look, field, lines, run_properties, text
from reportgen.writers.word.xml import Element, w

FOOTER_DISTANCE = 1  # mm; the line «Формат А4» fills the rest up to the frame
_THICK = 10  # eighths of a point
_MERGED_AWAY = FormCell(0, 0, 0, 0, size=2)  # small enough not to stretch its row


def header(document: Document, landscape: bool, identities: Iterator[int], is_title: bool) -> list[Element]:
    """The content of a header."""
    if not document.framed:
        designation = [] if is_title else [text(running(document).header, Look(size=sheet.RUNNING_FONT))]
        return [xml.paragraph("Header", designation)]
    frame = sheet.frame(landscape)
    if landscape:
        cells = top_strip(document)
        strip = _grid(cells, 0, corner=(cells[0].x, cells[0].y))
    else:
        strip = _side_strip(side_strip(document), frame.y + frame.height)
    return [strip, xml.paragraph("Header", [rectangle(next(identities), *frame)])]


def footer(document: Document, form: list[FormCell], landscape: bool, pages: int) -> list[Element]:
    """The content of a footer; with an empty form, that of the title page."""
    if not document.framed:
        return [_running_footer(document, landscape) if form else xml.paragraph("Footer")]
    label = xml.paragraph(
        "Footer",
        [text("Формат А4", Look(size=8))],
        _exact_height(sheet.FRAME_EDGE - FOOTER_DISTANCE),
        w.jc(val="right"),
    )
    if not form:
        return [label]
    gap = xml.paragraph("Footer", [], _exact_height(sheet.TEXT_GAP - 0.5))
    left = sheet.page_size(landscape)[0] - sheet.FRAME_EDGE - sheet.FORM_WIDTH
    return [gap, _grid(form, pages, indent=left - sheet.margins(True, landscape).left), label]


def _running_footer(document: Document, landscape: bool) -> Element:
    words, look = running(document), Look(size=sheet.RUNNING_FONT)
    content = [*lines(words.footer, Look(size=words.size)), w.r(w.tab()), *field("PAGE", "2", look)]
    right = w.tabs(w.tab(val="right", pos=xml.twips(sheet.text_room(landscape))))
    return xml.paragraph(
        "Footer", content, right, w.spacing(after=xml.twips(sheet.RUNNING_EDGE - FOOTER_DISTANCE))
    )


def _exact_height(millimetres: float) -> Element:
    return w.spacing(line=xml.twips(millimetres), lineRule="exact")


def _side_strip(cells: list[FormCell], foot: float) -> Element:
    """A floating table, where the numbers can be typed in later."""
    corner = (cells[0].x, foot - cells[-1].y - cells[-1].height)
    rows = []
    for y in sorted({cell.y for cell in cells}, reverse=True):
        in_row = [cell for cell in cells if cell.y == y]
        turned = [
            xml.cell(cell.width, [_cell_text(cell, 0)], _lines(thick_top=True), w.textDirection(val="btLr"))
            for cell in in_row
        ]
        rows.append(xml.row(turned, xml.row_height(in_row[0].height)))
    return xml.table("TitleBlockTable", sheet.STRIP_WIDTHS, rows, corner=corner)


def _lines(thick_top: bool) -> Element:
    return w.tcBorders(xml.rule("top", _THICK) if thick_top else None, xml.rule("left", _THICK))


def _grid(
    form: list[FormCell], pages: int, indent: float = 0, corner: tuple[float, float] | None = None
) -> Element:
    """A grid through every edge of every cell, merged back into the cells."""
    xs = sorted({edge for cell in form for edge in (cell.x, cell.x + cell.width)})
    ys = sorted({edge for cell in form for edge in (cell.y, cell.y + cell.height)})
    rows = []
    for top, foot in pairwise(ys):
        crossed = [cell for cell in form if cell.y <= top < cell.y + cell.height]
        cells = []
        for cell in sorted(crossed, key=lambda cell: cell.x):
            span = w.gridSpan(val=xs.index(cell.x + cell.width) - xs.index(cell.x))
            content = _cell_text(cell if cell.y == top else _MERGED_AWAY, pages)
            borders = _lines(thick_top=cell.y == top and not cell.thin_top)
            cells.append(xml.cell(cell.width, [content], span, _vertical_merge(cell, top, foot), borders))
        rows.append(xml.row(cells, xml.row_height(foot - top)))
    return xml.table("TitleBlockTable", [right - left for left, right in pairwise(xs)], rows, indent, corner)


def _vertical_merge(cell: FormCell, top: float, foot: float) -> Element | None:
    if cell.y < top:
        return w.vMerge()
    if cell.y + cell.height > foot:
        return w.vMerge(val="restart")
    return None


def _cell_text(cell: FormCell, pages: int) -> Element:
    look = Look(size=cell.size)
    if cell.counter == "page":
        content = field("PAGE", "2", look)
    elif cell.counter == "pages":
        content = field("NUMPAGES", str(pages), look)
    else:
        content = lines(cell.lines, look)
    return xml.paragraph("TitleBlock", content, w.jc(val="left") if cell.left else None, run_properties(look))
