"""Numbers as the note prints them: decimal comma, true minus, powers of ten."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import NamedTuple

TO_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
FROM_SUPERSCRIPT = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
DIGITS = 3
MAX_DIGITS = 17
NBSP = "\u00a0"
_PLAIN_EXPONENTS = range(-3, 6)
_FACTOR = re.compile("([^·²³⁴⁵⁶]+)([²³⁴⁵⁶]?)")  # of a unit, with its power


class Printed(NamedTuple):
    """A number on the page."""

    text: str
    value: float  # what a reader takes the text for
    step: float  # one unit of the last digit


def _text(number: Decimal) -> str:
    if not number:
        return "0"
    exponent = number.adjusted()
    if exponent in _PLAIN_EXPONENTS or (exponent > 0 and len(number.as_tuple().digits) > exponent):
        text = f"{number:f}"
    else:
        text = f"{number.scaleb(-exponent):f}·10{str(exponent).translate(TO_SUPERSCRIPT)}"
    return text.replace(".", ",").replace("-", "−")


def exact(value: float) -> str:
    """Every digit of a number that was typed or comes from a norm."""
    return _text(Decimal(repr(float(value))).normalize())


def is_short(value: float, digits: int) -> bool:
    """Whether the value has no more significant digits than that, binary noise aside."""
    return math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=1e-14)


def rounded(value: float, digits: int = DIGITS) -> Printed:
    """Round half up to significant digits. The whole part of an ordinary number is kept."""
    return _rounded(float(value), digits)


@lru_cache(maxsize=16384)  # a note prints most values several times
def _rounded(value: float, digits: int) -> Printed:
    if value == 0:
        return Printed("0", 0.0, 0.0)
    number = Decimal(repr(value) if digits >= 14 else f"{value:.15g}")
    # 56,25 reads better than 56,3, and 0,5 better than 0,500; but 97569,5 is 97570, as a table has it.
    spare = 1
    if number.adjusted() in _PLAIN_EXPONENTS:
        spare = 0 if number.adjusted() >= max(digits, DIGITS + 1) else 1
        digits = max(digits, number.adjusted() + 1)
    short = digits < 12 and is_short(value, digits + spare)
    kept = digits + spare if short else digits
    step = Decimal(1).scaleb(number.adjusted() - kept + 1)
    result = number.quantize(step, ROUND_HALF_UP)
    if result.adjusted() > number.adjusted() and step < 1:
        result = result.quantize(step.scaleb(1))  # 9,9996 is 10,0 and not 10,00
    if short or digits >= 14:
        result = result.normalize()
    return Printed(_text(result), float(result), float(step))


def to_decimals(value: float, decimals: int) -> Printed:
    """Round half up to that many decimals, and keep them all."""
    number, step = Decimal(f"{value:.15g}"), Decimal(1).scaleb(-decimals)
    if number.adjusted() + decimals >= 15:
        return rounded(value, MAX_DIGITS)
    result = number.quantize(step, ROUND_HALF_UP)
    text = f"{result or abs(result):f}".replace(".", ",").replace("-", "−")
    return Printed(text, float(result) + 0.0, float(step))


def decimals_of(value: float) -> int:
    """How many decimals a typed number has."""
    return max(-int(Decimal(f"{value:.15g}").normalize().as_tuple().exponent), 0)


def utilisation_text(value: float, holds: bool) -> Printed:
    """A utilisation with enough digits never to contradict its verdict."""
    digits = DIGITS
    while not holds and value > 1 and rounded(value, digits).value <= 1 and digits < MAX_DIGITS:
        digits += 1
    return rounded(value, digits)


def unit_after(text: str, unit: str) -> str:
    """A unit as it follows its number: 5 лет, 2 года; and м⁻³, since «0,04 1/м³» reads as one number."""
    if unit.startswith("1/") and "^" not in unit:
        return _FACTOR.sub(lambda factor: f"{factor[1]}⁻{factor[2] or '¹'}", unit[2:].strip("()"))
    return _years(text) if unit == "год" else unit


def _years(number: str) -> str:
    if "·" in number:
        return "лет"
    if "," in number:
        return "года"
    if re.search("([05-9]|1[1-4])$", number):
        return "лет"
    return "год" if number.endswith("1") else "года"


def with_unit(text: str, unit: str) -> str:
    """Join a number to its unit so that a line never breaks between them."""
    return text + unit if unit in ("", "°") else text + NBSP + unit_after(text, unit)


def read_printed(text: str) -> Printed:
    """A number back from the way the note prints it."""
    mantissa, _, power = text.replace("−", "-").replace(",", ".").partition("·10")
    exponent = int(power.translate(FROM_SUPERSCRIPT) or 0)
    decimals = len(mantissa.partition(".")[2])
    return Printed(text, float(f"{mantissa}e{exponent}"), 10.0 ** (exponent - decimals))
