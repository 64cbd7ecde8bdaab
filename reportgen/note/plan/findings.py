"""What a calculation found and what that rests on, for its own conclusion and for those of the note."""

from dataclasses import dataclass

from reportgen.core.log import Log, source_of
from reportgen.core.records import CheckRecord, OmittedRecord, Record, TextRecord, ValueRecord
from reportgen.note.plan.citing import Citation, Citer, is_assumption
from reportgen.note.plan.weights import worst_first


@dataclass
class Result:
    record: ValueRecord
    title: str
    remark: str


@dataclass
class Checked:
    """The worst of like checks, with the case in which it is reached and those in which the check fails."""

    record: CheckRecord
    case: str
    failing: list[str]
    count: int


@dataclass
class Noted:
    """An omission, a restriction or a warning, with its place in the norm."""

    record: OmittedRecord | TextRecord
    source: Citation


@dataclass
class Limits:
    """Everything that qualifies the results."""

    restrictions: list[Noted]
    departures: list[Noted]
    warnings: list[Noted]
    omitted: list[Noted]


@dataclass
class Assumed:
    """A default or a rule of the program that no document gives."""

    record: ValueRecord | None
    reason: str


def like_checks(log: Log, checks: list[CheckRecord]) -> list[Checked]:
    """One entry for each kind of check, the worst first."""
    by_title: dict[str, list[CheckRecord]] = {}
    for check in checks:
        by_title.setdefault(check["title"], []).append(check)
    entries = {}
    for alike in by_title.values():
        alike.sort(key=lambda check: (check["holds"], -check["value"], "table" in check))
        failing = dict.fromkeys(log.case(check) for check in alike if not check["holds"])
        entries[alike[0]["id"]] = Checked(
            alike[0], log.case(alike[0]), list(filter(None, failing)), len(alike)
        )
    return [entries[check["id"]] for check in worst_first(entry.record for entry in entries.values())]


def limits(records: list[Record], cite: Citer) -> Limits:
    """What is said in the same words in several places is said once. Doubts about files are left out."""
    found = Limits([], [], [], [])
    said: set[tuple[object, ...]] = set()
    for record in records:
        if record["kind"] == "omitted":
            what = (record["title"], record["reason"], record.get("row"), *record.get("rows", ()))
            if what not in said:
                said.add(what)
                found.omitted.append(Noted(record, cite(record["source"])))
        elif record["kind"] == "text" and "file" not in record:
            lists = {
                "restriction": found.restrictions,
                "departure": found.departures,
                "warning": found.warnings,
            }
            kept = lists.get(record.get("proviso", record["role"]))
            key = (record["text"], record.get("row"), *record.get("rows", ()))
            if kept is not None and key not in said:
                said.add(key)
                kept.append(Noted(record, cite(record.get("source"))))
    return found


def assumptions(log: Log, records: list[Record]) -> list[Assumed]:
    """Each of the program's own assumptions once."""
    found: dict[str, Assumed] = {}
    for record in records:
        source = source_of(record)
        if source and is_assumption(source) and (reason := source.get("remark", "")):
            identity = record["id"]
            if record["kind"] == "table":
                identity = f"{record['group']}/{record['rows'][0]}/{record['name']}"
            found.setdefault(reason, Assumed(log.find_value(identity), reason.rstrip(".")))
    return list(found.values())
