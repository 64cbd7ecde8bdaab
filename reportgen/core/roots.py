"""The one root finder. Bisection survives kinks, and spares `check` the import of SciPy."""

from collections.abc import Callable
from typing import NamedTuple

_MOST_HALVINGS = 200  # only a root at zero needs more, to be told from the denormals around it


class Bracket(NamedTuple):
    """The neighbouring numbers between which a root lies. A caller takes the side that is safe for it."""

    low: float
    high: float

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2


def find_root(is_below: Callable[[float], bool], low: float, high: float) -> Bracket:
    """Where `is_below`, true at `low` and false at `high`, changes. The ends themselves are not tried."""
    for _ in range(_MOST_HALVINGS):
        middle = (low + high) / 2
        if middle in (low, high):
            break
        if is_below(middle):
            low = middle
        else:
            high = middle
    return Bracket(low, high)
