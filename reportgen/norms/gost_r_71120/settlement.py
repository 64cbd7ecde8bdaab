"""The settlement of a single friction pile: (11.29)–(11.32)."""

from collections.abc import Iterator

from reportgen.core import Formula, Symbol, Worksheet, mechanics
from reportgen.core.functions import ln, pi, ratio
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import STEEL_MODULUS, E
from reportgen.project import Fault, Model, Number, optional

D = Symbol("D", "м", "наружный диаметр сваи")
t = Symbol("t", "м", "толщина стенки сваи")
l = Symbol("l", "м", "расчётная длина сваи")
EA = Symbol("EA", "МН", "жёсткость ствола сваи на сжатие")
G_1 = Symbol("G_1", "МПа", "осреднённый модуль сдвига грунта вдоль ствола")
G_2 = Symbol("G_2", "МПа", "модуль сдвига грунта под нижним концом")
nu_1 = Symbol("ν_1", "", "коэффициент Пуассона грунта вдоль ствола")
nu_2 = Symbol("ν_2", "", "коэффициент Пуассона грунта под нижним концом")
nu = Symbol("ν", "", "средний коэффициент Пуассона")
k_nu = Symbol("k_ν", "", "коэффициент при среднем коэффициенте Пуассона")
k_nu1 = Symbol("k_ν1", "", "коэффициент для грунта вдоль ствола")
beta_r = Symbol("β′", "", "коэффициент абсолютно жёсткой сваи")
alpha_r = Symbol("α′", "", "коэффициент жёсткой сваи в однородном основании")
chi = Symbol("χ", "", "относительная жёсткость сваи")
lambda_1 = Symbol("λ_1", "", "параметр сжатия ствола")
beta = Symbol("β", "", "коэффициент осадки")
N = Symbol("N", "МН", "вертикальная нагрузка на сваю для второй группы")
s = Symbol("s", "мм", "осадка одиночной сваи")

CLAUSE = "11.5.2.12"
_LOST_LENGTH = GOST.clause(CLAUSE).restored(
    "в доступном тексте под логарифмом пропущена длина сваи; восстановлена по размерности "
    "и по решению теории упругости"
)
_LOST_INDICES = (
    "в доступном тексте пропущено деление суммы коэффициентов Пуассона на 2 и искажены индексы; "
    "прочтение подтверждено решением теории упругости"
)
_POISSON = GOST.clause(CLAUSE, formula="11.32").restored(_LOST_INDICES)
STIFFNESS = Formula(EA, E * pi * t * (D - t), mechanics("стальная труба без заполнения"))
POISSON = (
    Formula(nu, (nu_1 + nu_2) / 2, GOST.clause(CLAUSE).restored(_LOST_INDICES)),
    Formula(k_nu, 2.82 - 3.78 * nu + 2.18 * nu**2, GOST.clause(CLAUSE, formula="11.32")),
    Formula(k_nu1, 2.82 - 3.78 * nu_1 + 2.18 * nu_1**2, _POISSON),
)
COEFFICIENTS = (
    Formula(beta_r, 0.17 * ln(k_nu * G_1 * l / (G_2 * D)), _LOST_LENGTH),
    Formula(alpha_r, 0.17 * ln(k_nu1 * l / D), _LOST_LENGTH),
    Formula(chi, EA / (G_1 * l**2), GOST.clause(CLAUSE)),
    Formula(
        lambda_1,
        2.12 * chi ** ratio(3, 4) / (1 + 2.12 * chi ** ratio(3, 4)),
        GOST.clause(CLAUSE, formula="11.31"),
    ),
    Formula(beta, beta_r / lambda_1 + (1 - beta_r / alpha_r) / chi, GOST.clause(CLAUSE, formula="11.30")),
)
SINGLE_PILE = Formula(s, beta * N / (G_1 * l), GOST.clause(CLAUSE, formula="11.29"))


class Settlement(Model):
    length = Number("длина", l, usual=(5, 200))
    wall = optional(Number("толщина_стенки", t, usual=(0.006, 0.15)))
    stiffness = optional(Number("жёсткость", EA, usual=(500, 1e6)))
    shaft_modulus = Number("модуль_сдвига_вдоль_ствола", G_1, usual=(0.5, 300))
    shaft_poisson = Number("пуассон_вдоль_ствола", nu_1, within=(0, 0.5))
    tip_modulus = Number("модуль_сдвига_под_концом", G_2, usual=(0.5, 1000))
    tip_poisson = Number("пуассон_под_концом", nu_2, within=(0, 0.5))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("wall", "stiffness")


def settlement_factor(sheet: Worksheet, data: Settlement) -> None:
    """β, for the diameter D that the sheet holds."""
    sheet.take_all(data)
    if data.wall:
        sheet.require(2 * t < D, "толщина стенки должна быть меньше радиуса сваи")
        sheet.take(None, STEEL_MODULUS)
        sheet.compute(STIFFNESS)
    for formula in POISSON:
        sheet.compute(formula)
    sheet.require(
        (G_1 * l / (G_2 * D) > 1) & (l / D > 1),
        "формула (11.29) выведена для висячей сваи, а эта свая слишком коротка или работает как свая-стойка",
        SINGLE_PILE.source,
    )
    for formula in COEFFICIENTS:
        sheet.compute(formula)
    if sheet[beta].value <= 0:
        sheet.refuse(
            "грунт под нижним концом настолько слабее прорезаемого, что формула (11.30) "
            "даёт неположительную осадку",
            data.tip_modulus,
        )
    if sheet.holds(G_2 < G_1):
        sheet.warn(
            "Грунт под нижним концом сваи слабее прорезаемого; в таком случае формула (11.30) стандарта "
            "может занижать осадку гибкой сваи."
        )
