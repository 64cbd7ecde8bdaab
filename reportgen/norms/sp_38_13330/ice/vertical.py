"""Level ice that moves against a vertical face, adrift or frozen to it: 7.8."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.core import (
    Array,
    Constant,
    Curve,
    Formula,
    Options,
    Plot,
    Step,
    Sweep,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import cases, lg, measure, minimum, sqrt, tan
from reportgen.core.intake import Cause
from reportgen.core.roots import find_root
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice.structure import POLYGONAL, RECTANGULAR, ROUND, TRIANGULAR, nose
from reportgen.norms.sp_38_13330.ice.symbols import A, F_h, R_c, V, V_max, V_min, b, h_d, m, rho

slower_gain = Symbol("δ_V", "%", "прирост нагрузки от более медленного поля", name="slower_gain", digits=2)
aspect = Symbol("b̄", "", "отношение ширины сооружения к толщине льда", name="aspect")
gamma = Symbol("γ", "°", "половина угла заострения передней грани")
k_b = Symbol("k_b", "", "коэффициент смятия льда у опоры")
k = Symbol("k", "", "коэффициент смятия льда у протяжённого сооружения")
k_l = Symbol("k_l", "", "коэффициент длины зоны деформации льда")
k_V = Symbol("k_V", "", "коэффициент скорости деформации льда")
strain_rate = Symbol("ε̇", "1/с", "эффективная скорость деформации льда", name="strain_rate")
span = Symbol("l", "м", "пролёт водопропускного сооружения", name="span")
F_cp = Symbol("F_c,p", "МН", "нагрузка при остановке поля опорой", name="F_cp")
F_cw = Symbol("F_c,w", "МН", "нагрузка при остановке поля протяжённым сооружением", name="F_cw")
F_bp = Symbol("F_b,p", "МН", "нагрузка при прорезании поля опорой", name="F_bp")
F_bw = Symbol("F_b,w", "МН", "нагрузка при разрушении поля у протяжённого сооружения", name="F_bw")

_CLAUSE = SP_38.clause("7.8")
_TABLE_17, _TABLE_19 = SP_38.clause("7.8", table="17"), SP_38.clause("7.8", table="19")
_FRONTS = {
    ROUND: "полуциркульное очертание",
    POLYGONAL: "многогранник",
    RECTANGULAR: "прямоугольник",
    TRIANGULAR: "треугольник",
}
SHAPE = Options(m, {"полуциркульное очертание": 0.83, "многогранник": 0.83, "прямоугольник": 1}, _TABLE_17)
NOSE_SHAPE = Curve(
    m, nose, {45: 0.41, 60: 0.47, 75: 0.52, 90: 0.58, 120: 0.71}.items(), _TABLE_17, entry="треугольник"
)
FROZEN_SHAPE = Options(
    m,
    {"полуциркульное очертание": 1.26, "многогранник": 1.26, "прямоугольник": 1, "треугольник": 1},
    SP_38.clause("7.8", table="17", place="примечание"),
)
BLUNT_NOSE = Constant(gamma, 70, _CLAUSE)
HALF_NOSE = Formula(gamma, nose / 2, mechanics())

ASPECT = Formula(aspect, b / h_d, mechanics())
PIER_INDENTATION = Curve(
    k_b,
    aspect,
    {0.3: 5.5, 1: 3.3, 3: 2.2, 10: 1.3, 15: 1.1, 25: 1.0, 50: 0.5}.items(),
    SP_38.clause("7.8", table="18"),
    hold_below=True,
    hold_above=True,
)
WALL_INDENTATION = Curve(
    k,
    aspect,
    {0.3: 1, 1: 0.9, 3: 0.8, 10: 0.6, 20: 0.5, 25: 0.4}.items(),
    SP_38.clause("7.8", table="20"),
    hold_below=True,
    hold_above=True,
)
ZONE_LENGTH = Curve(k_l, aspect, {15: 4, 25: 2}.items(), _TABLE_19, hold_below=True, hold_above=True)
STRAIN_RATE = Formula(strain_rate, V / (k_l * b), _TABLE_19)
# Table 19 spans five decades. Its rising part is read along lg ε̇, which gives the larger load.
_PLATEAU = (1e-4, 5e-4)
FAST_STRAIN = Curve(
    k_V,
    strain_rate,
    {_PLATEAU[0]: 1, _PLATEAU[1]: 1, 1e-3: 0.8, 5e-3: 0.5, 1e-2: 0.3}.items(),
    _TABLE_19,
    hold_above=True,
)
SLOW_STRAIN = Formula(
    k_V,
    cases(
        (0.1, strain_rate <= 1e-7),
        (0.1 + 0.8 * lg(strain_rate / 1e-7) / lg(500), strain_rate <= 5e-5),
        otherwise=0.9 + 0.1 * lg(strain_rate / 5e-5) / lg(2),
    ),
    _TABLE_19.derived("интерполяция по логарифму скорости деформации"),
    empirical=True,
)
_IS_SLOW = strain_rate < measure(_PLATEAU[0], "1/с")

FIELD_BY_WIDTH = Formula(A, 3 * b**2, _CLAUSE)
FIELD_BY_SPAN = Formula(A, 3 * span**2, _CLAUSE)


class Face(NamedTuple):
    """The formulas for a pier, or for an extended structure."""

    indentation: Curve
    stopping: Formula
    breaking: Formula
    lesser: Formula
    breaking_alone: Formula


def _face(indentation: Curve, stopping: Formula, breaking: Formula) -> Face:
    lesser = Formula(F_h, minimum(stopping.result, breaking.result), _CLAUSE)
    return Face(indentation, stopping, breaking, lesser, Formula(F_h, breaking.tree, breaking.source))


PIER_FACE = _face(
    PIER_INDENTATION,
    Formula(
        F_cp,
        1.26e-3 * V * h_d * sqrt(m * A * k_b * k_V * R_c * rho * tan(gamma)),
        SP_38.clause("7.8", formula="50").restored(
            "формула в тексте повреждена; прочтение отвечает балансу энергии и формуле (П.4) СП 35.13330.2011"
        ),
        empirical=True,
    ),
    Formula(F_bp, m * k_b * k_V * R_c * b * h_d, SP_38.clause("7.8", formula="52")),
)
WALL_FACE = _face(
    WALL_INDENTATION,
    Formula(
        F_cw,
        2.2e-3 * V * h_d * sqrt(A * k_V * R_c * rho),
        SP_38.clause("7.8", formula="51").restored(
            "подкоренное выражение в тексте повреждено; прочтение отвечает размерности и пояснениям к формуле"
        ),
        empirical=True,
    ),
    Formula(F_bw, k * k_V * R_c * b * h_d, SP_38.clause("7.8", formula="53")),
)
_FROM_REST = assumption(
    "вмёрзшее поле трогается из покоя, поэтому взята невыгоднейшая из скоростей от нуля до наибольшей"
)


def shape_factor(sheet: Worksheet, outline: str, because: list[Cause], *, frozen: bool = False) -> None:
    """Log m of table 17."""
    if frozen:
        sheet.pick(FROZEN_SHAPE, _FRONTS[outline], because=because)
    elif outline == TRIANGULAR:
        sheet.look_up(NOSE_SHAPE, because=because)
    else:
        sheet.pick(SHAPE, _FRONTS[outline], because=because)


def size_factors(sheet: Worksheet, face: Face) -> None:
    """Log what depends on the ratio of the width to the thickness."""
    sheet.compute(ASPECT)
    sheet.look_up(face.indentation)
    sheet.look_up(ZONE_LENGTH)


def speed_factor(sheet: Worksheet) -> Step:
    """Log k_V at the speed V."""
    sheet.compute(STRAIN_RATE)
    return sheet.compute(SLOW_STRAIN) if sheet.holds(_IS_SLOW) else sheet.look_up(FAST_STRAIN)


def _at_speed(sheet: Worksheet, speed: float) -> Sweep:
    trial = Sweep(sheet)
    trial.put(V, speed)
    speed_factor(trial)
    return trial


def _forces(sheet: Worksheet, face: Face, speed: float) -> tuple[float, float]:
    trial = _at_speed(sheet, speed)
    return float(trial.compute(face.stopping).value), float(trial.compute(face.breaking).value)


def _plateau_speed(sheet: Worksheet) -> float:
    """The highest speed at which k_V is at its greatest."""
    return _PLATEAU[1] * sheet[k_l].value * sheet[b].value


def _crossing_speed(sheet: Worksheet, face: Face) -> float:
    """Where stopping the field takes as much as breaking it. Their ratio only grows with the speed."""

    def stops(speed: float) -> bool:
        stopping, breaking = _forces(sheet, face, speed)
        return stopping < breaking

    return find_root(stops, 0, sheet[V_max].value).high


def worst_speed(sheet: Worksheet, face: Face | None = None) -> float:
    """Log the speed of drift that gives the largest load. With a `face`, the field may stop against it.

    The load rises up to the crossing of its two curves and up to the plateau of k_V, and falls past both.
    Returns the speed of that peak, which may lie outside the given range.
    """
    best, grounds = _plateau_speed(sheet), [sheet[symbol] for symbol in (V_min, V_max, b, k_l)]
    if face:
        best = max(best, _crossing_speed(sheet, face))
        grounds += [sheet[symbol] for symbol in face.stopping.form.symbols if symbol not in (V, k_V)]
    speed = min(max(best, sheet[V_min].value), sheet[V_max].value)
    sheet.solved(V, speed, "поиском наибольшей нагрузки в заданном диапазоне скоростей", _CLAUSE, grounds)
    speed_factor(sheet)
    if speed > best:
        sheet.fact(slowest_governs=True)
    return best


def _log_slower_field(sheet: Worksheet, peak: float, load: Step, formulas: Sequence[Formula]) -> Step:
    """What the `load`, the least of the `formulas`, would be but for the least speed. Returns the load."""
    if sheet[V].value > peak and load.value > 0:
        trial = _at_speed(sheet, peak)
        gain = 100 * (min(trial.compute(formula).value for formula in formulas) / load.value - 1)
        method = "повторением расчёта при самой невыгодной из меньших скоростей"
        step = sheet.solved(slower_gain, gain, method, _CLAUSE, [load, sheet[V_min]])
        largest = sheet.journal.steps.get(sheet.journal.facts.get("slower_gain", ""))
        if largest is None or gain > largest.value:
            sheet.fact(slower_gain=step)
    return load


def worst_speed_from_rest(sheet: Worksheet) -> None:
    """Log the speed that gives the largest load when a frozen-in field starts to move."""
    speed = min(_plateau_speed(sheet), sheet[V_max].value)
    grounds = [sheet[V_max], sheet[b], sheet[k_l]]
    sheet.solved(V, speed, "из условия наибольшей нагрузки при разгоне поля", _FROM_REST, grounds)
    speed_factor(sheet)


def drifting_field(sheet: Worksheet, face: Face, outline: str, because: list[Cause]) -> Step:
    """Log F_h on a vertical face of width b. The sheet holds h_d, R_c, ρ, V_min, V_max and, if known, A."""
    if face is PIER_FACE:
        shape_factor(sheet, outline, because)
    size_factors(sheet, face)
    if face is PIER_FACE and outline == RECTANGULAR:
        peak = worst_speed(sheet)
        load = sheet.compute(face.breaking_alone, because=because)
        return _log_slower_field(sheet, peak, load, [face.breaking_alone])
    if face is PIER_FACE and outline == TRIANGULAR:
        sheet.compute(HALF_NOSE)
    elif face is PIER_FACE:
        sheet.constant(BLUNT_NOSE, because=because)
    field_area(sheet)
    peak = worst_speed(sheet, face)
    sheet.compute(face.stopping)
    sheet.compute(face.breaking)
    load = sheet.compute(face.lesser, because=because)
    return _log_slower_field(sheet, peak, load, [face.stopping, face.breaking])


def field_area(sheet: Worksheet) -> None:
    """Log A by the size of the structure, unless it is known."""
    if A not in sheet:
        sheet.compute(FIELD_BY_WIDTH)
        sheet.fact(field_by_width=True)


def frozen_field(sheet: Worksheet, face: Face, outline: str, because: list[Cause]) -> None:
    """Log the factors of (52) or (53) for a field that has frozen to the structure."""
    if face is PIER_FACE:
        shape_factor(sheet, outline, because, frozen=True)
    size_factors(sheet, face)
    worst_speed_from_rest(sheet)


def speed_plot(sheet: Worksheet, face: Face) -> Plot:
    """The two curves of 7.8 around the range of speeds, for a sheet that `drifting_field` has worked."""
    low, high, worst = (sheet[symbol].value for symbol in (V_min, V_max, V))
    speeds: Array = np.unique([*np.geomspace(min(low or worst, worst) / 4, 1.5 * high, 60), worst])
    trials = [_at_speed(sheet, speed) for speed in speeds]
    breaking = np.array([trial.compute(face.breaking).value for trial in trials])
    plot = Plot(f"{V}, м/с", f"{F_h}, МН", log_x=True).curve(speeds, breaking, f"{face.breaking.result}")
    if face.stopping.result in sheet:
        stopping = np.array([trial.compute(face.stopping).value for trial in trials])
        # A large field is never stopped, and its curve would flatten the other one.
        in_view = stopping <= 2 * breaking.max()
        if in_view.sum() > 1:
            plot.curve(speeds[in_view], stopping[in_view], f"{face.stopping.result}", "dashed")
    if low > 0:
        plot.level(low, f"{V_min}", "x")
    return plot.level(high, f"{V_max}", "x").mark(worst, sheet[F_h].value, f"{sheet[F_h]}")
