"""The axial capacity of a driven steel tube, and the load allowed on it: пп. 7.1.11, 7.2.4, 7.2.7, 7.2.20."""

import math

from reportgen.core import (
    Bands,
    Check,
    Chosen,
    Constant,
    Formula,
    Omission,
    Options,
    Rows,
    Sweep,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import maximum, measure, minimum, total
from reportgen.core.numbers import exact
from reportgen.norms.sp_24_13330 import borehole, soil, tube
from reportgen.norms.sp_24_13330.borehole import FrictionRule, Stratum, f_i, l_i, z_bottom, z_i, z_top
from reportgen.norms.sp_24_13330.depth_curve import CapacityCurve, omit_punching, sweep_depths
from reportgen.norms.sp_24_13330.document import FROM_2011, SP_24
from reportgen.norms.sp_24_13330.inputs import Scour, general_scour, local_scour
from reportgen.norms.sp_24_13330.lateral import L
from reportgen.norms.sp_24_13330.soil import BEARING, I_L, R
from reportgen.norms.sp_24_13330.tube import CALCULATED, OPEN, TESTED, A_gross, A_net, N, core_top, u, u_inner

# The names are those of the same quantities by the ВСН, so a platform's links outlive a change of norm.
scour = Symbol("z_р", "м", "глубина размытого дна у сваи", name="scour")
gamma_c = Symbol("γ_c,d", "", "коэффициент условий работы сваи в грунте", name="m")
gamma_R = Symbol("γ_R,R", "", "коэффициент условий работы грунта под нижним концом", name="m_R")
gamma_plug = Symbol("γ_R,п", "", "коэффициент условий работы грунта под пробкой", name="m_plug")
gamma_f = Symbol("γ_R,f", "", "коэффициент условий работы грунта на боковой поверхности", name="m_f")
gamma_uplift = Symbol("γ_c,u", "", "коэффициент условий работы сваи при выдёргивании", name="m_uplift")
T_i = Symbol("T_i", "кН/м", "сопротивление участка на метр наружного периметра")
T_i_inner = Symbol("T′_i", "кН/м", "сопротивление участка на метр внутреннего периметра", name="T_i_inner")
T = Symbol("T", "кН/м", "сопротивление грунта на метр наружного периметра сваи")
T_inner = Symbol("T′", "кН/м", "сопротивление грунтового ядра на метр внутреннего периметра", name="T_inner")
F_open = Symbol("F_d1", "кН", "несущая способность без грунтовой пробки", name="Phi_open")
F_plugged = Symbol("F_d2", "кН", "несущая способность с грунтовой пробкой", name="Phi_plugged")
F_d = Symbol("F_d", "кН", "несущая способность сваи при вдавливании", name="Phi")
F_du = Symbol("F_du", "кН", "несущая способность сваи при выдёргивании", name="Phi_uplift")
count = Symbol("n_св", "", "число свай в фундаменте", name="pile_count")
gamma_g = Symbol("γ_c,g", "", "коэффициент надёжности по грунту", name="K_n")
gamma_n = Symbol("γ_n", "", "коэффициент надёжности по ответственности")
P = Symbol("P", "кН", "допускаемая вдавливающая нагрузка на сваю", name="Q_allowed", digits=4)
P_uplift = Symbol("P_u", "кН", "допускаемая выдёргивающая нагрузка на сваю", name="U_allowed", digits=4)
G = Symbol("G_св", "кН", "вес сваи в воде", name="pile_weight")
G_fill = Symbol("G_з", "кН", "вес заполнения сваи в воде", name="fill_weight")
lift = Symbol("F_п", "кН", "выталкивающая сила полости сваи", name="cavity_lift")
N_c = Symbol("N_c", "кН", "вдавливающая нагрузка с учётом веса сваи", digits=4)
N_u = Symbol("N_u", "кН", "выдёргивающая нагрузка с учётом веса сваи", digits=4)

_TUBES, _RELIABILITY = SP_24.clause("7.2.20"), SP_24.clause("7.1.11", formula="7.2")
_TWO_WAYS = SP_24.clause("7.2.17").derived("по описанию двух вариантов работы сваи")
_UPLIFT = SP_24.clause("7.2.7", formula="7.11").restored(
    "формула утрачена; восстановлена по пояснениям к ней"
)
NO_SCOUR = tuple(Constant(depth, 0, assumption("размыв не задан")) for depth in (general_scour, local_scour))
SCOUR = Formula(scour, general_scour + local_scour, mechanics())
_DEEPEST = 40  # м
TABLES_END = measure(_DEEPEST, "м")
_FROM_SCOURED_BED = SP_24.clause(table="7.2", place="примечание 2").derived("ниже 40 м — как на 40 м")
TIP_DEPTH = Formula(soil.tip_depth, minimum(L - general_scour, TABLES_END), _FROM_SCOURED_BED)
LAYER_DEPTH = Formula(soil.layer_depth, minimum(z_i - general_scour, TABLES_END), _FROM_SCOURED_BED)
SURVEY_TIP = Formula(R, borehole.R_survey, mechanics("по изысканиям"))
SURVEY_FRICTION = Formula(f_i, borehole.f_survey, mechanics("по изысканиям"))
TABLE_FRICTION = Formula(f_i, soil.f_table, SP_24.clause("7.2.4"))

WORKING_FACTOR = Constant(gamma_c, 1, SP_24.clause("7.2.4"))
CLOSED_TIP, CLOSED_SHAFT = (Constant(factor, 1, SP_24.clause(table="7.4")) for factor in (gamma_R, gamma_f))
RIM_FACTOR = Constant(
    gamma_R,
    1,
    assumption(
        "для торца трубы в расчёте по СП 24.13330.2021; свод правил снижает сопротивление лишь под пробкой"
    ),
)
PLUG_FACTOR = Constant(gamma_plug, 0.5, _TUBES)
_SAND, _SANDY_LOAM, _CLAY = "песчаный слой", "супесчаный слой", "глинистый слой"
SHAFT_FACTOR = Options(gamma_f, {_SAND: 0.52, _SANDY_LOAM: 0.47, _CLAY: 0.43}, _TUBES)
UPLIFT_FACTOR = Constant(gamma_uplift, 0.8, SP_24.clause("7.2.7").restored(FROM_2011))

_IN_CORE = maximum(z_bottom - maximum(z_top, core_top), 0)
SLICE_RESISTANCE = Formula(T_i, gamma_f * f_i * l_i, BEARING)
CORE_RESISTANCE = Formula(T_i_inner, gamma_f * f_i * _IN_CORE, _TWO_WAYS)
SURVEY_CORE_RESISTANCE = Formula(T_i_inner, gamma_f * borehole.f_survey_inner * _IN_CORE, _TWO_WAYS)
SHAFT, CORE = Formula(T, total(T_i), BEARING), Formula(T_inner, total(T_i_inner), _TWO_WAYS)
OPEN_ENDED = (
    Formula(F_open, gamma_c * (gamma_R * R * A_net + u * T + u_inner * T_inner), _TWO_WAYS),
    Formula(
        F_plugged, gamma_c * (gamma_R * R * A_net + gamma_plug * R * (A_gross - A_net) + u * T), _TWO_WAYS
    ),
    Formula(F_d, minimum(F_open, F_plugged), SP_24.clause("7.2.17")),
)
CLOSED_ENDED = Formula(F_d, gamma_c * (gamma_R * R * A_gross + u * T), BEARING)
UPLIFT = Formula(F_du, gamma_uplift * u * T, _UPLIFT)

RELIABILITY = {
    basis: Bands(
        gamma_g, count, zip((5, 10, 20, math.inf), factors, strict=True), SP_24.clause("7.1.11"), entry=basis
    )
    for basis, factors in ((CALCULATED, (1.75, 1.65, 1.55, 1.4)), (TESTED, (1.6, 1.5, 1.4, 1.25)))
}
ALLOWED_PUSH = Formula(P, F_d / (gamma_n * gamma_g), _RELIABILITY)
ALLOWED_PULL = Formula(P_uplift, F_du / (gamma_n * gamma_g), _RELIABILITY)

WEIGHT = Formula(G, measure(67, "кН/м³") * A_net * L, mechanics("сталь весит 77 кН/м³, вода — 10 кН/м³"))
FILL_WEIGHT = Formula(
    G_fill,
    measure(14, "кН/м³") * (A_gross - A_net) * L,
    assumption("заполнение сваи весит не более тяжёлого бетона, 24 кН/м³"),
)
CAVITY_LIFT = Formula(lift, measure(10, "кН/м³") * (A_gross - A_net) * L, mechanics("полость в запас пуста"))
_OWN_WEIGHT = SP_24.clause("7.1.11", place="примечание 2").derived(
    "коэффициент к весу — по таблице 8.5 ГОСТ Р 71120-2023"
)
PUSH_LOAD, FILLED_PUSH_LOAD = (Formula(N_c, N + 1.05 * weight, _OWN_WEIGHT) for weight in (G, G + G_fill))
PULL_LOAD = Formula(N_u, maximum(abs(N) - 0.95 * G, 0), _OWN_WEIGHT)
HOLLOW_PULL_LOAD = Formula(N_u, maximum(abs(N) + lift - 0.95 * G, 0), _OWN_WEIGHT)
PUSH = Check("push", "несущая способность сваи при вдавливании", N_c <= P, _RELIABILITY)
PULL = Check("pull", "несущая способность сваи при выдёргивании", N_u <= P_uplift, _RELIABILITY)

SCOUR_UNKNOWN = Omission(
    "scour",
    "влияние размыва дна на сваи",
    "его глубина не задана; укажите её в поле «размыв», а если дно не размывается или защищено — нулевую",
    SP_24.clause("7.2.4"),
)
DRIVING = Omission(
    "pile_driving",
    "напряжения в свае при забивке",
    "они зависят от молота, который выбирают в проекте производства работ",
    SP_24.clause("7.2.22"),
)
LONG_PILE = Omission(
    "long_pile",
    "несущая способность сваи длиннее 40 м по численной модели грунта",
    "она определена по расчётным сопротивлениям грунта",
    SP_24.clause("7.2.8"),
)


def take_scour(sheet: Worksheet, given: Scour | None) -> None:
    """Log the depth of the scoured bed."""
    if given:
        sheet.take_all(given)
    else:
        for constant in NO_SCOUR:
            sheet.take(None, constant)
        sheet.omit(SCOUR_UNKNOWN)
    sheet.compute(SCOUR)
    sheet.require(
        L - scour >= measure(tube.LEAST_DEPTH, "м"),
        "свая должна быть погружена в неразмываемый грунт не менее чем на 4 м",
        SP_24.clause(table="7.2", place="примечание 5"),
    )


def take_factors(sheet: Worksheet, kind: Chosen, *, as_defaults: bool = True) -> None:
    """Log the working factors that the engineer did not give. One given for the tip serves the plug too.

    They are not `as_defaults` where the engineer has no field for them.
    """
    sheet.constant(WORKING_FACTOR)
    defaults = [CLOSED_TIP, CLOSED_SHAFT]
    if kind == OPEN:
        if u_inner not in sheet:
            sheet.compute(tube.INNER_PERIMETER)
        if gamma_R in sheet:
            sheet.bind(gamma_plug, sheet[gamma_R])
        defaults = [RIM_FACTOR, PLUG_FACTOR, tube.FULL_CORE]
    for constant in (*defaults, UPLIFT_FACTOR):
        if constant.result in sheet:
            continue
        if as_defaults:
            sheet.take(None, constant)
        else:
            sheet.constant(constant)


def _layer_kind(stratum: Stratum) -> str:
    if stratum.layer.soil in soil.SANDS:
        return _SAND
    return _SANDY_LOAM if stratum.layer.soil == "супесь" else _CLAY


def _is_loose(stratum: Stratum) -> bool:
    return soil.e in stratum.sheet and stratum.sheet[soil.e].value > soil.LOOSEST[stratum.layer.soil]


def _tabled_friction(row: Worksheet, stratum: Stratum) -> None:
    if _is_loose(stratum):
        borehole.demand(row, stratum.layer, "таблица 7.3 не охватывает рыхлые пески, и", "shaft")
    row.compute(LAYER_DEPTH)
    borehole.table_friction(row, stratum)
    row.compute(TABLE_FRICTION)


_FRICTION = FrictionRule(lambda row: row.compute(SURVEY_FRICTION), _tabled_friction, _DEEPEST)


def _shaft(sheet: Worksheet, kind: Chosen, strata: list[Stratum]) -> None:
    group, rows = Rows(sheet, "участки", "Слой, участок"), []
    by_name = {stratum.layer.name: stratum for stratum in strata}
    for row, layer in borehole.slices(
        sheet, group, strata, _FRICTION, sheet[scour], sheet[general_scour].value
    ):
        if gamma_f not in sheet:
            row.pick(SHAFT_FACTOR, _layer_kind(by_name[layer.name]), because=[by_name[layer.name].soil])
        row.compute(SLICE_RESISTANCE)
        if kind == OPEN:
            row.compute(SURVEY_CORE_RESISTANCE if layer.inner else CORE_RESISTANCE)
        rows.append(row)
    if not isinstance(sheet, Sweep):
        group.show(group.largest(T_i), "наибольшее сопротивление")
        columns = [z_bottom, l_i, soil.layer_depth, f_i, gamma_f, T_i, T_i_inner]
        group.summary("Сопротивление грунта на боковой поверхности сваи", columns)
    sheet.compute(SHAFT, over=rows)
    if kind == OPEN:
        sheet.compute(CORE, over=rows)


def bearing(sheet: Worksheet, kind: Chosen, basis: str, strata: list[Stratum]) -> None:
    """Log F_d and F_du, after the scour and the factors. In a sweep L may be an array in one layer."""
    penetrated = borehole.penetrated(sheet, strata)
    if basis == TESTED:
        borehole.demand_survey(sheet, embedded(sheet, strata))
    _shaft(sheet, kind, strata)
    if _is_loose(penetrated[-1]):
        borehole.demand(sheet, penetrated[-1].layer, "таблица 7.2 не охватывает рыхлые пески, и", "tip")
    borehole.tip_resistance(sheet, penetrated[-1], SURVEY_TIP, TIP_DEPTH)
    for formula in OPEN_ENDED if kind == OPEN else (CLOSED_ENDED,):
        sheet.compute(formula, because=[kind])
    sheet.compute(UPLIFT)


def embedded(sheet: Worksheet, strata: list[Stratum]) -> list[Stratum]:
    """The layers that the pile touches after scour."""
    left = sheet[scour].value + 1e-9
    return [item for item in borehole.penetrated(sheet, strata) if item.sheet[borehole.sole].value > left]


def least_shaft_factor(sheet: Worksheet, strata: list[Stratum]) -> float:
    """The least that п. 7.2.20 gives for the soils along the pile."""
    return min(SHAFT_FACTOR.values[_layer_kind(stratum)] for stratum in embedded(sheet, strata))


def _question_factors(sheet: Worksheet, kind: Chosen, strata: list[Stratum]) -> None:
    limits = [(limit.result, limit.value, limit.source) for limit in (CLOSED_TIP, CLOSED_SHAFT)]
    if kind == OPEN:
        least = least_shaft_factor(sheet, strata)
        limits = [(gamma_plug, PLUG_FACTOR.value, _TUBES), (gamma_f, least, _TUBES)]
    for symbol, limit, source in (*limits, (gamma_uplift, UPLIFT_FACTOR.value, UPLIFT_FACTOR.source)):
        if symbol in sheet and sheet[symbol].value > limit:
            text = f"Заданный {symbol.title} {sheet[symbol]:value} больше нормативного, {exact(limit)}."
            sheet.depart(sheet[symbol], text, source)


def _state_limits(sheet: Worksheet, kind: Chosen, tip: Stratum) -> None:
    if sheet.holds(L - general_scour > TABLES_END):
        sheet.omit(LONG_PILE)
    sheet.omit(DRIVING)
    if kind == OPEN:
        text = "Несущую способность свай с открытым концом необходимо подтвердить статическими испытаниями."
        sheet.restrict(text, SP_24.clause("7.2.17"))
    soft = tip.layer.soil == borehole.SILT or (I_L in tip.sheet and tip.sheet[I_L].value > 0.6)
    if soft or _is_loose(tip):
        sheet.warn(
            "Опирать сваи на рыхлый песок или слабый глинистый грунт не рекомендуется; их несущую "
            "способность необходимо подтвердить статическими испытаниями.",
            SP_24.clause("7.2.5"),
        )


def soil_capacity(sheet: Worksheet, kind: Chosen, basis: Chosen, strata: list[Stratum]) -> CapacityCurve:
    """Log the capacities of a pile whose inputs and scour are taken. Returns them at every depth."""
    for formula in tube.GEOMETRY:
        sheet.compute(formula)
    take_factors(sheet, kind)
    shallowest = sheet[scour].value + tube.LEAST_DEPTH - 1e-6
    curve = sweep_depths(
        sheet, strata, lambda sweep: bearing(sweep, kind, basis, strata), (F_d, F_du), shallowest
    )
    bearing(sheet, kind, basis, strata)
    _question_factors(sheet, kind, strata)
    _state_limits(sheet, kind, embedded(sheet, strata)[-1])
    omit_punching(sheet, curve, SP_24.clause("7.2.4"))
    return curve


def own_weight(sheet: Worksheet, kind: Chosen, *, filled: bool = False) -> None:
    """Log what the pile itself adds to its load."""
    sheet.compute(WEIGHT)
    if filled:
        sheet.compute(FILL_WEIGHT)
    elif kind != OPEN:
        sheet.compute(CAVITY_LIFT, because=[kind])


def check_axial(sheet: Worksheet) -> None:
    """Check N against the allowed loads, which it finds from γ_n and γ_c,g if need be. Works in a sweep."""
    if pushed := sheet.where(N >= 0):
        pushed.sheet.compute(FILLED_PUSH_LOAD if G_fill in sheet else PUSH_LOAD, because=[pushed.ground])
        if P not in sheet:
            pushed.sheet.compute(ALLOWED_PUSH)
        pushed.sheet.check(PUSH)
    if pulled := sheet.where(N < 0):
        pulled.sheet.compute(HOLLOW_PULL_LOAD if lift in sheet else PULL_LOAD, because=[pulled.ground])
        if P_uplift not in sheet:
            pulled.sheet.compute(ALLOWED_PULL)
        pulled.sheet.check(PULL)
