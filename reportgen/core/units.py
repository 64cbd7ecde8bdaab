"""Units of measurement: their spellings, dimensions and conversion factors."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from reportgen.core.errors import Unreadable
from reportgen.core.numbers import FROM_SUPERSCRIPT, TO_SUPERSCRIPT

Power = int | Fraction
Dimension = tuple[Power, ...]  # exponents of metre, kilogram, second, degree Celsius, radian
DIMENSIONLESS: Dimension = (0, 0, 0, 0, 0)
DEGREE = "°"

_LENGTH, _MASS, _TIME = (1, 0, 0, 0, 0), (0, 1, 0, 0, 0), (0, 0, 1, 0, 0)
_FORCE, _STRESS, _ENERGY = (1, 1, -2, 0, 0), (-1, 1, -2, 0, 0), (2, 1, -2, 0, 0)
_ANGLE = (0, 0, 0, 0, 1)
_GRAVITY = 9.80665  # defines the kilogram-force

# Printed name: (size in SI, dimension, other spellings).
_ATOMS: dict[str, tuple[float, Dimension, str]] = {
    "м": (1, _LENGTH, "m метр метра метров пог.м п.м"),
    "мм": (1e-3, _LENGTH, "mm"),
    "см": (1e-2, _LENGTH, "cm"),
    "дм": (0.1, _LENGTH, "dm"),
    "км": (1e3, _LENGTH, "km"),
    "л": (1e-3, (3, 0, 0, 0, 0), ""),
    "г": (1e-3, _MASS, ""),
    "кг": (1, _MASS, "kg"),
    "т": (1e3, _MASS, "t тонн тонна тонны"),
    "с": (1, _TIME, "s сек sec c"),
    "мин": (60, _TIME, "min"),
    "ч": (3600, _TIME, "h час часа часов"),
    "сут": (86400, _TIME, "суток сутки"),
    "год": (365.25 * 86400, _TIME, "года лет year years"),
    "Гц": (1, (0, 0, -1, 0, 0), "Hz"),
    "уз": (1852 / 3600, (1, 0, -1, 0, 0), "узел узла узлов"),
    "Н": (1, _FORCE, "N H"),
    "кН": (1e3, _FORCE, "kN кH"),
    "МН": (1e6, _FORCE, "MN MH"),
    "кгс": (_GRAVITY, _FORCE, "kgf кГ"),
    "тс": (1e3 * _GRAVITY, _FORCE, "tf тc"),
    "Па": (1, _STRESS, "Pa"),
    "кПа": (1e3, _STRESS, "kPa"),
    "МПа": (1e6, _STRESS, "MPa MПа"),
    "ГПа": (1e9, _STRESS, "GPa"),
    "бар": (1e5, _STRESS, "bar"),
    "Дж": (1, _ENERGY, "J"),
    "кДж": (1e3, _ENERGY, "kJ"),
    "МДж": (1e6, _ENERGY, "MJ"),
    "Вт": (1, (2, 1, -3, 0, 0), "W"),
    "кВт": (1e3, (2, 1, -3, 0, 0), "kW"),
    "°C": (1, (0, 0, 0, 1, 0), "°С ℃ degC"),
    "°": (math.pi / 180, _ANGLE, "град градус градуса градусов deg º ˚"),
    "рад": (1, _ANGLE, "rad"),
    "%": (0.01, DIMENSIONLESS, ""),
}
_SPELLINGS = {other: name for name, (_, _, others) in _ATOMS.items() for other in (name, *others.split())}
# «H» and «кГ» mean a force only in this very case.
_FOLDED = {spelling.casefold(): name for spelling, name in _SPELLINGS.items() if spelling not in ("H", "кГ")}
# A lower-case «м» before a capital means milli: reading it as mega would be wrong a billion times over.
_MILLI = re.compile(r"[мm](Н|N|Па|Pa|Дж|J)")
_GLUED = re.compile(r"(кН|МН|Н|тс|кгс|kN|MN|N)([сc]?м|мм|c?m|mm)(?![а-яa-z])")
_TOKEN = re.compile(
    r"\s*(?:(?P<sign>[*·⋅×∙/()])|(?P<atom>°\s?[CС](?![A-Za-zА-я])|(?:пог|п)\.\s?м|[°º˚℃%]|"
    r"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]+|1(?=\s*/))\.?"
    r"(?P<power>(?:\^|\*\*)?\(?[-−]?\d(?:[.,]\d{1,3})?\)|(?:\^|\*\*)?[-−]?\d(?:[.,]\d{1,3})?|⁻?[¹²³⁴⁵⁶⁷⁸⁹])?)"
)
_NO_UNIT = {"", "-", "–", "—", "1", "шт", "шт.", "ед.", "д.е.", "б/р"}
_MAX_LENGTH = 60


@dataclass(frozen=True)
class Unit:
    text: str
    factor: float
    dimension: Dimension


def _atom(spelling: str) -> str:
    spelling = spelling.replace(" ", "")
    if spelling in _SPELLINGS:
        return _SPELLINGS[spelling]
    if _MILLI.fullmatch(spelling):
        raise Unreadable(f"единица «{spelling}» неоднозначна: приставка «мега» пишется с заглавной буквы М")
    if spelling.casefold() in _FOLDED:
        return _FOLDED[spelling.casefold()]
    raise Unreadable(f"неизвестная единица измерения «{spelling}»")


def _power(text: str | None) -> Power:
    if not text:
        return 1
    power = Fraction(text.translate(FROM_SUPERSCRIPT).strip("^*()").replace("−", "-").replace(",", "."))
    return int(power) if power.denominator == 1 else power


def _factors(text: str) -> list[tuple[str, Power]]:
    """Split a unit into named factors with signed powers."""
    broken = Unreadable(f"не удаётся прочитать единицу измерения «{text}»")
    factors: list[tuple[str, Power]] = []
    position, dividing, bracket, expects_atom = 0, False, False, True
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token:
            raise broken
        position, sign, power = token.end(), token["sign"], token["power"]
        if power and power.endswith(")") and "(" not in power:
            position, power = position - 1, power[:-1]
        if token["atom"]:
            if dividing and not bracket and not expects_atom:
                raise Unreadable(f"единица «{text}» неоднозначна: возьмите знаменатель в скобки")
            if token["atom"] != "1":
                factors.append((_atom(token["atom"]), _power(power) * (-1 if dividing else 1)))
            expects_atom = False
        elif sign in "()":
            if bracket != (sign == ")") or expects_atom != (sign == "("):
                raise broken
            bracket = not bracket
        elif expects_atom or (sign == "/" and bracket and dividing):
            raise broken
        elif sign != "/" and dividing and not bracket:
            raise Unreadable(f"единица «{text}» неоднозначна: возьмите знаменатель в скобки")
        else:
            dividing, expects_atom = dividing or sign == "/", True
    if bracket or expects_atom:
        raise broken
    return factors


def _raised(name: str, power: Power) -> str:
    if power == 1:
        return name
    if isinstance(power, int):
        return name + str(power).translate(TO_SUPERSCRIPT)
    return f"{name}^{float(power):g}".replace(".", ",")


def spell(factors: list[tuple[str, Power]]) -> str:
    """The printed form of a product of powers, such as «кН/(м·с)»."""
    above = "·".join(_raised(name, power) for name, power in factors if power > 0)
    below = [_raised(name, -power) for name, power in factors if power < 0]
    if not below:
        return above
    return f"{above or 1}/{below[0] if len(below) == 1 else '(' + '·'.join(below) + ')'}"


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """Read a unit in any of its usual spellings."""
    text = " ".join(text.split())
    if text in _NO_UNIT:
        return Unit("", 1.0, DIMENSIONLESS)
    if len(text) > _MAX_LENGTH:
        raise Unreadable(f"единица измерения длиннее {_MAX_LENGTH} знаков")
    factors = _factors(_GLUED.sub(r"\1·\2", text))
    size, dimension = 1.0, DIMENSIONLESS
    for name, power in factors:
        atom_size, atom_dimension, _ = _ATOMS[name]
        size *= float(atom_size) ** float(power)
        dimension = tuple(own + power * added for own, added in zip(dimension, atom_dimension, strict=True))
    if not 1e-60 < size < 1e60:
        raise Unreadable(f"не удаётся прочитать единицу измерения «{text}»")
    return Unit(spell(factors), size, dimension)


@lru_cache(maxsize=4096)
def unit_factors(text: str) -> tuple[tuple[str, Power], ...]:
    """The named factors of a unit with their powers: («кН», 1) and («м», −2) for кН/м²."""
    printed = parse_unit(text).text
    return tuple(_factors(printed)) if printed else ()


def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except Unreadable:
        return False
    return True


@lru_cache(maxsize=4096)
def conversion(source: str, target: str) -> float:
    """The factor that takes a value from one unit to another."""
    old, new = parse_unit(source), parse_unit(target)
    if old.dimension != new.dimension:
        if not new.text:
            raise Unreadable(f"величина безразмерная, а указана единица «{old.text}»")
        if not old.text:
            raise Unreadable(f"не указана единица измерения; ожидается, например, «{new.text}»")
        as_force = parse_unit(re.sub(r"\b(т|кг)\b", r"\1с", old.text)).dimension == new.dimension
        hint = " (сила записывается в тс или кгс, а т и кг — это масса)" if as_force else ""
        if old.dimension[:-1] == new.dimension[:-1] == _ATOMS["Гц"][1][:-1]:
            hint = " (частота в Гц и круговая частота в рад/с различаются в 2π раз: ω = 2·π·f)"
        raise Unreadable(f"единица «{old.text}» не подходит: она не переводится в «{new.text}»{hint}")
    return old.factor / new.factor


@lru_cache(maxsize=4096)
def is_decimal(source: str, target: str) -> bool:
    """Whether converting only moves the decimal comma, so that a typed number keeps its digits."""
    decades = math.log10(conversion(source, target))
    return abs(decades - round(decades)) < 1e-12


def convert(value: float, source: str, target: str) -> float:
    """Convert a number, dropping binary noise so that 500 мм is exactly 0,5 м."""
    if source == target:
        return value
    factor = conversion(source, target)
    return value if factor == 1 else float(f"{value * factor:.14g}")


_CUSTOMARY = (
    "",
    "м",
    "м²",
    "м³",
    "м⁴",
    "т",
    "с",
    "кН",
    "кН·м",
    "кН/м",
    "МПа",
    "кН/м³",
    "кг/м³",
    "м/кН",
    "кН·м²",
)


def customary_unit(dimension: Dimension) -> str:
    """The unit in which an engineer expects a value of this dimension."""
    for text in _CUSTOMARY:
        if parse_unit(text).dimension == dimension:
            return text
    return spell(list(zip(("м", "кг", "с", "°C", "рад"), dimension, strict=True)))


def si_counterpart(unit: str) -> str | None:
    """The SI unit that is printed after an old one (тс, кгс), if it is one."""
    if "тс" not in unit and "кгс" not in unit:
        return None
    special = {"кгс/см²": "МПа", "кгс/м²": "Па", "тс/м²": "кПа", "тс·с²/м": "т"}
    return special.get(unit) or unit.replace("кгс", "Н").replace("тс", "кН")
