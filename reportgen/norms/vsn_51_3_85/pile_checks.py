"""A pile's stiffness, and its checks under loads at the sea bed: пп. 1.2.4, 5.5, 5.6, 5.12, 5.13."""

from collections.abc import Iterator

from reportgen.core import Check, Constant, Formula, Symbol, Worksheet, mechanics
from reportgen.core.functions import cases, pi
from reportgen.norms.sp_16_13330 import walls
from reportgen.norms.sp_16_13330.document import E, R_y
from reportgen.norms.sp_24_13330 import lateral
from reportgen.norms.sp_24_13330.inputs import EDITIONS
from reportgen.norms.sp_24_13330.lateral import EI, D, M_max, S_lim, sigma_lim, sigma_z, y_0
from reportgen.norms.sp_24_13330.tube import (
    AXIAL_FLEXIBILITY,
    INERTIA,
    STIFFNESS,
    A_gross,
    A_net,
    I,
    N,
    sigma,
    t,
)
from reportgen.norms.vsn_51_3_85 import pile_capacity as capacity
from reportgen.norms.vsn_51_3_85 import pile_omissions
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.pile_capacity import D_drill, P, P_uplift, PileShape
from reportgen.norms.vsn_51_3_85.steel import MODULUS, Steel, design_resistance
from reportgen.project import Fault, Model, Number, optional

E_b = Symbol("E_б", "МПа", "модуль упругости цементного камня", name="E_grout")
R_b = Symbol("R_пр", "МПа", "призменная прочность цементного камня", name="R_grout")
A_red = Symbol("A_пр", "м²", "площадь сечения, приведённая к стали", name="A_reduced")
I_red = Symbol("I_пр", "м⁴", "момент инерции сечения, приведённый к стали", name="I_reduced")
A_anchor = Symbol("A_а", "м²", "площадь сечения анкера", name="A_anchor")
A_grout = Symbol("A_б", "м²", "площадь сечения цементного камня в буровой части", name="A_grout")
gamma_c = Symbol("γ_c", "", "коэффициент условий работы сечения сваи", name="gamma_pile")
sigma_b = Symbol("σ_б", "МПа", "наибольшее сжимающее напряжение в цементном камне", name="sigma_grout")

_SECTION = VSN_51_3_85.clause("5.12")
_WHY = "формула повреждена; восстановлена по пояснениям к ней"
_STRENGTH = VSN_51_3_85.clause("5.12", formula="42").restored(_WHY)
_ANCHOR = VSN_51_3_85.clause("5.13", formula="43").restored(_WHY)
SECTION_FACTOR = Constant(
    gamma_c, 0.9, _SECTION.unconfirmed("цифра неразборчива; принято 0,9, как в п. 1.2.9")
)
FILLED = (
    Formula(A_red, A_net + E_b / E * (A_gross - A_net), _SECTION.derived("приведение по модулям упругости")),
    Formula(
        I_red, I + E_b / E * pi * (D - 2 * t) ** 4 / 64, _SECTION.derived("приведение по модулям упругости")
    ),
)
FILLED_STIFFNESS = Formula(EI, E * I_red, mechanics())
GROUT_AREA = Formula(A_grout, pi * D_drill**2 / 4 - A_anchor, mechanics())

COMPRESSION = Check(
    "compression", "несущая способность сваи при вдавливании", N <= P, VSN_51_3_85.clause("5.5")
)
UPLIFT = Check(
    "uplift", "несущая способность сваи при выдёргивании", abs(N) <= P_uplift, VSN_51_3_85.clause("5.5")
)
_BARE = abs(N) / A_net + M_max * D / (2 * I)
STRESS = Formula(sigma, _BARE, _STRENGTH)
# Grout carries no tension, so a pile in uplift is checked as a bare tube.
FILLED_STRESS = Formula(
    sigma, cases((N / A_red + M_max * D / (2 * I_red), N >= 0), otherwise=_BARE), _STRENGTH
)
GROUT_STRESS = Formula(sigma_b, E_b / E * (N / A_red + M_max * (D - 2 * t) / (2 * I_red)), _STRENGTH)
STRENGTH = Check("strength", "прочность трубы сваи", sigma <= gamma_c * R_y, _STRENGTH)
GROUT_STRENGTH = Check("grout", "прочность цементного камня", sigma_b <= gamma_c * R_b, _STRENGTH)
ANCHOR = Check(
    "anchor", "прочность буровой части при сжатии", N <= gamma_c * (R_y * A_anchor + R_b * A_grout), _ANCHOR
)
ANCHOR_TENSION = Check(
    "anchor_tension", "прочность анкера при растяжении", abs(N) <= gamma_c * R_y * A_anchor, _ANCHOR
)
DISPLACEMENT = Check(
    "displacement",
    "перемещение сваи на уровне дна",
    abs(y_0) <= S_lim,
    VSN_51_3_85.clause("5.6", formula="31"),
)
SOIL_PRESSURE = Check(
    "soil_pressure", "давление сваи на грунт", sigma_z <= sigma_lim, VSN_51_3_85.clause("5.6а")
)
CHECKS = (COMPRESSION, UPLIFT, STRENGTH, GROUT_STRENGTH, ANCHOR, ANCHOR_TENSION, DISPLACEMENT, SOIL_PRESSURE)
NO_BENDING = Constant(M_max, 0, mechanics("горизонтальных нагрузок нет"))


class Pile(PileShape, Steel):
    grout_strength = optional(Number("прочность_заполнения", R_b, usual=(3, 80)))
    grout_modulus = optional(Number("модуль_упругости_заполнения", E_b, usual=(3000, 50_000)))
    anchor_area = optional(Number("площадь_анкера", A_anchor, usual=(0.001, 0.5)))

    def validate(self) -> Iterator[Fault]:
        yield from PileShape.validate(self)
        yield from Steel.validate(self)
        if not self.driven or self.grout_strength or self.grout_modulus:
            yield from self.needs("для сваи с заполнением", "grout_strength", "grout_modulus")
        reason = f"для сваи типа «{self.type}»"
        if self.type == capacity.COMBINED:
            yield from self.needs(reason, "anchor_area")
        else:
            yield from self.forbids(reason, "anchor_area")


class LateralSoil(Model):
    modulus = Number("коэффициент_пропорциональности", lateral.K, usual=(100, 100_000), hint=EDITIONS)
    factor = Number("коэффициент_условий_работы", lateral.gamma_soil, usual=(1, 3), hint=EDITIONS)
    displacement_limit = optional(Number("предельное_перемещение", S_lim, usual=(5, 500)))
    pressure_limit = optional(Number("предельное_давление", sigma_lim, usual=(5, 5000)))


def omit_thin_wall(sheet: Worksheet, resistance: float, modulus: float) -> None:
    """Say so if the wall of an empty pile with the sheet's D and t may buckle before it yields."""
    diameter, thickness = sheet[D].value, sheet[t].value
    if walls.is_thin_walled((diameter - thickness) / 2, thickness, resistance, modulus):
        sheet.omit(walls.THIN_WALL)


def pile_section(sheet: Worksheet, pile: Pile) -> None:
    """Log the steel and the section, after `pile_constants`."""
    design_resistance(sheet, pile, sheet[t])
    if E not in sheet:
        sheet.constant(MODULUS)
    sheet.constant(SECTION_FACTOR)
    sheet.compute(INERTIA)
    if pile.grout_modulus:
        for formula in FILLED:
            sheet.compute(formula)
    else:
        omit_thin_wall(sheet, sheet[R_y].to(R_y.unit), sheet[E].to(E.unit))
    if not pile.driven:
        if not pile.anchor_area:
            sheet.bind(A_anchor, sheet[A_net])
        sheet.compute(GROUT_AREA)
        sheet.require(A_grout > 0, "площадь анкера больше площади скважины")


def pile_flexibilities(sheet: Worksheet, pile: Pile) -> None:
    """Log δ_HH, δ_HM, δ_MM and δ_N at the sea bed, after `pile_section` and with a `LateralSoil` taken."""
    sheet.compute(FILLED_STIFFNESS if pile.grout_modulus else STIFFNESS)
    lateral.head_flexibilities(sheet)
    if (
        pile.cased_length
        and pile.cased_length.value * sheet[lateral.alpha].value < sheet[lateral.reduced_length].value
    ):
        sheet.warn(f"Забитая часть сваи, {sheet[capacity.l_0]}, короче зоны изгиба: жёсткость сваи завышена.")
        sheet.omit(pile_omissions.DRILLED_PART)
    sheet.compute(AXIAL_FLEXIBILITY)
    if S_lim not in sheet:
        sheet.omit(pile_omissions.DISPLACEMENT)
    if sigma_lim not in sheet:
        sheet.omit(pile_omissions.SOIL_PRESSURE)


def check_pile_body(sheet: Worksheet, pile: Pile) -> None:
    """The checks of one load case that do not use the soil's axial capacity. Works in a sweep."""
    if lateral.delta_HH in sheet:
        sheet.compute(lateral.DEFLECTION)
        sheet.compute(lateral.ROTATION)
        if S_lim in sheet:
            sheet.check(DISPLACEMENT)
        if sigma_lim in sheet:
            lateral.largest_pressure(sheet)
            sheet.check(SOIL_PRESSURE)
        lateral.largest_moment(sheet)
    else:
        sheet.constant(NO_BENDING)
    check_pile_section(sheet, pile)


def check_pile_section(sheet: Worksheet, pile: Pile) -> None:
    """Check the steel and the grout under N and the largest moment. Works in a sweep."""
    sheet.compute(FILLED_STRESS if pile.grout_modulus else STRESS)
    sheet.check(STRENGTH)
    if pile.grout_modulus and (pushed := sheet.where(N >= 0)):
        pushed.sheet.compute(GROUT_STRESS, because=[pushed.ground])
        pushed.sheet.check(GROUT_STRENGTH)
        if not pile.driven:  # a bored pile is always grouted
            pushed.sheet.check(ANCHOR)
    if not pile.driven and (pulled := sheet.where(N < 0)):
        pulled.sheet.check(ANCHOR_TENSION, because=[pulled.ground])


def require_uplift_factor(sheet: Worksheet, pile: Model) -> None:
    """Refuse a pulled pile whose `uplift_factor` is not given."""
    for fault in pile.needs("свая выдёргивается, и", "uplift_factor"):
        sheet.refuse(fault.message, pile.origin)


def check_pile(sheet: Worksheet, pile: Pile) -> None:
    """Every check of one load case: N and, after `pile_flexibilities`, H and M_0. Works in a sweep."""
    check_pile_body(sheet, pile)
    if pushed := sheet.where(N >= 0):
        pushed.sheet.check(COMPRESSION, because=[pushed.ground])
    if pulled := sheet.where(N < 0):
        require_uplift_factor(pulled.sheet, pile)
        pulled.sheet.check(UPLIFT, because=[pulled.ground])
