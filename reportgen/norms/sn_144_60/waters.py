"""The conditions in which sea ships approach, which pick the row of table 6 in either edition: п. 31."""

from typing import NamedTuple

from reportgen.core import Chosen, Given, Symbol, Worksheet
from reportgen.core.expression import Condition
from reportgen.core.intake import Cause
from reportgen.norms.sn_144_60.conditions import h_wave, take_once
from reportgen.norms.sn_144_60.document import EDITION_1960, EDITION_1969
from reportgen.norms.sn_144_60.hull import OPEN, SHELTERED

u_n = Symbol("v_тн", "м/с", "скорость течения по нормали к кордону", name="v_cross_current")

FASTEST_REGION = "6б"
ROUGH_NOTE = EDITION_1969.clause("31", place="примечание 1 к таблице 6")
_ROUGH = {h_wave: (h_wave >= 1.5, "Волнение"), u_n: (u_n >= 0.3, "Течение")}


class Waters(NamedTuple):
    """A row of table 6. A given speed needs no conditions; those left out are taken at their worst."""

    water: str
    region: str  # empty where the row is the same for both
    causes: tuple[Cause, ...]
    rough: tuple[Condition, ...] = ()  # those that raise the speed by half
    may_be_rough: bool = False
    complete: bool = True


def _question_shelter(sheet: Worksheet, water: Chosen, wave: Given | None, amended: bool) -> None:
    """Table 6 is up to three times slower in sheltered water, and ties high waves to open water."""
    if wave is None:
        return
    take_once(sheet, wave)
    source = (EDITION_1969 if amended else EDITION_1960).clause("31", table="6")
    high = h_wave >= 1.5 if amended else h_wave > 2
    if sheet.holds(high):
        sheet.depart(
            water,
            f"Акватория указана защищённой при высоте волны {sheet[h_wave]}; такое волнение нормы относят "
            "к незащищённой акватории, где скорость подхода больше.",
            source,
        )
    else:
        sheet.remark(
            "Волнение не противоречит тому, что акватория указана защищённой.",
            source,
            because=[sheet.decide(high)],
        )


def sheltered(
    sheet: Worksheet, water: Chosen, region: Chosen | None, wave: Given | None, amended: bool
) -> Waters:
    """The amended edition has one row for both regions, and takes no `region`."""
    _question_shelter(sheet, water, wave, amended)
    if amended:
        return Waters(SHELTERED, "", (water,))
    causes = tuple(filter(None, (water, region)))
    return Waters(SHELTERED, region or FASTEST_REGION, causes, complete=region is not None)


def exposed(water: Chosen | None, region: Chosen | None) -> Waters:
    """Open water, or water of which nothing is said."""
    causes = tuple(filter(None, (water, region)))
    return Waters(OPEN, region or FASTEST_REGION, causes, complete=bool(water and region))


def with_roughness(sheet: Worksheet, waters: Waters, wave: Given | None, current: Given | None) -> Waters:
    """Open water under the amended edition, where waves or a current across the berth raise the speed."""
    take_once(sheet, wave, current)
    known = [symbol for symbol in _ROUGH if symbol in sheet]
    rough = []
    for symbol in known:
        condition, subject = _ROUGH[symbol]
        if sheet.holds(condition):
            rough.append(condition)
        else:
            sheet.remark(
                f"{subject} само по себе увеличения скорости подхода не требует.",
                ROUGH_NOTE,
                because=[sheet.decide(condition)],
            )
    unknown = not rough and len(known) < len(_ROUGH)
    return waters._replace(
        causes=(*waters.causes, *(sheet[symbol] for symbol in known)),
        rough=tuple(rough),
        may_be_rough=unknown,
        complete=waters.complete and not unknown,
    )
