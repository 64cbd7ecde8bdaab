"""Runs Typst: the document as PDF/A-3, and its figures as PNG."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

import typst

from reportgen.core.errors import Origin, Refusal
from reportgen.fonts import font_path
from reportgen.note.document import Document, Figure
from reportgen.note.sandbox import OFFICE_FOLDER, shortened
from reportgen.scratch import scratch_folder
from reportgen.writers.common import FIXED_DATE
from reportgen.writers.typst.source import STYLE, typst_source

_DOTS_TO_INCH = 200
# Every way by which Typst code can load other code, and so download a package.
_LOADS_CODE = re.compile(r"\b(import|include|eval|plugin|std|bibliography)\b")


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(False, False, [font_path("regular").parent, font_path("math").parent])


def _compile(main: str, files: dict[str, bytes], **options: Any) -> list[bytes]:
    """Typst can read nothing but the files given: its root is a folder that holds only them."""
    with scratch_folder() as root:
        for name, content in {"main.typ": main.encode(), **files}.items():
            (root / name).write_bytes(content)
        result = typst.compile(
            str(root / "main.typ"), root=str(root), font_paths=_fonts(), ignore_system_fonts=True, **options
        )
    assert result is not None
    return [result] if isinstance(result, bytes) else result


def typesetting(document: Document) -> Callable[[], bytes]:
    """The job that makes the document's PDF/A-3b. It runs outside Python, so it suits a thread."""
    override = document.templates.overrides.get(STYLE, "")
    if word := _LOADS_CODE.search(override):
        line = Origin(OFFICE_FOLDER + STYLE, override.count("\n", 0, word.start()) + 1)
        raise Refusal(f"слово «{word[0]}» в своём стиле не допускается: стиль не может загружать код", line)
    main, files = typst_source(document)

    def typeset() -> bytes:
        try:
            return _compile(main, files, pdf_standards="a-3b", timestamp=FIXED_DATE, pdf_tags=False)[0]
        except typst.TypstError as error:
            place = Origin(OFFICE_FOLDER + STYLE) if override else None
            raise Refusal(f"не удаётся сверстать PDF: {shortened(error.message)}", place) from None

    return typeset


def rasterise_figures(document: Document) -> dict[str, bytes]:
    """Each drawn figure as PNG, fine enough to print, by its anchor."""
    drawn = [block for block in document.blocks if isinstance(block, Figure) and block.format == "svg"]
    if not drawn:
        return {}
    files = {f"{figure.anchor}.svg": figure.data for figure in drawn}
    pages = [f'#image("{figure.anchor}.svg", width: {figure.width}mm)' for figure in drawn]
    main = "#set page(width: auto, height: auto, margin: 0pt)\n" + "#pagebreak()".join(pages)
    pictures = _compile(main, files, format="png", ppi=_DOTS_TO_INCH)
    return {figure.anchor: picture for figure, picture in zip(drawn, pictures, strict=True)}
