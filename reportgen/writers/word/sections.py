"""Word's sections: a run of sheets with one orientation, header and footer."""

from collections.abc import Callable, Iterator
from typing import Any

from reportgen.note import sheet
from reportgen.note.document import Document
from reportgen.note.title_blocks import FormCell, form_5, form_6
from reportgen.writers.word import sheet as word_sheet
from reportgen.writers.word.xml import Element, related, twips, w

Form = Callable[[Document], list[FormCell]]

_HEADER_DISTANCE = 6  # mm
_TITLE_PAGE_BOTTOM = 12


class Sections:
    """Makes the properties of each kind of section, and each header and footer once."""

    def __init__(self, document: Document, part: Any, identities: Iterator[int], pages: int) -> None:
        self._document = document
        self._part = part  # python-docx's main part
        self._identities = identities
        self._pages = pages
        self.contents: dict[Any, list[Element]] = {}  # of the headers and footers, by their parts
        self._headers: dict[tuple[str, bool, bool], str] = {}
        self._footers: dict[tuple[Form | None, bool], str] = {}

    def title_page(self) -> Element:
        """A frame with no title block."""
        return w.sectPr(
            *self._margins(None, False), *_page(False, self._sides()._replace(bottom=_TITLE_PAGE_BOTTOM))
        )

    def first(self, landscape: bool) -> Element:
        """Form 5 on its first sheet, and form 6 after it."""
        margins = [*self._margins(form_6, landscape), *self._margins(form_5, landscape, "first")]
        return w.sectPr(*margins, *_page(landscape, self._sides(landscape)), w.titlePg())

    def body(self, landscape: bool) -> Element:
        """Form 6 on every sheet."""
        return w.sectPr(*self._margins(form_6, landscape), *_page(landscape, self._sides(landscape)))

    def _sides(self, landscape: bool = False) -> sheet.Margins:
        return sheet.margins(self._document.framed, landscape)

    def _margins(self, form: Form | None, landscape: bool, sheets: str = "default") -> list[Element]:
        return [
            w.headerReference(type=sheets, **related("id", self._header(sheets, landscape, form is None))),
            w.footerReference(type=sheets, **related("id", self._footer(form, landscape))),
        ]

    def _header(self, sheets: str, landscape: bool, is_title: bool) -> str:
        key = (sheets, landscape, is_title)
        if key not in self._headers:
            part, self._headers[key] = self._part.add_header_part()
            self.contents[part] = word_sheet.header(self._document, landscape, self._identities, is_title)
        return self._headers[key]

    def _footer(self, form: Form | None, landscape: bool) -> str:
        if (form, landscape) not in self._footers:
            part, self._footers[form, landscape] = self._part.add_footer_part()
            cells = form(self._document) if form else []
            self.contents[part] = word_sheet.footer(self._document, cells, landscape, self._pages)
        return self._footers[form, landscape]


def _page(landscape: bool, sides: sheet.Margins) -> list[Element]:
    width, height = sheet.page_size(landscape)
    size = w.pgSz(w=twips(width), h=twips(height), orient="landscape" if landscape else "portrait")
    margins = w.pgMar(
        top=twips(sides.top),
        right=twips(sides.right),
        left=twips(sides.left),
        header=twips(_HEADER_DISTANCE),
        gutter=0,
        bottom=twips(sides.bottom),
        footer=twips(word_sheet.FOOTER_DISTANCE),
    )
    return [size, margins]
