"""The frame as it stands in the sea, and the normative loads gathered on it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.core import Array, Rows, Step, Worksheet
from reportgen.frame.model import PLAN, SHIFTS, TURNS, Frame, Indices, Loads, Z, rigid_motions
from reportgen.frame.point_loads import PointLoads
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS
from reportgen.studies.platform.inputs import Category, Platform
from reportgen.studies.structure.building import Structure
from reportgen.studies.structure.inputs import D

UPRIGHT = np.cos(np.radians(20))
UP = np.array([0, 0, 1.0])
RAYS = np.round([[np.cos(angle), np.sin(angle), 0] for angle in np.radians(HEADINGS)], 15)
JACKET_WEIGHT, BUOYANCY, GROWTH = "вес опорного блока", "выталкивающая сила", "обрастание"
WIND, WAVES, CURRENT, EARTHQUAKE = "ветер", "волны и течение", "течение", "землетрясение"
ICE_ON_LEGS = "лёд на опорах"


def upright(frame: Frame) -> NDArray[np.bool_]:
    """Whether each member is within 20° of the vertical."""
    return np.asarray(abs(frame.directions[:, Z]) > UPRIGHT)


class Variant(NamedTuple):
    """One of the cases of the ice."""

    heading: int
    title: str


@dataclass
class Action:
    """A normative load. It has one case, or one for each heading; waves, ice and earthquakes have more."""

    name: str
    category: Category
    loads: Loads
    is_extra: bool = False  # one of the engineer's load cases
    with_waves: bool = True
    factor: Step | None = None  # typed in place of the norm's
    variants: list[Variant] = field(default_factory=list)
    points: PointLoads | None = None  # the forces within members that `loads` has carried to the nodes


@dataclass
class Attached:
    """A line of tubes that hangs on the frame and passes all its loads to some nodes."""

    name: str
    count: int  # of like tubes
    stations: Array  # (segments + 1, 3)
    diameter: float
    metres: float  # of all the tubes in one segment
    crowding: float  # multiplies the waves' load
    is_conductor: bool  # it is driven after the piles, and its weight rests on the soil
    nodes: Indices
    transfer: Array  # (segments, 3, those nodes, 6), from a unit load per metre of each tube
    node_count: int  # of the whole frame

    def at_nodes(self, per_metre: Array) -> Array:
        """Nodal loads (..., nodes, 6) from loads on the segments (..., segments, 3)."""
        loads = np.zeros((*per_metre.shape[:-2], self.node_count, 6))
        loads[..., self.nodes, :] = np.tensordot(per_metre, self.transfer, 2)
        return loads

    def at_point(self, share: float, forces: Array) -> Array:
        """Nodal loads (cases, nodes, 6) from a force (cases, 3) on each tube, at a share of its length."""
        segments = len(self.transfer)
        middles = (np.arange(segments) + 0.5) / segments
        parts = np.array([np.interp(share, middles, unit) for unit in np.eye(segments)])
        return self.at_nodes(parts[:, None] * forces[:, None] * self.count / self.metres)

    def share_below(self, level: float) -> Array:
        """The part of each segment that lies under a level."""
        heights = self.stations[:, Z]
        return np.asarray(np.clip((level - heights[:-1]) / np.maximum(np.diff(heights), 1e-9), 0, 1))


@dataclass
class Site:
    """The model on its piles. The modules that find loads add their actions to it."""

    data: Platform
    structure: Structure
    frame: Frame
    deck: list[int]  # the nodes under the topside
    flooded: NDArray[np.bool_]  # whether each member is full of water
    model: Step  # stands for the geometry and the supports among the causes of a result
    causes: list[Step | Rows]  # all that the solution depends on, so far
    actions: dict[str, Action] = field(default_factory=dict)
    attached: list[Attached] = field(default_factory=list)

    def add(self, action: Action) -> None:
        """Let a load take part in the combinations."""
        self.actions[action.name] = action

    def depends_on(self, sheet: Worksheet) -> None:
        """Count all that a sheet has logged among the causes of the solution."""
        self.causes += [step for step in sheet.steps() if step.kind != "check"]

    @cached_property
    def bed(self) -> float:
        """The z of the sea bed."""
        return float(self.frame.heights[self.frame.supports].min())

    @cached_property
    def surface(self) -> float:
        """The z of still water."""
        return self.bed + self.data.sea.depth.value

    @cached_property
    def base(self) -> Array:
        """The middle of the supports, on the sea bed."""
        return np.array([*self.frame.coordinates[self.frame.supports, PLAN].mean(axis=0), self.bed])

    @cached_property
    def deck_centre(self) -> Array:
        """The middle of the nodes under the topside."""
        return np.asarray(self.frame.coordinates[self.deck].mean(axis=0))

    @cached_property
    def diameters(self) -> Array:
        """Of each member, in metres; zero for one that is no tube."""
        return self.structure.values(D, "м")

    def spread(self, nodes: list[int], at: Array) -> Array:
        """(3, all nodes, 6): the loads from a unit force along each axis on a rigid body that these carry."""
        centre = self.frame.coordinates[nodes].mean(axis=0)
        wrenches = np.hstack([np.eye(3), np.cross(at - centre, np.eye(3))])
        lever = rigid_motions(self.frame.coordinates[nodes] - centre)[:, SHIFTS].reshape(-1, 6)
        forces = wrenches @ np.linalg.pinv(lever, 1e-6)
        loads = np.zeros((3, len(self.frame.coordinates), 6))
        loads[:, nodes, SHIFTS] = forces.reshape(3, -1, 3)
        # One node, or nodes in a line, cannot take every moment as forces.
        loads[:, nodes, TURNS] = (wrenches - forces @ lever)[:, None, TURNS] / len(nodes)
        return loads

    def on_deck(self, force: Array, at: Array) -> Array:
        """Nodal loads (nodes, 6) equivalent to a force at a point of the topside, which is a rigid body."""
        return np.tensordot(force, self.spread(self.deck, at), 1)
