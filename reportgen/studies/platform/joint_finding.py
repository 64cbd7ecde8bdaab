"""Finds the tubular joints of a frame: the chord at each node, its braces, and their neighbours."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.core import Array
from reportgen.frame.model import Frame, Z
from reportgen.frame.runs import End, away, ends_by_node, pairs_in_line

_IN_PLANE = np.cos(np.radians(15))
_LEG, _WIDER = np.cos(np.radians(20)), 1.25


class Brace(NamedTuple):
    """A tube that is welded to a chord."""

    end: End
    angle: float  # degrees from one end of the chord
    outward: Array  # across the chord


class Joint(NamedTuple):
    """The tubes that meet at a node."""

    node: int
    chord: list[End]  # one tube that ends here, or two in line
    braces: list[Brace]
    rivals: tuple["Joint", ...] = ()  # the same joint with each other tube that could as well be its chord

    def neighbours(self, brace: Brace) -> list[Brace]:
        """The other braces in its plane, on its side of the chord."""
        return [
            other for other in self.braces if other is not brace and other.outward @ brace.outward > _IN_PLANE
        ]

    def is_crossed(self, brace: Brace) -> bool:
        """Whether another brace lies in its plane on the far side of the chord."""
        return any(other.outward @ brace.outward < -_IN_PLANE for other in self.braces)


def _chords(frame: Frame, ends: list[End], diameters: Array, walls: Array) -> list[list[End]]:
    """The tubes with the best claim: one that runs through, then the widest, thickest and steepest.

    A leg stands out past the node at which the model ends it, so it too runs through far narrower tubes.
    """

    def rank(chord: list[End]) -> tuple[bool, float, int, float, float]:
        members = [end.member for end in chord]
        steepness = round(float(abs(frame.directions[members, Z]).max()), 6)
        runs_through = len(chord) == 2 or (steepness > _LEG and is_far_wider(chord[0]))
        return runs_through, diameters[members].max(), len(chord), walls[members].max(), steepness

    def is_far_wider(end: End) -> bool:
        return all(diameters[end.member] > _WIDER * diameters[other.member] for other in paired)

    candidates = [list(pair) for pair in pairs_in_line(frame, ends)]
    paired = {end for pair in candidates for end in pair}
    candidates += [[end] for end in ends if end not in paired]
    best = max(map(rank, candidates))
    return sorted(chord for chord in candidates if rank(chord) == best)


def _brace(frame: Frame, end: End, chord: list[End]) -> Brace:
    along = away(frame, chord[0]) - sum(away(frame, other) for other in chord[1:])
    along /= np.linalg.norm(along)
    cosine = float(away(frame, end) @ along)
    across = away(frame, end) - cosine * along
    angle = float(np.degrees(np.arccos(np.clip(cosine, -1, 1))))
    return Brace(end, angle, across / max(float(np.linalg.norm(across)), 1e-12))


def find_joints(frame: Frame, diameters: Array, walls: Array) -> Iterator[Joint]:
    """A joint for each node at which a tube meets another at an angle."""
    for node, meeting in sorted(ends_by_node(frame).items()):
        ends = [end for end in meeting if diameters[end.member]]
        if len(ends) < 2:
            continue
        joint, *rivals = (
            Joint(node, chord, [_brace(frame, end, chord) for end in ends if end not in chord])
            for chord in _chords(frame, ends, diameters, walls)
        )
        if joint.braces:
            yield joint._replace(rivals=tuple(rivals))
