"""Roots, integrals and extremes of a function over an interval, with a bound on the work.

`breaks` are the points at which the function changes its formula or may have a pole. With them, a narrow
load or a jump is found however coarse the scan is.
"""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from reportgen.core.errors import Unreadable
from reportgen.core.roots import find_root

Function = Callable[[float], float]
PROBLEM_WORK = 10_000_000  # operations for one root, integral or extreme, with all that is nested in it
CALCULATION_WORK = 100_000_000
_BESIDE = 1e-11  # of the interval: how near a break its two sides are tried
_MOST_SPLITS = 600
_MOST_REFINED = 12  # humps of the scan that are looked into
_WANTED, _TOLERATED = 1e-11, 1e-6  # errors of an integral, against the integral of the modulus


class Exhausted(Unreadable):
    """The work has reached its limit."""


class Singular(Unreadable):
    """The function has a pole or a jump at `points[0]`, or roots at all of them."""

    def __init__(self, fault: str, *points: float) -> None:
        super().__init__(fault)
        self.points = points


@dataclass
class Budget:
    left: float
    left_for_problem: float = 0
    depth: int = 0  # of the problems that are being solved, one within another

    def spend(self, operations: int) -> None:
        """Count work on the present problem."""
        self.left_for_problem -= operations
        if self.left_for_problem < 0:
            raise Exhausted(
                f"численное решение требует больше {PROBLEM_WORK // 10**6} млн действий; "
                "упростите выражение или уменьшите вложенность"
            )
        self.charge(operations)

    def charge(self, operations: int) -> None:
        """Count work on the calculation."""
        self.left -= operations
        if self.left < 0:
            raise Exhausted(
                "численные решения, созданные строки и подбор требуют больше "
                f"{CALCULATION_WORK // 10**6} млн действий; уменьшите число строк или разделите расчёт"
            )


_BUDGET: ContextVar[Budget | None] = ContextVar("budget", default=None)


@contextmanager
def allowance(calculations: int = 1) -> Iterator[Budget]:
    """The problems solved inside share one limit. An allowance that is already open stays in force."""
    budget = _BUDGET.get() or Budget(calculations * CALCULATION_WORK)
    token = _BUDGET.set(budget)
    try:
        yield budget
    finally:
        _BUDGET.reset(token)


@contextmanager
def problem() -> Iterator[Budget]:
    """The work on one problem."""
    with allowance() as budget:
        if not budget.depth:
            budget.left_for_problem = PROBLEM_WORK
        budget.depth += 1
        try:
            yield budget
        finally:
            budget.depth -= 1


def evenly(low: float, high: float, parts: int) -> list[float]:
    """The ends of that many equal parts."""
    return [*(low + (high - low) * index / parts for index in range(parts)), high]


def scan_points(low: float, high: float, parts: int, breaks: Sequence[float]) -> list[float]:
    """Even points, both sides of each break, and more points near zero where the interval spans decades."""
    near = _BESIDE * (high - low)
    points = {*evenly(low, high, parts), *(x + shift for x in breaks for shift in (-near, 0, near))}
    if 0 < 100 * low < high:
        points.update(map(math.exp, evenly(math.log(low), math.log(high), parts // 2)[1:-1]))
    return sorted(x for x in points if low <= x <= high)


def towards_ends(low: float, high: float) -> list[float]:
    """Points ever closer to both ends and to zero, where an integral «to infinity» has all its weight."""
    steps = [(high - low) * 10.0**-power for power in range(2, 10)]
    points = (centre + sign * step for centre in (low, 0, high) for sign in (1, -1) for step in steps)
    return [x for x in points if low < x < high]


def crossing(function: Function, low: float, high: float) -> float:
    """Where a function changes its sign between two points."""
    starts_below = function(low) < 0
    bracket = find_root(lambda x: (function(x) < 0) == starts_below, low, high)
    return min(bracket, key=lambda x: abs(function(x)))


def _peak(function: Function, low: float, best: float, high: float) -> float:
    """The highest point near `best`. Halving both sides in turn never loses it, even at a jump or a pole."""
    top = function(best)
    for _ in range(48):
        left, right = (low + best) / 2, (best + high) / 2
        at_left, at_right = function(left), function(right)
        if at_left > top and at_left >= at_right:
            best, top, high = left, at_left, best
        elif at_right > top:
            best, top, low = right, at_right, best
        else:
            low, high = left, right
    return best


def _humps(xs: list[float], ys: list[float]) -> list[tuple[float, float, float]]:
    """The highest local maxima of a scan, each with its neighbours."""
    last = len(xs) - 1
    around = [(max(index - 1, 0), index, min(index + 1, last)) for index in range(len(xs))]
    humps = [(a, b, c) for a, b, c in around if ys[a] <= ys[b] >= ys[c] and min(ys[a], ys[c]) < ys[b]]
    humps.sort(key=lambda hump: -ys[hump[1]])
    return [(xs[a], xs[b], xs[c]) for a, b, c in humps[:_MOST_REFINED]]


def _shortest(x: float, span: float, serves: Callable[[float], bool]) -> float:
    """The number with the fewest digits that is as good: 3 for 2,99999998."""
    for candidate in (0.0, *(float(f"{x:.{digits}g}") for digits in (4, 7, 12))):
        if abs(candidate - x) < 1e-6 * span and serves(candidate):
            return candidate
    return x


def highest(function: Function, xs: list[float]) -> float:
    """Where the function is greatest; of equal places, the first."""
    ys = list(map(function, xs))
    low, high, span = xs[0], xs[-1], xs[-1] - xs[0]
    peaks = {x: function(x) for x in (xs[ys.index(max(ys))], *(_peak(function, *h) for h in _humps(xs, ys)))}
    top = max(peaks.values())
    floor = top - 1e-14 * abs(top)
    best = min(x for x, y in peaks.items() if y >= floor)
    beside = [function(x) for x in (best - 1e-9 * span, best + 1e-9 * span) if low <= x <= high]
    usual = sorted(map(abs, ys))[len(ys) // 2]
    if beside and top - max(beside) > 0.01 * max(abs(top), usual):
        raise Singular("выражение неограниченно растёт или имеет разрыв при", best)
    return _shortest(best, span, lambda x: low <= x <= high and function(x) >= floor)


def _hidden_roots(function: Function, xs: list[float], ys: list[float]) -> Iterator[float]:
    """Where the function touches zero, or crosses it twice, between two points of the scan."""
    values = dict(zip(xs, ys, strict=True))
    for low, middle, high in _humps(xs, [-abs(y) for y in ys]):
        sign = math.copysign(1, values[middle])
        if min(sign * values[x] for x in (low, middle, high)) <= 0:
            continue
        nearest = _peak(lambda x, sign=sign: -sign * function(x), low, middle, high)  # type: ignore[misc]
        gap, scale = sign * function(nearest), max(abs(values[low]), abs(values[high]))
        if abs(gap) <= 1e-10 * scale:
            yield nearest
        elif gap < 0:
            yield from (_root_between(function, low, nearest), _root_between(function, nearest, high))


def _root_between(function: Function, low: float, high: float, noise: float = 0.0) -> float:
    x = crossing(function, low, high)
    rest, scale = abs(function(x)), max(abs(function(low)), abs(function(high)))
    if rest > max(1e-4 * scale, noise):
        raise Singular("левая и правая части не сходятся: у уравнения разрыв или полюс при", x)
    return x


def only_root(function: Function, xs: list[float]) -> float:
    """The one root over the scanned interval. None, several, a pole or a jump through zero is a fault."""
    ys, span = list(map(function, xs)), xs[-1] - xs[0]
    noise = 1e-10 * sorted(map(abs, ys))[len(ys) // 2]  # beside a break, the scan itself is that small
    found = [x for x, y in zip(xs, ys, strict=True) if y == 0]
    for (low, at_low), (high, at_high) in pairwise(zip(xs, ys, strict=True)):
        if min(at_low, at_high) < 0 < max(at_low, at_high):
            found.append(_root_between(function, low, high, noise))
    found = sorted([*found, *_hidden_roots(function, xs, ys)])
    roots = found[:1] + [x for before, x in pairwise(found) if x - before > 1e-9 * span]
    if not roots:
        side = "больше" if ys[0] > 0 else "меньше"
        raise Singular(f"у уравнения нет корня: левая часть всюду {side} правой")
    if len(roots) > 1:
        raise Singular("у уравнения несколько корней, сузьте отрезок до нужного:", *roots)
    rest = abs(function(roots[0]))
    return _shortest(roots[0], span, lambda x: xs[0] <= x <= xs[-1] and abs(function(x)) <= rest)


@cache
def _gauss_points() -> list[tuple[float, float]]:
    from numpy.polynomial.legendre import leggauss

    nodes, weights = leggauss(5)
    return [(float(node + 1) / 2, float(weight) / 2) for node, weight in zip(nodes, weights, strict=True)]


def integral(function: Function, ends: list[float]) -> float:
    """Gauss's rule between those points, halving the worst part until the sum settles."""

    def rule(low: float, high: float) -> float:
        return (high - low) * sum(
            weight * function(low + (high - low) * at) for at, weight in _gauss_points()
        )

    def part(low: float, high: float, whole: float) -> tuple[float, float, float, float, float]:
        left, right = rule(low, (low + high) / 2), rule((low + high) / 2, high)
        return -abs(left + right - whole), low, high, left, right

    parts = sorted(part(low, high, rule(low, high)) for low, high in pairwise(ends))
    for _ in range(_MOST_SPLITS):
        size = sum(abs(left) + abs(right) for *_, left, right in parts)
        _, low, high, left, right = parts[0]
        is_too_narrow = high - low < max(1e-12 * max(abs(low), abs(high)), 1e-40 * (ends[-1] - ends[0]))
        if is_too_narrow or -sum(error for error, *_ in parts) <= _WANTED * size:
            break
        heapq.heapreplace(parts, part(low, (low + high) / 2, left))
        heapq.heappush(parts, part((low + high) / 2, high, right))
    if -sum(error for error, *_ in parts) > _TOLERATED * size:
        raise Singular("интеграл расходится, или выражение слишком быстро меняется при", parts[0][1])
    total = math.fsum(left + right for *_, left, right in parts)
    return 0.0 if abs(total) < 1e-13 * size else float(f"{total:.14g}")
