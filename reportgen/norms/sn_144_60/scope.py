"""What the norm demands of a project and one calculation may leave to another: п. 2 and table 5а."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from reportgen.core import Omission, Worksheet
from reportgen.core.narration import digest
from reportgen.core.numbers import exact
from reportgen.norms.sn_144_60.document import EDITION_1969, SN_144_60
from reportgen.norms.sn_144_60.ships import L, Ship, W


def _load(name: str, title: str, kind: str, item: str) -> Omission:
    reason = f"такой расчёт не выполнялся; добавьте расчёт «{kind}» или «сн144/причал»"
    return Omission(f"sn144_{name}", title, reason, SN_144_60.clause("2" + item), project_wide=True)


LEANING, MOORING, IMPACT = LOADS = (
    _load("leaning", "нагрузка от навала судов", "сн144/навал", "а"),
    _load("mooring", "нагрузка от натяжения швартовов", "сн144/швартовка", "б"),
    _load("impact", "нагрузка от удара судов", "сн144/удар", "в"),
)

ON_END_DOLPHIN = Omission(
    "sn144_end_dolphin",
    "удар о головные и крайние палы",
    "энергия удара для них больше, а удар тех же судов о головной пал не рассчитан",
    EDITION_1969.clause("27", table="5а"),
    project_wide=True,
)
ON_DOLPHIN = Omission(
    "sn144_dolphin",
    "удар о палы",
    "в причальном фронте есть палы, а удар тех же судов о пал не рассчитан",
    SN_144_60.clause("28"),
    project_wide=True,
)
ON_STRUCTURE = Omission(
    "sn144_structure",
    "удар о сплошное сооружение",
    "оно входит в причальный фронт, а удар тех же судов рассчитан только для палов",
    SN_144_60.clause("28"),
    project_wide=True,
)


def _variants(load: Omission, ship: Ship) -> list[Omission]:
    """The load by each size that tells this ship from others. First is the one that is always known."""
    sizes = [(W, "водоизмещением"), (L, "длиной")]
    variants = []
    for symbol, word in sizes if ship.river else reversed(sizes):
        if size := ship.size(symbol):
            which = f"{word} {exact(size)} {symbol.unit}"
            name, reason = f"{load.name}_{digest(which)}", f"для судна {which} {load.reason}"
            variants.append(replace(load, name=name, reason=reason))
    return [*variants, load]


def works_only(sheet: Worksheet, ships: Sequence[Ship], *loads: Omission) -> None:
    """Say which of the three loads are found for these ships; the rest of the project must find the others.

    Another ship's load does not do: it may lie at another berth.
    """
    for load, ship in product(LOADS, ships):
        variants = _variants(load, ship)
        if load in loads:
            for variant in variants:
                sheet.cover(variant.name)
        else:
            sheet.omit(variants[0])


def _for_ships(target: Omission, rows: Sequence[Worksheet]) -> Omission:
    """Ships are told by their displacements, so that the impact of a tug cannot stand for a tanker's."""
    displacements = " ".join(sorted({exact(row[W].value) for row in rows}))
    return replace(target, name=f"{target.name}_{digest(displacements)}")


def omit_impact(sheet: Worksheet, target: Omission, rows: Sequence[Worksheet]) -> None:
    """Say that these ships may also strike `target`, for which another calculation is needed."""
    if rows:
        sheet.omit(_for_ships(target, rows))


def cover_impact(sheet: Worksheet, target: Omission, rows: Sequence[Worksheet]) -> None:
    """Say that the impact on `target` is worked for these ships, together and each by itself."""
    for ships in (rows, *([row] for row in rows)):
        sheet.cover(_for_ships(target, ships).name)
