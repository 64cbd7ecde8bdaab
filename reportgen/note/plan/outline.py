"""A section's records cut into passages: what stands under one heading, or belongs to one worked row."""

from dataclasses import dataclass, field

from reportgen.core.log import is_given, is_value
from reportgen.core.records import GroupRecord, Record, TextRecord


@dataclass
class Passage:
    """`opening` is a heading or the start of a row; the passage of a whole section has none."""

    opening: TextRecord | None
    entries: list["Record | Passage"] = field(default_factory=list)

    def records(self) -> list[Record]:
        """All that is inside, at any depth."""
        return [
            record
            for entry in self.entries
            for record in (entry.records() if isinstance(entry, Passage) else [entry])
        ]

    def holds(self, record: Record) -> bool:
        """Whether the next record of the log still belongs here."""
        if self.opening is None:
            return True
        path, _, name = self.opening["id"].rpartition("/")
        if name.rstrip("*") == "heading":  # of a part or a row, whose records share its path
            return record["id"].startswith(path + "/")
        if record["kind"] == "text" and record["role"] == "heading":
            return record["level"] > self.opening["level"]
        return True


def _is_in_working(record: Record, full: bool) -> bool:
    if record["kind"] == "prose":
        return record.get("among_steps", False)
    if record["kind"] in ("omitted", "condition") or record.get("scheme"):
        return False
    if record["kind"] == "text":
        return "file" not in record
    if is_value(record) and record.get("tabulated") and not full:
        return False
    return not is_given(record)


def outline(records: list[Record], full: bool, merged: dict[str, GroupRecord]) -> Passage:
    """The working of a section. The values of `merged` groups, by path, are left to the group's own table."""
    stack = [Passage(None)]
    for record in records:
        if not _is_in_working(record, full):
            continue
        in_merged = record.get("group") in merged
        if in_merged and (record["kind"] != "text" or record["role"] in ("row", "heading")):
            continue
        depth = next((depth for depth, passage in enumerate(stack) if not passage.holds(record)), len(stack))
        del stack[depth:]
        if record["kind"] == "text" and record["role"] in ("heading", "row"):
            passage = Passage(record)
            stack[-1].entries.append(passage)
            stack.append(passage)
        else:
            stack[-1].entries.append(record)
    return stack[0]
