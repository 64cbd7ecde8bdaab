"""A pile as a beam on discrete springs, (Б.5), and their softening, (Б.10). Units are кН and м."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reportgen.core import Array

SAFETY = 0.95  # of (Б.10)
_MOST_ROUNDS = 1000


class HeadLoads(NamedTuple):
    """Load cases at the sea bed, each with the factor η_1·η_2 on the soil's strength."""

    H: Array
    M: Array
    eta: Array


class Flexibilities(NamedTuple):
    """δ_HH, δ_HM and δ_MM at the sea bed."""

    sway: float
    coupled: float
    turn: float


@dataclass(frozen=True, eq=False)
class Beam:
    """The head is at depth 0 and the tip is free. Responses have rows for a unit force and a unit moment."""

    stiffness: float  # EI
    depths: Array  # of the springs
    bearing_area: float  # b_p times the spacing of the springs
    moduli: Array  # c_z at each spring, кН/м³
    strengths: Array  # the limit of (Б.8) at each, without η; infinite where it is unknown

    @cached_property
    def _motions(self) -> Array:
        """(2, nodes, 2): the shift and the slope at the head and at each spring."""
        from scipy.linalg import solveh_banded

        spans = np.diff(self.depths, prepend=0)
        shear, mixed, bending = (self.stiffness / spans**power for power in (3, 2, 1))
        element = (
            (12 * shear, 6 * mixed, -12 * shear, 6 * mixed),
            (4 * bending, -6 * mixed, 2 * bending),
            (12 * shear, -6 * mixed),
            (4 * bending,),
        )  # the upper triangle, each row from its diagonal
        bands = np.zeros((4, 2 * len(spans) + 2))
        for row, terms in enumerate(element):
            for offset, term in enumerate(terms):
                bands[offset, row : row + 2 * len(spans) : 2] += term
        bands[0, 2::2] += self.moduli * self.bearing_area
        loads = np.zeros((bands.shape[1], 2))
        loads[0, 0], loads[1, 1] = 1, -1  # a positive moment tilts the head the way the force does
        return np.asarray(solveh_banded(bands, loads, lower=True)).T.reshape(2, -1, 2)

    @property
    def flexibilities(self) -> Flexibilities:
        head = self._motions[:, 0]
        return Flexibilities(float(head[0, 0]), float(head[1, 0]), float(-head[1, 1]))

    @property
    def shifts(self) -> Array:
        """At the head and at each spring."""
        return self._motions[..., 0]

    @cached_property
    def pressures(self) -> Array:
        """At each spring."""
        return self.shifts[:, 1:] * self.moduli

    @property
    def moments(self) -> Array:
        """At the head and at each spring, by statics."""
        forces = self.pressures * self.bearing_area
        resisting = self.depths * np.cumsum(forces, axis=1) - np.cumsum(forces * self.depths, axis=1)
        applied = np.array([self.depths, np.ones_like(self.depths)])
        return np.column_stack([[0, 1], applied - resisting])

    def overloads(self, loads: HeadLoads) -> Array:
        """(cases, springs): the pressure as a share of its limit."""
        pressures = abs(np.column_stack([loads.H, loads.M]) @ self.pressures)
        return np.asarray(pressures / (loads.eta[:, None] * np.maximum(self.strengths, 1e-9)))


def soften(beam: Beam, loads_on: Callable[[Beam], HeadLoads], greatest_shift: float) -> Beam | None:
    """The beam whose every spring bears its pressure in all the cases, or None if the soil gives way.

    `loads_on` gives the loads that the structure puts on a pile of that stiffness.
    """
    for _ in range(_MOST_ROUNDS):
        try:
            loads = loads_on(beam)
            overloads = beam.overloads(loads).max(axis=0)
        except np.linalg.LinAlgError:  # no spring is left
            return None
        sway, coupled, _ = beam.flexibilities
        if abs(loads.H * sway + loads.M * coupled).max() > greatest_shift:
            return None
        if overloads.max() <= 1:
            return beam
        factors = np.where(overloads > 1, SAFETY / np.maximum(overloads, 1), 1)
        beam = replace(beam, moduli=beam.moduli * factors)
    return None
