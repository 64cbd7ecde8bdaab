"""Keeps rasterised figures between builds, since a change of one input leaves most of them as they were.

A picture lies in one of 256 files, chosen by its key, so the cache needs no pruning. A file is replaced
whole, and holds a checksum of key and picture. A cache that cannot be read or written is not used.
"""

import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path

from jinja2.bccache import FileSystemBytecodeCache

from reportgen.version import __version__

_LARGEST = 400_000  # bytes, which bounds the cache at about 100 MB


def _folder() -> Path:
    """Beside the compiled templates, where only this user can read or write."""
    return Path(FileSystemBytecodeCache().directory, "reportgen-pictures")


def _file(key: bytes) -> Path:
    return _folder() / hashlib.sha256(key).hexdigest()[:2]


def _checksum(key: bytes, picture: bytes) -> bytes:
    return hashlib.sha256(hashlib.sha256(__version__.encode() + key).digest() + picture).digest()


def kept_picture(key: bytes) -> bytes | None:
    """`key` is everything that the picture depends on, the program's version apart."""
    with suppress(OSError, RuntimeError):
        content = _file(key).read_bytes()
        checksum, picture = content[:32], content[32:]
        if checksum == _checksum(key, picture):
            return picture
    return None


def keep_picture(key: bytes, picture: bytes) -> None:
    """Puts it in place of whichever picture had its file."""
    if len(picture) > _LARGEST:
        return
    with suppress(OSError, RuntimeError):
        _folder().mkdir(exist_ok=True)
        handle, name = tempfile.mkstemp(dir=_folder())
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(_checksum(key, picture) + picture)
            Path(name).replace(_file(key))
        finally:
            Path(name).unlink(missing_ok=True)
