"""The horizontal displacement of the deck (п. 3.9) and the part of it left to the piles (п. 5.5)."""

from collections.abc import Iterator

from reportgen.core import Check, Formula, Omission, Step, Symbol, Worksheet
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.project import Fault, Kind, Model, Number, optional

h = Symbol("h", "м", "высота от центра опорных узлов до уровня верхнего строения")
u = Symbol("u", "мм", "горизонтальное перемещение на уровне верхнего строения")
u_limit = Symbol("u_пред", "мм", "предельное перемещение верхнего строения", name="u_limit")
u_frame = Symbol("u_к", "мм", "перемещение от деформации надфундаментных конструкций", name="u_frame")
u_pile = Symbol("u_св", "мм", "горизонтальное перемещение свай", name="u_pile")
u_pile_limit = Symbol("u_св.пред", "мм", "предельное горизонтальное перемещение свай", name="u_pile_limit")

LIMIT = Formula(u_limit, h / 200, VSN_51_1_81.clause("3.9"))
DRIFT = Check("drift", "горизонтальное перемещение верхнего строения", u <= u_limit, LIMIT.source)
PILE_LIMIT = Formula(u_pile_limit, u_limit - u_frame, VSN_51_1_81.clause("5.5"))
PILE_DRIFT = Check("pile_drift", "горизонтальное перемещение свай", u_pile <= u_pile_limit, PILE_LIMIT.source)
TOTAL = Formula(u, u_frame + u_pile, PILE_LIMIT.source.derived("сумма перемещений конструкций и свай"))
FRAME_DRIFT = Check("drift", "перемещение надфундаментных конструкций", u_frame <= u_limit, LIMIT.source)
NO_PILE_DISPLACEMENT = Omission(
    "pile_drift",
    "перемещение верхнего строения с учётом перемещения свай",
    "перемещение свай не задано и не сравнивалось с его пределом; укажите поле «перемещение_свай»",
    PILE_LIMIT.source,
)

_DISPLACEMENTS = (0, 3000)


def check_drift(sheet: Worksheet) -> Step:
    """The sheet must know `h` and the size of the displacement, `u`. Runs on a sweep too."""
    sheet.compute(LIMIT)
    return sheet.check(DRIFT)


class Sway(Model):
    height = Number("высота", h, usual=(5, 400))
    displacement = optional(Number("перемещение", u, sign="non-negative", usual=_DISPLACEMENTS))
    frame_displacement = optional(
        Number("перемещение_конструкций", u_frame, sign="non-negative", usual=_DISPLACEMENTS)
    )
    pile_displacement = optional(
        Number("перемещение_свай", u_pile, sign="non-negative", usual=_DISPLACEMENTS)
    )

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("displacement", "frame_displacement")
        if self.displacement:
            yield from self.forbids("при заданном полном перемещении", "pile_displacement")


def drift(sheet: Worksheet, sway: Sway) -> None:
    sheet.take_all(sway)
    if sway.pile_displacement:
        sheet.compute(TOTAL)
    if u in sheet:
        check_drift(sheet)
    else:
        sheet.compute(LIMIT)
        sheet.check(FRAME_DRIFT)
    if sway.frame_displacement and sheet.holds(u_frame < u_limit):
        sheet.compute(PILE_LIMIT)
        if sway.pile_displacement:
            sheet.check(PILE_DRIFT)
    if u not in sheet:
        limit = sheet.find(u_pile_limit)
        sheet.omit(NO_PILE_DISPLACEMENT, unless_used=[limit] if limit else [])
    sheet.results(u, u_pile_limit)


KIND = Kind("Горизонтальное перемещение платформы", Sway, drift, "vsn_51_1_81/drift")
