"""A tube as part of a strut: its buckling length in each design case, and the forces over that length."""

import numpy as np

from reportgen.core import Array, Formula, Step, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.functions import maximum
from reportgen.frame.model import Indices
from reportgen.norms.sp_16_13330 import lengths
from reportgen.norms.sp_16_13330.document import SP_16, M_strut, N_strut
from reportgen.norms.vsn_51_3_85 import tube
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.physical import PhysicalMembers
from reportgen.studies.structure.naming import natural, quoted
from reportgen.studies.structure.properties import length
from reportgen.studies.structure.results import BY_BUCKLING, BY_GEOMETRY

between_joints = Symbol("l_уз", "м", "длина элемента между узлами примыканий", name="l_joints")
by_model = Symbol("l_м", "м", "расчётная длина, найденная по модели", name="l_model")
LONGER = Formula(
    tube.l,
    maximum(tube.mu * between_joints, by_model),
    mechanics("заданный коэффициент не может сократить длину, найденную по модели"),
)
SWAY = SP_16.clause("10.3.2").derived("по критической силе стержня в составе упругой рамы")


class Strut:
    """The span of one element in its worse plane."""

    def __init__(self, analysis: Analysis, physical: PhysicalMembers, member: int) -> None:
        self.analysis, self.physical, self.member = analysis, physical, member
        self.bars, spans = analysis.site.structure.bars, physical.spans
        self.span = spans.longest(member)
        self.whole = spans.length_round_bends(self.span)
        is_bent = self.whole > spans.length(self.span)
        self.crossing = None if is_bent else spans.crossing(self.span)
        swaying = spans.sway_length(self.span) or 0
        self.sway_length = swaying if swaying > self.whole else None
        self.is_lone = len(self.span.members) == 1 and not (is_bent or self.sway_length)
        self.axial = analysis.least_axial(self.span.members)
        # П. 9.2.3: a stepped column takes the largest moment of its part with one section.
        alike = [other for other in self.span.members if physical.same_section(member, other)]
        self.moment = analysis.envelope(alike).M
        self.lengths = self._lengths()

    @property
    def _table_25(self) -> Formula:
        return lengths.BROKEN if self.crossing and self.crossing.is_cut else lengths.UNBROKEN

    def _lengths(self) -> Array:
        """In each design case."""
        if self.crossing is None:
            return np.full(len(self.axial), round(self.sway_length or self.whole, 6))
        values: dict[Symbol, Array | float] = {
            lengths.whole: round(self.whole, 6),
            lengths.part: round(self.crossing.longer_part, 6),
            lengths.idle: lengths.IDLE.value,
            lengths.N_span: self.axial,
            lengths.N_support: self.analysis.least_axial(self.crossing.support.members),
        }
        return self._table_25.evaluate(values)

    @property
    def is_outside_table(self) -> bool:
        """Whether it is itself cut at a crossing, and at times compressed with no tension to support it."""
        if self.crossing is None or not self.physical.spans.is_cut(self.span):
            return False
        return bool(self.lengths[self.analysis.strength_cases].max() >= self.whole - 1e-5)

    def by_length(self, cases: Indices) -> list[Indices]:
        """The cases in groups, each with one buckling length."""
        return [cases[self.lengths[cases] == value] for value in np.unique(self.lengths[cases])]

    def describe(self, sheet: Worksheet, cases: Indices | int, pinned: Step) -> None:
        """Give the sheet l and the strut's forces, for cases of one length. `pinned` is the default μ."""
        own = self.bars[self.member].sheet[length]
        if self.is_lone:
            sheet.bind(tube.l, own)
            return
        part = sheet.part("длина")
        if len(self.span.members) > 1:
            self._put_forces(part, cases)
            sheet.bind(N_strut, part[lengths.N_span])
            sheet.bind(M_strut, part[lengths.M_span])
        found = self._find_length(part, cases)
        longest = float(self.lengths[self.analysis.strength_cases].max())
        if sheet[tube.mu].value > 1:
            self._log(part, between_joints, self.physical.between_joints(self.member))
            found = sheet.compute(LONGER, {between_joints: part[between_joints], by_model: found})
            sheet.bind(tube.mu, pinned)
        sheet.bind(tube.l, found)
        if longest > found.value + 1e-5:
            method = "перебором расчётных случаев"
            sheet.solved(tube.l_max, round(longest, 6), method, lengths.TABLE_25, [self.analysis.solution])

    def _find_length(self, sheet: Worksheet, cases: Indices | int) -> Step:
        value = float(np.max(self.lengths[cases]))
        if self.sway_length:
            sheet.remark("Концы стержня могут сместиться, поэтому он теряет устойчивость вместе с рамой.")
            return sheet.solved(lengths.length, value, BY_BUCKLING, SWAY, [self.analysis.site.model])
        if self.crossing is None or isinstance(sheet, Sweep):
            return self._log(sheet, lengths.length, value)
        support = self.crossing.support.members
        self._log(sheet, lengths.whole, self.whole)
        self._log(sheet, lengths.part, self.crossing.longer_part)
        self.analysis.put(sheet, cases, [(lengths.N_support, self.analysis.least_axial(support))])
        sheet.constant(lengths.IDLE)
        return sheet.compute(self._table_25)

    def _put_forces(self, part: Worksheet, cases: Indices | int) -> None:
        crossed = f"; их пересекают {self._named(self.crossing.support.members)}" if self.crossing else ""
        part.remark(
            f"Между закреплениями лежат стержни {self._named(self.span.members)}{crossed}. В проверках "
            f"общей устойчивости за {N_strut} и {M_strut} приняты {lengths.N_span} и {lengths.M_span}."
        )
        self.analysis.put(part, cases, [(lengths.N_span, self.axial), (lengths.M_span, self.moment)])

    def _log(self, sheet: Worksheet, symbol: Symbol, value: float) -> Step:
        return sheet.solved(symbol, round(value, 6), BY_GEOMETRY, mechanics(), [self.analysis.site.model])

    def _named(self, members: list[int]) -> str:
        return quoted(sorted((self.bars[member].name for member in members), key=natural))
