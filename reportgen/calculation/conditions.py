"""When an optional field becomes required, for `describe` and the forms.

The models state it once, in their calls of `needs`, `forbids` and `one_of`. Those calls are read from the
source, so that the help cannot drift from the rules. A reason that is only known at run time is left vague.
"""

import ast
import inspect
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from types import FunctionType
from typing import Any

from reportgen.calculation.outline import models_within
from reportgen.project.model import Field, Model

_RULES = frozenset(("needs", "forbids", "one_of"))


@dataclass
class _Scope:
    """What is known at a statement of a model's method."""

    model: type[Model]
    constants: dict[str, Any]
    variables: dict[str, ast.expr] = field(default_factory=dict)
    equalities: dict[str, str] = field(default_factory=dict)  # from the tests around, by source text
    depth: int = 0  # of those tests

    def text(self, node: ast.expr) -> str | None:
        """The text that an expression gives, if it does not depend on the input."""
        if isinstance(node, ast.Constant):
            return str(node.value)
        if isinstance(node, ast.FormattedValue):
            return self.text(node.value)
        if isinstance(node, ast.JoinedStr):
            parts = [part for value in node.values if (part := self.text(value)) is not None]
            return "".join(parts) if len(parts) == len(node.values) else None
        if isinstance(node, ast.Name) and node.id in self.variables:
            return self.text(self.variables[node.id])
        if isinstance(node, ast.Name) and isinstance(constant := self.constants.get(node.id), str):
            return constant
        return self.equalities.get(ast.unparse(node))

    def attributes(self, arguments: list[ast.expr]) -> Iterator[str]:
        for argument in arguments:
            if isinstance(argument, ast.Starred) and isinstance(argument.value, ast.Name):
                listed = self.variables.get(argument.value.id)
                yield from self.attributes(listed.elts if isinstance(listed, ast.Tuple | ast.List) else [])
            elif name := self.text(argument):
                yield name

    def assign(self, target: ast.expr, value: ast.expr) -> None:
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            for part, its_value in zip(target.elts, value.elts, strict=False):
                self.assign(part, its_value)
        elif isinstance(target, ast.Name) and target.id not in _names(value):
            self.variables[target.id] = value

    def under(self, test: ast.expr) -> "_Scope":
        equalities = dict(self.equalities)
        is_equality = isinstance(test, ast.Compare) and isinstance(test.ops[0], ast.Eq)
        if isinstance(test, ast.Compare) and is_equality and (word := self.text(test.comparators[0])):
            equalities[ast.unparse(test.left)] = word
        return replace(self, equalities=equalities, depth=self.depth + 1)


def _names(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


class Conditions:
    """The conditions on the fields of a model and of all the models within it."""

    def __init__(self, model: type[Model]) -> None:
        self._found: dict[Field[Any], list[str]] = defaultdict(list)
        for inner in models_within(model):
            for name, method in inspect.getmembers(inner, inspect.isfunction):
                if name not in _RULES and not _RULES.isdisjoint(method.__code__.co_names):
                    self._read_method(inner, method)

    def of(self, field: Field[Any]) -> list[str]:
        """In Russian, each without its full stop."""
        return list(dict.fromkeys(self._found.get(field, ())))

    def _read_method(self, model: type[Model], method: FunctionType) -> None:
        try:
            tree = ast.parse(textwrap.dedent(inspect.getsource(method)))
        except OSError:  # installed without its source
            return
        self._read(tree, _Scope(model, method.__globals__))

    def _read(self, node: ast.AST, scope: _Scope) -> None:
        if isinstance(node, ast.If):
            for statement in node.body:
                self._read(statement, scope.under(node.test))
            is_chain = len(node.orelse) == 1 and isinstance(node.orelse[0], ast.If)
            for statement in node.orelse:
                self._read(statement, scope if is_chain else replace(scope, depth=scope.depth + 1))
        elif isinstance(node, ast.Assign):
            scope.assign(node.targets[0], node.value)
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr in _RULES:
            self._note(node.func.attr, node.func.value, node.args, scope)
        else:
            for child in ast.iter_child_nodes(node):
                self._read(child, scope)

    def _note(self, rule: str, receiver: ast.expr, arguments: list[ast.expr], scope: _Scope) -> None:
        named = arguments if rule == "one_of" else arguments[1:]
        fields = _fields(receiver, list(scope.attributes(named)), scope.model)
        reason = scope.text(arguments[0])
        if rule == "one_of":
            keys = ", ".join(f"«{field.key}»" for field in fields)
            condition = f"задаётся одно из полей: {keys}" if len(fields) > 1 else ""
        elif rule == "forbids":
            condition = f"{reason} не задаётся" if reason else ""
        elif reason is None:
            condition = "может потребоваться в зависимости от других полей"
        else:
            condition = f"{reason} {'обязательно' if scope.depth < 2 else 'может потребоваться'}"
        for affected in fields if condition else ():
            self._found[affected].append(condition)


def _fields(receiver: ast.expr, names: list[str], model: type[Model]) -> list[Field[Any]]:
    """The fields that a rule names. A variable stands for the one nested model that has them all."""
    path = ast.unparse(receiver).split(".")
    if path[0] == "self":
        for step in path[1:]:
            if step not in model.fields or (nested := model.fields[step].nested()) is None:
                return []
            model = nested
        return [model.fields[name] for name in names if name in model.fields]
    fitting = {
        tuple(inner.fields[name] for name in names)
        for inner in models_within(model)[1:]
        if inner.fields.keys() >= set(names)
    }
    return list(fitting.pop()) if len(fitting) == 1 else []
