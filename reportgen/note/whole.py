"""The note as its general parts see it: the sections, the main results, and the summary of checks."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from reportgen.core.completion import completed
from reportgen.core.figures import Bars
from reportgen.core.log import calculation_of
from reportgen.core.markup import capitalised, uncapitalised
from reportgen.core.records import CheckRecord, FigureRecord
from reportgen.core.records.head import Detail
from reportgen.note.builder import Builder
from reportgen.note.document import Cell
from reportgen.note.front_page import (
    FrontPage,
    Headline,
    bounds,
    front_page,
    governing,
    outside_task,
    stated,
    tightest_detailing,
)
from reportgen.note.plan import findings
from reportgen.note.plan.citing import Bibliography, Citation, Citer
from reportgen.note.plan.columns import number_column
from reportgen.note.plan.findings import Checked
from reportgen.note.plan.readings import DoubtfulPlace, doubtful_places
from reportgen.note.plan.weights import upstream
from reportgen.note.section import Section

_NORM = re.compile(r"\b(?:ГОСТ Р|ГОСТ|СП|ВСН|СН|СНиП) [\dI][\dI.-]*\d")
_BARS = 12
_FEW_BARS = 5  # the table above them is taken in at a glance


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
        self.limits.restrictions = findings.across_sections(log, self.limits.restrictions)
        self.outside = outside_task(self.sections)
        self.also_outside = stated(self.sections, "also_outside")  # left to the conclusions
        self.bounds = bounds(self.sections)
        self.limits.departures = findings.across_sections(log, self.limits.departures)
        self.limits.omitted = findings.with_sections(log, self.limits.omitted)
        self.limits.warnings = findings.grave_with_sections(log, self.limits.warnings)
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

    def earlier(self, section: Section, templates: Collection[str]) -> Section | None:
        """The first section of the body that one of these templates words, if it precedes that one."""
        first = next((other for other in self.body if other.template in templates), None)
        return None if first is section else first

    def mentioned(self) -> list[str]:
        """The norms that the log's texts name and no calculation applies."""
        records = self._builder.log.records
        texts = {str(record.get(key, "")) for record in records for key in ("title", "text", "reason")}
        named = {found for text in texts for found in _NORM.findall(text)}
        applied = [document.designation for document in self.bibliography.norms]
        return sorted(name for name in named if not any(other.startswith(name) for other in applied))

    def governing(self) -> Headline | None:
        """The most utilised check of the structure."""
        return governing(self.sections)

    def front_page(self) -> FrontPage:
        """What the sheet of main results holds."""
        return front_page(
            self._builder.log, self.sections, self.limits, Citer(self.bibliography), self.governing_is_doubted
        )

    def tightest_detailing(self) -> Headline | None:
        """A rule of detailing that is used more than the governing check."""
        return tightest_detailing(self.sections)

    @cached_property
    def governing_is_doubted(self) -> bool:
        """Whether the governing check rests on a place in a norm that awaits confirmation."""
        worst, log = self.governing(), self._builder.log
        if not (worst and worst.checked and self.unconfirmed):
            return False
        behind = filter(None, map(log.find_value, upstream(log, [worst.checked.record["id"]])))
        return any(self.bibliography.awaits_confirmation(value["source"]) for value in behind)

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
        """A bar for each kind of check, named with its element; of many, the most utilised.

        A rule of detailing that is met says nothing of margins, and has no bar.
        """
        kinds = [
            (section, entry)
            for section in self.sections
            for entry in section.checked
            if not entry.record.get("of_model")
            and not (entry.record.get("detailing") and entry.record["holds"])
        ]
        if len(kinds) <= _FEW_BARS:
            return None
        bars = Bars("Коэффициент использования", limit=1)
        labels = Counter(_bar_label(entry) for _, entry in kinds)
        for section, entry in sorted(kinds, key=lambda pair: -pair[1].record["value"])[:_BARS]:
            label = _bar_label(entry)
            bars.bar(
                f"{section.title}: {uncapitalised(label)}" if labels[label] > 1 else label,
                entry.record["value"],
            )
        title = (
            "Коэффициенты использования" if len(kinds) <= _BARS else "Наибольшие коэффициенты использования"
        )
        if any(check.get("detailing") and check["holds"] for check in self.checks):
            title += " (кроме выполненных конструктивных требований)"
        return {
            "id": "/utilisation",
            "kind": "figure",
            "title": title,
            "panels": [bars.data],
            "scheme": False,
        }


def _bar_label(entry: Checked) -> str:
    title = capitalised(entry.record["title"])
    return f"{title}: {uncapitalised(entry.element)}" if entry.element else title
