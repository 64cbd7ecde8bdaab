"""Draws logged figures as SVG: black and white, with decimal commas, and with text that search finds."""

from collections.abc import Sequence

from reportgen.core.records.drawings import PanelData
from reportgen.note.drawing.bars import draw_bars
from reportgen.note.drawing.canvas import Canvas
from reportgen.note.drawing.plots import draw_plot
from reportgen.note.drawing.sketches import draw_sketch
from reportgen.note.sheet import POINT

_WIDTH, _TALLEST = 170 / POINT, 205 / POINT
_TALLEST_PANEL = 135 / POINT
_GAP = 12  # points


def _panel(panel: PanelData, width: float, height: float) -> Canvas:
    if panel["type"] == "plot":
        return draw_plot(panel, width)
    if panel["type"] == "bars":
        return draw_bars(panel, width)
    return draw_sketch(panel, width, height)


def draw(panels: Sequence[PanelData]) -> tuple[bytes, float, float]:
    """The SVG, and its width and height in millimetres."""
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = [panels[start : start + columns] for start in range(0, len(panels), columns)]
    width = (_WIDTH - _GAP * (columns - 1)) / columns
    height = min(_TALLEST / len(rows) - _GAP, _TALLEST_PANEL)
    figure, top = Canvas(), 0.0
    for row in rows:
        drawn = [_panel(panel, width, height) for panel in row]
        bottom = top + max(canvas.box.height for canvas in drawn)
        left = 0.0
        for canvas in drawn:
            room = max(width, canvas.box.width)
            figure.include(canvas, left + (room - canvas.box.width) / 2, top)
            left += room + _GAP
        top = bottom + _GAP
    svg, across, down = figure.svg()
    scale = POINT * min(1, _WIDTH / across, _TALLEST / down)
    return svg, across * scale, down * scale
