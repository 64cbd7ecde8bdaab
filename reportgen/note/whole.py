"""The note as its general parts see it: the sections, the main results, and the summary of checks."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import zip_longest

from reportgen.core.completion import completed
from reportgen.core.figures import Bars
from reportgen.core.log import calculation_of
from reportgen.core.markup import capitalised, uncapitalised
from reportgen.core.records import CheckRecord, FigureRecord
from reportgen.core.records.head import Detail
from reportgen.note.builder import Builder
from reportgen.note.document import Cell
from reportgen.note.plan import findings
from reportgen.note.plan.citing import Bibliography, Citation, Citer
from reportgen.note.plan.columns import number_column
from reportgen.note.plan.findings import Checked, Result
from reportgen.note.plan.readings import DoubtfulPlace, doubtful_places
from reportgen.note.section import Section

_HEADLINES = 12  # fill a page, with the restrictions and omissions under them
_MOST_HEADLINES = 18
_BARS = 16
_FEW_BARS = 3


@dataclass
class Headline:
    """A line of the page of main results: a result, or a check."""

    section: Section
    result: Result | None = None
    checked: Checked | None = None

    @property
    def title(self) -> str:
        if self.checked:
            return self.checked.record["title"]
        return self.result.title if self.result else ""


@dataclass
class CheckLine:
    """A line of the summary of checks."""

    section: Section
    checked: Checked
    sides: str
    utilisation: Cell


@dataclass
class Unconfirmed:
    place: DoubtfulPlace
    source: Citation


class Whole:
    def __init__(self, builder: Builder, detail: Detail) -> None:
        self._builder, log = builder, builder.log
        self.detail = detail
        self.bibliography = Bibliography(log)
        self.structure = log.data.get("structure", {})
        self.sections = self._sections()
        self.body = [section for section in self.sections if not section.annex]
        self.annexes = [section for section in self.sections if section.annex]
        self.checks = [check for check in log.checks if not check.get("of_model")]
        self.failed = [check for check in log.checks if not check["holds"]]
        self.limits = findings.limits([*log.replacements(), *log.records], Citer(self.bibliography))
        self.has_old_units = any("тс" in unit or "кгс" in unit for unit in self._units())
        self.old_units_first = builder.units.old_first
        cite = Citer(self.bibliography)
        self.unconfirmed = [
            Unconfirmed(place, cite(place.source))
            for place in doubtful_places(log)
            if self.bibliography.awaits_confirmation(place.source)
        ]

    @property
    def applies_responsibility_factor(self) -> bool:
        """Whether any calculation holds γ_n; a note must not seem to have applied a factor that it lacks."""
        return any(record.get("symbol") == "γ_n" for record in self._builder.log.records)

    def _units(self) -> set[str]:
        return {str(record.get("unit", "")) for record in self._builder.log.records}

    def _sections(self) -> list[Section]:
        """Planned in reading order, so that a doubtful place is marked where the reader first meets it."""
        log, doubted = self._builder.log, set[str]()
        checks: dict[str, list[CheckRecord]] = defaultdict(list)
        for check in log.checks:
            checks[calculation_of(check["id"])].append(check)
        planned = {
            calculation["id"]: Section(
                self._builder, calculation, checks[calculation["id"]], self.bibliography, self.detail, doubted
            )
            for calculation in sorted(log.calculations, key=lambda calculation: calculation["annex"])
        }
        titles = Counter(section.title for section in planned.values())
        for section in planned.values():
            if titles[section.title] > 1:
                section.title += f" («{section.id}»)"
        return [planned[calculation["id"]] for calculation in log.calculations]

    def governing(self) -> Headline | None:
        """The most utilised check of the structure."""
        lines = [
            Headline(section, checked=section.governing) for section in self.sections if section.governing
        ]
        return min(lines, key=_urgency, default=None)

    def headlines(self) -> list[Headline]:
        """What fits a page: each section's failures or its first line, then its second, and so on."""
        offered = [_offered(section) for section in self.sections if not section.annex or section.failures]
        first = sorted((lines[0] for lines in offered if lines), key=_urgency)[:_MOST_HEADLINES]
        further = [line for rank in list(zip_longest(*offered))[1:] for line in rank if line]
        further.sort(key=lambda line: _urgency(line)[0])
        chosen = {id(line) for line in first + further[: max(_HEADLINES - len(first), 0)]}
        kept = ([line for line in lines if id(line) in chosen] for lines in offered)
        return [line for lines in kept for line in sorted(lines, key=lambda line: line.result is None)]

    def check_lines(self, of_model: bool = False) -> list[CheckLine]:
        """The worst of each kind of check, of the structure or of its model."""
        builder = self._builder
        pairs = [
            (section, checked)
            for section in self.sections
            for checked in section.checked
            if checked.record.get("of_model", False) == of_model
        ]
        if not pairs:
            return []
        _, cells = number_column("", [checked.record for _, checked in pairs], builder.units)
        lines = []
        for (section, checked), cell in zip(pairs, cells, strict=True):
            check = completed(builder.log, checked.record)
            assert check["kind"] == "check"
            lines.append(CheckLine(section, checked, builder.units.inequality(check), cell))
        return lines

    def chart(self) -> FigureRecord | None:
        """A bar for each kind of check, named with its element; of many, the most utilised."""
        kinds = [
            entry
            for section in self.sections
            for entry in section.checked
            if not entry.record.get("of_model")
        ]
        if len(kinds) <= _FEW_BARS:
            return None
        bars = Bars("Коэффициент использования", limit=1)
        for entry in sorted(kinds, key=lambda entry: -entry.record["value"])[:_BARS]:
            element = uncapitalised(entry.case.rpartition("; ")[2])
            title = capitalised(entry.record["title"])
            bars.bar(f"{title}: {element}" if element else title, entry.record["value"])
        title = (
            "Коэффициенты использования" if len(kinds) <= _BARS else "Наибольшие коэффициенты использования"
        )
        return {
            "id": "/utilisation",
            "kind": "figure",
            "title": title,
            "panels": [bars.data],
            "scheme": False,
        }


def _offered(section: Section) -> list[Headline]:
    """A section's lines for the page of main results, the one that it can least spare first."""
    checks = section.failures or [entry for entry in section.checked if not entry.record.get("of_model")]
    verdicts = [Headline(section, checked=entry) for entry in checks]
    results = [Headline(section, result=result) for result in section.results]
    return verdicts + results if section.failures else verdicts[:1] + results + verdicts[1:]


def _urgency(line: Headline) -> tuple[bool, bool, float]:
    if line.checked is None:
        return True, False, -1
    check = line.checked.record
    return check["holds"], check["value"] == 1, -check["value"]
