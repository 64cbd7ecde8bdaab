"""What dimensions do not tell of a term: angles, cycles, per cent, temperatures and typed conversions."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from reportgen.core import Step, Symbol
from reportgen.core.units import DEGREE, parse_unit, unit_factors

CELSIUS, KELVIN = "°C", "К"
DEGREES_IN_RADIAN = 180 / math.pi
_ROUGHLY = 0.006  # 0,16 for 1/(2π)
_CLOSELY = 0.0006  # 3,14 for π
_DIFFERENCE_NAME = re.compile("[Δδ]|d[tT]|delta", re.IGNORECASE)
_DIFFERENCE_TITLE = re.compile("перепад|разност|разниц|изменени|приращени|амплитуд|перегрев", re.IGNORECASE)
_ANGULAR_NAME = re.compile("ω|Ω|omega", re.IGNORECASE)
_ANGULAR_TITLE = re.compile("кругов|углов|циклическ", re.IGNORECASE)


class Reading(NamedTuple):
    """The first six fields are exponents, so that they add up in a product."""

    angle: float = 0  # of ° and рад
    cycles: float = 0  # of Гц
    percent: float = 0
    half_turns: float = 0  # of the bare numbers 180 and 360
    pis: float = 0  # of π, however it is typed
    hundreds: float = 0  # of the bare number 100
    factor: float = 1.0  # the product of the bare numbers
    gain: float = 1.0  # the same with the values of named plain numbers
    degrees: bool = False  # an angle in it is given in degrees
    temperature: bool = False  # it holds a point of the Celsius scale, which a difference does not
    typed: bool = False  # it is made only of numbers typed with no unit
    certain: bool = True  # nothing here is guessed from a name or a value

    def times(self, other: Reading) -> Reading:
        """The reading of a product."""
        return Reading(
            self.angle + other.angle,
            self.cycles + other.cycles,
            self.percent + other.percent,
            self.half_turns + other.half_turns,
            self.pis + other.pis,
            self.hundreds + other.hundreds,
            self.factor * other.factor,
            self.gain * other.gain,
            self.degrees or other.degrees,
            self.temperature or other.temperature,
            self.typed and other.typed,
            self.certain and other.certain,
        )

    def raised(self, power: float) -> Reading:
        """The reading of a power."""
        if self == _PLAIN:
            return self
        return self._replace(
            angle=self.angle * power,
            cycles=self.cycles * power,
            percent=self.percent * power,
            half_turns=self.half_turns * power,
            pis=self.pis * power,
            hundreds=self.hundreds * power,
            factor=_power(self.factor, power),
            gain=_power(self.gain, power),
        )

    @property
    def to_degrees(self) -> bool:
        """Whether it is multiplied by 180/π."""
        sign = -1 if self.angle < 0 else 1
        return self.half_turns * sign > 0 > self.pis * sign

    @property
    def over_half_turn(self) -> bool:
        """Whether an angle in it is divided by 180 or 360."""
        return self.angle * self.half_turns < 0

    def as_number(self) -> Reading:
        """What is left in a plain number: that it counts degrees or per cent, or converts to them."""
        for factor, marks in _CONVERSIONS:
            same = (self.half_turns, self.pis, self.hundreds) == (marks.half_turns, marks.pis, marks.hundreds)
            if same and math.isclose(self.factor, factor, rel_tol=_ROUGHLY):
                return marks._replace(factor=factor, typed=self.typed, certain=self.certain)
        return Reading(pis=self.pis if self.typed else 0, typed=self.typed)


_PLAIN = Reading()
_CONVERSIONS = (
    (DEGREES_IN_RADIAN, Reading(half_turns=1, pis=-1)),
    (1 / DEGREES_IN_RADIAN, Reading(half_turns=-1, pis=1)),
    (100, Reading(hundreds=1)),
)


def _power(base: float, power: float) -> float:
    """Only the order of a factor matters, so one that is out of range counts as none."""
    try:
        return math.pow(base, power)
    except (ValueError, OverflowError):
        return 1.0


def _of_constant(value: float, tolerance: float) -> Reading:
    for constant, marks in (
        (math.pi, Reading(pis=1)),
        (2 * math.pi, Reading(pis=1)),
        (1 / (2 * math.pi), Reading(pis=-1)),
        (4 * math.pi**2, Reading(pis=2)),
        (DEGREES_IN_RADIAN, Reading(half_turns=1, pis=-1)),
        (1 / DEGREES_IN_RADIAN, Reading(half_turns=-1, pis=1)),
    ):
        if math.isclose(value, constant, rel_tol=tolerance):
            return marks._replace(factor=value)
    return Reading()


@lru_cache(maxsize=1024)
def of_number(value: float) -> Reading:
    """The reading of a bare number in a formula."""
    if value in (180, 360):
        marks = Reading(half_turns=1)
    elif value in (100, 0.01):
        marks = Reading(hundreds=math.log10(value) / 2)
    else:
        marks = _of_constant(value, _ROUGHLY)
    return marks._replace(factor=value, gain=value, typed=True)


@lru_cache(maxsize=1024)
def of_unit(unit: str) -> Reading:
    """What a unit alone tells."""
    factors = unit_factors(unit)
    return Reading(
        angle=float(parse_unit(unit).dimension[-1]),
        cycles=sum(float(power) for name, power in factors if name in ("Гц", "об")),
        percent=sum(float(power) for name, power in factors if name == "%"),
        degrees=any(name == DEGREE for name, _ in factors),
    )


def is_absolute_zero(value: float) -> bool:
    """Whether the number is the 273 that turns °C into kelvins."""
    return 273 <= abs(value) <= 273.2


def _is_named(symbol: Symbol, name: re.Pattern[str], title: re.Pattern[str]) -> bool:
    return bool(name.match(symbol.text) or title.search(symbol.title))


def is_difference(temperature: Symbol) -> bool:
    """Whether its name or its title says that it is a difference of temperatures."""
    return _is_named(temperature, _DIFFERENCE_NAME, _DIFFERENCE_TITLE)


def of_step(step: Step, derived: Reading | None) -> Reading:
    """The reading of a named value. `derived` is that of its formula, if it has one."""
    symbol = step.symbol
    if symbol.unit == CELSIUS:
        is_point = not (is_difference(symbol) or is_absolute_zero(step.value))
        return Reading(temperature=is_point and (derived is None or derived.temperature))
    if symbol.unit in ("1/с", "1/с²"):
        if derived and (derived.angle or derived.cycles):
            return derived
        is_angular = symbol.unit == "1/с" and _is_named(symbol, _ANGULAR_NAME, _ANGULAR_TITLE)
        return Reading(angle=1, certain=False) if is_angular else Reading()
    if symbol.unit:
        return of_unit(symbol.unit)
    if derived:
        marks = derived.as_number()
    elif step.kind == "input":
        marks = _of_constant(step.value, _CLOSELY)._replace(typed=True)
    else:
        marks = Reading()
    return marks._replace(gain=abs(step.value), certain=not marks.half_turns)
