"""Gathers the rows of a form into nested fields, by their keys."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from reportgen.core.annotations import JUSTIFICATION, SOURCE
from reportgen.core.errors import Fault, InputError, Origin, Unreadable
from reportgen.core.units import is_unit
from reportgen.project import limits
from reportgen.project.annotating import VALUE
from reportgen.project.book import marks
from reportgen.project.book.rows import Row
from reportgen.project.headers import BLANKS
from reportgen.project.quantities import number_in
from reportgen.project.raw import HEADING_ROW, Mapping, ParentCell, Raw, Scalar, Sequence, quotable
from reportgen.project.spelling import fold
from reportgen.project.yaml_reader import read_yaml_cell

TableReader = Callable[[str, ParentCell], Raw | None]  # from the text of a table's row; None if it is empty
_ANNOTATIONS = {marks.SOURCE: SOURCE, marks.JUSTIFICATION: JUSTIFICATION}
_CONDITION = re.compile(r"\w.*[<>≤≥].*\w")
_CAPTION = re.compile(r"[^\W\d][\w\s]*\*?")
_EXPRESSIONS = ("выражение", "условие")
_EXCEL_FORMULA = (
    "здесь формула Excel, и в записку попало бы число без вывода; запишите выражение без знака «=», "
    "через имена величин: q * l^2 / 8"
)
_CAPTIONED = (marks.LABEL, marks.VALUE, marks.UNIT, marks.SOURCE, marks.JUSTIFICATION)


@dataclass
class Node:
    """A field. Most rows of a form are blank, and a blank field leaves nothing in the tree but its cell."""

    cell: ParentCell
    value: Raw | None = None
    fields: dict[str, Node] = field(default_factory=dict)
    entries: list[Node] = field(default_factory=list)  # under names of the user's choosing
    items: list[Node] = field(default_factory=list)  # of a list
    annotations: dict[str, Scalar] = field(default_factory=dict)
    captions: dict[str, str] = field(default_factory=dict)  # the field of an entry in each column
    name: Scalar | None = None  # of an entry


class Tree:
    """The fields of one form."""

    def __init__(self, top: ParentCell, read_table: TableReader, faults: list[Fault], doubts: list[Fault]):
        self.root = Node(top)
        self.read_table, self.faults, self.doubts = read_table, faults, doubts

    def read(self, rows: list[Row]) -> Mapping:
        """The filled fields, as YAML would give them."""
        self._adopt_inserted(rows)
        for row in rows:
            if row.key:
                self.faults += row.flaws()
                try:
                    self._add(row)
                except Unreadable as error:
                    self.faults.append(row.fault(str(error)))
        raw = self._raw(self.root)
        return raw if isinstance(raw, Mapping) else Mapping(self.root.cell)

    def _adopt_inserted(self, rows: list[Row]) -> None:
        """A row with no key is the user's own, unless it adds an entry or stands where it may be meant to."""
        # The engineer does not see the rows of a folded section, and cannot mean to add to them.
        keys = ["" if row.is_hidden else row.key for row in rows]
        for index, row in enumerate(rows):
            if row.key:
                continue
            above = next(filter(None, reversed(keys[:index])), "")
            below = next(filter(None, keys[index:]), "")
            block = _block_of_entries(above, below)
            if not row.text(marks.VALUE):
                if block and (condition := next(filter(_CONDITION.search, row.cells), None)):
                    doubt = (
                        f"условие «{quotable(condition)}» не проверяется: оно не в столбце «{marks.VALUE}»"
                    )
                    self.doubts.append(row.fault(doubt))
            elif block and row.text(marks.SYMBOL):
                row.key = block
            elif _CONDITION.search(row.text(marks.VALUE)) and (block or row.text(marks.SYMBOL)):
                advice = (
                    f"впишите имя в столбец «{marks.SYMBOL}»" if block else "перенесите её в список проверок"
                )
                self.faults.append(row.fault(f"строка похожа на проверку, но не была бы прочитана; {advice}"))
            elif block:
                self._skip(row, f"чтобы она пошла в расчёт, впишите имя в столбец «{marks.SYMBOL}»")
            elif above.endswith(marks.ITEM):
                self._skip(row, "чтобы продолжить список, скопируйте его строку целиком")

    def _skip(self, row: Row, advice: str) -> None:
        value, row.is_reported = quotable(row.text(marks.VALUE)), True
        self.doubts.append(row.fault(f"строка со значением «{value}» не прочитана; {advice}"))

    def _add(self, row: Row) -> None:
        path = row.key.removesuffix(marks.TABLE).removesuffix(marks.YAML)
        *steps, last = (step.strip() for step in path.split("/"))
        if len(steps) > limits.YAML_DEPTH:
            raise Unreadable(f"вложенность глубже {limits.YAML_DEPTH} уровней")
        parent = self._find(steps, row)
        if last == marks.WHOLE:
            self._fill(parent, row)
        elif last == marks.CAPTIONS:
            parent.captions = self._captions(row)
        elif last == marks.ENTRY:
            parent.entries.append(self._entry(row, parent.captions))
        elif last == marks.ITEM:
            if not parent.items:
                parent.cell = row.cell()
            parent.items.append(Node(row.cell(), self._value(row)))
            self._annotate(parent, row, list(_ANNOTATIONS))
        else:
            self._fill(parent.fields.setdefault(last, Node(row.cell())), row)

    def _captions(self, row: Row) -> dict[str, str]:
        """Without them the rows below cannot be read, and each would only draw faults of its own."""
        captions = {heading: row.text(heading) for heading in _CAPTIONED if row.text(heading)}
        for heading, caption in captions.items():
            if not _CAPTION.fullmatch(caption):
                message = "здесь стоял заголовок списка; верните его (Ctrl+Z), а данные впишите строкой ниже"
                raise InputError([*self.faults, row.fault(message, heading)])
        return captions

    def _find(self, steps: list[str], row: Row) -> Node:
        node = self.root
        for step in steps:
            if step != marks.ENTRY:
                node = node.fields.setdefault(step, Node(row.cell()))
            elif node.entries:
                node = node.entries[-1]
            else:
                raise Unreadable("выше нет строки с именем, к которой относится эта строка")
        return node

    def _fill(self, node: Node, row: Row) -> None:
        value = self._value(row)
        if value is not None and node.value is not None:
            raise Unreadable(f"поле повторяется: оно уже задано в строке {node.cell}")
        if value is not None:
            node.value, node.cell = value, row.cell()
        self._annotate(node, row, list(_ANNOTATIONS))

    def _annotate(self, node: Node, row: Row, headings: list[str]) -> None:
        for heading in filter(row.text, headings):
            typed = Scalar(row.text(heading), row.cell(heading))
            earlier = node.annotations.setdefault(_ANNOTATIONS[heading], typed)
            if earlier.text != typed.text:
                message = f"для этого поля в строке {earlier.line} указано другое; оставьте одно"
                self.faults.append(row.fault(message, heading))

    def _value(self, row: Row) -> Raw | None:
        text = row.text(marks.VALUE)
        if not text:
            self._vet_blank(row)
            return None
        if row.key.endswith(marks.TABLE):
            return self.read_table(text, row.cell())
        if row.key.endswith(marks.YAML):
            return read_yaml_cell(text, row.cell())
        return Scalar(self._quantity(row), row.cell())

    def _quantity(self, row: Row) -> str:
        self.doubts += row.unit_doubts()
        strays = _stray_numbers(row, marks.SYMBOL, marks.UNIT) if row.text(marks.VALUE) else []
        self.faults += strays
        return row.text(marks.VALUE) if _stray_numbers(row, marks.UNIT) else row.quantity()

    def _vet_blank(self, row: Row) -> None:
        """A number beside a blank value was typed in the wrong column."""
        self.faults += _stray_numbers(row, marks.SYMBOL, marks.UNIT, marks.HINT)
        # Several numbers are a side calculation.
        own = row.own_numbers()
        if len(own) == 1 and row.text(marks.UNIT):
            self.doubts.append(row.fault(f"значение не задано, а число в ячейке {own[0]} не читается"))

    def _entry(self, row: Row, captions: dict[str, str]) -> Node:
        entry = Node(row.cell(), name=Scalar(row.text(marks.SYMBOL), row.cell(marks.SYMBOL)))
        self._annotate(entry, row, [heading for heading in _ANNOTATIONS if heading not in captions])
        if marks.VALUE not in captions:
            entry.value = self._value(row)
        elif row.has_formula and captions[marks.VALUE].lower() in _EXPRESSIONS:
            self.faults.append(row.fault(_EXCEL_FORMULA))
        elif marks.UNIT not in captions and row.text(marks.UNIT) not in BLANKS:
            message = f"в этой строке столбец «{marks.UNIT}» не читается; пишите единицу рядом с числом"
            self.faults.append(row.fault(message, marks.UNIT))
        has_unit = fold(captions.get(marks.UNIT, "")) == fold(marks.UNIT_OF_VALUE)
        for heading, caption in captions.items():
            if has_unit and heading == marks.UNIT:
                continue
            text = self._quantity(row) if has_unit and heading == marks.VALUE else row.text(heading)
            key = caption.removesuffix(" *").lower().replace(" ", "_")
            entry.fields[key] = Node(row.cell(heading), Scalar(text, row.cell(heading)) if text else None)
        return entry

    def _raw(self, node: Node) -> Raw | None:
        node.cell.inner = {key: child.cell for key, child in node.fields.items()}
        filled = [
            (Scalar(key, child.cell), raw) for key, child in node.fields.items() if (raw := self._raw(child))
        ]
        filled += self._named(node.entries)
        annotations: list[tuple[Scalar, Raw]] = [
            (Scalar(key, text.line), text) for key, text in node.annotations.items()
        ]
        value = node.value or _list(node)
        if value and filled:
            self.faults.append(_at(node.cell, HEADING_ROW))
        if filled:
            return Mapping(node.cell, filled + annotations)
        if value and annotations:
            return Mapping(node.cell, [(Scalar(VALUE, node.cell), value), *annotations])
        if annotations and not value:
            key, text = annotations[0]
            self.doubts.append(_at(text.line, f"заполнен столбец «{key.text}», а само значение не задано"))
        return value

    def _named(self, entries: list[Node]) -> list[tuple[Scalar, Raw]]:
        named: dict[str, tuple[Scalar, Raw]] = {}
        for entry in entries:
            name, raw = entry.name, self._raw(entry)
            assert name is not None
            if name.text in named:
                first = named[name.text][0].line
                self.faults.append(_at(name.line, f"имя «{quotable(name.text)}» уже есть в строке {first}"))
            elif name.text:
                blank = Mapping(entry.cell) if entry.fields else Scalar("", entry.cell)
                named[name.text] = Scalar(name.text, entry.cell), raw or blank
            elif raw:
                self.faults.append(_at(name.line, "не указано имя"))
        return list(named.values())


def _stray_numbers(row: Row, *headings: str) -> list[Fault]:
    """A fault for a number in each of these columns. An entry may be named by one."""
    return [
        row.fault(f"число стоит в столбце «{heading}»; перенесите его в столбец «{marks.VALUE}»", heading)
        for heading in headings
        if number_in(row.text(heading)) is not None and not is_unit(row.text(heading))
        if not (heading == marks.SYMBOL and row.key.endswith(marks.ENTRY))
    ]


def _block_of_entries(above: str, below: str) -> str:
    """The key of the entries among which a row stands, given the keys around it."""
    if below.endswith(marks.ENTRY):
        return below
    if above.endswith(marks.CAPTIONS):
        return above.removesuffix(marks.CAPTIONS) + marks.ENTRY
    return "".join(above.rpartition(marks.ENTRY)[:2])


def _list(node: Node) -> Raw | None:
    """A lone item stands for itself, so that one cell may hold «1; 2; 3»."""
    values = [item.value for item in node.items if item.value]
    if len(values) > 1:
        return Sequence(node.cell, values)
    return values[0] if values else None


def _at(cell: int, message: str) -> Fault:
    return Fault(message, Origin(marks.WORKBOOK_FILE, cell))
