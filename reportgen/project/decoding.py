"""Decodes a text file, and refuses a code page that would be misread."""

import codecs
import re

from reportgen.core.errors import Unreadable

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ENCODING_ADVICE = "сохраните файл в кодировке UTF-8"
_OTHER_PAGES = ("mac-cyrillic", "cp866", "koi8-r", "iso8859-5")
_SAMPLE = 200_000  # bytes
_ODDITY_WEIGHT, _MARGIN = 6, 3  # so that one oddity is enough, and a few rare letters are not
_ODDITY = "|".join(
    (
        r"[^\0-\x7fА-яЁё\xa0«»„“”‘’–—…•·°±§№µ™©®]",  # a sign that Russian technical text does not use
        r"(?<![^\W_])(?<![.)])[‘’”…•–—™©®][а-я]",  # a sign where a capital would stand
        r"[„“][а-я](?![^\n]{0,200}[“”\"])",  # the same, with a quotation mark that is never closed
        r"[а-я]{2}[А-Я]|[а-я][ЮЯ]|\b[а-я][А-Я]{2}",  # a capital inside a word, though not in «кН» or «кПа»
        r"[А-Я]{3}[а-я]",  # a small letter after capitals, though not in «МПа»
        r"[а-я][«»§°±µ][а-я]",  # a sign inside a word
    )
)


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1251, with any line ends."""
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), None)
    if encoding is None and data[:2000].rstrip(b"\0").count(0) > 4:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise Unreadable(f"файл повреждён или не является текстом; {_ENCODING_ADVICE}") from None
        text = _legacy(data)
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0").lstrip("\ufeff")


def _legacy(data: bytes) -> str:
    """Other code pages decode as Windows-1251 without an error too, but not into Russian words."""
    if re.search(rb"(?:[\xd0\xd1][\x80-\xbf]){4}", data):
        raise Unreadable(f"в файле смешаны разные кодировки; {_ENCODING_ADVICE}")
    text = data.decode("cp1251", errors="replace")
    if "\ufffd" in text or _is_gibberish(text, data) or _reads_better_otherwise(text, data):
        raise Unreadable(f"кодировка файла — не UTF-8, не UTF-16 и не Windows-1251; {_ENCODING_ADVICE}")
    return text


def _count(pattern: str, text: str) -> int:
    return len(re.findall(pattern, text))


def _is_gibberish(text: str, data: bytes) -> bool:
    foreign = _count("[Ѐ-ЏђѓєѕіїјљњћќўџҐґ‚„†‡€‰‹›¤¦©¬®]", text.replace("Ё", ""))
    inverted = _count("[а-я][А-Я]{3}", text)
    mixed = _count("[a-z]{2}[а-я]|[а-я][a-z]{2}", text)
    common, common_in_koi8 = (_count("(?i)[оеаинтср]", reading) for reading in (text, data.decode("koi8-r")))
    return common_in_koi8 > 1.2 * common + 10 or (foreign + inverted + mixed) * 8 > _count("[А-я]", text)


def _reads_better_otherwise(text: str, data: bytes) -> bool:
    """Only the capitals tell the Mac's code page from Windows', and a short file has few letters at all."""
    readings = (data[:_SAMPLE].decode(page, errors="replace") for page in _OTHER_PAGES)
    return min(map(_strangeness, readings)) + _MARGIN < _strangeness(text[:_SAMPLE])


def _strangeness(text: str) -> float:
    """How unlike Russian a reading is. A wrong code page gives rare letters in place of common ones."""
    rare, common = _count("(?i)[бгжзйфхцчшщъыьэю]", text), _count("(?i)[оеаинтср]", text)
    return _ODDITY_WEIGHT * _count(_ODDITY, text) + (rare - common) / 2
