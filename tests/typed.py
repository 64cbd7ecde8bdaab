"""Finds the fields of a log that its types do not declare. Loading itself lets them pass."""

from functools import cache
from typing import Literal, get_args, get_origin, get_type_hints, is_typeddict

from reportgen.core.packing import unpack
from reportgen.core.records import ValueRecord

hints = cache(get_type_hints)


def _is_tagged_as(data, typed):
    tags = {name: get_args(hint) for name, hint in hints(typed).items() if get_origin(hint) is Literal}
    return all(data.get(name) in tags[name] for name in ("kind", "type", "shape") if name in tags)


def unknown_fields(data, annotation):
    """Pairs of a type's name and a field."""
    options = [annotation] if get_origin(annotation) in (None, list, dict) else get_args(annotation)
    if isinstance(data, list):
        items = [get_args(option)[0] for option in options if get_origin(option) is list]
        return set().union(
            *(unknown_fields(item, items[0]) for item in data if isinstance(item, dict | list))
        )
    if not isinstance(data, dict):
        return set()
    if data.get("kind") == "table":
        return unknown_fields(unpack(data)[0], ValueRecord)
    if get_origin(annotation) is dict:
        return set().union(*(unknown_fields(item, get_args(annotation)[1]) for item in data.values()))
    [typed] = [option for option in options if is_typeddict(option) and _is_tagged_as(data, option)]
    known = hints(typed)
    unknown = {(typed.__name__, name) for name in data if name not in known}
    return unknown.union(*(unknown_fields(data[name], known[name]) for name in data if name in known))
