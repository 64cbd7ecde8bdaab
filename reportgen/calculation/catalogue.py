"""Describes the kinds of calculation from their models: in words, and as a JSON Schema for editors."""

from collections.abc import Iterable, Iterator
from typing import Any

from reportgen.calculation.conditions import Conditions
from reportgen.calculation.kinds import kind_names, load_kind
from reportgen.core.errors import Refusal
from reportgen.core.log import citation
from reportgen.core.markup import capitalised, plain
from reportgen.project.annotating import ANNOTATIONS, VALUE
from reportgen.project.fields import Choice, Group, Named, Number, Several
from reportgen.project.model import Field, Model
from reportgen.project.project_file import Abridged, CommonFields, ProjectFile, Unread
from reportgen.project.spelling import match, suggestion
from reportgen.project.tables import Table

PROJECT = "проект"
_SCALAR = {"$ref": "#/definitions/value"}
_PLAIN = {"type": ["string", "number", "boolean", "null"]}
_ANNOTATED = {
    "type": "object",
    "properties": {VALUE: {}} | {key: {"description": about} for key, about in ANNOTATIONS.items()},
    "anyOf": [{"required": [VALUE]}, {"required": ["value"]}],
}


def _source_of_default(field: Field[Any]) -> str:
    source = field.default.source if isinstance(field, Number) and field.default else None
    if isinstance(field, Choice) and field.default:
        source = field.default[1]
    return f" ({citation(source.to_log()) or source.remark})" if source else ""


def default_of(field: Field[Any]) -> str:
    """«по умолчанию 1,1 (СН 144-60, п. 5)», if the field has a default."""
    _, words, value = field.expects().partition("по умолчанию")
    return plain(words + value + _source_of_default(field))


def _about(field: Field[Any], conditions: Iterable[str] = ()) -> str:
    text = field.title + (f" {field.symbol.text}" if isinstance(field, Number) else "")
    text += f": {field.expects()}{_source_of_default(field)}"
    return plain(". ".join([text, *map(capitalised, conditions), *filter(None, [field.hint])]))


def _fields(model: type[Model], indent: str, conditions: Conditions | None = None) -> Iterator[str]:
    conditions = conditions or Conditions(model)
    for name, field in model.fields.items():
        star = "*" if field.required else ""
        yield f"{indent}{field.key}{star} ({name}) — {_about(field, conditions.of(field))}"
        if nested := field.nested():
            yield from _fields(nested, indent + "  ", conditions)


def describe(name: str | None) -> Iterator[str]:
    if name is None:
        width = max(map(len, kind_names()))
        yield from (f"{kind:<{width}}  {load_kind(kind).title}" for kind in kind_names())
        yield (
            f"\nПоля одного вида: reportgen describe ВИД. Остальные поля файла: reportgen describe {PROJECT}"
        )
        return
    found = match(name, [*kind_names(), PROJECT])
    if found is None:
        raise Refusal(f"неизвестный вид расчёта «{name}»" + suggestion(name, kind_names()))
    yield f"{found} — {'файл project.yaml' if found == PROJECT else load_kind(found).title}"
    yield "Звёздочкой отмечены обязательные поля; в скобках — английское имя поля."
    yield from _fields(ProjectFile if found == PROJECT else load_kind(found).model, "  ")
    if found != PROJECT:
        yield "Поля любого расчёта:"
        yield from _fields(CommonFields, "  ")


def _field_schema(field: Field[Any]) -> dict[str, Any]:
    if isinstance(field, Several):
        return {"anyOf": [_field_schema(field.item), {"type": "array", "items": _field_schema(field.item)}]}
    if isinstance(field, Named):
        return {"type": "object", "additionalProperties": _field_schema(field.item)}
    if isinstance(field, Group):
        return (
            {"anyOf": [_SCALAR, _model_schema(field.model)]}
            if isinstance(field, Abridged)
            else _model_schema(field.model)
        )
    if isinstance(field, Table):
        return {
            "anyOf": [{"type": ["string", "object"]}, {"type": "array", "items": _model_schema(field.model)}]
        }
    if isinstance(field, Choice):
        return {"anyOf": [{"enum": list(field.options)}, _SCALAR]}
    return {} if isinstance(field, Unread) or field.is_table else {"allOf": [_SCALAR]}


def _model_schema(*models: type[Model]) -> dict[str, Any]:
    """Lenient about what the program also accepts: English keys, other letter case, synonyms."""
    fields = [field for model in models for field in model.fields.values()]
    return {
        "type": "object",
        "properties": {field.key: {"description": _about(field), **_field_schema(field)} for field in fields},
    }


def project_schema() -> dict[str, Any]:
    schema = _model_schema(ProjectFile)
    by_kind = [
        {
            "if": {"properties": {"вид": {"const": name}}, "required": ["вид"]},
            "then": _model_schema(load_kind(name).model),
        }
        for name in kind_names()
    ]
    calculation: dict[str, Any] = _model_schema(CommonFields) | {"allOf": by_kind}
    calculation["properties"]["вид"] = {"description": "вид расчёта", "enum": kind_names()}
    schema["properties"]["расчёты"] = {
        "description": "расчёты по именам",
        "type": "object",
        "additionalProperties": calculation,
    }
    schema["definitions"] = {"value": {"anyOf": [_PLAIN, _ANNOTATED]}}
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "project.yaml", **schema}
