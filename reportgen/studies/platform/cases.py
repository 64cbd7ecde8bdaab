"""Solves every normative load case once, and superposes the results into all design cases."""

from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core import Array
from reportgen.frame.forces import SectionForces, Wrench
from reportgen.frame.model import SHIFTS, Indices, Loads, X, Y, resultant
from reportgen.norms.gost_r_71120.states import ACCIDENTAL
from reportgen.norms.sp_14_13330.spectrum import combine_modes
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.earthquake import Earthquake
from reportgen.studies.platform.second_order import solver_for
from reportgen.studies.platform.site import CURRENT, EARTHQUAKE, ICE_ON_LEGS, WAVES, WIND, Site, Variant
from reportgen.studies.platform.waves import Storm

# In an earthquake the axial force is tried both ways; any other force is only moved away from zero.
_ONLY_AXIAL = np.array([True, False, False, False, False, False])


class Shock(NamedTuple):
    """The direction of an earthquake."""

    axis: int
    sign: int


class Case(NamedTuple):
    """A design case: a combination with one choice for each action that has several."""

    combination: Combination
    heading: int | None
    wave: int | None
    shock: Shock | None
    ice: int | None = None

    def factor(self, action: str) -> float:
        """The multiplier of an action; zero if it takes no part."""
        multiplier = self.combination.multipliers.get(action)
        return multiplier.value if multiplier else 0

    def variant(self, action: str) -> int:
        """Which of an action's own load cases takes part, waves apart."""
        if action == ICE_ON_LEGS:
            return self.ice or 0
        if action in (WIND, CURRENT):
            return self.heading or 0
        return 0


def _expand(combination: Combination, storm: Storm, ice: list[Variant]) -> list[Case]:
    actions = combination.multipliers
    weather: list[tuple[int | None, int | None, int | None]] = [(None, None, None)]
    if WAVES in actions:
        waves = storm.peaks if combination.state == ACCIDENTAL else range(len(storm.grid))
        weather = [(storm.grid.locate(wave).heading, wave, None) for wave in waves]
    elif ICE_ON_LEGS in actions:
        weather = [(variant.heading, None, index) for index, variant in enumerate(ice)]
    elif WIND in actions or CURRENT in actions:
        weather = [(heading, None, None) for heading in range(len(HEADINGS))]
    shocks: list[Shock | None] = [None]
    if EARTHQUAKE in actions:
        shocks = [Shock(axis, sign) for axis in (X, Y) for sign in (1, -1)]
    return [
        Case(combination, heading, wave, shock, floe)
        for (heading, wave, floe), shock in product(weather, shocks)
    ]


class Cases:
    """All the design cases, and the frame's response in each."""

    def __init__(
        self, site: Site, storm: Storm, earthquake: Earthquake | None, combinations: list[Combination]
    ) -> None:
        self.storm, self.earthquake = storm, earthquake
        self._ice = site.actions.get(ICE_ON_LEGS)
        ice = self._ice.variants if self._ice else []
        self.all = [case for combination in combinations for case in _expand(combination, storm, ice)]
        # The waves' loads are by far the largest array, so they are solved apart and never copied.
        waves = site.actions[WAVES]
        others = [action for action in site.actions.values() if action is not waves]
        solver = solver_for(site, combinations)
        joined = Loads.joined([action.loads for action in others])
        self.solutions = [solver.solve(joined), solver.solve(waves.loads)]
        self.normative_count = 0
        self._first: dict[str, int] = {}  # where each action's load cases start
        for action in (*others, waves):
            self._first[action.name] = self.normative_count
            self.normative_count += len(action.loads)
        # Thousands of cases differ only in the wave, so all the rest is added up once for each of its kinds.
        self._rest, self._rest_of_case = self._multipliers()
        self._waves = np.array([case.wave or 0 for case in self.all])
        self._wave_factors = np.array([case.factor(WAVES) for case in self.all])
        shaken = {index: case.shock for index, case in enumerate(self.all) if case.shock}
        self._shaken = np.array(list(shaken), int)
        self._shock_axes = np.array([shock.axis for shock in shaken.values()], int)
        self._shock_signs = np.array([shock.sign for shock in shaken.values()], int)
        self._shock_factors = np.array([self.all[index].factor(EARTHQUAKE) for index in shaken])

    def _multipliers(self) -> tuple[Array, Indices]:
        """The distinct rows of multipliers for all but waves and the earthquake, and each case's row."""
        keys = [(case.combination.name, case.heading, case.ice) for case in self.all]
        distinct = dict(zip(keys, self.all, strict=True))
        rows = np.zeros((len(distinct), self._first[WAVES]))
        for row, case in zip(rows, distinct.values(), strict=True):
            for action in case.combination.multipliers.keys() - {WAVES, EARTHQUAKE}:
                row[self._first[action] + case.variant(action)] = case.factor(action)
        numbers = {key: number for number, key in enumerate(distinct)}
        return rows, np.array([numbers[key] for key in keys])

    def state(self, index: int) -> str:
        """The limit state of a case."""
        return self.all[index].combination.state

    def of_states(self, *states: str) -> Indices:
        """The numbers of the cases of these limit states."""
        return np.flatnonzero([case.combination.state in states for case in self.all])

    def describe(self, index: int) -> str:
        """A case as the note names it."""
        case = self.all[index]
        parts = [case.combination.name]
        if case.heading is not None:
            parts.append(f"{HEADINGS[case.heading]}°")
        if case.wave is not None:
            parts.append(self.storm.grid.describe(case.wave))
        if self._ice and case.ice is not None:
            parts.append(self._ice.variants[case.ice].title)
        if case.shock:
            sign = "+" if case.shock.sign > 0 else "−"
            parts.append(f"сейсмика {sign}⟦{'xy'[case.shock.axis]}⟧")
        return "; ".join(parts)

    def _superpose(self, by_solution: list[Array], signed: ArrayLike = True) -> Array:
        """Design values (cases, ...) from the normative ones (load cases, ...) of each solution.

        Modes add up with no sign. A `signed` component takes that of its largest mode, both ways;
        any other is moved away from zero.
        """
        others, waves = (values.reshape(len(values), -1) for values in by_solution)
        # With the cases adjacent in memory, extremes over the other axes are several times faster.
        by_component = np.take(waves.T, self._waves, axis=1)
        by_component *= self._wave_factors
        by_component += np.take(others.T @ self._rest.T, self._rest_of_case, axis=1)
        shape = (-1, *by_solution[0].shape[1:])
        design = by_component.T.reshape(shape)
        if self.earthquake:
            sizes, signs = (values.reshape(shape) for values in self._seismic(self.earthquake, others))
            away_from_zero = np.where(design[self._shaken] < 0, -1, 1)
            design[self._shaken] += sizes * np.where(signed, signs, away_from_zero)
        return np.asarray(design)

    def _seismic(self, earthquake: Earthquake, normative: Array) -> tuple[Array, Array]:
        """The size and the sign of the earthquake's effect in each case that has one."""
        count, start = len(earthquake.periods), self._first[EARTHQUAKE]
        modal = normative[start : start + 2 * count].reshape(2, count, -1).transpose(1, 0, 2)
        largest = np.take_along_axis(modal, np.round(abs(modal), 9).argmax(axis=0)[None], axis=0)[0]
        sizes = combine_modes(earthquake.periods, modal)[self._shock_axes] * self._shock_factors[:, None]
        signs = np.where(largest < 0, -1, 1)[self._shock_axes] * self._shock_signs[:, None]
        return sizes, signs

    def section_forces(self, member: int) -> SectionForces:
        """(cases, sections) of a member."""
        normative = [solution.section_forces(member).values for solution in self.solutions]
        if self._ice and self._ice.points:
            start = self._first[ICE_ON_LEGS]
            self._ice.points.complete(
                member, SectionForces(normative[0][start : start + len(self._ice.loads)])
            )
        return SectionForces(self._superpose(normative, signed=_ONLY_AXIAL))

    def reactions(self) -> Wrench:
        """(cases, supports)."""
        return Wrench(self._superpose([solution.reactions().values for solution in self.solutions]))

    def base_forces(self, arms: Array) -> Wrench:
        """(cases): the sum of the reactions, about the point from which the supports have these arms."""
        return Wrench(
            self._superpose([resultant(each.reactions().values, arms).values for each in self.solutions])
        )

    def shifts(self, nodes: list[int]) -> Array:
        """(cases, nodes, 3), in metres."""
        return self._superpose([solution.displacements[:, nodes, SHIFTS] for solution in self.solutions])

    def shape(self, index: int) -> Array:
        """The shifts of all nodes in a case that has no earthquake."""
        others, waves = (solution.displacements[..., SHIFTS] for solution in self.solutions)
        rest = np.tensordot(self._rest[self._rest_of_case[index]], others, 1)
        return np.asarray(rest + self._wave_factors[index] * waves[self._waves[index]])
