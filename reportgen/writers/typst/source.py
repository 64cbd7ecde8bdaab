"""The document in Typst's language.

It calls the functions of the style, `styles/sheet.typ`. Offices hold copies of that file, so a function that
it has keeps its arguments, and a new one needs a default that is defined before the style.
"""

from reportgen.note import sheet
from reportgen.note.document import Block, Cell, Document, Equation, Figure, Heading, Paragraph, Run, Table
from reportgen.writers.common import by_orientation, caption, continuation, has_short_rows, is_subheading
from reportgen.writers.typst import front
from reportgen.writers.typst.equations import equation_lines
from reportgen.writers.typst.syntax import array, call, content, joined, literal, quoted

STYLE = "styles/sheet.typ"
_PARAGRAPHS = {"body": "par", "item": "par", "footnote": "footnote-line"}  # the others go by their own names


def typst_source(document: Document) -> tuple[str, dict[str, bytes]]:
    """The main file, and the files that it refers to."""
    files: dict[str, bytes] = {}
    lines = [*front.settings(document), document.templates.source(STYLE), *_metadata(document, files)]
    if document.front_matter:
        lines += [*front.title_page(document, files), *front.contents(document)]
    for landscape, blocks in by_orientation(document.blocks):
        body = [_block(block, document.font_size, files) for block in blocks]
        lines += ["#turned[", *body, "]"] if landscape else body
    return "\n".join(lines), files


def _metadata(document: Document, files: dict[str, bytes]) -> list[str]:
    details = document.details
    title = quoted(f"{details['designation']}. {details['title']}")
    author = literal([details["organisation"]] if "organisation" in details else [])
    lines = [f"#set document(title: {title}, author: {author})"]
    if document.attachment:
        files["results.json"] = document.attachment
        lines.append(
            '#pdf.attach("results.json", relationship: "data", mime-type: "application/json", '
            'description: "Журнал расчёта")'
        )
    return lines


def _block(block: Block, font_size: float, files: dict[str, bytes]) -> str:
    match block:
        case Heading():
            return _heading(block)
        case Paragraph():
            code = call(_PARAGRAPHS.get(block.style, block.style), content(block.runs))
        case Equation():
            code = _equation(block, font_size)
        case Table():
            code = _table(block)
        case Figure():
            code = _figure(block, files)
        case _:
            raise TypeError(type(block).__name__)
    if block.changed:
        code = call("changed", code)
    return f"#{code}<{block.anchor}>" if block.number else f"#{code}"


def _heading(heading: Heading) -> str:
    if heading.kind == "section":
        code = call("#heading", content([Run(heading.number + " "), *heading.runs]), level=heading.level)
    else:
        title = content(heading.runs)
        if heading.label:
            title = f"{quoted(heading.label + ' ')}+linebreak()+{title}"
        code = call("#heading", title, level=heading.level, supplement="[centred]")
    if heading.new_sheet:
        code = "#pagebreak(weak:true)" + code
    return f"{code}<{heading.anchor}>"


def _equation(equation: Equation, font_size: float) -> str:
    lines = equation_lines(equation.row, sheet.formula_room(numbered=bool(equation.number)), font_size)
    if equation.number:
        lines[-1] = call(
            "numbered", quoted(f"({equation.number})"), literal(equation.keep_with_next), lines[-1]
        )
    return joined(lines)


def _figure(figure: Figure, files: dict[str, bytes]) -> str:
    name = f"{figure.anchor}.{figure.format}"
    files[name] = figure.data
    title = content(caption("Рисунок", figure.number, figure.title))
    return call("picture", quoted(name), f"{figure.width:.2f}", title)


def _table(table: Table) -> str:
    title, continued = "none", "none"
    if table.number:
        title, continued = content(caption("Таблица", table.number, table.title)), quoted(continuation(table))
    rows = [_row(table, row, index in table.changed_rows) for index, row in enumerate(table.rows)]
    return call(
        "data-table",
        quoted(table.anchor),
        title,
        continued,
        literal([round(width, 2) for width in table.widths]),
        array("center" if centred else "left" for centred in table.centred),
        table.row_height,
        literal(has_short_rows(table)),
        array(content(cell.runs) for cell in table.header),
        *rows,
    )


def _row(table: Table, row: list[Cell], changed: bool) -> str:
    cells = [_cell(cell, width) for cell, width in zip(row, table.widths, strict=False)]
    if is_subheading(row, table):
        cells = [call("table.cell", cells[0], colspan=len(table.widths), align="left")]
    if changed:
        cells[0] = call("changed-cell", cells[0])
    return "\n" + ",".join(cells)


def _cell(cell: Cell, width: float) -> str:
    if cell.math is None:
        return content(cell.runs)
    return joined(equation_lines(cell.math, width - 2 * sheet.CELL_PADDING, sheet.TABLE_FONT))
