"""Renders a document in the formats asked for."""

from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from reportgen.note.document import Document
from reportgen.writers.beside import in_thread

Files = dict[str, bytes]

_MOST_BLOCKS_AT_ONCE = 6000  # past this, Typst and the DOCX take turns, or their memory would add up


def render_files(document: Document, stem: str, formats: Collection[str], pdf_engine: str) -> Files:
    """The content of each file, by its name."""
    with started_files(document, stem, formats, pdf_engine) as files:
        return files()


@contextmanager
def started_files(
    document: Document, stem: str, formats: Collection[str], pdf_engine: str
) -> Iterator[Callable[[], Files]]:
    """The same, but the caller can do other work while Typst runs, and ask for the files afterwards."""
    if not document.templates.overrides:
        with _started(document, stem, set(formats), pdf_engine) as files:
            yield files
        return
    yield partial(
        document.templates.within_limits,
        partial(_render, document, stem, set(formats), pdf_engine),
        document.log or document,
        with_weasyprint="pdf" in formats and pdf_engine == "weasyprint",
    )


def _render(document: Document, stem: str, formats: set[str], pdf_engine: str) -> Files:
    with _started(document, stem, formats, pdf_engine) as files:
        return files()


@contextmanager
def _started(
    document: Document, stem: str, formats: set[str], pdf_engine: str
) -> Iterator[Callable[[], Files]]:
    """Each writer is imported only if it is needed."""
    jobs: dict[str, Callable[[], bytes]] = {}
    with ExitStack() as threads:
        if "pdf" in formats and pdf_engine == "weasyprint":
            from reportgen.writers.html import weasyprint_pdf

            jobs["pdf"] = partial(weasyprint_pdf.write_pdf, document)
        elif "pdf" in formats:
            from reportgen.writers.typst.pdf import typesetting

            jobs["pdf"] = typesetting(document)
            if len(document.blocks) <= _MOST_BLOCKS_AT_ONCE:
                jobs["pdf"] = threads.enter_context(in_thread(jobs["pdf"]))
        if "docx" in formats:
            from reportgen.writers.typst.pdf import rasterise_figures
            from reportgen.writers.word.package import write_docx

            pictures = threads.enter_context(in_thread(partial(rasterise_figures, document)))
            jobs["docx"] = partial(write_docx, document, pictures)
        if "html" in formats:
            from reportgen.writers.html.page import write_html

            jobs["html"] = lambda: write_html(document).encode()

        def files() -> Files:
            # The PDF is asked for last, so that the others are made while Typst runs.
            made = {suffix: job() for suffix, job in reversed(jobs.items())}
            return {f"{stem}.{suffix}": made[suffix] for suffix in jobs}

        yield files
