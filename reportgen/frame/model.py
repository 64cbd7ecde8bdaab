"""A space frame, as arrays. Each node has three shifts and three rotations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.frame.forces import Array, Wrench

Indices = NDArray[np.intp]
X, Y, Z = range(3)  # the axes, as indices of a point or a vector
PLAN = slice(0, 2)  # x and y
SHIFTS, TURNS = slice(0, 3), slice(3, 6)  # of the six motions of a node, and of the loads that match them
SEGMENTS = 8  # a distributed load is uniform on each of this many equal parts of a member


@dataclass
class Frame:
    """Section properties have a value for each member; a zero shear area means no shear deformation."""

    coordinates: Array  # (nodes, 3), z upwards
    ends: Indices  # (members, 2)
    modulus: Array
    shear_modulus: Array
    area: Array
    inertia: Array  # (members, 3): torsion, then bending about local y and z
    shear_area: Array  # (members, 2): along local y and z
    roll: Array  # of the section about the member's axis, radians
    fixed: NDArray[np.bool_]  # (nodes, 6)
    springs: dict[int, Array] = field(default_factory=dict)  # a 6 × 6 stiffness by node
    hinges: NDArray[np.bool_] | None = None  # (members, 2): the ends that carry no bending moment

    @cached_property
    def hinged(self) -> NDArray[np.bool_]:
        """`hinges`, for a frame with none too."""
        return np.zeros(self.ends.shape, bool) if self.hinges is None else self.hinges

    @cached_property
    def heights(self) -> Array:
        """The z of each node."""
        return self.coordinates[:, Z]

    @cached_property
    def spans(self) -> Array:
        """(members, 3): from the start of each member to its end."""
        return np.asarray(self.coordinates[self.ends[:, 1]] - self.coordinates[self.ends[:, 0]])

    @cached_property
    def lengths(self) -> Array:
        """The length of each member."""
        return np.asarray(np.linalg.norm(self.spans, axis=1))

    @cached_property
    def directions(self) -> Array:
        """(members, 3): the unit vector along each member."""
        return self.spans / self.lengths[:, None]

    @cached_property
    def axes(self) -> Array:
        """Rows are local x, y, z. Unrolled, y is horizontal and z points up; an upright's y is global y."""
        along = self.directions
        side = np.cross([0.0, 0.0, 1.0], along)
        size = np.linalg.norm(side, axis=1, keepdims=True)
        side = np.where(size > 1e-9, side / np.maximum(size, 1e-9), [0.0, 1.0, 0.0])
        up = np.cross(along, side)
        cosine, sine = np.cos(self.roll)[:, None], np.sin(self.roll)[:, None]
        return np.stack([along, side * cosine + up * sine, up * cosine - side * sine], axis=1)

    @cached_property
    def dofs(self) -> Indices:
        """(members, 12): the numbers of the motions of both ends."""
        return (self.ends[:, :, None] * 6 + np.arange(6)).reshape(-1, 12)

    @cached_property
    def stations(self) -> Array:
        """(members, SEGMENTS + 1, 3): the ends of the segments."""
        shares = np.linspace(0, 1, SEGMENTS + 1)[None, :, None]
        return np.asarray(self.coordinates[self.ends[:, 0], None] + shares * self.spans[:, None])

    @cached_property
    def midpoints(self) -> Array:
        """(members, SEGMENTS, 3): the middles of the segments."""
        return (self.stations[:, :-1] + self.stations[:, 1:]) / 2

    @cached_property
    def segment_lengths(self) -> Array:
        """(members, 1), to multiply values on segments by."""
        return self.lengths[:, None] / SEGMENTS

    @cached_property
    def supports(self) -> list[int]:
        """The nodes that are fixed in some way or stand on a spring."""
        return sorted({*map(int, np.flatnonzero(self.fixed.any(axis=1))), *self.springs})

    def refined(self, parts: int) -> Frame:
        """The frame with each member cut into that many. Its own nodes keep their numbers."""
        nodes, members = len(self.coordinates), len(self.ends)
        inner = nodes + np.arange(members * (parts - 1)).reshape(members, -1)
        chain = np.concatenate([self.ends[:, :1], inner, self.ends[:, 1:]], axis=1)
        added = self.stations[:, SEGMENTS // parts : -1 : SEGMENTS // parts].reshape(-1, 3)
        hinges = np.zeros((members, 2 * parts), bool)
        hinges[:, [0, -1]] = self.hinged
        names = ("modulus", "shear_modulus", "area", "inertia", "shear_area", "roll")
        repeated: dict[str, Any] = {name: np.repeat(getattr(self, name), parts, axis=0) for name in names}
        return replace(
            self,
            coordinates=np.concatenate([self.coordinates, added]),
            ends=np.stack([chain[:, :-1], chain[:, 1:]], axis=2).reshape(-1, 2),
            fixed=np.concatenate([self.fixed, np.zeros((len(added), 6), bool)]),
            hinges=hinges.reshape(-1, 2),
            **repeated,
        )

    def share_below(self, level: float | Array) -> Array:
        """The part of each segment that lies under a level."""
        heights = self.stations[..., Z]
        low, rise = np.minimum(heights[:, :-1], heights[:, 1:]), abs(np.diff(heights))
        return np.asarray(np.clip((level - low) / np.maximum(rise, 1e-9), 0, 1))


@dataclass
class Loads:
    """Load cases in global axes."""

    nodal: Array  # (cases, nodes, 6)
    distributed: Array  # (cases, members, SEGMENTS, 3), per metre of the member

    @classmethod
    def zeros(cls, frame: Frame, cases: int) -> Loads:
        """That many cases with no load in them."""
        return cls(
            np.zeros((cases, len(frame.coordinates), 6)), np.zeros((cases, len(frame.ends), SEGMENTS, 3))
        )

    @classmethod
    def joined(cls, parts: Sequence[Loads]) -> Loads:
        """The cases of all the parts, one after another."""
        return cls(
            np.concatenate([part.nodal for part in parts]),
            np.concatenate([part.distributed for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.nodal)

    def __getitem__(self, cases: slice) -> Loads:
        return Loads(self.nodal[cases], self.distributed[cases])

    def apart(self) -> list[Loads]:
        """Each case on its own."""
        return [self[case : case + 1] for case in range(len(self))]

    def resultants(self, frame: Frame, about: Array) -> Wrench:
        """The total force in each case, and its moment about a point."""
        arms = (frame.midpoints - about).reshape(-1, 3)
        lengths = np.repeat(frame.segment_lengths, SEGMENTS * 3)[:, None]
        spread = self.distributed.reshape(len(self), -1) @ (
            rigid_motions(arms)[:, SHIFTS].reshape(-1, 6) * lengths
        )
        return Wrench(spread + resultant(self.nodal, frame.coordinates - about).values)


# For a unit arm along each axis, the shifts under a unit turn about each axis.
_CROSS = np.cross(np.eye(3)[None], np.eye(3)[:, None]).transpose(0, 2, 1).reshape(3, 9)


def rigid_motions(arms: Array) -> Array:
    """(points, 6, 6): how points at these arms move and turn under each unit motion of a rigid body."""
    motions = np.tile(np.eye(6), (len(arms), 1, 1))
    motions[:, SHIFTS, TURNS] = (arms @ _CROSS).reshape(-1, 3, 3)
    return motions


def resultant(forces: Array, arms: Array) -> Wrench:
    """The sum in each case of forces and moments (cases, points, 6) that act at these arms."""
    return Wrench(forces.reshape(len(forces), -1) @ rigid_motions(arms).reshape(-1, 6))


def pile_spring(
    sway: float, coupled: float, turn: float, axial: float, torsion: float | None = None
) -> Array:
    """The stiffness of an upright pile's head, from its flexibilities δ_HH, δ_HM, δ_MM and δ_N."""
    stiffness = np.zeros((6, 6))
    about_x, about_y, about_z = range(3, 6)
    # Pushed along x the head turns about +y, and pushed along y it turns about −x.
    for shift, rotation, sign in ((X, about_y, 1), (Y, about_x, -1)):
        flexibility = [[sway, sign * coupled], [sign * coupled, turn]]
        stiffness[np.ix_([shift, rotation], [shift, rotation])] = np.linalg.inv(flexibility)
    stiffness[Z, Z] = 1 / axial
    if torsion:
        stiffness[about_z, about_z] = 1 / torsion
    return stiffness
