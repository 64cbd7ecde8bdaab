"""Reads a composed note as text, before any writer."""

import reportgen
from reportgen.note.compose import compose_note
from reportgen.note.document import Equation, Figure, Table, text_of
from reportgen.note.inline import linear
from tests.support import HEAD, write_project


def lines_of(block):
    if isinstance(block, Equation):
        return [text_of(linear(block.row))]
    if isinstance(block, Figure):
        return [f"Рисунок {block.number} — {text_of(block.title)}"]
    if isinstance(block, Table):
        rows = [" | ".join(text_of(cell.runs) for cell in row) for row in (block.header, *block.rows)]
        return [f"Таблица {block.number} — {text_of(block.title)}", *rows, *map(text_of, block.notes)]
    return [text_of(block.runs)]


def text_of_note(document):
    """A line to a paragraph, a formula or a row of a table, with ordinary spaces."""
    lines = (line for block in document.blocks for line in lines_of(block))
    return "\n".join(lines).replace("\u00a0", " ").replace("\u2060", "")


def note_of(folder, calculations, files=None, head=HEAD, detail=None):
    return compose_note(reportgen.check(write_project(folder, calculations, files, head))._log, detail=detail)


def between(text, start, end=None):
    """What stands after the line `start` and before the line `end`."""
    assert f"\n{start}\n" in text
    after = text.partition(f"\n{start}\n")[2]
    return after.partition(f"\n{end}\n")[0] if end else after
