"""The places in the norms whose reading is restored or unconfirmed, and what was taken from them."""

from dataclasses import dataclass, field

from reportgen.core.log import Log, source_of
from reportgen.core.records import Record, SourceData
from reportgen.note.plan.citing import doubt_key


@dataclass
class DoubtfulPlace:
    source: SourceData
    uses: list[Record] = field(default_factory=list)  # every record that cites it

    @property
    def titles(self) -> list[str]:
        """What is found by it."""
        return list(dict.fromkeys(str(title) for use in self.uses if (title := use.get("title"))))


def doubtful_places(log: Log) -> list[DoubtfulPlace]:
    """In the order of first use. The program's own assumptions are among them."""
    places: dict[str, DoubtfulPlace] = {}
    for record in log.records:
        source = source_of(record)
        if source and source["reading"] in ("restored", "unconfirmed") and record["kind"] != "omitted":
            places.setdefault(doubt_key(source), DoubtfulPlace(source)).uses.append(record)
    return list(places.values())
