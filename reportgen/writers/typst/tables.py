"""Tables in Typst's language."""

from reportgen.note import sheet
from reportgen.note.document import Cell, Document, Table
from reportgen.writers.common import (
    continuation,
    has_short_rows,
    head_rows,
    is_subheading,
    row_height,
    table_caption,
    tied_rows,
)
from reportgen.writers.typst.equations import equation_lines
from reportgen.writers.typst.syntax import array, call, content, joined, literal, quoted

_MOST_TIED = 4  # rows; more might not fit a sheet


def table_code(table: Table, document: Document) -> str:
    """A call of the style's `data-table`."""
    title, continued = "none", "none"
    if table.number:
        title, continued = content(table_caption(table)), quoted(continuation(table))
        if table.in_annex:
            title, continued = call("in-annex", title), call("in-annex", continued)
    sides = [_side(table, index) for index in range(len(table.widths))]
    rows = [_row(table, row, sides, index in table.changed_rows) for index, row in enumerate(table.rows)]
    ends = _row_ends(table)
    if table.notes:
        rows.append(call("table-notes", len(table.widths), *map(content, table.notes)))
    return call(
        "data-table",
        quoted(table.anchor),
        title,
        continued,
        literal([round(width, 2) for width in table.widths]),
        array(sides),
        row_height(table, document),
        literal(has_short_rows(table)),
        _head(table),
        *(f"\n{row},..{end}" for row, end in zip(rows, ends, strict=True)),
    )


def _row_ends(table: Table) -> list[str]:
    """What closes each row, and the notes. A run of tied rows is held by one cell that reaches down it."""
    ends, tied = ["row-end"] * (len(table.rows) + bool(table.notes)), tied_rows(table)
    for first in sorted(tied):
        if ends[first] == "row-end":
            count = 2
            while first + count - 1 in tied and count < _MOST_TIED:
                count += 1
            ends[first : first + count] = [call("tied-end", count), *["notes-end"] * (count - 1)]
    return ends


def _side(table: Table, index: int) -> str:
    """Numbers line up from the right."""
    if any(index < len(row) and row[index].inset is not None for row in table.rows):
        return "right"
    return "center" if table.centred[index] else "left"


def _head(table: Table) -> str:
    plain = array(content(cell.runs) for cell in table.header)
    if not table.spans:
        return plain
    rows = [
        array(call("", body=content(cell.runs), colspan=cell.columns, rowspan=cell.rows) for cell in row)
        for row in head_rows(table)
    ]
    return call("two-storey-head", plain, *rows)


def _row(table: Table, row: list[Cell], sides: list[str], changed: bool) -> str:
    if is_subheading(row, table):
        cells = [call("subheading", len(sides), _cell(row[0], sum(table.widths)))]
    else:
        cells = []
        for cell, width, side, centred in zip(row, table.widths, sides, table.centred, strict=True):
            code = _cell(cell, width)
            if side == "right" and cell.inset is None:
                code = call("align", "center" if centred else "left", code)
            cells.append(code)
        if changed:
            cells[0] = call("changed-cell", cells[0])
    return ",".join(cells)


def _cell(cell: Cell, width: float) -> str:
    if cell.is_total:
        return "(context str(counter(page).final().first()))"
    if cell.math is not None:
        return joined(equation_lines(cell.math, width - 2 * sheet.CELL_PADDING, sheet.TABLE_FONT))
    return f"{content(cell.runs)}+h({cell.inset}mm)" if cell.inset else content(cell.runs)
