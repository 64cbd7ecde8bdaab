"""From an input folder to its log."""

import datetime
from typing import Any, cast

from reportgen.calculation.calculated import Calculated, Overrides
from reportgen.calculation.description import lower_classes, other_factors, structure_data, style_data
from reportgen.calculation.kinds import norm_of, verification_kinds
from reportgen.calculation.leftovers import leftovers
from reportgen.calculation.reading import read_project
from reportgen.calculation.references import read_texts
from reportgen.calculation.runner import Runner, Worked, scalars
from reportgen.core.errors import InputError, Origin, Unreadable
from reportgen.core.log import FORMAT, Log, source_of
from reportgen.core.markup import capitalised
from reportgen.core.recording import Recorder
from reportgen.core.records import Calculation, LogData, OmittedRecord, Record, SourceData, head
from reportgen.core.source import Document
from reportgen.core.step import Step
from reportgen.project.folder import Folder, read_templates
from reportgen.project.model import Context, Model
from reportgen.project.pictures import read_picture
from reportgen.project.project_file import PROJECT_FILE, Confirmation, Markdown, ProjectFile
from reportgen.project.quantities import decimal_mark
from reportgen.project.raw import Mapping, Scalar
from reportgen.project.spelling import fold
from reportgen.project.tables import TableRows
from reportgen.version import __version__

_PLACE_KEYS = ("document", "clause", "formula", "table", "place")


def _no_links(link: str) -> Step:
    raise Unreadable("ссылка здесь не допускается")


def _as_data(value: Any) -> Any:
    if isinstance(value, Model):
        return {name: _as_data(part) for name in value.fields if (part := getattr(value, name)) is not None}
    if isinstance(value, TableRows):
        return [_as_data(row) for row in value]
    return value.isoformat() if isinstance(value, datetime.date) else str(value)


def _reference(document: Document) -> head.Reference:
    return {
        "designation": document.designation,
        "title": document.title,
        "status": document.status,
        "superseded": document.superseded,
        "edition": document.edition,
    }


def assemble(folder: Folder, overrides: Overrides) -> Calculated:
    """Read the folder, run its calculations and put their log together."""
    context = Context(folder, _no_links)
    source = read_project(context, overrides)
    raw, top = source.raw, source.origin
    folder.trees[PROJECT_FILE] = raw
    context.decimal_marks = frozenset(filter(None, map(decimal_mark, scalars(raw))))
    project = context.attempt(top, ProjectFile.read, raw, top, context)
    if project and project.documents:
        context.documents.titles.update({key: str(title) for key, title in project.documents.items()})
        context.warnings += leftovers(raw, top.file)
    runner, worked = None, []
    # The calculations are read even if the rest is wrong, so that one run lists every fault.
    for key, entries in raw.items if isinstance(raw, Mapping) else ():
        if ProjectFile.field_for(key.text) is ProjectFile.calculations and runner is None:
            origin = Origin(top.file, key.line, ProjectFile.calculations.key)
            runner = context.attempt(origin, Runner, entries, origin, context)
            worked = runner.run_all() if runner else []
    if project and runner and not context.faults:
        assembly = _Assembly(project, runner)
        log = assembly.log(worked)
        runner.context.resolve = _no_links  # a cycle, which would keep every step while the note is set
        if not context.faults:
            exports = {
                f"{calculation.name} {name}": table
                for calculation in worked
                for name, table in calculation.sheet.journal.exports.items()
            }
            templates = read_templates(folder, "templates")
            return Calculated(Log(source.complete(log)), folder.files, exports, templates, folder)
    raise InputError(source.in_order(context.faults))


class _Assembly:
    def __init__(self, project: ProjectFile, runner: Runner) -> None:
        self.project, self.runner, self.context = project, runner, runner.context
        self.recorder = Recorder()
        self.records: list[Record] = []
        self.calculations: list[Calculation] = []
        self.covered: set[str] = set()  # project-wide omissions that are checked
        self.listed_once: dict[str, OmittedRecord] = {}  # and those that are not, by name

    def log(self, worked: list[Worked]) -> LogData:
        project = self.project
        self.covered.update(name for calculation in worked for name in calculation.sheet.journal.covered)
        self._prose("/introduction", project.introduction)
        if project.structure:
            self._prose("/description", project.structure.description)
        for calculation in worked:
            self._add(calculation)
            if project.structure:
                steps = calculation.sheet.journal.steps.values()
                self.context.faults += other_factors(project.structure, steps)
                self.context.faults += lower_classes(project.structure, steps)
        if project.verification:
            self._verification({calculation.kind_name for calculation in worked})
        self._prose("/closing", project.closing)
        read_texts(self.records, self.context, {each.name: each.sheet.journal.steps for each in worked})
        for number, doubt in enumerate(dict.fromkeys(self.context.warnings), 1):
            origin = doubt.origin or project.origin
            text = (
                f"Поле «{origin.field}»: {doubt.message}."
                if origin.field
                else f"{capitalised(doubt.message)}."
            )
            self._warn(f"/input_warning/{number}", text, origin)
        data: LogData = {
            "format": FORMAT,
            "program": {"name": "reportgen", "version": __version__},
            "document": _as_data(project.document) | self._logo(),
            "style": style_data(project.style),
            "references": [_reference(document) for document in self.recorder.documents],
            "confirmed": [self._confirmation(item) for item in project.confirmed or ()],
            "remarks": [
                _as_data(row) | {"values": self._concerned(row.values, row.place("values"))}
                for row in project.remarks or ()
            ],
            "revisions": [],
            "calculations": self.calculations,
            "records": self.records,
        }
        if project.structure:
            data["structure"] = structure_data(project.structure)
        if project.documents:
            data["documents"] = list(dict.fromkeys(map(str, project.documents.values())))
        return data

    def _logo(self) -> dict[str, Any]:
        details, folder = self.project.document, self.context.folder
        if not (name := details.logo):
            return {}
        return {"logo": self.context.attempt(details.place("logo"), read_picture, folder, name)}

    def _add(self, worked: Worked) -> None:
        common = worked.common
        self.calculations.append(
            {
                "id": worked.name,
                "kind": worked.kind_name,
                "title": common.title or worked.kind.title,
                "template": worked.kind.template,
                "annex": bool(common.annex),
                "facts": worked.sheet.journal.facts,
                "results": worked.sheet.journal.results,
                "norm": worked.sheet.journal.norm or norm_of(worked.kind_name),
            }
        )
        if common.program:
            self.calculations[-1]["program"] = str(common.program)
        self._prose(worked.sheet.free_id("text_before"), common.before)
        self.records += self.recorder.records(worked.sheet)
        for omitted in worked.sheet.journal.omitted.values():
            if not omitted.stands(self.covered, self.runner.linked):
                continue
            if omitted.omission.project_wide and (first := self.listed_once.get(omitted.omission.name)):
                first.setdefault("also", []).append(worked.name)
                continue
            omitted.rows = omitted.open_rows(self.runner.linked)
            record = self.recorder.omitted(worked.name, omitted)
            self.records.append(record)
            if omitted.omission.project_wide:
                self.listed_once[omitted.omission.name] = record
        self._prose(worked.sheet.free_id("text_after"), common.after)

    def _prose(self, identity: str, markdown: Markdown | None) -> None:
        if markdown:
            self.records.append(cast(Record, {"id": identity, "kind": "prose", "markdown": markdown}))

    def _verification(self, present: set[str]) -> None:
        cited = {document.designation for document in self.recorder.documents}
        for kind in verification_kinds(cited | present):
            name = kind.replace("/", " ")
            if kind not in present and name not in self.runner.entries:
                fields = [
                    (Scalar(key, 0), Scalar(value, 0)) for key, value in (("вид", kind), ("приложение", "да"))
                ]
                self.runner.entries[name] = (Mapping(0, list(fields)), self.project.place("verification"))
                if worked := self.runner.run(name):
                    self._add(worked)

    def _concerned(self, links: str | None, origin: Origin) -> list[str]:
        steps = [
            self.context.attempt(origin, self.runner.resolve, link.strip(" ="))
            for link in (links or "").split(";")
            if link.strip()
        ]
        return [step.id for step in steps if step]

    def _confirmation(self, item: Confirmation) -> head.Confirmation:
        """Names the places that the entry covers, as the log spells them."""
        typed = (item.document, item.clause, item.formula, item.table, item.elsewhere)
        wanted = {key: text for key, text in zip(_PLACE_KEYS, typed, strict=True) if text is not None}
        sources = {id(source): source for source in map(source_of, self.records) if source}
        covered = next((source for source in sources.values() if _is_place(source, wanted)), None)
        if covered is None:
            text = (
                "Запись о сверке с изданием не относится ни к одному применённому месту норм: "
                f"{', '.join(wanted.values())}."
            )
            self._warn(f"/confirmed/{item.origin.line}", text, item.origin)
        confirmation: head.Confirmation = {
            "source": {key: str(covered.get(key)) for key in wanted} if covered else wanted
        }
        if item.by:
            confirmation["by"] = item.by
        if item.date:
            confirmation["date"] = item.date.isoformat()
        return confirmation

    def _warn(self, identity: str, text: str, origin: Origin) -> None:
        self.records.append(
            {
                "id": identity,
                "kind": "text",
                "role": "warning",
                "text": text,
                "file": origin.file,
                "line": origin.line,
            }
        )


def _is_place(source: SourceData, wanted: dict[str, str]) -> bool:
    return all(fold(str(source.get(key, ""))) == fold(text.strip("()")) for key, text in wanted.items())
