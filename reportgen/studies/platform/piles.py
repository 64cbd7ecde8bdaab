"""The piles: their capacity and springs before the frame is solved, and their checks after."""

from functools import partial
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Rows, Sweep, Worksheet
from reportgen.frame.forces import Wrench
from reportgen.frame.model import Indices
from reportgen.norms.sp_24_13330 import lateral, tube
from reportgen.norms.sp_24_13330.borehole import take_borehole
from reportgen.norms.vsn_51_3_85 import pile_capacity as capacity
from reportgen.norms.vsn_51_3_85 import pile_checks as checks
from reportgen.norms.vsn_51_3_85.pile import warn_of_weak_layer
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.inputs import Foundation
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.steelwork import Steelwork
from reportgen.studies.structure.results import DECIMALS

FLEXIBILITIES = (lateral.delta_HH, lateral.delta_HM, lateral.delta_MM, tube.delta_N)
_FORCES = (tube.N, lateral.H, lateral.M_0)  # in the order of `HeadForces`


def prepare_piles(sheet: Worksheet, foundation: Foundation, rules: Rules) -> None:
    """Log the capacity of a pile and the `FLEXIBILITIES` of its head."""
    pile = foundation.pile
    sheet.take_all(pile, foundation.soil)
    strata = take_borehole(sheet, foundation.layers)
    capacity.pile_constants(sheet, pile)
    capacity.soil_capacity(sheet, pile, strata)
    rules.allowed_pile_loads(sheet, pile)
    warn_of_weak_layer(sheet, capacity.capacity_curve(sheet, pile, strata))
    sheet.figure("column", "Свая в геологической колонке", capacity.column_sketch(sheet, strata))
    checks.pile_section(sheet, pile)
    checks.pile_flexibilities(sheet, pile)


class HeadForces(NamedTuple):
    """What the frame exerts on a pile, in each design case."""

    N: Array  # pressing down
    H: Array
    M: Array  # the whole moment, positive where its part in the plane of H tilts the head the way H does

    @classmethod
    def of(cls, reaction: Wrench) -> "HeadForces":
        """From the reaction of the support, rounded as they are logged."""
        with_force = reaction.My * reaction.Fx - reaction.Mx * reaction.Fy
        moment = np.hypot(reaction.Mx, reaction.My) * np.where(with_force < 0, -1, 1)
        return cls(*np.round([reaction.Fz, np.hypot(reaction.Fx, reaction.Fy), moment], DECIMALS))


class Piles:
    """Checks the pile under each support. The sheet sees what `prepare_piles` logged."""

    def __init__(self, sheet: Worksheet, analysis: Analysis, steelwork: Steelwork) -> None:
        self.sheet, self.analysis = sheet, analysis
        self.rows = Rows(sheet, "сваи", "Свая")
        self.factors = {state: sheet.part(state) for state in analysis.by_state}
        for state, part in self.factors.items():
            analysis.rules.pile_factors(part, steelwork.factors[state])

    def check_all(self) -> None:
        """Log each pile's governing case and the tables."""
        site, cases = self.analysis.site, self.analysis.cases
        reactions, elements = cases.reactions(), []
        for support, node in enumerate(site.frame.supports):
            name, forces = site.structure.nodes[node].name, HeadForces.of(reactions[:, support])
            elements.append(Element(name, partial(self._sweep, forces), partial(self._log, forces)))
        columns = (*_FORCES, lateral.y_0, lateral.M_max)
        log_governing(self.rows, elements, cases, "Сваи", columns, self.analysis.rules.pile_checks)
        verdicts = (step for step in self.rows.steps() if step.kind == "check")
        self.sheet.fact(worst_pile_check=max(verdicts, key=lambda step: step.value))

    def _sweep(self, forces: HeadForces) -> list[tuple[Indices, Sweep]]:
        sweeps = []
        for state, cases in self.analysis.by_state.items():
            sweep = Sweep(self.sheet, self.factors[state])
            self._check(sweep, forces, cases)
            sweeps.append((cases, sweep))
        return sweeps

    def _log(self, forces: HeadForces, name: str, case: int) -> Worksheet:
        row = self.rows.add(name, self.factors[self.analysis.cases.state(case)])
        state_case(row, self.analysis.cases, case)
        self._check(row, forces, case)
        return row

    def _check(self, sheet: Worksheet, forces: HeadForces, cases: Indices | int) -> None:
        self.analysis.put(sheet, cases, zip(_FORCES, forces, strict=True))
        self.analysis.rules.check_pile(sheet, self.analysis.site.data.piles.pile)
