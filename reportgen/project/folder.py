"""The only door to the files of an input folder. No path leads out of it."""

import os
import re
import sys
import unicodedata
from itertools import islice
from pathlib import Path, PurePosixPath

from reportgen.core.errors import Origin, Refusal, Unreadable
from reportgen.project import limits
from reportgen.project.decoding import decode
from reportgen.project.raw import Raw, shorten
from reportgen.project.read_table import ReadTable
from reportgen.project.sharing import read_shared
from reportgen.project.spelling import nearest
from reportgen.project.spreadsheets import Sheet

__all__ = ["Folder", "decode", "read_templates"]
_LISTED_FILES = 2000


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _entry(folder: Path, name: str) -> Path:
    """A folder made on Windows may spell the names of its files in another case."""
    if (folder / name).exists() or not folder.is_dir():
        return folder / name
    return next((entry for entry in folder.iterdir() if _key(entry.name) == _key(name)), folder / name)


class Folder:
    """An input folder, and the files that have been read from it."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.files: dict[str, bytes] = {}  # all that was read, by relative path
        self.trees: dict[str, Raw] = {}  # the YAML files among them, as they were calculated
        self.tables: list[ReadTable] = []
        self.tables_of_methods: list[ReadTable] = []  # their files are named from the folder of methods
        self.sheets: dict[str, Sheet] = {}  # of the project, if it is a workbook

    def has(self, name: str) -> bool:
        """Whether a file of that name stands at the top of the folder."""
        return _entry(self.root, name).is_file()

    def locate(self, name: str) -> Path:
        """The path of a file that the project names."""
        relative = PurePosixPath(name.strip().replace("\\", "/"))
        if sys.getfilesystemencoding() == "ascii":  # a bare C locale; the names on disk are still UTF-8
            relative = PurePosixPath(os.fsdecode(str(relative).encode(errors="surrogateescape")))
        if relative.is_absolute() or ".." in relative.parts or re.search(r"[:\0]", name):
            raise Unreadable(f"путь «{shorten(name)}» ведёт за пределы папки исходных данных")
        path = self.root
        try:
            for part in relative.parts:
                path = _entry(path, part)
                if not path.resolve().is_relative_to(self.root):
                    raise Unreadable(f"путь «{shorten(name)}» ведёт за пределы папки исходных данных")
            if path.is_file():
                return path
        except (OSError, RuntimeError, UnicodeError):
            pass
        raise Unreadable(f"файл «{shorten(name)}» не найден в папке исходных данных{self._hint(path)}")

    def _hint(self, missing: Path) -> str:
        """Name a file that was probably meant: Windows hides extensions, and archives add a folder."""
        try:
            if not missing.parent.resolve().is_relative_to(self.root):
                return ""
            entries = sorted(islice(missing.parent.iterdir(), _LISTED_FILES))
            names = [entry.name for entry in entries if entry.is_file()]
            folders = [entry for entry in entries if entry.is_dir() and not entry.is_symlink()]
            nested = [
                f"{folder.name}/{missing.name}" for folder in folders if (folder / missing.name).is_file()
            ]
        except (OSError, RuntimeError, ValueError):
            return ""
        if longer := [name for name in names if _key(name).startswith(_key(missing.name) + ".")]:
            return (
                f"; есть «{shorten(longer[0])}» — уберите лишнее расширение (Проводник Windows покажет его, "
                "если включить «Вид → Расширения имён файлов»)"
            )
        same_stem = [name for name in names if _key(name).split(".")[0] == _key(missing.name).split(".")[0]]
        alike = nearest(missing.name, same_stem, 0) or nearest(missing.name, names, 0.8)
        if alike := alike or next(iter(nested), None):
            return f"; есть похожий файл «{shorten(alike)}»"
        return ""

    def read(self, name: str, limit: int = limits.FILE_BYTES) -> bytes:
        """The content of a file. It is read once, and kept in `files`."""
        if name in self.files:  # one taken from a library of methods is nowhere else
            return self.files[name]
        path = self.locate(name)
        relative = path.relative_to(self.root).as_posix()
        if relative not in self.files:
            if path.stat().st_size > limit:
                raise Unreadable(f"файл «{shorten(name)}» больше {limit // 1_000_000} МБ")
            try:
                self.files[relative] = read_shared(path)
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
