"""Drawings of a pile in its borehole, of its capacity, and of its bending."""

import numpy as np

from reportgen.core import Array, Plot, Sketch, Worksheet
from reportgen.core.figures import Fill
from reportgen.core.numbers import exact
from reportgen.norms.sp_24_13330 import lateral
from reportgen.norms.sp_24_13330.borehole import CLAYS, SILT, Stratum, roof, sole
from reportgen.norms.sp_24_13330.depth_curve import CapacityCurve
from reportgen.norms.sp_24_13330.lateral import EI, M_0, Epures, H, L, alpha, b_p
from reportgen.norms.sp_24_13330.tube import core_top

_LABELLED = 0.3  # of the largest value along the pile; a lesser extreme has no label
_DEPTH = "Глубина от дна, м"
_FILLS: dict[str, Fill] = {**dict.fromkeys(CLAYS, "hatch"), SILT: "light"}


def soil_column(
    sheet: Worksheet, strata: list[Stratum], cased: float | None = None, scour: float = 0
) -> Sketch:
    """Depths are to scale; widths are not. A bored pile has a tube down to `cased` only."""
    sketch, unit = Sketch(), strata[-1].sheet[sole].value / 10
    for layer, row, _ in strata:
        top, bottom = -row[roof].value, -row[sole].value
        sketch.rectangle((-2 * unit, top), (2 * unit, bottom), _FILLS.get(layer.soil, "dots"))
        sketch.text((2.2 * unit, (top + bottom) / 2), f"{layer.name}: {layer.soil}", "right", small=True)
        sketch.text((-2.2 * unit, bottom), f"{row[sole]:value}", "left", small=True)
    if scour:
        hole = [(-2 * unit, 0), (-0.8 * unit, -scour), (0.8 * unit, -scour), (2 * unit, 0)]
        sketch.polygon(hole, "white").text((2 * unit, 0.3 * unit), "воронка размыва", "right", small=True)
    length = sheet[L].value
    cased = length if cased is None else cased
    if cased < length:
        sketch.rectangle((-0.2 * unit, -cased), (0.2 * unit, -length), "dark")
    sketch.rectangle((-0.3 * unit, 0.5 * unit), (0.3 * unit, -cased), "white")
    if core_top in sheet and (core := max(sheet[core_top].value, scour)) < cased:
        sketch.rectangle((-0.2 * unit, -core), (0.2 * unit, -cased), "light")
        sketch.line([(0, -core - (cased - core) / 50), (-1.2 * unit, 0.6 * unit)], "thin")
        sketch.text((-1.2 * unit, 0.6 * unit), "грунтовое ядро", "left", small=True)
    return sketch.dimension((-2 * unit, -length), (-2 * unit, 0), f"{sheet[L]}", 2.5 * unit)


def capacity_plot(sheet: Worksheet, curve: CapacityCurve) -> Plot:
    """Capacity against depth, with gaps where it is unknown."""
    pushed, pulled = curve.symbols
    plot = Plot("Несущая способность, кН", _DEPTH, y_down=True)
    known = np.flatnonzero(np.isfinite(curve.compression))
    for number, run in enumerate(np.split(known, np.flatnonzero(np.diff(known) > 1) + 1)):
        plot.curve(curve.compression[run], curve.depths[run], "" if number else f"вдавливание {pushed}")
        if pulled in sheet:
            label = "" if number else f"выдёргивание {pulled}"
            plot.curve(curve.uplift[run], curve.depths[run], label, "dashed")
    return plot.mark(sheet[pushed].value, sheet[L].value, f"{sheet[pushed]}")


def bending_plots(case: Worksheet, epures: Epures | None = None) -> tuple[Plot, Plot, Plot]:
    """Deflection, moment and pressure along the pile in one load case, as far down as they matter."""
    epures = epures or lateral.unit_epures(case)
    scale = case[alpha].value
    loads = np.array([case[H].value / scale, case[M_0].value])
    shift = 1000 * loads @ epures.deflections / (scale**2 * case[EI].value)
    moment = loads @ epures.moments
    pressure = scale**2 / case[b_p].value * loads @ epures.reactions
    felt = np.flatnonzero(abs(moment) >= 0.01 * abs(moment).max())[-1] + 2
    shown = slice(0, felt, max(felt // 100, 1))

    def plot(label: str, values: Array) -> Plot:
        depths = epures.depths[shown] / scale
        panel = Plot(label, _DEPTH, y_down=True).diagram(np.round(values[shown], 6), depths)
        largest = abs(values).max()
        for peak in sorted({int(values.argmin()), int(values.argmax())}):
            if peak < felt and abs(values[peak]) > _LABELLED * largest:
                text = exact(round(float(values[peak]), 0 if largest >= 100 else 1))
                panel.point(round(float(values[peak]), 6), epures.depths[peak] / scale, text)
        return panel

    return plot("Перемещение, мм", shift), plot("Момент, кН·м", moment), plot("Давление, кПа", pressure)
