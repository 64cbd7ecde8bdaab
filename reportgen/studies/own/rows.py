"""Makes the rows of `по_строкам`: from a table, over a range, or for each pair of two other tables' rows."""

import math
from itertools import product

from reportgen.core import Formula, Rows, Step, Worksheet
from reportgen.core import expression as tree
from reportgen.core.computed import in_unit
from reportgen.core.errors import Refusal, Unreadable
from reportgen.core.given import Chosen
from reportgen.core.markup import capitalised
from reportgen.core.numbers import decimals_of
from reportgen.core.source import USER
from reportgen.core.units import convert
from reportgen.project import limits
from reportgen.studies.own.digits import keep_decimals
from reportgen.studies.own.free_tables import FreeTable
from reportgen.studies.own.functions import number_valued
from reportgen.studies.own.inputs import OwnRange
from reportgen.studies.own.items import Item, RowSet
from reportgen.studies.own.meanings import Names
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.quantities import Symbols, take
from reportgen.studies.own.settling import Settler, Workshop

_MOST_DECIMALS = 6  # of a step that is a round number


def open_rows(sheet: Worksheet, opening: Item, plan: Plan, symbols: Symbols) -> None:
    """Make the rows, and log what each of them starts from."""
    rows = opening.rows
    assert rows is not None
    if rows.crossed:
        _cross(sheet, rows)
    elif rows.fields.range:
        _Range(sheet, opening, rows.fields.range, plan, symbols).open(rows)
    else:
        _read(sheet, rows, _table_of(opening, rows, plan), symbols)
    last: dict[tuple[str, ...], Worksheet] = {}  # with two keys, each first key starts afresh
    for row in rows.group or ():
        first_key = rows.keys[row.name][:-1]
        if first_key in last:
            rows.above[row] = last[first_key]
        last[first_key] = row


def _table_of(opening: Item, rows: RowSet, plan: Plan) -> FreeTable:
    supplied = (plan.fields.data or {}).get(rows.name) if opening.in_method else None
    if table := supplied or rows.fields.table:
        return table
    if opening.in_method:
        raise Refusal(f"методике нужна таблица «{rows.name}»: задайте её в поле «данные»", plan.fields.origin)
    raise Refusal(rows.fields.fields["table"].missing(), rows.fields.place("table"))


def _group(sheet: Worksheet, rows: RowSet, labels: list[str]) -> Rows:
    rows.labels = tuple(labels)
    return Rows(sheet, rows.name, capitalised(", ".join(labels)), rows.fields.title or capitalised(rows.name))


def _add(rows: RowSet, group: Rows, key: tuple[str, ...], *bases: Worksheet) -> Worksheet:
    row = group.add(", ".join(key), *bases)
    rows.keys[row.name] = key
    return row


def _read(sheet: Worksheet, rows: RowSet, table: FreeTable, symbols: Symbols) -> None:
    names = rows.fields.name_columns or []
    columns = {name: column for name, column in (rows.fields.columns or {}).items() if name in rows.items}
    are_texts = {name: column.holds_texts for name, column in columns.items()}
    read = table.rows(names, are_texts)
    group = _group(sheet, rows, names)
    for key, place in zip(read.names, read.places, strict=True):
        if ", ".join(key) in group.sheets:
            raise Refusal(f"строка «{', '.join(key)}» встречается дважды", place)
        _add(rows, group, key)
    for name, described in columns.items():
        values, item = read.columns[name], rows.items[name]
        first = values[0]
        if isinstance(first, Chosen):
            item.is_text, item.symbol = True, symbols.word(name, described)
        else:
            item.symbol = symbols.make(name, described, first.symbol.unit)
        for row, value in zip(group, values, strict=True):
            item.keep(row, take(row, value, item.symbol, described))
    rows.group = group


def _cross(sheet: Worksheet, rows: RowSet) -> None:
    first, second = (list(other.group or ()) for other in rows.crossed)
    if len(first) * len(second) > limits.CROSSED_ROWS:
        raise Unreadable(f"пар строк больше {limits.CROSSED_ROWS}")
    group = _group(sheet, rows, [", ".join(other.labels) for other in rows.crossed])
    for pair in product(first, second):
        _add(rows, group, tuple(row.name for row in pair), *pair)
    rows.group = group


class _Range:
    """The rows hold `от + (i − 1)·шаг`, and the last one holds `до`."""

    def __init__(
        self, sheet: Worksheet, opening: Item, fields: OwnRange, plan: Plan, symbols: Symbols
    ) -> None:
        self.sheet, self.fields, self.symbols = sheet, fields, symbols
        self.names = Names(opening, plan)
        self.settler = Settler(Workshop(self.names, symbols), sheet)
        self.typed = {key: number_valued(self.names.read(tokens)) for key, tokens in opening.more.items()}

    def _value(self, node: tree.Expr, unit: str) -> float:
        return self.settler.number(in_unit(node, unit))

    def open(self, rows: RowSet) -> None:
        item = rows.items.get(self.fields.variable)
        if item is None:
            raise Unreadable("у величины диапазона неверное имя")
        typed = {key: self.settler.plain(node) for key, node in self.typed.items()}
        start, end = typed["от"], typed["до"]
        unit = self.names.unit_of(tree.Call((start, end), "max"))
        symbol = item.symbol = self.symbols.make(item.name, self.fields, unit)
        taken = {other.printed_name for other in self.names.plan.items}
        letter = next((letter for letter in "ijk" if letter not in taken), "i_стр")
        index = self.symbols.named(f"{item.name}(i)", letter, "", "номер строки")
        span = self._value(end, unit) - self._value(start, unit)
        if "шаг" in typed:
            step = self._value(typed["шаг"], unit)
            parts = span / step if step else -1.0
            offset = (index - 1) * typed["шаг"]
        else:
            parts = self._value(typed["частей"], "")
            if not parts.is_integer():
                raise Unreadable("число частей должно быть целым")
            offset = (index - 1) * (end if _is_zero(start) else end - start) / typed["частей"]
        if not (span and parts > 0):
            raise Unreadable("с таким шагом от начала диапазона не дойти до его конца")
        if symbol.decimals is None:
            marks = (self._value(start, unit), span / parts, span)
            decimals = max(decimals_of(float(f"{convert(mark, unit, symbol.unit):.12g}")) for mark in marks)
            symbol.decimals = decimals if decimals <= _MOST_DECIMALS else None
        count = math.ceil(parts * (1 - 1e-12)) + 1
        if count > limits.RANGE_ROWS:
            raise Unreadable(f"в диапазоне больше {limits.RANGE_ROWS} строк; увеличьте шаг")
        inner = Formula(symbol, offset if _is_zero(start) else start + offset, self.fields.cited)
        last = (
            inner
            if math.isclose(parts, count - 1, rel_tol=1e-12)
            else Formula(symbol, end, self.fields.cited)
        )
        group = _group(self.sheet, rows, ["точка"])
        for number in range(1, count + 1):
            row = _add(rows, group, (str(number),))
            row.log(Step(f"{row.path}/{index.key}", "constant", index, float(number), USER, exact=True))
            item.keep(row, row.compute(last if number == count else inner))
            keep_decimals(item.steps[-1])
        rows.group, rows.keeps_order = group, True
        rows.results.append(symbol)


def _is_zero(node: tree.Expr) -> bool:
    return isinstance(node, tree.Num) and not node.value
