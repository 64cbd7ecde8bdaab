"""Sets the widths of a table's columns, turns its sheet if need be, and splits what still does not fit."""

import re
from dataclasses import replace
from functools import lru_cache

from reportgen.fonts import text_width
from reportgen.note.document import Block, Cell, Paragraph, Run, Table, text_of
from reportgen.note.sheet import CELL_PADDING, POINT, TABLE_FONT, text_room

LONGEST_WORD = 24  # letters; writers may break a longer one anywhere
_EM = TABLE_FONT * POINT * 1.05
_SPARE = 2 * CELL_PADDING + 0.6
_SHORT = 38  # mm; a column of such cells is centred


@lru_cache(maxsize=65536)
def _extent(text: str) -> tuple[float, float]:
    """The width of the longest word and of the whole text."""
    words = (word if len(word) <= LONGEST_WORD else word[:12] for word in re.split(r" |(?<=[а-я]-)", text))
    return max(map(text_width, words)) * _EM + _SPARE, text_width(text) * _EM + _SPARE


def _cell_extent(cell: Cell) -> tuple[float, float]:
    if cell.math:
        return 95, 130
    scale = 1.1 if any(run.bold for run in cell.runs) else 1.0
    least, most = _extent(text_of(cell.runs))
    return least * scale, most * scale


def _share(least: list[float], most: list[float], room: float) -> list[float]:
    if sum(most) <= room:
        return [width * room / sum(most) for width in most]
    # Short columns are served in full first, so that numbers and names do not wrap for the sake of prose.
    wanted = [high if high <= _SHORT else low for low, high in zip(least, most, strict=True)]
    floor = wanted if sum(wanted) + 12 * sum(high > _SHORT for high in most) <= room else least
    wish = [(high - low) ** 0.7 for low, high in zip(floor, most, strict=True)]
    return [low + (room - sum(floor)) * own / (sum(wish) or 1) for low, own in zip(floor, wish, strict=True)]


def lay_out_table(table: Table) -> list[Block]:
    """The table with its widths set, and its notes."""
    notes = [Paragraph(note, "footnote", record=table.record) for note in table.notes]
    return [*([table] if table.widths else _fitted(table)), *notes]


def _fitted(table: Table) -> list[Table]:
    """The table, or its parts if even a landscape sheet is too narrow. Each part repeats the first column."""
    least, most, centred = [], [], []
    for index, heading in enumerate(table.header):
        extents = [_cell_extent(row[index]) for row in table.rows if len(row) == len(table.header)] or [
            (0.0, 0.0)
        ]
        head, body = _cell_extent(heading), max(high for _, high in extents)
        least.append(min(max(head[0], *(low for low, _ in extents)), 120))
        most.append(max(least[-1], body, min(head[1], max(30, head[1] / 3))))
        centred.append(body <= _SHORT and (index > 0 or body < 20))
    # Long texts squeezed to their longest word make a table too tall to read.
    decent = [max(low, min(high, 28)) for low, high in zip(least, most, strict=True)]
    needed = [fair if high > _SHORT else low for low, fair, high in zip(least, decent, most, strict=True)]
    groups = [[0]]
    for index in range(1, len(least)):
        if len(groups[-1]) > 1 and sum(needed[column] for column in (*groups[-1], index)) > text_room(True):
            groups.append([0])
        groups[-1].append(index)
    parts = []
    for number, columns in enumerate(groups, 1):
        landscape = len(groups) > 1 or sum(needed) > text_room()
        parts.append(
            replace(
                table,
                title=table.title + ([Run(f" (часть {number} из {len(groups)})")] if len(groups) > 1 else []),
                anchor=table.anchor if number == 1 else f"{table.anchor}_{number}",
                header=[table.header[column] for column in columns],
                rows=[[row[column] for column in columns if column < len(row)] for row in table.rows]
                if len(groups) > 1
                else table.rows,
                widths=_share(
                    [needed[column] for column in columns],
                    [most[column] for column in columns],
                    text_room(landscape),
                ),
                centred=[centred[column] for column in columns],
                landscape=landscape,
            )
        )
    return parts
