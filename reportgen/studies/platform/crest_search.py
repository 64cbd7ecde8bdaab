"""Finds the positions of the crest that govern: an even grid, halved wherever a peak may still hide."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, progress
from reportgen.frame.model import PLAN, Indices, Loads, Z
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS, Wave
from reportgen.studies.platform.flow import Flow
from reportgen.studies.platform.site import RAYS

FINEST = 1 / 720  # of a wave length: half a degree of phase
_REACH = 30  # tolerances below the best; no step between neighbours makes up for more


class Effects(NamedTuple):
    """What the search maximises, and the gain in each that is not worth another case."""

    values: Callable[[Indices, Loads], Array]  # (cases, effects), from the cases' headings and loads
    tolerances: Callable[[Array], Array]  # from the largest value of each effect


@dataclass
class Positions:
    """Wave cases: the indices of a heading and of a wave, and the crest's shift in wave lengths."""

    headings: Indices
    waves: Indices
    shifts: Array

    def __len__(self) -> int:
        return len(self.shifts)

    def __getitem__(self, chosen: Indices) -> "Positions":
        return Positions(self.headings[chosen], self.waves[chosen], self.shifts[chosen])

    @classmethod
    def joined(cls, parts: Sequence["Positions"]) -> "Positions":
        """The cases of all the parts, one after another."""
        headings = np.concatenate([part.headings for part in parts])
        waves = np.concatenate([part.waves for part in parts])
        return cls(headings, waves, np.concatenate([part.shifts for part in parts]))


def crest_shifts(count: float) -> Array:
    """That many evenly spaced positions of the crest about the middle of the base, in wave lengths."""
    return (np.arange(int(count)) - int(count) // 2) / count


def _wrapped(shifts: Array) -> Array:
    return (shifts + 0.5) % 1 - 0.5


def _first_positions(flow: Flow, waves: list[Wave], count: int) -> Positions:
    """The even grid, and a crest over each member so high that no wave of that grid might wet it."""
    site, parts = flow.site, []
    lowest = site.frame.heights[site.frame.ends].min(axis=1) - site.surface
    middles = site.frame.midpoints.mean(axis=1) - site.base
    for number, wave in enumerate(waves):
        surely_wet, top = wave.elevation([wave.length / count / 2, 0])
        grazed = middles[
            (surely_wet < lowest) & (lowest < top) & (np.ptp(site.frame.stations[..., Z], 1) < 1)
        ]
        for heading, ray in enumerate(RAYS):
            over = _wrapped(np.round(grazed[:, PLAN] @ ray[PLAN] / wave.length / FINEST) * FINEST)
            shifts = np.unique(np.round([*crest_shifts(count), *over], 12))
            parts.append(Positions(np.full(len(shifts), heading), np.full(len(shifts), number), shifts))
    return Positions.joined(parts)


def _following(positions: Positions) -> Indices:
    """For each case, the next position of the same wave in the same heading; the first follows the last."""
    order = np.lexsort((positions.shifts, positions.waves, positions.headings))
    ordered, following = positions[order], np.empty_like(order)
    breaks = np.flatnonzero(np.diff(ordered.headings) | np.diff(ordered.waves)) + 1
    for run in np.split(order, breaks):
        following[run] = np.roll(run, -1)
    return following


def _unsettled(positions: Positions, values: Array, tolerances: Array, known: int) -> Positions:
    """The middles of the intervals in which some effect may exceed its best by more than its tolerance.

    An interval whose ends and neighbours are all among the first `known` positions has been judged already.
    """
    following = _following(positions)
    preceding = np.argsort(following)
    widths = (positions.shifts[following] - positions.shifts) % 1
    best = values.max(axis=0)
    near = values > best - _REACH * tolerances
    newest = np.max([preceding, np.arange(len(positions)), following, following[following]], axis=0)
    doubted = np.flatnonzero((newest >= known) & (widths > 1.5 * FINEST))
    among, effect = np.nonzero(near[doubted] | near[following[doubted]])
    left = doubted[among]
    right = following[left]

    def slope(start: Indices) -> Array:
        return np.asarray((values[following[start], effect] - values[start, effect]) / widths[start])

    before, inside, after = slope(preceding[left]), slope(left), slope(right)
    # A smooth peak lies under both neighbouring chords. At a jump, as where a strut enters the water,
    # the curve may follow either chord right across the interval.
    smooth = (before >= inside) & (inside >= after)
    crossing = (inside - after) / np.maximum(before - after, 1e-300)
    from_left = values[left, effect] + before * widths[left] * np.where(smooth, crossing, 1)
    from_right = values[right, effect] - after * widths[left]
    bound = np.where(smooth, from_left, np.maximum(from_left, from_right))
    chosen = np.unique(left[bound > (best + tolerances)[effect]])
    middles = positions[chosen]
    middles.shifts = _wrapped(middles.shifts + widths[chosen] / 2)
    return middles


def _loaded(flow: Flow, waves: list[Wave], positions: Positions) -> Iterator[tuple[Positions, Loads]]:
    """The positions of each wave in turn, with their loads. NumPy works out two waves at a time."""

    def loads(batch: Positions) -> Loads:
        return flow.on(waves[batch.waves[0]], np.take(HEADINGS, batch.headings), batch.shifts)

    batches = [positions[np.flatnonzero(positions.waves == number)] for number in np.unique(positions.waves)]
    with ThreadPoolExecutor(2) as pool:
        yield from zip(batches, pool.map(loads, batches), strict=True)


class CrestSearch:
    """Tries every wave in every heading until the largest value of each effect has settled."""

    def __init__(self, flow: Flow, waves: list[Wave], effects: Effects, stage: str) -> None:
        """`stage` names the work in the progress bar."""
        tried: list[Positions] = []
        found: list[Array] = []
        self._blocks: list[Loads] = []
        pending = _first_positions(flow, waves, int(flow.site.data.sea.phases.value))
        while len(pending):
            for batch, loads in _loaded(flow, waves, pending):
                progress.report(stage, min(len(tried) / len(waves), 1))
                tried.append(batch)
                found.append(effects.values(batch.headings, loads))
                self._blocks.append(loads)
            self.positions, self.values = Positions.joined(tried), np.concatenate(found)
            tolerances = effects.tolerances(self.values.max(axis=0))
            pending = _unsettled(self.positions, self.values, tolerances, len(self.positions) - len(pending))
        self._frame = flow.site.frame

    def take_loads(self) -> Loads:
        """The loads of all `positions`, once. They are the largest array of all, so they are moved."""
        loads, end = Loads.zeros(self._frame, len(self.positions)), len(self.positions)
        while self._blocks:
            block = self._blocks.pop()
            start = end - len(block)
            loads.nodal[start:end], loads.distributed[start:end] = block.nodal, block.distributed
            end = start
        return loads
