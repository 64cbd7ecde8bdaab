"""Mooring forces of river ships: пп. 22–25."""

import math
from collections.abc import Iterator

from reportgen.core import Bands, Constant, Formula, Options, Symbol, Worksheet
from reportgen.core.functions import cos, sin
from reportgen.core.narration import Cell
from reportgen.norms.sn_144_60 import bollards
from reportgen.norms.sn_144_60.bollards import (
    Arrangement,
    N_m,
    Q_set,
    T_m,
    V_m,
    alpha,
    alpha_max,
    beta,
    beta_max,
)
from reportgen.norms.sn_144_60.conditions import take_once
from reportgen.norms.sn_144_60.design_values import Load
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.ships import PASSENGER, SERVICE, Q_m, Ship, W
from reportgen.project import Fault

least_angle = Symbol("α_min", "°", "наименьший угол между швартовом и кордоном", name="alpha_min")
level_line = Symbol("β_0", "°", "угол наклона горизонтального швартова", name="beta_0")

_PASSENGER, _CARGO = "пассажирские и грузопассажирские суда", "грузовые суда"

TABLE_5 = {
    entry: Bands(Q_m, W, bands, SN_144_60.clause("23", table="5"), entry=entry)
    for entry, bands in (
        (_PASSENGER, ((100, 5), (500, 10), (1000, 15), (1500, 20))),
        (_CARGO, ((500, 5), (1800, 10), (3000, 15), (5000, 20), (math.inf, 25))),
    )
}
WIDEST_ANGLE = Options(alpha_max, {_PASSENGER: 45, _CARGO: 30}, SN_144_60.clause("24а"))
LEAST_ANGLE = Constant(least_angle, 0, SN_144_60.clause("24а"))
STEEPEST_ANGLE = Constant(beta_max, 30, SN_144_60.clause("24б"))
LEVEL_LINE = Constant(level_line, 0, SN_144_60.clause("24б"))
COMPONENTS = (
    Formula(N_m, Q_m * cos(beta) * sin(alpha), SN_144_60.clause("24", formula="11′")),
    Formula(T_m, bollards.ALONG, SN_144_60.clause("24", formula="12′")),
    Formula(V_m, bollards.UPWARD, SN_144_60.clause("24", formula="13′")),
)
# The angles at which each component is largest.
_WORST = {N_m: (alpha_max, level_line), T_m: (least_angle, level_line), V_m: (alpha_max, beta_max)}


def ship_faults(ship: Ship) -> Iterator[Fault]:
    if not ship.project:
        yield from ship.needs("для швартовки речного судна", "type")
    if not ship.line_force:
        yield from ship.lacks("для таблицы 5", W)
    if ship.category == SERVICE:
        yield from ship.needs("для технического или вспомогательного судна", "superstructure")


def prepare(sheet: Worksheet, arrangement: Arrangement | None) -> None:
    if arrangement:
        rating = arrangement.bollards.rating if arrangement.bollards else None
        take_once(sheet, arrangement.steepest_angle, rating)
        if arrangement.widest_angle:
            sheet.take(arrangement.widest_angle)
    sheet.constant(LEAST_ANGLE)
    sheet.constant(LEVEL_LINE)
    if beta_max not in sheet:
        sheet.constant(STEEPEST_ANGLE)


def _line_force(sheet: Worksheet, ship: Ship) -> None:
    like_passenger = ship.category == PASSENGER or (ship.category == SERVICE and bool(ship.superstructure))
    entry = _PASSENGER if like_passenger else _CARGO
    causes = [*ship.words, *([] if ship.superstructure is None else [ship.superstructure])]
    table = TABLE_5[entry]
    if not ship.line_force:
        if sheet[W].value > table.bands[-1][0]:
            sheet.refuse(
                f"для пассажирского судна при {sheet[W]} усилие в нормах не приведено; "
                "задайте его полем «швартовное_усилие»",
                sheet[W],
                source=table.source,
            )
        sheet.look_up(table, because=causes)
    elif W in sheet:
        # A ship beyond the table pulls no less than its last row says.
        least = next((force for upper, force in table.bands if sheet[W].value <= upper), table.bands[-1][1])
        if least and sheet[Q_m].value < least:
            sheet.warn(
                f"Заданное усилие {sheet[Q_m]} меньше табличного, {least:g} тс, и требует обоснования.",
                table.source,
            )
    if alpha_max not in sheet:
        sheet.pick(WIDEST_ANGLE, entry, because=causes)
    elif sheet[alpha_max].value < WIDEST_ANGLE.values[entry]:
        sheet.refuse(
            f"угол {sheet[alpha_max]} меньше установленного нормами для случая «{entry}»; "
            "его можно только увеличить",
            sheet[alpha_max],
            source=WIDEST_ANGLE.source,
        )


def forces(sheet: Worksheet, ship: Ship) -> dict[str, Worksheet]:
    """A sheet for the worst direction of each component, with the other two that act together with it."""
    _line_force(sheet, ship)
    if Q_set in sheet:
        sheet.check(bollards.BOLLARD_STRENGTH)
    cases: dict[str, Worksheet] = {}
    lines: list[list[Cell]] = []
    for symbol, (plan, slope) in _WORST.items():
        word = bollards.COMPONENTS[symbol]
        part = cases[word] = sheet.part(word)
        part.remark(f"{word.capitalize()} составляющая наибольшая при {sheet[plan]} и {sheet[slope]}.")
        angles = {alpha: sheet[plan], beta: sheet[slope]}
        lines.append([word, *angles.values(), *(part.compute(formula, angles) for formula in COMPONENTS)])
    header = ["Наибольшая составляющая", f"{alpha}, °", f"{beta}, °", *(f"{own}, тс" for own in _WORST)]
    sheet.table("directions", "Одновременно действующие составляющие усилия на тумбу", header, lines)
    return cases


def loads(sheet: Worksheet, cases: dict[str, Worksheet]) -> list[Load]:
    found = [Load("Q_m", "Усилие на тумбу от речного судна", sheet[Q_m], "наибольшее усилие на тумбу")]
    for symbol, word in bollards.COMPONENTS.items():
        reason = "наибольшая нормальная составляющая" if symbol is N_m else ""
        title = f"Наибольшая {word} составляющая усилия на тумбу"
        found.append(Load(symbol.name, title, cases[word][symbol], reason))
    return found
