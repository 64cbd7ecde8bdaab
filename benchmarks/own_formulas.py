"""A chain of own formulas, beside efficalc writing the same chain as untypeset HTML."""

import sys
import tempfile
from pathlib import Path

from benchmarks.timing import Cost, median, python, reportgen

HEAD = """\
формат: 1
документ: {обозначение: 1-РР, объект: Цепочка формул, наименование: Расчёт}
расчёты:
  a:
    вид: свой
    дано: {a: 2.5 м, b: 1.2 м, x_0: 3 м}
    формулы:
"""


def write_chain(folder: Path, count: int, head: str = HEAD) -> Path:
    folder.mkdir()
    lines = (
        f"      x_{n}: {{выражение: sqrt(x_{n - 1}^2 + a * b) / 1.001, пояснение: длина {n}}}\n"
        for n in range(1, count + 1)
    )
    (folder / "project.yaml").write_text(head + "".join(lines), encoding="utf-8")
    return folder


def with_efficalc(count: int) -> None:
    from efficalc import Calculation, Input, sqrt
    from efficalc.report_builder import ReportBuilder
    from latexexpr_efficalc import Variable

    def chain() -> None:
        a, b, x = Input("a", 2.5, "m"), Input("b", 1.2, "m"), Input("x_0", 3, "m")
        for n in range(1, count + 1):
            step = Calculation(f"x_{{{n}}}", sqrt(x**2 + a * b) / 1.001, "m", f"длина {n}")
            # It evaluates a chain again at every link, so each link starts from the previous value.
            x = Variable(f"x_{{{n}}}", step.result(), "m")

    assert ReportBuilder(chain).get_html_as_str().count("длина") >= count


def build(folder: Path, runs: int) -> Cost:
    """Each run into an empty folder, where there is no earlier log to compare with."""
    outputs = (folder.with_suffix(f".{run}") for run in range(runs))
    return median(reportgen("build", folder, "-o", out, "--format", "pdf,docx", runs=1) for out in outputs)


def main() -> None:
    peer = python("-m", "benchmarks.own_formulas", "--efficalc")
    print("efficalc, 1 000 formulas as HTML:", peer)
    with tempfile.TemporaryDirectory() as name:
        usual = build(write_chain(Path(name, "usual"), 1_000), runs=3)
        share = usual.cpu / peer.cpu
        print(f"1 000 formulas to log, PDF and DOCX: {usual}; {share:.2f} of its CPU (target: 0.5)")
        large = build(write_chain(Path(name, "large"), 10_000), runs=1)
        print(f"10 000 formulas: {large} (target: 1 000 MB); {large.against(usual)} (target: 11)")


if __name__ == "__main__":
    with_efficalc(1_000) if "--efficalc" in sys.argv else main()
