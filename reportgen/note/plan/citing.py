"""The numbered documents of a note, and short citations of them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from reportgen.core.log import Log, citation, source_of
from reportgen.core.numbers import NBSP
from reportgen.core.records import Record, SourceData

_NORMATIVE = re.compile(r"(ГОСТ|СП|СНиП|ВСН|СН|РД|СТО|ОДМ|ТУ|ТР|НД|ВНТП|ISO|DNV|API|EN|BS|PIANC)(\W|\d|$)")
_IN_ANNEX = re.compile(r"приложение (\w+), (пп?\. [\w.–]+)")
_PLACES = ("clause", "table", "formula", "place", "edition")
_WITH_TITLE = re.compile(
    rf"(?={_NORMATIVE.pattern})(?P<designation>.*?\d)\.? «?(?P<title>[А-ЯЁ][а-яё][^«»]*)»?"
)


def natural(text: str) -> list[tuple[int, str]]:
    """A key that sorts 8.10 after 8.9."""
    return [(int("".join(filter(str.isdecimal, part))[:9] or 0), part) for part in text.split(".")]


def doubt_key(source: SourceData) -> str:
    """What the uses of one doubtful reading have in common."""
    return citation(source) + source.get("remark", "")


def is_assumption(source: SourceData) -> bool:
    """Whether it is the program's own default, which no document gives."""
    return source["reading"] == "unconfirmed" and not source["document"]


def _under_their_annexes(places: list[str]) -> list[str]:
    """«приложение 4: п. 1.1, п. 1.2»."""
    inside: dict[str, list[str]] = {}
    for place in places:
        annex, _, rest = place.partition(", ") if place.startswith("приложение ") else (place, "", "")
        inside.setdefault(annex, []).extend(filter(None, [rest]))
    return [f"{annex}: {', '.join(rests)}" if rests else annex for annex, rests in inside.items()]


@dataclass
class CitedDocument:
    """A document with its number in the note, and the places in it that were used."""

    designation: str
    number: int = 0
    title: str = ""
    status: str = ""
    superseded: bool = False
    places: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))

    def used(self, kind: str) -> list[str]:
        """Its clauses, tables, formulas, other places or editions, in natural order."""
        places = self.places[kind]
        ranges = [list(map(natural, place.split("–"))) for place in places if place.count("–") == 1]
        if kind == "clause":
            places = {
                place
                for place in places
                if "–" in place or not any(low <= natural(place) <= high for low, high in ranges)
            }
        ordered = sorted(places, key=natural)
        return _under_their_annexes(ordered) if kind == "place" else ordered


class Bibliography:
    """Source documents are numbered first, in the order declared, and the norms after them."""

    def __init__(self, log: Log) -> None:
        self._log = log
        declared = log.data.get("documents", [])
        self._documents = {title: CitedDocument(title) for title in declared}
        for cited in log.data["references"]:
            document = self._documents.setdefault(cited["designation"], CitedDocument(cited["designation"]))
            if cited["title"] or not document.title:
                document.title, document.status = cited["title"], cited["status"]
                document.superseded = cited["superseded"]
        for source in {id(source): source for source in map(source_of, log.records) if source}.values():
            self._note_places(source)
        documents = list(self._documents.values())
        for document in documents:
            if not document.title and (titled := _WITH_TITLE.fullmatch(document.designation)):
                document.designation, document.title = titled["designation"], titled["title"]
        self.norms = [item for item in documents if item.title or _NORMATIVE.match(item.designation)]
        self.sources = [item for item in documents if item not in self.norms]
        for number, document in enumerate(self.sources + self.norms, 1):
            document.number = number

    def _note_places(self, source: SourceData) -> None:
        if name := source["document"]:
            document = self._documents.setdefault(name, CitedDocument(name))
            for kind in _PLACES:
                text = str(source.get(kind, ""))
                if text and not (source["clause"] and re.fullmatch(r"примечание( \d+)?", text)):
                    document.places[kind].update(text.split(", ") if kind == "clause" else [text])

    def __getitem__(self, designation: str) -> CitedDocument:
        return self._documents[designation]

    def find(self, designation: str) -> CitedDocument | None:
        """The document, if the note cites it."""
        return self._documents.get(designation)

    def formula_numbers(self) -> set[str]:
        """The numbers of other documents' formulas, which the note's own must not repeat."""
        texts = (text for document in self._documents.values() for text in document.places["formula"])
        return {number for text in texts for number in re.findall(r"[\w.]+", text)}

    def is_confirmed(self, source: SourceData) -> bool:
        """Whether the engineer has compared the place with the official edition."""
        return any(entry["source"].items() <= source.items() for entry in self._log.data["confirmed"])

    def awaits_confirmation(self, source: SourceData) -> bool:
        """Whether the note must mark the place as unconfirmed."""
        return (
            source["reading"] == "unconfirmed" and bool(source["document"]) and not self.is_confirmed(source)
        )


class Citation(dict[str, object]):
    """A source as the log has it, with its short forms for one section.

    `where` is like «п. 10, формула (1) [3]», `by` like «по формуле (1) п. 10 [3]»; both are empty if the
    source names no document. `doubt` marks the first use of an unconfirmed place.
    """


def _clause(source: SourceData) -> str:
    clause = source["clause"]
    if not clause:
        return ""
    return f"пп.{NBSP}{clause}" if re.search("[,–]", clause) else f"п.{NBSP}{clause}"


def _joined(*parts: str | None, separator: str = " ") -> str:
    return separator.join(filter(None, parts))


class Citer:
    """Cites for one section. A clause of its main norm needs no name; a numbered formula or table always
    has its document's number, so that it cannot be taken for one of the note's own."""

    def __init__(self, bibliography: Bibliography, main: str = "", doubted: set[str] | None = None) -> None:
        self._bibliography = bibliography
        self.main = main
        self._named = {main}
        self._doubted = doubted  # shared by the sections of a note; None where nothing is marked

    def is_confirmed(self, source: SourceData) -> bool:
        """Whether the engineer has compared the place with the official edition."""
        return self._bibliography.is_confirmed(source)

    def _document(self, source: SourceData) -> str:
        name = source["document"]
        document = self._bibliography[name]
        number = f"[{document.number}]"
        if name == self.main:
            numbered = "formula" in source or "table" in source or not source["clause"]
            return number if numbered else ""
        if name in self._named or document in self._bibliography.sources:
            return number
        self._named.add(name)
        return f"{document.designation}{NBSP}{number}"

    def _is_first_doubt(self, source: SourceData) -> bool:
        if self._doubted is None or not self._bibliography.awaits_confirmation(source):
            return False
        first = doubt_key(source) not in self._doubted
        self._doubted.add(doubt_key(source))
        return first

    def __call__(self, source: SourceData | None) -> Citation:
        if source is None:
            return Citation(document="", clause="", reading="mechanics", where="", by="", doubt=False)
        if not source["document"]:
            return Citation(source, where="", by="", doubt=False)
        document, clause, place = self._document(source), _clause(source), source.get("place")
        formula, table = source.get("formula"), source.get("table")
        places = _joined(
            place,
            clause,
            table and f"таблица{NBSP}{table}",
            formula and f"формула{NBSP}({formula})",
            separator=", ",
        )
        if self._bibliography[source["document"]] in self._bibliography.sources:
            where = _joined(document, places, separator=", ")
            return Citation(source, where=where, by=f"по {where}", doubt=False)
        if formula:
            numbered = f"по формуле{NBSP}({formula})"
        elif table:
            numbered = f"по таблице{NBSP}{table}"
        else:
            numbered = "с учётом" if source["reading"] == "mechanics" else "по"
        if not clause and (in_annex := _IN_ANNEX.fullmatch(place or "")):
            clause, place = f"{in_annex[2]} приложения{NBSP}{in_annex[1]}", None
        by = _joined(numbered, clause, document, place and f"({place})").replace(" [", f"{NBSP}[")
        where = _joined(places, document).replace(" [", f"{NBSP}[")
        return Citation(source, where=where, by=by, doubt=self._is_first_doubt(source))


def main_norm(records: Iterable[Record]) -> str:
    """For a log that does not say: the norm in which the most places are cited."""
    sources = (source for source in map(source_of, records) if source and source["reading"] != "user")
    places = {(source["document"], citation(source)) for source in sources if source["document"]}
    counts = Counter(sorted(document for document, _ in places))
    return counts.most_common(1)[0][0] if counts else ""
