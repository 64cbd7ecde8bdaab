"""Checks stored data against the types of this package, and publishes them as a JSON Schema.

msgspec tells the members of a union apart only if they are its own structs, so each type gets such a twin.
"""

import operator
import types
import typing
from functools import cache, reduce
from typing import Annotated, Any, Literal, get_args, get_origin, is_typeddict

import msgspec

from reportgen.core.errors import Unreadable
from reportgen.core.records.bounds import Between, Length, Matches
from reportgen.core.records.head import LogData
from reportgen.core.records.values import TableRecord, ValueRecord

_TAGS = ("kind", "type", "shape")
_VALUE_TYPES = {get_args(kind.__annotations__["kind"])[0]: kind for kind in get_args(ValueRecord)}
# What a row must have, besides what any table must.
_ROWS_NEED = {
    name: kind.__required_keys__ - TableRecord.__required_keys__ for name, kind in _VALUE_TYPES.items()
}
# Optional in the types, because the rows of a table lack them; a record that stands alone has them.
_PRINTED = ("printed", "printed_demand", "printed_limit")
_WORD_KINDS = ("input", "constant")


def _bound(limit: object) -> msgspec.Meta:
    match limit:
        case Length(least, most):
            return msgspec.Meta(min_length=least, max_length=most)
        case Between(least, most):
            return msgspec.Meta(ge=least, le=most)
        case Matches(pattern):
            return msgspec.Meta(pattern=pattern)
    raise TypeError(limit)


def _twin(annotation: Any) -> Any:
    """The same type with a struct in place of each TypedDict."""
    origin, parts = get_origin(annotation), get_args(annotation)
    if is_typeddict(annotation):
        return _struct(annotation)
    if origin is Annotated:
        return Annotated[_twin(parts[0]), _bound(parts[1])]
    if origin is typing.NotRequired:
        return _twin(parts[0])
    if origin in (typing.Union, types.UnionType):
        return reduce(operator.or_, map(_twin, parts))
    if origin in (list, dict):
        return origin[tuple(map(_twin, parts))]
    return Any if annotation is object else annotation


@cache
def _fields(typed: Any) -> dict[str, Any]:
    fields = {name: _twin(hint) for name, hint in typed.__annotations__.items()}
    return _with_row_fields(fields) if typed is TableRecord else fields


def _with_row_fields(table: dict[str, Any]) -> dict[str, Any]:
    """A table may hold any field of its rows: once, or as a list in `varying`."""
    of_rows = {
        name: hint
        for kind in _VALUE_TYPES.values()
        for name, hint in _fields(kind).items()
        if name not in (*table, *_PRINTED, "table")
    }
    columns = [(name, types.GenericAlias(list, hint), msgspec.UNSET) for name, hint in of_rows.items()]
    return of_rows | table | {"varying": msgspec.defstruct("Varying", columns, forbid_unknown_fields=True)}


def _required(typed: Any) -> set[str]:
    required = set(typed.__required_keys__) | (_fields(typed).keys() & _PRINTED)
    return required | {"value"} if typed.__name__ == "Argument" else required


@cache
def _struct(typed: Any) -> type[msgspec.Struct]:
    fields, required = dict(_fields(typed)), _required(typed)
    tag_field = next((name for name in _TAGS if get_origin(fields.get(name)) is Literal), None)
    tag = get_args(fields.pop(tag_field))[0] if tag_field else None
    return msgspec.defstruct(
        typed.__name__,
        [(name, hint) if name in required else (name, hint, msgspec.UNSET) for name, hint in fields.items()],
        namespace={"__doc__": typed.__doc__},
        kw_only=True,
        gc=False,
        tag=tag,
        tag_field=tag_field,
    )


def decode_json(content: bytes) -> Any:
    """Plain data. NaN, infinity and broken text are refused."""
    try:
        return msgspec.json.decode(content)
    except (msgspec.MsgspecError, UnicodeError, RecursionError) as error:
        raise Unreadable(f"нарушена запись JSON: {error}") from None


def encode_json(data: Any) -> bytes:
    """UTF-8 with no letter escaped."""
    return msgspec.json.encode(data)


def validated(data: Any) -> LogData:
    """The same data, once it is known to have the shape of a log."""
    try:
        msgspec.convert(data, _struct(LogData))
    except msgspec.ValidationError as error:
        raise Unreadable(f"запись не отвечает схеме: {error}") from None
    log: LogData = data
    for record in log["records"]:
        if record["kind"] == "table" and not _is_whole(record):
            raise Unreadable(f"в таблице «{record['id']}» недостаёт полей или столбцы разной длины")
    return log


def _is_whole(table: TableRecord) -> bool:
    """Whether its fields and its columns together make records of the kind that it is `of`."""
    count, varying = len(table["rows"]), table["varying"]
    for name in _ROWS_NEED[table["of"]]:
        if name not in table and name not in varying:
            return False
    if len(table["value"]) != count:
        return False
    for column in varying.values():
        if len(column) != count:
            return False
    if "arguments" in table:
        for argument in table["arguments"].values():
            if "ids" in argument and len(argument["ids"]) != count:
                return False
    return table["of"] in _WORD_KINDS or str not in map(type, table["value"])


def log_schema() -> dict[str, Any]:
    """The JSON Schema of `results.json`."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **msgspec.json.schema(_struct(LogData)),
    }
