"""`table` records: one formula over many rows, stored by columns and expanded again on reading."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from reportgen.core.formula import Record

_OWN_KEYS = ("id", "kind", "value", "arguments")
_TABLE_KEYS = frozenset((*_OWN_KEYS, "of", "name", "rows", "varying"))


def _same(values: list[Any]) -> bool:
    return values.count(values[0]) == len(values)


def pack(group: str, outlines: Iterable[tuple[str, Record]]) -> Iterator[Record]:
    """Pack the records `<group>/<row>/<name>` into a table for each name and way of getting it."""
    buckets: dict[tuple[Any, ...], tuple[list[str], list[Record]]] = {}
    for row, record in outlines:
        name = record["id"][len(group) + len(row) + 2 :]
        cited = tuple((key, argument["unit"]) for key, argument in record.get("arguments", {}).items())
        formula = record.get("expression") if record["kind"] != "lookup" else None
        key = (
            name,
            record["kind"],
            record["unit"],
            record["title"],
            id(record["source"]),
            formula,
            tuple(record),
            cited,
        )
        rows, records = buckets.setdefault(key, ([], []))
        rows.append(row)
        records.append(record)
    variants: Counter[str] = Counter()
    for (name, *_), (rows, records) in buckets.items():
        variants[name] += 1
        suffix = f"#{variants[name]}" if variants[name] > 1 else ""
        first = records[0]
        table: Record = {
            "id": f"{group}/*/{name}{suffix}",
            "kind": "table",
            "of": first["kind"],
            "group": group,
        }
        table |= {"name": name, "rows": rows, "value": [record["value"] for record in records], "varying": {}}
        for field in first:
            if field not in _OWN_KEYS:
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
        yield table


def _cite(group: str, rows: list[str], arguments: list[Record]) -> Record:
    ids = [argument["id"] for argument in arguments]
    rest = {key: value for argument in arguments[::-1] for key, value in argument.items() if key != "id"}
    column = ids[0][len(group) + len(rows[0]) + 2 :]
    if all(cited == f"{group}/{row}/{column}" for cited, row in zip(ids, rows, strict=True)):
        return {"column": column} | rest
    return ({"id": ids[0]} if _same(ids) else {"ids": ids}) | rest


def unpack(table: Record) -> Iterator[Record]:
    """A record for each row of a table. Its arguments cite other records and hold no values."""
    common = {key: value for key, value in table.items() if key not in _TABLE_KEYS}
    common |= {"kind": table["of"], "table": table["id"]}
    varying = list(table["varying"].items())
    arguments = [
        (name, argument, {key: value for key, value in argument.items() if key not in ("column", "ids")})
        for name, argument in table.get("arguments", {}).items()
    ]
    for index, (row, value) in enumerate(zip(table["rows"], table["value"], strict=True)):
        prefix = f"{table['group']}/{row}/"
        record = {**common, "id": prefix + table["name"], "row": row, "value": value}
        for field, column in varying:
            record[field] = column[index]
        if "arguments" in table:
            record["arguments"] = cited = {}
            for name, argument, rest in arguments:
                if "column" in argument:
                    cited[name] = {"id": prefix + argument["column"], **rest}
                else:
                    cited[name] = {"id": argument["ids"][index], **rest} if "ids" in argument else rest
        yield record
