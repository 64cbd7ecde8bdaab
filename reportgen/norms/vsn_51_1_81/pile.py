"""A vertical pile under the reactions of a jacket at its support node: пп. 3.4 and 5.4–5.10."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.core import Check, Formula, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import maximum
from reportgen.norms.sp_16_13330.document import E
from reportgen.norms.sp_24_13330 import lateral
from reportgen.norms.sp_24_13330.borehole import take_borehole
from reportgen.norms.sp_24_13330.drawings import bending_plots, soil_column
from reportgen.norms.sp_24_13330.lateral import (
    EI,
    M_0,
    D,
    H,
    M_max,
    delta_HM,
    delta_MM,
    psi_0,
    sigma_lim,
    y_0,
)
from reportgen.norms.sp_24_13330.tube import CALCULATED, INERTIA, STIFFNESS, A_net, I, N, sigma
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.norms.vsn_51_1_81.drift import PILE_DRIFT, u_pile, u_pile_limit
from reportgen.norms.vsn_51_1_81.pile_capacity import BY_PILE_CODE, PILE_RULES, PileShape, soil_capacity
from reportgen.norms.vsn_51_3_85 import pile_checks as successor
from reportgen.norms.vsn_51_3_85 import pile_omissions
from reportgen.norms.vsn_51_3_85.pile_capacity import P, P_uplift, Phi
from reportgen.norms.vsn_51_3_85.pile_comparison import compare_with_pile_code
from reportgen.norms.vsn_51_3_85.pile_reserve import judge_given_loads
from reportgen.norms.vsn_51_3_85.soil_resistance import Layer
from reportgen.norms.vsn_51_3_85.steel import MODULUS
from reportgen.project import Fault, Group, Kind, Model, Name, Number, Table, optional

R_steel = Symbol(
    "R_ст", "МПа", "расчётное сопротивление стали с коэффициентом условий работы", name="R_steel"
)
n = Symbol("n", "", "число свай опорного блока")
h_0 = Symbol("h_0", "м", "высота центра опорного узла над дном")
H_block = Symbol("H_бл", "кН", "горизонтальная нагрузка на опорный блок", name="H_block")
M_head = Symbol("M_г", "кН·м", "момент в свае на уровне центра опорного узла", name="M_head")
M_design = Symbol("M_р", "кН·м", "момент в наиболее нагруженном сечении сваи", name="M_design")

SHARE = Formula(H, H_block / n, VSN_51_1_81.clause("5.10"))
FIXING_MOMENT = Formula(
    M_head,
    -((delta_HM + h_0 * delta_MM + h_0**2 / (2 * EI)) / (delta_MM + h_0 / EI)) * H,
    VSN_51_1_81.clause("3.4").derived("верхний конец сваи не поворачивается"),
)
SEA_BED_MOMENT = Formula(
    M_0, M_head + H * h_0, VSN_51_1_81.clause("5.9").derived("перенос силы на уровень дна")
)
HEAD_DISPLACEMENT = Formula(
    u_pile,
    abs(y_0 + psi_0 * h_0 + H * h_0**3 / (3 * EI) + M_head * h_0**2 / (2 * EI)),
    mechanics("консоль от дна до опорного узла"),
)
DESIGN_MOMENT = Formula(M_design, maximum(abs(M_head), M_max), mechanics())
_TUBE = VSN_51_1_81.clause("5.6").derived("упругая работа трубы")
AXIAL_STRESS = Formula(sigma, abs(N) / A_net, _TUBE)
STRESS = Formula(sigma, abs(N) / A_net + M_design * D / (2 * I), _TUBE)
STRENGTH = Check("strength", "прочность трубы сваи", sigma <= R_steel, _TUBE)
COMPRESSION = Check("compression", "несущая способность сваи при вдавливании", N <= P, BY_PILE_CODE)
UPLIFT = Check("uplift", "несущая способность сваи при выдёргивании", abs(N) <= P_uplift, BY_PILE_CODE)
SOIL_PRESSURE = Check("soil_pressure", "давление сваи на грунт", lateral.sigma_z <= sigma_lim, BY_PILE_CODE)

NO_AXIAL_LOAD = replace(pile_omissions.AXIAL_LOAD, source=PILE_RULES)
NO_LOAD_ON_BODY = replace(pile_omissions.BODY, source=VSN_51_1_81.clause("5.6"))
NO_HORIZONTAL_LOAD = replace(pile_omissions.HORIZONTAL_LOAD, source=VSN_51_1_81.clause("5.8"))
NO_PRESSURE_LIMIT = replace(pile_omissions.SOIL_PRESSURE, source=PILE_RULES)
SETTLEMENT = replace(pile_omissions.SETTLEMENT, source=PILE_RULES)
NO_DISPLACEMENT_LIMIT = replace(
    pile_omissions.DISPLACEMENT, title=PILE_DRIFT.result.title, source=PILE_DRIFT.source
)
FREE_LENGTH = Omission(
    "pile_buckling",
    "устойчивость сжатой сваи, выступающей над дном",
    "её труба проверена только на прочность",
    VSN_51_1_81.clause("5.6"),
)

_EDITIONS = "Оба коэффициента грунта берут из одной редакции норм на сваи"


class Pile(PileShape):
    resistance = Number("сопротивление_стали", R_steel, usual=(150, 700))


class Bending(Model):
    node_height = Number("высота_узла", h_0, sign="non-negative", usual=(0, 15))
    modulus = Number("коэффициент_пропорциональности", lateral.K, usual=(100, 100_000), hint=_EDITIONS)
    factor = Number("коэффициент_условий_работы", lateral.gamma_soil, usual=(1, 3), hint=_EDITIONS)
    steel_modulus = Number("модуль_упругости", E, default=MODULUS, usual=(190_000, 215_000))
    pile_count = optional(Number("число_свай", n, whole=True, usual=(3, 64)))
    displacement_limit = optional(Number("предельное_перемещение", u_pile_limit, usual=(5, 1000)))
    pressure_limit = optional(Number("предельное_давление", sigma_lim, usual=(5, 5000)))


class Load(Model):
    name = Name("имя", "имя нагрузки")
    axial = Number("осевая_сила", N, sign="any", usual=(-100_000, 200_000), load=True, also=["N"])
    shear = optional(
        Number("горизонтальная_сила", H, sign="any", usual=(-20_000, 20_000), load=True, also=["H"])
    )
    block_shear = optional(Number("нагрузка_на_блок", H_block, sign="any", usual=(-200_000, 200_000)))
    moment = optional(Number("момент", M_head, sign="any", usual=(-200_000, 200_000), load=True, also=["M"]))

    def validate(self) -> Iterator[Fault]:
        if self.shear or self.block_shear or self.moment:
            yield from self.one_of("shear", "block_shear")


class Foundation(Model):
    pile = Group("свая", "свая", Pile)
    layers = Table("скважина", "слои грунта от дна вниз", Layer)
    loads = optional(Table("нагрузки", "расчётные усилия на уровне центра опорного узла", Load))
    bending = optional(Group("изгиб", "работа сваи на горизонтальную нагрузку", Bending))

    def validate(self) -> Iterator[Fault]:
        loads = list(self.loads or ())
        if any(load.axial.value < 0 for load in loads):
            yield from self.pile.needs("для выдёргиваемой сваи", "uplift_factor")
        if any(load.shear or load.block_shear for load in loads):
            yield from self.needs("при горизонтальной нагрузке", "bending")
        else:
            yield from self.forbids("без горизонтальных нагрузок", "bending")
        if self.bending and any(load.block_shear for load in loads):
            yield from self.bending.needs("для распределения нагрузки на блок по п. 5.10", "pile_count")


def _bend(row: Worksheet, load: Load) -> None:
    if load.block_shear:
        row.compute(SHARE)
    if not load.moment:
        row.compute(FIXING_MOMENT)
    for formula in (SEA_BED_MOMENT, lateral.DEFLECTION, lateral.ROTATION, HEAD_DISPLACEMENT):
        row.compute(formula)
    if u_pile_limit in row:
        row.check(PILE_DRIFT)
    if sigma_lim in row:
        lateral.largest_pressure(row)
        row.check(SOIL_PRESSURE)
    lateral.largest_moment(row)
    row.compute(DESIGN_MOMENT)


def _check_loads(sheet: Worksheet, foundation: Foundation) -> Rows:
    sheet.heading("Проверки сваи")
    rows = Rows(sheet, "нагрузки", "Нагрузка", "Расчётные усилия на уровне центра опорного узла")
    for load in foundation.loads or ():
        row = rows.add(load.name)
        row.take_all(load)
        pushed = row.decide(N >= 0)
        row.check(COMPRESSION if pushed else UPLIFT, because=[pushed])
        if load.shear or load.block_shear:
            _bend(row, load)
        else:
            row.omit(NO_HORIZONTAL_LOAD)
        if foundation.bending and row.holds((N > 0) & (h_0 > 0)):
            sheet.omit(FREE_LENGTH)
        row.compute(STRESS if M_design in row else AXIAL_STRESS)
        row.check(STRENGTH)
    rows.summary("Усилия, перемещения и напряжения в свае", [N, H, M_design, u_pile, sigma], name="forces")
    rows.summary(
        "Коэффициенты использования сваи", [COMPRESSION, UPLIFT, STRENGTH, PILE_DRIFT, SOIL_PRESSURE]
    )
    if foundation.bending:
        worst = rows.largest(M_design)
        title = f"Перемещения, моменты и давление на грунт вдоль сваи при нагрузке «{worst.name}»"
        sheet.figure("bending", title, *bending_plots(worst))
        sheet.fact(displacement=rows.largest(u_pile)[u_pile])
    return rows


def pile_foundation(sheet: Worksheet, foundation: Foundation) -> None:
    sheet.take_all(foundation.pile)
    if foundation.bending:
        sheet.take_all(foundation.bending)
    sheet.heading("Несущая способность сваи по грунту")
    strata = take_borehole(sheet, foundation.layers)
    soil_capacity(sheet, foundation.pile, strata)
    sheet.figure("column", "Свая в геологической колонке", soil_column(sheet, strata), scheme=True)
    if foundation.bending:
        sheet.heading("Податливость сваи на уровне дна")
        sheet.compute(INERTIA)
        sheet.compute(STIFFNESS)
        lateral.head_flexibilities(sheet)
        if not foundation.bending.displacement_limit:
            sheet.omit(NO_DISPLACEMENT_LIMIT)
        if not foundation.bending.pressure_limit:
            sheet.omit(NO_PRESSURE_LIMIT)
    cases = _check_loads(sheet, foundation) if foundation.loads else None
    if cases:
        if not foundation.pile.drill:
            modulus = sheet[E].value if foundation.bending else MODULUS.value
            successor.omit_thin_wall(sheet, sheet[R_steel].value, modulus)
    else:
        sheet.omit(NO_AXIAL_LOAD, unless_used=[sheet[P], sheet[Phi]])
        sheet.omit(NO_LOAD_ON_BODY)
    sheet.omit(SETTLEMENT)
    count = sheet[n].value if n in sheet else None
    comparison = compare_with_pile_code(sheet, foundation.pile.type, CALCULATED, strata, count=count)
    if cases:
        judge_given_loads(comparison, cases)
    sheet.fact(type=foundation.pile.type, loaded=foundation.loads is not None)


KIND = Kind("Свайный фундамент", Foundation, pile_foundation, "vsn_51_1_81/pile")
