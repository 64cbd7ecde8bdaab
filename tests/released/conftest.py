"""What users stored with release d9387a1.

The archive holds that commit's `templates/` and `inputs/`, and under `built/` what it built from each
example: the log and, for one of them, the note in every format.
"""

import tarfile
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(Path(__file__).parent / "d9387a1.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder
