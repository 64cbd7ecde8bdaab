"""Makes the elements of a DOCX: `w.p(w.r(w.t("text")))`, `w.jc(val="left")`."""

from collections.abc import Callable, Iterable
from functools import lru_cache, wraps
from typing import Any, Literal, ParamSpec, TypeAlias

from lxml import etree

Element: TypeAlias = Any  # lxml has no types
Arguments = ParamSpec("Arguments")

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
    "pic": "http://schemas.openxmlformats.org/drawingml/2006/picture",
    "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
}
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class Vocabulary:
    """The elements of one namespace. A child that is None is left out; a string is the element's text."""

    def __init__(self, uri: str, declared: dict[str | None, str], prefixed_attributes: bool = False) -> None:
        self._namespace = f"{{{uri}}}"
        self._attribute_namespace = self._namespace if prefixed_attributes else ""
        self._declared = declared

    def __getattr__(self, name: str) -> Callable[..., Element]:
        blank = etree.Element(self._namespace + name, nsmap=self._declared)

        def make(*children: Element | str | None, **attributes: object) -> Element:
            element = blank.__copy__()  # several times quicker than a new one
            for key, value in attributes.items():
                element.set(self._attribute_namespace + key, str(value))
            for child in children:
                if isinstance(child, str):
                    element.text = child
                elif child is not None:
                    element.append(child)
            return element

        setattr(self, name, make)
        return make


def _vocabulary(prefix: str, prefixed_attributes: bool = False) -> Vocabulary:
    return Vocabulary(NAMESPACES[prefix], {prefix: NAMESPACES[prefix]}, prefixed_attributes)


w, m = _vocabulary("w", True), _vocabulary("m", True)
wp, a, pic, wps = map(_vocabulary, ("wp", "a", "pic", "wps"))


def copied(make: Callable[Arguments, Element]) -> Callable[Arguments, Element]:
    """For an element that is made again and again: a copy is several times quicker than a new one."""
    remembered = lru_cache(maxsize=4096)(make)

    @wraps(make)
    def make_copy(*arguments: Arguments.args, **options: Arguments.kwargs) -> Element:
        return remembered(*arguments, **options).__copy__()  # type: ignore[arg-type]

    return make_copy


def related(element: Element, attribute: str, relationship: str) -> Element:
    """The element, pointing at another part of the file."""
    element.set(f"{{{NAMESPACES['r']}}}{attribute}", relationship)
    return element


def with_spaces(element: Element) -> Element:
    """The element, marked so that Word keeps the spaces at the ends of its text."""
    element.set(_SPACE, "preserve")
    return element


def twips(millimetres: float) -> int:
    """In twentieths of a point."""
    return round(millimetres * 1440 / 25.4)


def emu(millimetres: float) -> int:
    """In the units of drawings."""
    return round(millimetres * 36000)


def paragraph(style: str, content: Iterable[Element] = (), *properties: Element | None) -> Element:
    """A paragraph of a named style. Its properties must come in the schema's order."""
    element = _empty_paragraph(style)
    for setting in properties:
        if setting is not None:
            element[0].append(setting)
    element.extend(content)
    return element


@copied
def _empty_paragraph(style: str) -> Element:
    return w.p(w.pPr(w.pStyle(val=style)))


def keep_with_next(wanted: bool = True) -> Element | None:
    """The property of a paragraph that must not end a sheet."""
    return w.keepNext() if wanted else None


def rule(side: Literal["top", "left", "bottom"], eighths: int, gap: int = 0, kind: str = "single") -> Element:
    """One side of a border, so many eighths of a point thick and `gap` points from the text."""
    return getattr(w, side)(val=kind, sz=eighths, space=gap, color="000000")


def table(
    style: str, widths: list[float], indent: float = 0, corner: tuple[float, float] | None = None
) -> Element:
    """A table with no rows yet. With `corner`, it floats at that point of the page."""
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
    return w.tbl(properties, w.tblGrid(*(w.gridCol(w=twips(width)) for width in widths)))


def row(cells: Iterable[Element], *properties: Element | None) -> Element:
    """A row of a table."""
    return w.tr(w.trPr(*properties), *cells)


@copied
def row_height(millimetres: float, kind: Literal["exact", "atLeast"] = "exact") -> Element:
    """The property of a row."""
    return w.trHeight(val=twips(millimetres), hRule=kind)


def cell(
    width: float, content: Iterable[Element], *properties: Element | None, vertical: str = "center"
) -> Element:
    """A cell of a table. Its properties must come in the schema's order."""
    element = _empty_cell(width, vertical)
    for setting in properties:
        if setting is not None:
            element[0].insert(-1, setting)
    element.extend(content)
    return element


@copied
def _empty_cell(width: float, vertical: str) -> Element:
    return w.tc(w.tcPr(w.tcW(w=twips(width), type="dxa"), w.vAlign(val=vertical)))
