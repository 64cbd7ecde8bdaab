"""The sheet of main results: what it can least spare is chosen first, until the sheet is full."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from reportgen.core.log import Log, arguments_of, calculation_of, source_of
from reportgen.core.markup import MARK
from reportgen.note import sheet
from reportgen.note.plan.citing import Citer
from reportgen.note.plan.findings import Checked, Limits, Noted, Result
from reportgen.note.plan.weights import upstream
from reportgen.note.section import Section

WIDTHS = (112, 48, 15)  # mm; of the name, the value and the place
_LETTER = 0.47  # the width of an average letter, with the ragged end of its line, in sizes of the type
_TABLE_LINE, _CELL_PADDING = 4.35, 1.3  # mm
_LOOSER_IN_WORD = 1.15  # its spacing counts from the height of the font, not from its size
_VERDICT = 210  # letters, without the name of the governing check
_CITATION = 25  # letters
_SURE_LINES, _FEW_CONDITIONS = 3, 2
_MOST_CHECKS = 6  # after the governing one; further checks yield to the loads
_NOTABLE = 0.25  # a utilisation below it is shown only as the first line of its section
_LONGEST_CONDITION, _MOST_OMITTED = 500, 1000  # letters; the rest is left to the conclusions


@dataclass
class Headline:
    """A line of the table: a result, or a check."""

    section: Section
    result: Result | None = None
    checked: Checked | None = None
    is_named: bool = False  # a check that its calculation names among its results
    names_section: bool = False  # another section has a line of the same title

    @property
    def title(self) -> str:
        if self.checked:
            return self.checked.record["title"]
        return self.result.title if self.result else ""

    @property
    def fails(self) -> bool:
        return self.checked is not None and not self.checked.record["holds"]

    @property
    def utilisation(self) -> float:
        return self.checked.record["value"] if self.checked else 0

    def urgency(self) -> tuple[int, bool, float]:
        """Failures first, then the most utilised checks, rules of detailing, and results."""
        if self.checked is None:
            return 3, False, 0
        rank = 0 if self.fails else 1 + _is_detailing(self)
        return rank, self.utilisation == 1, -self.utilisation


@dataclass
class FrontPage:
    """The `more_…` counts are of what is left to the conclusions."""

    headlines: list[Headline] = field(default_factory=list)
    conditions: list[Noted] = field(default_factory=list)
    omitted: list[str] = field(default_factory=list)
    outside: list[str] = field(default_factory=list)  # what a kind says is no part of its task
    more_failures: int = 0
    more_conditions: int = 0
    more_omitted: int = 0
    spares_detailing: bool = False  # some rules of detailing are left to the summary of checks
    widths: tuple[int, ...] = WIDTHS


def _checks(sections: Sequence[Section]) -> list[Headline]:
    """The checks of the structure, the most urgent first."""
    lines = (Headline(section, checked=entry) for section in sections for entry in section.checked)
    return sorted(
        (line for line in lines if line.checked and not line.checked.record.get("of_model")),
        key=Headline.urgency,
    )


def governing(sections: Sequence[Section]) -> Headline | None:
    """The check that fails worst; or else the most utilised, rules of detailing coming last."""
    return next(iter(_checks(sections)), None)


def tightest_detailing(sections: Sequence[Section]) -> Headline | None:
    """The most utilised rule of detailing, if it is used more than the governing check."""
    lines = _checks(sections)
    tightest = max(filter(_is_detailing, lines), key=lambda line: line.utilisation, default=None)
    return tightest if tightest and tightest.utilisation > lines[0].utilisation else None


def stated(sections: Sequence[Section], name: str) -> list[str]:
    """The texts that the calculations list under a fact, each once."""
    facts = (section.facts.get(name) for section in sections)
    return list(dict.fromkeys(text for fact in facts if isinstance(fact, list) for text in fact))


def outside_task(sections: Sequence[Section]) -> list[str]:
    """What a kind says is no part of its task, unless another one names it as `inside` its own."""
    inside = stated(sections, "inside")
    return [text for text in stated(sections, "outside") if text not in inside]


def bounds(sections: Sequence[Section]) -> list[str]:
    """The sentences that say how far the verdicts reach; those of the checks come first."""
    return stated(sorted(sections, key=lambda section: not section.checked), "bounds")


def _offered(section: Section) -> list[Headline]:
    """A section's lines, the one that it can least spare first. A rule of detailing says nothing of loads."""
    holding = [entry for entry in section.checked if entry.record["holds"] and "estimate" not in entry.record]
    checks = [Headline(section, checked=entry) for entry in holding if not entry.record.get("of_model")]
    checks.sort(key=_is_detailing)
    checks[1:] = [line for line in checks[1:] if line.utilisation >= _NOTABLE]
    named = {result.record["title"] for result in section.results if result.record["kind"] == "check"}
    for line in checks:
        line.is_named = line.title in named
    results = [Headline(section, result=item) for item in section.results if item.record["kind"] != "check"]
    rest = checks[1:]
    return [
        *checks[:1],
        *(line for line in rest if line.is_named),
        *results,
        *(line for line in rest if not line.is_named),
    ]


def _is_same(line: Headline, other: Headline | None) -> bool:
    return other is not None and line.checked is not None and line.checked == other.checked


def _is_detailing(line: Headline) -> bool:
    return line.checked is not None and line.checked.record.get("detailing", False)


def _linked_to(sections: Sequence[Section]) -> set[str]:
    """The calculations whose results are inputs of others."""
    origins = (entry.origin for section in sections for entry in section.given)
    linked = {calculation_of(origin.result) for origin in origins if origin.kind == "link"}
    for section in sections:
        for table in section.given_rows:
            linked.update(calculation_of(note.origin.result) for note in table.footnotes)
    return linked


def _by_need(sections: Sequence[Section]) -> tuple[list[Headline], list[Headline]]:
    """The lines that the sheet exists for, and the others; each list in the order in which it is spent."""
    needed = [Headline(section, checked=entry) for section in sections for entry in section.failures]
    worst, linked = governing(sections), _linked_to(sections)
    if worst and not worst.fails:
        needed.append(worst)
    needed.sort(key=Headline.urgency)
    body = [section for section in sections if not section.annex]
    offers = [[line for line in _offered(section) if not _is_same(line, worst)] for section in body]
    firsts, results, others = [], [], []
    is_long = len(body) > _MOST_CHECKS  # its sheet is full before any section's second line is reached
    for rank, lines in enumerate(zip_longest(*offers)):
        for line in filter(None, lines):
            if line.section.id in linked and line.result:
                others.append(line)
            elif (rank == 0 and not _is_detailing(line)) or (rank == 1 and line.is_named and is_long):
                firsts.append(line)
            elif rank == 1 and line.result and not line.section.checked:
                results.append(line)
            else:
                others.append(line)
    firsts.sort(key=Headline.urgency)
    ample = [line for line in firsts if line.checked and line.utilisation < _NOTABLE]
    notable = [line for line in firsts if line not in ample]
    late = [line for line in notable if line.checked][_MOST_CHECKS:]
    return needed + [line for line in notable if line not in late] + results + late + ample, others


def _conditions(log: Log, limits: Limits, worst: Headline | None) -> list[Noted]:
    """First those that limit a value behind the governing check, the nearest first; then the departures."""
    conditions = limits.restrictions + limits.departures
    if worst is None or worst.checked is None:
        return conditions
    check = worst.checked.record
    behind = upstream(log, [argument["id"] for argument in arguments_of(check).values()])
    quantities = filter(None, map(log.find_value, behind))
    nearness = {key: index for index, key in enumerate(dict.fromkeys(value["title"] for value in quantities))}

    def distance(item: Noted) -> tuple[bool, int]:
        cited = (log.find_value(mark[2]) for mark in MARK.finditer(str(item.record.get("text"))) if mark[1])
        steps = (nearness.get(value["title"], len(nearness)) for value in cited if value)
        return calculation_of(item.record["id"]) != worst.section.id, min(steps, default=len(nearness))

    ordered = sorted(conditions, key=distance)
    rest = ordered[_FEW_CONDITIONS:]
    return ordered[:_FEW_CONDITIONS] + sorted(rest, key=lambda item: item not in limits.departures)


class _Room:
    """The millimetres that are left on the sheet."""

    def __init__(self, log: Log) -> None:
        style = log.data["style"]
        self._spacing = sheet.DENSE if style.get("dense") else sheet.USUAL
        self._size = style["font_size"] * sheet.POINT
        margins = sheet.margins(style["frame"])
        self.left = sheet.page_size(False)[1] - margins.top - margins.bottom
        self.left -= self._spacing.heading * self._size + self._spacing.row + self._size * 6

    def paragraph(self, letters: int) -> float:
        lines = math.ceil((letters * _LETTER * self._size + sheet.INDENT) / sheet.text_room())
        return lines * self._spacing.line * self._size * _LOOSER_IN_WORD

    def row(self, letters: int, width: float = sum(WIDTHS), least_lines: int = 1) -> float:
        lines = math.ceil(letters * _LETTER * sheet.TABLE_FONT * sheet.POINT / (width - 2))
        return max(self._spacing.row, max(lines, least_lines) * _TABLE_LINE + _CELL_PADDING)

    def letters_in(self, height: float) -> float:
        """How many fit a row across the table."""
        return height / _TABLE_LINE * sum(WIDTHS) / (_LETTER * sheet.TABLE_FONT * sheet.POINT)

    def take(self, height: float) -> bool:
        """Spend that much, if it is there."""
        fits = height <= self.left
        if fits:
            self.left -= height
        return fits


def _letters(line: Headline) -> int:
    case = line.checked.element if line.checked else ""
    if line.result:
        case = f"{line.result.record['symbol'][:3]} {line.result.remark}"
    return len(line.title) + len(case) + 3 + (len(line.section.title) + 2 if line.names_section else 0)


def _condition_letters(log: Log, item: Noted) -> int:
    names = [item.record.get("row", ""), *item.record.get("rows", ())[:8]]
    names += ["раздел"] * len(item.sections)
    return len(log.plain(str(item.record.get("text")))) + sum(len(name) + 8 for name in names) + _CITATION


def _height(room: _Room, line: Headline) -> float:
    return room.row(_letters(line), WIDTHS[0], 2 if line.fails else 1)


def _verdict_height(
    room: _Room, log: Log, sections: Sequence[Section], limits: Limits, is_doubted: bool
) -> float:
    """Of the text round the table. The counts of letters follow the sentences of `parts/verdict.j2`."""
    worst, letters = governing(sections), _VERDICT
    if worst and not worst.fails:
        letters += 60 + _letters(worst)
        if any(line.utilisation == 1 and not _is_detailing(line) for line in _checks(sections)):
            letters += 90
        if detailing := tightest_detailing(sections):
            letters += 100 + len(detailing.title)
        if is_doubted:
            letters += 80
    if any(document["superseded"] for document in log.data["references"]):
        letters += 60
    if any(map(_is_detailing, _checks(sections))):
        letters += 50
    paragraphs = [letters, *(_condition_letters(log, item) for item in limits.grave)]
    if limits.grave:
        paragraphs.append(1)  # they break the verdict in two
    if len(limits.warnings) > len(limits.grave):
        paragraphs.append(100)
    return sum(map(room.paragraph, paragraphs))


def _omitted(page: FrontPage, limits: Limits, most: float) -> int:
    """Name what was not checked; returns the letters that it takes."""
    letters = 0
    for title in dict.fromkeys(str(item.record.get("title")) for item in limits.omitted):
        if letters + len(title) <= most or not page.omitted:
            page.omitted.append(title)
            letters += len(title) + 2
        else:
            page.more_omitted += 1
    return letters + 60 if letters else 0


def front_page(
    log: Log, sections: Sequence[Section], limits: Limits, cite: Citer, is_doubted: bool
) -> FrontPage:
    """Checks stand by utilisation, and results after them in the order of their sections.

    `is_doubted` says that the verdict must mention unconfirmed readings.
    """
    page, room, worst = FrontPage(), _Room(log), governing(sections)
    needed, others = _by_need(sections)
    for line in needed + others:
        alike = (other for other in needed + others if other.title == line.title)
        line.names_section = any(other.section is not line.section for other in alike)
    conditions = _conditions(log, limits, worst)
    decisive = [item for item in conditions if item.record.get("grave")]
    usual = [item for item in conditions if item not in decisive]
    room.left -= _verdict_height(room, log, sections, limits, is_doubted)
    page.headlines = needed[:_SURE_LINES]
    room.left -= sum(_height(room, line) for line in page.headlines)
    if letters := _omitted(page, limits, min(_MOST_OMITTED, room.letters_in(0.6 * room.left))):
        room.left -= room.row(letters)
    page.outside = outside_task(sections)
    if page.outside:
        further = 32 if stated(sections, "also_outside") else 0
        room.left -= room.row(45 + further + len("; ".join(page.outside)))
    if reach := bounds(sections):
        room.left -= room.row(len(" ".join(reach)))
    if conditions:
        room.left -= room.row(1)

    def add_lines(lines: list[Headline]) -> None:
        for line in (line for line in lines if line not in page.headlines):
            if room.take(_height(room, line)):
                page.headlines.append(line)
            elif line.fails:
                page.more_failures += 1

    def add_conditions(items: list[Noted]) -> None:
        for item in items:
            letters = _condition_letters(log, item)
            if item not in page.conditions and letters <= _LONGEST_CONDITION and room.take(room.row(letters)):
                page.conditions.append(item)

    add_conditions(decisive)
    if len(sections) == 1 and not any(line.fails for line in needed[_SURE_LINES:]):
        add_lines([line for line in needed[_SURE_LINES:] + others if line.is_named])
    if not decisive:
        add_conditions(usual[:_FEW_CONDITIONS])
    add_lines(needed[_SURE_LINES:])
    if len(sections) == 1:
        add_lines([line for line in others if line.is_named])
        add_conditions([item for item in usual if item in limits.departures][:1] if decisive else [])
        add_lines([line for line in others if line.result])
        add_conditions(usual[: 2 * _FEW_CONDITIONS])
    add_lines(others)
    add_conditions(conditions)
    page.conditions = [replace(item, source=cite(source_of(item.record))) for item in page.conditions]
    page.spares_detailing = any(
        _is_detailing(line) and line not in page.headlines for line in _checks(sections)
    )
    page.more_conditions = len(conditions) - len(page.conditions)
    order = [result for section in sections for result in section.results]
    page.headlines.sort(key=lambda line: (line.urgency(), order.index(line.result) if line.result else -1))
    return page
