"""Numbers, numbers with units, and dates, in the spellings that people use."""

import datetime
import math
import re
from functools import lru_cache

from reportgen.core.errors import Unreadable
from reportgen.core.numbers import FROM_SUPERSCRIPT
from reportgen.core.units import DEGREE, parse_unit
from reportgen.project import limits
from reportgen.project.raw import shorten

_NUMBER = re.compile(
    r"""(?P<sign>[-+−–]?)\s?
    (?P<mantissa>[1-9][0-9]{0,2}(?:[ \u00a0'’][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?
      |[0-9]+(?:[.,][0-9]+)*[.,]?|[.,][0-9]+)
    (?:[eEеЕ](?P<e>[-+−–]?[0-9]+)
      |\s*[·⋅∙*×xх]\s*10(?:(?:\^|\*\*)(?:\((?P<bracketed>[-+−–]?[0-9]+)\)|(?P<power>[-+−–]?[0-9]+))|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)))?
    """,
    re.VERBOSE,
)
SEXAGESIMAL = re.compile(
    r"""(?P<sign>[-−–]?)(?P<degrees>[0-9]{1,4})\s?[°º˚]\s?(?P<minutes>[0-9]{1,2}(?:[.,][0-9]+)?)\s?[′'’]
    (?:\s?(?P<seconds>[0-9]{1,2}(?:[.,][0-9]+)?)\s?(?:[″"”]|′′|''))?""",
    re.VERBOSE,
)
_MONTHS = (
    "янв jan",
    "фев feb",
    "мар mar",
    "апр apr",
    "май мая may",
    "июн jun",
    "июл jul",
    "авг aug",
    "сен sep",
    "окт oct",
    "ноя nov",
    "дек dec",
)
_MONTH = "|".join(name for names in _MONTHS for name in names.split())
_DATE_LIKE = re.compile(
    rf"\d{{1,2}}[-. /]({_MONTH})\w*\.?([-. /]\d+)?|({_MONTH})\w*[-. /]\d{{1,4}}"
    r"|\d{1,2}([./])\d{1,2}\4(\d\d|\d{4})( .*)?|\d{4}-\d\d-\d\d([ T].*)?",
    re.IGNORECASE,
)
_PLAIN = re.compile(r"-?[0-9]{1,15}([.,][0-9]+)?")
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+−–]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eEеЕ·*×])")
_EXPONENT_NAME = re.compile(r"([1-9])(?:[.,]([0-9]+))?E\+(0[0-9])")
_DECIMAL = re.compile(r"[-+−–]?(?:[0-9][0-9 \u00a0]*)?([.,])[0-9]+(?![0-9.,])")


def _mantissa(text: str) -> str:
    digits = re.sub(r"[ \u00a0'’]", "", text)
    marks = re.findall("[.,]", digits)
    if len(marks) < 2:
        return digits.replace(",", ".")
    # 1.234,5 and 1,234.5 and 1,234,567 can each be read in one way only.
    grouping = re.escape(marks[0])
    if not re.fullmatch(rf"[1-9]\d{{0,2}}({grouping}\d{{3}})+((?!{grouping})[.,]\d+)?", digits):
        raise Unreadable(f"в числе «{shorten(text)}» несколько десятичных разделителей")
    return digits.replace(marks[0], "").replace(",", ".")


def _in_degrees(angle: re.Match[str]) -> float:
    minutes, seconds = (float((angle[part] or "0").replace(",", ".")) for part in ("minutes", "seconds"))
    if max(minutes, seconds) >= 60:
        raise Unreadable(f"в угле «{shorten(angle[0])}» минут и секунд должно быть меньше 60")
    degrees = round(int(angle["degrees"]) + minutes / 60 + seconds / 3600, 6)  # to 0,004″
    return -degrees if angle["sign"] else degrees


@lru_cache(maxsize=4096)
def parse_quantity(text: str) -> tuple[float, str]:
    """A number and the printed form of its unit, which is empty if there is none."""
    text = text.strip()
    if len(text) > 200:
        raise Unreadable(f"ожидается число, а указано «{shorten(text)}»")
    if _DATE_LIKE.fullmatch(text):
        raise Unreadable(
            f"вместо числа стоит дата «{shorten(text)}»: по-видимому, Excel превратил число в дату; "
            "задайте ячейке числовой формат и введите число заново"
        )
    if re.fullmatch(r"\d+:\d\d:\d\d(\.\d+)?", text):
        raise Unreadable(
            f"вместо числа стоит время «{text}»: по-видимому, Excel принял запись с двоеточием за время; "
            "задайте ячейке числовой формат и введите число заново"
        )
    if angle := SEXAGESIMAL.fullmatch(text):
        return _in_degrees(angle), DEGREE
    number = _NUMBER.match(text)
    if text in ("-", "–", "—"):
        raise Unreadable(
            f"ожидается число, а указано «{text}»; если величина не задаётся, уберите прочерк, "
            "а если она равна нулю, впишите 0"
        )
    if not number:
        raise Unreadable(f"ожидается число, а указано «{shorten(text)}»")
    rest = text[number.end() :].strip()
    goes_on = re.match(r"[-+−–.,:;^0-9⁰¹²³⁴⁵⁶⁷⁸⁹⁻]|[/*·×xх]\s*\d", rest)
    is_reciprocal_unit = re.match(r"1\s*/\s*\(?([^\W\d]|[°℃])", rest)
    if goes_on and not is_reciprocal_unit:
        raise Unreadable(f"ожидается одно число, а указано «{shorten(text)}»")
    exponent = number["e"] or number["bracketed"] or number["power"] or number["raised"] or "0"
    exponent = re.sub("[−–]", "-", exponent.translate(FROM_SUPERSCRIPT))
    mantissa = _mantissa(number["mantissa"])
    value = float(f"{mantissa}e{exponent}")
    if float(mantissa) and not 1 / limits.MAGNITUDE <= value <= limits.MAGNITUDE:
        raise Unreadable(f"число «{shorten(text)}» вне пределов от 10⁻³⁰ до 10³⁰")
    if value and number["sign"] not in ("", "+"):
        value = -value
    return value, parse_unit(rest).text


def number_in(text: str) -> float | None:
    """The number in a cell, whatever its unit; None if the cell holds anything else."""
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    try:
        return parse_quantity(text)[0]
    except Unreadable:
        return None


def other_unit(text: str, stated: str) -> str:
    """The unit typed with a number, if it is not the stated one in some spelling."""
    try:
        typed, expected = parse_unit(parse_quantity(text)[1]), parse_unit(stated)
    except Unreadable:
        return ""
    is_same = typed.dimension == expected.dimension and math.isclose(typed.factor, expected.factor)
    return "" if is_same else typed.text


def doubtful_mark(text: str) -> str | None:
    """The mark in a number such as 15.900, which may separate thousands."""
    found = _THOUSANDS_OR_DECIMAL.match(text)
    return found[1] if found else None


def decimal_mark(text: str) -> str | None:
    """The mark of a number in which it can only be decimal."""
    found = _DECIMAL.match(text)
    return found[1] if found and not doubtful_mark(text) else None


def numbered_names(texts: list[str]) -> list[str]:
    """A column of names, with 101 in place of the 101,0 or 1,01E+02 that a spreadsheet made of it."""
    if all(re.fullmatch("[0-9]+[.,]00?", text) for text in texts):
        return [text.rstrip("0")[:-1] for text in texts]
    parts = {
        text: (found[1] + (found[2] or ""), int(found[3]) + 1)
        for text in dict.fromkeys(texts)
        if (found := _EXPONENT_NAME.fullmatch(text))
    }
    # A fixed number of digits may have cut the long names; a varying one drops only zeros.
    fixed = len({len(digits) for digits, _ in parts.values()}) == 1
    names = {}
    for text, (digits, length) in parts.items():
        if fixed and length > len(digits):
            raise Unreadable(
                f"номер «{shorten(text)}» сохранён в экспоненциальной записи, и его последние цифры могли "
                "пропасть; задайте столбцу текстовый формат"
            )
        if not digits[length:].strip("0"):
            names[text] = digits[:length].ljust(length, "0")
    return [names.get(text, text) for text in texts] if names else texts


def parse_date(text: str) -> datetime.date:
    """ДД.ММ.ГГГГ, ДД.ММ.ГГ, ГГГГ-ММ-ДД, «5 марта 2026 г.» and their usual variations."""
    bare = re.sub(r"[ T]\d\d?:\d\d.*$|\s*(года|г\.?)$|[«»\"]", "", text.strip()).casefold()
    parts = re.findall(r"[0-9]+|[^\W\d]+", bare)
    try:
        if len(parts) == 3 and parts[0].isalpha():
            parts[:2] = parts[1], parts[0]
        year_is_first = bool(parts) and len(parts[0]) == 4
        day, month, year = reversed(parts) if year_is_first else parts
        if month.isalpha():
            month = str(next(index for index, names in enumerate(_MONTHS, 1) if month[:3] in names.split()))
        elif "/" in bare and len(parts[0]) < 4 and int(day) != int(month) and int(day) <= 12:
            if int(month) <= 12:
                raise Unreadable(
                    f"в дате «{shorten(text)}» неясно, где день и где месяц; запишите её как ДД.ММ.ГГГГ"
                )
            day, month = month, day
        if len(year) not in (2, 4):
            raise ValueError(year)
        century = 2000 if len(year) == 2 else 0
        return datetime.date(century + int(year), int(month), int(day))
    except Unreadable:
        raise
    except (ValueError, StopIteration, OverflowError):
        raise Unreadable(f"не удаётся прочитать дату «{shorten(text)}»; запишите её как ДД.ММ.ГГГГ") from None


def is_serial(texts: list[str]) -> bool:
    """Whether a column only counts the rows, from 0 or 1."""
    return any(all(text == str(count) for count, text in enumerate(texts, start)) for start in (0, 1))
