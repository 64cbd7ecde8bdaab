"""The physical members behind the finite elements, and the lengths of tube between rings."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reportgen.frame.runs import End, is_bend, pairs_in_line
from reportgen.frame.spans import Spans
from reportgen.studies.platform.member_inputs import Member, can_wall
from reportgen.studies.platform.site import Site
from reportgen.studies.structure import inputs

_RIGID_CAN = 2  # times the tube's wall, which makes it eight times as stiff as a ring


class Bay(NamedTuple):
    """The length of tube whose wall water can press in as a whole."""

    length: float
    ends_at_can: bool


class PhysicalMembers:
    """Found from the geometry, so neither names nor the division into elements matter."""

    def __init__(self, site: Site) -> None:
        self.site, self.frame, self.bars = site, site.frame, site.structure.bars
        self.spans = Spans(site.frame)
        self._meeting = self.spans.runs.meeting
        self._wholes: dict[int, list[int]] = {}

    def whole(self, member: int) -> list[int]:
        """The like elements in line that only bare nodes part from this one, with itself."""
        if member not in self._wholes:
            self._wholes[member] = self._find_whole(member)
        return self._wholes[member]

    def _find_whole(self, member: int) -> list[int]:
        run = self.spans.runs.of_member[member]
        changes = [False, *map(self._differ, run.members, run.members[1:]), False]
        stops = (change or not bare for change, bare in zip(changes, self.spans.bare(member), strict=True))
        return self.spans.between(member, stops).members

    def _differ(self, first: int, second: int) -> bool:
        flooded = self.site.flooded
        return not self.same_section(first, second) or flooded[first] != flooded[second]

    def same_section(self, first: int, second: int) -> bool:
        """By their properties, since a table may give one section many names."""
        frame = self.frame
        return bool(
            frame.area[first] == frame.area[second] and all(frame.inertia[first] == frame.inertia[second])
        )

    def between_joints(self, member: int) -> float:
        """The length of an element with those in line that only bare nodes part from it."""
        return self.spans.length(self.spans.between(member, np.logical_not(self.spans.bare(member))))

    def heights(self, member: int) -> tuple[float, float]:
        """The lowest and the highest z of the whole member."""
        heights = self.frame.heights[self.frame.ends[self.whole(member)]]
        return float(heights.min()), float(heights.max())

    # Rings

    def bay(self, member: int) -> Bay:
        """Up to a diaphragm, a thick can, or the end of the tube. A node as such holds no wall."""
        passed, ends_at_can = {member}, False
        for side in (0, 1):
            end = End(member, side)
            while (onward := self._onward(end)) and onward.member not in passed:
                if self._is_rigid_can(end) or self._is_rigid_can(onward):
                    ends_at_can = True
                    break
                passed.add(onward.member)
                end = End(onward.member, 1 - onward.side)
        return Bay(float(self.frame.lengths[sorted(passed)].sum()), ends_at_can)

    @cached_property
    def _continuations(self) -> dict[End, End]:
        pairs = [pair for ends in self._meeting.values() for pair in self._continuing(ends)]
        return dict(pairs) | {second: first for first, second in pairs}

    def _continuing(self, ends: list[End]) -> Iterator[tuple[End, End]]:
        """The pairs of tubes that make one shell through a node."""
        diameters = self.site.diameters
        tubes = [end for end in ends if diameters[end.member]]
        if len(tubes) == 2:
            if is_bend(self.frame, tubes):  # a gentle mitre does not keep a tube round
                yield tubes[0], tubes[1]
            return
        pairs = list(pairs_in_line(self.frame, tubes))
        widths = [max(diameters[end.member] for end in pair) for pair in pairs]
        # A narrower tube is cut and welded to the one that runs through.
        yield from (pair for pair, width in zip(pairs, widths, strict=True) if width == max(widths))

    def _onward(self, end: End) -> End | None:
        """The tube that goes on from an end, unless a diaphragm is there. One parts water from air too."""
        onward = self._continuations.get(end)
        if onward is None or self._has_diaphragm(end) or self._has_diaphragm(onward):
            return None
        return None if self.site.flooded[onward.member] else onward

    def has_diaphragm(self, member: int) -> bool:
        """Whether one is declared at either end of an element."""
        return any(self._has_diaphragm(End(member, side)) for side in (0, 1))

    def _has_diaphragm(self, end: End) -> bool:
        typed = self.bars[end.member].typed
        return isinstance(typed, Member) and end.side in inputs.AT_ENDS[typed.diaphragms or inputs.NEITHER]

    def _is_rigid_can(self, end: End) -> bool:
        sheet = self.bars[end.member].sheet
        joined = sum(self.bars[other.member].is_tube for other in self._meeting[int(self.frame.ends[end])])
        return (
            joined > 2 and can_wall in sheet and sheet[can_wall].value >= _RIGID_CAN * sheet[inputs.t].value
        )
