"""Overturning of a block before piling, and its drift: пп. 1.2.7, 1.2.8."""

from collections.abc import Iterator

from reportgen.core import Check, Constant, Formula, Omission, Step, Symbol, Worksheet, mechanics
from reportgen.norms.vsn_51_3_85 import factors
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.factors import n, n_c
from reportgen.project import Fault, Group, Kind, Model, Number, optional

G = Symbol("G", "кН", "вес опорного блока")
a_G = Symbol("a_G", "м", "плечо веса относительно ребра опрокидывания")
F = Symbol("F", "кН", "подъёмная сила погружённых элементов")
a_F = Symbol("a_F", "м", "плечо подъёмной силы относительно ребра опрокидывания")
M_wind = Symbol("M_в", "кН·м", "момент от ветра", name="M_wind")
M_wave = Symbol("M_вт", "кН·м", "момент от волн и течения", name="M_wave")
M_holding = Symbol("M_уд", "кН·м", "удерживающий момент", name="M_holding")
M_overturning = Symbol("M_опр", "кН·м", "опрокидывающий момент", name="M_overturning")
drift = Symbol("f", "мм", "горизонтальное перемещение верхних узлов блока", name="displacement")
height = Symbol("h", "м", "высота блока от центра нижних узлов", name="height")
drift_limit = Symbol("f_пр", "мм", "предельное горизонтальное перемещение", name="drift_limit")

_OVERTURNING, _DRIFT = VSN_51_3_85.clause("1.2.7"), VSN_51_3_85.clause("1.2.8")
WEIGHT_FACTOR = Constant(n, 0.9, _OVERTURNING)
HOLDING_MOMENT = Formula(M_holding, n * (G * a_G - F * a_F), _OVERTURNING)
OVERTURNING_MOMENT = Formula(M_overturning, n_c * M_wind + M_wave, _OVERTURNING)
OVERTURNING = Check(
    "overturning", "устойчивость блока на опрокидывание", M_overturning <= M_holding, _OVERTURNING
)
GROUNDED = Check("grounded", "опирание блока на дно", F < G, mechanics("иначе блок всплывает"))
DRIFT_LIMIT = Formula(drift_limit, 0.005 * height, _DRIFT)
DRIFT = Check("drift", "горизонтальное перемещение блока", drift <= drift_limit, _DRIFT)
NO_OVERTURNING = Omission(
    "block_overturning",
    OVERTURNING.result.title,
    "вес блока и моменты не заданы; укажите поле «опрокидывание»",
    _OVERTURNING,
    project_wide=True,
)
NO_DRIFT = Omission(
    "block_drift", DRIFT.result.title, "оно не задано; укажите поле «перемещение»", _DRIFT, project_wide=True
)

SLIDING = Omission(
    "block_sliding",
    "сдвиг блока и несущая способность грунта под ним до закрепления сваями",
    "блок проверен только на опрокидывание",
    _OVERTURNING,
    project_wide=True,
)


class Overturning(Model):
    weight = Number("вес", G, usual=(100, 500_000))
    weight_arm = Number("плечо_веса", a_G, usual=(1, 80))
    buoyancy = Number("подъёмная_сила", F, sign="non-negative", usual=(0, 500_000))
    buoyancy_arm = Number("плечо_подъёмной_силы", a_F, usual=(1, 80))
    wind = Number("момент_от_ветра", M_wind, sign="non-negative", usual=(0, 1e7))
    wave = Number(
        "момент_от_волн_и_течения",
        M_wave,
        sign="non-negative",
        usual=(0, 1e8),
        hint="Его определяют при высоте волны обеспеченностью 13 % (п. 1.2.7)",
    )


class Drift(Model):
    displacement = Number("значение", drift, sign="non-negative", usual=(0, 2000))
    height = Number("высота_блока", height, usual=(3, 400))


class Stability(Model):
    overturning = optional(Group("опрокидывание", "блок до закрепления сваями", Overturning))
    drift = optional(Group("перемещение", "перемещение от нормативных нагрузок без динамичности", Drift))

    def validate(self) -> Iterator[Fault]:
        yield from self.any_of("overturning", "drift")


def check_overturning(sheet: Worksheet) -> Step:
    """From G, a_G, F, a_F, M_в and M_вт, in combination Б. Works in a sweep."""
    sheet.constant(WEIGHT_FACTOR)
    sheet.compute(HOLDING_MOMENT)
    sheet.pick(factors.COMBINATION_FACTOR["Б"], factors.WIND)
    sheet.compute(OVERTURNING_MOMENT)
    sheet.cover(NO_OVERTURNING.name)
    verdict = sheet.check(OVERTURNING)
    # With a shorter arm of buoyancy, the moments alone would let a floating block pass.
    if afloat := sheet.where(F >= G):
        afloat.sheet.check(GROUNDED, because=[afloat.ground])
    return verdict


def check_drift(sheet: Worksheet) -> Step:
    """From f and h. Works in a sweep."""
    sheet.cover(NO_DRIFT.name)
    sheet.compute(DRIFT_LIMIT)
    return sheet.check(DRIFT)


def stability(sheet: Worksheet, data: Stability) -> None:
    if data.overturning:
        sheet.take_all(data.overturning)
        check_overturning(sheet)
        sheet.omit(SLIDING)
    else:
        sheet.omit(NO_OVERTURNING)
    if data.drift:
        sheet.take_all(data.drift)
        check_drift(sheet)
    else:
        sheet.omit(NO_DRIFT)


KIND = Kind(
    "Устойчивость положения и перемещение опорного блока", Stability, stability, "vsn_51_3_85/stability"
)
