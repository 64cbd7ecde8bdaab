"""The pressure that a pile may put on the soil: п. Б.8."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from reportgen.core import (
    Array,
    Check,
    Constant,
    Curve,
    Formula,
    Omission,
    Plot,
    Rows,
    Step,
    Symbol,
    Worksheet,
    mechanics,
)
from reportgen.core.functions import cos, tan
from reportgen.norms.sp_24_13330 import borehole, drawings
from reportgen.norms.sp_24_13330.beam import Beam, HeadLoads, soften
from reportgen.norms.sp_24_13330.borehole import cohesion, roof, sole
from reportgen.norms.sp_24_13330.document import FROM_2011, SP_24
from reportgen.norms.sp_24_13330.inputs import gamma_layer, phi
from reportgen.norms.sp_24_13330.lateral import M_0, D, H, L, alpha, b_p, reduced_length
from reportgen.norms.sp_24_13330.subgrade import BY_SPRINGS, K_i, Subgrade, epures

n = Symbol("n̄", "", "коэффициент длительности постоянной нагрузки", name="n_bar")
share = Symbol("k_пост", "", "доля постоянных нагрузок в моменте на уровне заделки", name="permanent_share")
eta_2 = Symbol("η_2", "", "коэффициент, учитывающий долю постоянной нагрузки")
xi = Symbol("ξ", "", "коэффициент к сцеплению для забивных свай")
z = Symbol("z_д", "м", "глубина проверяемого сечения от размытого дна", name="z_pressure")
gamma_I = Symbol("γ_I", "кН/м³", "средний удельный вес грунта выше этого сечения", name="mean_weight")
q_H = Symbol("q_H", "", "безразмерный отпор грунта в этом сечении от единичной силы")
q_M = Symbol("q_M", "", "безразмерный отпор грунта в этом сечении от единичного момента")
sigma = Symbol("σ_д", "кПа", "давление сваи на грунт в этом сечении", name="pressure")
sigma_u = Symbol("σ_u", "кПа", "предельное давление на грунт", name="pressure_limit")

_LIMIT = SP_24.clause("Б.8", formula="Б.8")
_LOST = SP_24.clause("Б.8").restored(FROM_2011)
COHESION_FACTOR = Constant(xi, 0.6, _LOST)
ONE_ROW = Constant(n, 4, _LOST)
DURATION = Curve(
    n,
    reduced_length,
    ((2.6, 4), (5, 2.5)),
    _LOST,
    entry="особо ответственное сооружение",
    hold_below=True,
    hold_above=True,
)
DURATION_FACTOR = Formula(
    eta_2,
    1 / (1 + (n - 1) * share),
    SP_24.clause("Б.8", formula="Б.9").derived("через долю постоянных нагрузок"),
)
PRESSURE = Formula(
    sigma, alpha / b_p * abs(H * q_H + alpha * M_0 * q_M), mechanics("балка на упругом основании")
)
LIMIT = Formula(sigma_u, eta_2 * 4 / cos(phi) * (gamma_I * z * tan(phi) + xi * cohesion), _LIMIT)
STABILITY = Check("soil_limit", "устойчивость грунта, окружающего сваю", sigma <= sigma_u, _LIMIT)
# Softening always brings the pressure close to its limit, so then the check says nothing of the margin.
SOFTENED = Check(
    "soil_limit", "давление на грунт после снижения его жёсткости", sigma <= sigma_u, _LIMIT, of_model=True
)
NO_STRENGTH = Omission(
    "soil_pressure",
    "давление сваи на грунт",
    "для слоёв скважины не заданы угол трения, сцепление и удельный вес, и отпор грунта принят линейным",
    _LIMIT,
)
_SHORT = 2.5  # reduced length; printed in the 2011 edition


class SoilStrength:
    """The limit of pressure along a pile, after `take_springs`. `beam` has springs of that strength."""

    def __init__(
        self, sheet: Worksheet, subgrade: Subgrade, rows: Rows, beam: Beam, *, one_row: bool
    ) -> None:
        self.sheet, self.subgrade, self.rows = sheet, subgrade, list(rows)
        for stratum, row in zip(subgrade.strata, rows, strict=True):
            needed = ("unit_weight", "friction", "cohesion") if row[K_i].value else ("unit_weight",)
            for name in needed:
                borehole.demand(sheet, stratum.layer, "для проверки давления на грунт", name)
        sheet.constant(COHESION_FACTOR)
        if one_row:
            sheet.remark("Сваи считаются стоящими в один ряд и нагруженными внецентренно.")
            sheet.constant(ONE_ROW)
        else:
            sheet.look_up(DURATION)
        self.causes = [step for row in rows for step in map(row.find, (phi, cohesion, gamma_layer)) if step]
        self.beam = replace(beam, strengths=self._strengths(beam.depths))

    @staticmethod
    def is_described(subgrade: Subgrade) -> bool:
        """Whether the borehole has columns that serve only this check."""
        return any(phi in layer.sheet or gamma_layer in layer.sheet for layer in subgrade.strata)

    def _of_layers(self, symbol: Symbol) -> Array:
        return np.array([row[symbol].value if symbol in row else 0 for row in self.rows])

    def _mean_weights(self, depths: Array) -> Array:
        tops = np.maximum(self._of_layers(roof), self.subgrade.surface)
        above = np.maximum(np.minimum(depths[:, None], self._of_layers(sole)) - tops, 0)
        return np.asarray(above @ self._of_layers(gamma_layer) / (depths - self.subgrade.surface))

    def _strengths(self, depths: Array) -> Array:
        layers = self.subgrade.layers_at(depths)
        values = {symbol: self._of_layers(symbol)[layers] for symbol in (phi, cohesion)}
        place = {z: depths - self.subgrade.surface, gamma_I: self._mean_weights(depths)}
        return LIMIT.evaluate({**values, **place, eta_2: 1, xi: COHESION_FACTOR.value})

    def factors(self, shares: Array) -> Array:
        """η_2 for those shares of permanent load."""
        return DURATION_FACTOR.evaluate({n: self.sheet[n].value, share: shares})

    @property
    def may_soften(self) -> bool:
        """A short pile turns as a whole, so it has no deeper soil to pass its load to."""
        return self.sheet[reduced_length].value > _SHORT

    def _is_uniform(self, depth: float) -> bool:
        """Down to a depth, by the soil's properties: a borehole may list one soil as several layers."""
        above = slice(int(self.subgrade.layers_at(depth)) + 1)
        return not any(np.ptp(self._of_layers(symbol)[above]) for symbol in (K_i, phi, cohesion, gamma_layer))

    def _sections(self, beam: Beam) -> tuple[Array, Array]:
        """The depths to check, and the pressures there under a unit force and a unit moment.

        The norm's own depths suit uniform soil on intact springs; otherwise every spring is checked.
        """
        surface, tip = self.subgrade.surface, self.sheet[L].value
        if self.may_soften:
            depths = np.array([surface + 0.85 / self.sheet[alpha].value])
        else:
            depths = np.array([surface + (tip - surface) / 3, tip])
        if beam is not self.beam or not self._is_uniform(depths.max()) or not beam.moduli[0]:
            return beam.depths, beam.pressures
        # In one layer c_z is proportional to depth. The tip lies half a spacing below the last spring.
        gradient = beam.moduli[0] / (beam.depths[0] - surface)
        nodes, shifts = np.append(beam.depths, tip), beam.shifts[:, 1:]
        shifts = np.column_stack([shifts, 1.5 * shifts[:, -1] - 0.5 * shifts[:, -2]])
        return depths, np.array([np.interp(depths, nodes, row) for row in shifts]) * gradient * (
            depths - surface
        )

    def overloads(self, beam: Beam, loads: HeadLoads) -> Array:
        """(cases, sections): the pressure as a share of its limit."""
        depths, pressures = self._sections(beam)
        limits = loads.eta[:, None] * np.maximum(self._strengths(depths), 1e-9)
        return np.asarray(abs(np.column_stack([loads.H, loads.M]) @ pressures) / limits)

    def soften(self, beam: Beam, loads_on: Callable[[Beam], HeadLoads]) -> Beam | None:
        """Springs that bear the loads. The soil has given way once the pile moves by its diameter."""
        return soften(beam, loads_on, self.sheet[D].value) if self.may_soften else None

    def check(self, sheet: Worksheet, beam: Beam) -> Step:
        """Check the worst section in the case whose H, M_0 and η_2 the sheet holds."""
        loads = HeadLoads(*(np.array([sheet[symbol].value]) for symbol in (H, M_0, eta_2)))
        depths, pressures = self._sections(beam)
        bearing = self._of_layers(K_i)[self.subgrade.layers_at(depths)] > 0
        worst = int(np.argmax(np.where(bearing, np.round(self.overloads(beam, loads)[0], 9), -1)))
        layer = self.rows[int(self.subgrade.layers_at(depths[worst]))]
        method = "как то, где давление ближе всего к предельному"
        if len(depths) <= 2:
            method = (
                f"как 0,85/{alpha}" if self.may_soften else "как худшая из двух: на трети длины и у конца"
            )
        causes = [*(sheet[symbol] for symbol in (H, M_0, alpha)), *self.causes]
        depth = sheet.solved(z, round(depths[worst] - self.subgrade.surface, 6), method, _LIMIT, causes)
        weight = round(self._mean_weights(depths)[worst], 6)
        sheet.solved(gamma_I, weight, "по слоям скважины", mechanics(), [depth])
        scale = sheet[alpha].value
        reactions = pressures[:, worst] * sheet[b_p].value / np.array([scale, scale**2])
        for symbol, value in zip((q_H, q_M), reactions, strict=True):
            sheet.solved(symbol, float(f"{value:.8g}"), BY_SPRINGS, mechanics(), [depth])
        sheet.compute(PRESSURE)
        sheet.compute(LIMIT, {symbol: layer[symbol] for symbol in (phi, cohesion)})
        check = sheet.check(
            SOFTENED if beam is not self.beam and sheet.holds(sigma <= sigma_u) else STABILITY
        )
        if not check.holds:
            why = "свая для этого слишком коротка" if not self.may_soften else "грунт не удерживает сваю"
            sheet.warn(
                f"Снижением жёсткости грунта давление не удаётся сделать допустимым: {why}. "
                "Найденные перемещения и моменты занижены.",
                _LIMIT,
            )
        return check

    def plots(self, case: Worksheet, beam: Beam) -> tuple[Plot, Plot, Plot]:
        """The pile's bending in a checked case, with the limit beside the pressure."""
        shift, moment, pressure = drawings.bending_plots(case, epures(case, beam))
        along = np.array([case[H].value, case[M_0].value]) @ beam.pressures
        peak, limits = int(abs(along).argmax()), case[eta_2].value * beam.strengths
        beyond = np.flatnonzero((limits > 1.5 * abs(along[peak])) & (beam.depths > beam.depths[peak]))
        shown = slice(0, beyond[0] if len(beyond) else None)
        pressure.curve(
            np.sign(along[peak]) * limits[shown], beam.depths[shown], f"предел {sigma_u}", "dashed"
        )
        return shift, moment, pressure
