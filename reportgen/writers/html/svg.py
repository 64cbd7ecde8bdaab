"""Formulas and the formal sheet as SVG with real text, placed from font metrics."""

from collections.abc import Callable, Iterator
from html import escape

from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.math_breaking import Line
from reportgen.note.math_layout import Box, Glyphs, lay_out
from reportgen.note.sheet import FormCell

_EM = 100  # user units


def _marks(box: Box, x: float, y: float, link: Callable[[str, str], str]) -> Iterator[str]:
    for mark in box.marks:
        if isinstance(mark, Glyphs):
            style = ' font-style="italic"' * (
                mark.atom.role == "variable"
            ) + f' font-size="{mark.size * _EM:.0f}"' * (mark.size != 1)
            words = escape(mark.atom.text.replace(" ", "\u00a0"))
            text = f'<text x="{(x + mark.x) * _EM:.0f}" y="{-(y + mark.y) * _EM:.0f}"{style}>{words}</text>'
            yield link(mark.atom.value, text) if mark.atom.value else text
        else:
            first, *rest = (f"{(x + dx) * _EM:.0f} {-(y + dy) * _EM:.0f}" for dx, dy in mark.points)
            yield (
                f'<path d="M{first}{"Q" if mark.curved else "L"}{" ".join(rest)}" fill="none" '
                'stroke="black" stroke-width="5.5"/>'
            )
    for dx, dy, child in box.children:
        yield from _marks(child, x + dx, y + dy, link)


def formula(line: Line, link: Callable[[str, str], str]) -> str:
    box = lay_out(line.row)
    width, height = box.width + 0.1, box.ascent + box.descent + 0.1
    view = f"0 {-(box.ascent + 0.05) * _EM:.0f} {width * _EM:.0f} {height * _EM:.0f}"
    size = f"width:{width * line.scale:.2f}em;height:{height * line.scale:.2f}em"
    marks = "".join(_marks(box, 0, 0, link))
    return (
        f'<svg class="math" viewBox="{view}" style="{size}"><g font-family="NoteText, NoteSigns" '
        f'font-size="{_EM}">{marks}</g></svg>'
    )


def _rectangle(x: float, y: float, width: float, height: float, points: float) -> str:
    return (
        f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="none" stroke="black" '
        f'stroke-width="{points * sheet.POINT:.2f}"/>'
    )


def _lines(cell: FormCell, x: float, y: float) -> Iterator[str]:
    """The text of a cell, centred in height about the point."""
    size = cell.size * sheet.POINT
    for index, line in enumerate(cell.lines):
        baseline = y + (index - (len(cell.lines) - 1) / 2) * 1.12 * size + 0.3 * size
        anchor = "start" if cell.left else "middle"
        yield (
            f'<text x="{x}" y="{baseline:.2f}" font-size="{size:.2f}" '
            f'text-anchor="{anchor}">{escape(line)}</text>'
        )


def blank_sheet(document: Document, form: list[FormCell], landscape: bool) -> tuple[str, list[FormCell]]:
    """The frame with a title block, and the cells for sheet numbers in page coordinates."""
    (width, height), edge = sheet.page_size(landscape), sheet.FRAME_EDGE
    parts = [_rectangle(sheet.FRAME_LEFT, edge, width - sheet.FRAME_LEFT - edge, height - 2 * edge, 1.3)]
    for cell in sheet.side_strip(document):
        top = height - edge - cell.y - cell.height
        turn = f"translate({cell.x + cell.width / 2} {top + cell.height / 2}) rotate(-90)"
        parts += [
            _rectangle(cell.x, top, cell.width, cell.height, 1),
            f'<g transform="{turn}">',
            *_lines(cell, 0, 0),
            "</g>",
        ]
    tall = max((cell.y + cell.height for cell in form), default=0)
    left, top = width - edge - sheet.FORM_WIDTH, height - edge - tall
    placed = [cell._replace(x=left + cell.x, y=top + cell.y) for cell in form]
    for cell in placed:
        parts.append(_rectangle(cell.x, cell.y, cell.width, cell.height, 0.6))
        parts += _lines(cell, cell.x + (0.5 if cell.left else cell.width / 2), cell.y + cell.height / 2)
    parts += [_rectangle(left, top, sheet.FORM_WIDTH, tall, 1.3)] * bool(form)
    parts += _lines(FormCell(0, 0, 0, 0, ("Формат А4",)), width - 17, height - 2.4)
    size = f'viewBox="0 0 {width} {height}" style="width:{width}mm;height:{height}mm"'
    return f'<svg {size}><g font-family="NoteText, NoteSigns">{"".join(parts)}</g></svg>', [
        cell for cell in placed if cell.counter
    ]
