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
from reportgen.writers.picture_cache import keep_picture, kept_picture
from reportgen.writers.typst.source import STYLE, typst_source

_DOTS_TO_INCH = 200
_FACES = ("regular", "math")  # one from each folder of fonts
# Every way by which Typst code can load other code, and so download a package.
_LOADS_CODE = re.compile(r"\b(import|include|eval|plugin|std|bibliography)\b")


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(False, False, [font_path(face).parent for face in _FACES])


def _compile(files: dict[str, bytes], **options: Any) -> list[bytes]:
    """Typst can read nothing but the files given: its root is a folder that holds only them.

    It starts from `main.typ`.
    """
    with scratch_folder() as root:
        for name, content in files.items():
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
    files["main.typ"] = main.encode()  # as a string it takes three times the memory while Typst runs

    def typeset() -> bytes:
        try:
            return _compile(files, pdf_standards="a-3b", timestamp=FIXED_DATE, pdf_tags=False)[0]
        except typst.TypstError as error:
            place = Origin(OFFICE_FOLDER + STYLE) if override else None
            raise Refusal(f"не удаётся сверстать PDF: {shortened(error.message)}", place) from None

    return typeset


def rasterise_figures(document: Document) -> dict[str, bytes]:
    """Each drawn figure as PNG, fine enough to print, by its anchor."""
    drawn = [block for block in document.blocks if isinstance(block, Figure) and block.format == "svg"]
    pictures = {figure.anchor: kept for figure in drawn if (kept := kept_picture(_key(figure)))}
    if new := [figure for figure in drawn if figure.anchor not in pictures]:
        for figure, picture in zip(new, _rasterise(new), strict=True):
            pictures[figure.anchor] = picture
            keep_picture(_key(figure), picture)
    return pictures


def _key(figure: Figure) -> bytes:
    """All that its picture depends on. A font is known by its size and time."""
    fonts = [(font.st_size, font.st_mtime_ns) for font in (font_path(face).stat() for face in _FACES)]
    version = typst.__version__  # type: ignore[attr-defined]
    return repr((version, fonts, _DOTS_TO_INCH, figure.width)).encode() + figure.data


def _rasterise(figures: list[Figure]) -> list[bytes]:
    files = {f"{figure.anchor}.svg": figure.data for figure in figures}
    pages = [f'#image("{figure.anchor}.svg", width: {figure.width}mm)' for figure in figures]
    main = "#set page(width: auto, height: auto, margin: 0pt)\n" + "#pagebreak()".join(pages)
    return _compile(files | {"main.typ": main.encode()}, format="png", ppi=_DOTS_TO_INCH)
