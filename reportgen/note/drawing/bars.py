"""Horizontal bars, each with its name and its value."""

from reportgen.core.numbers import utilisation_text
from reportgen.core.records.drawings import BarsPanel, Fill
from reportgen.note.drawing.canvas import Box, Canvas, Point, Stroke
from reportgen.note.drawing.labels import Label, number_label, wrapped
from reportgen.note.drawing.legend import Key, Sample, add_legend
from reportgen.note.drawing.scales import Scale
from reportgen.note.values import with_three_decimals

_SIZE, _LINE = 10, 11.5  # points
_MOST_LINES = 3
_EDGE = Stroke(0.6)


def _swatch(fill: Fill) -> Sample:
    def sample(canvas: Canvas, at: Point) -> None:
        canvas.polygon(Box(at[0] - 9, at[1] - 4, at[0] + 9, at[1] + 4).corners(), fill, _EDGE)

    return sample


def _name(text: str, width: float) -> list[Label]:
    lines = wrapped(text, width, _SIZE)
    if len(lines) <= _MOST_LINES:
        return lines
    return [*lines[: _MOST_LINES - 1], Label(lines[_MOST_LINES - 1].text + "…", _SIZE)]


class _Bars:
    def __init__(self, panel: BarsPanel, length: float) -> None:
        self.canvas, self.limit, self.length = Canvas(), panel["limit"], length
        values = [
            value for bar in panel["items"] for value in (bar["value"], bar["before"]) if value is not None
        ]
        self.top = max([*values, self.limit or 0])
        if self.limit:
            self.top = min(self.top, 3 * self.limit)  # one wild value must not flatten the rest
        self.scale = Scale([0 if self.limit else min([0, *values]), self.top * 1.17], 6)

    def x(self, value: float) -> float:
        return self.scale.share(value) * self.length

    def bar(self, value: float | None, middle: float, thickness: float, fill: Fill) -> None:
        if value is None:
            return
        over = self.limit is not None and value > self.limit
        zero, end = self.x(0), self.x(min(value, self.top))
        box = Box(zero, middle - thickness / 2, end, middle + thickness / 2)
        self.canvas.polygon(box.corners(), "hatch" if over else fill, _EDGE)
        text = utilisation_text(value, not (over and self.limit == 1)).text
        label = Label(with_three_decimals(text) if self.limit == 1 else text, _SIZE)
        tip = max(zero, end)
        if self.limit and tip <= self.x(self.limit) < tip + label.width + 4:
            self.canvas.text(label, (tip - 3, middle), across=1, backed=True)  # clear of the limit's line
        else:
            self.canvas.text(label, (tip + 3, middle), across=0, backed=True)

    def axes(self, title: str, bottom: float) -> None:
        canvas = self.canvas
        canvas.polygon(Box(0, 0, self.length, bottom).corners(), "none", Stroke(0.7))
        for tick in self.scale.ticks:
            canvas.line([(self.x(tick), bottom), (self.x(tick), bottom + 3)], _EDGE)
            canvas.text(number_label(tick), (self.x(tick), bottom + 4), down=0)
        if self.limit:
            canvas.line([(self.x(self.limit), 0), (self.x(self.limit), bottom)], Stroke(1, "4 2"))
        canvas.paragraph(wrapped(title, self.length), (self.length / 2, bottom + 17))


def draw_bars(panel: BarsPanel, width: float) -> Canvas:
    """A bar beyond the limit is hatched. An earlier value stands above the present one."""
    names = [_name(bar["label"], 0.56 * width) for bar in panel["items"]]
    widest = max((line.width for lines in names for line in lines), default=0)
    bars = _Bars(panel, max(width - widest - 14, 0.3 * width))
    paired = any(bar["before"] is not None for bar in panel["items"])
    top = 2.0
    for bar, lines in zip(panel["items"], names, strict=True):
        height = max(len(lines), 2 if paired else 1) * _LINE + 4
        middle = top + height / 2
        bars.canvas.paragraph(lines, (-5, middle - len(lines) * _LINE / 2 + 0.5), across=1)
        if paired:
            bars.bar(bar["before"], middle - 5.2, 9, "white")
            bars.bar(bar["value"], middle + 5.2, 9, "light")
        else:
            bars.bar(bar["value"], middle, 10, "light")
        top += height
    bars.axes(panel["label"], top + 2)
    if paired:
        add_legend(bars.canvas, [Key(_swatch("white"), "было"), Key(_swatch("light"), "стало")], width)
    return bars.canvas
