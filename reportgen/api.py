"""The Python API. Import its names from `reportgen`."""

import os
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from reportgen.calculation.assembly import calculate_folder, without_collection
from reportgen.core.log import Log, printed
from reportgen.core.units import convert

StrPath = str | os.PathLike[str]
_FORMATS = ("pdf", "docx", "html")


@dataclass(frozen=True)
class Verdict:
    """One check. `case` names its row or load case, if it has one."""

    id: str
    title: str
    case: str
    utilisation: float
    printed: str
    holds: bool


class Result:
    """What a project calculated to, and the files that were written."""

    def __init__(self, log: Log, files: Collection[Path] = ()) -> None:
        self._log = log
        self.files = tuple(files)

    @property
    def checks(self) -> list[Verdict]:
        log = self._log
        return [
            Verdict(own["id"], own["title"], log.case(own), own["value"], printed(own), own["holds"])
            for own in log.checks
        ]

    @property
    def holds(self) -> bool:
        return all(check["holds"] for check in self._log.checks)

    @property
    def warnings(self) -> list[str]:
        """In Russian: superseded norms, doubtful inputs, and formulas used near their limits."""
        log = self._log
        superseded = {
            own["designation"]: own["status"] for own in log.data["references"] if own["superseded"]
        }
        texts = [f"Применён заменённый документ {name}: {status}." for name, status in superseded.items()]
        for record in log.warnings():
            place = (
                f"{record['file']}, строка {record['line']}"
                if "file" in record
                else record["id"].rpartition("/")[0]
            )
            texts.append(f"{place}: {log.plain(record['text'])}")
        return texts

    def value(self, id: str, unit: str | None = None) -> float:
        """The value of a record, such as `удар/N_y`, in its own unit or in `unit`."""
        record = self._log.index[id]
        return convert(float(record["value"]), record["unit"], record["unit"] if unit is None else unit)

    def to_json(self) -> bytes:
        """The content of `results.json`."""
        return self._log.to_json()


def check(folder: StrPath, output: StrPath | None = None) -> Result:
    """Calculate an input folder. With `output`, write `results.json` there. Bad input raises `InputError`."""
    log = calculate_folder(Path(folder)).log
    if output is None:
        return Result(log)
    from reportgen.writers.output import replace_files

    return Result(log, replace_files(Path(output), {"results.json": log.to_json()}))


def build(
    source: StrPath,
    output: StrPath | None = None,
    *,
    formats: Collection[str] = _FORMATS,
    pdf_engine: Literal["typst", "weasyprint"] = "typst",
) -> Result:
    from reportgen.note.compose import compose_note
    from reportgen.writers.output import render_files, replace_files

    with without_collection():
        log = calculate_folder(Path(source)).log
        content = log.to_json()
        files = {"results.json": content} | render_files(
            compose_note(log, content), "note", formats, pdf_engine
        )
    return Result(log, replace_files(Path(output or Path("output", Path(source).resolve().name)), files))
