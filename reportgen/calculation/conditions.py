"""When an optional field becomes required, for `describe` and the forms.

The models state it once, in their calls of `needs`, `forbids`, `one_of` and `any_of`. Those are read from
the source, so that the help cannot drift from the rules. A reason known only at run time is left vague.
"""

import ast
import inspect
import re
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from types import FunctionType, ModuleType
from typing import Any, TypeGuard

from reportgen.calculation.outline import models_within
from reportgen.project.model import Field, Model

_RULES = frozenset(("needs", "forbids", "one_of", "any_of"))
_VAGUE = "может потребоваться в зависимости от"
_OTHERS = "других полей"
_SELECTIVE = "применяется не всегда: это зависит от"
_LAST_CONJUNCTION = re.compile(r", (а|и|но|поэтому)$")  # it leads on to a fault's words, and not to a hint's


@dataclass
class _Scope:
    """What is known at a statement of a model's method."""

    model: type[Model]
    constants: dict[str, Any]
    parameters: dict[str, Any]  # with their annotations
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
            if name := self.text(argument):
                yield name
            else:
                yield from self._mentioned(argument)

    def _mentioned(self, node: ast.AST, depth: int = 0) -> Iterator[str]:
        """The texts from which a computed name, or a list of names, is made."""
        for part in ast.walk(node):
            if isinstance(part, ast.Constant) and isinstance(part.value, str):
                yield part.value
            elif isinstance(part, ast.Name) and part.id in self.variables and depth < 3:
                yield from self._mentioned(self.variables[part.id], depth + 1)
            elif isinstance(part, ast.Name):
                yield from _texts_in(self.constants.get(part.id))

    def deciding(self, reason: ast.expr) -> str:
        """The field that a computed reason quotes, in the genitive."""
        quoted = self.own_fields(self.variables.get(ast.unparse(reason), reason))
        return f"поля «{quoted[0].key}»" if len(quoted) == 1 else _OTHERS

    def own_fields(self, node: ast.expr) -> list[Field[Any]]:
        """The model's fields that an expression reads."""
        parts = [part for part in ast.walk(node) if isinstance(part, ast.Attribute)]
        names = [part.attr for part in parts if ast.unparse(part.value) == "self"]
        return [self.model.fields[name] for name in names if name in self.model.fields]

    def is_listed(self, argument: ast.expr) -> bool:
        """Whether an argument names the same fields whatever the input."""
        if isinstance(argument, ast.Starred) and isinstance(argument.value, ast.Name):
            is_constant = isinstance(self.constants.get(argument.value.id), tuple)
            return is_constant or isinstance(self.variables.get(argument.value.id), ast.Tuple | ast.List)
        if isinstance(argument, ast.Starred):
            return ast.unparse(argument.value).endswith(".fields")
        return self.text(argument) is not None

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


def _texts_in(constant: object) -> Iterator[str]:
    """The names of fields that a module's constant may hold."""
    if isinstance(constant, str):
        yield constant
    elif isinstance(constant, type) and issubclass(constant, Model):
        yield from constant.fields
    elif isinstance(constant, dict | tuple):
        for part in constant.values() if isinstance(constant, dict) else constant:
            yield from _texts_in(part)


def _has_rules(function: object) -> TypeGuard[FunctionType]:
    return inspect.isfunction(function) and not _RULES.isdisjoint(function.__code__.co_names)


def _functions_of(model: type[Model]) -> list[FunctionType]:
    """A model's methods, and the program's functions that they call by name."""
    members = (member for base in model.__mro__ if base is not Model for member in vars(base).values())
    found = list(filter(inspect.isfunction, members))
    for function in found:  # it grows on the way
        names = function.__code__.co_names
        used = [function.__globals__.get(name) for name in names]
        used += [vars(owner).get(name) for owner in used if isinstance(owner, ModuleType) for name in names]
        for called in filter(inspect.isfunction, used):
            if called not in found and called.__module__.startswith(("reportgen.norms", "reportgen.studies")):
                found.append(called)
    return found


class Conditions:
    """The conditions on the fields of a model and of all the models within it."""

    def __init__(self, model: type[Model]) -> None:
        self._found: dict[Field[Any], list[str]] = defaultdict(list)
        self._models = models_within(model)
        for inner in self._models:
            for function in _functions_of(inner):
                if _has_rules(function) or function.__name__ == "validate":
                    self._read_method(inner, function)

    def of(self, field: Field[Any]) -> list[str]:
        """In Russian, each without its full stop."""
        conditions = list(dict.fromkeys(self._found.get(field, ())))
        is_said = any(condition.endswith(("обязательно", "потребоваться")) for condition in conditions)
        is_vague = any(condition.startswith(_VAGUE) for condition in conditions)
        idle = [f"{_SELECTIVE} {_OTHERS}", f"без поля «{field.key}»"]
        idle += [_VAGUE] if is_said else [_SELECTIVE] if is_vague else []
        return [condition for condition in conditions if not condition.startswith(tuple(idle))]

    def _read_method(self, model: type[Model], method: FunctionType, *given: ast.expr) -> None:
        try:
            tree = ast.parse(textwrap.dedent(inspect.getsource(method)))
        except OSError:  # installed without its source
            return
        scope = _Scope(model, method.__globals__, dict(method.__annotations__))
        if given and (names := inspect.getfullargspec(method).varargs):
            scope.variables[names] = ast.Tuple(list(given))
        self._read(tree, scope)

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
            self._follow(node, scope)
            for child in ast.iter_child_nodes(node):
                self._read(child, scope)

    def _follow(self, node: ast.AST, scope: _Scope) -> None:
        """Learn the model of a loop's rows, and read a method with the fields that its caller names."""
        if isinstance(node, ast.For) and len(tables := scope.own_fields(node.iter)) == 1:
            scope.parameters[ast.unparse(node.target)] = tables[0].nested()
        elif isinstance(node, ast.Call) and node.args:
            method = getattr(scope.model, ast.unparse(node.func).removeprefix("self."), None)
            if _has_rules(method) and all(isinstance(name, ast.Constant) for name in node.args):
                self._read_method(scope.model, method, *node.args)

    def _note(self, rule: str, receiver: ast.expr, arguments: list[ast.expr], scope: _Scope) -> None:
        named = arguments if rule.endswith("_of") else arguments[1:]
        fields = self._fields(receiver, list(scope.attributes(named)), scope)
        reason = scope.text(arguments[0]) if all(map(scope.is_listed, named)) else None
        reason = reason and _LAST_CONJUNCTION.sub(", поэтому поле", reason)
        if rule.endswith("_of"):
            keys = ", ".join(f"«{field.key}»" for field in fields)
            how_many = "одно" if rule == "one_of" else "хотя бы одно"
            condition = f"задаётся {how_many} из полей: {keys}" if len(fields) > 1 else ""
        elif rule == "forbids":
            condition = f"{reason} не задаётся" if reason else f"{_SELECTIVE} {scope.deciding(arguments[0])}"
        elif reason is None:
            condition = f"{_VAGUE} {scope.deciding(arguments[0])}"
        else:
            condition = f"{reason} {'обязательно' if scope.depth < 2 else 'может потребоваться'}"
        for affected in fields if condition else ():
            self._found[affected].append(condition)

    def _fields(self, receiver: ast.expr, names: list[str], scope: _Scope) -> list[Field[Any]]:
        """The fields that a rule names. A variable stands for the one model that fits it."""
        first, *steps = ast.unparse(receiver).split(".")
        model = scope.model if first == "self" else scope.parameters.get(first)
        if isinstance(model, type) and issubclass(model, Model):
            for step in steps:
                if step not in model.fields or (nested := model.fields[step].nested()) is None:
                    return []
                model = nested
            return [model.fields[name] for name in dict.fromkeys(names) if name in model.fields]
        for candidates in (models_within(scope.model)[1:], self._models):
            having = [inner for inner in candidates if inner.fields.keys() >= set(names)]
            fitting = {tuple(inner.fields[name] for name in names) for inner in having}
            if len(fitting) == 1:
                return list(fitting.pop())
        return []
