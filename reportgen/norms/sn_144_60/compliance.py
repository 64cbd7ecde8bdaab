"""Compliance of a structure and of its fenders: п. 28, and the ways annex II derives it."""

from collections.abc import Iterator

from reportgen.core import Constant, Formula, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import total
from reportgen.norms.berths.fenders import CurveTable, Rated, curve_faults
from reportgen.norms.berths.provisos import NormValue
from reportgen.norms.sn_144_60.document import EDITION_1960, EDITION_1969
from reportgen.norms.sn_144_60.fender_curve import CurvePoint, c_c, n
from reportgen.norms.sn_144_60.hull import N_y
from reportgen.project import Choice, Fault, Group, Model, Number, Several, optional
from reportgen.project.fields import EitherUnit

c_1 = Symbol("c_1", "м/тс", "податливость сооружения вместе с отбойными устройствами")
f_p = Symbol("f_п", "м/тс", "смещение пала от единичной силы")
f_c = Symbol("f_с", "м²/тс", "смещение сооружения от единичной силы на 1 м его длины")
f_0 = Symbol("f_0", "м/тс", "деформация одного отбойного устройства от единичной силы")
f_1 = Symbol("f_1", "м/тс", "смещение пала от поворота в грунте под единичной силой")
f_2 = Symbol("f_2", "м/тс", "прогиб свободной части пала от единичной силы")
l = Symbol("l", "м", "длина участка сооружения, воспринимающего удар")

b = Symbol("b", "м", "ширина сечения сваи вдоль кордона")
h = Symbol("h", "м", "высота сечения сваи в направлении удара")
J = Symbol("J", "м⁴", "момент инерции сечения сваи")
E_b = Symbol("E_б", "тс/м²", "модуль упругости материала свай")
S = Symbol("S", "м", "свободная длина сваи")
s = Symbol("s", "1/м³", "сумма величин, обратных кубам свободных длин свай ряда", name="sum_S")
m = Symbol("m", "", "число поперечных рядов свай в секции")
a = Symbol("a", "м", "шаг поперечных рядов свай")

b_p = Symbol("b_р", "м", "толщина сжимаемого слоя древесины", name="b_p")
E_d = Symbol("E_д", "тс/м²", "модуль упругости древесины при сжатии")
F_p = Symbol("F_р", "м²", "площадь сжатия отбойного устройства", name="F_p")
d = Symbol("d", "м", "диаметр резинового цилиндра")
E_p = Symbol("E_р", "тс/м²", "модуль упругости резины при сжатии", name="E_p")
l_p = Symbol("l_р", "м", "длина сжимаемого участка резинового цилиндра", name="l_p")

_EXAMPLE_1 = EDITION_1960.clause(place="приложение II, пример 1")

OF_DOLPHIN = Formula(c_1, f_p + f_0 / n, EDITION_1960.clause("28", formula="15"))
OF_WALL = Formula(c_1, f_c / l + f_0 / n, EDITION_1960.clause("28", formula="15′"))
_IN_SERIES = EDITION_1969.clause("28").derived("деформации сооружения и отбойных устройств складываются")
AMENDED_OF_DOLPHIN = Formula(c_1, f_p + f_0 / n, _IN_SERIES)
AMENDED_OF_WALL = Formula(c_1, f_c / l + f_0 / n, _IN_SERIES)
DOLPHIN_SHIFT = Formula(f_p, f_1 + f_2, EDITION_1960.clause(place="приложение II, пример 2"))
PILE_INERTIA = Formula(J, b * h**3 / 12, _EXAMPLE_1)
PILE_ROW = Formula(s, total(1 / S**3), _EXAMPLE_1)
DECK_SHIFT = Formula(f_c, (m - 1) * a / (m * 3 * E_b * J * s), _EXAMPLE_1)
SECTION_LENGTH = Formula(l, (m - 1) * a, _EXAMPLE_1.derived("жёсткая секция воспринимает удар всей длиной"))
SECTION = NormValue(l, "Заданная длина участка меньше длины секции, которая работает целиком", SECTION_LENGTH)
STRETCH = Formula(c_c, f_c / l, _EXAMPLE_1)
AMENDED_STRETCH = Formula(c_c, f_c / l, EDITION_1969.clause("28").derived("нагрузка равномерна по участку"))
_RIGID = mechanics("жёсткое сооружение не смещается при любой длине участка")
RIGID_STRETCH = Constant(c_c, 0, _RIGID)
OF_RIGID_WALL = Formula(c_1, f_0 / n, _RIGID)
TIMBER = Formula(f_0, b_p / (E_d * F_p), _EXAMPLE_1)
RUBBER_AREA = Formula(F_p, d * l_p, mechanics("площадь диаметрального сечения цилиндра"))
RUBBER = Formula(f_0, d / (E_p * F_p), _EXAMPLE_1)
_FLATTENED = {thickness: f_0 * N_y / n >= thickness for thickness in (b_p, d)}
NO_CURVE = Omission(
    "fender_capacity",
    "энергоёмкость и несущая способность отбойных устройств",
    "они заданы податливостью, а не графиком «нагрузка — деформация», и предел их сжатия не известен",
    EDITION_1969.clause("28"),
)

DOLPHIN, PIER, WALL, DECK = "пал", "пирс", "вертикальная стенка", "эстакада с откосом"
END_DOLPHIN = "головной пал"


class PileRows(Model):
    width = optional(Number("ширина", b, usual=(0.1, 3)))
    height = optional(Number("высота", h, usual=(0.1, 3)))
    inertia = optional(Number("момент_инерции", J, usual=(1e-6, 50)))
    modulus = Number("модуль_упругости", E_b, usual=(3e5, 2.5e7))
    free_lengths = Several(Number("свободные_длины", S, usual=(0.5, 60)))
    rows = Number("число_рядов", m, whole=True, within=(2, 1000))
    spacing = Number("шаг_рядов", a, usual=(0.5, 20))

    def validate(self) -> Iterator[Fault]:
        if self.inertia:
            yield from self.forbids("при заданном моменте инерции", "width", "height")
        else:
            yield from self.needs("без момента инерции", "width", "height")


class DolphinShifts(Model):
    rotation = Number("от_поворота", f_1, sign="non-negative")
    bending = Number("от_прогиба", f_2, sign="non-negative")


class Structure(Model):
    type = Choice(
        "тип",
        "тип сооружения",
        (DOLPHIN, END_DOLPHIN, PIER, WALL, DECK),
        synonyms={
            "бык": DOLPHIN,
            "рядовой пал": DOLPHIN,
            "крайний пал": END_DOLPHIN,
            "стенка": WALL,
            "эстакада": DECK,
            "подпричальный откос": DECK,
        },
    )
    compliance = optional(EitherUnit("податливость", "податливость сооружения", f_p, f_c, usual=(0, 0.1)))
    length = optional(
        Number("длина_участка", l, usual=(0.2, 300), hint="С полем «сваи» по умолчанию равна длине секции")
    )
    piles = optional(Group("сваи", "свайное основание, по которому вычисляется податливость", PileRows))
    shifts = optional(Group("смещения", "слагаемые податливости пала", DolphinShifts))

    @property
    def dolphin(self) -> bool:
        """Whether it is a dolphin of either kind."""
        return self.type in (DOLPHIN, END_DOLPHIN)

    @property
    def continuous(self) -> bool:
        """Whether its compliance is given for a length of berthing line, not for one support."""
        return self.piles is not None or (self.compliance is not None and self.compliance.symbol is f_c)

    @property
    def rigid(self) -> bool:
        """Whether it is a wall or a deck that does not yield, and so was given no length."""
        return self.continuous and bool(self.compliance and self.compliance.value == 0) and not self.length

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("compliance", "piles", "shifts")
        given = next((name for name in ("compliance", "piles", "shifts") if getattr(self, name)), None)
        if given and self.type != PIER and self.continuous == self.dolphin:
            rule = "в м/тс или полем «смещения»" if self.dolphin else "в м²/тс или полем «сваи»"
            yield self.fault(given, f"податливость сооружения типа «{self.type}» задаётся {rule}")
        elif self.continuous and not self.piles and not self.rigid:
            yield from self.needs("для податливого сооружения с непрерывной причальной линией", "length")
        elif given and not self.continuous:
            yield from self.forbids("для отдельно стоящей опоры", "length")


class Timber(Model):
    thickness = Number("толщина", b_p, usual=(0.02, 3))
    modulus = Number("модуль_упругости", E_d, usual=(1e3, 2e6))
    area = Number("площадь", F_p, usual=(0.002, 20))


class RubberCylinder(Model):
    diameter = Number("диаметр", d, usual=(0.05, 4))
    modulus = Number("модуль_упругости", E_p, usual=(20, 1e4))
    length = Number("длина", l_p, usual=(0.1, 30))


f_m = Symbol("f_т", "", "коэффициент трения судна об отбойные устройства")
f_v = Symbol("f_тв", "", "коэффициент трения в вертикальном направлении", name="f_vertical")
WOOD, GUM = "дерево", "резина"


class Fenders(Rated):
    compliance = optional(Number("податливость", f_0, sign="non-negative", usual=(0, 0.1)))
    timber = optional(Group("брусья", "деревянные брусья, по которым вычисляется податливость", Timber))
    rubber = optional(
        Group("резиновые_цилиндры", "цилиндры, по которым вычисляется податливость", RubberCylinder)
    )
    curve = optional(CurveTable(CurvePoint))
    count = Number("количество", n, whole=True, usual=(1, 50))
    material = optional(Choice("материал", "материал отбойных устройств", (WOOD, GUM)))
    friction = optional(Number("коэффициент_трения", f_m, within=(0, 1.5)))
    vertical_friction = optional(Number("коэффициент_трения_по_вертикали", f_v, within=(0, 1.5)))

    @property
    def facing(self) -> str | None:
        """What the hull rubs against, if that is known."""
        if self.material:
            return self.material
        if self.timber:
            return WOOD
        return GUM if self.rubber else None

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("compliance", "timber", "rubber", "curve")
        if self.curve:
            yield from curve_faults(self.curve)
            yield from self.rating_faults(self.curve)
            if not (self.friction and self.vertical_friction):
                yield from self.needs("для выбора коэффициентов трения", "material")
        else:
            yield from self.forbids("без графика", "height", "reaction", "tolerance")


def take_inputs(sheet: Worksheet, structure: Structure, fenders: Fenders) -> None:
    """Log the numbers and choices of the structure and the fenders."""
    parts = (structure, structure.piles, structure.shifts, fenders, fenders.timber, fenders.rubber)
    sheet.take_all(*filter(None, parts))


def _structure_shift(sheet: Worksheet, structure: Structure) -> None:
    if structure.piles:
        if not structure.piles.inertia:
            sheet.compute(PILE_INERTIA)
        piles = Rows(sheet, "сваи", "Свая", "Свободные длины свай поперечного ряда")
        for number, length in enumerate(structure.piles.free_lengths, 1):
            piles.add(str(number)).take(length)
        sheet.compute(PILE_ROW, over=piles)
        sheet.compute(DECK_SHIFT)
        sheet.compute(SECTION.rule(sheet, SECTION_LENGTH))
        SECTION.question(sheet)
    elif structure.shifts:
        sheet.compute(DOLPHIN_SHIFT)


def structure_compliance(sheet: Worksheet, structure: Structure) -> None:
    """The structure by itself, for a fender that has a curve."""
    _structure_shift(sheet, structure)
    if structure.rigid:
        sheet.constant(RIGID_STRETCH, because=[sheet.decide(f_c <= 0)])
    elif structure.continuous:
        sheet.compute(AMENDED_STRETCH)
    else:
        sheet.bind(c_c, sheet[f_p])
        sheet.remark(f"Податливость сооружения в месте удара {c_c} равна смещению опоры {sheet[f_p]}.")


def berth_compliance(sheet: Worksheet, structure: Structure, fenders: Fenders, amended: bool) -> None:
    """The structure in series with linear fenders."""
    _structure_shift(sheet, structure)
    if structure.piles:
        sheet.compute(STRETCH)
    if fenders.timber:
        sheet.compute(TIMBER)
    elif fenders.rubber:
        sheet.compute(RUBBER_AREA)
        sheet.compute(RUBBER)
    of_wall, of_dolphin = (AMENDED_OF_WALL, AMENDED_OF_DOLPHIN) if amended else (OF_WALL, OF_DOLPHIN)
    if structure.rigid:
        sheet.compute(OF_RIGID_WALL, because=[structure.type, sheet.decide(f_c <= 0)])
    else:
        sheet.compute(of_wall if structure.continuous else of_dolphin, because=[structure.type])
    if amended and sheet[f_0].value > 0:
        sheet.omit(NO_CURVE)


def warn_if_flattened(sheet: Worksheet) -> None:
    """A linear fender knows no end, and one that is too soft would give a small force for any ship."""
    for thickness, flattened in _FLATTENED.items():
        if thickness in sheet and sheet.holds(flattened):
            sheet.warn(
                f"Расчётное сжатие отбойного устройства больше его размера {sheet[thickness]}: оно сминается "
                "полностью, и действительная сила удара больше найденной.",
                because=[sheet.decide(flattened)],
            )
