"""Answers each save of one project: first the verdicts, then the note on the page, and last the files.

The page is made in this process, which stays warm. The files are built in another, so that the next save
never waits for a PDF.
"""

import datetime
import hashlib
import math
import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import asdict
from pathlib import Path
from typing import Any

from reportgen import api
from reportgen.cli.building import WAITING, Job, Outcome, outcome_of, run_job
from reportgen.cli.console import fault_report, omission_line, say, tally
from reportgen.cli.live.board import Board
from reportgen.core.errors import InputError
from reportgen.core.log import Log
from reportgen.outcomes import Comparison, Result
from reportgen.review.diff import compare_logs

_CHECKS_SHOWN, _CHANGES_SHOWN = 40, 3
# Laying out only what is in view halves the time in which the browser shows a note.
_LAZY_LAYOUT = (
    b'<style media="screen">'
    b"section > * { content-visibility: auto; contain-intrinsic-height: auto 4em }</style>"
)
_HEAD_START = 0.5  # seconds in which the browser has the processor to itself


class Session:
    """Call `refresh` after a save, and `poll` often."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.board = Board(Path(job.source).resolve().name)
        self._log: Log | None = None  # of the last save that could be calculated
        self._pool: ProcessPoolExecutor | None = None
        self._building: Future[Outcome] | None = None
        self._is_superseded = False  # the project was saved again while its files were being built
        self._files_due_at = math.inf

    def refresh(self) -> None:
        """Show what the project now gives."""
        self.board.files = {}
        self.board.post(stage="calculating", files=[], unwritten="")
        self._is_superseded, self._files_due_at = True, math.inf
        try:
            self._show()
        except InputError as error:
            self._refuse(list(map(str, error.faults)), fault_report(error, self.job.source))
        except Exception as error:  # or the page would go on showing the verdicts of older data
            cause = f"внутренняя ошибка {error!r}"
            self._refuse([cause], f"Ошибка в «{self.job.source}»: {cause}")
        else:
            self._files_due_at = time.monotonic() + _HEAD_START

    def _show(self) -> None:
        options = {name: self.job.options[name] for name in ("since", "templates", "overrides")}
        options["methods"] = self.job.options.get("methods")
        log, render = api.preview(self.job.source, **options)
        now = f"{datetime.datetime.now():%H:%M:%S}"
        self.board.post(stage="setting", time=now, **_verdicts(log))
        self.board.note = render().replace(b"</head>", _LAZY_LAYOUT + b"</head>", 1)
        self.board.post(stage="writing", note=hashlib.sha256(self.board.note).hexdigest())
        # Programs save in several steps, and a step that changes nothing must not wipe the last change.
        if self._log and (changes := Comparison(compare_logs(self._log, log))).differs:
            self.board.post(changes=changes.to_text(_CHANGES_SHOWN).split("\n"), changed=now)
        self._log = log

    def _refuse(self, faults: list[str], report: str) -> None:
        self.board.post(stage="refused", faults=faults)
        say(report, error=True)
        say(WAITING)

    def poll(self) -> None:
        """Offer the files that have been built, and start on those that are due."""
        if self._building and self._building.done():
            self._finish(self._building)
            self._building = None
        if self._files_due_at <= time.monotonic() and not self._building:
            self._is_superseded, self._files_due_at = False, math.inf
            self._building = self._submit()

    def _submit(self) -> Future[Outcome]:
        if self._pool:
            try:
                return self._pool.submit(run_job, self.job)
            except BrokenProcessPool:
                self._pool.shutdown()
        self._pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _follow_parent)
        return self._pool.submit(run_job, self.job)

    def _finish(self, building: Future[Outcome]) -> None:
        if self._is_superseded:
            return
        outcome = outcome_of(building, self.job)
        self.board.files = {file.name: file for file in outcome.files if file.suffix != ".json"}
        unwritten = "" if outcome.written else outcome.report
        folder = str(self.job.output.resolve())
        self.board.post(stage="done", files=list(self.board.files), unwritten=unwritten, folder=folder)
        say(outcome.report, error=not outcome.written)
        say(WAITING)

    def close(self) -> None:
        """Let the files that are being written be finished."""
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


def _verdicts(log: Log) -> dict[str, Any]:
    result = Result(log)
    checks, omitted = result.checks, result.omitted
    worst = sorted(checks, key=lambda check: (check.holds, -check.utilisation))[:_CHECKS_SHOWN]
    return {
        "holds": result.holds,
        "tally": tally(checks, len(omitted)),
        "doubted": any("file" in warning for warning in log.warnings()),
        "count": len(checks),
        "checks": [asdict(check) | {"utilisation": None} for check in worst],  # JSON has no infinity
        "omitted": list(map(omission_line, omitted)),
        "warnings": result.warnings,
        "restrictions": result.restrictions,
    }


def _follow_parent() -> None:
    """The builder leaves Ctrl+C to its parent, and does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def end_with_parent() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()
