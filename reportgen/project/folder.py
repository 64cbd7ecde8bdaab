"""The only door to the files of an input folder. No path leads out of it."""

import codecs
import os
import re
import sys
import unicodedata
from pathlib import Path, PurePosixPath

from reportgen.core.errors import Origin, Refusal, Unreadable
from reportgen.project import limits
from reportgen.project.raw import shorten

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ENCODING_ADVICE = "сохраните файл в кодировке UTF-8"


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
    if re.search(rb"(?:[\xd0\xd1][\x80-\xbf]){4}", data):
        raise Unreadable(f"в файле смешаны разные кодировки; {_ENCODING_ADVICE}")
    text = data.decode("cp1251", errors="replace")
    # Other code pages decode without an error too, but not into Russian words.
    foreign = len(re.findall("[Ѐ-ЏђѓєѕіїјљњћќўџҐґ‚„†‡€‰‹›¤¦©¬®]", text.replace("Ё", "")))
    lower, upper = len(re.findall("[а-я]", text)), len(re.findall("[а-я][А-Я]{3}", text))
    mixed = len(re.findall("[a-z]{2}[а-я]|[а-я][a-z]{2}", text))
    common, in_koi8 = (len(re.findall("(?i)[оеаинтср]", own)) for own in (text, data.decode("koi8-r")))
    if (
        "\ufffd" in text
        or in_koi8 > 1.2 * common + 10
        or (foreign + upper + mixed) * 8 > lower + len(re.findall("[А-Я]", text))
    ):
        raise Unreadable(f"кодировка файла — не UTF-8, не UTF-16 и не Windows-1251; {_ENCODING_ADVICE}")
    return text


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.files: dict[str, bytes] = {}  # all that was read, by relative path

    def locate(self, name: str) -> Path:
        relative = PurePosixPath(name.strip().replace("\\", "/"))
        if sys.getfilesystemencoding() == "ascii":  # a bare C locale; the names on disk are still UTF-8
            relative = PurePosixPath(os.fsdecode(str(relative).encode(errors="surrogateescape")))
        if relative.is_absolute() or ".." in relative.parts or re.search(r"[:\0]", name):
            raise Unreadable(f"путь «{shorten(name)}» ведёт за пределы папки исходных данных")
        path = self.root
        try:
            for part in relative.parts:
                # A folder made on Windows may spell its own files in another case.
                alike = [] if (path / part).exists() or not path.is_dir() else list(path.iterdir())
                path = next((entry for entry in alike if _key(entry.name) == _key(part)), path / part)
                if not path.resolve().is_relative_to(self.root):
                    raise Unreadable(f"путь «{shorten(name)}» ведёт за пределы папки исходных данных")
            if path.is_file():
                return path
        except (OSError, RuntimeError, UnicodeError):
            pass
        raise Unreadable(f"файл «{shorten(name)}» не найден в папке исходных данных")

    def read(self, name: str, limit: int = limits.FILE_BYTES) -> bytes:
        path = self.locate(name)
        relative = path.relative_to(self.root).as_posix()
        if relative not in self.files:
            if path.stat().st_size > limit:
                raise Unreadable(f"файл «{shorten(name)}» больше {limit // 1_000_000} МБ")
            try:
                self.files[relative] = path.read_bytes()
            except OSError:
                raise Unreadable(f"не удаётся прочитать файл «{shorten(name)}»: нет доступа") from None
        return self.files[relative]


def read_templates(folder: Folder, inside: str = "") -> dict[str, str]:
    """The texts of an office's own templates and styles, by their paths under `inside`."""
    templates = {}
    top = folder.root / inside
    if top.is_symlink() and not top.resolve().is_relative_to(folder.root):
        raise Refusal("ссылка ведёт за пределы папки исходных данных", Origin(inside))
    for path in sorted(top.rglob("*")) if top.is_dir() else ():
        if path.suffix in (".j2", ".typ", ".css", ".html", ".xml"):
            name = path.relative_to(folder.root).as_posix()
            try:
                templates[path.relative_to(top).as_posix()] = decode(folder.read(name, limits.PROJECT_BYTES))
            except Unreadable as error:
                raise Refusal(str(error), Origin(name)) from None
    return templates
