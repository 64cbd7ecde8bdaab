"""A platform's driven piles by СП 24.13330.2021. The strength of the tube is still by ВСН 51.3-85."""

from dataclasses import replace

import numpy as np

from reportgen.core import Array, Rows, Step, Worksheet, mechanics
from reportgen.norms.sp_24_13330 import bending, capacity, drawings, group, pressure, settlement, tube
from reportgen.norms.sp_24_13330.beam import HeadLoads
from reportgen.norms.sp_24_13330.bending import Bending
from reportgen.norms.sp_24_13330.borehole import take_borehole
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.sp_24_13330.lateral import M_0, H, M_max, alpha
from reportgen.norms.sp_24_13330.pressure import SoilStrength
from reportgen.norms.vsn_51_3_85 import pile_capacity as by_vsn
from reportgen.norms.vsn_51_3_85 import pile_checks
from reportgen.studies.platform import softening
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.governing import state_case
from reportgen.studies.platform.pile_inputs import Foundation
from reportgen.studies.platform.piling import (
    FLEXIBILITIES,
    HeadForces,
    Piling,
    Softened,
    bending_title,
    take_importance,
)
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.site import Site
from reportgen.studies.structure.results import solved

_SYMBOLS = {
    by_vsn.m_R: capacity.gamma_R,
    by_vsn.m_f: capacity.gamma_f,
    by_vsn.m_uplift: capacity.gamma_uplift,
}


class CodePiling(Piling):
    """All piles share one set of springs, which an earlier solution may have softened."""

    def __init__(
        self, sheet: Worksheet, foundation: Foundation, rules: Rules, softened: Softened | None
    ) -> None:
        self.sheet, self.foundation, self.rules, self.softened = sheet, foundation, rules, softened
        self.pile = pile = foundation.pile
        self.checks = (capacity.PUSH, capacity.PULL, *rules.pile_steel_checks, *bending.CHECKS)
        sheet.remark(f"Сваи рассчитаны по {SP_24.designation}.")
        for given in pile.givens():
            if isinstance(given, str):
                sheet.take(given)
            else:
                sheet.take(given, symbol=_SYMBOLS.get(given.symbol))
        if foundation.soil:
            sheet.take_all(foundation.soil)
        sheet.heading("Несущая способность сваи по грунту", aside=True)
        self.strata = take_borehole(sheet, foundation.layers)
        capacity.take_scour(sheet, foundation.scour)
        capacity.soil_capacity(sheet, pile.type, pile.basis, self.strata)
        capacity.own_weight(sheet, pile.type, filled=pile.grout_modulus is not None)
        column = drawings.soil_column(sheet, self.strata, scour=sheet[capacity.scour].value)
        sheet.figure("column", "Свая в геологической колонке", column, overview=True)
        sheet.heading("Податливость сваи на уровне дна")
        pile_checks.pile_section(sheet, pile)

    def flexibilities(self, layout: Layout) -> list[Step]:
        sheet, self.layout = self.sheet, layout
        sheet.solved(capacity.count, len(layout.names), group.BY_PLAN, mechanics(), layout.causes)
        sheet.look_up(capacity.RELIABILITY[self.pile.basis], because=[self.pile.basis])
        sheet.compute(pile_checks.FILLED_STIFFNESS if self.pile.grout_modulus else tube.STIFFNESS)
        group.group_factor(sheet, layout)
        self.rules.check_pile_group(sheet, layout)
        self.bending = Bending(sheet, self.strata, one_row=layout.is_one_row)
        self.beam = self.bending.intact
        loads: list[Step | Rows] = []
        if self.softened:
            self.beam = replace(self.beam, moduli=self.softened.moduli)
            loads = [*layout.causes, *self.softened.causes]
            sheet.remark(
                "При линейном отпоре давление на грунт превышает предельное, поэтому его жёсткость снижена "
                "сразу для всех свай и расчётных случаев, и платформа рассчитана заново."
            )
        self.epures = self.bending.log_flexibilities(sheet, self.beam, loads)
        if limit := self.foundation.settlement_limit:
            sheet.take(limit)
        sheet.heading("Осевая податливость сваи", aside=True)
        self.settles = settlement.axial_flexibility(sheet, self.strata, self.rules.settlement_factor)
        if not self.settles:
            sheet.compute(tube.AXIAL_FLEXIBILITY)
        sheet.fact(piles_by_code=True, softened=self.softened is not None)
        return [sheet[symbol] for symbol in FLEXIBILITIES]

    def _shares(self, site: Site, cases: Cases) -> Array:
        fixity = self.sheet[capacity.scour].value + 2 / self.sheet[alpha].value
        return softening.permanent_shares(site, cases, fixity)

    def softer_springs(self, site: Site, cases: Cases) -> Softened | None:
        strength = self.bending.strength
        if strength is None:
            return None
        factors = strength.factors(self._shares(site, cases))
        softer = softening.soften_under_frame(site, cases, strength, self.beam, factors)
        return Softened(softer.moduli, self._inputs()) if softer else None

    def _inputs(self) -> list[Step]:
        """Those logged so far, but for the model's tables. Results would cite the springs in their turn."""
        tables = tuple(f"{cause.path}/" for cause in self.layout.causes if isinstance(cause, Rows))
        steps = self.sheet.journal.steps.values()
        return [step for step in steps if step.origin and not step.id.startswith(tables)]

    def take_factors(self, sheet: Worksheet, steel_factors: Worksheet) -> None:
        self.rules.pile_factors(sheet, steel_factors)
        if not take_importance(sheet, self.rules):
            sheet.bind(capacity.gamma_n, steel_factors[self.rules.importance])

    def check(self, sheet: Worksheet) -> None:
        capacity.check_axial(sheet)
        bending.check_bending(sheet, self.epures)
        pile_checks.check_pile_section(sheet, self.pile)
        self.rules.check_pile_steel(sheet)

    def finish(self, sheet: Worksheet, analysis: Analysis, rows: Rows) -> None:
        forces = HeadForces.of(analysis.cases.reactions())
        bending.omit_second_order(sheet, forces.N.max())
        drawn = rows.largest(M_max)
        name = drawn.name
        if strength := self.bending.strength:
            drawn = sheet.part("давление", "Давление свай на грунт")
            name = self._check_pressure(drawn, analysis, forces, strength)
        sheet.figure("bending", bending_title(name), *self.bending.plots(drawn, self.beam))
        if self.settles:
            self._check_settlement(sheet.part("осадка", "Осадка свай"), analysis, forces)

    def _check_pressure(
        self, sheet: Worksheet, analysis: Analysis, forces: HeadForces, strength: SoilStrength
    ) -> str:
        """Returns the name of the pile that presses hardest."""
        shares = self._shares(analysis.site, analysis.cases)
        worst = [
            strength.overloads(self.beam, HeadLoads(force, moment, strength.factors(shares))).max(axis=1)
            for force, moment in zip(forces.H.T, forces.M.T, strict=True)
        ]
        pile, case = divmod(int(np.round(worst, 9).argmax()), len(shares))
        sheet.remark(f"Давление ближе всего к предельному у сваи «{self.layout.names[pile]}».")
        state_case(sheet, analysis.cases, case)
        analysis.put(sheet, case, [(H, forces.H[:, pile]), (M_0, forces.M[:, pile])])
        method = "по моментам всех нагрузок на фундамент"
        solved(sheet, pressure.share, shares[case], [analysis.solution], method, softening.SHARE_DECIMALS)
        sheet.compute(pressure.DURATION_FACTOR)
        strength.check(sheet, self.beam)
        return self.layout.names[pile]

    def _check_settlement(self, sheet: Worksheet, analysis: Analysis, forces: HeadForces) -> None:
        """A pile in uplift does not raise its neighbours."""
        chosen = analysis.cases.of_states(analysis.rules.drift_state)
        loads = np.maximum(forces.N[chosen], 0)
        found = np.round(settlement.settlements(sheet, self.layout, loads), 9)
        case, pile = divmod(int(found.argmax()), found.shape[1])
        state_case(sheet, analysis.cases, int(chosen[case]))
        rows = Rows(sheet, "нагрузки", "Свая")
        steps = [
            solved(rows.add(name), settlement.N_s, load, [analysis.solution])
            for name, load in zip(self.layout.names, loads[case], strict=True)
        ]
        rows.show(rows[self.layout.names[pile]], "наибольшая осадка")
        sheet.fact(settlement=settlement.check_settlement(sheet, self.layout, pile, steps))
