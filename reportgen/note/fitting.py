"""Fits a text into a box of the title page or of a title block."""

from reportgen.fonts import text_width
from reportgen.note.inline import bind_words
from reportgen.note.sheet import POINT

_SAFETY = 1.06  # Word sets Times New Roman, which runs a little wider than the font that is measured
_LINE_PITCH = 1.15
_SIDE_PADDING, _TOP_PADDING = 0.8, 0.4  # mm, for both sides together
_SIZE_STEP = 0.5  # points, as are these:
_CUTS_WORDS_FROM, _SMALLEST = 6, 2


def fit(text: str, width: float, height: float, size: float) -> tuple[tuple[str, ...], float]:
    """The lines and the largest font size, up to `size`, at which a text stays inside a box."""
    if not text:
        return (), size
    while True:
        room = (width - _SIDE_PADDING) / (size * POINT * _SAFETY)
        lines = _wrap(bind_words(text), room)
        low_enough = len(lines) * size * POINT * _LINE_PITCH <= height - _TOP_PADDING
        words_fit = size <= _CUTS_WORDS_FROM or all(text_width(word) <= room for word in text.split())
        if (low_enough and words_fit) or size <= _SMALLEST:
            return tuple(lines), size
        size -= _SIZE_STEP


def _wrap(text: str, room: float) -> list[str]:
    """Lines no wider than `room` ems; a longer word is cut."""
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in paragraph.split(" "):
            if line and text_width(f"{line} {word}") > room:
                lines.append(line)
                line = ""
            line = f"{line} {word}" if line else word
            while text_width(line) > room and len(line) > 1:
                cut = next(end for end in range(2, len(line) + 1) if text_width(line[:end]) > room) - 1
                lines.append(line[:cut])
                line = line[cut:]
        lines.append(line)
    return lines
