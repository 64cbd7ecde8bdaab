"""SVG shapes in points, y downwards. A canvas knows the box that its shapes cover."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from reportgen.core.records.drawings import Fill, Line
from reportgen.note.drawing.labels import Label

Point = tuple[float, float]
# A browser shows a picture in the system's fonts; the PDF has the first of these that the note is set in.
_FAMILIES = "'Times New Roman', 'Liberation Serif', Tinos, STIXGeneral, 'STIX Two Math', serif"
_ASCENT, _DESCENT = 0.78, 0.26  # ems
_MARGIN = 1.5
_PATTERNS = {
    "hatch": '<path d="M-1 5L5-1M-1 1L1-1M3 5L5 3" stroke="#000" stroke-width=".4"/>',
    "cross": '<path d="M0 0L4 4M0 4L4 0" stroke="#000" stroke-width=".3"/>',
    "dots": '<circle cx="1" cy="1" r=".4"/><circle cx="3" cy="3" r=".4"/>',
}
_SHADES = {"none": "none", "white": "#fff", "light": "#e3e3e3", "dark": "#666"}


class Stroke(NamedTuple):
    width: float
    dashes: str = ""
    colour: str = "#000"

    def __str__(self) -> str:
        dashes = f' stroke-dasharray="{self.dashes}"' if self.dashes else ""
        return f'stroke="{self.colour}" stroke-width="{self.width:.2f}"{dashes}'


STROKES: dict[Line, Stroke] = {
    "solid": Stroke(1.2),
    "thin": Stroke(0.5),
    "thick": Stroke(2.2),
    "dashed": Stroke(1.1, "4.5 2"),
    "dotted": Stroke(1.2, "1.2 2"),
    "dashdot": Stroke(0.8, "6 1.6 1 1.6"),
    "points": Stroke(1.2),
    "steps": Stroke(1.0),
}
OUTLINE, HAIRLINE = Stroke(0.9), Stroke(0.4)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> Box:
        across, down = zip(*points, strict=True)
        return cls(min(across), min(down), max(across), max(down))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def overlaps(self, other: Box) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


def _outline(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _text_box(label: Label, across: float, down: float) -> Box:
    """About the label's anchor, which is that share of the way across and down it."""
    height = (_ASCENT + _DESCENT) * label.size
    left, top = -across * label.width, -down * height
    return Box(left, top, left + label.width, top + height)


class Canvas:
    """Texts stand above all shapes."""

    def __init__(self) -> None:
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._corners: list[Point] = []
        self._patterns: set[str] = set()
        self._taken: list[Box] = []  # by texts

    @property
    def box(self) -> Box:
        """What the shapes and texts cover."""
        return Box.around(self._corners or [(0, 0)])

    def _cover(self, points: Sequence[Point]) -> None:
        if points:
            box = Box.around(points)
            self._corners += [(box.left, box.top), (box.right, box.bottom)]

    def _paint(self, fill: Fill) -> str:
        if fill in _PATTERNS:
            self._patterns.add(fill)
            return f"url(#{fill})"
        return _SHADES[fill]

    def lines(self, lines: Sequence[Sequence[Point]], stroke: Stroke) -> None:
        """Several open lines in one stroke."""
        if drawn := [line for line in lines if line]:
            self._shapes.append(f'<path d="{"".join(map(_outline, drawn))}" fill="none" {stroke}/>')
            self._cover([point for line in drawn for point in line])

    def line(self, points: Sequence[Point], stroke: Stroke) -> None:
        """An open line."""
        self.lines([points], stroke)

    def polygon(self, points: Sequence[Point], fill: Fill, stroke: Stroke = OUTLINE) -> None:
        """A closed outline."""
        self._shapes.append(f'<path d="{_outline(points)}Z" fill="{self._paint(fill)}" {stroke}/>')
        self._cover(points)

    def circle(self, centre: Point, radius: float, fill: Fill, stroke: Stroke = OUTLINE) -> None:
        """A circle."""
        (x, y), paint = centre, self._paint(fill)
        self._shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{paint}" {stroke}/>')
        self._cover([(x - radius, y - radius), (x + radius, y + radius)])

    def arrow(self, start: Point, end: Point) -> None:
        """A line with a solid head at its end."""
        length = math.dist(start, end) or 1
        along, across = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        head = min(8, length)
        x, y, half = end[0] - head * along, end[1] - head * across, head * 0.28
        self.line([start, (x, y)], STROKES["solid"])
        barbs = [(x - half * across, y + half * along), (x + half * across, y - half * along)]
        self._shapes.append(f'<path d="{_outline([end, *barbs])}Z"/>')
        self._cover([end, *barbs])

    def text(
        self,
        label: Label,
        at: Point,
        across: float = 0.5,
        down: float = 0.5,
        turn: float = 0,
        backed: bool = False,
    ) -> None:
        """`at` is that share of the way across and down the label, which turns about it anticlockwise."""
        if not label.text:
            return
        box = _text_box(label, across, down)
        backing = f'<path d="{_outline(box.corners())}Z" fill="#fff"/>' if backed else ""
        self._texts.append(
            f'<g transform="translate({at[0]:.1f} {at[1]:.1f}) rotate({-turn:.1f})">{backing}'
            f'<text x="{box.left:.1f}" y="{box.top + _ASCENT * label.size:.1f}" font-size="{label.size}">'
            f"{label.spans()}</text></g>"
        )
        cosine, sine = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        corners = [(at[0] + x * cosine + y * sine, at[1] - x * sine + y * cosine) for x, y in box.corners()]
        self._cover(corners)
        if turn % 90 == 0:
            self._taken.append(Box.around(corners))

    def free_text(self, label: Label, at: Point, across: float = 0.5, down: float = 0.5) -> None:
        """A backed label that moves up or down, by little more than a line, to keep clear of the others."""
        box = _text_box(label, across, down)

        def is_clear(shift: float) -> bool:
            x, y = at[0], at[1] + shift
            moved = Box(box.left + x, box.top + y + 1, box.right + x, box.bottom + y - 1)
            return not any(map(moved.overlaps, self._taken))

        shifts = (sign * step * label.size / 4 for step in range(6) for sign in (1, -1))
        self.text(label, (at[0], at[1] + next(filter(is_clear, shifts), 0)), across, down, backed=True)

    def paragraph(self, lines: Sequence[Label], at: Point, across: float = 0.5) -> float:
        """Lines from `at` downwards. Returns the level under them."""
        x, y = at
        for line in lines:
            self.text(line, (x, y), across, 0)
            y += line.size * 1.15
        return y

    def include(self, other: Canvas, left: float, top: float) -> None:
        """Another canvas, with the corner of its box at that place."""
        box = other.box
        content = "".join(other._shapes + other._texts)
        self._shapes.append(
            f'<g transform="translate({left - box.left:.1f} {top - box.top:.1f})">{content}</g>'
        )
        self._patterns |= other._patterns
        self._cover([(left, top), (left + box.width, top + box.height)])

    def svg(self) -> tuple[bytes, float, float]:
        """The file, cropped to what it shows, with its width and height."""
        box = self.box
        width, height = box.width + 2 * _MARGIN, box.height + 2 * _MARGIN
        patterns = "".join(
            f'<pattern id="{name}" width="4" height="4" patternUnits="userSpaceOnUse">'
            f'<rect width="4" height="4" fill="#fff"/>{_PATTERNS[name]}</pattern>'
            for name in sorted(self._patterns)
        )
        file = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.1f}pt" height="{height:.1f}pt" '
            f'viewBox="{box.left - _MARGIN:.1f} {box.top - _MARGIN:.1f} {width:.1f} {height:.1f}" '
            f'font-family="{_FAMILIES}" stroke-linejoin="round" xml:space="preserve">'
            f"<defs>{patterns}</defs>{''.join(self._shapes + self._texts)}</svg>"
        )
        return file.encode(), width, height
