"""The tables of results: which rows are printed, and what else a reader needs to redo them."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from reportgen.core.expression import Symbol
from reportgen.core.log import Log, is_given, printed, verdict_of
from reportgen.core.markup import MARK, capitalised
from reportgen.core.records import SummaryRecord, ValueRecord
from reportgen.note.document import Cell
from reportgen.note.plan.columns import like_reference, number_column, typed_column
from reportgen.note.plan.items import Grid
from reportgen.note.plan.setting import Setting
from reportgen.note.plan.steps import place_in_table
from reportgen.note.plan.weights import upstream
from reportgen.note.values import Units

Content = ValueRecord | str | None
Formatter = Callable[[str, Sequence[ValueRecord], Units], tuple[str, list[Cell]]]
_TOP = 10


class Printed(NamedTuple):
    """A table of the section, with the values behind its cells."""

    lines: list[list[Content]]
    grid: Grid


def heading_of(record: ValueRecord) -> str:
    """The heading of a column of such values."""
    if record["kind"] == "check":
        return f"⟦{record['symbol']}⟧: {record['title']}"
    name = f"⟦{record['symbol']}⟧" if record["symbol"] else capitalised(record["title"])
    return f"{name}, {record['unit']}" if record["unit"] else name


def name_in_row(record: ValueRecord) -> str:
    """What the records of one column have in common: their id after the row's name."""
    return record["id"][len(record["group"]) + len(record["row"]) + 2 :]


def abscissa_of(log: Log, group: str, row: str) -> ValueRecord | None:
    """The input that a row is named after, if the row is a point of a curve."""
    if not re.fullmatch(r"−?\d+(,\d+)?", row):
        return None
    given = (value for value in log.by_group.get(group + "/*", ()) if value["row"] == row and is_given(value))
    first = next(given, None)
    return first if first and first["symbol"] and first["unit"] and printed(first) == row else None


def chosen_rows(count: int, needed: Collection[int], most: int) -> list[int]:
    """The indices of the first `most` rows and of the needed ones."""
    return sorted({*range(min(count, most)), *needed})


def formatted(
    setting: Setting, header: list[str], lines: list[list[Content]], formatter: Formatter = number_column
) -> tuple[list[str], list[list[str | Cell | None]]]:
    """The header and the rows, with each column's numbers printed alike."""
    header = list(header)
    rows: list[list[str | Cell | None]] = [
        [content if isinstance(content, str) else None for content in line] for line in lines
    ]
    for column, heading in enumerate(header):
        values = {index: value for index, line in enumerate(lines) if isinstance(value := line[column], dict)}
        if values:
            heading, cells = formatter(heading, list(values.values()), setting.builder.units)
            header[column] = re.sub(", год$", ", лет", heading)
            for index, cell in zip(values, cells, strict=True):
                rows[index][column] = cell
            setting.printed.update(value["id"] for value in values.values())
            setting.looked_up.update(
                place_in_table(value)
                for value in values.values()
                if value["kind"] == "lookup" and "expression" not in value
            )
    return header, rows


def legend(setting: Setting, header: list[str], lines: list[list[Content]]) -> list[Symbol]:
    """The symbols in the header that the reader has not met."""
    symbols = []
    for column, heading in enumerate(header):
        named = {found[2] for found in MARK.finditer(heading)}
        record = next((value for line in lines if isinstance(value := line[column], dict)), None)
        if record and record["kind"] != "check" and record["symbol"] in named:
            symbols.append(Symbol(record["symbol"], "", record["title"], name="x"))
    return setting.unexplained(symbols)


def _is_needed(setting: Setting, line: list[Content]) -> bool:
    return any(
        verdict_of(value) is False or value["id"] in setting.weights.key
        for value in line
        if isinstance(value, dict)
    )


def printed_lines(setting: Setting, summary: SummaryRecord) -> list[list[Content]]:
    """The lines of a table that the note prints."""
    lines: list[list[Content]] = [
        [setting.log.value(cell["id"]) if isinstance(cell, dict) else cell for cell in row]
        for row in summary["cells"]
    ]
    most = setting.rows.most
    if len(lines) > setting.rows.solved and _rests_on_solver(setting, lines[-1]):
        if summary["ranked"]:
            most = setting.rows.solved
        elif utilised := _most_utilised(setting, lines):
            return utilised
    needed = [index for index, line in enumerate(lines) if len(lines) > most and _is_needed(setting, line)]
    return [lines[index] for index in chosen_rows(len(lines), needed, most)]


def row_of(line: list[Content]) -> tuple[str, str] | None:
    """The group and the row that a line of a table is about."""
    cited = (value for value in line if isinstance(value, dict) and "group" in value)
    return next(((value["group"], value["row"]) for value in cited), None)


def _most_utilised(setting: Setting, lines: list[list[Content]]) -> list[list[Content]]:
    """Of a table with no checks, the lines whose rows lead their group's checks; none if it has no checks."""
    by_row = {row_of(line): line for line in lines}
    for other in setting.records:
        # A table of forces gives the rows that the table of their checks does.
        if (
            other["kind"] == "summary"
            and other["ranked"]
            and len(other["cells"]) == len(lines) == len(by_row)
        ):
            shown = list(map(row_of, printed_lines(setting, other)))
            if all(row in by_row for row in shown):
                return [by_row[row] for row in shown]
    checked = ((check.get("group", ""), check.get("row", "")) for check in setting.weights.checks)
    ranking = [row for row in dict.fromkeys(checked) if row in by_row]
    if len(by_row) < len(lines) or len(ranking) < len(lines):
        return []
    needed = [index for index, row in enumerate(ranking) if row in setting.weights.needed_rows]
    return [by_row[ranking[index]] for index in chosen_rows(len(ranking), needed, setting.rows.solved)]


def _rests_on_solver(setting: Setting, line: list[Content]) -> bool:
    """Such a row needs a second table to be redone, and takes twice the room."""
    values = [value for value in line if isinstance(value, dict) and "group" in value]
    behind = upstream(setting.log, (value["id"] for value in values), values[0]["group"]) if values else {}
    return any(setting.log.index[identity]["kind"] == "solver" for identity in behind)


def _match_reference(line: list[Content], cells: list[str | Cell | None]) -> None:
    """A line of a comparison holds the reference, the computed value and their difference, in that order."""
    if len(line) > 3 and isinstance(line[3], dict) and line[3].get("comparison"):
        record, (reference, cell) = line[2], cells[1:3]
        if isinstance(record, dict) and isinstance(reference, Cell) and isinstance(cell, Cell):
            cells[2] = like_reference(record, cell, reference)


def summary_grid(setting: Setting, summary: SummaryRecord, lines: list[list[Content]]) -> Grid:
    """A logged table. A long one stands aside, and leaves its most utilised rows in place."""
    row = row_of(lines[-1]) if lines else None
    is_curve = row is not None and abscissa_of(setting.log, *row) is not None  # formulas take up its points
    header, rows = formatted(setting, summary["header"], lines, typed_column if is_curve else number_column)
    for line, cells in zip(lines, rows, strict=True):
        _match_reference(line, cells)
    main = summary.get("main", False)
    aside = len(rows) > setting.rows.in_place and not main
    return Grid(
        summary["id"],
        summary["title"],
        header,
        rows,
        len(summary["cells"]),
        legend(setting, summary["header"], lines),
        ranked=summary["ranked"] or len(lines) < min(len(summary["cells"]), setting.rows.most),
        main=main,
        top=rows[:_TOP] if aside and summary["ranked"] else [],
        id=summary["id"],
        aside=aside,
    )


def by_columns(records: Sequence[ValueRecord], rows: Sequence[str]) -> tuple[list[str], list[list[Content]]]:
    """The values of a group as headings and lines, a column to a quantity; each line starts with its row."""
    columns: dict[tuple[str, str], dict[str, ValueRecord]] = {}
    for record in records:
        columns.setdefault((name_in_row(record), record["unit"]), {})[record["row"]] = record
    header = [heading_of(next(iter(column.values()))) for column in columns.values()]
    return header, [[row, *(column.get(row) for column in columns.values())] for row in rows]


def groups_in(lines: list[list[Content]]) -> list[str]:
    """The groups whose rows a table gives."""
    values = (value for line in lines for value in line if isinstance(value, dict))
    return list(dict.fromkeys(value["group"] for value in values if "group" in value))
