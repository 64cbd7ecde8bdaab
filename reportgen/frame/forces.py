"""Forces by the names of their components, over any leading axes such as cases and sections."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class _Component:
    """An attribute that is a view of part of the last axis of `values`."""

    def __init__(self, place: int | slice) -> None:
        self.place = place

    def __get__(self, forces: Wrench | SectionForces, owner: type) -> Array:
        return forces.values[..., self.place]


@dataclass(frozen=True)
class Wrench:
    """A force with its moment, in global axes: a resultant or a reaction."""

    values: Array  # (..., 6)

    Fx = _Component(0)
    Fy = _Component(1)
    Fz = _Component(2)
    Mx = _Component(3)
    My = _Component(4)
    Mz = _Component(5)
    force = _Component(slice(0, 3))
    moment = _Component(slice(3, 6))

    def __getitem__(self, index: Any) -> Wrench:
        return Wrench(self.values[index])


class Envelope(NamedTuple):
    """The largest forces along a member, in each case. M and Q add up both planes."""

    N: Array
    M: Array
    Q: Array
    torque: Array


@dataclass(frozen=True)
class SectionForces:
    """The forces in sections of a member, in its local axes. Tension is positive."""

    values: Array  # (..., 6)

    N = _Component(0)
    Qy = _Component(1)
    Qz = _Component(2)
    torque = _Component(3)
    My = _Component(4)
    Mz = _Component(5)
    force = _Component(slice(0, 3))

    def __getitem__(self, index: Any) -> SectionForces:
        return SectionForces(self.values[index])

    @property
    def M(self) -> Array:
        """The bending moment of both planes together."""
        return np.asarray(np.sqrt(self.My**2 + self.Mz**2))

    @property
    def Q(self) -> Array:
        """The shear force of both planes together."""
        return np.asarray(np.sqrt(self.Qy**2 + self.Qz**2))

    def envelope(self) -> Envelope:
        """The largest of each force over (cases, sections). N keeps its sign."""
        pull, push = self.N.max(axis=1), self.N.min(axis=1)
        return Envelope(
            N=np.where(pull > -push, pull, push),
            M=np.sqrt((self.My**2 + self.Mz**2).max(axis=1)),
            Q=np.sqrt((self.Qy**2 + self.Qz**2).max(axis=1)),
            torque=abs(self.torque).max(axis=1),
        )
