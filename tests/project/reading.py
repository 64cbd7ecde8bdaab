"""Reads one table of a small model straight from a folder, with no calculation around it."""

import io

import openpyxl
import pytest

from reportgen.core import Symbol
from reportgen.core.errors import InputError, Origin
from reportgen.project import Model, Name, Number, Table, optional
from reportgen.project.folder import Folder
from reportgen.project.model import Context
from reportgen.project.yaml_reader import read_yaml


def load(key, unit):
    return optional(Number(key, Symbol(key, unit, key), sign="any", load=True))


class Bar(Model):
    name = Name("стержень", "имя стержня")
    length = optional(Number("длина", Symbol("l", "м", "длина")))
    share = optional(Number("доля", Symbol("k", "", "доля"), sign="any"))
    axial = load("N", "кН")
    shear = load("Qz", "кН")
    moment = load("My", "кН·м")


def attempt(folder, content, source, model):
    if content is not None:
        (folder / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    context, origin = Context(Folder(folder), None), Origin("project.yaml", 1, "таблица")
    raw = read_yaml(source, "project.yaml", [])
    return context.attempt(origin, Table("таблица", "", model).read, raw, origin, context), context


def read(folder, content, source="t.csv", model=Bar):
    """The rows, and the warnings as one text."""
    rows, context = attempt(folder, content, source, model)
    if context.faults:
        raise InputError(context.faults)
    return rows, "\n".join(map(str, context.warnings))


def refused(folder, content, source="t.csv", model=Bar):
    with pytest.raises(InputError) as caught:
        read(folder, content, source, model)
    return str(caught.value)


def fill(sheet, rows, merged=(), formats=None):
    for row in rows:
        sheet.append(row)
    for area in merged:
        sheet.merge_cells(area)
    for cell, code in (formats or {}).items():
        sheet[cell].number_format = code
    return sheet


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def xlsx(rows, **looks):
    """A workbook of one sheet."""
    book = openpyxl.Workbook()
    fill(book.active, rows, **looks)
    return saved(book)


def names(rows):
    return rows.texts("name")
