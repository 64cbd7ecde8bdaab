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
        self._headers: dict[tuple[str, bool], str] = {}
        self._footers: dict[tuple[Form | None, bool], str] = {}

    def title_page(self) -> Element:
        """A frame with no title block."""
        return w.sectPr(*self._margins(None, False), *_page(False, _TITLE_PAGE_BOTTOM))

    def contents(self) -> Element:
        """Form 5 on its first sheet, and form 6 after it."""
        margins = [*self._margins(form_6, False), *self._margins(form_5, False, "first")]
        return w.sectPr(*margins, *_page(False, sheet.bottom_margin(self._document.framed)), w.titlePg())

    def body(self, landscape: bool) -> Element:
        """Form 6 on every sheet."""
        bottom = sheet.bottom_margin(self._document.framed)
        return w.sectPr(*self._margins(form_6, landscape), *_page(landscape, bottom))

    def _margins(self, form: Form | None, landscape: bool, sheets: str = "default") -> list[Element]:
        return [
            related(w.headerReference(type=sheets), "id", self._header(sheets, landscape)),
            related(w.footerReference(type=sheets), "id", self._footer(form, landscape)),
        ]

    def _header(self, sheets: str, landscape: bool) -> str:
        if (sheets, landscape) not in self._headers:
            part, self._headers[sheets, landscape] = self._part.add_header_part()
            part.element[:] = word_sheet.header(self._document, landscape, self._identities)
        return self._headers[sheets, landscape]

    def _footer(self, form: Form | None, landscape: bool) -> str:
        if (form, landscape) not in self._footers:
            part, self._footers[form, landscape] = self._part.add_footer_part()
            cells = form(self._document) if form else []
            part.element[:] = word_sheet.footer(self._document, cells, landscape, self._pages)
        return self._footers[form, landscape]


def _page(landscape: bool, bottom: float) -> list[Element]:
    width, height = sheet.page_size(landscape)
    size = w.pgSz(w=twips(width), h=twips(height), orient="landscape" if landscape else "portrait")
    margins = w.pgMar(
        top=twips(sheet.MARGIN_TOP),
        right=twips(sheet.MARGIN_RIGHT),
        left=twips(sheet.MARGIN_LEFT),
        header=twips(_HEADER_DISTANCE),
        gutter=0,
        bottom=twips(bottom),
        footer=twips(word_sheet.FOOTER_DISTANCE),
    )
    return [size, margins]
