"""Tables too long for the note, as XLSX."""

import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import xlsxwriter

from reportgen.writers.common import FIXED_DATE, without_clock

_ROWS_ON_SHEET = 1_000_000


def write_workbook(tables: Mapping[str, tuple[Sequence[str], Iterable[Sequence[Any]]]]) -> bytes:
    output = io.BytesIO()
    # A name such as «=A1» or «http://…» stays text.
    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with xlsxwriter.Workbook(output, options) as book:
        book.set_properties({"created": FIXED_DATE.replace(tzinfo=None)})
        bold = book.add_format({"bold": True, "text_wrap": True})
        for title, (header, rows) in tables.items():
            name = "".join(" " if character in "[]:*?/\\'" else character for character in title)[-26:]
            for index, row in enumerate(rows):
                if index % _ROWS_ON_SHEET == 0:
                    sheet = book.add_worksheet(f"{len(book.worksheets()) + 1} {name}".strip())
                    sheet.add_write_handler(str, lambda own, *cell: own.write_string(*cell))
                    sheet.set_column(0, len(header) - 1, 16)
                    sheet.freeze_panes(1, 0)
                    sheet.write_row(0, 0, header, bold)
                sheet.write_row(index % _ROWS_ON_SHEET + 1, 0, row)
    return without_clock(output.getvalue())
