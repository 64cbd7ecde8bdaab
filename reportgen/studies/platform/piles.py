"""The piles: their capacity and springs before the frame is solved, and their checks after."""

from functools import partial

from reportgen.core import Rows, Sweep, Worksheet
from reportgen.frame.model import Indices
from reportgen.norms.sp_24_13330 import bending, lateral
from reportgen.norms.sp_24_13330.pressure import SOFTENED
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.inputs import GOST, Platform
from reportgen.studies.platform.piles_by_code import CodePiling
from reportgen.studies.platform.piles_by_vsn import VsnPiling
from reportgen.studies.platform.piling import FORCES, HeadForces, Piling, Softened
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.steelwork import Steelwork


def prepare_piles(sheet: Worksheet, data: Platform, rules: Rules, softened: Softened | None) -> Piling:
    """Log the capacity of a pile. An earlier solution may have `softened` the soil."""
    if data.piles.norm:
        sheet.take(data.piles.norm)
    if data.piles.follows_code(under_gost=data.norm == GOST):
        return CodePiling(sheet, data.piles, rules, softened)
    return VsnPiling(sheet, data.piles, rules)


class Piles:
    """Checks the pile under each support. The sheet sees what `prepare_piles` logged."""

    def __init__(self, sheet: Worksheet, analysis: Analysis, steelwork: Steelwork, piling: Piling) -> None:
        self.sheet, self.analysis, self.piling = sheet, analysis, piling
        self.rows = Rows(sheet, "сваи", "Свая")
        self.factors = {state: sheet.part(state) for state in analysis.by_state}
        for state, part in self.factors.items():
            piling.take_factors(part, steelwork.factors[state])

    def check_all(self) -> None:
        """Log each pile's governing case and the tables."""
        site, cases = self.analysis.site, self.analysis.cases
        reactions, elements = cases.reactions(), []
        for support, node in enumerate(site.frame.supports):
            name, forces = site.structure.nodes[node].name, HeadForces.of(reactions[:, support])
            elements.append(Element(name, partial(self._sweep, forces), partial(self._log, forces)))
        columns = (*FORCES, lateral.y_0, lateral.M_max)
        log_governing(self.rows, elements, cases, "Сваи", columns, self.piling.checks)
        self.piling.finish(self.sheet, self.analysis, self.rows)
        self.sheet.omit(bending.WEAR)
        verdicts = (
            step for step in self.sheet.steps() if step.kind == "check" and step.symbol is not SOFTENED.result
        )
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
        self.analysis.put(sheet, cases, zip(FORCES, forces, strict=True))
        self.piling.check(sheet)
