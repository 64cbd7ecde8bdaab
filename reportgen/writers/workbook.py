"""Tables too long for the note, as XLSX."""

import io
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from reportgen.scratch import scratch_folder
from reportgen.writers.common import FIXED_DATE, without_clock

Tables = Mapping[str, tuple[Sequence[str], Iterable[Sequence[Any]]]]

_ROWS_ON_SHEET = 1_000_000
_NOT_IN_SHEET_NAMES = str.maketrans(dict.fromkeys("[]:*?/\\'", " "))


def write_workbook(tables: Tables) -> bytes:
    """A sheet for each table, which is given by its title as a header and rows."""
    output = io.BytesIO()
    # A name such as «=A1» or «http://…» stays text.
    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with scratch_folder() as folder:
        book = xlsxwriter.Workbook(output, options | {"tmpdir": str(folder)})
        try:
            _fill(book, tables)
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError that it wraps
        finally:
            for sheet in book.worksheets():  # after a failure their temporary files are still open
                with suppress(OSError):
                    sheet.row_data_fh.close()
    return without_clock(output.getvalue())


def _fill(book: Any, tables: Tables) -> None:
    book.set_properties({"created": FIXED_DATE.replace(tzinfo=None)})
    bold = book.add_format({"bold": True, "text_wrap": True})
    for title, (header, rows) in tables.items():
        name = title.translate(_NOT_IN_SHEET_NAMES)[-26:]
        for index, row in enumerate(rows):
            if index % _ROWS_ON_SHEET == 0:
                sheet = book.add_worksheet(f"{len(book.worksheets()) + 1} {name}".strip())
                sheet.add_write_handler(str, lambda worksheet, *cell: worksheet.write_string(*cell))
                sheet.set_column(0, len(header) - 1, 16)
                sheet.freeze_panes(1, 0)
                sheet.write_row(0, 0, header, bold)
            sheet.write_row(index % _ROWS_ON_SHEET + 1, 0, row)
