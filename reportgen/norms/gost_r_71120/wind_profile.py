"""Wind speed and pressure by height, with gusts: (8.1)–(8.6) and tables 8.1 and 8.2."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core import (
    Array,
    Chosen,
    Constant,
    Curve,
    Formula,
    Options,
    Plot,
    Step,
    Sweep,
    Symbol,
    Worksheet,
)
from reportgen.core.functions import ln
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.factors import surveyed_site
from reportgen.project import Model, Number

rho_w = Symbol("ρ_w", "кг/м³", "плотность воздуха")
w_10 = Symbol("w_10", "м/с", "расчётная скорость ветра на высоте 10 м")
t = Symbol("t", "мин", "время осреднения скорости ветра")
z = Symbol("z", "м", "высота над уровнем моря")
w_z = Symbol("w̄_z", "м/с", "средняя скорость ветра на высоте элемента", name="w_z")
K_1 = Symbol("K_1", "", "коэффициент изменения скорости ветра по высоте")
K_2 = Symbol("K_2", "", "коэффициент сопротивления формы")
q_z = Symbol("q_z", "кПа", "скоростной напор ветра на высоте элемента")
n = Symbol("n", "с", "продолжительность максимального порыва")
sigma_w = Symbol("σ_w", "м/с", "стандартное отклонение скорости ветра")
gamma = Symbol("γ", "", "коэффициент продолжительности порыва")
theta_w = Symbol("ϑ_w", "", "коэффициент изменчивости скорости ветра", name="theta_w")
G = Symbol("G", "", "коэффициент порывистости")
W_max = Symbol("W_max", "м/с", "максимальная скорость ветра")

_CLAUSE = "8.5.2.1"
_PROFILE = GOST.clause(_CLAUSE, formula="8.3").restored(
    "в доступном тексте потеряны скобки; логарифм отнесён ко всему произведению степеней, что даёт "
    "обычный для моря логарифмический профиль"
)
AIR_DENSITY = Constant(rho_w, 1.222, GOST.clause(_CLAUSE))
LEAST_SPEED = Constant(w_10, 25.8, GOST.clause(_CLAUSE))
TEN_MINUTES = Constant(t, 10, GOST.clause(_CLAUSE))
MEAN_SPEED = Formula(w_z, w_10 * (1 + ln(z / 10) / 7 + ln(10 / t) / 20), _PROFILE, empirical=True)
HEIGHT_FACTOR = Formula(K_1, (w_z / w_10) ** 2, GOST.clause(_CLAUSE, formula="8.2"))
PRESSURE = Formula(q_z, rho_w * w_10**2 / 2 * K_1, GOST.clause(_CLAUSE, formula="8.1"))
GUST_PRESSURE = Formula(q_z, rho_w * W_max**2 / 2 * K_1, GOST.clause(_CLAUSE, formula="8.1"))
GUST_DURATION = Curve(
    gamma,
    n,
    zip((1, 3, 6, 12, 18, 36, 90), (2.94, 2.58, 2.52, 2.1, 1.9, 1.55, 1), strict=True),
    GOST.clause(_CLAUSE, table="8.2"),
)
VARIABILITY = Formula(theta_w, sigma_w / w_z, GOST.clause(_CLAUSE, formula="8.6"))
GUST_FACTOR = Formula(G, 1 + gamma * theta_w, GOST.clause(_CLAUSE, formula="8.5"))
GUST_SPEED = Formula(W_max, G * w_10, GOST.clause(_CLAUSE, formula="8.4"))

ROUND, TRUSS, DERRICK = "стойка круглого сечения", "ферма из труб", "буровая вышка со свечами"
BLOCK, SQUARE = "водоизмещающий опорный блок", "стойка прямоугольного сечения"
EDGE_HOUSE, INNER_HOUSE = "надстройка по периметру палубы", "надстройка в центре палубы"
SHAPE = Options(
    K_2,
    {
        BLOCK: 1,
        EDGE_HOUSE: 1.2,
        INNER_HOUSE: 0.7,
        ROUND: 1.2,
        SQUARE: 1.4,
        "конструкция из балок": 1.5,
        "портал буровой вышки": 1.2,
        TRUSS: 1.3,
        DERRICK: 1.7,
        "вертолётная площадка": 1.5,
        "леера": 1.2,
        "трос до 20 мм": 1.2,
        "трос свыше 20 мм": 1,
    },
    GOST.clause(_CLAUSE, table="8.1"),
)


class WindClimate(Model):
    speed = Number("скорость", w_10, default=LEAST_SPEED, usual=(10, 70))
    averaging = Number(
        "время_осреднения", t, default=TEN_MINUTES, sign="positive", within=(0, 60), usual=(0.05, 60)
    )
    surveyed = surveyed_site()


def take_climate(sheet: Worksheet, climate: WindClimate) -> None:
    """Log the design wind, and hold it to what 8.5.2.1 allows."""
    sheet.take_all(climate)
    sheet.constant(AIR_DENSITY)
    if climate.surveyed and climate.speed.default is not None:
        sheet.refuse(
            "при наличии изысканий задайте по ним поле «скорость»: значение 25,8 м/с предназначено для "
            "случая, когда изысканий нет",
            climate.surveyed,
            source=LEAST_SPEED.source,
        )
    if climate.averaging.value > TEN_MINUTES.value:
        sheet.depart(
            climate.averaging,
            "Время осреднения больше 10 мин, поэтому скорость ветра ниже десятиминутной.",
            TEN_MINUTES.source,
        )
    if not climate.surveyed:
        sheet.require(
            w_10 >= LEAST_SPEED.value,
            "без данных изысканий (поле «изыскания») скорость ветра принимают не менее 25,8 м/с",
            LEAST_SPEED.source,
        )


def wind_pressure(sheet: Worksheet, gusts: bool = False, because: Iterable[Chosen] = ()) -> Step:
    """q_z at the height z, after `take_climate`; runs on a sweep. Gusts need σ_w and `GUST_DURATION`."""
    sheet.compute(MEAN_SPEED)
    sheet.compute(HEIGHT_FACTOR)
    if gusts:
        for formula in (VARIABILITY, GUST_FACTOR, GUST_SPEED):
            sheet.compute(formula)
    return sheet.compute(GUST_PRESSURE if gusts else PRESSURE, because=because)


def profile(sheet: Worksheet, heights: ArrayLike) -> tuple[Array, Array]:
    """The mean speed, m/s, and its pressure, kPa, at these heights. Zero where (8.3) falls below it."""
    sweep = Sweep(sheet)
    sweep.put(z, heights)
    pressure = wind_pressure(sweep).array
    blowing = sweep[w_z].array > 0
    return np.where(blowing, sweep[w_z].array, 0.0), np.where(blowing, pressure, 0.0)


def profile_plots(sheet: Worksheet, top: float) -> tuple[Plot, Plot]:
    """The mean speed and its pressure against height, up to `top` metres and a little more."""
    heights = np.geomspace(1, max(1.1 * top, 20), 40)
    speeds, pressures = profile(sheet, heights)
    return (
        Plot(f"{w_z}, м/с", f"{z}, м").curve(speeds, heights, "средняя скорость"),
        Plot(f"{q_z}, кПа", f"{z}, м").curve(pressures, heights, "без порывов"),
    )
