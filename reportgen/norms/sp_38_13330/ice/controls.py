"""`сп38/сверка_льда`: restored formulas of section 7 beside textbook solutions of the same problems.

No worked example of the section is known to have been published.
"""

from typing import NamedTuple

from reportgen.core import Constant, Formula, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import measure, ratio, tan
from reportgen.core.narration import Cell
from reportgen.core.rows import column_heading
from reportgen.norms.sp_38_13330.ice import cover, ridge
from reportgen.norms.sp_38_13330.ice.structure import b_k
from reportgen.norms.sp_38_13330.ice.symbols import GRAVITY, g, h_d, rho
from reportgen.project import Kind, Model

E = Symbol("E", "МПа", "модуль упругости льда")
poisson = Symbol("ν_л", "", "коэффициент Пуассона льда", name="poisson")
D = Symbol("D", "МН·м", "цилиндрическая жёсткость ледяного покрова")
reach = Symbol("l_п", "м", "характерная длина плавающей пластины", name="reach")
shear = Symbol("f_п", "МН/м", "поперечная сила в заделке плавающей пластины", name="shear")
moment = Symbol("M_п", "МН·м/м", "момент в заделке плавающей пластины", name="moment")
k_p = Symbol("k_Р", "", "коэффициент пассивного давления по Ренкину", name="k_Rankine")
F_p = Symbol("F_Р", "МН", "пассивное давление сыпучей среды по Ренкину", name="F_Rankine")
difference = Symbol("Δ", "%", "расхождение", name="difference", digits=2)

_PLATE, _RANKINE = mechanics("балка на упругом основании"), mechanics("гладкая вертикальная стенка")


def _data(values: dict[Symbol, float]) -> list[Constant]:
    return [Constant(symbol, value, mechanics()) for symbol, value in values.items()]


class _Pair(NamedTuple):
    """A value by the norm, the same by the textbook, and the formula of their difference."""

    ours: Symbol
    theirs: Symbol
    difference: Formula
    remark: str


def _pair(ours: Symbol, theirs: Symbol, remark: str = "") -> _Pair:
    formula = Formula(difference, (ours - theirs) / theirs * 100, mechanics(), empirical=True)
    return _Pair(ours, theirs, formula, remark)


class _Problem(NamedTuple):
    name: str
    title: str
    data: list[Constant]
    formulas: tuple[Formula, ...]
    pairs: tuple[_Pair, ...]


PROBLEMS = (
    _Problem(
        "примерзание",
        "Лёд, примёрзший к стенке",
        [GRAVITY, cover.VISCOSITY, *_data({rho: 1000, h_d: 0.8, cover.h_0: 0.3, E: 4000, poisson: 0.3})],
        (
            cover.THICKNESS_NUMBER,
            cover.LIFT,
            cover.BENDING,
            Formula(D, E * h_d**3 / (12 * (1 - poisson**2)), _PLATE),
            Formula(reach, (4 * D / (rho * g)) ** ratio(1, 4), _PLATE),
            Formula(shear, rho * g * cover.h_0 * reach, _PLATE),
            Formula(moment, shear * reach / 2, _PLATE),
        ),
        (
            _pair(cover.f_d, shear, "зависит от модуля упругости льда"),
            _pair(cover.M_l, moment, "прочтение формулы (91) не подтверждено"),
        ),
    ),
    _Problem(
        "киль",
        "Киль тороса без сцепления у гладкой стенки",
        [
            GRAVITY,
            *_data({rho: 1020, ridge.rho_i: 910, ridge.psi_k: 0.3, ridge.h_k: 12, b_k: 20}),
            *_data({ridge.phi_k: 20, ridge.c_k: 0, ridge.alpha_f: 0, ridge.epsilon: 0}),
        ],
        (
            ridge.WEDGE,
            ridge.PASSIVE,
            ridge.KEEL_PRESSURE,
            Formula(k_p, tan(measure(45, "°") + ridge.phi_k / 2) ** 2, _RANKINE),
            Formula(
                F_p, (rho - ridge.rho_i) * g * (1 - ridge.psi_k) * ridge.h_k**2 * k_p * b_k / 2, _RANKINE
            ),
        ),
        (_pair(ridge.k_k, k_p), _pair(ridge.F_passive, F_p)),
    ),
)


def _compare(part: Worksheet, pair: _Pair) -> Step:
    return part.part(f"{pair.ours.name}_сравнение").compute(pair.difference)


class Controls(Model):
    """Takes no data: everything comes from the problems."""


def solve_controls(sheet: Worksheet, data: Controls) -> None:
    """Work each problem both ways, and tabulate the differences."""
    lines: list[list[Cell]] = []
    for problem in PROBLEMS:
        part = sheet.part(problem.name, problem.title)
        for constant in problem.data:
            part.constant(constant)
        for formula in problem.formulas:
            part.compute(formula)
        lines += [
            [column_heading(pair.ours), part[pair.theirs], part[pair.ours], _compare(part, pair), pair.remark]
            for pair in problem.pairs
        ]
    sheet.heading("Сравнение с решениями контрольных задач")
    header = ["Величина", "Независимое решение", "По нормам", "Расхождение, %", "Примечание"]
    sheet.table("controls", "Ледовые нагрузки в контрольных задачах", header, lines)


KIND = Kind(
    "Сверка формул ледовых нагрузок с контрольными задачами",
    Controls,
    solve_controls,
    "sp_38_13330/ice_controls",
)
