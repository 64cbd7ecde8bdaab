"""The few values by which a note is judged: its main results, and the worst check of each kind."""

from typing import NamedTuple

from reportgen.core.errors import Unreadable
from reportgen.core.log import Log, calculation_of, dependencies
from reportgen.core.records import CheckRecord, ValueRecord
from reportgen.core.units import convert

Key = tuple[str, str, bool]  # a calculation, a title, and whether it is a check's
_LAST_RESULTS = 4  # of a calculation that names no main ones


class Measure(NamedTuple):
    """One of them in both versions. Another row may govern now, so the two ids may differ."""

    key: Key
    old: ValueRecord
    new: ValueRecord

    def percent(self, record: ValueRecord | None = None) -> float | None:
        """How far the new value, or that of some variant, is from the old one."""
        difference = self.difference(record or self.new)
        return None if difference is None or not self.old["value"] else difference / abs(self.before) * 100

    @property
    def before(self) -> float:
        """The old value in the new unit."""
        return convert(float(self.old["value"]), self.old["unit"], self.new["unit"])

    def difference(self, record: ValueRecord) -> float | None:
        """The same in the new unit; None where the two cannot be compared."""
        try:
            return convert(float(record["value"]), record["unit"], self.new["unit"]) - self.before
        except (Unreadable, ValueError):
            return None


def _worst_checks(log: Log) -> dict[Key, CheckRecord]:
    worst: dict[Key, CheckRecord] = {}
    for check in log.checks:
        key = (calculation_of(check["id"]), check["title"], True)
        rival = worst.setdefault(key, check)
        if (check["holds"], -check["value"], "table" in check) < (
            rival["holds"],
            -rival["value"],
            "table" in rival,
        ):
            worst[key] = check
    return {key: check for key, check in worst.items() if not (check.get("of_model") and check["holds"])}


def _main_results(log: Log) -> dict[Key, ValueRecord]:
    found: dict[Key, ValueRecord] = {}
    for calculation in log.calculations:
        name = calculation["id"]
        for result in calculation.get("results", ()):
            found.setdefault((name, result["title"], False), log.value(result["id"]))
        if not calculation.get("results"):
            # What no other formula uses is what the calculation was made for.
            records = log.by_calculation[name]
            formulas = [item for item in records if item["kind"] == "formula" and "group" not in item]
            used = {cited for item in records if item["kind"] != "check" for cited in dependencies(item)}
            last = [item for item in formulas if item["id"] not in used and not item.get("link")]
            for record in last[-_LAST_RESULTS:]:
                found.setdefault((name, record["title"] or record["symbol"], False), record)
    return found


def measures_of(log: Log) -> dict[Key, ValueRecord]:
    """The results, then the checks from the most utilised down."""
    return _main_results(log) | dict(sorted(_worst_checks(log).items(), key=lambda item: -item[1]["value"]))


def measures(old: Log, new: Log) -> list[Measure]:
    """Those that both versions have."""
    before, found = measures_of(old), []
    for key, record in measures_of(new).items():
        if earlier := before.get(key) or old.find_value(record["id"]):
            found.append(Measure(key, earlier, record))
    return found
