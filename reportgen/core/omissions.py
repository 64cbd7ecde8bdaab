"""The third verdict: something that the norm demands and the project does not check."""

from collections.abc import Collection
from dataclasses import dataclass, field

from reportgen.core.source import Source


@dataclass(frozen=True)
class Omission:
    """`title` completes «Не проверено: …», and `reason` is a clause that says why; neither has a full stop.

    One that is `project_wide` is listed once, and not at all if some calculation covers its `name`.
    """

    name: str
    title: str
    reason: str
    source: Source
    project_wide: bool = False


@dataclass
class Omitted:
    """An omission in one calculation, with the rows that it concerns."""

    omission: Omission
    unless_used: set[str] = field(default_factory=set)  # ids; a link to any of them lifts the omission
    label: str = ""
    rows: list[str] = field(default_factory=list)
    rows_unless_used: dict[str, set[str]] = field(default_factory=dict)  # a link lifts it for that row alone

    def stands(self, covered: Collection[str], linked: Collection[str]) -> bool:
        """Whether the rest of the project leaves it unchecked."""
        if self.omission.project_wide and self.omission.name in covered:
            return False
        return self.unless_used.isdisjoint(linked) and bool(not self.rows or self.open_rows(linked))

    def open_rows(self, linked: Collection[str]) -> list[str]:
        """The rows whose results no other calculation takes up."""
        rows = dict.fromkeys(self.rows)
        return [row for row in rows if self.rows_unless_used.get(row, set()).isdisjoint(linked)]
