"""Private. The note's fonts, which come with matplotlib and ziamath; none is taken from the system."""

import re
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

_FILES = {
    "regular": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneral.ttf"),
    "italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralItalic.ttf"),
    "bold": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBol.ttf"),
    "bold-italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBolIta.ttf"),
    "math": ("ziamath", "fonts/STIXTwoMath-Regular.ttf"),
}
# Spares an ordinary input the cost of opening the fonts.
_UNCOMMON = re.compile(r"[^\n\t -~А-яЁёα-ω\u00a0«»—–−·×°²³⁴⁻№′]")


def font_path(face: str) -> Path:
    """The file of a face, found without importing its package."""
    package, file = _FILES[face]
    spec = find_spec(package)
    assert spec and spec.origin, f"{package} is not installed"
    return Path(spec.origin).parent / file


@cache
def advances(face: str) -> dict[str, float]:
    """The width of each character, in ems."""
    from fontTools.ttLib import TTFont

    with TTFont(font_path(face), lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@lru_cache(maxsize=16384)
def text_width(text: str, face: str = "regular") -> float:
    """In ems."""
    widths = advances(face)
    return sum(widths.get(character, 0.55) for character in text)


def unprintable(text: str) -> str | None:
    """The first character that the note cannot print, if any."""
    for match in _UNCOMMON.finditer(text):
        character = match[0]
        reserved = character in "⟦⟧" or "\ue000" <= character <= "\uf8ff" or not character.isprintable()
        if reserved or not (character in advances("regular") or character in advances("math")):
            return character
    return None
