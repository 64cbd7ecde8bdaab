"""Reads CSV, XLSX, XLS and ODS into sheets of text cells."""

from reportgen.project.spreadsheets.delimited import read_delimited
from reportgen.project.spreadsheets.sheet import Area, Line, Sheet, address, column_letters
from reportgen.project.spreadsheets.workbook import is_workbook, read_workbook

__all__ = [
    "Area",
    "Line",
    "Sheet",
    "address",
    "column_letters",
    "is_workbook",
    "read_delimited",
    "read_workbook",
]
