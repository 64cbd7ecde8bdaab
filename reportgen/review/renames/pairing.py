"""Pairs the calculations or the rows of two versions by what they hold, whatever they are called."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property

from reportgen.review.renames.names import Names

_MOST_PAIRS = 100_000  # that are weighed one by one
Facts = Counter[tuple[str, object]]  # a value with its name


@dataclass
class Thing:
    """A calculation or a row. Only things of one `kind` can be the same; `rank` is its place in the input."""

    name: str
    kind: str
    rank: int
    inputs: Facts
    find_results: Callable[[], Facts]

    @cached_property
    def results(self) -> Facts:
        """They are many, and matter only where the names and the inputs leave a doubt."""
        return self.find_results()


def distance(old: Facts, new: Facts) -> int:
    """How many values were changed, added or removed."""
    return max((old - new).total(), (new - old).total())


class _Pairing:
    def __init__(self, old: list[Thing], new: list[Thing], names: Names) -> None:
        self.old, self.new = ({thing.name: thing for thing in things} for things in (old, new))
        self.names = names
        self.pairs: list[tuple[Thing, Thing]] = []

    def _take(self, old: Thing, new: Thing) -> None:
        self.pairs.append((self.old.pop(old.name), self.new.pop(new.name)))

    def by_key(self, key: Callable[[Thing], Hashable]) -> None:
        """Pairs those that the key tells from all the others."""
        buckets: dict[Hashable, tuple[list[Thing], list[Thing]]] = defaultdict(lambda: ([], []))
        for side, things in enumerate((self.old, self.new)):
            for thing in things.values():
                buckets[thing.kind, key(thing)][side].append(thing)
        for old, new in buckets.values():
            if len(old) == len(new) == 1:
                self._take(old[0], new[0])

    def by_likeness(self) -> None:
        """Pairs those that share at least half their inputs; a lone pair may differ in its only one."""
        if len(self.old) * len(self.new) > _MOST_PAIRS:
            self.by_key(lambda thing: (thing.rank, frozenset(thing.inputs.items())))
        if len(self.old) * len(self.new) > _MOST_PAIRS:
            return
        weighed = []
        for old in self.old.values():
            expected = self.names.variants(old.name)
            for new in self.new.values():
                changed = distance(old.inputs, new.inputs)
                if old.kind == new.kind and (new.name in expected or 2 * changed <= old.inputs.total()):
                    doubts = (new.name not in expected, distance(old.results, new.results))
                    weighed.append(((changed, *doubts, abs(old.rank - new.rank)), old, new))
        for _, old, new in sorted(weighed, key=lambda item: item[0]):
            if old.name in self.old and new.name in self.new:
                self._take(old, new)
        if len(self.old) == len(self.new) == 1:
            (old,), (new,) = self.old.values(), self.new.values()
            if old.kind == new.kind and distance(old.inputs, new.inputs) <= 1:
                self._take(old, new)

    def run(self) -> "_Pairing":
        self.by_key(lambda thing: frozenset(thing.inputs.items()))
        self.by_key(lambda thing: (frozenset(thing.inputs.items()), frozenset(thing.results.items())))
        self.by_likeness()
        return self

    def cost(self) -> int:
        """How many lines it would take to tell the difference in this way."""
        paired = sum(distance(old.inputs, new.inputs) + (old.name != new.name) for old, new in self.pairs)
        return paired + sum(thing.inputs.total() for thing in (*self.old.values(), *self.new.values()))


def pair(old: list[Thing], new: list[Thing], names: Names) -> dict[str, str]:
    """The new name of each old thing that has a counterpart.

    A name passes from one thing to another, as when nodes are renumbered, only if that tells it shorter.
    """
    by_name = {thing.name: thing for thing in new}
    namesakes = [(thing, by_name[thing.name]) for thing in old if thing.name in by_name]
    unchanged = {was.name for was, now in namesakes if was.inputs == now.inputs}
    kept = {was.name for was, _ in namesakes}

    def without(settled: set[str]) -> _Pairing:
        was, now = ([thing for thing in things if thing.name not in settled] for things in (old, new))
        return _Pairing(was, now, names).run()

    best = without(kept)
    best.pairs += [(was, now) for was, now in namesakes if was.name not in unchanged]
    has_rivals = max(len(old), len(new)) > len(unchanged) + 1
    if kept != unchanged and has_rivals and (bold := without(unchanged)).cost() < best.cost():
        best = bold
    return {name: name for name in unchanged} | {was.name: now.name for was, now in best.pairs}
