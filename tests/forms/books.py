"""Makes project workbooks, and edits them as a user would."""

import subprocess

import openpyxl
import pytest
from click.testing import CliRunner

import reportgen
from reportgen.cli.main import main


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def resave(files, folder):
    """Open and save workbooks in LibreOffice, which also calculates their formulas."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    staged = [file.rename(folder / f"{number}.xlsx") for number, file in enumerate(files)]
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "saved"]
    subprocess.run([*command, *staged], check=True, capture_output=True, timeout=600)
    for file, copy in zip(files, staged, strict=True):
        (folder / "saved" / copy.name).rename(file)


class Book:
    """A project's workbook, open for editing."""

    def __init__(self, folder):
        self.folder = folder
        self.sheets = openpyxl.load_workbook(folder / "project.xlsx")

    def line(self, sheet, key):
        """The first row of a form that has this key."""
        return next(row[-1].row for row in self.sheets[sheet].iter_rows() if row[-1].value == key)

    def cell(self, sheet, key, heading="Значение"):
        page = self.sheets[sheet]
        column = next(cell.column for cell in page[3] if cell.value == heading)
        return page.cell(self.line(sheet, key), column)

    def fill(self, sheet, values):
        for key, value in values.items():
            self.cell(sheet, key).value = value

    def save(self):
        self.sheets.save(self.folder / "project.xlsx")
        return self.folder

    def check(self):
        return reportgen.check(self.save())

    def faults(self):
        with pytest.raises(reportgen.InputError) as caught:
            self.check()
        return list(map(str, caught.value.faults))
