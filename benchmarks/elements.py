"""The check of a large finite-element export, and of one with ten times its rows."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks.timing import reportgen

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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        costs = []
        for elements, runs in ((2_000, 3), (20_000, 1)):
            (folder := Path(name, str(elements))).mkdir()
            write_project(folder, elements, combinations=20)
            costs.append(reportgen("check", folder, runs=runs))
            print(f"{elements} tubes in 20 combinations: {costs[-1]}")
        print(f"ten times the rows: {costs[1].against(costs[0])} (target: 11)")
