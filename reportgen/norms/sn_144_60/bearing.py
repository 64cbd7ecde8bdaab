"""The force of leaning against what the fenders and the hull can bear.

The norm asks for neither check, but a berth's data hold both sides of each.
"""

from collections.abc import Iterable

from reportgen.core import Check, Formula, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import floor, maximum
from reportgen.norms.sn_144_60.compliance import Fenders, Structure
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.fender_curve import Curves, P_max, n, peak_load
from reportgen.norms.sn_144_60.hull import N_d
from reportgen.norms.sn_144_60.leaning import P_c, p_c, p_n, p_short
from reportgen.norms.sn_144_60.ships import l_v
from reportgen.norms.sn_144_60.wind import L_n
from reportgen.project import Number, optional

a = Symbol("a_о", "м", "шаг отбойных устройств вдоль сооружения", name="a_fenders")
n_along = Symbol("n_о", "", "число отбойных устройств, воспринимающих навал", name="n_fenders")
p_o = Symbol("p_о", "тс", "сила навала на одно отбойное устройство", name="p_fender")

_WORST_POSITION = mechanics("наименьшее число устройств при любом положении судна")
_EVENLY = SN_144_60.clause("11").derived("навал делится между устройствами поровну")
_CURVE = mechanics("за пределами графика работа устройства неизвестна")
_HULL = SN_144_60.clause("33").derived("давление, допускаемое при ударе, принято пределом и для навала")

FENDERS_ALONG = {span: Formula(n_along, maximum(floor(span / a), 1), _WORST_POSITION) for span in (l_v, L_n)}
ON_FENDER = Formula(p_o, p_c * l_v / n_along, _EVENLY)
ON_FENDER_BETWEEN_DOLPHINS = Formula(p_o, P_c / n_along, _EVENLY)
DOLPHIN_FENDERS = Check("dolphin_fenders", "навал на отбойные устройства пала", p_n <= n * P_max, _CURVE)
DOLPHIN_HULL = Check("dolphin_hull", "давление пала на корпус при навале", p_n <= N_d, _HULL)
WALL_FENDER = Check("wall_fender", "навал на отбойное устройство сооружения", p_o <= P_max, _CURVE)
WALL_HULL = Check("wall_hull", "давление отбойного устройства на корпус при навале", p_o <= N_d, _HULL)

NO_SPACING = Omission(
    "leaning_on_fenders",
    "отбойные устройства сооружения при навале",
    "не задан их шаг, и силу на одно устройство нельзя сравнить с его графиком",
    SN_144_60.clause("11"),
)


class SpacedFenders(Fenders):
    spacing = optional(Number("шаг", a, usual=(0.5, 60)))


def _on_dolphin(row: Worksheet, has_curve: bool) -> None:
    if has_curve:
        row.check(DOLPHIN_FENDERS)
    if N_d in row:
        row.check(DOLPHIN_HULL)


def _on_wall(row: Worksheet, has_curve: bool) -> None:
    shared = P_c in row
    row.compute(FENDERS_ALONG[L_n if shared or p_short in row else l_v])
    row.compute(ON_FENDER_BETWEEN_DOLPHINS if shared else ON_FENDER)
    if has_curve:
        row.check(WALL_FENDER)
    if N_d in row:
        row.check(WALL_HULL)


def check_leaning(
    sheet: Worksheet,
    structure: Structure,
    fenders: SpacedFenders,
    points: Curves | None,
    ships: Iterable[tuple[Worksheet, Worksheet]],
) -> None:
    """`ships` pairs the sheet of each one's leaning with that of its impact.

    The fenders' curve holds only for the kind of structure whose impact is worked.
    """
    dolphin_curve = points is not None and not structure.continuous
    wall_curve = points is not None and not structure.dolphin
    work = []
    for leaning, impact in ships:
        on_dolphin = p_n in leaning and (dolphin_curve or N_d in impact)
        loads_wall = P_c in leaning or p_n not in leaning
        on_wall = loads_wall and fenders.spacing is not None
        if loads_wall and wall_curve and not on_wall:
            sheet.omit(NO_SPACING)
        if on_dolphin or on_wall:
            work.append((leaning, impact, on_dolphin, on_wall))
    if not work:
        return
    sheet.heading("Отбойные устройства и корпуса судов при навале")
    sheet.remark(
        "Нормы этих проверок не требуют. Нормативная сила навала сравнивается с теми же пределами, "
        "что и сила удара; на пале её воспринимают те же отбойные устройства."
    )
    if points is not None:
        peak_load(sheet, points)
    rows = Rows(sheet, "проверки_навала", "Судно")
    for leaning, impact, on_dolphin, on_wall in work:
        row = rows.add(leaning.name, leaning, impact)
        if on_dolphin:
            _on_dolphin(row, dolphin_curve)
        if on_wall:
            _on_wall(row, wall_curve)
    columns = (p_n, p_o, N_d, DOLPHIN_FENDERS, DOLPHIN_HULL, WALL_FENDER, WALL_HULL)
    rows.summary("Проверки при навале судов", columns)
