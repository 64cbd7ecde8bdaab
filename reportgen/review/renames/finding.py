"""Walks the ids of two logs side by side, and finds the new path of each calculation, row and part."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import TypeGuard

from reportgen.core.log import Log, is_value, printed, written_of
from reportgen.core.records import InputRecord, Record, ValueRecord
from reportgen.review.renames.names import Names, Rename
from reportgen.review.renames.pairing import Facts, Thing, distance, pair

CALCULATION = "Расчёт"
CHECK = "Проверка"
_JOINT = re.compile("[:,] ")
_LEAST_FOR_A_SWAP = 3  # changed inputs; with fewer, no exchange of names is the shorter story


@dataclass
class Renaming:
    """`paths` gives the new path of each old one whose last step was renamed, or that lies under such."""

    renames: list[Rename] = field(default_factory=list)
    paths: dict[str, str] = field(default_factory=dict)
    names: Names = field(default_factory=Names)


class _Node:
    """A step of an id."""

    def __init__(self) -> None:
        self.children: dict[str, _Node] = {}
        self.record: Record | None = None

    @cached_property
    def values(self) -> list[tuple[str, ValueRecord]]:
        """All that lie under it, each with the last step of its id."""
        found = []
        for name, child in self.children.items():
            if child.record and _is_compared(child.record):
                found.append((name, child.record))
            if child.children:
                found += child.values
        return found

    @cached_property
    def inputs(self) -> list[tuple[str, InputRecord]]:
        return [(name, record) for name, record in self.values if record["kind"] == "input"]


def _is_compared(record: Record) -> TypeGuard[ValueRecord]:
    return is_value(record) and record["kind"] != "condition"


def _tree(log: Log) -> _Node:
    root = _Node()
    for calculation in log.calculations:
        root.children[calculation["id"]] = _Node()
    for identity, record in log.index.items():
        node = root
        for step in identity.split("/"):
            node = node.children.get(step) or node.children.setdefault(step, _Node())
        node.record = record
    root.children.pop("", None)
    return root


def _facts(records: Iterable[tuple[str, ValueRecord]], names: Names | None = None) -> Facts:
    """With `names`, a word that names a renamed thing has the new name."""
    facts = []
    for name, record in records:
        value = record["value"]
        if not isinstance(value, str):
            value = float(f"{value:.9g}")
        elif names and len(renamed := names.whole(value)) == 1:
            value = renamed[0]
        facts.append((name, value))
    return Counter(facts)


def _results(node: _Node, names: Names | None = None) -> Facts:
    return _facts([item for item in node.values if item[1]["kind"] != "input"], names)


class _Finder:
    def __init__(self, old: Log, new: Log) -> None:
        self.logs, self.roots = (old, new), (_tree(old), _tree(new))
        self.found = Renaming()
        self._parts: list[Rename] = []  # that were first met inside a name such as «ветер: А3»
        self._rows = {
            row: (record["id"].removesuffix("*") + row, record["label"])
            for record in new.records
            if record["kind"] == "group"
            for row in record["rows"]
        }

    def run(self) -> Renaming:
        # The first walk learns the names that the second finds inside other names.
        for is_final in (False, True):
            self.found.renames, self.found.paths = [], {}
            self._walk(*self.roots, "", "", is_final)
        told = {(rename.old, rename.new) for rename in self.found.renames}
        self.found.renames += [part for part in self._parts if (part.old, part.new) not in told]
        return self.found

    def _things(self, node: _Node, side: int, is_top: bool) -> list[Thing]:
        """The calculations, or the rows that have inputs of their own."""
        kinds = {item["id"]: item["kind"] for item in self.logs[side].calculations} if is_top else {}
        things, names = [], None if side else self.found.names
        for name, child in node.children.items():
            if is_top or (child.children and child.inputs):
                line = min((record["line"] for _, record in child.inputs), default=0)
                inputs, results = _facts(child.inputs, names), partial(_results, child, names)
                things.append(Thing(name, kinds.get(name, ""), line, inputs, results))
        for rank, thing in enumerate(sorted(things, key=lambda thing: thing.rank)):
            thing.rank = rank
        return things

    def _walk(self, old: _Node, new: _Node, was: str, now: str, is_final: bool) -> None:
        group = new.children["*"].record if "*" in new.children else None
        label = group["label"] if group and group["kind"] == "group" else "" if was else CALCULATION
        pairs: dict[str, str] = {}
        if label:
            things = [self._things(node, side, not was) for side, node in enumerate((old, new))]
            pairs = pair(things[0], things[1], self.found.names)
            for name, other in pairs.items():
                if name != other:
                    self._note(
                        Rename(now + other, label, name, other), old.children[name], new.children[other]
                    )
        self._follow_names(old, new, pairs)
        if is_final:
            self._pair_leftovers(old, new, pairs, now, label)
        for name, other in pairs.items():
            if was + name != now + other:
                self.found.paths[was + name] = now + other
            if old.children[name].children:
                self._walk(
                    old.children[name], new.children[other], f"{was}{name}/", f"{now}{other}/", is_final
                )

    def _note(self, rename: Rename, *nodes: _Node) -> None:
        """A name that is made of others, or of the row's own number, is no news."""
        names = self.found.names
        is_derived = rename.new in names.variants(rename.old) and rename.new not in names.whole(rename.old)
        if is_derived or all(map(_is_named_by_value, nodes, (rename.old, rename.new))):
            return
        was, now = _JOINT.split(rename.old), _JOINT.split(rename.new)
        if len(was) == len(now) > 1 and all(part in self._rows for part in now):
            for old, new in zip(was, now, strict=True):
                if old != new and new not in names.whole(old):
                    path, label = self._rows[new]
                    self._parts.append(Rename(path, label, old, new))
                    names.add(old, new)
            return
        names.add(rename.old, rename.new)
        self.found.renames.append(rename)

    def _follow_names(self, old: _Node, new: _Node, pairs: dict[str, str]) -> None:
        """What is named after a renamed thing follows it; where that is in doubt, its values decide."""
        free = new.children.keys() - set(pairs.values())
        if not self.found.names:
            pairs |= {name: name for name in old.children if name in free and name not in pairs}
            return
        for name, child in old.children.items():
            if name in pairs:
                continue
            options = [option for option in self.found.names.variants(name) if option in free]
            if len(options) > 1 and not child.children:
                options = [name] if name in options else options
            elif len(options) > 1:
                results = _results(child)
                options.sort(key=lambda option: distance(results, _results(new.children[option])))
            if options:
                pairs[name] = options[0]
                free.remove(options[0])

    def _pair_leftovers(self, old: _Node, new: _Node, pairs: dict[str, str], now: str, label: str) -> None:
        """Rows with no inputs and the very same results, and checks with the very same condition."""
        taken = set(pairs.values())
        free = {
            key: name for name, child in new.children.items() if name not in taken and (key := _key(child))
        }
        for name, child in old.children.items():
            if name not in pairs and (label or not child.children) and (other := free.pop(_key(child), None)):
                pairs[name] = other
                if not child.children:
                    self.found.renames.append(Rename(now + other, CHECK, name, other))
                    self.found.names.add(name, other)
                elif not self.found.names and name not in self._rows:
                    self._note(Rename(now + other, label, name, other), child, new.children[other])


def _is_named_by_value(row: _Node, name: str) -> bool:
    """As the points of a curve are."""
    numbers = (record for _, record in row.values if not isinstance(record["value"], str))
    return any(record["kind"] == "input" and printed(record) == name for record in numbers)


def _key(node: _Node) -> object:
    if node.children:
        return None if node.inputs else frozenset(_results(node).items())
    record = node.record
    is_own_check = record and record["kind"] == "check" and record["source"]["reading"] == "user"
    return written_of(record) if record and is_own_check else None


def _may_differ_in_names(old: Log, new: Log) -> bool:
    """The id of a warning or of a condition is a digest of its text, so it is no sign of a new name."""
    if old.by_calculation.keys() != new.by_calculation.keys():
        return True
    for log, other in ((old, new), (new, old)):
        if any(_is_compared(log.index[identity]) for identity in log.index.keys() - other.index.keys()):
            return True
    inputs = (record for record in old.values() if record["kind"] == "input")
    changed = sum(record["value"] != new.index[record["id"]].get("value") for record in inputs)
    return changed >= _LEAST_FOR_A_SWAP


def find_renames(old: Log, new: Log) -> Renaming:
    """What was renamed, each once, however many tables and calculations use the name."""
    if not _may_differ_in_names(old, new):
        return Renaming()
    found = _Finder(old, new).run()
    once: dict[tuple[str, ...], Rename] = {}
    for rename in found.renames:
        once.setdefault((rename.label, rename.old, rename.new), rename)
    found.renames = list(once.values())
    return found
