"""The formal sheet in Word: the frame and the side strip are in a header, a title block is a footer table."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.sheet import FormCell
from reportgen.writers.word import xml

FOOTER_DISTANCE = 1  # mm; the line «Формат А4» fills the rest up to the frame
_SHAPE = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"


def _exact_height(millimetres: float) -> str:
    return f'<w:spacing w:line="{xml.twips(millimetres)}" w:lineRule="exact"/>'


def _rectangle(identity: int, x: float, y: float, width: float, height: float) -> str:
    size = f'cx="{xml.emu(width)}" cy="{xml.emu(height)}"'
    return (
        '<w:r><w:drawing><wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" '
        f'relativeHeight="{identity}" '
        'behindDoc="1" locked="1" layoutInCell="0" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{xml.emu(x)}</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{xml.emu(y)}</wp:posOffset></wp:positionV>'
        f'<wp:extent {size}/><wp:wrapNone/><wp:docPr id="{identity}" name="Рамка {identity}"/>'
        f'<a:graphic><a:graphicData uri="{_SHAPE}"><wps:wsp><wps:cNvSpPr/><wps:spPr>'
        f'<a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
        '<a:noFill/><a:ln w="15875"><a:solidFill><a:srgbClr val="000000"/></a:solidFill></a:ln></wps:spPr>'
        "<wps:bodyPr/></wps:wsp></a:graphicData></a:graphic></wp:anchor></w:drawing></w:r>"
    )


def frame(document: Document, landscape: bool, identities: Iterator[int]) -> str:
    """The content of a header."""
    if not document.framed:
        return xml.paragraph("Header")
    (width, height), edge = sheet.page_size(landscape), sheet.FRAME_EDGE
    border = _rectangle(
        next(identities), sheet.FRAME_LEFT, edge, width - sheet.FRAME_LEFT - edge, height - 2 * edge
    )
    return _side_strip(sheet.side_strip(document), height - edge) + xml.paragraph("Header", border)


def _side_strip(cells: list[FormCell], foot: float) -> str:
    """A floating table, where the numbers can be typed in later."""
    rows = []
    for y in sorted({cell.y for cell in cells}, reverse=True):
        own = [cell for cell in cells if cell.y == y]
        content = "".join(
            xml.cell(cell.width, _cell_text(cell, 0), '<w:textDirection w:val="btLr"/>') for cell in own
        )
        rows.append(xml.row(content, xml.row_height(own[0].height)))
    corner = (cells[0].x, foot - cells[-1].y - cells[-1].height)
    return (
        xml.table_head("TitleBlockTable", list(sheet.STRIP_WIDTHS), floating=corner)
        + "".join(rows)
        + "</w:tbl>"
    )


def _cell_text(cell: FormCell, pages: int) -> str:
    size = xml.font_size(cell.size)
    if cell.counter:
        content = (
            xml.field("PAGE", "2", size)
            if cell.counter == "page"
            else xml.field("NUMPAGES", str(pages), size)
        )
    else:
        content = xml.lines(cell.lines, size)
    return xml.paragraph("TitleBlock", content, '<w:jc w:val="left"/>' * cell.left + f"<w:rPr>{size}</w:rPr>")


def title_block(document: Document, cells: list[FormCell], landscape: bool, pages: int) -> str:
    """The content of a footer; with no cells, that of the title page."""
    if not document.framed:
        return xml.paragraph(
            "Footer",
            xml.field("PAGE", "2") if cells else "",
            '<w:spacing w:after="500"/><w:jc w:val="center"/>',
        )
    below = _exact_height(sheet.FRAME_EDGE - FOOTER_DISTANCE) + '<w:jc w:val="right"/>'
    label = xml.paragraph("Footer", xml.text("Формат А4", xml.font_size(8)), below)
    if not cells:
        return label
    xs = sorted({edge for cell in cells for edge in (cell.x, cell.x + cell.width)})
    ys = sorted({edge for cell in cells for edge in (cell.y, cell.y + cell.height)})
    rows = []
    for top, foot in pairwise(ys):
        content = ""
        for cell in sorted(
            (cell for cell in cells if cell.y <= top < cell.y + cell.height), key=lambda cell: cell.x
        ):
            span = f'<w:gridSpan w:val="{xs.index(cell.x + cell.width) - xs.index(cell.x)}"/>'
            merge = (
                "<w:vMerge/>"
                if cell.y < top
                else '<w:vMerge w:val="restart"/>' * (cell.y + cell.height > foot)
            )
            shown = _cell_text(cell if cell.y == top else FormCell(0, 0, 0, 0, size=2), pages)
            content += xml.cell(cell.width, shown, span + merge)
        rows.append(xml.row(content, xml.row_height(foot - top)))
    indent = sheet.page_size(landscape)[0] - sheet.FRAME_EDGE - sheet.FORM_WIDTH - sheet.MARGIN_LEFT
    table = xml.table_head("TitleBlockTable", [right - left for left, right in pairwise(xs)], indent)
    return (
        xml.paragraph("Footer", "", _exact_height(sheet.TEXT_GAP - 0.5))
        + table
        + "".join(rows)
        + "</w:tbl>"
        + label
    )


def title_page(document: Document, logo: str) -> str:
    """Rows of fixed height keep each text at its place, and stay easy to edit."""
    texts, signatories = sheet.title_page(document)
    widths, room = list(map(float, sheet.SIGNATURE_COLUMNS)), sheet.text_room()

    def wide(height: float, content: str) -> str:
        body = xml.cell(room, xml.paragraph("TitlePage", content), '<w:gridSpan w:val="3"/>', "top")
        return xml.row(body, xml.row_height(height))

    def signature(own: sheet.Signatory) -> str:
        rule = '<w:tcBorders><w:bottom w:val="single" w:sz="4" w:space="0" w:color="000000"/></w:tcBorders>'
        parts = ((own.position, "", 0), ((), rule, 0), (own.name, "", 4))
        cells = (
            xml.cell(
                width,
                xml.paragraph(
                    "TitlePage",
                    xml.lines(lines, xml.font_size(own.size)),
                    f'<w:ind w:left="{xml.twips(gap)}"/><w:jc w:val="left"/>',
                ),
                border,
                "bottom",
            )
            for width, (lines, border, gap) in zip(widths, parts, strict=True)
        )
        return xml.row("".join(cells), xml.row_height(sheet.SIGNATURE_HEIGHT))

    signed = sheet.SIGNATURES_TOP + len(signatories) * sheet.SIGNATURE_HEIGHT
    slots: dict[float, str | None] = {
        sheet.MARGIN_TOP: "",
        sheet.SIGNATURES_TOP: None,
        signed: "",
        281: "",
        sheet.LOGO_TOP: logo,
    }
    slots |= {own.top: xml.lines(own.lines, "<w:b/>" * own.bold + xml.font_size(own.size)) for own in texts}
    rows = (
        "".join(map(signature, signatories)) if (content := slots[top]) is None else wide(foot - top, content)
        for top, foot in pairwise(sorted(slots))
    )
    return xml.table_head("Layout", widths) + "".join(rows) + "</w:tbl>"
