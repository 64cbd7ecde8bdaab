"""A table as columns of text, from a file or from rows written in place."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from reportgen.core.annotations import SOURCE, Annotations
from reportgen.core.errors import Cell, Fault, InputError, Origin, Refusal
from reportgen.project.annotating import annotated_value, annotation_key, column_annotation, is_annotation
from reportgen.project.beside import vet_cells_beside
from reportgen.project.columns import (
    UnreadColumn,
    column_texts,
    unread_columns,
    vet_columns,
    warn_of_other_units,
    warn_of_the_unseen,
)
from reportgen.project.headers import BLANKS, Recognise, Wanted
from reportgen.project.merges import fill_merged
from reportgen.project.model import Context, text_of
from reportgen.project.quantities import decimal_mark, number_in
from reportgen.project.raw import (
    REPLACED_SOURCE,
    CellEdit,
    EditedTable,
    Mapping,
    ParentCell,
    Raw,
    Sequence,
    one_line,
    shorten,
)
from reportgen.project.read_table import ReadTable
from reportgen.project.spelling import match, suggestion
from reportgen.project.spreadsheets import Area, column_letters
from reportgen.project.stray_rows import (
    drop_notes,
    drop_rows_outside,
    drop_totals,
    refuse_lone_cells,
    vet_rows_above,
)
from reportgen.project.subhead import take_subhead
from reportgen.project.table_file import FoundTable, case_key, find_tables
from reportgen.project.totals import find_totals
from reportgen.project.tube_sizes import take_tube_sizes

_SAMPLED_ROWS = 500  # for the decimal mark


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
    merged: dict[str, list[Area]] = field(default_factory=dict)  # whose value was repeated in each row
    replaced: dict[tuple[int | None, str], int] = field(default_factory=dict)  # cells replaced for this run
    letters: dict[str, str] = field(default_factory=dict)  # of the columns, in the project's workbook
    opening: str = ""  # of the table's long form, for advice
    flaws: list[Fault] = field(default_factory=list)  # of the cells that hold an error value
    files: list[str] = field(default_factory=list)  # the place of each row, if they come from several sheets

    def origin(self, row: int | None, key: str) -> Origin:
        """The place of a cell or, with no row, of its column's heading."""
        line = self.header_line if row is None else self.lines[row]
        if self.letters:
            line = self._cell(line, key)
        if self.replaced:
            line = self.replaced.get((row, key), line)
        file = self.files[row] if self.files and row is not None else self.file
        return Origin(file, line, f"{self.prefix}.{key}".strip("."))

    def _cell(self, line: int, key: str) -> Cell:
        cell = ParentCell(line, self.file, self.letters.get(key, ""))
        if not key:
            cell.inner = {name: Cell(line, self.file, letters) for name, letters in self.letters.items()}
        return cell


def read_cells(
    raw: Raw,
    origin: Origin,
    context: Context,
    keys: list[str],
    recognise: Recognise,
    required: Collection[str] | None = None,
    loads: Collection[str] = (),
    units: dict[str, str] | None = None,
    names: Collection[str] = (),
) -> Cells:
    """The table that a field holds or names. Its rows' annotations go to the context.

    `required` (by default, all the keys) and `loads` tell the table's sheet and rows from others.
    """
    annotations = context.annotations

    def recognise_annotated(heading: str) -> str | None:
        first, colon, rest = heading.partition(":")
        if colon and (annotation := annotation_key(first.strip())) and (column := recognise(rest.strip())):
            return column_annotation(annotation, column)
        return recognise(heading) or annotation_key(heading)

    known = recognise if annotations is None else recognise_annotated
    wanted = Wanted(keys, known, keys if required is None else required, loads, units or {}, names)
    table = raw.table if isinstance(raw, EditedTable) else raw
    if isinstance(table, Sequence):
        cells = _inline(table, origin, context, wanted)
    else:
        cells = _from_sheets(find_tables(table, origin, context, wanted))
        context.faults += cells.flaws
    for edit in raw.edits if isinstance(raw, EditedTable) else ():
        _replace_cell(cells, edit, wanted, context)
    taken = ReadTable(raw, cells.lines, dict(cells.columns), cells.units, cells.decimal, known)
    context.folder.tables.append(taken)
    if annotations is not None:
        for file in {cells.file, *cells.files}:
            annotations.table_file(file, origin)
        for key in sorted(filter(is_annotation, cells.columns)):
            _annotate_rows(cells, key, context, annotations)
            if key not in keys:
                del cells.columns[key]
    return cells


def _annotate_rows(cells: Cells, key: str, context: Context, annotations: Annotations) -> None:
    """A row is known by its line, so rows that share one can only be annotated alike."""
    texts = cells.columns[key]
    annotation, _, column = key.partition(": ")
    places = [cells.origin(row, key) for row in range(len(texts))]
    differing = Counter(place for place, _ in set(zip(places, texts, strict=True)))
    for row, (place, text) in enumerate(zip(places, texts, strict=True)):
        if differing[place] > 1:
            doubt = "оно не отнесено к числам строки: напишите каждую строку таблицы с новой строки"
            context.warnings.append(Fault(doubt, place))
        elif text not in BLANKS and (said := context.attempt(place, one_line, text)):
            if (row, column) not in cells.replaced:
                annotations.on_row(cells.origin(row, column), annotation, said)
            context.vet_annotation(place, annotation, said)


def _replace_cell(cells: Cells, edit: CellEdit, wanted: Wanted, context: Context) -> None:
    key = wanted.recognise(edit.column)
    if key is None:
        problem = f"в этой таблице не бывает столбца «{shorten(edit.column)}»"
        raise Refusal(problem + suggestion(edit.column, wanted.keys), edit.origin)
    row = _row_called(cells, edit, wanted)
    cells.columns.setdefault(key, [""] * len(cells.lines))[row] = edit.text
    cells.replaced[row, key] = edit.origin.line
    if context.annotations is not None:
        context.annotations.on_row(cells.origin(row, key), SOURCE, REPLACED_SOURCE)


def _row_called(cells: Cells, edit: CellEdit, wanted: Wanted) -> int:
    """A row goes by what stands in the table's first column, or by its count: «№3»."""
    names = next((cells.columns[key] for key in wanted.keys if key in cells.columns), [])
    if match(edit.row, dict.fromkeys(names)) is None and cells.columns:
        # A model that adds a name to inherited fields does not list it first, though the table does.
        leftmost = next(iter(cells.columns.values()))
        names = leftmost if match(edit.row, dict.fromkeys(leftmost)) or BLANKS.issuperset(names) else names
    count = re.fullmatch(r"№ ?([0-9]{1,7})", edit.row)
    name = match(edit.row, dict.fromkeys(names))
    if name is None and count and 1 <= int(count[1]) <= len(cells.lines):
        return int(count[1]) - 1
    if name is None:
        raise Refusal(
            f"в таблице нет строки «{shorten(edit.row)}»" + suggestion(edit.row, names), edit.origin
        )
    if names.count(name) > 1:
        advice = f"укажите её по счёту: №{names.index(name) + 1}"
        raise Refusal(f"в таблице несколько строк «{shorten(name)}»; {advice}", edit.origin)
    return names.index(name)


def _columns_of_cell(key: str, raw: Raw, context: Context) -> dict[str, Raw]:
    """A cell that is written as `{значение: …, источник: …}` fills a column for each of its parts."""
    if context.annotations is None or not (annotated := annotated_value(raw)):
        return {key: raw}
    value, texts = annotated
    return {key: value} | {column_annotation(annotation, key): text for annotation, text in texts.items()}


def _from_sheets(tables: list[FoundTable]) -> Cells:
    """The rows of the sheets one after another. A column must be on each, or it would count as blank."""
    parts = list(map(_from_file, tables))
    first, key = parts[0], case_key(tables[0].wanted)
    if len(parts) == 1:
        return first
    keys = list(dict.fromkeys(name for part in parts for name in part.columns))
    for part in parts:
        if lacking := [name for name in keys if name not in part.columns]:
            message = f"на листе нет столбцов, которые есть на других: {', '.join(lacking)}"
            raise Refusal(message, part.origin(None, ""))
    joined = replace(first, lines=[], columns={name: [] for name in keys}, unread=[], merged={}, letters={})
    joined.units = {name: unit for name, unit in first.units.items() if _agree(parts, name)}
    joined.decimal = first.decimal if all(part.decimal == first.decimal for part in parts) else None
    joined.flaws = [flaw for part in parts for flaw in part.flaws]
    total = sum(len(part.lines) for part in parts)
    for table, part in zip(tables, parts, strict=True):
        before, after = [""] * len(joined.lines), [""] * (total - len(joined.lines) - len(part.lines))
        joined.unread += [replace(column, texts=before + column.texts + after) for column in part.unread]
        joined.lines += part.lines
        joined.files += [part.file] * len(part.lines)
        for name, areas in part.merged.items():
            table.warn(f"в столбце «{name}» объединённые ячейки отнесены к каждой их строке", areas[0].top)
        for name, texts in part.columns.items():
            joined.columns[name] += texts if name in joined.units else _with_unit(texts, part.units.get(name))
    if key and key not in keys:
        joined.columns[key] = [
            table.sheet.name for table, part in zip(tables, parts, strict=True) for _ in part.lines
        ]
        doubt = f"столбца «{key}» нет, и за него принято имя листа; строки разных листов не складываются"
        tables[0].warn(doubt, first.header_line)
    return joined


def _agree(parts: list[Cells], key: str) -> bool:
    return len({part.units.get(key) for part in parts}) == 1


def _with_unit(texts: list[str], unit: str | None) -> list[str]:
    is_bare = [text[-1:].isdigit() and number_in(text) is not None for text in texts]
    return [f"{text} {unit}" if unit and bare else text for text, bare in zip(texts, is_bare, strict=True)]


def _from_file(table: FoundTable) -> Cells:
    take_subhead(table)
    vet_cells_beside(table)
    drop_rows_outside(table)
    merged = fill_merged(table)
    drop_notes(table)
    drop_totals(table)
    vet_rows_above(table)
    tube_sizes = take_tube_sizes(table)
    flaws = vet_columns(table)
    refuse_lone_cells(table)
    warn_of_the_unseen(table)
    warn_of_other_units(table)
    read = {column.key: column for column in table.header.columns if column.key}
    columns = {key: column_texts(table, column) for key, column in read.items()} | tube_sizes
    return Cells(
        table.place,
        table.header.line,
        [line for line, _ in table.header.body],
        columns,
        units={key: column.unit for key, column in read.items()},
        decimal=_decimal_mark(columns, table.sheet.separator),
        unread=unread_columns(table),
        merged=merged,
        letters={key: column_letters(column.index) for key, column in read.items() if table.is_in_project},
        opening=table.opening,
        flaws=flaws,
    )


def _inline(raw: Sequence, origin: Origin, context: Context, wanted: Wanted) -> Cells:
    cells = Cells(origin.file, origin.line, [row.line for row in raw.items], {}, {}, origin.field)
    faults = []
    for index, row in enumerate(raw.items):
        if not isinstance(row, Mapping):
            listed = ", ".join(wanted.keys)
            raise Refusal(f"строка таблицы записывается полями: {listed}", cells.origin(index, ""))
        for name, value in row.items:
            place = cells.origin(index, shorten(name.text))._replace(line=name.line)
            key = wanted.recognise(name.text)
            if key is None:
                faults.append(Fault("неизвестное поле" + suggestion(name.text, wanted.keys), place))
                continue
            for heading, content in _columns_of_cell(key, value, context).items():
                column = cells.columns.setdefault(heading, [""] * len(raw.items))
                if column[index]:
                    faults.append(Fault("поле повторяется", place))
                column[index] = context.attempt(place, text_of, content) or ""
    rows = [list(row) for row in zip(*cells.columns.values(), strict=True)]
    summable = [index for index, key in enumerate(cells.columns) if key not in wanted.names]
    for total in find_totals(rows, list(range(len(cells.columns))), summable, has_cases=bool(wanted.loads)):
        place, advice = cells.origin(total.row, ""), "удалите или переименуйте её"
        if total.label.casefold().startswith(("итого", "всего", "total")) and not total.reason:
            faults.append(Fault(f"{total} и была бы учтена как ещё один элемент; {advice}", place))
        elif total.is_certain:  # nobody types a total here by habit, so a likeness is only a doubt
            context.warnings.append(Fault(f"{total}, а учтена наравне с остальными; {advice}", place))
    if faults:
        raise InputError(faults)
    return cells


def _decimal_mark(columns: dict[str, list[str]], separator: str) -> str | None:
    marks = {decimal_mark(cell) for texts in columns.values() for cell in texts[:_SAMPLED_ROWS]} - {None}
    if len(marks) == 1:
        return marks.pop()
    return "." if separator == "," and not marks else None
