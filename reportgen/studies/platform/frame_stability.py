"""The critical load factor of the whole frame."""

import numpy as np

from reportgen.core import Array, Check, Omission, Worksheet
from reportgen.frame.model import SEGMENTS, Y
from reportgen.frame.stability import Buckling
from reportgen.norms.sp_16_13330.document import SP_16
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.governing import state_case
from reportgen.studies.platform.member_inputs import USUAL_MARGIN, stability_margin
from reportgen.studies.platform.physical import PhysicalMembers
from reportgen.studies.platform.second_order import heaviest, tilting
from reportgen.studies.structure.results import BY_BUCKLING, critical_factor, solved

_CLAUSE = SP_16.clause("4.3.2")
STABILITY = Check("stability", "устойчивость рамы в целом", critical_factor >= stability_margin, _CLAUSE)
UNDEFORMED = Omission(
    "second_order", "усилия с учётом деформаций рамы", "такой расчёт отключён в исходных данных", _CLAUSE
)
BUCKLED = Omission(
    "second_order",
    "усилия с учётом деформаций рамы",
    "рама теряет устойчивость под одним лишь весом, и усилия найдены по недеформированной схеме",
    _CLAUSE,
)
_MIDDLES = (np.arange(SEGMENTS) + 0.5) / SEGMENTS
_MEMBER_SEEDS = 3


class _Search:
    """Buckling is solved in a few cases only. Each mode found points to the case that loads it most."""

    def __init__(self, analysis: Analysis, physical: PhysicalMembers) -> None:
        self.frame, self.cases, self.spans = analysis.site.frame, analysis.strength_cases, physical.spans
        forces = map(analysis.forces, range(len(self.frame.ends)))
        self.at_ends = np.array([[end.N[self.cases] for end in member.ends] for member in forces])
        self.means = self.at_ends.mean(axis=1)  # (members, cases)
        combinations = {case.combination.name: case.combination for case in analysis.cases.all}.values()
        self.buckling = Buckling(self.frame, tilting(analysis.site, heaviest(analysis.site, combinations)))
        self.factors: dict[int, float] = {}

    def _axial(self, case: int) -> Array:
        start, end = self.at_ends[:, :, case].T
        return np.asarray(start[:, None] + (end - start)[:, None] * _MIDDLES)

    def _seeds(self) -> list[int]:
        """The case that presses the frame most as a whole, and those nearest to some member's Euler load."""
        frame, spans = self.frame, self.spans
        longest = map(spans.longest, range(len(frame.ends)))
        lengths = np.array([spans.sway_length(span) or spans.length(span) for span in longest])
        shares = -self.means * (lengths**2 / (frame.modulus * frame.inertia[:, Y:].min(axis=1)))[:, None]
        by_share = shares.argmax(axis=1)[np.argsort(-shares.max(axis=1))]
        pressed = int((frame.lengths @ self.means).argmin())
        return [pressed, *list(dict.fromkeys(by_share.tolist()))[:_MEMBER_SEEDS]]

    def least(self) -> tuple[int, float]:
        """The design case with the least factor, and that factor."""
        for case in self._seeds():
            while case not in self.factors:
                mode = self.buckling.mode(self._axial(case))
                self.factors[case] = mode.factor
                if np.isfinite(mode.factor):
                    case = int((mode.leanings @ self.means).argmin())
        case = min(self.factors, key=lambda case: (round(self.factors[case], 6), case))
        return int(self.cases[case]), self.factors[case]


def check_frame_stability(sheet: Worksheet, analysis: Analysis, physical: PhysicalMembers) -> None:
    """Find the design case that is nearest to buckling the elastic frame, and check its margin."""
    margin = sheet.take(analysis.site.data.stability_margin)
    if margin.value < USUAL_MARGIN.value:
        sheet.depart(margin, "Запас устойчивости рамы в целом принят меньше 1,3.", _CLAUSE)
    is_deformed = analysis.cases.solutions[0].solver.axial is not None
    sheet.fact(second_order=is_deformed)
    if not is_deformed:
        sheet.omit(BUCKLED if analysis.site.data.second_order else UNDEFORMED)
    case, factor = _Search(analysis, physical).least()
    if np.isinf(factor):
        sheet.remark("Сжатых стержней в раме нет.")
        return
    state_case(sheet, analysis.cases, case)
    sheet.fact(critical_factor=solved(sheet, critical_factor, factor, [analysis.solution], BY_BUCKLING, 6))
    sheet.check(STABILITY)
