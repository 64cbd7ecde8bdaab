"""Sets the widths of a table's columns; splits a table that is too wide, or turns its sheet if it is long."""

import math
from dataclasses import replace

from reportgen.note.document import Block, Cell, Table, text_of
from reportgen.note.sheet import text_room
from reportgen.note.table_digits import Digits
from reportgen.note.table_heights import Extent, extent, lowest_widths

_SHORT = 38  # mm; a column of such cells is centred
_DECENT, _WIDEST = 26, 120  # mm; long texts squeezed to their longest word make a table too tall to read
_LONG_TABLE = 30  # rows; a shorter one would leave its landscape sheet, and the one before it, half empty
_OF_ANY_QUANTITY = ("Значение", "Результат")  # headings of columns whose numbers have nothing in common
_OF_FORMULAS, _FOR_FORMULAS = ("Формула и подстановка", "Подстановка"), 64  # headings, and mm
_MOST_PARTS = 3  # on portrait sheets


class _Column:
    """One column, measured. Subheadings across the table are no part of it."""

    def __init__(self, table: Table, index: int) -> None:
        self.heading = table.header[index]
        cells = [row[index] for row in table.rows if len(row) == len(table.header)]
        head, body = extent(self.heading), [extent(cell) for cell in cells]
        self.extents: list[Extent] = [head, *body]
        self.digits = Digits(cells, of_one_quantity=text_of(self.heading.runs) not in _OF_ANY_QUANTITY)
        longest = max((cell.most for cell in body), default=0)
        self.least = min(max(self.digits.width, *(cell.least for cell in self.extents)), _WIDEST)
        self.most = max(self.least, longest, min(head.most, max(30, head.most / 3)))
        self.needed = max(self.least, _DECENT) if longest > _SHORT else self.least
        if text_of(self.heading.runs) in _OF_FORMULAS:
            self.needed = max(self.needed, min(longest, _FOR_FORMULAS))
        self.centred = (longest <= _SHORT or bool(self.digits.width)) and (index > 0 or longest < 20)


def lay_out_table(table: Table) -> list[Block]:
    """The table with its widths set, or its parts. Each part repeats the first column."""
    if table.total_at:
        row, column = table.total_at
        table.rows[row][column] = Cell([], is_total=True)
    columns = [_Column(table, index) for index in range(len(table.header))]
    if table.widths:
        return [_part(table, columns, table.widths, table.centred)]
    groups = _groups(columns, text_room())
    turned = len(groups) > _MOST_PARTS or (len(groups) > 1 and len(table.rows) > _LONG_TABLE)
    if turned:
        groups = _groups(columns, text_room(landscape=True))
    parts = [
        _part(table, group, _widths(group, text_room(turned)), [column.centred for column in group])
        for group in groups
    ]
    for index, part in enumerate(parts):
        part.landscape = turned
        if index:
            part.anchor, part.continues = f"{table.anchor}_{index + 1}", table.anchor
        if index < len(parts) - 1:
            part.notes = []
    return list(parts)


def _groups(columns: list[_Column], room: float) -> list[list[_Column]]:
    """The fewest parts that fit, about equally wide."""
    fewest = _packed(columns, room)
    share = math.ceil(sum(column.needed for group in fewest for column in group) / len(fewest))
    for width in range(share, int(room), 5) if len(fewest) > 1 else ():
        if len(even := _packed(columns, width)) == len(fewest):
            return even
    return fewest


def _packed(columns: list[_Column], room: float) -> list[list[_Column]]:
    first, *others = columns
    groups = [[first]]
    for column in others:
        if len(groups[-1]) > 1 and sum(placed.needed for placed in groups[-1]) + column.needed > room:
            groups.append([first])
        groups[-1].append(column)
    return groups


def _widths(columns: list[_Column], room: float) -> list[float]:
    least, most = [column.needed for column in columns], [column.most for column in columns]
    return lowest_widths([column.extents for column in columns], _shared(least, most, room), least)


def _shared(least: list[float], most: list[float], room: float) -> list[float]:
    if sum(most) <= room or sum(least) >= room:
        return [width * room / sum(most) for width in most]
    # Short columns are served in full first, so that numbers and names do not wrap for the sake of prose.
    wanted = [high if high <= _SHORT else low for low, high in zip(least, most, strict=True)]
    floor = wanted if sum(wanted) + 12 * sum(high > _SHORT for high in most) <= room else least
    wishes = [(high - low) ** 0.7 for low, high in zip(floor, most, strict=True)]
    spare = (room - sum(floor)) / (sum(wishes) or 1)
    return [low + spare * wish for low, wish in zip(floor, wishes, strict=True)]


def _part(table: Table, columns: list[_Column], widths: list[float], centred: list[bool]) -> Table:
    aligned = [column.digits.aligned(width) for column, width in zip(columns, widths, strict=True)]
    full_rows = zip(*aligned, strict=True)
    rows: list[list[Cell]] = [
        list(next(full_rows)) if len(row) == len(table.header) else row for row in table.rows
    ]
    header = [column.heading for column in columns]
    return replace(table, header=header, rows=rows, widths=widths, centred=centred)
