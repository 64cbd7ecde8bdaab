"""Input models: classes whose attributes are fields. Reading one reports every fault with its place."""

from __future__ import annotations

import copy
import dataclasses
from collections.abc import Callable, Iterable, Iterator
from typing import Any, ClassVar, Generic, Self, TypeVar, TypeVarTuple, overload

from reportgen.core.annotations import SOURCE, Annotations
from reportgen.core.errors import Fault, InputError, Origin, Unreadable, fault_of
from reportgen.core.given import Chosen, Given
from reportgen.core.step import Step
from reportgen.project.annotating import annotated_value, annotation_key
from reportgen.project.folder import Folder
from reportgen.project.raw import (
    HEADING_ROW,
    Mapping,
    ParentCell,
    Raw,
    Scalar,
    inside,
    is_blank,
    line_of,
    one_line,
    shorten,
)
from reportgen.project.rules import Lack, NotRead, Reported, check_rules
from reportgen.project.sources import SourceDocuments
from reportgen.project.spelling import match, nearest, suggestion

T = TypeVar("T")
F = TypeVar("F", bound="Field[Any]")
Arguments = TypeVarTuple("Arguments")


__all__ = [
    "Context",
    "Field",
    "Model",
    "PartlyRead",
    "Reported",
    "Supplied",
    "descriptive",
    "optional",
    "text_of",
]


class PartlyRead(Reported):
    """Carries what is right in a model or a table, so that the rules of its parent can still be checked."""

    def __init__(self, value: object, model: type[Model]) -> None:
        self.value, self.model = value, model


@dataclasses.dataclass
class Supplied:
    """The fields that were filled in one model or table, and those of them that have been looked at."""

    places: dict[str, Origin]
    seen: set[str]
    is_table: bool = False


@dataclasses.dataclass
class Context:
    """What reading needs, and where it leaves its faults and doubts."""

    folder: Folder
    resolve: Callable[[str], Step]  # a link, «расчёт/имя», to its step
    faults: list[Fault] = dataclasses.field(default_factory=list)
    warnings: list[Fault] = dataclasses.field(default_factory=list)
    numbers: list[Given] = dataclasses.field(default_factory=list)
    supplied: list[Supplied] = dataclasses.field(default_factory=list)
    annotations: Annotations | None = None  # only a calculation has them
    documents: SourceDocuments = dataclasses.field(default_factory=SourceDocuments)
    root: str = ""  # the field path of the calculation being read
    decimal_marks: frozenset[str] = frozenset()

    def attempt(self, origin: Origin, read: Callable[[*Arguments], T], *arguments: *Arguments) -> T | None:
        """The result of `read`, or None with its faults recorded."""
        try:
            return read(*arguments)
        except Unreadable as error:
            self.faults.append(fault_of(error, origin))
        except InputError as error:
            self.faults += error.faults
        except Reported:
            pass
        return None

    def annotate(self, origin: Origin, key: str, raw: Raw) -> None:
        """Keep what the engineer says about the field at `origin`."""
        place = inside(origin, key, raw.line)
        text = self.attempt(place, lambda: one_line(text_of(raw)))
        if text and self.annotations is not None:
            self.annotations.on_field(origin, key, text)
            self.vet_annotation(place, key, text)

    def vet_annotation(self, place: Origin, key: str, text: str) -> None:
        """Warn of a source that looks misspelt."""
        if key == SOURCE:
            self.warnings += self.documents.doubts(text, place)

    def name_of(self, origin: Origin) -> str:
        """The name under which a word is logged: its field path within the calculation."""
        return origin.field.removeprefix(self.root + ".")


class Field(Generic[T]):
    """`hint` is added to the message about a missing value; `also` lists other accepted keys."""

    descriptive = False  # it changes no result, and need not be used
    reads_mapping = False  # so `{значение: …}` is its own business

    def __init__(self, key: str, title: str, hint: str = "", also: Iterable[str] = ()) -> None:
        self.key = key
        self.title = title
        self.hint = hint
        self.also = tuple(also)
        self.required = True
        self.attribute = ""

    def __set_name__(self, owner: type, name: str) -> None:
        self.attribute = name

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: Model, owner: type) -> T: ...
    def __get__(self, instance: Model | None, owner: type) -> Any:
        if instance is None:
            return self
        instance.seen.add(self.attribute)
        try:
            return instance.__dict__[self.attribute]
        except KeyError:
            raise NotRead(instance, self) from None

    def __set__(self, instance: Model, value: T) -> None:
        instance.__dict__[self.attribute] = value

    def read(self, raw: Raw, origin: Origin, context: Context) -> T:
        """The value. Raise `Unreadable` for a fault at `origin`."""
        raise NotImplementedError

    def absent(self, origin: Origin, context: Context) -> T | None:
        """The value of a field that is not required and not given."""
        return None

    def stand_ins(self, owner: Model, context: Context) -> list[Any]:
        """Values that tell apart the cases of any rule, for a field that could not be read."""
        return []

    def expects(self) -> str:
        """What to write, in words."""
        raise NotImplementedError

    def nested(self) -> type[Model] | None:
        """The model of what the field contains, if it has one."""
        return None

    @property
    def is_table(self) -> bool:
        """Whether it takes a table."""
        return self.expects().startswith("таблица")

    def faults_if_absent(self, origin: Origin, context: Context) -> list[Fault]:
        """The faults of a required field that is not given."""
        return [Fault(self.missing(), origin)]

    def faults_within(self, origin: Origin, context: Context) -> list[Fault]:
        """What the field itself would lack, were it given empty."""
        return []

    def missing(self) -> str:
        """The message for a required field that is not given."""
        message = f"не задано обязательное поле «{self.key}» — {self.title} ({self.expects()})"
        return f"{message}. {self.hint}" if self.hint else message


def optional(wrapped: Field[T]) -> Field[T | None]:
    """A field that may be left out, and is then None."""
    loose: Any = copy.copy(wrapped)
    loose.required = False
    return loose  # type: ignore[no-any-return]


def descriptive(wrapped: F) -> F:
    """A field that only describes: it is printed, and no result depends on it."""
    marked = copy.copy(wrapped)
    marked.descriptive = True
    return marked


def text_of(raw: Raw) -> str:
    """The text of a single value."""
    if not isinstance(raw, Scalar):
        raise Unreadable(
            "ожидается одно значение, а не список или вложенные поля; текст со скобками или "
            "двоеточием возьмите в кавычки"
        )
    return raw.text.strip()


class Model:
    """A group of fields, declared as class attributes. An instance holds their values."""

    fields: ClassVar[dict[str, Field[Any]]] = {}
    spellings: ClassVar[dict[str, Field[Any]]] = {}
    origin: Origin
    places: dict[str, Origin]

    def __init__(self) -> None:
        self.seen: set[str] = set()  # the fields that have been looked at

    def __init_subclass__(cls) -> None:
        members = {name: value for base in reversed(cls.__mro__) for name, value in vars(base).items()}
        cls.fields = {name: value for name, value in members.items() if isinstance(value, Field)}
        keys = {key: field for field in cls.fields.values() for key in (*field.also, field.key)}
        cls.spellings = cls.fields | keys

    @classmethod
    def field_for(cls, key: str) -> Field[Any] | None:
        """The field that a key or a heading names, in Russian or by its attribute."""
        if key in cls.spellings:
            return cls.spellings[key]
        russian = [spelling for field in cls.fields.values() for spelling in (field.key, *field.also)]
        spelling = match(key, russian) or match(key, cls.fields)
        return cls.spellings[spelling] if spelling else None

    @classmethod
    def read(cls, raw: Raw, origin: Origin, context: Context, known: Iterable[str] = ()) -> Self:
        """Read every field, or raise. `known` lists keys that the caller has taken out, for suggestions."""
        keys = [field.key for field in cls.fields.values()]
        if isinstance(raw, Scalar) and isinstance(origin.line, ParentCell) and origin.line.inner:
            raise Unreadable(HEADING_ROW)
        if not isinstance(raw, Mapping):
            raise Unreadable(
                f"ожидаются вложенные поля ({', '.join(keys)}), каждое с новой строки с отступом, "
                "в виде «поле: значение»"
            )
        model = cls()
        model.origin, model.places = origin, {}
        contents, misspelt, keys_are_right = model._sort_keys(raw, context, [*keys, *known])
        values_are_right = model._read_fields(contents, misspelt, context)
        rules_hold = check_rules(model, context)
        is_complete = cls.fields.keys() <= vars(model).keys()
        if not (keys_are_right and values_are_right and rules_hold and is_complete):
            raise PartlyRead(model, cls)
        return model

    def _sort_keys(
        self, raw: Mapping, context: Context, suggested: list[str]
    ) -> tuple[dict[str, Raw], set[str | None], bool]:
        """The content of each attribute, the keys that were probably meant, and whether all are known."""
        contents: dict[str, Raw] = {}
        misspelt: set[str | None] = set()
        faults = []
        for key, value in raw.items:
            place, field = inside(self.origin, shorten(key.text), key.line), self.field_for(key.text)
            if field is None and context.annotations is not None and (annotation := annotation_key(key.text)):
                context.annotate(self.origin, annotation, value)
            elif field is None:
                faults.append(Fault("неизвестное поле" + suggestion(key.text, suggested), place))
                misspelt.add(nearest(key.text, suggested))
            elif field.attribute in contents:
                first = self.places[field.attribute].line
                faults.append(Fault(f"поле повторяется: оно уже задано в строке {first}", place))
            else:
                contents[field.attribute] = value
                self.places[field.attribute] = inside(self.origin, field.key, key.line)
        context.faults += faults
        return contents, misspelt, not faults

    def _read_fields(self, contents: dict[str, Raw], misspelt: set[str | None], context: Context) -> bool:
        """Whether all that was given could be read. A misspelt field is not also reported as missing."""
        filled: dict[str, Origin] = {}
        context.supplied.append(Supplied(filled, self.seen))
        all_read = True
        for name, field in self.fields.items():
            place, content = self.place(name), contents.get(name)
            if content is not None:
                content = _without_annotations(field, content, place, context)
            if content is not None and not is_blank(content):
                if not field.descriptive:
                    filled[name] = place
                if not context.attempt(place, self._read_field, field, content, context):
                    all_read = False
            elif field.key in misspelt:
                continue
            elif field.required:
                context.faults += field.faults_if_absent(place, context)
            else:
                setattr(self, name, field.absent(place, context))
        return all_read

    def _read_field(self, field: Field[Any], raw: Raw, context: Context) -> bool:
        try:
            setattr(self, field.attribute, field.read(raw, self.place(field.attribute), context))
        except PartlyRead as partly:
            if partly.model is field.nested():
                setattr(self, field.attribute, partly.value)
            return False
        return True

    def validate(self) -> Iterator[Fault]:
        """Faults that involve several fields. It may be run more than once, and must change nothing."""
        yield from ()

    def place(self, attribute: str) -> Origin:
        """Where a field is written, or would be."""
        key = self.fields[attribute].key
        return self.places.get(attribute) or inside(self.origin, key, line_of(key, self.origin.line))

    def fault(self, attribute: str, message: str) -> Fault:
        """A fault at a field's place."""
        return Fault(message, self.place(attribute))

    def needs(self, reason: str, *attributes: str) -> Iterator[Fault]:
        """A fault for each of the fields that is absent. `reason` is like «для морского судна»."""
        for name in attributes:
            if vars(self).get(name, True) is None:
                yield Lack(f"{reason} {self.fields[name].missing()}", self.place(name), self, name)

    def forbids(self, reason: str, *attributes: str) -> Iterator[Fault]:
        """A fault for each of the fields that is given although it would be ignored."""
        for name in attributes:
            if name in self.places and vars(self).get(name) is not None:
                yield self.fault(name, f"{reason} это поле не применяется; уберите его")

    def one_of(self, *attributes: str) -> Iterator[Fault]:
        """A fault unless exactly one of the fields is given."""
        present = [name for name in attributes if vars(self).get(name, True) is not None]
        if len(present) != 1:
            keys = ", ".join(f"«{self.fields[name].key}»" for name in attributes)
            message = f"задайте ровно одно из полей: {keys}"
            yield self.fault(present[-1], message) if present else Lack(message, self.origin)

    def any_of(self, *attributes: str) -> Iterator[Fault]:
        """A fault unless at least one of the fields is given."""
        if all(vars(self).get(name, True) is None for name in attributes):
            keys = ", ".join(f"«{self.fields[name].key}»" for name in attributes)
            yield Lack(f"задайте хотя бы одно из полей: {keys}", self.place(attributes[0]))

    def givens(self) -> Iterator[Given | Chosen]:
        """The model's own numbers and choices, for `Worksheet.take_all`."""
        for name in self.fields:
            if isinstance(value := vars(self).get(name), Given | Chosen):
                yield value

    def set_aside(self, *attributes: str) -> None:
        """Say that these fields, and all inside them, are unused on purpose. The note must say so itself."""
        for name in attributes:
            value = getattr(self, name)
            if isinstance(value, Given):
                value.used = True
            elif isinstance(value, Model):
                value.set_aside(*value.fields)


def _without_annotations(field: Field[Any], raw: Raw, origin: Origin, context: Context) -> Raw:
    """The value itself, where it is written as `{значение: …, обоснование: …}`."""
    if field.reads_mapping or context.annotations is None or not (annotated := annotated_value(raw)):
        return raw
    value, annotations = annotated
    for key, text in annotations.items():
        context.annotate(origin, key, text)
    return value
