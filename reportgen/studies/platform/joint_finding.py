"""Finds the tubular joints of a frame: the chord at each node, its braces, and their neighbours."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.core import Array
from reportgen.frame.model import Frame

_IN_LINE = np.cos(np.radians(10))
_IN_PLANE = np.cos(np.radians(15))


class End(NamedTuple):
    member: int
    side: int  # 0 at the member's start


class Brace(NamedTuple):
    end: End
    angle: float  # degrees from one end of the chord
    outward: Array  # across the chord


class Joint(NamedTuple):
    node: int
    chord: list[End]  # one tube that ends here, or two in line
    braces: list[Brace]

    def neighbours(self, brace: Brace) -> list[Brace]:
        """The other braces in its plane, on its side of the chord."""
        return [
            other for other in self.braces if other is not brace and other.outward @ brace.outward > _IN_PLANE
        ]


def find_joints(frame: Frame, diameters: Array, walls: Array) -> Iterator[Joint]:
    """The chord is the widest tube at a node; of equal ones, one that runs through, and then the thickest."""
    meeting: dict[int, list[End]] = defaultdict(list)
    for member in np.flatnonzero(diameters):
        for side in (0, 1):
            meeting[int(frame.ends[member, side])].append(End(int(member), side))
    for node, ends in sorted(meeting.items()):
        away = {end: frame.axes[end.member, 0] * (1 - 2 * end.side) for end in ends}
        through = {end: [other for other in ends if away[end] @ away[other] < -_IN_LINE] for end in ends}
        first = max(
            ends,
            key=lambda end: (
                diameters[end.member],
                bool(through[end]),
                walls[end.member],
                round(abs(away[end][2]), 6),
            ),
        )
        chord, braces = [first, *through[first][:1]], []
        for end in (end for end in ends if end not in chord):
            cosine = float(away[end] @ away[first])
            across = away[end] - cosine * away[first]
            braces.append(
                Brace(
                    end,
                    float(np.degrees(np.arccos(np.clip(cosine, -1, 1)))),
                    across / max(float(np.linalg.norm(across)), 1e-12),
                )
            )
        if braces:
            yield Joint(node, chord, braces)
