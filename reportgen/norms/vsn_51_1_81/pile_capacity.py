"""The axial capacity of a pile by п. 5.4, with soil resistances held constant below 35 m."""

from collections.abc import Iterator

from reportgen.core import Constant, Formula, Rows, Sweep, Symbol, Worksheet, assumption, mechanics
from reportgen.core.functions import measure, minimum, pi, total
from reportgen.norms.sp_24_13330 import borehole, soil, tube
from reportgen.norms.sp_24_13330.borehole import (
    SILT,
    FrictionRule,
    Stratum,
    demand,
    f_i,
    l_i,
    sole,
    z_bottom,
    z_i,
)
from reportgen.norms.sp_24_13330.depth_curve import omit_punching, sweep_depths
from reportgen.norms.sp_24_13330.document import second_hand
from reportgen.norms.sp_24_13330.lateral import D, L
from reportgen.norms.sp_24_13330.soil import BEARING, I_L, R
from reportgen.norms.sp_24_13330.tube import CLOSED, OPEN, A_gross, A_net, t, u
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.norms.vsn_51_3_85 import pile_capacity as successor
from reportgen.norms.vsn_51_3_85.pile_capacity import (
    DRILLED,
    D_drill,
    K_n,
    P,
    P_uplift,
    Phi,
    Phi_uplift,
    T,
    T_i,
    m,
    m_f,
    m_R,
    m_uplift,
)
from reportgen.project import Choice, Fault, Model, Number, optional

A = Symbol("A", "м²", "площадь опирания сваи на грунт")

_DEEPEST = measure(35, "м")
_NOTE = VSN_51_1_81.clause("5.4", place="примечание")
_PILE_CODE = BEARING.formerly(second_hand(place="несущая способность висячей сваи"))
WORKING_FACTOR = Constant(
    m, 1, assumption("ВСН 51.1-81 отсылают к СНиП II-17-77; принято по п. 5.8 ВСН 51.3-85")
)
RELIABILITY = Constant(
    K_n,
    1.4,
    assumption("ВСН 51.1-81 отсылают к СНиП II-17-77; принято по п. 5.5 ВСН 51.3-85 для расчётного метода"),
)
LAYER_DEPTH = Formula(soil.layer_depth, minimum(z_i, _DEEPEST), _NOTE)
TIP_DEPTH = Formula(soil.tip_depth, minimum(L, _DEEPEST), _NOTE)
BORED_GEOMETRY = (Formula(A, pi * D_drill**2 / 4, mechanics()), Formula(u, pi * D_drill, mechanics()))
SLICE_RESISTANCE = Formula(T_i, m_f * f_i * l_i, _PILE_CODE)
SHAFT = Formula(T, total(T_i), _PILE_CODE)
CAPACITY = Formula(Phi, m * (m_R * R * A + u * T), _PILE_CODE)
PILE_RULES = VSN_51_1_81.clause("5.4")
BY_PILE_CODE = PILE_RULES.derived("по нормам на свайные фундаменты")
ALLOWED_PUSH = Formula(P, Phi / K_n, BY_PILE_CODE)
ALLOWED_PULL = Formula(P_uplift, Phi_uplift / K_n, BY_PILE_CODE)

_FACTORS = "Его принимают по СНиП II-17-77 (СП 24.13330) в зависимости от способа устройства сваи"


class PileShape(Model):
    type = Choice("тип", "тип сваи", (OPEN, CLOSED, DRILLED))
    diameter = Number("диаметр", D, usual=(0.2, 4))
    wall = Number("толщина_стенки", t, usual=(0.005, 0.1))
    length = Number("погружение", L, within=(tube.LEAST_DEPTH, 300))
    drill = optional(Number("диаметр_бурения", D_drill, usual=(0.2, 4)))
    working_factor = Number("коэффициент_условий_работы", m, default=WORKING_FACTOR, usual=(0.7, 1))
    tip_factor = optional(
        Number("коэффициент_под_концом", m_R, usual=(0.5, 1.3), hint=_FACTORS, also=["m_R"])
    )
    shaft_factor = optional(Number("коэффициент_по_боку", m_f, usual=(0.4, 1.1), hint=_FACTORS, also=["m_f"]))
    uplift_factor = optional(
        Number(
            "коэффициент_выдёргивания", m_uplift, sign="positive", within=(0, 1), hint=successor.UPLIFT_HINT
        )
    )
    reliability = Number("коэффициент_надёжности", K_n, default=RELIABILITY, within=(1, 3))

    def validate(self) -> Iterator[Fault]:
        reason = f"для сваи типа «{self.type}»"
        if 2 * self.wall.value >= self.diameter.value:
            yield self.fault("wall", "толщина стенки должна быть меньше радиуса трубы")
        if self.type != CLOSED:
            yield from self.needs(reason, "tip_factor", "shaft_factor")
        if self.type == DRILLED:
            yield from self.needs(reason, "drill")
        else:
            yield from self.forbids(reason, "drill")
        if self.drill and self.drill.value <= self.diameter.value:
            yield self.fault("drill", "скважина должна быть шире трубы анкера")


def _geometry(sheet: Worksheet, pile: PileShape) -> None:
    needed = {OPEN: (A_net, u), CLOSED: (A_net, A_gross, u), DRILLED: (A_net,)}[pile.type]
    for formula in tube.GEOMETRY:
        if formula.result in needed:
            sheet.compute(formula)
    if pile.drill:
        for formula in BORED_GEOMETRY:
            sheet.compute(formula)
    else:
        sheet.bind(A, sheet[A_net if pile.type == OPEN else A_gross])
    for default in successor.CLOSED_FACTORS:
        if default.result not in sheet:
            sheet.take(None, default)


def _held_friction(row: Worksheet, stratum: Stratum) -> None:
    row.compute(LAYER_DEPTH)
    row.bind(f_i, borehole.table_friction(row, stratum))


HELD_BELOW_35_M = FrictionRule(lambda row: row.bind(f_i, row[borehole.f_survey]), _held_friction)


def _shaft(sheet: Worksheet, pile: PileShape, strata: list[Stratum]) -> None:
    if pile.drill:
        for stratum in strata:
            demand(sheet, stratum.layer, "для бурозаливной сваи", "shaft")
    group, rows = Rows(sheet, "участки", "Слой, участок"), []
    for row, _ in borehole.slices(sheet, group, strata, HELD_BELOW_35_M):
        row.compute(SLICE_RESISTANCE)
        rows.append(row)
    if not isinstance(sheet, Sweep):
        group.show_largest(T_i, "наибольшее сопротивление")
        group.summary("Сопротивление грунта на боковой поверхности сваи", [z_bottom, l_i, z_i, f_i, T_i])
    sheet.compute(SHAFT, over=rows)


def _tip(sheet: Worksheet, pile: PileShape, stratum: Stratum) -> None:
    layer = stratum.layer
    sheet.remark(f"Нижний конец сваи находится в слое «{layer.name}» ({layer.soil}).")
    if pile.drill:
        demand(sheet, layer, "для бурозаливной сваи", "tip")
    elif layer.soil == SILT:
        demand(sheet, layer, "для ила", "tip")
    if layer.tip:
        sheet.bind(R, stratum.sheet[borehole.R_survey])
        return
    sheet.compute(TIP_DEPTH)
    if layer.soil in soil.SANDS:
        sheet.look_up(soil.SAND_TIP[layer.soil], because=[stratum.soil, stratum.sheet[sole]])
        return
    demand(sheet, layer, "без сопротивления по изысканиям", "liquidity")
    sheet.look_up(soil.CLAY_TIP, {I_L: stratum.sheet[I_L]}, because=[stratum.soil, stratum.sheet[sole]])


def _bearing(sheet: Worksheet, pile: PileShape, strata: list[Stratum]) -> None:
    """Log Φ. In a sweep L may be an array in one layer."""
    penetrated = borehole.penetrated(sheet, strata)
    _shaft(sheet, pile, penetrated)
    _tip(sheet, pile, penetrated[-1])
    sheet.compute(CAPACITY, because=[pile.type, penetrated[-1].sheet[sole]])


def _question_factors(sheet: Worksheet, pile: PileShape) -> None:
    successor.question_factors(sheet, open_ended=pile.type == OPEN)
    if pile.working_factor.value > WORKING_FACTOR.value:
        text = f"Коэффициент условий работы сваи {sheet[m]} больше единицы."
        sheet.depart(pile.working_factor, text, successor.WORKING_FACTOR.source)
    if pile.reliability.value < RELIABILITY.value:
        text = f"Коэффициент надёжности {sheet[K_n]} меньше 1,4, установленного для свай без испытаний."
        sheet.depart(pile.reliability, text, successor.RELIABILITY.source)


def soil_capacity(sheet: Worksheet, pile: PileShape, strata: list[Stratum]) -> None:
    """Log the capacities and the allowed loads of a pile whose inputs are taken."""
    _geometry(sheet, pile)
    curve = sweep_depths(sheet, strata, lambda sweep: _bearing(sweep, pile, strata), (Phi, Phi_uplift))
    _bearing(sheet, pile, strata)
    if pile.uplift_factor:
        sheet.compute(successor.DRIVEN_UPLIFT)
    sheet.compute(ALLOWED_PUSH)
    if pile.uplift_factor:
        sheet.compute(ALLOWED_PULL)
    _question_factors(sheet, pile)
    omit_punching(sheet, curve, PILE_RULES)
