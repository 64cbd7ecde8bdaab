"""Work on a second core changes nothing but the time."""

import os
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest

import reportgen
from reportgen.writers import beside, note_files, output
from reportgen.writers.beside import SecondProcess
from tests.support import INPUTS


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def test_a_job_runs_in_another_process():
    with SecondProcess() as second:
        assert second.submit(os.getpid)() != os.getpid()


def test_a_job_that_fails_there_fails_here_with_its_own_error():
    with SecondProcess() as second, pytest.raises(ValueError, match="invalid literal"):
        second.submit(partial(int, "x"))()


def test_a_job_is_done_here_if_no_process_can_start(monkeypatch):
    monkeypatch.setattr(sys, "executable", "no-such-python")
    with SecondProcess() as second:
        assert second.submit(os.getpid)() == os.getpid()


def test_a_job_is_done_here_if_its_answer_is_cut_short(monkeypatch):
    monkeypatch.setattr(
        beside, "_SERVE", "import pickle; sys.stdout.buffer.write(pickle.dumps('x' * 99)[:50])"
    )
    with SecondProcess() as second:
        assert second.submit(os.getpid)() == os.getpid()


def test_a_process_that_was_started_early_and_got_no_job_is_ended():
    before = set(psutil.Process().children())
    with SecondProcess() as second:
        second.start_after(0)
        while not (started := set(psutil.Process().children()) - before):
            time.sleep(0.01)
    assert not any(process.is_running() for process in started)


def test_the_files_are_the_same_however_the_work_is_shared(tmp_path, monkeypatch):
    together = reportgen.build(INPUTS / "river-berth", tmp_path / "1")
    monkeypatch.setattr(note_files, "_LONG", 0)
    monkeypatch.setattr(output, "_MOST_BLOCKS_AT_ONCE", 0)
    apart = reportgen.build(INPUTS / "river-berth", tmp_path / "2")
    assert [file.read_bytes() for file in apart.files] == [file.read_bytes() for file in together.files]


def test_the_command_limits_the_threads_of_numpy_before_that_is_loaded():
    code = (
        "import os, sys, reportgen.cli; "
        "print('numpy' in sys.modules, os.environ['OPENBLAS_NUM_THREADS'], reportgen.build.__name__)"
    )
    plain = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    printed = subprocess.run([sys.executable, "-c", code], env=plain, capture_output=True, check=True).stdout
    assert printed.split() == [b"False", b"1", b"build"]
