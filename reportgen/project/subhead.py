"""The rows between a table's headings and its data: units, and the numbers of the columns."""

import re

from reportgen.core.errors import Refusal
from reportgen.core.units import is_unit, parse_unit
from reportgen.project.headers import BLANKS, Header
from reportgen.project.quantities import number_in
from reportgen.project.raw import quotable
from reportgen.project.spreadsheets import address
from reportgen.project.spreadsheets.flaws import describe_flaw, is_flaw
from reportgen.project.table_file import FoundTable

_COLUMN_NUMBER = re.compile(r"\(?([0-9]{1,3})(?:[.,]0+|[.)])?")
_BEYOND_CHANCE = 5  # so many cells 1, 2, 3… are not data


def take_subhead(table: FoundTable) -> None:
    """Take these rows out of the body, in either order, and give the columns their units."""
    has_units = _take_units(table)
    if _take_column_numbers(table) and not has_units:
        _take_units(table)


def _drop_first_row(header: Header) -> None:
    """A long table repeats the row on every page."""
    first = header.body[0][1]
    header.body = [line for line in header.body if line[1] != first]


def _take_units(table: FoundTable) -> bool:
    header = table.header
    if not header.body:
        return False
    line, cells = header.body[0]
    units = [cell.strip("[]() ") if cell[:1] in "[(" else cell for cell in cells]
    if not _are_units([units[column.index] for column in header.read]):
        return False
    for column in header.columns:
        unit = units[column.index]
        if column.key is None:
            if unit and is_unit(unit):
                column.unit = unit
        elif is_flaw(unit):
            raise Refusal(describe_flaw(unit, address(line, column.index)), table.origin(line, column))
        elif not column.unit:
            column.unit = unit
        elif unit and is_unit(unit) and parse_unit(unit) != parse_unit(column.unit):
            conflict = f"у столбца «{column.heading}» в строке единиц указано другое: «{unit}»"
            raise Refusal(conflict, table.origin(line))
        elif not is_unit(unit) and is_unit(column.unit):
            table.warn(f"«{quotable(unit)}» в строке единиц не учтено; принято «{column.unit}»", line, column)
    _drop_first_row(header)
    return True


def _are_units(texts: list[str]) -> bool:
    """One text may be no unit: the row's caption, such as «ед. изм.»."""
    names_a_unit = any(is_unit(text) and parse_unit(text).text for text in texts)
    has_value = any(re.match(r"[-−+=]?\d(?!/)|=", text) for text in texts)
    return names_a_unit and not has_value and sum(not is_unit(text) for text in texts) <= 1


def _take_column_numbers(table: FoundTable) -> bool:
    """Drop the row «1 2 3» that a ГОСТ table has under its head. Where it could be data, say so."""
    header = table.header
    if len(header.body) < 2:
        return False
    line, cells = header.body[0]
    numbers = column_numbers(cells)
    if len(numbers) < 2 or any(cells[column.index] in BLANKS for column in header.read):
        return False
    is_unbroken = numbers[-1] == len(numbers)
    if is_unbroken and len(numbers) >= _BEYOND_CHANCE:
        _drop_first_row(header)
        return True
    first_column = next(index for index, cell in enumerate(cells) if cell not in BLANKS)
    following = [number_in(row[first_column]) for _, row in header.body[1:3]]
    shown = " ".join(map(str, numbers))
    if is_unbroken and _stands_over_words(header):
        _drop_first_row(header)
        return True
    if is_unbroken and _starts_anew(following):
        table.warn(f"строка «{shown}» принята за нумерацию граф и пропущена", line)
        del header.body[0]
        return True
    if following[0] != 2 and (is_unbroken or len(numbers) > 2):
        table.warn(f"строка «{shown}» прочитана как данные; если это нумерация граф, удалите её", line)
    return False


def column_numbers(cells: list[str]) -> list[int]:
    """The numbers in a row such as «1 2 3», in which a deleted column may have left a gap; else none."""
    found = [_COLUMN_NUMBER.fullmatch(cell) for cell in cells if cell not in BLANKS]
    numbers = [int(number[1]) for number in found if number]
    is_rising = numbers == sorted(set(numbers))
    if len(numbers) == len(found) and is_rising and numbers[:1] == [1] and numbers[-1] <= len(numbers) + 2:
        return numbers
    return []


def _stands_over_words(header: Header) -> bool:
    """Whether some column has no other number at the top, nor even a name such as «1а»."""
    first, rows = header.body[0][1], [row for _, row in header.body[1:30]]
    for column in header.columns:
        texts = [row[column.index] for row in rows if row != first and row[column.index] not in BLANKS]
        if first[column.index] and texts and all(text[0].isalpha() for text in texts):
            return True
    return False


def _starts_anew(following: list[float | None]) -> bool:
    """Whether the first column goes on as a numbering from 1, or as a curve from 0, would begin."""
    if following[0] == 0:
        return len(following) == 2 and (following[1] or 0) > 0
    return following == [1, 2]
