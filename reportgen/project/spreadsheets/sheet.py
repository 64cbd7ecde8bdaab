"""One sheet of any format: its cells as text, and what else its file says about them.

A cell is found by its line, counted from 1 as the user sees it, and its column, counted from 0.
"""

import datetime
import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, Protocol

from reportgen.core.errors import Unreadable
from reportgen.project import limits
from reportgen.project.raw import tidy

Line = tuple[int, list[str]]
Position = tuple[int, int]


class Area(NamedTuple):
    """A rectangle of cells, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{address(self.top, self.left)}:{address(self.bottom, self.right)}"


@dataclass
class Sheet:
    """A cell that holds no value has one of the texts that `flaws` knows, and is never empty."""

    name: str = ""
    lines: list[Line] = field(default_factory=list)  # all of one length
    separator: str = ""  # of a text file
    merged: list[Area] = field(default_factory=list)  # the value is in the top left cell
    percent: set[Position] = field(default_factory=set)  # shown as 15 %, and stored as 0.15
    shown_units: dict[Position, str] = field(default_factory=dict)  # XLSX only: a number format's text
    formulas: dict[Position, str] = field(default_factory=dict)  # XLSX only; a filled-down one may be empty
    hidden_lines: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # about the sheet as a whole

    @property
    def width(self) -> int:
        return len(self.lines[0][1]) if self.lines else 0

    def pad(self, height: int = 0, width: int = 0) -> None:
        """Make the lines equally long, and the sheet at least this large."""
        self.lines += [(number, []) for number in range(len(self.lines) + 1, height + 1)]
        width = max(width, max((len(cells) for _, cells in self.lines), default=0))
        refuse_large(len(self.lines), width)
        for _, cells in self.lines:
            cells += [""] * (width - len(cells))


class Book(Protocol):
    """An opened workbook."""

    visible: dict[str, bool]  # by the name of each sheet

    def read(self, name: str) -> Sheet: ...


def column_letters(column: int) -> str:
    """A for 0, AA for 26."""
    letter = chr(ord("A") + column % 26)
    return letter if column < 26 else column_letters(column // 26 - 1) + letter


def address(line: int, column: int) -> str:
    """A cell's name as a spreadsheet shows it, such as H2."""
    return f"{column_letters(column)}{line}"


def position_of(reference: str) -> Position:
    """The cell that an address names."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column_index(letters)


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def refuse_large(rows: int, columns: int) -> None:
    """Call it before a grid of this size is made."""
    if rows > limits.TABLE_ROWS or columns > limits.TABLE_COLUMNS or rows * columns > limits.TABLE_CELLS:
        raise Unreadable(
            f"таблица больше допустимого: {limits.TABLE_ROWS} строк, {limits.TABLE_COLUMNS} "
            f"столбцов, {limits.TABLE_CELLS} ячеек"
        )


def is_percent_format(code: str) -> bool:
    """Whether a number format shows a hundred times the value. A quoted «%» is only a label."""
    return "%" in re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].', "", code)


def format_label(code: str) -> str:
    """The text that a number format puts after the number, as `0" кгс"` does."""
    found = re.search(r'[0#]((?:"[^"]*"|\\.| )+)$', code[:200].partition(";")[0])
    return re.sub(r'["\\]', "", found[1]).strip() if found else ""


def cell_text(value: object) -> str:
    """A stored value as it would be typed."""
    if isinstance(value, str):
        return tidy(value).strip()
    if isinstance(value, bool):
        return "да" if value else "нет"
    if isinstance(value, float | int):
        # Excel keeps 15 digits. A fourth decimal keeps 1.234 from looking like thousands.
        text = f"{value:.15g}"
        return text + "0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(value, datetime.date):
        return f"{value:%d.%m.%Y}"
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)
