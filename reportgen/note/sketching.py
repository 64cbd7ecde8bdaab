"""Draws the shapes of a sketch on matplotlib axes."""

import math
from collections.abc import Callable
from typing import Any

from matplotlib.collections import LineCollection
from matplotlib.patches import Arc, Circle, FancyArrowPatch, Polygon

Labeller = Callable[[str], str]
LINES: dict[str, dict[str, Any]] = {
    "solid": {"linewidth": 1.2},
    "thin": {"linewidth": 0.5},
    "thick": {"linewidth": 2.2},
    "dashed": {"linewidth": 1.1, "linestyle": "--"},
    "dotted": {"linewidth": 1.2, "linestyle": ":"},
    "dashdot": {"linewidth": 0.8, "linestyle": "-."},
    "points": {"linewidth": 0, "marker": "o", "markersize": 3.5},
    "steps": {"linewidth": 1.0, "drawstyle": "steps-post"},
}
_FILLS: dict[str, dict[str, Any]] = {
    "none": {"fill": False},
    "white": {"facecolor": "white"},
    "light": {"facecolor": "0.9"},
    "dark": {"facecolor": "0.4"},
    "hatch": {"facecolor": "white", "hatch": "////"},
    "cross": {"facecolor": "white", "hatch": "xxx"},
    "dots": {"facecolor": "white", "hatch": "..."},
}
_ANCHORS = {
    "center": (0, 0, "center", "center"),
    "left": (-4, 0, "right", "center"),
    "right": (4, 0, "left", "center"),
    "above": (0, 3, "center", "bottom"),
    "below": (0, -3, "center", "top"),
}
_BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}


def _shifted(item: dict[str, Any]) -> list[tuple[float, float]]:
    """The ends of a dimension line."""
    (x0, y0), (x1, y1) = item["points"]
    step = item["offset"] / (math.hypot(x1 - x0, y1 - y0) or 1)
    return [(x - (y1 - y0) * step, y + (x1 - x0) * step) for x, y in item["points"]]


def _points(panel: dict[str, Any]) -> list[tuple[float, float]]:
    points = []
    for item in panel["items"]:
        points += [*item.get("points", ()), *(_shifted(item) if item["shape"] == "dimension" else ())]
        points += [end for row in item.get("ends", ()) for end in (row[:2], row[2:])]
        if "at" in item:
            (x, y), radius = item["at"], item["radius"] if item["shape"] == "circle" else 0
            points += [(x - radius, y - radius), (x + radius, y + radius)]
    return points or [(0, 0)]


def sketch_extent(panel: dict[str, Any]) -> tuple[float, float]:
    across, up = (max(values) - min(values) for values in zip(*_points(panel), strict=True))
    return across or 1, up or 1


def _arrow(axes: Any, ends: list[Any], style: str, width: float) -> None:
    arrow = FancyArrowPatch(
        *ends,
        arrowstyle=style,
        mutation_scale=8 + 4 * width,
        linewidth=width,
        color="black",
        shrinkA=0,
        shrinkB=0,
    )
    axes.add_patch(arrow).set(zorder=4, clip_on=False)


def _dimension(axes: Any, item: dict[str, Any], text: str) -> None:
    ends = _shifted(item)
    for start, end in zip(item["points"], ends, strict=True):
        axes.plot(*zip(start, end, strict=True), color="black", linewidth=0.4)
    _arrow(axes, ends, "<|-|>", 0.5)
    _along(axes, ends, text, bbox=_BACKING)


def _along(axes: Any, ends: list[Any], text: str, **style: Any) -> None:
    (x0, y0), (x1, y1) = ends
    turn = 90 - (90 - math.degrees(math.atan2(y1 - y0, x1 - x0))) % 180
    offset = (-2 * math.sin(math.radians(turn)), 2 * math.cos(math.radians(turn)))
    middle = ((x0 + x1) / 2, (y0 + y1) / 2)
    axes.annotate(
        text,
        middle,
        offset,
        textcoords="offset points",
        rotation=turn,
        rotation_mode="anchor",
        ha="center",
        va="bottom",
        **style,
    )


def draw_sketch(axes: Any, panel: dict[str, Any], label: Labeller) -> None:
    keys = []
    for item in panel["items"]:
        shape, text = item["shape"], label(item.get("label", ""))
        if shape == "line":
            axes.plot(*zip(*item["points"], strict=True), color="black", **LINES[item["style"]])
        elif shape == "segments":
            style = LINES[item["style"]]
            ends = [(row[:2], row[2:]) for row in item["ends"]]
            lines = LineCollection(
                ends,
                colors="black",
                linewidths=item["weight"] or style["linewidth"],
                linestyles=style.get("linestyle", "-"),
            )
            axes.add_collection(lines)
            keys += [(lines, text)] if text else []
        elif shape in ("polygon", "circle"):
            patch = Polygon(item["points"]) if shape == "polygon" else Circle(item["at"], item["radius"])
            axes.add_patch(patch).set(edgecolor="black", linewidth=0.9, **_FILLS[item["fill"]])
        elif shape == "arrow":
            _arrow(axes, item["points"], "-|>", 1.3)
        elif shape == "dimension":
            _dimension(axes, item, text)
        elif shape == "along":
            _along(axes, item["points"], text, size=7, style="italic", in_layout=False)
        elif shape == "angle":
            (x, y), radius, (start, end) = item["at"], item["radius"], sorted(item["span"])
            axes.add_patch(
                Arc((x, y), 2 * radius, 2 * radius, theta1=start, theta2=end, linewidth=0.6, zorder=3)
            )
            cosine, sine = math.cos(math.radians(start + end) / 2), math.sin(math.radians(start + end) / 2)
            at, side = (x + radius * cosine, y + radius * sine), "left" if cosine >= 0 else "right"
            axes.annotate(
                text,
                at,
                (5 * cosine, 7 * sine),
                textcoords="offset points",
                ha=side,
                va="center",
                bbox=_BACKING,
            )
        else:
            dx, dy, across, up = _ANCHORS[item["anchor"]]
            size = 8 if item["small"] else 11
            axes.annotate(
                text,
                item["at"],
                (dx, dy),
                textcoords="offset points",
                ha=across,
                va=up,
                size=size,
                bbox=_BACKING,
                zorder=5,
            )
    axes.update_datalim(_points(panel))
    axes.margins(0.08)
    axes.autoscale_view()
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()
    if panel["caption"]:
        axes.set_title(label(panel["caption"]), size=11)
    if keys:
        axes.legend(*zip(*keys, strict=True), loc="upper center", bbox_to_anchor=(0.5, 0), frameon=False)
