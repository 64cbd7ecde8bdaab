"""Sketches of a berthing ship and of the force on a bollard."""

import math
from typing import NamedTuple

from reportgen.core import Sketch, Step, Symbol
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


class LineSymbols(NamedTuple):
    """What a norm calls the force on a bollard, its components, its angles and its height."""

    full: Symbol
    normal: Symbol
    along: Symbol
    upward: Symbol
    plan_angle: Symbol
    slope: Symbol
    height: Symbol | None = None


def mooring_sketches(symbols: LineSymbols) -> tuple[Sketch, Sketch]:
    """The force on a bollard in the vertical plane of the line, and its horizontal part in plan."""
    tip = _turned((1, 0), 30)
    side = Sketch("В плоскости швартова").rectangle((-0.35, -0.2), (0.2, -0.32), "hatch")
    side.rectangle((-0.05, -0.2), (0.05, 0.03), "dark")
    side.line([(0, tip[1]), tip, (tip[0], 0), (0, 0)], "dotted").angle((0, 0), 0.4, 0, 30, f"{symbols.slope}")
    side.arrow((0, 0), tip, f"{symbols.full}", "right").arrow(
        (0, 0), (0, tip[1]), f"{symbols.upward}", "left"
    )
    if symbols.height is not None:
        side.dimension((-0.05, -0.2), (-0.05, 0), f"{symbols.height}", 0.15)
    plan = Sketch("В плане").line([(-0.3, 0.14), (1.3, 0.14)], "dashdot").circle((0, 0), 0.05, "dark")
    plan.text((1.12, 0.14), "кордон", "above", small=True)
    plan.line([(0, tip[1]), tip, (tip[0], 0)], "dotted").line([(0, 0), tip], "dashed")
    plan.angle((0, 0), 0.68, 0, 30, f"{symbols.plan_angle}").text(tip, "швартов", "above", small=True)
    plan.arrow((0, 0), (0, tip[1]), f"{symbols.normal}", "left").arrow(
        (0, 0), (tip[0], 0), f"{symbols.along}", "below"
    )
    return side, plan
