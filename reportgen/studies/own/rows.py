"""The tables of `по_строкам`: their inputs before the formulas, and their results after."""

from reportgen.core import Rows, Worksheet
from reportgen.core.markup import capitalised
from reportgen.studies.own.inputs import numbers_of
from reportgen.studies.own.plan import RowSet
from reportgen.studies.own.quantities import Symbols, take


def open_rows(sheet: Worksheet, rows: RowSet, symbols: Symbols) -> None:
    """Read the table and log its columns. Only the first call does anything, even if it fails."""
    if rows.is_opened:
        return
    rows.is_opened = True
    fields = rows.fields
    columns = {name: described for name, described in fields.columns.items() if name in rows.items}
    table = fields.table.rows(list(columns), fields.name_column)
    group = Rows(sheet, rows.name, capitalised(fields.name_column), fields.title or capitalised(rows.name))
    for line in table:
        group.add(line.name)
    for index, (name, described) in enumerate(columns.items()):
        givens, item = numbers_of(table, index), rows.items[name]
        symbol = symbols.make(name, described, givens[0].symbol.unit)
        item.steps = [take(row, given, symbol, described) for row, given in zip(group, givens, strict=True)]
        item.symbol = symbol
    rows.group = group


def close_rows(sheet: Worksheet, rows: RowSet) -> None:
    """Tabulate the results, and see that at least one row is worked in full."""
    group = rows.group
    if group is None or not rows.results:
        return
    group.summary(f"Результаты расчёта по таблице «{group.title}»", rows.results)
    if not group.shown():
        group.show(min(group, key=lambda row: row.name), "пример вычислений")
