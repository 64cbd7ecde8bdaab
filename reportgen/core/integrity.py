"""What the types cannot say of a stored log: that its ids are unique, and that its parts fit each other."""

import base64
import binascii
import datetime

from reportgen.core.errors import Unreadable
from reportgen.core.log import Log, is_value
from reportgen.core.records import FigureRecord, Record, TextRecord
from reportgen.core.units import parse_unit

_TEMPLATE_MARKS = tuple(f"⟦{sign}".encode() for sign in "%@>*!")


def has_any(content: bytes, parts: tuple[bytes, ...]) -> bool:
    """For `parts` that start with one rare byte. A byte is found thirty times faster than a longer text."""
    first = parts[0][:1]
    at = content.find(first)
    while at >= 0 and not content.startswith(parts, at):
        at = content.find(first, at + 1)
    return at >= 0


def vet_log(log: Log, content: bytes) -> None:
    """Raise `Unreadable` at any damage. `content` is the log as UTF-8 JSON with no letter escaped."""
    calculations = {calculation["id"] for calculation in log.calculations}
    ids = {record["id"] for record in log.records}
    if len(ids) != len(log.records) or len(calculations) != len(log.calculations):
        raise Unreadable("в нём повторяются записи")
    if strays := log.by_calculation.keys() - calculations - {""}:
        raise Unreadable(f"в нём есть записи расчёта «{min(strays)}», которого нет в перечне расчётов")
    if has_any(content, _TEMPLATE_MARKS):
        raise Unreadable("в его текстах есть разметка, допустимая только в шаблонах")
    _vet_head(log)
    for record in log.records:
        _vet_record(record)


def _vet_head(log: Log) -> None:
    dated = (*log.data["revisions"], *log.data["confirmed"], *log.document.get("signatures", ()))
    try:
        for item in dated:
            datetime.date.fromisoformat(str(item.get("date", "2000-01-01")))
    except ValueError:
        raise Unreadable("в нём есть несуществующая дата") from None
    if "logo" in log.document:
        _vet_picture(log.document["logo"]["data"])


def _vet_record(record: Record) -> None:
    if is_value(record):
        parse_unit(record["unit"])
        if ("group" in record) != ("row" in record) or "table" in record:
            raise Unreadable(f"у записи «{record['id']}» неверно указана строка")
    elif record["kind"] == "table":
        parse_unit(record["unit"])
    elif record["kind"] == "text":
        _vet_text(record)
    elif record["kind"] == "figure":
        _vet_figure(record)
    elif record["kind"] == "summary" and any(len(row) != len(record["header"]) for row in record["cells"]):
        raise Unreadable(f"в таблице «{record['id']}» строки разной длины")
    elif record["kind"] == "prose":
        for block in record["blocks"]:
            if block["type"] == "picture":
                _vet_picture(block["data"])


def _vet_text(record: TextRecord) -> None:
    needed = {"heading": ("level",), "row": ("reasons",)}.get(record["role"], ())
    paired = ("file" in record) == ("line" in record) and ("rows" in record) == ("label" in record)
    if not paired or any(key not in record for key in needed):
        raise Unreadable(f"у записи «{record['id']}» недостаёт полей")


def _vet_figure(record: FigureRecord) -> None:
    for panel in record["panels"]:
        for item in panel["items"] if panel["type"] == "plot" else ():
            if (item["shape"] == "curve" or item["shape"] == "diagram") and len(item["x"]) != len(item["y"]):
                raise Unreadable(f"на рисунке «{record['id']}» у кривой не хватает координат")


def _vet_picture(data: str) -> None:
    try:
        start = base64.b64decode(data, validate=True)[:4]
    except (binascii.Error, ValueError):
        start = b""
    if not start.startswith((b"\x89PNG", b"\xff\xd8")):
        raise Unreadable("в нём есть повреждённый рисунок")
