"""The four examples of annex II, from their raw data."""

from collections.abc import Mapping, Sequence

from reportgen.core import Constant, Formula, Reference, Rows, Symbol, Worksheet, compare_with
from reportgen.norms.sn_144_60 import compliance as berth
from reportgen.norms.sn_144_60 import elastic_impact as elastic
from reportgen.norms.sn_144_60.document import EDITION_1960
from reportgen.norms.sn_144_60.elastic_impact import c, c_2
from reportgen.norms.sn_144_60.fender_curve import c_c, n
from reportgen.norms.sn_144_60.hull import N_y, alpha, v
from reportgen.norms.sn_144_60.ships import L, W


def _as_printed(symbol: Symbol) -> Symbol:
    return Symbol(symbol.text, symbol.unit, f"{symbol.title} в примере", name="printed")


class _Example:
    def __init__(
        self,
        number: str,
        structure: str,
        data: Mapping[Symbol, float],
        formulas: Sequence[Formula],
        printed: Mapping[Symbol, float],
        remarks: Mapping[Symbol, str],
    ) -> None:
        source = EDITION_1960.clause(place=f"приложение II, пример {number}")
        self.name = f"пример {number}"
        self.structure, self.formulas, self.remarks = structure, formulas, remarks
        self.data = [Constant(symbol, value, source) for symbol, value in data.items()]
        self.printed = {
            symbol: Constant(_as_printed(symbol), value, source) for symbol, value in printed.items()
        }


_SEA_SHIP = {W: 15_900, L: 153.9, v: 0.4, alpha: 20, n: 1}
_DECK = {berth.b: 0.4, berth.h: 0.4, berth.E_b: 2_400_000, berth.m: 17, berth.a: 3, berth.l: 48}
_POSTS = {berth.f_0: 0.0000555}
_OF_DECK = (berth.PILE_INERTIA, berth.PILE_ROW, berth.DECK_SHIFT, berth.STRETCH)
_PILES = [
    Constant(berth.S, length, EDITION_1960.clause(place="приложение II, пример 1"))
    for length in (11.5, 10.5, 9.2, 6.5, 4.5, 3.5)
]
_ROUNDED_INERTIA = "следствие округления момента инерции"

EXAMPLES = (
    _Example(
        "1а",
        berth.DECK,
        _SEA_SHIP | _DECK | _POSTS,
        (*_OF_DECK, berth.OF_WALL, elastic.HULL, elastic.TOTAL_COMPLIANCE),
        {
            berth.J: 0.0021,
            berth.s: 0.0408,
            c_c: 0.0000955,
            berth.c_1: 0.000151,
            c_2: 0.000136,
            c: 0.000287,
            N_y: 97.5,
        },
        {
            berth.J: "в примере округлено до двух значащих цифр",
            c_c: _ROUNDED_INERTIA,
            berth.c_1: _ROUNDED_INERTIA,
            N_y: _ROUNDED_INERTIA,
        },
    ),
    _Example(
        "1б",
        berth.DECK,
        _SEA_SHIP | _DECK | {berth.d: 0.4, berth.E_p: 800, berth.l_p: 1},
        (*_OF_DECK, berth.RUBBER_AREA, berth.RUBBER, berth.OF_WALL, elastic.HULL, elastic.TOTAL_COMPLIANCE),
        {berth.f_0: 0.00125, c: 0.00148, N_y: 42.7},
        {N_y: "неточность счёта в примере: из его же податливостей следует большая сила"},
    ),
    _Example(
        "2",
        berth.DOLPHIN,
        _SEA_SHIP | _POSTS | {berth.f_1: 0.0000211, berth.f_2: 0.000781},
        (berth.DOLPHIN_SHIFT, berth.OF_DOLPHIN, elastic.HULL, elastic.TOTAL_COMPLIANCE),
        {berth.f_p: 0.000802, berth.c_1: 0.000857, c: 0.000993, N_y: 86},
        {N_y: "неточность счёта в примере: из его же податливостей следует большая сила"},
    ),
    _Example(
        "3",
        berth.WALL,
        {W: 2711, v: 0.5, alpha: 20, n: 1, berth.f_c: 0.0003, berth.l: 1.5, berth.f_0: 0.00065, c_2: 0},
        (berth.OF_WALL,),
        {berth.c_1: 0.00085, N_y: 39},
        {},
    ),
)


def recompute_examples(sheet: Worksheet) -> None:
    """Work each example, and set its results beside the printed ones."""
    sheet.constant(elastic.GRAVITY)
    piles = Rows(sheet, "сваи", "Свая")
    for number, length in enumerate(_PILES, 1):
        piles.add(str(number)).constant(length)
    piles.show(piles["1"])
    piles.summary("Свободные длины свай в примере 1", [berth.S])
    rows = Rows(sheet, "примеры", "Случай")
    piles.tabulate_inputs = rows.tabulate_inputs = False
    for example in EXAMPLES:
        row = rows.show(rows.add(example.name))
        for constant in example.data:
            row.constant(constant)
        row.pick(elastic.ABSORPTION, elastic.ABSORPTION_ENTRY[example.structure])
        for formula in (*example.formulas, elastic.MASS, elastic.IMPACT_FORCE):
            row.compute(formula, over=piles if formula is berth.PILE_ROW else None)
    for example in EXAMPLES:
        references = [
            Reference(symbol.name, rows[example.name][symbol], printed, example.remarks.get(symbol, ""))
            for symbol, printed in example.printed.items()
        ]
        title = f"{example.name.capitalize()}: напечатанные и вычисленные значения"
        compare_with(sheet, f"сравнение, {example.name}", title, references, "Напечатано")
