"""Which issue of a calculation a note is.

ГОСТ Р 21.101, 7.1.2 forbids amending a calculation, so a later revision is a new document that names the
one it replaces. An office may choose numbered changes under one designation instead (7.3).
"""

import datetime
from itertools import takewhile
from typing import NamedTuple

from reportgen.core.log import Log
from reportgen.core.records import Revision

_DRAFT = "с невыпущенными правками"


class Issue(NamedTuple):
    """`change` is 0 for a first issue and for a reissue; only a reissue `replaces` another designation."""

    designation: str = ""
    revision: Revision | None = None
    replaces: str = ""
    change: int = 0
    draft: bool = False

    @property
    def title_line(self) -> str:
        """What the title page says under the designation."""
        if self.revision is None:
            return ""
        if self.draft:
            number = f"Изменение {self.change}" if self.change else f"Выпуск {self.revision['number']}"
            return f"{number} {_DRAFT}"
        if self.change:
            return f"(Изм. {self.change})"
        return f"Взамен {self.replaces}" if self.replaces else ""

    @property
    def change_row(self) -> list[str]:
        """The six cells of the title block's table of changes, which shows the latest alone (7.3.11)."""
        if not (self.revision and self.change):
            return []
        date = datetime.date.fromisoformat(self.revision["date"])
        return [str(self.change), "–", "Зам.", self.revision.get("permit", ""), "", f"{date:%d.%m.%y}"]


def _designations(log: Log) -> list[str]:
    """Of each revision: the typed one if it is new, or else that with the revision's number."""
    issued: list[str] = []
    for revision in log.data["revisions"]:
        typed = revision.get("designation", log.document["designation"])
        issued.append(f"{typed}-{revision['number']}" if typed in issued else typed)
    return issued


def _numbered(typed: str, revisions: list[Revision], draft: bool) -> Issue:
    """The first issue under a designation is no change, so a new designation starts the count again."""
    designations = [revision.get("designation", typed) for revision in revisions]
    same = len(list(takewhile(typed.__eq__, reversed(designations))))
    replaces = designations[-same - 1] if same <= 1 and same < len(designations) else ""
    return Issue(typed, revisions[-1], replaces, max(same - 1, 0), draft)


def issue_of(log: Log) -> Issue:
    """The issue that a log's latest revision makes."""
    typed, revisions = log.document["designation"], log.data["revisions"]
    if not revisions:
        return Issue(typed)
    latest, draft = revisions[-1], log.document.get("draft", False)
    if log.data["style"].get("numbered_changes"):
        return _numbered(typed, revisions, draft)
    *earlier, designation = _designations(log)
    if latest.get("designation", typed) != typed:  # a draft that already has its next designation
        return Issue(typed, latest, designation, draft=draft)
    return Issue(designation, latest, earlier[-1] if earlier else "", draft=draft)
