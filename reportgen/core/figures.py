"""The data of plots and sketches. A calculation logs them; the note draws them in black and white.

Labels may hold symbols and live values: `f"{N_y}, тс"`, `f"{step}"`.
"""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, Self, cast

from reportgen.core.records.drawings import Anchor as Anchor
from reportgen.core.records.drawings import Fill as Fill
from reportgen.core.records.drawings import Line, PanelData, SketchPanel

Point = tuple[float, float]


def _numbers(values: Iterable[float]) -> list[float]:
    return [float(f"{value:.6g}") for value in values]


class Panel:
    """One drawing. A figure holds one, or several side by side."""

    def __init__(self, kind: str, **settings: Any) -> None:
        self._items: list[dict[str, Any]] = []
        self.data = cast(PanelData, {"type": kind, **settings, "items": self._items})

    def _add(self, shape: str, **fields: Any) -> Self:
        self._items.append({"shape": shape, **fields})
        return self


class Plot(Panel):
    """Curves on a pair of axes. With `y_down`, depth grows downwards."""

    def __init__(
        self, x_label: str, y_label: str, *, log_x: bool = False, log_y: bool = False, y_down: bool = False
    ) -> None:
        super().__init__("plot", x_label=x_label, y_label=y_label, log_x=log_x, log_y=log_y, y_down=y_down)

    def curve(self, x: Iterable[float], y: Iterable[float], label: str = "", style: Line = "solid") -> Self:
        return self._add("curve", x=_numbers(x), y=_numbers(y), label=label, style=style)

    def diagram(self, x: Iterable[float], y: Iterable[float], label: str = "") -> Self:
        """A hatched diagram along the x axis or, with `y_down`, along the depth."""
        return self._add("diagram", x=_numbers(x), y=_numbers(y), label=label)

    def point(self, x: float, y: float, label: str) -> Self:
        """An extreme, labelled where it stands."""
        return self._add("extreme", at=_numbers((x, y)), label=label)

    def mark(self, x: float, y: float, label: str) -> Self:
        """A design point, with guide lines to the axes."""
        return self._add("mark", at=_numbers((x, y)), label=label)

    def level(self, value: float, label: str, axis: Literal["x", "y"] = "y") -> Self:
        """A line across the plot at that value of the axis."""
        return self._add("level", value=_numbers([value])[0], label=label, axis=axis)


class Bars(Panel):
    """Horizontal bars. Those beyond `limit` are hatched; `before` draws an earlier value beside a bar."""

    def __init__(self, label: str, limit: float | None = None) -> None:
        super().__init__("bars", label=label, limit=limit)

    def bar(self, label: str, value: float | None, before: float | None = None) -> Self:
        return self._add("bar", label=label, value=value, before=before)


class Sketch(Panel):
    """A drawing to scale, in any one unit, y upwards."""

    data: SketchPanel

    def __init__(self, caption: str = "") -> None:
        super().__init__("sketch", caption=caption)

    def line(self, points: Sequence[Point], style: Line = "solid") -> Self:
        return self._add("line", points=[_numbers(point) for point in points], style=style)

    def segments(
        self, ends: Sequence[tuple[Point, Point]], style: Line = "solid", label: str = "", weight: float = 0
    ) -> Self:
        """Many straight lines at once; a label puts them in the legend, a weight sets the width in points."""
        rows = [_numbers((*start, *end)) for start, end in ends]
        return self._add("segments", ends=rows, style=style, label=label, weight=weight)

    def polygon(self, points: Sequence[Point], fill: Fill = "none") -> Self:
        return self._add("polygon", points=[_numbers(point) for point in points], fill=fill)

    def rectangle(self, corner: Point, opposite: Point, fill: Fill = "none") -> Self:
        return self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], fill)

    def circle(self, centre: Point, radius: float, fill: Fill = "none") -> Self:
        return self._add("circle", at=_numbers(centre), radius=_numbers([radius])[0], fill=fill)

    def arrow(self, start: Point, end: Point, label: str = "", anchor: Anchor = "above") -> Self:
        """A force or a velocity, labelled at its head."""
        self._add("arrow", points=[_numbers(start), _numbers(end)])
        return self.text(end, label, anchor) if label else self

    def dimension(self, start: Point, end: Point, label: str, offset: float = 0) -> Self:
        """A dimension line, `offset` to the left of the direction from start to end."""
        points = [_numbers(start), _numbers(end)]
        return self._add("dimension", points=points, label=label, offset=_numbers([offset])[0])

    def angle(self, centre: Point, radius: float, start: float, end: float, label: str) -> Self:
        """An arc between two directions, in degrees anticlockwise from the x axis."""
        span = _numbers((radius, start, end))
        return self._add("angle", at=_numbers(centre), radius=span[0], span=span[1:], label=label)

    def along(self, start: Point, end: Point, label: str) -> Self:
        """A small label that lies along a line."""
        return self._add("along", points=[_numbers(start), _numbers(end)], label=label)

    def text(self, at: Point, label: str, anchor: Anchor = "center", small: bool = False) -> Self:
        """A label that stands on that side of the point."""
        return self._add("text", at=_numbers(at), label=label, anchor=anchor, small=small)
