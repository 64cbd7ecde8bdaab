"""Reads finished files back, as a reviewer's programs would."""

import re
import subprocess
import unicodedata
from functools import cache

import pdfplumber
import pytest

MM = 25.4 / 72


def require_pango():
    try:
        import weasyprint  # noqa: F401
    except OSError:
        pytest.skip("Pango is not installed")


def converted(docx):
    """The PDF that LibreOffice makes of a DOCX."""
    folder = docx.parent / "converted"
    profile = f"-env:UserInstallation={(docx.parent / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, docx], check=True
    )
    return folder / f"{docx.stem}.pdf"


def squeezed(text):
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text))


class Page:
    """Lengths are in millimetres from the top left corner."""

    def __init__(self, page):
        self.width, self.height = page.width * MM, page.height * MM
        self.characters = [
            (
                item["text"],
                item["x0"] * MM,
                item["top"] * MM,
                item["x1"] * MM,
                item["bottom"] * MM,
                item["size"],
            )
            for item in page.chars
            if item["text"].strip()
        ]
        self.edges = [
            (item["orientation"], item["x0"] * MM, item["top"] * MM, item["x1"] * MM, item["bottom"] * MM)
            for item in page.edges
        ]
        self.text = "".join(item[0] for item in self.characters)
        self.lines = (
            page.within_bbox((20 / MM, 0, page.width, page.height)).extract_text().split("\n")
            if page.page_number < 5
            else []
        )

    def within(self, left, top, right, bottom):
        inside = (
            item
            for item in self.characters
            if left <= (item[1] + item[3]) / 2 <= right and top <= (item[2] + item[4]) / 2 <= bottom
        )
        return "".join(item[0] for item in inside)

    def has_line(self, direction, at, start, end):
        """Whether rules cover the span, in one piece or several."""
        across = direction == "h"
        spans = sorted(
            (item[1], item[3]) if across else (item[2], item[4])
            for item in self.edges
            if item[0] == direction and abs((item[2] if across else item[1]) - at) < 0.7
        )
        for low, high in spans:
            start = max(start, high) if low <= start + 0.8 else start
        return start >= end - 0.8


@cache
def pages_of(pdf):
    with pdfplumber.open(pdf) as document:
        return [Page(page) for page in document.pages]
