"""The solver beside PyNiteFEA, the example platform, and ten of its jackets against one."""

import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.timing import reportgen
from reportgen.frame.model import Loads
from reportgen.frame.statics import Solver
from tests.frame.peer import in_pynite
from tests.studies.jackets import JACKET, clamped_frame, edited


def per_load_case() -> None:
    """Both sides assemble, solve and give every member's end forces, under a uniform load on every member."""
    frame = clamped_frame()
    loads = Loads.zeros(frame, 2016)
    loads.distributed[:] = np.random.default_rng(0).normal(size=(2016, len(frame.ends), 1, 3))
    start = time.process_time()
    solution = Solver(frame).solve(loads)
    for member in range(len(frame.ends)):
        solution.end_forces(member)
    ours = (time.process_time() - start) / 2016
    peer = in_pynite(frame, loads[:20])
    start = time.process_time()
    peer.analyze_linear(check_stability=False)
    for member in peer.members.values():
        for case in peer.load_combos:
            member.f(case)
    theirs = (time.process_time() - start) / 20
    print(
        f"{len(frame.ends)} members, a load case: {ours * 1e3:.3f} ms against {theirs * 1e3:.0f} ms, "
        f"{theirs / ours:.0f} times faster (target: 100)"
    )


def in_a_row(folder: Path, copies: int) -> Path:
    """The example's jackets with nothing hung on them, each on its own piles, under one topside."""
    frame = clamped_frame()
    sections = {0.426: "связь", 0.63: "распорка", 0.762: "раскос нижний", 1.82: "стойка верхняя"}
    diameters = np.sqrt(8 * frame.inertia[:, 1] / frame.area)
    nodes, members = ["узел;x, м;y, м;z, м"], ["стержень;начало;конец;сечение"]
    for copy in range(copies):
        nodes += [
            f"{copy}.{n};{x + 40 * copy:.6f};{y:.6f};{z:.6f}" for n, (x, y, z) in enumerate(frame.coordinates)
        ]
        for n, ((start, end), diameter) in enumerate(zip(frame.ends, diameters, strict=True)):
            nearest = min(sections, key=lambda listed: abs(listed - diameter))
            members.append(f"{copy}.{n};{copy}.{start};{copy}.{end};{sections[nearest]}")
    text = (JACKET / "project.yaml").read_text("utf-8")
    block = text[text.index("    блок:") : text.index("    сечения:")]
    attachments = text[text.index("    навесные_элементы:") : text.index("    сваи:")]
    tables = "    узлы: nodes.csv\n    стержни: members.csv\n"
    edited(folder, (block, tables), (attachments, ""), ("узел: А3", "узел: '0.3'"))
    for name, lines in (("nodes.csv", nodes), ("members.csv", members)):
        (folder / name).write_text("\n".join(lines), encoding="utf-8")
    return folder


if __name__ == "__main__":
    per_load_case()
    with tempfile.TemporaryDirectory() as name:
        print("the example with all checks:", reportgen("check", JACKET))
        usual = reportgen("check", in_a_row(Path(name, "usual"), 1), runs=5)
        large = reportgen("check", in_a_row(Path(name, "large"), 10))
        print(f"one jacket: {usual}; ten: {large}; {large.against(usual)} (target: 11)")
