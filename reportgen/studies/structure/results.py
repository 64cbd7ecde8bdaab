"""Results that any analysis of a frame logs: periods, equilibrium, and forces in members."""

from collections.abc import Iterable

import numpy as np

from reportgen.core import Array, Check, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import measure
from reportgen.frame.model import Frame
from reportgen.frame.modes import Masses, Modes, natural_modes
from reportgen.frame.statics import Solution
from reportgen.studies.structure.building import FINITE_ELEMENTS
from reportgen.studies.structure.drawings import draw_modes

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
)
N = Symbol("N", "кН", "продольная сила (растяжение положительно)")
M = Symbol("M", "кН·м", "наибольший изгибающий момент по длине стержня")
Q = Symbol("Q", "кН", "наибольшая поперечная сила по длине стержня")
M_t = Symbol("M_к", "кН·м", "крутящий момент", name="M_t")
FORCES = (N, M, Q, M_t)
BY_FRAME = "расчётом рамы"


def solved(
    sheet: Worksheet,
    symbol: Symbol,
    value: float,
    causes: Iterable[Step | Rows],
    method: str = BY_FRAME,
    decimals: int = 4,
) -> Step:
    """Rounded far below what matters, so that the solver's noise about zero is not taken for a result."""
    return sheet.solved(symbol, round(float(value), decimals), method, FINITE_ELEMENTS, causes)


def envelope(forces: Array) -> Array:
    """(4, cases): N, M, Q and M_к, each the largest along a member, from (cases, sections, 6)."""
    pull, push = forces[..., 0].max(axis=1), forces[..., 0].min(axis=1)
    squares = forces**2
    bending, shear = (
        np.sqrt((squares[..., first] + squares[..., first + 1]).max(axis=1)) for first in (4, 1)
    )
    return np.round([np.where(pull > -push, pull, push), bending, shear, abs(forces[:, 0, 3])], 4)


def log_modes(sheet: Worksheet, frame: Frame, masses: Masses, count: int, causes: list[Step | Rows]) -> Modes:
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
    rows.summary("Периоды и доли массы по формам колебаний", [("Период, с", periods), *SHARES])
    draw_modes(sheet, frame, modes, [f"{step}" for step in periods.values()])
    return modes


def check_equilibrium(sheet: Worksheet, solutions: Iterable[Solution], causes: list[Step | Rows]) -> None:
    method = "по суммам сил и моментов во всех загружениях, в долях суммы нагрузок"
    solved(sheet, imbalance, 100 * max(own.imbalance().max() for own in solutions), causes, method, 5)
    sheet.check(EQUILIBRIUM)
