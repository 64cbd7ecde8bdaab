"""A project written anew from what the calculation read: no comment, no unread sheet, row or column."""

import base64
import csv
import io
import re
from collections import defaultdict
from pathlib import PurePosixPath
from typing import Any

from reportgen.project.folder import Folder, decode
from reportgen.project.model import Field
from reportgen.project.pictures import read_picture
from reportgen.project.raw import EditedTable, Mapping, Raw, Scalar, Sequence, tidy
from reportgen.project.read_table import ReadTable
from reportgen.project.svg import is_svg, safe_svg
from reportgen.project.table_file import TableFile
from reportgen.project.totals import ABSENT

PICTURES = (".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".bmp", ".gif", ".tif", ".tiff")
SVG = ".svg"
TEXTS = (".md", ".txt")
TREES = (".yaml", ".yml")
_BAD_PART = re.compile(r"(?i)^\.|[. ]$|^$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|[\0-\x1f\\:*?\"<>|]")


def csv_content(readings: list[ReadTable]) -> bytes:
    """One table, which fields that share it by a YAML anchor may each have read in part."""
    lines = sorted({line for reading in readings for line in reading.lines})
    columns: dict[str, list[str]] = {}
    for reading in readings:
        for key, texts in reading.columns.items():
            heading = f"{key}, {reading.units[key]}" if reading.units.get(key) else key
            if len(readings) > 1:
                by_line = dict(zip(reading.lines, texts, strict=True))
                texts = [by_line.get(line, "") for line in lines]
            columns[heading] = texts
    output = io.StringIO()
    # Where the cells leave it open, the separator tells the decimal mark.
    writer = csv.writer(output, delimiter="," if readings[0].decimal == "." else ";", lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(zip(*columns.values(), strict=True))
    return output.getvalue().encode("utf-8-sig")


def _with_edits(table: EditedTable, rows: Sequence, reading: ReadTable) -> Sequence:
    """Rows written in place, with the cells that were replaced for this run."""
    edited = {reading.recognise(edit.column) for edit in table.edits}
    items: list[Raw] = []
    for index, row in enumerate(rows.items):
        assert isinstance(row, Mapping)
        cells = list(row.items)
        for key, texts in reading.columns.items():
            if key in edited and any(edit.text == texts[index] for edit in table.edits):
                cells = [cell for cell in cells if reading.recognise(cell[0].text) != key]
                cells.append((Scalar(key, row.line), Scalar(texts[index], row.line)))
        items.append(Mapping(row.line, cells))
    return Sequence(rows.line, items)


def _field(table: Raw, field: Field[Any]) -> str:
    """What the long form of a table says in a field; the short form is the name of a file."""
    if isinstance(table, EditedTable):
        return _field(table.table, field)
    if isinstance(table, Scalar):
        return table.text.strip() if field is TableFile.file else ""
    items = table.items if isinstance(table, Mapping) else []
    found = [value for key, value in items if TableFile.field_for(key.text) is field]
    return found[0].text.strip() if found and isinstance(found[0], Scalar) else ""


def _file_of(table: Raw) -> PurePosixPath:
    return PurePosixPath(_field(table, TableFile.file).replace("\\", "/"))


class _Rewriter:
    def __init__(self, folder: Folder) -> None:
        self.files: dict[str, bytes] = {}
        self.beside = PurePosixPath()  # the folder of the tree that is being rewritten
        self._taken: dict[str, tuple[str, bytes]] = {}  # by the name as Windows compares it
        self._readings: dict[int, list[ReadTable]] = defaultdict(list)
        for reading in (*folder.tables, *folder.tables_of_methods):
            self._readings[id(reading.node)].append(reading)

    def tree(self, raw: Raw) -> Raw:
        """The same tree with a CSV file of ours in place of each table file."""
        if readings := self._readings.get(id(raw)):
            return self._table(raw, readings)
        if isinstance(raw, Mapping):
            return Mapping(raw.line, [(key, self.tree(value)) for key, value in raw.items])
        if isinstance(raw, Sequence):
            return Sequence(raw.line, [self.tree(item) for item in raw.items])
        return raw

    def _table(self, raw: Raw, readings: list[ReadTable]) -> Raw:
        if isinstance(raw, EditedTable):
            if isinstance(raw.table, Sequence):
                return _with_edits(raw, raw.table, readings[0])
            raw = raw.table
        if isinstance(raw, Sequence):
            return raw
        name = self._add(_field(raw, TableFile.sheet) or _file_of(raw).stem, csv_content(readings))
        # Rows of totals are already gone, and whatever still looks like one was read as data.
        fields = {TableFile.file.key: name, TableFile.totals.key: ABSENT}
        items: list[tuple[Scalar, Raw]] = [
            (Scalar(key, raw.line), Scalar(text, raw.line)) for key, text in fields.items()
        ]
        if isinstance(raw, Mapping):
            items += [item for item in raw.items if TableFile.field_for(item[0].text) is None]
        return Mapping(raw.line, items)

    def _add(self, title: str, content: bytes) -> str:
        stem = re.sub(r"[^\w-]+", "_", title)[:60]
        name, number = f"{stem}.csv", 1
        while not is_portable(name) or self._taken.get(self._key(name), (name, content)) != (name, content):
            number += 1
            name = f"{stem}-{number}.csv"
        self._taken[self._key(name)] = name, content
        self.files[str(self.beside / name)] = content
        return name

    def _key(self, name: str) -> str:
        return str(self.beside / name).casefold()


def is_portable(path: str) -> bool:
    """Whether a path stays inside its folder, and names an ordinary visible file on any system."""
    return not any(map(_BAD_PART.search, path.split("/")))


def normal_files(folder: Folder) -> dict[str, bytes]:
    """The files of a folder that calculates to the same log, by their paths. Templates are left out."""
    from reportgen.project.yaml_reader import read_yaml
    from reportgen.project.yaml_writer import yaml_text

    rewriter, trees = _Rewriter(folder), dict(folder.trees)
    tables = {str(_file_of(reading.node)).casefold() for reading in folder.tables}
    files = {}
    for name, content in folder.files.items():
        suffix = PurePosixPath(name).suffix.lower()
        if is_svg(content) and suffix in (*PICTURES, SVG):
            files[name] = safe_svg(content)
        elif suffix in (*PICTURES, SVG):  # only the pixels: a photograph also says where it was taken
            files[name] = base64.b64decode(read_picture(folder, name)["data"])
        elif suffix in TEXTS and tidy(name).casefold() not in tables:
            files[name] = content
        elif suffix in TREES and name not in trees:
            trees[name] = read_yaml(decode(content), name, [])
    for name, tree in trees.items():
        rewriter.beside = PurePosixPath(name).parent
        files[name] = yaml_text(rewriter.tree(tree)).encode()
    return files | rewriter.files
