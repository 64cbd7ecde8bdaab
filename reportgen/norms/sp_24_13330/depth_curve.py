"""The capacity of a pile at every depth of its borehole."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Omission, Refusal, Source, Sweep, Symbol, Worksheet
from reportgen.norms.sp_24_13330.borehole import Stratum, roof, sole
from reportgen.norms.sp_24_13330.lateral import D, L
from reportgen.norms.sp_24_13330.tube import LEAST_DEPTH


class CapacityCurve(NamedTuple):
    """In кН, at depths 0,1 м apart; NaN where the borehole lacks the data or uplift is not worked."""

    depths: Array
    compression: Array
    uplift: Array
    symbols: tuple[Symbol, Symbol]  # of the two capacities


def sweep_depths(
    sheet: Worksheet,
    strata: list[Stratum],
    work: Callable[[Sweep], None],
    symbols: tuple[Symbol, Symbol],
    below: float = 0,
) -> CapacityCurve:
    """The curve that `work`, which finds the two `symbols` from L, gives with the tip at each depth."""
    depths = np.arange(LEAST_DEPTH * 10, int(strata[-1].sheet[sole].value * 10 + 1e-6) + 1) / 10
    depths = depths[depths > below + 1e-9]
    curve = CapacityCurve(depths, np.full(depths.shape, np.nan), np.full(depths.shape, np.nan), symbols)
    pushed, pulled = symbols
    for stratum in strata:
        inside = (depths > stratum.sheet[roof].value + 1e-9) & (depths <= stratum.sheet[sole].value + 1e-9)
        if inside.any():
            sweep = Sweep(sheet)
            sweep.put(L, depths[inside])
            with suppress(Refusal):  # a layer that cannot bear the tip leaves a gap
                work(sweep)
                curve.compression[inside] = sweep[pushed].value
                if pulled in sweep:
                    curve.uplift[inside] = sweep[pulled].value
    return curve


def omit_punching(sheet: Worksheet, curve: CapacityCurve, source: Source) -> None:
    """Say so if the pile would carry less, or an unknown load, were it up to three diameters longer."""
    length = sheet[L].value
    reach = length + 3 * sheet[D].value
    below = curve.compression[(curve.depths > length) & (curve.depths <= reach)]
    if not np.all(below >= sheet[curve.symbols[0]].value * (1 - 1e-9)):
        reason = "в пределах трёх диаметров под ним залегает более слабый слой или слой неизвестной прочности"
    elif curve.depths.max(initial=0) < reach - 0.1:
        reason = "скважина описана менее чем на три диаметра ниже него"
    else:
        return
    sheet.omit(Omission("weak_layer", "продавливание слоя под нижним концом сваи", reason, source))
