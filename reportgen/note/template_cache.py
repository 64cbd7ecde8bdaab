"""Keeps the built-in templates compiled between runs: compiling them takes a fifth of a small build.

There is one file to a template, replaced whole, in a temporary folder that only this user can write to.
An office's templates are never cached. A cache that cannot be read or written is simply not used.
"""

import hashlib
from contextlib import suppress
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache

from reportgen.version import __version__


class _Cache(FileSystemBytecodeCache):
    def __init__(self, compiler: bytes) -> None:
        super().__init__(pattern="reportgen-%s.cache")
        self._program = f"{__version__} {jinja2.__version__}".encode() + compiler

    def get_source_checksum(self, source: str) -> str:
        return hashlib.sha256(self._program + source.encode()).hexdigest()

    def load_bytecode(self, bucket: Bucket) -> None:
        try:
            super().load_bytecode(bucket)
        except Exception:  # a damaged file can raise anything as it is unpickled
            bucket.reset()

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def template_cache(settings: Path) -> FileSystemBytecodeCache | None:
    """The cache for templates compiled as the module `settings` sets them up."""
    try:
        return _Cache(settings.read_bytes())
    except (OSError, RuntimeError):
        return None
