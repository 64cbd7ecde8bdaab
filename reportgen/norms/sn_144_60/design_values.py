"""Normative and design values of the loads, and their combinations: пп. 3, 5."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.core import Formula, Options, Rows, Step, Symbol, Worksheet
from reportgen.core.functions import greatest, least
from reportgen.core.narration import Cell
from reportgen.norms.sn_144_60.conditions import BREAKING_LOADS, LIMIT_STATES, Conditions
from reportgen.norms.sn_144_60.document import EDITION_1960, EDITION_1969, SN_144_60

BASIC, SPECIAL = "основное", "особое"

overload = Symbol("n_пер", "", "коэффициент перегрузки", name="n_overload")
OVERLOAD = Options(overload, {LIMIT_STATES: 1.2, BREAKING_LOADS: 1}, SN_144_60.clause("5"))


class Load(NamedTuple):
    """A normative load from one ship. One with a `reason` picks a governing ship and is concluded on."""

    name: str
    title: str
    step: Step
    reason: str = ""
    combination: str = BASIC
    severity: float = 0  # tells apart ships with equal loads, as on the plateau of a fender


class _Scale:
    """The formulas for loads in one unit."""

    def __init__(self, letter: str, unit: str, noun: str) -> None:
        self.of_ship = Symbol(f"{letter}_суд", unit, f"{noun} от одного судна", name="of_ship")
        self.normative = Symbol(f"{letter}^н", unit, f"нормативная {noun}", name="normative")
        design = Symbol(f"{letter}^р", unit, f"расчётная {noun}", name="design")
        self.envelope = Formula(self.normative, greatest(self.of_ship), SN_144_60.clause("5"))
        self.negative_envelope = Formula(self.normative, least(self.of_ship), SN_144_60.clause("5"))
        self.design = Formula(design, overload * self.normative, SN_144_60.clause("5"))

    def largest(self, row: Worksheet, loads: Sequence[Load]) -> Step:
        """By magnitude. The loads have one sign: that of a line's slope is common to all ships."""
        terms = [Worksheet(row.path) for _ in loads]
        for term, load in zip(terms, loads, strict=True):
            term.bind(self.of_ship, load.step)
        downward = any(load.step.value < 0 for load in loads)
        return row.compute(self.negative_envelope if downward else self.envelope, over=terms)


_SCALES = {"тс": _Scale("P", "тс", "сила"), "тс/м": _Scale("p", "тс/м", "погонная нагрузка")}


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


def design_values(sheet: Worksheet, data: Conditions, *groups: Mapping[str, Sequence[Load]]) -> None:
    """Tabulate the largest of each load. Each group goes by ship; a ship by itself has an empty name."""
    found = {name: ships for loads in groups for name, ships in by_load(loads).items()}
    fleet = "" not in groups[0]
    if not found:
        data.set_aside("method")  # the note says that no load is found
        return
    sheet.heading("Нормативные и расчётные нагрузки")
    sheet.pick(OVERLOAD, data.method)
    if data.amended:
        sheet.remark("Все нагрузки от судов входят в основные сочетания.", EDITION_1969.clause("3"))
    else:
        sheet.remark(
            "Удар морского судна входит в особые сочетания, остальные нагрузки от судов — в основные.",
            EDITION_1960.clause("3"),
        )
    rows = Rows(sheet, "нагрузки", "Нагрузка")
    lines: list[list[Cell]] = []
    concluded: list[str] = []
    for name, ships in found.items():
        ship = governing(ships)
        load, row = ships[ship], rows.add(name)
        symbol = load.step.symbol
        scale = _SCALES[symbol.unit]
        line: list[Cell] = [f"{load.title} {symbol}, {symbol.unit}"]
        normative = load.step
        if fleet:
            line.append(ship)
            normative = scale.largest(row, [ships[ship_name] for ship_name in sorted(ships)])
        design = row.compute(scale.design, {scale.normative: normative})
        lines.append([*line, normative, design, load.combination])
        if load.reason:
            concluded += [load.title, ship, normative.id, design.id, load.combination]
    header = ["Нагрузка", "Нормативная", "Расчётная", "Сочетание"]
    if fleet:
        header.insert(1, "Судно")
    sheet.table("loads", "Нагрузки на сооружение", header, lines)
    sheet.fact(loads=concluded)
