"""The title page in Word: rows of fixed height keep each text at its place, and stay easy to edit."""

from itertools import pairwise

from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.title_page import DATE_TO_FILL, Signatory, signatories, title_texts
from reportgen.writers.word import xml
from reportgen.writers.word.runs import Look, lines
from reportgen.writers.word.xml import Element, w

_FOOT = 281  # mm from the top of the page
_NAME_GAP = 4


def title_page(document: Document, logo: Element | None) -> Element:
    """The table that fills the page. `logo` is the run that shows one."""
    signers = signatories(document)
    signatures_foot = sheet.SIGNATURES_TOP + len(signers) * sheet.SIGNATURE_HEIGHT
    by_top: dict[float, list[Element]] = {
        top: [] for top in (sheet.MARGIN_TOP, sheet.LOGO_TOP, sheet.SIGNATURES_TOP, signatures_foot, _FOOT)
    }
    if logo is not None:
        by_top[sheet.LOGO_TOP] = [logo]
    for text in title_texts(document):
        by_top[text.top] = lines(text.lines, Look(bold=text.bold, size=text.size))
    rows: list[Element] = []
    for top, foot in pairwise(sorted(by_top)):
        if top == sheet.SIGNATURES_TOP:
            rows.extend(map(_signature, signers))
        else:
            rows.append(_wide_row(by_top[top], foot - top))
    return xml.table("Layout", sheet.SIGNATURE_COLUMNS, rows)


def _wide_row(content: list[Element], height: float) -> Element:
    span = w.gridSpan(val=len(sheet.SIGNATURE_COLUMNS))
    cell = xml.cell(sheet.text_room(), [xml.paragraph("TitlePage", content)], span, vertical="top")
    return xml.row([cell], xml.row_height(height))


def _date() -> Element:
    return xml.paragraph("TitlePage", lines((DATE_TO_FILL,), Look(size=sheet.TABLE_FONT)), w.jc(val="right"))


def _signature(signer: Signatory) -> Element:
    def cell(width: float, texts: tuple[str, ...], gap: float = 0, border: Element | None = None) -> Element:
        content = lines(texts, Look(size=signer.size))
        paragraph = xml.paragraph("TitlePage", content, w.ind(left=xml.twips(gap)), w.jc(val="left"))
        return xml.cell(width, [paragraph], border, vertical="bottom")

    position_width, line_width, name_width, date_width = sheet.SIGNATURE_COLUMNS
    cells = [
        cell(position_width, signer.position),
        cell(line_width, (), border=w.tcBorders(xml.rule("bottom", 4))),
        cell(name_width, signer.name, gap=_NAME_GAP),
        xml.cell(date_width, [_date()], vertical="bottom"),
    ]
    return xml.row(cells, xml.row_height(sheet.SIGNATURE_HEIGHT))
