"""The engineer's own text, parsed."""

from typing import Annotated, Literal, NotRequired, TypedDict

from reportgen.core.records.bounds import Between, Length

Pixels = Annotated[int, Between(1, 100_000)]


class TextRun(TypedDict):
    text: str
    bold: NotRequired[bool]
    italic: NotRequired[bool]


class Picture(TypedDict):
    """An image in Base64."""

    format: Literal["png", "jpeg"]
    width: Pixels
    height: Pixels
    data: str


class ParagraphBlock(TypedDict):
    type: Literal["paragraph"]
    runs: list[TextRun]


class HeadingBlock(TypedDict):
    type: Literal["heading"]
    runs: list[TextRun]
    level: Annotated[int, Between(0, 6)]


class ItemBlock(TypedDict):
    type: Literal["item"]
    runs: list[TextRun]
    marker: str
    depth: int


class TableBlock(TypedDict):
    type: Literal["table"]
    title: str
    header: Annotated[list[list[TextRun]], Length(1)]
    rows: list[list[list[TextRun]]]


class PictureBlock(Picture):
    type: Literal["picture"]
    title: str


ProseBlock = ParagraphBlock | HeadingBlock | ItemBlock | TableBlock | PictureBlock
