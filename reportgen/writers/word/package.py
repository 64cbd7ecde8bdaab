"""Assembles the DOCX: styles, sections, the body, and the log."""

import base64
import io
from collections.abc import Callable
from itertools import count
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from reportgen.note.document import Document, Figure
from reportgen.note.title_page import AUTHORS, authors, logo
from reportgen.writers.common import FIXED_DATE, by_orientation, without_clock
from reportgen.writers.word import drawings, styles, xml
from reportgen.writers.word.body import Body
from reportgen.writers.word.pagination import estimated_pages
from reportgen.writers.word.references import References
from reportgen.writers.word.runs import text
from reportgen.writers.word.sections import Sections
from reportgen.writers.word.title_page import title_page
from reportgen.writers.word.xml import Element, Vocabulary

LOG_NAMESPACE = "urn:reportgen:log"
_STORE_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/customXml"
_STORE_ITEM = "{7B1D5C52-3E0A-4C6B-9F47-52E7D0C41A90}"
_DECLARATION = b"<?xml version='1.0' encoding='UTF-8' standalone='yes'?>\n"
_CHUNK = 900_000  # bytes of the log to an element; XML parsers refuse very long texts
_UNWANTED_PARTS = ("stylesWithEffects", "customXml", "thumbnail", "extended-properties", "webSettings")
_LONGEST_PROPERTY = 255


Pictures = Callable[[], dict[str, bytes]]


def write_docx(document: Document, pictures: Pictures = dict) -> bytes:
    """The document as a DOCX. `pictures` gives its drawn figures as PNG by anchor, and may have to wait."""
    word: Any = docx.Document()
    _restyle(word, document)
    _describe(word.core_properties, document)
    contents = _contents(word, document, pictures)
    # python-docx keeps the list of parts. It saves these empty, and their content is put in afterwards.
    long_parts = {part.partname.membername: _filled(part, content) for part, content in contents.items()}
    if document.attachment:
        long_parts[_add_log_part(word).partname.membername] = _log_xml(document.attachment)
    saved = io.BytesIO()
    word.save(saved)
    return without_clock(saved.getvalue(), long_parts)


def _filled(part: Any, content: list[Element]) -> bytes:
    """The XML of the main part, a header or a footer, with this content in place of its own."""
    holder = getattr(part.element, "body", part.element)
    holder[:], holder.text = [], ""
    start, end_tag, rest = part.blob.partition(b"</")
    return b"".join([start, *content, end_tag, rest])


def _restyle(word: Any, document: Document) -> None:
    """Replaces what python-docx's default template brings with the note's styles and settings."""
    for owner in (word.part, word.part.package):
        for identity, relation in list(owner.rels.items()):
            if relation.reltype.endswith(_UNWANTED_PARTS):
                del owner.rels[identity]
    word.styles.element[:] = styles.named_styles(document)
    word.part.numbering_part.element[:] = styles.numbering(document)
    word.settings.element[:] = styles.settings(document)


def _describe(properties: Any, document: Document) -> None:
    properties.title = document.details["title"][:_LONGEST_PROPERTY]
    properties.subject = document.details["designation"]
    properties.author = document.details.get("organisation", "")
    properties.comments = ""
    properties.language = "ru-RU"
    properties.created = properties.modified = FIXED_DATE


def _contents(word: Any, document: Document, pictures: Pictures) -> dict[Any, list[Element]]:
    """The elements of the text, and of each header and footer, by their parts."""
    pages, total = estimated_pages(document)
    identities = count(1)  # of bookmarks and drawings
    references = References(document, identities, pages, total)
    sections = Sections(document, word.part, identities, total)

    def picture(figure: Figure) -> Element:
        data = pictures()[figure.anchor] if figure.format == "svg" else figure.data
        relationship, _ = word.part.get_or_add_image(io.BytesIO(data))
        return drawings.picture(figure, next(identities), relationship)

    root: list[Element] = []
    body = Body(root, references, picture, document)
    # The properties of a section follow its content: in a paragraph or, for the last one, on their own.
    unclosed = None
    if document.front_matter:
        emblem = logo(document)
        root.append(title_page(document, picture(emblem) if emblem else None))
        root.append(xml.paragraph("Spacer", [], sections.title_page()))
        if not document.framed:
            root.append(xml.paragraph("TOCHeading", [text(AUTHORS)]))
            body.add(authors(document))
            root.append(xml.paragraph("Spacer", [], sections.body(landscape=False)))
        root.extend(references.contents())
        unclosed = sections.first(landscape=False)
    for landscape, blocks in by_orientation(document.blocks):
        if unclosed is not None:
            root.append(xml.paragraph("Spacer", [], unclosed))
        for block in blocks:
            body.add(block)
        unclosed = sections.first(landscape) if unclosed is None else sections.body(landscape)
    if unclosed is not None:
        root.append(unclosed)
    return {word.part: root} | sections.contents


def _log_xml(log: bytes) -> bytes:
    ours = Vocabulary("")
    chunks = [
        ours.chunk(base64.b64encode(log[start : start + _CHUNK]).decode())
        for start in range(0, len(log), _CHUNK)
    ]
    return _DECLARATION + ours.log(*chunks, xmlns=LOG_NAMESPACE, name="results.json")


def _add_log_part(word: Any) -> Part:
    """Custom XML is the one kind of foreign part that Word keeps when it saves."""
    store = Vocabulary("ds", prefixed_attributes=True)
    described = _DECLARATION + store.datastoreItem(**{"xmlns:ds": _STORE_NAMESPACE}, itemID=_STORE_ITEM)

    def part(name: str, content_type: str, content: bytes) -> Part:
        return Part(PackURI(f"/customXml/{name}"), content_type, content, word.part.package)

    item = part("item1.xml", CONTENT_TYPE.XML, b"")
    properties = part("itemProps1.xml", CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES, described)
    item.relate_to(properties, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
    word.part.relate_to(item, RELATIONSHIP_TYPE.CUSTOM_XML)
    return item
