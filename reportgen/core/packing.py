"""`table` records: one formula over many rows, stored by columns and expanded again on reading.

Which fields a table holds depends on what it is a table of, so this module handles them by name.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from operator import itemgetter
from typing import Any, cast

from reportgen.core.records import TableRecord, ValueRecord

Fields = dict[str, Any]
_UNIT = itemgetter("unit")
_ROW_FIELDS = ("id", "kind", "value", "arguments")
_TABLE_FIELDS = frozenset((*_ROW_FIELDS, "of", "name", "rows", "varying"))


def _same(values: list[Any]) -> bool:
    return values.count(values[0]) == len(values)


def _way(record: Fields) -> Hashable:
    """Records that were got in the same way, and have the same fields, share a table."""
    arguments = record.get("arguments", {})
    cited = (*arguments, *map(_UNIT, arguments.values()))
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
            column = list(map(itemgetter(field), records))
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
    rest: Fields = {}
    for argument in reversed(arguments):
        rest |= argument
    del rest["id"]
    column = ids[0][len(group) + len(rows[0]) + 2 :]
    if all(cited == f"{group}/{row}/{column}" for cited, row in zip(ids, rows, strict=True)):
        return {"column": column} | rest
    if _same(ids):
        return {"id": ids[0]} | rest
    return {"ids": ids} | rest


def _common_fields(table: TableRecord) -> Fields:
    """What every row has, with room for what is its own."""
    common: Fields = dict(table)
    for field in _TABLE_FIELDS:
        common.pop(field, None)
    common |= {"kind": table["of"], "table": table["id"], "id": "", "row": "", "value": 0}
    return common


def _rows(table: TableRecord, rows: list[str]) -> list[ValueRecord]:
    """The table's first `rows`. Every build does this for every row, so it copies where it could build."""
    common = _common_fields(table)
    cited: dict[str, Fields] = {}
    by_column: list[tuple[str, str]] = []
    by_list: list[tuple[str, list[str]]] = []
    if "arguments" in table:
        common["arguments"] = cited
        for key, argument in table["arguments"].items():
            cited[key] = {"id": "", **argument}  # a stored table that names no id cites nothing
            if "column" in argument:
                by_column.append((key, cited[key].pop("column")))
            elif "ids" in argument:
                by_list.append((key, cited[key].pop("ids")))
    group, name, values, varying = table["group"], table["name"], table["value"], table["varying"].items()
    records: list[Any] = []
    for index, row in enumerate(rows):
        prefix = f"{group}/{row}/"
        record = common.copy()
        record["id"], record["row"], record["value"] = prefix + name, row, values[index]
        for field, cells in varying:
            record[field] = cells[index]
        if by_column or by_list:
            record["arguments"] = arguments = cited.copy()
            for key, column in by_column:
                arguments[key] = in_row = cited[key].copy()
                in_row["id"] = prefix + column
            for key, ids in by_list:
                arguments[key] = in_row = cited[key].copy()
                in_row["id"] = ids[index]
        records.append(record)
    return records


def unpack(table: TableRecord) -> list[ValueRecord]:
    """A record for each row of a table. Its arguments cite other records and hold no values."""
    return _rows(table, table["rows"])


def first_row(table: TableRecord) -> ValueRecord:
    """The record of the first row, which shows how all of them were got."""
    return _rows(table, table["rows"][:1])[0]
