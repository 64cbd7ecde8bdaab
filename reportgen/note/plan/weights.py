"""What matters in a calculation: its results, its closest checks, and what leads to them."""

from collections.abc import Iterable

from reportgen.core.log import Log, dependencies
from reportgen.core.records import Calculation, CheckRecord, Record

_CLOSE = 0.6  # of the largest utilisation in the calculation, or of one if that is larger
_MOST_FAILURES = 600  # whose rows are traced and printed


def upstream(log: Log, identities: Iterable[str], within: str = "") -> dict[str, None]:
    """The ids of these values and of all that they rest on, nearest first, among those that start `within`.

    A whole group that a solver depends on is not entered.
    """
    found = dict.fromkeys(identities)
    queue = list(found)
    for identity in queue:
        record = log.find_value(identity)
        for cited in dependencies(record) if record else ():
            if cited not in found and cited.startswith(within):
                found[cited] = None
                queue.append(cited)
    return found


def worst_first(checks: Iterable[CheckRecord]) -> list[CheckRecord]:
    """Failures, then the most utilised. A count or a rating that is met exactly says nothing of margins."""
    return sorted(checks, key=lambda check: (check["holds"], check["value"] == 1, -check["value"]))


def _is_of_strength(check: CheckRecord) -> bool:
    return not (check.get("of_model") or check.get("detailing"))


class Weights:
    def __init__(self, log: Log, calculation: Calculation, records: list[Record], checks: list[CheckRecord]):
        prefix = calculation["id"] + "/"
        self.checks = worst_first(checks)
        self.failed = [check for check in self.checks if not check["holds"]]
        of_structure = [check for check in self.checks if not check.get("of_model")]
        self.governing = of_structure[0] if of_structure else None
        bar = _CLOSE * min(self.governing["value"], 1) if self.governing else 0
        weighty = {
            record["id"]
            for record in records
            if record["kind"] == "check"
            and (not record["holds"] or (record["value"] >= bar and _is_of_strength(record)))
        }
        if self.governing:
            weighty.add(self.governing["id"])
        self.key = weighty | {result["id"] for result in calculation.get("results", ())}
        self.leading = upstream(log, sorted(self.key), prefix)
        self.has_purpose = bool(self.key)
        failures = (check["id"] for check in self.failed[:_MOST_FAILURES])
        self.needed_rows = self._rows(log, [*self.leading, *upstream(log, failures, prefix)], records)

    @staticmethod
    def _rows(log: Log, identities: list[str], records: list[Record]) -> set[tuple[str, str]]:
        """The failing and governing rows, as pairs of a group and a row."""
        rows = {
            (record["id"][:-2], row)
            for record in records
            if record["kind"] == "group"
            for row in record["shown"]
        }
        for record in filter(None, map(log.find_value, identities)):
            if "group" in record:
                rows.add((record["group"], record["row"]))
        return rows
