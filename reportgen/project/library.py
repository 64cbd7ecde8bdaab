"""Where methods are found: in the project's own folder, or in an office's library that the user names."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path, PurePosixPath

from reportgen.core.errors import Refusal, Unreadable
from reportgen.project import limits
from reportgen.project.folder import Folder
from reportgen.project.raw import shorten
from reportgen.project.spelling import nearest

METHODS = "методики"
_LIBRARY: ContextVar[Path | None] = ContextVar("library", default=None)


@contextmanager
def using_library(folder: str | os.PathLike[str] | None) -> Iterator[None]:
    """Let the projects that are read inside take methods from that folder. No project can name one itself."""
    if folder is not None and not Path(folder).is_dir():
        raise Refusal(f"папка методик «{folder}» не найдена")
    token = _LIBRARY.set(_LIBRARY.get() if folder is None else Path(folder))
    try:
        yield
    finally:
        _LIBRARY.reset(token)


def _has(folder: Folder, name: str) -> bool:
    try:
        folder.locate(name)
    except Unreadable as error:
        if "за пределы" in str(error):
            raise
        return False
    return True


class MethodFolder(Folder):
    """The files of one method. All that is read becomes a file of the project, under `методики/`.

    A revision or a note thus holds the method, and needs no library to be calculated again.
    """

    def __init__(self, project: Folder, method: str, other_names: list[str]) -> None:
        library = _LIBRARY.get()
        self._project = project
        if re.search(r"[/\\]", method):
            raise Unreadable(f"имя методики «{shorten(method)}» ведёт за пределы папки методик")
        self._library = None if library is None or _has(project, f"{METHODS}/{method}") else Folder(library)
        super().__init__(self._library.root if self._library else project.root / METHODS)
        self.tables = project.tables_of_methods
        if not (_has(self._library, method) if self._library else _has(project, f"{METHODS}/{method}")):
            raise self._not_found(method.removesuffix(".yaml"), other_names)

    def _not_found(self, name: str, known: list[str]) -> Unreadable:
        with suppress(OSError):
            if self._library or self.root.is_relative_to(self._project.root):
                known = [*known, *(path.stem for path in self.root.glob("*.yaml"))]
        where = "ни в библиотеке" if self._library else "а папка библиотеки не указана (параметр --methods)"
        close = nearest(name, known)
        return Unreadable(
            f"методики «{shorten(name)}» нет ни в поле «{METHODS}», ни в папке «{METHODS}» проекта, {where}"
            + (f"; возможно, имелось в виду «{close}»" if close else "")
        )

    def path_of(self, name: str) -> str:
        """The path of one of its files within the project."""
        if self._library is None:
            return self._project.locate(f"{METHODS}/{name}").relative_to(self._project.root).as_posix()
        return f"{METHODS}/{self._library.locate(name).relative_to(self.root).as_posix()}"

    def read(self, name: str, limit: int = limits.FILE_BYTES) -> bytes:
        if self._library is None:
            return self._project.read(str(PurePosixPath(METHODS, name)), limit)
        content = self._library.read(name, limit)
        copy = self.path_of(name)
        own = self._project.read(copy, limit) if _has(self._project, copy) else content
        if own != content:
            raise Unreadable(f"файл «{shorten(name)}» есть и в библиотеке, и в папке «{METHODS}» проекта")
        self._project.files[copy] = content
        return content
