"""Renders a document in the formats asked for."""

from collections.abc import Collection
from functools import partial

from reportgen.note.document import Document


def render_files(
    document: Document, stem: str, formats: Collection[str], pdf_engine: str
) -> dict[str, bytes]:
    """The content of each file, by its name."""
    contents = document.templates.within_limits(
        partial(_render, document, set(formats), pdf_engine),
        document.log or document,
        with_weasyprint="pdf" in formats and pdf_engine == "weasyprint",
    )
    return {f"{stem}.{suffix}": content for suffix, content in contents.items()}


def _render(document: Document, formats: set[str], pdf_engine: str) -> dict[str, bytes]:
    """Each writer is imported only if it is needed."""
    contents = {}
    if "pdf" in formats and pdf_engine == "weasyprint":
        from reportgen.writers.html import weasyprint_pdf

        contents["pdf"] = weasyprint_pdf.write_pdf(document)
    elif "pdf" in formats:
        from reportgen.writers.typst.pdf import write_pdf

        contents["pdf"] = write_pdf(document)
    if "docx" in formats:
        from reportgen.writers.word.package import write_docx

        contents["docx"] = write_docx(document)
    if "html" in formats:
        from reportgen.writers.html.page import write_html

        contents["html"] = write_html(document).encode()
    return contents
