"""The part of a worksheet that holds no values: headings, remarks, figures, tables and facts."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from reportgen.core.errors import Origin
from reportgen.core.figures import Panel
from reportgen.core.source import Source
from reportgen.core.step import Passage, Step

if TYPE_CHECKING:
    from reportgen.core.rows import Rows
    from reportgen.core.worksheet import Worksheet

Cell = Step | str | None


@dataclass
class Journal:
    """What the sheets of one calculation share."""

    origin: Origin | None = None
    steps: dict[str, Step] = field(default_factory=dict)
    passages: set[str] = field(default_factory=set)
    facts: dict[str, Any] = field(default_factory=dict)
    exports: dict[str, tuple[Sequence[str], Iterable[Sequence[Any]]]] = field(default_factory=dict)


def digest(text: str) -> str:
    return f"{zlib.crc32(text.encode()):08x}"


class Narration:
    def __init__(self, path: str, journal: Journal) -> None:
        self.path = path
        self.journal = journal
        self.entries: list[Step | Passage | Worksheet | Rows] = []

    def passage(self, kind: str, name: str, fields: dict[str, Any], source: Source | None = None) -> None:
        identity = f"{self.path}/{name}"
        if identity not in self.journal.passages:
            self.journal.passages.add(identity)
            self.entries.append(Passage(identity, kind, fields, source))
        elif kind != "text":
            raise ValueError(f"{identity} is logged twice")

    def _text(self, role: str, text: str, source: Source | None) -> None:
        name = f"{role}_{digest(text.replace(self.path + '/', ''))}"
        self.passage("text", name, {"role": role, "text": text}, source)

    def heading(self, text: str) -> None:
        self._text("heading", text, None)

    def remark(self, text: str, source: Source | None = None) -> None:
        """A full sentence in the working."""
        self._text("remark", text, source)

    def warn(self, text: str, source: Source | None = None) -> None:
        """A full sentence that also goes to the conclusions and to the terminal."""
        self._text("warning", text, source)

    def figure(self, name: str, title: str, *panels: Panel, scheme: bool = False) -> None:
        """A figure at this place or, for the `scheme` of the calculation, after its task."""
        self.passage(
            "figure", name, {"title": title, "panels": [panel.data for panel in panels], "scheme": scheme}
        )

    def table(
        self,
        name: str,
        title: str,
        header: Sequence[str],
        rows: Iterable[Sequence[Cell]],
        *,
        ranked: bool = False,
    ) -> None:
        """A table of logged values and texts. A long one goes to an annex; if `ranked`, its top stays."""
        cells = [
            [{"id": cell.id} if isinstance(cell, Step) else cell and str(cell) for cell in row]
            for row in rows
        ]
        self.passage(
            "summary", name, {"title": title, "header": list(header), "cells": cells, "ranked": ranked}
        )

    def fact(self, **facts: Step | str | bool | Sequence[str]) -> None:
        """Tell the kind's template something: a word, a flag, or the id of a step."""
        for key, value in facts.items():
            self.journal.facts[key] = value.id if isinstance(value, Step) else value
