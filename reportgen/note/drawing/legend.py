"""The key to the lines and marks of a panel."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from reportgen.note.drawing.canvas import Canvas, Point, Stroke
from reportgen.note.drawing.labels import Label, wrapped

Sample = Callable[[Canvas, Point], None]  # draws itself about a point
_SIZE = 10
_SAMPLE, _INDENT, _GAP = 22, 27, 14  # points


class Key(NamedTuple):
    sample: Sample
    text: str


def line_sample(stroke: Stroke) -> Sample:
    """A piece of such a line."""

    def sample(canvas: Canvas, at: Point) -> None:
        canvas.line([(at[0] - _SAMPLE / 2, at[1]), (at[0] + _SAMPLE / 2, at[1])], stroke)

    return sample


def add_legend(canvas: Canvas, keys: Sequence[Key], width: float) -> None:
    """Under all that is drawn, in as many columns as fit."""
    if not keys:
        return
    widest = min(max(Label(key.text, _SIZE).width for key in keys) + _INDENT, width)
    columns = max(int((width + _GAP) // (widest + _GAP)), 1)
    legend, top = Canvas(), 0.0
    for start in range(0, len(keys), columns):
        bottom = top
        for column, key in enumerate(keys[start : start + columns]):
            left = column * (widest + _GAP)
            key.sample(legend, (left + _SAMPLE / 2, top + _SIZE * 0.55))
            lines = wrapped(key.text, width - _INDENT, _SIZE)
            bottom = max(bottom, legend.paragraph(lines, (left + _INDENT, top), across=0))
        top = bottom + 1.5
    box = canvas.box
    canvas.include(legend, box.left + (box.width - legend.box.width) / 2, box.bottom + 5)
