"""The loads of a fleet, the ship that governs each, and the words for where they act."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.core import Rows, Step, Symbol, Worksheet
from reportgen.core.rows import on_a_par

BASIC, SPECIAL = "основное", "особое"


class Load(NamedTuple):
    """A normative load from one ship. One with a `reason` picks a governing ship and is concluded on."""

    name: str
    title: str
    step: Step
    reason: str = ""
    combination: str = BASIC
    severity: float = 0  # tells apart ships with equal loads, as on the plateau of a fender
    levels: tuple[Step, ...] = ()  # the mark at which it acts, or the lowest and the highest


def by_load(loads: Mapping[str, Sequence[Load]]) -> dict[str, dict[str, Load]]:
    """From the loads of each ship to the ships of each load."""
    ships: dict[str, dict[str, Load]] = {}
    for ship, of_ship in loads.items():
        for load in of_ship:
            ships.setdefault(load.name, {})[ship] = load
    return ships


def governing(loads: Mapping[str, Load]) -> str:
    """The ship with the largest load. Ties go by name, so that the order of ships does not matter."""
    return min(loads, key=lambda ship: (-abs(loads[ship].step.value), -loads[ship].severity, ship))


def level_text(loads: Mapping[str, Load]) -> str:
    """The marks between which any of the ships may apply a load; empty if they are not known."""
    marks = sorted((mark for load in loads.values() for mark in load.levels), key=lambda z: (z.value, z.id))
    if not marks:
        return ""
    if marks[0].value == marks[-1].value:
        return f"{marks[0]:value}"
    return f"от {marks[0]:value} до {marks[-1]:value}"


def show_governing(rows: Rows, loads: Mapping[str, Sequence[Load]]) -> None:
    """Have the note work in full the ship that governs each load with a reason."""
    for ships in by_load(loads).values():
        name = governing(ships)
        if ships[name].reason:
            forces = {ship: abs(load.step.value) for ship, load in ships.items()}
            rows.show(rows[name], ships[name].reason + on_a_par(name, forces))


def terms(sheet: Worksheet, symbol: Symbol, steps: Sequence[Step]) -> list[Worksheet]:
    """Rows for `greatest` or `least`, in each of which `symbol` stands for one of the steps."""
    rows = [Worksheet(sheet.path) for _ in steps]
    for row, step in zip(rows, steps, strict=True):
        row.bind(symbol, step)
    return rows
