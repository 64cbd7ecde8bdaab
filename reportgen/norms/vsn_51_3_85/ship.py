"""Loads from service vessels: п. 3.5."""

import numpy as np

from reportgen.core import Check, Constant, Formula, Omission, Symbol, Worksheet, mechanics
from reportgen.core.functions import sqrt
from reportgen.core.numbers import exact
from reportgen.norms.vsn_51_3_85 import factors
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.factors import n
from reportgen.project import Kind, Model, Number, optional

D = Symbol("D", "т", "водоизмещение судна")
D_max = Symbol("D_пр", "т", "наибольшее допустимое водоизмещение", name="D_max")
v = Symbol("v", "м/с", "скорость подхода судна по нормали к причальному устройству")
psi = Symbol("ψ", "", "коэффициент учёта жёсткости конструкции")
E = Symbol("E", "кДж", "кинетическая энергия навала")
E_fender = Symbol("E_о", "кДж", "энергоёмкость отбойного устройства", name="E_fender")
k = Symbol("k", "кН/м", "жёсткость отбойного устройства вместе с сооружением")
F_n = Symbol("F_н", "кН", "нормативная сила навала")
F = Symbol("F", "кН", "расчётная сила навала")

_BERTHING, _MOORED = VSN_51_3_85.clause("3.5.1а"), VSN_51_3_85.clause("3.5.1б")
LARGEST_SHIP = Constant(D_max, 3000, VSN_51_3_85.clause("3.5.2"))
SIZE = Check("size", "водоизмещение швартуемого судна", D <= D_max, LARGEST_SHIP.source)
STIFFNESS_FACTOR = Constant(psi, 1.6, _BERTHING)
ENERGY = Formula(
    E,
    psi * D * v**2 / 2,
    _BERTHING.unconfirmed("пункт отсылает к СНиП 2.06.04-82; формула с его текстом не сверена"),
)
FENDER = Check(
    "fender", "энергоёмкость отбойного устройства", E <= E_fender, _BERTHING.derived("баланс энергии")
)
FORCE = Formula(F_n, sqrt(2 * E * k), mechanics("линейно упругая преграда"))
DESIGN_FORCE = Formula(F, n * F_n, VSN_51_3_85.clause("3.1.2"))
MOORING_LIMITS = (
    Constant(Symbol("h", "м", "предельная высота волны при стоянке судна"), 1.5, _MOORED),
    Constant(Symbol("V", "м/с", "предельная скорость ветра при стоянке судна"), 12, _MOORED),
    Constant(Symbol("u", "м/с", "предельная скорость течения при стоянке судна"), 0.6, _MOORED),
)
# Table М.1 of СП 38.13330.2018, the successor of the СНиП that п. 3.5.1 names: open water, easy berthing.
_DISPLACEMENTS, _SPEEDS = (1000, 2000, 3000), (0.52, 0.45, 0.40)

NO_FENDER = Omission("fender", FENDER.result.title, "не задано поле «энергоёмкость»", _BERTHING)
_IMPACT = "прочность платформы и причального устройства при навале судна"
NO_FORCE = Omission("impact", _IMPACT, "не задано поле «жёсткость», и сила навала не найдена", _BERTHING)
UNUSED_FORCE = Omission("impact", _IMPACT, "на силу навала не ссылается ни один расчёт", _BERTHING)
MOORED_SHIP = Omission(
    "moored_ship",
    "действие навала пришвартованного судна и натяжения швартовов",
    "эти нагрузки определяют по СНиП 2.06.04-82, которого в программе нет",
    _MOORED,
    project_wide=True,
)


class Vessel(Model):
    displacement = Number("водоизмещение", D, usual=(10, 20_000))
    speed = Number("скорость_подхода", v, usual=(0.05, 2), hint="Её принимают по СНиП 2.06.04-82")
    stiffness = optional(Number("жёсткость", k, usual=(100, 1e6)))
    capacity = optional(Number("энергоёмкость", E_fender, usual=(5, 10_000)))


def _question_speed(sheet: Worksheet, vessel: Vessel) -> None:
    least = round(float(np.interp(vessel.displacement.value, _DISPLACEMENTS, _SPEEDS)), 2)
    if sheet[SIZE].holds and vessel.speed.value < least:
        text = (
            f"Скорость подхода {sheet[v]} меньше {exact(least)} м/с, которые таблица М.1 "
            "СП 38.13330.2018 даёт для открытой акватории при простых условиях швартовки."
        )
        sheet.depart(vessel.speed, text, _BERTHING)


def berthing(sheet: Worksheet, vessel: Vessel) -> None:
    sheet.take_all(vessel)
    sheet.constant(LARGEST_SHIP)
    sheet.check(SIZE)
    sheet.constant(STIFFNESS_FACTOR)
    sheet.compute(ENERGY)
    if vessel.capacity:
        sheet.check(FENDER)
    else:
        sheet.omit(NO_FENDER)
    if vessel.stiffness:
        sheet.compute(FORCE)
        sheet.pick(factors.LOAD_FACTOR, factors.SHIP)
        sheet.compute(DESIGN_FORCE)
        sheet.omit(UNUSED_FORCE, unless_used=[sheet[F], sheet[F_n]])
    else:
        sheet.omit(NO_FORCE)
    wave, wind, current = (sheet.constant(constant) for constant in MOORING_LIMITS)
    sheet.omit(MOORED_SHIP)
    _question_speed(sheet, vessel)
    sheet.restrict(
        f"Расчёт верен для судов водоизмещением до {sheet[D]:value} при скорости подхода по нормали до "
        f"{sheet[v]:value}; стоянка допускается при высоте волны до {wave:value}, скорости ветра до "
        f"{wind:value} и течении до {current:value}.",
        VSN_51_3_85.clause("3.5.1"),
    )
    sheet.results(F, ENERGY.result)


KIND = Kind("Нагрузка от судна", Vessel, berthing, "vsn_51_3_85/ship")
