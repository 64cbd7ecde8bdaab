"""The text of a figure: symbols with their indices, measured and wrapped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from html import escape

from reportgen.core.markup import MARK
from reportgen.core.numbers import FROM_SUPERSCRIPT, exact
from reportgen.fonts import text_width
from reportgen.note.document import Run
from reportgen.note.inline import symbol_runs

_POWER = re.compile("([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_SPACE_OUTSIDE_MARKS = re.compile(r" (?![^⟦]*⟧)")
_INDEX_SIZE = 0.72
_RISE = {"": 0.0, "sub": -0.22, "sup": 0.38}  # ems


def _runs(text: str) -> Iterator[Run]:
    pieces = MARK.split(text)
    for index in range(0, len(pieces), 3):
        for is_power, words in enumerate(_POWER.split(pieces[index])):
            if is_power % 2:
                yield Run(words.translate(FROM_SUPERSCRIPT).replace("-", "−"), script="sup")
            elif words:
                yield Run(words)
        if index + 2 < len(pieces):
            yield from symbol_runs(pieces[index + 2])


@dataclass(frozen=True)
class Label:
    """One line. Its size and width are in points."""

    text: str
    size: float = 11

    @cached_property
    def runs(self) -> list[Run]:
        return list(_runs(" ".join(self.text.split("\n"))))

    def _size_of(self, run: Run) -> float:
        return self.size * _INDEX_SIZE if run.script else self.size

    @cached_property
    def width(self) -> float:
        return sum(
            text_width(run.text, "italic" if run.italic else "regular") * self._size_of(run)
            for run in self.runs
        )

    def spans(self) -> str:
        """The content of its SVG `text`."""
        spans, rise = [], 0.0
        for run in self.runs:
            style = ' font-style="italic"' if run.italic else ""
            if run.script:
                style += f' font-size="{self._size_of(run):.1f}"'
            if _RISE[run.script] != rise:
                style += f' dy="{(rise - _RISE[run.script]) * self.size:.1f}"'
                rise = _RISE[run.script]
            spans.append(f"<tspan{style}>{escape(run.text, quote=False)}</tspan>")
        return "".join(spans)


def wrapped(text: str, width: float, size: float = 11) -> list[Label]:
    """Lines that are no wider than `width`, unless a single word is."""
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in _SPACE_OUTSIDE_MARKS.split(paragraph):
            if line and Label(f"{line} {word}", size).width > width:
                lines.append(line)
                line = ""
            line = f"{line} {word}" if line else word
        lines.append(line)
    return [Label(line, size) for line in lines if line]


def number_label(value: float, size: float = 10) -> Label:
    """The value at a tick."""
    return Label(re.sub("^1·10", "10", exact(float(f"{value:.10g}"))), size)
