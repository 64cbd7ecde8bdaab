"""The design resistance of plates and tubes: table В.3."""

import math
from collections.abc import Iterator, Mapping
from itertools import groupby
from operator import itemgetter

from reportgen.core import Bands, Step, Symbol, Worksheet, read_csv
from reportgen.norms.sp_16_13330.document import SP_16, R_y
from reportgen.project import Choice, Fault, Model, Number, optional

thickness = Symbol("t", "мм", "толщина проката")

_TABLE = SP_16.clause(table="В.3")
_MISPRINTED = {
    "С440": _TABLE.restored(
        "при толщине свыше 40 до 60 мм напечатано 430 МПа, как и нормативное сопротивление; принято 420 МПа, "
        "по примечанию к таблице"
    )
}


def _bands(grade: str, rows: list[dict[str, str]]) -> Bands:
    bands = [(float(row["greatest"]), float(row["R_y"])) for row in rows]
    source = _MISPRINTED.get(grade, _TABLE)
    return Bands(R_y, thickness, bands, source, entry=grade, start=float(rows[0]["least"]))


GRADES = {
    grade: _bands(grade, list(rows))
    for grade, rows in groupby(read_csv(__file__, "grades.csv"), itemgetter("grade"))
}


class Steel(Model):
    """A grade of table В.3, or the resistance of another steel. Inherit it to add the two fields."""

    grade = optional(Choice("сталь", "марка стали", GRADES))
    resistance = optional(Number("расчётное_сопротивление", R_y, usual=(180, 700)))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("grade", "resistance")


def design_resistance(
    sheet: Worksheet, steel: Steel, wall: Step, grades: Mapping[str, Bands] = GRADES
) -> Step:
    """R_y for that wall thickness."""
    if steel.grade is None:
        return sheet[R_y] if R_y in sheet else sheet.take(steel.resistance)
    table = grades[steel.grade]
    if not table.start <= wall.to("мм") <= math.nextafter(table.bands[-1][0], math.inf):
        span = f"от {table.start:g} до {table.bands[-1][0]:g} мм".replace(".", ",")
        sheet.refuse(
            f"для стали «{steel.grade}» сопротивление дано при толщине {span}, а указано {wall:value}; "
            "вместо марки задайте поле «расчётное_сопротивление»",
            wall,
            source=table.source,
        )
    return sheet.look_up(table, {thickness: wall}, because=[steel.grade])
