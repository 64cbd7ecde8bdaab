"""The documents that inputs come from, and the engineer's citations of them."""

import re
from dataclasses import dataclass, field

from reportgen.core.errors import Fault, Origin
from reportgen.core.source import Document, Source
from reportgen.project.spelling import match, nearest

_PLACE = re.compile(r"[,;]?\s+(?=(?:пп?\.|пункт|формул|ф\.|табл|разд|прил|с\.)\s*)", re.IGNORECASE)
_PARTS = {
    "clause": r"(?:п\.|пункт)\s*(\S+)",
    "formula": r"(?:формула|ф\.)\s*\(?([^\s()]+)\)?",
    "table": r"(?:таблица|табл\.)\s*(\S+)",
}
_MISSPELT = 0.8  # likeness to a key


@dataclass
class SourceDocuments:
    """`titles` are the declared documents, by the keys that citations use."""

    titles: dict[str, str] = field(default_factory=dict)
    _cited: dict[str, Source] = field(default_factory=dict)

    def cite(self, text: str) -> Source:
        """The source that «задание, таблица 5» names. An undeclared document is cited by its own words."""
        if text not in self._cited:
            document, places = self._split(text)
            self._cited[text] = _source(document, places)
        return self._cited[text]

    def doubts(self, text: str, origin: Origin) -> list[Fault]:
        """A warning for a misspelt key or a stray number, which would print as a document's title."""
        document = self.cite(text).document
        name = document.designation.partition(",")[0] if document else ""
        if document is None or document.designation in self.titles.values():
            return []
        if re.fullmatch(r"[-+]?[0-9]+([.,][0-9]+)?", text):
            return [Fault(f"вместо названия документа стоит число {text}; в расчёт оно не идёт", origin)]
        if key := nearest(name, self.titles, _MISSPELT):
            return [Fault(f"документа «{name}» нет среди исходных; возможно, имелось в виду «{key}»", origin)]
        return []

    def _split(self, text: str) -> tuple[str, list[str]]:
        head, _, rest = text.partition(",")
        if key := match(head.strip(), self.titles):
            return self.titles[key], [place for place in _PLACE.split(rest.strip()) if place]
        document, *places = _PLACE.split(text)
        key = match(document, self.titles)
        return self.titles[key] if key else document, places


def _source(document: str, places: list[str]) -> Source:
    numbers: dict[str, str] = {}
    other_places = []
    for place in places:
        for key, pattern in _PARTS.items():
            if key not in numbers and (part := re.fullmatch(pattern, place)):
                numbers[key] = part[1]
                break
        else:
            other_places.append(place)
    clause, formula, table = (numbers.get(key, "") for key in _PARTS)
    return Source(Document(document), clause, formula, table, ", ".join(other_places), "user")
