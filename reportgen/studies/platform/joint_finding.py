"""Finds the tubular joints of a frame: the chord at each node, its braces, and their neighbours."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.core import Array
from reportgen.frame.model import Frame, Z
from reportgen.frame.runs import End, away, ends_by_node, pairs_in_line

_IN_PLANE = np.cos(np.radians(15))
_LEG, _WIDER = np.cos(np.radians(20)), 1.25
_MARGIN = 0.25  # of its diameter, by which a tube must pass a weld to carry it
_LEAST_SINE = 0.25  # a flatter brace is far outside the method, and would cover the whole chord


class Brace(NamedTuple):
    """A tube that is welded to a chord."""

    end: End
    angle: float  # degrees from one end of the chord
    outward: Array  # across the chord
    tube: int  # the weakest of its elements from the node to just past the weld
    footprint: tuple[float, float]  # from the node towards the chord's first tube, in metres


class Joint(NamedTuple):
    """The tubes that meet at a node."""

    node: int
    chord: list[End]  # one tube that ends here, or two in line
    braces: list[Brace]
    shells: list[list[int]]  # for each tube of the chord, its elements under the braces
    length: float  # of chord that carries the braces
    rivals: tuple["Joint", ...] = ()  # the same joint with each other tube that could as well be its chord

    def neighbours(self, brace: Brace) -> list[Brace]:
        """The other braces in its plane, on its side of the chord."""
        return [
            other for other in self.braces if other is not brace and other.outward @ brace.outward > _IN_PLANE
        ]

    def is_crossed(self, brace: Brace) -> bool:
        """Whether another brace lies in its plane on the far side of the chord."""
        return any(other.outward @ brace.outward < -_IN_PLANE for other in self.braces)


def _chords(frame: Frame, widths: dict[End, float], walls: Array) -> list[list[End]]:
    """The tubes with the best claim: one that runs through, then the widest, thickest and steepest.

    A leg stands out past the node at which the model ends it, so it too runs through far narrower tubes.
    """

    def rank(chord: list[End]) -> tuple[bool, float, int, float, float]:
        members = [end.member for end in chord]
        steepness = round(float(abs(frame.directions[members, Z]).max()), 6)
        runs_through = len(chord) == 2 or (steepness > _LEG and is_far_wider(chord[0]))
        return runs_through, max(widths[end] for end in chord), len(chord), walls[members].max(), steepness

    def is_far_wider(end: End) -> bool:
        return all(widths[end] > _WIDER * widths[other] for other in paired)

    ends = list(widths)
    candidates = [list(pair) for pair in pairs_in_line(frame, ends)]
    paired = {end for pair in candidates for end in pair}
    candidates += [[end] for end in ends if end not in paired]
    best = max(map(rank, candidates))
    return sorted(chord for chord in candidates if rank(chord) == best)


class _Tubes:
    """Follows a tube from a node, since its first element may be a stub or a link too short to be welded."""

    def __init__(self, frame: Frame, diameters: Array, walls: Array) -> None:
        self.frame, self.diameters, self.walls = frame, diameters, walls
        self.meeting = {
            node: [end for end in ends if diameters[end.member]] for node, ends in ends_by_node(frame).items()
        }
        pairs = [pair for ends in self.meeting.values() for pair in pairs_in_line(frame, ends)]
        self._onward = dict(pairs) | {second: first for first, second in pairs}

    def within(self, end: End, reach: float, *, past_joints: bool = False) -> list[int]:
        """The elements in line from an end that begin nearer than that to its node."""
        found = [end.member]
        while (reach := reach - self.frame.lengths[end.member]) > 0:
            far = End(end.member, 1 - end.side)
            is_bare = len(self.meeting[int(self.frame.ends[far])]) == 2
            if far not in self._onward or not (is_bare or past_joints):
                break
            end = self._onward[far]
            found.append(end.member)
        return found

    def width(self, end: End) -> float:
        """Its diameter, unless it is a link: shorter than that, and far wider than the tube beyond."""
        own = float(self.diameters[end.member])
        beyond = float(self.diameters[self.within(end, own)].min())
        return beyond if own > _WIDER * beyond else own

    def brace(self, end: End, chord: list[End]) -> Brace:
        along = away(self.frame, chord[0]) - sum(away(self.frame, other) for other in chord[1:])
        along /= np.linalg.norm(along)
        cosine = float(away(self.frame, end) @ along)
        across = away(self.frame, end) - cosine * along
        sine = max(float(np.linalg.norm(across)), _LEAST_SINE)
        radius, width = max(map(self.width, chord)) / 2, self.diameters[end.member]
        heel = (radius + width / 2 * abs(cosine)) / sine
        welded = self.within(end, heel + _MARGIN * width)
        tube = min(welded, key=lambda member: (self.diameters[member], self.walls[member]))
        middle, half = radius * cosine / sine, min(self.diameters[tube] / 2, radius) / sine
        angle = float(np.degrees(np.arccos(np.clip(cosine, -1, 1))))
        outward = across / max(float(np.linalg.norm(across)), 1e-12)
        return Brace(end, angle, outward, tube, (middle - half, middle + half))

    def joint(self, node: int, chord: list[End]) -> Joint:
        braces = [self.brace(end, chord) for end in self.meeting[node] if end not in chord]
        edges = [edge for brace in braces for edge in brace.footprint] or [0]
        margin = _MARGIN * max(map(self.width, chord))
        reaches = (max(edges) + margin, margin - min(edges))
        shells = [
            self.within(end, reach, past_joints=True) for end, reach in zip(chord, reaches, strict=False)
        ]
        return Joint(node, chord, braces, shells, round(float(sum(reaches)), 6))


def find_joints(frame: Frame, diameters: Array, walls: Array) -> Iterator[Joint]:
    """A joint for each node at which a tube meets another at an angle."""
    tubes = _Tubes(frame, diameters, walls)
    for node, ends in sorted(tubes.meeting.items()):
        if len(ends) < 2:
            continue
        chords = _chords(frame, {end: tubes.width(end) for end in ends}, walls)
        joint, *rivals = (tubes.joint(node, chord) for chord in chords)
        if joint.braces:
            yield joint._replace(rivals=tuple(rivals))
