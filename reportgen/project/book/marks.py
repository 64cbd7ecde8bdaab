"""The words and signs by which the sheets of a project workbook are read. docs/input.md explains them."""

import re

WORKBOOK_FILE = "project.xlsx"

# The headings of a form's columns.
LABEL, SYMBOL, VALUE, UNIT = "Параметр", "Обозначение", "Значение", "Единица"
SOURCE, JUSTIFICATION, HINT, KEY = "Источник", "Обоснование", "Подсказка", "Поле"
HEADINGS = (LABEL, SYMBOL, VALUE, UNIT, SOURCE, HINT, JUSTIFICATION, KEY)

# In the column of keys, which are paths such as `швартовка/тумбы/количество`.
NAME = "(имя расчёта)"
WHOLE = "(весь расчёт)"
ENTRY = "*"  # a step that is named in the column of symbols
ITEM = "#"  # a step that is the next item of a list
CAPTIONS = "(графы)"  # this row says which field of an entry each column holds
TABLE = "[]"  # ends the key of a value that names a sheet or a file
YAML = "{}"  # ends the key of a value that is written as YAML

NAME_LABEL = "Имя расчёта"
UNIT_OF_VALUE = "Единица значения"  # a caption that names no field

_LEGEND = re.compile(r".+\n\[[^\n]+\]", re.DOTALL)
_SHEET_LINK = re.compile(r"лист\s+«?(.+?)»?", re.IGNORECASE)


def legend(title: str, status: str) -> str:
    """What stands over a column's heading on a table's sheet."""
    return f"{title}\n[{status}]"


def is_legend(cells: list[str]) -> bool:
    """Whether a row is the one over a table's headings. The user may have added a column to it."""
    filled = [cell for cell in cells if cell]
    return 2 * sum(_LEGEND.fullmatch(cell) is not None for cell in filled) > len(filled)


def sheet_link(name: str) -> str:
    """The value of a table's row in a form."""
    return f"лист «{name}»"


def linked_sheet(text: str) -> str | None:
    """The sheet that such a value names."""
    found = _SHEET_LINK.fullmatch(text)
    return found[1] if found else None


def sheet_place(name: str) -> str:
    """How messages and the log name a sheet."""
    return f"{WORKBOOK_FILE}, лист «{name}»"
