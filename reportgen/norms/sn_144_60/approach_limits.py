"""How ships must approach for the impact to be as calculated, and where that departs from the norm."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.core import Chosen, Worksheet
from reportgen.norms.berths.provisos import by_ship, justification, named
from reportgen.norms.sn_144_60 import elastic_impact, energy_impact
from reportgen.norms.sn_144_60.document import EDITION_1969, SN_144_60
from reportgen.norms.sn_144_60.energy_impact import ANGLED, BROADSIDE, LARGEST_ANGLE
from reportgen.norms.sn_144_60.hull import alpha, v, v_lim
from reportgen.norms.sn_144_60.ships import W, W_p
from reportgen.norms.sn_144_60.waters import Waters

_LARGE_SHIP = 30_000
_WORST_WATERS = "Условия на акватории заданы не полностью, и для сравнения взяты самые тяжёлые."
_MANNER = {
    BROADSIDE: "лагом (угол с кордоном не более {})",
    ANGLED: "под углом (не более {} к кордону)",
    "": "под углом не более {} к кордону",
}


class Arrival(NamedTuple):
    """A ship whose impact has been worked on `row`. The 1960 edition knows no `way`."""

    row: Worksheet
    river: bool
    way: Chosen | None


def _question_speed(sheet: Worksheet, ships: Sequence[Arrival], waters: Waters | None, amended: bool) -> None:
    speed = energy_impact.SPEED if amended else elastic_impact.SPEED
    if sea := [ship.row for ship in ships if not ship.river]:
        speed.question(sheet, sea, "" if waters and waters.complete else _WORST_WATERS)
    if river := [ship.row for ship in ships if ship.river]:
        speed.question(sheet, river)


def _question_angle(sheet: Worksheet, ships: Sequence[Arrival]) -> None:
    for way, largest in LARGEST_ANGLE.items():
        rows = [ship.row for ship in ships if (ship.way or ANGLED) == way]
        if rows and rows[0][alpha].value > largest.value:
            text = f"Заданный угол подхода {rows[0][alpha]} больше {largest.value:g}°{named(rows)}."
            sheet.depart(rows[0][alpha], text, largest.source)


def _question_way(sheet: Worksheet, ships: Sequence[Arrival]) -> None:
    by_reason: defaultdict[str, list[tuple[Worksheet, Chosen]]] = defaultdict(list)
    for row, river, way in ships:
        if way and way == ANGLED and not river and row[W].value > _LARGE_SHIP:
            by_reason[justification(sheet, way.origin)].append((row, way))
    for group in by_reason.values():
        sheet.depart(
            group[0][1],
            f"Принят подход под углом{named([row for row, _ in group])}, хотя суда водоизмещением "
            "более 30 000 т, как правило, подходят лагом.",
            EDITION_1969.clause("30"),
        )


def question(sheet: Worksheet, ships: Sequence[Arrival], waters: Waters | None, amended: bool) -> None:
    """Report each input of the approach that needs a reason."""
    _question_speed(sheet, ships, waters, amended)
    if amended:
        energy_impact.FACTOR.question(sheet, [ship.row for ship in ships])
        _question_angle(sheet, ships)
        _question_way(sheet, ships)
    else:
        elastic_impact.ANGLE.question(sheet)


def restrict(sheet: Worksheet, ships: Sequence[Arrival], amended: bool) -> None:
    """State the way, the angle and the speed. A ship that fails a check gets the speed at which it passes."""
    by_way: defaultdict[str, list[Worksheet]] = defaultdict(list)
    for ship in sorted(ships, key=lambda ship: ship.way or ""):
        by_way[ship.way or ""].append(ship.row)
    speed_name = "со скоростью по нормали к кордону" if amended else "с полной скоростью"
    for way, rows in by_way.items():
        speeds = by_ship([(row, row.find(v_lim) or row[v]) for row in rows], whole_fleet=len(by_way) == 1)
        manner = _MANNER[way].format(f"{rows[0][alpha]:value}")
        text = f"Судно должно подходить к сооружению {manner} {speed_name} не более {speeds}."
        if slowed := [row for row in rows if v_lim in row]:
            text += f" При большей скорости, принятой в расчёте, проверки не выполняются{named(slowed)}."
        sheet.restrict(text, SN_144_60.clause("30, 31"))
    lightened = [ship.row for ship in ships if W_p in ship.row and ship.row[W_p].value < ship.row[W].value]
    if lightened:
        limits = by_ship([(row, row[W_p]) for row in lightened], whole_fleet=len(lightened) == len(ships))
        sheet.restrict(
            f"Водоизмещение судна при подходе должно быть не более {limits}: "
            "удар в полном грузу не рассчитан.",
            EDITION_1969.clause("27"),
        )
