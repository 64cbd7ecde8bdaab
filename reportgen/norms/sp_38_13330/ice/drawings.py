"""A structure in the ice, seen from the side, with its loads at their levels."""

import math
from collections import defaultdict

from reportgen.core import Sketch, Step, Worksheet
from reportgen.norms.sp_38_13330.ice.inputs import Action
from reportgen.norms.sp_38_13330.ice.structure import CONE, PIER, Structure
from reportgen.norms.sp_38_13330.ice.symbols import F_h, b, beta, h_d, z, z_w

_DRAUGHT = 0.9  # the share of level ice below the water, for the drawing only


def _run(structure: Structure) -> float:
    """How far the face leans back for a metre of height."""
    return 1 / math.tan(math.radians(structure.slope.value)) if structure.slope else 0


def _body(sketch: Sketch, structure: Structure, row: Worksheet, height: float, depth: float) -> float:
    """Draw the outline, its face passing through the origin at the water level; give its right edge."""
    run = _run(structure)
    width = row[b].value
    if structure.type == CONE and structure.top:
        neck = min(height, (width - structure.top.value) / 2 / run)
        left = [(-depth * run, -depth), (neck * run, neck), (neck * run, height)]
    else:
        left = [(-depth * run, -depth), (height * run, height)]
    if structure.type in (PIER, CONE) and width <= 4 * (height + depth):
        sketch.polygon([*left, *((width - x, y) for x, y in reversed(left))], "light")
        edge = width + depth * run
        sketch.dimension((0, 0), (width, 0), f"{row[b]}", offset=-depth - 0.2 * (height + depth))
    else:
        edge = height * run + 0.5 * (height + depth)
        sketch.polygon([*left, (edge, height), (edge, -depth)], "light")
    if run:
        sketch.angle((-depth * run, -depth), 0.3 * depth, 0, row[beta].value, f"{row[beta]}")
    return edge


def elevation(structure: Structure, row: Worksheet, parts: dict[Action, Worksheet]) -> Sketch:
    """Each level has the arrow of its largest horizontal load, on one pier if there is a group."""
    water, thickness = row[z_w].value, row[h_d].value
    by_level: defaultdict[float, list[tuple[Step, Action]]] = defaultdict(list)
    for action, part in parts.items():
        if F_h in part:
            by_level[round(part[z].value - water, 3)].append((part[F_h], action))
    height = max(1.5 * thickness, max(by_level) + thickness)
    depth = max(2.5 * thickness, thickness - min(by_level))
    run = _run(structure)
    size = height + depth
    far = -1.3 * size - depth * run

    sketch = Sketch()
    top, base = (1 - _DRAUGHT) * thickness, -_DRAUGHT * thickness
    sketch.polygon([(far, top), (top * run, top), (base * run, base), (far, base)], "white")
    sketch.dimension((far, base), (far, top), f"{h_d}", offset=0.08 * size)
    edge = _body(sketch, structure, row, height, depth)
    sketch.line([(far, 0), (edge + 0.2 * size, 0)], "dashdot")
    sketch.text((edge + 0.2 * size, 0), f"{row[z_w]}", "right", small=True)

    # Levels may lie close together, so their labels stand in a column, on leaders.
    for index, level in enumerate(sorted(by_level, reverse=True)):
        force, action = max(by_level[level], key=lambda load: load[0].value)
        tip = level * run
        tail = (tip - (0.3 + 0.15 * index) * size, level)
        sketch.arrow(tail, (tip, level))
        label_at = (tail[0], top + (0.15 + 0.17 * (len(by_level) - 1 - index)) * size + max(0, *by_level))
        sketch.line([tail, label_at], "thin")
        sketch.text(label_at, f"{action.title}: {force}, {parts[action][z]}", "left", small=True)
    return sketch
