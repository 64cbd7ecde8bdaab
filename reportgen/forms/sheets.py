"""What the sheets of a project workbook hold, before they are given a look."""

import re
from dataclasses import dataclass, field
from typing import Literal

from reportgen.core.errors import Unreadable
from reportgen.project.quantities import parse_quantity
from reportgen.project.spelling import fold

Style = Literal["field", "section", "captions", "entry"]
LISTS_SHEET = "Списки"
_LONGEST_NAME = 31


@dataclass
class FormRow:
    key: str
    label: str = ""
    style: Style = "field"
    symbol: str = ""
    value: str | float = ""
    unit: str = ""
    source: str = ""
    justification: str = ""
    hint: str = ""
    depth: int = 0
    required: bool = False
    options: tuple[str, ...] = ()  # of the value
    units: tuple[str, ...] = ()  # empty if the row takes no unit
    is_text: bool = False  # Excel must not make a date or a formula of it
    sheet: str = ""  # that the value links to
    captions: tuple[str, ...] = ()  # of an entry: the columns, besides its name, that are to be filled
    is_folded: bool = False


@dataclass
class FormSheet:
    name: str
    title: str
    rows: list[FormRow]
    is_project: bool = False


@dataclass
class TableColumn:
    heading: str
    values: list[str | float]
    title: str = ""
    status: str = ""
    required: bool = False
    options: tuple[str, ...] = ()
    is_text: bool = False


@dataclass
class TableSheet:
    name: str
    title: str
    columns: list[TableColumn]

    @property
    def has_rows(self) -> bool:
        return any(column.values for column in self.columns)


@dataclass
class SheetNames:
    """Gives out names that Excel accepts, each once."""

    taken: set[str] = field(default_factory=lambda: {fold(LISTS_SHEET), fold("History")})

    def take(self, *wishes: str) -> str:
        """The first wish that is free, or else the last with a number."""
        names = [" ".join(re.sub(r"[\[\]:*?/\\'\"«»{},#_]", " ", wish).split()) or "лист" for wish in wishes]
        numbered = (f"{names[-1][: _LONGEST_NAME - 5].strip()} {count}" for count in range(2, 10_000))
        shortened = (name[:_LONGEST_NAME].strip() for name in names)
        name = next(name for group in (shortened, numbered) for name in group if fold(name) not in self.taken)
        self.taken.add(fold(name))
        return name


def split_quantity(text: str) -> tuple[str | float, str]:
    """The number and the unit for two cells; or the text and no unit, if a cell would not hold it exactly."""
    try:
        value, unit = parse_quantity(text)
    except Unreadable:
        return text, ""
    return (value, unit) if float(f"{value:.15g}") == value else (text, "")
