"""The parts of a DOCX that come from templates: its named styles, its numbering and its settings."""

from typing import Any, TypeAlias

from docx.oxml.parser import parse_xml

from reportgen.core.errors import Origin, Refusal
from reportgen.note import sheet
from reportgen.note.document import Block, Document
from reportgen.note.templating import BUILT_IN, Templates
from reportgen.writers.word import xml

Parsed: TypeAlias = Any  # an element of lxml, which has no types

_STYLES = "styles/word_styles.xml"
_ID = f"{{{xml.NAMESPACES['w']}}}styleId"
# The styles that have a twin in smaller type for annexes, with the names that Word shows.
_IN_ANNEXES = {
    "BodyText": "Текст",
    "Lead": "Текст перед формулой",
    "ListItem": "Перечисление",
    "ListSubitem": "Перечисление 2",
    "Where": "Пояснение: где",
    "Legend": "Пояснение",
    "Formula": "Формула",
    "FormulaNumber": "Номер формулы",
    "Caption": "Название рисунка",
    "TableCaption": "Название таблицы",
}


def style_of(block: Block, style: str) -> str:
    """The style, or its twin if the block stands in an annex."""
    return f"{style}InAnnex" if block.in_annex and style in _IN_ANNEXES else style


def named_styles(document: Document) -> list[Parsed]:
    """An office's own styles, if it has them, and the built-in ones that it lacks."""
    built_in = _rendered(BUILT_IN, _STYLES, document)
    if _STYLES not in document.templates.overrides:
        return built_in
    styles = _rendered(document.templates, _STYLES, document)
    present = {None, *(style.get(_ID) for style in styles)}
    return styles + [style for style in built_in if style.get(_ID) not in present]


def numbering(document: Document) -> list[Parsed]:
    """The list that numbers the headings."""
    return _rendered(document.templates, "styles/word_numbering.xml", document)


def settings(document: Document) -> list[Parsed]:
    """These are not for an office to override."""
    return _rendered(BUILT_IN, "styles/word_settings.xml", document)


def _rendered(templates: Templates, name: str, document: Document) -> list[Parsed]:
    """Such a template holds the children of its part, and uses the usual prefixes without declaring them."""
    source = templates.render(
        name,
        size=document.font_size,
        spacing=document.spacing,
        in_annexes=_IN_ANNEXES,
        sheet=sheet.FOR_STYLES,
        twips=xml.twips,
    )
    declarations = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in xml.NAMESPACES.items())
    try:
        return list(parse_xml(f"<w:body {declarations}>{source}</w:body>"))
    except SyntaxError as error:
        raise Refusal(f"нарушена запись XML: {error}", Origin(f"templates/{name}")) from None
