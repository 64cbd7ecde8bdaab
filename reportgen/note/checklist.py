"""The engineer's own sheet: everything to settle before signing, what bears most on the results first."""

from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.core.log import Log, calculation_of, dependencies
from reportgen.core.packing import first_row
from reportgen.core.records import Record, TextRecord, ValueRecord
from reportgen.note.plan.citing import Bibliography, is_assumption
from reportgen.note.plan.readings import DoubtfulPlace, doubtful_places
from reportgen.note.plan.weights import upstream, worst_first

_HIGH = 0.8  # a utilisation that goes before the main results
_TRACED_CHECKS = 60
_UNRANKED = 10**9


@dataclass
class Entry:
    """Like values of one calculation, and the most important result that they bear on."""

    record: ValueRecord
    count: int
    bears_on: ValueRecord | None


@dataclass
class Doubt:
    place: DoubtfulPlace
    bears_on: ValueRecord | None


class Checklist:
    def __init__(self, log: Log) -> None:
        self._log = log
        self._targets = self._ranked_targets()
        self._ranks = self._trace()
        self.titles = {calculation["id"]: calculation["title"] for calculation in log.calculations}
        self.failed = sum(not check["holds"] for check in log.checks)
        self.omitted = log.omitted()
        stating = {calculation_of(record["id"]) for record in self.omitted if "/stated/" in record["id"]}
        self.without_exclusions = [
            item["title"]
            for item in log.calculations
            if item["facts"].get("checked") and item["kind"] == "свой" and item["id"] not in stating
        ]
        self.file_warnings: list[TextRecord] = [
            record for record in log.records if record["kind"] == "text" and "file" in record
        ]
        self.other_warnings: list[TextRecord] = [record for record in log.warnings() if "file" not in record]
        values = [record for record in log.records if record["kind"] in ("input", "constant", "table")]
        self.defaults = self._entries(record for record in values if record.get("default"))
        self.unsourced = self._entries(filter(_lacks_source, values))
        bibliography = Bibliography(log)
        places = [
            place
            for place in doubtful_places(log)
            if not bibliography.is_confirmed(place.source) and not _is_default(place)
        ]
        places.sort(key=lambda place: self._rank(place.uses))
        self.doubts = [Doubt(place, self._target(self._rank(place.uses))) for place in places]

    def results_in_no_check(self) -> list[ValueRecord]:
        """Those of own calculations without checks, such as loads, that the project's checks do not use."""
        log = self._log
        own = (
            item for item in log.calculations if item["kind"] == "свой" and not item["facts"].get("checked")
        )
        results = [result["id"] for item in own for result in item.get("results", ())]
        if not (results and log.checks):
            return []
        used = set(upstream(log, [check["id"] for check in log.checks]))
        return [log.value(identity) for identity in results if identity not in used]

    def _ranked_targets(self) -> list[ValueRecord]:
        log = self._log
        stored = (
            record for record in log.records if record["kind"] == "check" and not record.get("of_model")
        )
        checks = worst_first(check for check in stored if check["kind"] == "check")[:_TRACED_CHECKS]
        high = [check for check in checks if check["value"] >= _HIGH and check["value"] != 1]
        results = [log.value(result["id"]) for item in log.calculations for result in item.get("results", ())]
        return [*high, *results, *checks]

    def _trace(self) -> dict[str, int]:
        """For each value, and each table of rows, the index of the first target that rests on it."""
        log, ranks = self._log, dict[str, int]()
        for rank, target in enumerate(self._targets):
            queue = [target["id"]]
            for identity in queue:
                if identity in ranks or identity not in log.index:
                    continue
                record = log.index[identity]
                ranks[identity] = rank
                ranks.setdefault(str(record.get("table", identity)), rank)
                queue += dependencies(record)
                queue += (value["id"] for value in log.by_group.get(identity, ()))
        return ranks

    def _rank(self, records: Iterable[Record]) -> int:
        return min(self._ranks.get(record["id"], _UNRANKED) for record in records)

    def _target(self, rank: int) -> ValueRecord | None:
        return None if rank == _UNRANKED else self._targets[rank]

    def _entries(self, records: Iterable[Record]) -> list[Entry]:
        """A column of a table, or a value that several cases repeat, is one entry."""
        alike: dict[tuple[object, ...], list[Record]] = {}
        for record in records:
            default = record.get("source") if record.get("default") else None
            key = (calculation_of(record["id"]), record.get("title"), record.get("file"), str(default))
            alike.setdefault(key, []).append(record)
        entries = []
        for group in sorted(alike.values(), key=self._rank):
            first = first_row(group[0]) if group[0]["kind"] == "table" else self._log.value(group[0]["id"])
            count = sum(len(record["rows"]) if record["kind"] == "table" else 1 for record in group)
            entries.append(Entry(first, count, self._target(self._rank(group))))
        return entries


def _lacks_source(record: Record) -> bool:
    if record["kind"] == "input" or (record["kind"] == "table" and record["of"] == "input"):
        return not record["source"]["document"]
    return False


def _is_default(place: DoubtfulPlace) -> bool:
    """An assumed default is listed with the other defaults."""
    return is_assumption(place.source) and all(use.get("default") for use in place.uses)
