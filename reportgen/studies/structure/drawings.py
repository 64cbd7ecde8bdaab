"""Drawings of a frame: its faces and plans with numbers, and axonometric views."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from reportgen.core import Array, Sketch, Worksheet
from reportgen.core.figures import Point
from reportgen.frame.model import Frame, Indices
from reportgen.frame.modes import Modes

_AXONOMETRY = np.array([[0.9, 0.42, 0], [-0.15, 0.32, 0.94]])
_MOST_LABELS = 90  # members in one view
_FACES = (
    ("со стороны −y", (0, -1)),
    ("со стороны +x", (1, 0)),
    ("со стороны +y", (0, 1)),
    ("со стороны −x", (-1, 0)),
)


def _point(values: Array) -> Point:
    return float(values[0]), float(values[1])


def _lines(points: Array, ends: Indices) -> list[tuple[Point, Point]]:
    return [(_point(points[start]), _point(points[end])) for start, end in ends]


def _depth_at(height: float | Array, outline: list[tuple[float, float]]) -> Array:
    return np.asarray(np.interp(height, [point[0] for point in outline], [point[1] for point in outline]))


def _on_face(frame: Frame, outward: Array) -> Indices:
    """The members on the side of the frame's convex outline that looks that way."""
    depth, height = frame.coordinates @ outward, frame.coordinates[:, 2]
    outline: list[tuple[float, float]] = []
    for level in np.unique(height):
        point = (level, depth[height == level].max())
        while len(outline) > 1 and _depth_at(outline[-1][0], [outline[-2], point]) >= outline[-1][1]:
            outline.pop()
        outline.append(point)
    near = depth >= _depth_at(height, outline) - 0.04 * np.ptp(depth) - 1e-6
    return np.flatnonzero(near[frame.ends].all(axis=1))


def _numbered(
    frame: Frame, caption: str, points: Array, shown: Indices, nodes: Sequence[str], members: Sequence[str]
) -> Sketch:
    sketch, ends = Sketch(caption).segments(_lines(points, frame.ends[shown])), frame.ends[shown]
    size = float(np.ptp(points[ends.ravel()], axis=0).max())
    for node in np.unique(ends):
        sketch.circle(_point(points[node]), size / (60 if node in frame.supports else 200), "dark")
    if len(shown) <= _MOST_LABELS:
        spans = np.linalg.norm(points[ends[:, 1]] - points[ends[:, 0]], axis=1)
        for member, (start, end) in zip(shown[spans > size / 25], ends[spans > size / 25], strict=True):
            sketch.along(_point(points[start]), _point(points[end]), members[member])
        centre, placed = points[ends.ravel(), 0].mean(), list[Array]()
        for node in np.unique(ends):
            if all(np.linalg.norm(points[node] - other) > size / 45 for other in placed):
                placed.append(points[node])
                sketch.text(
                    _point(points[node]),
                    nodes[node],
                    "left" if points[node, 0] < centre - size / 50 else "right",
                    small=True,
                )
    return sketch


def _views(frame: Frame, nodes: Sequence[str], members: Sequence[str]) -> Iterator[tuple[str, Sketch]]:
    drawn: set[int] = set()
    for caption, (x, y) in _FACES:
        shown, points = (
            _on_face(frame, np.array([x, y, 0])),
            frame.coordinates @ np.array([[-y, x, 0], [0, 0, 1]]).T,
        )
        if (
            not drawn.issuperset(shown.tolist())
            and np.ptp(points[frame.ends[shown].ravel()], axis=0).min() > 1e-6
        ):
            drawn.update(shown.tolist())
            yield "Грани", _numbered(frame, f"Вид {caption}", points, shown, nodes, members)
    heights = np.round(frame.coordinates[frame.ends, 2], 3)
    flat = heights[:, 0] == heights[:, 1]
    for level in np.unique(heights[flat, 0])[:8]:
        shown = np.flatnonzero(flat & (heights[:, 0] == level))
        if not drawn.issuperset(shown.tolist()):
            caption = f"План на отметке {level:g} м".replace(".", ",").replace("-", "−")
            drawn.update(shown.tolist())
            yield "Планы", _numbered(frame, caption, frame.coordinates[:, :2], shown, nodes, members)
    rest = np.setdiff1d(np.arange(len(frame.ends)), list(drawn)).astype(int)
    if 0 < len(rest) <= _MOST_LABELS:
        caption = "Остальные стержни" if drawn else "Общий вид"
        yield "Прочие", _numbered(frame, caption, frame.coordinates @ _AXONOMETRY.T, rest, nodes, members)


def draw_model(
    sheet: Worksheet,
    frame: Frame,
    nodes: Sequence[str],
    members: Sequence[str],
    levels: Sequence[tuple[float, str]] = (),
) -> None:
    """`levels` are horizontal lines with their names, such as the sea bed."""
    points = frame.coordinates @ _AXONOMETRY.T
    general, size = (
        Sketch().segments(_lines(points, frame.ends), weight=0.8),
        float(np.ptp(points, axis=0).max()),
    )
    for node in frame.supports:
        general.circle(_point(points[node]), size / 90, "dark")
    (left, foot), right = points.min(axis=0), points[:, 0].max()
    for height, name in levels:
        at = float(_AXONOMETRY[1] @ [*frame.coordinates[:, :2].mean(axis=0), height])
        general.line([(left - size / 10, at), (right + size / 10, at)], "dashdot").text(
            (right + size / 10, at), name, "right"
        )
    origin = np.array([left - size / 3, foot])
    for name, direction in zip("xyz", _AXONOMETRY.T, strict=True):
        general.arrow(
            _point(origin),
            _point(origin + direction * size / 7),
            f"⟦{name}⟧",
            "above" if name == "z" else "right",
        )
    sheet.figure("model", "Расчётная схема", general, scheme=True)
    views = list(_views(frame, nodes, members))
    together = 2
    for kind in ("Грани", "Планы", "Прочие"):
        sketches = [sketch for own, sketch in views if own == kind]
        for start in range(0, len(sketches), together):
            captions = "; ".join(own.data["caption"].lower() for own in sketches[start : start + together])
            sheet.figure(
                f"{kind.lower()}_{start // together + 1}",
                f"Номера узлов и стержней: {captions}",
                *sketches[start : start + together],
            )


def deformed(frame: Frame, shifts: Array, caption: str = "", along: Array | None = None) -> Sketch:
    """The shifts of the nodes, and if given those of the middles of the segments, exaggerated."""
    largest = max(abs(shifts).max(), 0 if along is None else abs(along).max(), 1e-12)
    scale = 0.07 * np.ptp(frame.coordinates, axis=0).max() / largest
    moved = frame.coordinates + scale * shifts
    sketch = Sketch(caption).segments(
        _lines(frame.coordinates @ _AXONOMETRY.T, frame.ends), "dotted", weight=0.4
    )
    inner = (
        np.zeros((len(frame.ends), 0, 3))
        if along is None
        else (frame.midpoints + scale * along)[:, [1, 3, 4, 6]]
    )
    chains = (
        np.concatenate([moved[frame.ends[:, :1]], inner, moved[frame.ends[:, 1:]]], axis=1) @ _AXONOMETRY.T
    )
    ends = [(_point(start), _point(end)) for chain in chains for start, end in pairwise(chain)]
    return sketch.segments(ends, weight=0.8)


def draw_modes(sheet: Worksheet, frame: Frame, modes: Modes, captions: Sequence[str]) -> None:
    count = len(frame.coordinates)
    sketches = [
        deformed(
            frame,
            shape[:count],
            caption,
            shape[count:].reshape(len(frame.ends), -1, 3) if len(frame.ends) <= 400 else None,
        )
        for shape, caption in zip(modes.shapes[:3], captions, strict=False)
    ]
    sheet.figure("modes", "Низшие формы собственных колебаний", *sketches)


def utilisation_map(frame: Frame, utilisations: Array, names: Sequence[str]) -> Sketch:
    """NaN marks a member that was not checked."""
    points, sketch = frame.coordinates @ _AXONOMETRY.T, Sketch()
    bands = (
        (np.isnan(utilisations), "не проверяется", "dotted", 0.6),
        (utilisations <= 0.5, "до 0,5", "solid", 0.4),
        ((utilisations > 0.5) & (utilisations <= 0.8), "свыше 0,5 до 0,8", "solid", 1.3),
        ((utilisations > 0.8) & (utilisations <= 1), "свыше 0,8 до 1", "solid", 2.8),
        (utilisations > 1, "свыше 1: условие не выполняется", "dashed", 3.6),
    )
    for chosen, label, style, weight in bands:
        if chosen.any():
            sketch.segments(_lines(points, frame.ends[chosen]), style, label, weight)  # type: ignore[arg-type]
    worst = int(np.nanargmax(utilisations))
    middle = points[frame.ends[worst]].mean(axis=0)
    callout = (float(points[:, 0].max() + 0.08 * np.ptp(points, axis=0).max()), float(middle[1]))
    return sketch.line([_point(middle), callout], "thin").text(callout, names[worst], "right")
