"""Results that any analysis of a frame logs: periods, equilibrium, and forces in members."""

from collections.abc import Iterable

import numpy as np

from reportgen.core import Check, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import measure
from reportgen.frame.forces import Envelope, SectionForces
from reportgen.frame.model import Frame
from reportgen.frame.modes import Masses, Modes, natural_modes
from reportgen.frame.statics import Solution
from reportgen.studies.structure.drawings import draw_modes

FINITE_ELEMENTS = mechanics("метод конечных элементов")
MOST_MODES = 60
PERIODS = [
    Symbol(f"T_{number}", "с", f"период собственных колебаний по форме {number}")
    for number in range(1, MOST_MODES + 1)
]
SHARES = [Symbol(f"μ_{axis}", "%", f"доля массы, колеблющейся вдоль оси {axis}") for axis in "xyz"]
imbalance = Symbol("ε", "%", "наибольшая невязка между нагрузками и реакциями", name="imbalance")
EQUILIBRIUM = Check(
    "equilibrium",
    "равновесие нагрузок и реакций",
    imbalance <= measure(0.001, "%"),
    mechanics("контроль решения"),
    of_model=True,
)
N = Symbol("N", "кН", "продольная сила (растяжение положительно)")
M = Symbol("M", "кН·м", "наибольший изгибающий момент по длине стержня")
Q = Symbol("Q", "кН", "наибольшая поперечная сила по длине стержня")
M_t = Symbol("M_к", "кН·м", "крутящий момент", name="M_t")
FORCES = (N, M, Q, M_t)  # in the order of an `Envelope`
BY_FRAME, BY_GEOMETRY = "расчётом рамы", "по геометрии модели"
BY_BUCKLING = "решением задачи об устойчивости"
critical_factor = Symbol("k_cr", "", "отношение критической нагрузки упругой рамы к действующей", name="k_cr")
DECIMALS = 4  # far below what matters, so that the solver's noise about zero is not taken for a result


def solved(
    sheet: Worksheet,
    symbol: Symbol,
    value: float,
    causes: Iterable[Step | Rows],
    method: str = BY_FRAME,
    decimals: int = DECIMALS,
) -> Step:
    """Log a rounded result of the solver."""
    return sheet.solved(symbol, round(float(value), decimals), method, FINITE_ELEMENTS, causes)


def envelope(forces: SectionForces) -> Envelope:
    """The largest forces along a member, rounded as they are logged."""
    return Envelope(*(np.round(values, DECIMALS) for values in forces.envelope()))


def log_modes(sheet: Worksheet, frame: Frame, masses: Masses, count: int, causes: list[Step | Rows]) -> Modes:
    """Find the lowest modes, and log their periods, shares of the mass and drawings."""
    modes = natural_modes(frame, masses, count)
    if not len(modes.periods):
        return modes
    rows, periods, shares = Rows(sheet, "формы", "Форма"), {}, modes.shares
    for index, period in enumerate(modes.periods):
        step = solved(sheet, PERIODS[index], period, causes, "решением задачи о собственных значениях", 7)
        step.details = (step.details or {}) | {"tabulated": index > 0}
        row = rows.add(str(index + 1))
        periods[row.name] = step
        for symbol, share in zip(SHARES, shares[index], strict=True):
            solved(row, symbol, 100 * share, [step], "по форме колебаний", 1)
    sheet.result(periods["1"], "наибольший период собственных колебаний")
    rows.summary("Периоды и доли массы по формам колебаний", [("Период, с", periods), *SHARES])
    draw_modes(sheet, frame, modes, [f"{step}" for step in periods.values()])
    return modes


def check_equilibrium(sheet: Worksheet, solutions: Iterable[Solution], causes: list[Step | Rows]) -> None:
    """Check that the reactions balance the loads in every case."""
    method = "по суммам сил и моментов во всех загружениях, в долях суммы нагрузок"
    largest = max(solution.imbalance().max() for solution in solutions)
    solved(sheet, imbalance, 100 * largest, causes, method, 5)
    sheet.check(EQUILIBRIUM)
