"""What comes before the body: the figures that the style draws from, the title page and the contents."""

from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.title_blocks import form_5, form_6, side_strip
from reportgen.note.title_page import logo, signatories, title_texts
from reportgen.writers.common import contents_entry
from reportgen.writers.typst.syntax import call, content, literal


def settings(document: Document) -> list[str]:
    """The definitions that a style may use. Offices' copies of the style rely on every name here."""
    geometry = {
        "framed": document.framed,
        "size": document.font_size,
        "table_size": sheet.TABLE_FONT,
        "frame_left": sheet.FRAME_LEFT,
        "frame_edge": sheet.FRAME_EDGE,
        "form_width": sheet.FORM_WIDTH,
        "form_5": sheet.FORM_5_HEIGHT,
        "form_6": sheet.FORM_6_HEIGHT,
        "indent": sheet.INDENT,
        "left": sheet.MARGIN_LEFT,
        "right": sheet.MARGIN_RIGHT,
        "top": sheet.MARGIN_TOP,
        "bottom": sheet.bottom_margin(document.framed),
        "padding": sheet.CELL_PADDING,
        "number_room": sheet.NUMBER_ROOM,
    }
    forms = {"form5": form_5(document), "form6": form_6(document), "strip": side_strip(document)}
    values = {"geometry": geometry} | {
        name: [cell._asdict() for cell in cells] for name, cells in forms.items()
    }
    return [f"#let {name} = {literal(value)}" for name, value in values.items()]


def title_page(document: Document, files: dict[str, bytes]) -> list[str]:
    """The lines of the title page. The logo is added to `files`."""
    lines = []
    for text in title_texts(document):
        weighted = f"text(weight:{700 if text.bold else 400},{_form_text(text.lines, text.size)})"
        lines.append(_placed("center", text.top, weighted))
    if emblem := logo(document):
        name = f"logo.{emblem.format}"
        files[name] = emblem.data
        image = call("image", literal(name), width=f"mm({emblem.width:.2f})")
        lines.append(_placed("center", sheet.LOGO_TOP, image))
    return [*lines, _placed("left", sheet.SIGNATURES_TOP, _signatures(document)), "#pagebreak()"]


def _form_text(lines: tuple[str, ...], size: float) -> str:
    return call("form-text", literal({"size": size, "lines": lines}))


def _placed(side: str, top: float, body: str) -> str:
    return f"#place(top+{side},dy:mm({top - sheet.MARGIN_TOP}),{body})"


def _signatures(document: Document) -> str:
    cells = []
    for signer in signatories(document):
        cells += [
            _form_text(signer.position, signer.size),
            "line(length:100%,stroke:0.5pt)",
            call("pad", _form_text(signer.name, signer.size), left="4mm"),
        ]
    columns = f"{literal(sheet.SIGNATURE_COLUMNS)}.map(mm)"
    return call("grid", *cells, columns=columns, rows=f"mm({sheet.SIGNATURE_HEIGHT})", align="bottom")


def contents(document: Document) -> list[str]:
    """The lines of the contents, whose first sheet keeps room for the taller title block."""
    taller = sheet.FORM_5_HEIGHT - sheet.FORM_6_HEIGHT if document.framed else 0
    entries = [
        call("#contents-line", f"<{heading.anchor}>", heading.level, content(contents_entry(heading)))
        for heading in document.contents
    ]
    return [
        f"#place(bottom,float:true,clearance:0mm,block(height:mm({taller})))",
        '#heading(supplement:[centred],"Содержание")',
        *entries,
        "#pagebreak()",
    ]
