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
    millimetres: NotRequired[Annotated[int, Between(1, 1000)]]  # its width, if its file states one


class ParagraphBlock(TypedDict):
    type: Literal["paragraph"]
    runs: list[TextRun]
    leads: NotRequired[bool]  # it stays on the page of what follows
    formula: NotRequired[str]  # it is this numbered formula, which `runs` hold within a line
    label: NotRequired[str]


class HeadingBlock(TypedDict):
    type: Literal["heading"]
    runs: list[TextRun]
    level: Annotated[int, Between(0, 6)]


class ItemBlock(TypedDict):
    type: Literal["item"]
    runs: list[TextRun]
    marker: str
    depth: int


class Labelled(TypedDict, total=False):
    """What the engineer's text may refer to by `label`. If it does, the note need not."""

    label: str
    cited: bool


class TableBlock(Labelled):
    type: Literal["table"]
    title: str
    header: Annotated[list[list[TextRun]], Length(1)]
    rows: list[list[list[TextRun]]]


class PictureBlock(Picture, Labelled):
    type: Literal["picture"]
    title: str


ProseBlock = ParagraphBlock | HeadingBlock | ItemBlock | TableBlock | PictureBlock
