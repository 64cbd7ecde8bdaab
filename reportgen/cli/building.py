"""Runs `build` over one folder or several."""

import multiprocessing
import os
import re
import webbrowser
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from reportgen import api
from reportgen.cli.console import fault_report, progress_bar, say, verdict_report
from reportgen.core.errors import InputError, Refusal
from reportgen.review.carriers import LOG_FILE, read_carrier

WAITING = "Ожидание изменений; Ctrl+C — выход."
_CHANGES_SHOWN = 3
_MOST_PROCESSES = 8
_DOCUMENTS = ("note", "checklist", "checksums", "forces")  # the stems of what is written besides the log


class Job(NamedTuple):
    source: str
    output: Path
    options: dict[str, Any]


class Outcome(NamedTuple):
    written: bool
    report: str
    files: tuple[Path, ...] = ()


def jobs_for(sources: tuple[str, ...], output: str | None, options: dict[str, Any]) -> list[Job]:
    """Of several folders, each gets a folder of its own name under the output."""
    defaults = [api.default_output(source) for source in sources]
    if len(set(defaults)) < len(defaults):
        raise Refusal(
            "у папок одинаковые имена, и их записки затёрли бы друг друга; соберите их по отдельности"
        )
    if output is None:
        targets = defaults
    elif len(sources) == 1:
        targets = [Path(output)]
    else:
        targets = [Path(output, default.name) for default in defaults]
    return [Job(source, target, options) for source, target in zip(sources, targets, strict=True)]


def run_job(job: Job) -> Outcome:
    """Builds one note. Bad input is an outcome too."""
    try:
        result = api.build(job.source, job.output, **job.options)
    except InputError as error:
        return Outcome(False, fault_report(error, job.source))
    names = [file.name for file in result.files]
    lines = [f"{job.source} → {job.output}: {', '.join(names)}", *verdict_report(result, only_failed=True)]
    if result.changes and result.changes.differs:
        lines.append("С прошлой сборки:")
        lines += [f"  {line}" for line in result.changes.to_text(_CHANGES_SHOWN).split("\n")]
    elif result.changes:
        lines.append("С прошлой сборки изменений нет.")
    if stale := _left_over(job.output, names):
        lines.append(f"Остались от прежней сборки и не обновлены: {', '.join(stale)}")
    return Outcome(True, "\n".join(lines), result.files)


def _left_over(output: Path, written: list[str]) -> list[str]:
    """The files of earlier builds that this one has not replaced, under whatever designation."""
    others = [file for file in sorted(output.iterdir()) if file.name not in written]
    notes = {Path(name).stem for name in written if name != LOG_FILE}
    notes |= {file.stem for file in others if file.stem not in _DOCUMENTS and _is_note(file)}
    stems = {*_DOCUMENTS, *notes, *(f"{stem}-УЛ" for stem in notes)}
    return [file.name for file in others if file.stem in stems]


def _is_note(file: Path) -> bool:
    with suppress(InputError):
        return file.suffix[1:] in api.FORMATS and bool(read_carrier(file).form)
    return False


def _run_in_parallel(jobs: list[Job], show: Callable[[str, float], None]) -> list[Outcome]:
    processes = min(len(jobs), os.cpu_count() or 1, _MOST_PROCESSES)
    with ProcessPoolExecutor(processes, multiprocessing.get_context("spawn")) as pool:
        futures = [pool.submit(run_job, job) for job in jobs]
        for done, _ in enumerate(as_completed(futures), 1):
            show(f"Собрано записок: {done} из {len(jobs)}", done / len(jobs))
    return [outcome_of(future, job) for future, job in zip(futures, jobs, strict=True)]


def outcome_of(future: Future[Outcome], job: Job) -> Outcome:
    """One folder's crash must not cost the others their notes."""
    try:
        return future.result()
    except BrokenProcessPool:
        cause = "сборка прервана"
    except Exception as error:
        cause = f"внутренняя ошибка {error!r}"
    return Outcome(False, f"Ошибка в «{job.source}»: {cause}")


def _to_be_read(files: tuple[Path, ...]) -> Path:
    """The note, in the format that suits a browser best."""
    notes = [file for file in files if not re.fullmatch("checklist|checksums|.*-УЛ", file.stem)]
    return next(file for suffix in (".html", ".pdf", ".docx") for file in notes if file.suffix == suffix)


def run_jobs(jobs: list[Job], opens: bool = False) -> bool:
    """Builds and reports. Returns whether all the notes were written."""
    with progress_bar() as show:
        outcomes = [run_job(jobs[0])] if len(jobs) == 1 else _run_in_parallel(jobs, show)
    for outcome in outcomes:
        say(outcome.report, error=not outcome.written)
        if opens and outcome.written:
            webbrowser.open(_to_be_read(outcome.files).resolve().as_uri())
    return all(outcome.written for outcome in outcomes)
