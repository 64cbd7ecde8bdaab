"""The kind «рама»: mass, natural modes, and displacements, reactions and forces under the given loads."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from reportgen.core import Array, Chosen, Constant, Omission, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.errors import Fault
from reportgen.frame import model
from reportgen.frame.forces import SectionForces, Wrench
from reportgen.frame.model import Frame, Loads, Z, pile_spring
from reportgen.frame.stability import Buckling, second_order
from reportgen.frame.statics import Solution, Solver
from reportgen.project import Flag, Kind, Label, Number, Several, Table, optional
from reportgen.studies.structure import results
from reportgen.studies.structure.building import Structure
from reportgen.studies.structure.drawings import deformed, draw_model
from reportgen.studies.structure.inputs import FLEXIBILITIES, Geometry, Spring
from reportgen.studies.structure.loads import take_loads
from reportgen.studies.structure.naming import by_name, natural
from reportgen.studies.structure.results import DECIMALS, solved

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
_CASES_DRAWN = 4
STRENGTH = Omission(
    "strength",
    "прочность и устойчивость стержней и узлов в расчёте рамы",
    "он определяет только усилия и перемещения, а проверяют по ним отдельными расчётами",
    mechanics("статический расчёт"),
)


class PlainFrame(Geometry):
    """A frame with its supports."""

    clamped = optional(Several(Label("заделки", "узлы, закреплённые полностью")))
    pinned = optional(Several(Label("шарниры", "узлы, закреплённые от смещений")))
    springs = optional(Table("упругие_опоры", "податливость вертикальных свай в узлах", Spring))
    self_weight = Flag(
        "собственный_вес",
        "загружение собственным весом",
        default=(True, mechanics("вес стержней и масс в узлах")),
    )
    second_order = Flag(
        "деформированная_схема",
        "расчёт по деформированной схеме",
        default=(False, mechanics("линейный расчёт, в котором загружения складываются")),
    )
    modes = Number("число_форм", mode_count, default=SOME_MODES, whole=True, within=(0, results.MOST_MODES))


def _stand(structure: Structure, data: PlainFrame) -> tuple[Frame, Step]:
    """The frame on its supports, and the step that stands for it."""
    rows = structure.group("опоры", "Узел", "Опоры")
    clamped, pinned = structure.node_numbers(data.clamped), structure.node_numbers(data.pinned)
    structure.faults.raise_any()
    fixings = [(name, "заделка") for name in data.clamped or ()]
    fixings += [(name, "шарнир") for name in data.pinned or ()]
    for name, kind in sorted(fixings, key=lambda fixing: natural(fixing[0])):
        rows.add(name).take(Chosen.of(kind, "вид", "вид опоры", name.origin))
    springs: dict[int, Array] = {}
    for spring in by_name(data.springs):
        row = rows.add(spring.name)
        row.take_all(spring)
        if (node := structure.node_index.find(spring.name, spring.origin)) is not None:
            if node in (*clamped, *pinned, *springs):
                structure.faults.append(
                    Fault(f"в узле «{spring.name}» уже задана другая опора", spring.origin)
                )
            springs[node] = pile_spring(*(row[symbol].value for symbol in FLEXIBILITIES if symbol in row))
    if structure.layout and not len(rows):
        clamped = [structure.node_index[name] for name in structure.layout.feet]
        structure.sheet.remark("Опоры не заданы; нижние узлы стоек приняты защемлёнными.")
    return structure.frame(clamped, pinned, springs)


def _load_cases(
    sheet: Worksheet, structure: Structure, frame: Frame, data: PlainFrame
) -> tuple[list[str], Loads, list[Step | Rows]]:
    """The names of the cases, their loads, and what those depend on."""
    typed = take_loads(sheet, structure, frame, [SELF_WEIGHT] if data.self_weight else [])
    causes: list[Step | Rows] = [*typed.groups, sheet.take(data.self_weight)]
    if not data.self_weight:
        return typed.names, typed.loads, causes
    gravity, masses = sheet.constant(GRAVITY), structure.masses()
    # Loads typed under this name join the weight.
    weight = typed.of(SELF_WEIGHT) if SELF_WEIGHT in typed.names else Loads.zeros(frame, 1)
    weight.nodal[..., Z] -= gravity.value * masses.at_nodes
    weight.distributed[..., Z] -= gravity.value * masses.per_metre
    others = [name for name in typed.names if name != SELF_WEIGHT]
    return [SELF_WEIGHT, *others], Loads.joined([weight, *map(typed.of, others)]), [*causes, gravity]


class _Statics:
    """Logs the solution of the load cases."""

    def __init__(
        self, structure: Structure, solutions: list[Solution], cases: list[str], causes: list[Step | Rows]
    ) -> None:
        self.structure, self.solutions, self.cases, self.causes = structure, solutions, cases, causes
        self.frame = solutions[0].frame
        self.displacements = np.concatenate([solution.displacements for solution in solutions])
        self.reactions = Wrench(np.concatenate([solution.reactions().values for solution in solutions]))
        self.envelopes = [results.envelope(self._forces(member)) for member in range(len(structure.bars))]

    def _forces(self, member: int) -> SectionForces:
        return SectionForces(np.concatenate([one.section_forces(member).values for one in self.solutions]))

    def log(self, sheet: Worksheet) -> None:
        self._log_equilibrium(sheet)
        for case, name in enumerate(self.cases):
            self._log_case(sheet.part(f"загружения/{name}", f"Загружение «{name}»"), case)
        sheet.journal.exports["усилия"] = (_EXPORT, self._all_forces())

    def _log_equilibrium(self, sheet: Worksheet) -> None:
        sheet.heading("Равновесие")
        rows = Rows(sheet, "равновесие", "Загружение")
        applied = (
            Loads.joined([one.loads for one in self.solutions]).resultants(self.frame, np.zeros(3)).force
        )
        sums = np.concatenate([applied, self.reactions.force.sum(axis=1)], axis=1)
        self._fill(rows, self.cases, [*APPLIED, *REACTED], sums)
        rows.summary("Суммы нагрузок и реакций", [*APPLIED, *REACTED])
        results.check_equilibrium(sheet, self.solutions, self.causes)

    def _log_case(self, sheet: Worksheet, case: int) -> None:
        nodes, of_case = self.structure.node_index.names, f"загружение «{self.cases[case]}»"
        shifts = 1000 * self.displacements[case, :, model.SHIFTS]
        solved(sheet, largest_shift, np.linalg.norm(shifts, axis=1).max(), self.causes, decimals=6)

        rows = Rows(sheet, "опоры", "Узел")
        self._fill(
            rows, [nodes[node] for node in self.frame.supports], REACTIONS, self.reactions[case].values
        )
        rows.summary(f"Реакции опор, {of_case}", REACTIONS)

        rows = Rows(sheet, "узлы", "Узел")
        self._fill(rows, nodes, SHIFTS, shifts, decimals=6)
        rows.summary(f"Перемещения узлов, {of_case}", SHIFTS)

        rows = Rows(sheet, "стержни", "Стержень")
        forces = np.array([[force[case] for force in envelope] for envelope in self.envelopes])
        self._fill(rows, self.structure.member_index.names, results.FORCES, forces)
        rows.summary(f"Усилия в стержнях, {of_case}", results.FORCES)

        if case < _CASES_DRAWN:
            sheet.figure("deformed", f"Деформированная схема, {of_case}", deformed(self.frame, shifts))

    def _fill(
        self,
        rows: Rows,
        names: Sequence[str],
        symbols: Sequence[Symbol],
        table: Array,
        decimals: int = DECIMALS,
    ) -> None:
        for name, values in zip(names, table, strict=True):
            row = rows.add(name)
            for symbol, value in zip(symbols, values, strict=True):
                solved(row, symbol, value, self.causes, decimals=decimals)

    def _all_forces(self) -> Iterator[list[Any]]:
        """Every component at every other section of each member."""
        for member, bar in enumerate(self.structure.bars):
            by_case = np.round(self._forces(member).values[:, ::2], DECIMALS)
            for case, sections in zip(self.cases, by_case, strict=True):
                places = np.linspace(0, self.frame.lengths[member], len(sections))
                for place, forces in zip(places, sections, strict=True):
                    # Adding zero turns −0 into 0.
                    yield [bar.name, case, round(float(place), DECIMALS), *(forces + 0.0).tolist()]


def _solve_deformed(
    sheet: Worksheet, frame: Frame, cases: dict[str, Loads], causes: list[Step | Rows]
) -> list[Solution]:
    """Each case with its own axial forces. Logs their critical load factors."""
    sheet.heading("Устойчивость упругой рамы")
    rows, solutions = Rows(sheet, "устойчивость", "Загружение"), []
    solver, buckling = Solver(frame), Buckling(frame)
    for name, loads in cases.items():
        undeformed, row = solver.solve(loads), rows.add(name)
        factor = buckling.factor(undeformed.axial_forces(0))
        if np.isfinite(factor):
            solved(row, results.critical_factor, factor, causes, results.BY_BUCKLING, 6)
        if (solution := second_order(undeformed, buckling)) is None:
            share = f"{factor:.3g}".replace(".", ",")
            sheet.refuse(
                f"под загружением «{name}» рама теряет устойчивость, и равновесия на деформированной схеме "
                f"нет; отношение критической нагрузки к заданной равно {share}"
            )
        solutions.append(solution)
    if any(results.critical_factor in row for row in rows):
        rows.summary("Отношение критической нагрузки к заданной", [results.critical_factor])
    else:
        sheet.remark("Сжатых стержней нет ни в одном загружении.")
    return solutions


def analyse(sheet: Worksheet, data: PlainFrame) -> None:
    """Log the model, its modes and its response to each load case."""
    sheet.heading("Модель")
    structure = Structure(sheet, data)
    frame, whole_model = _stand(structure, data)
    draw_model(sheet, frame, structure.node_index.names, structure.member_index.names)
    if count := int(sheet.take(data.modes).value):
        sheet.heading("Собственные колебания")
        modes = results.log_modes(sheet, frame, structure.masses(), count, [whole_model])
        if not len(modes.periods):
            sheet.remark("В модели нет масс, которые могли бы колебаться.")
    cases, loads, causes = _load_cases(sheet, structure, frame, data)
    if cases:
        causes = [whole_model, *causes, sheet.take(data.second_order)]
        if data.second_order:
            solutions = _solve_deformed(sheet, frame, dict(zip(cases, loads.apart(), strict=True)), causes)
        else:
            solutions = [Solver(frame).solve(loads)]
        _Statics(structure, solutions, cases, causes).log(sheet)
        sheet.omit(STRENGTH)
    sheet.fact(
        shear=bool(data.shear),
        loaded=bool(cases),
        second_order=bool(data.second_order),
        nodes=str(len(structure.nodes)),
        members=str(len(structure.bars)),
    )


KIND = Kind("Расчёт пространственной рамы", PlainFrame, analyse, "studies/frame")
