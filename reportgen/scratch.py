"""Private. Temporary files, and what the user is told when they cannot be written."""

import errno
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from reportgen.core.errors import Refusal

_OUT_OF_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_ADVICE = "освободите место или укажите другую папку в переменной среды TMPDIR"


def is_out_of_room(error: BaseException) -> bool:
    """Whether a write failed on a full disk, a quota or a limit on the size of files."""
    return isinstance(error, OSError) and error.errno in _OUT_OF_ROOM


def no_room() -> Refusal:
    """The refusal for a full temporary folder."""
    return Refusal(
        f"не удаётся записать временные файлы в «{tempfile.gettempdir()}»: на диске нет места; {_ADVICE}"
    )


@contextmanager
def writing_temporary_files() -> Iterator[None]:
    """Surrounds a library that makes temporary files by itself."""
    try:
        tempfile.gettempdir()
    except OSError:  # it has tried to write in every usual place
        raise Refusal(
            f"не удаётся записать временные файлы: на диске нет места или нет прав на запись; {_ADVICE}"
        ) from None
    try:
        yield
    except OSError as error:
        if not is_out_of_room(error):
            raise
        raise no_room() from None


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """An empty temporary folder, removed afterwards."""
    with writing_temporary_files():
        try:
            folder = tempfile.TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True)
        except (PermissionError, FileNotFoundError):
            raise Refusal(f"временная папка «{tempfile.gettempdir()}» недоступна для записи") from None
        with folder as name:
            yield Path(name)
