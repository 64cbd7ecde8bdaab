"""The height of the deck above the waves, by ВСН 51.3-85."""

from reportgen.core import Step, Worksheet
from reportgen.norms.vsn_51_3_85 import elevations
from reportgen.studies.platform.site import Site


def check_deck(sheet: Worksheet, site: Site, crest: Step) -> None:
    """`crest` is the highest of the design waves."""
    levels = site.data.levels
    sheet.take_all(levels)
    sheet.require(
        elevations.deck > elevations.level,
        "низ строений не выше уровня моря; отметки задают в координатах модели",
    )
    elevations.check_deck(sheet)
    if site.surface + crest.value > levels.deck.value:
        sheet.warn(
            "Гребень расчётной волны выше низа строений; нагрузка от волн на верхнее строение не учтена."
        )
    highest = levels.level.value + levels.surge.value + levels.tide.value
    if not levels.level.value - 1 <= site.surface <= highest + 1:
        sheet.warn(
            "Расчётный уровень моря (отметка опор плюс глубина) далёк от заданного наивысшего "
            "уровня; проверьте глубину и отметки."
        )
