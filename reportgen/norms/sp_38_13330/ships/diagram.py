"""The graphs of figure 16: the force and the energy of the fenders, alone and with the structure (6.9).

The curve is straight between its points, so both energies are linear in the square of the force there.
"""

from reportgen.core import Constant, Formula, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.evaluation import TIE
from reportgen.core.functions import greatest, least, maximum, minimum
from reportgen.core.rows import column_heading
from reportgen.norms.berths import fenders
from reportgen.norms.berths.fenders import LOWER, H_f, R_f, reaction, strain
from reportgen.norms.berths.provisos import ship_name
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships.energy import E_n
from reportgen.norms.sp_38_13330.ships.fenders import E_rated, P_j, f_j, n_f

Curves = dict[str, Rows]  # by the bound of the tolerance; the weakest comes first

k_i = Symbol("k_i", "кН/м", "жёсткость сооружения")
F_j = Symbol("F_j", "кН", "сила в точке графика")
E_cj = Symbol("E_c,j", "кДж", "энергия отбойных устройств в точке графика", name="E_c_j")
E_tj = Symbol("E_tot,j", "кДж", "энергия устройств и сооружения в точке графика", name="E_tot_j")
f_before = Symbol("f_j−1", "м", "деформация в предыдущей точке", name="f_before")
F_before = Symbol("F_j−1", "кН", "сила в предыдущей точке", name="F_before")
E_c_before = Symbol("E_c,j−1", "кДж", "энергия устройств в предыдущей точке", name="E_c_before")
E_t_before = Symbol("E_tot,j−1", "кДж", "суммарная энергия в предыдущей точке", name="E_tot_before")
E_max = Symbol("E_max", "кДж", "энергоёмкость отбойных устройств")
F_max = Symbol("F_max", "кН", "наибольшая сила на графике отбойных устройств")

F_joint = Symbol("F_сов", "кН", "конечная сила при совместной работе с сооружением", name="F_joint")
F_alone = Symbol("F_к", "кН", "сила в конце сжатия отбойных устройств", name="F_end")
F_peak = Symbol("F_пик", "кН", "наибольшая сила на пройденной части графика", name="F_peak")
F_n = Symbol("F_n", "кН", "поперечная сила от навала при подходе")
E_i = Symbol("E_i", "кДж", "энергия деформации сооружения")
E_c = Symbol("E_c", "кДж", "энергия деформации отбойных устройств")
f = Symbol("f", "м", "деформация отбойных устройств")

F_adm = Symbol("F_adm", "кН", "допускаемая сила навала")
E_c_adm = Symbol("E′_c", "кДж", "энергия отбойных устройств при допускаемой силе", name="E_c_adm")
E_i_adm = Symbol("E′_i", "кДж", "энергия сооружения при допускаемой силе", name="E_i_adm")
E_tot = Symbol("E_tot", "кДж", "допускаемая энергия навала")

_CLAUSE = SP_38.clause("6.9")
_STRAIGHT = _CLAUSE.derived("между точками график прямолинеен")
_MAKER = mechanics("график задан в процентах")
_EITHER_BOUND = mechanics("невыгодный из пределов допуска")
_41 = SP_38.clause("6.9", formula="41")
_FENDERS_ALONE = ((F_before, E_c_before), (F_j, E_cj))

UNLOADED = [Constant(symbol, 0, mechanics()) for symbol in (f_j, P_j, F_j, E_cj)]
UNLOADED_STRUCTURE = Constant(E_tj, 0, mechanics())
SCALED = (Formula(f_j, strain * H_f, _MAKER), Formula(P_j, reaction * R_f, _MAKER))
POINT_FORCE = {
    bound: Formula(F_j, load, _CLAUSE.derived("устройства сжимаются одинаково"))
    for bound, load in fenders.at_bound(n_f * P_j).items()
}
POINT_ENERGY = Formula(
    E_cj, E_c_before + (F_before + F_j) * (f_j - f_before) / 2, _CLAUSE.derived("площадь под графиком силы")
)
POINT_TOTAL = Formula(E_tj, E_cj + F_j**2 / (2 * k_i), _41)
CAPACITY = Formula(E_max, E_cj, _CLAUSE.derived("последняя точка графика"))
# Chords drawn over a sagging curve would give more than the maker promises.
RATED_CAPACITY = {
    bound: Formula(E_max, minimum(E_cj, rated), _CLAUSE.derived("не больше, чем по данным изготовителя"))
    for bound, rated in fenders.at_bound(n_f * E_rated).items()
}
STRONGEST = Formula(F_max, F_j, _CLAUSE.derived("высшая точка графика"))

JOINT_FORCE = Formula(F_joint, fenders.force_at(E_n, (F_before, E_t_before), (F_j, E_tj)), _STRAIGHT)
STRUCTURE_ENERGY = Formula(E_i, F_joint**2 / (2 * k_i), _41)
FENDER_ENERGY = Formula(E_c, E_n - E_i, _CLAUSE)
FORCE_ALONE = Formula(F_alone, fenders.force_at(E_n, *_FENDERS_ALONE), _STRAIGHT)
DEFLECTION = {
    force: Formula(f, f_before + 2 * (absorbed - E_c_before) / (F_before + force), _STRAIGHT)
    for force, absorbed in ((F_joint, E_c), (F_alone, E_n))
}
FINAL_FORCE = {force: Formula(F_n, force, _CLAUSE) for force in DEFLECTION}
PEAK_FORCE = {
    force: Formula(F_n, maximum(force, F_peak), _CLAUSE.derived("пик силы пройден до остановки судна"))
    for force in DEFLECTION
}
LARGER_FORCE = Formula(F_n, greatest(F_n), _EITHER_BOUND)

_LIMIT = SP_38.clause("6.10")
_TO_THE_END = _LIMIT.derived("допускаемая сила не превышена до конца графика")
ENERGY_AT_LIMIT = Formula(E_c_adm, fenders.energy_at(F_adm, *_FENDERS_ALONE), _STRAIGHT)
ENERGY_AT_END = Formula(E_c_adm, E_cj, _TO_THE_END)
STRUCTURE_AT = {force: Formula(E_i_adm, force**2 / (2 * k_i), _41) for force in (F_adm, F_j)}
ALLOWED_ALONE = Formula(E_tot, E_c_adm, _LIMIT)
ALLOWED_JOINTLY = Formula(E_tot, E_c_adm + E_i_adm, _LIMIT)
SMALLER_ENERGY = Formula(E_tot, least(E_tot), _EITHER_BOUND)


def _segment(start: Worksheet, end: Worksheet) -> dict[Symbol, Step]:
    before = {f_before: f_j, F_before: F_j, E_c_before: E_cj, E_t_before: E_tj}
    return {new: start[old] for new, old in before.items() if old in start} | {
        symbol: end[symbol] for symbol in before.values() if symbol in end
    }


def _on_bounds(sheet: Worksheet, name: str, curves: Curves) -> list[tuple[Worksheet, list[Worksheet]]]:
    """A sheet for each curve, with its points. The stiffer comes first, since it usually governs."""
    return [
        (
            sheet.part(f"{name}_{bound}", f"{bound.capitalize()} предел допуска") if bound else sheet,
            list(points),
        )
        for bound, points in reversed(curves.items())
    ]


def _set_others_aside(parts: list[Worksheet], governing: Worksheet) -> None:
    for part in parts:
        if part is not governing:
            part.aside = True
            part.title += f" для судна «{ship_name(part)}»"  # in the annex it stands apart from its ship


def _points(sheet: Worksheet, given: Rows, bound: str) -> Rows:
    points, flexible = Rows(sheet, "график", "Точка", "Точки графиков силы и энергии"), k_i in sheet
    before = points.add("0")
    for constant in (*UNLOADED, UNLOADED_STRUCTURE) if flexible else UNLOADED:
        before.constant(constant)
    for point in given:
        row = points.add(point.name)
        row.values |= point.values
        for formula in (*(SCALED if strain in point else ()), POINT_FORCE[bound]):
            row.compute(formula)
        row.compute(POINT_ENERGY, _segment(before, row))
        if flexible:
            row.compute(POINT_TOTAL)
        before = row
    columns = (f_j, P_j, F_j, E_cj, E_tj) if flexible else (f_j, P_j, F_j, E_cj)
    sheet.table(
        "curve",
        "Точки графиков силы и энергии" + (f" ({bound} предел допуска)" if bound else ""),
        ["Точка", *map(column_heading, columns)],
        [[row.name, *map(row.find, columns)] for row in points],
    )
    return points


def build(sheet: Worksheet, given: Rows) -> Curves:
    """The graphs on each bound of the tolerance, and what the weakest is sure to take."""
    curves = {}
    for bound in fenders.bounds(sheet):
        title = f"Графики отбойных устройств: {bound} предел допуска"
        part = sheet.part(f"допуск_{bound}", title) if bound else sheet
        points = curves[bound] = _points(part, given, bound)
        if bound in ("", LOWER):
            capacity = RATED_CAPACITY[bound] if E_rated in sheet else CAPACITY
            sheet.bind(E_max, part.compute(capacity, {E_cj: list(points)[-1][E_cj]}))
            sheet.bind(F_max, part.compute(STRONGEST, {F_j: points.largest(F_j)[F_j]}))
    return curves


def _reaching(rows: list[Worksheet], energy: Symbol, value: float) -> int | None:
    """The end of the segment on which the energy is absorbed; None beyond the curve."""
    most = max(row[energy].value for row in rows)
    return fenders.first_reaching(rows, energy, min(value, most)) if value <= most * (1 + TIE) else None


def _finish(sheet: Worksheet, rows: list[Worksheet], index: int, force: Symbol) -> None:
    sheet.compute(DEFLECTION[force], _segment(rows[index - 1], rows[index]))
    if peak := fenders.passed_peak(rows, F_j, index):
        sheet.compute(PEAK_FORCE[force], {F_peak: peak})
    else:
        sheet.compute(FINAL_FORCE[force])


def _force_on(sheet: Worksheet, rows: list[Worksheet]) -> bool:
    if k_i in sheet:
        if (index := _reaching(rows, E_tj, sheet[E_n].value)) is None:
            return False
        sheet.compute(JOINT_FORCE, _segment(rows[index - 1], rows[index]))
        sheet.compute(STRUCTURE_ENERGY)
        sheet.compute(FENDER_ENERGY)
        rigid = sheet.decide(E_c >= 10 * E_i)
        if not rigid:
            sheet.remark("Энергия деформации сооружения учитывается.", _CLAUSE, because=[rigid])
            _finish(sheet, rows, index, F_joint)
            return True
        sheet.remark("Энергия деформации сооружения не учитывается.", _CLAUSE, because=[rigid])
    if (index := _reaching(rows, E_cj, sheet[E_n].value)) is None:
        return False
    sheet.compute(FORCE_ALONE, _segment(rows[index - 1], rows[index]))
    _finish(sheet, rows, index, F_alone)
    return True


def find_force(sheet: Worksheet, curves: Curves) -> Worksheet | None:
    """Log F_n, the largest force on the way to absorbing E_n. Returns the sheet of the bound that gives it.

    None means that a curve ends before the ship stops.
    """
    # A trial that is not logged keeps half a solution out of the note.
    if not all(_force_on(Worksheet(sheet.path, bases=[sheet]), list(points)) for points in curves.values()):
        return None
    parts = []
    for part, points in _on_bounds(sheet, "сила", curves):
        _force_on(part, points)
        parts.append(part)
    harder = max(parts, key=lambda part: part[F_n].value)
    if len(parts) > 1:
        _set_others_aside(parts, harder)
        sheet.compute(LARGER_FORCE, over=parts)
        sheet.bind(f, harder[f])
    return harder


def _allowed_on(sheet: Worksheet, rows: list[Worksheet]) -> Worksheet:
    over = [index for index, row in enumerate(rows) if row[F_j].value > sheet[F_adm].value * (1 + TIE)]
    index = over[0] if over else len(rows) - 1
    segment = _segment(rows[index - 1], rows[index])
    sheet.compute(ENERGY_AT_LIMIT if over else ENERGY_AT_END, segment)
    if k_i not in sheet:
        sheet.compute(ALLOWED_ALONE)
        return sheet
    sheet.compute(STRUCTURE_AT[F_adm if over else F_j], segment)
    rigid = sheet.decide(E_c_adm >= 10 * E_i_adm)
    sheet.compute(ALLOWED_ALONE if rigid else ALLOWED_JOINTLY, because=[rigid])
    return sheet


def allowed_energy(sheet: Worksheet, curves: Curves) -> None:
    """Log E_tot: the energy at which the force first passes F_adm, or else that of the whole curve."""
    parts = [_allowed_on(part, points) for part, points in _on_bounds(sheet, "предел", curves)]
    if len(parts) > 1:
        _set_others_aside(parts, min(parts, key=lambda part: part[E_tot].value))
        sheet.compute(SMALLER_ENERGY, over=parts)
