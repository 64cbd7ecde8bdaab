"""The parts of a comparison in words, which the terminal, the statement and the spreadsheet share."""

from collections import defaultdict
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from reportgen.core.log import Log, calculation_of, citation, printed, quantity, verdict_of
from reportgen.core.markup import listed, uncapitalised
from reportgen.core.records import CheckRecord, OmittedRecord, ValueRecord
from reportgen.review.diff import Change, Difference
from reportgen.review.story.edits import Files
from reportgen.review.story.inputs import EditedInput, edited_inputs
from reportgen.review.story.measures import Measure, measures, measures_of
from reportgen.review.story.shares import Attribution, attribute
from reportgen.review.story.wording import (
    REASONS,
    Line,
    around_difference,
    distinct,
    in_calculation,
    name_of,
    place_of,
    signed,
)
from reportgen.review.texts import CELLS_FIELD, SOURCE_FIELD, texts_of

_NAMED_CAUSES, _NAMED_ROWS = 3, 5
_UNSEEN = 0.05  # per cent; a smaller share is told as none


class Flip(NamedTuple):
    """Like checks whose verdict turned the same way, or that are new and fail; `line` is the worst."""

    line: Line
    holds: bool
    id: str


def _subject(check: ValueRecord) -> tuple[str, ...]:
    """What is checked in what. «С1 (устойчивость)» is the row «С1» under another load case."""
    return calculation_of(check["id"]), check["title"], check.get("row", "").partition(" (")[0]


def _failed(log: Log) -> list[CheckRecord]:
    return [check for check in log.checks if not check["holds"]]


class Story:
    """`projects` gives the files of both versions, where they are at hand. `warnings` are about the files."""

    def __init__(
        self,
        difference: Difference,
        projects: Callable[[], tuple[Files, Files]] | None = None,
        warnings: list[str] | None = None,
    ) -> None:
        self.difference, self._projects, self.warnings = difference, projects, warnings or []
        self.has_projects = False
        self._listed_causes: dict[tuple[str, ...], str] = {}
        old, new = (
            {item["id"]: item["title"] for item in log.calculations}
            for log in (difference.old, difference.new)
        )
        self.added_calculations = {name: title for name, title in new.items() if name not in old}
        self.removed_calculations = {name: title for name, title in old.items() if name not in new}
        self._whole = self.added_calculations | self.removed_calculations

    @cached_property
    def _edited(self) -> list[EditedInput]:
        return edited_inputs(self.difference)

    @cached_property
    def attribution(self) -> Attribution:
        """It costs a calculation for each edit."""
        projects, self._projects = self._projects, None
        if projects:
            old, new = projects()
            self.has_projects = bool(old and new)
            if self.has_projects and old != new:
                found = attribute(self.difference, old, new, self.moved)
                order = {identity: at for at, identity in enumerate(self._cause_names)}
                found.shares.sort(
                    key=lambda share: min(
                        (order.get(item, len(order)) for item in share.ids), default=len(order)
                    )
                )
                return found
        return Attribution()

    @cached_property
    def inputs(self) -> list[Line]:
        """The edits, those of whole calculations aside."""
        logged = [item.line for item in self._edited if calculation_of(item.ids[0]) not in self._whole]
        return logged + self.attribution.unlogged

    @cached_property
    def _cause_names(self) -> dict[str, str]:
        return {identity: item.line.name for item in self._edited for identity in item.ids}

    def why(self, change: Change) -> str:
        """The way in which a value changed and the edits upstream of it."""
        if change.causes not in self._listed_causes:
            names = dict.fromkeys(filter(None, map(self._cause_names.get, change.causes)))
            self._listed_causes[change.causes] = listed(list(names), _NAMED_CAUSES)
        causes, reason = self._listed_causes[change.causes], REASONS.get(change.reason)
        if not causes and change.reason != "program" and self.attribution.unlogged:
            return listed([line.name for line in self.attribution.unlogged], _NAMED_CAUSES)
        if not causes and not reason and self.difference.is_upgrade:
            return REASONS["program"]
        # Only a calculation with the edits alone can tell their share from that of the upgrade.
        is_mixed = self.difference.is_upgrade and change.reason != "program"
        return "; ".join(
            filter(None, (reason, causes, "возможно, и обновление программы" if is_mixed else ""))
        )

    def line(self, change: Change) -> Line:
        """Any change of a value."""
        difference = self.difference
        old, new = difference.old.find_value(change.id), difference.new.find_value(change.id)
        was, now = (
            distinct(old, new, change)
            if old and new
            else (quantity(item) if item else "" for item in (old, new))
        )
        name = name_of(difference, difference.record(change.id))
        return Line(name, was, now, signed(change.percent), self.why(change))

    @cached_property
    def renames(self) -> list[str]:
        """Such as «судно «Танкер» → «Волга»»."""
        renames = self.difference.renaming.renames
        return [f"{uncapitalised(item.label)} «{item.old}» → «{item.new}»" for item in renames]

    @cached_property
    def value_changes(self) -> list[Change]:
        """Every change of a result, with those that were added or removed."""
        skipped = ("input", "text", "rename")
        return [
            item
            for item in self.difference.changes
            if item.reason not in skipped and (item.old, item.new) != (None, None)
        ]

    @cached_property
    def flips(self) -> list[Flip]:
        """Failures first, the worst at the top."""
        alike, failed = defaultdict(list), set(map(_subject, _failed(self.difference.old)))
        for change in self.value_changes:
            check = self.difference.record(change.id)
            is_new_failure = change.change == "added" and verdict_of(check) is False
            if change.flipped or (is_new_failure and _subject(check) not in failed):
                alike[bool(verdict_of(check)), calculation_of(change.id), check["title"]].append(change)
        flips = []
        for (holds, *_), changes in alike.items():
            changes.sort(key=lambda change: -change.new)
            records = [self.difference.record(change.id) for change in changes]
            rows = list(dict.fromkeys(record["row"] for record in records if "row" in record))
            line = self.line(changes[0])._replace(name=name_of(self.difference, records[0], rows))
            for measure in self.moved:
                if measure.old["id"] == measure.new["id"] == changes[0].id:
                    line = line._replace(why=self._told_shares(measure) or line.why)
            flips.append(Flip(line, holds, changes[0].id))
        return sorted(flips, key=lambda flip: (flip.holds, -float(self.difference.record(flip.id)["value"])))

    @cached_property
    def still_failing(self) -> list[str]:
        """The kinds of check that failed before and fail now, each with its worst utilisation."""
        failed, alike = set(map(_subject, _failed(self.difference.old))), defaultdict(list)
        for check in sorted(_failed(self.difference.new), key=lambda check: -check["value"]):
            if _subject(check) in failed:
                alike[_subject(check)[:2]].append(check)
        lines = []
        for checks in alike.values():
            rows = list(dict.fromkeys(filter(None, (_subject(check)[2] for check in checks))))
            lines.append(f"{name_of(self.difference, checks[0], rows)} — {printed(checks[0])}")
        return lines

    @cached_property
    def moved(self) -> list[Measure]:
        """The main results and the governing checks that now print otherwise, and are not hidden."""
        shown = {change.id for change in self.value_changes}
        return [
            measure
            for measure in measures(self.difference.old, self.difference.new)
            if not shown.isdisjoint((measure.old["id"], measure.new["id"]))
            and (
                quantity(measure.old) != quantity(measure.new)
                or verdict_of(measure.old) != verdict_of(measure.new)
            )
        ]

    def measure_name(self, measure: Measure, with_row: bool = True) -> str:
        """A main result by its title; a check with the row that governs it, and the one that did."""
        _, title, is_check = measure.key
        place = ""
        if is_check and with_row:
            was, now = (
                place_of(self.difference.old, measure.old).split("; "),
                place_of(self.difference.new, measure.new).split("; "),
            )
            former = ", ".join(part for part in was if part and part not in now)
            is_same = _subject(measure.old) == _subject(measure.new) and was[1:] == now[1:]
            place = "; ".join(filter(None, [*now, "" if is_same or not former else f"прежде {former}"]))
        symbol = measure.new["symbol"]
        if not is_check and symbol and symbol != title and not place and " " not in title:
            title = f"{title} ⟦{symbol}⟧"  # or «прогиб» would be taken for its check
        name = uncapitalised(title) + (f" ({place})" if place else "")
        return in_calculation(self.difference, measure.new["id"], name)

    def main_lines(self, shown: Callable[[ValueRecord], str] = quantity) -> list[tuple[Measure, Line]]:
        """Those that the flipped verdicts have not told already."""
        flipped = {flip.id for flip in self.flips}
        by_id = {change.id: change for change in self.value_changes}
        lines = []
        for measure in self.moved:
            if measure.new["id"] not in flipped or measure.old["id"] != measure.new["id"]:
                change = by_id.get(measure.new["id"]) or by_id[measure.old["id"]]
                values = shown(measure.old), shown(measure.new), signed(measure.percent())
                lines.append(
                    (
                        measure,
                        Line(
                            self.measure_name(measure),
                            *values,
                            self._told_shares(measure) or self.why(change),
                        ),
                    )
                )
        return lines

    def shares_of(self, measure: Measure) -> list[str | None]:
        """In per cent of the old value: each edit's, then the rest. None is unknown, and empty is nothing."""
        total = measure.difference(measure.new)
        moves = [share.moves.get(measure.key) if share.moves else None for share in self.attribution.shares]
        if total is None or not measure.before:
            return [None] * (len(moves) + 1)
        moves.append(total - sum(filter(None, moves)))
        percents = [None if move is None else move / abs(measure.before) * 100 for move in moves]
        return [None if item is None else signed(item if abs(item) >= _UNSEEN else 0) for item in percents]

    def _told_shares(self, measure: Measure) -> str:
        """Only the edits that do move it, each with its share if there are several."""
        if not self.attribution.shares or None in (shares := self.shares_of(measure)):
            return ""
        names = [*(share.name for share in self.attribution.shares), "совместное действие"]
        told = [(name, share) for name, share in zip(names, shares, strict=True) if share]
        return told[0][0] if len(told) == 1 else ", ".join(f"{name} {share} %" for name, share in told)

    def by_cause(self) -> dict[str, list[str]]:
        """The flipped checks and the main results, gathered under their causes."""
        gathered: dict[str, dict[str, None]] = defaultdict(dict)
        for flip in self.flips:
            title = self.difference.record(flip.id)["title"]
            gathered[flip.line.why][in_calculation(self.difference, flip.id, title)] = None
        for measure, line in self.main_lines():
            gathered[line.why][self.measure_name(measure, with_row=False)] = None
        return {why: list(names) for why, names in gathered.items() if why}

    @cached_property
    def new_checks(self) -> list[str]:
        """The kinds of check that the old version did not make, with the worst utilisation of each."""
        before = measures_of(self.difference.old) if self.value_changes else measures_of(self.difference.new)
        return [
            f"{name_of(self.difference, record)} — {printed(record)}"
            for key, record in measures_of(self.difference.new).items()
            if key[2]
            and key not in before
            and key[0] not in self._whole
            and record["id"] not in self.difference.old.index
        ]

    def _omission(self, record: OmittedRecord, log_is_new: bool) -> str:
        log = self.difference.new if log_is_new else self.difference.old
        rows = f" ({listed(record['rows'], _NAMED_ROWS)})" if "rows" in record else ""
        source = f" [{cited}]" if (cited := citation(record["source"])) else ""
        return in_calculation(self.difference, record["id"], f"{log.plain(record['title'])}{rows}{source}")

    @cached_property
    def unchecked(self) -> list[str]:
        """What is newly listed as not checked, and the checks that have gone."""
        difference = self.difference
        kept = {(calculation_of(check["id"]), check["title"]) for check in difference.new.checks}
        still = set(map(_subject, difference.new.checks))
        gone: dict[tuple[str, str], str] = {}
        for check in sorted(difference.old.checks, key=lambda check: check["holds"]):
            key = (calculation_of(check["id"]), check["title"])
            is_missed = key not in kept or not (check["holds"] or _subject(check) in still)
            if is_missed and check["id"] not in difference.new.index:
                verdict = "" if check["holds"] else f", а прежде не выполнялась ({printed(check)})"
                name = name_of(difference, check) if key in kept else in_calculation(difference, *key)
                gone.setdefault(key, f"{name} — проверка исключена{verdict}")
        return [*gone.values(), *(self._omission(record, True) for record in difference.unchecked)]

    @cached_property
    def checked(self) -> list[str]:
        """What is no longer listed as not checked."""
        records = (item for item in self.difference.checked if calculation_of(item["id"]) not in self._whole)
        return [self._omission(record, False) for record in records]

    @cached_property
    def cautions(self) -> list[str]:
        """The warnings, restrictions and departures from the norms that the old version did not have."""
        old, new = self.difference.old, self.difference.new
        if not self.value_changes:
            return []
        known = {record["text"] for record in (*old.warnings(), *old.provisos())}
        records = {
            record["id"]: record
            for record in (*new.warnings(), *new.provisos())
            if "file" not in record or record.get("unusual")
        }
        fresh = (
            item for item in records.values() if item["id"] not in old.index and item["text"] not in known
        )
        return list(dict.fromkeys(new.plain(record["text"]) for record in fresh))

    @cached_property
    def governing(self) -> list[str]:
        """The groups in which another row now governs."""
        return [
            in_calculation(self.difference, item["id"], item["reason"])
            + f" — было «{item['old']}», стало «{item['new']}»"
            for item in self.difference.governing
            if item["old"].partition(" (")[0] != item["new"].partition(" (")[0]
        ]

    @cached_property
    def texts(self) -> list[Line]:
        """The engineer's words. Inputs whose source changed in the same way share a line."""
        difference, lines = self.difference, []
        labels = {
            key: text.label for log in (difference.old, difference.new) for key, text in texts_of(log).items()
        }
        sources = defaultdict(list)
        for change in difference.changes:
            if change.id.endswith(SOURCE_FIELD):
                record = difference.record(change.id.removesuffix(SOURCE_FIELD))
                sources[change.old, change.new].append(name_of(difference, record))
            elif change.reason == "text":
                lines.append(Line(labels[change.id], *around_difference(change.old or "", change.new or "")))
        for (old, new), names in sources.items():
            lines.append(
                Line(f"Источник: {listed(names, _NAMED_CAUSES)}", old or "не указан", new or "не указан")
            )
        return lines

    @cached_property
    def edited_by_hand(self) -> list[str]:
        """The tables and references that differ although no value does."""
        found = []
        for change in self.difference.changes:
            if change.reason == "unexplained" and change.new is None and change.old is None:
                identity = change.id.rpartition("#")[0]
                record = self.difference.new.index.get(identity) or self.difference.old.index.get(identity)
                if change.id.endswith(CELLS_FIELD) and record and record["kind"] == "summary":
                    found.append(f"ячейки таблицы «{record['title']}»")
                else:
                    found.append(f"ссылки, по которым написан текст расчёта «{identity}»")
        return [
            f"Различаются {what}, хотя все величины те же: один из журналов исправлен вручную."
            for what in found
        ]
