"""Times the check of a large finite-element export, and counts the pages of its note.

python -m benchmarks.elements [--elements 2000] [--combinations 50]
"""

import argparse
import re
import tempfile
import time
from pathlib import Path

import numpy as np

import reportgen

TARGET_SECONDS = 5
PROJECT = """\
формат: 1
документ: {обозначение: 1-РР, объект: Опорный блок, наименование: Проверка стержней}
расчёты:
  стержни:
    вид: гост71120/стержни
    предельное_состояние: первая группа
    предел_текучести: 355 МПа
    износ: 2 мм
    элементы: elements.csv
    усилия: forces.csv
"""
SECTIONS = np.array([(426, 14), (530, 16), (720, 20), (1020, 30), (1420, 40)])


def write_project(folder: Path, elements: int, combinations: int) -> None:
    """Tubes of five sections under random forces, the worst of which about exhaust them."""
    random = np.random.default_rng(0)
    diameter, wall = SECTIONS[random.integers(len(SECTIONS), size=elements)].T
    length = random.uniform(6, 16, elements)
    lines = ["элемент;диаметр, мм;толщина, мм;длина, м;закрепление"]
    lines += [f"{n + 1};{diameter[n]};{wall[n]};{length[n]:.2f};жёсткое" for n in range(elements)]
    (folder / "elements.csv").write_text("\n".join(lines), encoding="utf-8")

    force = np.pi * diameter * wall * 0.13  # kN at 130 MPa
    moment = force * diameter / 10_000
    scales = np.column_stack([force, moment, moment, force / 20, force / 20, moment / 10])
    forces = random.uniform(-1, 1, (elements, combinations, 6)) * scales[:, None, :]
    lines = ["элемент;сочетание;N, кН;My, кН·м;Mz, кН·м;Qy, кН;Qz, кН;Mк, кН·м"]
    lines += [
        f"{n + 1};{case + 1};" + ";".join(f"{value:.1f}" for value in forces[n, case])
        for n in range(elements)
        for case in range(combinations)
    ]
    (folder / "forces.csv").write_text("\n".join(lines), encoding="utf-8")
    (folder / "project.yaml").write_text(PROJECT, encoding="utf-8")


def page_count(pdf: Path) -> int:
    """The count at the root of the page tree, which is the largest."""
    return max(map(int, re.findall(rb"/Type\s*/Pages\b[^>]*?/Count\s+(\d+)", pdf.read_bytes())))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--elements", type=int, default=2000)
    parser.add_argument("--combinations", type=int, default=50)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--no-note", action="store_true", help="skip building the PDF")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, output = Path(name, "project"), Path(name, "output")
        folder.mkdir()
        write_project(folder, options.elements, options.combinations)
        seconds = []
        for _ in range(options.runs):
            start = time.process_time()
            reportgen.check(folder, output)
            seconds.append(time.process_time() - start)
        print(f"{options.elements} elements × {options.combinations} combinations")
        listed = ", ".join(f"{value:.2f}" for value in seconds)
        print(f"check with the log written: {listed} s of CPU (target: under {TARGET_SECONDS} s)")
        print(f"results.json: {(output / 'results.json').stat().st_size / 1e6:.1f} MB")
        if not options.no_note:
            start = time.process_time()
            reportgen.build(folder, output, formats=["pdf"])
            print(
                f"note: {page_count(output / 'note.pdf')} pages in {time.process_time() - start:.1f} s of CPU"
            )


if __name__ == "__main__":
    main()
