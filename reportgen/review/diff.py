"""Compares two logs: what changed, in what way, and because of which inputs."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from reportgen.core.errors import Unreadable
from reportgen.core.log import (
    Log,
    arguments_of,
    calculation_of,
    dependencies,
    is_given,
    verdict_of,
    written_of,
)
from reportgen.core.records import GroupRecord, OmittedRecord, ValueRecord
from reportgen.core.units import conversion
from reportgen.project.raw import REPLACED_SOURCE
from reportgen.review.causes import Causes
from reportgen.review.listings import citations, omitted_only_in
from reportgen.review.renames.applying import under_new_names
from reportgen.review.renames.finding import Renaming, find_renames
from reportgen.review.sealing import is_sealed
from reportgen.review.texts import SOURCE_FIELD, provenance, texts_of

Reason = Literal[
    "input", "formula", "result", "branch", "edition", "program", "text", "rename", "unexplained"
]
# Results that differ by less than this, with no cause, differ only in the order of floating-point operations.
_NOISE = 1e-6
# A cause upstream need not have moved a result: (a + b) − b differs in its last digits with b.
_NOISE_UNDER_A_CAUSE = 1e-10
_SAME = 2e-14
_NUMBER = (float, int)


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
    """`old` is under the new names. `unchecked` are the new omissions, and `checked` those gone."""

    old: Log
    new: Log
    changes: list[Change]
    governing: list[dict[str, Any]] = field(default_factory=list)  # groups in which other rows now govern
    hidden: int = 0
    renaming: Renaming = field(default_factory=Renaming)
    unchecked: list[OmittedRecord] = field(default_factory=list)
    checked: list[OmittedRecord] = field(default_factory=list)

    @property
    def is_upgrade(self) -> bool:
        """Whether the two logs were written by different versions of the program."""
        return self.old.data["program"]["version"] != self.new.data["program"]["version"]

    def record(self, identity: str) -> ValueRecord:
        """The newest record of a value."""
        return self.new.find_value(identity) or self.old.value(identity)


def _in_new_unit(old: ValueRecord, new: ValueRecord) -> Any:
    """The old value in the new unit, or None if the two cannot be compared."""
    if old["unit"] == new["unit"] or isinstance(old["value"], str):
        return old["value"]
    try:
        return float(f"{old['value'] * conversion(old['unit'], new['unit']):.15g}")
    except Unreadable:
        return None


def _equal(old: Any, new: Any, tolerance: float) -> bool:
    if isinstance(old, _NUMBER) and isinstance(new, _NUMBER):
        return math.isclose(old, new, rel_tol=tolerance)
    return bool(old == new)


def _written(record: ValueRecord) -> str:
    return record.get("typed") or ("" if record["kind"] == "lookup" else written_of(record))


def _place(record: ValueRecord) -> list[str]:
    return [str(record["source"].get(key, "")) for key in ("document", "clause", "formula", "table", "place")]


def _branch(log: Log, record: ValueRecord) -> object:
    """What chose the way to a value: a table's row or band, and the outcome of conditions."""
    grounds = map(log.cited, record.get("depends", ()))
    outcomes = [ground["value"] for ground in grounds if ground["kind"] == "condition"]
    return record.get("entry"), record.get("band"), outcomes


def _piece(record: ValueRecord) -> str | None:
    """The piece of a piecewise formula that applies."""
    if record["kind"] == "formula" or record["kind"] == "check":
        return record["branch"].get("written") if "branch" in record else None
    return None


def _input_reason(old: ValueRecord, new: ValueRecord) -> Reason:
    if "selected" in old and "selected" in new and old.get("selected") != new.get("selected"):
        return "result"
    if old.get("link") and new.get("link"):
        return "result" if dependencies(old) == dependencies(new) else "input"
    if old.get("default") and new.get("default") and _place(old) == _place(new):
        return "program"
    return "input"


def _is_built_from_a_table(record: ValueRecord) -> bool:
    return record["kind"] == "lookup" or any(cited.endswith("/*") for cited in record.get("depends", ()))


def _reason(old_log: Log, new_log: Log, old: ValueRecord, new: ValueRecord) -> Reason:
    if is_given(old) or is_given(new):
        return _input_reason(old, new)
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
            return "branch" if _is_built_from_a_table(new) else "program"
    if _branch(old_log, old) != _branch(new_log, new):
        return "branch"
    pieces = {_piece(old), _piece(new)}
    return "branch" if len(pieces) > 1 and None not in pieces else "result"


def _compared_values(log: Log) -> dict[str, ValueRecord]:
    return {record["id"]: record for record in log.values() if record["kind"] != "condition"}


def _plain_reason(record: ValueRecord) -> Reason:
    """A default comes and goes with the step that needs it, so that alone is no edit."""
    return "input" if is_given(record) and not record.get("default") else "result"


def _is_same_formula(old: ValueRecord, new: ValueRecord) -> bool:
    """A link is written as the id that it copies, which may have been renamed."""
    return bool(old.get("link") and new.get("link")) and dependencies(old) == dependencies(new)


def _change(old_log: Log, new_log: Log, old: ValueRecord, new: ValueRecord) -> Change | None:
    if old == new:
        return None
    value, flipped = _in_new_unit(old, new), verdict_of(old) != verdict_of(new)
    moved = flipped or not _equal(value, new["value"], _SAME)
    if not moved and _written(old) == _written(new):
        return None
    reason = _reason(old_log, new_log, old, new)
    if not moved and reason not in ("formula", "program"):
        return None
    if not moved and reason == "formula" and _is_same_formula(old, new):
        return None
    earlier = old["value"] if value is None else value
    change = Change(new["id"], "changed", earlier, new["value"], reason, new["unit"], flipped=flipped)
    if isinstance(value, _NUMBER) and isinstance(new["value"], _NUMBER) and value:
        step = 0.0 if _equal(value, new["value"], _SAME) else new["value"] - value
        change.percent = max(-1e300, min(step / abs(value) * 100, 1e300))
    return change


def _value_changes(old: Log, new: Log) -> list[Change]:
    changes = []
    before, after = _compared_values(old), _compared_values(new)
    for identity, record in after.items():
        if identity not in before:
            changes.append(
                Change(identity, "added", None, record["value"], _plain_reason(record), record["unit"])
            )
        elif change := _change(old, new, before[identity], record):
            changes.append(change)
    for identity, record in before.items():
        if identity not in after:
            changes.append(
                Change(identity, "removed", record["value"], None, _plain_reason(record), record["unit"])
            )
    return changes


def _assign_causes(difference: Difference) -> None:
    changes = difference.changes
    roots = [change for change in changes if change.reason in ("input", "formula")]
    words = defaultdict(list)  # changed choices, by the scope that they govern
    for root in roots:
        if isinstance(root.old, str) or isinstance(root.new, str):
            words[root.id.rpartition("/")[0]].append(root.id)

    def choices_above(identity: str) -> list[str]:
        scopes = identity.split("/")[:-1]
        return [word for end in range(len(scopes)) for word in words.get("/".join(scopes[: end + 1]), ())]

    # A choice that switches the method is not an argument of the formulas that it selects.
    switched = (
        change
        for change in changes
        if change.reason in ("edition", "branch", "program")
        or (change.change != "changed" and change.reason != "input")
    )
    extra = {change.id: choices_above(change.id) for change in switched} if words else {}
    causes = Causes(
        (difference.old, difference.new),
        (change.id for change in roots),
        (change.id for change in changes),
        extra,
    )
    for change in changes:
        change.causes = causes.of(change.id)
        if change.reason == "program" and extra.get(change.id):
            change.reason = "branch"


def _explain_the_rest(difference: Difference) -> None:
    """A value that moved although nothing it uses did was moved by an upgrade, if there has been one."""
    changed = {change.id for change in difference.changes}
    edits = defaultdict(list)
    for change in difference.changes:
        if change.reason in ("input", "formula"):
            edits[calculation_of(change.id)].append(change.id)
    for change in difference.changes:
        if change.change == "changed" and change.reason in ("result", "branch") and not change.causes:
            was, now = (dependencies(log.index[change.id]) for log in (difference.old, difference.new))
            near = edits.get(calculation_of(change.id), ())
            if was != now and (near or difference.renaming.renames):
                # Another load case or row governs, and what chose it is not logged.
                change.reason, change.causes = "branch", tuple(near)
            elif changed.isdisjoint(now):
                change.reason = "program"
        if change.reason == "program" and not difference.is_upgrade:
            change.reason = "branch" if change.causes else "unexplained"


def _rows_by_reason(group: GroupRecord) -> dict[str, str]:
    """A reason that several rows share names no governing one."""
    pairs = [(reason, row) for row, reasons in group["shown"].items() for reason in reasons]
    counts = Counter(reason for reason, _ in pairs)
    return {reason: row for reason, row in pairs if counts[reason] == 1}


def _governing(difference: Difference) -> list[dict[str, Any]]:
    """Equal rows take turns by their names, so a change counts only if one of the two rows has changed."""
    old, new, found = difference.old, difference.new, []
    records = (difference.record(change.id) for change in difference.changes)
    touched = {(record["group"] + "/*", record["row"]) for record in records if "group" in record}
    for group in new.records:
        earlier = old.index.get(group["id"])
        if group["kind"] != "group" or earlier is None or earlier["kind"] != "group":
            continue
        before = _rows_by_reason(earlier)
        for reason, row in _rows_by_reason(group).items():
            rival = before.get(reason, row)
            if rival != row and not touched.isdisjoint([(group["id"], row), (group["id"], rival)]):
                named = {"id": group["id"], "label": group["label"], "reason": reason}
                found.append(named | {"old": rival, "new": row})
    return found


def _text_changes(old: Log, new: Log) -> list[Change]:
    before, after = texts_of(old), texts_of(new)
    calculations = [{calculation["id"] for calculation in log.calculations} | {""} for log in (old, new)]
    changes = []
    for identity in after | before:
        was, now = before.get(identity), after.get(identity)
        # What comes and goes with its calculation or its value is not a change of its own.
        stays = all(calculation_of(identity) in names for names in calculations) and bool(
            "#" not in identity or (was and now)
        )
        if was != now and (stays or identity.endswith(("/text_before", "/text_after"))):
            changes.append(Change(identity, _kind(was, now), was and was.shown, now and now.shown, "text"))
    return changes


def _kind(old: object, new: object) -> Literal["changed", "added", "removed"]:
    if old is None:
        return "added"
    return "removed" if new is None else "changed"


def _source_changes(old: Log, new: Log) -> Iterator[Change]:
    """An own calculation's sources are part of its descriptions, which are compared with the texts."""
    own = {calculation["id"] for calculation in new.calculations if calculation["kind"] == "свой"}
    for record in new.values():
        earlier = old.find_value(record["id"]) if record["kind"] == "input" else None
        if earlier and earlier["kind"] == "input" and calculation_of(record["id"]) not in own:
            was, now = provenance(earlier), provenance(record)
            if was != now and REPLACED_SOURCE not in was + now:
                yield Change(record["id"] + SOURCE_FIELD, "changed", was, now, "text")


def _edited_citations(old: Log, new: Log) -> list[Change]:
    """Where no value has changed, these can differ only in a log that was edited."""
    if all(not log.name or is_sealed(log) for log in (old, new)):
        return []
    before, after = citations(old, new), citations(new, old)
    return [
        Change(identity, "changed", None, None, "unexplained")
        for identity in after | before
        if before.get(identity) != after.get(identity)
    ]


def _is_noise(change: Change) -> bool:
    if change.flipped or change.reason != "result":
        return False
    return _equal(change.old, change.new, _NOISE_UNDER_A_CAUSE if change.causes else _NOISE)


def compare_logs(old: Log, new: Log, tolerance: float = 0.0) -> Difference:
    """Changes below `tolerance` percent are hidden, unless they flip a verdict or cause one that is shown."""
    renaming = find_renames(old, new)
    old = under_new_names(old, new, renaming)
    difference = Difference(old, new, _value_changes(old, new), renaming=renaming)
    difference.unchecked, difference.checked = omitted_only_in(new, old), omitted_only_in(old, new)
    _assign_causes(difference)
    difference.changes = [change for change in difference.changes if not _is_noise(change)]
    _explain_the_rest(difference)
    difference.governing = _governing(difference)
    if not (difference.changes or difference.is_upgrade or renaming.paths):
        difference.changes = _edited_citations(old, new)
    if tolerance:
        shown = [
            change
            for change in difference.changes
            if change.flipped or change.percent is None or abs(change.percent) >= tolerance
        ]
        kept = {change.id for change in shown}.union(*{change.causes for change in shown})
        difference.hidden = len(difference.changes) - len(kept)
        difference.changes = [change for change in difference.changes if change.id in kept]
    difference.changes += [*_text_changes(old, new), *_source_changes(old, new)]
    difference.changes += [
        Change(item.id, "changed", item.old, item.new, "rename") for item in renaming.renames
    ]
    difference.changes.sort(key=_rank)
    return difference


def _rank(change: Change) -> int:
    if change.change != "changed":
        return 5 if change.change == "added" else 6
    return 0 if change.flipped else {"input": 1, "formula": 1, "rename": 3, "text": 4}.get(change.reason, 2)


def changed_places(difference: Difference) -> set[str]:
    """The records whose printed lines differ from the old version's, for marks in the margin."""
    old, new = difference.old, difference.new
    marked = {change.id.partition("#")[0] for change in difference.changes if change.change != "removed"}
    for record in new.records:
        earlier = old.index.get(record["id"])
        is_shown = record["kind"] == "figure" or record.get("role") == "warning"
        if is_shown and (earlier is None or earlier.get("panels") != record.get("panels")):
            marked.add(record["id"])
    return marked | {
        record["id"]
        for record in new.records
        if any(cited["id"] in marked for cited in arguments_of(record).values())
    }
