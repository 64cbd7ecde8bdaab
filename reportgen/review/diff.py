"""Compares two logs: what changed, in what way, and because of which inputs."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, Literal

from reportgen.core.errors import Unreadable
from reportgen.core.formula import Record
from reportgen.core.log import VALUE_KINDS, Log, calculation_of
from reportgen.core.units import conversion
from reportgen.review.causes import Causes
from reportgen.review.texts import texts_of

Reason = Literal["input", "formula", "result", "branch", "edition", "program", "text"]
# Results that differ by less than this, with no cause, differ only in the order of floating-point operations.
_NOISE = 1e-6
_SAME = 2e-14


@dataclass(slots=True)
class Change:
    """`reason` is "formula" for the engineer's own formula, and "result" where only the arguments moved."""

    id: str
    change: Literal["changed", "added", "removed"]
    old: Any
    new: Any
    reason: Reason
    unit: str = ""
    causes: tuple[str, ...] = ()
    percent: float | None = None
    flipped: bool = False


@dataclass
class Difference:
    old: Log
    new: Log
    changes: list[Change]
    governing: list[dict[str, Any]] = field(default_factory=list)  # groups in which other rows now govern
    hidden: int = 0

    def record(self, identity: str) -> Record:
        return self.new.index.get(identity) or self.old.index[identity]


def _is_input(record: Record) -> bool:
    return bool(record["kind"] == "input" or record.get("default") or record.get("link"))


def _in_new_unit(old: Record, new: Record) -> Any:
    """The old value in the new unit, or None if the two cannot be compared."""
    if old["unit"] == new["unit"] or isinstance(old["value"], str):
        return old["value"]
    try:
        return float(f"{old['value'] * conversion(old['unit'], new['unit']):.15g}")
    except Unreadable:
        return None


def _equal(old: Any, new: Any, tolerance: float) -> bool:
    return bool(
        old == new
        or (
            isinstance(old, float | int)
            and isinstance(new, float | int)
            and math.isclose(old, new, rel_tol=tolerance)
        )
    )


def _written(record: Record) -> str:
    return "" if record["kind"] == "lookup" else str(record.get("written") or record.get("expression", ""))


def _place(record: Record) -> list[str]:
    return [record["source"].get(key, "") for key in ("document", "clause", "formula", "table", "place")]


def _branch(log: Log, record: Record) -> Any:
    """What chose the way to a value: a table's row or band, and the outcome of conditions."""
    outcomes = (
        [
            log.index[own]["value"]
            for own in record.get("depends", ())
            if log.index[own]["kind"] == "condition"
        ]
        if "depends" in record
        else []
    )
    return record.get("entry"), record.get("band"), outcomes


def _reason(old_log: Log, new_log: Log, old: Record, new: Record) -> Reason:
    if _is_input(old) or _is_input(new):
        if old.get("link") and new.get("link"):
            cited = [[own["id"] for own in record["arguments"].values()] for record in (old, new)]
            return "result" if cited[0] == cited[1] else "input"
        return (
            "program" if old.get("default") and new.get("default") and _place(old) == _place(new) else "input"
        )
    same_form = _written(old) == _written(new) and old["kind"] == new["kind"]
    if old["source"] != new["source"] or not same_form:
        if "user" in (old["source"]["reading"], new["source"]["reading"]):
            return "result" if same_form else "formula"
        editions = {record["source"].get("edition") for record in (old, new)}
        if len(editions) > 1 and None not in editions:
            return "edition"
        if _place(old) != _place(new) or len(editions) > 1:
            return "branch"
        if not same_form:
            return "program"
    if _branch(old_log, old) != _branch(new_log, new):
        return "branch"
    if "branch" in old and "branch" in new and old["branch"].get("written") != new["branch"].get("written"):
        return "branch"
    return "result"


def _value_changes(old: Log, new: Log) -> list[Change]:
    changes = []
    before, after = (
        {
            own["id"]: own
            for own in log.index.values()
            if own["kind"] in VALUE_KINDS and own["kind"] != "condition"
        }
        for log in (old, new)
    )
    for identity, record in after.items():
        earlier = before.get(identity)
        if earlier is None:
            reason: Reason = "input" if _is_input(record) else "result"
            changes.append(Change(identity, "added", None, record["value"], reason, record["unit"]))
            continue
        value, flipped = _in_new_unit(earlier, record), earlier.get("holds") != record.get("holds")
        moved = flipped or not _equal(value, record["value"], _SAME)
        if moved or _written(earlier) != _written(record):
            reason = _reason(old, new, earlier, record)
            if moved or reason in ("formula", "program"):
                change = Change(
                    identity,
                    "changed",
                    earlier["value"] if value is None else value,
                    record["value"],
                    reason,
                    record["unit"],
                    flipped=flipped,
                )
                if isinstance(value, float | int) and isinstance(record["value"], float | int) and value:
                    change.percent = max(-1e300, min((record["value"] - value) / abs(value) * 100, 1e300))
                changes.append(change)
    for identity, record in before.items():
        if identity not in after:
            changes.append(
                Change(
                    identity,
                    "removed",
                    record["value"],
                    None,
                    "input" if _is_input(record) else "result",
                    record["unit"],
                )
            )
    return changes


def _assign_causes(difference: Difference) -> None:
    changes = difference.changes
    roots = [own for own in changes if own.reason in ("input", "formula")]
    words = defaultdict(list)  # changed choices, by the scope that they govern
    for root in roots:
        if isinstance(root.old, str) or isinstance(root.new, str):
            words[root.id.rpartition("/")[0]].append(root.id)

    def choices_above(identity: str) -> list[str]:
        scopes = identity.split("/")[:-1]
        return [word for end in range(len(scopes)) for word in words.get("/".join(scopes[: end + 1]), ())]

    # A choice that switches the method is not an argument of the formulas that it selects.
    switched = (
        own
        for own in changes
        if own.reason in ("edition", "branch", "program")
        or (own.change != "changed" and own.reason != "input")
    )
    extra = {own.id: choices_above(own.id) for own in switched} if words else {}
    causes = Causes(
        (difference.old, difference.new), (own.id for own in roots), (own.id for own in changes), extra
    )
    for change in changes:
        change.causes = causes.of(change.id)
        if change.reason == "program" and extra.get(change.id):
            change.reason = "branch"


def _blame_program(difference: Difference) -> None:
    """A value that moved although nothing it uses did was moved by an upgrade of the program."""
    changed = {own.id for own in difference.changes}
    for change in difference.changes:
        if change.change == "changed" and change.reason in ("result", "branch") and not change.causes:
            record = difference.new.index[change.id]
            cited = [*(own["id"] for own in record.get("arguments", {}).values()), *record.get("depends", ())]
            if changed.isdisjoint(cited):
                change.reason = "program"


def _governing(old: Log, new: Log) -> list[dict[str, Any]]:
    found = []
    for group in (
        record for record in new.records if record["kind"] == "group" and record["id"] in old.index
    ):
        before, after = (
            {reason: row for row, reasons in own["shown"].items() for reason in reasons}
            for own in (old.index[group["id"]], group)
        )
        for reason, row in after.items():
            if before.get(reason, row) != row:
                found.append(
                    {
                        "id": group["id"],
                        "label": group["label"],
                        "reason": reason,
                        "old": before[reason],
                        "new": row,
                    }
                )
    return found


def _text_changes(old: Log, new: Log) -> list[Change]:
    before, after = texts_of(old), texts_of(new)
    calculations = [{own["id"] for own in log.calculations} | {""} for log in (old, new)]
    changes = []
    for identity in after | before:
        was, now = before.get(identity), after.get(identity)
        # What comes and goes with its calculation or its value is not a change of its own.
        stays = all(calculation_of(identity) in own for own in calculations) and bool(
            "#" not in identity or (was and now)
        )
        if was != now and (stays or identity.endswith(("/text_before", "/text_after"))):
            kind: Any = "added" if was is None else "removed" if now is None else "changed"
            changes.append(Change(identity, kind, was and was.shown, now and now.shown, "text"))
    return changes


def compare_logs(old: Log, new: Log, tolerance: float = 0.0) -> Difference:
    """Changes below `tolerance` percent are hidden, unless they flip a verdict or cause one that is shown."""
    difference = Difference(old, new, _value_changes(old, new), _governing(old, new))
    _assign_causes(difference)
    difference.changes = [
        own for own in difference.changes
        if own.causes or own.flipped or own.reason != "result" or not _equal(own.old, own.new, _NOISE)
    ]  # fmt: skip
    _blame_program(difference)
    if tolerance:
        shown = [
            own
            for own in difference.changes
            if own.flipped or own.percent is None or abs(own.percent) >= tolerance
        ]
        kept = {own.id for own in shown}.union(*{own.causes for own in shown})
        difference.hidden = len(difference.changes) - len(kept)
        difference.changes = [own for own in difference.changes if own.id in kept]
    difference.changes += _text_changes(old, new)
    difference.changes.sort(key=_rank)
    return difference


def _rank(change: Change) -> int:
    if change.change != "changed":
        return 5 if change.change == "added" else 6
    return 0 if change.flipped else {"input": 1, "formula": 1, "text": 4}.get(change.reason, 2)


def changed_places(difference: Difference) -> set[str]:
    """The records whose printed lines differ from the old version's, for marks in the margin."""
    old, new = difference.old, difference.new
    marked = {own.id.partition("#")[0] for own in difference.changes if own.change != "removed"}
    for record in new.records:
        earlier = old.index.get(record["id"])
        is_shown = record["kind"] == "figure" or record.get("role") == "warning"
        if is_shown and (earlier is None or earlier.get("panels") != record.get("panels")):
            marked.add(record["id"])
    substituted = (own for own in new.records if own["kind"] != "table" and "arguments" in own)
    return marked | {
        own["id"] for own in substituted if any(cited["id"] in marked for cited in own["arguments"].values())
    }
