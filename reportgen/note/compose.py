"""From a log to its documents: the note and its sheet of checksums."""

import hashlib
import zlib
from collections import Counter
from collections.abc import Collection, Mapping
from typing import Any

from reportgen.core.errors import Origin, Refusal
from reportgen.core.log import Log
from reportgen.note import overview
from reportgen.note.builder import Builder
from reportgen.note.document import Document
from reportgen.note.pictures import tools
from reportgen.note.section import Section
from reportgen.note.templating import BUILT_IN, Templates

# A template gets the functions, never their module, through which it could reach other modules.
_OVERVIEW = {
    function.__name__: function
    for function in (
        overview.references,
        overview.doubtful_readings,
        overview.inequality,
        overview.failed_by_kind,
        overview.utilisation_chart,
    )
}


def compose(template: str, builder: Builder, templates: Templates, **context: Any) -> Document:
    log, text = builder.log, templates.render(template, **tools(builder), overview=_OVERVIEW, **context)
    try:
        blocks = builder.blocks(text)
    except (LookupError, ValueError, AssertionError):
        if not templates.overrides:
            raise
        raise Refusal(
            "шаблон ссылается на величину, таблицу, рисунок или раздел, которых нет в документе",
            Origin("templates/"),
        ) from None
    style = log.data["style"]
    return Document(
        dict(log.document),
        blocks,
        style["frame"],
        style["font_size"],
        [dict(item) for item in log.data["revisions"]],
        templates=templates,
    )


def compose_note(
    log: Log,
    attachment: bytes | None = None,
    templates: Templates = BUILT_IN,
    changed: Collection[str] = (),
    since: str = "",
) -> Document:
    """`changed` are the ids to mark in the margin, and `since` names the version that they differ from."""
    builder = Builder(log, changed)
    sections = [Section(log, builder, calculation) for calculation in log.calculations]
    titles = Counter(section.title for section in sections)
    for section in sections:
        if titles[section.title] > 1:
            section.title += f" («{section.id}»)"
    document = compose(
        "note.j2",
        builder,
        templates,
        sections=sections,
        since=since,
        attached=bool(attachment),
        long_tables=[],
    )
    document.attachment, document.log = attachment, log
    return document


def compose_checksums(log: Log, files: Mapping[str, bytes], templates: Templates = BUILT_IN) -> Document:
    listed = [
        {
            "name": name,
            "size": len(content),
            "md5": hashlib.md5(content, usedforsecurity=False).hexdigest(),
            "crc32": f"{zlib.crc32(content):08X}",
        }
        for name, content in files.items()
    ]
    document = compose("checksums.j2", Builder(log), templates, files=listed)
    document.framed = document.front_matter = False
    return document
