"""Critical stresses, and the buckling of bars: (11.12), (11.15)–(11.20), (11.23) and table 11.2."""

from collections.abc import Iterable
from typing import NamedTuple

from reportgen.core import (
    Bands,
    Check,
    Decision,
    Formula,
    Options,
    Step,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.expression import Condition
from reportgen.core.functions import pi, sqrt
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import E, R_d, R_eH, gamma_n
from reportgen.project import Choice, Model, Number

l = Symbol("l", "м", "расстояние между опорами")
mu = Symbol("μ", "", "коэффициент приведения длины")
l_e = Symbol("l_e", "м", "приведённая длина")
f = Symbol("f", "см²", "площадь сечения с учётом износа")
I = Symbol("I", "см⁴", "момент инерции сечения с учётом износа")
rho = Symbol("ρ", "см", "радиус инерции сечения")
lambda_ = Symbol("λ", "", "гибкость", name="slenderness")
lambda_0 = Symbol("λ_0", "", "граничная гибкость")
lambda_max = Symbol("λ_max", "", "максимальная допускаемая гибкость")
eta_1 = Symbol("η_1", "", "коэффициент безопасности при осевом сжатии")
sigma_e = Symbol("σ_e", "МПа", "эйлерово напряжение")
sigma_cr = Symbol("σ_cr", "МПа", "критическое напряжение")
sigma_c = Symbol("σ_x", "МПа", "напряжение от осевой силы", name="sigma_axial")
sigma_b = Symbol("σ_xbend", "МПа", "напряжение от изгибающего момента", name="sigma_bend")


class Critical(NamedTuple):
    """(11.18)–(11.20) for one pair of an Euler stress and a yield stress."""

    is_elastic: Condition
    is_stocky: Condition
    elastic: Formula
    inelastic: Formula
    stocky: Formula

    @classmethod
    def of(cls, result: Symbol, euler: Symbol, strength: Symbol) -> "Critical":
        return cls(
            euler <= 0.6 * strength,
            euler >= 2.4 * strength,
            Formula(result, euler, GOST.clause("11.4.3", formula="11.18")),
            Formula(
                result, strength * (1.113 - 0.32 * strength / euler), GOST.clause("11.4.3", formula="11.19")
            ),
            Formula(result, strength, GOST.clause("11.4.3", formula="11.20")),
        )

    def compute(self, sheet: Worksheet) -> Step:
        """The critical stress, by the formula whose range holds the Euler stress."""
        if stocky := sheet.where(self.is_stocky):
            return sheet.compute(self.stocky, because=[stocky.ground])
        if elastic := sheet.decide(self.is_elastic):
            return sheet.compute(self.elastic, because=[elastic])
        return sheet.compute(self.inelastic, because=[elastic, sheet.decide(self.is_stocky)])


PINNED = "шарнирное"
FIXITY = Options(mu, {PINNED: 1, "жёсткое": 0.6}, GOST.clause("11.4.2"))
EFFECTIVE_LENGTH = Formula(l_e, mu * l, GOST.clause("11.4.2"))
RADIUS = Formula(rho, sqrt(I / f), mechanics())
SLENDERNESS = Formula(lambda_, l_e / rho, GOST.clause("11.4.2"))
BOUNDARY = Formula(
    lambda_0,
    sqrt(2 * pi**2 * E / R_eH),
    GOST.clause("11.4.2").restored(
        "в доступном тексте знак деления прочитан как буква I; восстановлен по размерности"
    ),
)
_STOCKY = lambda_ < lambda_0
STOCKY_SAFETY = Formula(eta_1, 0.84 * (1 - 0.2 * lambda_ / lambda_0), GOST.clause("11.4.2", formula="11.16"))
SLENDER_SAFETY = Formula(eta_1, 0.67, GOST.clause("11.4.2", formula="11.17"))
# Between the tabulated steels the next stronger one applies, which errs on the safe side.
_TABLE_11_2 = ((240, 165), (315, 155), (355, 150), (390, 150), (420, 150), (460, 140), (500, 130))
LARGEST_SLENDERNESS = Bands(lambda_max, R_eH, _TABLE_11_2, GOST.clause("11.4.2", table="11.2"))
EULER = Formula(
    sigma_e,
    206 * I / (f * l_e**2),
    GOST.clause("11.4.5", formula="11.23").restored(
        "в доступном тексте приведённая длина прочитана как момент инерции; восстановлено по "
        "формуле Эйлера, длина в метрах"
    ),
    empirical=True,
)
CRITICAL = Critical.of(sigma_cr, sigma_e, R_d)

SLENDERNESS_LIMIT = Check(
    "slenderness_limit", "гибкость", lambda_ <= lambda_max, GOST.clause("11.4.2"), detailing=True
)
COMPRESSION = Check(
    "buckling",
    "устойчивость при сжатии",
    sigma_c / sigma_cr <= 1 / gamma_n,
    GOST.clause("11.4.1", formula="11.12"),
)
BEAM_COLUMN = Check(
    "beam_column",
    "устойчивость при сжатии с изгибом",
    sigma_c / (sigma_cr * eta_1) + sigma_b / (0.8 * R_d) <= 1,
    GOST.clause("11.4.1", formula="11.15"),
)
_BENT = sigma_b > 0


class Span(Model):
    length = Number("длина", l, usual=(0.2, 100))
    fixity = Choice(
        "закрепление",
        "закрепление концов",
        FIXITY.values,
        synonyms={"шарнир": PINNED, "заделка": "жёсткое"},
        default=(PINNED, assumption("в запас концы приняты свободно опёртыми")),
    )


def vet_modulus(sheet: Worksheet) -> None:
    """(11.23) has the modulus of steel built in, so another one would be applied only in part."""
    if not 200_000 <= sheet[E].value <= 210_000:
        sheet.warn(
            f"Заданный модуль упругости влияет только на граничную гибкость {lambda_0}: в формуле (11.23) "
            "он учтён постоянным множителем 206.",
            GOST.clause("11.4.5"),
        )


def effective_length(sheet: Worksheet, fixity: str) -> Step:
    """l_e from l and the fixity of the ends."""
    sheet.pick(FIXITY, fixity)
    return sheet.compute(EFFECTIVE_LENGTH)


def bar_resistance(sheet: Worksheet) -> None:
    """λ, η_1 and σ_cr from I, f, l_e, E, R_eH and R_d."""
    sheet.compute(RADIUS)
    sheet.compute(SLENDERNESS)
    sheet.compute(BOUNDARY)
    stocky = sheet.decide(_STOCKY)
    sheet.compute(STOCKY_SAFETY if stocky else SLENDER_SAFETY, because=[stocky])
    sheet.compute(EULER)
    CRITICAL.compute(sheet)


def check_slenderness(sheet: Worksheet, greatest: Step | None = None) -> Step:
    """For a bar that any combination compresses. If its length varies, pass the `greatest` λ."""
    sheet.look_up(LARGEST_SLENDERNESS)
    return sheet.check(SLENDERNESS_LIMIT, {lambda_: greatest or sheet[lambda_]})


def has_unlisted_steel(bars: Iterable[Worksheet]) -> bool:
    """Whether some λ_max was taken from the row of a stronger steel."""
    return any(lambda_max in bar and bar[R_eH].value not in dict(_TABLE_11_2) for bar in bars)


def check_compressed(sheet: Worksheet, compressed: Decision) -> None:
    """The checks of a bar known to be compressed. Runs on a sweep."""
    sheet.check(COMPRESSION, because=[compressed])
    if bent := sheet.where(_BENT):
        bent.sheet.check(BEAM_COLUMN, because=[bent.ground])
