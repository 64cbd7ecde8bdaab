"""Sets up a virtual environment in `.venv`, then runs reportgen or its tests in it. Needs only Python.

python run.py build inputs/sea-berth    any reportgen command
python run.py test [pytest arguments]
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PIP = PYTHON.with_stem("pip")


def mend_link() -> None:
    """Makes the environment's path to this checkout relative, and so plain ASCII.

    The installer writes it in UTF-8, but Python before 3.13 reads it in the locale's encoding. On Windows,
    in a folder with a Cyrillic name, Python then does not find reportgen or does not start at all.
    """
    for pattern in ("Lib/site-packages", "lib/python*/site-packages"):
        for link in ENVIRONMENT.glob(f"{pattern}/*reportgen.pth"):
            if not link.read_bytes().isascii():
                link.write_text(os.path.relpath(ROOT, link.parent) + "\n", encoding="ascii")


def install(extras: str) -> None:
    """Installs again only when the dependencies or the place of the checkout have changed."""
    mend_link()  # pip itself would not start in an environment that is already broken
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed{extras}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing into .venv; this takes a few minutes, once.", file=sys.stderr)
    if not PIP.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", f".{extras}"], cwd=ROOT):
        sys.exit("The installation failed; see pip's message above.")
    mend_link()
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("reportgen needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        install("[test]")
        return subprocess.call(
            [PYTHON, "-m", "pytest", "-n", "auto", "--dist", "loadfile", *arguments[1:]], cwd=ROOT
        )
    install("")
    # -P: the current folder may be a stranger's input folder, and nothing may be imported from it.
    return subprocess.call([PYTHON, "-P", "-m", "reportgen", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
