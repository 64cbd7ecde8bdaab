"""The heights of the deck and of the boat landings above the water: пп. 3.12, 3.14 and 3.15."""

from collections.abc import Iterator

from reportgen.core import Check, Constant, Formula, Omission, Symbol, Worksheet, mechanics
from reportgen.norms.gost_r_71120.coverage import DECK_HEIGHT
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.sketches import heights_sketch
from reportgen.project import Fault, Kind, Model, Number, optional

Z_sea = Symbol("Z_ур", "м", "отметка расчётного уровня моря", name="Z_sea")
Z_deck = Symbol("Z_низ", "м", "отметка низа верхнего строения", name="Z_deck")
eta = Symbol("η", "м", "возвышение вершины волны обеспеченностью 0,1 % в системе над уровнем моря")
surge = Symbol("Δh", "м", "высота ветрового нагона", name="surge")
c_deck = Symbol("c", "м", "возвышение низа верхнего строения над вершиной волны", name="clearance")
c_least = Symbol("c_min", "м", "наименьшее допустимое возвышение над вершиной волны", name="least_clearance")
c_successor = Symbol(
    "c_85", "м", "возвышение над вершиной волны, требуемое по ВСН 51.3-85", name="least_by_successor"
)
Z_landing = Symbol("Z_пл", "м", "отметка площадки причально-посадочного устройства", name="Z_landing")
c_landing = Symbol("c_пл", "м", "наименьшее допустимое возвышение площадки", name="least_landing")
sides = Symbol("n_п", "", "число сторон с причально-посадочными устройствами", name="sides")
Z_ice = Symbol("Z_лёд", "м", "отметка максимального уровня прохождения льда", name="Z_ice")
Z_raised = Symbol("Z_под", "м", "отметка низа поднятого причально-посадочного устройства", name="Z_raised")
c_ice = Symbol("c_лёд", "м", "наименьшая допустимая высота подъёма над льдом", name="least_lift")

LEAST_CLEARANCE = Constant(
    c_least,
    0.1,
    VSN_51_1_81.clause("3.12").unconfirmed(
        "в имеющемся тексте стоит «0,1 м» сразу после «0,1 %», и число может быть искажено; отметку верхнего "
        "строения следует проверить и по формуле (1) ВСН 51.3-85"
    ),
)
CLEARANCE = Formula(c_deck, Z_deck - (Z_sea + surge + eta), mechanics())
DECK = Check("deck", "возвышение верхнего строения над волной", c_deck >= c_least, VSN_51_1_81.clause("3.12"))
BY_SUCCESSOR = Formula(
    c_successor, 0.1 * eta, VSN_51_3_85.clause("1.1.8").derived("запас в 10 % высоты гребня; прилив не учтён")
)
LEAST_LANDING = Constant(c_landing, 1.5, VSN_51_1_81.clause("3.14"))
LANDING = Check(
    "landing", "возвышение причальной площадки", Z_landing - Z_sea >= c_landing, LEAST_LANDING.source
)
SIDES = Check(
    "landing_sides",
    "число сторон с причальными устройствами",
    sides >= 2,
    LEAST_LANDING.source,
    detailing=True,
)
LEAST_LIFT = Constant(c_ice, 1.0, VSN_51_1_81.clause("3.15"))
ICE = Check("ice", "подъём причального устройства над льдом", Z_raised - Z_ice >= c_ice, LEAST_LIFT.source)
NO_LANDING = Omission(
    "landing",
    LANDING.result.title,
    "её отметка не задана; укажите поле «причальная_площадка»",
    LEAST_LANDING.source,
)
NO_SIDES = Omission(
    "landing_sides", SIDES.result.title, "оно не задано; укажите поле «число_сторон»", LEAST_LANDING.source
)

_LEVELS = (-50, 300)


class Levels(Model):
    sea_level = Number("уровень_моря", Z_sea, sign="any", usual=_LEVELS)
    deck = Number("низ_верхнего_строения", Z_deck, sign="any", usual=_LEVELS)
    crest = Number("вершина_волны", eta, usual=(0.5, 25))
    wind_surge = Number("нагон", surge, sign="non-negative", usual=(0, 6))
    least_clearance = Number("наименьшее_возвышение", c_least, default=LEAST_CLEARANCE, within=(0.1, 10))
    landing = optional(Number("причальная_площадка", Z_landing, sign="any", usual=_LEVELS))
    sides = optional(Number("число_сторон", sides, whole=True, within=(1, 8)))
    ice_level = optional(Number("уровень_льда", Z_ice, sign="any", usual=_LEVELS))
    raised_landing = optional(Number("поднятое_устройство", Z_raised, sign="any", usual=_LEVELS))

    def validate(self) -> Iterator[Fault]:
        if self.ice_level or self.raised_landing:
            yield from self.needs("для проверки по п. 3.15", "ice_level", "raised_landing")


def _compare_with_successor(sheet: Worksheet) -> None:
    """The instruction's own margin is doubtfully small, so a deck that has it must have the later one too."""
    sheet.compute(BY_SUCCESSOR)
    if enough := sheet.decide(c_deck >= c_successor):
        sheet.remark("Возвышение достаточно и по нормам, заменившим инструкцию.", because=[enough])
    else:
        sheet.warn(
            f"Возвышение {sheet[c_deck]} меньше 10 % высоты гребня {sheet[eta]}: по нормам, заменившим "
            "инструкцию, оно недостаточно.",
            VSN_51_3_85.clause("1.1.8"),
            because=[enough],
        )
    sheet.fact(enough_by_successor=bool(enough))


def elevations(sheet: Worksheet, levels: Levels) -> None:
    sheet.take_all(levels)
    sheet.compute(CLEARANCE)
    if sheet.check(DECK).holds:
        _compare_with_successor(sheet)
    if levels.landing:
        sheet.constant(LEAST_LANDING)
        sheet.check(LANDING)
    else:
        sheet.omit(NO_LANDING)
    if levels.sides:
        sheet.check(SIDES)
    else:
        sheet.omit(NO_SIDES)
    if levels.ice_level:
        sheet.constant(LEAST_LIFT)
        sheet.check(ICE)
    marks = [sheet[symbol] for symbol in (Z_landing, Z_ice, Z_raised) if symbol in sheet]
    sketch = heights_sketch(sheet[Z_sea], sheet[eta], sheet[surge].value, sheet[Z_deck], marks)
    sheet.fact(inside=[DECK_HEIGHT])
    sheet.figure("heights", "Схема высотного положения платформы", sketch, overview=True)
    sheet.results(c_deck, c_successor)


KIND = Kind("Высотные отметки платформы", Levels, elevations, "vsn_51_1_81/elevations")
