"""The edits between two carried projects, and the project with only some of them made."""

import csv
import io
import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import Any

from reportgen.core.errors import Unreadable
from reportgen.core.units import convert
from reportgen.project import raw
from reportgen.project.annotating import VALUE, annotation_key, is_annotation
from reportgen.project.folder import decode
from reportgen.project.normal_form import TREES
from reportgen.project.project_file import PROJECT_FILE, CommonFields, ProjectFile
from reportgen.project.quantities import parse_quantity
from reportgen.project.table_file import TableFile
from reportgen.project.yaml_reader import read_yaml
from reportgen.project.yaml_writer import yaml_text
from reportgen.review.renames.names import Names

Files = Mapping[str, bytes]
Place = tuple[str, ...]  # the keys and the names of rows that lead to an edit
Choice = Callable[[Place, Any, Any], Any]  # picks the old or the new; None is something absent
# They name values that a variant may lack, or check the calculations against what is said of them.
_LEFT_OUT = (ProjectFile.remarks, ProjectFile.structure, ProjectFile.introduction, ProjectFile.closing)
_BARE_NUMBER = re.compile(r"[-−+]?[\d.,\s]*\d([eE][-+]?\d+)?")
_WORDS_ONLY = ("пояснение", "description")


@dataclass
class _Table:
    delimiter: str
    rows: list[dict[str, str]]


def _table(text: str, delimiter: str) -> _Table:
    """Each number gets the unit of its column, so that a table in other units has the same columns."""
    headings, *lines = csv.reader(io.StringIO(text), delimiter=delimiter)
    columns = [heading.partition(", ") for heading in headings]
    rows = [
        {
            key: f"{cell} {unit}" if unit and _BARE_NUMBER.fullmatch(cell) else cell
            for (key, _, unit), cell in zip(columns, line, strict=False)
            if cell
        }
        for line in lines
    ]
    return _Table(delimiter, rows)


def are_other_numbers(old: Any, new: Any) -> bool | None:
    """Whether two texts are different quantities; None if either is no quantity."""
    if not (isinstance(old, str) and isinstance(new, str)):
        return None
    try:
        (before, unit), (after, new_unit) = parse_quantity(old), parse_quantity(new)
        return not math.isclose(convert(before, unit, new_unit), after, rel_tol=1e-13)
    except Unreadable:
        return None


def _plain(node: raw.Raw, files: Files) -> Any:
    """Dictionaries, lists and texts, with each table in place of its file's name."""
    if isinstance(node, raw.Scalar):
        return node.text
    if isinstance(node, raw.Sequence):
        return [_plain(item, files) for item in node.items]
    fields = {key.text: _plain(value, files) for key, value in node.items}
    name = fields.get(TableFile.file.key)
    if isinstance(name, str) and name.endswith(".csv") and name in files:
        text = decode(files[name])
        heading = text.partition("\n")[0]
        # A lone heading with its unit has a comma too, but a space after it.
        delimiter = "," if ";" not in heading and re.search(r'^"|,\S', heading) else ";"
        fields[TableFile.file.key] = _table(text, delimiter)
    return fields


def _raw(node: Any, files: dict[str, bytes], lines: Iterator[int]) -> raw.Raw:
    line = next(lines)
    if isinstance(node, _Table):
        text = io.StringIO()
        headings = list(dict.fromkeys(key for row in node.rows for key in row))
        writer = csv.DictWriter(text, headings, delimiter=node.delimiter, lineterminator="\n")
        writer.writeheader()
        writer.writerows(node.rows)
        files[f"таблица {line}.csv"] = text.getvalue().encode("utf-8-sig")
        return raw.Scalar(f"таблица {line}.csv", line)
    if isinstance(node, list):
        return raw.Sequence(line, [_raw(item, files, lines) for item in node])
    if isinstance(node, dict):
        return raw.Mapping(
            line, [(raw.Scalar(key, line), _raw(item, files, lines)) for key, item in node.items()]
        )
    return raw.Scalar(node, line)


def _is_only_words(key: str, place: Place) -> bool:
    """Whether a field changes what the note says and nothing that it calculates."""
    common = CommonFields.field_for(key) if len(place) == 1 else None
    is_annotating = bool(annotation_key(key)) or is_annotation(key)
    return is_annotating or key in _WORDS_ONLY or common not in (None, CommonFields.kind)


def _content(project: dict[str, Any], field: object) -> Any:
    return next((value for key, value in project.items() if ProjectFile.field_for(key) is field), {})


def _row_name(row: Any) -> str:
    first = next(iter(row.values()), "") if isinstance(row, dict) else row
    return first if isinstance(first, str) else ""


class _Merge:
    """Builds a project under the new names, asking `choose` at each difference."""

    def __init__(self, names: Names, choose: Choice) -> None:
        self.names, self.choose = names, choose
        self.of_rows: set[Place] = set()  # the places of rows that only one version has

    def _renamed(self, old: Any) -> Any:
        if isinstance(old, str):
            return (
                self.names.variants(old)[0] if old.startswith("=") else next(iter(self.names.whole(old)), old)
            )
        if isinstance(old, list):
            return list(map(self._renamed, old))
        if isinstance(old, dict):
            return {key: self._renamed(value) for key, value in old.items()}
        return old

    def any(self, old: Any, new: Any, place: Place) -> Any:
        if old == new or (isinstance(old, str) and new in self.names.in_input(old)):
            return new
        if are_other_numbers(old, new) is False:
            return new
        if isinstance(old, dict) != isinstance(new, dict) and None not in (old, new):
            old, new = ({VALUE: item} if not isinstance(item, dict) else item for item in (old, new))
            if VALUE not in old or VALUE not in new:
                return self.choose(place, self._renamed(old.get(VALUE, old)), new.get(VALUE, new))
        if isinstance(old, dict) and isinstance(new, dict):
            return self._fields(old, new, place)
        if isinstance(old, list) and isinstance(new, list):
            return self._rows(old, new, place)
        if isinstance(old, _Table) and isinstance(new, _Table):
            return _Table(new.delimiter, self._rows(old.rows, new.rows, place))
        return self.choose(place, self._renamed(old), new)

    def _twins(self, old: list[str], new: list[str]) -> dict[int, int]:
        """The position of each new name among the old ones."""
        free, twins = {name: index for index, name in enumerate(new)}, {}
        for index, name in enumerate(old):
            if found := next((option for option in self.names.in_input(name) if option in free), None):
                twins[free.pop(found)] = index
        return twins

    def _fields(self, old: dict[str, Any], new: dict[str, Any], place: Place) -> dict[str, Any]:
        keys, twins = list(old), self._twins(list(old), list(new))
        pairs = [(key, old[keys[twins[at]]] if at in twins else None, new[key]) for at, key in enumerate(new)]
        pairs += [(key, old[key], None) for at, key in enumerate(keys) if at not in twins.values()]
        merged = {}
        for key, was, now in pairs:
            if _is_only_words(key, place):
                value = was if now is None and annotation_key(key) else now
            else:
                value = self.any(was, now, place if key in (VALUE, TableFile.file.key) else (*place, key))
            if value is not None:
                merged[key] = value
        return merged

    def _same_rows(self, old: list[Any], new: list[Any]) -> dict[int, int]:
        """Rows that have no names of their own, such as those of forces, are known by all that they hold."""
        free = defaultdict(list)
        for index, row in reversed(list(enumerate(old))):
            free[str(self._renamed(row))].append(index)
        return {at: free[str(row)].pop() for at, row in enumerate(new) if free[str(row)]}

    def _rows(self, old: list[Any], new: list[Any], place: Place) -> list[Any]:
        before, after = list(map(_row_name, old)), list(map(_row_name, new))
        are_named = all(len(set(names)) == len(names) for names in (before, after))
        if are_named and isinstance(next(iter(new), None), dict):
            twins = self._twins(before, after)
        elif isinstance(next(iter(new), None), dict):
            twins = self._same_rows(old, new)
        elif len(old) == len(new):
            twins = {}
        else:
            return list(self.choose(place, self._renamed(old), new))
        left = set(range(len(old))) - set(twins.values())
        for at in range(len(new)) if len(old) == len(new) or not twins else ():
            if at not in twins and at in left:
                twins[at] = at
                left.remove(at)
        rows = []
        for at, row in enumerate(new):
            name = after[at] if are_named and isinstance(row, dict) else f"№ {at + 1}"
            if at not in twins:
                self.of_rows.add((*place, name))
            rows.append(self.any(old[twins[at]] if at in twins else None, row, (*place, name)))
        for at in sorted(left):
            gone = (*place, before[at] if are_named else f"№ {at + 1} (прежняя)")
            self.of_rows.add(gone)
            rows.insert(at, self.any(old[at], None, gone))
        return [row for row in rows if row is not None]


class Edits:
    """`found` holds the old and the new content of each place that differs."""

    def __init__(self, old: Files, new: Files, names: Names) -> None:
        self._files, self._names = (old, new), names
        self._old, self._new = (
            _plain(read_yaml(decode(files[PROJECT_FILE]), PROJECT_FILE, []), files) for files in (old, new)
        )
        self.found: dict[Place, tuple[Any, Any]] = {}

        def note(place: Place, was: Any, now: Any) -> Any:
            self.found[place] = was, now
            return now

        self._project(note)

    def _project(self, choose: Choice) -> dict[str, bytes]:
        old, new = self._files
        files = {**old, **new}
        for name in sorted(old.keys() & new.keys()):
            # The project's own tables are inside it; a method's files, in their folder, change as a whole.
            is_apart = name != PROJECT_FILE and name.endswith((*TREES, ".csv") if "/" in name else TREES)
            if is_apart and old[name] != new[name]:
                files[name] = choose((name,), old[name], new[name])
        project = {
            name: value for name, value in self._new.items() if ProjectFile.field_for(name) not in _LEFT_OUT
        }
        merge = _Merge(self._names, choose)
        for field, place in (
            (ProjectFile.methods, (ProjectFile.methods.key,)),
            (ProjectFile.calculations, ()),
        ):
            was, now = _content(self._old, field), _content(self._new, field)
            project = {
                key: value for key, value in project.items() if ProjectFile.field_for(key) is not field
            }
            if merged := merge.any(was, now, place):
                project[field.key] = merged
        self._of_rows = merge.of_rows
        files[PROJECT_FILE] = yaml_text(_raw(project, files, count(1))).encode()
        return files

    def groups(self, most: int) -> list[Place]:
        """At most that many places that hold all the edits; the deepest are merged first."""
        places = list(self.found)
        while len(places) > most * most:  # a whole level at a time, for a long table
            depth = max(map(len, places)) - 1
            places = list(dict.fromkeys(place[:depth] for place in places))
        while len(places) > most:
            parents = Counter(place[:end] for place in places for end in range(len(place)))
            crowded = [parent for parent, size in parents.items() if size > 1]
            parent = max(crowded, key=lambda parent: (len(parent), parents[parent]))
            places = list(
                dict.fromkeys(parent if place[: len(parent)] == parent else place for place in places)
            )
        return places

    def certain(self, within: Place = ()) -> list[Place]:
        """The edits that cannot be mere respelling: another number, or a row more or less."""
        return [
            place
            for place, (old, new) in self.found.items()
            if place[: len(within)] == within
            and (are_other_numbers(old, new) or (place in self._of_rows and None in (old, new)))
        ]

    def with_only(self, made: Place | None) -> dict[str, bytes]:
        """The files of the old project, under the new names, with just the edits at one place made."""
        return self._project(lambda place, was, now: now if made == place[: len(made or ())] else was)
