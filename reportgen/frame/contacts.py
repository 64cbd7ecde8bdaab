"""Finds members whose axes meet where the model does not join them."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from reportgen.frame.forces import Array
from reportgen.frame.model import Frame, Indices

TOUCH = 0.02  # m; coordinates that are rounded to centimetres miss by less
_PARALLEL = 1e-4  # the square of a sine


class Contact(NamedTuple):
    """Two members that run one inside the other, cross, or of which the first ends on the second."""

    kind: Literal["overlap", "crossing", "end"]
    first: int
    second: int


def _near_pairs(low: Array, high: Array) -> tuple[Indices, Indices]:
    """The pairs of boxes that touch, each once and in order. The boxes are swept along the longest axis."""
    axis, high = np.ptp(low, axis=0).argmax(), high + TOUCH
    order = np.argsort(low[:, axis])
    reaches = np.searchsorted(low[order, axis], high[order, axis], side="right")
    pairs = []
    for place, box in enumerate(order.tolist()):
        near = order[place + 1 : reaches[place]]
        near = near[((low[near] <= high[box]) & (high[near] >= low[box])).all(axis=1)]
        pairs += [(min(box, other), max(box, other)) for other in near.tolist()]
    first, second = np.array(sorted(pairs), int).reshape(-1, 2).T
    return first, second


def twin_nodes(frame: Frame) -> list[tuple[int, int]]:
    """The pairs of nodes that coincide, and that no member links."""
    points, linked = frame.coordinates, set(map(tuple, np.sort(frame.ends, axis=1).tolist()))
    first, second = _near_pairs(points, points)
    touching = np.linalg.norm(points[first] - points[second], axis=1) <= TOUCH
    pairs = zip(first[touching].tolist(), second[touching].tolist(), strict=True)
    return [pair for pair in pairs if pair not in linked]


def _dot(first: Array, second: Array) -> Array:
    return np.asarray((first * second).sum(axis=-1))


def contacts(frame: Frame) -> Iterator[Contact]:
    """Ends that meet ends are left out: those are twin nodes."""
    points = frame.coordinates[frame.ends]
    first, second = _near_pairs(points.min(axis=1), points.max(axis=1))
    one, other = frame.directions[first], frame.directions[second]
    offset = frame.coordinates[frame.ends[second, 0]] - frame.coordinates[frame.ends[first, 0]]
    cosine, start = _dot(one, other), _dot(offset, one)
    parallel = 1 - cosine**2 < _PARALLEL

    covered = np.clip([start, start + cosine * frame.lengths[second]], 0, frame.lengths[first])
    coaxial = parallel & (np.linalg.norm(offset - start[:, None] * one, axis=1) < TOUCH)
    for pair in np.flatnonzero(coaxial & (np.ptp(covered, axis=0) > TOUCH)):
        yield Contact("overlap", int(first[pair]), int(second[pair]))

    # How far along each axis the two come nearest.
    along_one = (start - cosine * _dot(offset, other)) / np.maximum(1 - cosine**2, _PARALLEL)
    along_other = cosine * along_one - _dot(offset, other)
    gap = np.linalg.norm(offset + along_other[:, None] * other - along_one[:, None] * one, axis=1)
    inside_one = np.minimum(along_one, frame.lengths[first] - along_one)
    inside_other = np.minimum(along_other, frame.lengths[second] - along_other)
    touching = ~parallel & (gap < TOUCH) & (np.minimum(inside_one, inside_other) > -TOUCH)
    for pair in np.flatnonzero(touching & (np.maximum(inside_one, inside_other) > TOUCH)):
        members = int(first[pair]), int(second[pair])
        if inside_one[pair] <= TOUCH:
            yield Contact("end", *members)
        elif inside_other[pair] <= TOUCH:
            yield Contact("end", *reversed(members))
        else:
            yield Contact("crossing", *members)
