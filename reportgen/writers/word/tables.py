"""The tables of a note."""

from collections.abc import Iterator

from reportgen.note import sheet
from reportgen.note.document import Cell, Document, Table
from reportgen.writers.common import (
    has_short_notes,
    has_short_rows,
    head_rows,
    is_subheading,
    row_height,
    tied_rows,
)
from reportgen.writers.word import xml
from reportgen.writers.word.equations import equation_lines
from reportgen.writers.word.references import TABLES, References
from reportgen.writers.word.styles import style_of
from reportgen.writers.word.xml import Element, w


def captioned_table(table: Table, references: References, document: Document) -> Iterator[Element]:
    """The table under its caption."""
    if table.number:
        yield xml.paragraph(style_of(table, "TableCaption"), references.caption(TABLES, table))
    height = row_height(table, document)
    rows = _head(table, references, height)
    whole, tied = has_short_rows(table), tied_rows(table)
    for index, row in enumerate(table.rows):
        if is_subheading(row, table):
            cells = [_subheading(table, row[0], index in tied, references)]
        else:
            cells = _cells(table, row, index in table.changed_rows, index in tied, references)
        rows.append(xml.row(cells, w.cantSplit() if whole else None, xml.row_height(height, "atLeast")))
    if table.notes:
        rows.append(_notes(table, references, height))
    yield xml.table("DataTable", table.widths, rows)
    yield xml.paragraph("Spacer")


def _head(table: Table, references: References, height: float) -> list[Element]:
    """One row or two, over a double rule. A cell of both rows is merged from two."""
    rows = head_rows(table)
    elements = []
    for storey, row in enumerate(rows):
        from_above = [cell._replace(runs=[]) for cell in rows[0] if storey and cell.rows > 1]
        cells = []
        for cell in sorted([*row, *from_above], key=lambda cell: cell.first):
            is_lowest = storey + cell.rows >= len(rows)
            cells.append(
                xml.cell(
                    sum(table.widths[cell.first : cell.first + cell.columns]),
                    [xml.paragraph("TableHead", references.runs(cell.runs))],
                    w.gridSpan(val=cell.columns) if cell.columns > 1 else None,
                    w.vMerge(val="continue" if storey else "restart") if cell.rows > 1 else None,
                    w.tcBorders(xml.rule("bottom", 4, kind="double")) if is_lowest else None,
                )
            )
        elements.append(xml.row(cells, w.cantSplit(), xml.row_height(height, "atLeast"), w.tblHeader()))
    return elements


def _notes(table: Table, references: References, height: float) -> Element:
    notes = [xml.paragraph("NoteInTable", references.runs(note)) for note in table.notes]
    cell = xml.cell(sum(table.widths), notes, w.gridSpan(val=len(table.widths)))
    return xml.row(
        [cell], w.cantSplit() if has_short_notes(table) else None, xml.row_height(height, "atLeast")
    )


def _subheading(table: Table, cell: Cell, kept: bool, references: References) -> Element:
    width = sum(table.widths)
    content = _content(cell, width, "TableText", references, kept)
    return xml.cell(width, content, w.gridSpan(val=len(table.widths)))


def _cells(table: Table, row: list[Cell], changed: bool, kept: bool, references: References) -> list[Element]:
    cells: list[Element] = []
    for cell, width, centred in zip(row, table.widths, table.centred, strict=True):
        content = _content(cell, width, "TableCentre" if centred else "TableText", references, kept)
        mark = w.tcBorders(xml.rule("left", 24)) if changed and not cells else None
        cells.append(xml.cell(width, content, mark))
    return cells


@xml.remembered
def _inset(millimetres: float) -> Element:
    return w.ind(right=xml.twips(millimetres))


def _content(
    cell: Cell, width: float, style: str, references: References, kept: bool = False
) -> list[Element]:
    if cell.is_total:
        return [xml.paragraph(style, references.total())]
    if cell.inset is not None:
        return [
            xml.paragraph(
                "TableNumber", references.runs(cell.runs), xml.keep_with_next(kept), _inset(cell.inset)
            )
        ]
    if cell.math is None:
        return [xml.paragraph(style, references.runs(cell.runs), xml.keep_with_next(kept))]
    lines = equation_lines(cell.math, width - 2 * sheet.CELL_PADDING, sheet.TABLE_FONT + 1)
    return [xml.paragraph("TableCentre", [line]) for line in lines]
