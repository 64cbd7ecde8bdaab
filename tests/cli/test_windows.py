"""What goes wrong on Windows, brought about on any system."""

import json
import ntpath
import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from reportgen.cli import main as cli
from reportgen.cli.arguments import expand_paths
from tests.support import ROOT, write_project


@pytest.mark.parametrize("arguments", [["--help"], ["build", "--help"], []])
def test_redirected_help_on_an_english_system(arguments):
    run = subprocess.run(
        [sys.executable, "-m", "reportgen", *arguments],
        cwd=ROOT,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    assert "записку" in (run.stdout + run.stderr).decode() and b"Traceback" not in run.stderr


@pytest.fixture
def windows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cli, "_SHELL_EXPANDS_PATHS", False)
    monkeypatch.setattr(os.path, "expandvars", ntpath.expandvars)
    monkeypatch.setenv("SITE", "причал")


@pytest.mark.parametrize("message", ["запас 5 %SITE% и 10%%", "*", "~"])
@pytest.mark.parametrize("option", ["-m|{}", "--message|{}", "--message={}", "-m{}"])
def test_a_release_message_is_kept_and_its_folder_expanded(windows, monkeypatch, message, option):
    project = write_project(Path("причал"), "a: {вид: свой, дано: {x: 1}}")
    monkeypatch.setattr(sys, "argv", ["reportgen", "release", *option.format(message).split("|"), "%SITE%"])
    cli.main(standalone_mode=False)
    assert json.loads((project / "revisions/1/revision.json").read_bytes())["message"] == message


def test_patterns_are_expanded_unless_they_name_a_folder(windows):
    for name in ("пал 1", "пал 2", "пал [2]"):
        Path(name).mkdir()
    assert sorted(expand_paths(["пал ?"])) == ["пал 1", "пал 2"]
    assert expand_paths(["пал [2]", "нет*"]) == ["пал [2]", "нет*"]


def test_the_launcher_mends_an_environment_in_a_cyrillic_folder(tmp_path):
    checkout = tmp_path / "Иванов"
    checkout.mkdir()
    (checkout / "in_checkout.py").touch()
    launcher = runpy.run_path(shutil.copy(ROOT / "run.py", checkout))
    environment = launcher["ENVIRONMENT"]
    venv.create(environment, symlinks=os.name != "nt")
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": environment}))
    link = packages / "_editable_impl_reportgen.pth"
    link.write_text(str(checkout), encoding="utf-8")
    launcher["mend_link"]()
    assert link.read_bytes().isascii()
    subprocess.run([launcher["PYTHON"], "-I", "-c", "import in_checkout"], check=True)
