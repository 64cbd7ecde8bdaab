"""Private. Starts another Python with this one's libraries."""

import os
import subprocess
import sys
from collections.abc import Mapping
from typing import IO

Stream = int | IO[bytes]


def start_python(
    code: str, stdin: Stream, stdout: Stream, stderr: Stream, environment: Mapping[str, str] | None = None
) -> subprocess.Popen[bytes]:
    """Runs our own `code`, which may use `sys`."""
    # -P: the current folder may be a stranger's, and nothing may be imported from it.
    command = [sys.executable, "-P", "-c", f"import sys; sys.path[:] = sys.argv[1:]; {code}"]
    return subprocess.Popen(
        [*command, *map(str, sys.path)],
        stdin=stdin,
        stdout=stdout,
        stderr=stderr,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1", **(environment or {})},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
