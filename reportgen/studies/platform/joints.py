"""Checks every brace end on its chord by ВСН 51.1-81, the only one of the norms that has a method."""

import math
from collections import defaultdict
from functools import partial
from typing import NamedTuple

import numpy as np

from reportgen.core import Formula, Omission, Rows, Step, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.numbers import exact
from reportgen.frame.model import Indices
from reportgen.frame.runs import End
from reportgen.norms.gost_r_71120.states import FIRST
from reportgen.norms.vsn_51_1_81 import brace_end
from reportgen.norms.vsn_51_1_81 import joint_geometry as geometry
from reportgen.norms.vsn_51_1_81.brace_end import BraceEnd, check_brace_end
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.norms.vsn_51_1_81.joint_sketch import joint_sketch
from reportgen.norms.vsn_51_3_85 import tube
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.studies.platform.analysis import Analysis, EndForces
from reportgen.studies.platform.cans import is_short
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.joint_finding import Brace, Joint, find_joints
from reportgen.studies.platform.member_inputs import Section, can_length, can_wall
from reportgen.studies.platform.steelwork import Steelwork
from reportgen.studies.structure import inputs as frame
from reportgen.studies.structure.naming import natural, quoted
from reportgen.studies.structure.properties import length
from reportgen.studies.structure.results import BY_GEOMETRY

whole_wall = Symbol("t_0", "мм", "толщина стенки в узле до износа", name="whole_wall")
whole_moment = Symbol("M", "кН·м", "полный изгибающий момент в элементе решётки")
WORN_WALL = Formula(geometry.t, whole_wall - tube.wear, mechanics())
_THROUGH_BRACE = (
    "В узлах с нахлёстом сквозным на чертежах должен быть раскос большего диаметра, при равных диаметрах — "
    "с более толстой стенкой, из одинаковых — любой. Это правило расходится с п. 4.6 ВСН 51.1-81, если "
    "сильнее растянут другой раскос; узел, выполненный иначе, нужно проверить отдельно."
)
_ESTIMATE = "лишь оценка для крестового узла"
CROSSED = Omission(
    "crossed_joints",
    "прочность крестовых узлов, в которых усилие проходит сквозь пояс",
    "метод дан для примыканий с одной стороны пояса, и они проверены только как односторонние",
    VSN_51_1_81.clause("4.4"),
)
WIDE_BRACE = Omission(
    "wide_braces",
    "прочность примыканий, в которых элемент решётки шире пояса",
    "метод на них не распространяется, и они лишь оценены при диаметре элемента, равном диаметру пояса",
    VSN_51_1_81.clause("4.4"),
)
HINGED = Omission(
    "hinged_braces",
    "прочность и усталость сварных примыканий при изгибе",
    "в модели они шарнирные, и моменты в них не найдены",
    VSN_51_3_85.clause("1.2.2"),
)
_CHECKS = (brace_end.STRENGTH, brace_end.OVERLAP_STRENGTH, brace_end.DOUBLE_OVERLAP_STRENGTH)
_DEFAULTS = (brace_end.NO_FORCE_GAIN, brace_end.NO_MOMENT_GAIN, brace_end.BALANCED_GAIN, geometry.CENTRED)
_COLUMNS = (brace_end.N, brace_end.M, geometry.theta, brace_end.sigma, brace_end.K, brace_end.sigma_p)


class _Layout(NamedTuple):
    """One way in which a brace end may be built, where the model does not tell."""

    joint: Joint
    brace: Brace
    yields: bool  # it is the one that is cut where it overlaps an equal brace


class Joints:
    """Gives each brace end its chord, neighbours and forces, and checks it in its worst layout."""

    def __init__(self, sheet: Worksheet, analysis: Analysis, steelwork: Steelwork) -> None:
        self.sheet, self.analysis, self.steelwork = sheet, analysis, steelwork
        self.site = analysis.site
        self.bars = self.site.structure.bars
        for default in _DEFAULTS:
            sheet.take(None, default)
        self.walls = Rows(sheet, "стенки", "Стенка")
        self.angles = Rows(sheet, "углы", "Примыкание")
        self.rows = Rows(sheet, "примыкания", "Примыкание")
        self._can_lengths = defaultdict[str, float](float)  # the longest that is needed, by section
        self._chords: dict[tuple[End, ...], int] = {}
        self._worst: dict[End, _Layout] = {}
        self._logged: dict[str, tuple[BraceEnd, _Layout]] = {}  # by the name of the row

    def check_all(self) -> None:
        """Log each brace end's governing case, the tables and a sketch of the worst."""
        site, layouts = self.site, defaultdict[End, list[_Layout]](list)
        for found in find_joints(site.frame, site.diameters, site.structure.values(frame.t, "м")):
            for joint in (found, *found.rivals):
                for brace in joint.braces:
                    layouts[brace.end] += self._layouts(joint, brace)
        elements = [
            Element(self._name(end), partial(self._sweep, ways), partial(self._log, end))
            for end, ways in layouts.items()
        ]
        if elements:
            self._log_all(elements)
        else:
            self.sheet.remark("Узлов, в которых труба примыкает к трубе, в модели нет.")
        self._question_cans()

    def _question_cans(self) -> None:
        canned = {bar.section.data.name: bar.sheet for bar in self.bars if can_wall in bar.sheet}
        unsized = []
        for name in sorted(self._can_lengths, key=natural):
            needed = exact(math.ceil(10 * self._can_lengths[name]) / 10)
            if can_length not in canned[name]:
                unsized.append(f"«{name}» — {needed} м")
            elif canned[name][can_length].value < self._can_lengths[name]:
                self.sheet.warn(
                    f"Усиление сечения «{name}» не учтено в узлах, где оно не выступает за примыкания "
                    f"на четверть диаметра; для этого нужна длина не менее {needed} м."
                )
        if unsized:
            self.sheet.restrict(
                "Усиления поясов должны выступать за примыкания на четверть диаметра; в самых длинных "
                f"узлах для этого нужна длина не менее: {', '.join(unsized)}."
            )
        if idle := sorted(canned.keys() - self._can_lengths.keys(), key=natural):
            self.sheet.warn(
                f"Толщина в узлах не учтена для сечений {quoted(idle)}: она относится только к поясу, "
                "а трубы этих сечений нигде им не служат."
            )

    def _log_all(self, elements: list[Element]) -> None:
        log_governing(self.rows, elements, self.analysis.cases, "Узлы", _COLUMNS, _CHECKS)
        checks = {name: end.check for name, (end, _) in self._logged.items()}
        ranked = sorted(checks, key=lambda name: -checks[name].value)
        plain = [name for name in ranked if not checks[name].is_estimate]
        first, crossed = ranked[0], checks[ranked[0]].is_estimate
        self.sheet.fact(worst_joint=first, worst_joint_check=checks[first], worst_joint_crossed=crossed)
        if crossed and plain:
            self.sheet.fact(worst_plain_joint=checks[plain[0]], worst_plain_joint_name=plain[0])
        if len(plain) < len(ranked):
            self.sheet.remark(
                "Крестовые узлы метод не охватывает. Их коэффициенты в таблицах — лишь оценка, "
                "как для одностороннего примыкания."
            )
        self._show(plain[0] if plain and checks[first].holds else first)
        if any(check.symbol.title != brace_end.STRENGTH.result.title for check in checks.values()):
            self.sheet.restrict(_THROUGH_BRACE)

    def _show(self, name: str) -> None:
        """Work the wall of the governing joint, and draw it."""
        worst, layout = self._logged[name]
        chord = self._chord(layout.joint)
        wall, section = self._chord_wall(layout.joint, chord), self.bars[chord].section.data.name
        self.walls.show(wall)
        self.walls.called[wall.name] = f"Стенка пояса в наиболее нагруженном узле (сечение «{section}»)"
        brace_name, crossed = self.bars[layout.brace.end.member].name, layout.joint.is_crossed(layout.brace)
        sketch = joint_sketch(worst, brace_name, crossed=crossed)
        self.sheet.figure("joint", f"Наиболее нагруженное примыкание «{name}»", sketch)

    def _layouts(self, joint: Joint, brace: Brace) -> list[_Layout]:
        chord = self._chord(joint)
        equals = (other for other in joint.neighbours(brace) if self._rank(other) == self._rank(brace))
        may_yield = any(self._overlap(chord, brace, other) for other in equals)
        return [_Layout(joint, brace, yields) for yields in ([False, True] if may_yield else [False])]

    def _overlap(self, chord: int, brace: Brace, other: Brace) -> bool:
        chord_width, width = 1000 * self.site.diameters[[chord, brace.tube]]
        values = {
            geometry.D: chord_width,
            geometry.e: 0,
            geometry.d: min(width, chord_width),
            geometry.d_i: min(width, chord_width),
            geometry.theta: brace.angle,
            geometry.theta_i: other.angle,
            geometry.psi: abs(brace.angle - other.angle),
        }
        return bool(geometry.GAP.evaluate(values) < 0)

    def _name(self, end: End) -> str:
        node = self.site.structure.nodes[self.site.frame.ends[end]]
        return f"{node.name}, {self.bars[end.member].name}"

    def _angle(self, joint: Joint, brace: Brace) -> Step:
        """Logged once for each chord that the brace may have."""
        name, angle = self._name(brace.end), round(brace.angle, 6)
        if name in self.angles.sheets and self.angles[name][geometry.theta].value != angle:
            name += f" (пояс {self.bars[joint.chord[0].member].name})"
        if name not in self.angles.sheets:
            causes = [self.bars[end.member].sheet[length] for end in (joint.chord[0], brace.end)]
            self.angles.add(name).solved(geometry.theta, angle, BY_GEOMETRY, mechanics(), causes)
        return self.angles[name][geometry.theta]

    def _sweep(self, layouts: list[_Layout]) -> list[tuple[Indices, Sweep]]:
        sweeps, cases = [Sweep(self.sheet) for _ in layouts], self.analysis.strength_cases
        for sweep, layout in zip(sweeps, layouts, strict=True):
            self._check(sweep, layout, cases)
        worst = int(np.argmax([sweep.worst().max() for sweep in sweeps]))
        self._worst[layouts[worst].brace.end] = layouts[worst]
        return [(cases, sweeps[worst])]

    def _log(self, end: End, name: str, case: int) -> Worksheet:
        layout, row = self._worst[end], self.rows.add(name)
        joint, brace, _ = layout
        chord, bar = self.bars[self._chord(joint)], self.bars[end.member]
        row.remark(
            f"Стержень «{bar.name}» примыкает к поясу «{chord.name}» под углом {self._angle(joint, brace)}."
        )
        row.remark(self._thickness_of(self._chord_wall(joint, self._chord(joint))))
        self._explain_short_elements(row, joint, brace)
        if self.site.frame.hinged[end]:
            row.omit(HINGED)
        if joint.is_crossed(brace):
            self.site.structure.nodes[joint.node].omit(CROSSED)
            row.remark("Узел крестовый, но проверен как одностороннее примыкание: раскос за поясом не учтён.")
        if self.bars[brace.tube].sheet[frame.D].value > chord.sheet[frame.D].value:
            row.remark("Он шире пояса; в формулах его диаметр уменьшен до диаметра пояса.")
            row.omit(WIDE_BRACE)
        state_case(row, self.analysis.cases, case)
        self._logged[name] = self._check(row, layout, case), layout
        if joint.is_crossed(brace):
            # Under a title of its own, an estimate never stands for the joints that the method covers.
            check = self._logged[name][0].check
            check.details = (check.details or {}) | {
                "title": f"{check.symbol.title}, {_ESTIMATE}",
                "estimate": True,
            }
        return row

    @staticmethod
    def _thickness_of(wall: Worksheet) -> str:
        whole = wall[whole_wall]
        verb = "утолщена в узле до" if whole.symbol is can_wall else "имеет толщину"
        text = f"Стенка пояса {verb} {whole:value}"
        if wall[geometry.t].id == whole.id:
            return f"{text}."
        return f"{text}; за вычетом износа, {wall[tube.wear]:value}, остаётся {wall[geometry.t]:value}."

    def _explain_short_elements(self, row: Worksheet, joint: Joint, brace: Brace) -> None:
        if brace.tube != brace.end.member:
            row.remark(
                "Он слишком короток, чтобы выйти за пределы узла, поэтому принято сечение стержня "
                f"«{self.bars[brace.tube].name}»."
            )
        if all(self._chord(joint) != end.member for end in joint.chord):
            row.remark("Ближайший к узлу стержень пояса не выступает за примыкания на четверть диаметра.")

    def _check(self, sheet: Worksheet, layout: _Layout, cases: Indices | int) -> BraceEnd:
        joint, brace, _ = layout
        chord = self._chord(joint)
        wall = self._chord_wall(joint, chord)
        sheet.bind(geometry.D, self.bars[chord].sheet[frame.D])
        sheet.bind(geometry.t, wall[geometry.t])
        sheet.bind(brace_end.R, wall[brace_end.R])
        sheet.bind(geometry.d, self._diameter(brace, chord))
        sheet.bind(geometry.theta, self._angle(joint, brace))
        in_brace, in_chord = self._forces(brace.end), self._chord_forces(joint, sheet[geometry.D].to("м"))
        forces = {
            brace_end.N: in_brace.N,
            whole_moment: in_brace.M,
            brace_end.N_p: in_chord.N,
            brace_end.M_p: in_chord.M,
        }
        self.analysis.put(sheet, cases, forces.items())
        sheet.bind(brace_end.M, sheet[whole_moment])
        neighbours = [self._neighbour(sheet, layout, other, cases) for other in joint.neighbours(brace)]
        return check_brace_end(sheet, neighbours)

    def _diameter(self, brace: Brace, chord: int) -> Step:
        """No more of a brace than the chord's width can bear on the chord."""
        diameters = (self.bars[member].sheet[frame.D] for member in (brace.tube, chord))
        return min(diameters, key=lambda step: step.value)

    def _forces(self, end: End) -> EndForces:
        return self.analysis.forces(end.member).ends[end.side]

    def _chord_forces(self, joint: Joint, diameter: float) -> EndForces:
        """In each case, those of the more stressed side. W/A of a tube is about D/4."""
        first, second = self._forces(joint.chord[0]), self._forces(joint.chord[-1])
        first_stress, second_stress = (abs(side.N) + 4 * side.M / diameter for side in (first, second))
        first_worse = first_stress >= second_stress
        return EndForces(np.where(first_worse, first.N, second.N), np.where(first_worse, first.M, second.M))

    def _neighbour(
        self, sheet: Worksheet, layout: _Layout, other: Brace, cases: Indices | int
    ) -> geometry.Neighbour:
        joint, rank = layout.joint, self._rank(layout.brace)
        bar, wall = self.bars[other.end.member], self._wall(joint, other.tube, has_can=False)
        part = sheet.part(f"усилие {bar.name}")
        self.analysis.put(part, cases, [(brace_end.N_i, self._forces(other.end).N)])
        if not isinstance(sheet, Sweep) and len(joint.neighbours(layout.brace)) > 1:
            force = part[brace_end.N_i]
            force.details = (force.details or {}) | {"title": f"{force.symbol.title} «{bar.name}»"}
        return geometry.Neighbour(
            bar.name,
            self._diameter(other, self._chord(joint)),
            self._angle(joint, other),
            part[brace_end.N_i],
            through=self._rank(other) >= rank if layout.yields else self._rank(other) > rank,
            thickness=wall[geometry.t],
            resistance=wall[brace_end.R],
        )

    def _rank(self, brace: Brace) -> tuple[float, float]:
        """Where two braces overlap, the wider and thicker one runs through."""
        return self.site.diameters[brace.tube], self.bars[brace.tube].sheet[frame.t].value

    def _chord(self, joint: Joint) -> int:
        ends = tuple(joint.chord)
        if ends not in self._chords:
            self._chords[ends] = self._find_chord(joint)
        return self._chords[ends]

    def _find_chord(self, joint: Joint) -> int:
        """Of two tubes in line, the weaker one that is wide enough for the braces, or else the wider one.

        Each is as weak as the weakest of its elements under the braces.
        """

        def strength(member: int) -> tuple[float, float, float]:
            wall = self._chord_wall(joint, member)
            return wall[geometry.t].value, wall[brace_end.R].value, -diameters[member]

        diameters = self.site.diameters
        sides = [min(shell, key=strength) for shell in joint.shells]
        needed = min(max(diameters[brace.tube] for brace in joint.braces), diameters[sides].max())
        return min((member for member in sides if diameters[member] >= needed), key=strength)

    def _chord_wall(self, joint: Joint, member: int) -> Worksheet:
        bar = self.bars[member]
        if can_wall not in bar.sheet:
            return self._wall(joint, member, has_can=False)
        name = bar.section.data.name
        self._can_lengths[name] = max(self._can_lengths[name], joint.length)
        return self._wall(joint, member, has_can=not is_short(bar, joint))

    def _wall(self, joint: Joint, member: int, *, has_can: bool) -> Worksheet:
        """The worn wall and its resistance, logged once for all like it."""
        profile, height = self.bars[member].section, self.site.frame.heights[joint.node]
        zone = self.steelwork.most_worn_zone(height, height)
        name = profile.data.name
        if has_can:
            name += ", усиленная"
        if zone:
            name += f", зона {zone}"
        if name not in self.walls.sheets:
            row = self.walls.add(name, profile.sheet, self.steelwork.factors[FIRST])
            wall = row[can_wall if has_can else frame.t]
            assert isinstance(profile.data, Section)
            row.bind(brace_end.R, self.analysis.rules.wall_resistance(row, profile.data, wall))
            row.bind(whole_wall, wall)
            if zone:
                row.bind(tube.wear, self.steelwork.wear[zone])
                wall = row.compute(WORN_WALL)
            row.bind(geometry.t, wall)
        return self.walls[name]
