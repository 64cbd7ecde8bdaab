"""Finds what each own formula uses, and an order in which all of them can be worked."""

from __future__ import annotations

import graphlib
import heapq
from collections import ChainMap
from dataclasses import dataclass, field

from reportgen.core import Origin, Rows, Step, Symbol
from reportgen.core.errors import Fault, Refusal, Unreadable
from reportgen.project.model import text_of
from reportgen.studies.own.inputs import Described, Own, OwnCheck, OwnFormula, OwnLookup, OwnRows, Scope
from reportgen.studies.own.tokens import NAME, Token, tokenise

_LONGEST_NAME = 40


@dataclass(eq=False)
class RowSet:
    name: str
    fields: OwnRows
    items: dict[str, Item] = field(default_factory=dict)
    group: Rows | None = None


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


class Plan:
    def __init__(self, own: Own) -> None:
        self.fields = own
        self.faults: list[Fault] = []
        self.items: list[Item] = []
        self.common: dict[str, Item] = {}
        self.row_sets = [RowSet(name, fields) for name, fields in (own.rows or {}).items()]
        self._declare(own, dict(own.given or {}), None)
        for rows in self.row_sets:
            self._declare(rows.fields, rows.fields.columns, rows)
        self.items = [item for item in self.items if item.is_input or self._find_uses(item)]

    def _declare(self, scope: Scope, inputs: dict[str, Described], rows: RowSet | None) -> None:
        names = rows.items if rows else self.common
        for section in (inputs, scope.lookups, scope.formulas, scope.checks):
            for name, fields in (section or {}).items():
                if twin := names.get(name) or self.common.get(name):
                    self.faults.append(
                        Fault(f"имя «{name}» уже занято в строке {twin.origin.line}", fields.origin)
                    )
                elif not isinstance(fields, OwnCheck) and not (
                    NAME.fullmatch(name) and len(name) <= _LONGEST_NAME
                ):
                    rule = (
                        "имя величины начинается с буквы, состоит из букв, цифр, «_», «,» и штрихов и не "
                        f"длиннее {_LONGEST_NAME} знаков"
                    )
                    self.faults.append(Fault(rule, fields.origin))
                else:
                    names[name] = Item(name, fields, rows, fields.origin)
                    self.items.append(names[name])

    def visible(self, item: Item) -> ChainMap[str, Item]:
        """A row sees its own names and the common ones; a common formula sees rows only under a sum."""
        return ChainMap(self.common, *(rows.items for rows in ([item.rows] if item.rows else self.row_sets)))

    def _find_uses(self, item: Item) -> bool:
        names, fields = self.visible(item), item.fields
        try:
            if isinstance(fields, OwnLookup):
                used = fields.arguments
            else:
                assert isinstance(fields, OwnFormula | OwnCheck)
                raw, item.origin = fields.expression if isinstance(fields, OwnFormula) else fields.condition
                item.tokens = tokenise(text_of(raw), names)
                used = [token.text for token in item.tokens if token.kind == "name"]
            item.uses = {
                name: names[name]
                for name in used
                if name in names and not isinstance(names[name].fields, OwnCheck)
            }
            for name in item.uses if item.rows is None else ():
                if sum(name in rows.items for rows in self.row_sets) > 1:
                    raise Unreadable(
                        f"величина «{name}» есть в нескольких таблицах; назовите её в них по-разному"
                    )
        except Unreadable as error:
            self.faults.append(Fault(str(error), item.origin))
            return False
        return True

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
                    stage = 1 if item.rows else 2 if isinstance(item.fields, OwnCheck) else 0
                    heapq.heappush(ready, (stage, places[item]))
                else:
                    sorter.done(item)  # it is broken, and has been reported
            if ready:
                ordered.append(self.items[heapq.heappop(ready)[1]])
                sorter.done(ordered[-1])
        return ordered
