"""Methods: calculations that are written once, with declared inputs and results, and used many times."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace

from reportgen.core import Given, Origin, Step
from reportgen.core.errors import Fault, InputError, Unreadable
from reportgen.core.numbers import exact, with_unit
from reportgen.core.source import Document, Source
from reportgen.core.units import convert
from reportgen.project import Named, Several, Text, limits, optional
from reportgen.project.fields import Label
from reportgen.project.folder import decode
from reportgen.project.library import METHODS, MethodFolder
from reportgen.project.model import Context, Field, Reported
from reportgen.project.project_file import PROJECT_FILE, Abridged, ProjectFile
from reportgen.project.raw import Mapping, Raw, Scalar, Sequence
from reportgen.project.spelling import match, suggestion
from reportgen.project.yaml_reader import read_yaml
from reportgen.studies.own.free_tables import FreeTableField
from reportgen.studies.own.inputs import AnyQuantity, Body, Described, OwnGiven

_TABLE_KEYS = ("таблица", "точки", "матрица", "table", "points", "matrix")


class MethodInput(Described):
    default = optional(AnyQuantity("по_умолчанию", "значение, если оно не задано"))
    least = optional(AnyQuantity("от", "наименьшее значение, при котором методика применима"))
    most = optional(AnyQuantity("до", "наибольшее значение, при котором методика применима"))
    options = optional(Several(Label("варианты", "допустимые значения, если это текст")))

    def validate(self) -> Iterator[Fault]:
        if self.options:
            yield from self.forbids("у текста", "unit", "least", "most")
        for bound in ("least", "most"):
            if isinstance(getattr(self, bound), str):
                yield self.fault(bound, "ожидается число")

    def vet(self, value: Given | str) -> None:
        """Refuse a value that the method is not meant for."""
        word = value if isinstance(value, str) else exact(value.value) + value.symbol.unit
        if self.options and match(word, self.options) is None:
            raise Unreadable(f"методика не допускает значение «{word}»" + suggestion("", self.options))
        if isinstance(value, str):
            if self.unit is not None or self.least or self.most:
                raise Unreadable(f"методике нужно число, а указан текст «{value}»")
            return
        if self.unit is not None:
            convert(value.value, value.symbol.unit, self.unit)
        for bound, sign, words in ((self.least, -1, "не менее"), (self.most, 1, "не более")):
            if isinstance(bound, Given) and sign * (value.to(bound.symbol.unit) - bound.value) > 0:
                limit = with_unit(exact(bound.value), bound.symbol.unit)
                raise Unreadable(f"методика применима, только если значение {words} {limit}")


class MethodBody(Body):
    title = optional(Text("название", "название методики"))
    version = optional(Text("версия", "номер или дата версии; с ней методика входит в перечень документов"))
    inputs = optional(Named(Abridged("входы", "величины, которые задаёт расчёт", MethodInput, "единица")))

    def validate(self) -> Iterator[Fault]:
        yield from self.needs("для методики", "results")


class DefaultGiven(OwnGiven):
    """An input of a method that the calculation leaves at its default."""


@dataclass
class Method:
    name: str
    body: MethodBody
    digest: str  # of its text, whatever its comments and layout

    @property
    def source(self) -> Source | None:
        """A method with a version is a document, which its formulas cite."""
        if not self.body.version:
            return None
        title = f"Методика «{self.body.title or self.name}», версия {self.body.version}"
        return Source(Document(title), reading="user")

    def inputs_from(self, own: Own, faults: list[Fault]) -> dict[str, OwnGiven]:
        """The calculation's values under the method's descriptions."""
        declared, given = self.body.inputs or {}, own.given or {}
        has_more = own.formulas or own.checks or own.sections or own.rows or own.plots
        for name in () if has_more else given.keys() - declared.keys():
            problem = f"у методики «{self.name}» нет такого входа" + suggestion(name, declared)
            faults.append(Fault(problem, given[name].origin))
        inputs = {}
        for name, wanted in declared.items():
            try:
                inputs[name] = self._input(name, wanted, given.get(name))
            except Unreadable as error:
                faults.append(Fault(str(error), given[name].origin if name in given else own.place("given")))
        if faults:
            raise InputError(faults)
        return inputs

    def _input(self, name: str, wanted: MethodInput, given: OwnGiven | None) -> OwnGiven:
        for unused in (wanted.default, wanted.least, wanted.most):
            if isinstance(unused, Given):
                unused.used = True
        if given is not None:
            merged = copy(given)
        elif wanted.default is not None:
            merged = DefaultGiven.blank()
            merged.origin, merged.places = wanted.origin, {}
            merged.value, merged.source = wanted.default, wanted.source
        else:
            about = "; ".join(filter(None, (wanted.meaning, wanted.unit)))
            raise Unreadable(
                f"не задан вход «{name}» методики «{self.name}»" + (f" ({about})" if about else "")
            )
        wanted.seen.update(wanted.fields)
        for attribute in ("meaning", "symbol", "unit", "decimals"):
            if getattr(merged, attribute) is None:
                setattr(merged, attribute, getattr(wanted, attribute))
        value = merged.word or merged.value
        assert value is not None
        wanted.vet(value)
        return merged


def _no_links(link: str) -> Step:
    raise Unreadable("методика не ссылается на расчёты проекта; объявите эту величину её входом")


def _content(raw: Raw) -> object:
    """Without the names of its tables' files, which change when a note carries them."""
    if isinstance(raw, Scalar):
        return raw.text.split()
    if isinstance(raw, Sequence):
        return list(map(_content, raw.items))
    return [
        (key.text, _content(value))
        for key, value in raw.items
        if isinstance(value, Sequence) or not match(key.text, _TABLE_KEYS)
    ]


def _in_project_file(context: Context) -> dict[str, tuple[Raw, int]]:
    project = context.folder.trees.get(PROJECT_FILE)
    for key, methods in project.items if isinstance(project, Mapping) else ():
        if ProjectFile.field_for(key.text) is ProjectFile.methods and isinstance(methods, Mapping):
            return {name.text: (raw, name.line) for name, raw in methods.items}
    return {}


class MethodField(Field[Method]):
    def expects(self) -> str:
        return f"имя методики из поля «методики» проекта, из его папки «{METHODS}» или из библиотеки"

    def read(self, raw: Raw, origin: Origin, context: Context) -> Method:
        name = Text(self.key, self.title).read(raw, origin, context).removesuffix(".yaml")
        inline = _in_project_file(context)
        inner = replace(context, resolve=_no_links)
        if found := match(name, inline):
            text, line = inline[found]
            place = Origin(origin.file, line, f"{METHODS}.{found}")
        else:
            inner.folder = folder = MethodFolder(context.folder, f"{name}.yaml", list(inline))
            inner.decimal_marks = frozenset()
            place = Origin(folder.path_of(f"{name}.yaml"), 1)
            if place.file not in context.folder.trees:
                content, faults = decode(folder.read(f"{name}.yaml", limits.PROJECT_BYTES)), list[Fault]()
                text = read_yaml(content, place.file, faults, context.warnings)
                if faults:
                    raise InputError(faults)
                context.folder.trees[place.file] = text
            text = context.folder.trees[place.file]
        body = context.attempt(place, MethodBody.read, text, place, inner)
        if body is None:
            raise Reported
        return Method(name, body, hashlib.sha256(repr(_content(text)).encode()).hexdigest()[:8])


class Own(Body):
    method = optional(MethodField("методика", "готовый расчёт, входы которого заданы в поле «дано»"))
    data = optional(Named(FreeTableField("данные", "таблицы для разделов «по_строкам» методики")))

    def validate(self) -> Iterator[Fault]:
        if self.method is None:
            yield from self.forbids("без методики", "data")
