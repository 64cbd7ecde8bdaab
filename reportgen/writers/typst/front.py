"""What comes before the body: the figures that the style draws from, the title page and the contents."""

from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.title_blocks import form_5, form_6, running, side_strip, top_strip
from reportgen.note.title_page import AUTHORS, DATE_TO_FILL, authors, logo, signatories, title_texts
from reportgen.writers.common import contents_entry
from reportgen.writers.typst.syntax import call, content, literal, quoted
from reportgen.writers.typst.tables import table_code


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
        "small_size": sheet.SMALL_FONT,
        "heading_step": sheet.HEADING_STEP,
        "double_rule": sheet.DOUBLE_RULE,
        "running_size": sheet.RUNNING_FONT,
        "running_edge": sheet.RUNNING_EDGE,
        "has_title_page": document.front_matter,
        "spacing": document.spacing._asdict(),
        "turned_margins": sheet.margins(document.framed, landscape=True)._asdict(),
        "frames": [sheet.frame(landscape)._asdict() for landscape in (False, True)],
    }
    forms = {"form5": form_5, "form6": form_6, "strip": side_strip, "top_strip": top_strip}
    values = {"geometry": geometry, "running": running(document)._asdict()} | {
        name: [cell._asdict() for cell in form(document)] for name, form in forms.items()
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
            call("align", "right", _form_text((DATE_TO_FILL,), sheet.TABLE_FONT)),
        ]
    columns = f"{literal(sheet.SIGNATURE_COLUMNS)}.map(mm)"
    return call("grid", *cells, columns=columns, rows=f"mm({sheet.SIGNATURE_HEIGHT})", align="bottom")


def list_of_authors(document: Document) -> list[str]:
    """The lines of the sheet that a note with no frame has after its title page."""
    heading = call("#heading", quoted(AUTHORS), supplement="[centred]")
    return [heading, "#" + table_code(authors(document), document), "#pagebreak()"]


def room_for_form_5(document: Document) -> str:
    """What keeps the text of a sheet clear of the taller title block."""
    taller = sheet.FORM_5_HEIGHT - sheet.FORM_6_HEIGHT if document.framed else 0
    return f"#place(bottom,float:true,clearance:0mm,block(height:mm({taller})))"


def contents(document: Document) -> list[str]:
    """The lines of the contents."""
    entries = [
        call("#contents-line", f"<{heading.anchor}>", heading.level, content(contents_entry(heading)))
        for heading in document.contents
    ]
    return [
        room_for_form_5(document),
        '#heading(supplement:[centred],"Содержание")',
        *entries,
        "#pagebreak()",
    ]
