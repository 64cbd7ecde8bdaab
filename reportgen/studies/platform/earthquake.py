"""Seismic loads by modes, along each horizontal axis apart."""

from dataclasses import dataclass

import numpy as np

from reportgen.core import Array, Omission, Rows, Sweep, Symbol, Worksheet
from reportgen.frame.model import PLAN, X, Y
from reportgen.frame.modes import Modes
from reportgen.norms.sp_14_13330 import spectrum
from reportgen.norms.vsn_51_3_85 import factors, seismic
from reportgen.studies.platform.inputs import Category
from reportgen.studies.platform.site import EARTHQUAKE, Action, Site
from reportgen.studies.structure.results import DECIMALS, PERIODS, solved

SHEARS = [
    Symbol(f"Q_{axis}", "кН", f"сейсмическая поперечная сила на уровне дна вдоль оси {axis}") for axis in "xy"
]
MODE_SHEARS = [
    Symbol(
        f"Q_{axis},i", "кН", f"поперечная сила на уровне дна вдоль оси {axis} по одной форме", name=whole.name
    )
    for axis, whole in zip("xy", SHEARS, strict=True)
]
COVERED = [Symbol(f"μ_{axis}", "%", f"доля массы, учтённая формами вдоль оси {axis}") for axis in "xy"]
_COMBINING = "как корень из суммы квадратов, причём формы с периодами ближе 10 % складываются по модулю"
DIAGONAL = Omission(
    "seismic_diagonal",
    "сейсмическое воздействие под углом к осям платформы",
    "оно приложено вдоль каждой оси раздельно, а по диагонали усилия в сваях и стойках могут быть больше",
    spectrum.SECTION_8.source,
)


@dataclass
class Earthquake:
    """The action's cases are the modes along x, then the same along y."""

    periods: Array


def _largest_below(sheet: Worksheet, period: float) -> float:
    """The largest acceleration at this period or a shorter one. The spectrum falls only beyond T_0."""
    scratch = Sweep(sheet)
    scratch.put(spectrum.T, min(period, sheet[spectrum.T_0].value))
    return float(seismic.modal_acceleration(scratch).value)


def _accelerations(sheet: Worksheet, rows: Rows, modes: Modes) -> tuple[Array, Array]:
    """The periods, and the accelerations (axes, modes, points, 3). Logs a row for each mode that is taken."""
    reached = np.cumsum(modes.shares[:, PLAN], axis=0).min(axis=1) >= spectrum.ENOUGH_MASS
    count = int(np.argmax(reached)) + 1 if reached.any() else len(modes.periods)
    notable = np.flatnonzero(modes.shares[:, PLAN].max(axis=1) > spectrum.NOTABLE_MASS)
    count = max(count, int(notable.max(initial=0)) + 1)
    for index in range(count):
        row = rows.add(str(index + 1))
        row.bind(spectrum.T, sheet[PERIODS[index]])
        seismic.modal_acceleration(row)
    periods, spectral = modes.periods[:count], np.array([row[seismic.a_mode].value for row in rows])
    shapes = modes.factors[:count, PLAN].T[..., None, None] * modes.shapes[:count]
    if not reached.any():
        sheet.remark(
            "Вычисленные формы охватывают менее 90 % массы; остальная масса учтена ещё одной формой "
            "с наибольшим ускорением, которое спектр даёт при меньших периодах."
        )
        rest = np.eye(3)[PLAN, None] - shapes.sum(axis=1)
        shapes = np.concatenate([shapes, rest[:, None]], axis=1)
        spectral = np.append(spectral, _largest_below(sheet, periods[-1]))
        periods = np.append(periods, periods[-1] / 2)  # far enough from the last not to be added to it
    return periods, shapes * spectral[:, None, None]


def add_earthquake(sheet: Worksheet, site: Site, data: seismic.Seismicity, modes: Modes) -> Earthquake | None:
    """Add the seismic action; None if the site's intensity calls for no load."""
    sheet.take_all(data)
    if not seismic.site_spectrum(sheet, data):
        data.set_aside("soils", "damage_factor")  # the note has said that no load is due
        return None
    rows, causes = Rows(sheet, "формы", "Форма"), list(site.causes)
    periods, accelerations = _accelerations(sheet, rows, modes)
    loads = modes.inertia_loads(site.frame, accelerations.reshape(-1, len(modes.masses), 3))
    resultants = loads.resultants(site.frame, site.base)
    shears = resultants.Fx[: len(periods)], resultants.Fy[len(periods) :]
    for mode, row in enumerate(rows):
        of_mode = [row[seismic.a_mode], *causes]
        for axis in (X, Y):
            solved(
                row,
                MODE_SHEARS[axis],
                shears[axis][mode],
                of_mode,
                "суммированием инерционных сил",
                decimals=2,
            )
    rows.show(rows["1"], "наибольший период")
    rows.summary("Сейсмические силы по формам", [spectrum.T, spectrum.beta, seismic.a_mode, *MODE_SHEARS])
    for axis in (X, Y):
        covered = 100 * modes.shares[: len(rows), axis].sum()
        solved(sheet, COVERED[axis], covered, causes, "суммированием по формам", decimals=2)
        shear = round(float(spectrum.combine_modes(periods, shears[axis])), DECIMALS)
        sheet.solved(SHEARS[axis], shear, _COMBINING, spectrum.COMBINING, [rows])
    sheet.fact(seismic_force=max((sheet[symbol] for symbol in SHEARS), key=lambda step: step.value))
    sheet.omit(DIAGONAL)
    site.add(Action(EARTHQUAKE, Category(factors.SEISMIC, ""), loads))
    site.depends_on(sheet)
    return Earthquake(periods)
