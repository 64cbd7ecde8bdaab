"""Current on a moored ship: 6.5 and annex К."""

from collections.abc import Iterator

from reportgen.core import Constant, Curve, Formula, Options, Symbol, Worksheet, mechanics
from reportgen.core.functions import lg, maximum, sqrt
from reportgen.norms.berths.provisos import NormValue
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import fleet
from reportgen.norms.sp_38_13330.ships.fleet import Ship
from reportgen.norms.sp_38_13330.ships.symbols import A_p, A_side, B, C_l, C_n, L_s, W, d, d_s, delta, rho
from reportgen.project import Fault, Model, Number

V_cn = Symbol("V_cn", "м/с", "поперечная составляющая скорости течения")
V_cl = Symbol("V_cl", "м/с", "продольная составляющая скорости течения")
Q_c = Symbol("Q_c", "кН", "поперечная сила от течения")
N_c = Symbol("N_c", "кН", "продольная сила от течения")
nu = Symbol("ν", "м²/с", "кинематическая вязкость воды")
Re = Symbol("Re", "", "число Рейнольдса")
C_t = Symbol("C_t", "", "коэффициент сопротивления трения")
A_R = Symbol("A_R", "", "характеристика винто-рулевой группы")
volume = Symbol("W_V", "м³", "объёмное водоизмещение", name="volume")
C_deep = Symbol("C_∞", "", "коэффициент поперечной силы на глубокой воде", name="C_deep")
C_1 = Symbol("C_1", "", "коэффициент поперечной силы при глубине, равной осадке")
mu_m = Symbol("μ_м", "", "коэффициент полноты мидель-шпангоута", name="mu_midship")
chi = Symbol("χ", "", "параметр формы корпуса")

_CARGO, _TANKERS = "грузовые суда", "танкеры"
_PROPELLER_ROW = {
    fleet.TANKER: _TANKERS,
    **dict.fromkeys((fleet.DRY_CARGO, fleet.CONTAINER, fleet.RO_RO, fleet.POWERED, fleet.BARGE), _CARGO),
}
_BY_DIMENSIONS = "Восстановлена по пояснениям и размерности; так же записана в нормах UFC 4-159-03."
_TABLE = SP_38.clause("К.2", table="К.2").restored(
    "Корень из осадки в аргументе таблицы читается плохо; без него обычные суда не попадают в таблицу."
)

ACROSS, ALONG = (
    Formula(
        force,
        factor * (rho / 2) * area * speed**2,
        SP_38.clause("6.5", formula=number).restored(_BY_DIMENSIONS),
    )
    for force, factor, area, speed, number in ((Q_c, C_n, A_side, V_cn, "35"), (N_c, C_l, A_p, V_cl, "36"))
)
STILL = {V_cn: Constant(Q_c, 0, mechanics("течения нет")), V_cl: Constant(N_c, 0, mechanics("течения нет"))}

VISCOSITY = Constant(nu, 1e-6, SP_38.clause("К.1"))
REYNOLDS = Formula(Re, V_cl * L_s / nu, SP_38.clause("К.1", formula="К.3"))
FRICTION = Formula(C_t, 0.075 / (lg(Re) - 2) ** 2, SP_38.clause("К.1", formula="К.2"))
PROPELLER = Options(A_R, {_CARGO: 240, _TANKERS: 270}, SP_38.clause("К.1", table="К.1"))
DRAG_ALONG = Formula(
    C_l,
    0.1 * (1 + C_t * L_s * (1.7 / B + 35 * delta / d_s)) + 1.2 * L_s / (d_s * A_R),
    SP_38.clause("К.1", formula="К.1").unconfirmed(
        "Скобки читаются неуверенно. Принятое прочтение близко к формуле норм UFC 4-159-03; без внешних "
        "скобок коэффициент получился бы примерно вчетверо больше."
    ),
)

VOLUME = Formula(volume, W / rho, mechanics())
DEEP_WATER = Formula(
    C_deep,
    maximum(0.22 * sqrt(L_s**2 * A_p / (B * volume)), 0.4),
    SP_38.clause("К.2", formula="К.5").restored(_BY_DIMENSIONS),
)
MIDSHIP = Formula(mu_m, A_p / (B * d_s), SP_38.clause("К.2"))
HULL_SHAPE = Formula(chi, delta * L_s / (mu_m * sqrt(d_s)), _TABLE, empirical=True)
# Below the table the norm's floor of 2 is its first value.
SHALLOW_WATER = Curve(
    C_1, chi, {20: 2, 40: 2.84, 60: 3.64, 80: 4.5, 100: 5.44}.items(), _TABLE, hold_below=True
)
BEYOND_TABLE = Formula(
    C_1, 5.44 + (5.44 - 4.5) * (chi - 100) / 20, SP_38.clause("К.2").derived("экстраполяция таблицы К.2")
)
DRAG_ACROSS = Formula(
    C_n,
    C_deep + (C_1 - C_deep) * (d_s / d) ** 2,
    SP_38.clause("К.2", formula="К.4").restored(_BY_DIMENSIONS),
)
GIVEN_DRAG = NormValue(
    C_n, "Заданный коэффициент поперечной силы от течения меньше вычисленного", DRAG_ACROSS
)


class Current(Model):
    across = Number(
        "поперёк", V_cn, sign="non-negative", usual=(0, 2), hint="Если течения нет, впишите 0 м/с"
    )
    along = Number("вдоль", V_cl, sign="non-negative", usual=(0, 4), hint="Если течения нет, впишите 0 м/с")

    def ship_faults(self, ship: Ship) -> Iterator[Fault]:
        """What annex К needs to know of a ship."""
        if self.across.value > 0 or self.along.value > 0:
            yield from ship.needs("для нагрузки от течения", "front_area")
        if self.along.value > 0 and ship.type not in _PROPELLER_ROW:
            yield from ship.needs("таблица К.1 относится к грузовым судам, и для этого судна", "drag_along")


def design_current(sheet: Worksheet, current: Current, ships: list[Ship]) -> None:
    """Log the speeds, and a zero force for each that is zero."""
    sheet.take_all(current)
    for speed, no_force in STILL.items():
        if sheet[speed].value == 0:
            sheet.constant(no_force, because=[sheet[speed]])
    if sheet[V_cl].value > 0 and any(ship.drag_along is None for ship in ships):
        sheet.constant(VISCOSITY)


def _drag_across(row: Worksheet) -> None:
    for formula in (VOLUME, DEEP_WATER, MIDSHIP, HULL_SHAPE):
        row.compute(formula)
    if beyond := row.where(chi > SHALLOW_WATER.xs[-1]):
        row.compute(BEYOND_TABLE, because=[beyond.ground])
    else:
        row.look_up(SHALLOW_WATER)
    row.compute(GIVEN_DRAG.rule(row, DRAG_ACROSS))


def forces(row: Worksheet, ship: Ship) -> None:
    """Q_c and N_c. A given C_l is not compared with К.1, whose reading is in doubt."""
    if row[V_cn].value > 0:
        _drag_across(row)
        row.compute(ACROSS)
    if row[V_cl].value > 0:
        if ship.drag_along is None:
            row.compute(REYNOLDS)
            row.compute(FRICTION)
            row.pick(PROPELLER, _PROPELLER_ROW[ship.type], because=[ship.type])
            row.compute(DRAG_ALONG)
        row.compute(ALONG)
