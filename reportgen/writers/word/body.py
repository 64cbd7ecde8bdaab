"""The blocks of a document in Word."""

from collections.abc import Callable

from reportgen.note import sheet
from reportgen.note.document import Block, Document, Equation, Figure, Heading, Paragraph, Table
from reportgen.writers.common import UNBROKEN_LINES
from reportgen.writers.word import xml
from reportgen.writers.word.equations import equation_lines
from reportgen.writers.word.references import FIGURES, FORMULAS, References
from reportgen.writers.word.runs import Look, line_break, text
from reportgen.writers.word.styles import style_of
from reportgen.writers.word.tables import captioned_table
from reportgen.writers.word.xml import Element, w

_PARAGRAPH_STYLES = {
    "body": "BodyText",
    "lead": "Lead",
    "item": "ListItem",
    "subitem": "ListSubitem",
    "where": "Where",
    "legend": "Legend",
    "footnote": "TableNote",
}
_NUMBER_CELL = sheet.NUMBER_ROOM + 3  # mm
_NUMBER_GAP = 4


def _change_bar(block: Block) -> Element | None:
    return w.pBdr(xml.rule("left", 12, gap=6)) if block.changed else None


class Body:
    """Appends blocks to `elements`. `picture` stores a figure and returns the run that shows it."""

    def __init__(
        self,
        elements: list[Element],
        references: References,
        picture: Callable[[Figure], Element],
        document: Document,
    ) -> None:
        self._elements = elements
        self._references = references
        self._picture = picture
        self._document = document

    def add(self, block: Block) -> None:
        """Appends one block."""
        match block:
            case Heading():
                self._elements.append(self._heading(block))
            case Paragraph():
                content = self._references.runs(block.runs)
                style = style_of(block, _PARAGRAPH_STYLES[block.style])
                self._elements.append(xml.paragraph(style, content, _change_bar(block)))
            case Equation() if block.number:
                self._elements.extend(self._numbered_equation(block))
            case Equation():
                self._elements.extend(self._equation(block))
            case Table():
                self._elements.extend(captioned_table(block, self._references, self._document))
            case Figure():
                self._elements.extend(self._figure(block))

    def _heading(self, heading: Heading) -> Element:
        references = self._references
        title = references.runs(heading.runs)
        if references.is_in_list(heading.anchor):
            style, content = f"Heading{heading.level}", references.target(heading, title)
        elif not heading.number:
            style, content = "UnnumberedHeading", title
        else:
            number = [*references.target(heading, [text(heading.number)]), text(" ")]
            if heading.kind == "annex":
                if heading.status:
                    title = [text(f"({heading.status}) ", Look(light=True)), line_break(), *title]
                style, content = "AnnexHeading", [text("Приложение "), *number, line_break(), *title]
            else:
                style, content = f"AnnexHeading{heading.level}", [*number, *title]
        new_sheet = w.pageBreakBefore() if heading.new_sheet else None
        content = [*references.contents_target(heading, content), *references.restarts(heading)]
        return xml.paragraph(style, content, new_sheet)

    def _equation(self, equation: Equation) -> list[Element]:
        lines = equation_lines(equation.row, sheet.text_room(), self._document.size_of(equation))
        return [xml.paragraph(style_of(equation, "Formula"), [line], _change_bar(equation)) for line in lines]

    def _numbered_equation(self, equation: Equation) -> list[Element]:
        """An equation shares its paragraph with nothing, or Word sets it small; so its number gets a cell."""
        width, kept = sheet.text_room() - _NUMBER_CELL, equation.keep_with_next
        *upper, last = equation_lines(equation.row, width - _NUMBER_GAP, self._document.size_of(equation))
        number = [text("("), *self._references.number(equation, FORMULAS), text(")")]
        style, number_style = style_of(equation, "Formula"), style_of(equation, "FormulaNumber")
        cells = [
            xml.cell(width, [xml.paragraph(style, [last], xml.keep_with_next(kept), _change_bar(equation))]),
            xml.cell(_NUMBER_CELL, [xml.paragraph(number_style, number, xml.keep_with_next(kept))]),
        ]
        table = xml.table("Layout", (width, _NUMBER_CELL), [xml.row(cells, w.cantSplit())])
        whole = len(upper) < UNBROKEN_LINES
        above = [
            xml.paragraph(style, [line], xml.keep_with_next(whole), _change_bar(equation)) for line in upper
        ]
        return [*above, table]

    def _figure(self, figure: Figure) -> list[Element]:
        caption = xml.paragraph(style_of(figure, "Caption"), self._references.caption(FIGURES, figure))
        return [xml.paragraph("Figure", [self._picture(figure)], _change_bar(figure)), caption]
