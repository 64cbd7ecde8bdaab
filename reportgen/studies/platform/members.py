"""Checks every member in every design case."""

from functools import partial

import numpy as np

from reportgen.core import Formula, Omission, Rows, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.numbers import exact
from reportgen.frame.model import Indices
from reportgen.norms.gost_r_71120.states import FIRST
from reportgen.norms.sp_16_13330 import beams, lengths, shells
from reportgen.norms.sp_16_13330.document import SP_16, E
from reportgen.norms.vsn_51_3_85 import kinematics, tube
from reportgen.norms.vsn_51_3_85.kinematics import crest
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.deck_beams import DeckBeams
from reportgen.studies.platform.flooding import find_legs
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.member_inputs import Member, Section
from reportgen.studies.platform.physical import PhysicalMembers
from reportgen.studies.platform.rules.base import Tube
from reportgen.studies.platform.section_groups import (
    Checked,
    Utilisation,
    is_among,
    tabulate_groups,
    utilisations,
)
from reportgen.studies.platform.site import Site, upright
from reportgen.studies.platform.steelwork import Steelwork
from reportgen.studies.platform.struts import SWAY, Strut
from reportgen.studies.platform.support_braces import find_support_braces
from reportgen.studies.structure import inputs as frame
from reportgen.studies.structure.building import Profile
from reportgen.studies.structure.drawings import utilisation_map
from reportgen.studies.structure.naming import natural, quoted
from reportgen.studies.structure.properties import length
from reportgen.studies.structure.results import BY_GEOMETRY

sunk = Symbol("z_п", "м", "заглубление нижнего конца элемента под расчётный уровень", name="sunk")
HEAD = Formula(tube.depth, sunk + crest, mechanics("гребень волны над элементом"))
NOT_TUBES = Omission(
    "not_tubes",
    "стержни произвольного сечения, их узлы и ветер на них",
    "программа проверяет только трубы и двутавры",
    SP_16.clause(),
)
CANS_AS_RINGS = Omission(
    "cans_as_rings",
    "работа усиленных вставок в узлах как колец жёсткости",
    "вставка, которая не менее чем вдвое толще трубы, принята недеформируемой",
    SP_16.clause("11.2.4"),
)
_LONG_SHELL = 10  # diameters; beyond them rings add nothing
_STEEL = SP_16.clause(table="Б.1")
_GENERATED_ROLES = {"leg": tube.LEG, "brace": tube.BRACE, "strut": tube.BRACE, "tie": tube.TIE}
_DIMENSIONS = {tube.D: frame.D, tube.t: frame.t, E: frame.E}


def _question_steel(profile: Profile) -> None:
    section, row = profile
    if section.modulus.value > frame.STEEL_MODULUS.value:
        row.depart(section.modulus, "Модуль упругости трубы больше, чем у стали: 206 000 МПа.", _STEEL)
    if section.density.value < frame.STEEL_DENSITY.value:
        row.depart(section.density, "Плотность материала трубы меньше, чем у стали: 7850 кг/м³.", _STEEL)


class Tubes:
    """Gives each tube its dimensions, lengths, wear, water head and forces; the rules check it."""

    def __init__(
        self, sheet: Worksheet, analysis: Analysis, steelwork: Steelwork, physical: PhysicalMembers
    ) -> None:
        self.sheet, self.analysis, self.steelwork, self.physical = sheet, analysis, steelwork, physical
        self.site, self.rules = analysis.site, analysis.rules
        self.bars = self.site.structure.bars
        self.rows = Rows(sheet, "стержни", "Стержень")
        self._upright = upright(self.site.frame)
        self._support_braces = find_support_braces(physical)
        self._checked: list[Checked] = []
        self._by_factors = analysis.by_state
        # Where the states share their factors, one sweep serves them all.
        if len({steelwork.factors[state] for state in analysis.by_state}) == 1:
            self._by_factors = {FIRST: analysis.strength_cases}
        sheet.bind(crest, steelwork.crest)

    def check_all(self) -> list[Checked]:
        """Log each tube's governing case and the tables."""
        tubes = [member for member, bar in enumerate(self.bars) if bar.is_tube]
        elements = [
            Element(self.bars[member].name, partial(self._sweep, member), partial(self._log, member))
            for member in tubes
        ]
        columns, checks = (*self.rules.member_forces, tube.l), self.rules.member_checks
        cases = self.analysis.cases
        log_governing(self.rows, elements, cases, "Стержни", columns, checks, self.rules.checks_apart)
        for member in tubes:
            self._question_length_factor(self.rows[self.bars[member].name], member)
            _question_steel(self.bars[member].section)
        self._question_roles_of_legs()
        self._question_idle_rings(tubes)
        return self._checked

    def _question_roles_of_legs(self) -> None:
        legs = find_legs(self.bars, self.site.frame, in_any_role=True)
        for member in sorted(legs | self._support_braces):
            bar = self.bars[member]
            if isinstance(bar.typed, Member) and bar.typed.role:
                like = "стойка" if member in legs else "опорный раскос"
                self.rules.question_role_of_leg(self.rows[bar.name], bar.typed.role, like)

    def _question_length_factor(self, row: Worksheet, member: int) -> None:
        least = self.rules.least_length_factor(self._role(member))
        if row[tube.mu].value < least.value:
            text = f"Коэффициент расчётной длины {tube.mu} меньше {exact(least.value)}."
            row.depart(row[tube.mu], text, least.source)
        elif row[tube.mu].value < 1 and Strut(self.analysis, self.physical, member).sway_length:
            text = (
                f"Коэффициент {tube.mu} меньше единицы сокращает длину, которая найдена по устойчивости рамы "
                "и уже учитывает защемление концов."
            )
            row.depart(row[tube.mu], text, SWAY)

    def _question_idle_rings(self, tubes: list[int]) -> None:
        ringed = {
            self.bars[member].section.data.name for member in tubes if shells.bay in self.bars[member].sheet
        }
        sealed = {self.bars[member].section.data.name for member in tubes if self._is_sealed(member)}
        if idle := sorted(ringed - sealed, key=natural):
            self.sheet.warn(
                f"Кольца жёсткости не учтены для сечений {quoted(idle)}: они работают только в герметичных "
                "трубах под водой."
            )
        closed = [member for member in tubes if self.physical.has_diaphragm(member)]
        if unused := [self.bars[member].name for member in closed if not self._near_water(member)]:
            self.sheet.warn(
                f"Диафрагмы не учтены в стержнях {quoted(unused)}: рядом нет герметичных труб под водой."
            )

    def _near_water(self, member: int) -> bool:
        """Whether it or a tube that it touches is sealed."""
        touching = np.flatnonzero(np.isin(self.site.frame.ends, self.site.frame.ends[member]).any(axis=1))
        return any(self.bars[other].is_tube and self._is_sealed(other) for other in touching.tolist())

    def _sweep(self, member: int) -> list[tuple[Indices, Sweep]]:
        sweeps, strut = [], Strut(self.analysis, self.physical, member)
        for state, of_state in self._by_factors.items():
            for cases in strut.by_length(of_state):
                sweep = Sweep(self.steelwork.factors[state], self.bars[member].sheet)
                self._check(sweep, strut, state, cases)
                sweeps.append((cases, sweep))
        return sweeps

    def _log(self, member: int, name: str, case: int) -> Worksheet:
        bar, state = self.bars[member], self.analysis.cases.state(case)
        row = self.rows.add(name, bar.sheet, self.steelwork.factors[state])
        row.remark(
            f"Сечение «{bar.section.data.name}»: труба {bar.sheet[frame.D]:value} × "
            f"{bar.sheet[frame.t]:value} длиной {bar.sheet[length]:value}."
        )
        if len(whole := self.physical.whole(member)) > 1:
            names = quoted(sorted((self.bars[part].name for part in whole), key=natural))
            row.remark(f"Стержни {names} составляют один элемент и проверены по наибольшим усилиям в нём.")
        state_case(row, self.analysis.cases, case)
        strut = Strut(self.analysis, self.physical, member)
        self._check(row, strut, state, case)
        if name == bar.name and strut.is_outside_table:
            row.omit(lengths.NOT_TABULATED)
        self._checked.append(Checked(bar, row))
        return row

    def _check(self, sheet: Worksheet, strut: Strut, state: str, cases: Indices | int) -> None:
        member, bar = strut.member, self.bars[strut.member]
        forces = self.analysis.envelope(self.physical.whole(member))
        self.analysis.put(sheet, cases, zip(self.rules.member_forces, forces, strict=True))
        strut.describe(sheet, cases, self.sheet[tube.mu])
        for symbol, in_model in _DIMENSIONS.items():
            sheet.bind(symbol, bar.sheet[in_model])
        if zone := self.steelwork.most_worn_zone(*self.physical.heights(member)):
            sheet.bind(tube.wear, self.steelwork.wear[zone])
        if sealed := self._is_sealed(member):
            self._describe_shell(sheet, member)
        assert isinstance(bar.section.data, Section)
        compressed = bool((strut.axial[self.analysis.strength_cases] < 0).any())
        has_rings = sealed and shells.bay in bar.sheet
        self.rules.check_member(
            sheet, Tube(bar.section.data, self._role(member), compressed, has_rings), state
        )

    def _is_sealed(self, member: int) -> bool:
        """Whether water presses on it from outside only."""
        low, _ = self.physical.heights(member)
        return low < self.site.surface + self.steelwork.crest.value and not self.site.flooded[member]

    def _describe_shell(self, sheet: Worksheet, member: int) -> None:
        """The head of water, and the length between rings."""
        own, bay = self.bars[member].sheet, self.physical.bay(member)
        low, _ = self.physical.heights(member)
        causes = [own[length], self.sheet[kinematics.d]]
        sheet.solved(sunk, round(self.site.surface - low, 6), BY_GEOMETRY, mechanics(), causes)
        sheet.compute(HEAD)
        if shells.bay in own and own[shells.bay].value <= bay.length:
            return
        if bay.length == self.site.frame.lengths[member]:
            sheet.bind(shells.bay, own[length])
        else:
            sheet.solved(shells.bay, round(bay.length, 6), BY_GEOMETRY, mechanics(), [self.site.model])
        if bay.ends_at_can and bay.length < _LONG_SHELL * self.site.diameters[member]:
            sheet.omit(CANS_AS_RINGS)

    def _role(self, member: int) -> str:
        """Its row of table 1 of ВСН 51.3-85."""
        bar = self.bars[member]
        if isinstance(bar.typed, Member) and bar.typed.role:
            return bar.typed.role
        if member in self._support_braces:
            return tube.LEG
        if bar.role:
            return _GENERATED_ROLES[bar.role]
        return tube.LEG if self._upright[member] else tube.BRACE


def _draw_map(sheet: Worksheet, site: Site, ranked: list[Utilisation]) -> None:
    members = site.structure.member_index
    values, labels = np.full(len(members.names), np.nan), [""] * len(members.names)
    for bar, step in reversed(ranked):
        values[members[bar.name]], labels[members[bar.name]] = step.value, f"{bar.name}: {step:value}"
    title = "Коэффициенты использования стержней по прочности и устойчивости"
    sheet.figure("map", title, utilisation_map(site.frame, values, labels))


def check_members(
    sheet: Worksheet, analysis: Analysis, steelwork: Steelwork, physical: PhysicalMembers
) -> None:
    """Check the tubes and the I-beams, and show the utilisation of each section and each member."""
    bars = analysis.site.structure.bars
    checked = Tubes(sheet, analysis, steelwork, physical).check_all()
    if any(bar.is_beam for bar in bars):
        checked += DeckBeams(sheet, analysis, steelwork, physical).check_all()
    for bar in bars:
        if not (bar.is_tube or bar.is_beam):
            bar.sheet.omit(NOT_TUBES)
    ranked = utilisations(checked)
    proportions = (analysis.rules.slenderness, beams.SLENDERNESS_LIMIT, shells.THINNEST, shells.RING_LIMIT)
    tabulate_groups(sheet, ranked, proportions)
    by_loads = [found for found in ranked if not is_among(found.step, proportions)]
    _draw_map(sheet, analysis.site, by_loads)
    sheet.fact(worst_member=by_loads[0].bar.name, worst_member_check=by_loads[0].step)
