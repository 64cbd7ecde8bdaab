"""Finds the table that a field names: its file, its sheet, its header and its columns."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from reportgen.core.errors import Cell, Fault, Origin, Refusal, Unreadable
from reportgen.project.book.marks import WORKBOOK_FILE
from reportgen.project.fields import Choice, Named, Several, Text
from reportgen.project.headers import (
    BLANKS,
    SEARCHED_LINES,
    Column,
    Header,
    Wanted,
    by_letter,
    find_header,
    known_columns,
)
from reportgen.project.model import Context, Model, optional
from reportgen.project.raw import Mapping, Raw, Scalar, printable, quotable, shorten
from reportgen.project.spelling import match, suggestion
from reportgen.project.spreadsheets import (
    Sheet,
    address,
    column_letters,
    is_workbook,
    read_delimited,
    read_workbook,
)
from reportgen.project.spreadsheets.flaws import describe_flaw, is_flaw
from reportgen.project.totals import ABSENT, SKIPPED

_ALIKE_SHARE = 0.6  # of the known columns, for another sheet to be worth a warning
_CASE_KEYS = ("сочетание", "загружение")
ALL_SHEETS = "все"


class TableFile(Model):
    """The long form of a table field."""

    file = Text("файл", "файл CSV, XLSX, XLS или ODS")
    sheet = optional(Text("лист", "лист книги"))
    sheets = optional(Several(Text("листы", "листы книги, строки которых читаются подряд, или «все»")))
    columns = optional(Named(Text("столбцы", "заголовок столбца в файле для каждого поля")))
    units = optional(Named(Text("единицы", "единица для каждого столбца, у которого её нет в файле")))
    skipped = optional(Several(Text("пропустить", "заголовки столбцов, которые к расчёту не относятся")))
    totals = optional(Choice("итоги", "что делать со строками, похожими на итоговые", (SKIPPED, ABSENT)))

    def validate(self) -> Iterator[Fault]:
        if self.sheet:
            yield from self.forbids("вместе с полем «лист»", "sheets")


@dataclass
class FoundTable:
    """A header on a sheet, and what the project says about them."""

    source: TableFile
    wanted: Wanted
    sheet: Sheet
    header: Header
    place: str  # the file, and the sheet where that is not obvious
    field: str  # that names the table
    keys_of_fields: dict[str, str | None]  # for the names in `столбцы` and `единицы`
    warnings: list[Fault]
    is_in_project: bool = False  # a sheet of the project's workbook

    @property
    def opening(self) -> str:
        """How the long form of this table begins, for advice."""
        return f"лист: {self.sheet.name}" if self.is_in_project else "файл: …"

    @property
    def last_headed(self) -> int:
        """The index of the table's last column."""
        return max(column.index for column in self.header.columns if column.has_heading or column.key)

    def texts(self, column: Column) -> list[str]:
        """A column's cells in the body."""
        return [cells[column.index] for _, cells in self.header.body]

    def origin(self, line: int, column: Column | None = None) -> Origin:
        """The place of a line, or of a cell in it."""
        if column and self.is_in_project:
            line = Cell(line, self.place, column_letters(column.index))
        return Origin(self.place, line, (column.key or quotable(column.heading)) if column else "")

    def warn(self, message: str, line: int, column: Column | None = None) -> None:
        """The note prints a doubt under a field's name: the column's, or else the table's."""
        origin = self.origin(line, column)
        self.warnings.append(Fault(message, origin._replace(field=origin.field or self.field)))


def case_key(wanted: Wanted) -> str | None:
    """The column that names a row's load case, if the table has one."""
    return next((key for key in _CASE_KEYS if key in wanted.keys), None)


def find_tables(raw: Raw, origin: Origin, context: Context, wanted: Wanted) -> list[FoundTable]:
    """Read a file name or the long form `{файл: …}`, and open that table: a part of it for each sheet."""
    long_form = raw if isinstance(raw, Mapping) else Mapping(raw.line, [(Scalar("файл", raw.line), raw)])
    # These fields are for the reader, not for the calculation.
    source = TableFile.read(long_form, origin, replace(context, supplied=[]))
    keys_of_fields = _keys_of_fields(source, wanted)
    wanted = _with_renamed_columns(wanted, source)
    sheets = _read_sheets(source, wanted, context)
    tables = []
    for sheet, header in _choose_sheets(sheets, source, wanted, context):
        place = _place(source, sheet, len(sheets) > 1)
        table = FoundTable(
            source, wanted, sheet, header, place, context.name_of(origin), keys_of_fields, context.warnings
        )
        table.is_in_project = context.folder.sheets.get(sheet.name) is sheet
        _add_columns_without_heading(table)
        _skip_columns(table)
        tables.append(table)
    return tables


def _named_sheets(source: TableFile) -> list[str]:
    names = [source.sheet] if source.sheet else source.sheets or []
    return [] if source.sheets and len(names) == 1 and match(names[0], [ALL_SHEETS]) else names


def _read_sheets(source: TableFile, wanted: Wanted, context: Context) -> list[Sheet]:
    data, names = context.folder.read(source.file), _named_sheets(source)
    in_project = context.folder.sheets if source.file == WORKBOOK_FILE else {}
    try:
        if not is_workbook(data):
            return [read_delimited(data, source.file, partial(known_columns, recognise=wanted.recognise))]
        if not names:
            return read_workbook(data, None)
        sheets: list[Sheet] = []
        for name in names:
            found = match(name, in_project)
            sheets += [in_project[found]] if found else read_workbook(data, name) or [Sheet(name)]
    except Unreadable as error:
        raise Refusal(str(error), Origin(source.file)) from None
    if len({sheet.name for sheet in sheets}) < len(sheets):
        raise Unreadable("в поле «листы» один лист назван дважды")
    return sheets


def _place(source: TableFile, sheet: Sheet, is_one_of_several: bool = False) -> str:
    if sheet.name and (source.sheet or source.sheets or is_one_of_several):
        return f"{source.file}, лист «{printable(sheet.name)}»"
    return source.file


def _keys_of_fields(source: TableFile, wanted: Wanted) -> dict[str, str | None]:
    keys = {name: wanted.recognise(name) for name in (*(source.columns or ()), *(source.units or ()))}
    for name, key in keys.items():
        if key is None:
            raise Unreadable(f"в этой таблице не бывает столбца «{name}»" + suggestion(name, wanted.keys))
    return keys


def _with_renamed_columns(wanted: Wanted, source: TableFile) -> Wanted:
    renamed = {heading: wanted.recognise(name) for name, heading in (source.columns or {}).items()}

    def recognise(heading: str) -> str | None:
        if spelling := match(heading, renamed):
            return renamed[spelling]
        key = wanted.recognise(heading)
        return None if key in renamed.values() else key

    return replace(wanted, recognise=recognise)


def _choose_sheets(
    sheets: list[Sheet], source: TableFile, wanted: Wanted, context: Context
) -> list[tuple[Sheet, Header]]:
    """Those that are asked for; or else the one with the most known columns, if no other would do as well."""
    headers = [(sheet, find_header(sheet.lines, wanted.recognise)) for sheet in sheets]
    headed = [(sheet, header) for sheet, header in headers if header]
    headless = [sheet for sheet, header in headers if not header]
    if not headed or (headless and _named_sheets(source)):
        raise Refusal(
            _no_header(headless, wanted), Origin(_place(source, headless[0]) if sheets else source.file, 1)
        )
    if _named_sheets(source):
        return headed
    best_sheet, best = max(headed, key=lambda pair: len(pair[1].keys))
    others = [(sheet, header) for sheet, header in headed if header is not best and header.body]
    rivals = [sheet.name for sheet, header in others if _would_do(header, best, wanted)]
    if source.sheets:
        parts = [(sheet, header) for sheet, header in headed if 2 * len(header.keys) > len(best.keys)]
        if left := [sheet.name for sheet in sheets if all(sheet is not part for part, _ in parts)]:
            doubt = f"не прочитаны листы, на которых нет такой таблицы: {quotable(', '.join(left))}"
            context.warnings.append(Fault(doubt, source.origin))
        return parts
    parts = [(sheet, header) for sheet, header in headed if header is best or sheet.name in rivals]
    if rivals:
        names = quotable(", ".join(sheet.name for sheet, _ in parts))
        if not _are_load_cases([header for _, header in parts], wanted):
            raise Unreadable(
                f"в книге подходят несколько листов ({names}); укажите нужный в поле «лист», а чтобы "
                f"прочитать их подряд, запишите таблицу как «{{файл: …, листы: {ALL_SHEETS}}}»"
            )
        doubt = (
            f"на листах ({names}) разные сочетания, и прочитаны они все; чтобы подтвердить это, "
            f"укажите «листы: {ALL_SHEETS}»"
        )
        context.warnings.append(Fault(doubt, source.origin))
        others = [(sheet, header) for sheet, header in others if sheet.name not in rivals]
    for sheet, header in others:
        if len(header.keys) > _ALIKE_SHARE * len(best.keys) and _is_mostly_known(header):
            doubt = (
                f"прочитан только лист «{quotable(best_sheet.name)}», хотя на листе "
                f"«{quotable(sheet.name)}» похожая таблица; укажите нужный в поле «лист»"
            )
            context.warnings.append(Fault(doubt, source.origin))
    return parts


def _are_load_cases(headers: list[Header], wanted: Wanted) -> bool:
    """Whether each sheet has combinations of its own. Reading one too many can then only add checks."""
    key, met = _CASE_KEYS[0], set[str]()
    for header in headers:
        if key not in header.keys or header.keys != headers[0].keys or not wanted.loads:
            return False
        index = next(column.index for column in header.read if column.key == key)
        cases = {cells[index] for _, cells in header.body} - BLANKS
        if cases & met:
            return False
        met |= cases
    return True


def _would_do(header: Header, best: Header, wanted: Wanted) -> bool:
    if len(header.keys) == len(best.keys):
        return True
    # Where only names are required, any table about the same things would meet that.
    needs_little = len(wanted.required) < 2 and not wanted.loads
    return wanted.is_met_by(header.keys) and (not needs_little or _is_mostly_known(header))


def _is_mostly_known(header: Header) -> bool:
    return len(header.keys) > len(header.columns) / 2


def _no_header(sheets: list[Sheet], wanted: Wanted) -> str:
    message = f"не найдена строка заголовков; ожидаются столбцы: {', '.join(wanted.keys)}"
    if any(len(sheet.lines) > SEARCHED_LINES for sheet in sheets):
        message += f"; просмотрены первые {SEARCHED_LINES} непустых строк"
    for sheet in sheets:
        for line, cells in sheet.lines[:5]:
            for index, text in enumerate(cells):
                if is_flaw(text):
                    return f"{message}; {describe_flaw(text, address(line, index))}"
    return message


def _add_columns_without_heading(table: FoundTable) -> None:
    columns = {column.index: column for column in table.header.columns}
    for index in range(table.sheet.width):
        if index not in columns:
            name = by_letter(index)
            columns[index] = Column(index, name, table.wanted.recognise(name), has_heading=False)
    table.header.columns = [columns[index] for index in sorted(columns)]


def _skip_columns(table: FoundTable) -> None:
    """`пропустить` names a column by its heading, with or without the unit, or by its letter."""
    spellings = [
        (column, {column.heading, column.name, by_letter(column.index)}) for column in table.header.columns
    ]
    for name in table.source.skipped or ():
        named = [column for column, names in spellings if name in names]
        named = named or [column for column, names in spellings if match(name, names)]
        if not named:
            doubt = f"в файле «{table.source.file}» нет столбца «{shorten(name)}»"
            table.warnings.append(Fault(doubt, table.source.place("skipped")))
        for column in named:
            key, column.key, column.is_skipped = column.key, None, True
            if key and key not in table.header.keys:
                table.warn("столбец исключён из расчёта полем «пропустить»", table.header.line, column)
