"""The files of one note: the note itself in each format, and the engineer's checklist."""

import datetime
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial

from reportgen.core.log import Log
from reportgen.core.records.head import Detail
from reportgen.note.compose import compose_checklist, compose_checksums, compose_note
from reportgen.note.document import Document
from reportgen.note.issue import issue_of
from reportgen.note.templating import Templates
from reportgen.writers.beside import SecondProcess
from reportgen.writers.output import Files, render_files, started_files

_PRINTED = ("pdf", "docx")
_LONGEST_NAME = 100
_TAKEN_NAMES = re.compile(r"|checklist|checksums|con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)
_LONG = 5000  # values in a log whose HTML repays a process of its own


@dataclass
class NoteFiles:
    """`changed` are the ids to mark in the margin, and `since` names the version that they differ from."""

    log: Log
    templates: Templates
    attachment: bytes | None = None
    changed: Collection[str] = ()
    since: str = ""
    pdf_engine: str = "typst"
    is_unproved: bool = False  # the log fails the audit

    @property
    def _stem(self) -> str:
        """The name of the note's files, fit for any system."""
        if not self.log.data["style"].get("named_files"):
            return "note"
        name = re.sub(r'[<>:"/\\|?*\s]+', "_", issue_of(self.log).designation)[:_LONGEST_NAME].strip(".")
        return f"_{name}" if _TAKEN_NAMES.fullmatch(name.partition(".")[0]) else name

    def compose(self, detail: Detail | None = None) -> Document:
        """The note, at the project's own level of detail unless one is given."""
        job = partial(
            compose_note, self.log, self.attachment, self.templates, self.changed, self.since, detail
        )
        return self.templates.within_limits(partial(job, self.is_unproved), self.log)

    def note(self, formats: Collection[str]) -> Files:
        """The content of each file by its name. The HTML holds every step, however brief the rest is."""
        with SecondProcess() as second, self.started(formats, second) as files:
            return files()

    @contextmanager
    def started(self, formats: Collection[str], second: SecondProcess) -> Iterator[Callable[[], Files]]:
        """The same, but the caller can do other work before it asks for the files."""
        if self.log.data["style"].get("detail") == "full":
            with started_files(self.compose(), self._stem, formats, self.pdf_engine) as files:
                yield files
            return
        printed = [name for name in _PRINTED if name in formats]
        if not printed:
            yield self._page if formats else dict
            return
        page: Callable[[], Files] = dict
        is_apart = "html" in formats and self._is_long() and not self.templates.overrides
        if is_apart:
            page = second.submit(self._page)
        with started_files(self.compose(), self._stem, printed, self.pdf_engine) as pages:
            if "html" in formats and not is_apart:
                page = self._page().copy  # made now, while Typst runs
            yield lambda: pages() | page()

    def _is_long(self) -> bool:
        counts = (len(record["rows"]) if record["kind"] == "table" else 1 for record in self.log.records)
        return sum(counts) > _LONG

    def _page(self) -> Files:
        return render_files(self.compose("full"), self._stem, ["html"], self.pdf_engine)

    def checklist(self, formats: Collection[str]) -> AbstractContextManager[Callable[[], Files]]:
        """Starts the engineer's checklist, in the first of the note's formats."""
        first = [name for name in (*_PRINTED, "html") if name in formats][:1]
        document = self.templates.within_limits(
            partial(compose_checklist, self.log, self.templates), self.log
        )
        return started_files(document, "checklist", first, self.pdf_engine)

    def checksums(self, files: Files, formats: Collection[str], written: datetime.datetime) -> Files:
        """The sheet that certifies these files."""
        job = partial(compose_checksums, self.log, files, written, self.templates)
        document = self.templates.within_limits(job, self.log)
        stem = f"{self._stem}-УЛ" if self.log.data["style"].get("named_files") else "checksums"
        return render_files(document, stem, {"pdf"} | ({"docx"} & set(formats)), "typst")
