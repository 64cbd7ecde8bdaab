"""The frame as it stands in the sea, and the normative loads gathered on it."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reportgen.core import Array, Rows, Step, Worksheet
from reportgen.frame.model import PLAN, SHIFTS, TURNS, Frame, Loads, Z, rigid_motions
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS
from reportgen.studies.platform.inputs import Category, Platform
from reportgen.studies.structure.building import Structure
from reportgen.studies.structure.inputs import D

_UPRIGHT = np.cos(np.radians(20))
UP = np.array([0, 0, 1.0])
RAYS = np.round([[np.cos(angle), np.sin(angle), 0] for angle in np.radians(HEADINGS)], 15)
JACKET_WEIGHT, BUOYANCY, GROWTH = "вес опорного блока", "выталкивающая сила", "обрастание"
WIND, WAVES, CURRENT, EARTHQUAKE = "ветер", "волны и течение", "течение", "землетрясение"


def upright(frame: Frame) -> NDArray[np.bool_]:
    """Whether each member is within 20° of the vertical."""
    return np.asarray(abs(frame.directions[:, Z]) > _UPRIGHT)


@dataclass
class Action:
    """A normative load. It has one case, or one for each heading; waves and earthquakes have more."""

    name: str
    category: Category
    loads: Loads
    is_extra: bool = False  # one of the engineer's load cases
    with_waves: bool = True
    factor: Step | None = None  # typed in place of the norm's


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

    def on_deck(self, force: Array, at: Array) -> Array:
        """Nodal loads (nodes, 6) equivalent to a force at a point of the topside, which is a rigid body."""
        wrench = np.concatenate([force, np.cross(at - self.deck_centre, force)])
        lever = rigid_motions(self.frame.coordinates[self.deck] - self.deck_centre)[:, SHIFTS].reshape(-1, 6)
        forces = np.linalg.pinv(lever.T) @ wrench
        loads = np.zeros((len(self.frame.coordinates), 6))
        loads[self.deck, SHIFTS] = forces.reshape(-1, 3)
        # One node, or nodes in a line, cannot take every moment as forces.
        loads[self.deck, TURNS] = (wrench - lever.T @ forces)[TURNS] / len(self.deck)
        return loads
