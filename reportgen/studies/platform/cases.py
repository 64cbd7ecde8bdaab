"""Solves every normative load case once, and superposes the results into all design cases."""

from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from reportgen.core import Array
from reportgen.frame.model import Loads
from reportgen.frame.statics import Solver
from reportgen.norms.gost_r_71120.states import ACCIDENTAL
from reportgen.norms.sp_14_13330.spectrum import combine_modes
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.earthquake import Earthquake
from reportgen.studies.platform.site import CURRENT, EARTHQUAKE, WAVES, WIND, Site
from reportgen.studies.platform.waves import Storm


class Case(NamedTuple):
    combination: Combination
    heading: int | None
    wave: int | None
    quake: tuple[int, int] | None  # the axis and the sign


class Cases:
    def __init__(
        self, site: Site, storm: Storm, earthquake: Earthquake | None, combinations: list[Combination]
    ) -> None:
        self.storm, self.earthquake = storm, earthquake
        solver, others = Solver(site.frame), [own for own in site.actions.values() if own.name != WAVES]
        joined = Loads(
            np.concatenate([own.loads.nodal for own in others]),
            np.concatenate([own.loads.distributed for own in others]),
        )
        self.solutions = [solver.solve(joined), solver.solve(site.actions[WAVES].loads)]
        sizes = [len(own.loads.nodal) for own in (*others, site.actions[WAVES])]
        self.first = dict(
            zip([*(own.name for own in others), WAVES], np.cumsum([0, *sizes]).tolist(), strict=False)
        )
        self.normative_count = sum(sizes)
        self.all = [case for combination in combinations for case in self._expand(combination)]
        entries = [
            (
                step.value,
                index,
                self.first[name]
                + ((case.wave if name == WAVES else case.heading if name in (WIND, CURRENT) else 0) or 0),
            )
            for index, case in enumerate(self.all)
            for name, step in case.combination.multipliers.items()
            if name != EARTHQUAKE
        ]
        values, rows, columns = zip(*entries, strict=True)
        self._matrix = sparse.csr_array((values, (rows, columns)), (len(self.all), self.normative_count))
        self._quakes = np.array(
            [(index, *case.quake) for index, case in enumerate(self.all) if case.quake], dtype=int
        ).reshape(-1, 3)
        self._quake_factors = np.array(
            [case.combination.multipliers[EARTHQUAKE].value for case in self.all if case.quake]
        )

    def _expand(self, combination: Combination) -> list[Case]:
        names, storm = combination.multipliers, self.storm
        weather: list[tuple[int | None, int | None]] = [(None, None)]
        if WAVES in names:
            waves = (
                storm.peaks if combination.state == ACCIDENTAL else range(len(HEADINGS) * storm.per_heading)
            )
            weather = [(wave // storm.per_heading, wave) for wave in waves]
        elif WIND in names or CURRENT in names:
            weather = [(heading, None) for heading in range(len(HEADINGS))]
        quakes = list(product((0, 1), (1, -1))) if EARTHQUAKE in names else [None]
        return [
            Case(combination, heading, wave, quake) for (heading, wave), quake in product(weather, quakes)
        ]

    def of_states(self, *states: str) -> NDArray[np.intp]:
        return np.flatnonzero([case.combination.state in states for case in self.all])

    def describe(self, index: int) -> str:
        case = self.all[index]
        parts = [
            case.combination.name,
            "" if case.heading is None else f"{HEADINGS[case.heading]}°",
            "" if case.wave is None else self.storm.describe(case.wave),
            f"сейсмика {'+' if case.quake[1] > 0 else '−'}⟦{'xy'[case.quake[0]]}⟧" if case.quake else "",
        ]
        return "; ".join(filter(None, parts))

    def superpose(self, normative: Array, signed: ArrayLike = True) -> Array:
        """Design values (cases, ...) from normative ones (load cases, ...).

        Modes add up with no sign. A `signed` component takes that of its largest mode, both ways;
        any other is moved away from zero.
        """
        flat = normative.reshape(len(normative), -1)
        design = (self._matrix @ flat).reshape(-1, *normative.shape[1:])
        if self.earthquake and len(self._quakes):
            count, start = len(self.earthquake.periods), self.first[EARTHQUAKE]
            modal = flat[start : start + 2 * count].reshape(2, count, -1).transpose(1, 0, 2)
            largest = np.take_along_axis(modal, np.round(abs(modal), 9).argmax(axis=0)[None], axis=0)[0]
            index, axis, sign = self._quakes.T
            sizes = (
                combine_modes(self.earthquake.periods, modal)[axis] * self._quake_factors[:, None]
            ).reshape(-1, *normative.shape[1:])
            signs = (np.where(largest < 0, -1, 1)[axis] * sign[:, None]).reshape(sizes.shape)
            design[index] += sizes * np.where(signed, signs, np.where(design[index] < 0, -1, 1))
        return np.asarray(design)

    def section_forces(self, member: int) -> Array:
        return self.superpose(
            np.concatenate([own.section_forces(member) for own in self.solutions]), np.arange(6) == 0
        )

    def shifts(self, nodes: list[int]) -> Array:
        return self.superpose(np.concatenate([own.displacements[:, nodes, :3] for own in self.solutions]))

    def shape(self, index: int) -> Array:
        """The shifts of all nodes in a case that has no earthquake."""
        weights, split = self._matrix[[index]].toarray()[0], len(self.solutions[0].displacements)
        parts = zip((weights[:split], weights[split:]), self.solutions, strict=True)
        return np.asarray(sum(np.tensordot(own, solution.displacements, 1) for own, solution in parts))[:, :3]

    def reactions(self) -> Array:
        return self.superpose(np.concatenate([own.reactions() for own in self.solutions]))
