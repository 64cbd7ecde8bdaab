"""The HTML note as PDF/A-3, through WeasyPrint."""

import contextlib
import io
import os
from collections.abc import Iterator
from typing import Any

from reportgen.core.errors import Refusal
from reportgen.note.document import Document
from reportgen.scratch import writing_temporary_files
from reportgen.writers.common import FIXED_DATE
from reportgen.writers.html.page import write_html

_NO_PANGO = (
    "для --pdf-engine weasyprint нужна библиотека Pango, а она не найдена. Установите её:\n"
    "  Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
    "  macOS: brew install pango\n"
    "  Windows: установите MSYS2 и выполните в нём pacman -S mingw-w64-x86_64-pango\n"
    "Либо уберите этот ключ: основному движку, Typst, ничего устанавливать не нужно"
)


def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own, in English
            import weasyprint
    except (OSError, ImportError):
        raise Refusal(_NO_PANGO) from None
    return weasyprint


@contextlib.contextmanager
def _fixed_clock() -> Iterator[None]:
    """Embedded fonts are stamped with the time unless this variable is set."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = str(int(FIXED_DATE.timestamp()))
    try:
        yield
    finally:
        del os.environ["SOURCE_DATE_EPOCH"]
        if before is not None:
            os.environ["SOURCE_DATE_EPOCH"] = before


def write_pdf(document: Document) -> bytes:
    """The document as PDF/A-3b. Nothing but `data:` addresses is loaded."""
    weasyprint = _weasyprint()
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher

    attachments = []
    if document.attachment:
        described = {"name": "results.json", "description": "Журнал расчёта", "relationship": "Data"}
        attachments.append(
            weasyprint.Attachment(
                string=document.attachment, created=FIXED_DATE, modified=FIXED_DATE, **described
            )
        )
    page = weasyprint.HTML(
        string=write_html(document, interactive=False), url_fetcher=URLFetcher(allowed_protocols={"data"})
    )
    with _fixed_clock(), writing_temporary_files():  # it unpacks the fonts there
        pdf: bytes = page.write_pdf(
            font_config=FontConfiguration(), pdf_variant="pdf/a-3b", attachments=attachments
        )
    return pdf
