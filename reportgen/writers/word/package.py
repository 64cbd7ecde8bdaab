"""Assembles the DOCX: styles, sections with their headers and footers, the body, and the log."""

import base64
import io
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.parser import parse_xml

from reportgen.core.errors import Origin, Refusal
from reportgen.note import sheet
from reportgen.note.document import Document, Figure
from reportgen.note.templating import BUILT_IN
from reportgen.writers.common import FIXED_DATE, turned, without_clock
from reportgen.writers.typst_pdf import rasterise
from reportgen.writers.word import sheet as word_sheet
from reportgen.writers.word import xml
from reportgen.writers.word.body import Body

LOG_NAMESPACE = "urn:reportgen:log"
_BATCH = 200  # elements; moving a larger tree between documents is quadratic
_CHUNK = 900_000  # bytes of the log to an element; XML parsers refuse very long texts
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_ITEM_PROPERTIES = (
    '<ds:datastoreItem ds:itemID="{7B1D5C52-3E0A-4C6B-9F47-52E7D0C41A90}" '
    'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>'
)


def _elements(fragments: Iterable[str]) -> list[Any]:
    return list(parse_xml(f"<w:body {xml.NAMESPACES}>{''.join(fragments)}</w:body>"))


class _Package:
    def __init__(self, document: Document, pages: dict[str, int], total: int) -> None:
        self.document, self.pages, self.total = document, pages, total
        self.word: Any = docx.Document()
        self.body = Body(document, self._add_image)
        self._margins: dict[tuple[str, str, bool], str] = {}

    def _add_image(self, figure: Figure) -> str:
        data = rasterise(figure.data, figure.width) if figure.format == "svg" else figure.data
        return str(self.word.part.get_or_add_image(io.BytesIO(data))[0])

    def _reference(self, place: str, form: str, landscape: bool, kind: str = "default") -> str:
        """A header or a footer, made once for each form and orientation."""
        key, document = (place, form if place == "footer" else kind, landscape), self.document
        if key not in self._margins:
            if place == "header":
                part, self._margins[key] = self.word.part.add_header_part()
                content = word_sheet.frame(document, landscape, self.body.identities)
            else:
                part, self._margins[key] = self.word.part.add_footer_part()
                cells = {"5": sheet.form_5, "6": sheet.form_6}[form](document) if form else []
                content = word_sheet.title_block(document, cells, landscape, self.total)
            part.element[:] = _elements([content])
        return f'<w:{place}Reference w:type="{kind}" r:id="{self._margins[key]}"/>'

    def _section(self, form: str, landscape: bool = False, with_form_5: bool = False) -> str:
        references = [self._reference(place, form, landscape) for place in ("header", "footer")]
        if with_form_5:
            references += [self._reference(place, "5", landscape, "first") for place in ("header", "footer")]
        width, height = map(xml.twips, sheet.page_size(landscape))
        margins = {
            "top": sheet.MARGIN_TOP,
            "right": sheet.MARGIN_RIGHT,
            "left": sheet.MARGIN_LEFT,
            "header": 6,
            "gutter": 0,
            "bottom": sheet.bottom_margin(self.document.framed) if form else 12,
            "footer": word_sheet.FOOTER_DISTANCE,
        }
        page = f'<w:pgSz w:w="{width}" w:h="{height}" w:orient="{"landscape" if landscape else "portrait"}"/>'
        spaces = " ".join(f'w:{side}="{xml.twips(value)}"' for side, value in margins.items())
        return (
            f"<w:sectPr>{''.join(references)}{page}<w:pgMar "
            f"{spaces}/>{'<w:titlePg/>' * with_form_5}</w:sectPr>"
        )

    def _fragments(self) -> Iterator[str]:
        blocks = self.document.blocks
        section = ""
        if self.document.front_matter:
            logo = sheet.logo(self.document)
            yield word_sheet.title_page(self.document, self.body.image(logo) if logo else "")
            yield xml.paragraph("Spacer", "", self._section(""))
            yield from self.body.contents(self.pages)
            section = self._section("6", with_form_5=True)
        for landscape, pairs in groupby(zip(turned(blocks), blocks, strict=True), lambda pair: pair[0]):
            if section:
                yield xml.paragraph("Spacer", "", section)
            for _, block in pairs:
                yield from self.body.block(block)
            section = self._section("6", landscape)
        yield section

    def write(self) -> bytes:
        self._restyle()
        body, fragments = self.word.element.body, self._fragments()
        body[:] = []
        last = None
        while batch := list(islice(fragments, _BATCH)):
            for element in _elements(batch):
                if last is not None and element.tag.endswith("}tr"):
                    last.append(element)
                else:
                    body.append(last := element)
        if self.document.attachment:
            self._attach(self.document.attachment)
        saved = io.BytesIO()
        self.word.save(saved)
        return without_clock(saved.getvalue())

    def _restyle(self) -> None:
        """Replace what python-docx's default template brings with the note's own styles and settings."""
        word, details = self.word, self.document.details
        for owner in (word.part, word.part.package):
            for identity, relation in list(owner.rels.items()):
                if relation.reltype.endswith(
                    ("stylesWithEffects", "customXml", "thumbnail", "extended-properties", "webSettings")
                ):
                    del owner.rels[identity]
        parts = {
            "styles": word.styles.element,
            "numbering": word.part.numbering_part.element,
            "settings": word.settings.element,
        }
        for name, element in parts.items():
            file, templates = (
                f"styles/word_{name}.xml",
                BUILT_IN if name == "settings" else self.document.templates,
            )
            source = templates.render(
                file, size=self.document.font_size, sheet=sheet.FOR_STYLES, twips=xml.twips
            )
            try:
                element[:] = _elements([source])
            except SyntaxError as error:
                raise Refusal(f"нарушена запись XML: {error}", Origin(f"templates/{file}")) from None
        properties = word.core_properties
        properties.title, properties.subject = details["title"][:255], details["designation"]
        properties.author, properties.comments, properties.language = (
            details.get("organisation", ""),
            "",
            "ru-RU",
        )
        properties.created = properties.modified = FIXED_DATE

    def _attach(self, log: bytes) -> None:
        """Custom XML is the one kind of foreign part that Word keeps when it saves."""
        chunks = "".join(
            f"<chunk>{base64.b64encode(log[start : start + _CHUNK]).decode()}</chunk>"
            for start in range(0, len(log), _CHUNK)
        )
        content = f'{_DECLARATION}<log xmlns="{LOG_NAMESPACE}" name="results.json">{chunks}</log>'
        package = self.word.part.package
        item = Part(PackURI("/customXml/item1.xml"), CONTENT_TYPE.XML, content.encode(), package)
        described = (_DECLARATION + _ITEM_PROPERTIES).encode()
        properties = Part(
            PackURI("/customXml/itemProps1.xml"), CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES, described, package
        )
        item.relate_to(properties, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
        self.word.part.relate_to(item, RELATIONSHIP_TYPE.CUSTOM_XML)


def write_docx(document: Document, pages: dict[str, int], total: int) -> bytes:
    """`pages` and `total` are the sheet numbers that the fields show until Word has paginated the file."""
    return _Package(document, pages, total).write()
