"""One table of ships for both norms: each reads its own columns, and names those that it leaves."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, ClassVar

from reportgen.core import Worksheet
from reportgen.core.markup import listed
from reportgen.project import Model, TableRows, Text
from reportgen.project.headers import BLANKS
from reportgen.project.model import Field
from reportgen.project.spelling import match

SEA, RIVER = "морской", "речной"
LADEN, LIGHT = "в грузу", "порожнем"
LOADINGS = {LADEN: LADEN, LIGHT: LIGHT, "в балласте": LIGHT, "порожнее": LIGHT, "гружёное": LADEN}

ONLY_SN_144 = (
    "проект",
    "борт_в_грузу",
    "борт_порожнем",
    "ледовые_подкрепления",
    "водоизмещение_при_подходе",
)
ONLY_SP_38 = (
    "ширина",
    "осадка",
    "лобовая_парусность",
    "подводная_лобовая_площадь",
    "подводная_боковая_площадь",
    "коэффициент_продольного_течения",
    "коэффициент_поперечного_течения",
    "коэффициент_волнения",
    "волновая_сила_на_швартовы",
    "коэффициент_безопасности",
    "длина_контакта",
    "плечо_удара",
    "угол_удара",
    "допускаемая_сила",
)


class SharedRow(Model):
    """A ship whose table may also have the `foreign` columns, which serve the other norm."""

    foreign: ClassVar[Sequence[str]] = ()

    @classmethod
    def field_for(cls, key: str) -> Field[Any] | None:
        if field := super().field_for(key):
            return field
        column = match(key, cls.foreign)
        return Text(column, "столбец для расчёта по другим нормам") if column else None


def name_foreign_columns(sheet: Worksheet, ships: TableRows[Any], norm: str) -> None:
    """Say which filled columns are left to a calculation by `norm`."""
    columns = ships.cells.columns
    filled = [key for key in ships.model.foreign if not BLANKS.issuperset(columns.get(key, ()))]
    if filled:
        names = listed([key.replace("_", " ") for key in filled])
        sheet.remark(f"Здесь не используются данные о судах, которые служат расчёту по {norm}: {names}.")


def loadings_of_hulls(ships: Sequence[tuple[str, float | None, str]]) -> dict[str, list[str]]:
    """For each (name, length, type), the rows of the same ship: named alike, or of one length and type."""
    rows: defaultdict[object, list[str]] = defaultdict(list)
    keys = {name: (_hull_name(name), (length or name, kind)) for name, length, kind in ships}
    for name, pair in keys.items():
        for key in pair:
            rows[key].append(name)
    return {name: sorted({row for key in pair for row in rows[key]}) for name, pair in keys.items()}


def _hull_name(name: str) -> str:
    """What the rows of one ship share: «Танкер, в грузу» and «Танкер (порожнем)» are both «танкер»."""
    stem = name.casefold().replace("ё", "е")
    for word in LOADINGS:
        stem = stem.replace(word.replace("ё", "е"), "")
    return stem.strip(" ,;:()–—-")
