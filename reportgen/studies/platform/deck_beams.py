"""Checks every I-beam in every design case, by СП 16.13330."""

from functools import partial

import numpy as np

from reportgen.core import Array, Omission, Rows, Sweep, Symbol, Worksheet, mechanics
from reportgen.frame.model import Indices, Y, Z
from reportgen.frame.spans import Span
from reportgen.norms.sp_16_13330 import beams, lengths
from reportgen.norms.sp_16_13330.document import SP_16, E, N, N_strut
from reportgen.norms.vsn_51_3_85 import tube
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.member_inputs import Section
from reportgen.studies.platform.physical import PhysicalMembers
from reportgen.studies.platform.section_groups import Checked
from reportgen.studies.platform.steelwork import Steelwork
from reportgen.studies.structure import inputs as frame
from reportgen.studies.structure.results import BY_GEOMETRY, DECIMALS

CONNECTIONS = Omission(
    "beam_connections",
    "прогибы двутавровых балок, их соединения и ветер на них",
    "программа проверяет только прочность и общую устойчивость самих балок",
    SP_16.clause("8.1"),
)


class DeckBeams:
    """Gives each I-beam its lengths, wear and forces."""

    def __init__(
        self, sheet: Worksheet, analysis: Analysis, steelwork: Steelwork, physical: PhysicalMembers
    ) -> None:
        self.sheet, self.analysis, self.steelwork, self.physical = sheet, analysis, steelwork, physical
        self.bars = analysis.site.structure.bars
        self.rows = Rows(sheet, "балки", "Балка")
        self._checked: list[Checked] = []

    def check_all(self) -> list[Checked]:
        """Log each beam's governing case and the tables."""
        elements = [
            Element(bar.name, partial(self._sweep, member), partial(self._log, member))
            for member, bar in enumerate(self.bars)
            if bar.is_beam
        ]
        columns = (N, beams.Q_z, beams.M_y, beams.M_z, beams.l_z)
        apart = [beams.SLENDERNESS_LIMIT]
        log_governing(self.rows, elements, self.analysis.cases, "Балки", columns, beams.CHECKS, apart)
        self.sheet.omit(CONNECTIONS)
        return self._checked

    def _sweep(self, member: int) -> list[tuple[Indices, Sweep]]:
        sweeps = []
        for state, cases in self.analysis.by_state.items():
            sweep = Sweep(self.steelwork.factors[state], self.bars[member].sheet)
            self._check(sweep, member, state, cases)
            sweeps.append((cases, sweep))
        return sweeps

    def _log(self, member: int, name: str, case: int) -> Worksheet:
        bar, state = self.bars[member], self.analysis.cases.state(case)
        row = self.rows.add(name, bar.sheet, self.steelwork.factors[state])
        row.remark(f"Сечение «{bar.section.data.name}»; усилия — наибольшие между закреплениями балки.")
        if (factor := row[tube.mu]).value < 1:
            row.depart(
                factor, f"Коэффициент расчётной длины балки {tube.mu} меньше 1.", SP_16.clause("8.4.2")
            )
        state_case(row, self.analysis.cases, case)
        self._check(row, member, state, case)
        self._checked.append(Checked(bar, row))
        return row

    def _check(self, sheet: Worksheet, member: int, state: str, cases: Indices | int) -> None:
        bar, axes = self.bars[member], self.analysis.site.frame.axes[member]
        in_plane, sideways = (self.physical.spans.towards(member, axes[axis]) for axis in (Z, Y))
        alike = [other for other in sideways.members if self.physical.same_section(member, other)]
        self.analysis.put(sheet, cases, zip(beams.FORCES, self._forces(alike), strict=True))
        squeeze = self.analysis.least_axial([*in_plane.members, *sideways.members])
        self.analysis.put(sheet, cases, [(lengths.N_span, squeeze)])
        sheet.bind(N_strut, sheet[lengths.N_span])
        self._log_length(sheet, beams.l_y, member, in_plane, axes[Z])
        if beams.l_z not in sheet:
            self._log_length(sheet, beams.l_z, member, sideways, axes[Y])
        sheet.bind(E, bar.sheet[frame.E])
        if zone := self.steelwork.most_worn_zone(*self.physical.heights(member)):
            sheet.bind(beams.wear, self.steelwork.wear[zone])
        assert isinstance(bar.section.data, Section)
        plate = max(bar.sheet[beams.t_f], bar.sheet[beams.t_w], key=lambda step: step.value)
        self.analysis.rules.beam_steel(sheet, bar.section.data, plate, state)
        beams.check_beam(sheet)

    def _forces(self, members: list[int]) -> list[Array]:
        """The largest of each component, in the order of `beams.FORCES`."""
        sections = np.concatenate([self.analysis.cases.section_forces(one).values for one in members], axis=1)
        _, *others = np.round(abs(sections).max(axis=1), DECIMALS).T
        return [self.analysis.envelope(members).N, *others]

    def _log_length(self, sheet: Worksheet, symbol: Symbol, member: int, span: Span, towards: Array) -> None:
        """The longest of the span, its sway length, and the length that a typed factor gives."""
        spans, factor = self.physical.spans, sheet[tube.mu]
        found = spans.sway_length(span, towards) or spans.length(span)
        value = max(min(factor.value, 1) * found, factor.value * self.physical.between_joints(member))
        sheet.solved(symbol, round(value, 6), BY_GEOMETRY, mechanics(), [self.analysis.site.model, factor])
