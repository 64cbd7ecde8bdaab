"""Ground acceleration, the dynamic factor, and the combination of modes."""

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core import Array, Curve, Document, Formula, Omission, Options, Symbol
from reportgen.core.functions import cases, maximum, sqrt

SP_14 = Document(
    "СП 14.13330.2018",
    "Строительство в сейсмических районах",
    "применён вместо СНиП II-7-81, на который ссылаются ВСН",
)

intensity = Symbol("I", "", "сейсмичность площадки в баллах", name="intensity")
A = Symbol("A", "м/с²", "ускорение в уровне основания")
T = Symbol("T", "с", "период собственных колебаний")
T_0 = Symbol("T_0", "с", "период конца горизонтального участка спектра")
beta = Symbol("β", "", "коэффициент динамичности")

FIRM, SOFT = "грунты I и II категорий", "грунты III и IV категорий"
CLOSE_PERIODS = 0.9  # modes whose periods are at least this near count as correlated
ENOUGH_MASS, NOTABLE_MASS = 0.9, 0.05  # of all the modes taken, and of any one that must be
SECTION_8 = Omission(
    "seismic_code",
    "сейсмостойкость платформы по действующим нормам",
    "они требуют расчёта по акселерограммам и учёта вертикальной составляющей, а применён спектральный метод",
    SP_14.clause(place="раздел 8"),
    project_wide=True,
)


# Version 0.1 had no text of the code, and cited it so.
_OLD_LOADS, _OLD_SPECTRUM, _OLD_COMBINING = (
    SP_14.clause(place=place).unconfirmed("")
    for place in ("расчётные нагрузки", "коэффициент динамичности", "сложение форм")
)
MODAL = (
    SP_14.clause(place="раздел 5")
    .formerly(_OLD_LOADS)
    .restored("формулы (5.1), (5.2) и (5.6) повреждены; восстановлены по пояснениям к ним")
)
COMBINING = SP_14.clause("5.11").formerly(_OLD_COMBINING)
_SPECTRUM = SP_14.clause(place="формулы (5.3) и (5.4)").formerly(_OLD_SPECTRUM)
ACCELERATION = Curve(A, intensity, ((7, 1), (8, 2), (9, 4)), SP_14.clause("5.5").formerly(_OLD_LOADS))
CORNER_PERIOD = Options(T_0, {FIRM: 0.4, SOFT: 0.8}, _SPECTRUM)
SPECTRUM = Formula(
    beta,
    cases((1 + 15 * T, T <= 0.1), (2.5, T <= T_0), otherwise=maximum(2.5 * sqrt(T_0 / T), 0.8)),
    _SPECTRUM,
    empirical=True,
)


def combine_modes(periods: ArrayLike, effects: ArrayLike) -> Array:
    """The root of the sum of squares over the first axis; modes with close periods add in magnitude."""
    times, sizes = np.asarray(periods, dtype=float), abs(np.asarray(effects, dtype=float))
    close = np.minimum.outer(times, times) >= CLOSE_PERIODS * np.maximum.outer(times, times)
    return np.asarray(np.sqrt((sizes * np.tensordot(close.astype(float), sizes, 1)).sum(axis=0)))
