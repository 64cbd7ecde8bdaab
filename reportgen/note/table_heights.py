"""Measures the cells of a table, and finds the widths that make it lowest. Lengths are in millimetres."""

import math
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import permutations
from typing import NamedTuple

from reportgen.fonts import text_width
from reportgen.note.document import Cell, Runs, text_of
from reportgen.note.math_layout import size_of
from reportgen.note.sheet import CELL_PADDING, POINT, TABLE_FONT, USUAL

LONGEST_WORD = 24  # letters; writers may break a longer one anywhere
EM = TABLE_FONT * POINT
SPARE = 2 * CELL_PADDING + 0.5

_SAFETY, _BOLD, _SCRIPT, _MATH = 1.04, 1.1, 0.72, 1.09  # factors on the measured width
_NARROWEST_FORMULA = 62
_LINE, _ABOVE_AND_BELOW = 1.12 * EM, 1.4
_LOST_AT_BREAK = 7  # about half a word or term
_STEPS = (16, 8, 4, 2)
_SAMPLE = 30  # rows
_BREAK = re.compile(r" |(?<=[а-я]-)")


class Extent(NamedTuple):
    """The widths of a column that holds the cell at all and on one line, and the height of a line."""

    least: float
    most: float
    line: float = _LINE

    def height(self, width: float, lowest: float = USUAL.row) -> float:
        """In a column so wide."""
        lines = 1
        if self.most > width:
            lines = math.ceil((self.most - SPARE) / max(width - SPARE - _LOST_AT_BREAK, 0.7 * width))
        return max(lines * self.line + _ABOVE_AND_BELOW, lowest)


def runs_width(runs: Runs) -> float:
    """In ems."""
    return sum(text_width(run.text) * (_SCRIPT if run.script else 1) for run in runs)


def _longest_word(text: str) -> float:
    words = _BREAK.split(text)
    return max(text_width(word if len(word) <= LONGEST_WORD else word[:12]) for word in words)


def extent(cell: Cell) -> Extent:
    """What the cell needs."""
    if cell.math:
        box = size_of(cell.math)
        most = box.width * EM * _MATH + SPARE
        return Extent(min(most, _NARROWEST_FORMULA), most, (box.height + 0.4) * EM)
    is_bold = any(run.bold for run in cell.runs)
    return _text_extent(text_of(cell.runs), runs_width(cell.runs), is_bold)


@lru_cache(maxsize=8192)
def _text_extent(text: str, whole: float, is_bold: bool) -> Extent:
    em = EM * _SAFETY * (_BOLD if is_bold else 1)
    return Extent(min(_longest_word(text), whole) * em + SPARE, whole * em + SPARE)


def lowest_widths(columns: Sequence[Sequence[Extent]], start: list[float], least: list[float]) -> list[float]:
    """Moves width from one column to another for as long as that makes the table lower."""
    stride = math.ceil(len(columns[0]) / _SAMPLE)

    @cache
    def heights(index: int, width: float) -> list[float]:
        return [cell.height(width) for cell in columns[index][::stride]]

    def height(widths: list[float]) -> float:
        by_column = [heights(index, width) for index, width in enumerate(widths)]
        return math.fsum(map(max, zip(*by_column, strict=True)))

    widest = [max(cell.most for cell in column) for column in columns]
    best, lowest = start, height(start)
    for step in _STEPS:
        for giver, taker in permutations(range(len(columns)), 2):
            trial = list(best)
            while trial[giver] - step >= least[giver] and trial[taker] < widest[taker]:
                trial[giver] -= step
                trial[taker] += step
                found = height(trial)
                if found < lowest:
                    best, lowest = list(trial), found
                elif step != _STEPS[0]:  # only the coarse search looks past a rise
                    break
    return best
