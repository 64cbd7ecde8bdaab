"""From a log to the document of its note."""

from collections.abc import Collection

from reportgen.core.log import Log
from reportgen.note import overview
from reportgen.note.builder import Builder
from reportgen.note.document import Document
from reportgen.note.section import Section
from reportgen.note.templating import render


def compose_note(
    log: Log, attachment: bytes | None = None, changed: Collection[str] = (), since: str = ""
) -> Document:
    """`changed` are the ids to mark in the margin, and `since` names the version that they differ from."""
    builder = Builder(log, changed)
    sections = [Section(log, builder, calculation) for calculation in log.calculations]
    text = render(
        "note.j2",
        builder,
        sections=sections,
        overview=overview,
        since=since,
        attached=bool(attachment),
        long_tables=[],
    )
    style = log.data["style"]
    return Document(
        log.document,
        builder.blocks(text),
        style["frame"],
        style["font_size"],
        log.data["revisions"],
        attachment,
    )
