"""The tables of a note."""

from reportgen.note import sheet
from reportgen.note.document import Cell, Table
from reportgen.writers.common import has_short_rows, is_subheading
from reportgen.writers.word import xml
from reportgen.writers.word.equations import equation_lines
from reportgen.writers.word.references import References
from reportgen.writers.word.xml import Element, w

_LOWEST_ROW = 5  # mm


def add_table(body: Element, table: Table, references: References) -> None:
    """Appends the table under its caption."""
    if table.number:
        body.append(xml.paragraph("TableCaption", references.caption("Таблица", table)))
    element = xml.table("DataTable", table.widths)
    body.append(element)  # while it is empty: moving a large tree into a document is quadratic
    element.append(_head(table, references))
    whole = has_short_rows(table)
    for index, row in enumerate(table.rows):
        if is_subheading(row, table):
            cells = [_subheading(table, row[0], references)]
        else:
            cells = _cells(table, row, index in table.changed_rows, references)
        height = xml.row_height(table.row_height or _LOWEST_ROW, "atLeast")
        element.append(xml.row(cells, w.cantSplit() if whole else None, height))
    body.append(xml.paragraph("Spacer"))


def _head(table: Table, references: References) -> Element:
    cells = [
        xml.cell(width, _content(cell, width, "TableHead", references))
        for cell, width in zip(table.header, table.widths, strict=True)
    ]
    return xml.row(cells, w.cantSplit(), w.tblHeader())


def _subheading(table: Table, cell: Cell, references: References) -> Element:
    width = sum(table.widths)
    content = _content(cell, width, "TableText", references, kept=True)
    return xml.cell(width, content, w.gridSpan(val=len(table.widths)))


def _cells(table: Table, row: list[Cell], changed: bool, references: References) -> list[Element]:
    cells: list[Element] = []
    for cell, width, centred in zip(row, table.widths, table.centred, strict=True):
        content = _content(cell, width, "TableCentre" if centred else "TableText", references)
        mark = w.tcBorders(xml.rule("left", 24)) if changed and not cells else None
        cells.append(xml.cell(width, content, mark))
    return cells


def _content(
    cell: Cell, width: float, style: str, references: References, kept: bool = False
) -> list[Element]:
    if cell.math is None:
        return [xml.paragraph(style, references.runs(cell.runs), xml.keep_with_next(kept))]
    lines = equation_lines(cell.math, width - 2 * sheet.CELL_PADDING, sheet.TABLE_FONT + 1)
    return [xml.paragraph("TableCentre", [line]) for line in lines]
