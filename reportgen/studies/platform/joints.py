"""Checks every brace end on its chord by ВСН 51.1-81, the only one of the norms that has a method."""

from functools import partial

import numpy as np

from reportgen.core import Formula, Rows, Step, Sweep, Symbol, Worksheet, mechanics
from reportgen.frame.model import Indices
from reportgen.norms.gost_r_71120.states import FIRST
from reportgen.norms.vsn_51_1_81 import brace_end
from reportgen.norms.vsn_51_1_81 import joint_geometry as geometry
from reportgen.norms.vsn_51_1_81.brace_end import BraceEnd, check_brace_end
from reportgen.norms.vsn_51_1_81.joint_sketch import joint_sketch
from reportgen.norms.vsn_51_3_85 import tube
from reportgen.studies.platform.analysis import Analysis, EndForces
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.joint_finding import Brace, End, Joint, find_joints
from reportgen.studies.platform.member_inputs import Section, can_wall
from reportgen.studies.platform.steelwork import Steelwork
from reportgen.studies.structure import inputs as frame
from reportgen.studies.structure.naming import natural, quoted
from reportgen.studies.structure.properties import length
from reportgen.studies.structure.results import BY_GEOMETRY

whole_wall = Symbol("t_0", "мм", "толщина стенки в узле до износа", name="whole_wall")
WORN_WALL = Formula(geometry.t, whole_wall - tube.wear, mechanics())
_CHECKS = (brace_end.STRENGTH, brace_end.OVERLAP_STRENGTH, brace_end.DOUBLE_OVERLAP_STRENGTH)
_DEFAULTS = (brace_end.NO_FORCE_GAIN, brace_end.NO_MOMENT_GAIN, brace_end.BALANCED_GAIN, geometry.CENTRED)
_COLUMNS = (geometry.theta, brace_end.N, brace_end.M, brace_end.sigma, brace_end.K, brace_end.sigma_p)


class Joints:
    """Gives each brace end its chord, neighbours and forces, and checks it."""

    def __init__(self, sheet: Worksheet, analysis: Analysis, steelwork: Steelwork) -> None:
        self.sheet, self.analysis, self.steelwork = sheet, analysis, steelwork
        self.site = analysis.site
        self.bars = self.site.structure.bars
        for default in _DEFAULTS:
            sheet.take(None, default)
        self.walls = Rows(sheet, "стенки", "Стенка")
        self.angles = Rows(sheet, "углы", "Примыкание")
        self.rows = Rows(sheet, "примыкания", "Примыкание")
        self._used_cans: set[str] = set()  # the names of their sections
        self._logged: dict[str, tuple[BraceEnd, str]] = {}  # each row's result, and the name of its brace

    def check_all(self) -> None:
        """Log each brace end's governing case, the tables and a sketch of the worst."""
        site = self.site
        joints = find_joints(site.frame, site.diameters, site.structure.values(frame.t, "м"))
        elements = [self._element(joint, brace) for joint in joints for brace in joint.braces]
        if elements:
            self._log_all(elements)
        else:
            self.sheet.remark("Узлов, в которых труба примыкает к трубе, в модели нет.")
        canned = {bar.section.data.name for bar in self.bars if can_wall in bar.sheet}
        if idle := sorted(canned - self._used_cans, key=natural):
            self.sheet.warn(
                f"Толщина в узлах не учтена для сечений {quoted(idle)}: она относится только к поясу, "
                "а трубы этих сечений нигде им не служат."
            )

    def _log_all(self, elements: list[Element]) -> None:
        log_governing(self.rows, elements, self.analysis.cases, "Узлы", _COLUMNS, _CHECKS)
        name = max(self._logged, key=lambda name: self._logged[name][0].check.value)
        worst, brace_name = self._logged[name]
        self.sheet.figure(
            "joint", f"Наиболее нагруженное примыкание «{name}»", joint_sketch(worst, brace_name)
        )
        self.sheet.fact(worst_joint=name, worst_joint_check=worst.check)

    def _element(self, joint: Joint, brace: Brace) -> Element:
        name = self._name(joint, brace)
        causes = [self.bars[end.member].sheet[length] for end in (joint.chord[0], brace.end)]
        self.angles.add(name).solved(geometry.theta, round(brace.angle, 6), BY_GEOMETRY, mechanics(), causes)
        return Element(name, partial(self._sweep, joint, brace), partial(self._log, joint, brace))

    def _name(self, joint: Joint, brace: Brace) -> str:
        return f"{self.site.structure.nodes[joint.node].name}, {self.bars[brace.end.member].name}"

    def _angle(self, joint: Joint, brace: Brace) -> Step:
        return self.angles[self._name(joint, brace)][geometry.theta]

    def _sweep(self, joint: Joint, brace: Brace) -> list[tuple[Indices, Sweep]]:
        sweep, cases = Sweep(self.sheet), self.analysis.strength_cases
        self._check(sweep, joint, brace, cases)
        return [(cases, sweep)]

    def _log(self, joint: Joint, brace: Brace, name: str, case: int) -> Worksheet:
        row = self.rows.add(name)
        chord, bar = self.bars[self._chord(joint).member], self.bars[brace.end.member]
        row.remark(
            f"Стержень «{bar.name}» примыкает к поясу «{chord.name}» под углом {self._angle(joint, brace)}."
        )
        state_case(row, self.analysis.cases, case)
        self._logged[name] = self._check(row, joint, brace, case), bar.name
        return row

    def _check(self, sheet: Worksheet, joint: Joint, brace: Brace, cases: Indices | int) -> BraceEnd:
        chord = self._chord(joint)
        wall = self._wall(joint, chord)
        sheet.bind(geometry.D, self.bars[chord.member].sheet[frame.D])
        sheet.bind(geometry.t, wall[geometry.t])
        sheet.bind(brace_end.R, wall[brace_end.R])
        sheet.bind(geometry.d, self.bars[brace.end.member].sheet[frame.D])
        sheet.bind(geometry.theta, self._angle(joint, brace))
        in_brace, in_chord = self._forces(brace.end), self._chord_forces(joint, sheet[geometry.D].to("м"))
        forces = {
            brace_end.N: in_brace.N,
            brace_end.M: in_brace.M,
            brace_end.N_p: in_chord.N,
            brace_end.M_p: in_chord.M,
        }
        self.analysis.put(sheet, cases, forces.items())
        neighbours = [self._neighbour(sheet, joint, brace, other, cases) for other in joint.neighbours(brace)]
        return check_brace_end(sheet, neighbours)

    def _forces(self, end: End) -> EndForces:
        return self.analysis.forces(end.member).ends[end.side]

    def _chord_forces(self, joint: Joint, diameter: float) -> EndForces:
        """In each case, those of the more stressed side. W/A of a tube is about D/4."""
        first, second = self._forces(joint.chord[0]), self._forces(joint.chord[-1])
        first_stress, second_stress = (abs(side.N) + 4 * side.M / diameter for side in (first, second))
        first_worse = first_stress >= second_stress
        return EndForces(np.where(first_worse, first.N, second.N), np.where(first_worse, first.M, second.M))

    def _neighbour(
        self, sheet: Worksheet, joint: Joint, brace: Brace, other: Brace, cases: Indices | int
    ) -> geometry.Neighbour:
        bar, wall = self.bars[other.end.member], self._wall(joint, other.end)
        part = sheet.part(f"усилие {bar.name}")
        self.analysis.put(part, cases, [(brace_end.N_i, self._forces(other.end).N)])
        return geometry.Neighbour(
            bar.name,
            bar.sheet[frame.D],
            self._angle(joint, other),
            part[brace_end.N_i],
            through=self._rank(other) > self._rank(brace),
            thickness=wall[geometry.t],
            resistance=wall[brace_end.R],
        )

    def _rank(self, brace: Brace) -> tuple[float, float, int]:
        """Where two braces overlap, the wider and thicker one runs through."""
        member = brace.end.member
        return self.site.diameters[member], self.bars[member].sheet[frame.t].value, -member

    def _chord(self, joint: Joint) -> End:
        """Of two tubes in line, the weaker one that is wide enough for the braces."""
        widest = max(self.site.diameters[brace.end.member] for brace in joint.braces)
        fitting = [end for end in joint.chord if self.site.diameters[end.member] >= widest]
        return min(fitting, key=lambda end: self._wall(joint, end)[geometry.t].value)

    def _wall(self, joint: Joint, end: End) -> Worksheet:
        """The worn wall and its resistance, logged once for all like it. Only a chord has a can."""
        profile, height = self.bars[end.member].section, self.site.frame.heights[joint.node]
        has_can = end in joint.chord and can_wall in profile.sheet
        zone = self.steelwork.most_worn_zone(height, height)
        name = profile.data.name
        if has_can:
            name += ", усиленная"
            self._used_cans.add(profile.data.name)
        if zone:
            name += f", зона {zone}"
        if name not in self.walls.sheets:
            row = self.walls.add(name, profile.sheet, self.steelwork.factors[FIRST])
            wall = row[can_wall if has_can else frame.t]
            assert isinstance(profile.data, Section)
            row.bind(brace_end.R, self.analysis.rules.wall_resistance(row, profile.data, wall))
            if zone:
                wall = row.compute(WORN_WALL, {whole_wall: wall, tube.wear: self.steelwork.wear[zone]})
            row.bind(geometry.t, wall)
        return self.walls[name]
