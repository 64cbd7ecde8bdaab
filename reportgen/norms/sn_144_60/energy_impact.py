"""The force of an impact by the 1969 edition, from the ship's energy: пп. 27, 28, 30, 31 as amended."""

import numpy as np

from reportgen.core import Chosen, Constant, Curve, Formula, Options, Symbol, Worksheet
from reportgen.core.functions import sqrt
from reportgen.core.roots import find_root
from reportgen.norms.berths.provisos import NormValue
from reportgen.norms.sn_144_60 import fender_curve
from reportgen.norms.sn_144_60.compliance import DECK, DOLPHIN, END_DOLPHIN, PIER, WALL, c_1
from reportgen.norms.sn_144_60.document import EDITION_1969
from reportgen.norms.sn_144_60.fender_curve import D, E, E_d
from reportgen.norms.sn_144_60.hull import OPEN, SHELTERED, SPEED_LIMIT, N_d, N_y, alpha, g, v, v_lim, v_max
from reportgen.norms.sn_144_60.ships import Ship, W, W_p
from reportgen.norms.sn_144_60.waters import ROUGH_NOTE, Waters

k = Symbol("k", "", "коэффициент поглощения и рассеивания энергии судна")
v_table = Symbol("v_п0", "м/с", "скорость подхода без учёта волнения и течения", name="v_table")

BROADSIDE, ANGLED = "лагом", "под углом"
_TABLE_5A, _TABLE_6 = EDITION_1969.clause("27", table="5а"), EDITION_1969.clause("31", table="6")

# River ships; sea ships broadside; at an angle at 0,25 and at 0,05 m/s.
_ROWS = {
    "сплошная вертикальная стена": (0.2, 0.5, 0.3, 0.6),
    "набережная-эстакада": (0.3, 0.6, 0.4, 0.7),
    "сквозной пирс или рядовой пал": (0.4, 0.7, 0.5, 0.9),
    "головной или крайний пал": (None, 0.9, 0.9, 1.5),
}
_WALL, _DECK, _OPEN_WORK, _END = _ROWS
_ROW_OF = {WALL: _WALL, DECK: _DECK, PIER: _OPEN_WORK, DOLPHIN: _OPEN_WORK, END_DOLPHIN: _END}
RIVER_FACTOR = Options(
    k, {f"{row}, речное судно": cells[0] for row, cells in _ROWS.items() if cells[0]}, _TABLE_5A
)
BROADSIDE_FACTOR = Options(k, {f"{row}, подход лагом": cells[1] for row, cells in _ROWS.items()}, _TABLE_5A)
# Table 6 itself leads beyond 0,25 m/s, so the edges are held, with a warning.
ANGLED_FACTOR = {
    row: Curve(
        k,
        v,
        ((0.25, cells[2]), (0.05, cells[3])),
        _TABLE_5A,
        entry=f"{row}, подход под углом",
        hold_below=True,
        hold_above=True,
    )
    for row, cells in _ROWS.items()
}
FACTOR = NormValue(
    k,
    "Заданный коэффициент поглощения энергии меньше табличного",
    RIVER_FACTOR,
    BROADSIDE_FACTOR,
    *ANGLED_FACTOR.values(),
)

_DISPLACEMENTS = (1500, 3000, 10_000, 30_000, 50_000)
SEA_SPEED = {
    (result, water, region): Curve(
        result,
        W,
        zip(_DISPLACEMENTS, speeds, strict=True),
        _TABLE_6,
        entry=f"{water} акватория" + (f" в районе по п. {region}" if region else ""),
        hold_below=True,
        hold_above=True,
    )
    for result in (v, v_table)
    for water, region, speeds in (
        (SHELTERED, "", (0.15, 0.13, 0.10, 0.08, 0.07)),
        (OPEN, "6а", (0.20, 0.18, 0.15, 0.10, 0.09)),
        (OPEN, "6б", (0.25, 0.23, 0.20, 0.15, 0.12)),
    )
}
RIVER_SPEED = Curve(
    v, W, ((1500, 0.20), (3000, 0.17), (10_000, 0.10)), _TABLE_6, entry="речные суда", hold_below=True
)
ROUGH_SPEED = Formula(v, 1.5 * v_table, ROUGH_NOTE)
SPEED = NormValue(
    v,
    "Заданная скорость подхода меньше рекомендуемой",
    RIVER_SPEED,
    ROUGH_SPEED,
    *(curve for curve in SEA_SPEED.values() if curve.result is v),
)
LARGEST_ANGLE = {
    BROADSIDE: Constant(alpha, 3, EDITION_1969.clause("30а")),
    ANGLED: Constant(alpha, 20, EDITION_1969.clause("30б")),
}

ENERGY = {
    mass: Formula(E, k / (2 * g) * mass * v**2, EDITION_1969.clause("27", formula="14"), empirical=True)
    for mass in (W, W_p)
}
_LINEAR = EDITION_1969.clause("28").derived("график нагрузки прямолинеен")
LINEAR_FORCE = Formula(N_y, sqrt(2 * E / c_1), _LINEAR)
LINEAR_DEFLECTION = Formula(D, c_1 * N_y, _LINEAR)
LINEAR_LIMIT = Formula(E_d, c_1 * N_d**2 / 2, _LINEAR)
LARGEST_SPEED = Formula(
    v_max, v * sqrt(E_d / E), EDITION_1969.clause("33").derived("энергия пропорциональна квадрату скорости")
)


def approach_speed(sheet: Worksheet, ship: Ship, waters: Waters | None) -> None:
    """The speed by table 6, to use or to compare the given one with. A river ship needs no `waters`."""
    if ship.river:
        if v in sheet and sheet[W].value > RIVER_SPEED.xs[-1]:
            sheet.remark("Для речного судна такого водоизмещения нормы скорости подхода не дают.", _TABLE_6)
        else:
            sheet.look_up(SPEED.rule(sheet, RIVER_SPEED), because=ship.words)
        return
    assert waters
    if waters.rough or waters.may_be_rough:
        sheet.look_up(SEA_SPEED[v_table, waters.water, waters.region], because=waters.causes)
        sheet.compute(SPEED.rule(sheet, ROUGH_SPEED), because=[sheet.decide(test) for test in waters.rough])
    else:
        sheet.look_up(SPEED.rule(sheet, SEA_SPEED[v, waters.water, waters.region]), because=waters.causes)


def approach_angle(sheet: Worksheet, way: Chosen | None) -> None:
    """The angle enters no formula: it is what the number of fenders has to be counted for."""
    if alpha not in sheet:
        sheet.constant(LARGEST_ANGLE[way or ANGLED], because=[way] if way else [])


def _warn_outside_table(sheet: Worksheet, curve: Curve, speed: Symbol) -> None:
    if not curve.xs[0] <= round(sheet[speed].value, 12) <= curve.xs[-1]:
        sheet.warn(
            f"Скорость {speed} вне пределов от 0,05 до 0,25 м/с; коэффициент {k} принят по крайней графе.",
            _TABLE_5A,
        )


def _harder_way(sheet: Worksheet, row: str) -> str:
    broadside = BROADSIDE_FACTOR.values[f"{row}, подход лагом"]
    return BROADSIDE if broadside >= ANGLED_FACTOR[row].find(sheet[v].value).value else ANGLED


def _factor(sheet: Worksheet, ship: Ship, structure: Chosen, way: Chosen | None) -> Curve | None:
    """A given factor needs no way of approach, and is then compared with the larger of the two."""
    row, given = _ROW_OF[structure], k in sheet
    causes = [structure, *ship.words]
    if way:
        causes.append(way)
    if ship.river:
        # The table has nothing for end dolphins, which take no less than the others.
        row = _OPEN_WORK if row == _END else row
        sheet.pick(FACTOR.rule(sheet, RIVER_FACTOR), f"{row}, речное судно", because=causes)
    elif (way or _harder_way(sheet, row)) == BROADSIDE:
        sheet.pick(FACTOR.rule(sheet, BROADSIDE_FACTOR), f"{row}, подход лагом", because=causes)
    else:
        sheet.look_up(FACTOR.rule(sheet, ANGLED_FACTOR[row]), because=causes)
        if not given:
            _warn_outside_table(sheet, ANGLED_FACTOR[row], v)
            return ANGLED_FACTOR[row]
    return None


def energy(
    sheet: Worksheet, ship: Ship, edition: Chosen, structure: Chosen, way: Chosen | None
) -> Curve | None:
    """Log the ship's energy. Returns the row of table 5а if its factor depends on the speed."""
    varying = _factor(sheet, ship, structure, way)
    sheet.compute(ENERGY[W_p if W_p in sheet else W], because=[edition])
    return varying


def force(sheet: Worksheet, points: fender_curve.Curves | None) -> bool:
    """False if the fenders cannot absorb the energy."""
    if points is not None:
        return fender_curve.force(sheet, points)
    sheet.compute(LINEAR_FORCE)
    sheet.compute(LINEAR_DEFLECTION)
    return True


def fails_at_usual_speed(sheet: Worksheet, points: fender_curve.Curves | None, varying: Curve | None) -> bool:
    """Whether a ship that passes at its given speed would fail at that of table 6. Logs nothing."""
    usual = sheet.find(SPEED.symbol)
    if usual is None or usual.value <= sheet[v].value or (points is None and N_d not in sheet):
        return False
    scratch = Worksheet(sheet.path, bases=(sheet,))
    if points is None:
        scratch.compute(LINEAR_LIMIT)
    else:
        fender_curve.allowed_energy(scratch, points)
    growth = (usual.value / sheet[v].value) ** 2
    if varying:
        growth *= float(varying.evaluate(np.asarray(usual.value))) / sheet[k].value
    return bool(growth * sheet[E].value > scratch[E_d].value)


def limit_speed(sheet: Worksheet, points: fender_curve.Curves | None, varying: Curve | None) -> None:
    """The largest speed at which the fenders and the hull pass; `varying` is what `energy` returned."""
    if points is None:
        sheet.compute(LINEAR_LIMIT)
    else:
        fender_curve.allowed_energy(sheet, points)
    if varying is None:
        sheet.compute(LARGEST_SPEED)
        sheet.compute(SPEED_LIMIT)
        return
    # k·v² grows with v in every row of the table, so bisection finds the only root.
    target = sheet[k].value * sheet[v].value ** 2 * sheet[E_d].value / sheet[E].value
    speed = find_root(
        lambda x: bool(varying.evaluate(np.asarray(x)) * x**2 <= target), 0.0, sheet[v].value
    ).low
    method = "подбором: энергия удара с коэффициентом по таблице 5а приравнивается к допустимой"
    sheet.solved(
        v_max, speed, method, EDITION_1969.clause("33"), [sheet[symbol] for symbol in (E_d, E, k, v)]
    )
    sheet.compute(SPEED_LIMIT)
    _warn_outside_table(sheet, varying, v_lim)
