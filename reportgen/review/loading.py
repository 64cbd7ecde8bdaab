"""Reads a stored log, which may be damaged or forged, and validates it once for all that follows."""

import json
from collections.abc import Iterator
from contextlib import contextmanager

from reportgen.core.collector import without_collection
from reportgen.core.errors import InputError, Refusal, Unreadable
from reportgen.core.integrity import has_any, vet_log
from reportgen.core.log import FORMAT, Log, damaged


@contextmanager
def reading(*names: str) -> Iterator[None]:
    """Names the logs in which something turns out to be unreadable. Expressions are read only when needed."""
    try:
        yield
    except Unreadable as error:
        raise damaged(str(error), *names) from None


@contextmanager
def rendering(log: Log, is_unproved: bool) -> Iterator[None]:
    """Surrounds the making of a stored log's note. One that fails the audit may lack what templates need."""
    from jinja2 import UndefinedError

    try:
        with reading(log.name):
            yield
    except (UndefinedError, LookupError, TypeError, ValueError, AssertionError) as error:
        if not is_unproved or isinstance(error, InputError):
            raise
        raise damaged("по нему не удаётся составить записку", log.name) from None


def parse_log(content: bytes, name: str) -> Log:
    """A log that has the published shape. A record that it cites and lacks is reported where it is needed."""
    from reportgen.core.records.shapes import decode_json, encode_json, validated

    with reading(name), without_collection():
        content = _as_utf8(content)
        data = decode_json(content)
        if isinstance(data, dict) and data.get("format", FORMAT) != FORMAT:
            raise Refusal(
                f"журнал «{name}» записан в формате {data['format']!r:.20}, а эта версия программы "
                f"читает формат {FORMAT}; обновите её"
            )
        log = Log(validated(data), name)
        vet_log(log, encode_json(data) if has_any(content, (b"\\u",)) else content)
        return log


def _as_utf8(content: bytes) -> bytes:
    """An editor may have saved it with a byte-order mark, or in UTF-16."""
    encoding = json.detect_encoding(content)
    try:
        return content if encoding == "utf-8" else content.decode(encoding).encode()
    except UnicodeError:
        raise Unreadable("это не текст") from None
