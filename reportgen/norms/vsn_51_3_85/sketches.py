"""Sketches of a padeye, and of a platform's heights above the sea."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.core import Sketch, Step


class Eye(NamedTuple):
    """The sizes of a padeye, and the sling that pulls it."""

    base: Step
    height: Step
    radius: Step
    hole: Step
    thickness: Step
    angle: Step
    force: Step


def padeye_sketch(eye: Eye) -> Sketch:
    """The plate in its own plane, in millimetres from the middle of its base."""
    half, height, radius = eye.base.to("мм") / 2, eye.height.to("мм"), eye.radius.to("мм")
    size, centre = max(half, radius), (0, height)
    turns = (math.radians(degrees) for degrees in range(0, 181, 10))
    head = [(radius * math.cos(turn), height + radius * math.sin(turn)) for turn in turns]
    sketch = Sketch().rectangle((-1.2 * size, 0), (1.2 * size, -0.12 * size), "hatch")
    sketch.polygon([(half, 0), *head, (-half, 0)], "light").circle(centre, eye.hole.to("мм") / 2, "white")
    sketch.dimension((-half, 0), (half, 0), f"{eye.base}", -0.45 * size)
    sketch.dimension((0, 0), centre, f"{eye.height}", 1.35 * size)
    reach, slope = radius + 0.9 * size, eye.angle.to("рад")
    tip = (reach * math.cos(slope), height + reach * math.sin(slope))
    sketch.line([centre, (reach, height)], "thin").arrow(centre, tip, f"{eye.force}", "right")
    sketch.angle(centre, radius + 0.35 * size, 0, eye.angle.to("°"), f"{eye.angle}")
    sizes = "\n".join(f"{step}" for step in (eye.radius, eye.hole, eye.thickness))
    return sketch.text((-0.8 * radius, height + 1.3 * radius), sizes, "left", small=True)


def heights_sketch(sea: Step, crest: Step, rise: float, deck: Step, marks: Sequence[Step]) -> Sketch:
    """Heights to scale, widths not. The wave stands on a sea that `rise` metres of surge and tide lift."""
    still, top = sea.value + rise, deck.value
    unit = max(top - sea.value, crest.value + rise) / 5
    sketch = Sketch().rectangle((-4 * unit, top), (4 * unit, top + unit), "light")
    foot = min([sea.value, *(mark.value for mark in marks)]) - unit
    for x in (-3 * unit, 2.6 * unit):
        sketch.rectangle((x, top), (x + 0.4 * unit, foot), "white")
    shares = [index / 20 - 1 for index in range(41)]
    wave = [((3 * at - 7.5) * unit, still + crest.value * math.cos(at * math.pi / 2) ** 2) for at in shares]
    sketch.line(wave).text((-7.5 * unit, still + crest.value), f"{crest}", "above", small=True)
    sketch.line([(-11 * unit, sea.value), (4 * unit, sea.value)], "dashdot")
    shelf = -math.inf
    for mark in sorted([sea, deck, *marks], key=lambda mark: mark.value):
        shelf = max(mark.value, shelf + 0.65 * unit)  # close marks must not share a label's place
        sketch.line([(3 * unit, mark.value), (4.5 * unit, mark.value), (5.5 * unit, shelf)], "thin")
        sketch.text((5.5 * unit, shelf), f"{mark}", "right", small=True)
    return sketch
