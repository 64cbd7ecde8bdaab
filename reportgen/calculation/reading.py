"""Reads a folder's project file, and applies the inputs that are replaced for this run."""

from dataclasses import dataclass
from typing import Any, cast

from reportgen.calculation.overrides import Overrides, as_texts, override
from reportgen.core.errors import Cell, Fault, Origin, Refusal, Unreadable
from reportgen.core.records import LogData, Record
from reportgen.project import limits
from reportgen.project.folder import decode
from reportgen.project.model import Context
from reportgen.project.project_file import PROJECT_FILE
from reportgen.project.raw import Raw
from reportgen.project.yaml_reader import read_yaml


@dataclass
class ProjectSource:
    """A project before the models have read it."""

    raw: Raw
    origin: Origin
    overrides: dict[str, str]

    def in_order(self, faults: list[Fault]) -> list[Fault]:
        """Faults by file, sheet and line."""

        def place(fault: Fault) -> tuple[str, int]:
            file, line, _ = fault.origin or self.origin
            return (line.sheet if isinstance(line, Cell) else file), line

        return sorted(faults, key=place)

    def complete(self, log: LogData) -> LogData:
        """Say in the log what was replaced, and where each input stands."""
        if self.overrides:
            log["overrides"] = self.overrides
            _name_sheets(log["records"])
        return log


def _name_sheets(records: list[Record]) -> None:
    for record in cast(list[dict[str, Any]], records):
        if isinstance(line := record.get("line"), Cell):
            record["file"], record["line"] = line.sheet, int(line)


def read_project(context: Context, overrides: Overrides) -> ProjectSource:
    """Faults after which reading can go on, and doubts, are left in the context."""
    folder = context.folder
    if not folder.root.is_dir():
        raise Refusal(f"папка исходных данных «{folder.root}» не найдена")
    try:
        text = decode(folder.read(PROJECT_FILE, limits.PROJECT_BYTES))
    except Unreadable as error:
        raise Refusal(str(error), Origin(PROJECT_FILE)) from None
    raw = read_yaml(text, PROJECT_FILE, context.faults, context.warnings)
    replaced = as_texts(overrides)
    return ProjectSource(override(raw, replaced), Origin(PROJECT_FILE, 1), replaced)
