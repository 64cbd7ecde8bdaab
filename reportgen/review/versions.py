"""Opens a version: an input folder, an output folder, a log, a note that carries one, or a revision."""

import re
from dataclasses import dataclass
from pathlib import Path

from reportgen.calculation.calculated import PROJECT_FILES, Calculated, Overrides
from reportgen.calculation.entry import calculate_folder
from reportgen.core.errors import Refusal
from reportgen.core.log import Log
from reportgen.project.raw import shorten
from reportgen.review.carried import calculate_carried, carried_files, carry_project, has_project
from reportgen.review.carriers import LOG_FILE, Carrier, read_carrier
from reportgen.review.loading import parse_log
from reportgen.review.revisions import REVISIONS, revision_log

_REVISION = re.compile(r"(.*)@([0-9]{1,6})")
_STORED = (".json", ".pdf", ".docx", ".html")


def input_folder(version: str) -> Path | None:
    """The input folder, if that is what the version is."""
    path = Path(version)
    if path.name in PROJECT_FILES and path.is_file():
        return path.parent
    holds_only_results = (path / LOG_FILE).is_file() and not any(
        (path / name).exists() for name in PROJECT_FILES
    )
    return path if path.is_dir() and not holds_only_results else None


@dataclass
class Version:
    """A log, with the `note` that carried it, or with what it has just been `calculated` from."""

    name: str
    log: Log
    note: Carrier | None = None
    calculated: Calculated | None = None
    frozen_inputs: Path | None = None  # of a revision

    def inputs(self) -> dict[str, bytes]:
        """The input files, as a note carries them; none if they are not at hand."""
        if has_project(self.log):
            return carried_files(self.log)
        if self.calculated is None and self.frozen_inputs is None:
            return {}
        calculated = self.calculated or self.calculate()
        carry_project(calculated)
        return carried_files(calculated.log)

    def calculate(self, overrides: Overrides | None = None) -> Calculated:
        """The inputs of a stored version, calculated today."""
        if has_project(self.log):
            return calculate_carried(self.log, overrides)
        if self.frozen_inputs is None:
            raise self.lacks_inputs()
        return calculate_folder(self.frozen_inputs, overrides)

    def lacks_inputs(self) -> Refusal:
        """The refusal of whatever needs the inputs."""
        project = self.log.data.get("project")
        if project and "left_out" in project:
            reason = f"у файла «{shorten(project['left_out'][0])}» имя, допустимое не во всех системах"
        else:
            reason = f"журнал записан версией программы {shorten(self.log.data['program']['version'])}"
        return Refusal(f"в «{self.name}» не вложены исходные данные: {reason}; запросите их у автора расчёта")


def _frozen_inputs(project: Path, number: int) -> Path | None:
    folder = project / REVISIONS / str(number) / "inputs"
    return folder if folder.is_dir() and folder.resolve().is_relative_to(project.resolve()) else None


def is_stored(version: str) -> bool:
    """Whether a name is that of a log, a note, an output folder or a revision."""
    path = Path(version)
    if not path.exists():
        return bool(_REVISION.fullmatch(version))
    return input_folder(version) is None and (path.is_dir() or path.suffix.lower() in _STORED)


def open_version(version: str) -> Version:
    """Any version."""
    path = Path(version)
    if folder := input_folder(version):
        calculated = calculate_folder(folder)
        return Version(version, calculated.log, calculated=calculated)
    if path.exists():
        file = path / LOG_FILE if path.is_dir() else path
        carrier = read_carrier(file)
        return Version(version, parse_log(carrier.log, str(file)), carrier if carrier.form else None)
    if revision := _REVISION.fullmatch(version):
        project, number = Path(revision[1]), int(revision[2])
        log = parse_log(revision_log(project, number), version)
        return Version(version, log, frozen_inputs=_frozen_inputs(project, number))
    raise Refusal(
        f"«{version}» не найдено; укажите папку исходных данных или результатов, results.json, "
        "записку или «папка@номер» для выпуска"
    )


def load_version(version: str) -> Log:
    """The log of any version."""
    return open_version(version).log


def version_label(version: str) -> str:
    """How a document names a version: with no path of the machine that made it."""
    if not Path(version).exists() and (revision := re.fullmatch(r".*@([0-9]+)", version)):
        return f"выпуск {int(revision[1])}"
    path = Path(version).resolve()
    return re.sub("[⟦⟧]", "", path.name if path.is_dir() else f"{path.parent.name}/{path.name}")
