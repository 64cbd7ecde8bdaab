"""Buckling of plates: (11.12)–(11.14), (11.21), (11.22) and table 11.3."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.core import (
    Check,
    Chosen,
    Constant,
    Formula,
    Options,
    Rows,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import cases, maximum, minimum, sqrt
from reportgen.norms.gost_r_71120 import coverage, elements, states, yielding
from reportgen.norms.gost_r_71120.buckling import Critical
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import MEMBRANE, WORN, Search, k_s, model_thickness
from reportgen.norms.gost_r_71120.states import ANYWHERE, R, R_d, R_m, WornSteel, gamma_n, t
from reportgen.norms.gost_r_71120.strength import (
    CRITERION,
    PLANE,
    PlaneStress,
    sigma_eqv,
    sigma_x,
    sigma_y,
    tau_xy,
)
from reportgen.norms.gost_r_71120.wear import net_thickness, s_net
from reportgen.project import Choice, Fault, Kind, Name, Number, Table

l_x = Symbol("l_x", "м", "сторона пластины вдоль оси x")
l_y = Symbol("l_y", "м", "сторона пластины вдоль оси y")
epsilon = Symbol("ε", "", "коэффициент вида подкрепляющих балок")
b = Symbol("b", "м", "меньшая сторона пластины")
gamma_tau = Symbol("γ_τ", "", "отношение большей стороны к меньшей")
n_tau = Symbol("n_τ", "", "коэффициент устойчивости при сдвиге")
tau_e = Symbol("τ_e", "МПа", "эйлерово касательное напряжение")
tau_T = Symbol("τ_T", "МПа", "расчётный предел текучести при сдвиге")
tau_cr = Symbol("τ_cr", "МПа", "критическое касательное напряжение")
tau = Symbol("τ", "МПа", "действующее касательное напряжение")

_TABLE_11_3 = GOST.clause("11.4.4", table="11.3").restored(
    "схемы нагружения в доступном тексте утрачены; строки отнесены к сжатию при 0 ≤ ψ ≤ 1, к сжатию "
    "с изгибом при −1 ≤ ψ < 0 и к сдвигу, что согласуется с теорией устойчивости пластин"
)
_ACTING = mechanics("растяжение в запас не учитывается")
_TITLE = "устойчивость пластины"


class Direction(NamedTuple):
    """Compression along one axis of the plate."""

    psi: Symbol
    uniform: Constant
    aspect: Formula
    factor: Formula
    euler: Formula
    critical: Critical
    acting: Formula
    alone: Check


def _direction(axis: str, stress: Symbol, along: Symbol, across: Symbol) -> Direction:
    where = f"вдоль оси {axis}"
    psi = Symbol(f"ψ_{axis}", "", f"коэффициент неравномерности сжатия {where}")
    gamma = Symbol(f"γ_{axis}", "", f"отношение сторон при сжатии {where}")
    n = Symbol(f"n_{axis}", "", f"коэффициент устойчивости при сжатии {where}")
    euler = Symbol(f"σ_e,{axis}", "МПа", f"эйлерово напряжение {where}")
    critical = Symbol(f"σ_cr,{axis}", "МПа", f"критическое напряжение {where}")
    acting = Symbol(f"σ_c,{axis}", "МПа", f"действующее сжимающее напряжение {where}")
    compressed = cases(
        (8.4 / (psi + 1.1), gamma >= 1), otherwise=epsilon * (gamma + 1 / gamma) ** 2 * 2.1 / (psi + 1.1)
    )
    bent = cases(
        (10 * psi**2 - 6.4 * psi + 7.6, gamma >= 1),
        otherwise=epsilon * (10 * psi**2 - 14 * psi + 1.9 * (1 + psi) * (gamma + 1 / gamma) ** 2),
    )
    factor = cases((compressed, psi >= 0), otherwise=bent)
    return Direction(
        psi,
        Constant(psi, 1, assumption("в запас сжатие принято равномерным")),
        Formula(gamma, along / across, GOST.clause("11.4.4", table="11.3")),
        Formula(n, factor, _TABLE_11_3),
        Formula(
            euler, 0.1854 * n * (s_net / across) ** 2, GOST.clause("11.4.4", formula="11.21"), empirical=True
        ),
        Critical.of(critical, euler, R_d),
        Formula(acting, k_s * maximum(-stress, 0), _ACTING),
        Check("buckling", _TITLE, acting / critical <= 1 / gamma_n, GOST.clause("11.4.1", formula="11.12")),
    )


X, Y = _direction("x", sigma_x, l_x, l_y), _direction("y", sigma_y, l_y, l_x)
sigma_cr_x, sigma_cr_y = X.critical.elastic.result, Y.critical.elastic.result
FLAT_BAR = "полоса"
EDGE = Options(
    epsilon,
    {
        "рамный набор": 1.3,
        "уголок": 1.21,
        "симметричный полособульб": 1.21,
        "тавр": 1.21,
        "полособульб": 1.1,
        FLAT_BAR: 1.05,
    },
    GOST.clause("11.4.4", table="11.3"),
)
IN_SHEAR = (
    Formula(b, minimum(l_x, l_y), GOST.clause("11.4.4")),
    Formula(gamma_tau, maximum(l_x, l_y) / b, GOST.clause("11.4.4", table="11.3")),
    Formula(n_tau, 5.34 + 4 / gamma_tau**2, _TABLE_11_3),
    Formula(tau_e, 0.1854 * n_tau * (s_net / b) ** 2, GOST.clause("11.4.4", formula="11.22"), empirical=True),
    Formula(tau_T, 0.57 * R_d, GOST.clause("11.4.3")),
)
CRITICAL_SHEAR = Critical.of(tau_cr, tau_e, tau_T)
ACTING_SHEAR = Formula(tau, k_s * abs(tau_xy), mechanics())
SHEAR = Check("buckling", _TITLE, tau / tau_cr <= 1 / gamma_n, GOST.clause("11.4.1", formula="11.13"))
COMBINED = Check(
    "buckling",
    _TITLE,
    sqrt((X.acting.result / sigma_cr_x) ** 2 + (Y.acting.result / sigma_cr_y) ** 2 + (tau / tau_cr) ** 2)
    <= 1 / gamma_n,
    GOST.clause("11.4.1", formula="11.14"),
)
_COMPONENTS = ((X.acting, X.alone), (Y.acting, Y.alone), (ACTING_SHEAR, SHEAR))
_STRESSES = (X.euler.result, sigma_cr_x, Y.euler.result, sigma_cr_y, tau_e, tau_cr)
MEMBRANE_STRESS = Formula(sigma_eqv, k_s * PLANE.tree, PLANE.source)
STRENGTH = Check("strength", "прочность по мембранным напряжениям", sigma_eqv <= R, CRITERION)


class Plate(WornSteel):
    name = Name("элемент", "название или номер пластины")
    length = Number("сторона_x", l_x, usual=(0.1, 20))
    width = Number("сторона_y", l_y, usual=(0.1, 20))
    thickness = Number("толщина", t, usual=(3, 150))
    edge = Choice(
        "подкрепление",
        "балки опорного контура",
        EDGE.values,
        default=(FLAT_BAR, assumption("в запас принят наименее жёсткий профиль")),
    )
    psi_x = Number("ψx", X.psi, default=X.uniform, within=(-1, 1))
    psi_y = Number("ψy", Y.psi, default=Y.uniform, within=(-1, 1))


class Plates(WornSteel):
    state = states.strength_state()
    modelled = model_thickness(WORN, MEMBRANE)
    elements = Table("элементы", "пластины", Plate)
    stresses = Table("напряжения", "расчётные мембранные напряжения, сжатие со знаком минус", PlaneStress)

    def validate(self) -> Iterator[Fault]:
        for owner in states.lacking("yield_strength", self, self.elements):
            yield from owner.needs(ANYWHERE, "yield_strength")
        for owner in states.lacking("wear", self, self.elements):
            yield from owner.needs(ANYWHERE, "wear")


def plate_resistance(sheet: Worksheet, state: str, edge: Chosen) -> None:
    net_thickness(sheet)
    states.material_factor(sheet, state)
    sheet.compute(states.DESIGN_YIELD)
    sheet.pick(EDGE, edge)
    for direction in (X, Y):
        for formula in (direction.aspect, direction.factor, direction.euler):
            sheet.compute(formula)
        direction.critical.compute(sheet)
    for formula in IN_SHEAR:
        sheet.compute(formula)
    CRITICAL_SHEAR.compute(sheet)


def _rank(sweep: Worksheet) -> None:
    """With one component (11.14) equals (11.12) or (11.13), so it ranks every case."""
    for formula, _ in _COMPONENTS:
        sweep.compute(formula)
    sweep.check(COMBINED)


def _vet_edges(search: Search[PlaneStress]) -> None:
    """With ψ < 0 one edge is compressed whatever the sign, so a tensile stress is that of the wrong edge."""
    for direction, column in ((X, "sigma_x"), (Y, "sigma_y")):
        stretched = search.any_case(search.cases.column(column) > 0)
        for row, has_tension in zip(search.rows, stretched, strict=True):
            if has_tension and row[direction.psi].value < 0:
                row.warn(
                    f"При {direction.psi} < 0 одна из кромок пластины сжата, а в некоторых сочетаниях задано "
                    "растяжение, и это сжатие не учтено; задавайте напряжение на наиболее сжатой кромке."
                )


def plates(sheet: Worksheet, data: Plates) -> None:
    sheet.take_all(data)
    states.state_factors(sheet, data.state)
    if data.modelled == WORN:
        sheet.constant(elements.AS_MODELLED, because=[data.modelled])
    rows = Rows(sheet, "элементы", "Пластина", "Пластины и напряжения в определяющих сочетаниях")
    for plate in data.elements:
        row = rows.add(plate.name)
        row.take_all(plate)
        states.vet_strengths(row)
        plate_resistance(row, data.state, plate.edge)
        if data.modelled != WORN:
            elements.thinning(row, data.modelled)
    if data.state == states.FIRST:
        states.remark_on_spare_strength(sheet, rows, R_m)
    search = Search(rows, data.stresses, (sigma_cr_x, sigma_cr_y, tau_cr, k_s), _rank)
    _vet_edges(search)
    for row, case in zip(rows, search.governing(), strict=True):
        row.take_all(case)
        acting = [check for formula, check in _COMPONENTS if row.compute(formula).value > 0]
        if not acting:
            row.warn(
                "В пластине нет ни сжатия, ни сдвига ни в одном сочетании; сжатие задаётся со знаком минус."
            )
        row.bind(COMBINED.result, row.check(acting[0] if len(acting) == 1 else COMBINED))
    rows.summary(
        "Проверка устойчивости пластин",
        [("Сочетание", search.combinations()), s_net, epsilon, *_STRESSES, COMBINED],
    )
    overstressed = yielding.check_strength(search, data.state, MEMBRANE_STRESS, STRENGTH)
    elements.report_utilisation(sheet, rows, further=overstressed)
    sheet.cover(coverage.HULL_BUCKLING.name)
    coverage.account_for(sheet, coverage.HULL)
    coverage.account_for_structure(sheet, coverage.PLATES, data.state)
    sheet.fact(state=data.state, square=any(row[l_x].value == row[l_y].value for row in rows))


KIND = Kind("Устойчивость пластин", Plates, plates, "gost_r_71120/plates")
