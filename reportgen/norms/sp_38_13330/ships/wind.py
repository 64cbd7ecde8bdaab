"""Wind on a moored ship: 6.4, and its shielding by annex И."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.core import Chosen, Constant, Curve, Expr, Formula, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import acos, cos, greatest, maximum, measure, minimum
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships.fleet import DOCK, Ship
from reportgen.norms.sp_38_13330.ships.symbols import A_l, A_n, B, L_berth, L_s
from reportgen.project import Fault, Model, Name, Number, Table, optional

V_w = Symbol("V_w", "м/с", "скорость ветра в порывах")
V_wn = Symbol("V_wn", "м/с", "поперечная составляющая скорости ветра")
V_off = Symbol("V′_wn", "м/с", "поперечная составляющая скорости отжимного ветра", name="V_off")
V_wl = Symbol("V_wl", "м/с", "продольная составляющая скорости ветра")
theta = Symbol("θ", "°", "азимут, с которого дует ветер")
theta_n = Symbol("θ_n", "°", "азимут нормали к кордону, направленной к акватории")
theta_0 = Symbol("θ_0", "°", "угол между ветром и нормалью к кордону")
xi_n = Symbol("ξ_n", "", "коэффициент размера бокового силуэта")
xi_l = Symbol("ξ_l", "", "коэффициент размера лобового силуэта")
Q_w = Symbol("Q_w", "кН", "поперечная сила от ветра")
N_w = Symbol("N_w", "кН", "продольная сила от ветра")
Q_off = Symbol("Q′_w", "кН", "поперечная сила от отжимного ветра", name="Q_off")

h_k = Symbol("h_k", "м", "возвышение кордона над наивысшим уровнем воды")
H_e = Symbol("H_e", "м", "средняя высота экранирующих препятствий")
l_e = Symbol("l_e", "м", "среднее расстояние от препятствий до кордона", name="l_screen")
L_e = Symbol("L_e", "м", "длина экранирующих препятствий")
a_h = Symbol("a_h", "м", "длина судна, закрытая причалом")
alpha_e = Symbol("α_e", "", "коэффициент экранирующего действия препятствий")
A_e = Symbol("A_e", "м²", "экранирующая площадь")
A_net = Symbol("A′_n", "м²", "боковая парусность за вычетом экранирующей площади", name="A_net")

VEER = 30  # degrees
LONG_STAY = ("3", "4", "5")  # groups of table 7

_NOTE_1 = SP_38.clause("6.4", place="примечание 1")
_ANY_WAY = _NOTE_1.derived("невыгодное направление ветра")
_VEERING = _NOTE_1.derived("ветер отклоняется до 30° в невыгодную сторону")
FULL_SPEED = [Formula(component, V_w, _ANY_WAY) for component in (V_wn, V_wl)]
FROM_NORMAL = Formula(theta_0, acos(cos(theta - theta_n)), mechanics())


def _veered(deviation: Expr) -> Expr:
    """The component along a line from which the mean wind deviates by that angle."""
    return V_w * cos(minimum(maximum(deviation - measure(VEER, "°"), measure(0, "°")), measure(90, "°")))


COMPONENTS = (
    Formula(V_wn, _veered(theta_0), _VEERING),
    Formula(V_off, _veered(measure(180, "°") - theta_0), _VEERING),
    Formula(V_wl, _veered(abs(measure(90, "°") - theta_0)), _VEERING),
)
WORST = [Formula(symbol, greatest(symbol), _NOTE_1) for symbol in (V_wn, V_off, V_wl)]

SIZE_FACTORS = [
    Curve(
        xi,
        size,
        {25: 1, 50: 0.8, 100: 0.65, 200: 0.5}.items(),
        SP_38.clause("6.4", table="8"),
        hold_below=True,
        hold_above=True,
    )
    for xi, size in ((xi_n, L_s), (xi_l, B))
]
NO_REDUCTION = [Constant(xi, 1, SP_38.clause("6.4")) for xi in (xi_n, xi_l)]

_LEGIBLE = "Множитель читается; остальное восстановлено по пояснениям и по опубликованным примерам."
_31, _32 = (SP_38.clause("6.4", formula=number).restored(_LEGIBLE) for number in ("31", "32"))
_33 = SP_38.clause("6.4", formula="33").unconfirmed(
    "Множитель в тексте искажён и принят таким же, как в формуле (34)."
)
_34 = SP_38.clause("6.4", formula="34").restored("Восстановлена по сходству с формулой (32).")
ACROSS = Formula(Q_w, 73.6e-5 * A_n * V_wn**2 * xi_n, _31, empirical=True)
ALONG = Formula(N_w, 49.0e-5 * A_l * V_wl**2 * xi_l, _32, empirical=True)
DOCK_ACROSS = Formula(Q_w, 79.5e-5 * A_n * V_wn**2, _33, empirical=True)
DOCK_ALONG = Formula(N_w, 79.5e-5 * A_l * V_wl**2, _34, empirical=True)
_OFFSHORE_CASES = [(area, speed) for area in (A_n, A_net) for speed in (V_wn, V_off)]
OFFSHORE = {
    (area, speed): Formula(Q_off, 73.6e-5 * area * speed**2 * xi_n, _31, empirical=True)
    for area, speed in _OFFSHORE_CASES
}
DOCK_OFFSHORE = {
    (area, speed): Formula(Q_off, 79.5e-5 * area * speed**2, _33, empirical=True)
    for area, speed in _OFFSHORE_CASES
}

_ANNEX = SP_38.clause(place="приложение И")
_AREA = SP_38.clause(formula="И.1")
COVERED_LENGTH = Formula(a_h, minimum(L_berth, L_s), _ANNEX)
SCREENING = Formula(
    alpha_e,
    0.5 * (H_e / maximum(l_e, H_e)) * (minimum(L_e, a_h) / a_h),
    SP_38.clause(formula="И.2").restored("Восстановлена по пояснениям и по формуле (9) СН 144-60."),
)
SCREENED_AREA = Formula(A_e, (h_k + alpha_e * H_e) * a_h, _AREA)
QUAY_AREA = Formula(A_e, h_k * a_h, _AREA)
NET_AREA = Formula(A_net, maximum(A_n - A_e, 0), _ANNEX)


class Direction(Model):
    name = Name("румб", "название направления")
    azimuth = Number("азимут", theta, within=(0, 360))
    speed = Number("скорость", V_w, usual=(5, 60))


class Wind(Model):
    speed = optional(Number("скорость", V_w, usual=(10, 60)))
    across = optional(Number("поперёк", V_wn, usual=(10, 60)))
    along = optional(Number("вдоль", V_wl, usual=(10, 60)))
    rose = optional(Table("роза", "скорости ветра по направлениям", Direction))
    normal = optional(Number("азимут_нормали", theta_n, within=(0, 360)))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("speed", "across", "rose")
        if self.across:
            yield from self.needs("при заданной поперечной составляющей", "along")
        else:
            yield from self.forbids("без поля «поперёк»", "along")
        if self.rose is None:
            yield from self.forbids("без розы ветров", "normal")
            return
        yield from self.needs("для розы ветров", "normal")
        azimuths = sorted(direction.azimuth.value % 360 for direction in self.rose)
        if any(after - before > 2 * VEER for before, after in pairwise([*azimuths, azimuths[0] + 360])):
            yield self.fault("rose", "направления должны охватывать весь круг с шагом не более 60°")


class Screen(Model):
    height = Number("высота", H_e, usual=(1, 60))
    distance = Number("расстояние", l_e, sign="non-negative", usual=(0, 500))
    length = Number("длина", L_e, usual=(2, 1000))


def _search_rose(sheet: Worksheet, wind: Wind) -> None:
    rows = Rows(sheet, "роза", "Румб", "Скорости ветра по направлениям")
    for direction in wind.rose or ():
        row = rows.add(direction.name)
        row.take_all(direction)
        for formula in (FROM_NORMAL, *COMPONENTS):
            row.compute(formula)
    rows.show(rows.largest(V_wn), "наибольшая скорость прижимного ветра")
    rows.summary("Составляющие скорости ветра по направлениям", (V_w, theta_0, V_wn, V_off, V_wl))
    for formula in WORST:
        sheet.compute(formula, over=rows)


def design_wind(sheet: Worksheet, wind: Wind, group: Chosen) -> None:
    """Log the components of the wind's speed, and ξ if it is the same for all ships."""
    sheet.take_all(wind)
    if wind.rose:
        _search_rose(sheet, wind)
    elif wind.speed:
        sheet.remark(
            f"Ветер со скоростью {sheet[V_w]} возможен с любой стороны. Из направлений в пределах ±30° от "
            "нормали к судну наибольшую поперечную силу даёт сама нормаль, а из направлений в пределах ±30° "
            "от его оси наибольшую продольную силу даёт ветер вдоль оси.",
            _NOTE_1,
        )
        for formula in FULL_SPEED:
            sheet.compute(formula)
    if group in LONG_STAY:
        sheet.remark("При длительной стоянке ветровая нагрузка по размеру судна не снижается.")
        for constant in NO_REDUCTION:
            sheet.constant(constant, because=[group])


def forces(row: Worksheet, ship: Ship, group: Chosen) -> None:
    """Q_w and N_w on the whole silhouette."""
    if ship.type == DOCK:
        row.compute(DOCK_ACROSS, because=[ship.type])
        row.compute(DOCK_ALONG, because=[ship.type])
        return
    if group not in LONG_STAY:
        for table in SIZE_FACTORS:
            row.look_up(table, because=[group])
    row.compute(ACROSS)
    row.compute(ALONG)


def _shield(row: Worksheet) -> None:
    row.compute(COVERED_LENGTH)
    if H_e in row:
        row.compute(SCREENING)
    row.compute(SCREENED_AREA if H_e in row else QUAY_AREA)
    if row.compute(NET_AREA).value == 0:
        row.warn(
            "Экранирующая площадь не меньше парусности, и отжимной ветер в расчёте на судно не действует; "
            "части судна, которые выше или длиннее преграды, этим не учтены.",
            _ANNEX,
        )


def offshore_force(row: Worksheet, ship: Ship) -> Symbol:
    """The force of the wind from the shore. It is Q_w itself, unless it is shielded or has its own speed."""
    if h_k not in row and V_off not in row:
        return Q_w
    if h_k in row:
        _shield(row)
    formulas = DOCK_OFFSHORE if ship.type == DOCK else OFFSHORE
    row.compute(formulas[A_net if h_k in row else A_n, V_off if V_off in row else V_wn])
    return Q_off
