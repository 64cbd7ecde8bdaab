"""Checks every tubular member in every design case."""

from functools import partial

import numpy as np

from reportgen.core import Formula, Omission, Rows, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.numbers import exact
from reportgen.frame.model import Indices
from reportgen.norms.sp_16_13330.document import SP_16, E
from reportgen.norms.vsn_51_3_85 import kinematics, tube
from reportgen.norms.vsn_51_3_85.kinematics import crest
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.member_inputs import Member, Section
from reportgen.studies.platform.rules.base import Tube
from reportgen.studies.platform.site import upright
from reportgen.studies.platform.steelwork import Steelwork
from reportgen.studies.structure import inputs as frame
from reportgen.studies.structure.building import Profile
from reportgen.studies.structure.drawings import utilisation_map
from reportgen.studies.structure.properties import length
from reportgen.studies.structure.results import BY_GEOMETRY

sunk = Symbol("z_п", "м", "заглубление нижнего конца элемента под расчётный уровень", name="sunk")
HEAD = Formula(tube.depth, sunk + crest, mechanics("гребень волны над элементом"))
NOT_TUBES = Omission(
    "not_tubes",
    "стержни нетрубчатого сечения, их узлы и ветер на них",
    "программа проверяет и нагружает ветром только трубы",
    SP_16.clause(),
)
_STEEL = SP_16.clause(table="Б.1")
_GENERATED_ROLES = {"leg": tube.LEG, "brace": tube.BRACE, "strut": tube.BRACE, "tie": tube.TIE}
_DIMENSIONS = {tube.D: frame.D, tube.t: frame.t, tube.l: length, E: frame.E}


def _question_steel(profile: Profile) -> None:
    section, row = profile
    if section.modulus.value > frame.STEEL_MODULUS.value:
        row.depart(section.modulus, "Модуль упругости трубы больше, чем у стали: 206 000 МПа.", _STEEL)
    if section.density.value < frame.STEEL_DENSITY.value:
        row.depart(section.density, "Плотность материала трубы меньше, чем у стали: 7850 кг/м³.", _STEEL)


class Members:
    """Gives each tube its dimensions, wear, water head and forces; the rules check it."""

    def __init__(self, sheet: Worksheet, analysis: Analysis, steelwork: Steelwork) -> None:
        self.sheet, self.analysis, self.steelwork = sheet, analysis, steelwork
        self.site, self.rules = analysis.site, analysis.rules
        self.bars = self.site.structure.bars
        self.rows = Rows(sheet, "стержни", "Стержень")
        self._upright = upright(self.site.frame)
        sheet.bind(crest, steelwork.crest)

    def check_all(self) -> None:
        """Log each tube's governing case, the tables and the map of utilisation."""
        elements = [
            Element(bar.name, partial(self._sweep, member), partial(self._log, member))
            for member, bar in enumerate(self.bars)
            if bar.is_tube
        ]
        forces, checks, apart = self.rules.member_forces, self.rules.member_checks, self.rules.checks_apart
        logged = log_governing(self.rows, elements, self.analysis.cases, "Стержни", forces, checks, apart)
        self._draw_map(logged)
        for member, bar in enumerate(self.bars):
            if bar.is_tube:
                self._question_length_factor(self.rows[bar.name], member)
                _question_steel(bar.section)
            else:
                bar.sheet.omit(NOT_TUBES)

    def _question_length_factor(self, row: Worksheet, member: int) -> None:
        least = self.rules.least_length_factor(self._role(member))
        if row[tube.mu].value < least.value:
            text = f"Коэффициент расчётной длины {tube.mu} меньше {exact(least.value)}."
            row.depart(row[tube.mu], text, least.source)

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
        row.remark(
            f"Сечение «{bar.section.data.name}»: труба {bar.sheet[frame.D]:value} × "
            f"{bar.sheet[frame.t]:value}, {bar.sheet[length]}."
        )
        state_case(row, self.analysis.cases, case)
        self._check(row, member, state, case)
        return row

    def _check(self, sheet: Worksheet, member: int, state: str, cases: Indices | int) -> None:
        bar, forces = self.bars[member], self.analysis.forces(member).largest
        self.analysis.put(sheet, cases, zip(self.rules.member_forces, forces, strict=True))
        self._describe(sheet, member)
        assert isinstance(bar.section.data, Section)
        compressed = bool((forces.N[self.analysis.strength_cases] < 0).any())
        self.rules.check_member(sheet, Tube(bar.section.data, self._role(member), compressed), state)

    def _describe(self, sheet: Worksheet, member: int) -> None:
        """Bind what the forces do not change."""
        bar, site = self.bars[member], self.site
        for symbol, in_model in _DIMENSIONS.items():
            sheet.bind(symbol, bar.sheet[in_model])
        low, high = sorted(site.frame.heights[list(bar.ends)])
        if zone := self.steelwork.most_worn_zone(low, high):
            sheet.bind(tube.wear, self.steelwork.wear[zone])
        if low < site.surface + self.steelwork.crest.value and not site.flooded[member]:
            causes = [bar.sheet[length], self.sheet[kinematics.d]]
            sheet.solved(sunk, round(site.surface - low, 6), BY_GEOMETRY, mechanics(), causes)
            sheet.compute(HEAD)

    def _role(self, member: int) -> str:
        """Its row of table 1 of ВСН 51.3-85."""
        bar = self.bars[member]
        if bar.role:
            return _GENERATED_ROLES[bar.role]
        if isinstance(bar.typed, Member) and bar.typed.role:
            return bar.typed.role
        return tube.LEG if self._upright[member] else tube.BRACE

    def _draw_map(self, logged: dict[str, Worksheet]) -> None:
        """Slenderness does not depend on the load, so the map leaves it out."""
        checks = [check for check in self.rules.member_checks if check is not self.rules.slenderness]
        worst = {
            name: max((row[check] for check in checks if check.result in row), key=lambda step: step.value)
            for name, row in logged.items()
        }
        utilisations, labels = np.full(len(self.bars), np.nan), [""] * len(self.bars)
        for name, step in worst.items():
            member = self.site.structure.member_index[name]
            utilisations[member], labels[member] = step.value, f"{name}: {step:value}"
        title = "Коэффициенты использования стержней по прочности и устойчивости"
        self.sheet.figure("map", title, utilisation_map(self.site.frame, utilisations, labels))
        most_utilised = max(worst, key=lambda name: worst[name].value)
        self.sheet.fact(worst_member=most_utilised, worst_member_check=worst[most_utilised])
