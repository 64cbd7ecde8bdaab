"""What the page's side panel knows of each value."""

from itertools import chain
from typing import Any

from reportgen.core.log import Log, citation, dependencies, input_place, is_value, quantity
from reportgen.core.records import ValueRecord
from reportgen.writers.html.body import Body

_WHOLE_GRAPH = 30_000  # values; of a larger log, the page knows those that it prints


def value_graph(log: Log, body: Body) -> list[Any]:
    """For each numbered value: symbol, title, quantity, origin, and the values that it rests on."""
    values = list(log.values())
    if len(values) <= _WHOLE_GRAPH:
        for record in values:
            body.number(record["id"])
    panel, numbers = _Panel(log), body.numbers
    cited = {identity: dependencies(log.index[identity]) for identity in numbers if identity in log.index}
    for argument in dict.fromkeys(chain.from_iterable(cited.values())):
        body.number(argument)
    graph = []
    for identity in numbers:
        sources = cited.get(identity) or panel.cited(identity)
        known = [numbers[source] for source in dict.fromkeys(sources) if source in numbers]
        graph.append([*panel.described(identity), known])
    return graph


class _Panel:
    """The rows of a table share their sources and their cases, so each is worded once."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._citations: dict[int, str] = {}
        self._cases: dict[tuple[object, ...], str] = {}

    def cited(self, identity: str) -> list[str]:
        """The ids that a record rests on; for a group, its inputs."""
        record = self._log.index.get(identity)
        if record is not None and record["kind"] == "group":
            members = self._log.by_group.get(identity, ())
            return [member["id"] for member in members if member["kind"] == "input"]
        return [] if record is None else dependencies(record)

    def described(self, identity: str) -> list[str]:
        record = self._log.index.get(identity)
        if record is not None and record["kind"] == "group":
            return ["", record["title"] or record["label"], "", ""]
        if record is None or not is_value(record):
            return ["", "", "", ""]
        case = self._case(record)
        title = f"{record['title']} ({case})" if case else record["title"]
        return [record["symbol"], title, quantity(record), input_place(record) or self._citation(record)]

    def _case(self, record: ValueRecord) -> str:
        place = "table" in record, record.get("group"), record.get("row"), record.get("case")
        if place not in self._cases:
            self._cases[place] = self._log.case(record)
        return self._cases[place]

    def _citation(self, record: ValueRecord) -> str:
        source = record["source"]
        if id(source) not in self._citations:
            self._citations[id(source)] = citation(source)
        return self._citations[id(source)]
