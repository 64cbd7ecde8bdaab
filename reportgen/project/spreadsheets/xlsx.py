"""Reads XLSX: the values come from a library, and all that it leaves out from the book's own XML."""

import posixpath
import zipfile

from reportgen.project.spreadsheets.flaws import UNCALCULATED, error_text
from reportgen.project.spreadsheets.markup import Attributes, new_parser, parse
from reportgen.project.spreadsheets.sheet import (
    Area,
    Position,
    Sheet,
    format_label,
    is_percent_format,
    position_of,
    refuse_large,
)
from reportgen.project.spreadsheets.values import Values

_TRUE, _FALSE = ("1", "true"), ("0", "false")
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_STALE = (
    "в книге отключён пересчёт формул, и сохранённые значения могли устареть; включите автоматические "
    "вычисления и сохраните книгу"
)


class XlsxBook:
    def __init__(self, data: bytes, archive: zipfile.ZipFile) -> None:
        self._archive, self._values = archive, Values(data)
        self.visible = self._values.visible
        main = next(part for kind, part in self._related("").values() if kind == "officeDocument")
        related = self._related(main)
        self._parts: dict[str, str] = {}
        self._calculation: Attributes = {}
        for tag, attributes in self._elements(main):
            if tag == "sheet":
                link = next(value for name, value in attributes.items() if name.endswith(":id"))
                self._parts[attributes["name"]] = related[link][1]
            elif tag == "calcPr":
                self._calculation = attributes
        styles = (part for kind, part in related.values() if kind == "styles")
        formats = {style: code for part in styles for style, code in self._formats(part).items()}
        self._percent_styles = {style for style, code in formats.items() if is_percent_format(code)}
        self._labels = {style: label for style, code in formats.items() if (label := format_label(code))}

    def read(self, name: str) -> Sheet:
        sheet = Sheet(name)
        scan = _Scan(sheet, self._percent_styles, self._labels)
        parse(scan.parser, self._archive, self._parts[name])
        refuse_large(scan.height, scan.width)  # the library would allocate the whole grid
        self._values.fill(sheet)
        flaws = {position: error_text(text) for position, text in scan.errors.items()}
        if flaws or scan.formulas:
            sheet.pad(scan.height, scan.width)
        # A program that cannot calculate stores 0 for each formula, and asks Excel to recalculate.
        placeholder = "0" if self._calculation.get("fullCalcOnLoad") in _TRUE else None
        for (line, column), stores_text in scan.formulas.items():
            text = sheet.lines[line - 1][1][column]
            if text == placeholder or not (text or stores_text):
                flaws.setdefault((line, column), UNCALCULATED)
        for (line, column), text in flaws.items():
            sheet.lines[line - 1][1][column] = text
        is_manual = self._calculation.get("calcMode") == "manual"
        if scan.formulas and is_manual and self._calculation.get("calcOnSave") in _FALSE:
            sheet.doubts.append(_STALE)
        return sheet

    def _elements(self, part: str) -> list[tuple[str, Attributes]]:
        """The elements of a small part, in order."""
        found: list[tuple[str, Attributes]] = []
        parser = new_parser()
        parser.StartElementHandler = lambda name, attributes: found.append((_local(name), attributes))
        parse(parser, self._archive, part)
        return found

    def _related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one links to, by the link's id."""
        folder, name = posixpath.split(part)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for tag, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _formats(self, part: str) -> dict[str, str]:
        """The number format of each cell style, by the style's number."""
        try:
            elements = self._elements(part)
        except KeyError:  # a bare export may link to styles that it does not have
            return {}
        codes, formats, section = dict(_BUILT_IN_FORMATS), [], ""
        for tag, attributes in elements:
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[attributes["numFmtId"]] = attributes.get("formatCode", "")
            elif (section, tag) == ("cellXfs", "xf"):
                formats.append(attributes.get("numFmtId", ""))
        return {str(style): codes.get(code, "") for style, code in enumerate(formats)}


class _Scan:
    """One pass over a sheet's XML. It notes merged, hidden and per-cent cells in the sheet."""

    def __init__(self, sheet: Sheet, percent_styles: set[str], labels: dict[str, str]) -> None:
        self.errors: dict[Position, str] = {}
        self.formulas: dict[Position, bool] = {}  # whether the result is stored as a text, which may be empty
        self.height = self.width = 0
        self.parser = new_parser()
        self.parser.StartElementHandler = self._start
        self._sheet, self._percent_styles, self._labels = sheet, percent_styles, labels
        self._line, self._column = 0, -1
        self._cell: Attributes = {}
        self._prefix = ""  # of the sheet's elements; extensions have an `f` and a `row` of their own

    def _start(self, name: str, attributes: Attributes) -> None:
        tag = name.removeprefix(self._prefix)
        if tag == "c":
            self._cell = attributes
            if "r" in attributes:
                self._line, self._column = position_of(attributes["r"])
            else:
                self._column += 1
        elif tag in ("v", "is", "f"):
            self._content(tag)
        elif tag == "row":
            self._line, self._column = int(attributes.get("r", self._line + 1)), -1
            if _is_hidden(attributes, "ht"):
                self._sheet.hidden_lines.append(range(self._line, self._line + 1))
        elif tag == "col" and _is_hidden(attributes, "width"):
            self._sheet.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self._sheet.merged.append(Area(*position_of(first), *position_of(last or first)))
        elif _local(name) == "worksheet":
            self._prefix = name.removesuffix("worksheet")

    def _content(self, tag: str) -> None:
        position, kind = (self._line, self._column), self._cell.get("t")
        if self._line > self.height:
            self.height = self._line
        if self._column >= self.width:
            self.width = self._column + 1
        if tag == "f":
            self.formulas[position], self._sheet.formulas[position] = False, ""
            self.parser.CharacterDataHandler = self._formula_text
            self.parser.EndElementHandler = self._end_text
        elif kind == "e":
            self.errors[position] = ""
            # Handlers for all text and all ends would slow the scan down severalfold.
            self.parser.CharacterDataHandler, self.parser.EndElementHandler = (
                self._error_text,
                self._end_text,
            )
        elif kind in ("str", "s", "inlineStr"):
            if position in self.formulas:
                self.formulas[position] = True
        elif self._cell.get("s", "0") in self._percent_styles:
            self._sheet.percent.add(position)
        elif self._labels and (label := self._labels.get(self._cell.get("s", "0"))):
            self._sheet.shown_units[position] = label

    def _formula_text(self, text: str) -> None:
        self._sheet.formulas[self._line, self._column] += text

    def _error_text(self, text: str) -> None:
        self.errors[self._line, self._column] += text.strip()

    def _end_text(self, name: str) -> None:
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _is_hidden(attributes: Attributes, size: str) -> bool:
    return attributes.get("hidden") in _TRUE or attributes.get(size) == "0"
