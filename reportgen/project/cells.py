"""A table as columns of text, from a file or from rows written in place."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from functools import partial

from reportgen.core.errors import Fault, InputError, Origin, Refusal, Unreadable
from reportgen.core.units import parse_unit
from reportgen.project.annotating import ANNOTATIONS, annotation_key
from reportgen.project.fields import Named, Several, Text
from reportgen.project.headers import BLANKS, Column, Header, Recognise, find_header, known_columns
from reportgen.project.model import Context, Model, optional, text_of
from reportgen.project.quantities import decimal_mark
from reportgen.project.raw import Mapping, Raw, Scalar, Sequence, one_line, printable, shorten
from reportgen.project.spelling import match, nearest, suggestion
from reportgen.project.spreadsheets import is_workbook, read_delimited, read_workbook

FAULTS_IN_COLUMN = 20


class TableFile(Model):
    file = Text("файл", "файл CSV, XLSX, XLS или ODS")
    sheet = optional(Text("лист", "лист книги"))
    columns = optional(Named(Text("столбцы", "заголовок столбца в файле для каждого поля")))
    units = optional(Named(Text("единицы", "единица для каждого столбца, у которого её нет в файле")))
    skipped = optional(Several(Text("пропустить", "заголовки столбцов, которые к расчёту не относятся")))


@dataclass
class UnreadColumn:
    """A column that no field claims."""

    name: str  # its heading without the unit
    unit: str
    texts: list[str]
    origin: Origin


@dataclass
class Cells:
    """A table as text, by column key."""

    file: str
    header_line: int
    lines: list[int]
    columns: dict[str, list[str]]
    units: dict[str, str]
    prefix: str = ""  # the field path of rows written in place
    decimal: str | None = None  # the decimal mark that the table is known to use
    unread: list[UnreadColumn] = field(default_factory=list)

    def origin(self, row: int | None, key: str) -> Origin:
        line = self.header_line if row is None else self.lines[row]
        return Origin(self.file, line, f"{self.prefix}.{key}".strip("."))


def read_cells(raw: Raw, origin: Origin, context: Context, keys: list[str], recognise: Recognise) -> Cells:
    """The table that a field holds or names. Its rows' annotations go to the context."""
    annotations = context.annotations

    def recognise_annotated(heading: str) -> str | None:
        return recognise(heading) or annotation_key(heading)

    known = recognise if annotations is None else recognise_annotated
    if isinstance(raw, Sequence):
        cells = _inline(raw, origin, context, keys, known)
    else:
        cells = _from_file(raw, origin, context, keys, known)
    if annotations is not None:
        annotations.table_file(cells.file, origin)
        for key in (ANNOTATIONS.keys() & cells.columns.keys()) - set(keys):
            for row, text in enumerate(cells.columns.pop(key)):
                if text not in BLANKS and (said := context.attempt(cells.origin(row, key), one_line, text)):
                    annotations.on_row(cells.origin(row, ""), key, said)
    return cells


def _from_file(raw: Raw, origin: Origin, context: Context, keys: list[str], recognise: Recognise) -> Cells:
    source = TableFile.read(
        raw if isinstance(raw, Mapping) else Mapping(raw.line, [(Scalar("файл", raw.line), raw)]),
        origin,
        replace(context, supplied=[]),  # these fields are for the reader, not for the calculation
    )
    for name in (*(source.columns or ()), *(source.units or ())):
        if recognise(name) is None:
            raise Unreadable(f"в этой таблице не бывает столбца «{name}»" + suggestion(name, keys))
    renamed = {heading: recognise(name) for name, heading in (source.columns or {}).items()}

    def recognise_renamed(heading: str) -> str | None:
        if spelling := match(heading, renamed):
            return renamed[spelling]
        return None if recognise(heading) in renamed.values() else recognise(heading)

    data, file, separator = context.folder.read(source.file), source.file, ""
    try:
        if is_workbook(data):
            sheets = read_workbook(data, source.sheet)
        else:
            lines, separator = read_delimited(data, file, partial(known_columns, recognise=recognise_renamed))
            sheets = {"": lines}
        headers = {
            name: header
            for name, lines in sheets.items()
            if (header := find_header(lines, recognise_renamed))
        }
    except Unreadable as error:
        raise Refusal(str(error), Origin(file)) from None
    if not headers:
        raise Refusal(f"не найдена строка заголовков; ожидаются столбцы: {', '.join(keys)}", Origin(file, 1))
    best = max(header.recognised for header in headers.values())
    fitting = [name for name, header in headers.items() if header.recognised == best]
    if len(fitting) > 1:
        raise Unreadable(
            f"в книге подходят несколько листов ({shorten(', '.join(fitting))}); укажите нужный в поле «лист»"
        )
    place = (
        f"{file}, лист «{printable(fitting[0])}»"
        if fitting[0] and (source.sheet or len(sheets) > 1)
        else file
    )
    header = headers[fitting[0]]
    skipped = _skipped_columns(header, source, place, context)
    cells = _by_columns(header, place, separator, keys, context, skipped)
    for name, heading in (source.columns or {}).items():
        if recognise(name) not in cells.columns:
            raise Unreadable(f"в файле «{file}» нет столбца «{heading}»")
    for name, unit in (source.units or {}).items():
        key = recognise(name) or ""
        if cells.units.get(key) and parse_unit(cells.units[key]) != parse_unit(unit):
            raise Unreadable(f"для столбца «{name}» указано «{unit}», а в самом файле — «{cells.units[key]}»")
        cells.units[key] = unit
    return cells


def _skipped_columns(header: Header, source: TableFile, file: str, context: Context) -> list[Column]:
    """The columns that `пропустить` names, by their headings with or without the unit."""
    skipped = []
    for name in source.skipped or ():
        named = [column for column in header.columns if match(name, {column.heading, column.name})]
        named = [column for column in named if name in (column.heading, column.name)] or named
        if not named:
            doubt = f"в файле «{source.file}» нет столбца «{shorten(name)}»"
            context.warnings.append(Fault(doubt, source.place("skipped")))
        for column in named:
            if column.key:
                place = Origin(file, header.line, shorten(column.heading))
                context.warnings.append(Fault("столбец исключён из расчёта полем «пропустить»", place))
        skipped += named
    return skipped


def _by_columns(
    header: Header, file: str, separator: str, keys: list[str], context: Context, skipped: list[Column]
) -> Cells:
    cells = Cells(file, header.line, [number for number, _ in header.body], {}, {})
    width, faults = header.columns[-1].index + 1, []
    for number, row in header.body:
        if len(row) > width and any(row[width:]):
            cause = (
                "; по-видимому, запятая служит и разделителем, и десятичным знаком"
                if separator == ","
                else ""
            )
            faults.append(Fault(f"в строке больше ячеек, чем заголовков{cause}", Origin(file, number)))
        elif len(row) < width:
            row += [""] * (width - len(row))
    absent = [key for key in keys if key not in {column.key for column in header.columns}]
    for column in header.columns:
        place = cells.origin(None, shorten(column.heading))
        if column in skipped:
            continue
        if column.key is None:
            if close := nearest(re.split(r"[,(\[]", column.heading)[0], absent, 0.75):
                faults.append(Fault(f"неизвестный столбец; возможно, имелось в виду «{close}»", place))
            else:
                context.warnings.append(Fault("столбец не распознан и в расчёте не используется", place))
                texts = [row[column.index] for _, row in header.body]
                cells.unread.append(UnreadColumn(column.name, parse_unit(column.unit).text, texts, place))
        elif column.key in cells.columns:
            faults.append(Fault(f"столбец «{column.key}» встречается дважды", place))
        else:
            cells.columns[column.key] = [row[column.index] for _, row in header.body]
            cells.units[column.key] = column.unit
    if faults:
        raise InputError(faults[:FAULTS_IN_COLUMN])
    marks = {decimal_mark(cell) for column in cells.columns.values() for cell in column[:500]} - {None}
    cells.decimal = marks.pop() if len(marks) == 1 else "." if separator == "," and not marks else None
    return cells


def _inline(raw: Sequence, origin: Origin, context: Context, keys: list[str], recognise: Recognise) -> Cells:
    cells = Cells(origin.file, origin.line, [row.line for row in raw.items], {}, {}, origin.field)
    faults = []
    for index, row in enumerate(raw.items):
        if not isinstance(row, Mapping):
            raise Refusal(f"строка таблицы записывается полями: {', '.join(keys)}", cells.origin(index, ""))
        for name, value in row.items:
            place, key = (
                cells.origin(index, shorten(name.text))._replace(line=name.line),
                recognise(name.text),
            )
            if key is None:
                faults.append(Fault("неизвестное поле" + suggestion(name.text, keys), place))
                continue
            column = cells.columns.setdefault(key, [""] * len(raw.items))
            if column[index]:
                faults.append(Fault("поле повторяется", place))
            column[index] = context.attempt(place, text_of, value) or ""
    if faults:
        raise InputError(faults)
    return cells
