"""An old log under the new names, so that its records can be matched by id."""

from typing import Any

from reportgen.core.log import Log
from reportgen.core.markup import MARK
from reportgen.review.renames.finding import Renaming


class _Translator:
    def __init__(self, renaming: Renaming, new: Log) -> None:
        self.renaming, self.new = renaming, new
        self._taken = set(renaming.paths.values())

    def id(self, identity: str) -> str:
        """By the longest part of it that has a new path."""
        head = identity
        while head and head not in self.renaming.paths:
            head = head.rpartition("/")[0]
        start = self.renaming.paths.get(head, "")
        step, slash, rest = identity[len(head) + bool(head) :].partition("/")
        if not step:
            return start or identity
        place = f"{start}/{step}" if start else step
        # A thing that was removed must not be mistaken for the one that took its name.
        return (
            f"{place} (до переименования){slash}{rest}" if place in self._taken else f"{place}{slash}{rest}"
        )

    def row(self, group: str, name: str) -> str:
        return self.id(f"{group}/{name}")[len(self.id(group)) + 1 :]

    def marks(self, data: Any) -> Any:
        """Texts with live values in them."""
        if isinstance(data, list):
            return list(map(self.marks, data))
        if isinstance(data, dict):
            return {key: self.marks(value) for key, value in data.items()}
        if isinstance(data, str) and "⟦" in data:
            return MARK.sub(lambda mark: f"⟦{mark[1]}{self.id(mark[2])}⟧" if mark[1] else mark[0], data)
        return data

    def record(self, old: Any) -> Any:
        record = old.copy() if "value" in old else self.marks(old)
        record["id"] = self.id(old["id"])
        twin: Any = self.new.index.get(record["id"], {})
        if "group" in old:
            record["group"], record["row"] = self.id(old["group"]), self.row(old["group"], old.get("row", ""))
        if "arguments" in old:
            record["arguments"] = {
                name: {**argument, "id": self.id(argument["id"])}
                for name, argument in old["arguments"].items()
            }
        if "depends" in old:
            record["depends"] = list(map(self.id, old["depends"]))
        if old["kind"] == "group":
            path = old["id"].removesuffix("/*")
            record["rows"] = [self.row(path, name) for name in old["rows"]]
            record["shown"] = {self.row(path, name): reasons for name, reasons in old["shown"].items()}
        elif "rows" in old:
            record["rows"] = [self._like(name, twin.get("rows", ())) for name in old["rows"]]
        for key in ("value", "printed", "title", "case", "entry"):
            if isinstance(old.get(key), str) and (key != "printed" or isinstance(old["value"], str)):
                record[key] = self._like(old[key], [twin.get(key)])
        if old["kind"] == "check" and old["title"] == old["id"].rpartition("/")[2]:
            record["title"] = record["id"].rpartition("/")[2]
        return record

    def _like(self, text: str, present: Any) -> str:
        """The text as it now reads, if only names in it have changed."""
        if text in present:
            return text
        return next((variant for variant in self.renaming.names.variants(text) if variant in present), text)


def under_new_names(old: Log, new: Log, renaming: Renaming) -> Log:
    """A log for comparing only: its tables are unpacked, and its summaries keep the old names."""
    if not renaming.paths:
        return old
    translator = _Translator(renaming, new)
    data: Any = dict(old.data)
    data["records"] = list(map(translator.record, old.index.values()))
    data["calculations"] = [
        {
            **calculation,
            "id": translator.id(calculation["id"]),
            "results": [{**item, "id": translator.id(item["id"])} for item in calculation.get("results", ())],
        }
        for calculation in old.calculations
    ]
    return Log(data, old.name)
