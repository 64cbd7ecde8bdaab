"""Turns a project into its other form, and makes a blank workbook."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from reportgen.calculation.calculated import Calculated
from reportgen.calculation.outline import content_of
from reportgen.core.log import Log
from reportgen.forms.layout import lay_out
from reportgen.forms.painting import workbook_bytes
from reportgen.forms.sheets import SheetNames
from reportgen.project.annotating import annotated_value, annotation_key
from reportgen.project.book.marks import WORKBOOK_FILE
from reportgen.project.folder import Folder
from reportgen.project.project_file import INPUT_FORMAT, PROJECT_FILE, CommonFields, ProjectFile
from reportgen.project.raw import Mapping, Raw, Scalar, Sequence
from reportgen.project.read_table import ReadTable
from reportgen.project.table_file import TableFile
from reportgen.project.yaml_writer import yaml_text
from reportgen.review.revisions import REVISIONS

_MOST_ROWS = 5000  # a longer table is some program's export, and stays a file
_REVISION_BYTES = 1_000_000_000
_STORED_NUMBER = re.compile(r"-?[0-9]+\.[0-9]+(e[-+][0-9]+)?( \D.*)?")


def other_form(calculated: Calculated) -> dict[str, bytes]:
    """The files of the same project as a workbook or, if it is one, as YAML with CSV tables."""
    folder = calculated.folder
    assert folder is not None
    files = _as_yaml(folder) if folder.sheets else _as_workbook(folder, calculated.log)
    return files | _revisions(folder.root)


def blank_workbook(kinds: list[str]) -> bytes:
    """A project with an empty calculation of each kind."""
    calculations, names = Mapping(0), SheetNames()
    for kind in kinds:
        name = names.take(kind.rpartition("/")[2])
        calculations.items.append((Scalar(name, 0), _mapping({CommonFields.kind.key: Scalar(kind, 0)})))
    fields: dict[str, Raw] = {ProjectFile.format.key: Scalar(INPUT_FORMAT, 0)}
    return workbook_bytes(lay_out(_mapping(fields | {ProjectFile.calculations.key: calculations}), {}))


def _mapping(fields: dict[str, Raw]) -> Mapping:
    return Mapping(0, [(Scalar(key, 0), value) for key, value in fields.items()])


def _revisions(root: Path) -> dict[str, bytes]:
    folder = Folder(root)
    for path in sorted((root / REVISIONS).glob("[0-9]*/**/*")):
        if path.is_file():
            folder.read(path.relative_to(root).as_posix(), _REVISION_BYTES)
    return folder.files


def _file_of(table: ReadTable, folder: Folder) -> str:
    """The path of a table's file within the folder; empty for rows written in place."""
    named = table.node
    if isinstance(named, Mapping):
        named = next(value for key, value in named.items if TableFile.field_for(key.text) is TableFile.file)
        named = (annotated_value(named) or [named])[0]
    return folder.locate(named.text).relative_to(folder.root).as_posix() if isinstance(named, Scalar) else ""


def _fits_a_sheet(table: ReadTable, file: str, log: Log) -> bool:
    """A file that needs explaining, or that drew a doubt, is kept as it is."""
    node = table.node
    if isinstance(node, Sequence):
        return True
    options = [key.text for key, _ in node.items] if isinstance(node, Mapping) else []
    plain = (TableFile.file, TableFile.sheet)
    is_plain = all(TableFile.field_for(key) in plain or annotation_key(key) for key in options)
    is_doubted = any(
        warning.get("file", "").casefold().startswith(file.casefold()) for warning in log.warnings()
    )
    return is_plain and not is_doubted and len(table.lines) <= _MOST_ROWS


def _nodes(raw: Raw) -> Iterator[Raw]:
    yield raw
    for _, value in raw.items if isinstance(raw, Mapping) else ():
        yield from _nodes(value)


def _as_workbook(folder: Folder, log: Log) -> dict[str, bytes]:
    sheets: dict[int, ReadTable] = {}
    kept, taken_in = set[str](), {PROJECT_FILE}
    named_by_fields = set(map(id, _nodes(folder.trees[PROJECT_FILE])))  # and not by another file
    for table in folder.tables:
        file = _file_of(table, folder)
        if id(table.node) in named_by_fields and _fits_a_sheet(table, file, log):
            earlier = sheets.get(id(table.node), table)  # fields may share a table by a YAML anchor
            sheets[id(table.node)] = table._replace(
                columns=earlier.columns | table.columns, units=earlier.units | table.units
            )
            taken_in.add(file)
        else:
            kept.add(file)
    files = {name: content for name, content in folder.files.items() if name not in taken_in - kept}
    return files | {WORKBOOK_FILE: workbook_bytes(lay_out(folder.trees[PROJECT_FILE], sheets))}


def _as_yaml(folder: Folder) -> dict[str, bytes]:
    files = {name: content for name, content in folder.files.items() if name != WORKBOOK_FILE}
    tables = {id(table.node): table for table in folder.tables if _file_of(table, folder) == WORKBOOK_FILE}
    names = SheetNames()

    def rewritten(raw: Raw, key: str) -> Raw:
        if id(raw) in tables:
            sheet = content_of(raw, (TableFile,), TableFile.sheet)
            title = sheet.text if isinstance(sheet, Scalar) else key
            name = f"{names.take(re.sub('[<>|]', ' ', title))}.csv"
            while name.casefold() in map(str.casefold, files):
                name = f"_{name}"
            files[name] = _csv(tables[id(raw)])
            return _named_file(raw, name)
        if isinstance(raw, Mapping):
            return Mapping(raw.line, [(inner, rewritten(value, inner.text)) for inner, value in raw.items])
        return raw

    text = yaml_text(rewritten(folder.trees[PROJECT_FILE], ""))
    return files | {PROJECT_FILE: text.encode()}


def _named_file(raw: Raw, name: str) -> Raw:
    """Of the long form, only the annotations and the rule for totals still apply."""
    assert isinstance(raw, Mapping)
    rest = [item for item in raw.items if TableFile.field_for(item[0].text) in (None, TableFile.totals)]
    file = Scalar(name, raw.line)
    return Mapping(raw.line, [(Scalar(TableFile.file.key, raw.line), file), *rest]) if rest else file


def _csv(table: ReadTable) -> bytes:
    """With a decimal comma where a column surely holds numbers, or Russian Excel would make dates of them."""
    filled = {key: texts for key, texts in table.columns.items() if any(texts)}
    with_point = [key for key, texts in filled.items() if any(map(_STORED_NUMBER.fullmatch, texts))]
    if all(table.units.get(key) for key in with_point):
        for key in with_point:
            filled[key] = [
                text.replace(".", ",", 1) if _STORED_NUMBER.fullmatch(text) else text for text in filled[key]
            ]
    output = io.StringIO()
    writer = csv.writer(output, delimiter=";", lineterminator="\n")
    writer.writerow(f"{key}, {table.units[key]}" if table.units.get(key) else key for key in filled)
    writer.writerows(zip(*filled.values(), strict=True))
    return output.getvalue().encode("utf-8-sig")
