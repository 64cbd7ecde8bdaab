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
            (own["text"], own["x0"] * MM, own["top"] * MM, own["x1"] * MM, own["bottom"] * MM, own["size"])
            for own in page.chars
            if own["text"].strip()
        ]
        self.edges = [
            (own["orientation"], own["x0"] * MM, own["top"] * MM, own["x1"] * MM, own["bottom"] * MM)
            for own in page.edges
        ]
        self.text = "".join(own[0] for own in self.characters)
        self.lines = (
            page.within_bbox((20 / MM, 0, page.width, page.height)).extract_text().split("\n")
            if page.page_number < 5
            else []
        )

    def within(self, left, top, right, bottom):
        inside = (
            own
            for own in self.characters
            if left <= (own[1] + own[3]) / 2 <= right and top <= (own[2] + own[4]) / 2 <= bottom
        )
        return "".join(own[0] for own in inside)

    def has_line(self, direction, at, start, end):
        """Whether rules cover the span, in one piece or several."""
        across = direction == "h"
        spans = sorted(
            (own[1], own[3]) if across else (own[2], own[4])
            for own in self.edges
            if own[0] == direction and abs((own[2] if across else own[1]) - at) < 0.7
        )
        for low, high in spans:
            start = max(start, high) if low <= start + 0.8 else start
        return start >= end - 0.8


@cache
def pages_of(pdf):
    with pdfplumber.open(pdf) as document:
        return [Page(page) for page in document.pages]
