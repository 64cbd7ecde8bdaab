"""Which field stands where in a project, for code that walks its text before the models read it."""

import re
from typing import Any

from reportgen.calculation.kinds import kind_names, load_kind
from reportgen.core.markup import capitalised, plain
from reportgen.project.annotating import annotated_value
from reportgen.project.model import Field, Model
from reportgen.project.project_file import CommonFields
from reportgen.project.raw import Mapping, Raw, Scalar
from reportgen.project.spelling import match

Models = tuple[type[Model], ...]  # whose fields share one mapping


def field_among(models: Models, key: str) -> Field[Any] | None:
    """The field that a key names."""
    return next(filter(None, (model.field_for(key) for model in models)), None)


def content_of(raw: Raw | None, models: Models, field: Field[Any]) -> Raw | None:
    """What a mapping holds for a field, under any of its spellings."""
    items = raw.items if isinstance(raw, Mapping) else []
    return next((value for key, value in items if field_among(models, key.text) is field), None)


def models_within(model: type[Model]) -> list[type[Model]]:
    """A model and all that are nested in it."""
    nested = filter(None, (field.nested() for field in model.fields.values()))
    return list(dict.fromkeys([model, *(inner for child in nested for inner in models_within(child))]))


def label_of(field: Field[Any]) -> str:
    """What a form calls a field: its title, without what that adds after a semicolon."""
    return capitalised(plain(field.title.partition(";")[0]))


def kind_of(calculation: Raw) -> str | None:
    """The kind that a calculation names, if there is such a kind."""
    typed = content_of(calculation, (CommonFields,), CommonFields.kind)
    if typed is not None and (annotated := annotated_value(typed)):
        typed = annotated[0]
    return match(re.sub(r"\s", "", typed.text), kind_names()) if isinstance(typed, Scalar) else None


def models_of(kind: str | None) -> Models:
    """The models of a calculation of that kind."""
    return (CommonFields, load_kind(kind).model) if kind else (CommonFields,)
