"""The settlement of a friction pile, alone and among others: пп. 7.4.2–7.4.5."""

from collections.abc import Callable

import numpy as np

from reportgen.core import (
    Array,
    Check,
    Constant,
    Curve,
    Formula,
    Omission,
    Rows,
    Step,
    Symbol,
    Worksheet,
    mechanics,
)
from reportgen.core.functions import cases, ln, maximum, minimum, ratio, total
from reportgen.norms.sp_16_13330.document import E
from reportgen.norms.sp_24_13330 import borehole
from reportgen.norms.sp_24_13330.borehole import SILT, Stratum, roof, sole
from reportgen.norms.sp_24_13330.capacity import scour
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.group import BY_PLAN, Layout, r
from reportgen.norms.sp_24_13330.inputs import E_0, nu_layer, s_lim
from reportgen.norms.sp_24_13330.lateral import D, L
from reportgen.norms.sp_24_13330.soil import I_L
from reportgen.norms.sp_24_13330.tube import A_net, delta_N

l = Symbol("l", "м", "длина сваи в грунте после размыва")
G_i = Symbol("G_i", "МПа", "модуль сдвига слоя")
h_1 = Symbol("h_1", "м", "толщина слоя вдоль сваи")
h_2 = Symbol("h_2", "м", "толщина слоя в пределах половины длины сваи под её концом")
G_1 = Symbol("G_1", "МПа", "средний модуль сдвига грунта вдоль сваи")
G_2 = Symbol("G_2", "МПа", "средний модуль сдвига грунта под сваей")
nu_1 = Symbol("ν_1", "", "средний коэффициент Пуассона грунта вдоль сваи")
nu_2 = Symbol("ν_2", "", "средний коэффициент Пуассона грунта под сваей")
nu = Symbol("ν", "", "средний коэффициент Пуассона")
k_nu = Symbol("k_ν", "", "коэффициент при среднем коэффициенте Пуассона")
k_nu1 = Symbol("k_ν1", "", "коэффициент для грунта вдоль сваи")
kappa = Symbol("κ_s", "", "отношение жёсткостей грунта по боку и под концом сваи", name="kappa")
beta_r = Symbol("β′", "", "коэффициент абсолютно жёсткой сваи", name="beta_rigid")
alpha_r = Symbol("α′", "", "коэффициент жёсткой сваи в однородном основании", name="alpha_rigid")
chi = Symbol("χ", "", "относительная жёсткость сваи")
lambda_1 = Symbol("λ_1", "", "параметр сжатия ствола")
beta = Symbol("β_s", "", "коэффициент осадки", name="beta")
zeta_0 = Symbol("ζ_0", "", "коэффициент осадки штампа под концом сваи")
m_nu = Symbol("m_ν", "", "коэффициент влияния боковой поверхности")
N_s = Symbol("N_s", "кН", "нагрузка на сваю для расчёта осадки")
N_j = Symbol("N_j", "кН", "нагрузка на соседнюю сваю")
delta = Symbol("δ_ij", "", "коэффициент влияния соседней сваи на осадку", name="delta")
s_j = Symbol("s_ij", "мм", "дополнительная осадка от соседней сваи")
s_1 = Symbol("s_1", "мм", "осадка одиночной сваи")
s_added = Symbol("s_ad", "мм", "дополнительная осадка от всех соседних свай")
s = Symbol("s", "мм", "осадка сваи в фундаменте")

_MEANS, _SINGLE = SP_24.clause("7.4.3"), SP_24.clause("7.4.2")
_LOST = _SINGLE.restored("выражение утрачено в доступной копии; совпадает с п. 11.5.2.12 ГОСТ Р 71120-2023")
_POISSON = SP_24.clause("7.4.2", formula="7.37").restored("формула утрачена; совпадает с таблицей 7.18")
_SHORT = SP_24.clause("7.4.2", formula="7.38")
USUAL_POISSON = Constant(nu_layer, 0.25, _MEANS.derived("отвечает допускаемым G = 0,4·E₀ и kν = 2"))
LENGTH = Formula(l, L - scour, mechanics())
LAYER = (
    Formula(G_i, E_0 / (2 * (1 + nu_layer)), mechanics()),
    Formula(h_1, maximum(minimum(sole, L) - maximum(roof, scour), 0), mechanics()),
    Formula(h_2, maximum(minimum(sole, L + l / 2) - maximum(roof, L), 0), mechanics()),
)
MEANS = (
    Formula(G_1, total(G_i * h_1) / l, _MEANS),
    Formula(G_2, total(G_i * h_2) / (l / 2), _MEANS),
    Formula(nu_1, total(nu_layer * h_1) / l, _MEANS),
    Formula(nu_2, total(nu_layer * h_2) / (l / 2), _MEANS),
)
GROUND = (
    Formula(nu, (nu_1 + nu_2) / 2, _LOST),
    Formula(k_nu, 2.82 - 3.78 * nu + 2.18 * nu**2, _POISSON),
    Formula(kappa, G_1 * l / (G_2 * D), _SINGLE),
)
LONG_PILE = (
    Formula(k_nu1, 2.82 - 3.78 * nu_1 + 2.18 * nu_1**2, _POISSON),
    Formula(beta_r, 0.17 * ln(k_nu * kappa), _LOST),
    Formula(alpha_r, 0.17 * ln(k_nu1 * l / D), _LOST),
    Formula(chi, E * A_net / (G_1 * l**2), _LOST),
    Formula(
        lambda_1,
        2.12 * chi ** ratio(3, 4) / (1 + 2.12 * chi ** ratio(3, 4)),
        SP_24.clause("7.4.2", formula="7.36"),
    ),
)
FACTOR = Formula(
    beta, beta_r / lambda_1 + 0.3 * (1 - beta_r / alpha_r) / chi, SP_24.clause("7.4.2", formula="7.35")
)
# The head is at the sea bed, so the length that scour has bared shortens too.
_BARED = scour / (E * A_net)
LONG_FLEXIBILITY = Formula(delta_N, beta / (G_1 * l) + _BARED, SP_24.clause("7.4.2", formula="7.34"))
_TABLE_7_18 = {
    zeta_0: (0.455, 0.437, 0.419, 0.4, 0.38, 0.361, 0.34, 0.319, 0.297, 0.274, 0.25),
    m_nu: (1.345, 1.373, 1.405, 1.446, 1.491, 1.54, 1.607, 1.685, 1.786, 1.916, 2.01),
}
_UNNAMED = SP_24.clause(table="7.18").unconfirmed(
    "обозначения строк утрачены, и не сказано, какой коэффициент Пуассона служит входом; принят средний"
)
SHORT_PILE = tuple(
    Curve(symbol, nu, ((index / 20, value) for index, value in enumerate(row)), _UNNAMED)
    for symbol, row in _TABLE_7_18.items()
)
SHORT_FLEXIBILITY = Formula(delta_N, zeta_0 / (1 + kappa / m_nu) / (G_2 * D) + _BARED, _SHORT)
SINGLE = Formula(s_1, delta_N * N_s, _SINGLE)
_REACH = k_nu * G_1 * l / (2 * G_2 * r)
INFLUENCE = Formula(
    delta, cases((0.17 * ln(_REACH), _REACH > 1), otherwise=0), SP_24.clause("7.4.4", formula="7.41")
)
FROM_NEIGHBOUR = Formula(s_j, delta * N_j / (G_1 * l), SP_24.clause("7.4.4", formula="7.40"))
FROM_NEIGHBOURS = Formula(s_added, total(s_j), SP_24.clause("7.4.5", formula="7.42"))
IN_GROUP = Formula(s, s_1 + s_added, SP_24.clause("7.4.5", formula="7.42"))
SETTLES = Check("settlement", "осадка сваи", s <= s_lim, SP_24.clause("7.4.1"))
NO_LIMIT = Omission(
    "settlement",
    "осадка свай",
    "её предельное значение не задано; укажите поле «предельная_осадка»",
    SETTLES.source,
)
COVERS = "pile_settlement"
_LARGEST_GROUP = 25

Factor = Callable[[Worksheet], Step]  # logs β from β′, α′, χ and λ_1


def omit(sheet: Worksheet, reason: str) -> None:
    """Say why the settlement is not found."""
    sheet.omit(Omission(COVERS, "осадка свай", reason, SETTLES.source, project_wide=True))


def _obstacle(sheet: Worksheet, layers: list[Stratum], reach: float) -> str:
    """Why the method cannot start, if it cannot."""
    if not any(E_0 in stratum.sheet for stratum in layers):
        return "для слоёв скважины не задан модуль деформации"
    if layers[-1].sheet[sole].value < reach - 1e-9:
        return "скважина описана менее чем на половину длины сваи ниже её конца"
    for layer, row, _ in layers:
        flowing = layer.soil == SILT or (I_L in row and row[I_L].value > 1)
        if flowing and row[sole].value > sheet[L].value:
            return "под концами свай залегает ил или текучий грунт, и метод п. 7.4.2 неприменим"
    return ""


def _ground(sheet: Worksheet, layers: list[Stratum]) -> None:
    sheet.compute(LENGTH)
    if any(nu_layer not in stratum.sheet for stratum in layers):
        sheet.take(None, USUAL_POISSON)
    rows = Rows(sheet, "модули", "Слой")
    for stratum in layers:
        borehole.demand(sheet, stratum.layer, "для расчёта осадки", "deformation")
        row = rows.add(stratum.layer.name, stratum.sheet)
        for formula in LAYER:
            row.compute(formula)
    rows.summary("Модули сдвига слоёв", [E_0, nu_layer, G_i, h_1, h_2])
    for formula in MEANS:
        sheet.compute(formula, over=rows)
    for formula in GROUND:
        sheet.compute(formula)


def axial_flexibility(sheet: Worksheet, strata: list[Stratum], factor: Factor | None = None) -> bool:
    """Log δ_N by the settlement of one pile, or say why not. `factor` is another norm's β, for any pile."""
    top, tip = sheet[scour].value, sheet[L].value
    reach = tip + (tip - top) / 2
    layers = [
        stratum
        for stratum in strata
        if stratum.sheet[sole].value > top + 1e-9 and stratum.sheet[roof].value < reach - 1e-9
    ]
    if reason := _obstacle(sheet, layers, reach):
        omit(sheet, reason)
        return False
    _ground(sheet, layers)
    if not sheet.holds((l / D > 5) & (kappa > 1)):
        omit(sheet, "свая короче пяти диаметров или работает как свая-стойка, и метод п. 7.4.2 неприменим")
        return False
    if factor is None and (short := sheet.where(kappa < 7.5)):
        for table in SHORT_PILE:
            sheet.look_up(table, because=[short.ground])
        sheet.compute(SHORT_FLEXIBILITY)
        return True
    for formula in LONG_PILE:
        sheet.compute(formula)
    sheet.bind(beta, factor(sheet) if factor else sheet.compute(FACTOR))
    # Soft soil under the tip makes the second term negative, but no pile is stiffer than a rigid one.
    if sheet.holds(beta < beta_r):
        omit(sheet, "грунт под сваей настолько слабее прорезаемого, что формула осадки теряет смысл")
        return False
    if sheet.holds(G_2 < G_1):
        sheet.warn("Грунт под сваей слабее прорезаемого; осадка гибкой сваи может быть занижена.", _SINGLE)
    sheet.compute(LONG_FLEXIBILITY)
    return True


def settlements(sheet: Worksheet, layout: Layout, loads: Array) -> Array:
    """(cases, piles), in мм, from loads of that shape, after `axial_flexibility`."""
    known = {symbol: sheet[symbol].value for symbol in (k_nu, G_1, G_2, l)}
    influences = INFLUENCE.evaluate({**known, r: layout.distances})
    per_load = FROM_NEIGHBOUR.evaluate({**known, delta: influences, N_j: 1})
    return np.asarray(SINGLE.evaluate({delta_N: sheet[delta_N].value, N_s: loads}) + loads @ per_load)


def check_settlement(sheet: Worksheet, layout: Layout | None, pile: int, loads: list[Step]) -> Step:
    """Log the settlement of one pile. `loads` has that of each pile of the layout."""
    sheet.cover(COVERS)
    sheet.bind(N_s, loads[pile])
    sheet.bind(s, sheet.compute(SINGLE))
    if layout and len(layout.names) > 1:
        rows = Rows(sheet, "влияние", "Соседняя свая")
        for other, distance in enumerate(layout.distances[pile]):
            if other != pile:
                row = rows.add(layout.names[other])
                row.solved(r, round(float(distance), 6), BY_PLAN, mechanics(), layout.causes)
                row.bind(N_j, loads[other])
                row.compute(INFLUENCE)
                row.compute(FROM_NEIGHBOUR)
        rows.show(rows.largest(s_j), "наибольшее влияние")
        rows.summary("Дополнительная осадка от соседних свай", [r, N_j, delta, s_j])
        sheet.compute(FROM_NEIGHBOURS, over=rows)
        sheet.compute(IN_GROUP)
        if len(layout.names) > _LARGEST_GROUP:
            text = "Свай больше 25; осадку такого поля следует уточнить по модели условного фундамента."
            sheet.warn(text, SETTLES.source)
    if s_lim in sheet:
        sheet.check(SETTLES)
    else:
        sheet.omit(NO_LIMIT)
    return sheet[s]
