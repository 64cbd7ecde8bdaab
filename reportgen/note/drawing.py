"""Draws logged figures as SVG: black and white, Russian labels, decimal commas."""

import io
import logging
import math
import re
import textwrap
import warnings
from functools import cache
from typing import Any

logging.getLogger("matplotlib").setLevel(logging.ERROR)  # its first start reports on the font cache

import matplotlib as mpl  # noqa: E402
from matplotlib.figure import Figure  # noqa: E402
from matplotlib.font_manager import fontManager  # noqa: E402
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter  # noqa: E402

from reportgen.core.markup import MARK  # noqa: E402
from reportgen.core.numbers import FROM_SUPERSCRIPT, exact, utilisation_text  # noqa: E402
from reportgen.fonts import font_path  # noqa: E402
from reportgen.note.math import MACRON, split_symbol  # noqa: E402
from reportgen.note.sketching import LINES, Labeller, draw_sketch, sketch_extent  # noqa: E402

WIDTH = 170  # mm
_INCH = 25.4


@cache
def _style() -> dict[Any, Any]:
    fontManager.addfont(font_path("math"))
    defaults = {key: value for key, value in mpl.rcParamsDefault.items() if "backend" not in key}
    return defaults | {
        "font.family": ["STIXGeneral", "STIX Two Math"],
        "font.size": 11,
        "mathtext.fontset": "stix",
        "svg.hashsalt": "reportgen",
        "hatch.linewidth": 0.5,
        "legend.fontsize": 10,
        "axes.linewidth": 0.7,
    }


def _symbol(text: str) -> str:
    def letters(part: str) -> str:
        safe = re.sub(r"[^\w,.′″*/()+\-" + MACRON + "]|_", "", part).replace(",", "{,}")
        return re.sub(
            f"(.){MACRON}", r"\\bar{\1}", re.sub("[А-яЁё]+", lambda found: rf"\mathrm{{{found[0]}}}", safe)
        )

    base, sub, sup = map(letters, split_symbol(text))
    return f"${base or '{}'}{'_{' + sub + '}' if sub else ''}{'^{' + sup + '}' if sup else ''}$"


def _words(text: str) -> str:
    literal = text.replace("$", r"\$") + (" " if text.endswith("\\") else "")
    return re.sub(
        "[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: "$^{" + found[0].translate(FROM_SUPERSCRIPT) + "}$", literal
    )


def _label(text: str) -> str:
    pieces = MARK.split(text)
    return "".join(
        _symbol(piece) if index % 3 else _words(piece) for index, piece in enumerate(pieces) if piece
    )


def _tick(value: float, _: Any) -> str:
    return _words(exact(float(f"{value:.6g}") if abs(value) > 1e-12 else 0).replace("1·10", "10"))


def _plot(axes: Any, panel: dict[str, Any], label: Labeller, narrow: bool) -> None:
    axes.set(xlabel=label(panel["x_label"]), ylabel=label(panel["y_label"]))
    for axis, logarithmic, scale in (
        (axes.xaxis, panel["log_x"], axes.set_xscale),
        (axes.yaxis, panel["log_y"], axes.set_yscale),
    ):
        if logarithmic:
            scale("log")
        else:
            axis.set_major_locator(MaxNLocator(5 if narrow else 8, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(_tick))
        axis.set_minor_formatter(NullFormatter())
    handles, dashes = list[tuple[Any, str]](), 0
    for item in panel["items"]:
        if item["shape"] == "curve":
            (handle,) = axes.plot(item["x"], item["y"], color="black", **LINES[item["style"]])
        elif item["shape"] == "level":
            across = axes.axhline if item["axis"] == "y" else axes.axvline
            handle = across(
                item["value"],
                color="0.35",
                linewidth=0.9,
                dashes=((8, 3), (8, 2, 1, 2, 1, 2), (3, 3))[dashes % 3],
            )
            dashes += 1
        else:
            (handle,) = axes.plot(
                *item["at"], "osD^"[len(handles) % 4], color="black", markerfacecolor="white", zorder=5
            )
            for across, value in zip((axes.axvline, axes.axhline), item["at"], strict=True):
                across(value, color="0.4", linewidth=0.5, linestyle=":")
        if item["label"]:
            handles.append((handle, label(item["label"])))
    axes.grid(color="0.85", linewidth=0.4)
    if panel["y_down"]:
        axes.invert_yaxis()
    if handles:
        columns = 1 if narrow or max(len(text) for _, text in handles) > 45 else 2
        axes.legend(
            *zip(*handles, strict=True),
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            ncols=columns,
            frameon=False,
        )


def _bars(axes: Any, panel: dict[str, Any], label: Labeller) -> None:
    items, limit = panel["items"], panel["limit"]
    paired = any(item["before"] is not None for item in items)
    values = [value for item in items for value in (item["value"], item["before"]) if value is not None]
    top = max(*values, limit or 0, 1e-9)
    top = min(top, 3 * limit) if limit else top  # one wild value must not flatten the rest
    for index, item in enumerate(items):
        for value, shift, shade in ((item["before"], -0.2, "white"), (item["value"], 0.2 * paired, "0.7")):
            if value is not None:
                over = limit is not None and value > limit
                length = min(max(value, 0) if limit else value, top)
                axes.barh(
                    index + shift,
                    length,
                    0.38 if paired else 0.62,
                    color=shade,
                    edgecolor="black",
                    linewidth=0.6,
                    hatch="////" if over else "",
                )
                text = _words(utilisation_text(value, not (over and limit == 1)).text)
                box = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
                axes.annotate(
                    text,
                    (max(length, 0), index + shift),
                    (3, 0),
                    textcoords="offset points",
                    va="center",
                    size=10,
                    bbox=box,
                )
    names = [
        "\n".join(
            map(
                label,
                textwrap.wrap(item["label"], 46, max_lines=2, placeholder="…")
                if "⟦" not in item["label"]
                else [item["label"]],
            )
        )
        for item in items
    ]
    axes.set_yticks(range(len(items)), names, size=10)
    axes.set(
        xlabel=label(panel["label"]),
        xlim=(0 if limit else min(0, *values), top * 1.16),
        ylim=(len(items) - 0.4, -0.6),
    )
    axes.xaxis.set_major_formatter(FuncFormatter(_tick))
    if limit:
        axes.axvline(limit, color="black", linewidth=1, linestyle="--", zorder=0)
    if paired:
        keys = [mpl.patches.Patch(facecolor=shade, edgecolor="black") for shade in ("white", "0.7")]
        axes.legend(
            keys, ["было", "стало"], loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False
        )


def _height(panel: dict[str, Any], width: float) -> float:
    items = panel["items"]
    if panel["type"] == "bars":
        return min(26 + len(items) * (10.5 if any(item["before"] is not None for item in items) else 8), 215)
    if panel["type"] == "plot":
        return (105 if panel["y_down"] else 76) + 5 * math.ceil(
            sum(bool(item["label"]) for item in items) / (1 if width < 100 else 2)
        )
    across, up = sketch_extent(panel)
    legend = sum(bool(item["label"]) for item in items if item["shape"] == "segments")
    return min(max(0.8 * width * up / across + 12, 40), 150) + 5 * legend


def draw(panels: list[Any]) -> tuple[bytes, float, float]:
    """The SVG, and its width and height in millimetres."""
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    height = min(rows * max(_height(panel, WIDTH / columns) for panel in panels), 215)
    label, output = _label, io.BytesIO()
    with mpl.rc_context(_style()), warnings.catch_warnings(action="ignore"):
        figure = Figure((WIDTH / _INCH, height / _INCH), layout="constrained")
        for index, panel in enumerate(panels, 1):
            axes = figure.add_subplot(rows, columns, index)
            if panel["type"] == "plot":
                _plot(axes, panel, label, columns > 1)
            elif panel["type"] == "bars":
                _bars(axes, panel, label)
            else:
                draw_sketch(axes, panel, label)
        figure.savefig(
            output, format="svg", metadata={"Date": None, "Creator": None, "Format": None, "Type": None}
        )
    svg = output.getvalue()
    return svg[svg.index(b"<svg") :], WIDTH, height
