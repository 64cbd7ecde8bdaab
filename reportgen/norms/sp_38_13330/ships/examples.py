"""Published examples that share formulas with section 6. None of them is worked to this edition."""

from collections.abc import Mapping, Sequence

from reportgen.core import Constant, Formula, Reference, Symbol, Worksheet, compare_with, mechanics
from reportgen.norms.sp_38_13330.ships import current, energy, mooring, wind
from reportgen.norms.sp_38_13330.ships.fleet import FULLNESS
from reportgen.norms.sp_38_13330.ships.symbols import (
    A_l,
    A_n,
    B,
    C_n,
    L_s,
    V_n,
    W,
    d,
    d_s,
    delta,
    gamma_s,
    phi,
    rho,
)

_GIVEN, _PRINTED = mechanics(), mechanics("напечатано в примере")


def _printed(symbol: Symbol, value: float) -> Constant:
    return Constant(
        Symbol(symbol.text, symbol.unit, f"{symbol.title} в примере", name="printed"), value, _PRINTED
    )


class _Example:
    def __init__(
        self,
        title: str,
        data: Mapping[Symbol, float],
        formulas: Sequence[Formula],
        printed: Mapping[Symbol, float],
        remarks: Mapping[Symbol, str] | None = None,
    ) -> None:
        self.title, self.formulas, self.remarks = title, formulas, remarks or {}
        self.data = [Constant(symbol, value, _GIVEN) for symbol, value in data.items()]
        self.printed = {symbol: _printed(symbol, value) for symbol, value in printed.items()}

    def remark(self, number: int, symbol: Symbol) -> str:
        """Which example a line of the table belongs to, and why it may differ."""
        return "; ".join(filter(None, (f"пример {number}", self.remarks.get(symbol))))


EXAMPLES = (
    _Example(
        "ветер и швартовы",
        {A_n: 3928, wind.V_wn: 25, wind.xi_n: 0.5, current.Q_c: 0, mooring.n: 5},
        (wind.ACROSS, mooring.PULL[wind.Q_w], mooring.NORMAL),
        {wind.Q_w: 903, mooring.S_n: 180.6},
    ),
    _Example(
        "ветер поперёк и вдоль судна",
        {A_n: 646.95, A_l: 159.45, wind.V_wn: 20, wind.V_wl: 20, wind.xi_n: 0.9, wind.xi_l: 1},
        (wind.ACROSS, wind.ALONG),
        {wind.Q_w: 171.41, wind.N_w: 31.25},
    ),
    _Example(
        "энергия навала",
        {W: 208_000, L_s: 376, B: 57, d_s: 15.5, rho: 1.025, energy.R: 74.52, energy.alpha: 6, V_n: 0.1}
        | {energy.c_m: 1.544, energy.c_c: 1, energy.c_s: 0.9, gamma_s: 1.5},
        (
            FULLNESS,
            energy.GYRATION,
            energy.IMPACT_ANGLE,
            energy.ECCENTRICITY,
            energy.CONDITIONS,
            energy.ENERGY,
            energy.ABNORMAL_ENERGY,
        ),
        {delta: 0.61, energy.K: 85, phi: 61.52, energy.c_e: 0.66, energy.E_n: 960, energy.E_a: 1440},
        {energy.c_e: "напечатаны два знака", energy.E_n: "присоединённая масса взята из примера"},
    ),
    _Example(
        "присоединённая масса",
        {W: 190_667, L_s: 320, B: 51, d_s: 13.72, d: 20, rho: 1.025},
        (FULLNESS, energy.ADDED_MASS),
        {delta: 0.831, energy.c_m: 1.532},
    ),
)

# The fifth example gives forces at five depths, and neither the ship's area nor C_∞. So the first force is
# taken as printed, and the others are scaled from it.
Q_first = Symbol("Q_c,0", "кН", "поперечная сила от течения на наибольшей глубине", name="Q_first")
C_first = Symbol("C_n,0", "", "коэффициент поперечной силы на наибольшей глубине", name="C_first")
SCALED_FORCE = Formula(current.Q_c, Q_first * C_n / C_first, mechanics("сила пропорциональна коэффициенту"))
_SHALLOWS = [
    Constant(current.C_1, 3.2, _GIVEN),
    Constant(current.C_deep, 0.85, mechanics("подобран по напечатанным силам")),
    Constant(d, 1, mechanics("важно только отношение осадки к глубине")),
    Constant(Q_first, 550, _PRINTED),
]
_DEEPEST = Constant(d_s, 0.096, _GIVEN)
_DEPTHS = [
    (Constant(d_s, ratio, _GIVEN), _printed(current.Q_c, force))
    for ratio, force in ((0.288, 660), (0.576, 1030), (0.72, 1300), (0.96, 1900))
]


def _shallow_water(sheet: Worksheet, name: str) -> list[Reference]:
    for constant in (*_SHALLOWS, _DEEPEST):
        sheet.constant(constant)
    first, references = sheet.compute(current.DRAG_ACROSS), []
    for number, (draught, printed) in enumerate(_DEPTHS, 1):
        case = sheet.part(f"глубина_{number}")
        case.constant(draught)
        case.compute(current.DRAG_ACROSS)
        force = case.compute(SCALED_FORCE, {C_first: first})
        remark = f"{name}; осадка {case[d_s]:value} на 1 м глубины"
        references.append(Reference(f"{name}/{number}/{force.symbol.name}", force, printed, remark))
    return references


def recompute_examples(sheet: Worksheet) -> None:
    """Work each example by the program's own formulas, and set the results beside the printed ones."""
    references = []
    for number, example in enumerate(EXAMPLES, 1):
        part = sheet.part(f"пример_{number}", f"Пример {number}: {example.title}")
        for constant in example.data:
            part.constant(constant)
        for formula in example.formulas:
            part.compute(formula)
        references += [
            Reference(f"пример {number}/{symbol.name}", part[symbol], printed, example.remark(number, symbol))
            for symbol, printed in example.printed.items()
        ]
    references += _shallow_water(sheet.part("пример_5", "Пример 5: течение на мелководье"), "пример 5")
    sheet.heading("Сравнение с опубликованными значениями")
    compare_with(sheet, "примеры", "Опубликованные и вычисленные значения", references, "Напечатано")
