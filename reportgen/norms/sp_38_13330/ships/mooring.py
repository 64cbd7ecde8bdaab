"""The pull of the lines on a quay's bollards: 6.11."""

import math
from collections.abc import Iterator, Sequence

from reportgen.core import (
    Bands,
    Check,
    Chosen,
    Constant,
    Formula,
    Omission,
    Options,
    Symbol,
    Worksheet,
    assumption,
)
from reportgen.core.functions import cos, minimum, sin
from reportgen.norms.berths.fleet import LADEN, LIGHT
from reportgen.norms.berths.levels import z_quay
from reportgen.norms.berths.provisos import NormValue, by_ship, named
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import wind
from reportgen.norms.sp_38_13330.ships.current import N_c, Q_c
from reportgen.norms.sp_38_13330.ships.fleet import PASSENGER, SERVICE, Ship
from reportgen.norms.sp_38_13330.ships.symbols import L_berth, L_s, Q_wave, S, W
from reportgen.norms.sp_58_13330.factors import ON_THE_LOAD_SIDE, gamma_f, gamma_lc, gamma_n
from reportgen.project import Choice, Fault, Flag, Model, Number, optional

Q_lines = Symbol("Q′_tot", "кН", "суммарная сила, отжимающая судно", name="Q_tot")
N_tot = Symbol("N_tot", "кН", "суммарная продольная сила")
n = Symbol("n", "", "число работающих тумб")
n_table = Symbol("n_табл", "", "число работающих тумб по длине судна", name="n_table")
n_set = Symbol("n_уст", "", "число тумб, доступных судну", name="n_installed")
a = Symbol("a_т", "м", "шаг тумб", name="a_bollards")
l_s = Symbol("l_s", "м", "наибольшее расстояние между тумбами", name="l_bollards")
alpha = Symbol("α", "°", "угол между швартовом и кордоном в плане")
beta = Symbol("β", "°", "угол наклона швартова к горизонту")
alpha_norm = Symbol("α^норм", "°", "угол швартова в плане по нормам", name="alpha_norm")
beta_norm = Symbol("β^норм", "°", "угол наклона швартова по нормам", name="beta_norm")
S_n = Symbol("S_n", "кН", "поперечная составляющая силы на тумбу")
S_l = Symbol("S_l", "кН", "продольная составляющая силы на тумбу")
S_z = Symbol("S_z", "кН", "вертикальная составляющая силы на тумбу")
S_wind = Symbol("S_в", "кН", "сила на тумбу от заданных ветра и течения", name="S_wind")
S_end = Symbol("S_к", "кН", "сила от продольных швартовов на концевую тумбу", name="S_end")
S_u = Symbol("S_уст", "кН", "мощность тумбы", name="S_installed")
S_u_end = Symbol("S_уст,к", "кН", "мощность концевой тумбы", name="S_installed_end")
h_t = Symbol("h_т", "м", "высота козырька тумбы над кордоном", name="h_bollard")
z_head = Symbol("z_т", "м", "отметка козырька тумбы", name="z_bollard")

EDGE, REAR = "на кордоне", "в тылу"
HEAVY = 50_000  # tonnes; a heavier sea ship loads the end bollards
_PASSENGER_LIKE, _CARGO_LIKE = "речные пассажирские", "речные грузовые"
_LARGEST_PASSENGER = 3000  # tonnes, in table 13

_CLAUSE = SP_38.clause("6.11")
_11, _12, _13 = (SP_38.clause("6.11", table=number) for number in ("11", "12", "13"))
PULL = {force: Formula(Q_lines, force + Q_c, _CLAUSE) for force in (wind.Q_w, wind.Q_off)}
PULL_IN_WAVES = {
    force: Formula(Q_lines, force + Q_c + Q_wave, SP_38.clause("6.12", place="примечание 1"))
    for force in PULL
}
PULL_ALONG = Formula(N_tot, wind.N_w + N_c, _CLAUSE)


def _by_length(symbol: Symbol, values: Sequence[float]) -> Bands:
    """Between two columns of table 11, the shorter ship's."""
    return Bands(symbol, L_s, zip((150, 250, 300, math.inf), values, strict=True), _11, upper_included=False)


WORKING, WORKING_AT_MOST = (_by_length(symbol, (2, 4, 6, 8)) for symbol in (n, n_table))
AVAILABLE = Formula(n, minimum(n_table, n_set), _CLAUSE.derived("работают не больше тумб, чем их есть"))
WIDEST_SPACING = _by_length(l_s, (20, 25, 30, 30))

_PLAN_ANGLES = {f"морские, {EDGE}": 30, f"морские, {REAR}": 40, _PASSENGER_LIKE: 45, _CARGO_LIKE: 30}
_APART = "тумбы на отдельных фундаментах"
_SLOPES = {
    f"морские, {EDGE}, {LADEN}": 20,
    f"морские, {EDGE}, {LIGHT}": 40,
    f"морские, {REAR}, {LADEN}": 10,
    f"морские, {REAR}, {LIGHT}": 20,
    _PASSENGER_LIKE: 0,
    _CARGO_LIKE: 0,
    _APART: 30,
}
ANGLES = {
    symbol: Options(symbol, values, _12)
    for symbols, values in (((alpha, alpha_norm), _PLAN_ANGLES), ((beta, beta_norm), _SLOPES))
    for symbol in symbols
}
_BY_NORM = {alpha: alpha_norm, beta: beta_norm}

TENSION, TENSION_OF_WIND = (
    Formula(force, Q_lines / (n * sin(alpha) * cos(beta)), SP_38.clause("6.11", formula="44"))
    for force in (S, S_wind)
)
NORMAL = Formula(
    S_n,
    Q_lines / n,
    SP_38.clause("6.11", formula="45").restored("Восстановлена из равновесия и формулы (44)."),
)
PROJECTED = Formula(S_n, S * sin(alpha) * cos(beta), _CLAUSE.derived("проекция силы натяжения"))
ALONG = Formula(S_l, S * cos(alpha) * cos(beta), SP_38.clause("6.11", formula="46"))
UPWARD = Formula(S_z, S * sin(beta), SP_38.clause("6.11", formula="47"))
_DISPLACEMENTS = (100, 500, 1000, 2000, 3000, 5000, 10_000, math.inf)
RIVER_TENSION = {
    kind: Bands(S, W, zip(_DISPLACEMENTS, forces, strict=False), _13, entry=entry)
    for kind, entry, forces in (
        (_PASSENGER_LIKE, "пассажирские и со сплошной надстройкой", (50, 100, 145, 195, 245)),
        (_CARGO_LIKE, "грузовые и без сплошной надстройки", (30, 50, 100, 125, 145, 195, 245, 295)),
    )
}
GIVEN_TENSION = NormValue(S, "Заданная сила натяжения швартова меньше табличной", *RIVER_TENSION.values())
ON_END_BOLLARD = Formula(S_end, N_tot, _CLAUSE)
HEAD_LEVEL = Formula(z_head, z_quay + h_t, _CLAUSE.derived("сила приложена на уровне козырька"))
UNSHIELDED = Constant(wind.h_k, 0, assumption("кордон не закрывает судно от ветра"))

STRENGTH = Check("bollard", "мощность тумбы", gamma_lc * gamma_n * gamma_f * S <= S_u, ON_THE_LOAD_SIDE)
END_STRENGTH = {
    rating: Check(
        "end_bollard",
        "мощность концевой тумбы",
        gamma_lc * gamma_n * gamma_f * S_end <= rating,
        ON_THE_LOAD_SIDE,
    )
    for rating in (S_u, S_u_end)
}
END_AS_ORDINARY = Check(
    "end_bollard_across",
    "мощность концевой тумбы при отжимном ветре",
    gamma_lc * gamma_n * gamma_f * S <= S_u_end,
    ON_THE_LOAD_SIDE,
)
SPACING = Check("bollard_spacing", "расстояние между тумбами", a <= l_s, _11, detailing=True)
NO_RATING = Omission("bollard", "мощность тумб", "она не задана", _CLAUSE)
NO_WAVES = Omission(
    "mooring_waves",
    "волновая составляющая натяжения швартовов",
    "она определяется динамическим расчётом или на модели и в исходных данных не задана",
    SP_38.clause("6.12", place="примечание 1"),
)


def plan_angle_field() -> Number:
    """α of a line."""
    return Number("угол_в_плане", alpha, sign="positive", within=(0, 90), usual=(5, 90))


def slope_field() -> Number:
    """β of a line."""
    return Number("угол_наклона", beta, within=(-89, 89), usual=(-60, 60), hint="Вниз от тумбы — отрицателен")


class Bollards(Model):
    position = Choice(
        "расположение",
        "расположение тумб",
        (EDGE, REAR),
        default=(EDGE, assumption("расположение тумб не задано; они считаются стоящими на кордоне")),
        synonyms={"прикордонные": EDGE, "тыловые": REAR},
    )
    apart = optional(Flag("отдельные_фундаменты", "тумбы стоят на отдельных фундаментах"))
    count = optional(Number("количество", n_set, whole=True, usual=(2, 60)))
    spacing = optional(Number("шаг", a, usual=(5, 60)))
    plan_angle = optional(plan_angle_field())
    slope = optional(slope_field())
    rating = optional(Number("мощность", S_u, usual=(30, 3000)))
    end_rating = optional(Number("мощность_концевых", S_u_end, usual=(30, 3000)))
    height = optional(Number("высота", h_t, usual=(0.1, 1.5)))

    def ship_faults(self, ship: Ship) -> Iterator[Fault]:
        """What tables 12 and 13 do not give for a river ship."""
        if not ship.river:
            return
        if self.position == REAR:
            yield from self.needs(
                "в таблице 12 нет речных судов у тыловых тумб, и для них", "plan_angle", "slope"
            )
        if _river_kind(ship) == _PASSENGER_LIKE and ship.displacement.value > _LARGEST_PASSENGER:
            yield from ship.needs("в таблице 13 нет таких судов тяжелее 3000 т, и для них", "line_force")


def _river_kind(ship: Ship) -> str:
    built_up = ship.type == PASSENGER or (ship.type == SERVICE and ship.superstructure)
    return _PASSENGER_LIKE if built_up else _CARGO_LIKE


def _words(ship: Ship) -> list[Chosen]:
    """The choices that put a river ship in its column."""
    if ship.type == SERVICE and ship.superstructure is not None:
        return [ship.fleet, ship.type, ship.superstructure]
    return [ship.fleet, ship.type]


def pull(row: Worksheet, ship: Ship) -> None:
    """The forces that the lines of one ship hold."""
    force = wind.offshore_force(row, ship)
    row.compute((PULL_IN_WAVES if ship.wave_force else PULL)[force])
    row.compute(PULL_ALONG)


def question_waves(row: Worksheet, ship: Ship) -> None:
    """At an open berth the waves pull the lines, and a zero typed for their force does not end that."""
    if ship.wave_force is None:
        row.omit(NO_WAVES)
    elif ship.wave_force.value == 0:
        text = f"Волновая составляющая силы на швартовы{named([row])} при волнении принята равной нулю."
        row.depart(ship.wave_force, text, NO_WAVES.source)


def _angles(row: Worksheet, ship: Ship, bollards: Bollards) -> None:
    """Table 12: for the angles themselves or, where they are given, for comparison."""
    if ship.river and bollards.position == REAR:
        return
    if ship.river:
        entries, causes = dict.fromkeys(_BY_NORM, _river_kind(ship)), [*_words(ship), bollards.position]
    else:
        place = f"морские, {bollards.position}"
        entries, causes = {alpha: place, beta: f"{place}, {ship.loading}"}, [ship.fleet, bollards.position]
        causes.append(ship.loading)
    if bollards.apart:
        entries[beta] = _APART
        causes.append(bollards.apart)
    for symbol, entry in entries.items():
        row.pick(ANGLES[_BY_NORM[symbol] if symbol in row else symbol], entry, because=causes)


def _river_tension(row: Worksheet, ship: Ship) -> None:
    table = RIVER_TENSION[_river_kind(ship)]
    if row[W].value <= table.bands[-1][0]:
        row.look_up(GIVEN_TENSION.rule(row, table), because=_words(ship))
    row.compute(PROJECTED)


def on_bollards(row: Worksheet, ship: Ship, bollards: Bollards) -> None:
    """S with its components, and the check of a bollard."""
    if bollards.count:
        row.look_up(WORKING_AT_MOST)
        row.compute(AVAILABLE)
    else:
        row.look_up(WORKING)
    _angles(row, ship, bollards)
    if ship.river:
        _river_tension(row, ship)
    else:
        row.compute(TENSION, because=[ship.fleet])
        row.compute(NORMAL)
    row.compute(ALONG)
    row.compute(UPWARD)
    if ship.river and row.compute(TENSION_OF_WIND).value > row[S].value:
        row.warn(
            f"Заданные ветер и течение дают на тумбу силу {S_wind}, большую принятой для речного судна; "
            "задайте его швартовное усилие не меньше этой силы.",
            _13,
        )
    if S_u in row:
        row.check(STRENGTH)
    # An end bollard is one of the working ones too.
    if S_u_end in row and (S_u not in row or row[S_u_end].value < row[S_u].value):
        row.check(END_AS_ORDINARY)


def loads_end_bollards(loadings: Sequence[Ship]) -> bool:
    """Whether the ship is that heavy in any of its loadings: in ballast its windage is the larger."""
    return any(not ship.river and ship.displacement.value > HEAVY for ship in loadings)


def check_end_bollard(row: Worksheet) -> None:
    """Against its own rating, or that of the other bollards."""
    if S_u_end in row or S_u in row:
        row.check(END_STRENGTH[S_u_end if S_u_end in row else S_u])


def _is_milder(row: Worksheet, symbol: Symbol, river: bool) -> bool:
    given, by_norm = abs(row[symbol].value), row[_BY_NORM[symbol]].value
    if math.isclose(given, by_norm):
        return False
    if river:  # the force is fixed, so any turn lowers one of its components
        return True
    return given > by_norm if symbol is alpha else given < by_norm


def state_provisos(sheet: Worksheet, ships: Sequence[tuple[Ship, Worksheet]]) -> None:
    """The bollards that each ship must use, and the inputs that depart from the norm."""
    rows = [row for _, row in ships]
    GIVEN_TENSION.question(sheet, rows)
    for symbol, by_norm in _BY_NORM.items():
        if milder := [row for ship, row in ships if by_norm in row and _is_milder(row, symbol, ship.river)]:
            text = (
                f"При заданном угле {sheet[symbol]} сила на тумбу или одна из её составляющих меньше, "
                f"чем при табличном{named(milder)}."
            )
            sheet.depart(sheet[symbol], text, _12)
    if S_u not in sheet:
        sheet.omit(NO_RATING)
    if not (at_sea := [row for ship, row in ships if not ship.river]):
        return
    counts = by_ship([(row, row[n]) for row in at_sea], whole_fleet=len(at_sea) == len(rows))
    sheet.restrict(f"Число тумб, за которые ошвартовано судно, должно быть не менее {counts}.", _11)


def check_spacing(sheet: Worksheet, rows: Sequence[Worksheet]) -> None:
    """Table 11 sets the spacing by the longest ship."""
    longest = max(rows, key=lambda row: (row[L_s].value, row.name))
    widest = sheet.look_up(WIDEST_SPACING, {L_s: longest[L_s]})
    if a in sheet:
        sheet.check(SPACING)
    else:
        sheet.restrict(f"Расстояние между тумбами должно быть не более {widest:value}.", _11)


def question_room(sheet: Worksheet, rows: Sequence[Worksheet]) -> None:
    """Table 11 may count more bollards than a short berth has."""
    room = math.floor(sheet[L_berth].value / sheet[a].value + 1e-9) + 1
    if crowded := [row for row in rows if row[n].value > room]:
        sheet.warn(
            f"На причале длиной {sheet[L_berth]:value} при шаге {sheet[a]:value} помещается меньше тумб, чем "
            f"принято работающих{named(crowded)}; задайте количество тумб, доступных судну.",
            _11,
        )
