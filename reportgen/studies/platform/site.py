"""The frame as it stands in the sea, and the normative loads gathered on it."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from reportgen.core import Array, Given, Rows, Step, Worksheet
from reportgen.frame.model import Frame, Loads, rigid_motions
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS
from reportgen.studies.platform.inputs import Category, Platform
from reportgen.studies.structure.building import Structure
from reportgen.studies.structure.inputs import D

RAYS = np.round([[np.cos(angle), np.sin(angle), 0] for angle in np.radians(HEADINGS)], 15)
BUOYANCY, WIND, WAVES, CURRENT = "выталкивающая сила", "ветер", "волны и течение", "течение"
EARTHQUAKE = "землетрясение"


@dataclass
class Action:
    """A normative load. It has one case, or one for each heading; waves and earthquakes have more."""

    name: str
    category: Category
    loads: Loads
    with_waves: bool | None = None  # set for the engineer's own loads
    factor: Step | None = None  # the engineer's own


@dataclass
class Site:
    data: Platform
    structure: Structure
    frame: Frame
    deck: list[int]  # the nodes under the topside
    causes: list[Step | Rows]  # all that the solution depends on, so far
    actions: dict[str, Action] = field(default_factory=dict)

    def add(self, action: Action) -> None:
        self.actions[action.name] = action

    def depends_on(self, sheet: Worksheet) -> None:
        self.causes += [step for step in sheet.steps() if step.kind != "check"]

    @cached_property
    def bed(self) -> float:
        return float(self.frame.coordinates[self.frame.supports, 2].min())

    @cached_property
    def surface(self) -> float:
        return self.bed + self.data.sea.depth.value

    @cached_property
    def base(self) -> Array:
        """The middle of the supports, on the sea bed."""
        return np.array([*self.frame.coordinates[self.frame.supports, :2].mean(axis=0), self.bed])

    @cached_property
    def diameters(self) -> Array:
        return self.structure.values(D, "м")

    @cached_property
    def flooded(self) -> Array:
        legs = bool(self.data.flooded_legs)
        return np.array(
            [
                bool(bar.fields.flooded) if bar.fields else legs and bar.role == "leg"
                for bar in self.structure.bars
            ],
            float,
        )

    def on_deck(
        self, force: Array, x: Given | None = None, y: Given | None = None, z: float | None = None
    ) -> Array:
        """Nodal loads (nodes, 6) equivalent to a force on the topside, which acts as a rigid body."""
        points = self.frame.coordinates[self.deck]
        centre = points.mean(axis=0)
        at = [x.value if x else centre[0], y.value if y else centre[1], centre[2] if z is None else z]
        wrench = np.concatenate([force, np.cross(np.array(at) - centre, force)])
        lever = rigid_motions(points - centre)[:, :3].reshape(-1, 6)
        forces, loads = np.linalg.pinv(lever.T) @ wrench, np.zeros((len(self.frame.coordinates), 6))
        loads[self.deck, :3] = forces.reshape(-1, 3)
        # One node, or nodes in a line, cannot take every moment as forces.
        loads[self.deck, 3:] = (wrench - lever.T @ forces)[3:] / len(self.deck)
        return loads
