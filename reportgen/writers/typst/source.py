"""The document in Typst's language.

It calls the functions of the style, `styles/sheet.typ`. Offices hold copies of that file, so a function that
it has keeps its arguments, and a new one needs a default in `styles/defaults.typ`.
"""

from itertools import groupby

from reportgen.note import sheet
from reportgen.note.document import Block, Document, Equation, Figure, Heading, Paragraph, Run, Table
from reportgen.note.templating import BUILT_IN
from reportgen.writers.common import UNBROKEN_LINES, by_orientation, caption
from reportgen.writers.typst import front
from reportgen.writers.typst.equations import equation_lines
from reportgen.writers.typst.syntax import call, content, joined, linked_anchors, literal, quoted
from reportgen.writers.typst.tables import table_code

STYLE = "styles/sheet.typ"
_PARAGRAPHS = {"body": "par", "item": "par", "footnote": "footnote-line"}  # the others go by their own names


def typst_source(document: Document) -> tuple[str, dict[str, bytes]]:
    """The main file, and the files that it refers to."""
    files: dict[str, bytes] = {}
    lines = [*front.settings(document), BUILT_IN.source("styles/defaults.typ")]
    lines += [document.templates.source(STYLE), *_metadata(document, files)]
    if document.front_matter:
        lines += front.title_page(document, files)
        if not document.framed:
            lines += front.list_of_authors(document)
        lines += front.contents(document)
    code = {id(block): _block(block, document, files) for block in document.blocks}
    linked = linked_anchors(code.values())
    for block in document.blocks:
        # A label costs Typst time and memory, and most formulas are never referred to.
        if isinstance(block, Heading) or (block.number and block.anchor in linked):
            code[id(block)] += f"<{block.anchor}>"
    if document.framed and not document.front_matter and document.blocks:
        code[id(document.blocks[0])] += front.room_for_form_5(document)
    for landscape, blocks in by_orientation(document.blocks):
        body = []
        for in_annex, alike in groupby(blocks, lambda block: block.in_annex):
            stretch = [code[id(block)] for block in alike]
            body += ["#in-annex[", *stretch, "]"] if in_annex else stretch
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


def _block(block: Block, document: Document, files: dict[str, bytes]) -> str:
    match block:
        case Heading():
            return _heading(block)
        case Paragraph():
            code = call(_PARAGRAPHS.get(block.style, block.style), content(block.runs))
        case Equation():
            code = _equation(block, document.size_of(block))
        case Table():
            code = table_code(block, document)
        case Figure():
            code = _figure(block, files)
        case _:
            raise TypeError(type(block).__name__)
    if block.changed:
        code = call("changed", code)
    return f"#{code}"


def _heading(heading: Heading) -> str:
    if heading.kind == "section":
        code = call("#heading", content([Run(heading.number + " "), *heading.runs]), level=heading.level)
    else:
        title = content(heading.runs)
        if heading.status:
            title = f"text(weight:400,{quoted(f'({heading.status}) ')})+linebreak()+{title}"
        if heading.label:
            title = f"{quoted(heading.label + ' ')}+linebreak()+{title}"
        code = call("#heading", title, level=heading.level, supplement="[centred]")
    return "#pagebreak(weak:true)" + code if heading.new_sheet else code


def _equation(equation: Equation, font_size: float) -> str:
    lines = equation_lines(equation.row, sheet.formula_room(numbered=bool(equation.number)), font_size)
    if equation.number:
        lines[-1] = call(
            "numbered", quoted(f"({equation.number})"), literal(equation.keep_with_next), lines[-1]
        )
    if 1 < len(lines) <= UNBROKEN_LINES:
        return call(
            "block", joined(lines), width="100%", breakable="false", sticky=literal(equation.keep_with_next)
        )
    return joined(lines) if lines[1:] else lines[0]


def _figure(figure: Figure, files: dict[str, bytes]) -> str:
    name = f"{figure.anchor}.{figure.format}"
    files[name] = figure.data
    title = content(caption("Рисунок", figure.number, figure.title))
    return call("picture", quoted(name), f"{figure.width:.2f}", title)
