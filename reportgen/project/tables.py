"""The field that takes a table: a file, or rows written in place."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeVar

import numpy as np

from reportgen.core.errors import Cell, Fault, Origin, Refusal, Unreadable
from reportgen.core.formula import Array
from reportgen.core.given import Chosen, Given
from reportgen.core.units import conversion, parse_unit
from reportgen.project import limits
from reportgen.project.cells import Cells, read_cells
from reportgen.project.fields import Label, Modelled, Name, Number, Text
from reportgen.project.headers import BLANKS
from reportgen.project.loads import rows_without_load, unread_loads
from reportgen.project.model import Context, Field, Model, PartlyRead, Reported, Supplied
from reportgen.project.quantities import decimal_mark, doubtful_mark, numbered_names, parse_quantity
from reportgen.project.raw import Raw, Scalar, shorten
from reportgen.project.rules import check_rules
from reportgen.project.spreadsheets.flaws import is_flaw

M = TypeVar("M", bound=Model)
_PLAIN_NUMBERS = re.compile(r"[-+0-9.,eE\n]*")
_OTHER_MARK = {".": ",", ",": "."}
_SAVED_DATE = re.compile(r"\d\d\.(\d\d\.(19|20)\d\d|(янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек))")


def _loads(model: type[Model]) -> list[Number]:
    return [field for field in model.fields.values() if isinstance(field, Number) and field.load]


def _are_ordinary(field: Number, typed: Array, values: Array) -> bool:
    """Whether reading each number by itself would draw neither a fault nor a doubt."""
    low, high = max(field.within[0], field.usual[0]), min(field.within[1], field.usual[1])
    fine = (values >= low) & (values <= high) & (abs(typed) <= limits.MAGNITUDE)
    fine &= (abs(typed) >= 1 / limits.MAGNITUDE) | (typed == 0)
    if field.sign == "positive":
        fine &= values > 0
    if field.sign == "non-negative":
        fine &= values >= 0
    if field.whole:
        fine &= values == np.floor(values)
    return bool(fine.all())


class TableRows(Generic[M]):
    """The rows of a table. Models are made on demand, so `column` is the quick way through a long one."""

    def __init__(self, model: type[M], cells: Cells, context: Context) -> None:
        self.model, self.cells, self.context = model, cells, context
        self.origin = cells.origin(None, "")
        self._numbers: dict[str, Array] = {}
        self._makers: dict[str, Callable[[int], Any]] = {}
        self._made: dict[int, M] = {}
        self._seen: set[str] = set()
        self._wrong: dict[str, set[str]] = {}  # the texts that could not be read, by column
        context.supplied.append(Supplied(self._filled_columns(), self._seen, is_table=True))
        faults = len(context.faults)
        loads = _loads(model)
        context.faults += unread_loads(cells, loads)
        for name, field in model.fields.items():
            context.attempt(cells.origin(None, field.key), self._read_column, name, field)
        is_read = not cells.flaws and len(context.faults) == faults and len(self._makers) == len(model.fields)
        if is_read:
            context.faults += rows_without_load(cells, loads)
        if model.validate is not Model.validate:  # or else no row need be made
            self._check_rows()
        if not is_read or len(context.faults) > faults:
            raise PartlyRead(self, model)

    def _check_rows(self) -> None:
        faults, broken = self.context.faults, 0
        most = len(faults) + limits.FAULTS_IN_COLUMN * 5
        for row in self:
            broken += not check_rules(row, self.context)
            if len(faults) >= most or broken > limits.FAULTS_IN_COLUMN * 5:
                break

    def _filled_columns(self) -> dict[str, Origin]:
        return {
            name: self.cells.origin(None, field.key)
            for name, field in self.model.fields.items()
            if not field.descriptive and not BLANKS.issuperset(self.cells.columns.get(field.key, ()))
        }

    def __len__(self) -> int:
        return len(self.cells.lines)

    def __iter__(self) -> Iterator[M]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, index: int) -> M:
        index = range(len(self))[index]
        if index not in self._made:
            self._made[index] = self._make_row(index)
        return self._made[index]

    def _make_row(self, index: int) -> M:
        row = self.model()
        row.origin, row.places, row.seen = self.cells.origin(index, ""), {}, self._seen
        for name, make in self._makers.items():
            if self._is_wrong(name, index):
                continue
            value = make(index)
            setattr(row, name, value)
            is_typed = value is not None and getattr(value, "default", None) is None
            if is_typed:
                origin = getattr(value, "origin", None)
                row.places[name] = origin or self.cells.origin(index, self.model.fields[name].key)
        return row

    def _is_wrong(self, attribute: str, index: int) -> bool:
        wrong = self._wrong.get(attribute)
        return wrong is not None and self.cells.columns[self.model.fields[attribute].key][index] in wrong

    def _use(self, attribute: str) -> None:
        if attribute in self._wrong or attribute not in self._makers:
            raise Reported
        self._seen.add(attribute)

    def column(self, attribute: str) -> Array:
        """The numbers of a column in its symbol's unit; the default, or NaN, where a cell is empty."""
        self._use(attribute)
        return self._numbers[attribute]

    def set_aside(self, *attributes: str) -> None:
        """Say that these columns are unused on purpose. The note must say so itself."""
        self._seen.update(attributes)

    def texts(self, attribute: str) -> list[Any]:
        """The values of a column of names or choices; None where a cell is empty."""
        self._use(attribute)
        return list(map(self._makers[attribute], range(len(self))))

    def _read_column(self, name: str, field: Field[Any]) -> None:
        if field.key not in self.cells.columns:
            self._fill_absent_column(name, field)
        elif isinstance(field, Number):
            self._read_numbers(name, field)
        else:
            self._read_words(name, field)

    def _fill_absent_column(self, name: str, field: Field[Any]) -> None:
        if field.required and self.cells.prefix:
            raise Unreadable(field.missing())
        if field.required:
            raise Unreadable(field.missing().replace("не задано обязательное поле", "нет столбца"))
        default = field.default if isinstance(field, Number) else None
        self._numbers[name] = np.full(len(self), default.value if default else np.nan)
        self._makers[name] = lambda index: self._in_row(field.absent(self.origin, self.context), field, index)

    def _read_numbers(self, name: str, field: Number) -> None:
        texts = self.cells.columns[field.key]
        unit = parse_unit(self.cells.units.get(field.key, "")).text
        if unit:
            conversion(unit, field.symbol.unit)  # one fault for the column, not one for each cell
        self._vet_thousands(field, texts, unit)
        self._doubt_merged(field)
        if self._read_plain_numbers(name, field, texts, unit):
            return
        values, faults_before = [], len(self.context.faults)
        for index, text in enumerate(texts):
            values.append(self._attempt_cell(field, index, text, unit))
            self._stop_at_many_faults(faults_before)
        self._numbers[name] = np.array([np.nan if given is None else given.value for given in values])
        self._makers[name] = lambda index: self._in_row(values[index], field, index)

    def _read_words(self, name: str, field: Field[Any]) -> None:
        texts = self.cells.columns[field.key]
        if isinstance(field, Text | Label):
            texts = numbered_names(texts)
        if isinstance(field, Name):
            self._doubt_dates(field, texts)
        values: dict[str, Any] = {}
        faults_before = len(self.context.faults)
        for index, text in enumerate(texts):
            if text not in values:
                values[text] = self._attempt_cell(field, index, text, "")
            elif isinstance(field, Name) and text not in BLANKS and not is_flaw(text):
                repeated = f"имя «{shorten(text)}» уже есть в строке {self.cells.lines[texts.index(text)]}"
                self.context.faults.append(Fault(repeated, self.cells.origin(index, field.key)))
            self._stop_at_many_faults(faults_before)
        self._makers[name] = lambda index: self._in_row(values[texts[index]], field, index)

    def _attempt_cell(self, field: Field[Any], index: int, text: str, unit: str) -> Any:
        if self.cells.flaws and is_flaw(text):  # it has been reported
            self._wrong.setdefault(field.attribute, set()).add(text)
            return None
        place = self.cells.origin(index, field.key)
        faults_before = len(self.context.faults)
        value = self.context.attempt(place, self._read_cell, field, text, unit, place)
        if len(self.context.faults) > faults_before:
            self._wrong.setdefault(field.attribute, set()).add(text)
        if value is None and text.startswith("="):
            raise Reported  # the other links would only repeat the fault
        return value

    def _stop_at_many_faults(self, faults_before: int) -> None:
        if len(self.context.faults) - faults_before >= limits.FAULTS_IN_COLUMN:
            raise Unreadable(f"в столбце есть и другие ошибки; показаны первые {limits.FAULTS_IN_COLUMN}")

    def _doubt_merged(self, field: Number) -> None:
        """A number merged down may be meant for each of its rows, or for all of them together."""
        if areas := self.cells.merged.get(field.key):
            listed = shorten(", ".join(map(str, areas[:20])))
            doubt = f"число из объединённых ячеек ({listed}) принято целиком для каждой из их строк"
            self.context.warnings.append(Fault(doubt, Origin(self.cells.file, areas[0].top, field.key)))

    def _doubt_dates(self, field: Name, texts: list[str]) -> None:
        """Excel makes a date of a name such as 1-2 or 3.1."""
        dates = [row for row, text in enumerate(texts) if _SAVED_DATE.fullmatch(text)]
        if dates and len(dates) < len(texts) and not self.cells.prefix:
            doubt = (
                f"имя «{texts[dates[0]]}» похоже на дату: по-видимому, в неё его превратил Excel; "
                "задайте столбцу текстовый формат и введите имя заново"
            )
            self.context.warnings.append(Fault(doubt, self.cells.origin(dates[0], field.key)))

    def _vet_thousands(self, field: Number, texts: list[str], unit: str) -> None:
        """Where every fraction of a column is like 15,900, the mark may separate thousands."""
        if any(map(decimal_mark, texts)):
            return
        doubtful = [text for text in texts if doubtful_mark(text)]
        if not doubtful:
            return
        typed, cell_unit = parse_quantity(doubtful[0])
        unit = cell_unit or unit
        if field.symbol.unit and not unit:
            return  # the missing unit is reported with the cell
        value, (low, high) = field.given(typed, unit, self.origin).value, field.usual
        fits_as_typed, fits_larger = low <= value <= high, low <= 1000 * value <= high < np.inf
        are_round = all(re.search("0(?![0-9])", text) for text in doubtful)
        has_hundreds = any(re.fullmatch("[1-9][0-9]{2}", text) for text in texts)
        place = self.cells.origin(texts.index(doubtful[0]), field.key)
        doubt = f"в числе «{doubtful[0]}» знак «{doubtful_mark(doubtful[0])}» может отделять тысячи"
        if has_hundreds or (fits_larger and (are_round or not fits_as_typed)):
            raise Refusal(
                f"{doubt}, и оно читается двояко; запишите его без разделителя тысяч или с иным "
                "числом десятичных знаков",
                place,
            )
        if fits_larger:
            self.context.warnings.append(Fault(f"{doubt}, а прочитан как десятичный", place))

    def _in_row(self, value: Any, field: Field[Any], index: int) -> Any:
        """A word is read once for all the rows that have it, and gets its place here."""
        if isinstance(value, Chosen):
            place = self.cells.origin(index, field.key)
            return value.of(value, field.key, value.meaning, place, value.default)
        if isinstance(value, Given):
            value.origin = self.cells.origin(index, field.key)
        return value

    def _read_cell(self, field: Field[Any], text: str, unit: str, place: Origin) -> Any:
        if text in BLANKS:
            if field.required and self.cells.prefix:
                raise Unreadable(field.missing())
            if field.required:
                raise Unreadable(f"ячейка пуста; нужно указать: {field.title}")
            return field.absent(place, self.context)
        if not isinstance(field, Number):
            return field.read(Scalar(text, place.line), place, self.context)
        if self.cells.decimal and (mark := doubtful_mark(text)) and mark != self.cells.decimal:
            raise Unreadable(
                f"число «{text}» читается двояко: в этой таблице десятичный знак — «{self.cells.decimal}», "
                f"и «{mark}» может отделять тысячи; запишите число без разделителя тысяч"
            )
        return field.parse(text, place, self.context, unit)

    def _read_plain_numbers(self, name: str, field: Number, texts: list[str], unit: str) -> bool:
        """Read a whole column at once if it holds only ordinary, acceptable numbers."""
        joined = "\n".join(texts)
        has_other_mark = self.cells.decimal is not None and _OTHER_MARK[self.cells.decimal] in joined
        if has_other_mark or not _PLAIN_NUMBERS.fullmatch(joined) or bool(unit) != bool(field.symbol.unit):
            return False
        try:
            typed = np.array(joined.replace(",", ".").split("\n"), dtype=float) + 0.0  # no −0
        except ValueError:
            return False
        values = typed * conversion(unit, field.symbol.unit)
        if len(typed) != len(texts) or not _are_ordinary(field, typed, values):
            return False

        def make(index: int) -> Given:
            return field.given(float(typed[index]), unit, self.cells.origin(index, field.key))

        self._numbers[name], self._makers[name] = values, make
        return True


class Table(Modelled[M, TableRows[M]]):
    """A table whose columns are the fields of `model`."""

    def expects(self) -> str:
        return "таблица: имя файла или строки"

    def faults_if_absent(self, origin: Origin, context: Context) -> list[Fault]:
        if isinstance(origin.line, Cell) and origin.line.column:
            return [Fault(f"таблица «{self.title}» пуста: заполните её лист или назовите здесь файл", origin)]
        return super().faults_if_absent(origin, context)

    def read(self, raw: Raw, origin: Origin, context: Context) -> TableRows[M]:
        def recognise(heading: str) -> str | None:
            field = self.model.field_for(heading)
            return field.key if field else None

        keys = [field.key for field in self.model.fields.values()]
        required = [field.key for field in self.model.fields.values() if field.required]
        loads = [field.key for field in _loads(self.model)]
        numbers = [field for field in self.model.fields.values() if isinstance(field, Number)]
        units = {field.key: field.symbol.unit for field in numbers if field.symbol.unit}
        names = [field.key for field in self.model.fields.values() if isinstance(field, Text | Label)]
        cells = read_cells(raw, origin, context, keys, recognise, required, loads, units, names)
        if not cells.lines:
            raise Refusal("в таблице нет ни одной строки", cells.origin(None, ""))
        return TableRows(self.model, cells, context)
