"""Finds what makes a frame unsolvable."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from reportgen.frame import elements
from reportgen.frame.model import SHIFTS, Frame, rigid_motions
from reportgen.frame.statics import factorise

SHORTEST = 1e-3  # m
_NO_STIFFNESS = 1e-12  # as a share of what the members would give with rigid ends


class Defect(NamedTuple):
    """One reason why a frame cannot be solved."""

    kind: Literal["zero length", "twin", "loose node", "unsupported", "mechanism", "hinges"]
    items: list[int]  # members for the first two kinds, nodes for the others
    motion: int = 0  # of a mechanism: a shift along x, y, z, then a turn about them


def defects(frame: Frame) -> Iterator[Defect]:
    """Those of the members, then those of each connected part, then a mechanism that hinges make."""
    found = [*_member_defects(frame), *_part_defects(frame)]
    yield from found
    if frame.hinged.any() and not found:
        yield from _hinge_defects(frame)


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


def _hinge_defects(frame: Frame) -> Iterator[Defect]:
    """Inverse iteration finds the softest motion. In a mechanism it strains nothing."""
    free = np.flatnonzero(~frame.fixed.ravel())
    if not len(free):
        return
    sizes = elements.assemble(frame, elements.rigid_stiffness(frame), frame.springs).diagonal()[free]
    scale = sparse.diags_array(sizes**-0.5)
    stiffness = elements.assemble(frame, elements.local_stiffness(frame), frame.springs)[free][:, free]
    stiffness = scale @ stiffness @ scale
    factor = factorise(stiffness + _NO_STIFFNESS * sparse.eye_array(len(free)))
    motion = np.random.default_rng(0).standard_normal(len(free))
    for _ in range(4):
        motion = factor.solve(motion / np.linalg.norm(motion))
    if motion @ stiffness @ motion < _NO_STIFFNESS * (motion @ motion):
        motions = np.zeros(frame.fixed.size)
        motions[free] = scale @ motion
        shifts = np.linalg.norm(motions.reshape(-1, 6)[:, SHIFTS], axis=1)
        yield Defect("hinges", np.flatnonzero(shifts >= shifts.max() / 2).tolist())
