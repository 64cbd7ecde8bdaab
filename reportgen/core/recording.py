"""Turns a finished worksheet into the records of the log."""

from collections.abc import Iterator
from typing import cast

from reportgen.core.omissions import Omitted
from reportgen.core.packing import Fields, pack
from reportgen.core.records import OmittedRecord, Record, SourceData
from reportgen.core.rows import Rows
from reportgen.core.source import Document, Source
from reportgen.core.step import Passage, Step
from reportgen.core.step_record import in_full, outline
from reportgen.core.worksheet import Worksheet


class Recorder:
    """Collects the documents that the records cite on the way."""

    def __init__(self) -> None:
        self.documents: dict[Document, None] = {}
        self._sources: dict[int, SourceData] = {}

    def records(self, sheet: Worksheet) -> list[Record]:
        """The records of a calculation, in order. The tests hold them to their types."""
        return cast(list[Record], list(self._sheet(sheet, {}, 0)))

    def omitted(self, calculation: str, omitted: Omitted) -> OmittedRecord:
        """The record of something that a calculation did not check."""
        omission = omitted.omission
        record: OmittedRecord = {
            "id": f"{calculation}/omitted/{omission.name}",
            "kind": "omitted",
            "title": omission.title,
            "reason": omission.reason,
            "source": self._source(omission.source),
        }
        if omission.project_wide:
            record["project_wide"] = True
        if omitted.rows:
            record["label"], record["rows"] = omitted.label, list(dict.fromkeys(omitted.rows))
        return record

    def _source(self, source: Source) -> SourceData:
        if id(source) not in self._sources:
            self._sources[id(source)] = source.to_log()
            if source.document:
                self.documents[source.document] = None
        return self._sources[id(source)]

    def _passage(self, passage: Passage) -> Fields:
        source = {"source": self._source(passage.source)} if passage.source else {}
        return {"id": passage.id, "kind": passage.kind, **passage.fields, **source}

    def _sheet(self, sheet: Worksheet, place: Fields, level: int) -> Iterator[Fields]:
        """`place` marks records with their row and case; `level` is the depth of headings."""
        for entry in sheet.entries:
            if isinstance(entry, Step):
                yield in_full(entry, self._source(entry.source)) | place
            elif isinstance(entry, Passage):
                depth = {"level": level} if entry.fields.get("role") == "heading" else {}
                yield self._passage(entry) | place | depth
            elif isinstance(entry, Rows):
                yield from self._group(entry, place, level)
            elif isinstance(entry, Worksheet):
                yield from self._part(entry, place, level)

    def _part(self, part: Worksheet, place: Fields, level: int) -> Iterator[Fields]:
        if not part.title:
            yield from self._sheet(part, place, level)
            return
        heading = {"id": f"{part.path}/heading", "kind": "text", "role": "heading", "text": part.title}
        aside = {"aside": True} if part.aside else {}
        yield heading | {"level": level} | aside | place
        yield from self._sheet(part, place | _case(place, part.title), level + 1)

    def _group(self, group: Rows, place: Fields, level: int) -> Iterator[Fields]:
        shown, tabulated = group.shown(), group.left_to_tables()
        head = {"id": group.path + "/*", "kind": "group", "label": group.label, "title": group.title}
        rows = {"rows": list(group.sheets), "shown": shown, "tabulate_inputs": group.tabulate_inputs}
        yield head | rows | place
        for name, reasons in shown.items():
            title = f"{group.label} «{name}»"
            in_row = {"group": group.path, "row": name} | _case(place, title)
            opening = {
                "role": "row",
                "text": group.called.get(name, title),
                "reasons": reasons,
                "level": level + 1,
            }
            yield {"id": group[name].free_id("heading"), "kind": "text"} | opening | in_row
            for record in self._sheet(group[name], in_row, level + 2):
                yield record | {"tabulated": True} if record["id"] in tabulated else record
        hidden = [row for row in group if row.name not in shown]
        outlines = (
            (row.name, outline(step, self._source(step.source))) for row in hidden for step in row.steps()
        )
        for table in pack(group.path, outlines):
            yield {**place, **table}
        yield from self._shared_warnings(group, hidden, place)

    def _shared_warnings(self, group: Rows, hidden: list[Worksheet], place: Fields) -> list[Fields]:
        """The rows that the note does not show say each thing once, together."""
        warnings: dict[str, Fields] = {}
        for row in hidden:
            for passage in _warnings(row):
                name = passage.id.rpartition("/")[2]
                if name not in warnings:
                    together = {"id": f"{group.path}/{name}", "label": group.label, "rows": []}
                    warnings[name] = self._passage(passage) | together | place
                warnings[name]["rows"].append(row.name)
        return list(warnings.values())


def _case(place: Fields, title: str) -> dict[str, str]:
    if "case" in place:
        return {"case": f"{place['case']}; {title[:1].lower()}{title[1:]}"}
    return {"case": title}


def _warnings(sheet: Worksheet) -> Iterator[Passage]:
    """What must reach the conclusions even from a row that the note does not show."""
    for entry in sheet.entries:
        if isinstance(entry, Passage):
            if entry.fields.get("role") == "warning" or "proviso" in entry.fields:
                yield entry
        elif isinstance(entry, Rows):
            for row in entry:
                yield from _warnings(row)
        elif isinstance(entry, Worksheet):
            yield from _warnings(entry)
