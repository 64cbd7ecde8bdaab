"""Renders a document in the formats asked for."""

from collections.abc import Collection

from reportgen.note.document import Document


def render_files(
    document: Document, stem: str, formats: Collection[str], pdf_engine: str
) -> dict[str, bytes]:
    """Each writer is imported only if it is needed."""
    files = {}
    if "pdf" in formats and pdf_engine == "weasyprint":
        from reportgen.writers.html import weasyprint_pdf

        files[f"{stem}.pdf"] = weasyprint_pdf.write_pdf(document)
    if "docx" in formats or ("pdf" in formats and not files):
        from reportgen.writers import typst_pdf

        pdf = typst_pdf.write_pdf(document)
        if "pdf" in formats:
            files.setdefault(f"{stem}.pdf", pdf)
        if "docx" in formats:
            from reportgen.writers.word.package import write_docx

            files[f"{stem}.docx"] = write_docx(document, *typst_pdf.heading_pages(pdf, document))
    if "html" in formats:
        from reportgen.writers.html.page import write_html

        files[f"{stem}.html"] = write_html(document).encode()
    return files
