"""The scale of an axis: its range and its round ticks."""

import math
from collections.abc import Sequence

_LARGEST = 1e100  # beyond it the arithmetic of a scale would overflow
_PADDING = 0.04


def tamed(value: float) -> float:
    """The value, or the nearest that can be drawn."""
    return max(-_LARGEST, min(value, _LARGEST))


def _round_step(span: float, most: int) -> float:
    power = 10.0 ** math.floor(math.log10(span / most))
    return next((power * factor for factor in (1, 2, 5) if power * factor * most >= span), power * 10)


class Scale:
    """Holds the values with a little room to spare, and has at most about `most` ticks."""

    def __init__(self, values: Sequence[float], most: int, logarithmic: bool = False) -> None:
        self._logarithmic = logarithmic
        places = [self._place(value) for value in values if value > 0 or not logarithmic] or [0.0]
        low, high = min(places), max(places)
        if high - low <= 1e-9 * max(abs(low), abs(high), 1e-50):
            spread = abs(low) / 2 if abs(low) > 1e-50 else 1
            low, high = low - spread, high + spread
        padding = _PADDING * (high - low)
        self._low = low - padding if low else 0
        self._high = high + padding if high else 0
        self.ticks = self._ticks(most)
        if len(self.ticks) < 2:  # a single tick gives no scale
            self.ticks = self._ticks(2 * most)

    def _place(self, value: float) -> float:
        return math.log10(max(tamed(value), 1 / _LARGEST)) if self._logarithmic else tamed(value)

    def _multiples(self, step: float) -> list[float]:
        counts = range(math.ceil(self._low / step), math.floor(self._high / step) + 1)
        return [count * step for count in counts]

    def _ticks(self, most: int) -> list[float]:
        step = _round_step(self._high - self._low, most)
        if not self._logarithmic:
            return self._multiples(step)
        if self._high - self._low > 2.2:
            return [10**power for power in self._multiples(max(step, 1))]
        factors = (1, 2, 5) if self._high - self._low > 0.9 else (1, 1.5, 2, 3, 4, 5, 7)
        powers = range(math.floor(self._low), math.ceil(self._high) + 1)
        ticks = (factor * 10.0**power for power in powers for factor in factors)
        return [tick for tick in ticks if self._low <= math.log10(tick) <= self._high]

    def share(self, value: float) -> float:
        """How far along the axis the value is, from 0 to 1."""
        return max(0, min((self._place(value) - self._low) / (self._high - self._low), 1))
