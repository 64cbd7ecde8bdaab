"""Finds what each own formula uses, and an order in which all of them can be worked."""

from __future__ import annotations

import graphlib
import heapq
from collections import ChainMap
from collections.abc import Iterable
from dataclasses import dataclass, field

from reportgen.core import Check, Origin, Rows, Step, Symbol, Worksheet
from reportgen.core.errors import Fault, Refusal, Unreadable
from reportgen.project.model import text_of
from reportgen.studies.own.inputs import Described, Own, OwnCheck, OwnFormula, OwnLookup, OwnRows, Scope
from reportgen.studies.own.tokens import NAME, Token, tokenise

_LONGEST_NAME = 40
_NAME_RULE = (
    "имя величины начинается с буквы, состоит из букв, цифр, «_», «,» и штрихов и не "
    f"длиннее {_LONGEST_NAME} знаков"
)


@dataclass(eq=False)
class RowSet:
    """A table of `по_строкам`, with the items that are worked in each of its rows."""

    name: str
    fields: OwnRows
    items: dict[str, Item] = field(default_factory=dict)
    is_opened: bool = False
    group: Rows | None = None  # once the table has been read
    results: list[Symbol | Check] = field(default_factory=list)


@dataclass(eq=False)
class Item:
    """A given, a column, a formula, a look-up or a check."""

    name: str
    fields: Described | OwnCheck
    rows: RowSet | None
    origin: Origin
    tokens: list[Token] = field(default_factory=list)
    uses: dict[str, Item] = field(default_factory=dict)
    symbol: Symbol | None = None  # once it has been worked
    steps: list[Step] = field(default_factory=list)  # one, or one for each row
    points: list[Step] = field(default_factory=list)  # the tabulated values of a look-up

    @property
    def path(self) -> str:
        """A name that no other item of the calculation has."""
        return f"{self.rows.name}/{self.name}" if self.rows else self.name

    @property
    def title(self) -> str:
        return self.fields.meaning or self.name.replace("_", " ")

    @property
    def is_check(self) -> bool:
        return isinstance(self.fields, OwnCheck)

    @property
    def is_formula(self) -> bool:
        return isinstance(self.fields, OwnFormula)

    @property
    def is_input(self) -> bool:
        return not isinstance(self.fields, OwnFormula | OwnLookup | OwnCheck)

    @property
    def lacks_its_table(self) -> bool:
        return self.rows is not None and self.rows.group is None

    def sheets(self, common: Worksheet) -> Iterable[Worksheet]:
        """Where it is worked: in each row of its table, or on the calculation's sheet."""
        if self.rows and self.rows.group is not None:
            return self.rows.group
        return [common]


class Plan:
    """The items of a calculation. Those that cannot be read are left out, and their faults kept."""

    def __init__(self, fields: Own) -> None:
        self.fields = fields
        self.faults: list[Fault] = []
        self.items: list[Item] = []
        self.common: dict[str, Item] = {}
        self.row_sets = [RowSet(name, rows) for name, rows in (fields.rows or {}).items()]
        self._declare(fields, dict(fields.given or {}), None)
        for rows in self.row_sets:
            self._declare(rows.fields, rows.fields.columns, rows)
        self.items = [item for item in self.items if item.is_input or self._is_readable(item)]

    def _declare(self, scope: Scope, inputs: dict[str, Described], rows: RowSet | None) -> None:
        names = rows.items if rows else self.common
        for section in (inputs, scope.lookups, scope.formulas, scope.checks):
            for name, fields in (section or {}).items():
                item = Item(name, fields, rows, fields.origin)
                if twin := names.get(name) or self.common.get(name):
                    message = f"имя «{name}» уже занято в строке {twin.origin.line}"
                    self.faults.append(Fault(message, item.origin))
                elif item.is_check or (NAME.fullmatch(name) and len(name) <= _LONGEST_NAME):
                    names[name] = item
                    self.items.append(item)
                else:
                    self.faults.append(Fault(_NAME_RULE, item.origin))

    def visible(self, item: Item) -> ChainMap[str, Item]:
        """A row sees its own names and the common ones; a common formula sees rows only under a sum."""
        row_sets = [item.rows] if item.rows else self.row_sets
        return ChainMap(self.common, *(rows.items for rows in row_sets))

    def _is_readable(self, item: Item) -> bool:
        try:
            self._find_uses(item)
        except Unreadable as error:
            self.faults.append(Fault(str(error), item.origin))
            return False
        return True

    def _find_uses(self, item: Item) -> None:
        names, fields = self.visible(item), item.fields
        if isinstance(fields, OwnLookup):
            mentioned = fields.arguments
        else:
            assert isinstance(fields, OwnFormula | OwnCheck)
            raw, item.origin = fields.expression if isinstance(fields, OwnFormula) else fields.condition
            item.tokens = tokenise(text_of(raw), names)
            mentioned = [token.text for token in item.tokens if token.kind == "name"]
        item.uses = {name: names[name] for name in mentioned if name in names and not names[name].is_check}
        if item.rows:
            return
        for name in item.uses:
            if sum(name in rows.items for rows in self.row_sets) > 1:
                raise Unreadable(
                    f"величина «{name}» есть в нескольких таблицах; назовите её в них по-разному"
                )

    def order(self) -> list[Item]:
        """As written, as far as dependencies allow; rows as late as possible, common checks last."""
        places = {item: index for index, item in enumerate(self.items)}
        sorter = graphlib.TopologicalSorter({item: item.uses.values() for item in self.items})
        try:
            sorter.prepare()
        except graphlib.CycleError as error:
            cycle: list[Item] = error.args[1][::-1]
            chain = " → ".join(item.name for item in cycle[:30])
            raise Refusal(f"формулы замкнуты в круг: {chain}", cycle[0].origin) from None
        ready: list[tuple[int, int]] = []
        ordered = []
        while sorter.is_active():
            for item in sorter.get_ready():
                if item in places:
                    heapq.heappush(ready, (_stage(item), places[item]))
                else:
                    sorter.done(item)  # it is broken, and has been reported
            if ready:
                _, place = heapq.heappop(ready)
                ordered.append(self.items[place])
                sorter.done(ordered[-1])
        return ordered


def _stage(item: Item) -> int:
    """Of the items that are ready, those of an earlier stage go first."""
    if item.rows:
        return 1
    return 2 if item.is_check else 0
