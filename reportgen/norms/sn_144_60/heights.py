"""The range of heights over which a ship presses on the structure: пп. 11, 32."""

from collections.abc import Iterator, Sequence

from reportgen.core import Expr, Formula, Omission, Step, Symbol, Worksheet
from reportgen.core.functions import maximum, minimum
from reportgen.norms.berths.levels import Levels, z_bottom, z_high, z_low, z_top
from reportgen.norms.sn_144_60.conditions import Conditions, take_once
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.ships import Ship, W, W_p, h_laden, h_light
from reportgen.project import Fault, Group, optional

z_min = Symbol("z_min", "м", "низшая отметка приложения нагрузки")
z_max = Symbol("z_max", "м", "высшая отметка приложения нагрузки")

_AT_DECK = SN_144_60.clause("11б").derived("нагрузка передаётся на уровне верха сухого борта")
_AT_FENDERS = SN_144_60.clause("11а").derived("нагрузка передаётся через отбойные устройства")
_FREEBOARDS, _BOUNDS = (h_light, h_laden), ((z_min, z_low), (z_max, z_high))


def _within_fenders(mark: Expr) -> Expr:
    return minimum(maximum(mark, z_bottom), z_top)


RIVER_RANGE = {h: [Formula(z, level + h, _AT_DECK) for z, level in _BOUNDS] for h in _FREEBOARDS}
FENDERED_RIVER_RANGE = {
    h: [Formula(z, _within_fenders(level + h), _AT_DECK) for z, level in _BOUNDS] for h in _FREEBOARDS
}
SEA_LOWEST = Formula(z_min, z_bottom, _AT_FENDERS)
SEA_HIGHEST = Formula(z_max, z_top, _AT_FENDERS)
LOW_SIDED_HIGHEST = {h: Formula(z_max, _within_fenders(z_high + h), _AT_FENDERS) for h in _FREEBOARDS}
_BELOW_FENDERS = {h: z_low + h < z_bottom for h in _FREEBOARDS}
NO_LEVELS = Omission(
    "sn144_heights",
    "невыгодное положение нагрузок по высоте сооружения",
    "уровни воды и отметки отбойных устройств не заданы; укажите поле «отметки»",
    SN_144_60.clause("11, 32"),
    project_wide=True,
)


class HeightInputs(Conditions):
    levels = optional(Group("отметки", "отметки, по которым определяется высота приложения нагрузки", Levels))

    def height_faults(self, ships: Sequence[Ship], freeboard: Symbol) -> Iterator[Fault]:
        """With levels, a river ship needs its freeboard and a sea ship the fenders' marks."""
        if not self.levels:
            return
        for ship in ships:
            if ship.river:
                yield from ship.lacks("для высоты приложения нагрузки", freeboard)
            else:
                yield from self.levels.needs("для морских судов", "fender_top", "fender_bottom")


def take_levels(sheet: Worksheet, data: HeightInputs) -> None:
    """Log the levels, or say that the heights of the loads are not found."""
    levels = data.levels
    if levels is None:
        sheet.omit(NO_LEVELS)
        return
    take_once(
        sheet, levels.high_water, levels.low_water, levels.fender_top, levels.fender_bottom, levels.quay
    )
    if not levels.fender_top:
        sheet.remark(
            "Отметки отбойных устройств не заданы, поэтому интервал приложения нагрузки не ограничен "
            "высотой сооружения. Если борт выше сооружения, нагрузку прикладывают к его верху."
        )


def height_range(sheet: Worksheet, ship: Ship, freeboard: Symbol) -> None:
    """`freeboard` is the light one for a moored ship and the laden one for an impact."""
    if z_high not in sheet:
        return
    # Part-laden, the side stands higher than the laden freeboard says.
    lightened = freeboard is h_laden and W_p in sheet and sheet[W_p].value < sheet[W].value
    if ship.river:
        formulas = (FENDERED_RIVER_RANGE if z_top in sheet else RIVER_RANGE)[freeboard]
    else:
        known = freeboard in sheet and not lightened
        formulas = [SEA_LOWEST, LOW_SIDED_HIGHEST[freeboard] if known else SEA_HIGHEST]
    for formula in formulas:
        sheet.compute(formula)
    if lightened and ship.river:
        sheet.warn(
            "Отметки удара найдены по борту в грузу; у судна с неполной загрузкой они выше.",
            SN_144_60.clause("11"),
        )
    if z_top in sheet:
        _reach_fenders(sheet, freeboard)


def contact_marks(sheet: Worksheet) -> tuple[Step, ...]:
    """What `height_range` has found, if anything."""
    return (sheet[z_min], sheet[z_max]) if z_min in sheet else ()


def _reach_fenders(sheet: Worksheet, freeboard: Symbol) -> None:
    source = SN_144_60.clause("11")
    if freeboard not in sheet:
        sheet.remark(
            f"Не задана {freeboard.title}, поэтому "
            "уровни воды не учитываются: принято, что борт достаёт "
            "до отбойных устройств и может нажать на них на любой высоте.",
            source,
        )
    elif below := sheet.decide(_BELOW_FENDERS[freeboard]):
        sheet.warn(
            "При наинизшем уровне воды верх борта судна оказывается ниже отбойных устройств.",
            source,
            because=[below],
        )
    else:
        sheet.remark(
            "Борт достаёт до отбойных устройств и при наинизшем уровне воды.", source, because=[below]
        )
