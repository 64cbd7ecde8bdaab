"""Sorts the sheets of a project workbook into the project's form, calculations, tables and the rest."""

from collections.abc import Callable
from itertools import pairwise

from reportgen.core.errors import Fault, InputError, Origin, Refusal, Unreadable
from reportgen.core.units import is_unit
from reportgen.project.book import marks
from reportgen.project.book.references import mark_zeros_of_nothing
from reportgen.project.book.rows import Form, Row, as_form
from reportgen.project.book.tree import Tree
from reportgen.project.folder import Folder
from reportgen.project.headers import SEARCHED_LINES
from reportgen.project.project_file import ProjectFile
from reportgen.project.quantities import number_in
from reportgen.project.raw import Mapping, ParentCell, Raw, Scalar, Sequence, quotable, shorten
from reportgen.project.spelling import fold, match, nearest, suggestion
from reportgen.project.spreadsheets import Sheet, is_workbook
from reportgen.project.spreadsheets.workbook import read_every_sheet
from reportgen.project.table_file import TableFile
from reportgen.project.yaml_reader import read_yaml_cell

_OTHER_FORMATS = ("project.ods", "project.xls", "project.xlsm", "project.xlsb", "project (1).xlsx")
Labels = Callable[[Mapping], set[str]]  # those that the form with these fields was made with


def is_project_workbook(folder: Folder, name: str = marks.WORKBOOK_FILE) -> bool:
    """Whether a file is a project, and not a table."""
    try:
        sheets, _ = read_every_sheet(Folder(folder.root).read(name))
        forms = filter(None, map(as_form, sheets))
        return any(row.key == marks.NAME for form in forms for row in form.rows())
    except (Unreadable, InputError, OSError):
        return False


def read_book(folder: Folder, faults: list[Fault], doubts: list[Fault], labels: Labels) -> Raw:
    """The tree of `project.xlsx`. The sheets are left in the folder, for the tables to be read from."""
    try:
        data = folder.read(marks.WORKBOOK_FILE)
        if not is_workbook(data):
            raise Unreadable("файл не является книгой Excel; сохраните его в формате XLSX")
        sheets, unread = read_every_sheet(data)
    except Unreadable as error:
        raise Refusal(str(error), Origin(marks.WORKBOOK_FILE)) from None
    doubts += [Fault(f"{reason}; лист не прочитан", Origin(marks.WORKBOOK_FILE)) for reason in unread]
    for copy in filter(folder.has, _OTHER_FORMATS):
        doubt = f"в папке есть и файл «{copy}», но читается только этот; сохраняйте книгу в него"
        doubts.append(Fault(doubt, Origin(marks.WORKBOOK_FILE)))
    folder.sheets = {sheet.name: sheet for sheet in sheets}
    mark_zeros_of_nothing(folder.sheets)
    return _Book(folder.sheets, faults, doubts, labels).read()


class _Book:
    def __init__(
        self, sheets: dict[str, Sheet], faults: list[Fault], doubts: list[Fault], labels: Labels
    ) -> None:
        self.sheets, self.faults, self.doubts, self.labels = sheets, faults, doubts, labels
        self.headings = {name: _headings(sheet) for name, sheet in sheets.items()}
        self.tables = {name: _take_legend(sheet) for name, sheet in sheets.items()}
        self.linked: set[str] = set()
        self.forms: set[str] = set()
        self.project: Mapping | None = None
        self.calculations: dict[str, tuple[Scalar, Raw]] = {}

    def read(self) -> Raw:
        for sheet in self.sheets.values():
            if form := as_form(sheet):
                self.forms.add(sheet.name)
                self._add(form)
        for name, has_rows in self.tables.items():
            if has_rows and name not in self.linked:
                doubt = "таблица на этом листе в расчёте не используется: на неё не ссылается ни одно поле"
                self.doubts.append(Fault(doubt, Origin(marks.sheet_place(quotable(name)))))
        self._vet_own_sheets()
        if self.project is None or not self.calculations:
            lacking = "листа «Проект»" if self.project is None else "ни одного листа расчёта"
            fault = Fault(
                f"в книге нет {lacking}; книгу проекта создаёт команда reportgen new --excel",
                Origin(marks.WORKBOOK_FILE),
            )
            raise InputError([*self.faults, fault])
        top = self.project.line
        calculations = Mapping(top, list(self.calculations.values()))
        self.project.items.append((Scalar(ProjectFile.calculations.key, top), calculations))
        return self.project

    def _vet_own_sheets(self) -> None:
        """A table that was typed anew under a form's headings is no draft, unless formulas read it."""
        formulas = "\n".join(text for sheet in self.sheets.values() for text in sheet.formulas.values())
        for name, sheet in self.sheets.items():
            is_read = name in self.linked or f"{name}!" in formulas or f"{name}'!" in formulas
            if is_read or name in self.forms or self.tables[name] is not None:
                continue
            if alike := next((table for table, row in self.headings.items() if _repeats(sheet, row)), None):
                doubt = (
                    f"таблица на этом листе похожа на лист «{quotable(alike)}», но в расчёте не "
                    "используется: на неё не ссылается ни одно поле"
                )
                self.doubts.append(Fault(doubt, Origin(marks.sheet_place(quotable(name)))))

    def _add(self, form: Form) -> None:
        rows = form.rows()
        named = next((row for row in rows if row.key == marks.NAME), None)
        is_project = any(row.key.startswith(f"{ProjectFile.document.key}/") for row in rows)
        if named is None and not is_project and not any(row.key in ("вид", marks.WHOLE) for row in rows):
            return  # the engineer's own working, under a copy of the header
        top = ParentCell(0, form.place)
        self.doubts += [Fault(doubt, Origin(form.place)) for doubt in form.sheet.doubts]
        fields = Tree(top, self._table, self.faults, self.doubts).read(
            [row for row in rows if row is not named]
        )
        self._vet_own_rows(rows, fields)
        if named or not is_project:
            self._add_calculation(form, named, fields)
        elif self.project is None:
            self.project = fields
        else:
            self.faults.append(
                Fault("в книге два листа сведений о проекте; удалите один", Origin(form.place))
            )

    def _vet_own_rows(self, rows: list[Row], fields: Mapping) -> None:
        """A row that is meant as an input must not pass for the engineer's own working."""
        filled = [row for row in rows if row.text(marks.VALUE)]
        keyless = [row for row in filled if not row.key and not row.is_reported]
        labels = self.labels(fields) if keyless else set()
        unfilled = labels - {row.label for row in filled if row.key}
        for row in keyless:
            unit, alike = row.text(marks.UNIT), _nearest_label(row.label, labels)
            if row.label in unfilled:
                message = (
                    f"строка названа как поле бланка, но у неё пуст столбец «{marks.KEY}»; впишите значение "
                    "в строку бланка или восстановите её по чистому бланку"
                )
                self.faults.append(row.fault(message, marks.KEY))
            elif alike or (unit and is_unit(unit)):
                where = f"в строку «{alike}»" if alike else "в строку бланка"
                doubt = (
                    f"своя строка «{quotable(row.label)}» в расчёт не идёт; исходное значение впишите {where}"
                )
                self.doubts.append(row.fault(doubt))

    def _add_calculation(self, form: Form, named: Row | None, fields: Mapping) -> None:
        name = (named.text(marks.VALUE) if named else "") or form.sheet.name
        if named:
            self.faults += named.flaws()
        if name in self.calculations:
            message = (
                f"расчёт «{shorten(name)}» уже есть на другом листе; дайте этому иное имя или удалите лист"
            )
            self.faults.append(named.fault(message) if named else Fault(message, Origin(form.place)))
        else:
            self.calculations[name] = Scalar(name, fields.line), fields

    def _table(self, text: str, cell: ParentCell) -> Raw | None:
        """A sheet, a file, or the long form of either. A sheet with no rows is a table that is not given."""
        if text.startswith(("{", "[", "- ")):
            return self._long_form(read_yaml_cell(text, cell), cell)
        name = match(text, self.sheets) or marks.linked_sheet(text)
        if name is None:
            return Scalar(text, cell)
        found = self._sheet(name)
        if self.tables[found] is False:
            return None
        return self._long_form(
            Mapping(cell, [(Scalar(TableFile.sheet.key, cell), Scalar(found, cell))]), cell
        )

    def _long_form(self, raw: Raw, cell: ParentCell) -> Raw:
        if not isinstance(raw, Mapping):
            return raw
        given = {TableFile.field_for(key.text): value for key, value in raw.items}
        named = given.get(TableFile.sheet) or given.get(TableFile.sheets)
        if TableFile.file not in given and named:
            names = named.items if isinstance(named, Sequence) else [named]
            self.linked.update(self._sheet(name.text) for name in names if isinstance(name, Scalar))
            raw.items.insert(0, (Scalar(TableFile.file.key, cell), Scalar(marks.WORKBOOK_FILE, cell)))
        return raw

    def _sheet(self, name: str) -> str:
        found = match(name, self.sheets)
        if found is None:
            advice = suggestion(name, self.sheets)
            raise Unreadable(
                f"в книге нет листа «{shorten(name)}»{advice}. Если таблица не нужна, очистите ячейку"
            )
        return found


def _nearest_label(typed: str, labels: set[str]) -> str | None:
    """«Скорость подхода» is meant as «Скорость подхода по нормали к причалу»."""
    longer = [label for label in labels if " " in typed and fold(label).startswith(fold(typed))]
    return min(longer, default=None) or nearest(typed, sorted(labels), 0.75)


def _headings(sheet: Sheet) -> set[str]:
    """Those under the legend of a table's sheet, without their units."""
    pairs = pairwise(cells for _, cells in sheet.lines[:200])
    return next((_names(below) for cells, below in pairs if marks.is_legend(cells)), set())


def _names(cells: list[str]) -> set[str]:
    return {fold(cell.partition(",")[0]) for cell in cells if cell}


def _repeats(sheet: Sheet, headings: set[str]) -> bool:
    """Whether a sheet has numbers under a row that is made mostly of these headings."""
    for position, (_, cells) in enumerate(sheet.lines[:SEARCHED_LINES] if headings else ()):
        names = _names(cells)
        if len(names & headings) > max(1, len(names) / 2):
            below = (cell for _, row in sheet.lines[position + 1 :] for cell in row if cell)
            return any(number_in(cell) is not None for cell in below)
    return False


def _take_legend(sheet: Sheet) -> bool | None:
    """Blank the explanations over a table's headings. Returns whether it has rows; None for another sheet."""
    legend = next((cells for _, cells in sheet.lines[:200] if marks.is_legend(cells)), None)
    if legend is None:
        return None
    filled = [cells for _, cells in sheet.lines if any(cells)]
    below = len(filled) - filled.index(legend) - 1
    legend[:] = [cell if cell and number_in(cell) is not None else "" for cell in legend]  # stray data
    return below > 1 or any(number_in(cell) is not None for cells in filled for cell in cells if cell)
