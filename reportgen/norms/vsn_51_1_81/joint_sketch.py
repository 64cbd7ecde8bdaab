"""The sketch of a tubular joint, to scale, in its own plane."""

import math
from typing import NamedTuple

from reportgen.core import Sketch, Step
from reportgen.core.figures import Anchor, Point
from reportgen.norms.vsn_51_1_81.brace_end import BraceEnd, M, N
from reportgen.norms.vsn_51_1_81.joint_geometry import D, d, e, on_each_side, t, theta


class _Tube(NamedTuple):
    """A brace whose axis meets the top of the chord at (`foot`, 0). Lengths are in millimetres."""

    name: str
    diameter: Step
    angle: Step
    force: Step | None
    foot: float = 0

    @property
    def direction(self) -> Point:
        return math.cos(self.angle.to("рад")), math.sin(self.angle.to("рад"))

    @property
    def half_footprint(self) -> float:
        return self.diameter.to("мм") / 2 / self.direction[1]

    def point(self, along: float, aside: float = 0) -> Point:
        cosine, sine = self.direction
        return self.foot + along * cosine - aside * sine, along * sine + aside * cosine


def _placed(end: BraceEnd, name: str) -> list[_Tube]:
    """The checked brace, then the others, working outwards from it."""
    sheet = end.sheet
    checked = _Tube(name, sheet[d], sheet[theta], sheet[N])
    depth = sheet[D].to("мм") / 2 + (sheet[e].to("мм") if e in sheet else 0)
    tubes = [checked]
    for sign, side in zip((-1, 1), on_each_side(checked.angle.to("°"), end.neighbours), strict=True):
        inner = checked
        for brace in side:
            tube = _Tube(brace.name, brace.diameter, brace.angle, brace.force)
            if gap := end.gaps.get(brace.name, brace.gap):
                shift = sign * (inner.half_footprint + gap.to("мм") + tube.half_footprint)
            else:
                shift = depth * (1 / math.tan(tube.angle.to("рад")) - 1 / math.tan(inner.angle.to("рад")))
            inner = tube._replace(foot=inner.foot + shift)
            tubes.append(inner)
    return tubes


def _beyond_end(tube: _Tube) -> Anchor:
    cosine = tube.direction[0]
    if abs(cosine) < 0.35:
        return "above"
    return "right" if cosine > 0 else "left"


def _label(sketch: Sketch, tube: _Tube, length: float, size: float, moment: Step | None) -> None:
    near, far = tube.point(length + 0.08 * size), tube.point(length + 0.55 * size)
    if tube.force and tube.force.value:
        sketch.arrow(*((near, far) if tube.force.value > 0 else (far, near)))
    lines = [f"{tube.name}: {tube.diameter}", f"{tube.angle}"]
    if tube.force:
        lines.append(f"{N} = {tube.force:value}")
    if moment:
        lines.append(f"{M} = {moment:value}")
    sketch.text(far, "\n".join(lines), _beyond_end(tube), small=True)


def _draw_far_side(sketch: Sketch, tube: _Tube, chord: float, length: float) -> None:
    foot, radius = tube.point(-chord / tube.direction[1])[0], tube.diameter.to("мм") / 2
    far = -chord / tube.direction[1] - length
    outline = [(foot - tube.half_footprint, -chord), tube.point(far, radius), tube.point(far, -radius)]
    sketch.polygon([*outline, (foot + tube.half_footprint, -chord)], "white")


def _draw_eccentricity(sketch: Sketch, eccentricity: Step, meeting: Point, left: float) -> None:
    """A level line from where the axes meet to the end of the chord, with its distance from the axis."""
    offset, level = eccentricity.to("мм"), meeting[1]
    sketch.line([meeting, (left, level)], "thin")
    sketch.text((left, level + offset / 2), f"{eccentricity}", "left", small=True)


def joint_sketch(end: BraceEnd, name: str, *, crossed: bool = False) -> Sketch:
    """The joint of a brace end that was checked on an ordinary sheet. That brace, `name`, is shaded.

    In a `crossed` joint it goes on beyond the chord.
    """
    sheet, sketch, tubes = end.sheet, Sketch(), _placed(end, name)
    size, checked = sheet[D].to("мм"), tubes[0]
    lengths = {tube.name: 1.1 * size + tube.half_footprint * abs(tube.direction[0]) for tube in tubes}
    # A through brace is drawn later, so it hides the part that is cut from its neighbour.
    through = {brace.name for brace in end.neighbours if brace.through}
    for tube in sorted(tubes, key=lambda tube: (tube.name in through, tube is checked)):
        length, radius, half = lengths[tube.name], tube.diameter.to("мм") / 2, tube.half_footprint
        outline = [(tube.foot - half, 0), tube.point(length, radius), tube.point(length, -radius)]
        sketch.polygon([*outline, (tube.foot + half, 0)], "light" if tube is checked else "white")
    if crossed:
        _draw_far_side(sketch, checked, size, lengths[name])
    left = min(tube.foot - tube.half_footprint for tube in tubes) - 1.4 * size
    right = max(tube.foot + tube.half_footprint for tube in tubes) + 1.4 * size
    wall = sheet[t].to("мм")
    sketch.rectangle((left, 0), (right, -size), "white")
    sketch.rectangle((left, 0), (right, -wall), "dark").rectangle((left, wall - size), (right, -size), "dark")
    sketch.line([(left - 0.1 * size, -size / 2), (right + 0.1 * size, -size / 2)], "dashdot")
    sketch.text((right, -size / 2), f"{sheet[D]}\n{sheet[t]}", "right", small=True)
    offset = sheet[e].to("мм") if e in sheet and len(tubes) > 1 else 0
    if offset:
        _draw_eccentricity(sketch, sheet[e], checked.point(-(size / 2 + offset) / checked.direction[1]), left)
    shelf = -max(size, size / 2 + offset)
    for tube in tubes:
        length = lengths[tube.name]
        sketch.line([tube.point(-(size / 2 + offset) / tube.direction[1]), tube.point(length)], "dashdot")
        _label(sketch, tube, length, size, sheet[M] if tube is checked else None)
        if gap := end.gaps.get(tube.name):
            side = math.copysign(1, checked.angle.to("°") - tube.angle.to("°"))
            edges = (checked.foot + side * checked.half_footprint, tube.foot - side * tube.half_footprint)
            shelf -= 0.18 * size  # each gap has a level of its own
            for x in edges:
                sketch.line([(x, 0), (x, shelf - 0.05 * size)], "thin")
            sketch.line([(x, shelf) for x in edges], "thin")
            anchor: Anchor = "right" if side > 0 else "left"
            sketch.text((side * max(side * x for x in edges), shelf), f"{gap}", anchor, small=True)
    return sketch
