"""From a log to its documents: the note, the engineer's checklist, and the sheet of checksums."""

import datetime
import hashlib
import re
import zlib
from collections.abc import Collection, Mapping
from typing import Any

from reportgen.core.errors import Origin, Refusal
from reportgen.core.log import Log
from reportgen.core.records.head import Detail
from reportgen.note.builder import Builder
from reportgen.note.checklist import Checklist
from reportgen.note.document import Document
from reportgen.note.issue import issue_of
from reportgen.note.pictures import tools
from reportgen.note.released.overview import released_context
from reportgen.note.templating import BUILT_IN, Templates
from reportgen.note.title_blocks import certifiers
from reportgen.note.whole import Whole

_LIMITS_SAID = "⟦!limits⟧"
_END_OF_BODY = re.compile(r"(\n\n⟦!(optional|status:\w*)⟧\s*)*⟦!(annex|unnumbered)|\Z")


def _text(template: str, builder: Builder, templates: Templates, context: Mapping[str, Any]) -> str:
    released = released_context(builder.log) if templates.overrides else {}
    common = tools(builder) | {"issue": issue_of(builder.log)}
    return templates.render(template, **(common | released | dict(context)))


def _document(text: str, builder: Builder, templates: Templates, formulas: Collection[str] = ()) -> Document:
    try:
        blocks = builder.blocks(text, formulas)
    except (LookupError, ValueError, AssertionError):
        if not templates.overrides:
            raise
        raise Refusal(
            "шаблон ссылается на величину, таблицу, рисунок или раздел, которых нет в документе",
            Origin("templates/"),
        ) from None
    log, style = builder.log, builder.log.data["style"]
    revisions = [dict(revision) for revision in log.data["revisions"]]
    issue = issue_of(log)
    details = {**log.document, "designation": issue.designation}
    document = Document(
        details, blocks, style["frame"], style["font_size"], revisions, templates=templates, issue=issue
    )
    document.dense, document.title_block = style.get("dense", False), style.get("title_block", 2026)
    return document


def compose(template: str, builder: Builder, templates: Templates, **context: Any) -> Document:
    """The document that a template writes."""
    return _document(_text(template, builder, templates, context), builder, templates)


def _ending_with(text: str, passage: str) -> str:
    """The text with a passage after its conclusions, before the annexes."""
    end = _END_OF_BODY.search(text)
    assert end is not None
    return f"{text[: end.start()]}\n\n{passage}\n\n{text[end.start() :]}"


def compose_note(
    log: Log,
    attachment: bytes | None = None,
    templates: Templates = BUILT_IN,
    changed: Collection[str] = (),
    since: str = "",
    detail: Detail | None = None,
    is_unproved: bool = False,
) -> Document:
    """`changed` are the ids to mark in the margin, and `since` names the version that they differ from.

    `detail` replaces the project's own setting. A note that `is_unproved` says that its log fails the audit.
    """
    builder = Builder(log, changed)
    whole = Whole(builder, detail or log.data["style"].get("detail", "usual"))
    context = {
        "note": whole,
        "sections": whole.sections,
        "in_body": whole.body,
        "in_annexes": whole.annexes,
        "since": since,
        "attached": bool(attachment),
        "has_older_parts": any(
            name == "note.j2" or name.startswith("parts/") for name in templates.overrides
        ),
    }
    text = _text("note.j2", builder, templates, context)
    if _LIMITS_SAID not in text:
        # An office's own conclusions must not hide what was not checked.
        text = _ending_with(text, _text("builtin/parts/limits.j2", builder, templates, context))
    if is_unproved:
        caution = templates.render("builtin/parts/unproved.j2")
        text = f"{caution}\n\n{_ending_with(text, caution)}"
    document = _document(text, builder, templates, whole.bibliography.formula_numbers())
    document.attachment, document.log = attachment, log
    return document


def _plain_sheet(template: str, log: Log, templates: Templates, **context: Any) -> Document:
    document = compose(template, Builder(log), templates, **context)
    document.framed = document.front_matter = False
    return document


def compose_checklist(log: Log, templates: Templates = BUILT_IN) -> Document:
    """What the engineer has to settle before signing. It is no part of the note."""
    return _plain_sheet("checklist.j2", log, templates, todo=Checklist(log))


def compose_checksums(
    log: Log, files: Mapping[str, bytes], written: datetime.datetime, templates: Templates = BUILT_IN
) -> Document:
    """The sheet that certifies the files of a note."""
    listed = [
        {
            "name": name,
            "size": len(content),
            "md5": hashlib.md5(content, usedforsecurity=False).hexdigest(),
            "crc32": f"{zlib.crc32(content):08X}",
        }
        for name, content in files.items()
    ]
    context = {"files": listed, "written": f"{written:%d.%m.%Y %H:%M}", "signers": certifiers(log.document)}
    return _plain_sheet("checksums.j2", log, templates, **context)
