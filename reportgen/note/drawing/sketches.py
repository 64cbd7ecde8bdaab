"""Drawings to scale."""

import math
from collections.abc import Iterator, Sequence

from reportgen.core.records.drawings import Anchor, Angle, Caption, Dimension, Segments, Shape, SketchPanel
from reportgen.note.drawing.canvas import HAIRLINE, STROKES, Box, Canvas, Point, Stroke
from reportgen.note.drawing.labels import Label, wrapped
from reportgen.note.drawing.legend import Key, add_legend, line_sample
from reportgen.note.drawing.scales import tamed

# For each side: the gap from the point, and the shares of the way across and down the label.
_ANCHORS: dict[Anchor, tuple[Point, float, float]] = {
    "center": ((0, 0), 0.5, 0.5),
    "left": ((-4, 0), 1, 0.5),
    "right": ((4, 0), 0, 0.5),
    "above": ((0, -3), 0.5, 1),
    "below": ((0, 3), 0.5, 0),
}
_FITTINGS = 5
_LEAST_SHARE = 0.4  # of the room, for the shapes; longer labels shrink the whole figure
_LARGEST_AREA = 310 * 280  # square points; a squarish sketch would otherwise take half a sheet
_TICK = 3  # points


def _dimension_ends(item: Dimension) -> list[Point]:
    (x0, y0), (x1, y1) = item["points"]
    step = item["offset"] / (math.hypot(x1 - x0, y1 - y0) or 1)
    return [(x - (y1 - y0) * step, y + (x1 - x0) * step) for x, y in item["points"]]


def _outermost(item: Shape) -> Iterator[Sequence[float]]:
    if item["shape"] == "segments":
        yield from (end for row in item["ends"] for end in (row[:2], row[2:]))
    elif item["shape"] == "circle":
        yield from ([value + sign * item["radius"] for value in item["at"]] for sign in (-1, 1))
    elif item["shape"] == "angle" or item["shape"] == "text":
        yield item["at"]
    else:
        yield from item["points"]
        if item["shape"] == "dimension":
            yield from _dimension_ends(item)


class _Sketch:
    """The shapes at `scale` points to a unit."""

    def __init__(self, extent: Box, scale: float) -> None:
        self.canvas, self.extent, self.scale = Canvas(), extent, scale
        self.keys: list[Key] = []

    def at(self, point: Sequence[float]) -> Point:
        x, y = map(tamed, point)
        return (x - self.extent.left) * self.scale, (self.extent.bottom - y) * self.scale

    def draw(self, item: Shape) -> None:
        canvas = self.canvas
        if item["shape"] == "line":
            canvas.line(list(map(self.at, item["points"])), STROKES[item["style"]])
        elif item["shape"] == "segments":
            self._segments(item)
        elif item["shape"] == "polygon":
            canvas.polygon(list(map(self.at, item["points"])), item["fill"])
        elif item["shape"] == "circle":
            canvas.circle(self.at(item["at"]), abs(tamed(item["radius"])) * self.scale, item["fill"])
        elif item["shape"] == "arrow":
            canvas.arrow(*map(self.at, item["points"]))
        elif item["shape"] == "dimension":
            self._dimension(item)
        elif item["shape"] == "along":
            self._along(list(map(self.at, item["points"])), Label(item["label"], 7.5))
        elif item["shape"] == "angle":
            self._angle(item)
        else:
            self._text(item)

    def _segments(self, item: Segments) -> None:
        stroke = STROKES[item["style"]]
        stroke = stroke._replace(width=max(0, min(item["weight"], 20)) or stroke.width)
        self.canvas.lines([[self.at(row[:2]), self.at(row[2:])] for row in item["ends"]], stroke)
        if item["label"]:
            self.keys.append(Key(line_sample(stroke), item["label"]))

    def _along(self, ends: list[Point], label: Label, backed: bool = False) -> None:
        (x0, y0), (x1, y1) = ends
        turn = 90 - (90 - math.degrees(math.atan2(y0 - y1, x1 - x0))) % 180
        gap = (-1.5 * math.sin(math.radians(turn)), -1.5 * math.cos(math.radians(turn)))
        middle = ((x0 + x1) / 2 + gap[0], (y0 + y1) / 2 + gap[1])
        self.canvas.text(label, middle, down=1, turn=round(turn, 1), backed=backed)

    def _dimension(self, item: Dimension) -> None:
        """It ends in slanting ticks, as on a construction drawing."""
        ends = list(map(self.at, _dimension_ends(item)))
        extensions = list(zip(map(self.at, item["points"]), ends, strict=True))
        self.canvas.lines([ends, *extensions], HAIRLINE)
        slant = math.atan2(ends[1][1] - ends[0][1], ends[1][0] - ends[0][0]) - math.pi / 4
        dx, dy = _TICK * math.cos(slant), _TICK * math.sin(slant)
        self.canvas.lines([[(x - dx, y - dy), (x + dx, y + dy)] for x, y in ends], Stroke(1))
        self._along(ends, Label(item["label"]), backed=True)

    def _angle(self, item: Angle) -> None:
        (x, y), radius = self.at(item["at"]), tamed(item["radius"]) * self.scale
        start, end = (math.radians(tamed(angle)) for angle in item["span"])
        turns = [start + (end - start) * step / 16 for step in range(17)]
        self.canvas.line(
            [(x + radius * math.cos(turn), y - radius * math.sin(turn)) for turn in turns], Stroke(0.6)
        )
        cosine, sine = math.cos(turns[8]), math.sin(turns[8])
        beyond = (x + (radius + 5) * cosine, y - (radius + 7) * sine)
        self.canvas.free_text(Label(item["label"]), beyond, across=int(cosine < 0))

    def _text(self, item: Caption) -> None:
        (x, y), ((dx, dy), across, down) = self.at(item["at"]), _ANCHORS[item["anchor"]]
        lines = wrapped(item["label"], math.inf, 8.5 if item["small"] else 11)
        for index, line in enumerate(lines):
            shift = (index - down * (len(lines) - 1)) * line.size * 1.1
            self.canvas.free_text(line, (x + dx, y + dy + shift), across, down)


def _fitted(panel: SketchPanel, width: float, height: float) -> _Sketch:
    """Labels keep their size, so the scale that leaves them room is found by trial."""
    points = [(tamed(x), tamed(y)) for item in panel["items"] for x, y in _outermost(item)]
    extent = Box.around(points or [(0, 0)])
    across, up = max(extent.width, 1e-9), max(extent.height, 1e-9)
    largest = scale = min(width / across, height / up, math.sqrt(_LARGEST_AREA / across / up))
    for _ in range(_FITTINGS):
        sketch = _Sketch(extent, scale)
        for item in panel["items"]:
            sketch.draw(item)
        box = sketch.canvas.box
        if box.width <= width + 1 and box.height <= height + 1:
            break
        scale -= max((box.width - width) / across, (box.height - height) / up)
        scale = max(scale, _LEAST_SHARE * largest)
    return sketch


def draw_sketch(panel: SketchPanel, width: float, height: float) -> Canvas:
    """As large as fits, with its caption above and its legend below."""
    sketch = _fitted(panel, width, height)
    canvas, box = sketch.canvas, sketch.canvas.box
    caption = wrapped(panel["caption"], width)
    canvas.paragraph(caption, (box.left + box.width / 2, box.top - 13 * len(caption) - 4))
    add_legend(canvas, sketch.keys, width)
    return canvas
