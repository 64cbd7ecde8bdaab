"""What the engineer changed, a line to an edit: like cells and the cells of a new row go together."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from reportgen.core.log import calculation_of, written_of
from reportgen.core.records import ValueRecord
from reportgen.review.diff import Change, Difference
from reportgen.review.story.wording import (
    Line,
    as_typed,
    formula_of,
    function_of,
    in_calculation,
    name_of,
    row_of,
    signed,
)

_CELLS_IN_COLUMN = 6  # that are told one by one; the spreadsheet has them all


class EditedInput(NamedTuple):
    """A line, and the ids of all the inputs that it tells of."""

    line: Line
    ids: list[str]


class _Gatherer:
    def __init__(self, difference: Difference) -> None:
        self.difference = difference
        self.titles = [
            {calculation["id"]: calculation["title"] for calculation in log.calculations}
            for log in (difference.old, difference.new)
        ]
        self._functions = [
            change.id
            for change in difference.changes
            if "/function " in change.id
            and function_of(difference.old, change.id) != function_of(difference.new, change.id)
        ]
        self._rows = [
            {
                (record["id"][:-2], row)
                for record in log.records
                if record["kind"] == "group"
                for row in record["rows"]
            }
            for log in (difference.old, difference.new)
        ]

    def _has_own_row(self, record: ValueRecord) -> bool:
        """Whether its whole row was added or removed."""
        return "group" in record and not all((record["group"], record["row"]) in rows for rows in self._rows)

    def _edited_functions(self, change: Change) -> list[str]:
        """The ids of the calculation's edited functions, if the formula itself reads as it did."""
        difference, prefix = self.difference, f"{calculation_of(change.id)}/function "
        edited = [identity for identity in self._functions if identity.startswith(prefix)]
        old, new = difference.old.find_value(change.id), difference.new.find_value(change.id)
        if edited and old and new and formula_of(difference.old, old) == formula_of(difference.new, new):
            return edited
        return []

    def key(self, change: Change) -> Hashable:
        record, name = self.difference.record(change.id), calculation_of(change.id)
        if not all(name in titles for titles in self.titles):
            return name
        if self._has_own_row(record):
            return record["group"], change.change
        column = (record.get("group"), change.id.rpartition("/")[2]) if "group" in record else change.id
        if change.reason == "formula" and self._edited_functions(change):
            return name, "functions"
        if change.reason == "formula":
            return column, written_of(record)
        # One typed value may be logged in several places.
        return (name, record.get("field")) if _is_lone_field(record) else column, change.old, change.new

    def line(self, changes: list[Change]) -> Line:
        difference, first = self.difference, changes[0]
        old, new = difference.old.find_value(first.id), difference.new.find_value(first.id)
        record, name = difference.record(first.id), calculation_of(first.id)
        if not all(name in titles for titles in self.titles):
            return whole_calculation(name, self.titles[bool(new)][name], is_added=bool(new))
        records = (difference.record(change.id) for change in changes)
        rows = list(dict.fromkeys(item["row"] for item in records if "row" in item))
        if self._has_own_row(record):
            named = row_of(difference.new if new else difference.old, record, rows)
            return Line(in_calculation(difference, first.id, named), *_presence(bool(new)))
        if first.reason == "formula" and (edited := self._edited_functions(first)):
            names = ", ".join(identity.partition("/function ")[2] for identity in edited)
            texts = (
                "; ".join(function_of(log, each) for each in edited)
                for log in (difference.old, difference.new)
            )
            return Line(in_calculation(difference, first.id, f"функция {names}"), next(texts), next(texts))
        title = name_of(difference, record, rows)
        if first.reason == "formula" and old and new:
            return Line(f"{title}, формула", formula_of(difference.old, old), formula_of(difference.new, new))
        was, now = (as_typed(item) if item else "не задано" for item in (old, new))
        return Line(title, was, now, signed(first.percent))


def _is_lone_field(record: ValueRecord) -> bool:
    return record["kind"] == "input" and "group" not in record


def _presence(is_added: bool) -> tuple[str, str]:
    return ("не было", "добавлено") if is_added else ("было", "удалено")


def whole_calculation(name: str, title: str, is_added: bool) -> Line:
    """A calculation that was added or removed."""
    return Line(f"расчёт «{name}» ({title.rstrip('.')})", *_presence(is_added))


def _column(difference: Difference, change: Change) -> Hashable:
    """The column of a table, for a changed cell."""
    record = difference.record(change.id)
    is_cell = change.change == "changed" and change.reason == "input" and "group" in record
    return (record["group"], change.id.rpartition("/")[2]) if is_cell else None


def _whole_column(line: Line, changes: list[Change]) -> Line:
    percents = sorted(change.percent for change in changes if change.percent)
    span = " … ".join(dict.fromkeys(map(signed, percents[:1] + percents[-1:])))
    return Line(line.name, "разные значения", "изменены", span)


def edited_inputs(difference: Difference) -> list[EditedInput]:
    """In the order of the log."""
    gatherer = _Gatherer(difference)
    edits = [change for change in difference.changes if change.reason in ("input", "formula")]
    ways = defaultdict(set)
    for change in edits:
        ways[_column(difference, change)].add((change.old, change.new))
    crowded = {column for column, found in ways.items() if column and len(found) > _CELLS_IN_COLUMN}
    gathered: dict[Hashable, list[Change]] = defaultdict(list)
    for change in edits:
        column = _column(difference, change)
        gathered[column if column in crowded else gatherer.key(change)].append(change)
    found = []
    for key, changes in gathered.items():
        line = gatherer.line(changes)
        line = _whole_column(line, changes) if key in crowded else line
        found.append(EditedInput(line, [change.id for change in changes]))
    return found
