"""The period of the lowest horizontal mode: п. 3.7, formulas (1)–(3)."""

from collections.abc import Iterator

from reportgen.core import Constant, Formula, Symbol, Worksheet
from reportgen.core.functions import pi, sqrt
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.project import Fault, Kind, Model, Number, optional

G_deck = Symbol("G_в", "кН", "нормативный вес верхнего строения", name="G_deck")
G_equipment = Symbol("G_о", "кН", "нормативный вес оборудования и материалов", name="G_equipment")
G_blocks = Symbol("G_б", "кН", "нормативный вес опорных блоков", name="G_blocks")
G = Symbol("G", "кН", "сосредоточенная нагрузка на уровне верхнего строения")
g = Symbol("g", "м/с²", "ускорение силы тяжести")
M = Symbol("M", "т", "приведённая масса платформы")
F = Symbol("F", "кН", "горизонтальная сила на уровне верхнего строения")
u = Symbol("u", "м", "перемещение верхнего строения от горизонтальной силы")
delta = Symbol("δ", "м/кН", "перемещение верхнего строения от единичной силы")
C = Symbol("C", "кН/м", "горизонтальная жёсткость платформы")
T = Symbol("T", "с", "период низшего тона собственных горизонтальных колебаний")

_CLAUSE = VSN_51_1_81.clause("3.7")
WEIGHT = Formula(G, G_deck + G_equipment + G_blocks / 3, _CLAUSE)
GRAVITY = Constant(g, 9.81, _CLAUSE)
MASS = Formula(
    M,
    G / g,
    VSN_51_1_81.clause("3.7", formula="2").restored(
        "знаменатель искажён; ускорение силы тяжести следует из пояснений к формуле и из размерности"
    ),
)
UNIT_DISPLACEMENT = Formula(delta, u / F, _CLAUSE.derived("перемещение пропорционально силе"))
STIFFNESS = Formula(C, 1 / delta, VSN_51_1_81.clause("3.7", formula="3"))
PERIOD = Formula(T, 2 * pi * sqrt(M / C), VSN_51_1_81.clause("3.7", formula="1"))

_WEIGHTS = (50, 1_000_000)


class Oscillator(Model):
    deck_weight = Number("вес_верхнего_строения", G_deck, usual=_WEIGHTS)
    equipment_weight = Number("вес_оборудования", G_equipment, sign="non-negative", usual=(0, _WEIGHTS[1]))
    blocks_weight = Number("вес_опорных_блоков", G_blocks, usual=_WEIGHTS)
    compliance = optional(Number("податливость", delta, usual=(1e-7, 1e-2)))
    force = optional(Number("сила", F, usual=(0.001, 100_000)))
    displacement = optional(Number("перемещение", u, usual=(1e-9, 2)))

    def validate(self) -> Iterator[Fault]:
        if self.compliance:
            yield from self.forbids("при заданной податливости", "force", "displacement")
        else:
            yield from self.needs("если не задана «податливость»,", "force", "displacement")


def natural_period(sheet: Worksheet, platform: Oscillator) -> None:
    sheet.take_all(platform)
    sheet.compute(WEIGHT)
    sheet.constant(GRAVITY)
    sheet.compute(MASS)
    if not platform.compliance:
        sheet.compute(UNIT_DISPLACEMENT)
    sheet.compute(STIFFNESS)
    sheet.compute(PERIOD)
    sheet.results(T)


KIND = Kind("Период собственных колебаний платформы", Oscillator, natural_period, "vsn_51_1_81/period")
