"""Makes the elements of a DOCX: `w.p(w.r(w.t("text")))`, `w.jc(val="left")`.

An element is its own XML, in bytes, and a string is always text. As a tree of lxml, a long note takes
several times the memory and twice as long.
"""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Literal, NewType

Element = NewType("Element", bytes)

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
    "pic": "http://schemas.openxmlformats.org/drawingml/2006/picture",
    "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
}
_ENTITIES = {
    "&": "&amp;",
    "<": "&lt;",
    ">": "&gt;",
    '"': "&quot;",
    "\t": "&#9;",
    "\n": "&#10;",
    "\r": "&#13;",
}
_SPECIAL_IN_TEXT = re.compile("[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]")
_SPECIAL_IN_ATTRIBUTE = re.compile('[&<>"\x00-\x1f\ufffe\uffff]')

WITH_SPACES = {"xml:space": "preserve"}  # or Word drops those at the ends of a text

remembered = lru_cache(maxsize=4096)  # for an element that is made again and again


def _entity(special: re.Match[str]) -> str:
    if special[0] not in _ENTITIES:
        raise ValueError(f"XML cannot hold the character {special[0]!r}")
    return _ENTITIES[special[0]]


@remembered
def _attribute(prefix: str, key: str, value: str) -> bytes:
    """A key may have a prefix of its own."""
    name = key if ":" in key else prefix + key
    return f' {name}="{_SPECIAL_IN_ATTRIBUTE.sub(_entity, value)}"'.encode()


class Vocabulary:
    """The elements with one prefix. A child that is None is left out; a string is the element's text."""

    def __init__(self, prefix: str, prefixed_attributes: bool = False) -> None:
        self._prefix = f"{prefix}:" if prefix else ""
        self._attribute_prefix = self._prefix if prefixed_attributes else ""

    def __getattr__(self, name: str) -> Callable[..., Element]:
        opening, closing = f"<{self._prefix}{name}".encode(), f"</{self._prefix}{name}>".encode()

        def make(*children: Element | str | None, **attributes: object) -> Element:
            pieces = [opening]
            for key, value in attributes.items():
                pieces.append(_attribute(self._attribute_prefix, key, str(value)))
            pieces.append(b">")
            without_children = len(pieces)
            for child in children:
                if isinstance(child, bytes):
                    pieces.append(child)
                elif child is not None:
                    pieces.append(_SPECIAL_IN_TEXT.sub(_entity, child).encode())
            if len(pieces) == without_children:
                pieces[-1] = b"/>"
            else:
                pieces.append(closing)
            return Element(b"".join(pieces))

        setattr(self, name, make)
        return make


w, m = Vocabulary("w", prefixed_attributes=True), Vocabulary("m", prefixed_attributes=True)
wp, a, pic, wps = map(Vocabulary, ("wp", "a", "pic", "wps"))


def declaring(prefix: str) -> dict[str, str]:
    """The attribute that declares a prefix which the root of the part lacks."""
    return {f"xmlns:{prefix}": NAMESPACES[prefix]}


def related(attribute: str, relationship: str) -> dict[str, str]:
    """The attribute that points at another part of the file."""
    return {f"r:{attribute}": relationship}


def twips(millimetres: float) -> int:
    """In twentieths of a point."""
    return round(millimetres * 1440 / 25.4)


def emu(millimetres: float) -> int:
    """In the units of drawings."""
    return round(millimetres * 36000)


def paragraph(style: str, content: Iterable[Element] = (), *properties: Element | None) -> Element:
    """A paragraph of a named style. Its properties must come in the schema's order."""
    return w.p(_paragraph_properties(style, *properties), *content)


@remembered
def _paragraph_properties(style: str, *properties: Element | None) -> Element:
    return w.pPr(w.pStyle(val=style), *properties)


def keep_with_next(wanted: bool = True) -> Element | None:
    """The property of a paragraph that must not end a sheet."""
    return w.keepNext() if wanted else None


def rule(side: Literal["top", "left", "bottom"], eighths: int, gap: int = 0, kind: str = "single") -> Element:
    """One side of a border, so many eighths of a point thick and `gap` points from the text."""
    make: Callable[..., Element] = getattr(w, side)
    return make(val=kind, sz=eighths, space=gap, color="000000")


def table(
    style: str,
    widths: Iterable[float],
    rows: Iterable[Element],
    indent: float = 0,
    corner: tuple[float, float] | None = None,
) -> Element:
    """A table. With `corner`, it floats at that point of the page."""
    return w.tbl(*_table_start(style, tuple(widths), indent, corner), *rows)


@remembered
def _table_start(
    style: str, widths: tuple[float, ...], indent: float, corner: tuple[float, float] | None
) -> tuple[Element, Element]:
    place = None
    if corner:
        place = w.tblpPr(vertAnchor="page", horzAnchor="page", tblpX=twips(corner[0]), tblpY=twips(corner[1]))
    properties = w.tblPr(
        w.tblStyle(val=style),
        place,
        w.tblW(w=sum(map(twips, widths)), type="dxa"),
        w.tblInd(w=twips(indent), type="dxa"),
        w.tblLayout(type="fixed"),
    )
    return properties, w.tblGrid(*(w.gridCol(w=twips(width)) for width in widths))


def row(cells: Iterable[Element], *properties: Element | None) -> Element:
    """A row of a table."""
    return w.tr(w.trPr(*properties), *cells)


@remembered
def row_height(millimetres: float, kind: Literal["exact", "atLeast"] = "exact") -> Element:
    """The property of a row."""
    return w.trHeight(val=twips(millimetres), hRule=kind)


def cell(
    width: float, content: Iterable[Element], *properties: Element | None, vertical: str = "center"
) -> Element:
    """A cell of a table. Its properties must come in the schema's order."""
    return w.tc(_cell_properties(width, vertical, *properties), *content)


@remembered
def _cell_properties(width: float, vertical: str, *properties: Element | None) -> Element:
    return w.tcPr(w.tcW(w=twips(width), type="dxa"), *properties, w.vAlign(val=vertical))
