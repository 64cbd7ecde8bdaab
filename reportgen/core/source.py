"""Where a formula or a value comes from, and how far its reading can be trusted."""

from __future__ import annotations

from dataclasses import dataclass, replace

from reportgen.core.records.values import Reading, SourceData


@dataclass(frozen=True)
class Document:
    """A norm, or any other document that is cited."""

    designation: str
    title: str = ""
    status: str = ""
    superseded: bool = False
    edition: str = ""

    def clause(self, clause: str = "", *, formula: str = "", table: str = "", place: str = "") -> Source:
        """A legible place in the document. `place` is free text, such as «приложение II, пример 1»."""
        return Source(self, clause, formula, table, place)


@dataclass(frozen=True)
class Source:
    """A place in a document. `remark` explains a reading that is not simply printed there."""

    document: Document | None = None
    clause: str = ""
    formula: str = ""
    table: str = ""
    place: str = ""
    reading: Reading = "printed"
    remark: str = ""
    former: tuple[Source, ...] = ()  # how the logs of earlier releases cite the same rule

    def formerly(self, *sources: Source) -> Source:
        """The citation has changed since a release, whose logs must still pass the audit."""
        return replace(self, former=(*self.former, *sources))

    def restored(self, why: str) -> Source:
        """The text is damaged, and the norm's own tables or a derivation confirm this reading."""
        return replace(self, reading="restored", remark=why)

    def unconfirmed(self, why: str) -> Source:
        """A best reading, or a second-hand one."""
        return replace(self, reading="unconfirmed", remark=why)

    def derived(self, how: str) -> Source:
        """The clause calls for the value, and textbook mechanics or geometry supplies the formula."""
        return replace(self, reading="mechanics", remark=how)

    def to_log(self) -> SourceData:
        """The source as a record holds it."""
        document = self.document or Document("")
        data: SourceData = {"document": document.designation, "clause": self.clause, "reading": self.reading}
        if document.edition:
            data["edition"] = document.edition
        if self.formula:
            data["formula"] = self.formula
        if self.table:
            data["table"] = self.table
        if self.place:
            data["place"] = self.place
        if self.remark:
            data["remark"] = self.remark
        return data


def mechanics(how: str = "") -> Source:
    """Textbook mechanics or geometry. `how` is printed in brackets: «консольная балка»."""
    return Source(reading="mechanics", remark=how)


def assumption(why: str) -> Source:
    """A default that no norm gives. The note lists it among the things to confirm."""
    return Source(reading="unconfirmed", remark=why)


USER = Source(reading="user")
