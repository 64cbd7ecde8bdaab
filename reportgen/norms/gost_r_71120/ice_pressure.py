"""The extent of the ice belt and local ice pressures: 11.3.1, 11.3.2 and 11.3.5."""

from collections.abc import Iterator

from reportgen.core import (
    Check,
    Chosen,
    Constant,
    Formula,
    Omission,
    Options,
    Step,
    Symbol,
    Worksheet,
)
from reportgen.core.functions import maximum, minimum, sqrt
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.project import Fault, Model, Number, optional

delta_100 = Symbol("Δ_100", "м", "размах изменения уровня моря, возможный раз в 100 лет", name="delta_100")
alpha_1 = Symbol("α_1", "", "коэффициент запаса по высоте пояса")
h_c = Symbol("h_c,100", "м", "толщина консолидированного слоя тороса, возможная раз в 100 лет", name="h_c")
h_k = Symbol("h_k", "м", "осадка киля тороса")
l = Symbol("l", "м", "наименьшая протяжённость ледового пояса по высоте")
l_built = Symbol("l_ф", "м", "принятая протяжённость ледового пояса", name="l_built")
l_below = Symbol("l_н", "м", "протяжённость зоны ниже ледового пояса", name="l_below")
sigma_c = Symbol("σ̄_c", "МПа", "средний предел прочности льда на сжатие", name="sigma_c")
sigma_100 = Symbol(
    "σ_c,100", "МПа", "предел прочности льда на сжатие повторяемостью раз в 100 лет", name="sigma_100"
)
sigma_5 = Symbol("σ_c,5", "МПа", "предел прочности льда на сжатие повторяемостью раз в 5 лет", name="sigma_5")
alpha = Symbol("α", "°", "угол наклона образующей конуса к горизонту")
alpha_d = Symbol("α_р", "°", "расчётный угол наклона", name="alpha_design")
S = Symbol("S", "м²", "площадь элемента или его загрузки")
A_min = Symbol("A_min", "м²", "наименьшая расчётная площадь контакта")
A = Symbol("A", "м²", "расчётная площадь контакта")
p = Symbol("p", "МПа", "локальное ледовое давление в районе ледового пояса")
p_5 = Symbol("p_5", "МПа", "локальное ледовое давление повторяемостью раз в 5 лет")
p_below = Symbol("p_н", "МПа", "локальное ледовое давление ниже ледового пояса", name="p_below")
p_above = Symbol("p_в", "МПа", "локальное ледовое давление выше ледового пояса", name="p_above")
p_d = Symbol("p_р", "МПа", "расчётное давление на элемент", name="p_design")

MARGIN = Constant(alpha_1, 1.1, GOST.clause("11.3.1"))
EXTENT = Formula(l, delta_100 + 2 * alpha_1 * h_c, GOST.clause("11.3.1", formula="11.2"))
ENOUGH_EXTENT = Check(
    "extent", "протяжённость ледового пояса", l_built >= l, GOST.clause("11.3.1"), detailing=True
)
NO_EXTENT = Omission(
    "ice_belt_extent",
    "протяжённость ледового пояса",
    "не задана принятая протяжённость пояса",
    ENOUGH_EXTENT.source,
    project_wide=True,
)
EXTENT_BELOW = Formula(l_below, 0.5 * h_k, GOST.clause("11.3.2.2"))
MEAN_STRENGTH = Formula(sigma_c, 0.75 * sigma_100, GOST.clause("11.3.2.1"))
DESIGN_ANGLE = Formula(alpha_d, minimum(maximum(alpha, 18), 72), GOST.clause("11.3.2.1"))
MEMBER, GRILLAGE = "пластины и рёбра жёсткости", "перекрытия"
LEAST_AREA = Options(A_min, {MEMBER: 1, GRILLAGE: 10}, GOST.clause("11.3.5.2, 11.3.5.3"))
CONTACT_AREA = Formula(A, maximum(S, A_min), GOST.clause("11.3.5.2, 11.3.5.3"))


def _pressures(result: Symbol, strength: Symbol) -> dict[bool, Formula]:
    """By whether the side is a cone."""
    on_wall, source = strength * (1 + 2 * sqrt(2 / A)), GOST.clause("11.3.2.1", formula="11.3")
    return {
        False: Formula(result, minimum(on_wall, 10), source, empirical=True),
        True: Formula(result, minimum(on_wall * (sqrt(alpha_d) / 8.5), 10), source, empirical=True),
    }


PRESSURE, ABRADING_PRESSURE = _pressures(p, sigma_c), _pressures(p_5, sigma_5)
BELT, BELOW, ABOVE = ZONES = ("пояс", "ниже пояса", "выше пояса")
OUTSIDE_BELT = {
    BELOW: Formula(p_below, maximum(p / 4, 2), GOST.clause("11.3.2.2")),
    ABOVE: Formula(p_above, maximum(p / 8, 1.5), GOST.clause("11.3.2.2")),
}


class Ice(Model):
    level_range = Number("размах_уровня", delta_100, sign="non-negative", usual=(0, 15))
    thickness = Number("толщина_льда", h_c, usual=(0.1, 10))
    keel = optional(Number("осадка_киля", h_k, usual=(0.5, 40)))
    mean_strength = optional(Number("средняя_прочность_льда", sigma_c, usual=(0.2, 6)))
    rare_strength = optional(Number("прочность_льда_100", sigma_100, usual=(0.2, 8)))
    frequent_strength = optional(Number("прочность_льда_5", sigma_5, usual=(0.2, 6)))
    slope = optional(Number("угол_конуса", alpha, sign="positive", within=(0, 90)))
    extent = optional(Number("протяжённость_пояса", l_built, usual=(1, 40)))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("mean_strength", "rare_strength")
        rare, frequent = self.rare_strength, self.frequent_strength
        if rare and frequent and frequent.value > rare.value:
            yield self.fault(
                "frequent_strength", "прочность льда, возможная раз в 5 лет, больше возможной раз в 100 лет"
            )


def belt(sheet: Worksheet, ice: Ice) -> None:
    """The extent of the belt, and what the pressures need."""
    sheet.constant(MARGIN)
    sheet.compute(EXTENT)
    if ice.extent:
        sheet.check(ENOUGH_EXTENT)
        sheet.cover(NO_EXTENT.name)
    else:
        sheet.omit(NO_EXTENT)
    if ice.keel:
        sheet.compute(EXTENT_BELOW)
    if ice.rare_strength:
        sheet.compute(MEAN_STRENGTH)
    if ice.slope:
        sheet.compute(DESIGN_ANGLE)


def zone_pressure(sheet: Worksheet, zone: Chosen) -> Step:
    """The pressure on an element of area S, which is then known as p_р."""
    sheet.compute(CONTACT_AREA)
    pressure = sheet.compute(PRESSURE[alpha in sheet], because=[zone])
    if zone != BELT:
        pressure = sheet.compute(OUTSIDE_BELT[zone])
    sheet.bind(p_d, pressure)
    return pressure


def least_area_pressures(sheet: Worksheet) -> Worksheet:
    """The pressures of all zones on the least contact area, where they are highest."""
    part = sheet.part("давления")
    part.bind(A, part.pick(LEAST_AREA, MEMBER))
    for formula in (PRESSURE[alpha in sheet], *OUTSIDE_BELT.values()):
        part.compute(formula)
    return part
