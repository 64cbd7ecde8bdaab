"""Runs what an office's templates steer in a process of its own, which is ended if it takes too much.

One call into a library can fill the memory or never return, and only another process can stop that.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, cast

import psutil

from reportgen.core.errors import InputError, Origin, Refusal
from reportgen.note.sandbox import OUT_OF_MEMORY, TOO_DEEP, shortened
from reportgen.processes import start_python
from reportgen.scratch import is_out_of_room, no_room, scratch_folder

Result = TypeVar("Result")

# docs/templates.md states the same figures. The rates are for each megabyte of the log.
SECONDS, SECONDS_RATE, WEASYPRINT_SECONDS_RATE = 20, 60, 1000
MEGABYTES, MEGABYTES_RATE, WEASYPRINT_MEGABYTES_RATE = 1000, 1000, 2000

_PAUSE = 0.02  # seconds between two looks at the process
_PATIENCE = 20  # a process that gets no processor at all is waited for this many times longer
_NO_ROOM_STATUS = 28
_JOB, _OUTCOME, _MESSAGES = "job.pickle", "outcome.pickle", "messages.txt"


class Allowance(NamedTuple):
    seconds: int  # of processor time, so that a busy machine refuses nothing
    megabytes: int


def allowance_for(log_bytes: int, with_weasyprint: bool = False) -> Allowance:
    """A small note is refused soon, and a large one has room."""
    size = log_bytes / 1e6
    seconds_rate = WEASYPRINT_SECONDS_RATE if with_weasyprint else SECONDS_RATE
    megabytes_rate = WEASYPRINT_MEGABYTES_RATE if with_weasyprint else MEGABYTES_RATE
    return Allowance(round(SECONDS + seconds_rate * size), round(MEGABYTES + megabytes_rate * size))


def run_confined(job: Callable[[], Result], allowance: Allowance, blamed: Origin) -> Result:
    """The result of `job`, which must pickle. Whatever goes wrong is refused in the name of `blamed`."""
    with scratch_folder() as folder:
        (folder / _JOB).write_bytes(pickle.dumps((job, allowance, blamed)))
        process = _start(folder)
        try:
            excess = _watch(process, allowance)
        finally:
            _end(process)
        if excess:
            raise Refusal(f"{excess}; проверьте циклы и повторения", blamed)
        if process.returncode == _NO_ROOM_STATUS:
            raise no_room()
        if process.returncode:
            raise Refusal(_cause_of_death(folder / _MESSAGES, process.returncode), blamed)
        result, faults = pickle.loads((folder / _OUTCOME).read_bytes())
    if faults:
        raise InputError(faults)
    return cast(Result, result)


def _start(folder: Path) -> subprocess.Popen[bytes]:
    code = f"from reportgen.note.confinement import serve; serve({os.getpid()})"
    # With TMPDIR here, the temporary files of a killed process go with the folder.
    with (folder / _MESSAGES).open("wb") as messages:
        return start_python(code, subprocess.DEVNULL, messages, messages, {"TMPDIR": str(folder)})


def _workers(process: subprocess.Popen[bytes]) -> list[psutil.Process]:
    """On Windows, the Python of a virtual environment only launches the real one."""
    started = psutil.Process(process.pid)
    return [*started.children(), started] if sys.platform == "win32" else [started]


def _watch(process: subprocess.Popen[bytes], allowance: Allowance) -> str:
    """Waits for the process to end, or says which limit it has passed."""
    for _ in range(round(_PATIENCE * allowance.seconds / _PAUSE)):
        if process.poll() is not None:
            return ""
        with suppress(psutil.Error):  # it has just ended
            workers = _workers(process)
            if sum(worker.memory_info().rss for worker in workers) > allowance.megabytes * 1e6:
                return f"своему шаблону или стилю нужно больше {allowance.megabytes} МБ памяти"
            times = [worker.cpu_times() for worker in workers]
            if sum(spent.user + spent.system for spent in times) > allowance.seconds:
                break
        time.sleep(_PAUSE)
    return f"свой шаблон или стиль работает дольше {allowance.seconds} с"


def _end(process: subprocess.Popen[bytes]) -> None:
    if process.poll() is None:
        with suppress(psutil.Error):
            for worker in _workers(process):
                worker.kill()
        process.kill()
    process.wait()


def _cause_of_death(messages: Path, status: int) -> str:
    """Typst does not raise an error when an allocation fails: it ends the process."""
    last_words = messages.read_bytes()[-50_000:]  # with room for a backtrace
    if b"memory allocation" in last_words or b"MemoryError" in last_words:
        return OUT_OF_MEMORY
    return f"вёрстка со своим шаблоном или стилем аварийно завершилась (код {status})"


def serve(parent: int) -> None:
    """The confined process: does the job that lies in its temporary folder, and leaves the outcome there."""
    folder = os.environ["TMPDIR"]
    threading.Thread(target=_end_with, args=(psutil.Process(parent),), daemon=True).start()
    job, allowance, blamed = pickle.loads(Path(folder, _JOB).read_bytes())
    gc.freeze()
    if sys.platform != "win32":
        import resource

        # That thread cannot run while one long call holds the interpreter.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CPU, (2 * allowance.seconds, 2 * allowance.seconds))
    try:
        Path(folder, _OUTCOME).write_bytes(_outcome(job, blamed))
    except OSError as error:
        if is_out_of_room(error):
            sys.exit(_NO_ROOM_STATUS)
        raise


def _end_with(parent: psutil.Process) -> None:
    while parent.is_running():
        time.sleep(0.5)
    os._exit(1)


def _outcome(job: Callable[[], Any], blamed: Origin) -> bytes:
    try:
        return pickle.dumps((job(), ()))
    except InputError as error:
        return pickle.dumps((None, error.faults))
    except MemoryError:
        problem = OUT_OF_MEMORY
    except RecursionError:
        problem = TOO_DEEP
    except Exception as error:
        if is_out_of_room(error):
            raise
        detail = shortened(f"{type(error).__name__}: {error}")
        problem = f"не удаётся сверстать документ со своим шаблоном или стилем ({detail})"
    return pickle.dumps((None, Refusal(problem, blamed).faults))
