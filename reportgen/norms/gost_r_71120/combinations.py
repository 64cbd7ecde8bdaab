"""Generates the combinations of section 9. Plain Python: nothing here is logged."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.core.errors import Unreadable
from reportgen.norms.gost_r_71120.factors import (
    ABNORMAL,
    ACCIDENTAL_COMBINATION_FACTOR,
    BASIC_COMBINATION_FACTOR,
    ITEMS,
    LONG,
    PERMANENT,
    SHORT,
)
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST

MOST_COMBINATIONS = 50_000


@dataclass(frozen=True)
class Load:
    """Loads that share a group exclude each other; loads that share an `action` come and go together."""

    name: str
    duration: str
    factor: float = 1.0  # γ_f of the first group
    least_factor: float = 1.0  # of a permanent load that helps
    groups: frozenset[str] = frozenset()
    action: str = ""
    item: str = ""  # its row of table 8.5, if it has one

    @classmethod
    def of(cls, name: str, item: str, *groups: str, action: str = "", surveyed: bool = False) -> "Load":
        """A load with the factors of a row of table 8.5."""
        row = ITEMS[item]
        factor = row.surveyed if surveyed else row.usual
        return cls(name, row.duration, factor, min(factor, row.least), frozenset(groups), action, item)

    def multiplier(self, state: str, helps: bool = False) -> float:
        """γ_f times the combination factor: what the normative value is multiplied by."""
        if state != FIRST:
            factor = 1.0
        elif helps and self.duration == PERMANENT:
            factor = self.least_factor
        else:
            factor = self.factor
        if self.duration != SHORT:
            return factor
        options = ACCIDENTAL_COMBINATION_FACTOR if state == ACCIDENTAL else BASIC_COMBINATION_FACTOR
        return factor * next(iter(options.values.values()))


Action = tuple[Load, ...]


@dataclass(frozen=True)
class Combination:
    """A largest set of actions that can be present at once."""

    state: str
    actions: tuple[Action, ...]

    def multipliers(self, light: bool = False) -> dict[str, float]:
        """By load name. A `light` platform has the least permanent loads and no long-term ones."""
        return {
            load.name: load.multiplier(self.state, light)
            for action in self.actions
            for load in action
            if not (light and load.duration == LONG)
        }


def _leading_loads(action: Action) -> list[Action]:
    """What may stand for the one short-term load of (9.2): the action, or its loads of one row of table 8.5.

    A part is worse than the whole only where the rest of the action helps, which (9.2) gives no credit for.
    """
    by_item: dict[tuple[str, str], list[Load]] = {}
    for load in action:
        by_item.setdefault((load.item, "" if load.item else load.name), []).append(load)
    if len(by_item) == 1:
        return [action]
    return [action, *map(tuple, by_item.values())]


def _actions(loads: Sequence[Load], state: str) -> Iterator[tuple[Action, frozenset[object]]]:
    """Each action with everything that it excludes others by."""
    together: dict[tuple[str, str], list[Load]] = {}
    for load in loads:
        together.setdefault((load.action, "" if load.action else load.name), []).append(load)
    for members in together.values():
        duration = members[0].duration
        groups: frozenset[object] = frozenset(group for load in members for group in load.groups)
        if state != ACCIDENTAL:
            if duration != ABNORMAL:
                yield tuple(members), groups
        elif duration == SHORT:
            for leading in _leading_loads(tuple(members)):
                yield leading, groups | {(SHORT,)}
        elif duration == ABNORMAL:
            yield tuple(members), groups | {(ABNORMAL,)}
        else:
            yield tuple(members), groups


def _largest_sets(
    chosen: list[frozenset[object]], open_: list[frozenset[object]], passed: list[frozenset[object]]
) -> Iterator[list[frozenset[object]]]:
    """The Bron–Kerbosch search for the largest families of disjoint sets."""
    if not open_:
        if not passed:
            yield chosen
        return
    pivot = open_[0]
    for candidate in [other for other in open_ if other & pivot]:
        yield from _largest_sets(
            [*chosen, candidate],
            [other for other in open_ if not other & candidate],
            [other for other in passed if not other & candidate],
        )
        open_ = [other for other in open_ if other != candidate]
        passed = [*passed, candidate]


def generate(loads: Sequence[Load], state: str) -> list[Combination]:
    """The combinations of (9.1) or (9.2), whatever the order of the loads.

    Every possible set of loads is part of one of them, so the worst case of a linear effect is one of
    them without the temporary actions that help.
    """
    alike: dict[frozenset[object], list[Action]] = {}
    for action, groups in _actions(sorted(loads, key=lambda load: load.name), state):
        alike.setdefault(groups, []).append(action)
    free = tuple(alike.pop(frozenset(), ()))
    found: list[Combination] = []
    for family in _largest_sets([], list(alike), []):
        if state == ACCIDENTAL and not any((ABNORMAL,) in groups for groups in family):
            continue
        choices = [alike[groups] for groups in family]
        if len(found) + math.prod(map(len, choices)) > MOST_COMBINATIONS:
            raise Unreadable(
                f"получается более {MOST_COMBINATIONS} сочетаний; объедините нагрузки в воздействия"
            )
        found += [Combination(state, free + picked) for picked in itertools.product(*choices)]
    return found


def governing(combinations: Sequence[Combination], effects: dict[str, float]) -> list[Load]:
    """The loads that together give the largest effect, from the effect of each normative load."""

    def worth(action: Action, state: str) -> float:
        return sum(effects[load.name] * load.multiplier(state, effects[load.name] < 0) for load in action)

    def harmful(combination: Combination) -> list[Action]:
        return [
            action
            for action in combination.actions
            if action[0].duration in (PERMANENT, ABNORMAL) or worth(action, combination.state) > 0
        ]

    def largest_effect(combination: Combination) -> float:
        return sum(worth(action, combination.state) for action in harmful(combination))

    best = max(combinations, key=largest_effect)
    return [load for action in harmful(best) for load in action]
