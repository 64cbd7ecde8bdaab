"""Figures and the engineer's own text, as marks for a template."""

import base64
from typing import Any

from reportgen.core.formula import Record
from reportgen.note.builder import Builder
from reportgen.note.document import Figure
from reportgen.note.sheet import text_room

_TALLEST = 190  # mm
_MM_IN_PIXEL = 25.4 / 110


def figure(builder: Builder, record: Record) -> str:
    from reportgen.note.drawing import draw

    svg, width, height = draw(record["panels"], builder.log)
    return builder.place(Figure(builder.runs(record["title"]), svg, "svg", width, height), record["id"])


def picture(builder: Builder, key: str, block: dict[str, Any]) -> str:
    scale = min(_MM_IN_PIXEL, text_room() / block["width"], _TALLEST / block["height"])
    title, data = builder.runs(block["title"]), base64.b64decode(block["data"])
    kind = "jpeg" if block["format"] == "jpeg" else "png"
    return builder.place(Figure(title, data, kind, block["width"] * scale, block["height"] * scale), key)  # type: ignore[arg-type]


def styled(builder: Builder, pieces: list[dict[str, Any]]) -> str:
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
