"""The log as it travels with a note: its doubts about files quote nothing that was left unread."""

import re
from collections.abc import Callable
from typing import Any

from reportgen.core.log import Log, calculation_of
from reportgen.core.records import Record, TextRecord
from reportgen.review.carried import carried_files, has_project
from reportgen.review.sealing import is_sealed, seal

_WITHHELD = "«…»"


def is_about_files(record: Record) -> bool:
    """Whether a record is a doubt about columns, sheets or lines, which the carried files may not have."""
    is_doubt = "/input_warning/" in record["id"] or record["id"].startswith("/confirmed/")
    return is_doubt and record["kind"] == "text" and record["role"] == "warning" and "file" in record


def _with_quotations(text: str, is_kept: Callable[[str], bool]) -> str:
    """A quotation may hold quotation marks of its own, and may have been cut off."""
    pieces, depth, start = [], 0, 0
    for mark in re.finditer("[«»]", text):
        if mark[0] == "«":
            if not depth:
                pieces.append(text[start : mark.start()])
                start = mark.start()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                quotation, start = text[start : mark.end()], mark.end()
                pieces.append(quotation if is_kept(quotation[1:-1]) else _WITHHELD)
    return "".join(pieces) + (_WITHHELD if depth else text[start:])


def wording_of(doubt: TextRecord) -> str:
    """A doubt with nothing quoted, which is the same in a log and in its submitted copy."""
    return _with_quotations(doubt["text"], lambda quotation: False)


def submitted(log: Log) -> Log:
    """The log itself, or a copy in which skipped rows, columns and sheets are not named."""
    if not has_project(log) or not any(map(is_about_files, log.records)):
        return log
    read = b"\n".join(carried_files(log).values()).decode(errors="ignore")

    def was_read(quotation: str) -> bool:
        return all(part in read for part in re.split(r"\.|\[\d+\]", quotation))

    records: list[Any] = list(log.records)
    for position, record in enumerate(records):
        if is_about_files(record) and (text := _with_quotations(record["text"], was_read)) != record["text"]:
            identity = f"{calculation_of(record['id'])}/input_warning/…/{position}"
            records[position] = record | {"id": identity, "text": text}
    if records == log.records:
        return log
    copy = Log({**log.data, "records": records}, log.name)
    if is_sealed(log):
        seal(copy)
    return copy
