"""Work that goes on beside the main thread, on a second core. It changes no byte of any file."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import IO, TypeVar

from reportgen.fonts import advances
from reportgen.processes import start_python

Result = TypeVar("Result")

_SERVE = "import gc; gc.disable(); from reportgen.writers.beside import serve; serve()"
_NEEDED = ("reportgen.writers.note_files", "reportgen.writers.html.page")


@contextmanager
def in_thread(job: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Starts a job that spends its time outside Python, as Typst does. Gives the way to wait for it."""
    with ThreadPoolExecutor(1) as pool:
        yield pool.submit(job).result


class SecondProcess:
    """Does one job in Python, which must pickle. Starting it costs about half a second.

    If it fails in any way, the job is done here, and so fails with its own message.
    """

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._timer: threading.Timer | None = None

    def __enter__(self) -> "SecondProcess":
        return self

    def __exit__(self, *_: object) -> None:
        self._stop_timer()
        if self._process:
            self._process.kill()
            with suppress(OSError), self._process:  # closes the pipes and waits
                pass

    def start_after(self, seconds: float) -> None:
        """Have it ready for a job that is likely to come, while the second core is still idle."""
        self._timer = threading.Timer(seconds, self._start)
        self._timer.start()

    def _stop_timer(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer.join()

    def _start(self) -> None:
        if self._process is None and (os.cpu_count() or 1) > 1:
            with suppress(OSError):
                self._process = start_python(_SERVE, subprocess.PIPE, subprocess.PIPE, subprocess.DEVNULL)

    def submit(self, job: Callable[[], Result]) -> Callable[[], Result]:
        """Gives the way to wait for the job."""
        self._stop_timer()
        self._start()
        if self._process is None:
            return job
        answer = self._process.stdout
        assert answer is not None
        threading.Thread(target=_send, args=(self._process.stdin, pickle.dumps(job)), daemon=True).start()

        def result() -> Result:
            try:
                returned: Result = pickle.load(answer)
            except (EOFError, pickle.UnpicklingError):
                return job()
            return returned

        return result


def _send(pipe: IO[bytes], content: bytes) -> None:
    """In one write: between smaller ones, this thread would wait each time for the busy interpreter."""
    with suppress(OSError, ValueError), pipe:
        pipe.write(content)


def serve() -> None:
    """The second process: does the job that it is sent, and sends back the result."""
    for module in _NEEDED:  # while it waits for the job
        import_module(module)
    advances("regular")
    returned = pickle.loads(sys.stdin.buffer.read())()
    with os.fdopen(sys.stdout.fileno(), "wb") as answer:  # buffered, so that it is written whole
        pickle.dump(returned, answer)
