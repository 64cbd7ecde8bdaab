"""Figures and the engineer's own text, as marks for a template."""

from functools import partial
from typing import Any

from reportgen.note.builder import Builder
from reportgen.note.document import Figure, Record
from reportgen.note.sheet import text_room

_TALLEST = 190  # mm
_MM_IN_PIXEL = 25.4 / 110


def figure(builder: Builder, record: Record) -> str:
    from reportgen.note.drawing import draw

    svg, width, height = draw(record["panels"], builder.log)
    return builder.place(Figure(builder.runs(record["title"]), svg, "svg", width, height), record["id"])


def picture(builder: Builder, key: str, block: dict[str, Any]) -> str:
    scale = min(_MM_IN_PIXEL, text_room() / block["width"], _TALLEST / block["height"])
    return builder.place(Figure.of_picture(builder.runs(block["title"]), block, scale), key)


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


def tools(builder: Builder) -> dict[str, Any]:
    """What every template of a document may call."""
    bound = {function.__name__: partial(function, builder) for function in (figure, picture, styled)}
    return {"log": builder.log, "table": builder.table, **bound}
