"""Still-water bending of a floating block in tow: annex 4, section 2."""

from collections.abc import Iterator

import numpy as np

from reportgen.core import (
    Array,
    Check,
    Constant,
    Formula,
    Omission,
    Plot,
    Rows,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import maximum, minimum, total
from reportgen.norms.sp_16_13330.document import R_y, gamma_c
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.steel import WORKING_FACTOR
from reportgen.project import Choice, Fault, Group, Kind, Model, Name, Number, Table, optional

start = Symbol("a_i", "м", "начало участка", name="start")
end = Symbol("b_i", "м", "конец участка", name="end")
weight = Symbol("G_i", "кН", "вес участка", name="weight")
buoyancy = Symbol("Δ_i", "кН", "сила плавучести участка", name="buoyancy")
q = Symbol("q_i", "кН/м", "избыток плавучести над весом на метр длины")
G = Symbol("G", "кН", "вес блока")
Delta = Symbol("Δ", "кН", "весовое водоизмещение блока")
x_G = Symbol("x_G", "м", "абсцисса центра тяжести")
x_B = Symbol("x_Δ", "м", "абсцисса центра водоизмещения", name="x_B")
x = Symbol("x", "м", "абсцисса сечения с наибольшим моментом")
l_i = Symbol("l_i", "м", "длина участка до сечения с наибольшим моментом")
x_Q = Symbol("x_Q", "м", "абсцисса сечения с наибольшей поперечной силой")
l_Q = Symbol("l_Qi", "м", "длина участка до сечения с наибольшей поперечной силой")
M = Symbol("M", "кН·м", "наибольший изгибающий момент на спокойной воде (прогиб положителен)")
Q = Symbol("Q", "кН", "наибольшая по модулю поперечная сила")
W = Symbol("W", "м³", "момент сопротивления сечения блока")
n = Symbol("n", "", "коэффициент надёжности по нагрузке")
extra = Symbol("σ_д", "МПа", "расчётное напряжение от буксировки, волн и течения", name="sigma_extra")
sigma = Symbol("σ", "МПа", "суммарное напряжение")

BALANCE = 0.01  # of the weight, and of the length
_BENDING = VSN_51_3_85.clause(place="приложение 4, п. 2.1").derived("балка, уравновешенная силами плавучести")
_SUMMING = VSN_51_3_85.clause(place="приложение 4, п. 2.2")
NET_LOAD = Formula(q, (buoyancy - weight) / (end - start), mechanics())
TOTALS = (Formula(G, total(weight), mechanics()), Formula(Delta, total(buoyancy), mechanics()))
CENTRES = (
    Formula(x_G, total(weight * (start + end)) / (2 * G), mechanics()),
    Formula(x_B, total(buoyancy * (start + end)) / (2 * Delta), mechanics()),
)
BEFORE_SECTION = Formula(l_i, maximum(minimum(x, end) - start, 0), mechanics())
BEFORE_SHEAR = Formula(l_Q, maximum(minimum(x_Q, end) - start, 0), mechanics())
SHEAR = Formula(Q, abs(total(q * l_Q)), _BENDING)
MOMENT = Formula(M, total(q * l_i * (x - start - l_i / 2)), _BENDING)
WEIGHT_FACTOR = Constant(n, 1.05, VSN_51_3_85.clause("3.1.2", table="2"))
STILL_WATER = Constant(extra, 0, assumption("напряжения от буксировки, волн и течения не заданы"))
STRESS = Formula(sigma, n * abs(M) / W + extra, _SUMMING)
STRENGTH = Check(
    "strength", "прочность блока при общем изгибе", sigma <= gamma_c * R_y, VSN_51_3_85.clause("1.2.9")
)

ALONG, ACROSS = "продольный", "поперечный"
NO_BENDING = {
    plane: Omission(
        f"tow_{name}",
        f"{plane} изгиб блока на плаву",
        f"блок рассчитан только в одной плоскости; добавьте расчёт с полем «изгиб: {plane}»",
        VSN_51_3_85.clause(place="приложение 4, п. 2.1"),
        project_wide=True,
    )
    for plane, name in ((ALONG, "along"), (ACROSS, "across"))
}
NO_SECTION = Omission(
    "tow_strength", STRENGTH.result.title, "его сечение не задано; укажите поле «сечение»", _SUMMING
)
NO_TOWING_STRESS = Omission(
    "towing_stress",
    "действие буксировки, волн и течения",
    "напряжения от них не заданы, и прочность проверена только на спокойной воде; "
    "укажите поле «напряжение_от_буксировки»",
    _SUMMING,
)
MEMBERS = Omission(
    "tow_members",
    "устойчивость сжатых стоек и прочность решётки блока на плаву",
    "блок рассмотрен как балка, а расчёт его элементов на усилия в ней не выполнялся",
    VSN_51_3_85.clause("1.1.10"),
)


class Stretch(Model):
    """Weight and buoyancy, each spread evenly. Stretches may overlap."""

    name = Name("имя", "имя участка")
    start = Number("начало", start, sign="any", usual=(-200, 400))
    end = Number("конец", end, sign="any", usual=(-200, 400))
    weight = Number("вес", weight, sign="non-negative", usual=(0, 300_000))
    buoyancy = Number("плавучесть", buoyancy, sign="non-negative", usual=(0, 300_000))

    def validate(self) -> Iterator[Fault]:
        if self.end.value <= self.start.value:
            yield self.fault("end", "конец участка должен быть дальше его начала")


class Section(Model):
    modulus = Number("момент_сопротивления", W, usual=(0.01, 100))
    resistance = Number("расчётное_сопротивление", R_y, usual=(180, 700))
    extra = Number(
        "напряжение_от_буксировки", extra, default=STILL_WATER, sign="non-negative", usual=(0, 400)
    )


class Tow(Model):
    stretches = Table("участки", "вес и плавучесть по длине или по ширине блока", Stretch)
    section = optional(Group("сечение", "сечение блока в месте наибольшего момента", Section))
    plane = optional(Choice("изгиб", "плоскость изгиба", (ALONG, ACROSS)))


def _epures(rows: Rows) -> tuple[Array, Array, Array]:
    """Abscissae, among them every kink and every zero of the shear; the shear; the moment."""
    starts, ends, loads = (np.array([row[symbol].value for row in rows]) for symbol in (start, end, q))

    def at(points: Array) -> tuple[Array, Array]:
        before = BEFORE_SECTION.evaluate({x: points[:, None], start: starts, end: ends})
        return before @ loads, (before * (points[:, None] - starts - before / 2)) @ loads

    kinks = np.union1d(starts, ends)
    shear = at(kinks)[0]
    crossing = np.flatnonzero(shear[:-1] * shear[1:] < 0)
    zeros = kinks[crossing] - shear[crossing] * np.diff(kinks)[crossing] / np.diff(shear)[crossing]
    points = np.unique(np.concatenate([kinks, zeros, np.linspace(kinks[0], kinks[-1], 81)]))
    return points, *at(points)


def _state_limits(sheet: Worksheet, data: Tow) -> None:
    if not data.section:
        sheet.omit(NO_SECTION)
    elif data.section.extra.default:
        sheet.omit(NO_TOWING_STRESS)
    sheet.omit(MEMBERS, unless_used=[sheet[M], sheet[Q]])
    plane = data.plane or ALONG
    sheet.cover(NO_BENDING[plane].name)
    sheet.omit(NO_BENDING[ACROSS if plane == ALONG else ALONG])
    sheet.restrict(
        "Буксировку следует вести при высоте волны до 1,25 м и скорости ветра до 9,8 м/с, если напряжения от "
        "буксировки, волн и течения не определены для иных условий.",
        VSN_51_3_85.clause("3.6.6"),
    )


def tow(sheet: Worksheet, data: Tow) -> None:
    sheet.take_all(data)
    rows = Rows(sheet, "участки", "Участок", "Вес и плавучесть участков")
    for stretch in data.stretches:
        row = rows.add(stretch.name)
        row.take_all(stretch)
        row.compute(NET_LOAD)
    for formula in TOTALS:
        sheet.compute(formula, over=rows)
    sheet.require(
        (G > 0) & (abs(Delta - G) <= BALANCE * G), "плавучесть должна уравновешивать вес с точностью до 1 %"
    )
    for formula in CENTRES:
        sheet.compute(formula, over=rows)
    points, shear, moment = _epures(rows)
    if abs(sheet[x_G].value - sheet[x_B].value) > BALANCE * np.ptp(points):
        sheet.refuse(
            f"блок не уравновешен по дифференту ({sheet[x_G]}; {sheet[x_B]}): задайте плавучесть при его "
            "действительной посадке",
            data.stretches.origin,
        )
    sheet.solved(x_Q, float(points[np.argmax(abs(shear))]), "по эпюре", _BENDING, [rows])
    sheet.solved(x, float(points[np.argmax(abs(moment))]), "по эпюре", _BENDING, [rows])
    terms = Rows(sheet, "до_сечения", "Участок")
    for row in rows:
        term = terms.add(row.name, row)
        term.compute(BEFORE_SHEAR)
        term.compute(BEFORE_SECTION)
    terms.summary("Нагрузка на участки", [start, end, q, l_Q, l_i])
    sheet.compute(SHEAR, over=terms)
    sheet.compute(MOMENT, over=terms)
    if abs(moment[-1]) > 0.05 * abs(moment).max() + 1e-6:
        sheet.warn(
            "Из-за неточного равновесия эпюра моментов не замыкается более чем на 5 %; "
            "уточните плавучесть участков."
        )
    plots = (
        Plot("⟦x⟧, м", f"{symbol}, {symbol.unit}").curve(points, values)
        for symbol, values in ((Q, shear), (M, moment))
    )
    sheet.figure("epures", "Поперечные силы и изгибающие моменты на спокойной воде", *plots)
    if data.section:
        sheet.take_all(data.section)
        sheet.constant(WEIGHT_FACTOR)
        sheet.constant(WORKING_FACTOR)
        sheet.compute(STRESS)
        sheet.check(STRENGTH)
    _state_limits(sheet, data)
    sheet.results(M, Q)


KIND = Kind("Общий изгиб опорного блока на плаву", Tow, tow, "vsn_51_3_85/tow")
