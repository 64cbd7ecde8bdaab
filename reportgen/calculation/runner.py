"""Reads and works each calculation of a project once, in the order that their links require."""

import graphlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from reportgen.calculation.kinds import kind_names, load_kind
from reportgen.calculation.usage import start_watching, unused_inputs
from reportgen.core.annotations import Annotations
from reportgen.core.comparison import Reference, compare_with
from reportgen.core.errors import Fault, InputError, Origin, Refusal, Unreadable, Unusual
from reportgen.core.expression import Symbol
from reportgen.core.markup import capitalised
from reportgen.core.narration import Journal
from reportgen.core.step import NotANumber, Step
from reportgen.core.worksheet import Worksheet
from reportgen.project.fields import Number
from reportgen.project.kind import Kind
from reportgen.project.model import Context, Reported
from reportgen.project.project_file import CommonFields, Comparison
from reportgen.project.raw import Mapping, Raw, Scalar, inside, printable, shorten
from reportgen.project.spelling import match, suggestion

_LINK_DEPTH = 40  # of links that are found only on the way, in table files
_WARNINGS_FOR_FIELD = 5
_LIKELY_CAUSES = 2


@dataclass
class Worked:
    name: str
    kind_name: str
    kind: Kind[Any]
    common: CommonFields
    sheet: Worksheet


def scalars(raw: Raw) -> Iterator[str]:
    if isinstance(raw, Scalar):
        yield raw.text
    else:
        for item in raw.items:
            yield from scalars(item[1] if isinstance(item, tuple) else item)


class Runner:
    def __init__(self, raw: Raw, origin: Origin, context: Context) -> None:
        if not isinstance(raw, Mapping) or not raw.items:
            raise Unreadable("ожидаются расчёты: имя расчёта с двоеточием, а под ним с отступом его поля")
        self.context = replace(context, resolve=self.resolve)
        self.entries = {
            key.text: (value, inside(origin, shorten(key.text), key.line)) for key, value in raw.items
        }
        self.done: dict[str, Worked | None] = {}
        self.linked: set[str] = set()  # the results that other calculations take as inputs
        self._running: list[str] = []

    def run_all(self) -> list[Worked]:
        """The calculations that succeeded, in the order of the file. The faults go to the context."""
        links = {
            name: [text[1:].strip().partition("/")[0] for text in scalars(raw) if text.startswith("=")]
            for name, (raw, _) in self.entries.items()
        }
        try:
            order = [
                name for name in graphlib.TopologicalSorter(links).static_order() if name in self.entries
            ]
        except graphlib.CycleError:
            order = list(self.entries)  # the link that closes the cycle reports it
        for name in order:
            self.run(name)
        return [worked for name in self.entries if (worked := self.done[name])]

    def run(self, name: str) -> Worked | None:
        if name not in self.done:
            raw, origin = self.entries[name]
            self._running.append(name)
            self.done[name] = self.context.attempt(origin, self._work, name, raw, origin)
            self._running.pop()
        return self.done[name]

    def resolve(self, link: str) -> Step:
        target, _, rest = link.partition("/")
        name = match(target.strip(), self.entries)
        if not rest:
            raise Unreadable(f"ссылка «{shorten(link)}» должна иметь вид «расчёт/имя»")
        if name is None:
            raise Unreadable(
                f"ссылка на неизвестный расчёт «{shorten(target)}»" + suggestion(target, self.entries)
            )
        if name in self._running:
            raise Unreadable(
                "ссылки замкнуты в круг: " + " → ".join([*self._running[self._running.index(name) :], name])
            )
        if len(self._running) > _LINK_DEPTH:
            raise Unreadable(
                f"цепочка ссылок длиннее {_LINK_DEPTH} расчётов замкнута в круг или идёт через файлы таблиц"
            )
        worked = self.run(name)
        if worked is None:
            raise Reported
        step = find_step(worked.sheet, rest.strip())
        if self._running:
            self.linked.add(step.id)
        return step

    def _work(self, name: str, raw: Raw, origin: Origin) -> Worked:
        if not name or len(name) > 100 or re.search(r"[/\n\t]", printable(name)):
            raise Unreadable("имя расчёта должно быть не длиннее 100 знаков и без знака «/»")
        if not isinstance(raw, Mapping):
            raise Unreadable("ожидаются поля расчёта, начиная с поля «вид», каждое с новой строки с отступом")
        journal = Journal(origin, Annotations(self.context.documents.cite))
        context = replace(
            self.context,
            root=origin.field,
            warnings=[],
            numbers=[],
            supplied=[],
            annotations=journal.annotations,
        )
        shared = Mapping(raw.line, [item for item in raw.items if CommonFields.field_for(item[0].text)])
        specific = Mapping(raw.line, [item for item in raw.items if not CommonFields.field_for(item[0].text)])
        common = CommonFields.read(shared, origin, replace(context, supplied=[]))
        kind_name = match(re.sub(r"\s", "", common.kind), kind_names())
        if kind_name is None:
            raise Refusal(
                f"неизвестный вид расчёта «{common.kind}»" + suggestion(common.kind, kind_names()),
                common.place("kind"),
            )
        kind = load_kind(kind_name)
        if kind.needs_text and not common.before:
            raise Unreadable(
                "не задано обязательное поле «текст» — текст в разметке Markdown или имя файла .md"
            )
        data = kind.model.read(
            specific, origin, context, [field.key for field in CommonFields.fields.values()]
        )
        sheet = Worksheet(name, journal)
        start_watching(context)
        try:
            kind.run(sheet, data)
        except InputError as error:
            raise InputError(_with_likely_cause(error.faults, context.warnings)) from None
        context.warnings += unused_inputs(context, journal)
        if common.comparison:
            _compare(sheet, common.comparison, context)
        _log_warnings(sheet, context)
        return Worked(name, kind_name, kind, common, sheet)


def _with_likely_cause(faults: tuple[Fault, ...], warnings: list[Fault]) -> list[Fault]:
    """Millimetres typed as metres break a formula far from their own field, and warnings are not shown."""
    places = {fault.origin for fault in faults}
    unusual = [doubt for doubt in warnings if isinstance(doubt, Unusual) and doubt.origin not in places]
    causes = "".join(f". Возможная причина — {doubt}" for doubt in unusual[:_LIKELY_CAUSES])
    return [*(replace(first, message=first.message + causes) for first in faults[:1]), *faults[1:]]


def find_step(sheet: Worksheet, name: str) -> Step:
    """A number of a calculation, by its name in the log or by its printed symbol."""
    steps = sheet.journal.steps
    step = steps.get(f"{sheet.path}/{name}")
    if step is None:
        scope, _, last = f"{sheet.path}/{name}".rpartition("/")
        alike = [
            other
            for other in steps.values()
            if other.symbol.text == last and other.id.rpartition("/")[0] == scope
        ]
        if len(alike) != 1:
            known = [other.id[len(sheet.path) + 1 :] for other in steps.values() if other.symbol.text][:3000]
            raise Unreadable(
                f"в расчёте «{sheet.path}» нет величины «{shorten(name)}»" + suggestion(name, known)
            )
        step = alike[0]
    if isinstance(step.value, str | bool):
        raise NotANumber(step)
    return step


def _compare(sheet: Worksheet, comparison: Comparison, context: Context) -> None:
    references = []
    for name, item in comparison.values.items():
        try:
            step = find_step(sheet, name)
            symbol = Symbol(
                step.symbol.text,
                step.symbol.unit,
                f"{step.symbol.title} ({comparison.source})",
                name="reference",
            )
            given = Number(name, symbol, sign="any").parse(item.value, item.origin, context)
        except Unreadable as error:
            raise Refusal(str(error), item.origin) from None
        references.append(Reference(step.id[len(sheet.path) + 1 :], step, given, item.remark or ""))
    sheet.heading("Сравнение с известными значениями")
    sheet.remark(f"Источник известных значений — {comparison.source.rstrip('.')}.")
    compare_with(sheet, "сравнение", "Известные и вычисленные значения", references, "По источнику")


def _log_warnings(sheet: Worksheet, context: Context) -> None:
    """A doubt about the input goes to the log. Its line is kept apart, so that moving it changes no text."""
    counts: dict[str, int] = {}
    for warning in dict.fromkeys(context.warnings):
        origin = warning.origin or Origin("")
        field = context.name_of(origin)
        counts[field] = counts.get(field, 0) + 1
        if counts[field] <= _WARNINGS_FOR_FIELD:
            fields = {
                "role": "warning",
                "text": f"Поле «{field}»: {warning.message}.",
                "file": origin.file,
                "line": origin.line,
            }
            if isinstance(warning, Unusual):
                fields |= {"text": f"{capitalised(warning.message)}.", "unusual": True}
            sheet.passage("text", f"input_warning/{field}/{counts[field]}", fields)
