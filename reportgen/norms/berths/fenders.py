"""A fender's curve, as a table of forces or in per cent as makers give it, and the areas under it.

The curve is straight between its points, so the energy on a segment is linear in the square of the force.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from reportgen.core import Expr, Origin, Plot, Step, Symbol, Worksheet
from reportgen.core.figures import Point
from reportgen.core.functions import measure, sqrt
from reportgen.project import Fault, Model, Number, Table, TableRows, Text, descriptive, optional
from reportgen.project.model import Context
from reportgen.project.raw import Raw

H_f = Symbol("H_о", "м", "высота отбойного устройства", name="H_fender")
R_f = Symbol("R_о", "кН", "номинальная реакция отбойного устройства", name="R_fender")
tolerance = Symbol("t_о", "%", "допуск изготовителя на реакцию и энергоёмкость", name="tolerance")
strain = Symbol("ε_j", "%", "деформация в долях высоты устройства", name="strain")
reaction = Symbol("r_j", "%", "реакция в долях номинальной", name="reaction")

LOWER, UPPER = "нижний", "верхний"  # the bounds of the tolerance
_STEPS = 12  # chords of the energy's parabola on one segment


class RelativePoint(Model):
    deflection = Number("деформация", strain, within=(0, 100))
    load = Number("нагрузка", reaction, sign="non-negative", usual=(0, 300), also=("реакция",))


class _UnreadPoint(Model):
    deflection = descriptive(Text("деформация", "деформация отбойного устройства"))
    load = descriptive(Text("нагрузка", "нагрузка на одно отбойное устройство", also=("реакция",)))


class CurveTable(Table[Any]):
    """The points as `absolute` reads them, or as `RelativePoint` if the deflections are in per cent."""

    def __init__(self, absolute: type[Model]) -> None:
        super().__init__("кривая", "график «нагрузка — деформация» одного устройства", absolute)

    def read(self, raw: Raw, origin: Origin, context: Context) -> TableRows[Any]:
        cells = Table(self.key, self.title, _UnreadPoint).read(raw, origin, context).cells
        marked = [cells.units.get("деформация", ""), *cells.columns["деформация"]]
        relative = any(text.strip().endswith("%") for text in marked)
        return TableRows(RelativePoint if relative else self.model, cells, context)


def is_relative(curve: TableRows[Any]) -> bool:
    """Whether the curve is in per cent."""
    return curve.model is RelativePoint


class Rated(Model):
    """The maker's figures that go with a curve."""

    height = optional(Number("высота", H_f, usual=(0.1, 4)))
    reaction = optional(Number("номинальная_реакция", R_f, usual=(10, 10_000)))
    tolerance = optional(Number("допуск", tolerance, within=(0, 50)))

    def rating_faults(self, curve: TableRows[Any]) -> Iterator[Fault]:
        """Only a curve in per cent needs the height and the rated reaction."""
        if is_relative(curve):
            yield from self.needs("для графика в процентах", "height", "reaction")
        else:
            yield from self.forbids("если график задан не в процентах,", "height", "reaction")


def curve_faults(curve: TableRows[Any]) -> Iterator[Fault]:
    """A curve starts at the origin, and its deflections grow."""
    for before, point in pairwise(curve):
        if point.deflection.value <= before.deflection.value:
            yield point.fault("deflection", "деформации должны возрастать от строки к строке")
    for point in curve:
        if (point.deflection.value == 0) != (point.load.value == 0):
            yield point.fault(
                "load", "нагрузка должна быть равна нулю при нулевой деформации и только при ней"
            )
    if not curve.column("deflection").any():
        yield Fault("в графике нет ни одной точки, кроме начала координат", curve.origin)


def cite_curve(sheet: Worksheet, deflection: Step, load: Step) -> None:
    """Say which columns of a table of points are inputs, and where they come from."""
    source = load.source if load.source.document else None
    sheet.remark(f"Значения {deflection.symbol} и {load.symbol} взяты из исходных данных.", source)


def bounds(sheet: Worksheet) -> tuple[str, ...]:
    """The curves to work: both bounds of a tolerance, or the one that is given, which has no name."""
    return (LOWER, UPPER) if tolerance in sheet and sheet[tolerance].value > 0 else ("",)


def at_bound(load: Expr) -> dict[str, Expr]:
    """A load on each of the curves."""
    whole = measure(100, "%")  # a bare 1 beside a percentage would be 1 %
    return {"": load, LOWER: (whole - tolerance) * load, UPPER: (whole + tolerance) * load}


def force_at(energy: Expr, start: tuple[Expr, Expr], end: tuple[Expr, Expr]) -> Expr:
    """The force at an energy on a segment whose ends are (force, energy)."""
    return sqrt(start[0] ** 2 + (end[0] ** 2 - start[0] ** 2) * (energy - start[1]) / (end[1] - start[1]))


def energy_at(force: Expr, start: tuple[Expr, Expr], end: tuple[Expr, Expr]) -> Expr:
    """The inverse of `force_at`."""
    return start[1] + (end[1] - start[1]) * (force**2 - start[0] ** 2) / (end[0] ** 2 - start[0] ** 2)


def first_reaching(points: Sequence[Worksheet], symbol: Symbol, value: float) -> int:
    """The index of the point that ends the segment on which `symbol` first reaches the value."""
    return next(index for index, point in enumerate(points) if index and point[symbol].value >= value)


def passed_peak(points: Sequence[Worksheet], force: Symbol, index: int) -> Step | None:
    """The largest force before the end of that segment, if the force on the segment may be smaller."""
    peak = max((point[force] for point in points[:index]), key=lambda step: step.value)
    return peak if peak.value > min(points[index - 1][force].value, points[index][force].value) else None


def draw_curve(of_force: Plot, of_energy: Plot, points: Sequence[Point], bound: str = "") -> None:
    """Add a curve through points (deflection, force), and that of the area under it."""
    deflections, energies = [0.0], [0.0]
    for (start, low), (end, high) in pairwise(points):
        before = energies[-1]
        for share in (step / _STEPS for step in range(1, _STEPS + 1)):
            deflections.append(start + share * (end - start))
            energies.append(before + share * (end - start) * (low + share * (high - low) / 2))
    label = f"{bound} предел" if bound else ""
    dashed = bound == LOWER
    of_force.curve([x for x, _ in points], [y for _, y in points], label, "dashed" if dashed else "solid")
    of_energy.curve(deflections, energies, "", "dashed" if dashed else "solid")
