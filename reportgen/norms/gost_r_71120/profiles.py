"""Worn sections of a web and a flange on attached plating, and the wear of rolled profiles by (11.6)."""

from collections.abc import Iterator

from reportgen.core import Constant, Formula, Symbol, Worksheet, mechanics
from reportgen.core.functions import cases, maximum, minimum
from reportgen.norms.gost_r_71120.buckling import I
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import delta_s, t
from reportgen.norms.gost_r_71120.wear import vet_wear
from reportgen.project import Fault, Model, Number, optional

h_w = Symbol("h_w", "мм", "высота стенки")
t_w = Symbol("t_w", "мм", "толщина стенки")
b_f = Symbol("b_f", "мм", "ширина полки")
t_f = Symbol("t_f", "мм", "толщина полки")
t_p = Symbol("t_p", "мм", "толщина обшивки")
delta_p = Symbol("Δs_p", "мм", "износ обшивки", name="delta_p")
s_w = Symbol("s_w", "мм", "толщина стенки за вычетом износа")
s_f = Symbol("s_f", "мм", "толщина полки за вычетом износа")
s_p = Symbol("s_p", "мм", "толщина обшивки за вычетом износа")
a_n = Symbol("a_п", "м", "ширина присоединённого пояска", name="a_attached")
F_w = Symbol("F_w", "см²", "площадь стенки с учётом износа")
F_f = Symbol("F_f", "см²", "площадь полки с учётом износа")
F_p = Symbol("F_p", "см²", "площадь присоединённого пояска")
z_w = Symbol("z_w", "см", "расстояние от наружной стороны обшивки до середины стенки")
z_f = Symbol("z_f", "см", "расстояние от наружной стороны обшивки до середины полки")
z_0 = Symbol("z_0", "см", "расстояние от наружной стороны обшивки до нейтральной оси")
W_ult = Symbol("W_ult", "см³", "предельный момент сопротивления с учётом износа")
W_0 = Symbol("W_0", "см³", "предельный момент сопротивления катаного профиля с пояском без износа")
F_0 = Symbol("F_0", "см²", "площадь стенки катаного профиля без износа")
W_net = Symbol("W′", "см³", "предельный момент сопротивления без запаса на износ", name="W_net")
alpha_k = Symbol("α_k", "", "коэффициент влияния износа на катаный профиль")
omega = Symbol("ω", "", "поправка на коррозионный износ")

_WEAR, _SECTION = GOST.clause("11.2.2"), mechanics("геометрия сечения")
_PLASTIC = mechanics("нейтральная ось делит площадь сечения пополам")
WORN_WEB = Formula(s_w, t_w - delta_s, _WEAR)
WORN_FLANGE = Formula(s_f, t_f - delta_s, _WEAR)
WORN_PLATING = Formula(s_p, t_p - delta_p, _WEAR)
NO_FLANGE = (
    Constant(s_f, 0, mechanics("профиль без полки")),
    Constant(F_f, 0, mechanics("профиль без полки")),
)
FLANGE_AREA = Formula(F_f, b_f * s_f, _SECTION)
PARTS = (
    Formula(F_w, h_w * s_w, _SECTION),
    Formula(F_p, a_n * s_p, _SECTION),
    Formula(z_w, s_p + h_w / 2, _SECTION),
    Formula(z_f, s_p + h_w + s_f / 2, _SECTION),
)
_THICKEST = GOST.clause("10.4.1").derived("в запас взят наиболее толстый лист сечения")
THICKEST = {
    True: Formula(t, maximum(t_w, t_f, t_p), _THICKEST),
    False: Formula(t, maximum(t_w, t_p), _THICKEST),
}
CENTROID = Formula(z_0, (F_p * s_p / 2 + F_w * z_w + F_f * z_f) / (F_p + F_w + F_f), _SECTION)
INERTIA = Formula(
    I,
    F_p * (s_p**2 / 12 + (z_0 - s_p / 2) ** 2)
    + F_w * (h_w**2 / 12 + (z_w - z_0) ** 2)
    + F_f * (s_f**2 / 12 + (z_f - z_0) ** 2),
    _SECTION,
)
AXIS_IN_PLATING = (
    Formula(z_0, (F_p + F_w + F_f) / (2 * a_n), _PLASTIC),
    Formula(W_ult, a_n * (z_0**2 + (s_p - z_0) ** 2) / 2 + F_w * (z_w - z_0) + F_f * (z_f - z_0), _SECTION),
)
AXIS_IN_WEB = (
    Formula(z_0, s_p + (F_w + F_f - F_p) / (2 * s_w), _PLASTIC),
    Formula(
        W_ult,
        F_p * (z_0 - s_p / 2) + s_w * ((z_0 - s_p) ** 2 + (s_p + h_w - z_0) ** 2) / 2 + F_f * (z_f - z_0),
        _SECTION,
    ),
)

_ROLLED = GOST.clause("11.3.3.2")
_BACKWARDS = _ROLLED.derived("профиль с запасом на износ в ω раз больше профиля без запаса")
ROLLED = (
    # α_k depends on the modulus without the allowance, so W′·ω(W′) = W₀ is solved for it first.
    Formula(
        W_net,
        cases(
            ((W_0 - delta_s / 0.15) / (1 + delta_s / 15), W_0 >= 200 + 20 * delta_s),
            otherwise=maximum((W_0 - 6 * delta_s) / (1 + 0.07 * delta_s), W_0 / (1 + 0.25 * delta_s)),
        ),
        _ROLLED.derived("решение уравнения ω·W′ = W₀"),
        empirical=True,
    ),
    Formula(
        alpha_k,
        cases((minimum(0.07 + 6 / W_net, 0.25), W_net < 200), otherwise=(0.01 + 1 / W_net) / 0.15),
        _ROLLED,
        empirical=True,
    ),
    Formula(omega, 1 + alpha_k * delta_s, GOST.clause("11.3.3.2", formula="11.6"), empirical=True),
    Formula(W_ult, W_0 / omega, _BACKWARDS),
    Formula(F_w, F_0 / omega, _BACKWARDS),
)


class BuiltUp(Model):
    """A web with or without a flange. Without a web, the row describes its section in another way."""

    web_height = optional(Number("высота_стенки", h_w, usual=(40, 4000)))
    web_thickness = optional(Number("толщина_стенки", t_w, usual=(3, 100)))
    flange_width = optional(Number("ширина_полки", b_f, usual=(20, 1500)))
    flange_thickness = optional(Number("толщина_полки", t_f, usual=(3, 120)))
    plating = optional(Number("толщина_обшивки", t_p, usual=(3, 150)))
    plating_wear = optional(Number("износ_обшивки", delta_p, sign="non-negative", usual=(0, 30)))

    def section_faults(self, *instead: str) -> Iterator[Fault]:
        """`instead` lists the fields of a section that is not built up."""
        if self.web_height:
            yield from self.needs("для составного профиля", "web_thickness")
            yield from self.forbids("для составного профиля", *instead)
            if self.flange_width or self.flange_thickness:
                yield from self.needs("для профиля с полкой", "flange_width", "flange_thickness")
        else:
            yield from self.needs("без поля «высота_стенки»", *instead)
            yield from self.forbids("без поля «высота_стенки»", *BuiltUp.fields)


def worn_thicknesses(sheet: Worksheet) -> None:
    """The thicknesses of the parts, and t for γ_m. Without Δs_p, the plating wears by Δs."""
    if delta_p not in sheet:
        sheet.bind(delta_p, sheet[delta_s])
    vet_wear(sheet)
    vet_wear(sheet, delta_p)
    sheet.require((delta_s < t_w) & (delta_p < t_p), "износ должен быть меньше толщины")
    sheet.compute(WORN_WEB)
    sheet.compute(WORN_PLATING)
    if t_f in sheet:
        sheet.require(delta_s < t_f, "износ должен быть меньше толщины полки")
        sheet.compute(WORN_FLANGE)
        sheet.compute(FLANGE_AREA)
    else:
        for constant in NO_FLANGE:
            sheet.constant(constant)
    sheet.compute(THICKEST[t_f in sheet])


def part_areas(sheet: Worksheet) -> None:
    """The areas and levels of the worn parts, with plating of the width a_п."""
    for formula in PARTS:
        sheet.compute(formula)


def plastic_modulus(sheet: Worksheet) -> None:
    """W_ult, after `part_areas`."""
    sheet.require(
        F_f <= F_p + F_w,
        "площадь полки больше площади стенки с присоединённым пояском; такое сечение не рассматривается",
    )
    in_plating = sheet.decide(F_p >= F_w + F_f)
    axis, *rest = AXIS_IN_PLATING if in_plating else AXIS_IN_WEB
    sheet.compute(axis, because=[in_plating])
    for formula in rest:
        sheet.compute(formula)
