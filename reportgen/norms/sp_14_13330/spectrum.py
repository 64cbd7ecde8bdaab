"""Ground acceleration, the dynamic factor, and the combination of modes. Known from transcriptions only."""

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core import Array, Curve, Document, Formula, Omission, Options, Source, Symbol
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
ENOUGH_MASS = 0.9
SECTION_8 = Omission(
    "seismic_code",
    "сейсмостойкость платформы по действующим нормам",
    "они требуют расчёта по акселерограммам и учёта вертикальной составляющей, а применён спектральный метод",
    SP_14.clause(place="раздел 8"),
    project_wide=True,
)


def second_hand(place: str) -> Source:
    """A place in the code that is known from an unofficial copy."""
    return SP_14.clause(place=place).unconfirmed(
        "взято из неофициальной копии свода правил, заменившего СНиП II-7-81"
    )


ACCELERATION = Curve(A, intensity, ((7, 1), (8, 2), (9, 4)), second_hand("расчётные нагрузки"))
CORNER_PERIOD = Options(T_0, {FIRM: 0.4, SOFT: 0.8}, second_hand("коэффициент динамичности"))
SPECTRUM = Formula(
    beta,
    cases((1 + 15 * T, T <= 0.1), (2.5, T <= T_0), otherwise=maximum(2.5 * sqrt(T_0 / T), 0.8)),
    second_hand("коэффициент динамичности"),
    empirical=True,
)


def combine_modes(periods: ArrayLike, effects: ArrayLike) -> Array:
    """The root of the sum of squares over the first axis; modes with close periods add in magnitude."""
    times, sizes = np.asarray(periods, dtype=float), abs(np.asarray(effects, dtype=float))
    close = np.minimum.outer(times, times) >= CLOSE_PERIODS * np.maximum.outer(times, times)
    return np.asarray(np.sqrt((sizes * np.tensordot(close.astype(float), sizes, 1)).sum(axis=0)))
