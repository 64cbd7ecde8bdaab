"""The rows of a form: a sheet with the columns parameter, symbol, value, unit and source."""

import re
from dataclasses import dataclass
from decimal import Decimal

from reportgen.core.errors import Fault, Origin, Refusal, Unreadable
from reportgen.project.book import marks
from reportgen.project.columns import unit_clash
from reportgen.project.headers import BLANKS
from reportgen.project.quantities import doubtful_mark, number_in
from reportgen.project.raw import ParentCell, quotable, shorten
from reportgen.project.spelling import fold
from reportgen.project.spreadsheets import Sheet, address, column_letters
from reportgen.project.spreadsheets.flaws import describe_flaw, is_flaw
from reportgen.project.spreadsheets.sheet import cell_text

_HEADINGS = {fold(heading): heading for heading in marks.HEADINGS}
_NEEDED = (marks.SYMBOL, marks.VALUE, marks.UNIT, marks.KEY)
_OPENING_LABELS = {marks.NAME, f"{marks.NAME_LABEL}\u00a0*", "документ/обозначение"}
_BARE_NUMBER = re.compile(
    r"(?!\d\d\.\d\d\.\d)"  # a date
    r"[-+−–]?[0-9.,][0-9.,\s]*([eEеЕ][-+−]?[0-9]+|[·*×]\s*10[-−^()0-9⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"
)


@dataclass
class Form:
    """A sheet, and where its columns are."""

    sheet: Sheet
    columns: dict[str, int]  # by heading
    header_line: int

    @property
    def place(self) -> str:
        return marks.sheet_place(quotable(self.sheet.name))

    def rows(self) -> list["Row"]:
        """The rows under the header that hold anything. A cell merged down fills each of its rows."""
        lines = dict(self.sheet.lines)
        for area in self.sheet.merged:
            if area.top in lines and area.left < self.sheet.width and area.left != self.columns[marks.KEY]:
                for line in range(area.top + 1, min(area.bottom, len(lines)) + 1):
                    lines[line][area.left] = lines[area.top][area.left]
        return [
            Row(self, line, cells) for line, cells in lines.items() if line > self.header_line and any(cells)
        ]


@dataclass
class Row:
    form: Form
    line: int
    cells: list[str]
    key: str = ""
    is_reported: bool = False  # as one that is not read

    def __post_init__(self) -> None:
        self.key = self.text(marks.KEY)

    @property
    def label(self) -> str:
        """Without the star of a required field."""
        return self.text(marks.LABEL).rstrip("* \u00a0")

    @property
    def is_hidden(self) -> bool:
        return any(self.line in span for span in self.form.sheet.hidden_lines)

    @property
    def has_formula(self) -> bool:
        """Whether Excel has calculated the value."""
        return (self.line, self.form.columns[marks.VALUE]) in self.form.sheet.formulas

    def text(self, heading: str) -> str:
        """What stands in a column, if the form has it."""
        column = self.form.columns.get(heading)
        return "" if column is None else self.cells[column].replace("\r\n", "\n")

    def cell(self, heading: str = marks.VALUE) -> ParentCell:
        """The place of the row's cell in a column."""
        cell = ParentCell(self.line, self.form.place, column_letters(self.form.columns[heading]))
        if heading == marks.VALUE and _BARE_NUMBER.fullmatch(self.text(heading)):
            cell.unit_column = column_letters(self.form.columns[marks.UNIT])
        return cell

    def fault(self, message: str, heading: str = marks.VALUE) -> Fault:
        """A fault or a doubt at that cell."""
        return Fault(message, Origin(marks.WORKBOOK_FILE, self.cell(heading)))

    def flaws(self) -> list[Fault]:
        """Errors and uncalculated formulas in the cells that are read."""
        return [
            self.fault(describe_flaw(self.cells[column]), heading)
            for heading, column in self.form.columns.items()
            if heading != marks.HINT and is_flaw(self.cells[column])
        ]

    def unit_doubts(self) -> list[Fault]:
        """A warning if the value's own cell gives another unit than the one beside it."""
        unit = self.text(marks.UNIT)
        shown = self.form.sheet.shown_units.get((self.line, self.form.columns[marks.VALUE]), "")
        parts = () if unit in BLANKS else self.text(marks.VALUE).split(";")
        clashes = (unit_clash(part, shown, unit, f"в столбце «{marks.UNIT}»") for part in parts)
        return [self.fault(clash, marks.UNIT) for clash in clashes if clash]

    def own_numbers(self) -> list[str]:
        """Where the engineer's own columns have numbers. One at the far left only counts the rows."""
        known = self.form.columns.values()
        return [
            address(self.line, column)
            for column, text in enumerate(self.cells)
            if text and column > min(known) and column not in known and number_in(text) is not None
        ]

    def quantity(self) -> str:
        """The value with the unit that stands beside it. A unit typed in the value's own cell prevails."""
        value, unit = self.text(marks.VALUE), self.text(marks.UNIT)
        parts = [part.strip() for part in value.split(";")]
        if unit in BLANKS or not any(map(_BARE_NUMBER.fullmatch, parts)):
            return value
        if doubtful := next((part for part in parts if doubtful_mark(part) == "."), None):
            raise Unreadable(
                f"текст «{shorten(doubtful)}» читается двояко: точка может отделять тысячи; введите число"
            )
        if unit == "%" and (self.line, self.form.columns[marks.VALUE]) in self.form.sheet.percent:
            parts = [cell_text(float(Decimal(value) * 100))]
        return "; ".join(f"{part} {unit}" if _BARE_NUMBER.fullmatch(part) else part for part in parts)


def as_form(sheet: Sheet) -> Form | None:
    """The form on a sheet; None for a table or for the engineer's own working."""
    is_meant = False
    for line, cells in sheet.lines[:200]:
        columns: dict[str, int] = {}
        for index, cell in enumerate(cells):
            if cell and (heading := _HEADINGS.get(fold(cell))):
                columns.setdefault(heading, index)
        if all(heading in columns for heading in _NEEDED):
            if [fold(cell) for cell in cells].count(fold(marks.VALUE)) > 1:
                first = column_letters(columns[marks.VALUE])
                sheet.doubts.append(f"столбцов «{marks.VALUE}» несколько, и прочитан только первый, {first}")
            return Form(sheet, columns, line)
        is_meant = is_meant or not _OPENING_LABELS.isdisjoint(cells)
    if is_meant:  # or else a whole calculation would drop out unnoticed
        raise Refusal(
            f"на листе нет строки заголовков со столбцами «{'», «'.join(_NEEDED)}»; восстановите её, "
            "а если лист не нужен, удалите его",
            Origin(marks.sheet_place(quotable(sheet.name))),
        )
    return None
