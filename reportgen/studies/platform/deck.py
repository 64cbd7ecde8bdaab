"""The height of the deck above the waves, by ВСН 51.3-85."""

from dataclasses import replace

from reportgen.core import Formula, Omission, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import maximum
from reportgen.norms.sp_16_13330 import beams
from reportgen.norms.vsn_51_3_85 import elevations, kinematics
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.elevations import crest, deck, level, surge, tide
from reportgen.studies.platform.site import Site, upright
from reportgen.studies.structure.results import BY_GEOMETRY

wave_crest = Symbol("η_в", "м", "наибольшая высота гребня расчётных волн", name="wave_crest")
design_crest = Symbol("η_р", "м", "высота гребня для проверки высоты палубы", name="design_crest")
still_water = Symbol("z_ур", "м", "отметка расчётного уровня моря в модели", name="still_water")
design_level = Symbol("H_р", "м", "расчётный уровень моря без нагона и прилива", name="design_level")
beam_level = Symbol("H_б", "м", "отметка низа балок палубы в модели", name="beam_level")

_CLEARANCE = VSN_51_3_85.clause("1.1.8")
DESIGN_CREST = Formula(
    design_crest,
    maximum(crest, wave_crest),
    _CLEARANCE.derived("больший из заданного и вычисленного гребней"),
)
MARGINS = elevations.margins(design_crest)
DESIGN_LEVEL = Formula(design_level, still_water - surge - tide, mechanics())
WAVES_ON_DECK = Omission(
    "waves_on_deck",
    "нагрузка от волн на верхнее строение",
    "гребень расчётной волны выше низа строений, а верхнего строения в модели нет",
    _CLEARANCE,
)
WAVES_ABOVE_MODEL = replace(
    WAVES_ON_DECK,
    title="нагрузка от волн на опоры верхнего строения",
    reason="гребень расчётной волны выше узлов, на которые оно опирается, а этих опор в модели нет",
)
_ROUNDING, _FAR = 0.005, 1  # м


def _take_higher_crest(sheet: Worksheet, computed: Step) -> None:
    typed = sheet[crest]
    sheet.compute(DESIGN_CREST, {wave_crest: computed})
    if typed.value < computed.value - _ROUNDING:
        sheet.warn(
            f"Заданный гребень, {typed:value}, ниже гребня расчётной волны, {computed:value}, хотя его "
            f"обеспеченность 0,1 %; в проверке высоты палубы принят вычисленный, {design_crest}.",
            _CLEARANCE,
        )


def _take_higher_level(sheet: Worksheet, site: Site) -> None:
    """The model's own sea level is its bed plus the depth."""
    typed = sheet[level].value
    highest = typed + sheet[surge].value + sheet[tide].value
    if not typed - _FAR <= site.surface <= highest + _FAR:
        sheet.warn(
            "Расчётный уровень моря (отметка опор плюс глубина) далёк от заданного наивысшего "
            "уровня; проверьте глубину и отметки."
        )
    if site.surface > highest + _ROUNDING:
        sheet.remark(
            "Расчётный уровень моря выше заданного наивысшего уровня с нагоном и приливом, поэтому "
            f"в проверке высоты палубы вместо {level} принят {design_level}."
        )
        causes = [site.model, sheet[kinematics.d]]
        sheet.solved(still_water, round(site.surface, 6), BY_GEOMETRY, mechanics(), causes)
        sheet.bind(level, sheet.compute(DESIGN_LEVEL))


def _take_lower_deck(sheet: Worksheet, site: Site) -> None:
    """A model with I-beams has a deck of its own, and their axes run through its nodes."""
    steep = upright(site.frame)
    bottoms = [
        site.frame.heights[list(bar.ends)].min() - bar.sheet[beams.h].to("м") / 2
        for member, bar in enumerate(site.structure.bars)
        if bar.is_beam and not steep[member]
    ]
    if bottoms and min(bottoms) < sheet[deck].value - _ROUNDING:
        sheet.remark(
            f"Балки палубы в модели ниже заданного низа строений, поэтому вместо {deck} принята {beam_level}."
        )
        sheet.bind(
            deck, sheet.solved(beam_level, round(min(bottoms), 6), BY_GEOMETRY, mechanics(), [site.model])
        )


def check_deck(sheet: Worksheet, site: Site, highest_crest: Step) -> None:
    """Of the typed crest, sea level and underside and those of the model, the worse ones count."""
    sheet.take_all(site.data.levels)
    sheet.require(deck > level, "низ строений не выше уровня моря; отметки задают в координатах модели")
    _take_higher_crest(sheet, highest_crest)
    _take_higher_level(sheet, site)
    _take_lower_deck(sheet, site)
    elevations.check_deck(sheet, MARGINS)
    reach, nodes = site.surface + highest_crest.value, site.frame.heights[site.deck].min()
    if reach > sheet[deck].value:
        sheet.omit(WAVES_ON_DECK)
    elif reach > nodes:
        sheet.warn(
            f"Низ строений задан на отметке {sheet[deck]:value}, но узлы под верхним строением лежат ниже "
            "гребня расчётной волны; доведите модель до палубы или исправьте отметку."
        )
        sheet.omit(WAVES_ABOVE_MODEL)
    elif nodes < sheet[elevations.deck_min].value <= sheet[deck].value:
        sheet.warn(
            f"Высота палубы достаточна по заданной отметке {sheet[deck]:value}, но узлы под верхним "
            f"строением лежат ниже требуемой, {sheet[elevations.deck_min]:value}; доведите модель "
            "до палубы или исправьте отметку."
        )
