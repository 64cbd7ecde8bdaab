"""Curves and diagrams on a pair of axes."""

from itertools import cycle, pairwise

from reportgen.core.records.drawings import Curve, Diagram, Extreme, Level, Mark, PlotPanel
from reportgen.note.drawing.canvas import HAIRLINE, OUTLINE, STROKES, Box, Canvas, Point, Stroke
from reportgen.note.drawing.labels import Label, number_label, wrapped
from reportgen.note.drawing.legend import Key, Sample, add_legend, line_sample
from reportgen.note.drawing.scales import Scale

_NARROW = 280  # points, as are these:
_HEIGHT, _DEPTH = 160, 235
_HATCH_PITCH = 4
_LABEL_ROOM = 0.24  # of the range of a diagram's values
_GRID, _GUIDE = Stroke(0.4, colour="#d0d0d0"), Stroke(0.5, "1 1.5", "#555")
_LEVELS = [Stroke(0.9, dashes, "#555") for dashes in ("7 3", "1 2", "5 2 1 2")]
_MARKERS: list[list[Point]] = [
    [],  # a circle
    [(-2.7, -2.7), (2.7, -2.7), (2.7, 2.7), (-2.7, 2.7)],
    [(0, -3.7), (3.7, 0), (0, 3.7), (-3.7, 0)],
    [(0, -3.7), (3.3, 2.6), (-3.3, 2.6)],
]


def _marker(corners: list[Point]) -> Sample:
    def sample(canvas: Canvas, at: Point) -> None:
        if corners:
            canvas.polygon([(at[0] + x, at[1] + y) for x, y in corners], "white")
        else:
            canvas.circle(at, 3, "white")

    return sample


def _dot(canvas: Canvas, at: Point) -> None:
    canvas.circle(at, 1.6, "dark")


def _has_diagram(panel: PlotPanel) -> bool:
    return any(item["shape"] == "diagram" for item in panel["items"])


def _values(panel: PlotPanel) -> tuple[list[float], list[float]]:
    """What each axis must hold."""
    across: list[float] = []
    up: list[float] = []
    for item in panel["items"]:
        if item["shape"] == "level":
            (across if item["axis"] == "x" else up).append(item["value"])
        elif item["shape"] == "mark" or item["shape"] == "extreme":
            across.append(item["at"][0])
            up.append(item["at"][1])
        else:
            across += item["x"]
            up += item["y"]
        if item["shape"] == "diagram":
            (across if panel["y_down"] else up).append(0)
    if _has_diagram(panel):  # room for the labels beside its hatching
        values = across if panel["y_down"] else up
        room = (max(values) - min(values)) * _LABEL_ROOM
        extremes = [item["at"][not panel["y_down"]] for item in panel["items"] if item["shape"] == "extreme"]
        values += [value + (room if value > 0 else -room) for value in extremes]
    return across, up


class _Plot:
    def __init__(self, panel: PlotPanel, width: float) -> None:
        self.panel, self.canvas = panel, Canvas()
        across, up = _values(panel)
        self.x = Scale(across, 4 if width < _NARROW else 9, panel["log_x"])
        self.y = Scale(up, 7, panel["log_y"])
        height = _DEPTH if panel["y_down"] else _HEIGHT
        self.y_title = wrapped(panel["y_label"], height + 20)
        self.tick_room = max((number_label(tick).width for tick in self.y.ticks), default=0) + 8
        self.frame = Box(0, 0, max(width - self.tick_room - 13 * len(self.y_title) - 14, 40), height)
        self._markers, self._levels = cycle(_MARKERS), cycle(_LEVELS)

    def at(self, x: float, y: float) -> Point:
        down = self.y.share(y) if self.panel["y_down"] else 1 - self.y.share(y)
        return self.x.share(x) * self.frame.width, down * self.frame.height

    def _upright(self, x: float) -> list[Point]:
        return [(x, 0), (x, self.frame.bottom)]

    def _flat(self, y: float) -> list[Point]:
        return [(0, y), (self.frame.right, y)]

    def axes(self) -> None:
        canvas, frame = self.canvas, self.frame
        for tick in self.x.ticks:
            x = self.at(tick, 1)[0]
            canvas.line(self._upright(x), _GRID)
            canvas.text(number_label(tick), (x, frame.bottom + 3), down=0)
        for tick in self.y.ticks:
            y = self.at(1, tick)[1]
            canvas.line(self._flat(y), _GRID)
            canvas.text(number_label(tick), (-4, y), across=1)
        canvas.polygon(frame.corners(), "none", Stroke(0.7))
        canvas.paragraph(
            wrapped(self.panel["x_label"], frame.width + 20), (frame.width / 2, frame.bottom + 16)
        )
        for index, line in enumerate(reversed(self.y_title)):
            canvas.text(line, (-self.tick_room - 13 * index, frame.height / 2), down=1, turn=90)

    def curve(self, item: Curve) -> Sample:
        points = list(map(self.at, item["x"], item["y"]))
        if item["style"] == "points":
            for point in points:
                _dot(self.canvas, point)
            return _dot
        if item["style"] == "steps":
            risers = (point for start, end in pairwise(points) for point in ((end[0], start[1]), end))
            points = [*points[:1], *risers]
        self.canvas.line(points, STROKES[item["style"]])
        return line_sample(STROKES[item["style"]])

    def diagram(self, item: Diagram) -> Sample:
        """Hatched across its base line, as the diagrams of structural mechanics are."""
        points = list(map(self.at, item["x"], item["y"]))
        zero, upright = self.at(0, 0), self.panel["y_down"]

        def foot(point: Point) -> Point:
            return (zero[0], point[1]) if upright else (point[0], zero[1])

        hatching = []
        for start, end in pairwise(points):
            first, last = start[upright], end[upright]
            low, high = sorted((first, last))
            for count in range(int(low // _HATCH_PITCH) + 1, int(high // _HATCH_PITCH) + 1):
                share = (count * _HATCH_PITCH - first) / (last - first)
                point = (start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))
                hatching.append([foot(point), point])
        self.canvas.lines(hatching, HAIRLINE)
        if points:
            self.canvas.line([foot(points[0]), foot(points[-1])], OUTLINE)
            self.canvas.line([foot(points[0]), *points, foot(points[-1])], STROKES["solid"])
        return line_sample(STROKES["solid"])

    def level(self, item: Level) -> Sample:
        stroke, (x, y) = next(self._levels), self.at(item["value"], item["value"])
        self.canvas.line(self._upright(x) if item["axis"] == "x" else self._flat(y), stroke)
        return line_sample(stroke)

    def mark(self, item: Mark) -> Sample:
        marker, point = _marker(next(self._markers)), self.at(*item["at"])
        self.canvas.lines([self._upright(point[0]), self._flat(point[1])], _GUIDE)
        marker(self.canvas, point)
        return marker

    def extreme(self, item: Extreme) -> None:
        """Its label stands beside it, inside the frame."""
        (x, y), label = self.at(*item["at"]), Label(item["label"], 10)
        _dot(self.canvas, (x, y))
        leftwards, downwards = x + label.width + 6 > self.frame.right, y < 14
        if _has_diagram(self.panel) and self.panel["y_down"]:
            leftwards |= item["at"][0] < 0 and x > label.width + 4
        elif _has_diagram(self.panel):
            downwards |= item["at"][1] < 0 and y < self.frame.bottom - 14
        beside = (x - 4 if leftwards else x + 4, y + 2 if downwards else y - 2)
        self.canvas.free_text(label, beside, across=int(leftwards), down=int(not downwards))

    def draw(self, item: Curve | Diagram | Level | Mark | Extreme) -> Sample | None:
        """Returns what stands for the item in the legend, if anything does."""
        if item["shape"] == "curve":
            return self.curve(item)
        if item["shape"] == "diagram":
            return self.diagram(item)
        if item["shape"] == "level":
            return self.level(item)
        if item["shape"] == "mark":
            return self.mark(item)
        self.extreme(item)
        return None


def draw_plot(panel: PlotPanel, width: float) -> Canvas:
    """The axes, what is on them, and the legend under them."""
    plot = _Plot(panel, width)
    plot.axes()
    keys = [
        Key(sample, item["label"]) for item in panel["items"] if (sample := plot.draw(item)) and item["label"]
    ]
    add_legend(plot.canvas, keys, width)
    return plot.canvas
