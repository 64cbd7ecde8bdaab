"""Phrases that the messages of several kinds share."""

from collections.abc import Sequence

from reportgen.core import Worksheet
from reportgen.project import Model

_MOST_NAMES = 8


def quoted(names: Sequence[str]) -> str:
    """Names for a sentence; a long list is cut short."""
    listed = ", ".join(f"«{name}»" for name in names[:_MOST_NAMES])
    rest = len(names) - _MOST_NAMES
    return f"{listed} и ещё {rest}" if rest > 0 else listed


def warn_unused(sheet: Worksheet, model: Model, attribute: str, why: str) -> None:
    """Say that a filled field has no effect. The general watch sees whole columns, and misses one cell."""
    sheet.warn(f"Заданное значение ({model.fields[attribute].title}) в расчёте не используется: {why}.")
