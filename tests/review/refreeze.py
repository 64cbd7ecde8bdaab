"""Freezes the revisions of the example `revised-beam` again, from their stored inputs.

`verify` holds a log to the version that it names. So run this after an unreleased version has changed what an
own calculation logs: `python -m tests.review.refreeze`.
"""

import datetime
import json
import shutil
import tempfile
from pathlib import Path

import reportgen
from tests.support import INPUTS


def main():
    stored = INPUTS / "revised-beam" / "revisions"
    with tempfile.TemporaryDirectory() as project:
        for revision in sorted(stored.iterdir()):
            shutil.copytree(revision / "inputs", project, dirs_exist_ok=True)
            described = json.loads((revision / "revision.json").read_bytes())
            reportgen.release(
                project, described["message"], date=datetime.date.fromisoformat(described["date"])
            )
        shutil.copytree(Path(project, "revisions"), stored, dirs_exist_ok=True)


if __name__ == "__main__":
    main()
