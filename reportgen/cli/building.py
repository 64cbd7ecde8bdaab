"""Runs `build` over several folders, and again whenever one of them is saved."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any, NamedTuple

from reportgen import api
from reportgen.cli.console import fault_report, progress_bar, say, verdict_report
from reportgen.core.errors import InputError, Refusal

_CHANGES_SHOWN = 3


class Job(NamedTuple):
    source: str
    output: Path
    options: dict[str, Any]


def jobs_for(sources: tuple[str, ...], output: str | None, options: dict[str, Any]) -> list[Job]:
    """Of several folders, each gets a folder of its own name under the output."""
    defaults = [api.default_output(source) for source in sources]
    if len(set(defaults)) < len(defaults):
        raise Refusal(
            "у папок одинаковые имена, и их записки затёрли бы друг друга; соберите их по отдельности"
        )
    if output is not None:
        defaults = [Path(output, own.name) for own in defaults] if len(sources) > 1 else [Path(output)]
    return [Job(source, target, options) for source, target in zip(sources, defaults, strict=True)]


def _run(job: Job) -> tuple[bool, str]:
    try:
        result = api.build(job.source, job.output, **job.options)
    except InputError as error:
        return False, fault_report(error, job.source)
    names = [file.name for file in result.files]
    lines = [f"{job.source} → {job.output}: {', '.join(names)}", *verdict_report(result, only_failed=True)]
    if result.changes:
        changed = result.changes.to_text(_CHANGES_SHOWN).split("\n")
        lines += (
            ["С прошлой сборки:", *(f"  {line}" for line in changed)]
            if result.changes.differs
            else ["С прошлой сборки изменений нет."]
        )
    stale = [
        file.name
        for file in sorted(job.output.iterdir())
        if file.stem in ("note", "checksums", "forces") and file.name not in names
    ]
    return True, "\n".join(
        lines + [f"Остались от прежней сборки и не обновлены: {', '.join(stale)}"] * bool(stale)
    )


def run_jobs(jobs: list[Job]) -> bool:
    """Whether all of them were written."""
    outcomes: dict[int, tuple[bool, str]] = {}
    with progress_bar() as show:
        if len(jobs) == 1:
            outcomes[0] = _run(jobs[0])
        else:
            with ProcessPoolExecutor(
                min(len(jobs), os.cpu_count() or 1, 8), multiprocessing.get_context("spawn")
            ) as pool:
                running = {pool.submit(_run, job): index for index, job in enumerate(jobs)}
                for future in as_completed(running):
                    index = running[future]
                    try:
                        outcomes[index] = future.result()
                    except Exception as error:  # one folder's crash must not cost the others their notes
                        cause = (
                            "сборка прервана"
                            if isinstance(error, BrokenProcessPool)
                            else f"внутренняя ошибка {error!r}"
                        )
                        outcomes[index] = False, f"Ошибка в «{jobs[index].source}»: {cause}"
                    show(f"Собрано записок: {len(outcomes)} из {len(jobs)}", len(outcomes) / len(jobs))
    for _, (written, text) in sorted(outcomes.items()):
        say(text, error=not written)
    return all(written for written, _ in outcomes.values())


def watch_jobs(jobs: list[Job]) -> None:
    from watchfiles import watch

    roots = [Path(job.source).resolve() for job in jobs]
    if missing := [root for root in roots if not root.is_dir()]:
        raise Refusal(f"следить можно только за папкой исходных данных, а «{missing[0]}» — не папка")
    shared = [
        Path(own).resolve()
        for own in {job.options["templates"] for job in jobs}
        if own and Path(own).is_dir()
    ]
    outputs = [job.output.resolve() for job in jobs]

    def is_input(_: object, name: str) -> bool:
        path = Path(name)
        written = path.parent in outputs and path.stem in ("note", "results", "checksums", "forces")
        return not (
            written or path in outputs or ".writing" in path.parts or path.name.startswith(("~$", "."))
        )

    pending: list[Job] | None = jobs
    # The first build waits for the first tick, so that a save made during it is not missed.
    for changes in watch(
        *roots, *shared, watch_filter=is_input, yield_on_timeout=True, rust_timeout=300, raise_interrupt=False
    ):
        saved = [Path(name) for _, name in changes]
        touched = [
            job
            for job, root in zip(jobs, roots, strict=True)
            if any(path.is_relative_to(own) for path in saved for own in (root, *shared))
        ]
        if due := pending or touched:
            run_jobs(due)
            say("Ожидание изменений; Ctrl+C — выход.")
        pending = None
