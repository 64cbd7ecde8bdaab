"""Seismic loads by modes, along each horizontal axis apart."""

from dataclasses import dataclass

import numpy as np

from reportgen.core import Array, Rows, Symbol, Worksheet
from reportgen.frame.modes import Modes
from reportgen.norms.sp_14_13330 import spectrum
from reportgen.norms.vsn_51_3_85 import factors, seismic
from reportgen.studies.platform.inputs import Category
from reportgen.studies.platform.site import EARTHQUAKE, Action, Site
from reportgen.studies.platform.wind import inertia_loads
from reportgen.studies.structure.results import PERIODS, solved

SHEARS = [
    Symbol(f"Q_{axis}", "кН", f"сейсмическая поперечная сила на уровне дна вдоль оси {axis}") for axis in "xy"
]
COVERED = [Symbol(f"μ_{axis}", "%", f"доля массы, учтённая формами вдоль оси {axis}") for axis in "xy"]


@dataclass
class Earthquake:
    """The action's cases are the modes along x, then the same along y."""

    periods: Array


def add_earthquake(sheet: Worksheet, site: Site, data: seismic.Seismicity, modes: Modes) -> Earthquake | None:
    sheet.take_all(data)
    if not seismic.site_spectrum(sheet, data):
        return None
    reached = np.cumsum(modes.shares[:, :2], axis=0).min(axis=1) >= spectrum.ENOUGH_MASS
    count = int(np.argmax(reached)) + 1 if reached.any() else len(modes.periods)
    rows, causes = Rows(sheet, "формы", "Форма"), list(site.causes)
    for index in range(count):
        row = rows.add(str(index + 1))
        row.bind(spectrum.T, sheet[PERIODS[index]])
        seismic.modal_acceleration(row)
    accelerations = np.array([row[seismic.a_mode].value for row in rows])
    shapes = modes.factors[:count, :2].T[..., None, None] * modes.shapes[:count]
    periods = modes.periods[:count]
    if not reached.any():
        sheet.remark(
            "Вычисленные формы охватывают менее 90 % массы; остальная масса учтена ещё одной формой "
            "с ускорением последней из них."
        )
        rest = np.eye(3)[:2, None] - shapes.sum(axis=1)
        shapes = np.concatenate([shapes, rest[:, None]], axis=1)
        accelerations, periods = (
            np.append(accelerations, accelerations[-1]),
            np.append(periods, periods[-1] / 2),
        )
    loads = inertia_loads(
        site, modes.masses, (shapes * accelerations[:, None, None]).reshape(-1, len(modes.masses), 3)
    )
    forces = loads.resultants(site.frame, site.base).reshape(2, len(periods), 6)
    for index, row in enumerate(rows):
        for axis, symbol in enumerate(SHEARS):
            solved(
                row,
                symbol,
                forces[axis, index, axis],
                [row[seismic.a_mode], *causes],
                "суммированием инерционных сил",
                2,
            )
    rows.show(rows["1"], "низшая форма")
    rows.summary("Сейсмические силы по формам", [spectrum.T, spectrum.beta, seismic.a_mode, *SHEARS])
    for axis, (share, shear) in enumerate(zip(COVERED, SHEARS, strict=True)):
        solved(sheet, share, 100 * modes.shares[:count, axis].sum(), causes, "суммированием по формам", 2)
        method = "как корень из суммы квадратов, причём формы с периодами ближе 10 % складываются по модулю"
        sheet.solved(
            shear,
            round(float(spectrum.combine_modes(periods, forces[axis, :, axis])), 4),
            method,
            spectrum.second_hand("сложение форм"),
            [rows],
        )
    site.add(Action(EARTHQUAKE, Category(factors.SEISMIC, ""), loads))
    site.depends_on(sheet)
    return Earthquake(periods)
