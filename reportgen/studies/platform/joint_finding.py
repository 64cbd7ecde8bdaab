"""Finds the tubular joints of a frame: the chord at each node, its braces, and their neighbours."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.core import Array
from reportgen.frame.model import Frame, Z

_IN_LINE = np.cos(np.radians(10))
_IN_PLANE = np.cos(np.radians(15))


class End(NamedTuple):
    """One end of a member."""

    member: int
    side: int  # 0 at the member's start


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

    def neighbours(self, brace: Brace) -> list[Brace]:
        """The other braces in its plane, on its side of the chord."""
        return [
            other for other in self.braces if other is not brace and other.outward @ brace.outward > _IN_PLANE
        ]


def _away(frame: Frame, end: End) -> Array:
    """The unit vector from the node along the member."""
    direction: Array = frame.directions[end.member]
    return -direction if end.side else direction


def _chord(frame: Frame, ends: list[End], diameters: Array, walls: Array) -> list[End]:
    """The widest tube; of equal ones, one that runs through, then the thickest, then the steepest."""

    def in_line(end: End) -> list[End]:
        return [other for other in ends if _away(frame, end) @ _away(frame, other) < -_IN_LINE]

    def rank(end: End) -> tuple[float, bool, float, float]:
        steepness = round(abs(frame.directions[end.member, Z]), 6)
        return diameters[end.member], bool(in_line(end)), walls[end.member], steepness

    first = max(ends, key=rank)
    return [first, *in_line(first)[:1]]


def _brace(frame: Frame, end: End, along_chord: Array) -> Brace:
    cosine = float(_away(frame, end) @ along_chord)
    across = _away(frame, end) - cosine * along_chord
    angle = float(np.degrees(np.arccos(np.clip(cosine, -1, 1))))
    return Brace(end, angle, across / max(float(np.linalg.norm(across)), 1e-12))


def find_joints(frame: Frame, diameters: Array, walls: Array) -> Iterator[Joint]:
    """A joint for each node at which a tube meets another at an angle."""
    meeting: dict[int, list[End]] = defaultdict(list)
    for member in np.flatnonzero(diameters):
        for side in (0, 1):
            meeting[int(frame.ends[member, side])].append(End(int(member), side))
    for node, ends in sorted(meeting.items()):
        chord = _chord(frame, ends, diameters, walls)
        braces = [_brace(frame, end, _away(frame, chord[0])) for end in ends if end not in chord]
        if braces:
            yield Joint(node, chord, braces)
