"""Runs Typst: the document as PDF/A-3, and a figure as PNG."""

import re
from functools import cache
from typing import Any

import typst

from reportgen.core.errors import Origin, Refusal
from reportgen.fonts import font_path
from reportgen.note.document import Document
from reportgen.note.sandbox import OFFICE_FOLDER, shortened
from reportgen.scratch import scratch_folder
from reportgen.writers.common import FIXED_DATE
from reportgen.writers.typst.source import STYLE, typst_source

# Every way by which Typst code can load other code, and so download a package.
_LOADS_CODE = re.compile(r"\b(import|include|eval|plugin|std|bibliography)\b")


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(False, False, [font_path("regular").parent, font_path("math").parent])


def _compile(main: str, files: dict[str, bytes], **options: Any) -> bytes:
    """Typst can read nothing but the files given: its root is a folder that holds only them."""
    with scratch_folder() as root:
        for name, content in {"main.typ": main.encode(), **files}.items():
            (root / name).write_bytes(content)
        result = typst.compile(
            str(root / "main.typ"), root=str(root), font_paths=_fonts(), ignore_system_fonts=True, **options
        )
    assert isinstance(result, bytes)
    return result


def write_pdf(document: Document) -> bytes:
    """The document as PDF/A-3b."""
    override = document.templates.overrides.get(STYLE, "")
    if word := _LOADS_CODE.search(override):
        line = Origin(OFFICE_FOLDER + STYLE, override.count("\n", 0, word.start()) + 1)
        raise Refusal(f"слово «{word[0]}» в своём стиле не допускается: стиль не может загружать код", line)
    try:
        return _compile(*typst_source(document), pdf_standards="a-3b", timestamp=FIXED_DATE, pdf_tags=False)
    except typst.TypstError as error:
        place = Origin(OFFICE_FOLDER + STYLE) if override else None
        raise Refusal(f"не удаётся сверстать PDF: {shortened(error.message)}", place) from None


def rasterise(svg: bytes, width: float) -> bytes:
    """A figure as PNG, fine enough to print."""
    page = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("figure.svg", width: {width}mm)'
    return _compile(page, {"figure.svg": svg}, format="png", ppi=240)
