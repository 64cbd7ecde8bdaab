"""Decisions that all writers share."""

import datetime
import io
import zipfile

from reportgen.core.numbers import NBSP
from reportgen.note.document import Block, Heading, Paragraph, Run, Runs, Table, text_of

FIXED_DATE = datetime.datetime(
    2000, 1, 1, tzinfo=datetime.UTC
)  # formats need one; the clock would change the bytes
RARE_POWER = "([¹²³]*[⁻⁰⁴-⁹][⁻⁰¹²³⁴-⁹]*)"  # the text font has only ¹, ² and ³
NORM_NUMBER = r"(?<=\u00a0)([\w.]{1,12}-\d{1,4}(?:-\d{1,4})?)"


def without_clock(archive: bytes) -> bytes:
    """The same ZIP file with nothing in it that depends on when or where it was made."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            member = zipfile.ZipInfo(name)
            member.create_system = 0
            target.writestr(member, source.read(name), zipfile.ZIP_DEFLATED, 4)
    return result.getvalue()


def caption(word: str, number: str, title: Runs) -> Runs:
    return [Run(f"{word}{NBSP}{number}"), *dashed(title)]


def dashed(title: Runs) -> Runs:
    return [Run(" — "), *title] if title else []


def contents_entry(heading: Heading) -> Runs:
    label = heading.label + (". " if heading.kind == "annex" else " ") if heading.label else ""
    return [Run(label), *(run._replace(value="", target="") for run in heading.runs)]


def turned(blocks: list[Block]) -> list[bool]:
    """Which blocks stand on landscape sheets: wide tables, their notes and the words that lead to them."""
    wide = [isinstance(block, Table) and block.landscape for block in blocks]
    for index, block in enumerate(blocks):
        if index and wide[index - 1] and isinstance(block, Paragraph) and block.style == "footnote":
            wide[index] = True
    for index in range(len(blocks) - 2, 0, -1):
        block = blocks[index]
        if wide[index + 1] and (
            isinstance(block, Heading) or (isinstance(block, Paragraph) and block.style == "lead")
        ):
            wide[index] = True
    return wide


def has_short_rows(table: Table) -> bool:
    """Whether every row surely fits on one sheet, and so need never be split between two."""
    return all(
        len(text_of(cell.runs)) < 8 * width and (cell.math is None or len(cell.math) < 60)
        for row in table.rows
        for cell, width in zip(row, table.widths, strict=False)
    )
