"""A comparison as the formal «Сопоставительная ведомость», with the spreadsheet that holds the rest."""

import math
from collections.abc import Collection, Iterator
from functools import partial
from typing import Any, NamedTuple

from reportgen.core.completion import completed
from reportgen.core.figures import Bars
from reportgen.core.log import Log, is_derived, quantity, verdict_of
from reportgen.core.markup import capitalised, plain
from reportgen.core.records import FigureRecord
from reportgen.note.builder import Builder
from reportgen.note.compose import compose
from reportgen.note.document import Cell, Document, Run, Runs
from reportgen.note.equations import Lines
from reportgen.note.inline import linear
from reportgen.note.issue import issue_of
from reportgen.note.templating import Templates
from reportgen.review.story.paths import steps_to
from reportgen.review.story.released import released_context
from reportgen.review.story.story import Story
from reportgen.review.story.wording import Line, name_of
from reportgen.writers.output import render_files

TEMPLATE, STEM = "comparison.j2", "comparison"
KIND = "Сопоставительная ведомость"
_FONT = 12
_POWERS = {"2": "²", "3": "³"}
_MOST_STEPS, _MOST_BARS, _MOST_ON_SCREEN = 90, 10, 5000
_TRACED_CHECKS = 8  # the most utilised of those that moved
_LONGEST_SUBSTITUTION = 240  # characters; a longer sum is given by its result
# For fitting the first page, in millimetres and in characters to a line.
_ROOM, _ROW, _TABLE_LINE, _TEXT_LINE = 168, 2.6, 4.4, 5
_IN_NAME, _IN_VALUE, _IN_TEXT = 50, 15, 88
_LEAD_ITEMS = 3  # of a list on the first page


class Part(NamedTuple):
    """A part of the first page's table: the lines that fit there, and those that follow it."""

    title: str
    first: list[Line]
    rest: list[Line]


def _height(line: Line) -> float:
    lengths = (len(plain(line.name)) / _IN_NAME, len(line.old) / _IN_VALUE, len(plain(line.new)) / _IN_VALUE)
    return _ROW + _TABLE_LINE * math.ceil(max(lengths))


def _fitted(parts: dict[str, list[Line]], room: float) -> list[Part]:
    """The parts take a line in turn, so that none is crowded out."""
    counts = {title: 0 for title, lines in parts.items() if lines}
    room -= len(counts) * (_ROW + _TABLE_LINE)
    growing = list(counts)
    while growing:
        title = growing.pop(0)
        needed = _height(parts[title][counts[title]])
        if needed <= room or not counts[title]:
            room, counts[title] = room - needed, counts[title] + 1
            if counts[title] < len(parts[title]):
                growing.append(title)
    return [Part(title, parts[title][:count], parts[title][count:]) for title, count in counts.items()]


def _parts(story: Story, builder: Builder) -> list[Part]:
    def flipped(line: Line, holds: bool) -> Line:
        was = f"{line.old}, {'не выполнялось' if holds else 'выполнялось'}" if line.old else "не проверялось"
        return line._replace(old=was, new=f"{line.new}, ⟦*{'выполняется' if holds else 'не выполняется'}⟧")

    def shown(record: Any) -> str:
        text = str(builder.units.readings(record)[0])
        return f"{text}, не выполняется" if verdict_of(record) is False else text

    main = story.main_lines(shown)
    parts = {
        "Исходные данные": story.inputs,
        "Проверки, вывод которых изменился (коэффициенты использования)": [
            flipped(flip.line, flip.holds) for flip in story.flips
        ],
        "Основные результаты": [line for measure, line in main if not measure.key[2]],
        "Определяющие проверки (коэффициенты использования)": [
            line for measure, line in main if measure.key[2]
        ],
    }
    whole = story.added_calculations | story.removed_calculations
    paragraphs = [
        [*story.warnings, *story.edited_by_hand],
        story.renames,
        story.unchecked,
        story.still_failing,
        list(whole.values()),
    ]
    lines = sum(
        math.ceil((25 + len("; ".join(items[:_LEAD_ITEMS]))) / _IN_TEXT) for items in paragraphs if items
    )
    return _fitted(parts, _ROOM - lines * _TEXT_LINE)


def _unbroken(runs: Runs) -> Runs:
    """No line breaks inside «м²» or after a modulus bar. Old values have no place to link to."""
    joined: Runs = []
    for run in runs:
        if run.script == "sup" and run.text in _POWERS and joined and not joined[-1].script:
            joined[-1] = joined[-1]._replace(text=joined[-1].text + _POWERS[run.text])
        else:
            joined.append(run._replace(text=run.text.replace("|", "|\u2060"), value=""))
    return joined


def substitution(log: Log, identity: str) -> Cell:
    """A value with its numbers put in, as one line of text."""
    record = log.find_value(identity)
    if record is None:
        return Cell([Run("—")])
    if is_derived(record) and "expression" in record:
        lines = Lines(log, completed(log, record))
        runs = linear(lines.substitution() if record["kind"] == "check" else lines.outcome())
        if sum(len(run.text) for run in runs) <= _LONGEST_SUBSTITUTION:
            return Cell(_unbroken(runs))
    return Cell([Run(quantity(record))])


def _steps(story: Story) -> list[tuple[str, Cell, Cell]]:
    difference = story.difference
    results = [measure for measure in story.moved if not measure.key[2]]
    traced = results + [measure for measure in story.moved if measure.key[2]][:_TRACED_CHECKS]
    targets = dict.fromkeys([*(flip.id for flip in story.flips), *(measure.new["id"] for measure in traced)])
    rows = []
    for identity in steps_to(difference, list(targets)):
        record = difference.record(identity)
        name = name_of(difference, record) + (", численно" if record["kind"] == "solver" else "")
        rows.append((name, substitution(difference.old, identity), substitution(difference.new, identity)))
    return rows


def chart(story: Story) -> FigureRecord | None:
    """The governing checks that moved, before and after."""
    checks = [measure for measure in story.moved if measure.key[2]][:_MOST_BARS]
    if len(checks) < 2:
        return None
    bars = Bars("Коэффициент использования", limit=1)
    for measure in checks:
        name = capitalised(story.measure_name(measure, with_row=False))
        bars.bar(name, float(measure.new["value"]), float(measure.old["value"]))
    title = "Коэффициенты использования до и после изменения"
    return {"id": "/chart", "kind": "figure", "scheme": False, "title": title, "panels": [bars.data]}


def _document(story: Story, labels: tuple[str, str], templates: Templates, is_full: bool) -> Document:
    """The statement. One that `is_full`, for the screen, lists the other results too."""
    old, new = story.difference.old, story.difference.new
    builder, steps = Builder(new), _steps(story)
    context: dict[str, Any] = {
        "story": story,
        "versions": [
            {"label": label, "log": log, "designation": issue_of(log).designation}
            for label, log in zip(labels, (old, new), strict=True)
        ],
        "parts": _parts(story, builder),
        "lead_items": _LEAD_ITEMS,
        "chart": chart(story),
        "steps": steps[:_MOST_STEPS],
        "steps_left": max(len(steps) - _MOST_STEPS, 0),
        "others": list(map(story.line, story.value_changes[:_MOST_ON_SCREEN])) if is_full else [],
        "hidden": story.difference.hidden,
    }
    is_own = TEMPLATE in templates.overrides
    if is_own:
        context |= released_context(story, steps[:_MOST_STEPS], context["steps_left"])
    document = compose(TEMPLATE, builder, templates, **context)
    document.kind = KIND
    document.details |= {"title": f"{new.document['title']}. {KIND}"}
    document.issue = document.issue._replace(revision=None, change=0)  # it is no issue of the note
    if not is_own:
        document.front_matter, document.dense, document.font_size = False, True, _FONT
    return document


def _sheets(story: Story) -> Iterator[tuple[str, tuple[list[str], list[list[Any]]]]]:
    header = ["Величина", "Было", "Стало", "Единица", "Разница, %", "Причина", "Имя в журнале"]
    inputs = [change for change in story.difference.changes if change.reason == "input"]
    for title, changes in (("Исходные данные", inputs), ("Результаты", story.value_changes)):
        rows = []
        for change in changes:
            name = plain(name_of(story.difference, story.difference.record(change.id)))
            why = "" if change.reason == "input" else plain(story.why(change))
            rows.append([name, change.old, change.new, change.unit, change.percent, why, change.id])
        if changes is inputs:
            rows += [[line.name, line.old, line.new] for line in story.attribution.unlogged]
        yield title, (header, rows)
    renames = story.difference.renaming.renames
    yield "Переименования", (["Что", "Было", "Стало"], [[item.label, item.old, item.new] for item in renames])
    yield (
        "Текст",
        (["Место", "Было", "Стало"], [[plain(line.name), line.old, line.new] for line in story.texts]),
    )


def statement_files(
    story: Story, labels: tuple[str, str], templates: Templates, formats: Collection[str], pdf_engine: str
) -> dict[str, bytes]:
    """The content of each file by its name."""
    from reportgen.writers.workbook import write_workbook

    story.inputs  # noqa: B018  its calculations are ours, and must not count against a template's limits
    files: dict[str, bytes] = {}
    for is_full in (False, True):
        if wanted := [name for name in formats if (name == "html") == is_full]:
            document = templates.within_limits(partial(_document, story, labels, templates, is_full), story)
            files |= render_files(document, STEM, wanted, pdf_engine)
    if sheets := {title: table for title, table in _sheets(story) if table[1]}:
        files[f"{STEM}.xlsx"] = write_workbook(sheets)
    return files
