"""The result log, as everything to the right of it reads it."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Final, TypeGuard, cast, get_args

from reportgen.core.collector import without_collection
from reportgen.core.errors import Refusal
from reportgen.core.expression import Symbol
from reportgen.core.markup import plain, uncapitalised
from reportgen.core.numbers import DIGITS, exact, rounded, to_decimals, utilisation_text, with_unit
from reportgen.core.packing import first_row, unpack
from reportgen.core.records import (
    Argument,
    CheckRecord,
    Derived,
    GroupRecord,
    LogData,
    OmittedRecord,
    Record,
    SourceData,
    TableRecord,
    TextRecord,
    ValueRecord,
)
from reportgen.core.records.values import ValueKind

FORMAT: Final = 1
VALUE_KINDS = frozenset(get_args(ValueKind))
_DERIVED_KINDS = frozenset(("lookup", "formula", "check", "condition"))
_KINDS_WITH_ARGUMENTS = _DERIVED_KINDS | {"solver"}


def damaged(reason: str, *names: str) -> Refusal:
    """The refusal of a stored log, or of one among several."""
    return Refusal(f"журнал расчёта «{'» или «'.join(names)}» повреждён или изменён вручную ({reason})")


def calculation_of(record_id: str) -> str:
    """The name of the calculation that an id belongs to."""
    return record_id.partition("/")[0]


def is_value(record: Record) -> TypeGuard[ValueRecord]:
    """Whether a record holds one value."""
    return record["kind"] in VALUE_KINDS


def is_derived(record: Record) -> TypeGuard[Derived]:
    """Whether a record is of a kind that has arguments."""
    return record["kind"] in _DERIVED_KINDS


def is_given(record: Record) -> bool:
    """Whether a record, or each row of a table, is an input, a default in its place, or a link."""
    return bool(record.get("of", record["kind"]) == "input" or record.get("default") or record.get("link"))


def verdict_of(record: Record) -> bool | None:
    """Whether a check holds; None for any other record."""
    return record["holds"] if record["kind"] == "check" else None


def source_of(record: Record) -> SourceData | None:
    """The source of any record that names one."""
    return cast(SourceData | None, record.get("source"))


def arguments_of(record: Record) -> dict[str, Argument]:
    """The arguments of a record's expressions, by name."""
    if record["kind"] in _KINDS_WITH_ARGUMENTS:
        return cast("dict[str, Argument]", record.get("arguments", {}))
    return {}


def written_of(record: Record) -> str:
    """The formula as it is printed, if the record has one."""
    return str(record.get("written") or record.get("expression", ""))


def input_place(record: Record) -> str:
    """«ships.csv, строка 3», if the record comes from the input folder."""
    if not (file := record.get("file")):
        return ""
    line = record.get("line")
    return f"{file}, строка {line}" if line else str(file)


def printed(record: ValueRecord) -> str:
    """The text of a value. Rows of a table do not store it."""
    if "printed" in record:
        return record["printed"]
    value = record["value"]
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "да" if value else "нет"
    if record["kind"] == "check":
        return utilisation_text(value, record["holds"]).text
    if "decimals" in record:
        return to_decimals(value, record["decimals"]).text
    return exact(value) if record.get("exact") else rounded(value, record.get("digits", DIGITS)).text


def quantity(record: ValueRecord) -> str:
    """The printed value with its unit."""
    return with_unit(printed(record), record["unit"])


def dependencies(record: Record) -> list[str]:
    """The ids that a value rests on. One that ends in `/*` stands for all the inputs of a group."""
    if not is_value(record):
        return []
    cited = [argument["id"] for argument in arguments_of(record).values()]
    return cited + record["depends"] if "depends" in record else cited


def citation(source: Mapping[str, object]) -> str:
    """«СН 144-60, п. 27, формула (14)»."""
    parts = [source.get("document"), source.get("place")]
    if clause := source.get("clause"):
        parts.append(f"пп. {clause}" if "," in str(clause) else f"п. {clause}")
    if table := source.get("table"):
        parts.append(f"таблица {table}")
    if formula := source.get("formula"):
        parts.append(f"формула ({formula})")
    return ", ".join(str(part) for part in parts if part)


class Log:
    """A log with its indexes. One that was loaded has the `name` of its file, and has been validated."""

    def __init__(self, data: LogData, name: str = "") -> None:
        self.data = data
        self.name = name
        self.records = data["records"]
        self.calculations = data["calculations"]
        self.document = data["document"]

    def __reduce__(self) -> tuple[object, ...]:
        return Log, (self.data, self.name)  # the indexes are made again sooner than they are sent

    @cached_property
    @without_collection()
    def index(self) -> dict[str, Record]:
        """Every record by id, with a record for each row in place of a table."""
        index: dict[str, Record] = {}
        for record in self.records:
            if record["kind"] == "table":
                for row in unpack(record):
                    index[row["id"]] = row
            else:
                index[record["id"]] = record
        return index

    def _lacks(self, identity: str) -> Exception:
        """A stored log may have lost a record. In a fresh one, that is a fault of ours."""
        if self.name:
            return damaged(f"в нём нет записи «{identity}», на которую он ссылается", self.name)
        return KeyError(identity)

    def cited(self, identity: str) -> ValueRecord | GroupRecord:
        """The value or the group that some record depends on."""
        return self.group(identity[:-2]) if identity.endswith("/*") else self.value(identity)

    def value(self, identity: str) -> ValueRecord:
        """The record of a value that something in the log cites."""
        if (record := self.find_value(identity)) is None:
            raise self._lacks(identity)
        return record

    def find_value(self, identity: str) -> ValueRecord | None:
        """The record of a value, if the log has one under that id."""
        record = self.index.get(identity)
        return record if record is not None and is_value(record) else None

    def group(self, path: str) -> GroupRecord:
        """The group that a row's record names in its field `group`."""
        if (record := self._groups.get(path + "/*")) is None:
            raise self._lacks(path + "/*")
        return record

    @cached_property
    def _groups(self) -> dict[str, GroupRecord]:
        """Apart from the index, so that listing the verdicts unpacks no other table."""
        return {record["id"]: record for record in self.records if record["kind"] == "group"}

    @cached_property
    def by_calculation(self) -> dict[str, list[Record]]:
        """The stored records of each calculation, in order."""
        grouped = defaultdict(list)
        for record in self.records:
            grouped[calculation_of(record["id"])].append(record)
        return grouped

    @cached_property
    def by_group(self) -> dict[str, list[ValueRecord]]:
        """The values in the rows of each group, by the id of the group's record."""
        grouped = defaultdict(list)
        for record in self.values():
            if "group" in record:
                grouped[record["group"] + "/*"].append(record)
        return grouped

    def values(self) -> Iterator[ValueRecord]:
        """Every value, those in the rows of tables included."""
        return iter(self._values)

    @cached_property
    def _values(self) -> list[ValueRecord]:
        return list(filter(is_value, self.index.values()))

    @cached_property
    def checks(self) -> list[CheckRecord]:
        """Every check, those in the rows of tables included."""
        found: list[CheckRecord] = []
        for record in self.records:
            if record["kind"] == "check":
                found.append(record)
            elif record["kind"] == "table" and record["of"] == "check":
                found += cast(list[CheckRecord], unpack(record))
        return found

    def case(self, record: ValueRecord) -> str:
        """The row or the load case that a record belongs to, in words."""
        if "table" not in record:
            return record.get("case", "")
        row = f"{self.group(record['group'])['label']} «{record['row']}»"
        return f"{record['case']}; {uncapitalised(row)}" if "case" in record else row

    def symbols(self, record: ValueRecord | TableRecord) -> dict[str, Symbol]:
        """The symbols of a record's expressions, by name."""
        first = first_row(record) if record["kind"] == "table" else record
        symbols = {}
        for name, argument in arguments_of(first).items():
            cited = self.value(argument["id"])
            text, title = argument.get("symbol", cited["symbol"]), argument.get("title", cited["title"])
            symbols[name] = Symbol(text, argument["unit"], title, name=name)
            if "terms" in first and name.endswith("__1"):
                base = name.removesuffix("__1")
                symbols.setdefault(base, Symbol(text, argument["unit"], title, name=base))
        return symbols

    def plain(self, text: str) -> str:
        """A text of the log for a terminal, with its live values filled in."""
        return plain(text, lambda identity: (self.value(identity)["symbol"], quantity(self.value(identity))))

    def _texts(self) -> Iterator[TextRecord]:
        return (record for record in self.records if record["kind"] == "text")

    def warnings(self) -> list[TextRecord]:
        """The doubts, about inputs and about the methods' ranges."""
        return self.replacements() + [record for record in self._texts() if record["role"] == "warning"]

    def replacements(self) -> list[TextRecord]:
        """A warning for each input that was replaced for this run."""
        warnings: list[TextRecord] = []
        for path, value in self.data.get("overrides", {}).items():
            outcome = f"принято «{value}»" if value else "не задано"
            text = f"Для этого варианта расчёта исходное значение заменено: «{path}» {outcome}."
            warnings.append(
                {"id": f"замена/{len(warnings) + 1}", "kind": "text", "role": "warning", "text": text}
            )
        return warnings

    def provisos(self) -> list[TextRecord]:
        """The restrictions on operation and the departures from the norms that the results rest on."""
        return [record for record in self._texts() if "proviso" in record]

    def omitted(self) -> list[OmittedRecord]:
        """What was required and not checked."""
        return [record for record in self.records if record["kind"] == "omitted"]

    def to_json(self) -> bytes:
        """A record to a line, so that version control shows a change as the records it touched."""
        encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
        head = "".join(
            f"{encode(key)}: {encode(value)},\n" for key, value in self.data.items() if key != "records"
        )
        records = ",\n".join(map(encode, self.records))
        return f'{{\n{head}"records": [\n{records}\n]\n}}\n'.encode()
