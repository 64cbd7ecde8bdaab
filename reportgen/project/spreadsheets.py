"""Reads CSV, XLSX, XLS and ODS into lines of text cells."""

import csv
import datetime
import io
import re
import zipfile
from collections.abc import Callable
from typing import Any

from reportgen.core.errors import Origin, Refusal, Unreadable
from reportgen.project import limits
from reportgen.project.folder import decode
from reportgen.project.raw import shorten, tidy
from reportgen.project.spelling import match, suggestion

Line = tuple[int, list[str]]
_SAMPLE = 100_000  # characters; below the longest cell that `csv` reads
Sheets = dict[str, list[Line]]
_TOO_LARGE = (
    f"таблица больше допустимого: {limits.TABLE_ROWS} строк, {limits.TABLE_COLUMNS} "
    f"столбцов, {limits.TABLE_CELLS} ячеек"
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _refuse_large(rows: int, columns: int) -> None:
    if rows > limits.TABLE_ROWS or columns > limits.TABLE_COLUMNS or rows * columns > limits.TABLE_CELLS:
        raise Unreadable(_TOO_LARGE)


def _delimiter(text: str, score: Callable[[list[Line]], int]) -> str:
    """The separator under which the top of the file scores best. A comma may be decimal, so it comes last."""
    top = text[:_SAMPLE].split("\n")[:60]

    def split(separator: str) -> list[Line]:
        rows = (next(csv.reader([line], delimiter=separator, skipinitialspace=True), []) for line in top)
        return [(number, [cell.strip() for cell in row]) for number, row in enumerate(rows, 1)]

    return max(";\t|,", key=lambda separator: score(split(separator)))


def read_delimited(data: bytes, file: str, score: Callable[[list[Line]], int]) -> tuple[list[Line], str]:
    """The lines of a CSV file, and its separator. `score` counts the known columns among some lines."""
    text, skipped = tidy(decode(data)), 0
    if declared := re.match(r'"?sep=(.)"?[;,]*\n', text):
        separator, text, skipped = declared[1], text[declared.end() :], 1
    else:
        separator = _delimiter(text, score)
    _refuse_large(text.count("\n"), 1)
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
    _refuse_large(len(lines), max((len(cells) for _, cells in lines), default=0))
    return lines, separator


def _vet_archive(data: bytes) -> None:
    """A few kilobytes can unpack into gigabytes, or name a cell so far out that the grid would not fit."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise Unreadable(f"в распакованном виде книга больше {limits.UNPACKED_BYTES // 1_000_000} МБ")
        for name in archive.namelist():
            if "worksheets/" in name and name.endswith(".xml"):
                cells = re.findall(rb"""c\s[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>/]*>""", archive.read(name))
                last = max(
                    {letters.upper() for letters, _ in cells}, key=lambda own: (len(own), own), default=b"A"
                )
                columns = sum((letter - 64) * 26**power for power, letter in enumerate(last[::-1]))
                _refuse_large(max((int(row) for _, row in cells), default=0), columns)


def _cell_text(value: Any) -> str:
    if isinstance(value, bool):
        return "да" if value else "нет"
    if isinstance(value, float | int):
        # Excel keeps 15 digits. A fourth decimal keeps 1.234 from looking like thousands.
        text = f"{value:.15g}"
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text
    if isinstance(value, datetime.date):
        return f"{value:%d.%m.%Y}"
    return tidy(str(value)).strip()


def read_workbook(data: bytes, sheet: str | None) -> Sheets:
    """The named sheet, or all the visible ones that are not empty."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        if data.startswith(b"PK"):
            _vet_archive(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [own.name for own in book.sheets_metadata if own.visible == SheetVisibleEnum.Visible]
        if sheet is not None:
            found = match(sheet, book.sheet_names)
            if found is None:
                raise Unreadable(
                    f"в книге нет листа «{shorten(sheet)}»" + suggestion(sheet, book.sheet_names)
                )
            names = [found]
        sheets = {}
        for name in names:
            grid = book.get_sheet_by_name(name)
            if grid.end is not None:
                _refuse_large(grid.end[0] + 1, grid.end[1] + 1)
                rows = grid.to_python(skip_empty_area=False)
                sheets[name] = [
                    (number, [_cell_text(cell) for cell in row]) for number, row in enumerate(rows, 1)
                ]
    except (Unreadable, KeyboardInterrupt):
        raise
    except BaseException:  # the reader is written in Rust, and its panics are no `Exception`
        raise Unreadable(
            "книга повреждена, защищена паролем или не является файлом XLSX, XLS или ODS"
        ) from None
    return sheets
