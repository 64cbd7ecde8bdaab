"""Reads ODS from its XML. python-calamine shows neither its errors nor its merged or hidden cells."""

import datetime
import zipfile
from dataclasses import dataclass, field

from reportgen.project import limits
from reportgen.project.spreadsheets.flaws import UNCALCULATED, error_text, is_flaw
from reportgen.project.spreadsheets.markup import Attributes, new_parser, parse
from reportgen.project.spreadsheets.sheet import Area, Sheet, cell_text, refuse_large

_CELLS = ("table:table-cell", "table:covered-table-cell")
_WHITE_SPACE = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_Block = tuple[range, range, str, bool]  # equal cells: their lines, columns and text, and if it is per cent


@dataclass
class _Table:
    sheet: Sheet  # with no lines yet
    is_visible: bool
    blocks: list[_Block] = field(default_factory=list)


class OdsBook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        scan = _Scan()
        parse(scan.parser, archive, "content.xml")
        self._tables = {table.sheet.name: table for table in scan.tables}
        self.visible = {name: table.is_visible for name, table in self._tables.items()}

    def read(self, name: str) -> Sheet:
        sheet, blocks = self._tables[name].sheet, self._tables[name].blocks
        height = max((lines[-1] for lines, _, _, _ in blocks), default=0)
        width = max((columns.stop for _, columns, _, _ in blocks), default=0)
        refuse_large(height, width)
        sheet.pad(height, width)
        for lines, columns, text, is_percent in blocks:
            for line in lines:
                sheet.lines[line - 1][1][columns.start : columns.stop] = [text] * len(columns)
                if is_percent:
                    sheet.percent.update((line, column) for column in columns)
        return sheet


class _Scan:
    """One pass over the book. Nothing is repeated here, so a short file cannot fill the memory."""

    def __init__(self) -> None:
        self.tables: list[_Table] = []
        self.parser = new_parser()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self._style, self._hidden_styles = "", set[str]()
        self._lines = self._columns = range(0)
        self._cell: Attributes = {}
        self._paragraphs: list[list[str]] = []
        self._ignored_depth = 0  # inside a comment or a drawing

    def _start(self, tag: str, attributes: Attributes) -> None:
        if self._ignored_depth:
            self._ignored_depth += 1
        elif tag == "text:p":
            self._paragraphs.append([])
            self.parser.CharacterDataHandler = self._paragraphs[-1].append
        elif tag in _CELLS:
            self._columns = _following(self._columns, attributes.get("table:number-columns-repeated"))
            self._cell, self._paragraphs = attributes, []
        elif tag in _WHITE_SPACE and self._paragraphs:
            count = min(int(attributes.get("text:c", 1)), limits.TEXT_LENGTH)
            self._paragraphs[-1].append(_WHITE_SPACE[tag] * count)
        elif tag.startswith(("office:annotation", "draw:", "table:dde-links")):
            self._ignored_depth = 1
        elif tag == "table:table-row":
            self._lines = _following(self._lines, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
            if _is_hidden(attributes):
                self.tables[-1].sheet.hidden_lines.append(self._lines)
        elif tag == "table:table-column":
            self._columns = _following(self._columns, attributes.get("table:number-columns-repeated"))
            if _is_hidden(attributes):
                self.tables[-1].sheet.hidden_columns.append(self._columns)
        elif tag == "table:table":
            is_visible = attributes.get("table:style-name") not in self._hidden_styles
            self.tables.append(_Table(Sheet(attributes.get("table:name", "")), is_visible))
            self._lines, self._columns = range(1, 1), range(0)
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def _end(self, tag: str) -> None:
        if self._ignored_depth:
            self._ignored_depth -= 1
        elif tag == "text:p":
            self.parser.CharacterDataHandler = None
        elif tag in _CELLS:
            self._keep(self._cell)

    def _keep(self, cell: Attributes) -> None:
        table = self.tables[-1]
        if text := _text(cell, self._paragraphs):
            is_percent = cell.get("office:value-type") == "percentage"
            table.blocks.append((self._lines, self._columns, text, is_percent))
        if "table:number-rows-spanned" in cell or "table:number-columns-spanned" in cell:
            top, left = self._lines.start, self._columns.start
            bottom = top + int(cell.get("table:number-rows-spanned", 1)) - 1
            right = left + int(cell.get("table:number-columns-spanned", 1)) - 1
            table.sheet.merged.append(Area(top, left, bottom, right))


def _following(previous: range, repeated: str | None) -> range:
    return range(previous.stop, previous.stop + (max(1, int(repeated)) if repeated else 1))


def _is_hidden(attributes: Attributes) -> bool:
    return attributes.get("table:visibility") in ("collapse", "filter")


def _text(cell: Attributes, paragraphs: list[list[str]]) -> str:
    kind, shown = cell.get("office:value-type"), "\n".join(map("".join, paragraphs))
    if "table:formula" in cell:
        # OpenOffice stores an error as the number 0, and shows it only in the text.
        if cell.get("calcext:value-type") == "error" or (is_flaw(shown) and not shown.startswith("###")):
            return error_text(shown)
        if kind is None and not paragraphs:
            return UNCALCULATED
    if kind in ("float", "percentage", "currency"):
        return cell_text(float(cell["office:value"])) if cell.get("office:value") else UNCALCULATED
    if kind == "boolean":
        return cell_text(cell.get("office:boolean-value", "").lower() == "true")
    if kind == "date":
        try:
            return cell_text(datetime.date.fromisoformat(cell["office:date-value"][:10]))
        except ValueError:
            return cell["office:date-value"]
    if kind == "time":
        return shown if ":" in shown else cell["office:time-value"]
    return cell_text(cell.get("office:string-value") or shown)
