"""What stands to the right of a table. A side calculation is common there, but so is a row pasted amiss."""

from reportgen.core.errors import Fault, InputError
from reportgen.project import limits
from reportgen.project.headers import BLANKS
from reportgen.project.quantities import number_in
from reportgen.project.spreadsheets import Area
from reportgen.project.table_file import FoundTable

_FEWEST_CELLS = 3  # a label with its number is too like any row


def vet_cells_beside(table: FoundTable) -> None:
    """Name the numbers in the lines that the table does not reach. In other lines the columns are named."""
    columns = table.header.columns[table.last_headed + 1 :]
    beyond = [column.index for column in columns if not column.is_skipped]
    read = [column.index for column in table.header.read]
    pasted, unread = [], []
    for line, cells in table.header.body if beyond else ():
        filled = [index for index in beyond if cells[index] not in BLANKS]
        if all(number_in(cells[index]) is None for index in filled):
            continue
        area = Area(line, filled[0], line, filled[-1])
        is_row = len(filled) >= _FEWEST_CELLS and _is_like_a_row(table, cells[filled[0] :])
        if is_row and table.is_in_project and filled[0] > beyond[0]:  # or else the row has only overflowed
            pasted.append(area)
        elif (is_row or table.is_in_project) and all(cells[index] in BLANKS for index in read):
            unread.append(area)
    if pasted:
        raise InputError(_pasted(table, area) for area in pasted[: limits.FAULTS_IN_COLUMN])
    if unread:
        left, right = min(area.left for area in unread), max(area.right for area in unread)
        area = Area(unread[0].top, left, unread[-1].top, right)
        table.warn(f"числа правее таблицы ({area}) не прочитаны; данные пишут под заголовками", area.top)


def _is_like_a_row(table: FoundTable, cells: list[str]) -> bool:
    """Whether these cells would make a row if they were moved under the headings."""
    first = table.header.read[0].index
    moved = {
        column.key: cells[column.index - first]
        for column in table.header.read
        if column.index - first < len(cells) and cells[column.index - first] not in BLANKS
    }
    numbers = [number_in(text) for key, text in moved.items() if key in table.wanted.units]
    return table.wanted.is_met_by(moved) and bool(numbers) and None not in numbers


def _pasted(table: FoundTable, area: Area) -> Fault:
    message = (
        f"ячейки {area} похожи на строку таблицы, но стоят правее её заголовков; перенесите их под "
        "заголовки, а если это прикидка — на свой лист"
    )
    return Fault(message, table.origin(area.top))
