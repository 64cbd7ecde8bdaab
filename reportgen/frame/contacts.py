"""Finds members whose axes meet where the model does not join them."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
from scipy.spatial import KDTree

from reportgen.frame.forces import Array
from reportgen.frame.model import Frame, Indices

TOUCH = 0.02  # m; coordinates that are rounded to centimetres miss by less
_PARALLEL = 1e-4  # the square of a sine


class Contact(NamedTuple):
    """Two members that run one inside the other, cross, or of which the first ends on the second."""

    kind: Literal["overlap", "crossing", "end"]
    first: int
    second: int


def _near_pairs(frame: Frame) -> tuple[Indices, Indices]:
    """Each pair once. The middles of two members that touch are within the length of the longer."""
    points = frame.coordinates[frame.ends]
    middles, low, high = points.mean(axis=1), points.min(axis=1), points.max(axis=1) + TOUCH
    tree, pairs = KDTree(middles), set[tuple[int, int]]()
    for member, middle in enumerate(middles):
        near = np.array(tree.query_ball_point(middle, frame.lengths[member] + TOUCH))
        near = near[(low[near] <= high[member]).all(axis=1) & (high[near] >= low[member]).all(axis=1)]
        pairs.update((min(member, other), max(member, other)) for other in near.tolist() if other != member)
    first, second = np.array(sorted(pairs), int).reshape(-1, 2).T
    return first, second


def _dot(first: Array, second: Array) -> Array:
    return np.asarray((first * second).sum(axis=-1))


def contacts(frame: Frame) -> Iterator[Contact]:
    """Ends that meet ends are left out: those are twin nodes."""
    first, second = _near_pairs(frame)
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
