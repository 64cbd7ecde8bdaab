"""Mooring forces of sea ships: пп. 17–21."""

import math
from collections.abc import Sequence

from reportgen.core import Bands, Constant, Formula, Symbol, Worksheet
from reportgen.core.functions import cos, maximum, minimum, sin
from reportgen.core.markup import capitalised
from reportgen.core.numbers import rounded
from reportgen.norms.berths.loads import Load
from reportgen.norms.berths.provisos import NormValue, by_ship
from reportgen.norms.sn_144_60 import bollards, wind
from reportgen.norms.sn_144_60.bollards import (
    EDGE,
    REAR,
    Arrangement,
    Bollards,
    H_e,
    L_e,
    N_m,
    Q_set,
    alpha,
    beta,
    h_n,
    l_0,
    n_set,
)
from reportgen.norms.sn_144_60.conditions import Conditions
from reportgen.norms.sn_144_60.document import AMENDED, EDITION_1960, EDITION_1969, ORIGINAL, SN_144_60
from reportgen.norms.sn_144_60.ships import F, L, Q_m
from reportgen.norms.sn_144_60.wind import L_n, k_wave, q

alpha_e = Symbol("α_э", "", "коэффициент экранирующего действия препятствий")
l_used = Symbol("l′_0", "м", "расчётное расстояние от препятствий до кордона", name="l_0_used")
L_used = Symbol("L′_э", "м", "длина препятствий в пределах длины судна", name="L_e_used")
F_e = Symbol("F_э", "м²", "площадь экранирующих поверхностей")
N = Symbol("N", "тс", "нормальная к кордону составляющая усилий в швартовах")
N_calm = Symbol("N_0", "тс", "нормальная составляющая без учёта волнения и течения", name="N_calm")
n_table = Symbol("n_т", "", "число работающих тумб", name="n_table")
n = Symbol("n_р", "", "расчётное число тумб", name="n_bollards")

ORDINARY, STORM = "обычный", "штормовой"
_COLUMNS = ((30, 70), (90, 90), (100, 120), (150, 170), (200, 200), (220, 220), (250, 250), (300, 300))

DISTANCE = Formula(l_used, maximum(l_0, H_e), SN_144_60.clause("17"))
# Each comes for the ship's length, and for a berth that is shorter than the ship.
SCREEN_LENGTH = {span: Formula(L_used, minimum(L_e, span), SN_144_60.clause("17")) for span in (L, L_n)}
SCREENING = {
    span: Formula(alpha_e, 0.5 * (H_e / l_used) * (L_used / span), SN_144_60.clause("17", formula="9"))
    for span in (L, L_n)
}
SCREENED_AREA = {
    span: Formula(F_e, (h_n + alpha_e * H_e) * span, SN_144_60.clause("17", formula="8")) for span in (L, L_n)
}
QUAY_AREA = {span: Formula(F_e, h_n * span, SN_144_60.clause("17", formula="8")) for span in (L, L_n)}
WIND_FORCE, CALM_WIND_FORCE = (
    Formula(force, q * (F - F_e) / 1000, SN_144_60.clause("17", formula="7"), empirical=True)
    for force in (N, N_calm)
)
ROUGH_WIND_FORCE = Formula(N, k_wave * N_calm, wind.ROUGH_WATER)
NO_WIND_FORCE = Constant(N, 0, SN_144_60.clause("17").derived("судно полностью закрыто от ветра"))
WORKING_BOLLARDS = Bands(
    n_table,
    L,
    ((90, 2), (100, 3), (150, 4), (200, 5), (220, 6), (250, 7), (300, 9), (math.inf, 12)),
    SN_144_60.clause("18", table="3"),
    upper_included=False,
)
FEWER_BOLLARDS = Formula(n, minimum(n_table, n_set), SN_144_60.clause("21"))
PER_BOLLARD = Formula(N_m, N / n, SN_144_60.clause("18", formula="10"))
FULL_FORCE = Formula(Q_m, N_m / (sin(alpha) * cos(beta)), SN_144_60.clause("19", formula="11"))


def _marked(symbol: Symbol, suffix: str, label: str) -> Symbol:
    if not suffix:
        return symbol
    return Symbol(symbol.text, symbol.unit, symbol.title + label, name=symbol.name + suffix)


class _Set:
    """The inputs of one set of bollards, under names of its own, and their defaults."""

    def __init__(self, suffix: str, label: str, bollards_name: str) -> None:
        self.bollards_name = bollards_name
        self.symbols = {common: _marked(common, suffix, label) for common in (alpha, beta, n_set, Q_set)}
        plan, slope, source = self.symbols[alpha], self.symbols[beta], SN_144_60.clause("19")
        self.plan_angles = {EDGE: Constant(plan, 30, source), REAR: Constant(plan, 40, source)}
        self.rear_slope = Constant(slope, 20, source)
        self.edge_slopes = {
            ORIGINAL: Constant(slope, 15, EDITION_1960.clause("19")),
            AMENDED: Constant(slope, 30, EDITION_1969.clause("19")),
        }
        self.plan = NormValue(
            plan,
            f"Заданный угол между швартовом и кордоном{label} больше принятого в нормах",
            *self.plan_angles.values(),
            larger_is_favourable=True,
        )
        self.slope = NormValue(
            slope,
            f"Заданный угол наклона швартова{label} по модулю меньше принятого в нормах",
            self.rear_slope,
            *self.edge_slopes.values(),
        )

    def take(self, sheet: Worksheet, data: Conditions, given: Bollards | None) -> None:
        position, causes = EDGE, []
        if given:
            position, causes = given.position, [given.position]
            for number in filter(None, (given.plan_angle, given.slope, given.count, given.rating)):
                sheet.take(number, symbol=self.symbols[number.symbol])
        sheet.constant(self.plan.rule(sheet, self.plan_angles[position]), because=causes)
        slope = self.rear_slope if position == REAR else self.edge_slopes[data.edition]
        sheet.constant(self.slope.rule(sheet, slope), because=[*causes, data.edition])
        self.plan.question(sheet)
        self.slope.question(sheet)
        if sheet[self.symbols[beta]].value < 0:
            sheet.remark(f"Швартов идёт от тумбы вниз, и составляющая {bollards.V_m} направлена вниз.")

    def requirement(self, sheet: Worksheet, cases: Sequence[Worksheet]) -> str:
        """How the lines must be laid, as a clause. The norm's own angles are no limit."""
        counts = by_ship([(case, case[n]) for case in cases])
        clauses = [f"число {self.bollards_name}, за которые ошвартовано судно, должно быть не менее {counts}"]
        if self.plan.symbol in sheet:
            clauses.append(f"угол швартовов с кордоном — не менее {sheet[self.plan.given]:value}")
        if self.slope.symbol in sheet:
            slope = rounded(abs(sheet[self.slope.given].value)).text
            clauses.append(f"наклон швартовов к горизонту — не более {slope}°")
        return "; ".join(clauses)

    def among(self, sheet: Worksheet) -> dict[Symbol, Symbol]:
        return {common: symbol for common, symbol in self.symbols.items() if symbol in sheet}


_MAIN, _STORM = _Set("", "", "тумб"), _Set("_storm", " (штормовые тумбы)", "штормовых тумб")


def prepare(sheet: Worksheet, data: Conditions, arrangement: Arrangement) -> None:
    """The quay, the screen and the bollards, which are the same for every sea ship."""
    sheet.take(arrangement.quay_height)
    if arrangement.screen:
        sheet.take_all(arrangement.screen)
        sheet.compute(DISTANCE)
    if not arrangement.bollards:
        sheet.remark("Тумбы не описаны в исходных данных и считаются прикордонными.")
    _MAIN.take(sheet, data, arrangement.bollards)
    if arrangement.storm_bollards:
        _STORM.take(sheet, data, arrangement.storm_bollards)
        if not arrangement.storm_bollards.rating:
            sheet.omit(bollards.NO_STORM_RATING)


def is_shielded(sheet: Worksheet) -> bool:
    """Whether the quay or anything on it is taken to keep wind off the ships."""
    return H_e in sheet or sheet[h_n].value > 0


def _shielding(sheet: Worksheet) -> None:
    short = sheet.where(L_n < L) if L_n in sheet else None
    span = L_n if short else L
    grounds = [short.ground] if short else []
    if H_e in sheet:
        sheet.compute(SCREEN_LENGTH[span], because=grounds)
        sheet.compute(SCREENING[span])
        sheet.compute(SCREENED_AREA[span])
    else:
        sheet.compute(QUAY_AREA[span], because=grounds)


def _working_bollards(sheet: Worksheet) -> None:
    sheet.look_up(WORKING_BOLLARDS)
    length = sheet[L].value
    if not _COLUMNS[0][0] <= length <= _COLUMNS[-1][1]:
        sheet.warn(
            "Длина судна вне пределов от 30 до 300 м; число тумб принято по крайней графе.",
            WORKING_BOLLARDS.source,
        )
    elif not any(low <= length <= high for low, high in _COLUMNS):
        sheet.remark("Длина судна лежит между графами таблицы, поэтому принято меньшее число тумб.")


def _case(sheet: Worksheet, name: str, speed: Symbol, bollard_set: _Set) -> Worksheet:
    part = sheet.part(name, f"{name.capitalize()} ветер")
    present = bollard_set.among(sheet)
    for common, symbol in present.items():
        part.bind(common, sheet[symbol])
    part.compute(wind.SEA_PRESSURE, {wind.v: sheet[speed]})
    if sheltered := part.where(F_e >= F):
        part.constant(NO_WIND_FORCE, because=[sheltered.ground])
        part.remark("Судно полностью закрыто от ветра, и ветер не натягивает швартовы.")
    elif k_wave in sheet:
        part.compute(CALM_WIND_FORCE)
        part.compute(ROUGH_WIND_FORCE)
    else:
        part.compute(WIND_FORCE)
    if n_set in present:
        count = part.compute(FEWER_BOLLARDS)
    else:
        count = sheet[n_table]
        part.remark(
            f"Число установленных тумб не задано; принято, что их не меньше {n_table}.", FEWER_BOLLARDS.source
        )
    part.bind(n, count)
    for formula in (PER_BOLLARD, FULL_FORCE, bollards.SEA_ALONG, bollards.SEA_UPWARD):
        part.compute(formula)
    bollards.choose_rating(part)
    if Q_set in present:
        part.check(bollards.BOLLARD_STRENGTH)
    return part


def forces(sheet: Worksheet, arrangement: Arrangement) -> dict[str, Worksheet]:
    """The sheets of the ordinary and of the storm wind."""
    _shielding(sheet)
    sheet.look_up(wind.REDUCTION)
    _working_bollards(sheet)
    return {
        ORDINARY: _case(sheet, ORDINARY, wind.v_ordinary, _MAIN),
        STORM: _case(sheet, STORM, wind.v_storm, _STORM if arrangement.storm_bollards else _MAIN),
    }


def restrict(sheet: Worksheet, arrangement: Arrangement, ships: Sequence[dict[str, Worksheet]]) -> None:
    """State what the forces on the bollards rest on. `ships` has the cases of each."""
    source = SN_144_60.clause("18, 19")
    ordinary = _MAIN.requirement(sheet, [cases[ORDINARY] for cases in ships])
    sheet.restrict(f"{capitalised(ordinary)}.", source)
    if arrangement.storm_bollards:
        storm = _STORM.requirement(sheet, [cases[STORM] for cases in ships])
        sheet.restrict(f"При ветре сильнее {sheet[wind.v_ordinary]:value} {storm}.", source)
    if arrangement.screen:
        sheet.restrict(
            f"Препятствия высотой {sheet[H_e]:value} и длиной {sheet[L_e]:value}, закрывающие судно "
            "от ветра, должны сохраняться весь срок службы причала.",
            DISTANCE.source,
        )
    if all(cases[STORM][N].value == 0 for cases in ships):
        sheet.warn(
            "Экранирующая площадь не меньше парусности, поэтому швартовные усилия получились нулевыми и "
            "подбирать по ним тумбы нельзя; проверьте возвышение кордона и размеры препятствий.",
            NO_WIND_FORCE.source,
        )


def loads(cases: dict[str, Worksheet]) -> list[Load]:
    """The full force and its components in each wind."""
    found = []
    for name, suffix, when in ((ORDINARY, "ordinary", "обычном"), (STORM, "storm", "штормовом")):
        part, title = cases[name], f"усилие на тумбу при {when} ветре"
        found.append(Load(f"Q_m_{suffix}", title.capitalize(), part[Q_m], f"наибольшее {title}"))
        for symbol, word in bollards.COMPONENTS.items():
            found.append(Load(f"{symbol.name}_{suffix}", f"Его {word} составляющая", part[symbol]))
    return found
