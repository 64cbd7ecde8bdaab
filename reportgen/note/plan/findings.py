"""What a calculation found and what that rests on, for its own conclusion and for those of the note."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace

from reportgen.core.log import Log, calculation_of, source_of
from reportgen.core.markup import MARK
from reportgen.core.records import CheckRecord, OmittedRecord, Record, TextRecord, ValueRecord
from reportgen.note.plan.citing import Citation, Citer, is_assumption
from reportgen.note.plan.weights import worst_first

_LAST_ROW = re.compile(r"(?:^|; )(?P<label>[^«»;]*)(?P<rest>«[^«]*)$")
_NAMED = 3  # quantities under one assumption
_ENDS_WITH_NAMES = re.compile(r"([^«]*): («.*»)\.")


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

    @property
    def element(self) -> str:
        """The case for a line of a table: its innermost row, and no word that the check's title has said."""
        row = _LAST_ROW.search(self.case)
        if row is None:
            return self.case
        stem = row["label"].strip().lower()[:-1]
        is_said = len(stem) > 2 and re.search(rf"\b{re.escape(stem)}", self.record["title"].lower())
        return row["rest"] if is_said else row["label"] + row["rest"]


@dataclass
class Noted:
    """An omission, a restriction or a warning, with its place in the norm."""

    record: OmittedRecord | TextRecord
    source: Citation
    sections: list[str] = field(default_factory=list)  # that it concerns, where that is not plain


@dataclass
class Limits:
    """Everything that qualifies the results."""

    restrictions: list[Noted]
    departures: list[Noted]
    warnings: list[Noted]
    omitted: list[Noted]

    @property
    def grave(self) -> list[Noted]:
        """The warnings that stand beside the verdict."""
        return [item for item in self.warnings if item.record.get("grave")]


@dataclass
class Assumed:
    """A default or a rule of the program that no document gives."""

    subject: str
    record: ValueRecord | None  # if one value serves wherever it is assumed
    reason: str
    in_rows: bool  # it is a default of a table, whose other rows may have their own value


def _case(log: Log, check: CheckRecord) -> str:
    """A row may be named after the check that it governs, which need not be said beside that check."""
    case = log.case(check).replace(f" ({check['title']})»", "»")
    return "" if f"{check['title']} ".lower().startswith(f"{case} ".lower()) else case


def _without_repeats(cases: list[str]) -> list[str]:
    """The part of the calculation that all the cases lie in is named with the first alone."""
    part = cases[0].partition("; ")[0] + "; " if cases else ""
    if "«" in part or not all(case.startswith(part) for case in cases):
        return cases
    return cases[:1] + [case.removeprefix(part) for case in cases[1:]]


def like_checks(log: Log, checks: list[CheckRecord]) -> list[Checked]:
    """One entry for each kind of check, the worst first."""
    by_title: dict[str, list[CheckRecord]] = {}
    for check in checks:
        by_title.setdefault(check["title"], []).append(check)
    entries = {}
    for alike in by_title.values():
        alike.sort(key=lambda check: (check["holds"], -check["value"], "table" in check))
        failing = dict.fromkeys(_case(log, check) for check in alike if not check["holds"])
        cases = _without_repeats(list(filter(None, failing)))
        entries[alike[0]["id"]] = Checked(alike[0], _case(log, alike[0]), cases, len(alike))
    return [entries[check["id"]] for check in worst_first(entry.record for entry in entries.values())]


def _is_settled(record: Record, cite: Citer) -> bool:
    """Whether it qualifies a result only by a reading that the engineer has since confirmed."""
    if record["kind"] != "text" or not record.get("grave") or record.get("proviso") != "restriction":
        return False
    # A legible clause is cited for what it demands, and comparing it with the edition lifts nothing.
    source = record.get("source")
    return source is not None and source["reading"] == "unconfirmed" and cite.is_confirmed(source)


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
        elif record["kind"] == "text" and ("file" not in record or record.get("unusual")):
            lists = {
                "restriction": found.restrictions,
                "departure": found.departures,
                "warning": found.warnings,
            }
            kept = lists.get(record.get("proviso", record["role"]))
            key = (record["text"], record.get("row"), *record.get("rows", ()))
            if kept is not None and key not in said and not _is_settled(record, cite):
                said.add(key)
                kept.append(Noted(record, cite(record.get("source"))))
    found.omitted = _with_rows_joined(found.omitted)
    found.restrictions = _with_lists_joined(found.restrictions)
    return found


def across_sections(log: Log, provisos: list[Noted]) -> list[Noted]:
    """One that several calculations state alike is said once; one whose figures differ names its sections."""
    alike: dict[tuple[object, ...], list[Noted]] = defaultdict(list)
    for item in provisos:
        record = item.record
        alike[log.plain(str(record.get("text"))), record.get("row"), *record.get("rows", ())].append(item)
    sections = {
        key: list(dict.fromkeys(calculation_of(item.record["id"]) for item in items))
        for key, items in alike.items()
    }
    wordings = {key: MARK.sub("", str(items[0].record.get("text"))) for key, items in alike.items()}
    said = []
    for key, items in alike.items():
        differs = any(
            wordings[other] == wordings[key] and sections[other] != sections[key] for other in alike
        )
        said.append(replace(items[0], sections=sections[key]) if differs else items[0])
    return said


def with_sections(log: Log, omitted: list[Noted]) -> list[Noted]:
    """An omission names its sections if the note has others of their kind, which it does not concern."""
    kinds = {calculation["id"]: calculation["kind"] for calculation in log.calculations}
    concerned: dict[tuple[object, ...], dict[str, None]] = defaultdict(dict)
    for record in log.omitted():
        concerned[record["title"], record["reason"]][calculation_of(record["id"])] = None
    named = []
    for item in omitted:
        sections = list(concerned[item.record.get("title"), item.record.get("reason")])
        of_kind = [name for name, kind in kinds.items() if kind in map(kinds.get, sections)]
        is_partial = len(of_kind) > len(sections) and not item.record.get("project_wide")
        named.append(replace(item, sections=sections) if is_partial else item)
    return named


def grave_with_sections(log: Log, warnings: list[Noted]) -> list[Noted]:
    """A warning beside the verdict names its section if the note has others of that kind."""
    kinds = {calculation["id"]: calculation["kind"] for calculation in log.calculations}
    counts = Counter(kinds.values())
    named = []
    for item in warnings:
        section = calculation_of(item.record["id"])
        is_ambiguous = item.record.get("grave") and counts[kinds[section]] > 1
        named.append(replace(item, sections=[section]) if is_ambiguous else item)
    return named


def _with_rows_joined(omitted: list[Noted]) -> list[Noted]:
    """What one calculation omits for the same reason in several rows becomes one entry."""
    joined: dict[object, Noted] = {}
    for item in omitted:
        record = item.record
        alike = (calculation_of(record["id"]), record.get("title"), record.get("reason"), record.get("label"))
        key = alike if "rows" in record else id(item)
        first = joined.setdefault(key, item)
        if first is not item and first.record["kind"] == "omitted":
            together = first.record.copy()
            together["rows"] = list(dict.fromkeys([*together["rows"], *record["rows"]]))
            joined[key] = replace(first, record=together)
    return list(joined.values())


def _with_lists_joined(restrictions: list[Noted]) -> list[Noted]:
    """Those that differ only in the names that they end with become one."""
    joined: dict[object, Noted] = {}
    for item in restrictions:
        record = item.record
        listing = _ENDS_WITH_NAMES.fullmatch(record["text"]) if record["kind"] == "text" else None
        key = listing[1] if listing and "row" not in record and "rows" not in record else id(item)
        first = joined.setdefault(key, item)
        if first is not item and listing and first.record["kind"] == "text":
            together = first.record.copy()
            together["text"] = f"{together['text'].rstrip('.')}, {listing[2]}."
            joined[key] = replace(first, record=together)
    return list(joined.values())


def assumptions(log: Log, records: list[Record]) -> list[Assumed]:
    """Each of the program's own assumptions once."""
    found: dict[str, list[ValueRecord]] = {}
    for record in records:
        source = source_of(record)
        if source and is_assumption(source) and (reason := source.get("remark", "")):
            identity = record["id"]
            if record["kind"] == "table":
                identity = f"{record['group']}/{record['rows'][0]}/{record['name']}"
            found.setdefault(reason, []).extend(filter(None, [log.find_value(identity)]))
    return [_assumed(reason, values) for reason, values in found.items()]


def _assumed(reason: str, values: list[ValueRecord]) -> Assumed:
    titles = list(dict.fromkeys(value["title"] for value in values if value["value"] not in ("да", "нет")))
    is_one = (
        len({(value["kind"], value["value"]) for value in values}) == 1 and values[0]["kind"] == "constant"
    )
    in_rows = any("row" in value and value.get("default") for value in values)
    named = ", ".join(titles[:_NAMED]) + (" и другие величины" if len(titles) > _NAMED else "")
    scope, _, rest = reason.partition("; ")
    if named and rest and scope.startswith("для "):  # it holds only there, which is said before its value
        named, reason, in_rows = f"{named} {scope}", rest, False
    return Assumed(named, values[0] if is_one else None, reason.rstrip("."), in_rows)
