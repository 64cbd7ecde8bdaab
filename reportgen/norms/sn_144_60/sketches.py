"""Sketches of ships at a berth."""

import math

from reportgen.core import Sketch, Step
from reportgen.core.figures import Point


def _turned(point: Point, degrees: float) -> Point:
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return point[0] * cosine - point[1] * sine, point[0] * sine + point[1] * cosine


def berthing_sketch(length: Step, angle: Step, speed: Step, force: Step, dolphin: bool) -> Sketch:
    """The plan at the moment of impact. The ship is one unit long and touches the berth at the origin."""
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
    sketch.arrow(_turned((-0.18, 0.07), turn), _turned((-0.36, 0.07), turn))
    sketch.text(_turned((-0.36, 0.12), turn), f"{speed}", "above")
    return sketch.arrow((0, -0.02), (0, -0.2), f"{force}", "right")
