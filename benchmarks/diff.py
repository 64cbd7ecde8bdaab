"""Compares two logs of 100 000 values in which one input, and so nearly every result, differs."""

import tempfile
from pathlib import Path

from benchmarks.timing import reportgen

PROJECT = """\
формат: 1
документ: {{обозначение: 1-РР, объект: Настил, наименование: Балки}}
расчёты:
  a:
    вид: свой
    дано: {{p: {pressure} кПа, R: 240 МПа}}
    по_строкам:
      балки:
        таблица: beams.csv
        имя: балка
        столбцы: {{l: пролёт, W: момент сопротивления}}
        формулы: {{q: p * 1.5 м, M: q * l^2 / 8, Q: q * l / 2, σ: M / W,
                  σ_1: 1.1 * σ, Q_1: 1.1 * Q, k: σ_1 / R}}
        проверки: {{прочность: σ <= R}}
"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = (f"Б{n};{3 + n % 400 / 100};{400 + n % 77}" for n in range(10_000))
        (folder / "beams.csv").write_text("\n".join(["балка;l, м;W, см³", *rows]), encoding="utf-8")
        for version, pressure in (("old", 10), ("new", 11)):
            (folder / "project.yaml").write_text(PROJECT.format(pressure=pressure), encoding="utf-8")
            reportgen("check", folder, "-o", folder / version, runs=1)
        for options in ((), ("--json",)):
            print(
                "diff",
                *options,
                reportgen("diff", folder / "old", folder / "new", *options),
                "(target: under 5 s)",
            )
