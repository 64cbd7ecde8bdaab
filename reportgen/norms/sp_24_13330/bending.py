"""A pile under forces at the sea bed: its displacement and the strength of its tube, пп. Б.2 and Б.3."""

from collections.abc import Sequence

from reportgen.core import Check, Formula, Omission, Plot, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import pi
from reportgen.norms.sp_24_13330 import drawings, lateral, pressure, subgrade
from reportgen.norms.sp_24_13330.beam import Beam
from reportgen.norms.sp_24_13330.borehole import Stratum
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.inputs import psi_lim
from reportgen.norms.sp_24_13330.lateral import EI, Epures, S_lim, delta_MM, psi_0, sigma_lim, sigma_z, y_0
from reportgen.norms.sp_24_13330.pressure import SoilStrength

N_cr = Symbol("N_кр", "кН", "критическая сила сваи со свободной головой", name="N_critical")

DISPLACEMENT = Check(
    "displacement", "перемещение сваи на уровне дна", abs(y_0) <= S_lim, SP_24.clause("Б.3", formula="Б.1")
)
ROTATION = Check("rotation", "поворот сваи на уровне дна", abs(psi_0) <= psi_lim, SP_24.clause("Б.3"))
GIVEN_PRESSURE = Check("soil_pressure", "давление сваи на грунт", sigma_z <= sigma_lim, SP_24.clause("Б.8"))
CHECKS = (DISPLACEMENT, ROTATION, GIVEN_PRESSURE)
# A cantilever of the length EI·δ_MM turns under a moment as the pile does.
CRITICAL_FORCE = Formula(N_cr, pi**2 / (4 * EI * delta_MM**2), mechanics("равноценная консоль"))
NO_DISPLACEMENT_LIMIT = Omission(
    "pile_displacement",
    DISPLACEMENT.result.title,
    "его предельное значение не задано; укажите поле «предельное_перемещение»",
    DISPLACEMENT.source,
)
NO_ROTATION_LIMIT = Omission(
    "pile_rotation",
    ROTATION.result.title,
    "его предельное значение не задано; укажите поле «предельный_поворот»",
    ROTATION.source,
)
WEAR = Omission(
    "pile_wear",
    "прочность сваи с учётом коррозионного износа",
    "труба проверена при заданной толщине стенки",
    SP_24.clause("Б.2"),
)
SECOND_ORDER = Omission(
    "pile_buckling",
    "продольный изгиб сваи",
    "осевая сила превышает десятую часть критической, а её влияние на изгиб сваи не учтено",
    SP_24.clause("7.1.8"),
)


class Bending:
    """The pile on its springs. The sheet has EI, α_i, the scour, and what `LateralSoil` gives."""

    def __init__(self, sheet: Worksheet, strata: list[Stratum], *, one_row: bool) -> None:
        ground, self._rows, self.intact = subgrade.take_springs(sheet, strata)
        self.strength: SoilStrength | None = None
        if SoilStrength.is_described(ground):
            self.strength = SoilStrength(sheet, ground, self._rows, self.intact, one_row=one_row)
            self.intact = self.strength.beam
        elif sigma_lim not in sheet:
            sheet.omit(pressure.NO_STRENGTH)
        for limit, omission in ((S_lim, NO_DISPLACEMENT_LIMIT), (psi_lim, NO_ROTATION_LIMIT)):
            if limit not in sheet:
                sheet.omit(omission)

    def log_flexibilities(self, sheet: Worksheet, beam: Beam, loads: Sequence[Step | Rows] = ()) -> Epures:
        """Log the flexibilities of the head, on the intact springs or on those that `loads` softened."""
        causes: list[Step | Rows] = [row[subgrade.K_i] for row in self._rows]
        if self.strength and beam is not self.intact:
            causes += [*self.strength.causes, *loads]
        subgrade.head_flexibilities(sheet, beam, self.intact, list(dict.fromkeys(causes)))
        return subgrade.epures(sheet, beam)

    def plots(self, case: Worksheet, beam: Beam) -> tuple[Plot, Plot, Plot]:
        """Deflection, moment and pressure in a case."""
        if self.strength and pressure.eta_2 in case:
            return self.strength.plots(case, beam)
        return drawings.bending_plots(case, subgrade.epures(case, beam))


def check_bending(sheet: Worksheet, epures: Epures) -> None:
    """From H and M_0, check the motions of the head and find the largest moment. Works in a sweep."""
    sheet.compute(lateral.DEFLECTION)
    sheet.compute(lateral.ROTATION)
    if S_lim in sheet:
        sheet.check(DISPLACEMENT)
    if psi_lim in sheet:
        sheet.check(ROTATION)
    if sigma_lim in sheet:
        lateral.largest_pressure(sheet, epures)
        sheet.check(GIVEN_PRESSURE)
    lateral.largest_moment(sheet, epures)


def omit_second_order(sheet: Worksheet, axial: float) -> None:
    """Say so if that compression, in кН, would add more than about a tenth to the pile's moment."""
    known = {symbol: sheet[symbol].value for symbol in (EI, delta_MM)}
    if axial > 0.1 * CRITICAL_FORCE.evaluate(known):
        sheet.omit(SECOND_ORDER)
