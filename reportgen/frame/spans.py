"""The lengths over which members buckle: between real restraints, and longer where the frame sways."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from reportgen.frame.forces import Array
from reportgen.frame.model import Frame, Y, Z
from reportgen.frame.runs import Run, Runs, is_bend
from reportgen.frame.stability import Direction, Swaying

_STEEP = np.cos(np.radians(45))  # a steeper span may be a column of a storey
_FREE = np.cos(np.radians(15))  # a node does not hold a direction this close to its free one
_BRACED = 0.2  # the least singular value of the lines that cross a braced storey
_ALIKE = 0.5  # a crossing member with less than this share of the stiffness gives no support


@dataclass(frozen=True)
class Span:
    """The part of a run between two of its nodes, by their positions."""

    run: Run
    first: int
    last: int

    @property
    def members(self) -> list[int]:
        """In order along the run."""
        return self.run.members[self.first : self.last]

    @property
    def ends(self) -> list[int]:
        """Its first and last nodes."""
        return [self.run.nodes[self.first], self.run.nodes[self.last]]


@dataclass(frozen=True)
class Crossing:
    """Another brace crosses a span, and holds it out of their plane as far as its own force allows."""

    longer_part: float  # of the span, from one of its ends to the crossing
    support: Span
    is_cut: bool  # one of the two is hinged between its ends


def _components(size: int, links: Iterable[tuple[int, int]] | Array) -> list[int]:
    pairs = np.array(list(links), int).reshape(-1, 2)
    graph = sparse.coo_array((np.ones(len(pairs)), tuple(pairs.T)), (size, size))
    return list(connected_components(graph, directed=False)[1])


class Spans:
    """Finds them from the geometry alone, so neither names nor the division into elements matter."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.runs = frame, Runs(frame)
        self._position = {member: at for run in self.runs.all for at, member in enumerate(run.members)}
        self._free = {
            run: [self.runs.free_directions(run, at) for at in range(len(run.nodes))] for run in self.runs.all
        }
        self._rigidity = frame.modulus * frame.inertia[:, Y:].min(axis=1)
        self._longest = [self._find_longest(member) for member in range(len(frame.ends))]
        self._storeys: dict[float, tuple[list[int], dict[int, bool]]] = {}
        self._critical: dict[tuple[Span, Direction], float] = {}

    # Restraints

    def between(self, member: int, stops: Iterable[bool]) -> Span:
        """The span round a member, up to the nearest nodes of its run that are marked, or to its ends."""
        run, at = self.runs.of_member[member], self._position[member]
        marked = [position for position, stop in enumerate(stops) if stop]
        first = max((position for position in marked if position <= at), default=0)
        return Span(
            run, first, min((position for position in marked if position > at), default=len(run.members))
        )

    def bare(self, member: int) -> list[bool]:
        """For each node of a member's run, whether nothing else meets it there."""
        run = self.runs.of_member[member]
        return [len(self.runs.meeting[node]) == 2 and node not in self.frame.supports for node in run.nodes]

    def _is_floor(self, run: Run, position: int) -> bool:
        """Beams frame into a column here. They hold it by bending alone, which its sway length allows for."""
        if len(self._free[run][position]) < 2 or not self._is_steep(run.members[0]):
            return False
        others = self.runs.others(run, run.nodes[position])
        return any(end.member not in self.runs.dangling and not self.frame.hinged[end] for end in others)

    def _is_steep(self, member: int) -> bool:
        return bool(abs(self.frame.directions[member, Z]) > _STEEP)

    def towards(self, member: int, direction: Array) -> Span:
        """The span over which a member can bow in one direction."""
        run = self.runs.of_member[member]
        stops = (
            np.linalg.norm(free @ direction) < _FREE or self._is_floor(run, position)
            for position, free in enumerate(self._free[run])
        )
        return self.between(member, stops)

    def _find_longest(self, member: int) -> Span:
        free = self._free[self.runs.of_member[member]]
        directions = [self.frame.axes[member, Y], *(one[0] for one in free if len(one) == 1)]
        return max((self.towards(member, direction) for direction in directions), key=self.length)

    def longest(self, member: int) -> Span:
        """The span of a member in its worst direction."""
        return self._longest[member]

    def length(self, span: Span) -> float:
        """Along its members."""
        return float(self.frame.lengths[span.members].sum())

    def round_bends(self, span: Span) -> list[Span]:
        """A span and those that continue it through bare, gentle bends, which hold nothing either."""
        joined = [span]
        for one in joined:
            for ends in map(self.runs.meeting.__getitem__, one.ends):
                if is_bend(self.frame, ends) and self.frame.ends[ends[0]] not in self.frame.supports:
                    joined += {self.longest(end.member) for end in ends}.difference(joined)
        return joined

    def length_round_bends(self, span: Span) -> float:
        """Of all that `round_bends` joins."""
        return sum(sorted(map(self.length, self.round_bends(span))))

    def is_cut(self, span: Span) -> bool:
        """Whether it has a hinge between its ends."""
        hinges = self.frame.ends[span.members][self.frame.hinged[span.members]]
        return any(node not in span.ends for node in hinges.tolist())

    def crossing(self, span: Span) -> Crossing | None:
        """The brace that crosses a span, if there is just one and it is fit to support it."""
        found = [
            (position, support)
            for position in range(span.first + 1, span.last)
            for support in self._passing(span.run, position)
        ]
        if len(found) != 1:
            return None
        position, support = found[0]
        if self._rigidity[support.members].min() < _ALIKE * self._rigidity[span.members].min():
            return None
        if self.sway_length(span) or self.sway_length(support) or self._has_free_end(support):
            return None
        parts = Span(span.run, span.first, position), Span(span.run, position, span.last)
        return Crossing(max(map(self.length, parts)), support, self.is_cut(span) or self.is_cut(support))

    def _passing(self, run: Run, position: int) -> set[Span]:
        """The spans of other runs that go on through a node."""
        node = run.nodes[position]
        spans = (self.longest(end.member) for end in self.runs.others(run, node))
        return {span for span in spans if node not in span.ends}

    # Sway

    def _has_free_end(self, span: Span) -> bool:
        return any(len(self._free[span.run][position]) for position in (span.first, span.last))

    def _storey(self, span: Span) -> tuple[float, int] | None:
        """If nothing braces the storey that a steep span stands in: its height, and the body above it."""
        if not self._is_steep(span.members[0]):
            return None
        frame = self.frame
        top = max(span.ends, key=lambda node: frame.heights[node])
        height = round(float(frame.heights[span.ends].mean()), 3)
        above = frame.heights > height
        if height not in self._storeys:
            self._storeys[height] = _components(len(above), frame.ends[above[frame.ends].all(axis=1)]), {}
        bodies, braced = self._storeys[height]
        if bodies[top] not in braced:
            braced[bodies[top]] = self._is_braced(np.equal(bodies, bodies[top]))
        return None if braced[bodies[top]] else (height, bodies[top])

    def _is_braced(self, body: Array) -> bool:
        """Whether the members under a body could hold it by their axial forces alone."""
        frame = self.frame
        if body[frame.supports].any():
            return True
        cut = np.flatnonzero(body[frame.ends].sum(axis=1) == 1)
        cut = cut[[member not in self.runs.dangling for member in cut]]
        if len(cut) < 6:
            return False
        points, directions = frame.coordinates[frame.ends[cut, 0]], frame.directions[cut]
        # Moments are taken about the point nearest to all the lines, wherever their nodes are.
        across = np.eye(3) - directions[:, :, None] * directions[:, None]
        centre = np.linalg.lstsq(across.sum(axis=0), np.einsum("mab,mb->a", across, points), rcond=1e-9)[0]
        moments = np.cross(points - centre, directions)
        size = max(float(np.sqrt((moments**2).sum(axis=1).mean())), 1e-3)
        lines = np.concatenate([directions, moments / size], axis=1)
        return bool(np.linalg.svd(lines, compute_uv=False)[-1] > _BRACED)

    @cached_property
    def _swaying_together(self) -> dict[Span, list[Span]]:
        """For each column of an unbraced storey, those beside, above and below it that sway with it."""
        storeys = {span: self._storey(span) for span in dict.fromkeys(self._longest)}
        columns = {
            span: storey
            for span, storey in storeys.items()
            if storey or (self._has_free_end(span) and self._is_steep(span.members[0]))
        }
        # Spans are linked through the nodes that they share, and through the body that they carry.
        first_of: dict[object, int] = {}
        links = []
        for index, (span, storey) in enumerate(columns.items()):
            for key in span.ends:
                links.append((index, first_of.setdefault(key, index)))
            if storey:
                links += [(index, other) for other in self._beside(storey, list(columns))]
        labels = _components(len(columns), links) if columns else []
        groups: dict[int, list[Span]] = {}
        for span, label in zip(columns, labels, strict=True):
            groups.setdefault(label, []).append(span)
        return {span: group for group in groups.values() for span in group}

    def _beside(self, storey: tuple[float, int], spans: list[Span]) -> list[int]:
        """The numbers of those spans that carry the body above a storey."""
        height, body = storey
        bodies = self._storeys[height][0]
        return [
            index for index, span in enumerate(spans) if [bodies[end] for end in span.ends].count(body) == 1
        ]

    @cached_property
    def _swaying(self) -> Swaying:
        return Swaying(self.frame)

    def sway_length(self, span: Span, towards: Array | None = None) -> float | None:
        """The buckling length in the frame, in its worst direction or in one, if it exceeds the span.

        Columns that sway together are each loaded in proportion to their stiffness.
        """
        group = self._swaying_together.get(self.longest(span.members[0]))
        if not (group or self._has_free_end(span) or self.is_cut(span)):
            return None
        group = group or [span]
        direction = None if towards is None else tuple(np.round(towards, 6).tolist())
        if (key := (group[0], direction)) not in self._critical:
            rigidity = self._rigidity if towards is None else self._rigidity_towards(towards)
            members = [member for one in group for member in one.members]
            pushes = [rigidity[one.members].min() for one in group for _ in one.members]
            self._critical[key] = self._swaying.factor(members, pushes, direction)
        length = float(np.pi / np.sqrt(self._critical[key]))
        return length if length > 1.001 * self.length(span) else None

    def _rigidity_towards(self, direction: Array) -> Array:
        """Bowing along local y bends a member about z, and the other way round."""
        frame = self.frame
        shares = (frame.axes[:, Y:] @ direction) ** 2
        return np.asarray(frame.modulus * (shares * frame.inertia[:, [Z, Y]]).sum(axis=1))
