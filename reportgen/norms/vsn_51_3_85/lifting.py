"""Lifting an assembly: slings, shackles, padeyes and spreaders, п. 3.6."""

import math
from collections.abc import Iterator

from reportgen.core import Bands, Check, Constant, Formula, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import cos, sin, sqrt, total
from reportgen.norms.vsn_51_3_85 import factors
from reportgen.norms.vsn_51_3_85.document import GRAVITY, VSN_51_3_85
from reportgen.norms.vsn_51_3_85.factors import n
from reportgen.norms.vsn_51_3_85.sketches import Eye, padeye_sketch
from reportgen.project import Choice, Fault, Group, Kind, Model, Name, Number, Table, optional

G = Symbol("G", "кН", "наибольший возможный вес сборочной единицы")
G_design = Symbol("G_р", "кН", "расчётная нагрузка на сборочную единицу", name="G_design")
k_eye = Symbol("k_д1", "", "коэффициент динамичности для проушин и рымов", name="k_eye")
k_other = Symbol("k_д2", "", "коэффициент динамичности для прочих элементов", name="k_other")
k_shore = Symbol("k_д", "", "коэффициент динамичности при работах на берегу", name="k_shore")
share = Symbol("s", "", "доля веса, приходящаяся на строп", name="share")
shares = Symbol("s_Σ", "", "сумма долей веса", name="shares")
angle = Symbol("θ", "°", "угол наклона стропа к горизонту", name="angle")
S = Symbol("S", "кН", "расчётное статическое усилие в стропе")
S_d = Symbol("S_д", "кН", "усилие в стропе и скобе с учётом динамичности")
S_eye = Symbol("S_п", "кН", "усилие на проушину с учётом динамичности", name="S_eye")
side_share = Symbol("k_б", "", "доля усилия в стропе, действующая из плоскости проушины", name="side_share")
S_side = Symbol("S_б", "кН", "усилие из плоскости проушины", name="S_side")
sling_break = Symbol("P_с", "кН", "разрывное усилие стропа", name="sling_break")
shackle_rating = Symbol("Q_ск", "т", "грузоподъёмность скобы", name="shackle_rating")
shackle_break = Symbol("P_ск", "кН", "разрушающая нагрузка скобы", name="shackle_break")
spreader_break = Symbol("P_т", "кН", "разрушающая нагрузка траверсы", name="spreader_break")
K_sling = Symbol("K_с", "", "коэффициент запаса для стропов", name="K_sling")
K_shackle = Symbol("K_ск", "", "коэффициент запаса для скобы", name="K_shackle")
K_eye = Symbol("K_п", "", "коэффициент запаса для проушин", name="K_eye")
K_spreader = Symbol("K_т", "", "коэффициент запаса для прочих грузозахватных устройств", name="K_spreader")
R_un = Symbol("R_un", "МПа", "временное сопротивление стали проушины")
R = Symbol("R", "МПа", "расчётное сопротивление стали проушины")
t = Symbol("t", "мм", "толщина проушины")
r = Symbol("r", "мм", "наружный радиус проушины")
d_hole = Symbol("d_о", "мм", "диаметр отверстия", name="d_hole")
d_pin = Symbol("d_п", "мм", "диаметр пальца скобы", name="d_pin")
b = Symbol("b", "мм", "длина основания проушины")
e = Symbol("e", "мм", "высота центра отверстия над основанием")
sigma_base = Symbol("σ_о", "МПа", "нормальное напряжение в основании проушины", name="sigma_base")
tau_base = Symbol("τ_о", "МПа", "касательное напряжение в основании проушины", name="tau_base")

SEA, SHORE = "в море", "на берегу"
_DYNAMIC, _SAFETY, _SIDE = (VSN_51_3_85.clause(clause) for clause in ("3.6.2", "3.6.5", "3.6.4"))
AT_SEA = (Constant(k_eye, 2, _DYNAMIC), Constant(k_other, 1.35, _DYNAMIC))
DESIGN_WEIGHT = Formula(G_design, n * G, _DYNAMIC)
SHARES = Formula(shares, total(share), mechanics())
SLING_FORCE = Formula(S, share * G_design / sin(angle), mechanics("равновесие точки подвеса"))
DYNAMIC_FORCE, EYE_FORCE = Formula(S_d, k_other * S, _DYNAMIC), Formula(S_eye, k_eye * S, _DYNAMIC)
SIDE_SHARE = Constant(side_share, 0.06, _SIDE.unconfirmed("цифра могла быть распознана неверно"))
SIDE_FORCE = Formula(S_side, side_share * S, _SIDE)
SLING_SAFETY, EYE_SAFETY = Constant(K_sling, 6, _SAFETY), Constant(K_eye, 4, _SAFETY)
SPREADER_SAFETY = Constant(K_spreader, 2, _SAFETY)
SHACKLE_SAFETY = Bands(K_shackle, shackle_rating, ((50, 6), (float("inf"), 5)), _SAFETY)
SLING = Check("sling", "прочность стропа", S_d <= sling_break / K_sling, _SAFETY)
SHACKLE = Check("shackle", "прочность скобы", S_d <= shackle_break / K_shackle, _SAFETY)
SPREADER = Check("spreader", "прочность траверсы", k_other * G_design <= spreader_break / K_spreader, _SAFETY)
EYE_RESISTANCE = Formula(R, R_un / K_eye, _SAFETY)
_PLATE = _SAFETY.derived("средние напряжения в пластине")
BASE_STRESSES = (
    Formula(
        sigma_base,
        S_eye * sin(angle) / (b * t) + 6 * S_eye * cos(angle) * e / (t * b**2) + 6 * S_side * e / (b * t**2),
        mechanics("растяжение и изгиб в двух плоскостях"),
    ),
    Formula(tau_base, sqrt((S_eye * cos(angle)) ** 2 + S_side**2) / (b * t), mechanics()),
)
EYE_CHECKS = (
    Check("bearing", "смятие проушины", S_eye / (d_pin * t) <= R, _PLATE),
    Check("tear_out", "срез проушины перед пальцем", S_eye / ((2 * r - d_hole) * t) <= R / sqrt(3), _PLATE),
    Check("base", "прочность основания проушины", sqrt(sigma_base**2 + 3 * tau_base**2) <= R, _PLATE),
)

NO_SLING = Omission(
    "sling", SLING.result.title, "его разрывное усилие не задано; укажите поле «разрывное_усилие»", _SAFETY
)
NO_SHACKLE = Omission(
    "shackle", "прочность скоб", "их характеристики не заданы; укажите поле «скоба»", _SAFETY
)
NO_PADEYE = Omission("padeye", "прочность проушин", "их размеры не заданы; укажите поле «проушина»", _SAFETY)
PADEYE_WELDS = Omission(
    "padeye_welds", "прочность сварных швов проушин", "проверена только пластина проушины", _SAFETY
)
ASSEMBLY = Omission(
    "lifted_assembly",
    "прочность самой сборочной единицы при подъёме",
    "её расчёт на найденные усилия не выполнялся",
    VSN_51_3_85.clause("3.6.2а"),
)


class Sling(Model):
    name = Name("имя", "имя стропа")
    share = Number("доля_веса", share, sign="positive", within=(0, 1))
    angle = Number("угол", angle, sign="positive", within=(0, 90), usual=(30, 90))
    strength = optional(Number("разрывное_усилие", sling_break, usual=(10, 200_000)))


class Shackle(Model):
    rating = Number("грузоподъёмность", shackle_rating, usual=(0.5, 3000))
    strength = Number("разрушающая_нагрузка", shackle_break, usual=(10, 200_000))


class Padeye(Model):
    strength = Number("временное_сопротивление", R_un, usual=(300, 900))
    thickness = Number("толщина", t, usual=(8, 400))
    radius = Number("радиус", r, usual=(30, 1500))
    hole = Number("отверстие", d_hole, usual=(15, 600))
    pin = Number("палец", d_pin, usual=(15, 600))
    base = Number("длина_основания", b, usual=(60, 5000))
    height = Number("высота_отверстия", e, usual=(30, 2000))
    side_share = Number("доля_бокового_усилия", side_share, default=SIDE_SHARE, within=(0, 1))

    def validate(self) -> Iterator[Fault]:
        if self.pin.value > self.hole.value:
            yield self.fault("pin", "палец не проходит в отверстие")
        if self.hole.value >= 2 * min(self.radius.value, self.height.value):
            yield self.fault("hole", "отверстие выходит за край или основание проушины")


class Lift(Model):
    site = Choice("место", "место работ", (SEA, SHORE), synonyms={"море": SEA, "берег": SHORE})
    weight = Number("вес", G, usual=(1, 150_000))
    shore_factor = optional(
        Number(
            "коэффициент_динамичности", k_shore, within=(1, 5), hint="Нормы отсылают к действующим методикам"
        )
    )
    eye_factor = optional(Number("динамичность_проушин", k_eye, within=(2, 5)))
    other_factor = optional(Number("динамичность_прочих", k_other, within=(1.35, 5)))
    slings = Table("стропы", "стропы", Sling)
    shackle = optional(Group("скоба", "скоба каждого стропа", Shackle))
    padeye = optional(Group("проушина", "проушина каждого стропа", Padeye))
    spreader = optional(Number("разрушающая_нагрузка_траверсы", spreader_break, usual=(10, 500_000)))

    def validate(self) -> Iterator[Fault]:
        if self.site == SEA:
            yield from self.forbids("при работах в море", "shore_factor")
        else:
            yield from self.needs("при работах на берегу", "shore_factor")
            yield from self.forbids("при работах на берегу", "eye_factor", "other_factor")


def _factors(sheet: Worksheet, lift: Lift) -> None:
    sheet.pick(factors.LOAD_FACTOR, factors.LIFTED)
    sheet.compute(DESIGN_WEIGHT)
    for constant in AT_SEA:
        if lift.shore_factor:
            sheet.bind(constant.result, sheet[k_shore])
        elif constant.result not in sheet:
            sheet.constant(constant, because=[lift.site])
    if any(sling.strength for sling in lift.slings):
        sheet.constant(SLING_SAFETY)
    if lift.shackle:
        sheet.look_up(SHACKLE_SAFETY)
    if lift.padeye:
        sheet.constant(EYE_SAFETY)
        sheet.compute(EYE_RESISTANCE)


def _question_factors(sheet: Worksheet, lift: Lift) -> None:
    if lift.shore_factor and lift.shore_factor.value < factors.MACHINE_FACTOR.value:
        text = (
            f"Коэффициент динамичности {sheet[k_shore]} меньше 1,1, установленного для подъёмных механизмов."
        )
        sheet.depart(lift.shore_factor, text, factors.MACHINE_FACTOR.source)
    if lift.padeye and lift.padeye.side_share.value < SIDE_SHARE.value:
        text = f"Доля усилия из плоскости проушины {sheet[side_share]} меньше установленных 6 %."
        sheet.depart(lift.padeye.side_share, text, _SIDE)


def _question_rigging(sheet: Worksheet, lift: Lift, rows: Rows) -> None:
    """Hold the shackle's rating against its load, and the slings' shares against statics."""
    if lift.shackle:
        rating = lift.shackle.rating.value * GRAVITY.value
        for row in rows:
            if row[S].value / sheet[n].value > rating:
                row.warn(
                    f"Нормативное усилие в стропе больше грузоподъёмности скобы {sheet[shackle_rating]}."
                )
    thrusts = [row[S].value * math.cos(row[angle].to("рад")) for row in rows]
    if not lift.spreader and 2 * max(thrusts) - sum(thrusts) > 0.05 * sheet[G_design].value:
        sheet.warn(
            "При заданных долях веса и углах горизонтальные составляющие усилий в стропах не могут "
            "уравновеситься на крюке. Если траверсы нет, действительные усилия будут иными."
        )


def _omit_missing_parts(sheet: Worksheet, lift: Lift, rows: Rows) -> None:
    for row in rows:
        if sling_break not in row:
            row.omit(NO_SLING)
    if not lift.shackle:
        sheet.omit(NO_SHACKLE)
    sheet.omit(PADEYE_WELDS if lift.padeye else NO_PADEYE)
    forces = [row[force] for row in rows for force in (S, S_d, S_eye)]
    sheet.omit(ASSEMBLY, unless_used=[sheet[G_design], *forces])


def lifting(sheet: Worksheet, lift: Lift) -> None:
    sheet.take_all(lift, *(model for model in (lift.shackle, lift.padeye) if model))
    sheet.heading("Расчётная нагрузка и коэффициенты")
    _factors(sheet, lift)
    sheet.heading("Грузозахватная система")
    rows = Rows(sheet, "стропы", "Строп", "Стропы")
    for sling in lift.slings:
        row = rows.add(sling.name)
        row.take_all(sling)
        row.compute(SLING_FORCE)
        row.compute(DYNAMIC_FORCE)
        for check, wanted in ((SLING, sling.strength), (SHACKLE, lift.shackle)):
            if wanted:
                row.check(check)
        row.compute(EYE_FORCE)
        if lift.padeye:
            for formula in (SIDE_FORCE, *BASE_STRESSES):
                row.compute(formula)
            for check in EYE_CHECKS:
                row.check(check)
    sheet.fact(site=lift.site, largest=rows.show_largest(S, "наибольшее усилие")[S_d])
    rows.summary("Усилия в стропах и на проушинах", [S, S_d, S_eye, S_side], name="forces")
    if lift.shackle or lift.padeye or K_sling in sheet:
        rows.summary("Коэффициенты использования грузозахватной системы", [SLING, SHACKLE, *EYE_CHECKS])
    sheet.compute(SHARES, over=rows)
    sheet.require(shares >= 0.995, "стропы несут не весь вес: сумма долей должна быть не меньше единицы")
    if lift.spreader:
        sheet.constant(SPREADER_SAFETY)
        sheet.check(SPREADER)
    _question_factors(sheet, lift)
    _question_rigging(sheet, lift, rows)
    _omit_missing_parts(sheet, lift, rows)
    waves = "высоте волны до 0,75 м и " if lift.site == SEA else ""
    sheet.restrict(
        f"Подъём следует вести при {waves}скорости ветра до 7,4 м/с; вес сборочной единицы не должен "
        f"превышать {sheet[G]:value}.",
        VSN_51_3_85.clause("3.6.1"),
    )
    heaviest = rows.largest(S)
    if lift.padeye:
        eye = Eye(*(heaviest[symbol] for symbol in (b, e, r, d_hole, t, angle, S_eye)))
        sheet.figure(
            "padeye_sketch",
            f"Схема проушины с усилием от стропа «{heaviest.name}»",
            padeye_sketch(eye),
            scheme=True,
        )
    sheet.result(heaviest[S_d], remark=f"строп «{heaviest.name}»")
    sheet.results(G_design)


KIND = Kind("Подъём сборочной единицы", Lift, lifting, "vsn_51_3_85/lifting")
