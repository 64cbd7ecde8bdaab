"""Drawings of a frame: its faces and plans with numbers, and axonometric views."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Sketch, Worksheet
from reportgen.core.figures import Point
from reportgen.core.numbers import exact
from reportgen.frame.model import PLAN, SEGMENTS, Frame, Indices, X, Y, Z
from reportgen.frame.modes import Modes

_AXONOMETRY = np.array([[0.9, 0.42, 0], [-0.15, 0.32, 0.94]])
_MOST_LABELS = 90  # members in one view
_MOST_PLANS = 8
_MOST_CURVED = 400  # members that a mode's drawing still shows bent
_VIEWS_IN_FIGURE = 2
_SWAYING = 0.8  # of the squares of the shifts, along one axis
_LEVEL = 1e-3  # м; the ends of a horizontal member differ by no more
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


def _outline(frame: Frame, depth: Array, levels: Array) -> Array:
    """How far the frame reaches at each level, by the members that cross it. `depth` is that of the nodes."""
    heights, depths = frame.heights[frame.ends], depth[frame.ends]
    rising = np.ptp(heights, axis=1) > _LEVEL
    (first, last), (near, far) = heights[rising].T, depths[rising].T
    distinct, places = np.unique(levels, return_inverse=True)
    reach = []
    for level in distinct:
        share = (level - first) / (last - first)
        crossing = abs(share - 0.5) <= 0.5 + 1e-6
        reach.append((near + share * (far - near))[crossing].max(initial=-np.inf))
    return np.array(reach)[places].reshape(levels.shape)


def on_face(frame: Frame, outward: Array) -> Indices:
    """The members on the side of the frame that looks that way. The side may break or step inwards."""
    depth, shares = frame.coordinates @ outward, np.array([[0.75, 0.25], [0.25, 0.75]])
    levels, depths = frame.heights[frame.ends] @ shares, depth[frame.ends] @ shares
    tolerance = 0.04 * np.ptp(depth) + 1e-6
    outline = _outline(frame, depth, levels)
    # A level that nothing rises from or to has no outline but its own.
    outline = np.where(np.isfinite(outline), outline, depth.max())
    flat = np.ptp(frame.heights[frame.ends], axis=1) <= _LEVEL
    near = (depths >= outline - tolerance).all(axis=1)
    face_nodes = frame.ends[near & ~flat]
    along_face = flat & np.isin(frame.ends, face_nodes).all(axis=1)
    in_plane = np.ptp(depth[frame.ends], axis=1) <= tolerance
    return np.flatnonzero(near | (in_plane & along_face))


class _View(NamedTuple):
    kind: str  # views of one kind share a figure
    caption: str
    points: Array  # of all nodes, on the page
    members: Indices


def _views(frame: Frame) -> Iterator[_View]:
    """Faces, then plans, then what is left. A view that would show nothing new is skipped."""
    drawn: set[int] = set()
    for caption, (x, y) in _FACES:
        shown = on_face(frame, np.array([x, y, 0]))
        points = frame.coordinates @ np.array([[-y, x, 0], [0, 0, 1]]).T
        if drawn.issuperset(shown.tolist()):
            continue
        if np.ptp(points[frame.ends[shown].ravel()], axis=0).min() > 1e-6:
            drawn.update(shown.tolist())
            yield _View("грани", f"Вид {caption}", points, shown)
    start_heights, end_heights = np.round(frame.heights[frame.ends], 3).T
    flat = start_heights == end_heights
    for level in np.unique(start_heights[flat])[:_MOST_PLANS]:
        shown = np.flatnonzero(flat & (start_heights == level))
        if not drawn.issuperset(shown.tolist()):
            caption = f"План на отметке {level:g} м".replace(".", ",").replace("-", "−")
            drawn.update(shown.tolist())
            yield _View("планы", caption, frame.coordinates[:, PLAN], shown)
    rest = np.setdiff1d(np.arange(len(frame.ends)), list(drawn)).astype(int)
    if 0 < len(rest) <= _MOST_LABELS:
        caption = "Остальные стержни" if drawn else "Общий вид"
        yield _View("прочие", caption, frame.coordinates @ _AXONOMETRY.T, rest)


def _numbered(frame: Frame, view: _View, nodes: Sequence[str], members: Sequence[str]) -> Sketch:
    points, ends = view.points, frame.ends[view.members]
    sketch = Sketch(view.caption).segments(_lines(points, ends))
    size = float(np.ptp(points[ends.ravel()], axis=0).max())
    for node in np.unique(ends):
        radius = size / 60 if node in frame.supports else size / 200
        sketch.circle(_point(points[node]), radius, "dark")
    if len(ends) > _MOST_LABELS:
        return sketch
    for member, (start, end) in zip(view.members, ends, strict=True):
        if np.linalg.norm(points[end] - points[start]) > size / 25:
            sketch.along(_point(points[start]), _point(points[end]), members[member])
    centre = points[ends.ravel(), 0].mean()
    labelled: list[Array] = []
    for node in np.unique(ends):
        point = points[node]
        if all(np.linalg.norm(point - other) > size / 45 for other in labelled):
            labelled.append(point)
            on_left = point[0] < centre - size / 50
            clear = size / 50 if node in frame.supports else size / 120  # of the node's marker
            beside = point + np.array([-clear if on_left else clear, 0])
            sketch.text(_point(beside), nodes[node], "left" if on_left else "right", small=True)
    return sketch


def _general_view(frame: Frame, levels: Sequence[tuple[float, str]]) -> Sketch:
    points = frame.coordinates @ _AXONOMETRY.T
    sketch = Sketch().segments(_lines(points, frame.ends), weight=0.8)
    size = float(np.ptp(points, axis=0).max())
    for node in frame.supports:
        sketch.circle(_point(points[node]), size / 90, "dark")
    (left, foot), right = points.min(axis=0), points[:, 0].max()
    for height, name in levels:
        at = float(_AXONOMETRY[1] @ [*frame.coordinates[:, PLAN].mean(axis=0), height])
        sketch.line([(left - size / 10, at), (right + size / 10, at)], "dashdot")
        sketch.text((right + size / 10, at), name, "right")
    origin = np.array([left - size / 3, foot])
    for axis, direction in enumerate(_AXONOMETRY.T):
        tip = origin + direction * size / 7
        sketch.arrow(_point(origin), _point(tip), f"⟦{'xyz'[axis]}⟧", "above" if axis == Z else "right")
    return sketch


def draw_model(
    sheet: Worksheet,
    frame: Frame,
    nodes: Sequence[str],
    members: Sequence[str],
    levels: Sequence[tuple[float, str]] = (),
) -> None:
    """The scheme and the views with names. `levels` are named horizontal lines, such as the sea bed."""
    sheet.figure("model", "Расчётная схема", _general_view(frame, levels), scheme=True)
    by_kind: dict[str, list[_View]] = {}
    for view in _views(frame):
        by_kind.setdefault(view.kind, []).append(view)
    for kind, views in by_kind.items():
        for number, start in enumerate(range(0, len(views), _VIEWS_IN_FIGURE), 1):
            together = views[start : start + _VIEWS_IN_FIGURE]
            captions = "; ".join(view.caption.lower() for view in together)
            sketches = (_numbered(frame, view, nodes, members) for view in together)
            sheet.figure(f"{kind}_{number}", f"Номера узлов и стержней: {captions}", *sketches)


def _plainest_view(frame: Frame, shifts: Array) -> tuple[Array, str]:
    """The elevation in whose plane the frame sways, with its name; or else the axonometry."""
    motion, extent = (shifts**2).sum(axis=0), np.ptp(frame.coordinates, axis=0)
    for axis, across in ((X, "y"), (Y, "x")):
        if motion[axis] > _SWAYING * motion.sum() and min(extent[axis], extent[Z]) > 0.1 * extent.max():
            return np.eye(3)[[axis, Z]], f"вид вдоль оси ⟦{across}⟧"
    return _AXONOMETRY, ""


def deformed(frame: Frame, shifts: Array, caption: str = "", along: Array | None = None) -> Sketch:
    """The shifts of the nodes, and if given those of the middles of the segments, exaggerated.

    With no caption they are real shifts in metres, and the caption gives their scale.
    """
    largest = max(abs(shifts).max(), 1e-12)
    if along is not None:
        largest = max(largest, abs(along).max())
    scale = 0.07 * np.ptp(frame.coordinates, axis=0).max() / largest
    if not caption and largest > 1e-9:
        scale = float(f"{scale:.1g}")
        caption = f"Масштаб перемещений {exact(scale)}:1"
    view, name = _plainest_view(frame, shifts)
    caption = ", ".join(filter(None, (caption, name)))
    moved = frame.coordinates + scale * shifts
    chains = [moved[frame.ends[:, :1]], moved[frame.ends[:, 1:]]]
    if along is not None:
        # Four of the eight segments are enough for a smooth line.
        chains.insert(1, (frame.midpoints + scale * along)[:, [1, 3, 4, 6]])
    on_page = np.concatenate(chains, axis=1) @ view.T
    lines = [(_point(start), _point(end)) for chain in on_page for start, end in pairwise(chain)]
    at_rest = _lines(frame.coordinates @ view.T, frame.ends)
    return Sketch(caption).segments(at_rest, "dotted", weight=0.4).segments(lines, weight=0.8)


def draw_modes(sheet: Worksheet, frame: Frame, modes: Modes, captions: Sequence[str]) -> None:
    """A figure of the three lowest modes."""
    nodes, members, sketches = len(frame.coordinates), len(frame.ends), []
    for shape, caption in zip(modes.shapes[:3], captions, strict=False):
        along = (
            shape[nodes : nodes + members * SEGMENTS].reshape(members, -1, 3)
            if members <= _MOST_CURVED
            else None
        )
        sketches.append(deformed(frame, shape[:nodes], caption, along))
    sheet.figure("modes", "Низшие формы собственных колебаний", *sketches)


def utilisation_map(frame: Frame, utilisations: Array, names: Sequence[str]) -> Sketch:
    """Members drawn the heavier the more they are utilised. NaN marks one that was not checked."""
    points, sketch = frame.coordinates @ _AXONOMETRY.T, Sketch()
    bands = (
        (np.isnan(utilisations), "не проверяется", "dotted", 0.6),
        (utilisations <= 0.5, "до 0,5", "solid", 0.3),
        ((utilisations > 0.5) & (utilisations <= 0.8), "свыше 0,5 до 0,8", "solid", 1.9),
        ((utilisations > 0.8) & (utilisations <= 1), "свыше 0,8 до 1", "solid", 3.6),
        (utilisations > 1, "свыше 1: условие не выполняется", "dashed", 4.2),
    )
    for chosen, label, style, weight in bands:
        if chosen.any():
            sketch.segments(_lines(points, frame.ends[chosen]), style, label, weight)  # type: ignore[arg-type]
    worst = int(np.nanargmax(utilisations))
    middle = points[frame.ends[worst]].mean(axis=0)
    callout = (float(points[:, 0].max() + 0.08 * np.ptp(points, axis=0).max()), float(middle[1]))
    return sketch.line([_point(middle), callout], "thin").text(callout, names[worst], "right")
