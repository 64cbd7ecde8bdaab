"""The side of a platform with its ice belt, and the local pressures on it."""

import math

import numpy as np

from reportgen.core import Plot, Sketch, Sweep, Worksheet
from reportgen.core.figures import Point
from reportgen.norms.gost_r_71120.ice_pressure import (
    ABOVE,
    BELOW,
    BELT,
    OUTSIDE_BELT,
    PRESSURE,
    A,
    alpha,
    delta_100,
    l,
    l_below,
    l_built,
    p,
    p_above,
    p_below,
)

_FLATTEST_DRAWN = 5  # degrees; a flatter side would run off the sheet


def _pressure_plot(sheet: Worksheet) -> Plot:
    sweep = Sweep(sheet)
    areas = sweep.put(A, np.geomspace(1, 50, 40)).array
    plot = Plot(f"{A}, м²", "Давление, МПа").curve(areas, sweep.compute(PRESSURE[alpha in sheet]).array, BELT)
    plot.curve(areas, sweep.compute(OUTSIDE_BELT[BELOW]).array, BELOW, "dashed")
    return plot.curve(areas, sweep.compute(OUTSIDE_BELT[ABOVE]).array, ABOVE, "dotted")


def _section(pressures: Worksheet) -> Sketch:
    """To scale, with the sea on the left and the mean level at zero. Only the belt's slope is known."""
    extent = pressures[l_built] if l_built in pressures else pressures[l]
    half = extent.value / 2
    top, bottom = 1.6 * half, -half - (pressures[l_below].value if l_below in pressures else half)
    degrees = max(pressures[alpha].value, _FLATTEST_DRAWN) if alpha in pressures else 90
    sine, cosine = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))

    def on_side(level: float, outwards: float = 0) -> Point:
        return min(max(level, -half), half) * cosine / sine - outwards, level

    def off_belt(level: float, outwards: float) -> Point:
        return on_side(level)[0] - outwards * sine, level + outwards * cosine

    inner = on_side(top)[0] + 0.6 * half
    side = [on_side(level) for level in (bottom, -half, half, top)]
    sketch = Sketch().polygon([*side, (inner, top), (inner, bottom)], "light")
    scale = 0.9 * half / max(pressures[symbol].value for symbol in (p, p_below))
    for symbol, low, high in ((p_above, half, top), (p, -half, half), (p_below, bottom, -half)):
        size = scale * pressures[symbol].value
        off = off_belt if symbol is p else on_side
        # The belt's diagram is cut level with its top, or it would cover the one above.
        reach = high - size * cosine if symbol is p else high
        sketch.polygon([on_side(low), on_side(high), off(reach, size), off(low, size)], "white")
        for share in (0.2, 0.5, 0.8):
            level = low + share * (reach - low)
            sketch.arrow(off(level, size), on_side(level))
        sketch.text(off(low + 0.7 * (reach - low), size + 0.1 * half), f"{pressures[symbol]}", "left")
    sketch.line([on_side(-half), on_side(half)], "thick")

    sea = on_side(bottom)[0] - 1.8 * half
    sketch.line([(sea, 0), (inner, 0)], "dashdot").text((sea, 0), "средний уровень", "left", small=True)
    if tide := pressures[delta_100].value / 2:
        sketch.dimension((inner, -tide), (inner, tide), f"{pressures[delta_100]}", -0.35 * half)
    sketch.dimension((inner, -half), (inner, half), f"{extent}", -0.8 * half)
    for level in (-half, half):
        sketch.line([on_side(level), (inner, level)], "thin")
    if l_below in pressures:
        sketch.dimension((inner, bottom), (inner, -half), f"{pressures[l_below]}", -0.8 * half)
    if alpha in pressures:
        sketch.angle(on_side(-half), 0.4 * half, 0, degrees, f"{pressures[alpha]}")
    return sketch


def draw(sheet: Worksheet, pressures: Worksheet) -> None:
    """The section goes with the description of the structure, and the plot stays in the working."""
    title = "Разрез борта с ледовым поясом и локальными давлениями льда на площадь 1 м²"
    if alpha in pressures:
        title += " (вне пояса борт условно показан вертикальным)"
    sheet.figure("belt", title, _section(pressures), overview=True)
    sheet.figure("pressures", "Зависимость локальных давлений от площади контакта", _pressure_plot(sheet))
