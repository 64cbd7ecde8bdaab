"""Writes a tree as YAML that reads back as the same tree."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from reportgen.project.raw import Raw, Scalar, Sequence

_DUMPER: Any = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_NO_WRAPPING = 10**9


def _style(text: str, in_brackets: bool) -> str | None:
    if "\n" in text:
        return '"' if in_brackets else "|"
    return "'" if text in ("~", "null") else None


def _events(raw: Raw, in_brackets: bool) -> Iterator[yaml.Event]:
    if isinstance(raw, Scalar):
        yield yaml.ScalarEvent(None, None, (True, True), str(raw.text), style=_style(raw.text, in_brackets))
    elif isinstance(raw, Sequence):
        # A row's annotations go by its line, so rows that shared one keep doing so.
        on_one_line = len(raw.items) > 1 and len({item.line for item in raw.items}) == 1
        yield yaml.SequenceStartEvent(None, None, True, flow_style=in_brackets or on_one_line)
        for item in raw.items:
            yield from _events(item, in_brackets)
        yield yaml.SequenceEndEvent()
    else:
        yield yaml.MappingStartEvent(None, None, True, flow_style=in_brackets)
        for key, value in raw.items:
            yield from _events(key, in_brackets)
            yield from _events(value, in_brackets)
        yield yaml.MappingEndEvent()


def _emit(raw: Raw, in_brackets: bool) -> str:
    start = [yaml.StreamStartEvent(), yaml.DocumentStartEvent()]
    events = [*start, *_events(raw, in_brackets), yaml.DocumentEndEvent(), yaml.StreamEndEvent()]
    return str(yaml.emit(events, Dumper=_DUMPER, allow_unicode=True, width=_NO_WRAPPING))


def yaml_text(raw: Raw) -> str:
    """The text of a file."""
    return _emit(raw, in_brackets=False)


def yaml_cell(raw: Raw) -> str:
    """The text for a cell: in brackets, unless it has rows, which are told apart by their lines."""
    text = _emit(raw, in_brackets=True).strip()
    return yaml_text(raw).strip() if re.search(r"\[\{", text) else text
