"""Figures and the engineer's own text, as marks for a template."""

import copy
import re
from functools import partial
from typing import Any

from reportgen.core.markup import MARK
from reportgen.core.numbers import NBSP
from reportgen.core.records import FigureRecord
from reportgen.core.records.drawings import PanelData, PlotPanel
from reportgen.core.records.prose import PictureBlock, TextRun
from reportgen.core.syntax import from_display
from reportgen.core.units import conversion, is_unit
from reportgen.note.builder import Builder
from reportgen.note.document import Equation, Figure, Run
from reportgen.note.drawing import draw
from reportgen.note.math import typeset, words
from reportgen.note.sheet import text_room

_TALLEST = 190  # mm
_MM_IN_PIXEL = 25.4 / 110
_LABELS = ("label", "x_label", "y_label", "caption")


def _with_values(builder: Builder, label: str) -> str:
    """A label with numbers in place of its live values, in the leading unit alone."""

    def value(mark: re.Match[str]) -> str:
        if not mark[1]:
            return mark[0]
        record = builder.log.value(mark[2])
        name = f"⟦{record['symbol']}⟧{NBSP}={NBSP}" if mark[1] == "=" and record["symbol"] else ""
        return f"{name}{builder.units.readings(record)[0]}"

    return MARK.sub(value, label)


def _axis(builder: Builder, label: str) -> tuple[str, float]:
    """The label of an axis in the leading unit, and the factor for its values."""
    name, _, unit = label.rpartition(", ")
    leading = builder.units.leading(unit) if name and is_unit(unit) else unit
    return (label, 1) if leading == unit else (f"{name}, {leading}", conversion(unit, leading))


def _to_leading_units(builder: Builder, plot: PlotPanel) -> None:
    plot["x_label"], across = _axis(builder, plot["x_label"])
    plot["y_label"], up = _axis(builder, plot["y_label"])
    for item in plot["items"]:
        if item["shape"] == "curve" or item["shape"] == "diagram":
            item["x"], item["y"] = [x * across for x in item["x"]], [y * up for y in item["y"]]
        elif item["shape"] == "mark" or item["shape"] == "extreme":
            item["at"] = [item["at"][0] * across, item["at"][1] * up]
        else:
            item["value"] *= across if item["axis"] == "x" else up


def _ready_to_draw(builder: Builder, logged: PanelData) -> PanelData:
    """A panel that needs nothing more from the log."""
    panel: Any = copy.copy(logged)
    panel["items"] = [dict(item) for item in logged["items"]]
    for holder in (panel, *panel["items"]):
        for key in _LABELS:
            if key in holder:
                holder[key] = _with_values(builder, holder[key])
    ready: PanelData = panel
    if ready["type"] == "plot":
        _to_leading_units(builder, ready)
    return ready


def figure(builder: Builder, record: FigureRecord) -> str:
    """A logged figure."""
    svg, width, height = draw([_ready_to_draw(builder, panel) for panel in record["panels"]])
    return builder.place(Figure(builder.runs(record["title"]), svg, "svg", width, height), record["id"])


def picture(builder: Builder, key: str, block: PictureBlock) -> str:
    """A picture in the engineer's text."""
    natural = block["millimetres"] / block["width"] if "millimetres" in block else _MM_IN_PIXEL
    scale = min(natural, text_room() / block["width"], _TALLEST / block["height"])
    return builder.place(Figure.of_picture(builder.runs(block["title"]), block, scale), key)


def equation(builder: Builder, key: str, formula: str, stop: str) -> str:
    """A numbered formula in the engineer's text."""
    return builder.place(Equation((*typeset(from_display(formula)), words(stop)), numbered=True), key)


def styled(builder: Builder, pieces: list[TextRun]) -> str:
    """A line of the engineer's text with its bold and italic parts."""
    return builder.inline(
        [
            run._replace(
                bold=run.bold or bool(piece.get("bold")), italic=run.italic or bool(piece.get("italic"))
            )
            for piece in pieces
            for run in builder.runs(piece["text"])
        ]
    )


def superscript(builder: Builder, text: str) -> str:
    """The mark of a footnote."""
    return builder.inline([Run(text, script="sup")])


def tools(builder: Builder) -> dict[str, Any]:
    """What every template of a document may call."""
    bound = {
        function.__name__: partial(function, builder)
        for function in (figure, picture, equation, styled, superscript)
    }
    return {"log": builder.log, "table": builder.table, **bound}
