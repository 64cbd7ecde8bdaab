"""A release's formulas, tables and words; `tests/released/describe_definitions.py` lists them."""

import json
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import Any

from reportgen.core.errors import Unreadable
from reportgen.core.expression import Symbol
from reportgen.core.formula import Definition, Form
from reportgen.core.log import Log, arguments_of
from reportgen.core.lookup import Bands, Curve, Options, interpolation
from reportgen.core.records import ValueRecord
from reportgen.core.source import USER
from reportgen.core.syntax import from_python

FIRST_RELEASE = "0.1.0"  # its logs carry no inputs and no checksum


class Release:
    def __init__(self, described: dict[str, Any]) -> None:
        self.numbers = set(described["numbers_in_templates"])
        self.words = set(described["words"].split())
        self._definitions = defaultdict(list)
        for signature, unit, definition in described["definitions"]:
            self._definitions[*signature, unit].append(definition)

    def defined(self, record: ValueRecord) -> bool:
        """Whether a record is an application of what the release knew by its source."""
        key = (*Definition.signature(record["source"], record["symbol"]), record["unit"])
        return any(_agrees(definition, record) for definition in self._definitions.get(key, ()))


@cache
def _release(version: str) -> Release | None:
    known = {path.stem: path for path in Path(__file__).parent.glob("*.json")}
    return Release(json.loads(known[version].read_bytes())) if version in known else None


def release_of(log: Log) -> Release | None:
    """The earlier release that wrote a log, if one did."""
    return _release(log.data["program"]["version"])


def _agrees(definition: dict[str, Any], record: ValueRecord) -> bool:
    result = Symbol("x", record["unit"], "")
    if "constant" in definition:
        return bool(record["kind"] == "constant" and record["value"] == definition["constant"])
    if "expression" in definition:
        return _is_formula(definition, record)
    if "options" in definition:
        return Options(result, definition["options"], USER).agrees(record)
    name, unit = definition["argument"]
    argument, entry = Symbol(name, unit, "", name=name), definition["entry"]
    if "bands" in definition:
        bands = [(float(high), value) for high, value in definition["bands"]]
        start, closed = float(definition["start"]), definition["closed"]
        return Bands(result, argument, bands, USER, entry=entry, start=start, upper_included=closed).agrees(
            record
        )
    if "points" in definition:
        below, above = definition["hold"]
        points = definition["points"]
        return Curve(result, argument, points, USER, entry=entry, hold_below=below, hold_above=above).agrees(
            record
        )
    return _is_between_rows(definition, record)


def _is_formula(definition: dict[str, Any], record: ValueRecord) -> bool:
    if record["kind"] != "formula" and record["kind"] != "check":
        return False
    expression, units = definition["expression"], definition["units"]
    if record["kind"] == "formula" and "terms" in record:
        symbols = {name: Symbol(name, unit, "", name=name) for name, unit in units.items()}
        try:
            form = Form(from_python(expression, symbols)).over(record["terms"])
        except Unreadable:
            return False
        expression, units = form.expression, {symbol.name: symbol.unit for symbol in form.symbols}
    return bool(
        record["expression"] == expression
        and record.get("written", expression) == definition["written"]
        and units == {name: argument["unit"] for name, argument in record["arguments"].items()}
    )


def _is_between_rows(grid: dict[str, Any], record: ValueRecord) -> bool:
    """The values in the two rows are records of their own, and are audited as such."""
    name, unit = grid["argument"]
    if name not in arguments_of(record):
        return False
    x, rows = arguments_of(record)[name]["value"], grid["rows"]
    low, high = [row for row in rows if row < x], [row for row in rows if row > x]
    if not low or not high:
        return False
    tabulated, result = f"degrees({name})" if unit == "°" else name, grid["name"]
    expected = interpolation(tabulated, low[-1], high[0], f"{result}_below", f"{result}_above")
    return record.get("expression") == expected
