"""The part of a worksheet that holds no values: headings, remarks, figures, tables and facts."""

from __future__ import annotations

import zlib
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from reportgen.core.annotations import JUSTIFICATION, Annotations
from reportgen.core.errors import Origin
from reportgen.core.figures import Panel
from reportgen.core.given import Chosen, Given
from reportgen.core.omissions import Omission, Omitted
from reportgen.core.records.entries import CitedCell
from reportgen.core.records.head import MainResult
from reportgen.core.source import Document, Source
from reportgen.core.step import Decision, Passage, Step

Cell = Step | str | None


@dataclass
class Journal:
    """What the sheets of one calculation share."""

    GROWING = ("omitted", "covered", "results", "steps", "passages", "facts", "exports")

    origin: Origin | None = None
    annotations: Annotations = field(default_factory=Annotations)
    omitted: dict[str, Omitted] = field(default_factory=dict)
    covered: set[str] = field(default_factory=set)  # project-wide omissions that this calculation checks
    results: list[MainResult] = field(default_factory=list)
    norm: str = ""
    steps: dict[str, Step] = field(default_factory=dict)
    passages: set[str] = field(default_factory=set)
    facts: dict[str, Any] = field(default_factory=dict)
    exports: dict[str, tuple[Sequence[str], Iterable[Sequence[Any]]]] = field(default_factory=dict)


def origin_of(item: Step | Given | Chosen | Origin) -> Origin | None:
    """The place of an input, or of the nearest input behind a result."""
    if isinstance(item, Origin):
        return item
    return item.first_origin() if isinstance(item, Step) else item.origin


def digest(text: str) -> str:
    """A short name for a text that does not depend on where it stands."""
    return f"{zlib.crc32(text.encode()):08x}"


def _logged_cell(cell: Cell) -> CitedCell | str | None:
    if isinstance(cell, Step):
        return {"id": cell.id}
    return None if cell is None else str(cell)


class Scope(ABC):
    """Something that holds steps under one path: a sheet, or a group of rows."""

    path: str

    @abstractmethod
    def steps(self) -> Iterator[Step]:
        """Its steps and those of everything inside it, in order."""


class Narration(Scope):
    def __init__(self, path: str, journal: Journal) -> None:
        self.path = path
        self.journal = journal
        self.entries: list[Step | Passage | Scope] = []
        self.row: tuple[str, str] | None = None  # the label and the name of the row that it belongs to

    def free_id(self, name: str) -> str:
        """The id of a record that is no value. It gives way to an engineer's quantity of the same name."""
        identity = f"{self.path}/{name}"
        return identity + "*" if identity in self.journal.steps else identity

    def passage(self, kind: str, name: str, fields: dict[str, Any], source: Source | None = None) -> None:
        identity = self.free_id(name)
        if identity not in self.journal.passages:
            self.journal.passages.add(identity)
            self.entries.append(Passage(identity, kind, fields, source))
        elif kind != "text":
            raise ValueError(f"{identity} is logged twice")

    def _text(
        self, role: str, text: str, source: Source | None, because: Iterable[Decision] = (), **more: object
    ) -> None:
        name = f"{role}_{digest(text.replace(self.path + '/', ''))}"
        fields: dict[str, Any] = {"role": role, "text": text, **more}
        if grounds := [decision.id for decision in because]:
            fields["depends"] = grounds
        self.passage("text", name, fields, source)

    def heading(self, text: str, *, aside: bool = False) -> None:
        """A subheading. With `aside`, the working under it goes to an annex unless the note is full."""
        if aside:
            self._text("heading", text, None, aside=True)
        else:
            self._text("heading", text, None)

    def result(self, step: Step, title: str = "", remark: str = "", *, first: bool = False) -> None:
        """Name a value that the calculation exists for, the most important first.

        A check needs no naming, unless it must reach the main results though others are more utilised.
        `title` replaces the symbol's own, and `remark` says where it is reached: «танкер, отметка 3,4 м».
        One that is found late may still come `first`.
        """
        results = self.journal.results
        named: MainResult = {"id": step.id, "title": title or step.symbol.title, "remark": remark}
        results.insert(0 if first else len(results), named)

    def follows(self, norm: Document) -> None:
        """Name the norm whose clauses the section cites by number alone, if it is not that of the package."""
        self.journal.norm = norm.designation

    def remark(self, text: str, source: Source | None = None, *, because: Iterable[Decision] = ()) -> None:
        """A full sentence in the working."""
        self._text("remark", text, source, because)

    def warn(self, text: str, source: Source | None = None, *, because: Iterable[Decision] = ()) -> None:
        """A full sentence that also goes to the conclusions and to the terminal."""
        self._text("warning", text, source, because)

    def tell_engineer(self, text: str) -> None:
        """A full sentence on the input files that is no doubt. It goes to the checklist, not to the note."""
        origin = self.journal.origin or Origin("")
        self._text("remark", text, None, file=origin.file, line=0)

    def qualify_verdict(self, text: str, source: Source) -> None:
        """A warning that stands beside the verdict: the conditions hold, yet the design may be unsafe."""
        self._text("warning", text, source, grave=True)

    def restrict(self, text: str, source: Source | None = None, *, because: Iterable[Decision] = ()) -> None:
        """A full sentence on how the structure must be run for the results to hold. It is no doubt."""
        self._text("remark", text, source, because, proviso="restriction")

    def qualify_result(self, text: str, source: Source | None = None) -> None:
        """A restriction without which a main result would mislead; it is printed on the same sheet."""
        self._text("remark", text, source, proviso="restriction", grave=True)

    def depart(self, value: Step | Given | Chosen, text: str, source: Source) -> None:
        """Say that an input is more favourable than the norm's own value.

        It is a warning unless the engineer gave a reason, and it reaches the conclusions either way.
        """
        origin = origin_of(value)
        reason = self.journal.annotations.find(origin, JUSTIFICATION) if origin else ""
        if reason:
            self._text("remark", f"{text} Обоснование: {reason.rstrip('.')}.", source, proviso="departure")
        else:
            self._text("warning", f"{text} Обоснование не приведено.", source, proviso="departure")

    def omit(self, omission: Omission, *, unless_used: Iterable[Step] = ()) -> None:
        """Say that something required is not checked, unless another calculation links to those results.

        The rows that omit the same thing are listed together; a link lifts it only for its own row.
        """
        omitted = self.journal.omitted.setdefault(omission.name, Omitted(omission))
        lifting = omitted.rows_unless_used.setdefault(self.row[1], set()) if self.row else omitted.unless_used
        lifting.update(step.id for step in unless_used)
        if self.row:
            omitted.label = self.row[0]
            omitted.rows.append(self.row[1])

    def cover(self, name: str) -> None:
        """Say that this calculation checks what others omit, project-wide, under that name."""
        self.journal.covered.add(name)

    def figure(
        self, name: str, title: str, *panels: Panel, scheme: bool = False, overview: bool = False
    ) -> None:
        """A figure at this place. A `scheme` stands after the task, and an `overview` with the structure."""
        fields = {"title": title, "panels": [panel.data for panel in panels], "scheme": scheme or overview}
        self.passage("figure", name, fields | {"overview": True} if overview else fields)

    def table(
        self,
        name: str,
        title: str,
        header: Sequence[str],
        rows: Iterable[Sequence[Cell]],
        *,
        ranked: bool = False,
        main: bool = False,
    ) -> None:
        """A table of logged values and texts. A long one goes to an annex; if `ranked`, its top stays.

        A `main` table is the outcome of the calculation, and stands in the conclusions of the note.
        """
        cells = [[_logged_cell(cell) for cell in row] for row in rows]
        fields = {"title": title, "header": list(header), "cells": cells, "ranked": ranked}
        self.passage("summary", name, fields | {"main": True} if main else fields)

    def fact(self, **facts: Step | str | bool | Sequence[str]) -> None:
        """Tell the kind's template something: a word, a flag, or the id of a step."""
        for key, value in facts.items():
            self.journal.facts[key] = value.id if isinstance(value, Step) else value
