"""Reads a text table, whatever its separator."""

import csv
import io
import re
from collections.abc import Callable

from reportgen.core.errors import Origin, Refusal, Unreadable
from reportgen.project.decoding import decode
from reportgen.project.raw import tidy
from reportgen.project.spreadsheets.sheet import Line, Sheet, refuse_large

_SAMPLE = 100_000  # characters; below the longest cell that `csv` reads


def _delimiter(text: str, score: Callable[[list[Line]], int]) -> str:
    """The separator under which the top of the file scores best. A comma may be decimal, so it comes last."""
    top = text[:_SAMPLE].split("\n")[:60]

    def split(separator: str) -> list[Line]:
        rows = (next(csv.reader([line], delimiter=separator, skipinitialspace=True), []) for line in top)
        return [(number, [cell.strip() for cell in row]) for number, row in enumerate(rows, 1)]

    return max(";\t|,", key=lambda separator: score(split(separator)))


def read_delimited(data: bytes, file: str, score: Callable[[list[Line]], int]) -> Sheet:
    """The only sheet of a CSV file. `score` counts the known columns among some lines."""
    text, skipped = tidy(decode(data)), 0
    if re.match(r"\s*<(\?xml|!doctype|html|table|meta)", text, re.IGNORECASE):
        raise Unreadable("это страница HTML или XML, а не таблица; откройте её в Excel и сохраните как XLSX")
    if declared := re.match(r'"?sep=(.)"?[;,]*\n', text):
        separator, text, skipped = declared[1], text[declared.end() :], 1
    else:
        separator = _delimiter(text, score)
    refuse_large(text.count("\n"), 1)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    lines, start = [], 1
    try:
        for cells in reader:
            if reader.line_num > start and any(cell.count("\n") > 1 and separator in cell for cell in cells):
                raise csv.Error
            lines.append((start + skipped, [cell.strip() for cell in cells]))
            start = reader.line_num + 1
    except csv.Error:
        raise Refusal(
            "в строке не закрыта кавычка или слишком длинная ячейка", Origin(file, start + skipped)
        ) from None
    sheet = Sheet(lines=lines, separator=separator)
    sheet.pad()
    return sheet
