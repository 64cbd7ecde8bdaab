"""What a reader needs to redo the rows of a table, and the section prints nowhere else."""

from collections import Counter, defaultdict

from reportgen.core.log import is_given, quantity
from reportgen.core.records import ValueRecord
from reportgen.note.plan.grids import Content, Printed, by_columns, formatted, legend, name_in_row, row_of
from reportgen.note.plan.items import Grid
from reportgen.note.plan.setting import Setting
from reportgen.note.plan.steps import place_in_table
from reportgen.note.plan.weights import upstream

_SPARSE, _FEW_SPARSE = 0.25, 4  # the share of its rows that a column fills, and how many such are let be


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
        if (row := row_of(line)) is None or line[0] != row[1]:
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


def _scattered(records: list[ValueRecord], rows: int) -> dict[str, ValueRecord]:
    """By id, the values that few rows have, if their columns would fill a table with dashes."""
    filled = Counter(map(name_in_row, records))
    sparse = {name for name, count in filled.items() if count < _SPARSE * rows}
    if len(sparse) <= _FEW_SPARSE:
        return {}
    return {record["id"]: record for record in records if name_in_row(record) in sparse}


def supporting_grid(setting: Setting, group: str, tables: list[Printed]) -> Grid | None:
    """What the printed rows of a group start from; in a full note, all their other values."""
    lines = [line for table in tables for line in table.lines]
    cited = [
        value for line in lines for value in line if isinstance(value, dict) and value.get("group") == group
    ]
    words = {(row_of(line), text) for line in lines for text in line if isinstance(text, str)}
    order = dict.fromkeys(value["row"] for value in cited)
    candidates = setting.log.by_group[group + "/*"]
    if setting.detail != "full":
        behind = upstream(setting.log, (value["id"] for value in cited), group + "/")
        candidates = [record for record in candidates if record["id"] in behind and _is_supplied(record)]
    needed: list[ValueRecord] = [
        record
        for record in candidates
        if record["kind"] != "condition"
        and record["row"] in order
        and ((group, record["row"]), record["value"]) not in words
        and quantity(record) != record["row"]
    ]
    missing = [record for record in needed if record["id"] not in setting.printed]
    if not missing:
        return None
    # A cell is filled even if another table has it, for a dash would read as no value.
    rows, columns = {record["row"] for record in missing}, set(map(name_in_row, missing))
    records = [record for record in needed if record["row"] in rows and name_in_row(record) in columns]
    return _grid(
        setting, group, [row for row in order if row in rows], records, [table.grid for table in tables]
    )


def _grid(
    setting: Setting, group: str, names: list[str], records: list[ValueRecord], served: list[Grid]
) -> Grid:
    scattered = _scattered(records, len(names))
    headings, lines = by_columns([record for record in records if record["id"] not in scattered], names)
    header = [setting.log.group(group)["label"], *headings]
    if scattered:
        header.append("Прочие величины" if headings else "Величины")
        listed: dict[str, list[str]] = defaultdict(list)
        for identity, record in scattered.items():
            listed[record["row"]].append(f"⟦={identity}⟧")
        for name, line in zip(names, lines, strict=True):
            line.append("; ".join(listed[name]) or None)
    elif len(lines) > 1 and len({_values_of(line) for line in lines}) == 1:
        lines = [[", ".join(names), *lines[0][1:]]]
    setting.printed.update(record["id"] for record in records)
    symbols = legend(setting, header, lines)
    header, rows = formatted(setting, header, lines)
    first, keys = served[0], [grid.key for grid in served]
    return Grid(
        f"{first.key} {group}",
        first.title,
        header,
        rows,
        len(rows),
        symbols,
        supports=keys,
        id=first.id,
        aside=True,
    )


def _values_of(line: list[Content]) -> tuple[object, ...]:
    return tuple(cell["value"] if isinstance(cell, dict) else cell for cell in line[1:])
