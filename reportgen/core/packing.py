"""`table` records: one formula over many rows, stored by columns and expanded again on reading.

Which fields a table holds depends on what it is a table of, so this module handles them by name.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, cast

from reportgen.core.records import TableRecord, ValueRecord
from reportgen.core.records.values import ColumnArgument

Fields = dict[str, Any]
_ROW_FIELDS = ("id", "kind", "value", "arguments")
_TABLE_FIELDS = frozenset((*_ROW_FIELDS, "of", "name", "rows", "varying"))


def _same(values: list[Any]) -> bool:
    return values.count(values[0]) == len(values)


def _way(record: Fields) -> Hashable:
    """Records that were got in the same way, and have the same fields, share a table."""
    cited = tuple((name, argument["unit"]) for name, argument in record.get("arguments", {}).items())
    formula = None if record["kind"] == "lookup" else record.get("expression")
    described = (record["kind"], record["unit"], record["title"], id(record["source"]))
    return described, formula, tuple(record), cited


def pack(group: str, outlines: Iterable[tuple[str, Fields]]) -> Iterator[TableRecord]:
    """Pack the records `<group>/<row>/<name>` into a table for each name and way of getting it."""
    buckets: dict[tuple[str, Hashable], dict[str, Fields]] = {}
    for row, record in outlines:
        name = record["id"][len(group) + len(row) + 2 :]
        buckets.setdefault((name, _way(record)), {})[row] = record
    variants: Counter[str] = Counter()
    for (name, _), by_row in buckets.items():
        variants[name] += 1
        suffix = f"#{variants[name]}" if variants[name] > 1 else ""
        yield _table(f"{group}/*/{name}{suffix}", group, name, by_row)


def _table(identity: str, group: str, name: str, by_row: dict[str, Fields]) -> TableRecord:
    rows, records = list(by_row), list(by_row.values())
    first = records[0]
    table: Fields = {"id": identity, "kind": "table", "of": first["kind"], "group": group, "name": name}
    table |= {"rows": rows, "value": [record["value"] for record in records], "varying": {}}
    for field in first:
        if field not in _ROW_FIELDS:
            column = [record[field] for record in records]
            if _same(column):
                table[field] = column[0]
            else:
                table["varying"][field] = column
    if "arguments" in first:
        table["arguments"] = {
            key: _cite(group, rows, [record["arguments"][key] for record in records])
            for key in first["arguments"]
        }
    return cast(TableRecord, table)


def _cite(group: str, rows: list[str], arguments: list[Fields]) -> Fields:
    ids = [argument["id"] for argument in arguments]
    rest = {key: value for argument in arguments[::-1] for key, value in argument.items() if key != "id"}
    column = ids[0][len(group) + len(rows[0]) + 2 :]
    if all(cited == f"{group}/{row}/{column}" for cited, row in zip(ids, rows, strict=True)):
        return {"column": column} | rest
    if _same(ids):
        return {"id": ids[0]} | rest
    return {"ids": ids} | rest


def _in_rows(argument: ColumnArgument, prefixes: list[str]) -> list[Fields]:
    """An argument as each row cites it."""
    shared = dict(argument)
    if "column" in argument:
        column = argument["column"]
        del shared["column"]
        return [{"id": prefix + column, **shared} for prefix in prefixes]
    if "ids" in argument:
        del shared["ids"]
        return [{"id": identity, **shared} for identity in argument["ids"]]
    return [{"id": "", **shared}] * len(prefixes)  # a stored table that names no id cites nothing


def unpack(table: TableRecord) -> list[ValueRecord]:
    """A record for each row of a table. Its arguments cite other records and hold no values."""
    common = {key: value for key, value in table.items() if key not in _TABLE_FIELDS}
    common |= {"kind": table["of"], "table": table["id"], "id": "", "row": "", "value": 0}
    group, name = table["group"], table["name"]
    prefixes = [f"{group}/{row}/" for row in table["rows"]]
    records: list[Any] = []
    for prefix, row, value in zip(prefixes, table["rows"], table["value"], strict=True):
        record = common.copy()
        record["id"], record["row"], record["value"] = prefix + name, row, value
        records.append(record)
    for field, column in table["varying"].items():
        for record, cell in zip(records, column, strict=True):
            record[field] = cell
    if "arguments" in table:
        for record in records:
            record["arguments"] = {}
        for key, argument in table["arguments"].items():
            for each, cited in zip(records, _in_rows(argument, prefixes), strict=True):
                each["arguments"][key] = cited
    return records
