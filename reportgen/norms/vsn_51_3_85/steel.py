"""Steel: its design resistance (п. 4.2, table 10) and the factors of п. 1.2.9."""

from reportgen.core import Bands, Constant, Step, Symbol, Worksheet, mechanics
from reportgen.norms.sp_16_13330 import grades
from reportgen.norms.sp_16_13330.document import E, R_y, gamma_c
from reportgen.norms.sp_16_13330.grades import thickness
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.project import Choice, optional

gamma_n = Symbol("γ_n", "", "коэффициент надёжности по назначению")

MODULUS = Constant(E, 206_000, mechanics("справочное значение"))
WORKING_FACTOR = Constant(gamma_c, 0.9, VSN_51_3_85.clause("1.2.9"))
PURPOSE_FACTOR = Constant(gamma_n, 1, VSN_51_3_85.clause("1.2.9"))

_TABLE = VSN_51_3_85.clause("4.2", table="10")
_DAMAGED = {
    "ВСт3сп": _TABLE.unconfirmed("в тексте напечатано «2X5»; прочитано как 215 МПа"),
    "12ХГДАФ": _TABLE.restored(
        "интервал толщин напечатан как «51–8»; 80 мм принято по следующей строке таблицы"
    ),
}
# The product, the least thickness, and (greatest thickness, R_y).
_GRADES: dict[str, tuple[str, float, list[tuple[float, float]]]] = {
    "ВСт3сп": ("труба по ТУ 14-3-1063-82", 6, [(10, 215)]),
    "09Г2С ТУ 14-3-500-76": ("труба", 8, [(15, 250)]),
    "09Г2С ТУ 14-3-604-77": ("труба", 7, [(9, 310)]),
    "12ХГДАФ": ("лист", 12, [(30, 315), (50, 295), (80, 265)]),
    "12ХГДАФ с гарантией сужения": ("лист", 12, [(80, 265)]),
    "17Г1С-У": ("труба", 7.5, [(15.2, 310)]),
    "14Г2АФ": ("труба", 6, [(9, 355)]),
    "14Г2АФ с гарантией сужения": ("лист", 16, [(80, 335)]),
    "16Г2АФ с гарантией сужения": ("лист", 16, [(80, 365)]),
    "16Г2САФ": ("труба", 7.5, [(15.2, 375)]),
}
RESISTANCE = {
    grade: Bands(
        R_y,
        thickness,
        bands,
        _DAMAGED.get(grade, _TABLE),
        entry=f"{grade}, {product}",
        start=least,
    )
    for grade, (product, least, bands) in _GRADES.items()
}
_EVERY_GRADE = RESISTANCE | grades.GRADES


class Steel(grades.Steel):
    """A grade of table 10 or of СП 16, or the resistance of another steel."""

    grade = optional(Choice("сталь", "марка стали", _EVERY_GRADE))


def steel_constants(sheet: Worksheet) -> None:
    """Log E, γ_c and γ_n, unless the sheet has them. Call it on the parent sheet of many rows."""
    for constant in (MODULUS, WORKING_FACTOR, PURPOSE_FACTOR):
        if constant.result not in sheet:
            sheet.constant(constant)


def design_resistance(sheet: Worksheet, steel: Steel, wall: Step) -> Step:
    """R_y for that wall thickness."""
    return grades.design_resistance(sheet, steel, wall, _EVERY_GRADE)
