"""Work that goes on beside the main thread, on a second core. It changes no byte of any file."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import TypeVar

Result = TypeVar("Result")

_SERVE = (
    "import gc, pickle, sys; gc.disable(); sys.path[:] = sys.argv[1:]; "
    "sys.stdout.buffer.write(pickle.dumps(pickle.load(sys.stdin.buffer)()))"
)


@contextmanager
def in_thread(job: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Starts a job that spends its time outside Python, as Typst does. Gives the way to wait for it."""
    with ThreadPoolExecutor(1) as pool:
        yield pool.submit(job).result


@contextmanager
def in_process(job: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """The same for a job in Python, which must pickle. Starting costs about half a second.

    If the other process fails in any way, the job is done here, and so fails with its own message.
    """
    process = _start() if (os.cpu_count() or 1) > 1 else None
    if process is None:
        yield job
        return
    sent = pickle.dumps(job)
    with in_thread(lambda: process.communicate(sent)[0]) as answer:

        def result() -> Result:
            returned = answer()
            return job() if process.returncode else pickle.loads(returned)

        try:
            yield result
        finally:
            process.kill()


def _start() -> subprocess.Popen[bytes] | None:
    with suppress(OSError):
        return subprocess.Popen(
            # -P: the current folder may be a stranger's, and nothing may be imported from it.
            [sys.executable, "-P", "-c", _SERVE, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    return None
