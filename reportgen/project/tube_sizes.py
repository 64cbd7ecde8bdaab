"""A column such as «Ø1620×26», which gives a tube's diameter and its wall at once."""

import re

from reportgen.core.errors import Refusal
from reportgen.project.headers import BLANKS, Column
from reportgen.project.raw import quotable
from reportgen.project.table_file import FoundTable

_NUMBER = r"([0-9]+(?:[.,][0-9]+)?)"
_SIGN = r"(?:тр(?:уба|\.)?\s*[Øø⌀∅фd]?|[Øø⌀∅фd])"
_SIZE = re.compile(rf"({_SIGN})?\s*{_NUMBER}\s*[×xх*]\s*{_NUMBER}\s*(мм|см|м)?", re.IGNORECASE)
_TUBE_HEADING = re.compile(r"[dØø⌀]н?\s*[×xх*]\s*[tsδ]|труб|диаметр", re.IGNORECASE)


def _is_size(text: str, column: Column, diameter: str) -> bool:
    """With no sign and no such heading, «200×100» may as well be a rectangle."""
    size = _SIZE.fullmatch(text)
    return bool(size and (size[1] or column.key == diameter or _TUBE_HEADING.match(column.heading)))


def take_tube_sizes(table: FoundTable) -> dict[str, list[str]]:
    """The diameters and walls by key, if the table gives them only so. Tubes are named in millimetres."""
    recognise, header = table.wanted.recognise, table.header
    diameter, wall = recognise("диаметр"), recognise("толщина") or recognise("толщина_стенки")
    if not diameter or not wall or wall in header.keys:
        return {}
    holding = [
        column
        for column in header.columns
        if not column.is_skipped
        and (column.key == diameter or diameter not in header.keys)
        and any(_is_size(text, column, diameter) for text in table.texts(column))
    ]
    holding = [column for column in holding if column.key is None] or holding
    if len(holding) != 1:
        return {}
    column, sizes = holding[0], dict[str, list[str]]({diameter: [], wall: []})
    is_name = column.key not in (None, diameter)
    areas = [other.index for other in header.read if other.key == recognise("площадь")]
    for line, cells in header.body:
        text, has_area = cells[column.index], any(cells[index] not in BLANKS for index in areas)
        size = _SIZE.fullmatch(text) if _is_size(text, column, diameter) and not has_area else None
        if not (size or has_area or is_name or text in BLANKS):
            message = f"ожидаются диаметр и толщина стенки трубы, как «Ø720×16», а указано «{quotable(text)}»"
            raise Refusal(message, table.origin(line, column))
        for key, part in ((diameter, 2), (wall, 3)):
            sizes[key].append(f"{size[part]} {size[4] or column.unit or 'мм'}" if size else "")
    if not is_name:
        column.key, column.is_skipped = None, True
    return sizes
