"""Decisions that all writers share."""

import datetime
import io
import zipfile
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from reportgen.core.numbers import NBSP
from reportgen.note.document import Block, Cell, Document, Heading, Paragraph, Run, Runs, Span, Table, text_of

# Formats need a date, and the clock would change the bytes.
FIXED_DATE = datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)
RARE_POWER = "[¹²³]*[⁻⁰⁴-⁹][⁻⁰¹²³⁴-⁹]*"  # the text font has only ¹, ² and ³
NORM_NUMBER = r"(?<=\u00a0)[\w.]{1,12}-\d{1,4}(?:-\d{1,4})?"
# A line may not break in the number of a norm, nor at the slash of a unit.
UNBROKEN = rf"{NORM_NUMBER}|(?<![\w·])[А-я·²³]{{1,6}}/\(?[А-я·²³°C]{{1,7}}(?!\w)"

UNBROKEN_LINES = 6  # of a formula that is kept on one sheet
# A cell with less than this is surely lower than a sheet.
_CHARACTERS_IN_MM, _NODES_IN_FORMULA = 8, 60
_CHARACTERS_IN_LINE, _LINES_OF_NOTES = 85, 16


class HeadCell(NamedTuple):
    """A cell of a table's head: its first column, and how many columns and rows it covers."""

    first: int
    runs: Runs
    columns: int = 1
    rows: int = 1


def without_clock(archive: bytes, replaced: Mapping[str, bytes]) -> bytes:
    """The same ZIP file with nothing in it that depends on when or where it was made.

    `replaced` gives other content to some of its members.
    """
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            member = zipfile.ZipInfo(name)
            member.create_system = 0
            method = zipfile.ZIP_STORED if name.endswith((".png", ".jpeg")) else zipfile.ZIP_DEFLATED
            target.writestr(member, replaced.get(name) or source.read(name), method, 4)
    return result.getvalue()


def caption(word: str, number: str, title: Runs) -> Runs:
    """Such as «Таблица 3.1 — Название»."""
    return [Run(f"{word}{NBSP}{number}"), *dashed(title)]


def dashed(title: Runs) -> Runs:
    """A title as it follows its number."""
    return [Run(" — "), *title] if title else []


def continuation(table: Table) -> str:
    """What stands over a table on its later sheets."""
    return f"Продолжение таблицы {table.number}" if table.number else ""


def table_caption(table: Table) -> Runs:
    """What stands over a table, or over a later part of it."""
    if table.continues:
        return [Run(continuation(table))]
    return caption("Таблица", table.number, table.title)


def row_height(table: Table, document: Document) -> float:
    """The least height of the table's rows, in millimetres."""
    return max(table.row_height, document.spacing.row)


def head_rows(table: Table) -> list[list[HeadCell]]:
    """The head as one row or, if some columns share a heading, as two."""
    spans = [Span(*span) for span in table.spans]
    shared = {span.first + step: span for span in spans for step in range(span.columns)}
    upper, lower = [], []
    for index, cell in enumerate(table.header):
        if index not in shared:
            upper.append(HeadCell(index, cell.runs, rows=2 if spans else 1))
            continue
        lower.append(HeadCell(index, cell.runs))
        if index == shared[index].first:
            upper.append(HeadCell(index, [Run(shared[index].text)], columns=shared[index].columns))
    return [upper, lower] if lower else [upper]


def contents_entry(heading: Heading) -> Runs:
    """A heading as the contents show it, with no links of its own."""
    label = heading.label
    if label:
        label += ". " if heading.kind == "annex" else " "
    return [Run(label), *(run._replace(value="", target="") for run in heading.runs)]


def by_orientation(blocks: list[Block]) -> Iterator[tuple[bool, list[Block]]]:
    """The blocks in stretches, each with whether its sheets are landscape."""
    for landscape, pairs in groupby(zip(_turned(blocks), blocks, strict=True), lambda pair: pair[0]):
        yield landscape, [block for _, block in pairs]


def _turned(blocks: list[Block]) -> list[bool]:
    """Which blocks stand on landscape sheets: wide tables, their notes and the words that lead to them."""
    turned = [isinstance(block, Table) and block.landscape for block in blocks]
    for index in range(1, len(blocks)):
        if turned[index - 1] and _has_style(blocks[index], "footnote"):
            turned[index] = True
    for index in range(len(blocks) - 2, 0, -1):
        if turned[index + 1] and (isinstance(blocks[index], Heading) or _has_style(blocks[index], "lead")):
            turned[index] = True
    return turned


def _has_style(block: Block, style: str) -> bool:
    return isinstance(block, Paragraph) and block.style == style


def is_subheading(row: list[Cell], table: Table) -> bool:
    """Whether the row is one cell across the whole table."""
    return len(row) < len(table.widths)


def tied_rows(table: Table) -> set[int]:
    """The rows that share a sheet with the next: neither the first nor the last may stand alone on one."""
    last = len(table.rows) - 1
    across = {index for index, row in enumerate(table.rows) if is_subheading(row, table)}
    subheadings = {index for index in across if index + 1 not in across}
    tied = {index for index in (0, last - 1, *subheadings) if 0 <= index < last}
    if table.notes and table.rows and has_short_notes(table):
        tied.add(last)
    return tied if has_short_rows(table) else set()


def has_short_notes(table: Table) -> bool:
    """Whether the notes are low enough to be kept whole, with the last row."""
    return sum(len(text_of(note)) // _CHARACTERS_IN_LINE + 1 for note in table.notes) <= _LINES_OF_NOTES


def has_short_rows(table: Table) -> bool:
    """Whether every row surely fits on one sheet, and so need never be split between two."""
    return all(
        len(text_of(cell.runs)) < _CHARACTERS_IN_MM * width and len(cell.math or ()) < _NODES_IN_FORMULA
        for row in table.rows
        for cell, width in zip(row, table.widths, strict=False)
    )
