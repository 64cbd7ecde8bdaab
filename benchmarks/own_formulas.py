"""A chain of own formulas, beside efficalc writing the same chain as untypeset HTML."""

import sys
import tempfile
from pathlib import Path

from benchmarks.timing import python, reportgen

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


def main() -> None:
    peer = python("-m", "benchmarks.own_formulas", "--efficalc")
    print("efficalc, 1 000 formulas as HTML:", peer)
    with tempfile.TemporaryDirectory() as name:
        costs = {}
        for count in (1_000, 10_000):
            folder, runs = write_chain(Path(name, str(count)), count), 3 if count == 1_000 else 1
            costs[count] = (
                reportgen("check", folder),
                reportgen(
                    "build", folder, "-o", Path(name, f"out{count}"), "--format", "pdf,docx", runs=runs
                ),
            )
            print(f"{count} formulas: check {costs[count][0]}; log, PDF and DOCX {costs[count][1]}")
    check, build = costs[1_000]
    print(
        f"CPU against efficalc: build {build.cpu / peer.cpu:.2f} (target: under 1), check "
        f"{check.cpu / peer.cpu:.2f} (under 0.25)"
    )
    ratios = [large.cpu / small.cpu for small, large in zip(*costs.values(), strict=True)]
    print(f"ten times the formulas: check ×{ratios[0]:.1f}, build ×{ratios[1]:.1f} (target: at most 12)")


if __name__ == "__main__":
    with_efficalc(1_000) if "--efficalc" in sys.argv else main()
