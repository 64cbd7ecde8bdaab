"""Finds what makes a frame unsolvable, before any matrix is formed."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from reportgen.frame.model import Frame, rigid_motions

SHORTEST = 1e-3  # m


class Defect(NamedTuple):
    """One reason why a frame cannot be solved."""

    kind: Literal["zero length", "twin", "loose node", "unsupported", "mechanism"]
    items: list[int]  # members for the first two kinds, nodes for the others
    motion: int = 0  # of a mechanism: a shift along x, y, z, then a turn about them


def defects(frame: Frame) -> Iterator[Defect]:
    """Those of the members, then those of each connected part."""
    yield from _member_defects(frame)
    yield from _part_defects(frame)


def _member_defects(frame: Frame) -> Iterator[Defect]:
    for short in np.flatnonzero(frame.lengths < SHORTEST):
        yield Defect("zero length", [int(short)])
    first: dict[tuple[int, ...], int] = {}
    for member, ends in enumerate(map(tuple, np.sort(frame.ends, axis=1).tolist())):
        if first.setdefault(ends, member) != member:
            yield Defect("twin", [member, first[ends]])


def _part_defects(frame: Frame) -> Iterator[Defect]:
    size = len(frame.coordinates)
    links = sparse.coo_array((np.ones(len(frame.ends)), tuple(frame.ends.T)), (size, size))
    count, labels = connected_components(links, directed=False)
    for label in range(count):
        nodes = np.flatnonzero(labels == label).tolist()
        held = sorted(set(nodes).intersection(frame.supports))
        if len(nodes) == 1:
            yield Defect("loose node", nodes)
        elif not held:
            yield Defect("unsupported", nodes)
        elif (motion := _free_motion(frame, held)) is not None:
            yield Defect("mechanism", held, motion)


def _free_motion(frame: Frame, held: list[int]) -> int | None:
    """With rigid joints, a connected part can only move as a whole, in a way that its supports allow."""
    arms = frame.coordinates[held] - frame.coordinates[held].mean(axis=0)
    restrained = frame.fixed[held] | np.array(
        [np.diag(frame.springs.get(node, np.zeros((6, 6)))) > 0 for node in held]
    )
    constraints = rigid_motions(arms / max(abs(arms).max(), 1))[restrained]
    stiffness, motions = np.linalg.eigh(constraints.T @ constraints)
    return int(np.argmax(abs(motions[:, 0]))) if stiffness[0] < 1e-10 else None
