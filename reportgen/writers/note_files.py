"""The files of one note: the note itself in each format, and the engineer's checklist."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import partial

from reportgen.core.log import Log
from reportgen.core.records.head import Detail
from reportgen.note.compose import compose_checklist, compose_checksums, compose_note
from reportgen.note.document import Document
from reportgen.note.templating import Templates
from reportgen.writers.output import render_files

_PRINTED = ("pdf", "docx")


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

    def compose(self, detail: Detail | None = None) -> Document:
        """The note, at the project's own level of detail unless one is given."""
        job = partial(
            compose_note, self.log, self.attachment, self.templates, self.changed, self.since, detail
        )
        return self.templates.within_limits(partial(job, self.is_unproved), self.log)

    def note(self, formats: Collection[str]) -> dict[str, bytes]:
        """The content of each file by its name. The HTML holds every step, however brief the rest is."""
        if self.log.data["style"].get("detail") == "full":
            return render_files(self.compose(), "note", formats, self.pdf_engine)
        files: dict[str, bytes] = {}
        if printed := [name for name in _PRINTED if name in formats]:
            files |= render_files(self.compose(), "note", printed, self.pdf_engine)
        if "html" in formats:
            files |= render_files(self.compose("full"), "note", ["html"], self.pdf_engine)
        return files

    def checklist(self, formats: Collection[str]) -> dict[str, bytes]:
        """The engineer's checklist, in the first of the note's formats."""
        first = [name for name in (*_PRINTED, "html") if name in formats][:1]
        document = self.templates.within_limits(
            partial(compose_checklist, self.log, self.templates), self.log
        )
        return render_files(document, "checklist", first, self.pdf_engine)

    def checksums(self, files: dict[str, bytes], formats: Collection[str]) -> dict[str, bytes]:
        """The sheet that certifies these files."""
        job = partial(compose_checksums, self.log, files, self.templates)
        document = self.templates.within_limits(job, self.log)
        return render_files(document, "checksums", {"pdf"} | ({"docx"} & set(formats)), "typst")
