"""What 7.1.3 demands of a tube and the standard gives no formula for: by СП 16.13330, with its own factors.

Each function runs on a sweep, with arrays of forces and of dimensions.
"""

from collections.abc import Iterable

from reportgen.core import Check, Formula, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.functions import minimum, pi, sqrt
from reportgen.norms.gost_r_71120 import buckling, states
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import R, R_d, gamma_n
from reportgen.norms.sp_16_13330 import buckling as sp_buckling
from reportgen.norms.sp_16_13330 import document as sp
from reportgen.norms.sp_16_13330 import shells
from reportgen.norms.vsn_51_3_85 import tube as vsn_tube

D = Symbol("D", "мм", "наружный диаметр трубы")
D_net = Symbol("D′", "см", "наружный диаметр за вычетом износа", name="D_net", digits=4)
d = Symbol("d", "см", "внутренний диаметр трубы", digits=4)
thin_limit = Symbol("k_тонк", "", "граница тонкостенности", name="thin_limit")

WORKING_FACTOR = Formula(
    sp.gamma_c,
    minimum(1 / gamma_n, R / R_d),
    GOST.clause("7.2.1").derived("формулы СП 16.13330 применены с коэффициентами стандарта"),
)
WALL = (
    Formula(shells.wall, (D_net - d) / 2, mechanics()),
    Formula(shells.r, (D_net + d) / 4, mechanics()),
)
_IS_THIN = (D_net + d) / (2 * (D_net - d)) > pi / 2 * sqrt(states.E / R_d)
WORN_THINNESS = Formula(
    shells.thinness, (D - states.t - states.delta_s) / (2 * (states.t - states.delta_s)), mechanics()
)
THIN_LIMIT = Formula(thin_limit, pi / 2 * sqrt(states.E / R_d), sp.SP_16.clause("11.2.2"))
_IS_THIN_STRUT = _IS_THIN & (sp_buckling.reduced >= 0.65)
_IS_SEALED, _IS_THIN_AND_OPEN = vsn_tube.depth > 0, _IS_THIN & (vsn_tube.depth <= 0)
REDUCED = Formula(
    sp_buckling.reduced, buckling.lambda_ * sqrt(R_d / states.E), sp_buckling.RELATIVE_SLENDERNESS.source
)
STRUT = Check(
    "strut",
    "устойчивость при сжатии с учётом начальных несовершенств",
    buckling.sigma_c <= sp_buckling.phi * R_d / gamma_n,
    sp.SP_16.clause("7.1.3", formula="7"),
)
CHECKS = (STRUT, *shells.FORCE_CHECKS, *vsn_tube.WATER_CHECKS)
# The symbols of the other norms, and those under which a tube's sheet holds the same values.
_SHARED = {sp.A: buckling.f, sp.R_y: R_d, sp.E: states.E, vsn_tube.R: R}


def _wall(sheet: Worksheet, name: str) -> Worksheet:
    wall = sheet.part(name)
    for symbol, held_as in _SHARED.items():
        wall.bind(symbol, sheet[held_as])
    for formula in (*WALL, WORKING_FACTOR):
        wall.compute(formula)
    return wall


def _show(sheet: Worksheet, wall: Worksheet, checks: Iterable[Check]) -> None:
    """Let the tube's row of a table see the checks of its wall."""
    for check in checks:
        if step := wall.find(check.result):
            sheet.bind(check.result, step)


def check_strut(sheet: Worksheet) -> None:
    """A compressed tube with φ by (8) of СП 16.13330, and by its (156) if the wall is thin."""
    sheet.compute(REDUCED)
    sp_buckling.curve_factor(sheet, sp_buckling.TUBE_CURVE)
    sheet.check(STRUT)
    if thin := sheet.where(_IS_THIN_STRUT):
        wall = _wall(thin.sheet, "тонкая труба")
        shells.check_thin_strut(wall)
        _show(sheet, wall, CHECKS)


def check_wall(sheet: Worksheet) -> None:
    """The wall of a tube. One with a depth above zero is sealed, and needs the length of a bay and γ_об."""
    has_depth = vsn_tube.depth in sheet
    if has_depth and (sealed := sheet.where(_IS_SEALED)):
        wall = _wall(sealed.sheet, "стенка")
        vsn_tube.check_under_water(wall)
        _show(sheet, wall, CHECKS)
    if thin := sheet.where(_IS_THIN_AND_OPEN if has_depth else _IS_THIN):
        wall = _wall(thin.sheet, "стенка")
        shells.check_open_wall(wall)
        _show(sheet, wall, CHECKS)


def explain_thick_walls(sheet: Worksheet, tubes: Iterable[Worksheet]) -> None:
    """Show, on the tube that comes nearest to a thin one, why thick walls have no check of their own."""
    thick = [tube for tube in tubes if not tube.holds(_IS_THIN)]
    if not thick:
        return
    nearest = max(thick, key=lambda tube: (_nearness(tube), tube.name))
    part = sheet.part("толстые стенки")
    for symbol in (D, states.t, states.delta_s, R_d):
        part.bind(symbol, nearest[symbol])
    part.remark(
        "Местную устойчивость стенки бесшовной или электросварной трубы при сжатии и изгибе проверять "
        f"не требуется, если отношение её радиуса к толщине не больше {thin_limit}. Из таких труб ближе "
        f"всех к этой границе элемент «{nearest.name}».",
        THIN_LIMIT.source,
    )
    part.compute(WORN_THINNESS)
    part.compute(THIN_LIMIT)


def _nearness(tube: Worksheet) -> float:
    scratch = Sweep(tube)
    return float(scratch.compute(WORN_THINNESS).value / scratch.compute(THIN_LIMIT).value)


def check_rings(sheet: Worksheet) -> None:
    """The rings of a sealed tube."""
    wall = _wall(sheet, "кольца")
    wall.compute(vsn_tube.PRESSURE)
    shells.check_rings(wall)
    _show(sheet, wall, shells.RING_CHECKS)
