"""Mooring forces of river ships: пп. 22–25."""

import math
from collections.abc import Iterator, Sequence

from reportgen.core import Bands, Chosen, Constant, Formula, Options, Symbol, Worksheet
from reportgen.core.functions import cos, sin
from reportgen.core.narration import Cell
from reportgen.core.rows import column_heading
from reportgen.norms.berths.loads import Load
from reportgen.norms.berths.provisos import NormValue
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
# What a given force is compared with where the table cannot be read: a heavier ship pulls no less.
LARGEST_FORCE = Options(
    Q_m,
    {f"{entry}, последняя строка": table.bands[-1][1] or 0 for entry, table in TABLE_5.items()},
    SN_144_60.clause("23", table="5"),
)
FORCE = NormValue(Q_m, "Заданное швартовное усилие меньше табличного", LARGEST_FORCE, *TABLE_5.values())
SLOPE = NormValue(
    beta_max, "Заданный наибольший наклон швартова меньше установленного нормами", STEEPEST_ANGLE
)
COMPONENTS = (
    Formula(N_m, Q_m * cos(beta) * sin(alpha), SN_144_60.clause("24", formula="11′")),
    Formula(T_m, bollards.ALONG, SN_144_60.clause("24", formula="12′")),
    Formula(V_m, bollards.UPWARD, SN_144_60.clause("24", formula="13′")),
)
# The angles at which each component is largest.
_WORST = {N_m: (alpha_max, level_line), T_m: (least_angle, level_line), V_m: (alpha_max, beta_max)}


def ship_faults(ship: Ship) -> Iterator[Fault]:
    """What table 5 needs to know of a ship."""
    if not ship.project:
        yield from ship.needs("для швартовки речного судна", "type")
    if not ship.line_force:
        yield from ship.lacks("для таблицы 5", W)
    if ship.category == SERVICE:
        yield from ship.needs("для технического или вспомогательного судна", "superstructure")


def prepare(sheet: Worksheet, arrangement: Arrangement | None) -> None:
    """The rating and the angles that are the same for every river ship."""
    if arrangement:
        rating = arrangement.bollards.rating if arrangement.bollards else None
        take_once(sheet, arrangement.steepest_angle, rating)
        if arrangement.widest_angle:
            sheet.take(arrangement.widest_angle)
    sheet.constant(LEAST_ANGLE)
    sheet.constant(LEVEL_LINE)
    sheet.constant(SLOPE.rule(sheet, STEEPEST_ANGLE))
    SLOPE.question(sheet)
    if sheet[beta_max].value < STEEPEST_ANGLE.value:
        sheet.restrict(
            "Наклон швартовов речных судов при любом уровне воды не должен превышать "
            f"{sheet[beta_max]:value}.",
            SN_144_60.clause("25"),
        )


def _group_of(ship: Ship) -> tuple[str, list[Chosen]]:
    """The part of table 5 that the ship belongs to, and the choices that put it there."""
    if ship.category == SERVICE and ship.superstructure is not None:
        like_passenger, causes = bool(ship.superstructure), [*ship.words, ship.superstructure]
    else:
        like_passenger, causes = ship.category == PASSENGER, ship.words
    return (_PASSENGER if like_passenger else _CARGO), causes


def _line_force(sheet: Worksheet, ship: Ship) -> None:
    entry, causes = _group_of(ship)
    table = TABLE_5[entry]
    if W in sheet and sheet[W].value <= table.bands[-1][0]:
        sheet.look_up(FORCE.rule(sheet, table), because=causes)
    elif ship.line_force:
        sheet.pick(FORCE.rule(sheet, LARGEST_FORCE), f"{entry}, последняя строка", because=causes)
    else:
        sheet.refuse(
            f"для пассажирского судна при {sheet[W]} усилие в нормах не приведено; "
            "задайте его полем «швартовное_усилие»",
            sheet[W],
            source=table.source,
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
    header = ["Наибольшая составляющая", *map(column_heading, (alpha, beta, *_WORST))]
    sheet.table("directions", "Одновременно действующие составляющие усилия на тумбу", header, lines)
    return cases


def question_forces(sheet: Worksheet, rows: Sequence[Worksheet]) -> None:
    """Report the given forces that are below table 5."""
    if weighed := [row for row in rows if W in row]:
        FORCE.question(sheet, weighed)
    if unweighed := [row for row in rows if W not in row]:
        FORCE.question(sheet, unweighed, "Водоизмещение не задано, и для сравнения взято наибольшее усилие.")


def loads(sheet: Worksheet, cases: dict[str, Worksheet]) -> list[Load]:
    """The full force, and the largest of each component."""
    found = [Load("Q_m", "Усилие на тумбу от речного судна", sheet[Q_m], "наибольшее усилие на тумбу")]
    for symbol, word in bollards.COMPONENTS.items():
        reason = "наибольшая нормальная составляющая" if symbol is N_m else ""
        title = f"Наибольшая {word} составляющая усилия на тумбу"
        found.append(Load(symbol.name, title, cases[word][symbol], reason))
    return found
