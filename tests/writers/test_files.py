import errno
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from reportgen import InputError
from reportgen.writers.files import replace_files

NAMES = ("results.json", "note.pdf", "note.docx")


def filled(content):
    return dict.fromkeys(NAMES, content)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_a_file_open_in_word_loses_nothing(tmp_path, monkeypatch):
    replace_files(tmp_path, filled(b"old"))
    replace = Path.replace

    def locked(source, target):
        if target.name == "note.docx":
            raise PermissionError
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match=r"note\.docx.*открыт в Word"):
        replace_files(tmp_path, filled(b"new"))
    assert contents(tmp_path) == filled(b"old")


def test_a_full_disk_loses_nothing(tmp_path, monkeypatch):
    replace_files(tmp_path, filled(b"old"))

    def full(_):
        raise OSError(errno.ENOSPC, "")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="нет места"):
        replace_files(tmp_path, filled(b"new"))
    assert contents(tmp_path) == filled(b"old")


@pytest.mark.parametrize(("call", "survived"), [("fsync", 1), ("replace", 0), ("replace", 2)])
def test_a_killed_build_leaves_whole_files_and_the_next_tidies_up(tmp_path, call, survived):
    replace_files(tmp_path, filled(b"old"))
    script = f"""
import os, pathlib
from reportgen.writers.files import replace_files
real, calls = os.{call}, iter(range({survived}))
os.{call} = lambda *arguments: os._exit(9) if next(calls, None) is None else real(*arguments)
replace_files(pathlib.Path({str(tmp_path)!r}), {filled(b"new")!r})
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 9
    assert all((tmp_path / name).read_bytes() in (b"old", b"new") for name in NAMES)
    replace_files(tmp_path, filled(b"next"))
    assert contents(tmp_path) == filled(b"next")


def test_builds_at_once_do_not_mix_their_files(tmp_path):
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda index: replace_files(tmp_path, filled(bytes([index]) * 100_000)), range(24)))
    assert set(contents(tmp_path)) == set(NAMES) and len(set(contents(tmp_path).values())) == 1
