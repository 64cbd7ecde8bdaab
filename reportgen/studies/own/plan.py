"""Lists the items of an own calculation as its author wrote them, and finds what each one uses."""

from __future__ import annotations

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

from reportgen.core import Origin
from reportgen.core.errors import Fault, Unreadable
from reportgen.project import Model
from reportgen.project.model import text_of
from reportgen.project.raw import Raw
from reportgen.project.spelling import suggestion
from reportgen.studies.own.functions import RUNNING, is_built_in
from reportgen.studies.own.inputs import (
    Body,
    Described,
    OwnCatalogue,
    OwnCheck,
    OwnFormula,
    OwnFunction,
    OwnLookup,
    OwnPlot,
    OwnRows,
    OwnSection,
    Scope,
)
from reportgen.studies.own.items import Item, RowSet, behind
from reportgen.studies.own.methods import Own
from reportgen.studies.own.phrases import is_whole_call, mentions, single_comparisons
from reportgen.studies.own.tokens import NAME, Token, tokenise

_LONGEST_NAME = 40
_NAME_RULE = (
    "имя величины начинается с буквы, состоит из букв, цифр, «_», «,» и штрихов и не "
    f"длиннее {_LONGEST_NAME} знаков"
)
_HEAD = re.compile(r"([^()]+?)\s*\(([^()]+)\)")
_HEAD_RULE = "функция записывается с разными аргументами в скобках: «p(z)» или «f(x; y)»"


class Plan:
    """The items of a calculation. Those that cannot be read are left out, and their faults kept."""

    def __init__(self, fields: Own) -> None:
        self.fields = fields
        self.faults: list[Fault] = []
        self.items: list[Item] = []
        self.common: dict[str, Item] = {}
        self.row_sets: list[RowSet] = []
        self.scopes: dict[str, Scope] = {}  # by the words that name each in a message
        self.selections: dict[Item, list[Item]] = {}  # the checks by which each catalogue's row is chosen
        self.results: list[Item] = []  # that the author names
        self._in_method = False
        self._declare_all()
        self.items = [part for item in self.items for part in self._read(item)]
        self._settle_tables()
        self.items = [item for item in self.items if self._is_linked(item)]
        self._settle_selections()
        self.function_units = self._units_of_functions()

    @contextmanager
    def _faults_at(self, origin: Origin) -> Iterator[None]:
        try:
            yield
        except Unreadable as error:
            self.faults.append(Fault(str(error), origin))

    # Declaring

    def _declare_all(self) -> None:
        if method := self.fields.method:
            self._in_method = True
            for name, given in method.inputs_from(self.fields, self.faults).items():
                self._declare(name, given, None)
            self._declare_scope(method.body, None, f"методики «{method.name}»")
            self._in_method = False
        self._declare_scope(self.fields, None, "расчёта")
        for rows in self.row_sets:
            with self._faults_at(rows.fields.place("crossed")):
                self._cross(rows)
            for name, item in rows.items.items():
                twins = (self.common, *(other.items for other in rows.crossed))
                if twin := next((names[name] for names in twins if name in names), None):
                    self.faults.append(_taken(item, twin))

    def _declare_scope(self, scope: Scope, rows: RowSet | None, called: str) -> None:
        self.scopes[called] = scope
        inputs = self.fields.method.body.inputs or {} if self.fields.method and scope is self.fields else {}
        for attribute in scope.places:  # in the order of the file
            is_of_items = attribute in Body.fields and attribute != "unchecked"
            if not is_of_items or not isinstance(section := getattr(scope, attribute), dict):
                continue
            for name, fields in section.items():
                if not (attribute == "given" and name in inputs):
                    self._declare(name, fields, rows)

    def _declare(self, name: str, fields: Model, rows: RowSet | None) -> None:
        item = Item(name, fields, rows, fields.origin, self._in_method)
        if self._in_method and self.fields.method and isinstance(fields, OwnFormula | OwnCheck):
            fields.source = fields.source or self.fields.method.source
        if rows and rows.opening:
            item.after.append(rows.opening)
        if isinstance(fields, OwnRows):
            self._declare_rows(item, fields)
        elif isinstance(fields, OwnSection):
            self.items.append(item)
            self._declare_scope(fields, None, f"раздела «{name}»")
        elif isinstance(fields, OwnPlot):
            self.items.append(item)
        else:
            with self._faults_at(item.origin):
                self._name(item)
        for column, described in fields.columns.items() if isinstance(fields, OwnCatalogue) else ():
            self._declare(column, described, rows)
            if self.items and self.items[-1].fields is described:
                self.items[-1].uses[name] = item

    def _name(self, item: Item) -> None:
        if isinstance(item.fields, OwnFunction):
            item.name, item.parameters = _head(item.name)
        elif isinstance(item.fields, OwnFormula) and _HEAD.fullmatch(item.name):
            raise Unreadable(f"{_NAME_RULE}; функцию запишите в поле «функции»")
        if not (item.is_check or _is_name(item.name)):
            raise Unreadable(_NAME_RULE)
        names = item.rows.items if item.rows else self.common
        if twin := names.get(item.name):
            self.faults.append(_taken(item, twin))
        else:
            names[item.name] = item
            self.items.append(item)

    def _declare_rows(self, opening: Item, fields: OwnRows) -> None:
        if twin := next((rows.opening for rows in self.row_sets if rows.name == opening.name), None):
            self.faults.append(_taken(opening, twin))
            return
        rows = opening.rows = RowSet(opening.name, fields, opening=opening)
        self.row_sets.append(rows)
        self.items.append(opening)
        for name, column in (fields.columns or {}).items():
            self._declare(name, column, rows)
        if fields.range:
            self._declare(fields.range.variable, fields.range, rows)
        self._declare_scope(fields, rows, f"таблицы «{rows.name}»")

    def _cross(self, rows: RowSet) -> None:
        others = {other.name: other for other in self.row_sets if not other.fields.crossed}
        names = rows.fields.crossed or []
        for name in names:
            if name not in others:
                raise Unreadable(f"нет таблицы «{name}» со своими строками" + suggestion(name, others))
        if names and (len(names) != 2 or others[names[0]].items.keys() & others[names[1]].items.keys()):
            raise Unreadable("назовите две разные таблицы, у величин которых разные имена")
        rows.crossed = [others[name] for name in names]
        assert rows.opening
        rows.opening.after += [other.opening for other in rows.crossed if other.opening]

    def visible(self, item: Item) -> Mapping[str, Item]:
        """A row sees its own names and the common ones; a common formula sees rows only under a sum."""
        row_sets = [item.rows, *item.rows.crossed] if item.rows else self.row_sets
        if item.rows and item is item.rows.opening:
            row_sets = []
        names = ChainMap(self.common, *(rows.items for rows in row_sets)) if row_sets else self.common
        return {name: other for name, other in names.items() if other.in_method} if item.in_method else names

    # Reading the expressions

    def _tokens(self, item: Item, typed: tuple[Raw, Origin], *local: str) -> list[Token]:
        raw, item.origin = typed
        names = _with_names(self.visible(item), local)
        tokens = tokenise(text_of(raw), names)
        if variables := mentions(tokens).variables:
            return tokenise(text_of(raw), _with_names(names, variables))
        return tokens

    def _read(self, item: Item) -> list[Item]:
        """The item with its tokens; several for a check of several comparisons; none if it is broken."""
        fields, place = item.fields, item.origin
        try:
            for key, (typed, local) in _other_expressions(fields).items():
                item.more[key] = self._tokens(item, typed, *local)
            item.origin = place
            if isinstance(fields, OwnFormula | OwnFunction):
                item.tokens = self._tokens(item, fields.expression, *item.parameters)
            elif isinstance(fields, OwnCheck):
                item.tokens = self._tokens(item, fields.condition)
                return self._parts(item)
        except Unreadable as error:
            self.faults.append(Fault(str(error), item.origin))
            return []
        return [item]

    def _parts(self, check: Item) -> list[Item]:
        comparisons = single_comparisons(check.tokens)
        if len(comparisons) == 1:
            return [check]
        names = check.rows.items if check.rows else self.common
        parts = []
        for number, (tokens, part) in enumerate(comparisons, 1):
            name = f"{check.name}.{number}"
            if name in names or name in self.common:
                raise Unreadable(f"имя «{name}» нужно для части этой проверки; назовите её иначе")
            parts.append(replace(check, name=name, part=part, tokens=tokens, uses={}, earlier={}))
            parts[-1].steps, parts[-1].on, parts[-1].side_steps = [], [], []
        names |= {part.name: part for part in parts}
        return parts

    def _settle_tables(self) -> None:
        """A table has a value of its own unless it is only called."""
        tables = [item for item in self.items if isinstance(item.fields, OwnLookup)]
        if not tables:
            return
        called, valued = set[Item | None](), set[Item | None]()
        for item in self.items:
            names = self.visible(item)
            for found in map(mentions, (item.tokens, *item.more.values())):
                called.update(names.get(name) for name in found.calls if not is_built_in(name))
                valued.update(map(names.get, (*found.values, *found.earlier)))
        for item in tables:
            if item in called and item not in valued:
                item.has_value = False

    def _is_linked(self, item: Item) -> bool:
        count = len(self.faults)
        with self._faults_at(item.origin):
            self._find_uses(item)
        return len(self.faults) == count

    def _find_uses(self, item: Item) -> None:
        fields = item.fields
        if item.is_input:
            return
        names = self.visible(item)
        local = (fields.argument,) if isinstance(fields, OwnPlot) and fields.functions else item.parameters
        mentioned, earlier = list[str](), list[str]()
        for key, tokens in {"": item.tokens, **item.more}.items():
            found = mentions(tokens)
            mentioned += [name for name in found.values if name not in local or key in ("от", "до")]
            mentioned += [name for name in found.calls if name in names and not is_built_in(name)]
            earlier += found.earlier
        if isinstance(fields, OwnLookup) and item.has_value:
            mentioned += fields.arguments
        elif isinstance(fields, OwnLookup):  # they tell which of its columns hold texts
            item.after += [names[name] for name in fields.arguments if _is_plain_input(names.get(name))]
        elif isinstance(fields, OwnCatalogue) and fields.row:
            mentioned.append(fields.row)
        elif isinstance(fields, OwnPlot) and fields.columns:
            mentioned += [fields.argument, *fields.columns]
        for uses, wanted in ((item.uses, mentioned), (item.earlier, earlier)):
            uses |= {name: names[name] for name in wanted if name in names and not names[name].is_check}
        for name in () if item.rows else item.uses:
            if sum(name in rows.items for rows in self.row_sets) > 1:
                raise Unreadable(
                    f"величина «{name}» есть в нескольких таблицах; назовите её в них по-разному"
                )

    def _settle_selections(self) -> None:
        """A check serves the last of the chosen catalogues that it rests on."""
        chosen = [item for item in self.items if isinstance(item.fields, OwnCatalogue) and item.fields.select]
        rests_on = {item: behind([item]) for item in self.items if item.is_check} if chosen else {}
        for index, catalogue in enumerate(chosen):
            later = chosen[index + 1 :]
            checks = [
                check for check, used in rests_on.items() if catalogue in used and used.isdisjoint(later)
            ]
            checks = [check for check in checks if catalogue.rows in (None, check.rows)]
            between = (
                [item for item in behind(checks) if catalogue in behind([item])] if catalogue.rows else []
            )
            if any(item.rows is not catalogue.rows or _looks_up(item) for item in between):
                problem = (
                    "при подборе в каждой строке её проверки не должны зависеть от выбора в других строках"
                )
            elif not checks:
                problem = "подбирать не по чему: величины каталога не входят ни в одну проверку"
            else:
                needed = behind(checks, all_needed=True)
                catalogue.after += [item for item in needed if catalogue not in behind([item], True)]
                self.selections[catalogue] = checks
                continue
            self.faults.append(Fault(problem, catalogue.origin))
            self.items.remove(catalogue)

    def _units_of_functions(self) -> dict[str, str]:
        """A function that states no unit has that of a formula which is its value or its extreme."""
        units = {}
        for item in sorted(self.items, key=lambda item: bool(item.parameters)):
            if not isinstance(item.fields, Described) or not item.fields.unit:
                continue
            function: Item | None = item if item.parameters else None
            if item.is_formula and is_whole_call(item.tokens):
                is_extreme = item.tokens[0].text.lower() in ("максимум", "минимум")
                start = 2 if is_extreme and is_whole_call(item.tokens, 2) else 0
                function = item.uses.get(item.tokens[start].text)
            if function and function.parameters:
                units[function.printed_name] = item.fields.unit
        return units


def _with_names(names: Mapping[str, object], more: Sequence[str]) -> Mapping[str, object]:
    return ChainMap[str, object](dict.fromkeys(more), names) if more else names  # type: ignore[arg-type]


def _looks_up(item: Item) -> bool:
    """Whether it takes anything from the rows above."""
    calls = (name.lower() for tokens in (item.tokens, *item.more.values()) for name in mentions(tokens).calls)
    return bool(item.earlier) or any(name in RUNNING for name in calls)


def _is_name(name: str) -> bool:
    return bool(NAME.fullmatch(name)) and len(name) <= _LONGEST_NAME


def _is_plain_input(item: Item | None) -> bool:
    return item is not None and item.is_input and not item.uses and not item.rows


def _taken(item: Item, twin: Item) -> Fault:
    where = "в методике" if twin.in_method and not item.in_method else f"в строке {twin.origin.line}"
    return Fault(f"имя «{item.name}» уже занято {where}", item.origin)


def _head(text: str) -> tuple[str, tuple[str, ...]]:
    """The name and the parameters in «f(x; y)»."""
    head = _HEAD.fullmatch(text)
    if head is None:
        raise Unreadable(_HEAD_RULE)
    parameters = tuple(name.strip() for name in re.split(";|, " if "_" in head[2] else "[;,]", head[2]))
    if len(set(parameters)) < len(parameters) or not all(map(_is_name, parameters)):
        raise Unreadable(_HEAD_RULE)
    if is_built_in(head[1]):
        raise Unreadable(f"имя «{head[1]}» занято встроенной функцией")
    return head[1], parameters


def _other_expressions(fields: Model) -> dict[str, tuple[tuple[Raw, Origin], tuple[str, ...]]]:
    """The expressions of an item besides its main one, each with the names that are local to it."""
    typed: dict[str, tuple[Raw, Origin] | None] = {}
    curves: dict[str, tuple[tuple[Raw, Origin], tuple[str, ...]]] = {}
    if isinstance(fields, OwnCheck):
        typed = {"при": fields.when, "допуск": fields.tolerance}
    elif isinstance(fields, OwnRows) and (span := fields.range):
        typed = {"от": span.start, "до": span.end, "шаг": span.step, "частей": span.parts}
    elif isinstance(fields, OwnPlot) and fields.functions:
        typed = {"от": fields.start, "до": fields.end}
        curves = {str(index): (curve, (fields.argument,)) for index, curve in enumerate(fields.functions)}
    return {**{key: (text, ()) for key, text in typed.items() if text}, **curves}
