"""Runs `build` again whenever a project is saved."""

import io
import re
import time
import webbrowser
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from watchfiles import watch

from reportgen.cli.building import WAITING, Job, run_jobs
from reportgen.cli.console import say
from reportgen.cli.live.server import Server
from reportgen.cli.live.session import Session
from reportgen.core.errors import Refusal
from reportgen.project.sharing import read_shared
from reportgen.review.versions import input_folder
from reportgen.writers.files import STAGING

_WRITTEN = re.compile(r".*\.(pdf|docx|html|json)|forces\.xlsx")
_EDITORS_OWN = re.compile(r"(~\$|\.).*|.*\.tmp|[0-9A-F]{8}")  # Excel saves through a file like 5A3C1000
_QUIET, _TICK = 25, 200  # milliseconds with no event: after which a save is whole, and between two ticks
_LONGEST_SAVE = 2  # seconds


def _is_input(path: Path, outputs: list[Path]) -> bool:
    """Neither what a build writes nor an editor's lock or backup."""
    is_output = path in outputs or (path.parent in outputs and _WRITTEN.fullmatch(path.name))
    return not (is_output or STAGING in path.parts or _EDITORS_OWN.fullmatch(path.name))


def _root(job: Job) -> Path:
    root = (input_folder(job.source) or Path(job.source)).resolve()
    if not root.is_dir():
        raise Refusal(f"следить можно только за папкой исходных данных, а «{root}» — не папка")
    return root


def _due_jobs(jobs: list[Job], roots: list[Path]) -> Iterator[list[Job]]:
    """At each tick, the jobs whose folders were saved; at the first, all of them."""
    named = {job.options.get(key) for job in jobs for key in ("templates", "methods")}
    office_folders = [Path(folder).resolve() for folder in named if folder and Path(folder).is_dir()]
    outputs = [job.output.resolve() for job in jobs]
    ticks = watch(
        *roots,
        *office_folders,
        watch_filter=lambda _, name: _is_input(Path(name), outputs),
        step=_QUIET,
        yield_on_timeout=True,
        rust_timeout=_TICK,
    )
    # The first build waits for the first tick, so that a save made during it is not missed.
    for tick, changes in enumerate(ticks):
        saved = [Path(name) for _, name in changes]
        for file in saved:
            _let_finish(file)
        yield [
            job
            for job, root in zip(jobs, roots, strict=True)
            if tick == 0 or _any_inside(saved, [root, *office_folders])
        ]


def _is_whole(workbook: Path) -> bool:
    try:
        return zipfile.is_zipfile(io.BytesIO(read_shared(workbook)))
    except OSError:
        return False


def _let_finish(file: Path) -> None:
    """A workbook that is written in place looks damaged until its last bytes are there."""
    deadline = time.monotonic() + _LONGEST_SAVE
    while file.suffix in (".xlsx", ".ods") and file.is_file() and not _is_whole(file):
        if time.monotonic() > deadline:
            return
        time.sleep(_QUIET / 1000)


def _any_inside(files: list[Path], folders: list[Path]) -> bool:
    return any(file.is_relative_to(folder) for file in files for folder in folders)


def watch_jobs(jobs: list[Job]) -> None:
    """Builds, and builds again after each save, until interrupted."""
    with suppress(KeyboardInterrupt):
        for due in filter(None, _due_jobs(jobs, list(map(_root, jobs)))):
            run_jobs(due)
            say(WAITING)


def watch_in_browser(jobs: list[Job]) -> None:
    """The same, with a page for each project."""
    roots = list(map(_root, jobs))
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        sessions = [stack.enter_context(closing(Session(job))) for job in jobs]
        for session in sessions:
            server = stack.enter_context(closing(Server(session.board)))
            say(f"Страница проекта «{session.job.source}»: {server.url}")
            webbrowser.open(server.url)
        say("Не закрывайте это окно, пока работаете с проектом.")
        for due in _due_jobs(jobs, roots):
            for session in sessions:
                if session.job in due:
                    session.refresh()
                session.poll()
