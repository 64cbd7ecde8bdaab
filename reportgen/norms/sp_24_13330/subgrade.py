"""The springs that layered soil gives a pile, and the flexibilities of its head: пп. Б.5 and Б.6.

The beam's results are logged in the dimensionless form of `lateral`, so the same formulas serve both,
and a reviewer can compare A_0 with the 2,44 of a long pile in uniform soil.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reportgen.core import (
    Array,
    Constant,
    Formula,
    Rows,
    Step,
    Sweep,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import ratio
from reportgen.core.numbers import rounded
from reportgen.core.roots import find_root
from reportgen.norms.sp_24_13330 import borehole, lateral, soil
from reportgen.norms.sp_24_13330.beam import Beam
from reportgen.norms.sp_24_13330.borehole import CLAYS, Stratum, sole
from reportgen.norms.sp_24_13330.capacity import embedded, scour
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.group import alpha_i
from reportgen.norms.sp_24_13330.inputs import K_layer
from reportgen.norms.sp_24_13330.lateral import EI, D, Epures, K, L, alpha, b_p, gamma_soil, reduced_length
from reportgen.norms.sp_24_13330.soil import I_L, K_table

K_i = Symbol("K_i", "кН/м⁴", "коэффициент пропорциональности слоя")
K_equal = Symbol(
    "K_э", "кН/м⁴", "коэффициент пропорциональности равноценного однородного грунта", name="K_equal"
)
softened_depth = Symbol("z_сн", "м", "глубина, до которой снижена жёсткость грунта", name="softened_depth")

_SPRINGS = SP_24.clause("Б.6", formula="Б.5")
SOIL_FACTOR = Constant(
    gamma_soil,
    1,
    SP_24.clause("Б.6").unconfirmed("значение утрачено в доступной копии; единица следует из формулы (Б.3)"),
)
NO_SUPPORT = Constant(
    K_table, 0, assumption("для ила и текучего грунта таблица Б.1 значений не даёт; их отпор не учтён")
)
DEFORMATION = Formula(
    alpha,
    (alpha_i * K_equal * b_p / (gamma_soil * EI)) ** ratio(1, 5),
    SP_24.clause("Б.5–Б.7", formula="Б.3"),
)
REDUCED_LENGTH = Formula(reduced_length, alpha * (L - scour), SP_24.clause("Б.8"))
BY_SPRINGS = "расчётом сваи как балки на упругих опорах"
_WIDEST_SPACING = 0.25  # м, п. Б.6
_MOST_SPRINGS = 1500
_EQUAL = "из условия, что сила на уровне размытого дна сдвигает сваю в нём так же, как в слоистом грунте"


def table_modulus(row: Worksheet, stratum: Stratum) -> Step | None:
    """K by table Б.1, unless the layer lacks the I_L for it."""
    name = stratum.layer.soil
    if name in soil.SANDS and soil.e not in row:
        return row.pick(soil.LEAST_MODULUS, f"{name}, наименьшее значение", because=[stratum.soil])
    if name in CLAYS and I_L not in row:
        return None
    table = soil.MODULUS.get(name)
    if table is None or row[table.argument].value > table.xs[-1]:
        return row.constant(NO_SUPPORT, because=[stratum.soil, *filter(None, [row.find(I_L)])])
    return row.look_up(table, because=[stratum.soil])


class Subgrade:
    """The soil round a pile whose D, L, EI, b_p and scour the sheet holds."""

    def __init__(self, sheet: Worksheet, strata: list[Stratum]) -> None:
        self.sheet, self.strata = sheet, embedded(sheet, strata)
        self.surface = sheet[scour].value
        length = sheet[L].value - self.surface
        # A slender pile bends over a short length, so its springs stand closer.
        fine = min(math.ceil(5 * length / sheet[D].value), _MOST_SPRINGS)
        self.spacing = length / max(math.ceil(length / _WIDEST_SPACING - 1e-9), fine, 40)
        self.depths = self.surface + self.spacing * (np.arange(round(length / self.spacing)) + 0.5)

    def layers_at(self, depths: ArrayLike) -> NDArray[np.intp]:
        """Indices into `strata`. A boundary belongs to the layer above it."""
        soles = [stratum.sheet[sole].value for stratum in self.strata]
        return np.asarray(np.searchsorted(soles[:-1], np.asarray(depths) - 1e-9))

    def beam(self, moduli: ArrayLike) -> Beam:
        """On springs of unlimited strength, from K of each layer."""
        by_spring = np.broadcast_to(moduli, len(self.strata))[self.layers_at(self.depths)]
        return Beam(
            self.sheet[EI].value,
            self.depths,
            self.sheet[b_p].value * self.spacing,
            by_spring * (self.depths - self.surface),
            np.full(len(self.depths), np.inf),
        )

    def holds_pile(self, moduli: Array) -> bool:
        """Whether at least a metre of the pile has springs."""
        return bool(np.count_nonzero(moduli[self.layers_at(self.depths)]) * self.spacing >= 1)

    def equivalent(self, moduli: Array) -> float:
        """The K of uniform soil in which a force at the scoured bed moves the pile as far."""
        if moduli.min() == moduli.max():
            return float(moduli[0])

        def sway(values: ArrayLike) -> float:
            return replace(self.beam(values), depths=self.depths - self.surface).flexibilities.sway

        target = sway(moduli)
        found = find_root(lambda modulus: sway(modulus) > target, 1e-3, float(moduli.max()))
        return float(f"{found.middle:.5g}")

    def tabulated(self) -> Array | None:
        """K of each layer by table Б.1, if the table serves them all and they hold the pile."""
        steps = [table_modulus(Sweep(stratum.sheet), stratum) for stratum in self.strata]
        moduli = np.array([float(step.value) if step else np.nan for step in steps])
        return moduli if not np.isnan(moduli).any() and self.holds_pile(moduli) else None


def _layer_modulus(row: Worksheet, stratum: Stratum) -> Step:
    if given := row.find(K_layer) or row.find(K):
        return given
    if soil.e in row and row[soil.e].value > soil.LOOSEST[stratum.layer.soil]:
        borehole.demand(row, stratum.layer, "таблица Б.1 не охватывает рыхлые пески, и", "subgrade")
    if stratum.layer.soil in CLAYS:
        borehole.demand(row, stratum.layer, "для таблицы Б.1", "liquidity")
    found = table_modulus(row, stratum)
    assert found
    return found


def _question_moduli(sheet: Worksheet, subgrade: Subgrade, rows: Rows) -> None:
    typed = [step for row in rows if (step := row[K_i]).symbol is not K_table]
    if sheet[gamma_soil].value < SOIL_FACTOR.value:
        text = f"Коэффициент {sheet[gamma_soil]} меньше единицы и повышает жёсткость грунта."
        sheet.depart(sheet[gamma_soil], text, _SPRINGS)
    if not typed:
        return
    tabulated = subgrade.tabulated()
    if tabulated is None:
        sheet.remark("Заданная жёсткость грунта не сопоставлена с таблицей Б.1: она охватывает не все слои.")
    elif (limit := subgrade.equivalent(tabulated)) * 1.001 < sheet[K_equal].value / sheet[gamma_soil].value:
        text = (
            f"Грунт задан более жёстким, чем по таблице Б.1: равноценный коэффициент пропорциональности "
            f"равен {sheet[K_equal]:value} вместо {rounded(limit, 3).text} кН/м⁴."
        )
        sheet.depart(typed[0], text, soil.LEAST_MODULUS.source)


def take_springs(sheet: Worksheet, strata: list[Stratum]) -> tuple[Subgrade, Rows, Beam]:
    """Log K of each layer, and α_ε. The sheet has EI and α_i, and any K and γ_гр that are given."""
    if gamma_soil not in sheet:
        sheet.take(None, SOIL_FACTOR)
    sheet.compute(lateral.WIDTH)
    subgrade, rows = Subgrade(sheet, strata), Rows(sheet, "отпор", "Слой")
    for stratum in subgrade.strata:
        row = rows.add(stratum.layer.name, sheet, stratum.sheet)
        row.bind(K_i, _layer_modulus(row, stratum))
    if K in sheet and all(K_layer in row for row in rows):
        sheet.warn("Общий коэффициент пропорциональности не применён: у каждого слоя задан свой.")
    rows.summary("Коэффициенты пропорциональности слоёв", [sole, K_i])
    moduli = np.array([row[K_i].value for row in rows])
    if not subgrade.holds_pile(moduli):
        message = "грунт не даёт свае бокового отпора; задайте коэффициент пропорциональности по изысканиям"
        sheet.refuse(message, subgrade.strata[0].layer.origin)
    causes = [*(row[symbol] for row in rows for symbol in (K_i, sole)), sheet[EI], sheet[b_p], sheet[scour]]
    sheet.solved(K_equal, subgrade.equivalent(moduli), _EQUAL, mechanics(), dict.fromkeys(causes))
    _question_moduli(sheet, subgrade, rows)
    sheet.compute(DEFORMATION)
    sheet.compute(REDUCED_LENGTH)
    sheet.require(reduced_length >= 0.5, "свая слишком коротка для расчёта на горизонтальную нагрузку")
    return subgrade, rows, subgrade.beam(moduli * sheet[alpha_i].value / sheet[gamma_soil].value)


def epures(sheet: Worksheet, beam: Beam) -> Epures:
    """The beam's response, made dimensionless by the sheet's α_ε."""
    scale = sheet[alpha].value
    per_load = np.array([[scale], [1]])
    pressures = np.pad(beam.pressures, ((0, 0), (1, 0)))
    return Epures(
        np.pad(beam.depths, (1, 0)) * scale,
        beam.shifts * per_load * scale**2 * beam.stiffness,
        beam.moments * per_load,
        pressures * per_load * sheet[b_p].value / scale**2,
        BY_SPRINGS,
    )


def head_flexibilities(sheet: Worksheet, beam: Beam, intact: Beam, causes: list[Step | Rows]) -> None:
    """Log δ_HH, δ_HM and δ_MM of a beam, which is the `intact` one or was softened from it."""
    causes = [sheet[alpha], sheet[reduced_length], *causes]
    if beam is not intact:
        depth = float(beam.depths[beam.moduli < intact.moduli].max())
        method = "повторением расчёта, пока давление на грунт не станет допустимым во всех точках"
        causes = [sheet.solved(softened_depth, depth, method, SP_24.clause("Б.8", formula="Б.10"), causes)]
    powers = sheet[alpha].value ** np.array([3, 2, 1])
    values = np.array(beam.flexibilities) * powers * beam.stiffness
    for symbol, value in zip((lateral.A_0, lateral.B_0, lateral.C_0), values, strict=True):
        sheet.solved(symbol, float(f"{value:.8g}"), BY_SPRINGS, _SPRINGS, causes)
    for formula in lateral.FLEXIBILITIES:
        sheet.compute(formula)
