"""One self-contained HTML file: a page for review on screen, and the formal sheet under WeasyPrint."""

import base64
import hashlib
import json
import re
from html import escape
from itertools import groupby
from typing import Any

from markupsafe import Markup

from reportgen.core.errors import Origin, Refusal
from reportgen.core.log import VALUE_KINDS, Log, citation, dependencies, quantity
from reportgen.core.numbers import FROM_SUPERSCRIPT
from reportgen.fonts import advances, font_path
from reportgen.note import sheet
from reportgen.note.document import (
    Block,
    Cell,
    Document,
    Equation,
    Figure,
    Heading,
    Paragraph,
    Runs,
    Table,
    text_of,
)
from reportgen.note.math import Row
from reportgen.note.math_breaking import break_lines
from reportgen.note.templating import BUILT_IN
from reportgen.writers.common import (
    FIXED_DATE,
    NORM_NUMBER,
    RARE_POWER,
    caption,
    contents_entry,
    has_short_rows,
    turned,
)
from reportgen.writers.html import svg

_POWERS = re.compile(RARE_POWER)
# WeasyPrint breaks a line after its first word if the text before a tag ends in a no-break space.
_TIED_TO_TAG = re.compile(r"(?<= )[^ <>]+\u00a0(?=<|$)")
_WHOLE_GRAPH = 30_000  # values; of a larger log, the page knows those that it prints
_MEDIA = {"svg": "image/svg+xml", "png": "image/png", "jpeg": "image/jpeg"}


def _text(text: str) -> str:
    html = re.sub(NORM_NUMBER, r'<span class="whole">\1</span>', escape(text, quote=False))
    html = _TIED_TO_TAG.sub(r"<span>\g<0></span>", html)
    return _POWERS.sub(
        lambda found: f"<sup>{found[0].translate(FROM_SUPERSCRIPT).replace('-', '−')}</sup>", html
    )


def _encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _data_url(figure: Figure) -> str:
    return f"data:{_MEDIA[figure.format]};base64,{_encoded(figure.data)}"


def _script() -> str:
    return BUILT_IN.source("styles/review.js")


def _sealed(html: str) -> str:
    """The page under a policy that no template can loosen: no network, and no script but ours."""
    if tag := re.search(r"<(meta|link|base|iframe|frame|form|object|embed)\b", html, re.IGNORECASE):
        raise Refusal(f"тег «{tag[1]}» в своём шаблоне не допускается", Origin("templates/styles"))
    digest = _encoded(hashlib.sha256(_script().encode()).digest())
    policy = (
        "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; "
        f"script-src 'sha256-{digest}'"
    )
    return (
        '<!DOCTYPE html>\n<html lang="ru">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta name="dcterms.created" content="{FIXED_DATE:%Y-%m-%dT%H:%M:%SZ}">\n{html}'
    )


class _Page:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.numbers: dict[str, int] = {}  # of the values, for short anchors
        self.worked = {block.record for block in document.blocks}
        self.placed: set[str] = set()
        self.failed = (
            {check["id"] for check in document.log.checks if not check["holds"]} if document.log else set()
        )

    def _number(self, identity: str) -> int:
        return self.numbers.setdefault(identity, len(self.numbers))

    def _home(self, identity: str) -> str:
        """The anchor of a value, the first time that it is asked for."""
        if not identity or identity in self.placed:
            return ""
        self.placed.add(identity)
        return f' id="v{self._number(identity)}"'

    def _link(self, identity: str, content: str, home: str = "") -> str:
        number = self._number(identity)
        return f'<a class="value" data-value="{number}"{home}>{content}</a>'

    def runs(self, runs: Runs, in_table: bool = False) -> str:
        parts = []
        for run in runs:
            html = _text(run.text)
            for wanted, tag in ((run.italic, "i"), (run.bold, "b"), (run.script, run.script)):
                html = f"<{tag}>{html}</{tag}>" if wanted else html
            if run.value:
                html = self._link(
                    run.value,
                    html,
                    self._home(run.value) if in_table and run.value not in self.worked else "",
                )
            parts.append(f'<a href="#{run.target}">{html}</a>' if run.target else html)
        return "".join(parts)

    def _formula(self, row: Row, room: float, size: float) -> list[str]:
        return [svg.formula(line, self._link) for line in break_lines(row, room / (size * sheet.POINT) - 0.2)]

    def body(self) -> str:
        blocks, parts = self.document.blocks, []
        for landscape, pairs in groupby(zip(turned(blocks), blocks, strict=True), lambda pair: pair[0]):
            parts.append(f'<section class="{"landscape" if landscape else "portrait"}">')
            for record, own in groupby((block for _, block in pairs), lambda block: block.record):
                content = "\n".join(map(self._block, own))
                opening = f'<div class="step{" failed" * (record in self.failed)}"{self._home(record)}>'
                parts.append(f"{opening}{content}</div>" if record else content)
            parts.append("</section>")
        return "\n".join(parts)

    def _block(self, block: Block) -> str:
        identity, changed = f' id="{block.anchor}"' * bool(block.anchor), " changed" * block.changed
        if isinstance(block, Heading):
            label = block.label + (" <br>" if block.kind == "annex" else " ") if block.label else ""
            style = block.kind + " new-sheet" * block.new_sheet
            return (
                f'<h{block.level}{identity} class="{style}">{label}{self.runs(block.runs)}</h{block.level}>'
            )
        if isinstance(block, Paragraph):
            return f'<p class="{block.style}{changed}">{self.runs(block.runs)}</p>'
        if isinstance(block, Equation):
            room = sheet.text_room() - (2 * sheet.NUMBER_ROOM if block.number else 0)
            lines = self._formula(block.row, room, self.document.font_size)
            lines[-1] += f'<span class="number">({block.number})</span>' * bool(block.number)
            content = "".join(f'<div class="line">{line}</div>' for line in lines)
            return f'<div{identity} class="equation{" kept" * block.keep_with_next}{changed}">{content}</div>'
        if isinstance(block, Table):
            return self._table(block)
        assert isinstance(block, Figure)
        title = self.runs(caption("Рисунок", block.number, block.title))
        image = (
            f'<img src="{_data_url(block)}" alt="{escape(text_of(block.title))}" '
            f'style="width:{block.width:.1f}mm">'
        )
        return f'<figure{identity} class="{changed}">{image}<figcaption>{title}</figcaption></figure>'

    def _cell(self, cell: Cell, width: float) -> str:
        if cell.math is None:
            return self.runs(cell.runs, in_table=True)
        return "".join(
            f'<div class="line">{line}</div>'
            for line in self._formula(cell.math, width - 2 * sheet.CELL_PADDING, sheet.TABLE_FONT)
        )

    def _table(self, table: Table) -> str:
        rows, openings = [], ['<td class="centred">' if centred else "<td>" for centred in table.centred]
        continued = f"Продолжение таблицы {table.number}" * bool(table.number)
        for index, row in enumerate(table.rows):
            failed = any(run.value in self.failed for cell in row for run in cell.runs)
            marks = ' class="' + "failed" * failed + " changed" * (index in table.changed_rows) + '"'
            marks += f' data-continued="{continued}"' * (
                index == 0
            ) + f' style="height:{table.row_height}mm"' * bool(table.row_height)
            spanning = [f'<td colspan="{len(openings)}">'] if len(row) < len(openings) else openings
            cells = (
                f"{opening}{self._cell(cell, width)}</td>"
                for opening, cell, width in zip(spanning, row, table.widths, strict=False)
            )
            rows.append(f"<tr{marks}>{''.join(cells)}</tr>".replace(' class=""', "", 1))
        title = f'<p class="caption">{self.runs(caption("Таблица", table.number, table.title))}</p>' * bool(
            table.number
        )
        columns = "".join(
            f'<col style="width:{100 * width / sum(table.widths):.2f}%">' for width in table.widths
        )
        head = "".join(f"<th>{self.runs(cell.runs)}</th>" for cell in table.header)
        opening = f'<div id="{table.anchor}" class="table{" whole-rows" * has_short_rows(table)}">{title}'
        return (
            f"{opening}<table><colgroup>{columns}</colgroup><thead><tr>{head}</tr></thead><tbody>"
            + "\n".join(rows)
            + "</tbody></table></div>"
        )

    def graph(self, log: Log) -> list[Any]:
        """For each numbered value: symbol, title, quantity, origin, and the values that it rests on."""
        values = list(log.values())
        for record in values if len(values) <= _WHOLE_GRAPH else ():
            self._number(record["id"])
        for identity in [identity for identity in self.numbers if identity in log.index]:
            for argument in dependencies(log.index[identity]):
                self._number(argument)
        graph = []
        for identity in self.numbers:
            record = log.index.get(identity, {})
            if record.get("kind") == "group":
                cited = [own["id"] for own in log.by_group.get(identity, ()) if own["kind"] == "input"]
                entry = ["", record["title"] or record["label"], "", ""]
            elif record.get("kind") in VALUE_KINDS:
                cited, case = dependencies(record), log.case(record)
                origin = (
                    f"{record['file']}, строка {record['line']}"
                    if "file" in record
                    else citation(record["source"])
                )
                entry = [
                    record["symbol"],
                    record["title"] + f" ({case})" * bool(case),
                    quantity(record),
                    origin,
                ]
            else:
                cited, entry = [], ["", "", "", ""]
            graph.append([*entry, [self.numbers[own] for own in dict.fromkeys(cited) if own in self.numbers]])
        return graph


def _fonts(content: str) -> list[dict[str, str]]:
    faces = {
        "regular": ("NoteText", "normal", "400"),
        "italic": ("NoteText", "italic", "400"),
        "bold": ("NoteText", "normal", "700"),
    }
    if "<b><i>" in content:
        faces["bold-italic"] = ("NoteText", "italic", "700")
    if set(content) - set(advances("regular")) - {"\n"}:
        faces["math"] = ("NoteSigns", "normal", "400")
    return [
        {"family": family, "style": style, "weight": weight, "data": _encoded(font_path(face).read_bytes())}
        for face, (family, style, weight) in faces.items()
    ]


def write_html(document: Document, interactive: bool = True) -> str:
    """Without `interactive`, the page leaves out what only a browser can use."""
    page = _Page(document)
    body = page.body()
    forms = {
        "title": ([], False),
        "first": (sheet.form_5(document), False),
        "portrait": (sheet.form_6(document), False),
        "landscape": (sheet.form_6(document), True),
    }
    sheets = (
        {name: svg.blank_sheet(document, *form) for name, form in forms.items()} if document.framed else {}
    )
    texts, signatories = sheet.title_page(document)
    graph = page.graph(document.log) if interactive and document.log else []
    logo = sheet.logo(document)
    html = document.templates.render(
        "styles/note.html",
        logo=logo and {"source": _data_url(logo), "width": logo.width},
        script=Markup(_script()),
        document=document,
        sheet=sheet.FOR_STYLES,
        sheets={name: (Markup(drawing), counters) for name, (drawing, counters) in sheets.items()},
        title_texts=texts,
        signatories=signatories,
        contents=[(heading, Markup(page.runs(contents_entry(heading)))) for heading in document.contents],
        body=Markup(body),
        fonts=_fonts(body + str(document.details)),
        interactive=interactive,
        graph=Markup(json.dumps(graph, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")),
        attachment=_encoded(document.attachment) if interactive and document.attachment else "",
    )
    return _sealed(html)
