"""A pile in layered soil under a table of loads: section 5."""

from collections.abc import Iterator

import numpy as np

from reportgen.core import Constant, Rows, Symbol, Worksheet, assumption
from reportgen.norms.sp_24_13330 import drawings, lateral
from reportgen.norms.sp_24_13330.borehole import Stratum, take_borehole
from reportgen.norms.sp_24_13330.depth_curve import CapacityCurve, omit_punching
from reportgen.norms.sp_24_13330.lateral import M_0, H
from reportgen.norms.sp_24_13330.tube import OPEN, N, sigma
from reportgen.norms.vsn_51_3_85 import pile_capacity as capacity
from reportgen.norms.vsn_51_3_85 import pile_checks as checks
from reportgen.norms.vsn_51_3_85 import pile_omissions
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.pile_capacity import K_n, P, P_uplift, Phi
from reportgen.norms.vsn_51_3_85.pile_checks import LateralSoil, Pile
from reportgen.norms.vsn_51_3_85.pile_comparison import compare_with_pile_code
from reportgen.norms.vsn_51_3_85.pile_reserve import judge_given_loads
from reportgen.norms.vsn_51_3_85.soil_resistance import Layer
from reportgen.project import Fault, Flag, Group, Kind, Model, Name, Number, Table, optional

L_min = Symbol("L_min", "м", "наименьшая глубина погружения по несущей способности грунта")
ABSENT = {force: Constant(force, 0, assumption("усилие не задано")) for force in (H, M_0)}


class Load(Model):
    name = Name("имя", "имя нагрузки")
    axial = Number("осевая_сила", N, sign="any", usual=(-100_000, 200_000), load=True, also=("N",))
    shear = optional(
        Number("горизонтальная_сила", H, sign="any", usual=(-20_000, 20_000), load=True, also=("H",))
    )
    moment = optional(Number("момент", M_0, sign="any", usual=(-200_000, 200_000), load=True, also=("M",)))


class Foundation(Model):
    pile = Group("свая", "свая", Pile)
    layers = Table("скважина", "слои грунта от дна вниз", Layer)
    loads = optional(Table("нагрузки", "расчётные усилия на уровне дна", Load))
    lateral_soil = optional(Group("отпор_грунта", "работа грунта на горизонтальную нагрузку", LateralSoil))
    fixed_head = optional(Flag("голова_защемлена", "защемление сваи от поворота на уровне дна"))

    def validate(self) -> Iterator[Fault]:
        if any(load.axial.value < 0 for load in self.loads or ()):
            yield from self.pile.needs("для выдёргиваемой сваи", "uplift_factor")
        if self.fixed_head or any(load.shear or load.moment for load in self.loads or ()):
            yield from self.needs("при горизонтальной силе или моменте", "lateral_soil")
        if self.fixed_head:
            for load in self.loads or ():
                yield from load.forbids("при защемлённой голове момент вычисляется, и", "moment")


def warn_of_weak_layer(sheet: Worksheet, curve: CapacityCurve) -> None:
    """Omit punching if the pile would carry less, or an unknown load, were it three diameters longer."""
    omit_punching(sheet, curve, VSN_51_3_85.clause("5.4"))


def least_length(sheet: Worksheet, curve: CapacityCurve, strata: list[Stratum], cases: Rows) -> None:
    """Log the least depth at which the soil carries N of every case."""
    forces, factor = [row[N].to(N.unit) for row in cases], sheet[K_n].value
    enough = curve.compression / factor >= max(forces)
    if min(forces) < 0:
        enough &= curve.uplift / factor >= -min(forces)
    if not enough.any():
        sheet.warn("В пределах скважины нет глубины, на которой грунт воспринимал бы заданные осевые силы.")
        return
    first = int(np.argmax(enough))
    causes = [
        *(sheet[symbol] for symbol in (P, P_uplift) if symbol in sheet),
        *(row[N] for row in cases),
        *(step for stratum in strata for step in stratum.sheet.steps()),
    ]
    method = "повторением расчёта с шагом 0,1 м"
    sheet.solved(L_min, float(curve.depths[first]), method, VSN_51_3_85.clause("5.5"), causes)
    if not enough[first:].all():
        sheet.remark(
            "Ниже этой глубины есть слои, в которых несущая способность недостаточна или не определена."
        )


def _cases(sheet: Worksheet, foundation: Foundation) -> Rows:
    sheet.heading("Проверки сваи")
    cases = Rows(sheet, "нагрузки", "Нагрузка", "Расчётные усилия на уровне дна")
    for load in foundation.loads or ():
        row = cases.add(load.name)
        row.take(load.axial)
        if foundation.lateral_soil:
            row.take(load.shear, ABSENT[H])
            if foundation.fixed_head:
                row.compute(lateral.FIXED_HEAD_MOMENT, because=[foundation.fixed_head])
            else:
                row.take(load.moment, ABSENT[M_0])
                lateral.question_signs(row)
        checks.check_pile(row, foundation.pile)
        if not (load.shear or load.moment):
            row.omit(pile_omissions.HORIZONTAL_LOAD)
    cases.summary(
        "Усилия, перемещения и напряжения в свае",
        [N, lateral.y_0, lateral.M_max, sigma],
        name="forces",
    )
    cases.summary("Коэффициенты использования сваи", checks.CHECKS)
    if foundation.lateral_soil:
        worst = cases.largest(lateral.M_max)
        title = f"Перемещения, моменты и давление на грунт вдоль сваи при нагрузке «{worst.name}»"
        sheet.figure("bending", title, *drawings.bending_plots(worst))
    return cases


def pile_foundation(sheet: Worksheet, foundation: Foundation) -> None:
    pile = foundation.pile
    sheet.take_all(foundation, pile)
    if foundation.lateral_soil:
        sheet.take_all(foundation.lateral_soil)
    sheet.heading("Несущая способность сваи по грунту")
    strata = take_borehole(sheet, foundation.layers)
    capacity.pile_constants(sheet, pile)
    if pile.driven and pile.diameter.value <= 0.8:
        sheet.remark(
            "Сваи диаметром до 0,8 м рассчитывают по СНиП II-17-77; формула (33) совпадает с "
            "его формулой для забивных "
            "свай, а формула (32) для сваи с открытым концом учтена в запас.",
            VSN_51_3_85.clause("5.7"),
        )
    capacity.soil_capacity(sheet, pile, strata)
    capacity.allowed_loads(sheet, pile)
    sheet.restrict(*pile_omissions.tests_required(pile.type))
    curve = capacity.capacity_curve(sheet, pile, strata)
    warn_of_weak_layer(sheet, curve)
    sheet.figure("column", "Свая в геологической колонке", capacity.column_sketch(sheet, strata), scheme=True)
    sheet.figure("capacity", "Несущая способность сваи по глубине", drawings.capacity_plot(sheet, curve))
    sheet.heading("Характеристики сечения сваи")
    checks.pile_section(sheet, pile)
    if foundation.lateral_soil:
        sheet.heading("Податливость сваи на уровне дна")
        checks.pile_flexibilities(sheet, pile)
    cases = _cases(sheet, foundation) if foundation.loads else None
    if cases:
        least_length(sheet, curve, strata, cases)
    else:
        sheet.omit(pile_omissions.AXIAL_LOAD, unless_used=[sheet[P], sheet[Phi]])
        sheet.omit(pile_omissions.BODY)
    comparison = compare_with_pile_code(sheet, pile.type, pile.basis, strata)
    if cases:
        judge_given_loads(comparison, cases)
    plugged = pile.type == OPEN and sheet[capacity.Phi_plugged].value <= sheet[capacity.Phi_open].value
    sheet.fact(type=pile.type, driven=pile.driven, plugged=plugged, loaded=foundation.loads is not None)


KIND = Kind("Свайный фундамент", Foundation, pile_foundation, "vsn_51_3_85/pile")
