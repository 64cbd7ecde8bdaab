"""Formulas and the formal sheet as SVG with real text, placed from font metrics."""

from collections.abc import Callable, Iterator
from html import escape

from reportgen.core.numbers import NBSP
from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.math_breaking import Line
from reportgen.note.math_layout import Box, Glyphs, Stroke, lay_out
from reportgen.note.title_blocks import FormCell, side_strip, top_strip

Link = Callable[[str, str], str]  # wraps some content in a link to the value with this id

_EM = 100  # user units
_FONTS = 'font-family="NoteText, NoteSigns"'
_THICK, _THIN = 1.3, 0.5  # points


def formula(line: Line, link: Link) -> str:
    """One line of a formula, sized in ems of the text round it."""
    box = lay_out(line.row)
    width, height = box.width + 0.1, box.ascent + box.descent + 0.1
    view = f"0 {-(box.ascent + 0.05) * _EM:.0f} {width * _EM:.0f} {height * _EM:.0f}"
    size = f"width:{width * line.scale:.2f}em;height:{height * line.scale:.2f}em"
    marks = "".join(_marks(box, 0, 0, link))
    return (
        f'<svg class="math" viewBox="{view}" style="{size}"><g {_FONTS} font-size="{_EM}">{marks}</g></svg>'
    )


def _marks(box: Box, x: float, y: float, link: Link) -> Iterator[str]:
    for mark in box.marks:
        if isinstance(mark, Stroke):
            yield _stroke(mark, x, y)
        elif mark.atom.value:
            yield link(mark.atom.value, _glyphs(mark, x, y))
        else:
            yield _glyphs(mark, x, y)
    for dx, dy, child in box.children:
        yield from _marks(child, x + dx, y + dy, link)


def _glyphs(glyphs: Glyphs, x: float, y: float) -> str:
    attributes = f'x="{(x + glyphs.x) * _EM:.0f}" y="{-(y + glyphs.y) * _EM:.0f}"'
    if glyphs.atom.role == "variable":
        attributes += ' font-style="italic"'
    if glyphs.size != 1:
        attributes += f' font-size="{glyphs.size * _EM:.0f}"'
    return f"<text {attributes}>{escape(glyphs.atom.text.replace(' ', NBSP))}</text>"


def _stroke(stroke: Stroke, x: float, y: float) -> str:
    first, *rest = (f"{(x + dx) * _EM:.0f} {-(y + dy) * _EM:.0f}" for dx, dy in stroke.points)
    command = "Q" if stroke.curved else "L"
    return f'<path d="M{first}{command}{" ".join(rest)}" fill="none" stroke="black" stroke-width="5.5"/>'


def blank_sheet(document: Document, form: list[FormCell], landscape: bool) -> tuple[str, list[FormCell]]:
    """The frame with a title block, and the cells for sheet numbers in page coordinates."""
    width, height = sheet.page_size(landscape)
    frame = sheet.frame(landscape)
    foot = frame.y + frame.height
    form_height = max((cell.y + cell.height for cell in form), default=0)
    left, top = frame.x + frame.width - sheet.FORM_WIDTH, foot - form_height
    placed = [cell._replace(x=left + cell.x, y=top + cell.y) for cell in form]

    parts = [_rectangle(*frame, _THICK)]
    if landscape:
        parts += map(_form_cell, top_strip(document))
    else:
        parts += [_strip_cell(cell, foot) for cell in side_strip(document)]
    parts += map(_form_cell, placed)
    parts.append(_lines(FormCell(0, 0, 0, 0, ("Формат А4",)), width - 17, height - 2.4))
    size = f'viewBox="0 0 {width} {height}" style="width:{width}mm;height:{height}mm"'
    return f"<svg {size}><g {_FONTS}>{''.join(parts)}</g></svg>", [cell for cell in placed if cell.counter]


def _strip_cell(cell: FormCell, foot: float) -> str:
    top = foot - cell.y - cell.height
    turn = f"translate({cell.x + cell.width / 2} {top + cell.height / 2}) rotate(-90)"
    border = _rectangle(cell.x, top, cell.width, cell.height, _THICK)
    return f'{border}<g transform="{turn}">{_lines(cell, 0, 0)}</g>'


def _form_cell(cell: FormCell) -> str:
    inset = 0.5 if cell.left else cell.width / 2
    border = _path(f"M{cell.x} {cell.y}v{cell.height}m{cell.width} 0v{-cell.height}", _THICK)
    border += _path(f"M{cell.x} {cell.y}h{cell.width}", _THIN if cell.thin_top else _THICK)
    return border + _lines(cell, cell.x + inset, cell.y + cell.height / 2)


def _path(steps: str, points: float) -> str:
    return f'<path d="{steps}" fill="none" stroke="black" stroke-width="{points * sheet.POINT:.2f}"/>'


def _rectangle(x: float, y: float, width: float, height: float, points: float) -> str:
    return (
        f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="none" stroke="black" '
        f'stroke-width="{points * sheet.POINT:.2f}"/>'
    )


def _lines(cell: FormCell, x: float, y: float) -> str:
    """The text of a cell, centred in height about the point."""
    size = cell.size * sheet.POINT
    style = f'font-size="{size:.2f}" text-anchor="{"start" if cell.left else "middle"}"'
    texts = []
    for index, line in enumerate(cell.lines):
        baseline = y + (index - (len(cell.lines) - 1) / 2) * 1.12 * size + 0.3 * size
        texts.append(f'<text x="{x}" y="{baseline:.2f}" {style}>{escape(line)}</text>')
    return "".join(texts)
