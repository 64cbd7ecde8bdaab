"""A pile under a horizontal force and a moment, in soil whose stiffness grows linearly with depth.

A positive moment turns the head the way a positive force does.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from reportgen.core import Array, Formula, Step, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.functions import cases, measure, minimum, ratio
from reportgen.norms.sp_24_13330.document import SP_24, second_hand

D = Symbol("D", "м", "наружный диаметр сваи")
L = Symbol("L", "м", "глубина погружения сваи в грунт")
EI = Symbol("EI", "кН·м²", "изгибная жёсткость сваи")
K = Symbol("K", "кН/м⁴", "коэффициент пропорциональности грунта")
gamma_soil = Symbol(
    "γ_гр", "", "коэффициент условий работы грунта при горизонтальной нагрузке", name="gamma_soil"
)
b_p = Symbol("b_p", "м", "условная ширина сваи")
alpha = Symbol("α_ε", "1/м", "коэффициент деформации сваи", name="alpha")
reduced_length = Symbol("l̄", "", "приведённая глубина погружения", name="reduced_length")
A_0 = Symbol("A_0", "", "безразмерное перемещение от единичной силы", digits=4)
B_0 = Symbol("B_0", "", "безразмерный поворот от единичной силы", digits=4)
C_0 = Symbol("C_0", "", "безразмерный поворот от единичного момента", digits=4)
delta_HH = Symbol("δ_HH", "м/кН", "перемещение сваи на уровне дна от единичной силы")
delta_HM = Symbol("δ_HM", "1/кН", "поворот сваи на уровне дна от единичной силы")
delta_MM = Symbol("δ_MM", "1/(кН·м)", "поворот сваи на уровне дна от единичного момента")
H = Symbol("H", "кН", "горизонтальная сила на уровне дна")
M_0 = Symbol("M_0", "кН·м", "изгибающий момент на уровне дна")
y_0 = Symbol("y_0", "мм", "горизонтальное перемещение сваи на уровне дна")
psi_0 = Symbol("ψ_0", "рад", "угол поворота сваи на уровне дна")
z_M = Symbol("z̄_M", "", "приведённая глубина сечения с наибольшим моментом", name="z_M")
m_H = Symbol("m_H", "", "безразмерный момент в этом сечении от единичной силы")
m_M = Symbol("m_M", "", "безразмерный момент в этом сечении от единичного момента")
M_max = Symbol("M", "кН·м", "наибольший изгибающий момент в свае ниже дна", name="M_max")
z_p = Symbol("z̄_σ", "", "приведённая глубина наибольшего давления на грунт", name="z_sigma")
p_H = Symbol("p_H", "", "безразмерный отпор грунта на этой глубине от единичной силы")
p_M = Symbol("p_M", "", "безразмерный отпор грунта на этой глубине от единичного момента")
sigma_z = Symbol("σ_z", "кПа", "наибольшее давление боковой поверхности сваи на грунт")
S_lim = Symbol("S_пр", "мм", "предельное горизонтальное перемещение сваи на уровне дна", name="S_limit")
sigma_lim = Symbol("σ_пр", "кПа", "предельное давление сваи на грунт", name="sigma_limit")

_FORMER = second_hand(place="расчёт свай на горизонтальную нагрузку")
# Neither edition prints the flexibilities of the head.
_METHOD = mechanics("балка на упругом основании").formerly(_FORMER)
WIDTH = Formula(
    b_p,
    cases((D + measure(1, "м"), D >= measure(0.8, "м")), otherwise=1.5 * D + measure(0.5, "м")),
    SP_24.clause("Б.5").formerly(_FORMER),
)
DEFORMATION = Formula(
    alpha,
    (K * b_p / (gamma_soil * EI)) ** ratio(1, 5),
    SP_24.clause("Б.5, Б.6", formula="Б.3").formerly(_FORMER),
)
# Below 4/α the pile hardly moves: the head flexibilities change by less than 0,5 %.
REDUCED_LENGTH = Formula(
    reduced_length, minimum(alpha * L, 4), mechanics("ниже приведённой глубины 4 свая почти неподвижна")
)
FLEXIBILITIES = (
    Formula(delta_HH, A_0 / (alpha**3 * EI), _METHOD),
    Formula(delta_HM, B_0 / (alpha**2 * EI), _METHOD),
    Formula(delta_MM, C_0 / (alpha * EI), _METHOD),
)
FIXED_HEAD_MOMENT = Formula(
    M_0, -(delta_HM / delta_MM) * H, mechanics("голова сваи не поворачивается").formerly(_FORMER.derived(""))
)
DEFLECTION = Formula(y_0, H * delta_HH + M_0 * delta_HM, _METHOD)
ROTATION = Formula(psi_0, H * delta_HM + M_0 * delta_MM, _METHOD)
LARGEST_MOMENT = Formula(M_max, abs(H * m_H / alpha + M_0 * m_M), _METHOD)
LARGEST_PRESSURE = Formula(sigma_z, alpha / b_p * abs(H * p_H + alpha * M_0 * p_M), _METHOD)
_BY_EQUATION = "решением уравнения изгиба сваи со свободным нижним концом"


@lru_cache(maxsize=64)
def unit_deflections(length: float) -> tuple[Polynomial, Polynomial]:
    """Solutions of y⁗ + z·y = 0 with a free tip at `length` ≤ 4, for a unit force and a unit moment."""
    basis = []
    for start, first in enumerate((1, 1, 1 / 2, 1 / 6)):
        series = np.zeros(60)
        series[start] = first
        for power in range(start + 5, len(series), 5):
            series[power] = -series[power - 5] / (power * (power - 1) * (power - 2) * (power - 3))
        basis.append(Polynomial(series))
    at_tip = np.array([[solution.deriv(order)(length) for solution in basis] for order in (2, 3)])

    def loaded(by: int) -> Polynomial:
        shift, turn = np.linalg.solve(at_tip[:, :2], -at_tip[:, by])
        return Polynomial(shift * basis[0].coef + turn * basis[1].coef + basis[by].coef)

    return loaded(3), loaded(2)


def head_flexibilities(sheet: Worksheet) -> None:
    """Log δ_HH, δ_HM and δ_MM from D, L, EI, K and γ_гр."""
    for formula in (WIDTH, DEFORMATION, REDUCED_LENGTH):
        sheet.compute(formula)
    sheet.require(reduced_length >= 0.5, "свая слишком коротка для расчёта на горизонтальную нагрузку")
    force, moment = unit_deflections(sheet[reduced_length].value)
    for symbol, value in ((A_0, force.coef[0]), (B_0, -force.coef[1]), (C_0, -moment.coef[1])):
        sheet.solved(symbol, float(value), _BY_EQUATION, mechanics(), [sheet[reduced_length]])
    for formula in FLEXIBILITIES:
        sheet.compute(formula)


class Epures(NamedTuple):
    """Dimensionless, along the pile. All but the depths have rows for a unit force and a unit moment."""

    depths: Array
    deflections: Array
    moments: Array
    reactions: Array
    method: str = _BY_EQUATION  # completes «определяется …»


def unit_epures(sheet: Worksheet) -> Epures:
    """Those of a pile in uniform soil, after `head_flexibilities`."""
    length = sheet[reduced_length].value
    depths, shapes = np.linspace(0, length, 201), unit_deflections(length)
    deflections = np.array([y(depths) for y in shapes])
    return Epures(depths, deflections, np.array([y.deriv(2)(depths) for y in shapes]), depths * deflections)


def _at_peak(sheet: Worksheet, epures: Epures, curves: Array, symbols: tuple[Symbol, Symbol, Symbol]) -> None:
    force = np.asarray(sheet[H].to(H.unit))[..., None]
    moment = np.asarray(sheet[M_0].to(M_0.unit) * sheet[alpha].value)[..., None]
    index = np.argmax(abs(force * curves[0] + moment * curves[1]), axis=-1)
    if isinstance(sheet, Sweep):
        for symbol, values in zip(symbols, (epures.depths, *curves), strict=True):
            sheet.put(symbol, values[index])
        return
    causes = [sheet[symbol] for symbol in (H, M_0, alpha, reduced_length)]
    depth = sheet.solved(symbols[0], float(epures.depths[index]), "по эпюре вдоль сваи", mechanics(), causes)
    for symbol, values in zip(symbols[1:], curves, strict=True):
        sheet.solved(symbol, round(float(values[index]), 12), epures.method, mechanics(), [depth, sheet[A_0]])


def largest_moment(sheet: Worksheet, epures: Epures | None = None) -> Step:
    """From H and M_0, once the flexibilities are logged; by default in uniform soil. Works in a sweep."""
    epures = epures or unit_epures(sheet)
    _at_peak(sheet, epures, epures.moments, (z_M, m_H, m_M))
    return sheet.compute(LARGEST_MOMENT)


def largest_pressure(sheet: Worksheet, epures: Epures | None = None) -> Step:
    """As `largest_moment`."""
    epures = epures or unit_epures(sheet)
    _at_peak(sheet, epures, epures.reactions, (z_p, p_H, p_M))
    return sheet.compute(LARGEST_PRESSURE)


def question_signs(sheet: Worksheet) -> None:
    """Of a typed H and M_0. A frame program signs them by its own axes, often oppositely for one sense."""
    if sheet[H].value * sheet[M_0].value < 0:
        text = (
            "Момент и горизонтальная сила заданы с разными знаками, поэтому момент уменьшает перемещение "
            "сваи; если он изгибает её в ту же сторону, что и сила, знаки должны совпадать."
        )
        sheet.depart(sheet[M_0], text, mechanics())
