"""The plan and the section of a whole berth."""

from collections.abc import Mapping, Sequence

from reportgen.core import Rows, Step, Worksheet
from reportgen.norms.berths.levels import z_high
from reportgen.norms.berths.loads import Load, by_load, governing
from reportgen.norms.berths.plan import Screen, berth_plan
from reportgen.norms.berths.section import berth_section
from reportgen.norms.sn_144_60 import leaning
from reportgen.norms.sn_144_60.bollards import Arrangement, Bollards, L_e, l_0
from reportgen.norms.sn_144_60.compliance import WALL, Structure

Loads = Mapping[str, Sequence[Load]]  # by ship
_STORM_LOAD = "Q_m_storm"
_DRAWN_SLOPE = 30  # degrees; the section shows where a line pulls, not at what angle


def _count(sheet: Worksheet, bollards: Bollards | None) -> int:
    if not (bollards and bollards.count):
        return 0
    if not bollards.count.used:
        sheet.take(bollards.count)
        sheet.remark("Число тумб показано на плане; усилие от речного судна от него не зависит.")
    return int(bollards.count.value)


def draw_plan(
    sheet: Worksheet, front: leaning.Front, arrangement: Arrangement | None, rows: Rows, loads: Loads
) -> None:
    """The plan with the ship that leans hardest."""
    row = rows[governing(next(iter(by_load(loads).values())))]
    layout = leaning.layout(row, front)
    if layout is None:
        return
    if arrangement:
        layout.bollards = _count(sheet, arrangement.bollards)
        layout.rear_bollards = _count(sheet, arrangement.storm_bollards)
    if L_e in sheet:
        layout.screen = Screen(sheet[L_e], sheet[l_0])
    sheet.figure("berth", f"План причала с судном «{row.name}»", berth_plan(layout), overview=True)


def _largest(loads: Loads) -> list[Step]:
    largest = (ships[governing(ships)] for ships in by_load(loads).values())
    return [load.step for load in largest if load.reason]


def draw_section(
    sheet: Worksheet,
    structure: Structure,
    arrangement: Arrangement | None,
    pushing: Sequence[Loads],
    pulling: Loads,
) -> None:
    """The section, if the levels are given."""
    if z_high not in sheet:
        return
    marks = [z for loads in pushing for of_ship in loads.values() for load in of_ship for z in load.levels]
    marks.sort(key=lambda mark: mark.value)
    forces = [step for loads in pushing for step in _largest(loads)]
    pulls = {name: ships[governing(ships)] for name, ships in by_load(pulling).items()}
    storm = pulls.pop(_STORM_LOAD, None) if arrangement and arrangement.storm_bollards else None
    pull = max((load.step for load in pulls.values() if load.reason), key=lambda step: step.value)
    sketch = berth_section(
        sheet,
        structure.type == WALL,
        forces,
        (marks[0], marks[-1]),
        (pull, _DRAWN_SLOPE),
        (storm.step, _DRAWN_SLOPE) if storm else None,
    )
    sheet.figure("section", "Разрез причала с отметками и нормативными нагрузками", sketch, overview=True)
