"""The axial capacity of a pile: пп. 5.5, 5.7, 5.8 and 5.11."""

from collections.abc import Iterator

from reportgen.core import (
    Constant,
    Formula,
    Options,
    Rows,
    Sketch,
    Source,
    Sweep,
    Symbol,
    Worksheet,
    mechanics,
)
from reportgen.core.functions import maximum, measure, minimum, pi, total
from reportgen.norms.sp_24_13330 import borehole, tube
from reportgen.norms.sp_24_13330.borehole import (
    Stratum,
    cohesion,
    f_i,
    l_i,
    roof,
    sole,
    z_bottom,
    z_top,
)
from reportgen.norms.sp_24_13330.capacity import UPLIFT_FACTOR
from reportgen.norms.sp_24_13330.depth_curve import CapacityCurve, sweep_depths
from reportgen.norms.sp_24_13330.document import SP_24, second_hand
from reportgen.norms.sp_24_13330.drawings import soil_column
from reportgen.norms.sp_24_13330.lateral import D, L
from reportgen.norms.sp_24_13330.soil import R, f_table
from reportgen.norms.sp_24_13330.tube import (
    CALCULATED,
    CLOSED,
    OPEN,
    TESTED,
    A_gross,
    A_net,
    core_top,
    t,
    u,
    u_inner,
)
from reportgen.norms.vsn_51_3_85 import pile_omissions, soil_resistance
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.soil_resistance import FRICTION_CAP, GROWING_AND_CAPPED, K_f, f_drilled
from reportgen.project import Choice, Fault, Flag, Model, Number, optional

m = Symbol("m", "", "коэффициент условий работы сваи в грунте")
m_R = Symbol("m_R", "", "коэффициент условий работы грунта под нижним концом")
m_f = Symbol("m_f", "", "коэффициент условий работы грунта на боковой поверхности")
m_uplift = Symbol("m_в", "", "коэффициент условий работы сваи при выдёргивании", name="m_uplift")
T_i = Symbol("T_i", "кН/м", "сопротивление участка на метр наружного периметра")
T_i_inner = Symbol("T′_i", "кН/м", "сопротивление участка на метр внутреннего периметра", name="T_i_inner")
T = Symbol("T", "кН/м", "сопротивление грунта на метр наружного периметра сваи")
T_inner = Symbol("T′", "кН/м", "сопротивление грунтового ядра на метр внутреннего периметра", name="T_inner")
Phi_open = Symbol("Φ_1", "кН", "несущая способность при проскальзывании грунтового ядра", name="Phi_open")
Phi_plugged = Symbol("Φ_2", "кН", "несущая способность с грунтовой пробкой", name="Phi_plugged")
Phi = Symbol("Φ", "кН", "несущая способность сваи при вдавливании")
Phi_uplift = Symbol("Φ_в", "кН", "несущая способность сваи при выдёргивании", name="Phi_uplift")
K_n = Symbol("K_н", "", "коэффициент надёжности по грунту")
P = Symbol("P", "кН", "допускаемая вдавливающая нагрузка на сваю")
P_uplift = Symbol("P_в", "кН", "допускаемая выдёргивающая нагрузка на сваю", name="P_uplift")
l_0 = Symbol("l_0", "м", "длина забитой части сваи")
D_drill = Symbol("D_б", "м", "диаметр бурового инструмента", name="D_drill")
D_bell = Symbol("D_у", "м", "диаметр уширения", name="D_bell")
A_base = Symbol("A", "м²", "площадь опирания бурозаливной сваи", name="A_base")
u_2 = Symbol("u_2", "м", "периметр буровой части сваи")
l_j = Symbol("l_j", "м", "длина буровой части в слое")
T_j = Symbol("T_j", "кН/м", "сопротивление слоя на метр периметра буровой части")
T_drilled = Symbol("T_б", "кН/м", "сопротивление грунта на метр периметра буровой части", name="T_drilled")

COMBINED, DRILLED = "комбинированная бурозаливная", "бурозаливная"


def _restored(clause: str, formula: str) -> Source:
    why = "формула повреждена; восстановлена по пояснениям к ней и по размерности"
    return VSN_51_3_85.clause(clause, formula=formula).restored(why)


WORKING_FACTOR = Constant(m, 1, VSN_51_3_85.clause("5.8"))
_HAMMERED = SP_24.clause(table="7.4").formerly(second_hand(place="забивка молотом свай с закрытым концом"))
CLOSED_FACTORS = tuple(Constant(factor, 1, _HAMMERED) for factor in (m_R, m_f))
RELIABILITY = Options(K_n, {CALCULATED: 1.4, TESTED: 1.25}, VSN_51_3_85.clause("5.5"))

SLICE_RESISTANCE = Formula(T_i, m_f * f_i * l_i, VSN_51_3_85.clause("5.8"))
_IN_CORE = maximum(z_bottom - maximum(z_top, core_top), 0)
CORE_RESISTANCE = Formula(T_i_inner, m_f * f_i * _IN_CORE, VSN_51_3_85.clause("5.8"))
SURVEY_CORE_RESISTANCE = Formula(
    T_i_inner,
    m_f * minimum(borehole.f_survey_inner, FRICTION_CAP) * _IN_CORE,
    VSN_51_3_85.clause("5.8"),
)
SHAFT = Formula(T, total(T_i), VSN_51_3_85.clause("5.8"))
CORE = Formula(T_inner, total(T_i_inner), VSN_51_3_85.clause("5.8"))
OPEN_ENDED = (
    Formula(Phi_open, m * (m_R * R * A_net + u * T + u_inner * T_inner), _restored("5.8", "32")),
    Formula(Phi_plugged, m * (m_R * R * A_gross + u * T), _restored("5.8", "33")),
    Formula(Phi, minimum(Phi_open, Phi_plugged), VSN_51_3_85.clause("5.8")),
)
CLOSED_ENDED = Formula(Phi, m * (m_R * R * A_gross + u * T), _restored("5.8", "33"))
_UPLIFT = mechanics("работает только наружная боковая поверхность")
DRIVEN_UPLIFT = Formula(Phi_uplift, m_uplift * u * T, _UPLIFT)

_BORED = VSN_51_3_85.clause("5.11")
NO_CASING = Constant(l_0, 0, VSN_51_3_85.clause("5.2б"))
BORED_WORKING_FACTOR = Constant(m, 1, _BORED)
_PLAIN, _BELLED = "без уширения", "с уширенным нижним концом"
_CLEAN, _MUDDY = (
    "бурение без глинистого раствора, заливка в течение суток",
    "глинистый раствор или перерыв более суток",
)
BORED_TIP_FACTOR = Options(m_R, {_PLAIN: 1, _BELLED: 0.9}, _BORED)
BORED_SHAFT_FACTOR = Options(m_f, {_CLEAN: 1, _MUDDY: 0.7}, _BORED)
BASE, BELL_BASE = (
    Formula(A_base, pi * D_drill**2 / 4, _BORED),
    Formula(A_base, pi * D_bell**2 / 4, mechanics()),
)
BORED_PERIMETER = Formula(u_2, pi * D_drill, _BORED)
CASED = (Formula(l_i, minimum(sole, l_0) - roof, mechanics()), Formula(T_i, cohesion * l_i, _BORED))
GROUTED = (
    Formula(l_j, minimum(sole, L) - maximum(roof, l_0), mechanics()),
    Formula(
        T_j, m_f * minimum(f_drilled, measure(140, "кПа")) * l_j, VSN_51_3_85.clause("5.11", formula="41")
    ),
)
CASED_SHAFT, GROUTED_SHAFT = Formula(T, total(T_i), _BORED), Formula(T_drilled, total(T_j), _BORED)
NO_CASED_SHAFT = Constant(T, 0, VSN_51_3_85.clause("5.2б"))
BORED = Formula(Phi, m * (m_R * R * A_base + u * T + u_2 * T_drilled), _restored("5.11", "39"))
BORED_UPLIFT = Formula(Phi_uplift, m_uplift * (u * T + u_2 * T_drilled), _UPLIFT)

ALLOWED_PUSH = Formula(P, Phi / K_n, VSN_51_3_85.clause("5.5"))
ALLOWED_PULL = Formula(P_uplift, Phi_uplift / K_n, VSN_51_3_85.clause("5.5"))
UPLIFT_HINT = "ВСН его не дают; для выдёргиваемой сваи его принимают по СНиП II-17-77 (СП 24.13330)"
_FACTORS = "Его принимают по СНиП II-17-77 (СП 24.13330) в зависимости от способа погружения"


class PileShape(Model):
    """What the capacity depends on."""

    type = Choice("тип", "тип сваи", (OPEN, CLOSED, COMBINED, DRILLED))
    diameter = Number("диаметр", D, usual=(0.2, 4))
    wall = Number("толщина_стенки", t, usual=(0.005, 0.1))
    length = Number("погружение", L, within=(tube.LEAST_DEPTH, 300))
    tip_factor = optional(
        Number("коэффициент_под_концом", m_R, usual=(0.5, 1.3), hint=_FACTORS, also=("m_R",))
    )
    shaft_factor = optional(
        Number("коэффициент_по_боку", m_f, usual=(0.4, 1.1), hint=_FACTORS, also=("m_f",))
    )
    uplift_factor = optional(
        Number("коэффициент_выдёргивания", m_uplift, sign="positive", within=(0, 1), hint=UPLIFT_HINT)
    )
    core_top = optional(Number("верх_ядра", core_top, sign="non-negative", usual=(0, 150)))
    cased_length = optional(Number("длина_забитой_части", l_0, usual=(1, 150)))
    drill = optional(Number("диаметр_бурения", D_drill, usual=(0.2, 4)))
    bell = optional(Number("диаметр_уширения", D_bell, usual=(0.3, 6)))
    mud = optional(
        Flag("глинистый_раствор_или_перерыв", "бурение с глинистым раствором или заливка позднее суток")
    )
    basis = Choice(
        "источник_сопротивлений",
        "способ определения несущей способности",
        RELIABILITY.values,
        default=(CALCULATED, RELIABILITY.source),
        synonyms=tube.BASIS_SYNONYMS,
    )

    @property
    def driven(self) -> bool:
        return self.type in (OPEN, CLOSED)

    def missing_factors(self) -> Iterator[Fault]:
        """The norm gives none for an open pile."""
        if self.type == OPEN:
            yield from self.needs(f"для сваи типа «{self.type}»", "tip_factor", "shaft_factor")

    def validate(self) -> Iterator[Fault]:
        reason = f"для сваи типа «{self.type}»"
        if 2 * self.wall.value >= self.diameter.value:
            yield self.fault("wall", "толщина стенки должна быть меньше половины диаметра")
        if self.type == OPEN:
            yield from self.missing_factors()
        else:
            yield from self.forbids(reason, "core_top")
        if self.driven:
            yield from self.forbids(reason, "drill", "bell", "mud")
        else:
            yield from self.needs(reason, "drill", "mud")
            yield from self.forbids(reason, "tip_factor", "shaft_factor")
        if self.type == COMBINED:
            yield from self.needs(reason, "cased_length")
        else:
            yield from self.forbids(reason, "cased_length")
        if self.cased_length and self.cased_length.value >= self.length.value:
            yield self.fault("cased_length", "забитая часть должна быть короче всей сваи")
        if self.drill and self.type == DRILLED and self.drill.value <= self.diameter.value:
            yield self.fault("drill", "скважина бурозаливной сваи должна быть шире трубы")
        if (
            self.drill
            and self.type == COMBINED
            and self.drill.value > self.diameter.value - 2 * self.wall.value
        ):
            yield self.fault("drill", "буровой инструмент должен проходить через полость забитой трубы")
        if self.drill and self.bell and self.bell.value <= self.drill.value:
            yield self.fault("bell", "уширение должно быть шире скважины")


def question_factors(sheet: Worksheet, *, open_ended: bool) -> None:
    """Say where the sheet's m_R, m_f and m_в are more favourable than those of the pile code."""
    for default in CLOSED_FACTORS:
        if (factor := sheet[default.result]).value > default.value:
            text = f"Коэффициент {factor} больше единицы, установленной для свай, забиваемых молотом."
            sheet.depart(factor, text, default.source)
    if m_uplift in sheet and (factor := sheet[m_uplift]).value > 0.8:
        sheet.depart(
            factor, f"Коэффициент {factor} больше 0,8, установленного при выдёргивании.", UPLIFT_FACTOR.source
        )
    if open_ended and (sheet[m_R].value > 0.5 or sheet[m_f].value > 0.43):
        sheet.omit(pile_omissions.OPEN_END)


def pile_constants(sheet: Worksheet, pile: PileShape) -> None:
    """Log the areas, perimeters and working factors of a pile whose inputs are taken."""
    for formula in tube.GEOMETRY:
        sheet.compute(formula)
    sheet.constant(WORKING_FACTOR if pile.driven else BORED_WORKING_FACTOR)
    if pile.type == OPEN:
        sheet.compute(tube.INNER_PERIMETER)
        if not pile.core_top:
            sheet.take(None, tube.FULL_CORE)
    if pile.driven:
        for constant in CLOSED_FACTORS:
            if constant.result not in sheet:
                sheet.take(None, constant)
        return
    assert pile.mud is not None
    if pile.type == DRILLED:
        sheet.constant(NO_CASING, because=[pile.type])
    if pile.bell:
        sheet.pick(BORED_TIP_FACTOR, _BELLED, because=[sheet[D_bell]])
    else:
        sheet.pick(BORED_TIP_FACTOR, _PLAIN)
    sheet.pick(BORED_SHAFT_FACTOR, _MUDDY if pile.mud else _CLEAN, because=[pile.mud])
    sheet.compute(BELL_BASE if pile.bell else BASE)
    sheet.compute(BORED_PERIMETER)


def _driven(sheet: Worksheet, pile: PileShape, strata: list[Stratum]) -> None:
    if pile.basis == TESTED:
        borehole.demand_survey(sheet, strata)
    group, rows = Rows(sheet, "участки", "Слой, участок"), []
    for row, layer in borehole.slices(sheet, group, strata, GROWING_AND_CAPPED):
        row.compute(SLICE_RESISTANCE)
        if pile.type == OPEN:
            row.compute(SURVEY_CORE_RESISTANCE if layer.inner else CORE_RESISTANCE)
        rows.append(row)
    if not isinstance(sheet, Sweep):
        group.show_largest(T_i, "наибольшее сопротивление")
        columns = [z_bottom, l_i, borehole.z_i, f_table, K_f, f_i, T_i, T_i_inner]
        group.summary("Сопротивление грунта на боковой поверхности сваи", columns)
    sheet.compute(SHAFT, over=rows)
    if pile.type == OPEN:
        sheet.compute(CORE, over=rows)
    soil_resistance.tip_resistance(sheet, borehole.penetrated(sheet, strata)[-1], driven=True)
    for formula in OPEN_ENDED if pile.type == OPEN else (CLOSED_ENDED,):
        sheet.compute(formula, because=[pile.type])


def _bored(sheet: Worksheet, strata: list[Stratum]) -> None:
    group, layers = Rows(sheet, "участки", "Слой"), borehole.penetrated(sheet, strata)
    cased, grouted = [], []
    for stratum in layers:
        row = borehole.new_row(sheet, group, stratum.layer.name, stratum)
        if row[roof].value < sheet[l_0].value - 1e-9:
            borehole.demand(sheet, stratum.layer, "для забитой части сваи", "cohesion")
            cased.append(row)
            for formula in CASED:
                row.compute(formula)
        if row[sole].value > sheet[l_0].value + 1e-9:
            borehole.demand(sheet, stratum.layer, "для буровой части сваи", "drilled")
            grouted.append(row)
            for formula in GROUTED:
                row.compute(formula)
    if not isinstance(sheet, Sweep):
        group.show_largest(T_j, "наибольшее сопротивление буровой части")
        group.summary("Сопротивление грунта на боковой поверхности сваи", [sole, l_i, T_i, l_j, T_j])
    if cased:
        sheet.compute(CASED_SHAFT, over=cased)
    else:
        sheet.constant(NO_CASED_SHAFT)
    sheet.compute(GROUTED_SHAFT, over=grouted)
    soil_resistance.tip_resistance(sheet, layers[-1], driven=False)
    sheet.compute(BORED)


def soil_capacity(sheet: Worksheet, pile: PileShape, strata: list[Stratum]) -> None:
    """Log Φ, and Φ_в if m_в is given, after `pile_constants`. In a sweep L may be an array in one layer."""
    if pile.driven:
        _driven(sheet, pile, strata)
    else:
        _bored(sheet, strata)
    if pile.uplift_factor:
        sheet.compute(DRIVEN_UPLIFT if pile.driven else BORED_UPLIFT, because=[pile.type])
    question_factors(sheet, open_ended=pile.type == OPEN)
    sheet.omit(pile_omissions.SETTLEMENT)


def allowed_loads(sheet: Worksheet, pile: PileShape) -> None:
    """Log P from Φ and, if m_в is given, P_в from Φ_в."""
    sheet.pick(RELIABILITY, pile.basis)
    sheet.compute(ALLOWED_PUSH)
    if pile.uplift_factor:
        sheet.compute(ALLOWED_PULL)


def capacity_curve(sheet: Worksheet, pile: PileShape, strata: list[Stratum]) -> CapacityCurve:
    """The capacity of the same pile at every depth of the borehole, after `pile_constants`."""
    cased = pile.cased_length.value if pile.cased_length else 0
    return sweep_depths(
        sheet, strata, lambda sweep: soil_capacity(sweep, pile, strata), (Phi, Phi_uplift), cased
    )


def column_sketch(sheet: Worksheet, strata: list[Stratum]) -> Sketch:
    """The pile in its borehole, with its bored part if it has one."""
    return soil_column(sheet, strata, sheet[l_0].value if l_0 in sheet else None)
