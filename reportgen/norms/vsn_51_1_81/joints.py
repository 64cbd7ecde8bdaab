"""Welded tubular joints from tables: each brace end in its own worst load case. Section 4."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Constant, Omission, Rows, Step, Sweep, Symbol, Worksheet, assumption
from reportgen.core.narration import Cell
from reportgen.core.rows import column_heading
from reportgen.norms.vsn_51_1_81.brace_end import (
    BALANCED_GAIN,
    CHORD_STRENGTH,
    K_1,
    NO_FORCE_GAIN,
    UNBALANCED_GAIN,
    BraceEnd,
    K,
    K_max,
    M,
    M_p,
    M_star,
    N,
    N_i,
    N_p,
    N_star,
    R,
    check_brace_end,
    chord_stress,
    m,
    sigma_p,
)
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.norms.vsn_51_1_81.joint_gaps import question_gaps
from reportgen.norms.vsn_51_1_81.joint_geometry import Neighbour, S_sm, d, find_gap, theta, z
from reportgen.norms.vsn_51_1_81.joint_sketch import joint_sketch
from reportgen.norms.vsn_51_1_81.joint_tables import Brace, JoinedTables, Joint, Joints, R_r, t_r
from reportgen.norms.vsn_51_3_85.tube import TUBES
from reportgen.project import Kind, Names

N_left = Symbol("N_л", "кН", "продольная сила в смежном элементе с большим углом", name="N_left")
N_right = Symbol("N_пр", "кН", "продольная сила в смежном элементе с меньшим углом", name="N_right")
N_worst = Symbol("N′_п", "кН", "продольная сила в поясе в худшем для него сочетании", name="N_worst")
M_worst = Symbol("M′_п", "кН·м", "момент в поясе в худшем для него сочетании", name="M_worst")

NO_CHORD_FORCES = {force: Constant(force, 0, assumption("усилие не задано")) for force in (N_worst, M_worst)}

BEYOND_METHOD = Omission(
    "joint_welds",
    "прочность сварных швов узлов и действие моментов из плоскости узла",
    "метод раздела 4 проверяет только стенку трубы при усилиях в плоскости узла",
    VSN_51_1_81.clause("4.5"),
    project_wide=True,
)
NO_MEMBER_CHECKS = Omission(
    TUBES,
    "прочность, устойчивость и гибкость труб, сходящихся в узлах",
    "их расчёт не выполнялся; добавьте расчёт «всн51.3/элементы»",
    VSN_51_1_81.clause("3.1"),
    project_wide=True,
)
FEWER_CASES = Omission(
    "joint_cases",
    "прочность узлов в части сочетаний",
    "усилия в них заданы не для всех сочетаний, заданных для других узлов",
    VSN_51_1_81.clause("4.2"),
)

_OVERLAP_RULE = VSN_51_1_81.clause("4.6")
_FAMILIES = {
    "Т": "Т- и У-образных узлов",
    "У": "Т- и У-образных узлов",
    "К": "К-образных узлов",
    "нахлёст": "примыканий внахлёст",
    "двойной нахлёст": "примыканий внахлёст к двум раскосам",
}


@dataclass(frozen=True)
class _Member:
    """A brace with the sheet of its geometry, and its lines in the table of forces by the joint's cases."""

    brace: Brace
    sheet: Worksheet
    lines: list[int]
    forces: Array


class _Checked(NamedTuple):
    joint: str
    brace: str
    end: BraceEnd


def _neighbour(members: Sequence[_Member], checked: int, other: int, force: Step | None = None) -> Neighbour:
    sheet = members[other].sheet
    # A gap is given on the brace with the larger angle.
    gap = members[other if other < checked else other - 1].sheet.find(z)
    cut = members[checked].brace.overlapping or False
    return Neighbour(
        members[other].brace.name,
        sheet[d],
        sheet[theta],
        force,
        gap,
        through=cut,
        thickness=sheet.find(t_r) if cut else None,
        resistance=sheet.find(R_r) if cut else None,
        arc=members[checked].sheet.find(S_sm),
    )


def _vet_overlaps(sheet: Worksheet, joint: str, members: Sequence[_Member]) -> None:
    """Hold the marks «внахлёст» against the geometry, and the choice of the through brace against п. 4.6."""
    seats: dict[str, list[_Member]] = {member.brace.name: [] for member in members}
    for index, (first, second) in enumerate(pairwise(members)):
        gap = find_gap(Sweep(first.sheet), _neighbour(members, index, index + 1))
        if gap.value >= 0:
            continue
        if bool(first.brace.overlapping) == bool(second.brace.overlapping):
            sheet.refuse(
                f"элементы «{first.brace.name}» и «{second.brace.name}» узла «{joint}» пересекаются "
                f"(зазор {gap.quantity()}); укажите «внахлёст: да» ровно у одного из них: у того, который "
                "подрезан по другому",
                first.brace.place("overlapping"),
                source=_OVERLAP_RULE,
            )
        cut, through = (first, second) if first.brace.overlapping else (second, first)
        seats[cut.brace.name].append(through)
    for member in members:
        brace, under = member.brace, seats[member.brace.name]
        if brace.overlapping and not under:
            sheet.refuse(
                f"элемент «{brace.name}» узла «{joint}» не пересекается со смежными", brace.overlapping
            )
        if brace.arc and len(under) > 1:
            sheet.refuse(
                "при нахлёсте на два раскоса дуги определяются по геометрии узла; уберите поле", brace.arc
            )
        if len(under) == 1 and member.forces.max() > max(under[0].forces.max(), 0):
            sheet.warn(
                f"В узле «{joint}» элемент «{brace.name}» примыкает внахлёст к элементу "
                f"«{under[0].brace.name}», "
                "хотя растягивающее усилие в нём больше; по всему периметру к поясу должен примыкать элемент "
                "с большим растягивающим усилием.",
                _OVERLAP_RULE,
            )


def _gain_departure(gain: Symbol, brace: Brace) -> str:
    if brace.angle.value == 90:
        return f"Коэффициент {gain} больше единицы, хотя при прямом угле примыкания повышения прочности нет."
    return f"Коэффициент {gain} больше единицы, и с рисунком 4 инструкции он не сверен."


def _check_chord(row: Worksheet, member: _Member, table: Joints) -> None:
    """The chord in its own worst case: if it yields, or if its forces would otherwise go unused."""
    forces = {
        N_p: table.forces.column("chord_force")[member.lines],
        M_p: table.forces.column("chord_moment")[member.lines],
    }
    if np.isnan(list(forces.values())).all():
        return
    sweep = Sweep(member.sheet)
    for symbol, values in forces.items():
        sweep.put(symbol, np.nan_to_num(values))
    stresses = chord_stress(sweep).array
    if m not in member.sheet and stresses.max() <= row[R].value:
        return
    line, part = table.forces[member.lines[int(np.argmax(stresses))]], row.part("chord_case")
    case = f" в сочетании «{line.case}»" if line.case else ""
    force = part.take(line.chord_force, NO_CHORD_FORCES[N_worst], symbol=N_worst)
    moment = part.take(line.chord_moment, NO_CHORD_FORCES[M_worst], symbol=M_worst)
    part.bind(N_p, force)
    part.bind(M_p, moment)
    part.remark(f"Пояс со стороны этого элемента наиболее нагружен{case} при {force} и {moment}.")
    chord_stress(part)
    part.check(CHORD_STRENGTH)


def _check_member(checks: Rows, members: Sequence[_Member], checked: int, table: Joints) -> BraceEnd:
    member, forces = members[checked], table.forces
    row = checks.add(member.sheet.name, member.sheet)
    chord_is_loaded = m not in row
    adjacent = {
        index: symbol
        for index, symbol in ((checked - 1, N_left), (checked + 1, N_right))
        if 0 <= index < len(members)
    }

    sweep = Sweep(row)
    for symbol, column in ((N, "force"), (M, "moment"), (N_p, "chord_force"), (M_p, "chord_moment")):
        sweep.put(symbol, forces.column(column)[member.lines])
    swept = [_neighbour(members, checked, index, sweep.put(N_i, members[index].forces)) for index in adjacent]
    check_brace_end(sweep, swept)
    used = sweep.worst()
    case = int(np.argmax(used))

    line = forces[member.lines[case]]
    cells = [line.case, line.force, line.moment]
    if chord_is_loaded:
        cells += [line.chord_force, line.chord_moment]
    for given in cells:
        if given is not None:
            row.take(given)
    if line.case:
        row.remark(f"Для этого примыкания определяющим является сочетание «{line.case}».")
    neighbours = [
        _neighbour(members, checked, index, row.take(forces[members[index].lines[case]].force, symbol=symbol))
        for index, symbol in adjacent.items()
    ]
    neighbours += [
        _neighbour(members, checked, index) for index in range(len(members)) if abs(index - checked) > 1
    ]
    end = check_brace_end(row, neighbours)

    # A large K makes its case look light, so that case is seldom the one that is logged.
    limited = used * np.maximum(1, (1 + sweep[K].array) / (1 + BALANCED_GAIN.value))
    hidden = int(np.argmax(limited))
    if limited[case] <= 1 < limited[hidden]:
        row.warn(f"В сочетании «{forces[member.lines[hidden]].case}» {UNBALANCED_GAIN}")
    for gain in (member.brace.force_gain, member.brace.moment_gain):
        if gain.value > 1:
            row.depart(gain, _gain_departure(gain.symbol, member.brace), NO_FORCE_GAIN.source)
    _check_chord(row, member, table)
    return end


def _report(sheet: Worksheet, checks: Rows, ends: dict[str, _Checked]) -> None:
    ranked = sorted(ends, key=lambda name: (-ends[name].end.check.value, name))
    shown: list[BraceEnd] = []
    for name in ranked:
        joint, brace, end = ends[name]
        if (family := _FAMILIES[end.type]) not in (_FAMILIES[other.type] for other in shown):
            # Rows.shown() itself gives a reason to the worst row of each check.
            second = not end.seats and any(not other.seats for other in shown)
            checks.show(end.sheet, f"наиболее нагруженное среди {family}" if second else "")
            title = f"Схема узла «{joint}» с усилиями, расчётными для элемента «{brace}»"
            place = end.sheet if shown else sheet
            place.figure("scheme", title, joint_sketch(end, brace), scheme=not shown)
            shown.append(end)
    symbols = (N_star, M_star, K, K_1, sigma_p, m, R)
    lines: list[list[Cell]] = []
    for name in ranked:
        end = ends[name].end
        lines.append([name, end.type, *(end.sheet[symbol] for symbol in symbols), end.check])
    header = ["Примыкание", "Тип", *map(column_heading, symbols), str(ends[ranked[0]].end.check.symbol)]
    sheet.heading("Сводка по узлам")
    sheet.table("summary", "Прочность узлов", header, lines, ranked=True)
    overlaps = any(end.seats for *_, end in ends.values())
    if overlaps:
        sheet.remark(
            f"Для примыканий внахлёст {N_star}, {M_star}, {K_1} и {sigma_p} в таблице относятся к стенке "
            "пояса, а коэффициент использования найден по условию (12) инструкции, "
            "то есть с учётом смежных раскосов."
        )
    joint, brace, end = ends[ranked[0]]
    sheet.fact(
        limited=bool(end.gaps) and end.sheet.holds(K >= K_max),
        worst=end.check,
        joint=joint,
        brace=brace,
        overlaps=overlaps,
        neighbours=any(end.gaps for *_, end in ends.values()),
        computed_factor=any(end.sheet[m].source.formula == "10" for *_, end in ends.values()),
    )


def _question_geometry(sheet: Worksheet, joint: Joint, lattice: Sequence[Brace]) -> None:
    angles = [brace.angle.value for brace in lattice]
    if len(angles) > 1 and not angles[-1] <= 90 <= angles[0]:
        sheet.warn(
            f"Все элементы решётки узла «{joint.name}» наклонены в одну сторону. Если они расходятся, "
            "углы следует отсчитать от одного конца пояса, например 135° и 45°."
        )
    if joint.eccentricity.value and len(lattice) == 1:
        sheet.warn(
            f"Эксцентриситет узла «{joint.name}» в расчёте не используется: он нужен только для вычисления "
            "зазоров, а момент от него должен входить в усилия."
        )


def _omit_missing_cases(chords: Rows, joined: JoinedTables) -> None:
    """Joints may each have their own governing cases, but a part of another joint's set looks like a loss."""
    spelling = Names()
    cases = {chord: frozenset(map(spelling.gather, joined.cases(chord.name))) for chord in chords}
    distinct = set(cases.values())
    partial = {fewer for fewer in distinct if any(fewer < more for more in distinct)}
    for chord in chords:
        if cases[chord] in partial:
            chord.omit(FEWER_CASES)


def check_joints(sheet: Worksheet, table: Joints) -> None:
    sheet.take_all(table)
    joined = JoinedTables(table)
    chords = Rows(sheet, "joints", "Узел", "Пояса узлов")
    braces = Rows(sheet, "braces", "Примыкание", "Элементы решётки")
    checks = Rows(sheet, "ends", "Примыкание", "Усилия в расчётных сочетаниях")
    ends: dict[str, _Checked] = {}
    lattices = []
    for joint in table.joints:
        chord, lattice, cases = chords.add(joint.name), joined.lattice[joint.name], joined.cases(joint.name)
        chord.take_all(joint)
        members = []
        for brace in lattice:
            geometry = braces.add(f"{joint.name}, {brace.name}", chord)
            geometry.take_all(brace)
            lines = [joined.lines[joint.name, brace.name][case] for case in cases]
            members.append(_Member(brace, geometry, lines, table.forces.column("force")[lines]))
        lattices.append((joint, [member.sheet for member in members]))
        _question_geometry(sheet, joint, lattice)
        _vet_overlaps(sheet, joint.name, members)
        for index, member in enumerate(members):
            end = _check_member(checks, members, index, table)
            ends[member.sheet.name] = _Checked(joint.name, member.brace.name, end)
    question_gaps(sheet, lattices)
    _report(sheet, checks, ends)
    _omit_missing_cases(chords, joined)
    sheet.omit(BEYOND_METHOD)
    sheet.omit(NO_MEMBER_CHECKS)


KIND = Kind("Прочность сварных узлов из труб", Joints, check_joints, "vsn_51_1_81/joints")
