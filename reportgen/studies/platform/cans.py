"""The cans that «толщина_в_узлах» describes: whether they are long enough, and their mass."""

import numpy as np

from reportgen.core import Array, mechanics
from reportgen.frame.model import Frame
from reportgen.studies.platform.joint_finding import Joint, find_joints
from reportgen.studies.platform.member_inputs import can_length, can_wall
from reportgen.studies.structure.building import Bar, Structure
from reportgen.studies.structure.inputs import A, D, density, t
from reportgen.studies.structure.properties import cans_mass


def is_short(bar: Bar, joint: Joint) -> bool:
    """Whether a chord's can has a length, and that does not carry all the braces."""
    return can_length in bar.sheet and bar.sheet[can_length].value < joint.length


def _added_mass(bar: Bar) -> float:
    if can_length not in bar.sheet:
        return 0
    diameter, wall = bar.sheet[D].to("м"), bar.sheet[can_wall].to("м")
    added_area = np.pi * (diameter - wall) * wall - bar.sheet[A].to("м²")
    return added_area * bar.sheet[can_length].value * bar.sheet[density].to("т/м³")


def weigh_cans(structure: Structure, frame: Frame) -> Array:
    """The masses that cans of a given length add at the nodes. Their sum is logged."""
    at_nodes, bars = np.zeros(len(frame.coordinates)), structure.bars
    if not any(can_length in bar.sheet for bar in bars):
        return at_nodes
    for joint in find_joints(frame, structure.values(D, "м"), structure.values(t, "м")):
        at_nodes[joint.node] = max(
            np.mean([_added_mass(bars[end.member]) for end in way.chord]) for way in (joint, *joint.rivals)
        )
    method = "по толщине и длине усилений во всех узлах, где они служат поясом"
    structure.sheet.solved(cans_mass, round(at_nodes.sum(), 6), method, mechanics(), list(structure.causes))
    return at_nodes
