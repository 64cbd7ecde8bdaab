"""Sets the numbers of a column so that their places stand one under another."""

import re
from collections.abc import Sequence

from reportgen.fonts import text_width
from reportgen.note.document import Cell, text_of
from reportgen.note.table_heights import EM, SPARE, runs_width

# What may follow the whole part: decimals, a power of ten, and a unit or the value in another unit.
_NUMBER = re.compile(r"([−+]?\d+)(,\d+)?(·10\S+)?[°%]?(\s[^\s\d]\S{0,9}|\s\([^()]{1,18}\))?")
_SHORTEST_PROSE = 12  # characters; a column with such a text is not one of numbers


def _parts(cell: Cell) -> tuple[float, float] | None:
    """The widths of a number before and after the end of its whole part, in millimetres."""
    found = _NUMBER.fullmatch("".join(run.text for run in cell.runs if run.script != "sup").rstrip())
    if not found:
        return None
    whole = text_width(found[1])
    return whole * EM, (runs_width(cell.runs) - whole) * EM


class Digits:
    """The numbers of one column. `width` is that of a column in which they line up; 0 if there are none."""

    def __init__(self, cells: Sequence[Cell], of_one_quantity: bool = True) -> None:
        self._cells = cells
        self._parts = [_parts(cell) for cell in cells]
        numbers = [parts for parts in self._parts if parts]
        others = (cell for cell, parts in zip(cells, self._parts, strict=True) if not parts)
        has_prose = any(cell.math or len(text_of(cell.runs)) >= _SHORTEST_PROSE for cell in others)
        self.width = self._after = 0.0
        if numbers and of_one_quantity and not (has_prose and 2 * len(numbers) <= len(cells)):
            self._after = max(after for _, after in numbers)
            self.width = max(before for before, _ in numbers) + self._after + SPARE

    def aligned(self, width: float) -> list[Cell]:
        """The cells of a column so wide, with the numbers together in its middle."""
        if not 0 < self.width <= width + 0.01:
            return list(self._cells)
        edge = (width - self.width) / 2 + self._after
        return [
            cell._replace(inset=round(abs(edge - parts[1]), 2)) if parts else cell
            for cell, parts in zip(self._cells, self._parts, strict=True)
        ]
