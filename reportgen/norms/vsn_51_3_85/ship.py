"""Loads from service vessels: п. 3.5."""

from reportgen.core import Check, Constant, Curve, Formula, Omission, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.functions import sqrt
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
v_norm = Symbol("v^норм", "м/с", "скорость подхода по действующим нормам", name="v_norm")
E_norm = Symbol("E^норм", "кДж", "энергия навала при этой скорости", name="E_norm")
F_norm = Symbol("F^норм", "кН", "расчётная сила навала при этой скорости", name="F_norm")

_BERTHING, _MOORED = VSN_51_3_85.clause("3.5.1а"), VSN_51_3_85.clause("3.5.1б")
LARGEST_SHIP = Constant(D_max, 3000, VSN_51_3_85.clause("3.5.2"))
SIZE = Check("size", "водоизмещение швартуемого судна", D <= D_max, LARGEST_SHIP.source, detailing=True)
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
# СП 38.13330.2018 is the successor of the СНиП that п. 3.5.1 names.
USUAL_SPEED = Curve(
    v_norm,
    D,
    ((1000, 0.52), (2000, 0.45), (3000, 0.40)),
    _BERTHING.derived("по таблице М.1 СП 38.13330.2018: открытая акватория, простые условия швартовки"),
    hold_below=True,
)
USUAL_ENERGY = Formula(E_norm, E * (v_norm / v) ** 2, mechanics())
USUAL_FORCE = Formula(F_norm, F * v_norm / v, FORCE.source)

NO_FENDER = Omission("fender", FENDER.result.title, "она не задана; укажите поле «энергоёмкость»", _BERTHING)
_IMPACT = "прочность платформы и причального устройства при навале судна"
NO_FORCE = Omission(
    "impact",
    _IMPACT,
    "жёсткость преграды не задана, и сила навала не найдена; укажите поле «жёсткость»",
    _BERTHING,
)
UNUSED_FORCE = Omission("impact", _IMPACT, "расчёт на найденную силу не выполнялся", _BERTHING)
MOORED_SHIP = Omission(
    "moored_ship",
    "действие навала пришвартованного судна и натяжения швартовов",
    "эти нагрузки определяют по СНиП 2.06.04-82, а такой расчёт не выполнялся",
    _MOORED,
    project_wide=True,
)


class Vessel(Model):
    displacement = Number("водоизмещение", D, usual=(10, 20_000))
    speed = Number("скорость_подхода", v, usual=(0.05, 2), hint="Её принимают по СНиП 2.06.04-82")
    stiffness = optional(Number("жёсткость", k, usual=(100, 1e6)))
    capacity = optional(Number("энергоёмкость", E_fender, usual=(5, 10_000)))


def _at_usual_speed(sheet: Worksheet) -> str:
    """What a slower approach has spared the structure."""
    energy = sheet.compute(USUAL_ENERGY)
    text = f"При табличной скорости энергия навала равна {energy:value}"
    if capacity := sheet.find(E_fender):
        verdict = "достаточна" if energy.value <= capacity.value else "недостаточна"
        text += f", и энергоёмкость отбойного устройства {capacity:value} {verdict}"
    if F in sheet:
        text += f"; расчётная сила возрастает с {sheet[F]:value} до {sheet.compute(USUAL_FORCE):value}"
    return f"{text}."


def _question_speed(sheet: Worksheet, vessel: Vessel) -> None:
    if not sheet[SIZE].holds:
        return
    # The table has two decimals, and a speed may have been read from it.
    if vessel.speed.value < round(float(Sweep(sheet).look_up(USUAL_SPEED).value), 2):
        text = (
            f"Скорость подхода {sheet[v]} меньше {sheet.look_up(USUAL_SPEED):value}, которые таблица М.1 "
            "СП 38.13330.2018 даёт для открытой акватории при простых условиях швартовки."
        )
        sheet.depart(vessel.speed, f"{text} {_at_usual_speed(sheet)}", _BERTHING)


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
    _question_speed(sheet, vessel)
    wave, wind, current = (sheet.constant(constant) for constant in MOORING_LIMITS)
    sheet.omit(MOORED_SHIP)
    sheet.restrict(
        f"Расчёт верен для судов водоизмещением до {sheet[D]:value} при скорости подхода по нормали до "
        f"{sheet[v]:value}; стоянка допускается при высоте волны до {wave:value}, скорости ветра до "
        f"{wind:value} и течении до {current:value}.",
        VSN_51_3_85.clause("3.5.1"),
    )
    sheet.results(F, ENERGY.result)


KIND = Kind("Нагрузка от судна", Vessel, berthing, "vsn_51_3_85/ship")
