"""The mooring arrangement: what shields the ship, and the bollards that hold it (пп. 16–21)."""

import math
from collections.abc import Iterator

from reportgen.core import Bands, Check, Constant, Formula, Omission, Symbol, Worksheet, assumption
from reportgen.core.functions import cos, sin
from reportgen.norms.berths.levels import z_quay
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.ships import Q_m
from reportgen.project import Choice, Fault, Group, Model, Number, optional

h_n = Symbol("h_п", "м", "возвышение кордона над наивысшим уровнем воды", name="h_quay")
H_e = Symbol("H_э", "м", "средняя высота экранирующих препятствий")
l_0 = Symbol("l_0", "м", "среднее расстояние от препятствий до кордона")
L_e = Symbol("L_э", "м", "длина экранирующих препятствий")
alpha = Symbol("α", "°", "угол между швартовом и кордоном в плане", name="alpha_line")
beta = Symbol("β", "°", "угол наклона швартова к горизонту", name="beta_line")
alpha_max = Symbol("α_max", "°", "наибольший угол между швартовом речного судна и кордоном")
beta_max = Symbol("β_max", "°", "наибольший угол наклона швартова речного судна")
n_set = Symbol("n_уст", "", "число установленных тумб", name="n_installed")
Q_set = Symbol("Q_уст", "тс", "мощность установленной тумбы", name="Q_installed")
Q_t = Symbol("Q_т", "тс", "требуемая мощность типовой тумбы", name="Q_rating")
h_t = Symbol("h_т", "м", "высота приложения швартовного усилия над плитой тумбы", name="h_bollard")
z_head = Symbol("z_т", "м", "отметка приложения швартовного усилия", name="z_bollard")
N_m = Symbol("N_м", "тс", "нормальная к кордону составляющая усилия на тумбу")
T_m = Symbol("T_м", "тс", "продольная составляющая усилия на тумбу")
V_m = Symbol("V_м", "тс", "вертикальная составляющая усилия на тумбу")

EDGE, REAR = "прикордонные", "тыловые"
_AS_IN_SP_38 = {"на кордоне": EDGE, "в тылу": REAR}
RATINGS = (10, 25, 45, 60, 75, 100)
COMPONENTS = {N_m: "нормальная", T_m: "продольная", V_m: "вертикальная"}

HEAD_HEIGHT = Constant(h_t, 0.3, SN_144_60.clause("16"))
HEAD_LEVEL = Formula(z_head, z_quay + h_t, SN_144_60.clause("16").derived("тумба стоит на уровне кордона"))
ALONG, UPWARD = Q_m * cos(beta) * cos(alpha), Q_m * sin(beta)
RATING = Bands(
    Q_t, Q_m, zip(RATINGS, RATINGS, strict=True), SN_144_60.clause("20", place="мощности из таблицы 4")
)
BOLLARD_STRENGTH = Check("bollard", "мощность тумбы", Q_m <= Q_set, SN_144_60.clause("20"))
SEA_ALONG = Formula(T_m, ALONG, SN_144_60.clause("19", formula="12"))
SEA_UPWARD = Formula(V_m, UPWARD, SN_144_60.clause("19", formula="13"))
NO_RATING, NO_STORM_RATING = (
    Omission(name, title, "она не задана; укажите поле «мощность»", BOLLARD_STRENGTH.source)
    for name, title in (("bollard", "мощность тумб"), ("storm_bollard", "мощность штормовых тумб"))
)


class Screen(Model):
    height = Number("высота", H_e, usual=(1, 60))
    distance = Number("расстояние", l_0, sign="non-negative", usual=(0, 500))
    length = Number("длина", L_e, usual=(2, 1000))


class Bollards(Model):
    position = Choice(
        "расположение",
        "расположение тумб",
        (EDGE, REAR),
        default=(EDGE, assumption("расположение тумб не задано; они считаются прикордонными")),
        synonyms=_AS_IN_SP_38,
    )
    count = optional(Number("количество", n_set, whole=True, usual=(2, 60)))
    plan_angle = optional(Number("угол_в_плане", alpha, sign="positive", within=(0, 90), usual=(10, 90)))
    slope = optional(
        Number(
            "угол_наклона",
            beta,
            within=(-89, 89),
            usual=(-60, 60),
            hint="Отрицателен, если швартов идёт вниз",
        )
    )
    rating = optional(Number("мощность", Q_set, usual=(3, 300)))


class StormBollards(Bollards):
    position = Choice("расположение", "расположение штормовых тумб", (EDGE, REAR), synonyms=_AS_IN_SP_38)


class Arrangement(Model):
    quay_height = optional(
        Number(
            "возвышение_кордона",
            h_n,
            sign="non-negative",
            usual=(0, 15),
            hint="Если причал не закрывает судно от ветра, укажите 0 м",
        )
    )
    screen = optional(Group("экран", "склады и другие препятствия, закрывающие судно от ветра", Screen))
    bollards = optional(Group("тумбы", "швартовные тумбы", Bollards))
    storm_bollards = optional(Group("штормовые_тумбы", "отдельные тумбы для штормового ветра", StormBollards))
    widest_angle = optional(Number("наибольший_угол_в_плане", alpha_max, within=(30, 90)))
    steepest_angle = optional(Number("наибольший_угол_наклона", beta_max, within=(0, 30)))

    def river_faults(self) -> Iterator[Fault]:
        """The fields that a fleet of river ships alone would leave without effect."""
        yield from self.forbids("для речных судов", "storm_bollards")
        if self.bollards:
            yield from self.bollards.forbids("для речных судов", "plan_angle", "slope")


def choose_rating(sheet: Worksheet) -> None:
    """The smallest standard bollard that holds the force, or a warning if none does."""
    if sheet[Q_m].value <= RATINGS[-1] or math.isclose(sheet[Q_m].value, RATINGS[-1], rel_tol=1e-12):
        sheet.look_up(RATING)
    else:
        sheet.warn(
            f"Усилие {Q_m} больше мощности самой крупной типовой тумбы, {RATINGS[-1]} тс: "
            "нужна тумба по отдельному проекту.",
            RATING.source,
        )
