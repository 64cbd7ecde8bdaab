"""Reads a file that another program holds open, as Excel does with the workbook being edited."""

import os
import sys
from pathlib import Path


def read_shared(path: Path) -> bytes:
    """The content of a file. Raises `OSError`."""
    try:
        return path.read_bytes()
    except PermissionError:
        if sys.platform == "win32":
            import _winapi
            import msvcrt

            # With AutoSave on, Excel admits only readers who would let it write and replace the file.
            share_all = 7
            handle = _winapi.CreateFile(
                str(path), _winapi.GENERIC_READ, share_all, 0, _winapi.OPEN_EXISTING, 0, 0
            )
            with os.fdopen(msvcrt.open_osfhandle(handle, os.O_RDONLY), "rb") as file:
                return file.read()
        raise
