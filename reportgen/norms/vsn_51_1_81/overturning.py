"""Overturning of a jacket that stands on the sea bed before piling: пп. 3.10 and 3.11, formula (4)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from itertools import combinations
from operator import add

from reportgen.core import Bands, Check, Formula, Omission, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import total
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.norms.vsn_51_3_85.stability import SLIDING
from reportgen.project import Fault, Group, Kind, Model, Name, Number, Table, optional

H = Symbol("H", "м", "глубина моря")
k = Symbol("k", "", "коэффициент к нагрузкам от волны и ветра на время монтажа")
G_i = Symbol("G_i", "кН", "вертикальная сила, направленная вниз")
a_i = Symbol("a_i", "м", "расстояние от линии действия силы до ребра опрокидывания")
G = Symbol("G", "кН", "равнодействующая вертикальных сил")
M_i = Symbol("M_i", "кН·м", "момент вертикальной силы относительно ребра опрокидывания")
Q = Symbol("Q", "кН", "расчётная горизонтальная сила")
z = Symbol("z", "м", "высота приложения силы над ребром опрокидывания")
M_load = Symbol("M", "кН·м", "расчётный момент нагрузки относительно ребра опрокидывания")
M_wave = Symbol("M_вол", "кН·м", "расчётный момент от волны", name="M_wave")
M_wind = Symbol("M_вет", "кН·м", "расчётный момент от ветра", name="M_wind")
M_current = Symbol("M_теч", "кН·м", "расчётный момент от течения", name="M_current")
M_other = Symbol("M_пр", "кН·м", "расчётный момент от прочих нагрузок", name="M_other")
M_hold = Symbol("M_уд", "кН·м", "удерживающий момент", name="M_hold")
M_over = Symbol("M_опр", "кН·м", "опрокидывающий момент", name="M_over")
k_safety = Symbol("k_у", "", "коэффициент устойчивости против опрокидывания", name="k_safety")

_ERECTION = VSN_51_1_81.clause("3.11")
_FORMULA_4 = VSN_51_1_81.clause("3.10", formula="4")
DEPTH_FACTOR = Bands(k, H, ((40, 0.25), (math.inf, 0.4)), _ERECTION)
WEIGHT_MOMENT = Formula(M_i, G_i * a_i, mechanics())
HOLDING_MOMENT = Formula(M_hold, total(M_i), mechanics())
LOAD_MOMENTS = {
    symbol: Formula(symbol, Q * z, mechanics()) for symbol in (M_wave, M_wind, M_current, M_other)
}
_UNREDUCED = (M_current, M_other)
OVERTURNING_MOMENTS = {
    others: Formula(M_over, reduce(add, others, k * (M_wave + M_wind)), _ERECTION)
    for count in range(len(_UNREDUCED) + 1)
    for others in combinations(_UNREDUCED, count)
}
LEAST_SAFETY = 1.4
SAFETY = Formula(k_safety, M_hold / M_over, _FORMULA_4)
STABILITY = Check("overturning", "устойчивость против опрокидывания", k_safety >= LEAST_SAFETY, _FORMULA_4)
NET_WEIGHT = Formula(G, total(G_i), mechanics())
GROUNDED = Check("grounded", "опирание блока на дно", G > 0, mechanics("иначе блок всплывает"))
NO_CURRENT = Omission(
    "current",
    "опрокидывающее действие течения",
    "нагрузка от него не задана; укажите поле «течение», а если течения нет — нулевой момент",
    VSN_51_1_81.clause("3.10"),
)

NO_SLIDING = replace(SLIDING, source=VSN_51_1_81.clause("3.10"))


def check_overturning(sheet: Worksheet) -> Step | None:
    """Runs on a sweep too. Returns None if nothing overturns the block.

    The sheet must know `H`, `M_hold`, `M_wave` and `M_wind`, and may know `M_current` and `M_other`.
    Moments are design values without the dynamic factor.
    """
    sheet.look_up(DEPTH_FACTOR)
    sheet.compute(OVERTURNING_MOMENTS[tuple(symbol for symbol in _UNREDUCED if symbol in sheet)])
    if loaded := sheet.where(M_over > 0):
        loaded.sheet.compute(SAFETY, because=[loaded.ground])
        return loaded.sheet.check(STABILITY)
    return None


class Weight(Model):
    name = Name("нагрузка", "название нагрузки")
    force = Number("сила", G_i, sign="any", usual=(-500_000, 500_000), hint="Выталкивающая сила отрицательна")
    arm = Number("плечо", a_i, sign="any", usual=(-150, 150))


class Load(Model):
    moment = optional(Number("момент", M_load, sign="non-negative", usual=(0, 2e7)))
    force = optional(Number("сила", Q, sign="non-negative", usual=(0, 200_000)))
    height = optional(Number("высота", z, usual=(0.5, 400)))

    def validate(self) -> Iterator[Fault]:
        if self.moment:
            yield from self.forbids("при заданном моменте", "force", "height")
        else:
            yield from self.needs("если не задан «момент»,", "force", "height")


class Block(Model):
    depth = Number("глубина", H, usual=(3, 300))
    weights = Table("вертикальные_силы", "вес блока и выталкивающие силы", Weight)
    wave = Group("волна", "расчётная нагрузка от волны без коэффициента динамичности", Load)
    wind = Group("ветер", "расчётная нагрузка от ветра без коэффициента динамичности", Load)
    current = optional(Group("течение", "расчётная нагрузка от течения", Load))
    other = optional(Group("прочие", "прочие расчётные опрокидывающие нагрузки", Load))


def _take_load(sheet: Worksheet, load: Load, symbol: Symbol, title: str) -> None:
    if load.moment:
        sheet.take(load.moment, symbol=symbol)
        return
    part = sheet.part(symbol.name.removeprefix("M_"), title)
    part.take_all(load)
    sheet.bind(symbol, part.compute(LOAD_MOMENTS[symbol]))


def _question_weights(sheet: Worksheet, rows: Rows) -> None:
    """Formula (4) compares moments only, so it sees neither a wrong sign nor a block that floats."""
    forces = [row[G_i].value for row in rows]
    if sum(forces) <= 0:
        sheet.compute(NET_WEIGHT, over=rows)
        sheet.check(GROUNDED)
    if min(forces) >= 0:
        sheet.warn(
            "Среди вертикальных сил нет выталкивающей. Её задают со знаком минус, если только веса не даны "
            "уже за её вычетом."
        )
    for row in rows:
        if row.holds((G_i < 0) & (a_i < 0)):
            row.warn(
                "И сила, и плечо отрицательны, поэтому момент считается удерживающим. Это верно, только если "
                "выталкивающая сила приложена за ребром опрокидывания."
            )
    beyond = -sum(row[M_i].value for row in rows if row.holds((G_i > 0) & (a_i < 0)))
    stricter = (sheet[M_hold].value + beyond) / (sheet[M_over].value + beyond)
    if beyond and sheet[STABILITY].holds and stricter < LEAST_SAFETY:
        sheet.warn(
            "Момент грузов за ребром опрокидывания вычтен из удерживающего. Если отнести его к "
            "опрокидывающему, условие (4) не выполняется.",
            _FORMULA_4,
        )


def overturning(sheet: Worksheet, block: Block) -> None:
    sheet.take_all(block)
    sheet.heading("Удерживающий момент")
    rows = Rows(sheet, "weights", "Нагрузка", "Вертикальные силы")
    for weight in block.weights:
        row = rows.add(weight.name)
        row.take_all(weight)
        row.compute(WEIGHT_MOMENT)
    rows.summary("Моменты вертикальных сил", [G_i, a_i, M_i])
    sheet.compute(HOLDING_MOMENT, over=rows)
    for load, symbol, title in (
        (block.wave, M_wave, "Нагрузка от волны"),
        (block.wind, M_wind, "Нагрузка от ветра"),
        (block.current, M_current, "Нагрузка от течения"),
        (block.other, M_other, "Прочие нагрузки"),
    ):
        if load:
            _take_load(sheet, load, symbol, title)
    sheet.heading("Проверка устойчивости")
    if check_overturning(sheet) is None:
        sheet.refuse("опрокидывающий момент равен нулю; задайте нагрузки от волны и ветра", block.wave.origin)
    _question_weights(sheet, rows)
    if not block.current:
        sheet.omit(NO_CURRENT)
    sheet.omit(NO_SLIDING)
    sheet.results(k_safety)


KIND = Kind("Устойчивость опорного блока при монтаже", Block, overturning, "vsn_51_1_81/overturning")
