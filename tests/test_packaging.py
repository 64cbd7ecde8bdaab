"""Installed outside the checkout, the package builds a note with no network and no system fonts."""

import os
import subprocess
import sys

import pytest
from pypdf import PdfReader

from tests.support import ROOT, needs

OFFLINE_BUILD = """
import sys
sys.addaudithook(lambda event, _: event in ("socket.connect", "socket.getaddrinfo") and sys.exit("network"))
import reportgen.cli.main as cli
assert cli.__file__.startswith(sys.argv[1]), cli.__file__
cli.main(["new", "sn144-examples", "project"], standalone_mode=False)
cli.main(["build", "project"])
"""


def pip(*arguments):
    options = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir"]
    subprocess.run([sys.executable, "-m", "pip", *arguments, *options], check=True)


@pytest.mark.parametrize("source", ["wheel", pytest.param("git", marks=needs("git"))])
def test_installed_package(tmp_path, source):
    if source == "wheel":
        pip("wheel", ROOT, "--wheel-dir", tmp_path)
    elif not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    site = tmp_path / "site"
    pip("install", "--target", site, next(tmp_path.glob("*.whl"), f"git+{ROOT.as_uri()}"))
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    isolated = {
        "PYTHONPATH": site,
        "FONTCONFIG_FILE": tmp_path / "fonts.conf",
        "MPLCONFIGDIR": tmp_path / "mpl",
    }
    environment = os.environ | {name: str(value) for name, value in isolated.items()}
    subprocess.run([sys.executable, "-c", OFFLINE_BUILD, site], cwd=tmp_path, env=environment, check=True)
    output = tmp_path / "output" / "project"
    assert sorted(file.name for file in output.iterdir()) == [
        "checklist.pdf",
        "note.docx",
        "note.html",
        "note.pdf",
        "results.json",
    ]
    fonts = {
        font.get_object()["/BaseFont"]
        for page in PdfReader(output / "note.pdf").pages
        for font in page["/Resources"]["/Font"].values()
    }
    assert fonts and all("STIX" in name for name in fonts)
