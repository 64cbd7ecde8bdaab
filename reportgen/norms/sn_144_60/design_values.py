"""Normative and design values of the loads, and their combinations: пп. 3, 5."""

from collections.abc import Mapping, Sequence

from reportgen.core import Formula, Options, Rows, Step, Symbol, Worksheet
from reportgen.core.functions import greatest, least
from reportgen.core.markup import uncapitalised
from reportgen.core.narration import Cell
from reportgen.norms.berths.loads import Load, by_load, governing, level_text, terms
from reportgen.norms.sn_144_60.conditions import BREAKING_LOADS, LIMIT_STATES, Conditions
from reportgen.norms.sn_144_60.document import EDITION_1960, EDITION_1969, SN_144_60

overload = Symbol("n_пер", "", "коэффициент перегрузки", name="n_overload")
OVERLOAD = Options(overload, {LIMIT_STATES: 1.2, BREAKING_LOADS: 1}, SN_144_60.clause("5"))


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
        of_ships = terms(row, self.of_ship, [load.step for load in loads])
        downward = any(load.step.value < 0 for load in loads)
        return row.compute(self.negative_envelope if downward else self.envelope, over=of_ships)


_SCALES = {"тс": _Scale("P", "тс", "сила"), "тс/м": _Scale("p", "тс/м", "погонная нагрузка")}


def _cell(step: Step, alike: bool) -> Cell:
    """A column of forces and of loads per metre has no unit of its own."""
    return step if alike else f"{step:value}"


def _rows(sheet: Worksheet, found: Mapping[str, Mapping[str, Load]]) -> dict[str, Worksheet]:
    """The first load in each unit is worked under its title; the others follow it and need only a row."""
    first: dict[str, Load] = {}
    for ships in found.values():
        load = ships[governing(ships)]
        first.setdefault(load.step.symbol.unit, load)
    rows = {load.name: sheet.part(f"нагрузки/{load.name}") for load in first.values()}
    for load in first.values():
        if len(found) > 1:
            title = uncapitalised(load.title)
            rows[load.name].remark(f"Порядок вычисления показан для нагрузки «{title}».")
    if others := [name for name in found if name not in rows]:
        group = Rows(sheet, "нагрузки", "Нагрузка")
        rows |= {name: group.add(name) for name in others}
    return rows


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
    rows = _rows(sheet, found)
    units = {load.step.symbol.unit for ships in found.values() for load in ships.values()}
    alike, levelled = len(units) == 1, any(map(level_text, found.values()))
    lines: list[list[Cell]] = []
    concluded: list[str] = []
    for name, ships in found.items():
        ship = governing(ships)
        load, row = ships[ship], rows[name]
        scale = _SCALES[load.step.symbol.unit]
        line: list[Cell] = [f"{load.title} {load.step.symbol}"]
        normative = load.step
        if fleet:
            line.append(ship)
            normative = scale.largest(row, [ships[ship_name] for ship_name in sorted(ships)])
        if levelled:
            line.append(level_text(ships) or None)
        design = row.compute(scale.design, {scale.normative: normative})
        lines.append([*line, _cell(normative, alike), _cell(design, alike), load.combination])
        if load.reason:
            concluded += [load.title, ship, normative.id, design.id, load.combination]
            sheet.result(design, f"{load.title}, расчётное значение", ship and f"судно «{ship}»")
    unit = f", {units.pop()}" if alike else ""
    header = ["Нагрузка", f"Нормативная{unit}", f"Расчётная{unit}", "Сочетание"]
    if levelled:
        header.insert(1, "Отметка")
    if fleet:
        header.insert(1, "Судно")
    sheet.table("loads", "Нагрузки на сооружение", header, lines, main=True)
    sheet.fact(loads=concluded)
