"""Loads the logs of the first release's own folders, with that release and with this code.

Needs the git history. Each folder is logged by both, and both read each log.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.rebuild import CHECKOUT, RELEASE
from benchmarks.timing import once

FOLDERS = ("sea-berth", "ice-platform", "jacket")
PROCESSES = 11
MEASURES = ("load", "load and index", "the first in a process", "`explain`, CPU", "`explain`, wall")
PROBE = """
import gc, sys
from time import process_time as now

from reportgen.review.versions import load_version

def load():
    start = now()
    log = load_version(sys.argv[1])
    loaded = now()
    log.index
    return loaded - start, now() - start

gc.collect()
first = load()[1]
warm = [load() for _ in range(5)]
print(*map(min, zip(*warm)), first)
"""


def probe(code: Path, log: Path) -> list[float]:
    """Seconds for each of the measures: those of loading in one fresh process, the command in another."""
    environment = os.environ | {"PYTHONPATH": str(code)}
    printed = subprocess.check_output([sys.executable, "-c", PROBE, log], cwd=code, env=environment)
    value = next(record["id"] for record in json.loads(log.read_bytes())["records"] if "symbol" in record)
    command = once("-m", "reportgen", "explain", log, value, folder=code, PYTHONPATH=str(code))
    return [*map(float, printed.split()), command.cpu, command.wall]


def compare(release: Path, log: Path) -> None:
    """The two take turns, so a busy spell hits both; the best run of each counts."""
    turns = [(probe(release, log), probe(CHECKOUT, log)) for _ in range(PROCESSES)]
    theirs, ours = (map(min, zip(*runs, strict=True)) for runs in zip(*turns, strict=True))
    for measure, was, now in zip(MEASURES, theirs, ours, strict=True):
        print(f"  {measure}: {now * 1e3:.1f} ms; the release: {was * 1e3:.1f} ms; ratio {now / was:.2f}")


def main(scratch: Path) -> None:
    archive, release = scratch / "release.tar", scratch / "release"
    subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=CHECKOUT, check=True)
    shutil.unpack_archive(archive, release)
    for name in FOLDERS:
        for writer, code in (("the release", release), ("this code", CHECKOUT)):
            log = scratch / writer / name / "results.json"
            arguments = ("-m", "reportgen", "check", release / "inputs" / name, "-o", log.parent)
            once(*arguments, folder=code, PYTHONPATH=str(code))
            print(f"{name}, logged by {writer}, {log.stat().st_size / 1e6:.1f} MB (target: 1)")
            compare(release, log)


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or both sides would compile their modules at each run
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
