"""The kind «рама»: mass, natural modes, and displacements, reactions and forces under the given loads."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from reportgen.core import Array, Chosen, Constant, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.frame.model import Frame, Loads, pile_spring
from reportgen.frame.statics import Solution, Solver
from reportgen.project import Flag, Kind, Label, Number, Several, Table, optional
from reportgen.studies.structure import results
from reportgen.studies.structure.building import Structure, natural
from reportgen.studies.structure.drawings import deformed, draw_model
from reportgen.studies.structure.inputs import FLEXIBILITIES, Geometry, Spring
from reportgen.studies.structure.results import solved

SELF_WEIGHT = "собственный вес"
g = Symbol("g", "м/с²", "ускорение свободного падения")
GRAVITY = Constant(g, 9.81, mechanics())
mode_count = Symbol("n_ф", "", "число форм колебаний", name="mode_count")
SOME_MODES = Constant(mode_count, 6, mechanics("низшие формы"))
SHIFTS = [Symbol(f"u_{axis}", "мм", f"перемещение узла вдоль оси {axis}") for axis in "xyz"]
largest_shift = Symbol("u_max", "мм", "наибольшее перемещение узла")
APPLIED = [Symbol(f"ΣF_{axis}", "кН", f"сумма нагрузок вдоль оси {axis}", name=f"F_{axis}") for axis in "xyz"]
REACTED = [Symbol(f"ΣR_{axis}", "кН", f"сумма реакций вдоль оси {axis}", name=f"R_{axis}") for axis in "xyz"]
REACTIONS = [
    *(Symbol(f"R_{axis}", "кН", f"реакция вдоль оси {axis}") for axis in "xyz"),
    *(Symbol(f"M_{axis}", "кН·м", f"реактивный момент вокруг оси {axis}") for axis in "xyz"),
]
_EXPORT = (
    "Стержень",
    "Загружение",
    "Расстояние от начала, м",
    "N, кН",
    "Qy, кН",
    "Qz, кН",
    "Mк, кН·м",
    "My, кН·м",
    "Mz, кН·м",
)
_FIGURES = 4


class PlainFrame(Geometry):
    clamped = optional(Several(Label("заделки", "узлы, закреплённые полностью")))
    pinned = optional(Several(Label("шарниры", "узлы, закреплённые от смещений")))
    springs = optional(Table("упругие_опоры", "податливость вертикальных свай в узлах", Spring))
    self_weight = Flag(
        "собственный_вес",
        "загружение собственным весом",
        default=(True, mechanics("вес стержней и масс в узлах")),
    )
    modes = Number("число_форм", mode_count, default=SOME_MODES, whole=True, within=(0, results.MOST_MODES))


def _supports(structure: Structure, data: PlainFrame) -> tuple[list[int], list[int], dict[int, Array]]:
    rows, springs = structure.group("опоры", "Узел", "Опоры"), {}
    clamped, pinned = structure.node_numbers(data.clamped), structure.node_numbers(data.pinned)
    structure.raise_faults()
    kinds = [
        (name, kind)
        for names, kind in ((data.clamped, "заделка"), (data.pinned, "шарнир"))
        for name in names or ()
    ]
    for name, kind in sorted(kinds, key=lambda own: natural(own[0])):
        rows.add(name).take(Chosen.of(kind, "вид", "вид опоры", name.origin))
    for spring in sorted(data.springs or (), key=lambda own: natural(own.name)):
        (row := rows.add(spring.name)).take_all(spring)
        if node := structure.find(spring.name, structure.node_index, "узла", spring.origin):
            springs[structure.node_index[node]] = pile_spring(
                *(row[symbol].value for symbol in FLEXIBILITIES if symbol in row)
            )
    if structure.layout and not len(rows):
        clamped = [structure.node_index[name] for name in structure.layout.feet]
        structure.sheet.remark("Опоры не заданы; нижние узлы стоек приняты защемлёнными.")
    return clamped, pinned, springs


def _load_cases(
    sheet: Worksheet, structure: Structure, frame: Frame, data: PlainFrame
) -> tuple[list[str], Loads, list[Step | Rows]]:
    names, typed, groups = structure.typed_loads(frame, sheet)
    causes: list[Step | Rows] = [*groups, sheet.take(data.self_weight)]
    if not data.self_weight:
        return names, typed, causes
    causes.append(gravity := sheet.constant(GRAVITY))
    # Loads typed under this name join the weight.
    cases = [SELF_WEIGHT, *(name for name in names if name != SELF_WEIGHT)]
    loads, masses, places = (
        Loads.zeros(frame, len(cases)),
        structure.own_masses(),
        [cases.index(name) for name in names],
    )
    loads.nodal[places], loads.distributed[places] = typed.nodal, typed.distributed
    loads.nodal[0, :, 2] -= gravity.value * masses.at_nodes
    loads.distributed[0, ..., 2] -= gravity.value * masses.per_metre
    return cases, loads, causes


def _log_case(
    sheet: Worksheet,
    structure: Structure,
    solution: Solution,
    case: int,
    forces: Array,
    causes: list[Step | Rows],
) -> None:
    frame, shifts = solution.frame, 1000 * solution.displacements[case, :, :3]
    solved(sheet, largest_shift, np.linalg.norm(shifts, axis=1).max(), causes, decimals=6)
    names = [row.name for row in structure.nodes]
    tables: tuple[tuple[Any, ...], ...] = (
        (
            "опоры",
            "Узел",
            "Реакции опор",
            [names[node] for node in frame.supports],
            REACTIONS,
            solution.reactions()[case],
            4,
        ),
        ("узлы", "Узел", "Перемещения узлов", names, SHIFTS, shifts, 6),
        (
            "стержни",
            "Стержень",
            "Усилия в стержнях",
            [bar.name for bar in structure.bars],
            results.FORCES,
            forces,
            4,
        ),
    )
    for name, label, title, items, symbols, values, decimals in tables:
        rows = Rows(sheet, name, label)
        for item, own in zip(items, values, strict=True):
            row = rows.add(item)
            for symbol, value in zip(symbols, own, strict=True):
                solved(row, symbol, value, causes, decimals=decimals)
        rows.summary(f"{title}, загружение «{sheet.path.rpartition('/')[2]}»", symbols)
    if case < _FIGURES:
        sheet.figure(
            "deformed",
            f"Деформированная схема, {sheet.title[0].lower()}{sheet.title[1:]}",
            deformed(frame, shifts),
        )


def _all_forces(structure: Structure, solution: Solution, cases: list[str]) -> Iterator[list[Any]]:
    for member, bar in enumerate(structure.bars):
        for case, sections in zip(cases, np.round(solution.section_forces(member)[:, ::2], 4), strict=True):
            for place, forces in zip(
                np.linspace(0, solution.frame.lengths[member], len(sections)), sections, strict=True
            ):
                yield [bar.name, case, round(float(place), 4), *(forces + 0.0).tolist()]


def _statics(
    sheet: Worksheet, structure: Structure, solution: Solution, cases: list[str], causes: list[Step | Rows]
) -> None:
    sheet.heading("Равновесие")
    rows, applied = (
        Rows(sheet, "равновесие", "Загружение"),
        solution.loads.resultants(solution.frame, np.zeros(3)),
    )
    for name, loads, reactions in zip(cases, applied, solution.reactions().sum(axis=1), strict=True):
        row = rows.add(name)
        for symbol, value in zip((*APPLIED, *REACTED), (*loads[:3], *reactions[:3]), strict=True):
            solved(row, symbol, value, causes)
    rows.summary("Суммы нагрузок и реакций", [*APPLIED, *REACTED])
    results.check_equilibrium(sheet, [solution], causes)
    forces = np.array(
        [results.envelope(solution.section_forces(member)) for member in range(len(structure.bars))]
    )
    for case, name in enumerate(cases):
        _log_case(
            sheet.part(f"загружения/{name}", f"Загружение «{name}»"),
            structure,
            solution,
            case,
            forces[..., case],
            causes,
        )
    sheet.journal.exports["усилия"] = (_EXPORT, _all_forces(structure, solution, cases))


def analyse(sheet: Worksheet, data: PlainFrame) -> None:
    sheet.heading("Модель")
    structure = Structure(sheet, data)
    frame, model = structure.frame(*_supports(structure, data))
    draw_model(sheet, frame, [row.name for row in structure.nodes], [bar.name for bar in structure.bars])
    if count := int(sheet.take(data.modes).value):
        sheet.heading("Собственные колебания")
        if not len(results.log_modes(sheet, frame, structure.own_masses(), count, [model]).periods):
            sheet.remark("В модели нет масс, которые могли бы колебаться.")
    cases, loads, causes = _load_cases(sheet, structure, frame, data)
    if cases:
        _statics(sheet, structure, Solver(frame).solve(loads), cases, [model, *causes])
    sheet.fact(
        shear=bool(data.shear),
        loaded=bool(cases),
        nodes=str(len(structure.nodes)),
        members=str(len(structure.bars)),
    )


KIND = Kind("Расчёт пространственной рамы", PlainFrame, analyse, "studies/frame")
