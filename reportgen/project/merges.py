"""Merged cells in the body of a table."""

from bisect import bisect_left, bisect_right

from reportgen.core.errors import Refusal
from reportgen.project.headers import BLANKS
from reportgen.project.quantities import number_in
from reportgen.project.spreadsheets import Area
from reportgen.project.table_file import FoundTable


def fill_merged(table: FoundTable) -> dict[str, list[Area]]:
    """Repeat a value that is merged down in each of its rows. Returns the areas so filled, by column key."""
    sheet, header = table.sheet, table.header
    lines = [line for line, _ in header.body]
    filled: dict[str, list[Area]] = {}
    for area in sheet.merged:
        first, end = bisect_left(lines, area.top), bisect_right(lines, area.bottom)
        if area.top not in lines[first : first + 1] or area.left >= sheet.width:
            continue
        value = header.body[first][1][area.left]
        _refuse_shared_number(table, area, value)
        for line, cells in header.body[first + 1 : end]:
            cells[area.left] = value
            if (area.top, area.left) in sheet.percent:
                sheet.percent.add((line, area.left))
        key = header.columns[area.left].key
        if key and end - first > 1 and value not in BLANKS:
            filled.setdefault(key, []).append(area)
    return filled


def _refuse_shared_number(table: FoundTable, area: Area, value: str) -> None:
    """A number merged across may be meant for either column, or for both."""
    covered = [column for column in table.header.columns[area.left + 1 : area.right + 1] if column.key]
    if covered and number_in(value):
        raise Refusal(
            f"ячейки {area} объединены, и неясно, к какому столбцу относится число; отмените объединение",
            table.origin(area.top, covered[0]),
        )
