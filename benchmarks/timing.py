"""Times a command in a fresh process. Needs Linux or macOS."""

import os
import statistics
import subprocess
import sys
import time
from typing import NamedTuple


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.wall:.2f} s, {self.cpu:.2f} s of CPU, {self.megabytes:.0f} MB"


def python(*arguments: object, runs: int = 3) -> Cost:
    """The medians over several runs. Status 1 only says that a check fails or that versions differ."""
    costs = []
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            sys.exit(f"failed: {arguments}")
        peak = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        costs.append((time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak))
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def reportgen(*arguments: object, runs: int = 3) -> Cost:
    return python("-m", "reportgen", *arguments, runs=runs)
