"""What goes into a calculation and what comes of it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.core.log import Log
from reportgen.project.book.marks import WORKBOOK_FILE
from reportgen.project.folder import Folder
from reportgen.project.project_file import PROJECT_FILE
from reportgen.project.raw import tidy
from reportgen.project.spreadsheets.sheet import cell_text

PROJECT_FILES = (PROJECT_FILE, WORKBOOK_FILE)

Overrides = Mapping[str, str | float | bool]  # by «расчёт/поле», with nested fields joined by «/»
Export = tuple[Sequence[str], Iterable[Sequence[Any]]]


def as_texts(overrides: Overrides) -> dict[str, str]:
    """The values as they would be typed."""
    return {tidy(str(path)).strip(): cell_text(value) for path, value in overrides.items()}


@dataclass
class Calculated:
    log: Log
    files: dict[str, bytes]  # the input files that were read
    exports: dict[str, Export]  # tables too long for the log, by sheet name
    templates: dict[str, str]  # the project's own
    folder: Folder | None = None  # knows what was taken from the files
