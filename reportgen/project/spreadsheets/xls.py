"""Reads XLS, the binary format of Excel 97–2003, with xlrd."""

import datetime
import io
from typing import Any

from reportgen.project.spreadsheets.flaws import UNCALCULATED, error_text
from reportgen.project.spreadsheets.sheet import Area, Sheet, cell_text, is_percent_format

# Excel and LibreOffice write this stream; libraries that cannot calculate do not.
_SUMMARY = "SummaryInformation".encode("utf-16-le")


class XlsBook:
    def __init__(self, data: bytes) -> None:
        import xlrd  # type: ignore[import-untyped]

        self._xlrd = xlrd
        self._book = xlrd.open_workbook(
            file_contents=data,
            formatting_info=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,  # harmless overlaps of sectors, common in exports
            logfile=io.StringIO(),
        )
        self.visible = {sheet.name: sheet.visibility == 0 for sheet in self._book.sheets()}
        self._percent_styles = {
            style.xf_index
            for style in self._book.xf_list
            if is_percent_format(self._book.format_map[style.format_key].format_str or "")
        }
        # The format stores a formula that was never calculated just as it does one that gave "".
        self._empty_result = "" if _SUMMARY in data else UNCALCULATED

    def read(self, name: str) -> Sheet:
        grid, sheet = self._book.sheet_by_name(name), Sheet(name)
        for line, cells in enumerate(grid.get_rows(), 1):
            texts = [self._text(cell) for cell in cells]
            while texts and not texts[-1]:  # cells that only have a style
                texts.pop()
            sheet.lines.append((line, texts))
            sheet.percent.update(
                (line, column)
                for column, cell in enumerate(cells)
                if cell.xf_index in self._percent_styles and cell.ctype == self._xlrd.XL_CELL_NUMBER
            )
        while sheet.lines and not sheet.lines[-1][1]:
            sheet.lines.pop()
        sheet.pad()
        sheet.merged = [Area(top + 1, left, end, beyond - 1) for top, end, left, beyond in grid.merged_cells]
        sheet.hidden_lines = [
            range(row + 1, row + 2) for row, look in grid.rowinfo_map.items() if look.hidden
        ]
        sheet.hidden_columns = [
            range(column, column + 1) for column, look in grid.colinfo_map.items() if look.hidden
        ]
        return sheet

    def _text(self, cell: Any) -> str:
        xlrd = self._xlrd
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_text(xlrd.error_text_from_code.get(cell.value, ""))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return cell_text(bool(cell.value))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return cell_text(self._moment(cell.value))
        if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
            return self._empty_result
        return cell_text(cell.value)

    def _moment(self, days: float) -> object:
        if 0 <= days < 1:
            return datetime.timedelta(days)
        try:
            return self._xlrd.xldate_as_datetime(days, self._book.datemode)
        except OverflowError:
            return days
