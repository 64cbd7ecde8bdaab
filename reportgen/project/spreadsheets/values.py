"""The stored values of a workbook, from python-calamine. It is quick, but gives an error cell as empty."""

import io

from reportgen.project.spreadsheets.sheet import Sheet, cell_text, refuse_large


class Values:
    """A workbook opened by the library."""

    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        self.visible = {
            sheet.name: sheet.visible == SheetVisibleEnum.Visible
            for sheet in self._book.sheets_metadata
            if sheet.typ != SheetTypeEnum.ChartSheet
        }

    def fill(self, sheet: Sheet) -> None:
        """Give the sheet its lines."""
        grid = self._book.get_sheet_by_name(sheet.name)
        if grid.end is not None:
            refuse_large(grid.end[0] + 1, grid.end[1] + 1)
            rows = grid.to_python(skip_empty_area=False)
            sheet.lines = [(number, list(map(cell_text, row))) for number, row in enumerate(rows, 1)]


class ValuesOnlyBook(Values):
    """A workbook in which nothing but the values can be seen: XLSB, or an XLS with damaged styles."""

    def read(self, name: str) -> Sheet:
        doubt = (
            "в книге такого формата ячейки с ошибками и объединённые ячейки читаются как пустые, "
            "а проценты — как доли; сохраните её как XLSX"
        )
        sheet = Sheet(name, doubts=[doubt])
        self.fill(sheet)
        return sheet
