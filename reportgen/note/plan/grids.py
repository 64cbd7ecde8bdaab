"""The tables of results: which rows are printed, and what else a reader needs to redo them."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Sequence

from reportgen.core.expression import Symbol
from reportgen.core.log import Log, is_given, printed, quantity, verdict_of
from reportgen.core.markup import MARK, capitalised
from reportgen.core.records import SummaryRecord, ValueRecord
from reportgen.note.document import Cell
from reportgen.note.plan.columns import number_column, typed_column
from reportgen.note.plan.items import Grid
from reportgen.note.plan.setting import Setting
from reportgen.note.plan.steps import place_in_table
from reportgen.note.plan.weights import upstream
from reportgen.note.values import Units

Content = ValueRecord | str | None
Formatter = Callable[[str, Sequence[ValueRecord], Units], tuple[str, list[Cell]]]
_TOP = 10
_SPARSE, _FEW_SPARSE = 0.25, 4  # the share of its rows that a column fills, and how many such are let be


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


def _row_of(line: list[Content]) -> tuple[str, str] | None:
    cited = (value for value in line if isinstance(value, dict) and "group" in value)
    return next(((value["group"], value["row"]) for value in cited), None)


def _most_utilised(setting: Setting, lines: list[list[Content]]) -> list[list[Content]]:
    """Of a table with no checks, the lines whose rows lead their group's checks; none if it has no checks."""
    by_row = {_row_of(line): line for line in lines}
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


def summary_grid(setting: Setting, summary: SummaryRecord, lines: list[list[Content]]) -> Grid:
    """A logged table. A long one stands aside, and leaves its most utilised rows in place."""
    row = _row_of(lines[-1]) if lines else None
    is_curve = row is not None and abscissa_of(setting.log, *row) is not None  # formulas take up its points
    header, rows = formatted(setting, summary["header"], lines, typed_column if is_curve else number_column)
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


def _is_supplied(record: ValueRecord) -> bool:
    """Whether no rule that the note prints gives it."""
    return record["kind"] == "solver" or is_given(record)


def _is_unexplained(setting: Setting, record: ValueRecord) -> bool:
    """Whether it is a cell of a norm's table, or a number in an example, that the reader has not seen."""
    if record["id"] in setting.printed or _is_supplied(record) or record["kind"] == "condition":
        return False
    if record["kind"] == "lookup" and "expression" not in record:
        return place_in_table(record) not in setting.looked_up
    return record["id"] in setting.quoted


def unexplained_values(setting: Setting, lines: list[list[Content]]) -> list[tuple[list[str], list[str]]]:
    """What the rows of a short table rest on and nothing prints: names of rows, with the ids of values."""
    if len(lines) > setting.rows.in_place:
        return []
    alike: dict[tuple[object, ...], tuple[list[str], list[str]]] = {}
    for line in lines:
        if (row := _row_of(line)) is None:
            continue
        cited = (value["id"] for value in line if isinstance(value, dict))
        prefix = "/".join((*row, ""))
        behind = [
            identity for identity in upstream(setting.log, cited, prefix) if identity.startswith(prefix)
        ]
        values = filter(None, map(setting.log.find_value, behind))
        found = {
            (v["symbol"], v["value"]): v["id"] for v in values if v["symbol"] and _is_unexplained(setting, v)
        }
        if found:
            alike.setdefault(tuple(found), ([], list(found.values())))[0].append(row[1])
            setting.printed.update(found.values())
    return list(alike.values())


def supporting_grids(setting: Setting, summary: SummaryRecord, lines: list[list[Content]]) -> list[Grid]:
    """What the printed rows start from and no other table prints; in a full note, all their other values."""
    cited = [value for line in lines for value in line if isinstance(value, dict) and "group" in value]
    words = {(_row_of(line), text) for line in lines for text in line if isinstance(text, str)}
    grids = []
    for group in dict.fromkeys(value["group"] for value in cited):
        in_group = [value for value in cited if value["group"] == group]
        order = dict.fromkeys(value["row"] for value in in_group)
        behind = upstream(setting.log, (value["id"] for value in in_group), group + "/")
        missing: list[ValueRecord] = [
            record
            for record in setting.log.by_group[group + "/*"]
            if record["id"] not in setting.printed
            and record["kind"] != "condition"
            and record["row"] in order
            and ((group, record["row"]), record["value"]) not in words
            and quantity(record) != record["row"]
            and (setting.detail == "full" or (record["id"] in behind and _is_supplied(record)))
        ]
        if missing:
            grids.append(_supporting(setting, summary, group, list(order), missing))
    return grids


def by_columns(records: Sequence[ValueRecord], rows: Sequence[str]) -> tuple[list[str], list[list[Content]]]:
    """The values of a group as headings and lines, a column to a quantity; each line starts with its row."""
    columns: dict[tuple[str, str], dict[str, ValueRecord]] = {}
    for record in records:
        columns.setdefault((name_in_row(record), record["unit"]), {})[record["row"]] = record
    header = [heading_of(next(iter(column.values()))) for column in columns.values()]
    return header, [[row, *(column.get(row) for column in columns.values())] for row in rows]


def _scattered(records: list[ValueRecord], rows: int) -> dict[str, ValueRecord]:
    """By id, the values that few rows have, if their columns would fill a table with dashes."""
    filled = Counter(map(name_in_row, records))
    sparse = {name for name, count in filled.items() if count < _SPARSE * rows}
    if len(sparse) <= _FEW_SPARSE:
        return {}
    return {record["id"]: record for record in records if name_in_row(record) in sparse}


def _supporting(
    setting: Setting, summary: SummaryRecord, group: str, order: list[str], missing: list[ValueRecord]
) -> Grid:
    present = {record["row"] for record in missing}
    names = [row for row in order if row in present]
    scattered = _scattered(missing, len(names))
    headings, lines = by_columns([record for record in missing if record["id"] not in scattered], names)
    header = [setting.log.group(group)["label"], *headings]
    if scattered:
        header.append("Прочие величины")
        listed: dict[str, list[str]] = defaultdict(list)
        for identity, record in scattered.items():
            listed[record["row"]].append(f"⟦={identity}⟧")
        for name, line in zip(names, lines, strict=True):
            line.append("; ".join(listed[name]) or None)
        setting.printed.update(scattered)
    symbols = legend(setting, header, lines)
    header, rows = formatted(setting, header, lines)
    key = f"{summary['id']} {group}"
    return Grid(
        key,
        summary["title"],
        header,
        rows,
        len(rows),
        symbols,
        supports=summary["id"],
        id=summary["id"],
        aside=True,
    )
