"""The wall of a tube: in compression, under outer pressure, under both, and its rings. Section 11.2.

Every function runs on a sweep, with arrays of forces and of dimensions.
"""

from collections.abc import Iterator

from reportgen.core import Check, Curve, Formula, Given, Omission, Step, Symbol, Worksheet, mechanics
from reportgen.core.expression import Expr
from reportgen.core.functions import cases, maximum, minimum, pi, sqrt
from reportgen.norms.sp_16_13330 import buckling
from reportgen.norms.sp_16_13330.buckling import phi, reduced, slenderness
from reportgen.norms.sp_16_13330.document import (
    ONE_SOURCE,
    SECOND_HAND,
    SP_16,
    TWO_SOURCES,
    A,
    E,
    M,
    M_strut,
    M_t,
    N,
    N_strut,
    Q,
    R,
    R_y,
    W,
    gamma_c,
    tau,
)
from reportgen.project import Fault, Model, Number, optional

r = Symbol("r", "мм", "радиус срединной поверхности трубы")
wall = Symbol("t_р", "мм", "расчётная толщина стенки", name="t_design")
bay = Symbol("l_к", "м", "длина оболочки между кольцами жёсткости или диафрагмами", name="ring_spacing")
bay_ratio = Symbol("ω", "", "относительная длина оболочки", name="bay_ratio")
p = Symbol("p", "кПа", "гидростатическое давление")
sigma_hoop = Symbol("σ_к", "МПа", "кольцевое сжимающее напряжение", name="sigma_hoop")
sigma_cr = Symbol("σ_cr", "МПа", "критическое кольцевое напряжение")
gamma_shell = Symbol("γ_об", "", "коэффициент условий работы замкнутой оболочки", name="gamma_shell")
thinness = Symbol("r̄", "", "отношение радиуса трубы к толщине стенки", name="thinness")
psi = Symbol("ψ", "", "коэффициент устойчивости стенки за пределом упругости", name="psi_wall")
c = Symbol("c", "", "коэффициент устойчивости упругой стенки", name="c_wall")
sigma_cr1 = Symbol("σ_cr1", "МПа", "критическое напряжение стенки при осевом сжатии")
sigma_wall = Symbol("σ_сж", "МПа", "наибольшее продольное сжимающее напряжение в стенке", name="sigma_wall")
k_bend = Symbol("k_и", "", "повышение критического напряжения при изгибе", name="k_bend")
m_wall = Symbol("m_т", "", "относительный эксцентриситет тонкостенной трубы", name="m_wall")
sigma_crb = Symbol("σ_crb", "МПа", "критическое напряжение стенки при изгибе")
a_sigma = Symbol("a_σ", "МПа", "первый параметр устойчивости тонкостенной трубы", name="a_sigma", digits=5)
b_sigma = Symbol("b_σ", "МПа²", "второй параметр устойчивости тонкостенной трубы", name="b_sigma", digits=5)
tau_Q = Symbol("τ_Q", "МПа", "касательное напряжение от поперечной силы")
tau_t = Symbol("τ_к", "МПа", "касательное напряжение от кручения", name="tau_torsion")
tau_e = Symbol("τ_пр", "МПа", "приведённое касательное напряжение", name="tau_reduced")
sigma_n = Symbol("σ", "МПа", "наибольшее напряжение без учёта касательных", name="sigma_normal")
A_ring = Symbol("A_к", "см²", "площадь сечения кольца с присоединённой полосой стенки", name="A_ring")
I_ring = Symbol("I_кол", "см⁴", "момент инерции кольца с присоединённой полосой стенки", name="I_ring")
N_ring = Symbol("N_к", "кН", "сжимающая сила в кольце", name="N_ring")

# Outer pressure

SHELL = (
    SP_16.clause("11.2.4", formula="159")
    .restored(TWO_SOURCES)
    .formerly(SP_16.clause(formula="159").unconfirmed(SECOND_HAND))
)
HOOP_STRESS = Formula(sigma_hoop, p * r / wall, SHELL)
BAY_RATIO = Formula(bay_ratio, maximum(bay / r, 0.5), mechanics("в запас принимается не менее 0,5"))
_FORMER_BAY_RATIO = Formula(bay_ratio, bay / r, mechanics())  # the audit of earlier logs looks for it
_LONG, _AT_TEN = 0.17 * E * (wall / r) ** 2, 0.055 * E * (wall / r) ** 1.5
_HOOP = (
    SP_16.clause("11.2.4", place="формулы (160), (161)")
    .unconfirmed(
        "в доступной копии формулы утрачены; первая восстановлена по двум источникам, вторая взята из одной "
        "сторонней программы"
    )
    .formerly(SP_16.clause(place="формулы (160), (161)").unconfirmed(SECOND_HAND))
)
CRITICAL_HOOP_STRESS = Formula(
    sigma_cr,
    cases(
        (0.55 * E / bay_ratio * (wall / r) ** 1.5, bay_ratio <= 10),
        (_LONG, bay_ratio >= 20),
        otherwise=_AT_TEN * (20 - bay_ratio) / 10 + _LONG * (bay_ratio - 10) / 10,
    ),
    _HOOP,
)
COLLAPSE = Check(
    "collapse", "устойчивость стенки под давлением воды", sigma_hoop <= gamma_shell * sigma_cr, SHELL
)

# Strength with shear

_ROUND = mechanics(
    "верхняя оценка по окружности трубы: напряжения от изгиба и от среза наибольшие в разных точках"
)
TRANSVERSE_SHEAR = Formula(tau_Q, 2 * abs(Q) / A, mechanics())
TORSION = Formula(tau_t, abs(M_t) / (2 * W), mechanics())
# With σ = n + b·cos θ and τ = t + q·sin θ, σ² + 3τ² never exceeds its value at cos θ = 1 with τ = τ_пр.
_EXCESS = maximum(0, tau_Q**2 - (M / W) ** 2 / 3)
UNTWISTED_SHEAR = Formula(tau_e, sqrt(_EXCESS), _ROUND)
TWISTED_SHEAR = Formula(tau_e, sqrt(tau_t**2 + 2 * tau_t * tau_Q + _EXCESS), _ROUND)
COMBINED = Check(
    "combined",
    "прочность с учётом касательных напряжений",
    sqrt(sigma_n**2 + 3 * tau_e**2) <= R,
    SP_16.clause("11.1.1", formula="148"),
)
_IS_SHEARED = 2 * abs(Q) / A > abs(M) / (W * sqrt(3))
_IS_SHEARED_OR_TWISTED = _IS_SHEARED | (abs(M_t) > 0)

# Compression along the tube

_TUBES = SP_16.clause("11.2.2")
IS_THIN = r / wall > pi / 2 * sqrt(E / R_y)
_BEARS, _IS_SQUEEZED = sigma_cr1 > 0, sigma_wall > 0
THINNESS = Formula(thinness, r / wall, mechanics())
PLASTIC = Formula(
    psi,
    0.97 - (0.00025 + 0.95 * R_y / E) * thinness,
    SP_16.clause("11.2.1", formula="155").unconfirmed(ONE_SOURCE),
)
# c grows as the wall thickens, so holding the first column is safe.
ELASTIC = Curve(
    c,
    thinness,
    zip(
        (100, 200, 300, 400, 600, 800, 1000, 1500, 2500),
        (0.22, 0.18, 0.16, 0.14, 0.11, 0.09, 0.08, 0.07, 0.06),
        strict=True,
    ),
    SP_16.clause("11.2.1", table="34"),
    hold_below=True,
)
_RESTORED = SP_16.clause("11.2.1").restored(TWO_SOURCES)
CRITICAL_STRESS = Formula(
    sigma_cr1,
    cases((minimum(psi * R_y, c * E / thinness), thinness <= 300), otherwise=c * E / thinness),
    _RESTORED,
)
_SQUEEZE = abs(M) / W - N / A
WALL_STRESS = Formula(sigma_wall, _SQUEEZE, mechanics())
CAPPED_WALL_STRESS = Formula(sigma_wall, _SQUEEZE + sigma_hoop / 2, mechanics("с давлением воды на торцы"))
# 1,1 − 0,1·σ′/σ with σ′ = σ − 2M/W on the far side, and no more than in pure bending.
BENDING_GAIN = Formula(
    k_bend,
    cases((minimum(1.2, 1 + 0.2 * abs(M) / (W * sigma_wall)), tau <= 0.07 * E / thinness**1.5), otherwise=1),
    _RESTORED,
)
WALL = Check(
    "wall",
    "местная устойчивость стенки при сжатии",
    sigma_wall <= gamma_c * k_bend * sigma_cr1,
    SP_16.clause("11.2.1", formula="154"),
)
INTERACTION = Check(
    "wall_interaction",
    "устойчивость стенки при сжатии и давлении воды",
    sigma_wall / (k_bend * sigma_cr1) + sigma_hoop / sigma_cr <= gamma_shell,
    SP_16.clause("11.2.5", formula="162").restored(TWO_SOURCES),
)

# A long tube buckles in torsion at 0,25·E·(t/r)^1,5, and imperfections may halve that.
_MAY_WRINKLE = tau > 0.125 * E * (wall / r) ** 1.5
SHEAR_BUCKLING = Omission(
    "wall_shear",
    "устойчивость тонкой стенки трубы при кручении и срезе",
    "касательные напряжения больше половины критических для длинной трубы, а такого расчёта в программе нет",
    SP_16.clause("11.2"),
)

# A strut with a thin wall

_IS_THIN_STRUT = IS_THIN & (reduced >= 0.65)
THINNEST = Check(
    "wall_ratio", "тонкостенность сжатой трубы", r / wall <= pi * sqrt(E / R_y), _TUBES.restored(TWO_SOURCES)
)
_FORMULA_156 = SP_16.clause("11.2.2", formula="156")
THIN_STRUT_TERMS = (
    Formula(m_wall, abs(M_strut) * A / (abs(N_strut) * W), buckling.ECCENTRICITY),
    Formula(sigma_crb, sigma_cr1 * (9 - (1 - m_wall) / (1 + m_wall)) / 8, _TUBES),
    Formula(a_sigma, reduced**2 * sigma_crb + (1 + m_wall) * pi**2 * R_y, _TUBES.unconfirmed(ONE_SOURCE)),
    Formula(b_sigma, 4 * pi**2 * reduced**2 * R_y * sigma_crb, _TUBES.unconfirmed(ONE_SOURCE)),
)
_THIN_STRUT_LIMIT: Expr = b_sigma / (2 * reduced**2 * (a_sigma + sqrt(a_sigma**2 - b_sigma)))
THIN_STRUT = Check(
    "thin_strut",
    "устойчивость тонкостенной трубы",
    abs(N_strut) / A <= gamma_c * _THIN_STRUT_LIMIT,
    _FORMULA_156.derived("корень перенесён в знаменатель; учтён коэффициент условий работы"),
)

# Rings

_RIBS = SP_16.clause("11.2.4")
RING_FORCE = Formula(N_ring, p * r * bay, _RIBS)
RING_SLENDERNESS = Formula(slenderness, 1.8 * r / sqrt(I_ring / A_ring), _RIBS)
RING_LIMIT = Check("ring_slenderness", "гибкость кольца жёсткости", reduced <= 6.5, _RIBS, detailing=True)
RING = Check("ring", "устойчивость кольца жёсткости", N_ring / (phi * A_ring) <= gamma_shell * R_y, _RIBS)
RINGS = Omission(
    "rings",
    "устойчивость колец жёсткости",
    "их площадь и момент инерции не заданы, и они приняты недеформируемыми",
    _RIBS,
)
FORCE_CHECKS = (COMBINED, WALL, THIN_STRUT, THINNEST, INTERACTION)
RING_CHECKS = (RING, RING_LIMIT)


class Ringed(Model):
    """Inherit it to add the fields of ring stiffeners."""

    ring_spacing = optional(Number("шаг_колец", bay, usual=(0.2, 30)))
    ring_area = optional(Number("площадь_кольца", A_ring, usual=(2, 5000)))
    ring_inertia = optional(Number("момент_инерции_кольца", I_ring, usual=(1, 1e7)))

    def validate_rings(self, depth: Given | None, length: Given) -> Iterator[Fault]:
        """For a tube of that length, which is sealed if its depth is above zero."""
        if depth is None or depth.value == 0:
            yield from self.forbids("без напора воды", "ring_spacing")
        if self.ring_spacing and self.ring_spacing.value > length.value:
            yield self.fault("ring_spacing", "шаг колец больше длины элемента")
        yield from Ringed.validate(self)

    def validate(self) -> Iterator[Fault]:
        if self.ring_area or self.ring_inertia:
            yield from self.needs("для проверки колец", "ring_spacing", "ring_area", "ring_inertia")

    def has_rings(self, length: Given) -> bool:
        """A spacing as long as the tube only says that its ends are closed."""
        between_ends = self.ring_spacing is not None and self.ring_spacing.value < length.value
        return between_ends or self.ring_area is not None


def check_with_shear(sheet: Worksheet, normal: Step) -> None:
    """(148), where shear adds to the largest `normal` stress. Needs A, W, M, Q and R, and uses M_к."""
    twisted = M_t in sheet
    if not (sheared := sheet.where(_IS_SHEARED_OR_TWISTED if twisted else _IS_SHEARED)):
        return
    sheared.sheet.compute(TRANSVERSE_SHEAR)
    if twisted:
        sheared.sheet.compute(TORSION)
    sheared.sheet.compute(TWISTED_SHEAR if twisted else UNTWISTED_SHEAR)
    sheared.sheet.check(COMBINED, {sigma_n: normal})


def _critical_stress(sheet: Worksheet) -> None:
    if sigma_cr1 not in sheet:
        sheet.compute(THINNESS)
        sheet.compute(PLASTIC)
        sheet.look_up(ELASTIC)
        sheet.compute(CRITICAL_STRESS)
        sheet.require(_BEARS, "стенка слишком тонка для такой стали", PLASTIC.source)


def _squeezed(sheet: Worksheet, stress: Formula) -> Worksheet | None:
    """The branch in which some fibre is compressed, with what its wall can bear."""
    sheet.compute(stress)
    if not (squeezed := sheet.where(_IS_SQUEEZED)):
        return None
    _critical_stress(squeezed.sheet)
    squeezed.sheet.compute(BENDING_GAIN)
    return squeezed.sheet


def _question_shear(sheet: Worksheet) -> None:
    if sheet.where(_MAY_WRINKLE):
        sheet.omit(SHEAR_BUCKLING)


def check_open_wall(sheet: Worksheet) -> None:
    """A tube with no pressure on it. Needs r, the wall, R_y, E, γ_c, A, W, N, M and τ."""
    if (thin := sheet.where(IS_THIN)) and (squeezed := _squeezed(thin.sheet, WALL_STRESS)):
        squeezed.check(WALL, because=[thin.ground])
    _question_shear(sheet)


def check_collapse(sheet: Worksheet) -> None:
    """The wall under pressure alone. Needs p, r, the wall, E, the length of a bay and γ_об."""
    for formula in (HOOP_STRESS, BAY_RATIO, CRITICAL_HOOP_STRESS):
        sheet.compute(formula)
    sheet.check(COLLAPSE)


def check_sealed_wall(sheet: Worksheet) -> None:
    """Pressure with compression. Needs what `check_open_wall` does, after `check_collapse`."""
    if squeezed := _squeezed(sheet, CAPPED_WALL_STRESS):
        squeezed.check(INTERACTION)
        if thin := squeezed.where(IS_THIN):
            thin.sheet.check(WALL, because=[thin.ground])
    _question_shear(sheet)


def check_thin_strut(sheet: Worksheet) -> None:
    """For a tube known to be compressed. Needs λ̄ too. The usual checks of a strut still apply."""
    if thin := sheet.where(_IS_THIN_STRUT):
        thin.sheet.check(THINNEST, because=[thin.ground])
        _critical_stress(thin.sheet)
        for formula in THIN_STRUT_TERMS:
            thin.sheet.compute(formula)
        thin.sheet.check(THIN_STRUT)


def check_rings(sheet: Worksheet) -> None:
    """Each ring as a strut, after `check_collapse`; or say that it has no section to check."""
    if A_ring not in sheet:
        sheet.omit(RINGS)
        return
    ring = sheet.part("кольцо")
    ring.remark("Кольцо жёсткости проверяется как сжатый стержень.")
    for formula in (RING_FORCE, RING_SLENDERNESS, buckling.RELATIVE_SLENDERNESS):
        ring.compute(formula)
    buckling.curve_factor(ring, buckling.LOWEST_CURVE)
    for check in RING_CHECKS:
        sheet.bind(check.result, ring.check(check))
