"""Straight runs of members, and the directions in which the rest of the frame holds their nodes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from reportgen.frame.forces import Array
from reportgen.frame.model import SHIFTS, Frame, Y

IN_LINE = np.cos(np.radians(10))
_BEND = np.cos(np.radians(45))
_HOLDS = np.sin(np.radians(12)) ** 2  # a member at a smaller angle to a run gives it no hold
_TOO_LIGHT = 0.02  # a member with less than this share of a run's area cannot hold it
_STUB = 6  # radii of gyration, about two diameters: so short a piece does not bend


class End(NamedTuple):
    """One end of a member."""

    member: int
    side: int  # 0 at the member's start


def away(frame: Frame, end: End) -> Array:
    """The unit vector from the node along the member."""
    direction: Array = frame.directions[end.member]
    return -direction if end.side else direction


def ends_by_node(frame: Frame) -> dict[int, list[End]]:
    """The ends of members that meet at each node."""
    meeting: dict[int, list[End]] = defaultdict(list)
    for member, nodes in enumerate(frame.ends.tolist()):
        for side, node in enumerate(nodes):
            meeting[node].append(End(member, side))
    return meeting


def pairs_in_line(frame: Frame, ends: list[End]) -> Iterator[tuple[End, End]]:
    """Those of the ends at a node that continue one another, the straightest first, each end once."""
    pairs = [(float(away(frame, a) @ away(frame, b)), a, b) for a, b in combinations(ends, 2)]
    taken: set[End] = set()
    for cosine, first, second in sorted(pairs):
        if cosine < -IN_LINE and taken.isdisjoint((first, second)):
            taken.update((first, second))
            yield first, second


def is_bend(frame: Frame, ends: list[End]) -> bool:
    """Whether these are just two ends, and turn by less than 45°."""
    return len(ends) == 2 and bool(away(frame, ends[0]) @ away(frame, ends[1]) < -_BEND)


@dataclass(eq=False)
class Run:
    """Members that continue one another. Member i lies between nodes i and i + 1."""

    members: list[int]
    nodes: list[int]


class Runs:
    """The frame as runs. A run holds a node along its own axis only, and only if something anchors it."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.meeting = frame, ends_by_node(frame)
        self.all = list(self._trace())
        self.of_member = {member: run for run in self.all for member in run.members}
        self._anchors = {run: self._find_anchors(run) for run in self.all}

    def _trace(self) -> Iterator[Run]:
        onward: dict[End, End] = {}
        for ends in self.meeting.values():
            for first, second in pairs_in_line(self.frame, ends):
                onward[first], onward[second] = second, first
        every_end = [end for ends in self.meeting.values() for end in ends]
        traced: set[int] = set()
        # A closed ring has no free end, so it starts anywhere, after the open runs.
        for start in sorted(every_end, key=lambda end: (end in onward, end)):
            run, end = Run([], [int(self.frame.ends[start])]), start
            while end.member not in traced:
                traced.add(end.member)
                far = End(end.member, 1 - end.side)
                run.members.append(end.member)
                run.nodes.append(int(self.frame.ends[far]))
                end = onward.get(far, far)
            if run.members:
                yield run

    def others(self, run: Run, node: int) -> list[End]:
        """The ends at a node that belong to other runs."""
        return [end for end in self.meeting[node] if self.of_member[end.member] is not run]

    def _grip(self, run: Run, node: int, ends: list[End]) -> Array:
        """Σ a·aᵀ over the directions a in which a support and those ends hold a node of a run."""
        frame = self.frame
        grip = np.eye(3) if node in frame.springs else np.diag(frame.fixed[node, SHIFTS].astype(float))
        lightest = _TOO_LIGHT * frame.area[run.members].min()
        for member, _ in ends:
            if member not in self.dangling and frame.area[member] >= lightest:
                grip += np.outer(frame.directions[member], frame.directions[member])
        return grip

    def _joint(self, run: Run, node: int) -> set[int]:
        """A node, and those so near it along other runs that they make one joint with it."""
        frame, near = self.frame, {node}
        for member, _ in self.others(run, node):
            nodes = np.array(self.of_member[member].nodes)
            reach = _STUB * np.sqrt(frame.inertia[member, Y:].min() / frame.area[member])
            distances = np.linalg.norm(frame.coordinates[nodes] - frame.coordinates[node], axis=1)
            near.update(one for one in nodes[distances < reach].tolist() if len(self.meeting[one]) != 2)
        return near

    def _find_anchors(self, run: Run) -> list[int]:
        """The nodes at which a run cannot slide along itself."""
        axis, found = self.frame.directions[run.members[0]], []
        for node in run.nodes:
            grips = [self._grip(run, near, self.others(run, near)) for near in self._joint(run, node)]
            sizes, directions = np.linalg.eigh(np.sum(grips, axis=0))
            if np.sum((axis @ directions[:, sizes < _HOLDS]) ** 2) < _HOLDS:
                found.append(node)
        return found

    def free_directions(self, run: Run, position: int) -> Array:
        """(0 to 2, 3): the directions across a run in which nothing holds one of its nodes."""
        node = run.nodes[position]
        holding = [
            end
            for end in self.others(run, node)
            if any(anchor != node for anchor in self._anchors[self.of_member[end.member]])
        ]
        across = self.frame.axes[run.members[min(position, len(run.members) - 1)], 1:]
        sizes, directions = np.linalg.eigh(across @ self._grip(run, node, holding) @ across.T)
        return np.asarray(directions[:, sizes < _HOLDS].T @ across)

    @cached_property
    def dangling(self) -> set[int]:
        """The members of branches that end in the air, and so hold nothing."""
        found: set[int] = set()
        tips = list(self.meeting)
        for node in tips:
            left = [end for end in self.meeting[node] if end.member not in found]
            if len(left) == 1 and node not in self.frame.supports:
                found.add(left[0].member)
                tips.append(int(self.frame.ends[left[0].member, 1 - left[0].side]))
        return found
