"""Writes files so that a crash, a full disk or a second build never leaves a damaged one."""

import datetime
import errno
import itertools
import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from reportgen.core.errors import Refusal
from reportgen.scratch import is_out_of_room

STAGING = ".writing"

if sys.platform == "win32":
    import msvcrt

    @contextmanager
    def _lock(folder: Path) -> Iterator[None]:
        handle = os.open(folder / ".lock", os.O_CREAT | os.O_RDWR | os.O_TEMPORARY)
        try:
            while True:
                try:
                    msvcrt.locking(handle, msvcrt.LK_LOCK, 1)
                    break
                except OSError as error:
                    if error.errno != errno.EDEADLOCK:  # which only means that ten seconds have passed
                        raise
            yield
        finally:
            os.close(handle)

else:
    import fcntl

    @contextmanager
    def _lock(folder: Path) -> Iterator[None]:
        handle = os.open(folder, os.O_RDONLY)
        try:
            with suppress(OSError):  # some network drives have no locks; each file is still replaced whole
                fcntl.flock(handle, fcntl.LOCK_EX)
            yield
        finally:
            os.close(handle)


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """An empty folder inside `folder`, held under a lock that dies with the process."""
    folder.mkdir(parents=True, exist_ok=True)
    top = folder / STAGING
    with _lock(folder):
        shutil.rmtree(top, ignore_errors=True)  # what a killed build left
        if top.is_symlink():  # it would lead the files out of the folder
            top.unlink()
        # Windows cannot delete what another program holds open, so some of that may still be there.
        candidates = (top / str(number) for number in itertools.count())
        scratch = next(path for path in candidates if not os.path.lexists(path))
        scratch.mkdir(parents=True)
        try:
            yield scratch
        finally:
            shutil.rmtree(top, ignore_errors=True)


def write_whole(path: Path, content: bytes) -> None:
    """Returns only when the content is on the disk."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def write_refusal(target: Path, error: OSError) -> Refusal:
    """Tells the user what to do about a failed write."""
    if isinstance(error, PermissionError):
        reason = (
            "файл открыт в Word или в программе просмотра PDF либо нет прав на запись; "
            "закройте его и повторите"
        )
    elif is_out_of_room(error):
        reason = "на диске нет места"
    else:
        reason = "проверьте путь"
    return Refusal(f"не удаётся записать «{target}»: {reason}. Прежние файлы не изменены")


def replace_files(
    folder: Path, files: Mapping[str, bytes], dated: datetime.datetime | None = None
) -> list[Path]:
    """Replace all the files, or none. `dated` is the time that a sheet among them gives for them."""
    target = folder
    try:
        with staging(folder) as scratch:
            for name, content in files.items():
                target = folder / name
                write_whole(scratch / name, content)
                if dated:
                    os.utime(scratch / name, (dated.timestamp(), dated.timestamp()))
                if target.exists():
                    _keep_copy(target, scratch / f"old-{name}")
            replaced: list[str] = []
            try:
                # The log goes last: while it is the old one, the next build knows what is still to report.
                for name in sorted(files, key=lambda name: name.endswith(".json")):
                    target = folder / name
                    (scratch / name).replace(target)
                    replaced.append(name)
            except BaseException:
                _restore(folder, scratch, replaced)
                raise
    except OSError as error:
        raise write_refusal(target, error) from None
    return [folder / name for name in files]


def _keep_copy(file: Path, copy: Path) -> None:
    """Not a hard link: Windows could not delete one while the file is open in Word."""
    shutil.copyfile(file, copy)
    status = file.stat()
    with suppress(OSError):
        os.utime(copy, ns=(status.st_atime_ns, status.st_mtime_ns))


def _restore(folder: Path, scratch: Path, names: list[str]) -> None:
    for name in names:
        with suppress(OSError):
            if (scratch / f"old-{name}").exists():
                (scratch / f"old-{name}").replace(folder / name)
            else:
                (folder / name).unlink()
