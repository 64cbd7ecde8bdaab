"""Sketches of ships at a berth."""

import math

from reportgen.core import Sketch, Step
from reportgen.core.figures import Point


def _turned(point: Point, degrees: float) -> Point:
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return point[0] * cosine - point[1] * sine, point[0] * sine + point[1] * cosine


def berthing_sketch(
    length: Step, angle: Step, speed: Step, force: Step | None, dolphin: bool, normal: bool
) -> Sketch:
    """The plan at the moment of impact. The ship is one unit long and touches the berth at the origin.

    The speed is along the ship, or `normal` to the berth.
    """
    sketch, turn = Sketch(), angle.value
    if dolphin:
        sketch.line([(-0.4, 0), (1.0, 0)], "dashdot").rectangle((-0.07, -0.02), (0.07, -0.1), "hatch")
    else:
        sketch.rectangle((-0.4, -0.02), (1.0, -0.07), "hatch").line([(0, 0), (0.6, 0)], "thin")
    sketch.rectangle((-0.025, 0), (0.025, -0.02), "dark")
    hull = [
        (0, 0),
        (0.8, 0),
        (0.84, 0.03),
        (0.84, 0.11),
        (0.8, 0.14),
        (0, 0.14),
        (-0.1, 0.11),
        (-0.16, 0.07),
        (-0.1, 0.03),
    ]
    sketch.polygon([_turned(point, turn) for point in hull], "light")
    sketch.dimension(_turned((-0.16, 0.07), turn), _turned((0.84, 0.07), turn), f"{length}", 0.14)
    sketch.angle((0, 0), 0.5, 0, turn, f"{angle}")
    if normal:
        sketch.arrow((-0.3, 0.2), (-0.3, 0.03)).text((-0.3, 0.2), f"{speed}", "above")
    else:
        sketch.arrow(_turned((-0.18, 0.07), turn), _turned((-0.36, 0.07), turn))
        sketch.text(_turned((-0.36, 0.12), turn), f"{speed}", "above")
    return sketch.arrow((0, -0.02), (0, -0.2), f"{force}" if force else "⟦N_у⟧", "right")


def _dolphin_places(count: int, side: float, structure: float, spacing: Step | None) -> list[float]:
    """Along the berth from the ship's middle. Without a spacing they are spread under the straight side."""
    if structure:
        step = max(side - structure, 0.3 * structure * count) / 2 / math.ceil(count / 2)
        return [(-1) ** index * (structure / 2 + step * (index // 2 + 0.8)) for index in range(count)]
    step = spacing.value if spacing else side / count
    return [step * (index - (count - 1) / 2) for index in range(count)]


def moored_sketch(
    length: Step | None, side: Step, structure: Step | None, dolphins: int, spacing: Step | None
) -> Sketch:
    """The plan of a ship pressed to the berth by the wind, in metres along the berth."""
    sketch, half = Sketch(), side.value / 2
    end = length.value / 2 if length else 1.4 * half
    beam, unit, taper = end / 4, end / 20, end - half
    outline = [(-half, 0), (half, 0), (half + 0.6 * taper, 0.15 * beam), (end, beam / 2)]
    outline += [(half + 0.6 * taper, 0.85 * beam), (half, beam), (-half, beam)]
    outline += [(-end, 0.75 * beam), (-end, 0.25 * beam)]
    sketch.polygon(outline, "light")
    if structure or not dolphins:
        reach = min(structure.value / 2, 1.15 * end) if structure else 1.15 * end
        sketch.rectangle((-reach, -0.3 * unit), (reach, -2 * unit), "hatch")
        if structure and reach == structure.value / 2:
            sketch.dimension((-reach, -2 * unit), (reach, -2 * unit), f"{structure}", -3 * unit)
    if dolphins:
        places = _dolphin_places(min(dolphins, 40), side.value, structure.value if structure else 0, spacing)
        for x in places:
            sketch.rectangle((x - 0.7 * unit, -0.4 * unit), (x + 0.7 * unit, -2 * unit), "hatch")
            sketch.rectangle((x - 0.4 * unit, 0), (x + 0.4 * unit, -0.4 * unit), "dark")
        if spacing and dolphins > 1:
            sketch.dimension((places[0], -2 * unit), (places[1], -2 * unit), f"{spacing}", -3 * unit)
    sketch.dimension((-half, beam), (half, beam), f"{side}", 1.5 * unit)
    if length:
        sketch.dimension((-end, beam / 2), (end, beam / 2), f"{length}", beam / 2 + 4.5 * unit)
    for x in (-half, 0, half):
        sketch.arrow((x, beam + 10 * unit), (x, beam + 7 * unit))
    return sketch.text((0, beam + 10 * unit), "ветер", "above")


def mooring_sketches() -> tuple[Sketch, Sketch]:
    """The force on a bollard in the vertical plane of the line, and its horizontal part in plan."""
    tip = _turned((1, 0), 30)
    side = Sketch("В плоскости швартова").rectangle((-0.35, -0.2), (0.2, -0.32), "hatch")
    side.rectangle((-0.05, -0.2), (0.05, 0.03), "dark")
    side.line([(0, tip[1]), tip, (tip[0], 0), (0, 0)], "dotted").angle((0, 0), 0.4, 0, 30, "⟦β⟧")
    side.arrow((0, 0), tip, "⟦Q_м⟧", "right").arrow((0, 0), (0, tip[1]), "⟦V_м⟧", "left")
    side.dimension((-0.05, -0.2), (-0.05, 0), "⟦h_т⟧", 0.15)
    plan = Sketch("В плане").line([(-0.3, 0.14), (1.3, 0.14)], "dashdot").circle((0, 0), 0.05, "dark")
    plan.text((1.12, 0.14), "кордон", "above", small=True)
    plan.line([(0, tip[1]), tip, (tip[0], 0)], "dotted").line([(0, 0), tip], "dashed")
    plan.angle((0, 0), 0.68, 0, 30, "⟦α⟧").text(tip, "швартов", "above", small=True)
    plan.arrow((0, 0), (0, tip[1]), "⟦N_м⟧", "left").arrow((0, 0), (tip[0], 0), "⟦T_м⟧", "below")
    return side, plan
