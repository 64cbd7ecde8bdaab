"""Reads a folder's project file, and applies the inputs that are replaced for this run."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

from reportgen.calculation.calculated import Overrides, as_texts
from reportgen.calculation.outline import content_of, kind_of, label_of, models_of, models_within
from reportgen.calculation.overrides import override
from reportgen.core.errors import Cell, Fault, Origin, Refusal, Unreadable
from reportgen.core.records import LogData, Record
from reportgen.project import limits
from reportgen.project.book.marks import WORKBOOK_FILE
from reportgen.project.book.reader import is_project_workbook, read_book
from reportgen.project.folder import Folder, decode
from reportgen.project.model import Context
from reportgen.project.project_file import PROJECT_FILE, DocumentDetails, ProjectFile
from reportgen.project.raw import Raw, Scalar, shorten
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

        # A cell with an error value is reported once: as such, and not also as a bad number.
        flawed = {_cell_of(fault) for fault in faults if fault.origin and not fault.origin.field} - {None}
        kept = [
            fault
            for fault in faults
            if not (fault.origin and fault.origin.field and _cell_of(fault) in flawed)
        ]
        return sorted(kept, key=place)

    def complete(self, log: LogData) -> LogData:
        """Say in the log what was replaced, and where each input stands."""
        if self.overrides:
            log["overrides"] = self.overrides
        if self.overrides or self.origin.file == WORKBOOK_FILE:
            _name_sheets(log["records"])
        return log


def _cell_of(fault: Fault) -> tuple[str, str, int] | None:
    line = fault.origin.line if fault.origin else 0
    return (line.sheet, line.column, line) if isinstance(line, Cell) and line.column else None


def _name_sheets(records: list[Record]) -> None:
    for record in cast(list[dict[str, Any]], records):
        if isinstance(line := record.get("line"), Cell):
            record["file"], record["line"] = line.sheet, int(line)


def _is_workbook(folder: Folder) -> bool:
    """Beside a `project.yaml`, a `project.xlsx` may be just one of its tables."""
    if not folder.has(WORKBOOK_FILE):
        return False
    if not folder.has(PROJECT_FILE):
        return True
    if is_project_workbook(folder):
        raise Refusal(f"в папке два проекта, {WORKBOOK_FILE} и {PROJECT_FILE}; уберите один из них")
    return False


def _labels(form: Raw) -> set[str]:
    kind = kind_of(form)
    models = [
        inner for model in (models_of(kind) if kind else [ProjectFile]) for inner in models_within(model)
    ]
    return {label_of(field) for model in models for field in model.fields.values()}


def _renamed_workbook(folder: Folder) -> str | None:
    books = sorted(file.name for pattern in ("*.xls*", "*.ods") for file in folder.root.glob(pattern))
    return next((name for name in books[:10] if is_project_workbook(folder, name)), None)


def _yaml_text(folder: Folder) -> str:
    try:
        return decode(folder.read(PROJECT_FILE, limits.PROJECT_BYTES))
    except Unreadable as error:
        if not folder.has(PROJECT_FILE) and (renamed := _renamed_workbook(folder)):
            message = f"книга проекта должна называться {WORKBOOK_FILE}; переименуйте её или сохраните так"
            raise Refusal(message, Origin(shorten(renamed))) from None
        other_form = "" if folder.has(PROJECT_FILE) else f". Нет в ней и книги {WORKBOOK_FILE}"
        raise Refusal(f"{error}{other_form}", Origin(PROJECT_FILE)) from None


def read_project(context: Context, overrides: Overrides) -> ProjectSource:
    """Faults after which reading can go on, and doubts, are left in the context."""
    folder = context.folder
    if not folder.root.is_dir():
        raise Refusal(f"папка исходных данных «{folder.root}» не найдена")
    if _is_workbook(folder):
        raw = read_book(folder, context.faults, context.warnings, _labels)
        origin = Origin(WORKBOOK_FILE, raw.line)
    else:
        raw = read_yaml(_yaml_text(folder), PROJECT_FILE, context.faults, context.warnings)
        origin = Origin(PROJECT_FILE, 1)
    replaced = as_texts(overrides)
    return ProjectSource(override(raw, replaced), origin, replaced)


def project_title(path: Path) -> str:
    """One line about an example: its opening comment or, in a workbook, its object."""
    folder = Folder(path)
    if not _is_workbook(folder):
        return _yaml_text(folder).partition("\n")[0].lstrip("# ")
    document = content_of(read_book(folder, [], [], _labels), (ProjectFile,), ProjectFile.document)
    site = content_of(document, (DocumentDetails,), DocumentDetails.site)
    return f"Книга Excel. {site.text}." if isinstance(site, Scalar) else "Книга Excel."
