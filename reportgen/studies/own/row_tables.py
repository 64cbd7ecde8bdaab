"""The tables of results of `по_строкам`: every row, and with two keys the worst row of each first key."""

from reportgen.core import Check, Rows, Step, Symbol, Worksheet
from reportgen.core.errors import Refusal
from reportgen.core.markup import capitalised, uncapitalised
from reportgen.core.narration import Cell
from reportgen.core.rows import Column, column_heading
from reportgen.project.spelling import suggestion
from reportgen.studies.own.items import Item, RowSet


def close_rows(sheet: Worksheet, rows: RowSet) -> None:
    """Tabulate the results, and see that at least one row is worked in full."""
    group = rows.group
    if group is None:
        return
    if rows.results:
        title = f"Результаты расчёта ({uncapitalised(group.title)})"
        group.summary(title, [_column(group, result) for result in rows.results], keep_order=rows.keeps_order)
        if not group.shown():
            group.show(_example(rows), "пример вычислений")
    if len(rows.labels) == 2:
        _tabulate_worst(sheet, rows)


def _column(group: Rows, result: Symbol | Check) -> Column:
    """A text has no symbol to head its column."""
    if isinstance(result, Check) or result.text:
        return result
    return capitalised(result.title), {row.name: row[result] for row in group}


def _example(rows: RowSet) -> Worksheet:
    """Where a row goes on from the one above, the first has nothing to show."""
    sheets = list(rows.group or ())
    if rows.keeps_order and len(sheets) > 1:
        return sheets[1 if len(sheets) < 6 else len(sheets) // 3]
    return min(sheets, key=lambda row: row.name)


def _tabulate_worst(sheet: Worksheet, rows: RowSet) -> None:
    judged = [item for item in rows.items.values() if item.is_check and item.steps]
    if name := rows.fields.worst_by:
        numbers = {key: item for key, item in rows.items.items() if item.steps and not item.is_text}
        if name not in numbers:
            problem = f"в этой таблице нет величины «{name}»" + suggestion(name, numbers)
            raise Refusal(problem, rows.fields.place("worst_by"))
        judged = list(dict.fromkeys([numbers[name], *judged]))
    for item in judged:
        _worst_of_each(sheet, rows, item)


def _worst_of_each(sheet: Worksheet, rows: RowSet, item: Item) -> None:
    worst: dict[str, tuple[Worksheet, Step]] = {}
    for row, step in zip(item.on, item.steps, strict=True):
        first = rows.keys[row.name][0]
        if first not in worst or (not step.holds, step.value) > (
            not worst[first][1].holds,
            worst[first][1].value,
        ):
            worst[first] = (row, step)
    used = (other for other in item.uses.values() if other.rows and not other.is_text)
    symbols: list[Symbol] = [other.symbol for other in used if other.symbol is not None]
    lines: list[list[Cell]] = [
        [*rows.keys[row.name], *(row[symbol] for symbol in symbols), step] for row, step in worst.values()
    ]
    assert item.symbol is not None
    last = f"{item.symbol}: {item.title}" if item.is_check else column_heading(item.symbol)
    subject = f"по условию «{item.title}»" if item.is_check else f"по величине {item.symbol}"
    header = [*map(capitalised, rows.labels), *map(column_heading, symbols), last]
    sheet.table(f"{rows.name} worst {item.name}", f"Наихудшие случаи {subject}", header, lines)
