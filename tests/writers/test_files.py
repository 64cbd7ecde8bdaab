import errno
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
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


def test_a_file_open_in_word_leaves_nothing_undeletable(tmp_path, monkeypatch):
    """Windows refuses to replace or delete an open file under any of its names."""
    replace_files(tmp_path, filled(b"old"))
    opened = (tmp_path / "note.docx").stat()
    unlink, replace = os.unlink, Path.replace

    def refuse_if_open(name, dir_fd=None):
        with suppress(FileNotFoundError):
            if os.path.samestat(os.stat(name, dir_fd=dir_fd), opened):
                raise PermissionError

    monkeypatch.setattr(os, "unlink", lambda name, **at: refuse_if_open(name, **at) or unlink(name, **at))
    monkeypatch.setattr(Path, "replace", lambda new, old: refuse_if_open(old) or replace(new, old))
    for _ in range(2):
        with pytest.raises(InputError, match=r"note\.docx.*открыт в Word"):
            replace_files(tmp_path, filled(b"new"))
        assert contents(tmp_path) == filled(b"old")


def test_an_undeletable_leftover_does_not_stop_a_build(tmp_path, monkeypatch):
    monkeypatch.setattr("shutil.rmtree", lambda *_, **__: None)
    for content in (b"first", b"second"):
        replace_files(tmp_path, filled(content))
        assert (tmp_path / "note.pdf").read_bytes() == content


@pytest.mark.skipif(os.name != "posix", reason="making a link needs rights")
def test_staging_does_not_follow_a_link(tmp_path):
    for name in ("out", "elsewhere"):
        (tmp_path / name).mkdir()
    (tmp_path / "out" / ".writing").symlink_to(tmp_path / "elsewhere")
    replace_files(tmp_path / "out", filled(b"new"))
    assert contents(tmp_path / "out") == filled(b"new") and contents(tmp_path / "elsewhere") == {}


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
