"""Faults that are reported to the user, in Russian, with their place."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


class Cell(int):
    """The number of a line that is not in the project's text: it knows its own sheet and column."""

    sheet: str  # as in «project.xlsx, лист «причал»»
    column: str
    unit_column: str = ""  # where the unit of a bare number stands

    def __new__(cls, line: int, sheet: str = "", column: str = "") -> "Cell":
        cell = super().__new__(cls, line)
        cell.sheet, cell.column = sheet, column
        return cell

    def __add__(self, lines: int) -> "Cell":
        """All the lines of a text stand in the one cell."""
        return self


class Origin(NamedTuple):
    """A place in the input folder. `file` is relative to the folder."""

    file: str
    line: int = 0
    field: str = ""

    def __str__(self) -> str:
        file, line = self.file, f"строка {self.line}" if self.line else ""
        field = self.field
        if isinstance(self.line, Cell):
            file = self.line.sheet
            if self.line.column:
                line = f"ячейка {self.line.column}{self.line}"
                steps = field.split(".")  # as the form's own column of keys has it
                field = "/".join(steps[2:] if steps[0] == "расчёты" else steps)
        parts = [file, line, field and f"поле «{field}»"]
        return ", ".join(part for part in parts if part)


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong, and where."""

    message: str
    origin: Origin | None = None

    def __str__(self) -> str:
        return f"{self.origin}: {self.message}" if self.origin else self.message


class Unusual(Fault):
    """A doubt about a value that the results rest on, which the note must therefore print."""


class InputError(Exception):
    """The input cannot be used. `faults` lists every reason found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__("\n".join(map(str, self.faults)))


class Refusal(InputError):
    """A single fault."""

    def __init__(self, message: str, origin: Origin | None = None) -> None:
        super().__init__([Fault(message, origin)])


class Unreadable(ValueError):
    """A value is wrong; the caller knows where it stands."""


class WrongUnit(Unreadable):
    """It is the unit that is wrong or lacking. In a workbook that has a cell of its own."""


def fault_of(error: Unreadable, origin: Origin) -> Fault:
    """The fault of the value at `origin`, in the cell that has to be mended."""
    if isinstance(error, WrongUnit) and isinstance(origin.line, Cell) and origin.line.unit_column:
        origin = origin._replace(line=Cell(origin.line, origin.line.sheet, origin.line.unit_column))
    return Fault(str(error), origin)
