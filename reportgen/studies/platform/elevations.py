"""The platform in elevation, as its drawings show it: tubes at their width, levels and sections."""

import numpy as np

from reportgen.core import Array, Sketch, Worksheet
from reportgen.core.figures import Point
from reportgen.frame.model import PLAN, Indices, Z
from reportgen.studies.platform.site import Site
from reportgen.studies.structure.drawings import on_face
from reportgen.studies.structure.inputs import D, t

_VIEWS = (("Вид вдоль оси ⟦y⟧", 0, (0, -1, 0)), ("Вид вдоль оси ⟦x⟧", 1, (1, 0, 0)))
_CLOSEST_LABELS = 1 / 22  # of the height; labels any closer would touch
_MOST_CALLOUTS = 14


def _point(values: Array) -> Point:
    return float(values[0]), float(values[1])


def _level(height: float) -> str:
    """As ГОСТ Р 21.101 writes a level: in metres, with a sign and three decimals."""
    text = f"{height:+.3f}" if abs(height) >= 0.0005 else "0.000"
    return text.replace(".", ",").replace("-", "−")


def _metres(length: float) -> str:
    return f"{round(length, 2):g} м".replace(".", ",")


def _tubes(sketch: Sketch, site: Site, points: Array, face: Indices) -> None:
    """All members, the nearest face over the rest. One that another covers exactly is drawn once."""
    near = set(face.tolist())
    distinct: dict[tuple[frozenset[Point], float], int] = {}
    for member in sorted(range(len(site.diameters)), key=lambda each: (each in near, site.diameters[each])):
        ends = frozenset(map(_point, points[site.frame.ends[member]].round(3)))
        distinct.pop((ends, site.diameters[member]), None)
        distinct[ends, site.diameters[member]] = member
    for member in distinct.values():
        start, end = points[site.frame.ends[member]]
        along, width = end - start, site.diameters[member]
        if not (length := np.linalg.norm(along)):
            continue
        if width:
            across = np.array([-along[1], along[0]]) / length * width / 2
            corners = (start + across, end + across, end - across, start - across)
            sketch.polygon([_point(corner) for corner in corners], "white")
        else:
            sketch.line([_point(start), _point(end)], "thick")


def _mark_levels(sketch: Sketch, site: Site, points: Array, members: Indices, left: float) -> None:
    """The bed, the water and the tiers, at the left."""
    height = np.ptp(points[:, 1])
    ends = site.frame.heights[site.frame.ends[members]].round(3)
    tiers = {*ends[ends[:, 0] == ends[:, 1], 0].tolist(), float(ends.max())}
    named = {site.bed: "дно ", site.surface: "море "}
    marked: list[float] = []
    for level in [*named, *sorted(tiers, reverse=True)]:
        if any(abs(level - other) < height * _CLOSEST_LABELS / 2 for other in marked):
            continue
        marked.append(level)
        start = (left, level)
        if level not in named:
            reach = points[abs(points[:, 1] - level) < 0.01, 0].min()
            sketch.line([start, (float(reach), level)], "thin")
        sketch.text(start, named.get(level, "") + _level(level), "left", small=True)


def _call_out_sections(sketch: Sketch, site: Site, points: Array, members: Indices, right: float) -> None:
    """A leader to one member of each section, at the right."""
    height = np.ptp(points[:, 1])
    middles = points[site.frame.ends].mean(axis=1)
    by_section: dict[str, list[int]] = {}
    for member in members.tolist():
        by_section.setdefault(site.structure.bars[member].section.data.name, []).append(member)
    if len(by_section) > _MOST_CALLOUTS:
        return
    chosen = [max(alike, key=lambda member: round(middles[member, 0], 3)) for alike in by_section.values()]
    level = -np.inf
    for member in sorted(chosen, key=lambda member: middles[member, 1]):
        bar = site.structure.bars[member]
        level = max(middles[member, 1] + height * _CLOSEST_LABELS, level + height * _CLOSEST_LABELS)
        label = bar.section.data.name
        if bar.is_tube:
            sizes = (f"{bar.sheet[size].value:g}".replace(".", ",") for size in (D, t))
            label = "Ø" + "×".join(sizes)
        shelf = (float(right), float(level))
        sketch.line([_point(middles[member]), shelf], "thin").text(shelf, label, "right", small=True)


def _elevation(site: Site, caption: str, axis: int, outward: Array) -> Sketch:
    points = site.frame.coordinates[:, [axis, Z]]
    members, sketch = on_face(site.frame, outward), Sketch(caption)
    if not len(members):
        members = np.arange(len(site.frame.ends))
    height = np.ptp(points[:, 1])
    # Both views take the room of the wider one, and so come out at one scale.
    middle = (points[:, 0].min() + points[:, 0].max()) / 2
    half = np.ptp(site.frame.coordinates[:, PLAN], axis=0).max() / 2 + height / 14
    left, right = middle - half, middle + half
    sketch.rectangle((left, site.bed), (right, site.bed - height / 40), "light")
    sketch.line([(left, site.surface), (right, site.surface)], "dashdot")
    _tubes(sketch, site, points, members)
    _mark_levels(sketch, site, points, members, left)
    _call_out_sections(sketch, site, points, members, right)
    for nodes, offset in ((site.frame.supports, -height / 8), (site.deck, height / 18)):
        low, high, level = points[nodes, 0].min(), points[nodes, 0].max(), points[nodes, 1].max()
        if high - low > height / 50:
            sketch.dimension((low, level), (high, level), _metres(high - low), offset)
    return sketch


def draw_elevations(sheet: Worksheet, site: Site) -> None:
    """Two sides of the jacket, for the description of the structure."""
    views = (_elevation(site, caption, axis, np.array(outward)) for caption, axis, outward in _VIEWS)
    sheet.figure("elevations", "Опорный блок с отметками ярусов и сечениями труб", *views, overview=True)
