"""One self-contained HTML file: a page for review on screen, and the formal sheet under WeasyPrint."""

import hashlib
import json
import re

from markupsafe import Markup

from reportgen.core.errors import Origin, Refusal
from reportgen.core.log import Log
from reportgen.fonts import advances, font_path
from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.templating import BUILT_IN
from reportgen.note.title_blocks import FormCell, form_5, form_6, running
from reportgen.note.title_page import AUTHORS, DATE_TO_FILL, authors, logo, signatories, title_texts
from reportgen.writers.common import FIXED_DATE, contents_entry
from reportgen.writers.html import svg
from reportgen.writers.html.body import Body
from reportgen.writers.html.graph import value_graph
from reportgen.writers.html.markup import data_url, encoded

_CONTINUATION = 6  # mm for the line «Продолжение таблицы», which stands in the top margin


def write_html(document: Document, interactive: bool = True) -> str:
    """Without `interactive`, the page leaves out what only a browser can use."""
    body = Body(document, _failed_checks(document.log) if document.log else set())
    content = body.html()
    graph = value_graph(document.log, body) if interactive and document.log else []
    emblem = logo(document)
    # Offices' copies of the template rely on every name here.
    html = document.templates.render(
        "styles/note.html",
        logo=emblem and {"source": data_url(emblem), "width": emblem.width},
        script=Markup(_script()),
        document=document,
        sheet=sheet.FOR_STYLES,
        sheets=_blank_sheets(document) if document.framed else {},
        title_texts=title_texts(document),
        signatories=signatories(document),
        date_to_fill=DATE_TO_FILL,
        authors=None if document.framed else (AUTHORS, Markup(body.table(authors(document)))),
        running=running(document),
        contents=[(heading, Markup(body.runs(contents_entry(heading)))) for heading in document.contents],
        body=Markup(content),
        fonts=_fonts(content, str(document.details)),
        interactive=interactive,
        graph=Markup(json.dumps(graph, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")),
        attachment=encoded(document.attachment) if interactive and document.attachment else "",
    )
    return _sealed(_landscape_margins(document), html)


def _landscape_margins(document: Document) -> str:
    """They go with the frame that is drawn here, so an office's older CSS gets them too."""
    top, right, bottom, left = sheet.margins(document.framed, landscape=True)
    margin = f"{top + _CONTINUATION}mm {right}mm {bottom}mm {left}mm"
    return f"<style>@page landscape {{ margin: {margin}; }}</style>\n"


def _failed_checks(log: Log) -> set[str]:
    return {check["id"] for check in log.checks if not check["holds"]}


def _blank_sheets(document: Document) -> dict[str, tuple[Markup, list[FormCell]]]:
    """For each kind of sheet, its drawing and the cells that take sheet numbers."""
    sheets = {
        "title": svg.blank_sheet(document, [], landscape=False),
        "first": svg.blank_sheet(document, form_5(document), landscape=False),
        "portrait": svg.blank_sheet(document, form_6(document), landscape=False),
        "landscape": svg.blank_sheet(document, form_6(document), landscape=True),
    }
    return {name: (Markup(drawing), counters) for name, (drawing, counters) in sheets.items()}


def _fonts(*texts: str) -> list[dict[str, str]]:
    faces = {
        "regular": ("NoteText", "normal", "400"),
        "italic": ("NoteText", "italic", "400"),
        "bold": ("NoteText", "normal", "700"),
    }
    if any("<b><i>" in text for text in texts):
        faces["bold-italic"] = ("NoteText", "italic", "700")
    lacking = re.compile(f"[^\n{re.escape(''.join(advances('regular')))}]")
    if any(map(lacking.search, texts)):
        faces["math"] = ("NoteSigns", "normal", "400")
    return [
        {"family": family, "style": style, "weight": weight, "data": encoded(font_path(face).read_bytes())}
        for face, (family, style, weight) in faces.items()
    ]


def _script() -> str:
    return BUILT_IN.source("styles/review.js")


def _sealed(style: str, html: str) -> str:
    """The page under a policy that no template can loosen: no network, and no script but ours."""
    if tag := re.search(r"<(meta|link|base|iframe|frame|form|object|embed)\b", html, re.IGNORECASE):
        raise Refusal(f"тег «{tag[1]}» в своём шаблоне не допускается", Origin("templates/styles"))
    digest = encoded(hashlib.sha256(_script().encode()).digest())
    policy = (
        "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; "
        f"script-src 'sha256-{digest}'"
    )
    return (
        '<!DOCTYPE html>\n<html lang="ru">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta name="dcterms.created" content="{FIXED_DATE:%Y-%m-%dT%H:%M:%SZ}">\n{style}{html}'
    )
