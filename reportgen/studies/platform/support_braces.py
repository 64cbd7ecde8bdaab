"""The braces that pass the reactions to the piles, which table 1 of ВСН 51.3-85 limits like legs."""

import numpy as np

from reportgen.frame.model import Z
from reportgen.frame.runs import End
from reportgen.studies.platform.physical import PhysicalMembers
from reportgen.studies.platform.site import upright

_LEVEL = np.sin(np.radians(5))  # a strut may slope this much, as the sea bed does
_ONE_JOINT = 3  # diameters of a leg; braces may be offset this far along it


def _top_of_stub(physical: PhysicalMembers, support: int) -> int:
    """The first joint above a support that only a bare leg stands on; or else the support itself."""
    frame, runs = physical.frame, physical.spans.runs
    node, passed = support, set(runs.dangling)
    while len(onward := [end for end in runs.meeting[node] if end.member not in passed]) == 1:
        member, side = onward[0]
        passed.add(member)
        node = int(frame.ends[End(member, 1 - side)])
    return node


def _joint_round(physical: PhysicalMembers, node: int) -> set[int]:
    """A node, with those close to it on its leg."""
    frame, runs, near = physical.frame, physical.spans.runs, {node}
    steep = upright(frame)
    for leg in (end.member for end in runs.meeting[node] if steep[end.member]):
        nodes = np.array(runs.of_member[leg].nodes)
        distances = np.linalg.norm(frame.coordinates[nodes] - frame.coordinates[node], axis=1)
        near.update(nodes[distances <= _ONE_JOINT * physical.site.diameters[leg]].tolist())
    return near


def find_support_braces(physical: PhysicalMembers) -> set[int]:
    """The inclined tubes whose buckling span ends at a pile head, or on the stub of leg above one."""
    frame, spans = physical.frame, physical.spans
    feet = {
        node for support in frame.supports for node in _joint_round(physical, _top_of_stub(physical, support))
    }
    inclined = (abs(frame.directions[:, Z]) > _LEVEL) & (physical.site.diameters > 0)
    return {
        member
        for member in np.flatnonzero(inclined).tolist()
        if any(feet.intersection(span.ends) for span in spans.round_bends(spans.longest(member)))
    }
