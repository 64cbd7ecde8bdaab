"""The format-neutral document that templates produce and writers print."""

import base64
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Self

from reportgen.core.log import Log
from reportgen.core.records.prose import Picture
from reportgen.note import sheet
from reportgen.note.issue import Issue
from reportgen.note.math import Row
from reportgen.note.templating import BUILT_IN, Templates

_CONTENTS_LINES = 58  # two sheets


class Run(NamedTuple):
    text: str
    italic: bool = False
    bold: bool = False
    script: Literal["", "sub", "sup"] = ""
    value: str = ""  # the id of the record that this text prints
    target: str = ""  # the anchor whose number this text is


Runs = list[Run]


def text_of(runs: Runs) -> str:
    return "".join(run.text for run in runs)


@dataclass(kw_only=True)
class Block:
    record: str = ""  # the record that the block works out
    changed: bool = False  # gets a mark in the margin
    anchor: str = ""
    number: str = ""
    in_annex: bool = False  # and so in smaller type


@dataclass
class Heading(Block):
    runs: Runs
    level: int = 1
    kind: Literal["section", "annex", "unnumbered"] = "section"
    new_sheet: bool = False
    status: str = ""  # of an annex: «обязательное», «справочное»
    optional: bool = False  # dropped if nothing stands under it

    @property
    def label(self) -> str:
        return f"Приложение {self.number}" if self.kind == "annex" else self.number


@dataclass
class Paragraph(Block):
    runs: Runs
    style: Literal["body", "item", "subitem", "where", "legend", "footnote", "lead"] = "body"


@dataclass
class Equation(Block):
    row: Row
    numbered: bool = False
    keep_with_next: bool = False


class Cell(NamedTuple):
    runs: Runs
    math: Row | None = None
    inset: float | None = None  # mm from the right, for a number that lines up with those above and below
    is_total: bool = False  # prints the number of sheets in the document


class Span(NamedTuple):
    """A heading over several columns, above their own."""

    first: int
    columns: int
    text: str


@dataclass
class Table(Block):
    title: Runs
    header: list[Cell]
    rows: list[list[Cell]]  # a row of one cell is a subheading across the table
    numbered: bool = True
    widths: list[float] = field(default_factory=list)  # mm
    centred: list[bool] = field(default_factory=list)
    landscape: bool = False
    changed_rows: set[int] = field(default_factory=set)
    row_height: float = 0  # mm, at least
    notes: list[Runs] = field(default_factory=list)  # legends and footnotes, above the closing line
    spans: list[tuple[int, int, str]] = field(default_factory=list)  # each is a `Span`
    total_at: tuple[int, int] | None = None  # the row and column of a cell for the number of sheets
    continues: str = ""  # the anchor of the first part, in a later part of a table that is split by columns


@dataclass
class Figure(Block):
    title: Runs
    data: bytes
    format: Literal["svg", "png", "jpeg"]
    width: float  # mm
    height: float

    @classmethod
    def of_picture(cls, title: Runs, picture: Picture, scale: float) -> Self:
        """From a picture in the log, at `scale` millimetres to a pixel."""
        size = (picture["width"] * scale, picture["height"] * scale)
        return cls(
            title, base64.b64decode(picture["data"]), "jpeg" if picture["format"] == "jpeg" else "png", *size
        )


@dataclass
class Document:
    details: dict[str, Any]  # the title page and the title block
    blocks: list[Block]
    framed: bool = True
    font_size: int = 13
    revisions: list[dict[str, Any]] = field(default_factory=list)
    attachment: bytes | None = None  # results.json
    log: Log | None = None  # of the values that the text prints
    templates: Templates = BUILT_IN
    front_matter: bool = True  # the title page and the contents
    kind: str = "Расчётная записка"
    issue: Issue = field(default_factory=Issue)
    dense: bool = False
    title_block: int = 2026  # the edition of ГОСТ Р 21.101

    @property
    def spacing(self) -> sheet.Spacing:
        """How loosely the text is set."""
        return sheet.DENSE if self.dense else sheet.USUAL

    def size_of(self, block: Block) -> int:
        """The size of a block's type, in points."""
        return sheet.SMALL_FONT if block.in_annex else self.font_size

    @property
    def contents(self) -> list[Heading]:
        """Sections and subsections; of a long note, the sections alone."""
        headings = [block for block in self.blocks if isinstance(block, Heading) and block.level <= 2]
        in_annexes = [heading for heading in headings if heading.in_annex and heading.level == 2]
        if len(in_annexes) == 1:
            headings = [heading for heading in headings if heading is not in_annexes[0]]
        if len(headings) <= _CONTENTS_LINES:
            return headings
        return [heading for heading in headings if heading.level == 1]
