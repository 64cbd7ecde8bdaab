"""Excel shows 0 for a formula that reads nothing but empty cells. A missing load is never zero."""

import re

from reportgen.project.spreadsheets import Sheet
from reportgen.project.spreadsheets.flaws import OF_NOTHING
from reportgen.project.spreadsheets.sheet import Position, position_of

_REFERENCE = re.compile(r"(?:'((?:[^']|'')+)'!|([\w.]+)!)?\$?\b([A-Z]{1,3})\$?([0-9]{1,7})\b(?!\()")
_NOT_PLAIN = re.compile(r'[:\["]|\bIF')  # a range, another book, a text, or a case made for the blank
_LONGEST_FORMULA, _LONGEST_CHAIN = 300, 4


def mark_zeros_of_nothing(sheets: dict[str, Sheet]) -> None:
    """Put a flaw in place of each such zero."""
    found = [
        (sheet, position)
        for sheet in sheets.values()
        for position in sheet.formulas
        if _text(sheet, position) == "0" and _is_empty(sheets, sheet, position, _LONGEST_CHAIN)
    ]
    for sheet, (line, column) in found:
        sheet.lines[line - 1][1][column] = OF_NOTHING


def _text(sheet: Sheet, position: Position) -> str:
    line, column = position
    return sheet.lines[line - 1][1][column] if 0 < line <= len(sheet.lines) and column < sheet.width else ""


def _is_empty(sheets: dict[str, Sheet], sheet: Sheet | None, position: Position, depth: int) -> bool:
    """Whether a cell is blank, or a zero that comes of blank cells alone."""
    if sheet is None:
        return False
    text, formula = _text(sheet, position), sheet.formulas.get(position, "")
    if not text:
        return True
    if text != "0" or not depth or len(formula) > _LONGEST_FORMULA or _NOT_PLAIN.search(formula):
        return False
    cells = {
        (quoted.replace("''", "'") or bare or sheet.name, position_of(letters + digits))
        for quoted, bare, letters, digits in _REFERENCE.findall(formula)
    }
    return 0 < len(cells) <= 4 and all(
        _is_empty(sheets, sheets.get(name), cell, depth - 1) for name, cell in cells
    )
