"""Work on a second core changes nothing but the time."""

import os
import sys
from functools import partial

import pytest

import reportgen
from reportgen.writers import note_files, output
from reportgen.writers.beside import in_process
from tests.support import INPUTS


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def test_a_job_runs_in_another_process():
    with in_process(os.getpid) as result:
        assert result() != os.getpid()


def test_a_job_that_fails_there_fails_here_with_its_own_error():
    with in_process(partial(int, "x")) as result, pytest.raises(ValueError, match="invalid literal"):
        result()


def test_a_job_is_done_here_if_no_process_can_start(monkeypatch):
    monkeypatch.setattr(sys, "executable", "no-such-python")
    with in_process(os.getpid) as result:
        assert result() == os.getpid()


def test_the_files_are_the_same_however_the_work_is_shared(tmp_path, monkeypatch):
    together = reportgen.build(INPUTS / "river-berth", tmp_path / "1")
    monkeypatch.setattr(note_files, "_LONG", 0)
    monkeypatch.setattr(output, "_MOST_BLOCKS_AT_ONCE", 0)
    apart = reportgen.build(INPUTS / "river-berth", tmp_path / "2")
    assert [file.read_bytes() for file in apart.files] == [file.read_bytes() for file in together.files]
