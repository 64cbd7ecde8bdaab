"""Checks every brace end on its chord by ВСН 51.1-81, the only one of the norms that has a method."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from reportgen.core import Array, Formula, Rows, Step, Sweep, Symbol, Worksheet, mechanics
from reportgen.norms.gost_r_71120 import states
from reportgen.norms.vsn_51_1_81 import brace_end
from reportgen.norms.vsn_51_1_81 import joint_geometry as geometry
from reportgen.norms.vsn_51_1_81.brace_end import BraceEnd, check_brace_end
from reportgen.norms.vsn_51_1_81.joint_sketch import joint_sketch
from reportgen.norms.vsn_51_3_85 import steel, tube
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.inputs import can_wall
from reportgen.studies.platform.joint_finding import Brace, End, Joint, find_joints
from reportgen.studies.platform.members import Members
from reportgen.studies.structure import inputs as frame
from reportgen.studies.structure.building import length
from reportgen.studies.structure.results import solved

whole_wall = Symbol("t_0", "мм", "толщина стенки в узле до износа", name="whole_wall")
WORN_WALL = Formula(geometry.t, whole_wall - tube.wear, mechanics())
_CHECKS = (brace_end.STRENGTH, brace_end.OVERLAP_STRENGTH, brace_end.DOUBLE_OVERLAP_STRENGTH)
Put = Callable[[Worksheet, Symbol, Array], Step]


class Joints:
    def __init__(self, sheet: Worksheet, members: Members) -> None:
        self.sheet, self.members, self.site = sheet, members, members.site
        self.bars = self.site.structure.bars
        for default in (
            brace_end.NO_FORCE_GAIN,
            brace_end.NO_MOMENT_GAIN,
            brace_end.BALANCED_GAIN,
            geometry.CENTRED,
        ):
            sheet.take(None, default)
        self.walls = Rows(sheet, "стенки", "Стенка")
        self.angles = Rows(sheet, "углы", "Примыкание")
        self.rows = Rows(sheet, "примыкания", "Примыкание")
        self.ends: dict[str, BraceEnd] = {}
        self.braces: dict[str, str] = {}  # the member of each row

    def _name(self, joint: Joint, brace: Brace) -> str:
        return f"{self.site.structure.nodes[joint.node].name}, {self.bars[brace.end.member].name}"

    def _wall(self, joint: Joint, end: End, is_chord: bool) -> Worksheet:
        """The worn wall and its resistance. Only a chord is thickened at a joint."""
        bar, height = self.bars[end.member], self.site.frame.coordinates[joint.node, 2]
        worn, thickened = self.members.wear_between(height, height), is_chord and can_wall in bar.sheet
        zone = next((f", зона {name}" for name, step in self.members.wear.items() if step is worn), "")
        name = f"{bar.section.name}{', усиленная' * thickened}{zone}"
        if name not in self.walls.sheets:
            row = self.walls.add(
                name, self.site.structure.sections[bar.section.name][1], self.members.states[states.FIRST]
            )
            wall = row[can_wall if thickened else frame.t]
            if self.members.by_vsn:
                row.bind(brace_end.R, steel.design_resistance(row, bar.section, wall))
            else:
                row.bind(states.t, wall)
                states.material_factor(row)
                states.design_resistance(row, states.FIRST)
                row.bind(brace_end.R, row[states.R])
            row.bind(
                geometry.t, row.compute(WORN_WALL, {whole_wall: wall, tube.wear: worn}) if worn else wall
            )
        return self.walls[name]

    def _chord(self, joint: Joint) -> End:
        """Of two tubes in line, the weaker one that is wide enough for the braces."""
        widest = max(self.site.diameters[brace.end.member] for brace in joint.braces)
        fitting = [end for end in joint.chord if self.site.diameters[end.member] >= widest]
        return min(fitting, key=lambda end: self._wall(joint, end, True)[geometry.t].value)

    def _check(self, sheet: Worksheet, joint: Joint, brace: Brace, put: Put) -> BraceEnd:
        chord, forces, bar = self._chord(joint), self.members.end_forces, self.bars[brace.end.member]
        wall, diameter = self._wall(joint, chord, True), self.bars[chord.member].sheet[frame.D]
        bound = {
            geometry.D: diameter,
            geometry.t: wall[geometry.t],
            brace_end.R: wall[brace_end.R],
            geometry.d: bar.sheet[frame.D],
        }
        for symbol, step in (
            bound | {geometry.theta: self.angles[self._name(joint, brace)][geometry.theta]}
        ).items():
            sheet.bind(symbol, step)
        # In each case the chord's forces are those of its more stressed side; W/A of a tube is about D/4.
        sides = np.array([forces[end] for end in joint.chord])
        worse = np.argmax(abs(sides[:, 0]) + 4 * sides[:, 1] / diameter.to("м"), axis=0)
        values = (*forces[brace.end], *np.take_along_axis(sides, worse[None, None], axis=0)[0])
        for symbol, own in zip((brace_end.N, brace_end.M, brace_end.N_p, brace_end.M_p), values, strict=True):
            put(sheet, symbol, own)
        neighbours = []
        for other in joint.neighbours(brace):
            beside, own_wall = self.bars[other.end.member], self._wall(joint, other.end, False)
            neighbours.append(
                geometry.Neighbour(
                    beside.name,
                    beside.sheet[frame.D],
                    self.angles[self._name(joint, other)][geometry.theta],
                    put(sheet.part(f"усилие {beside.name}"), brace_end.N_i, forces[other.end][0]),
                    through=self._rank(other) > self._rank(brace),
                    thickness=own_wall[geometry.t],
                    resistance=own_wall[brace_end.R],
                )
            )
        return check_brace_end(sheet, neighbours)

    def _rank(self, brace: Brace) -> tuple[float, float, int]:
        """Where two braces overlap, the wider and thicker one runs through."""
        member = brace.end.member
        return self.site.diameters[member], self.bars[member].sheet[frame.t].value, -member

    def _sweep(self, joint: Joint, brace: Brace) -> list[tuple[NDArray[np.intp], Sweep]]:
        sweep, cases = Sweep(self.sheet), self.members.checked

        def put(sheet: Worksheet, symbol: Symbol, values: Array) -> Step:
            assert isinstance(sheet, Sweep)
            return sheet.put(symbol, values[cases])

        self._check(sweep, joint, brace, put)
        return [(cases, sweep)]

    def _log(self, joint: Joint, brace: Brace, name: str, case: int) -> Worksheet:
        row, chord, bar = (
            self.rows.add(name),
            self.bars[self._chord(joint).member],
            self.bars[brace.end.member],
        )
        row.remark(
            f"Стержень «{bar.name}» примыкает к поясу «{chord.name}» под углом "
            f"{self.angles[self._name(joint, brace)][geometry.theta]}."
        )
        state_case(row, self.members.cases, case)
        self.ends[name] = self._check(
            row,
            joint,
            brace,
            lambda sheet, symbol, values: solved(sheet, symbol, values[case], [self.members.solution]),
        )
        self.braces[name] = bar.name
        return row

    def check_all(self) -> None:
        elements = []
        for joint in find_joints(
            self.site.frame, self.site.diameters, self.site.structure.values(frame.t, "м")
        ):
            for brace in joint.braces:
                name, ends = self._name(joint, brace), (joint.chord[0], brace.end)
                causes = [self.bars[end.member].sheet[length] for end in ends]
                self.angles.add(name).solved(
                    geometry.theta, round(brace.angle, 6), "по геометрии модели", mechanics(), causes
                )
                elements.append(
                    Element(name, partial(self._sweep, joint, brace), partial(self._log, joint, brace))
                )
        if not elements:
            self.sheet.remark("Узлов, в которых труба примыкает к трубе, в модели нет.")
            return
        columns = (geometry.theta, brace_end.N, brace_end.M, brace_end.sigma, brace_end.K, brace_end.sigma_p)
        log_governing(self.rows, elements, self.members.cases, "Узлы", columns, _CHECKS)
        worst = max(self.ends, key=lambda name: self.ends[name].check.value)
        self.sheet.figure(
            "joint",
            f"Наиболее нагруженное примыкание «{worst}»",
            joint_sketch(self.ends[worst], self.braces[worst]),
        )
        self.sheet.fact(worst_joint=worst, worst_joint_check=self.ends[worst].check)
