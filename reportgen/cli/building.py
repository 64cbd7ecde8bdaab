"""Runs `build` over several folders, and again whenever one of them is saved."""

import multiprocessing
import os
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any, NamedTuple

from reportgen import api
from reportgen.cli.console import fault_report, progress_bar, say, verdict_report
from reportgen.core.errors import InputError, Refusal
from reportgen.writers.files import STAGING

_CHANGES_SHOWN = 3
_MOST_PROCESSES = 8
_DOCUMENTS = ("note", "checklist", "checksums", "forces")  # the stems of what is written besides the log


class Job(NamedTuple):
    source: str
    output: Path
    options: dict[str, Any]


class _Outcome(NamedTuple):
    written: bool
    report: str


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


def _run(job: Job) -> _Outcome:
    try:
        result = api.build(job.source, job.output, **job.options)
    except InputError as error:
        return _Outcome(False, fault_report(error, job.source))
    names = [file.name for file in result.files]
    lines = [f"{job.source} → {job.output}: {', '.join(names)}", *verdict_report(result, only_failed=True)]
    if result.changes and result.changes.differs:
        lines.append("С прошлой сборки:")
        lines += [f"  {line}" for line in result.changes.to_text(_CHANGES_SHOWN).split("\n")]
    elif result.changes:
        lines.append("С прошлой сборки изменений нет.")
    present = [file.name for file in sorted(job.output.iterdir()) if file.stem in _DOCUMENTS]
    if stale := [name for name in present if name not in names]:
        lines.append(f"Остались от прежней сборки и не обновлены: {', '.join(stale)}")
    return _Outcome(True, "\n".join(lines))


def _run_in_parallel(jobs: list[Job], show: Callable[[str, float], None]) -> list[_Outcome]:
    processes = min(len(jobs), os.cpu_count() or 1, _MOST_PROCESSES)
    with ProcessPoolExecutor(processes, multiprocessing.get_context("spawn")) as pool:
        futures = [pool.submit(_run, job) for job in jobs]
        for done, _ in enumerate(as_completed(futures), 1):
            show(f"Собрано записок: {done} из {len(jobs)}", done / len(jobs))
    return [_outcome_of(future, job) for future, job in zip(futures, jobs, strict=True)]


def _outcome_of(future: Future[_Outcome], job: Job) -> _Outcome:
    """One folder's crash must not cost the others their notes."""
    try:
        return future.result()
    except BrokenProcessPool:
        cause = "сборка прервана"
    except Exception as error:
        cause = f"внутренняя ошибка {error!r}"
    return _Outcome(False, f"Ошибка в «{job.source}»: {cause}")


def run_jobs(jobs: list[Job], opens: bool = False) -> bool:
    """Builds and reports. Returns whether all the notes were written."""
    with progress_bar() as show:
        outcomes = [_run(jobs[0])] if len(jobs) == 1 else _run_in_parallel(jobs, show)
    for outcome in outcomes:
        say(outcome.report, error=not outcome.written)
    return all(outcome.written for outcome in outcomes)


def _is_input(path: Path, outputs: list[Path]) -> bool:
    """Neither what a build writes nor an editor's lock or backup."""
    is_output = path in outputs or (path.parent in outputs and path.stem in (*_DOCUMENTS, "results"))
    return not (is_output or STAGING in path.parts or path.name.startswith(("~$", ".")))


def watch_jobs(jobs: list[Job], opens: bool = False) -> None:
    """Builds, and builds again after each save, until interrupted."""
    from watchfiles import watch

    roots = [Path(job.source).resolve() for job in jobs]
    if missing := [root for root in roots if not root.is_dir()]:
        raise Refusal(f"следить можно только за папкой исходных данных, а «{missing[0]}» — не папка")
    named = {job.options["templates"] for job in jobs}
    office_folders = [Path(folder).resolve() for folder in named if folder and Path(folder).is_dir()]
    outputs = [job.output.resolve() for job in jobs]
    ticks = watch(
        *roots,
        *office_folders,
        watch_filter=lambda _, name: _is_input(Path(name), outputs),
        yield_on_timeout=True,
        rust_timeout=300,
        raise_interrupt=False,
    )
    # The first build waits for the first tick, so that a save made during it is not missed.
    for tick, changes in enumerate(ticks):
        saved = [Path(name) for _, name in changes]
        due = [
            job
            for job, root in zip(jobs, roots, strict=True)
            if tick == 0 or _any_inside(saved, [root, *office_folders])
        ]
        if due:
            run_jobs(due)
            say("Ожидание изменений; Ctrl+C — выход.")


def _any_inside(files: list[Path], folders: list[Path]) -> bool:
    return any(file.is_relative_to(folder) for file in files for folder in folders)
