"""Compares a stored log with the one that its inputs give today."""

import math
from collections.abc import Iterator
from typing import Any

from reportgen.core.log import Log, is_value, quantity, verdict_of
from reportgen.core.records import Record
from reportgen.review.submitted import is_about_files, wording_of

# Another machine adds in another order, and a frame's solver magnifies that.
_RELATIVE, _ABSOLUTE = 1e-6, 1e-9
# Inputs stand elsewhere in the rewritten files, and the history is not among them.
_UNCOMPARED = frozenset(("file", "line", "draft", "before"))
_HISTORY = ("program", "records", "calculations", "revisions", "remarks_baseline", "project", "checksum")
_PARTS = {
    "facts": "сведения для текста записки",
    "results": "основные результаты",
    "cells": "ячейки таблицы",
    "panels": "рисунок",
    "holds": "вывод проверки",
    "source": "источник",
    "title": "название",
    "text": "текст",
    "blocks": "текст",
    "expression": "формула",
    "arguments": "подстановка",
    "shown": "определяющие строки",
}


def _is_alike(stored: Any, fresh: Any) -> bool:
    if stored == fresh:
        return True
    if isinstance(stored, dict) and isinstance(fresh, dict):
        return not _differing(stored, fresh)
    if isinstance(stored, list) and isinstance(fresh, list):
        return len(stored) == len(fresh) and all(map(_is_alike, stored, fresh))
    if type(stored) in (int, float) and type(fresh) in (int, float):
        return math.isclose(stored, fresh, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)
    return False


def _differing(stored: Any, fresh: Any) -> list[str]:
    """The keys under which two dictionaries differ."""
    skipped = set(_UNCOMPARED)
    if "row" in stored:
        skipped.add("table")
    if stored.get("format") == "jpeg":  # it changes a little each time that it is encoded
        skipped.add("data")
    if stored.get("value") != fresh.get("value"):
        # Noise may round either way; the audit holds these to their own values.
        skipped.update(("printed", "printed_demand", "printed_limit"))
    return [
        key for key in stored | fresh if key not in skipped and not _is_alike(stored.get(key), fresh.get(key))
    ]


def _in_words(keys: list[str]) -> str:
    return ", ".join(dict.fromkeys(_PARTS.get(key, f"поле «{key}»") for key in keys))


def _named(record: Record) -> str:
    word = "проверка" if record["kind"] == "check" else "запись"
    verdict = ", которая не выполняется" if verdict_of(record) is False else ""
    return f"{word} «{title}»{verdict}" if (title := record.get("title")) else word


def _record_difference(stored: Record, fresh: Record) -> str:
    keys = _differing(stored, fresh)
    if "value" in keys and is_value(stored) and is_value(fresh):
        return f"записано {quantity(stored)}, а по исходным данным получается {quantity(fresh)}"
    return f"повторный расчёт даёт другое: {_in_words(keys)}" if keys else ""


def _record_differences(stored: Log, fresh: Log) -> Iterator[tuple[str, str]]:
    for identity, record in fresh.index.items():
        if is_about_files(record):
            continue
        if identity not in stored.index:
            yield identity, f"в журнале пропущена {_named(record)}"
        elif difference := _record_difference(stored.index[identity], record):
            yield identity, difference
    for identity, record in stored.index.items():
        if identity not in fresh.index and not is_about_files(record):
            yield identity, f"в журнале лишняя {_named(record)}"


def _order(log: Log) -> list[str]:
    return [record["id"] for record in log.records if not is_about_files(record)]


def differences(stored: Log, fresh: Log) -> Iterator[tuple[str, str]]:
    """The id of each record or part of the log that the inputs do not give, and what is wrong with it."""
    yield from _record_differences(stored, fresh)
    if _order(stored) != _order(fresh) and sorted(_order(stored)) == sorted(_order(fresh)):
        yield "/records", "записи журнала переставлены"
    for key in _differing(*({**log.data, **dict.fromkeys(_HISTORY)} for log in (stored, fresh))):
        yield f"/{key}", "эта часть журнала не отвечает исходным данным"
    if [item["id"] for item in stored.calculations] != [item["id"] for item in fresh.calculations]:
        yield "/calculations", "перечень расчётов не отвечает исходным данным"
        return
    for was, now in zip(stored.calculations, fresh.calculations, strict=True):
        if keys := _differing(was, now):
            yield was["id"], f"повторный расчёт даёт другое: {_in_words(keys)}"


def hidden_doubts(stored: Log, fresh: Log) -> list[str]:
    """The doubts about inputs that the recalculation raises and the log lacks."""
    known = set(map(wording_of, stored.warnings()))
    return [
        fresh.plain(warning["text"])
        for warning in fresh.warnings()
        if is_about_files(warning) and wording_of(warning) not in known
    ]
