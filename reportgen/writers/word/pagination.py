"""Foresees the sheets of a DOCX, whose fields must show some number until Word has paginated it.

Word's spacing is wider than the PDF's, so the PDF's numbers would not do. Lengths are in millimetres.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from reportgen.note import sheet
from reportgen.note.document import Block, Document, Equation, Figure, Heading, Paragraph, Runs, Table
from reportgen.note.math_layout import size_of
from reportgen.note.table_heights import extent, runs_width
from reportgen.writers.common import by_orientation, is_subheading

_SINGLE = 1.15  # the pitch of Times New Roman, in sizes of the type
_FULL_LINE = 0.97  # the share of a line that words fill
_MATH_WIDTH, _ROUND_FORMULA = 1.25, 3.2
_ROUND_FIGURE, _UNDER_TABLE = 6.5, 2.5


class _Slice(NamedTuple):
    """What no sheet can end inside."""

    height: float
    kept: bool = False  # with the next one
    above: float = 0  # a gap that the top of a sheet drops
    repeated: float = 0  # what stands over it at the top of a sheet


def estimated_pages(document: Document) -> tuple[dict[str, int], int]:
    """The sheet of each heading, by anchor, and the number of sheets."""
    pages: dict[str, int] = {}
    number = _front_sheets(document)
    for landscape, blocks in by_orientation(document.blocks):
        room = _room(document, landscape)
        number, used, kept = number + 1, 0.0, 0.0
        waiting: list[Heading] = []
        for block in blocks:
            if isinstance(block, Heading):
                waiting.append(block)
                if block.new_sheet and used:
                    number, used = number + 1, 0
            for piece in _slices(block, document, sheet.text_room(landscape)):
                kept += piece.height + piece.above
                if piece.kept:
                    continue
                if used and used + kept > room:
                    number, used = number + 1, piece.repeated
                pages |= {heading.anchor: number for heading in waiting}
                used, kept, waiting = used + kept, 0, []
        pages |= {heading.anchor: number for heading in waiting}
    return pages, number


def _room(document: Document, landscape: bool) -> float:
    sides = sheet.margins(document.framed, landscape)
    return sheet.page_size(landscape)[1] - sides.top - sides.bottom


def _pitch(document: Document, size: float) -> float:
    return size * sheet.POINT * _SINGLE * (1 if document.dense else document.spacing.line)


def _gap(document: Document) -> float:
    return (document.spacing.heading - document.spacing.line) * document.font_size * sheet.POINT


def _lines(runs: Runs, size: float, room: float, indent: float = sheet.INDENT) -> int:
    return math.ceil((runs_width(runs) * size * sheet.POINT + indent) / (room * _FULL_LINE))


def _front_sheets(document: Document) -> int:
    if not document.front_matter:
        return 0
    size = document.font_size
    lines = 1 + sum(_lines(heading.runs, size, sheet.text_room()) for heading in document.contents)
    taller_form = sheet.FORM_5_HEIGHT - sheet.FORM_6_HEIGHT if document.framed else 0
    pitch = size * sheet.POINT * document.spacing.line
    contents = (lines * pitch + _gap(document) + taller_form) / _room(document, False)
    return (1 if document.framed else 2) + math.ceil(contents)


def _slices(block: Block, document: Document, room: float) -> Iterator[_Slice]:
    size = document.size_of(block)
    em, pitch = size * sheet.POINT, _pitch(document, size)
    match block:
        case Heading():
            size += sheet.HEADING_STEP if block.level == 1 else 0
            lines = _lines(block.runs, size, room) + (2 if block.kind == "annex" else 0)
            gap = _gap(document) if block.level <= 2 else 1
            yield _Slice(lines * _pitch(document, size) + gap, kept=True, above=gap * 0.8)
        case Paragraph():
            lines = _lines(block.runs, size, room)
            for line in range(lines):  # the first and the last line never stand alone
                yield _Slice(pitch, kept=block.style == "lead" or (lines > 1 and line in (0, lines - 2)))
        case Equation():
            box = size_of(block.row)
            for _ in range(math.ceil(box.width * em * _MATH_WIDTH / room)):
                yield _Slice((box.height + 0.2) * em + _ROUND_FORMULA)
        case Figure():
            yield _Slice(block.height + _ROUND_FIGURE + _lines(block.title, size, room) * em * _SINGLE)
        case Table():
            yield from _table(block, document, room)


def _table(table: Table, document: Document, room: float) -> Iterator[_Slice]:
    size, lowest = document.size_of(table), max(table.row_height, document.spacing.row)
    heights = []
    for row in (table.header, *table.rows):
        widths = [room] if is_subheading(row, table) else table.widths
        cells = (extent(cell).height(width, lowest) for cell, width in zip(row, widths, strict=False))
        heights.append(max(cells, default=lowest) + 0.2)
    head, *rows = heights
    caption = _lines(table.title, size, room, indent=30) * size * sheet.POINT * _SINGLE + 1.2
    yield _Slice(head + (caption if table.number else 0), kept=True)
    for index, height in enumerate(rows):
        yield _Slice(height, repeated=head if index else 0)
    notes = sum(_lines(note, sheet.SMALL_FONT, room) for note in table.notes)
    if notes:
        yield _Slice(max(notes * sheet.SMALL_FONT * sheet.POINT * _SINGLE + 1, lowest), repeated=head)
    yield _Slice(_UNDER_TABLE, kept=True)
