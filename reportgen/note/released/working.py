"""The methods of `c` with which older `parts/inputs.j2` and `parts/working.j2` walk a section."""

import re
from collections.abc import Iterator
from typing import Any

from reportgen.core.log import Log, is_given
from reportgen.core.numbers import exact, with_unit
from reportgen.core.packing import first_row
from reportgen.note.builder import Builder
from reportgen.note.document import Equation
from reportgen.note.equations import Lines
from reportgen.note.inline import linear
from reportgen.note.math import words

Record = Any
_MOST_COLUMNS = 40


class ReleasedWorking:
    def __init__(self, log: Log, builder: Builder, calculation: str) -> None:
        self._log, self._builder = log, builder
        self._records: list[Record] = log.by_calculation[calculation]
        self._printed: dict[tuple[str, ...], str] = {}
        self._explained: set[tuple[str, str, str]] = set()

    def inputs(self) -> list[Record]:
        """The common ones first, then those of each case."""
        given = (
            item
            for item in self._records
            if item["kind"] != "table" and is_given(item) and "group" not in item
        )
        return sorted(given, key=lambda item: "case" in item)

    def warnings(self) -> list[Record]:
        return [item for item in self._records if item.get("role") == "warning"]

    def entered(self, record: Record) -> str:
        """The value as it was typed, where its unit differed."""
        typed = record.get("entered")
        return with_unit(exact(typed["value"]), typed["unit"]) if typed else ""

    def input_tables(self) -> Iterator[dict[str, Any]]:
        """The inputs of each group of rows, a column to a quantity."""
        for group in (item for item in self._records if item["kind"] == "group" and item["tabulate_inputs"]):
            columns: dict[tuple[str, str], Record] = {}
            cells: dict[tuple[str, tuple[str, str]], Record] = {}
            for record in filter(is_given, self._log.by_group.get(group["id"], ())):
                key = (record["id"][len(record["group"]) + len(record["row"]) + 2 :], record["unit"])
                columns.setdefault(key, record)
                cells[record["row"], key] = record
            if cells:
                keys = list(columns)[:_MOST_COLUMNS]
                defaults = {
                    (item["title"], item["value"]): item for item in cells.values() if item.get("default")
                }
                yield {
                    "group": group,
                    "columns": [columns[key] for key in keys],
                    "rows": [
                        [row, *(_given_cell(cells.get((row, key))) for key in keys)] for row in group["rows"]
                    ],
                    "files": list(dict.fromkeys(item["file"] for item in cells.values() if "file" in item)),
                    "defaults": list(defaults.values()),
                }

    def working(self) -> Iterator[dict[str, Any]]:
        """What the working shows, in order, each with the conditions that led to it."""
        grounds: list[str] = []
        columns: list[Record] = []  # found by one numerical method, and so introduced together
        for record, following in zip(self._records, [*self._records[1:], dict[str, Any]()], strict=False):
            kind = record["kind"]
            if record.get("tabulated"):
                continue
            if kind == "condition":
                grounds += self._grounds(record)
            elif is_given(record) or kind in ("group", "prose", "omitted") or record.get("scheme"):
                continue
            elif record.get("of") == "solver":
                columns.append(record)
                if any(following.get(key) != record.get(key) for key in ("of", "group", "method", "source")):
                    yield {"record": record, "grounds": [], "columns": columns}
                    columns = []
            elif kind in ("table", "summary", "figure") or record.get("role") in ("heading", "row"):
                yield {"record": record, "grounds": []}
            else:
                # The sentence of a step explains its symbol, so no later «где» need do it again.
                self._explained.add(
                    (record.get("symbol", ""), record.get("title", ""), record.get("unit", ""))
                )
                yield {"record": record, "grounds": list(dict.fromkeys(grounds + self._grounds(record)))}
                grounds = []

    def _grounds(self, record: Record) -> list[str]:
        if "branch" not in record:
            return []
        return [self._builder.inline(linear(row)) for row in Lines(self._log, record).grounds()]

    def _key(self, record: Record) -> tuple[str, ...]:
        branch = record.get("branch", {})
        chosen = branch if "expression" in branch else record
        form = chosen.get("written") or chosen.get("expression") or record.get("entry", "")
        return (record["symbol"], record["title"], str(record["source"]), form)

    def is_bare_number(self, record: Record) -> bool:
        """Whether the formula, or the branch of it that applies, is just a number."""
        return bool(re.fullmatch(r"-?(unit\(|radians\()?[\d.e+-]+(, '.*')?\)?", self._key(record)[-1]))

    def printed_before(self, record: Record) -> str:
        """The number of the same formula, if the section already shows it."""
        key = self._printed.get(self._key(record))
        return f"⟦>{key}⟧" if key else ""

    def is_new(self, record: Record) -> bool:
        """Whether a way of getting a value is met for the first time."""
        key = (record["symbol"], record["title"], str(record["source"]), "mentioned")
        new = key not in self._printed
        self._printed.setdefault(key, "")
        return new

    def formula(self, record: Record) -> dict[str, Any]:
        """The numbered formula, and the symbols in it that have not been explained yet."""
        first: Record = first_row(record) if record["kind"] == "table" else record
        lines, key = Lines(self._log, first), "formula " + record["id"]
        self._printed[self._key(record)] = key
        new = [
            item
            for item in lines.used()
            if item.title and (item.text, item.title, item.unit) not in self._explained
        ]
        self._explained.update((item.text, item.title, item.unit) for item in new)
        stop = "." if record["kind"] == "table" else ";"
        row = (*lines.formula(), words("," if new else stop))
        return {
            "block": self._builder.place(
                Equation(row, True, keep_with_next=record["kind"] != "table" or bool(new)), key
            ),
            "legend": new,
        }

    def substitution(self, record: Record) -> str:
        return self._builder.place(Equation((*Lines(self._log, record).substitution(), words("."))))

    def at(self, record: Record) -> str:
        return self._builder.inline(linear(Lines(self._log, record).at()))


def _given_cell(record: Record | None) -> str | None:
    return None if record is None else f"⟦%{record['id']}⟧" + ("*" if record.get("default") else "")
