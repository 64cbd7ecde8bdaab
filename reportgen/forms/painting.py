"""Gives the sheets of a project their look, and writes them as XLSX."""

import datetime
import io
import math
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range_abs

from reportgen.core.errors import Refusal
from reportgen.forms.sheets import LISTS_SHEET, FormRow, FormSheet, TableColumn, TableSheet
from reportgen.project.book import marks
from reportgen.project.raw import shorten

_DARK, _PALE, _GREY, _RULE = "#1F3A5F", "#DCE6F1", "#6B7280", "#C5CCD6"
_REQUIRED, _OPTIONAL, _UNUSED = "#FFF2CC", "#FFFFFF", "#F3F4F6"
_WIDTHS = dict(zip(marks.HEADINGS, (46, 13, 26, 10, 24, 52, 24, 44), strict=True))
_PROJECT_WIDTHS = {
    marks.LABEL: 48,
    marks.SYMBOL: 14,
    marks.VALUE: 62,
    marks.UNIT: 9,
    marks.HINT: 46,
    marks.KEY: 40,
}
_FOR_EXPRESSIONS = 44
_LINE, _TALLEST = 13.5, 400  # points
_LONGEST_TEXT, _LONGEST_LIST = 32_767, 255  # that Excel holds in a cell, and in a drop-down list
_SPARE_ROWS, _ROWS_WITH_LISTS = 12, 1000
_FORM_NOTE = (
    "Жёлтые ячейки заполнить обязательно, белые — при необходимости. В ячейках можно писать формулы; "
    "свои строки и листы не мешают. Столбец «Поле» не меняйте."
)
_TABLE_NOTE = "По строке на элемент. Жёлтые столбцы обязательны. Единицу в заголовке можно заменить."


def workbook_bytes(sheets: list[FormSheet | TableSheet]) -> bytes:
    """The content of `project.xlsx`."""
    output = io.BytesIO()
    book = xlsxwriter.Workbook(output, {"in_memory": True, "default_format_properties": {"font_size": 10}})
    book.set_properties({"created": datetime.datetime(2000, 1, 1)})
    painter = _Painter(book)
    for sheet in sheets:
        if isinstance(sheet, FormSheet):
            painter.form(sheet)
        else:
            painter.table(sheet)
    painter.add_lists()
    book.close()
    return output.getvalue()


def _lines(text: str | float, width: float) -> int:
    """Neither Excel nor LibreOffice can be relied on to fit the rows of a file that they did not write."""
    return sum(max(1, math.ceil(len(line) / (width * 0.98))) for line in str(text).split("\n"))


def _height(lines: int) -> float:
    return min(_LINE * lines + 4, _TALLEST)


class _Painter:
    def __init__(self, book: Any) -> None:
        self.book = book
        self.formats: dict[str, Any] = {}
        self.long_lists: list[tuple[str, ...]] = []

    def look(self, **properties: Any) -> Any:
        name = repr(sorted(properties.items()))
        if name not in self.formats:
            self.formats[name] = self.book.add_format({"valign": "vcenter", **properties})
        return self.formats[name]

    def write(self, page: Any, line: int, column: int, value: str | float, **look: Any) -> None:
        """A text stays a text, whatever it starts with."""
        if isinstance(value, float):
            page.write_number(line, column, value, self.look(**look))
        elif len(value) > _LONGEST_TEXT:
            raise Refusal(f"текст «{shorten(value)}» не помещается в ячейку; вынесите его в файл .md")
        elif value:
            is_like_formula = value.startswith(("=", "+", "-", "@"))
            page.write_string(line, column, value, self.look(quote_prefix=is_like_formula, **look))
        else:
            page.write_blank(line, column, None, self.look(**look))

    def page(self, name: str, title: str, note: str, colour: str) -> Any:
        page = self.book.add_worksheet(name)
        page.set_tab_color(colour)
        page.hide_gridlines(2)
        page.set_landscape()
        page.set_paper(9)
        page.set_margins(0.4, 0.4, 0.5, 0.5)
        page.fit_to_pages(1, 0)
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        page.set_row(0, 26)
        self.write(page, 0, 0, title, bold=True, font_size=14, font_color=_DARK)
        self.write(page, 1, 0, note, font_size=9, font_color=_GREY)
        return page

    def drop_down(
        self, page: Any, area: tuple[int, int, int, int], words: tuple[str, ...], warns: bool
    ) -> None:
        """Other spellings and units are accepted too, so the list never forbids."""
        source: list[str] | str = list(words)
        if len(",".join(words)) > _LONGEST_LIST or any("," in word or '"' in word for word in words):
            if words not in self.long_lists:
                self.long_lists.append(words)
            column = self.long_lists.index(words)
            source = f"={quote_sheetname(LISTS_SHEET)}!{xl_range_abs(0, column, len(words) - 1, column)}"
        rule = {"validate": "list", "source": source, "show_error": warns, "error_type": "warning"}
        page.data_validation(*area, rule | {"error_message": "Такого значения нет в списке."})

    def add_lists(self) -> None:
        if self.long_lists:
            page = self.book.add_worksheet(LISTS_SHEET)
            page.hide()
            for column, words in enumerate(self.long_lists):
                for line, word in enumerate(words):
                    page.write_string(line, column, word)

    def form(self, sheet: FormSheet) -> None:
        page = self.page(sheet.name, sheet.title, _FORM_NOTE, _GREY if sheet.is_project else _DARK)
        widths = _PROJECT_WIDTHS if sheet.is_project else _WIDTHS
        if any(row.style == "captions" and row.value == "Выражение" for row in sheet.rows):
            widths = widths | {marks.VALUE: max(widths[marks.VALUE], _FOR_EXPRESSIONS)}
        page.outline_settings(True, False)
        page.freeze_panes(3, 0)
        page.repeat_rows(2)
        page.set_row(2, _height(1) + 4)
        for column, (heading, width) in enumerate(widths.items()):
            page.set_column(column, column, width)
            self.write(page, 2, column, heading, bold=True, font_color="white", bg_color=_DARK)
        for index, row in enumerate(sheet.rows):
            self._row(page, 3 + index, row, widths)
            is_last = index + 1 == len(sheet.rows)
            opens_fold = not row.is_folded and not is_last and sheet.rows[index + 1].is_folded
            outline = {"level": int(row.is_folded), "hidden": row.is_folded, "collapsed": opens_fold}
            page.set_row(3 + index, _row_height(row, widths), None, outline)

    def _row(self, page: Any, line: int, row: FormRow, widths: dict[str, int]) -> None:
        columns = {heading: column for column, heading in enumerate(widths)}
        texts = _texts(row)
        for heading, column in columns.items():
            self.write(page, line, column, texts[heading], **_cell_look(row, heading))
        value, unit = columns[marks.VALUE], columns[marks.UNIT]
        if row.style == "field" and "_" in row.symbol:
            letter, _, index = row.symbol.partition("_")
            parts = [self.look(italic=True), letter, self.look(font_script=2), index]
            page.write_rich_string(line, 1, *parts, self.look(**_cell_look(row, marks.SYMBOL)))
        if row.sheet:
            look = self.look(**_cell_look(row, marks.VALUE), font_color="#0B57D0", underline=1)
            page.write_url(line, value, f"internal:'{row.sheet}'!A1", look, row.value)
        if row.options:
            self.drop_down(page, (line, value, line, value), row.options, warns=True)
        if row.units:
            self.drop_down(page, (line, unit, line, unit), row.units, warns=False)

    def table(self, sheet: TableSheet) -> None:
        has_legend = any(column.title for column in sheet.columns)
        note = _TABLE_NOTE if has_legend else "По строке на элемент; единица — в заголовке, через запятую."
        page = self.page(sheet.name, sheet.title, note, "#7FA6D1" if sheet.has_rows else _RULE)
        header = 3 if has_legend else 2
        count = max(len(column.values) for column in sheet.columns)
        page.freeze_panes(header + 1, 1)
        page.repeat_rows(header)
        widths = [_column_width(column) for column in sheet.columns]
        for index, (column, width) in enumerate(zip(sheet.columns, widths, strict=True)):
            page.set_column(index, index, width, self.look(num_format="@") if column.is_text else None)
            self._column(page, index, column, header, count + _SPARE_ROWS)
        pairs = list(zip(sheet.columns, widths, strict=True))
        page.set_row(header, _height(max(_lines(column.heading, width - 2) for column, width in pairs)))
        if has_legend:
            legends = [
                _lines(marks.legend(column.title, column.status), width - 1) for column, width in pairs
            ]
            page.set_row(header - 1, _height(max(legends)))

    def _column(self, page: Any, index: int, column: TableColumn, header: int, count: int) -> None:
        boxed = {"border": 1, "border_color": _RULE, "text_wrap": True, "align": "center"}
        if column.title:
            legend = marks.legend(column.title, column.status)
            self.write(page, header - 1, index, legend, **boxed, font_size=9, bg_color=_PALE, valign="top")
        self.write(
            page, header, index, column.heading, **boxed, bold=True, font_color="white", bg_color=_DARK
        )
        look = boxed | {"bg_color": _REQUIRED if column.required else _OPTIONAL}
        if column.is_text:
            look |= {"num_format": "@", "align": "left"}
        for row in range(count):
            value = column.values[row] if row < len(column.values) else ""
            self.write(page, header + 1 + row, index, value, **look)
        if column.options:
            area = (header + 1, index, header + max(count, _ROWS_WITH_LISTS), index)
            self.drop_down(page, area, column.options, warns=True)


def _texts(row: FormRow) -> dict[str, str | float]:
    label = f"{row.label}\u00a0*" if row.required else row.label
    cells = (label, row.symbol, row.value, row.unit, row.source, row.hint, row.justification, row.key)
    return dict(zip(marks.HEADINGS, cells, strict=True))


def _row_height(row: FormRow, widths: dict[str, int]) -> float:
    texts = _texts(row)
    room = {heading: float(width) for heading, width in widths.items() if heading != marks.KEY}
    room[marks.LABEL] -= 1.5 * row.depth
    if row.style == "section":
        del room[marks.LABEL]
    return _height(max(_lines(texts[heading], width) for heading, width in room.items()))


def _is_typed_in(row: FormRow, heading: str) -> bool:
    if heading in (marks.SOURCE, marks.JUSTIFICATION):
        return True
    if row.style == "entry" and (heading == marks.SYMBOL or heading in row.captions):
        return True
    if heading == marks.UNIT:
        return bool(row.units)
    return heading == marks.VALUE and row.style == "field"


def _cell_look(row: FormRow, heading: str) -> dict[str, Any]:
    look: dict[str, Any] = {"text_wrap": True, "bottom": 1, "border_color": _RULE, "bg_color": _UNUSED}
    if heading == marks.LABEL:
        look["indent"] = row.depth
    if heading in (marks.HINT, marks.KEY):
        look |= {"font_size": 9, "font_color": _GREY, "text_wrap": heading == marks.HINT}
    if row.style == "section":
        look["bg_color"] = _PALE if row.depth else "#BFD1E8"
        if heading == marks.LABEL:  # it runs on over the empty cells beside it
            look |= {"bold": True, "text_wrap": False, "font_color": _DARK}
    elif row.style == "captions":
        look |= {"font_size": 9, "italic": True, "font_color": _GREY}
    elif _is_typed_in(row, heading):
        is_required = row.required and heading == marks.VALUE
        look |= {"border": 1, "bg_color": _REQUIRED if is_required else _OPTIONAL, "align": "left"}
        if (row.is_text and heading == marks.VALUE) or heading == marks.SYMBOL:
            look["num_format"] = "@"
    if heading == marks.SYMBOL:
        look |= {"align": "center", "italic": row.style == "field"}
    return look


def _column_width(column: TableColumn) -> int:
    longest = max((len(value) for value in column.values[:200] if isinstance(value, str)), default=0)
    words = f"{column.heading} {column.title}".split()
    legend = (len(column.title) + len(column.status)) // 6
    return min(max(longest + 2, max(map(len, words)) + 3, legend, 20 if column.is_text else 13), 50)
