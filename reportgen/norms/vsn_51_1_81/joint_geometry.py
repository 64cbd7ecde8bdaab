"""The geometry of a plane tubular joint: the gap between two braces and the arc over which they overlap.

Angles of braces run from 0° to 180°, all from the same end of the chord, so they also give the order.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core import Chosen, Constant, Formula, Step, Symbol, Worksheet, assumption, mechanics
from reportgen.core.functions import sin

D = Symbol("D", "мм", "диаметр пояса")
t = Symbol("t", "мм", "толщина стенки пояса")
e = Symbol("e", "мм", "эксцентриситет точки пересечения осей элементов решётки")
d = Symbol("d", "мм", "диаметр элемента решётки")
theta = Symbol("θ", "°", "угол между поясом и элементом решётки")
d_i = Symbol("d_i", "мм", "диаметр смежного элемента решётки")
theta_i = Symbol("θ_i", "°", "угол между поясом и смежным элементом решётки")
psi = Symbol("ψ", "°", "угол между осями смежных элементов решётки")
z = Symbol("z", "мм", "зазор между элементами решётки по образующей пояса")
e_z = Symbol("e_z", "мм", "эксцентриситет, отвечающий заданному зазору", name="e_z")
S_sm = Symbol("S^см", "мм", "длина дуги примыкания к смежному раскосу", name="S_sm")

CENTRED = Constant(e, 0, assumption("оси элементов решётки пересекаются на оси пояса"))
ANGLE_BETWEEN = Formula(psi, abs(theta - theta_i), mechanics())
GAP = Formula(
    z,
    (D / 2 + e) * sin(psi) / (sin(theta) * sin(theta_i)) - d / (2 * sin(theta)) - d_i / (2 * sin(theta_i)),
    mechanics("геометрия узла; отрицательный зазор означает нахлёст"),
)
ECCENTRICITY_OF_GAP = Formula(
    e_z,
    (z + d / (2 * sin(theta)) + d_i / (2 * sin(theta_i))) * sin(theta) * sin(theta_i) / sin(psi) - D / 2,
    mechanics("геометрия узла"),
)
_HALF_CIRCLE = np.linspace(0, math.pi, 1441)


@dataclass(frozen=True)
class Neighbour:
    """Another brace in the plane of the checked one, on the same side of the chord."""

    name: str
    diameter: Step
    angle: Step
    force: Step | None  # axial, tension positive; None only for a brace that is merely drawn
    gap: Step | None = None  # to the next brace towards the checked one; by default the axes meet
    through: bool | Chosen = False  # where the two overlap, the checked one is cut to fit this one
    thickness: Step | None = None  # needed, like the resistance, only for a through brace that is overlapped
    resistance: Step | None = None
    arc: Step | None = None  # S^см from a drawing; by default it is found from the geometry


def on_each_side(angle: float, neighbours: Sequence[Neighbour]) -> tuple[list[Neighbour], list[Neighbour]]:
    """The braces at larger angles and those at smaller ones, each list starting with the nearest."""
    ordered = sorted(neighbours, key=lambda brace: abs(brace.angle.to("°") - angle))
    return (
        [brace for brace in ordered if brace.angle.to("°") > angle],
        [brace for brace in ordered if brace.angle.to("°") <= angle],
    )


def find_gap(pair: Worksheet, neighbour: Neighbour) -> Step:
    """Give `pair`, a part of the checked brace's sheet, the neighbour's geometry and the gap to it."""
    pair.bind(d_i, neighbour.diameter)
    pair.bind(theta_i, neighbour.angle)
    if neighbour.gap:
        pair.bind(z, neighbour.gap)
        return neighbour.gap
    if e not in pair:
        pair.take(None, CENTRED)
    pair.compute(ANGLE_BETWEEN)
    return pair.compute(GAP)


def overlapped_arc(pair: Worksheet) -> Step:
    """The length of the brace's circumference whose generators meet the neighbour before the chord."""
    chord, brace, other = (pair[symbol].to("мм") / 2 for symbol in (D, d, d_i))
    sine, other_sine, between = (math.sin(pair[symbol].to("рад")) for symbol in (theta, theta_i, psi))
    # A generator lies in a plane parallel to the joint's. There the tubes are narrower, so the gap differs.
    aside = brace * np.sin(_HALF_CIRCLE)
    chord_loss, other_loss = (
        radius - np.sqrt(np.maximum(radius**2 - aside**2, 0)) for radius in (chord, other)
    )
    gaps = (
        pair[z].to("мм")
        - chord_loss * between / (sine * other_sine)
        + other_loss / other_sine
        + brace * (1 - np.cos(_HALF_CIRCLE)) / sine
    )
    low, high = np.minimum(gaps[:-1], gaps[1:]), np.maximum(gaps[:-1], gaps[1:])
    share = np.clip(-low / np.maximum(high - low, 1e-12), 0, 1).mean()
    return pair.solved(
        S_sm,
        math.pi * 2 * brace * float(share),
        "численно, как часть окружности элемента, образующие которой встречают смежный раскос раньше пояса",
        mechanics(),
        [pair[symbol] for symbol in (D, d, d_i, theta, theta_i, z)],
    )
