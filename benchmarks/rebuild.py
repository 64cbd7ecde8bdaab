"""Rebuilds the first release's own folders after one input has changed, with that release and with this code.

Needs the git history. Also times the page that follows a save, a first build, and `verify`.
"""

import json
import os
import re
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from benchmarks.timing import Cost, median, once, reportgen

RELEASE = "d9387a1"
CHECKOUT = Path(__file__).parents[1]
RUNS = {"sea-berth": 7, "jacket": 7}


def change_wind(folder: Path, step: int) -> None:
    """Another wind at each step, so that nothing that depends on it can be reused."""
    file = folder / "project.yaml"
    text = file.read_text("utf-8")
    changed, count = re.subn(r"(скорость_ветра: )3\d(,\d+)? м/с", rf"\g<1>34,{step + 11} м/с", text)
    assert count == 1
    file.write_text(changed, encoding="utf-8")


def build(code: Path, folder: Path, output: Path, **environment: str) -> Cost:
    arguments = ("-m", "reportgen", "build", folder, "-o", output)
    return once(*arguments, folder=code, PYTHONPATH=str(code), **environment)


def rebuilds(release: Path, folder: Path, runs: int) -> tuple[Cost, Cost]:
    """The two take turns, so a busy spell hits both. The first build of each only warms its caches."""
    pairs = []
    for step in range(runs + 1):
        change_wind(folder, step)
        pairs.append(
            [build(code, folder, folder.with_suffix(f".{code.name}")) for code in (release, CHECKOUT)]
        )
    theirs, ours = zip(*pairs[1:], strict=True)
    return median(theirs), median(ours)


def save_to_page(folder: Path, saves: int = 7) -> float:
    """Seconds from a save until the page has been told of the new note and has fetched it."""
    command = [sys.executable, "-u", "-m", "reportgen", "build", folder, "-o", folder.with_suffix(".page")]
    command += ["--watch", "--open"]
    local = build_opener(ProxyHandler({}))
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=os.environ | {"BROWSER": "true"}) as watcher:
        try:
            url = re.search(r"http://\S+", watcher.stdout.readline().decode())[0]
            state, seconds = {"version": -1}, []
            for step in range(saves + 1):
                shown, start = state.get("note"), time.perf_counter()
                if step:
                    change_wind(folder, 20 + step)
                while state.get("note") == shown:
                    state = json.load(local.open(f"{url}state?{state['version']}"))
                local.open(f"{url}note").read()
                seconds.append(time.perf_counter() - start)
                while not state.get("files"):  # an engineer saves again after the files are written
                    state = json.load(local.open(f"{url}state?{state['version']}"))
        finally:
            watcher.send_signal(signal.SIGINT)
    return statistics.median(seconds[1:])


def first_build(folder: Path, scratch: Path) -> Cost:
    """With no compiled template, and no compiled module even of the libraries, which pip would have made."""
    (temporary := scratch / "temporary").mkdir()
    empty = {"TMPDIR": str(temporary), "PYTHONPYCACHEPREFIX": str(scratch / "compiled")}
    return build(CHECKOUT, folder, scratch / "first", **empty)


def main(scratch: Path) -> None:
    archive, release = scratch / "release.tar", scratch / "release"
    subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=CHECKOUT, check=True)
    shutil.unpack_archive(archive, release)
    for name, runs in RUNS.items():
        folder = Path(shutil.copytree(release / "inputs" / name, scratch / name))
        theirs, ours = rebuilds(release, folder, runs)
        print(f"{name}: {ours}; the release: {theirs}; ratio {ours.wall / theirs.wall:.2f} (target: 0.5)")
        print("  check:", reportgen("check", folder))
        if name == "sea-berth":
            seconds = save_to_page(folder)
            print(f"  save to page: {seconds:.2f} s; ratio {seconds / theirs.wall:.2f} (target: 0.2)")
            print("  the very first build:", first_build(folder, scratch))
        else:
            print(
                "  verify:", reportgen("verify", folder.with_suffix(f".{CHECKOUT.name}") / "note.pdf", runs=1)
            )


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or both sides would compile their modules at each run
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
