"""The heights of the deck and the boat landings, and the slope of the site: пп. 1.1.8, 1.1.11, 1.1.15."""

from collections.abc import Iterator, Mapping

from reportgen.core import Check, Constant, Formula, Omission, Symbol, Worksheet
from reportgen.core.functions import measure
from reportgen.norms.gost_r_71120.coverage import DECK_HEIGHT
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.sketches import heights_sketch
from reportgen.project import Fault, Group, Kind, Model, Number, optional

level = Symbol("H_max", "м", "наивысший годовой уровень моря обеспеченностью 1 %", name="level")
crest = Symbol("η_0,1", "м", "высота гребня волны обеспеченностью 0,1 %", name="crest")
surge = Symbol("Δh_н", "м", "наибольший ветровой нагон", name="surge")
tide = Symbol("H_пр", "м", "наибольшая высота прилива", name="tide")
rise = Symbol("Δh_д", "м", "подъём уровня от цунами или тайфуна", name="rise")
deck_min = Symbol(
    "H_тр", "м", "наименьшая допустимая отметка низа надводных строений", name="deck_min", digits=4
)
deck = Symbol("H", "м", "отметка низа надводных строений", name="deck")
landing_min = Symbol(
    "H_п.тр", "м", "наименьшая допустимая отметка причальных устройств", name="landing_min", digits=4
)
landing = Symbol("H_п", "м", "отметка причально-посадочных устройств", name="landing")
margin = Symbol(
    "a_тр", "м", "требуемое возвышение низа строений над наивысшим уровнем", name="required_clearance"
)
clearance = Symbol("a", "м", "возвышение низа строений над наивысшим уровнем", name="clearance")
freeboard = Symbol("a_п", "м", "возвышение причальных устройств над наивысшим уровнем", name="freeboard")
sides = Symbol("n_п", "", "число сторон с причально-посадочными устройствами", name="sides")
slope = Symbol("i", "", "уклон дна", name="slope")

_DECK = VSN_51_3_85.clause("1.1.8", formula="1").restored("формула утрачена, но описана в пункте словами")
_LANDING = VSN_51_3_85.clause("1.1.15")
LEAST_DECK = Formula(deck_min, level + margin, _DECK)
# Marks depend on their datum and may be negative, so the checks compare heights above the sea.
CLEARANCE = Formula(clearance, deck - level, _DECK)
DECK = Check("deck_height", "возвышение надводных строений", clearance >= margin, _DECK)
LEAST_LANDING = Formula(landing_min, level + measure(1.5, "м"), _LANDING)
FREEBOARD = Formula(freeboard, landing - level, _LANDING)
LANDING = Check("landing_height", "возвышение причальных устройств", freeboard >= measure(1.5, "м"), _LANDING)
SIDES = Check(
    "landing_sides", "число сторон с причальными устройствами", sides >= 2, _LANDING, detailing=True
)
slope_max = Symbol("i_пр", "", "наибольший рекомендуемый уклон дна", name="slope_max")
SLOPE_LIMIT = Constant(slope_max, 0.01, VSN_51_3_85.clause("1.1.11"))
SLOPE = Check("bed_slope", "уклон дна", slope <= slope_max, SLOPE_LIMIT.source)

NO_DECK = Omission(
    "deck_height",
    DECK.result.title,
    "отметка их низа не задана; укажите поле «низ_строений»",
    VSN_51_3_85.clause("1.1.8"),
    project_wide=True,
)
NO_LANDINGS = Omission(
    "landings",
    "высота и число причальных устройств",
    "они не заданы; укажите поле «причалы»",
    _LANDING,
    project_wide=True,
)
NO_SLOPE = Omission(
    "bed_slope", SLOPE.result.title, "он не задан; укажите поле «уклон_дна»", SLOPE.source, project_wide=True
)
TIDAL_LANDINGS = Omission(
    "tidal_landings",
    "возможность швартовки и высадки в прилив и в отлив",
    "нормы не дают для неё числового условия",
    VSN_51_3_85.clause("1.1.16"),
)


class Levels(Model):
    """Marks are from one datum, the Kronstadt gauge in the norm."""

    level = Number("наивысший_уровень", level, sign="any", usual=(-35, 15))
    crest = Number("гребень", crest, usual=(0.5, 25))
    surge = Number("нагон", surge, sign="non-negative", usual=(0, 6))
    tide = Number("прилив", tide, sign="non-negative", usual=(0, 14))
    rise = optional(Number("подъём_от_цунами", rise, usual=(0, 15)))
    deck = optional(Number("низ_строений", deck, sign="any", usual=(-30, 60)))


class Landings(Model):
    mark = Number("отметка", landing, sign="any", usual=(-35, 30))
    sides = Number("число_сторон", sides, whole=True, within=(1, 8))


class Elevations(Levels):
    landings = optional(Group("причалы", "причально-посадочные устройства", Landings))
    slope = optional(Number("уклон_дна", slope, within=(0, 1)))

    def validate(self) -> Iterator[Fault]:
        if self.deck and self.deck.value <= self.level.value:
            yield self.fault("deck", "низ строений не выше уровня моря; отметки задают от одного нуля")


def margins(height: Symbol) -> dict[bool, Formula]:
    """Formula (1) for the crest of that `height`, by whether a rise of the sea is given.

    Call it at module level, where `verify` finds formulas.
    """
    usual = 1.1 * height + surge + tide
    return {False: Formula(margin, usual, _DECK), True: Formula(margin, usual + rise, _DECK)}


MARGINS = margins(crest)


def check_deck(sheet: Worksheet, required: Mapping[bool, Formula] = MARGINS) -> None:
    """From the symbols of `Levels`: the least mark of the deck, and the check if the sheet has its mark."""
    sheet.compute(required[rise in sheet])
    sheet.compute(LEAST_DECK)
    if deck in sheet:
        sheet.compute(CLEARANCE)
        sheet.check(DECK)
        sheet.cover(NO_DECK.name)
    else:
        sheet.omit(NO_DECK, unless_used=[sheet[deck_min]])


def elevations(sheet: Worksheet, data: Elevations) -> None:
    sheet.take_all(data)
    if data.landings:
        sheet.take_all(data.landings)
    check_deck(sheet)
    sheet.compute(LEAST_LANDING)
    if data.landings:
        sheet.compute(FREEBOARD)
        sheet.check(LANDING)
        sheet.check(SIDES)
        sheet.cover(NO_LANDINGS.name)
    else:
        sheet.omit(NO_LANDINGS)
    if data.tide.value:
        sheet.omit(TIDAL_LANDINGS)
    if data.slope:
        sheet.constant(SLOPE_LIMIT)
        sheet.check(SLOPE)
        sheet.cover(NO_SLOPE.name)
    else:
        sheet.omit(NO_SLOPE)
    lift = sum(sheet[symbol].value for symbol in (surge, tide, rise) if symbol in sheet)
    marks = [sheet.find(landing) or sheet[landing_min]]
    sketch = heights_sketch(sheet[level], sheet[crest], lift, sheet.find(deck) or sheet[deck_min], marks)
    sheet.fact(inside=[DECK_HEIGHT])
    sheet.figure("heights", "Схема высотного положения платформы", sketch, overview=True)
    sheet.results(deck_min, landing_min)


KIND = Kind("Высотное положение платформы", Elevations, elevations, "vsn_51_3_85/elevations")
