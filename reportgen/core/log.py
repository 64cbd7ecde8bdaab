"""The result log, as everything to the right of it reads it."""

import json
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from reportgen.core.expression import Symbol
from reportgen.core.formula import Record
from reportgen.core.markup import plain
from reportgen.core.numbers import DIGITS, exact, rounded, utilisation_text, with_unit
from reportgen.core.packing import unpack

FORMAT = 1
VALUE_KINDS = frozenset(("input", "constant", "lookup", "formula", "solver", "check", "condition"))


def calculation_of(record_id: str) -> str:
    return record_id.partition("/")[0]


def printed(record: Record) -> str:
    """The text of a value. Rows of a table do not store it."""
    if "printed" in record:
        return str(record["printed"])
    value = record["value"]
    if isinstance(value, str | bool):
        return value if isinstance(value, str) else ("да" if value else "нет")
    if record["kind"] == "check":
        return utilisation_text(value, record["holds"]).text
    return exact(value) if record.get("exact") else rounded(value, record.get("digits", DIGITS)).text


def quantity(record: Record) -> str:
    return with_unit(printed(record), record["unit"])


def dependencies(record: Record) -> list[str]:
    """The ids that a record rests on. One that ends in `/*` stands for all the inputs of a group."""
    return [
        *(argument["id"] for argument in record.get("arguments", {}).values()),
        *record.get("depends", ()),
    ]


def citation(source: dict[str, str]) -> str:
    """«СН 144-60, п. 27, формула (14)»."""
    parts = (
        source.get("document"),
        source.get("place"),
        source.get("clause") and f"{'пп.' if ',' in source['clause'] else 'п.'} {source['clause']}",
        source.get("table") and f"таблица {source['table']}",
        source.get("formula") and f"формула ({source['formula']})",
    )
    return ", ".join(filter(None, parts))


class Log:
    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data
        self.records: list[Record] = data["records"]
        self.calculations: list[dict[str, Any]] = data["calculations"]
        self.document: dict[str, Any] = data["document"]

    @cached_property
    def index(self) -> dict[str, Record]:
        """Every record by id, with a record for each row in place of a table."""
        index = {}
        for record in self.records:
            if record["kind"] == "table":
                for row in unpack(record):
                    index[row["id"]] = row
            else:
                index[record["id"]] = record
        return index

    @cached_property
    def by_calculation(self) -> dict[str, list[Record]]:
        grouped = defaultdict(list)
        for record in self.records:
            grouped[calculation_of(record["id"])].append(record)
        return grouped

    @cached_property
    def by_group(self) -> dict[str, list[Record]]:
        """The values in the rows of each group, by the id of the group's record."""
        grouped = defaultdict(list)
        for record in self.values():
            if "group" in record:
                grouped[record["group"] + "/*"].append(record)
        return grouped

    def values(self) -> Iterator[Record]:
        return (record for record in self.index.values() if record["kind"] in VALUE_KINDS)

    @cached_property
    def checks(self) -> list[Record]:
        found = []
        for record in self.records:
            if record["kind"] == "check":
                found.append(record)
            elif record.get("of") == "check":
                found += unpack(record)
        return found

    def case(self, record: Record) -> str:
        """The row or the load case that a record belongs to, in words."""
        if "table" not in record:
            return str(record.get("case", ""))
        row = f"{self.index[record['group'] + '/*']['label']} «{record['row']}»"
        return f"{record['case']}; {row[:1].lower()}{row[1:]}" if "case" in record else row

    def symbols(self, record: Record) -> dict[str, Symbol]:
        """The symbols of a record's expressions, by name."""
        symbols = {}
        for name, argument in record.get("arguments", {}).items():
            named = argument if "symbol" in argument else self.index[self.first_cited(record, argument)]
            symbols[name] = Symbol(named["symbol"], argument["unit"], named["title"], name=name)
            if "terms" in record and name.endswith("__1"):
                base = name.removesuffix("__1")
                symbols.setdefault(base, Symbol(named["symbol"], argument["unit"], named["title"], name=base))
        return symbols

    @staticmethod
    def first_cited(record: Record, argument: Record) -> str:
        if "column" in argument:
            return f"{record['group']}/{record['rows'][0]}/{argument['column']}"
        return str(argument["ids"][0] if "ids" in argument else argument["id"])

    def plain(self, text: str) -> str:
        return plain(text, lambda id_: (self.index[id_]["symbol"], quantity(self.index[id_])))

    def warnings(self) -> list[Record]:
        return [record for record in self.records if record.get("role") == "warning"]

    def omitted(self) -> list[Record]:
        """What was required and not checked."""
        return [record for record in self.records if record["kind"] == "omitted"]

    def provisos(self) -> list[Record]:
        """The restrictions on operation and the departures from the norms that the results rest on."""
        return [record for record in self.records if "proviso" in record]

    def to_json(self) -> bytes:
        """A record to a line, so that version control shows a change as the records it touched."""
        encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
        head = "".join(
            f"{encode(key)}: {encode(value)},\n" for key, value in self.data.items() if key != "records"
        )
        records = ",\n".join(map(encode, self.records))
        return f'{{\n{head}"records": [\n{records}\n]\n}}\n'.encode()
