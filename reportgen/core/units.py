"""Units of measurement: their spellings, dimensions and conversion factors."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from reportgen.core.errors import Unreadable, WrongUnit
from reportgen.core.numbers import FROM_SUPERSCRIPT, TO_SUPERSCRIPT

Power = int | Fraction
Dimension = tuple[Power, ...]  # exponents of metre, kilogram, second, degree Celsius, radian
DIMENSIONLESS: Dimension = (0, 0, 0, 0, 0)
DEGREE = "°"

_LENGTH, _MASS, _TIME = (1, 0, 0, 0, 0), (0, 1, 0, 0, 0), (0, 0, 1, 0, 0)
_FORCE, _STRESS, _ENERGY = (1, 1, -2, 0, 0), (-1, 1, -2, 0, 0), (2, 1, -2, 0, 0)
_ANGLE, _FREQUENCY = (0, 0, 0, 0, 1), (0, 0, -1, 0, 0)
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
    "тыс. т": (1e6, _MASS, "тыс.т тыст тыс.тонн"),
    "с": (1, _TIME, "s сек sec c"),
    "мин": (60, _TIME, "min"),
    "ч": (3600, _TIME, "h час часа часов"),
    "сут": (86400, _TIME, "суток сутки"),
    "год": (365.25 * 86400, _TIME, "года лет year years"),
    "Гц": (1, _FREQUENCY, "Hz"),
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
    "К": (1, (0, 0, 0, 1, 0), "K"),
    "об": (1, DIMENSIONLESS, "оборот оборота оборотов rev"),  # counts cycles, as Гц does
    "°": (math.pi / 180, _ANGLE, "град градус градуса градусов deg º ˚"),
    "рад": (1, _ANGLE, "rad"),
    "%": (0.01, DIMENSIONLESS, ""),
    "‰": (0.001, DIMENSIONLESS, "промилле"),
}
_SPELLINGS = {other: name for name, (_, _, others) in _ATOMS.items() for other in (name, *others.split())}
_ONLY_IN_THIS_CASE = ("H", "кГ", "К", "K")
_FOLDED = {text.casefold(): name for text, name in _SPELLINGS.items() if text not in _ONLY_IN_THIS_CASE}
# A lower-case «м» before a capital means milli: reading it as mega would be wrong a billion times over.
_MILLI = re.compile(r"[мm](Н|N|Па|Pa|Дж|J)")
_GLUED = re.compile(r"(кН|МН|Н|тс|кгс|kN|MN|N)([сc]?м|мм|c?m|mm)(?![а-яa-z])")
_TOKEN = re.compile(
    r"\s*(?:(?P<sign>[*·⋅×∙/()])|(?P<atom>°\s?[CС](?![A-Za-zА-я])|(?:пог|п)\.\s?м|[°º˚℃%‰]|"
    r"тыс\.?\s?т(?:онн)?(?![а-я])|[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]+|1(?=\s*/))\.?"
    r"(?P<power>(?:\^|\*\*)\([-−]?\d{1,2}/[1-9]\d{0,2}\)|"
    r"(?:\^|\*\*)?\(?[-−]?\d(?:[.,]\d{1,3})?\)|(?:\^|\*\*)?[-−]?\d(?:[.,]\d{1,3})?|⁻?[¹²³⁴⁵⁶⁷⁸⁹])?)"
)
_NO_UNIT = {"", "-", "–", "—", "1", "шт", "шт.", "ед.", "д.е.", "б/р"}
_MAX_LENGTH = 60


@dataclass(frozen=True)
class Unit:
    """`text` is the printed form, and `factor` the size in SI."""

    text: str
    factor: float
    dimension: Dimension


def _atom(spelling: str) -> str:
    spelling = spelling.replace(" ", "")
    if spelling in _SPELLINGS:
        return _SPELLINGS[spelling]
    if _MILLI.fullmatch(spelling):
        raise WrongUnit(f"единица «{spelling}» неоднозначна: приставка «мега» пишется с заглавной буквы М")
    if spelling.casefold() in _FOLDED:
        return _FOLDED[spelling.casefold()]
    raise WrongUnit(f"неизвестная единица измерения «{spelling}»")


def _power(text: str | None) -> Power:
    if not text:
        return 1
    power = Fraction(text.translate(FROM_SUPERSCRIPT).strip("^*()").replace("−", "-").replace(",", "."))
    return int(power) if power.denominator == 1 else power


def _factors(text: str) -> list[tuple[str, Power]]:
    """Split a unit into named factors with signed powers."""
    return _FactorReader(text).read()


class _FactorReader:
    """Everything after «/» divides; a denominator of several factors must stand in brackets."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.factors: list[tuple[str, Power]] = []
        self.dividing = False
        self.in_brackets = False
        self.expects_atom = True

    def read(self) -> list[tuple[str, Power]]:
        position = 0
        while position < len(self.text):
            token = _TOKEN.match(self.text, position)
            if not token:
                raise self._broken()
            position, power = token.end(), token["power"]
            if power and power.endswith(")") and "(" not in power:
                position, power = position - 1, power[:-1]  # the bracket closes the denominator
            if token["atom"]:
                self._atom(token["atom"], power)
            elif token["sign"] in "()":
                self._bracket(opens=token["sign"] == "(")
            else:
                self._operator(divides=token["sign"] == "/")
        if self.in_brackets or self.expects_atom:
            raise self._broken()
        return self.factors

    def _broken(self) -> WrongUnit:
        return WrongUnit(f"не удаётся прочитать единицу измерения «{self.text}»")

    def _before_another_factor(self) -> None:
        if self.dividing and not self.in_brackets:
            raise WrongUnit(f"единица «{self.text}» неоднозначна: возьмите знаменатель в скобки")

    def _atom(self, spelling: str, power: str | None) -> None:
        if not self.expects_atom:
            self._before_another_factor()
        if spelling != "1":
            sign = -1 if self.dividing else 1
            self.factors.append((_atom(spelling), sign * _power(power)))
        self.expects_atom = False

    def _bracket(self, opens: bool) -> None:
        if self.in_brackets == opens or self.expects_atom != opens:
            raise self._broken()
        self.in_brackets = opens

    def _operator(self, divides: bool) -> None:
        if self.expects_atom or (divides and self.in_brackets and self.dividing):
            raise self._broken()
        if divides:
            self.dividing = True
        else:
            self._before_another_factor()
        self.expects_atom = True


def _raised(name: str, power: Power) -> str:
    if power == 1:
        return name
    if power.denominator == 1:
        return name + str(power).translate(TO_SUPERSCRIPT)
    if 1000 % power.denominator:
        return f"{name}^({power})"
    return f"{name}^{float(power):g}".replace(".", ",")


def spell(factors: list[tuple[str, Power]]) -> str:
    """The printed form of a product of powers, such as «кН/(м·с)»."""
    above = "·".join(_raised(name, power) for name, power in factors if power > 0)
    below = [_raised(name, -power) for name, power in factors if power < 0]
    if not below:
        return above
    denominator = below[0] if len(below) == 1 else f"({'·'.join(below)})"
    return f"{above or 1}/{denominator}"


@lru_cache(maxsize=4096)
def combined(dimension: Dimension, other: Dimension, power: Power) -> Dimension:
    """The dimension of a product, with the second factor raised to that power."""
    return tuple(first + power * second for first, second in zip(dimension, other, strict=True))


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """Read a unit in any of its usual spellings."""
    text = " ".join(text.split())
    if text in _NO_UNIT:
        return Unit("", 1.0, DIMENSIONLESS)
    if len(text) > _MAX_LENGTH:
        raise WrongUnit(f"единица измерения длиннее {_MAX_LENGTH} знаков")
    factors = _factors(_GLUED.sub(r"\1·\2", text))
    size, dimension = 1.0, DIMENSIONLESS
    for name, power in factors:
        atom_size, atom_dimension, _ = _ATOMS[name]
        size *= float(atom_size) ** float(power)
        dimension = combined(dimension, atom_dimension, power)
    if not 1e-60 < size < 1e60:
        raise WrongUnit(f"не удаётся прочитать единицу измерения «{text}»")
    return Unit(spell(factors), size, dimension)


@lru_cache(maxsize=4096)
def unit_factors(text: str) -> tuple[tuple[str, Power], ...]:
    """The named factors of a unit with their powers: («кН», 1) and («м», −2) for кН/м²."""
    printed = parse_unit(text).text
    return tuple(_factors(printed)) if printed else ()


@lru_cache(maxsize=4096)
def formula_scale(unit: str) -> float:
    """The size in SI of a value as a formula gets it. Degrees have been turned into radians by then."""
    return 1.0 if unit == DEGREE else parse_unit(unit).factor


def is_unit(text: str) -> bool:
    """Whether `parse_unit` reads it."""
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
        raise WrongUnit(_mismatch(old, new))
    if {old.text, new.text} == {"К", "°C"}:
        raise WrongUnit(
            f"температура в «{old.text}» сама не переводится в «{new.text}»: у шкал разные нули, "
            "а по числу не видно, температура это или её перепад"
        )
    return old.factor / new.factor


def _mismatch(old: Unit, new: Unit) -> str:
    if not new.text:
        return f"величина безразмерная, а указана единица «{old.text}»"
    if not old.text:
        return f"не указана единица измерения; ожидается, например, «{new.text}»"
    message = f"единица «{old.text}» не подходит: она не переводится в «{new.text}»"
    if old.dimension[:-1] == new.dimension[:-1] == _FREQUENCY[:-1]:
        return f"{message} (частота в Гц и круговая частота в рад/с различаются в 2π раз: ω = 2·π·f)"
    if parse_unit(re.sub(r"\b(т|кг)\b", r"\1с", old.text)).dimension == new.dimension:
        return f"{message} (сила записывается в тс или кгс, а т и кг — это масса)"
    return message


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


@lru_cache(maxsize=4096)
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
