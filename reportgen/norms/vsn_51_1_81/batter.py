"""The batter of a jacket's legs in the plane of each face: п. 3.13."""

from collections.abc import Iterator

from reportgen.core import Check, Formula, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import ratio
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.project import Fault, Kind, Model, Name, Number, Table, optional

h = Symbol("h", "м", "высота грани по вертикали")
B_bottom = Symbol("B_н", "м", "расстояние между осями стоек понизу", name="B_bottom")
B_top = Symbol("B_в", "м", "расстояние между осями стоек поверху", name="B_top")
a = Symbol("a", "м", "горизонтальное заложение стойки в плоскости грани")
i = Symbol("i", "", "уклон опорной стойки")

_CLAUSE = VSN_51_1_81.clause("3.13")
OFFSET = Formula(a, (B_bottom - B_top) / 2, mechanics("симметричная грань"))
BATTER = Formula(i, a / h, mechanics())
LEAST_BATTER = Check("least_batter", "наименьший уклон стоек", i >= ratio(1, 10), _CLAUSE, detailing=True)
GREATEST_BATTER = Check(
    "greatest_batter", "наибольший уклон стоек", i <= ratio(1, 8), _CLAUSE, detailing=True
)


def check_batter(sheet: Worksheet) -> list[Step]:
    """The sheet must know `i`, or `a` and `h`. Upright legs are outside the clause and get no checks."""
    if i not in sheet:
        sheet.compute(BATTER)
    if sloping := sheet.where(i > 0):
        return [
            sloping.sheet.check(LEAST_BATTER, because=[sloping.ground]),
            sloping.sheet.check(GREATEST_BATTER),
        ]
    return []


class Face(Model):
    name = Name("грань", "название грани или стойки")
    height = Number("высота", h, usual=(3, 400))
    bottom_width = optional(Number("ширина_понизу", B_bottom, usual=(2, 150)))
    top_width = optional(Number("ширина_поверху", B_top, sign="non-negative", usual=(0, 150)))
    offset = optional(Number("заложение", a, sign="non-negative", usual=(0, 60)))

    def validate(self) -> Iterator[Fault]:
        if self.offset:
            yield from self.forbids("при заданном заложении", "bottom_width", "top_width")
        else:
            yield from self.needs("если не задано «заложение»,", "bottom_width", "top_width")
        if self.bottom_width and self.top_width and self.top_width.value > self.bottom_width.value:
            yield self.fault("top_width", "грань поверху не может быть шире, чем понизу")


class Faces(Model):
    faces = Table("грани", "грани опорного блока", Face)


def batter(sheet: Worksheet, block: Faces) -> None:
    rows = Rows(sheet, "faces", "Грань", "Размеры граней")
    upright = []
    for face in block.faces:
        row = rows.add(face.name)
        row.take_all(face)
        if not face.offset:
            row.compute(OFFSET)
        if not check_batter(row):
            upright.append(face.name)
    rows.summary("Уклоны опорных стоек", [a, i, LEAST_BATTER, GREATEST_BATTER])
    sheet.fact(upright=upright, steepest=rows.largest(i)[i], sloping=len(upright) < len(rows))
    sheet.result(rows.largest(i)[i], "наибольший уклон стоек")


KIND = Kind("Уклон опорных стоек", Faces, batter, "vsn_51_1_81/batter")
