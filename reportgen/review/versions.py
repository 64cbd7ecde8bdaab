"""Opens a version: an input folder, an output folder, a log, a note that carries one, or a revision."""

import re
from pathlib import Path

from reportgen.calculation.assembly import calculate_folder
from reportgen.calculation.reading import PROJECT_FILES
from reportgen.core.errors import Refusal
from reportgen.core.log import Log
from reportgen.review.carriers import LOG_FILE, read_log_file
from reportgen.review.loading import parse_log
from reportgen.review.revisions import revision_log


def input_folder(version: str) -> Path | None:
    """The input folder, if that is what the version is."""
    path = Path(version)
    if path.name in PROJECT_FILES and path.is_file():
        return path.parent
    holds_only_results = (path / LOG_FILE).is_file() and not any(
        (path / name).exists() for name in PROJECT_FILES
    )
    return path if path.is_dir() and not holds_only_results else None


def load_version(version: str) -> Log:
    """The log of any version."""
    path = Path(version)
    if folder := input_folder(version):
        return calculate_folder(folder).log
    if path.exists():
        file = path / LOG_FILE if path.is_dir() else path
        return parse_log(read_log_file(file), str(file))
    if revision := re.fullmatch(r"(.*)@([0-9]{1,6})", version):
        return parse_log(revision_log(Path(revision[1]), int(revision[2])), version)
    raise Refusal(
        f"«{version}» не найдено; укажите папку исходных данных или результатов, results.json, "
        "записку или «папка@номер» для выпуска"
    )


def version_label(version: str) -> str:
    """How a document names a version: with no path of the machine that made it."""
    if not Path(version).exists() and (revision := re.fullmatch(r".*@([0-9]+)", version)):
        return f"выпуск {int(revision[1])}"
    path = Path(version).resolve()
    return re.sub("[⟦⟧]", "", path.name if path.is_dir() else f"{path.parent.name}/{path.name}")
