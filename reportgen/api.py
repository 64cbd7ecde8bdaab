"""The Python API. Import its names from `reportgen`."""

import datetime
import os
from collections.abc import Callable, Collection
from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from reportgen.calculation.calculated import Calculated, Overrides
from reportgen.calculation.entry import calculate_folder
from reportgen.core import progress
from reportgen.core.collector import without_collection
from reportgen.core.errors import InputError, Refusal, Unreadable
from reportgen.core.log import Log
from reportgen.outcomes import Comparison, Result, Verification
from reportgen.project import limits
from reportgen.project.folder import Folder, read_templates
from reportgen.project.library import using_library
from reportgen.project.raw import printable
from reportgen.review.carried import carry_look, carry_project, write_project
from reportgen.review.carriers import LOG_FILE
from reportgen.review.diff import changed_places, compare_logs
from reportgen.review.explain import explain_record
from reportgen.review.history import add_history, quote_old_values
from reportgen.review.loading import reading, rendering
from reportgen.review.revisions import freeze
from reportgen.review.sealing import is_sealed, seal
from reportgen.review.submitted import submitted
from reportgen.review.versions import (
    Version,
    input_folder,
    is_stored,
    load_version,
    open_version,
    version_label,
)
from reportgen.writers.files import replace_files

if TYPE_CHECKING:
    from reportgen.review.proof import Proof

StrPath = str | os.PathLike[str]
PdfEngine = Literal["typst", "weasyprint"]
FORMATS = ("pdf", "docx", "html")
_LONG_CALCULATION = 1  # seconds; a longer one is likely to give a long note
_PERMIT_LENGTH = 12  # fills its cell of the title block


def _calculate(folder: Path, releasing: bool = False, overrides: Overrides | None = None) -> Calculated:
    calculated = calculate_folder(folder, overrides)
    add_history(folder, calculated, releasing)
    return calculated


def _vet(formats: Collection[str], pdf_engine: str) -> None:
    if isinstance(formats, str) or not set(formats) <= set(FORMATS):
        raise Refusal(f"форматы задаются списком из: {', '.join(FORMATS)}")
    if pdf_engine not in ("typst", "weasyprint"):
        raise Refusal("движок PDF — typst или weasyprint")


def _office_templates(folder: StrPath | None) -> dict[str, str]:
    if folder is not None and not Path(folder).is_dir():
        raise Refusal(f"папка шаблонов «{folder}» не найдена")
    return {} if folder is None else read_templates(Folder(Path(folder)))


def default_output(source: StrPath) -> Path:
    folder = input_folder(str(source))
    path = (folder or Path(source)).resolve()
    return Path("output", path.parent.name if path.is_file() else path.name)


def _what_if(version: Version, overrides: Overrides | None) -> Calculated:
    """A stored version's inputs, calculated today. It is no issue of the note, whatever that was."""
    calculated = version.calculate(overrides)
    if revisions := version.log.data["revisions"]:
        calculated.log.data["revisions"] = revisions
        if overrides or version.log.document.get("draft"):
            calculated.log.document["draft"] = True
    return calculated


def _closed(calculated: Calculated) -> Log:
    """The log as it is stored: with its inputs and its checksum."""
    carry_project(calculated)
    seal(calculated.log)
    return calculated.log


def check(
    folder: StrPath,
    output: StrPath | None = None,
    *,
    overrides: Overrides | None = None,
    methods: StrPath | None = None,
) -> Result:
    """Calculate an input folder, or the inputs in a note. With `output`, write `results.json` there.

    `overrides` replaces inputs for this run: `{"удар/скорость_подхода": "0,2 м/с"}`.
    `methods` names an office's library of methods, here and in every function that reads an input folder.
    """
    with without_collection(), using_library(methods):
        if is_stored(str(folder)):
            calculated = _what_if(open_version(str(folder)), overrides)
        else:
            calculated = _calculate(input_folder(str(folder)) or Path(folder), overrides=overrides)
        if output is None:
            return Result(calculated.log, closing=partial(_closed, calculated))
        log = _closed(calculated)
        return Result(log, replace_files(Path(output), {LOG_FILE: log.to_json()}))


def _since_last_build(output: Path, log: Log, content: bytes) -> Comparison | None:
    with suppress(OSError, InputError):
        same = (output / LOG_FILE).read_bytes() == content
        return Comparison(None if same else compare_logs(load_version(str(output / LOG_FILE)), log))
    return None


def _changed_since(since: StrPath | None, log: Log) -> tuple[set[str], str]:
    """The places to mark in the margin, and the name of the version that they differ from."""
    if since is None:
        return set(), ""
    baseline, label = load_version(str(since)), version_label(str(since))
    changed = changed_places(compare_logs(baseline, log))
    if log.data["remarks"]:
        quote_old_values(log, baseline, label)
    return changed, label


def preview(
    folder: str,
    since: StrPath | None,
    templates: StrPath | None,
    overrides: Overrides | None,
    methods: StrPath | None = None,
) -> tuple[Log, Callable[[], bytes]]:
    """Not public. The log of an input folder at once, and its note as HTML on demand. No file is written."""
    from reportgen.note.templating import Templates
    from reportgen.writers.note_files import NoteFiles

    with without_collection(), using_library(methods):
        calculated = _calculate(input_folder(folder) or Path(folder), overrides=overrides)

    def render() -> bytes:
        with without_collection(), using_library(methods):
            look = Templates(_office_templates(templates) | calculated.templates)
            documents = NoteFiles(calculated.log, look, None, *_changed_since(since, calculated.log))
            (page,) = documents.note(["html"]).values()
            return page

    return calculated.log, render


def _to_build(source: str, overrides: Overrides | None) -> tuple[Calculated, "Proof | None"]:
    """What a note is made from and, if that is a stored log, its audit."""
    if folder := input_folder(source):
        calculated = _calculate(folder, overrides=overrides)
    elif overrides:
        calculated = _what_if(open_version(source), overrides)
    else:
        from reportgen.review.proof import prove_log

        version = open_version(source)
        return Calculated(version.log, {}, {}, {}), prove_log(version)
    carry_project(calculated)
    return calculated, None


def _exported(calculated: Calculated) -> dict[str, bytes]:
    if not calculated.exports:
        return {}
    from reportgen.writers.workbook import write_workbook

    return {"forces.xlsx": write_workbook(calculated.exports)}


def build(
    source: StrPath,
    output: StrPath | None = None,
    *,
    formats: Collection[str] = FORMATS,
    pdf_engine: PdfEngine = "typst",
    since: StrPath | None = None,
    attach_log: bool | None = None,
    templates: StrPath | None = None,
    checksums: bool = False,
    overrides: Overrides | None = None,
    methods: StrPath | None = None,
) -> Result:
    """Write the log and the note of an input folder, or the note again from any other version's log.

    `since` marks the steps that differ from that version. `attach_log` overrides the project's setting.
    `templates` names a folder that overrides built-in templates, under the project's own.
    """
    from reportgen.note.templating import Templates
    from reportgen.writers.beside import SecondProcess
    from reportgen.writers.note_files import NoteFiles

    _vet(formats, pdf_engine)
    target = default_output(source) if output is None else Path(output)
    with without_collection(), using_library(methods), SecondProcess() as second:
        if "html" in formats and len(formats) > 1:
            second.start_after(_LONG_CALCULATION)
        calculated, proof = _to_build(str(source), overrides)
        log, is_unproved = calculated.log, bool(proof and proof.problems)
        is_closed = calculated.folder is not None or (is_sealed(log) and not is_unproved)
        changed, label = _changed_since(since, log)
        progress.report("Вёрстка записки")
        look = Templates(_office_templates(templates) | calculated.templates)
        with nullcontext() if calculated.folder else rendering(log, is_unproved):
            carry_look(log, look.overrides, label, changed)
            if is_closed:
                seal(log)
            content, shown = log.to_json(), submitted(log)
            attachment = None
            if log.data["style"]["attach_log"] if attach_log is None else attach_log:
                attachment = content if shown is log else shown.to_json()
            documents = NoteFiles(shown, look, attachment, changed, label, pdf_engine, is_unproved)
            for_engineer = replace(documents, log=log)
            with documents.started(formats, second) as note, for_engineer.checklist(formats) as todo:
                exported = _exported(calculated)  # these two fill the time that Typst takes
                changes = _since_last_build(target, log, content)
                files = note()
                written = datetime.datetime.now() if checksums else None
                if written:
                    files |= documents.checksums(files, formats, written)
                files |= todo() | exported
        return Result(log, replace_files(target, {LOG_FILE: content} | files, written), changes, proof)


def diff(
    old: StrPath,
    new: StrPath,
    output: StrPath | None = None,
    *,
    tolerance: float = 0.0,
    formats: Collection[str] = FORMATS,
    pdf_engine: PdfEngine = "typst",
    templates: StrPath | None = None,
    methods: StrPath | None = None,
) -> Comparison:
    """Compare two versions, hiding changes below `tolerance` percent. With `output`, write the statement."""
    from reportgen.review.comparing import compare_versions

    _vet(formats, pdf_engine)
    with without_collection(), using_library(methods):
        versions = open_version(str(old)), open_version(str(new))
        with reading(str(old), str(new)):
            story, is_misprinted = compare_versions(*versions, tolerance)
            comparison = Comparison(story.difference, story, is_misprinted)
            if output is not None:
                from reportgen.note.templating import Templates
                from reportgen.review.story.statement import statement_files

                labels = version_label(str(old)), version_label(str(new))
                look = Templates(_office_templates(templates))
                files = statement_files(story, labels, look, formats, pdf_engine)
                comparison.files = tuple(replace_files(Path(output), files))
    return comparison


def verify(version: StrPath, *, methods: StrPath | None = None) -> Verification:
    """Calculate a version again from its inputs, and compare its log and its visible text with the result."""
    from reportgen.review.proof import prove

    with without_collection(), using_library(methods), reading(str(version)):
        return Verification(prove(open_version(str(version))))


def extract(version: StrPath, folder: StrPath) -> tuple[Path, ...]:
    """Write the inputs that a note or a log carries into a new folder. Returns the files."""
    with without_collection():
        opened = open_version(str(version))
        if not (files := opened.inputs()):
            raise opened.lacks_inputs()
        return tuple(write_project(files, Path(folder)))


def explain(version: StrPath, id: str, *, depth: int | None = None, methods: StrPath | None = None) -> str:
    """The tree from a record, such as `удар/N_y`, down to its inputs and clauses."""
    with without_collection(), using_library(methods):
        log = load_version(str(version))
        return "\n".join(explain_record(log, id, depth))


def _line_of(text: str, name: str, most: int) -> str:
    try:
        text = printable(" ".join(text.split()))
    except Unreadable as error:
        raise Refusal(f"{name}: {error}") from None
    if not 0 < len(text) <= most:
        raise Refusal(f"{name} должно содержать от 1 до {most} знаков")
    return text


def release(
    folder: StrPath,
    message: str,
    *,
    date: datetime.date | None = None,
    permit: str | None = None,
    methods: StrPath | None = None,
) -> int:
    """Freeze the inputs and the log as the next revision, dated today by default. Returns its number.

    `permit` is the designation of the permit for a numbered change.
    """
    message = _line_of(message, "описание выпуска", limits.TEXT_LENGTH)
    permit = "" if permit is None else _line_of(permit, "обозначение разрешения", _PERMIT_LENGTH)
    with using_library(methods):
        calculated = _calculate(Path(folder), releasing=True)
    if permit and not (
        calculated.log.data["style"].get("numbered_changes") and calculated.log.data["revisions"]
    ):
        raise Refusal(
            "разрешение указывают только для изменения: не при первом выпуске и при «изменения: нумерованные»"
            " в поле «оформление»"
        )
    return freeze(Path(folder), calculated, message, date or datetime.date.today(), permit)
