"""Force and energy against the deflection of fenders in series with the structure: п. 28 as amended.

The fender's curve is straight between its points, so every area under it has a closed form.
"""

from itertools import pairwise
from typing import Any

from reportgen.core import Check, Constant, Formula, Omission, Plot, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import greatest, least, maximum
from reportgen.core.numbers import exact
from reportgen.core.rows import column_heading
from reportgen.norms.berths import fenders
from reportgen.norms.berths.fenders import LOWER, H_f, R_f, reaction, strain
from reportgen.norms.sn_144_60.document import EDITION_1969
from reportgen.norms.sn_144_60.hull import N_d, N_y
from reportgen.project import Model, Number, TableRows

Curves = dict[str, Rows]  # by the bound of the tolerance; the weakest comes first

n = Symbol("n", "", "число отбойных устройств, воспринимающих удар")
c_c = Symbol("c_с", "м/тс", "податливость сооружения в месте удара")
delta = Symbol("δ_i", "м", "деформация отбойного устройства в точке графика", name="delta")
P = Symbol("P_i", "тс", "нагрузка на одно отбойное устройство в точке графика", name="P")
N_i = Symbol("N_i", "тс", "нагрузка на сооружение в точке графика")
D_i = Symbol("Δ_i", "м", "суммарная деформация в точке графика")
E_i = Symbol("E_i", "тс·м", "поглощённая энергия в точке графика")
N_a = Symbol("N_i−1", "тс", "нагрузка в предыдущей точке графика", name="N_before")
D_a = Symbol("Δ_i−1", "м", "суммарная деформация в предыдущей точке", name="Delta_before")
E_a = Symbol("E_i−1", "тс·м", "энергия в предыдущей точке", name="E_before")
E = Symbol("E′", "тс·м", "энергия удара судна", name="E")
E_max = Symbol("E_max", "тс·м", "энергоёмкость отбойных устройств вместе с сооружением")
E_d = Symbol("E_доп", "тс·м", "наибольшая допустимая энергия удара", name="E_allowed")
N_end = Symbol("N_к", "тс", "нагрузка в конце сжатия", name="N_end")
N_peak = Symbol("N_пик", "тс", "наибольшая нагрузка на пройденной части графика", name="N_peak")
D = Symbol("Δ", "м", "суммарная деформация отбойных устройств и сооружения")
P_max = Symbol("P_max", "тс", "наибольшая нагрузка на графике отбойного устройства")

_CLAUSE = EDITION_1969.clause("28")
_STRAIGHT = _CLAUSE.derived("между точками график прямолинеен")
_PASSED = _CLAUSE.derived("пик нагрузки пройден до остановки судна")
_MAKER = mechanics("график задан в процентах")
_EITHER_BOUND = mechanics("невыгодный из пределов допуска")

UNLOADED = [Constant(symbol, 0, mechanics()) for symbol in (delta, P, N_i, D_i, E_i)]
SCALED = (Formula(delta, strain * H_f, _MAKER), Formula(P, reaction * R_f, _MAKER))
ON_STRUCTURE = {
    bound: Formula(N_i, load, _CLAUSE.derived("устройства сжимаются одинаково"))
    for bound, load in fenders.at_bound(n * P).items()
}
WEAKEST_PEAK = Formula(P_max, fenders.at_bound(P)[LOWER], _EITHER_BOUND)
POINT = (
    Formula(D_i, delta + c_c * N_i, _CLAUSE.derived("деформации устройств и сооружения складываются")),
    Formula(E_i, E_a + (N_a + N_i) * (D_i - D_a) / 2, _CLAUSE.derived("площадь под графиком нагрузки")),
)
CAPACITY = Formula(E_max, greatest(E_i), _CLAUSE)
ABSORBED = Check("energy", "энергоёмкость отбойных устройств", E <= E_max, _CLAUSE)
FORCE, FINAL_FORCE = (
    Formula(force, fenders.force_at(E, (N_a, E_a), (N_i, E_i)), _STRAIGHT) for force in (N_y, N_end)
)
PEAK_FORCE = Formula(N_y, maximum(N_end, N_peak), _PASSED)
DEFLECTION = {force: Formula(D, D_a + 2 * (E - E_a) / (N_a + force), _STRAIGHT) for force in (N_y, N_end)}
FENDER_LIMIT = Formula(E_d, E_max, _CLAUSE)
HULL_LIMIT = Formula(E_d, fenders.energy_at(N_d, (N_a, E_a), (N_i, E_i)), _STRAIGHT)
LARGER_FORCE = Formula(N_y, greatest(N_y), _EITHER_BOUND)
SMALLER_LIMIT = Formula(E_d, least(E_d), _EITHER_BOUND)
SMALLER_CAPACITY = Formula(E_max, least(E_max), _EITHER_BOUND)
OVERRUN = Omission(
    "impact_force",
    "сила удара, трение и давление на корпус при ударе",
    "отбойные устройства не поглощают энергию судна, а за пределами их графика сила не определена",
    _CLAUSE,
)


class CurvePoint(Model):
    deflection = Number("деформация", delta, sign="non-negative", usual=(0, 4))
    load = Number("нагрузка", P, sign="non-negative", usual=(0, 2000))


def _segment(start: Worksheet, end: Worksheet) -> dict[Symbol, Step]:
    return {N_a: start[N_i], D_a: start[D_i], E_a: start[E_i]} | end.values


def _points(sheet: Worksheet, curve: TableRows[Any], bound: str) -> Rows:
    points = Rows(sheet, "кривая", "Точка")
    points.tabulate_inputs = False
    relative = fenders.is_relative(curve)
    before = points.add("0")
    for constant in UNLOADED:
        before.constant(constant)
    for point in curve:
        if point.deflection.value > 0:
            row = points.add(exact(point.deflection.value))
            row.take_all(point)
            for formula in (*(SCALED if relative else ()), ON_STRUCTURE[bound], *POINT):
                row.compute(formula, _segment(before, row))
            before = row
    columns = (*((strain, reaction) if relative else ()), delta, P, N_i, D_i, E_i)
    sheet.table(
        "curve",
        "Точки графиков нагрузки и энергии" + (f" ({bound} предел допуска)" if bound else ""),
        [column_heading(symbol) for symbol in columns],
        [[row.find(symbol) for symbol in columns] for row in points],
    )
    fenders.cite_curve(sheet, *(before[symbol] for symbol in columns[:2]))
    if any(end[D_i].value < start[D_i].value for start, end in pairwise(points)):
        sheet.warn(
            "На падающей ветви сооружение распрямляется быстрее, чем сжимаются отбойные устройства: они "
            "проходят этот участок скачком, и статический расчёт не учитывает возникающих колебаний."
        )
    # A maximum over every point would fill lines; only a local peak can be the largest.
    energies = [row[E_i].value for row in points]
    following = [*energies[1:], 0]
    peaks = [row for row, energy, after in zip(points, energies, following, strict=True) if energy > after]
    sheet.compute(CAPACITY, over=peaks)
    return points


def _on_bound(sheet: Worksheet, name: str, bound: str) -> Worksheet:
    return sheet.part(f"{name}_{bound}", f"{bound.capitalize()} предел допуска") if bound else sheet


def build(sheet: Worksheet, curve: TableRows[Any]) -> Curves:
    """The points of the norm's graphs 1 and 2, named by the fender's deflection."""
    curves = {
        bound: _points(_on_bound(sheet, "график", bound), curve, bound) for bound in fenders.bounds(sheet)
    }
    if LOWER in curves:
        sheet.compute(SMALLER_CAPACITY, over=[points.parent for points in curves.values()])
    return curves


def peak_load(sheet: Worksheet, curves: Curves) -> None:
    """Let `P_max` stand for the most that one fender is sure to bear."""
    peak = next(iter(curves.values())).largest(P)[P]
    if LOWER in curves:
        sheet.compute(WEAKEST_PEAK, {P: peak})
    else:
        sheet.bind(P_max, peak)


def _force_on(sheet: Worksheet, points: Rows) -> Worksheet:
    rows = list(points)
    index = fenders.first_reaching(rows, E_i, min(sheet[E].value, sheet[E_max].value))
    segment = _segment(rows[index - 1], rows[index])
    sheet.remark(
        f"Энергия удара поглощается на участке графика от {segment[E_a]:value} до {segment[E_i]:value}."
    )
    if peak := fenders.passed_peak(rows, N_i, index):
        sheet.compute(FINAL_FORCE, segment)
        sheet.compute(DEFLECTION[N_end], segment)
        sheet.compute(PEAK_FORCE, {N_peak: peak})
    else:
        sheet.compute(FORCE, segment)
        sheet.compute(DEFLECTION[N_y], segment)
    return sheet


def force(sheet: Worksheet, curves: Curves) -> bool:
    """Find the largest force on the way to absorbing the energy. False if the curve ends before that."""
    if not sheet.check(ABSORBED).holds:
        sheet.remark(
            "Отбойные устройства не поглощают энергию удара; за пределами графика сила удара не определена.",
            _CLAUSE,
        )
        sheet.omit(OVERRUN)
        return False
    parts = [_force_on(_on_bound(sheet, "сила", bound), points) for bound, points in curves.items()]
    if LOWER in curves:
        sheet.compute(LARGER_FORCE, over=parts)
        harder = max(parts, key=lambda part: part[N_y].value)
        for symbol in (D, N_end):
            if step := harder.find(symbol):
                sheet.bind(symbol, step)
    return True


def _allowed_on(sheet: Worksheet, points: Rows) -> Worksheet:
    rows = list(points)
    over = [index for index, row in enumerate(rows) if N_d in sheet and row[N_i].value > sheet[N_d].value]
    if over:
        sheet.compute(HULL_LIMIT, _segment(rows[over[0] - 1], rows[over[0]]))
    else:
        sheet.compute(FENDER_LIMIT)
    return sheet


def allowed_energy(sheet: Worksheet, curves: Curves) -> None:
    """The energy at which the force first passes what the hull allows, or else the whole capacity."""
    parts = [_allowed_on(_on_bound(sheet, "предел", bound), points) for bound, points in curves.items()]
    if LOWER in curves:
        sheet.compute(SMALLER_LIMIT, over=parts)


def plots(sheet: Worksheet, curves: Curves | None) -> tuple[Plot, Plot]:
    """The norm's graphs 1 and 2 in SI units, with the design point of `sheet`."""
    of_force, of_energy = Plot(f"{D}, м", "⟦N⟧, кН"), Plot(f"{D}, м", "⟦E⟧, кН·м")
    if curves is None:
        fenders.draw_curve(of_force, of_energy, [(0, 0), (1.25 * sheet[D].value, 1.25 * sheet[N_y].to("кН"))])
    for bound, points in (curves or {}).items():
        line = [(point[D_i].value, point[N_i].to("кН")) for point in points]
        fenders.draw_curve(of_force, of_energy, line, bound)
    if D not in sheet:
        return of_force, of_energy.level(sheet[E].to("кН·м"), f"{sheet[E]}")
    final = sheet.find(N_end) or sheet[N_y]
    of_force.mark(sheet[D].value, final.to("кН"), f"{final}")
    if final.value < sheet[N_y].value:
        of_force.level(sheet[N_y].to("кН"), f"{sheet[N_y]}")
    return of_force, of_energy.mark(sheet[D].value, sheet[E].to("кН·м"), f"{sheet[E]}")
