"""The document as PDF/A-3, through Typst."""

import io
import json
import re
from functools import cache
from itertools import groupby
from typing import Any

import typst

from reportgen.core.errors import Origin, Refusal
from reportgen.fonts import font_path
from reportgen.note import sheet
from reportgen.note.document import (
    Block,
    Cell,
    Document,
    Equation,
    Figure,
    Heading,
    Paragraph,
    Run,
    Runs,
    Table,
)
from reportgen.note.math_breaking import break_lines
from reportgen.note.sandbox import shortened
from reportgen.note.table_layout import LONGEST_WORD
from reportgen.scratch import scratch_folder
from reportgen.writers.common import (
    FIXED_DATE,
    NORM_NUMBER,
    RARE_POWER,
    caption,
    contents_entry,
    has_short_rows,
    turned,
)
from reportgen.writers.typst_math import math_source, quoted

# STIX Two Math, which sets the formulas, runs this much wider than the font that is measured.
_MATH_WIDTH = 1.07
_STYLE = "styles/sheet.typ"
# Every way by which Typst code can load other code, and so download a package.
_LOADS_CODE = re.compile(r"\b(import|include|eval|plugin|std|bibliography)\b")
_PARAGRAPHS = {"body": "par", "item": "par", "footnote": "footnote-line"}
_SPECIAL = re.compile(f"{RARE_POWER}|([^ ]{{{LONGEST_WORD + 1},}})|{NORM_NUMBER}")


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(False, False, [font_path("regular").parent, font_path("math").parent])


def _string(text: str) -> str:
    """Text as code. A very long word may break anywhere; the number of a norm may not."""
    parts = []
    for index, piece in enumerate(_SPECIAL.split(text)):
        if piece and index % 4 == 2:
            parts.append(
                "+h(0.001pt)+".join(quoted(piece[start : start + 6]) for start in range(0, len(piece), 6))
            )
        elif piece:
            parts.append((quoted(piece), f"powers({quoted(piece)})", "", f"box({quoted(piece)})")[index % 4])
    return "+".join(parts) or '""'


def _run(run: Run) -> str:
    code = _string(run.text)
    for wanted, function in (
        (run.italic, "emph"),
        (run.bold, "strong"),
        (run.script == "sub", "sub"),
        (run.script == "sup", "super"),
    ):
        if wanted:
            code = f"{function}({code})"
    return f"link(<{run.target}>,{code})" if run.target else code


def _runs(runs: Runs) -> str:
    return _run(runs[0]) if len(runs) == 1 else "{" + ";".join([*map(_run, runs), "[]"]) + "}"


def _literal(value: Any) -> str:
    if isinstance(value, dict):
        return "(" + ",".join(f"{key}:{_literal(own)}" for key, own in value.items()) + ")"
    if isinstance(value, list | tuple):
        return "(" + "".join(_literal(own) + "," for own in value) + ")"
    return quoted(value) if isinstance(value, str) else json.dumps(value)


class _Source:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.files: dict[str, bytes] = {}

    def text(self) -> str:
        document = self.document
        body = []
        for landscape, blocks in groupby(
            zip(turned(document.blocks), document.blocks, strict=True), lambda pair: pair[0]
        ):
            content = "\n".join(self._block(block) for _, block in blocks)
            body.append(f"#turned[\n{content}\n]" if landscape else content)
        style = document.templates.source(_STYLE)
        front = [self._title_page(), self._contents()] if document.front_matter else []
        return "\n".join([self._settings(), style, self._metadata(), *front, *body])

    def _settings(self) -> str:
        document = self.document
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
        forms = {
            "form5": sheet.form_5(document),
            "form6": sheet.form_6(document),
            "strip": sheet.side_strip(document),
        }
        settings = {"geometry": geometry} | {
            name: [cell._asdict() for cell in cells] for name, cells in forms.items()
        }
        return "\n".join(f"#let {name} = {_literal(value)}" for name, value in settings.items())

    def _metadata(self) -> str:
        details = self.document.details
        title = quoted(f"{details['designation']}. {details['title']}")
        author = _literal([details["organisation"]] if "organisation" in details else [])
        lines = [f"#set document(title: {title}, author: {author})"]
        if self.document.attachment:
            self.files["results.json"] = self.document.attachment
            lines.append(
                '#pdf.attach("results.json", relationship: "data", mime-type: "application/json", '
                'description: "Журнал расчёта")'
            )
        return "\n".join(lines)

    def _title_page(self) -> str:
        def lines(texts: tuple[str, ...], size: float) -> str:
            return f"form-text((size:{size},lines:{_literal(texts)}))"

        texts, signatories = sheet.title_page(self.document)
        placed = [
            f"#place(top+center,dy:mm({own.top - sheet.MARGIN_TOP}),"
            f"text(weight:{700 if own.bold else 400},{lines(own.lines, own.size)}))"
            for own in texts
        ]
        if logo := sheet.logo(self.document):
            self.files[f"logo.{logo.format}"] = logo.data
            image = f'image("logo.{logo.format}",width:mm({logo.width:.2f}))'
            placed.append(f"#place(top+center,dy:mm({sheet.LOGO_TOP - sheet.MARGIN_TOP}),{image})")
        cells = "".join(
            f"{lines(own.position, own.size)},line(length:100%,stroke:0.5pt),pad(left:4mm,"
            f"{lines(own.name, own.size)}),"
            for own in signatories
        )
        grid = (
            f"grid(columns:{_literal(sheet.SIGNATURE_COLUMNS)}.map(mm),"
            f"rows:mm({sheet.SIGNATURE_HEIGHT}),align:bottom,{cells})"
        )
        return "\n".join(
            [
                *placed,
                f"#place(top+left,dy:mm({sheet.SIGNATURES_TOP - sheet.MARGIN_TOP}),{grid})",
                "#pagebreak()",
            ]
        )

    def _contents(self) -> str:
        taller = sheet.FORM_5_HEIGHT - sheet.FORM_6_HEIGHT if self.document.framed else 0
        lines = [
            f"#place(bottom,float:true,clearance:0mm,block(height:mm({taller})))",
            '#heading(supplement:[centred],"Содержание")',
        ]
        for heading in self.document.contents:
            lines.append(
                f"#contents-line(<{heading.anchor}>,{heading.level},{_runs(contents_entry(heading))})"
            )
        return "\n".join([*lines, "#pagebreak()"])

    def _block(self, block: Block) -> str:
        if isinstance(block, Heading):
            return self._heading(block)
        if isinstance(block, Paragraph):
            code = f"{_PARAGRAPHS.get(block.style, block.style)}({_runs(block.runs)})"
        elif isinstance(block, Equation):
            code = self._equation(block)
        elif isinstance(block, Table):
            code = self._table(block)
        else:
            assert isinstance(block, Figure)
            name = f"{block.anchor}.{block.format}"
            self.files[name] = block.data
            code = (
                f"picture({quoted(name)},{block.width:.2f},"
                f"{_runs(caption('Рисунок', block.number, block.title))})"
            )
        return f"#{f'changed({code})' if block.changed else code}" + (
            f"<{block.anchor}>" if block.number else ""
        )

    def _heading(self, heading: Heading) -> str:
        if heading.kind == "section":
            body, centred = _runs([Run(heading.number + " "), *heading.runs]), ""
        else:
            label = f"{quoted(heading.label + ' ')}+linebreak()+" if heading.label else ""
            body, centred = label + _runs(heading.runs), "supplement:[centred],"
        return (
            f"{'#pagebreak(weak:true)' if heading.new_sheet else ''}#heading(level:{heading.level},"
            f"{centred}{body})<{heading.anchor}>"
        )

    def _math(self, cell: Any, room: float, size: float) -> list[str]:
        lines = break_lines(cell, room / (size * sheet.POINT * _MATH_WIDTH))
        return [
            f"$ {math_source(line.row)} $"
            if line.scale == 1
            else f"text(size:{line.scale * 0.85:.3f}em,$ {math_source(line.row)} $)"
            for line in lines
        ]

    def _equation(self, equation: Equation) -> str:
        room = sheet.text_room() - (2 * sheet.NUMBER_ROOM if equation.number else 0)
        lines = self._math(equation.row, room, self.document.font_size)
        if equation.number:
            lines[-1] = f'numbered("({equation.number})",{json.dumps(equation.keep_with_next)},{lines[-1]})'
        return "{" + ";".join(lines) + "}"

    def _cell(self, cell: Cell, width: float) -> str:
        if cell.math is None:
            return _runs(cell.runs)
        return "{" + ";".join(self._math(cell.math, width - 2 * sheet.CELL_PADDING, sheet.TABLE_FONT)) + "}"

    def _table(self, table: Table) -> str:
        rows = []
        for index, row in enumerate(table.rows):
            cells = [self._cell(cell, width) for cell, width in zip(row, table.widths, strict=False)]
            if len(row) < len(table.widths):
                cells = [f"table.cell(colspan:{len(table.widths)},align:left,{cells[0]})"]
            if index in table.changed_rows:
                cells[0] = f"changed-cell({cells[0]})"
            rows.append(",".join(cells) + ",")
        titles = (
            (
                _runs(caption("Таблица", table.number, table.title)),
                quoted(f"Продолжение таблицы {table.number}"),
            )
            if table.number
            else ("none", "none")
        )
        aligns = "".join("center," if centred else "left," for centred in table.centred)
        header = "".join(_runs(cell.runs) + "," for cell in table.header)
        widths = _literal([round(width, 2) for width in table.widths])
        settings = (
            f"{quoted(table.anchor)},{titles[0]},{titles[1]},{widths},({aligns}),{table.row_height},"
            f"{json.dumps(has_short_rows(table))}"
        )
        return f"data-table({settings},({header}),\n" + "\n".join(rows) + ")"


def _compile(main: str, files: dict[str, bytes], **options: Any) -> bytes:
    """Typst can read nothing but the files given: its root is a folder that holds only them."""
    with scratch_folder() as root:
        for name, content in {"main.typ": main.encode(), **files}.items():
            (root / name).write_bytes(content)
        result = typst.compile(
            str(root / "main.typ"), root=str(root), font_paths=_fonts(), ignore_system_fonts=True, **options
        )
    assert isinstance(result, bytes)
    return result


def typst_source(document: Document) -> tuple[str, dict[str, bytes]]:
    """The document in Typst's language, and the files that it refers to."""
    source = _Source(document)
    return source.text(), source.files


def write_pdf(document: Document) -> bytes:
    own = document.templates.overrides.get(_STYLE, "")
    if word := _LOADS_CODE.search(own):
        place = Origin(f"templates/{_STYLE}", own.count("\n", 0, word.start()) + 1)
        raise Refusal(f"слово «{word[0]}» в своём стиле не допускается: стиль не может загружать код", place)
    try:
        return _compile(*typst_source(document), pdf_standards="a-3b", timestamp=FIXED_DATE, pdf_tags=False)
    except typst.TypstError as error:
        raise Refusal(
            f"не удаётся сверстать PDF: {shortened(error.message)}",
            Origin(f"templates/{_STYLE}") if own else None,
        ) from None


def heading_pages(pdf: bytes, document: Document) -> tuple[dict[str, int], int]:
    """The sheet of each heading, by anchor, and the number of sheets, from a PDF's bookmarks."""
    from pypdf import PdfReader

    def flat(items: Any) -> list[Any]:
        return [own for item in items for own in (flat(item) if isinstance(item, list) else [item])]

    reader = PdfReader(io.BytesIO(pdf))
    pages = [
        (reader.get_destination_page_number(item) or 0) + 1
        for item in flat(reader.outline)[document.front_matter :]
    ]
    anchors = [block.anchor for block in document.blocks if isinstance(block, Heading)]
    return dict(zip(anchors, pages, strict=False)), len(reader.pages)


def rasterise(svg: bytes, width: float) -> bytes:
    """A figure as PNG, fine enough to print."""
    page = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("figure.svg", width: {width}mm)'
    return _compile(page, {"figure.svg": svg}, format="png", ppi=240)
