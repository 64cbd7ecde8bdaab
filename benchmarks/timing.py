"""Times a command in a fresh process. Needs Linux or macOS."""

import os
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

_PAUSE = 0.2  # seconds between two looks at the memory


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.wall:.2f} s, {self.cpu:.2f} s of CPU, {self.megabytes:.0f} MB"

    def against(self, other: "Cost") -> str:
        """The ratios of time and of memory."""
        return f"×{self.wall / other.wall:.1f} in time, ×{self.megabytes / other.megabytes:.1f} in memory"


def median(costs: Iterable[Cost]) -> Cost:
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def _watch_memory(process: psutil.Process, totals: list[float], ended: threading.Event) -> None:
    """The system keeps the peak of each process alone, but a build may run two at once."""
    while not ended.wait(_PAUSE):
        with suppress(psutil.Error):
            totals.append(sum(each.memory_info().rss for each in (process, *process.children())) / 1e6)


def once(*arguments: object, folder: Path | None = None, **environment: str) -> Cost:
    """One run of Python in a folder. Status 1 only says that a check fails or that versions differ."""
    start, totals, ended = time.perf_counter(), [0.0], threading.Event()
    command = [sys.executable, *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=folder, env=os.environ | environment)
    threading.Thread(target=_watch_memory, args=(psutil.Process(process.pid), totals, ended)).start()
    _, status, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - start
    ended.set()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"failed: {arguments}")
    peak = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Cost(wall, usage.ru_utime + usage.ru_stime, max(peak, *totals))


def python(*arguments: object, runs: int = 3) -> Cost:
    """The medians over several runs."""
    return median(once(*arguments) for _ in range(runs))


def reportgen(*arguments: object, runs: int = 3) -> Cost:
    return python("-m", "reportgen", *arguments, runs=runs)
