"""A fleet's table that was made for СП 38.13330 has a row for each loading of a ship.

This norm takes the windage of a light ship and the displacement of a laden one, so both rows must be there.
"""

from collections.abc import Sequence

from reportgen.core import Chosen, Omission, Rows
from reportgen.norms.berths.fleet import LADEN, LIGHT, LOADINGS, loadings_of_hulls
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.ships import F, L, Ship
from reportgen.project.spelling import match

_MISSING = {
    LIGHT: Omission(
        "light_ship",
        "навал и швартовка судна порожнем",
        "парусность задана только для судна в грузу",
        SN_144_60.clause("10, 17"),
    ),
    LADEN: Omission(
        "laden_ship",
        "удар судна в грузу",
        "водоизмещение задано только для судна порожнем",
        SN_144_60.clause("27"),
    ),
}


def omit_missing(fleet: Rows, ships: Sequence[tuple[str, Ship, Chosen | None]]) -> None:
    """Say which ships lack the loading that governs a load. Each comes as (name, data, loading)."""
    states = {name: LOADINGS.get(match(word or "", LOADINGS) or "") for name, _, word in ships}
    if not any(states.values()):
        return
    lengths = {row.name: row[L].value for row in fleet if L in row}
    twins = loadings_of_hulls([(name, lengths.get(name), str(ship.category)) for name, ship, _ in ships])
    for name, _, _ in ships:
        row, present = fleet[name], {states[twin] for twin in twins[name]}
        if present == {LIGHT}:
            row.omit(_MISSING[LADEN])
        elif present == {LADEN} and F in row and row[F].origin:
            row.omit(_MISSING[LIGHT])
