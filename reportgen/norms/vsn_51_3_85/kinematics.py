"""The third-order wave with a current: пп. 3.3.2–3.3.4, 3.3.13, 3.3.14.

x runs along the wave's ray from a crest, and z upwards from the sea bed.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core import (
    Array,
    Constant,
    Formula,
    Omission,
    Source,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import cos, cosh, minimum, pi, sin, sinh, sqrt, tanh
from reportgen.core.roots import find_root
from reportgen.norms.vsn_51_3_85.document import GRAVITY, SEA_WATER, VSN_51_3_85, g, rho
from reportgen.project import Model, Number

h = Symbol("h", "м", "высота волны")
lam = Symbol("λ", "м", "длина волны", name="length")
lam_mean = Symbol("λ̄", "м", "средняя длина волны", name="mean_length")
T_mean = Symbol("T̄", "с", "средний период волн", name="T")
d = Symbol("d", "м", "глубина моря")
h_lim = Symbol("h_пред", "м", "предельная высота необрушающейся волны", name="h_limit")
psi = Symbol("ψ", "", "пологость волны")
phi = Symbol("φ", "", "относительная глубина моря")
c = Symbol("c", "", "гиперболический косинус относительной глубины", digits=4)
s = Symbol("s", "", "гиперболический синус относительной глубины", digits=4)
F = Symbol("F", "", "коэффициент уравнения профиля волны")
mu = Symbol("μ", "", "относительная амплитуда первой гармоники")
M = Symbol("M", "", "нелинейная поправка к фазе")
alpha = Symbol("α", "", "фазовый параметр волны")
A_1 = Symbol("A_1", "м^0,5/с", "коэффициент скорости первой гармоники")
A_2 = Symbol("A_2", "м^0,5/с", "коэффициент скорости второй гармоники")
B_1 = Symbol("B_1", "м/с²", "коэффициент ускорения первой гармоники")
B_2 = Symbol("B_2", "м/с²", "коэффициент ускорения второй гармоники")
a_1 = Symbol("a_1", "", "относительная амплитуда первой гармоники профиля")
a_2 = Symbol("a_2", "", "относительная амплитуда второй гармоники профиля")
a_3 = Symbol("a_3", "", "относительная амплитуда третьей гармоники профиля")
crest = Symbol("η_гр", "м", "высота гребня над расчётным уровнем", name="crest")

x_rel = Symbol("x̄", "", "относительное расстояние от гребня по лучу волны", name="x_rel")
z = Symbol("z", "м", "высота точки над дном")
z_rel = Symbol("z̄", "", "относительная высота точки над дном", name="z_rel")
eta_rel = Symbol("η_отн", "", "относительное превышение взволнованной поверхности", name="eta_rel")
eta = Symbol("η", "м", "превышение взволнованной поверхности над расчётным уровнем")
delta_z1 = Symbol("δ_z1", "", "коэффициент уровня первой гармоники для горизонтального движения")
delta_z2 = Symbol("δ_z2", "", "коэффициент уровня второй гармоники для горизонтального движения")
Delta_z1 = Symbol("Δ_z1", "", "коэффициент уровня первой гармоники для вертикального движения")
Delta_z2 = Symbol("Δ_z2", "", "коэффициент уровня второй гармоники для вертикального движения")
delta_x1 = Symbol("δ_x1", "", "косинусный коэффициент фазы первой гармоники")
delta_x2 = Symbol("δ_x2", "", "косинусный коэффициент фазы второй гармоники")
Delta_x1 = Symbol("Δ_x1", "", "синусный коэффициент фазы первой гармоники")
Delta_x2 = Symbol("Δ_x2", "", "синусный коэффициент фазы второй гармоники")
v_x = Symbol("v_x", "м/с", "горизонтальная проекция скорости жидкости при волнении")
v_z = Symbol("v_z", "м/с", "вертикальная проекция скорости жидкости")
w_x = Symbol("w_x", "м/с²", "горизонтальная проекция ускорения жидкости")
w_z = Symbol("w_z", "м/с²", "вертикальная проекция ускорения жидкости")
u_1 = Symbol("u_1", "м/с", "скорость течения у поверхности в проекции на луч волны")
u_2 = Symbol("u_2", "м/с", "скорость течения у дна в проекции на луч волны")
u = Symbol("u", "м/с", "скорость течения в точке")
V_x = Symbol("V_x", "м/с", "горизонтальная проекция суммарной скорости жидкости")


def _restored(clause: str, formula: str) -> Source:
    why = "формулы волнового движения в тексте повреждены; прочтение сверено с таблицами приложения 3"
    return VSN_51_3_85.clause(clause, formula=formula).restored(why)


BREAKING_HEIGHT = Formula(
    h_lim,
    minimum(0.142 * lam * tanh(2 * pi * d / lam), 0.78 * d),
    mechanics("предельная крутизна по Мишу и предельная высота уединённой волны"),
)
PERIOD = Formula(
    T_mean,
    sqrt(2 * pi * lam_mean / (g * tanh(2 * pi * d / lam_mean))),
    mechanics("дисперсионное соотношение линейной теории волн"),
)
_SHAPE = (
    Formula(psi, lam / h, VSN_51_3_85.clause("3.3.4")),
    Formula(phi, d / lam, VSN_51_3_85.clause("3.3.4")),
)
_DEPTH_FUNCTIONS = (
    Formula(c, cosh(2 * pi * phi), VSN_51_3_85.clause("3.3.4")),
    Formula(s, sinh(2 * pi * phi), VSN_51_3_85.clause("3.3.4")),
    Formula(F, (32 * c**6 + 32 * c**4 - 76 * c**2 + 39) / s**6, _restored("3.3.4", "11")),
)
_COEFFICIENTS = (
    Formula(M, pi**2 * mu**2 * (8 * c**4 - 8 * c**2 + 9) / (4 * psi**2 * s**4), _restored("3.3.4", "12")),
    Formula(alpha, 2 * pi * (1 + M), _restored("3.3.4", "12")),
    Formula(
        a_1,
        mu + pi**2 * mu**3 * (2 * c**6 + 8 * c**4 - 19 * c**2 + 9) / (4 * psi**2 * s**6),
        _restored("3.3.4", "9"),
    ),
    Formula(a_2, pi * mu**2 * c * (2 * c**2 + 1) / (2 * psi * s**3), _restored("3.3.4", "9")),
    Formula(a_3, 3 * pi**2 * mu**3 * (1 + 8 * c**6) / (16 * psi**2 * s**6), _restored("3.3.4", "9")),
    Formula(A_1, mu * sqrt(2 * pi * g / psi * tanh(2 * pi * phi)), _restored("3.3.13", "25")),
    Formula(A_2, 3 * pi * mu * A_1 / (2 * psi * s**2), _restored("3.3.13", "25")),
    Formula(B_1, 2 * pi * g * mu * (1 + M) / psi * tanh(2 * pi * phi), _restored("3.3.13", "26")),
    Formula(
        B_2, 6 * pi**2 * g * mu**2 * (1 + M) / (psi**2 * s**2) * tanh(2 * pi * phi), _restored("3.3.13", "26")
    ),
)
CREST = Formula(crest, (a_1 + a_2 + a_3) * h, _restored("3.3.4", "8"))
PROFILE = Formula(
    eta_rel,
    a_1 * cos(2 * pi * x_rel) + a_2 * cos(4 * pi * x_rel) + a_3 * cos(6 * pi * x_rel),
    _restored("3.3.4", "9"),
)
SURFACE = (PROFILE, Formula(eta, eta_rel * h, _restored("3.3.4", "8")))
RELATIVE_HEIGHT = Formula(z_rel, z / d, VSN_51_3_85.clause("3.3.13"))
HORIZONTAL_LEVELS = (
    Formula(delta_z1, cosh(2 * pi * phi * z_rel) / s, _restored("3.3.13", "27")),
    Formula(delta_z2, cosh(4 * pi * phi * z_rel) / s**2, _restored("3.3.13", "27")),
)
VERTICAL_LEVELS = (
    Formula(Delta_z1, sinh(2 * pi * phi * z_rel) / s, _restored("3.3.14", "30")),
    Formula(Delta_z2, sinh(4 * pi * phi * z_rel) / s**2, _restored("3.3.14", "30")),
)
_PHASE = VSN_51_3_85.clause("3.3.13", formula="28")
HORIZONTAL_MOTION = (
    RELATIVE_HEIGHT,
    *HORIZONTAL_LEVELS,
    Formula(delta_x1, cos(alpha * x_rel), _PHASE),
    Formula(delta_x2, cos(2 * alpha * x_rel), _PHASE),
    Formula(Delta_x1, sin(alpha * x_rel), _PHASE),
    Formula(Delta_x2, sin(2 * alpha * x_rel), _PHASE),
    Formula(
        v_x, (A_1 * delta_z1 * delta_x1 + A_2 * delta_z2 * delta_x2) * sqrt(h), _restored("3.3.13", "24")
    ),
    Formula(w_x, B_1 * delta_z1 * Delta_x1 + B_2 * delta_z2 * Delta_x2, _restored("3.3.13", "24")),
    Formula(
        u,
        u_2 + (u_1 - u_2) * z / (d + eta),
        VSN_51_3_85.clause("3.3.3").derived("линейное изменение от дна до профиля волны"),
    ),
    Formula(V_x, v_x + u, VSN_51_3_85.clause("3.3.10", formula="17")),
)
VERTICAL_MOTION = (
    *VERTICAL_LEVELS,
    Formula(
        v_z, (A_1 * Delta_z1 * Delta_x1 + A_2 * Delta_z2 * Delta_x2) * sqrt(h), _restored("3.3.14", "29")
    ),
    Formula(w_z, -(B_1 * Delta_z1 * delta_x1 + B_2 * Delta_z2 * delta_x2), _restored("3.3.14", "29")),
)
NO_CURRENT = tuple(Constant(speed, 0, assumption("течение не задано")) for speed in (u_1, u_2))

LENGTH_SHARES = (0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4)
k_lam = Symbol("k_λ", "", "отношение расчётной длины волны к средней", name="length_share")
LENGTH_SHARE = {share: Constant(k_lam, share, VSN_51_3_85.clause("3.3.5")) for share in LENGTH_SHARES}
DESIGN_LENGTH = Formula(lam, k_lam * lam_mean, VSN_51_3_85.clause("3.3.5"))
HEADINGS = tuple(range(0, 360, 45))  # п. 3.1.7, degrees

Values = dict[Symbol, ArrayLike]


class Current(Model):
    """Projections on the wave's ray; negative against the wave."""

    surface = Number("у_поверхности", u_1, sign="any", usual=(-3, 3))
    bed = Number("у_дна", u_2, sign="any", usual=(-3, 3))


def take_current(sheet: Worksheet, current: Current | None) -> None:
    """Log the current, or its absence."""
    if current is None:
        for constant in NO_CURRENT:
            sheet.take(None, constant)
        title = f"действие течения в разделе «{sheet.title}»" if sheet.title else "действие течения"
        reason = "оно не задано; укажите поле «течение», а если течения нет — нулевые скорости в нём"
        name = "_".join(["current", *sheet.path.split("/")[1:]])  # a platform has a sea for each stage
        sheet.omit(Omission(name, title, reason, VSN_51_3_85.clause("3.3.2")))
        return
    sheet.take_all(current)
    if opposing := [speed for speed in (current.surface, current.bed) if speed.value < 0]:
        text = "Течение направлено против волны и уменьшает нагрузку под её гребнем."
        sheet.depart(opposing[0], text, VSN_51_3_85.clause("1.2.3"))


def evaluate(formulas: Iterable[Formula], values: Values) -> Values:
    """Apply formulas in turn to arrays, adding each result to `values`."""
    for formula in formulas:
        values[formula.result] = formula.evaluate(values)
    return values


def _amplitude(steepness_factor: float) -> float:
    """The one real root of k·μ³ + 2μ − 1 = 0 for k > 0, in the hyperbolic form, which does not cancel."""
    scale = math.sqrt(2 / (3 * steepness_factor))
    return 2 * scale * math.sinh(math.asinh(0.75 / scale) / 3)


def breaks(height: float, length: float, depth: float) -> bool:
    """Whether a wave is too high for its length and depth."""
    return bool(height > BREAKING_HEIGHT.evaluate({lam: length, d: depth}))


def length_of_period(period: float, depth: float) -> float:
    """The length whose `PERIOD` is the given one."""

    def is_short(length: float) -> bool:
        return bool(PERIOD.evaluate({lam_mean: length, d: depth, g: GRAVITY.value}) < period)

    in_deep_water = GRAVITY.value * period**2 / (2 * math.pi)
    return find_root(is_short, 0.0, in_deep_water).high


class Flow(NamedTuple):
    """The motion of the water, in м, м/с and м/с². It is zero where `wet` is false."""

    elevation: Array
    wet: Array
    v_x: Array
    v_z: Array
    w_x: Array
    w_z: Array
    current: Array


@dataclass(frozen=True)
class Wave:
    """A wave's parameters. It evaluates the norm's formulas on broadcast arrays and logs nothing."""

    values: Mapping[Symbol, float]

    @classmethod
    def on(cls, sheet: Worksheet) -> Wave:
        """The wave that `wave_parameters` has logged, with the sheet's current and density, if any."""
        known = (h, lam, d, phi, s, alpha, a_1, a_2, a_3, crest, A_1, A_2, B_1, B_2, u_1, u_2, rho)
        defaults = {u_1: 0.0, u_2: 0.0, rho: SEA_WATER.value}
        return cls(defaults | {symbol: sheet[symbol].to(symbol.unit) for symbol in known if symbol in sheet})

    @property
    def length(self) -> float:
        return self.values[lam]

    @property
    def depth(self) -> float:
        return self.values[d]

    def with_current(self, surface: float, bed: float) -> Wave:
        return Wave({**self.values, u_1: surface, u_2: bed})

    def current_alone(self) -> Wave:
        return Wave({**self.values, h: 0.0, crest: 0.0, B_1: 0.0, B_2: 0.0})

    def _surface(self, x: ArrayLike) -> Values:
        share = np.asarray(x, dtype=float) / self.length
        # α differs from 2π, so (28) is not periodic: it holds from the nearest crest.
        return evaluate(SURFACE, {**self.values, x_rel: share - np.round(share)})

    def elevation(self, x: ArrayLike) -> Array:
        """The surface above the still level."""
        return np.asarray(self._surface(x)[eta])

    def motion(self, x: ArrayLike, height: ArrayLike) -> tuple[Values, Array]:
        """Every symbol of the motion at the points, and 1 where they are in the water, else 0."""
        values, level = self._surface(x), np.asarray(height, dtype=float)
        wet = (level >= 0) & (level <= (self.depth + np.asarray(values[eta])) * (1 + 1e-12))
        values[z] = np.clip(level, 0, self.depth + self.values[crest])
        return evaluate((*HORIZONTAL_MOTION, *VERTICAL_MOTION), values), wet.astype(float)

    def flow(self, x: ArrayLike, height: ArrayLike) -> Flow:
        values, wet = self.motion(x, height)
        parts = (np.asarray(values[symbol]) * wet for symbol in (v_x, v_z, w_x, w_z, u))
        return Flow(np.asarray(values[eta]), wet, *parts)


def refuse_breaking(sheet: Worksheet) -> None:
    """Needs h, λ and d."""
    sheet.compute(BREAKING_HEIGHT)
    sheet.require(
        h <= h_lim,
        "волна обрушается: её высота больше предельной при этих длине и глубине; нагрузку от разбивающихся "
        "волн определяют по СНиП 2.06.04-82",
        VSN_51_3_85.clause("3.3.1"),
    )


def shape_coefficients(sheet: Worksheet) -> None:
    """Log everything that follows from ψ, φ and g."""
    for formula in _DEPTH_FUNCTIONS:
        sheet.compute(formula)
    root = _amplitude(math.pi**2 * sheet[F].value / (8 * sheet[psi].value ** 2))
    method = f"как наибольший действительный корень уравнения π²·{F}·{mu}³/(8{psi}²) + 2{mu} − 1 = 0"
    sheet.solved(mu, root, method, _restored("3.3.4", "10"), [sheet[F], sheet[psi]])
    for formula in _COEFFICIENTS:
        sheet.compute(formula)


def wave_parameters(sheet: Worksheet) -> Wave:
    """Log the parameters of the wave with the sheet's h, λ and d. Call `refuse_breaking` first."""
    if g not in sheet:
        sheet.constant(GRAVITY)
    sheet.require(d <= 15 * lam, "волна слишком коротка для такой глубины; проверьте длину и глубину")
    for formula in _SHAPE:
        sheet.compute(formula)
    shape_coefficients(sheet)
    sheet.compute(CREST)
    return Wave.on(sheet)


def warn_outside_tables(sheet: Worksheet, wave: Worksheet) -> None:
    """Warn on `sheet` if the wave logged on `wave` is steeper or shallower than annex 3 goes."""
    if wave[psi].value < 8 - 1e-9 or wave[phi].value < 0.15 - 1e-9:
        sheet.warn(
            f"Волна длиной {wave[lam]:value} ({wave[psi]}, {wave[phi]}) выходит за "
            "пределы таблиц приложения 3, "
            f"составленных для {psi} ≥ 8 и {phi} ≥ 0,15: точность теории третьего "
            "порядка здесь не подтверждена.",
            VSN_51_3_85.clause(place="приложение 3"),
        )
