"""What can be said of a log's tables and references when its inputs are not there to calculate again."""

import re
from collections.abc import Iterator

from reportgen.core.log import Log, dependencies, quantity
from reportgen.core.markup import MARK
from reportgen.core.records import Calculation, GroupRecord, SummaryRecord

Finding = tuple[str, str]  # an id, and what is wrong with it
_NUMBER = re.compile(r"[−-]?[0-9][0-9,. ]*")
_SHOWN_CHECK = re.compile("наибольший коэффициент использования в проверке «(.*)»")
# Fields that the first release never wrote.
_LATER_FIELDS = ("checksum", "structure", "documents", "overrides")


def has_later_fields(log: Log) -> bool:
    """Whether a log that claims to be of the first release was written by a later one."""
    in_calculations = any("results" in item or "norm" in item for item in log.calculations)
    return in_calculations or bool(log.omitted()) or any(key in log.data for key in _LATER_FIELDS)


def _summary(log: Log, summary: SummaryRecord) -> Iterator[str]:
    labels = {row[0] for row in summary["cells"] if isinstance(row[0], str)}
    for heading, column in zip(summary["header"], zip(*summary["cells"], strict=True), strict=False):
        is_computed = any(isinstance(cell, dict) for cell in column)
        for row, cell in zip(summary["cells"], column, strict=True):
            place = f"в графе «{log.plain(heading)}»"
            if isinstance(cell, str) and is_computed and _NUMBER.fullmatch(cell):
                yield f"{place} вместо результата расчёта вписано число {cell}"
            elif isinstance(cell, dict):
                record = log.find_value(cell["id"])
                if record is None:
                    yield f"{place} стоит запись «{cell['id']}», которой нет в журнале"
                elif record.get("row") in labels and record["row"] != row[0]:
                    yield f"{place} строки «{row[0]}» стоит значение из строки «{record['row']}»"


def _group(log: Log, group: GroupRecord) -> Iterator[str]:
    checks = {(check.get("row"), check["title"]) for check in log.checks}
    for row, reasons in group["shown"].items():
        for named in filter(None, map(_SHOWN_CHECK.fullmatch, reasons)):
            if (row, named[1]) not in checks:
                yield f"для строки «{row}» в журнале нет проверки «{named[1]}»"


def _facts(log: Log, calculation: Calculation) -> Iterator[str]:
    own = calculation["id"] + "/"
    for name, fact in calculation["facts"].items():
        cited = [item for item in (fact if isinstance(fact, list) else [fact]) if str(item).startswith(own)]
        records = [log.find_value(str(identity)) for identity in cited]
        for identity, record, before in zip(cited, records, [None, *records], strict=False):
            if record is None:
                yield f"текст записки ссылается на запись «{identity}», которой нет в журнале"
            elif name == "loads" and before and _is_of_another_load(log, record["id"], before["id"]):
                yield f"значение {quantity(record)} («{identity}») отнесено не к своей нагрузке"
            elif name.startswith("worst") and record["kind"] == "check":
                rivals = (check for check in log.checks if check["id"].startswith(own))
                if any(
                    c["title"] == record["title"] and c["value"] > record["value"] * 1.000001 for c in rivals
                ):
                    yield f"определяющей названа проверка «{identity}», а есть более нагруженная"


def _is_of_another_load(log: Log, identity: str, normative: str) -> bool:
    """A design load follows its normative one, and is made of it directly or through a copy."""
    if not identity.endswith("/design"):
        return not normative.endswith("/design")
    cited = dependencies(log.index[identity])
    further = [item for near in cited if near in log.index for item in dependencies(log.index[near])]
    return normative not in (*cited, *further)


def _idle_inputs(log: Log) -> Iterator[Finding]:
    """A check that was cut out of an own calculation leaves its limits behind."""
    used = {cited for record in log.values() for cited in dependencies(record)}
    worded = (str(record) for record in log.records if record["kind"] in ("prose", "text", "summary"))
    used.update(mark[2] for text in worded for mark in MARK.finditer(text))
    for calculation in log.calculations:
        idle = [
            record["symbol"]
            for record in log.by_calculation[calculation["id"]]
            if record["kind"] == "input"
            and record["symbol"]
            and "row" not in record
            and record["id"] not in used
        ]
        if idle and calculation["kind"] == "свой":
            yield (
                calculation["id"],
                f"исходные данные {', '.join(idle)} нигде не используются. Либо они лишние, либо из журнала "
                "удалена проверка; различить это можно только по папке исходных данных",
            )


def structure_problems(log: Log) -> Iterator[Finding]:
    """Cells and references that lead nowhere or to the wrong place, and traces of a removed check."""
    for record in log.records:
        if record["kind"] == "summary":
            yield from ((record["id"], problem) for problem in _summary(log, record))
        elif record["kind"] == "group":
            yield from ((record["id"], problem) for problem in _group(log, record))
    for calculation in log.calculations:
        yield from ((calculation["id"], problem) for problem in _facts(log, calculation))
    yield from _idle_inputs(log)
