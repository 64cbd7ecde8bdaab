"""Force and energy against the deflection of fenders in series with the structure: п. 28 as amended.

The fender's curve is straight between its points, so every area under it has a closed form.
"""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.core import Check, Constant, Formula, Omission, Plot, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import greatest, maximum, sqrt
from reportgen.core.numbers import exact
from reportgen.norms.sn_144_60.document import EDITION_1969
from reportgen.norms.sn_144_60.hull import N_d, N_y
from reportgen.project import Fault, Model, Number, TableRows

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

_CLAUSE = EDITION_1969.clause("28")
_STRAIGHT = _CLAUSE.derived("между точками график прямолинеен")
_PASSED = _CLAUSE.derived("пик нагрузки пройден до остановки судна")

UNLOADED = [Constant(symbol, 0, mechanics()) for symbol in (delta, P, N_i, D_i, E_i)]
POINT = (
    Formula(N_i, n * P, _CLAUSE.derived("устройства сжимаются одинаково")),
    Formula(D_i, delta + c_c * N_i, _CLAUSE.derived("деформации устройств и сооружения складываются")),
    Formula(E_i, E_a + (N_a + N_i) * (D_i - D_a) / 2, _CLAUSE.derived("площадь под графиком нагрузки")),
)
CAPACITY = Formula(E_max, greatest(E_i), _CLAUSE)
ABSORBED = Check("energy", "энергоёмкость отбойных устройств", E <= E_max, _CLAUSE)
FORCE, FINAL_FORCE = (
    Formula(force, sqrt(N_a**2 + (N_i**2 - N_a**2) * (E - E_a) / (E_i - E_a)), _STRAIGHT)
    for force in (N_y, N_end)
)
PEAK_FORCE = Formula(N_y, maximum(N_end, N_peak), _PASSED)
DEFLECTION = {force: Formula(D, D_a + 2 * (E - E_a) / (N_a + force), _STRAIGHT) for force in (N_y, N_end)}
FENDER_LIMIT = Formula(E_d, E_max, _CLAUSE)
HULL_LIMIT = Formula(E_d, E_a + (E_i - E_a) * (N_d**2 - N_a**2) / (N_i**2 - N_a**2), _STRAIGHT)
OVERRUN = Omission(
    "impact_force",
    "сила удара, трение и давление на корпус при ударе",
    "отбойные устройства не поглощают энергию судна, а за пределами их графика сила не определена",
    _CLAUSE,
)


class CurvePoint(Model):
    deflection = Number("деформация", delta, sign="non-negative", usual=(0, 4))
    load = Number("нагрузка", P, sign="non-negative", usual=(0, 2000))


def curve_faults(curve: TableRows[CurvePoint]) -> Iterator[Fault]:
    """A curve starts at the origin, and its deflections grow."""
    for before, point in pairwise(curve):
        if point.deflection.value <= before.deflection.value:
            yield point.fault("deflection", "деформации должны возрастать от строки к строке")
    for point in curve:
        if (point.deflection.value == 0) != (point.load.value == 0):
            yield point.fault(
                "load", "нагрузка должна быть равна нулю при нулевой деформации и только при ней"
            )
    if not curve.column("deflection").any():
        yield Fault("в графике нет ни одной точки, кроме начала координат", curve.origin)


def _segment(start: Worksheet, end: Worksheet) -> dict[Symbol, Step]:
    return {N_a: start[N_i], D_a: start[D_i], E_a: start[E_i]} | end.values


def build(sheet: Worksheet, curve: TableRows[CurvePoint]) -> Rows:
    """The points of the norm's graphs 1 and 2, named by the fender's deflection."""
    points = Rows(sheet, "кривая", "Точка")
    points.tabulate_inputs = False
    before = points.add("0")
    for constant in UNLOADED:
        before.constant(constant)
    for point in curve:
        if point.deflection.value > 0:
            row = points.add(exact(point.deflection.value))
            row.take_all(point)
            for formula in POINT:
                row.compute(formula, _segment(before, row))
            before = row
    columns = (delta, P, N_i, D_i, E_i)
    sheet.table(
        "curve",
        "Нагрузка и энергия в зависимости от деформации",
        [f"{symbol}, {symbol.unit}" for symbol in columns],
        [[row[symbol] for symbol in columns] for row in points],
    )
    sheet.remark(f"Значения {delta} и {P} взяты из исходных данных ({curve.origin.file}).")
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


def force(sheet: Worksheet, points: Rows) -> bool:
    """Find the largest force on the way to absorbing the energy. False if the curve ends before that."""
    if not sheet.check(ABSORBED).holds:
        sheet.remark(
            "Отбойные устройства не поглощают энергию удара; за пределами графика сила удара не определена.",
            _CLAUSE,
        )
        sheet.omit(OVERRUN)
        return False
    rows, energy = list(points), min(sheet[E].value, sheet[E_max].value)
    index = next(index for index, row in enumerate(rows) if index and row[E_i].value >= energy)
    segment = _segment(rows[index - 1], rows[index])
    sheet.remark(
        f"Энергия удара поглощается на участке графика от {segment[E_a]:value} до {segment[E_i]:value}."
    )
    peak = max(rows[:index], key=lambda row: row[N_i].value)[N_i]
    if peak.value > min(segment[N_a].value, segment[N_i].value):
        sheet.compute(FINAL_FORCE, segment)
        sheet.compute(DEFLECTION[N_end], segment)
        sheet.compute(PEAK_FORCE, {N_peak: peak})
    else:
        sheet.compute(FORCE, segment)
        sheet.compute(DEFLECTION[N_y], segment)
    return True


def allowed_energy(sheet: Worksheet, points: Rows) -> None:
    """The energy at which the force first passes what the hull allows, or else the whole capacity."""
    rows = list(points)
    over = [index for index, row in enumerate(rows) if N_d in sheet and row[N_i].value > sheet[N_d].value]
    if over:
        sheet.compute(HULL_LIMIT, _segment(rows[over[0] - 1], rows[over[0]]))
    else:
        sheet.compute(FENDER_LIMIT)


def plots(sheet: Worksheet, points: list[tuple[float, float]]) -> tuple[Plot, Plot]:
    """The norm's graphs 1 and 2 through points (deflection, force), with the design point of `sheet`."""
    deflections, energies, steps = [0.0], [0.0], 12
    for (start, low), (end, high) in pairwise(points):
        before = energies[-1]
        for share in (step / steps for step in range(1, steps + 1)):
            deflections.append(start + share * (end - start))
            energies.append(before + share * (end - start) * (low + share * (high - low) / 2))
    of_force = Plot(f"{D}, м", "⟦N⟧, тс").curve([x for x, _ in points], [y for _, y in points])
    of_energy = Plot(f"{D}, м", "⟦E⟧, тс·м").curve(deflections, energies)
    if D not in sheet:
        return of_force, of_energy.level(sheet[E].value, f"{sheet[E]}")
    final = sheet.find(N_end) or sheet[N_y]
    of_force.mark(sheet[D].value, final.value, f"{final}")
    if final.value < sheet[N_y].value:
        of_force.level(sheet[N_y].value, f"{sheet[N_y]}")
    return of_force, of_energy.mark(sheet[D].value, sheet[E].value, f"{sheet[E]}")
