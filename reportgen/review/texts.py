"""The words in a log that its author wrote, as opposed to those that the program did."""

import json
import re
from typing import Any, NamedTuple

from reportgen.core.log import Log, citation

_DETAILS = {
    "designation": "обозначение",
    "site": "объект",
    "title": "наименование",
    "organisation": "организация",
    "stage": "стадия",
    "city": "город",
    "year": "год",
    "inventory": "инв_номер",
    "replaces": "взамен_инв_номера",
    "signatures": "подписи",
    "approvals": "титульные_подписи",
    "logo": "логотип",
}
_PROSE = {
    "introduction": "Введение",
    "closing": "Заключение",
    "text_before": "Текст",
    "text_after": "Текст в конце раздела",
}


class Wording(NamedTuple):
    label: str
    shown: str
    exact: str = ""  # what is compared but cannot be shown: pictures, emphasis


def _words(data: Any) -> str:
    if isinstance(data, dict):
        if "data" in data:
            return f"[рисунок {data.get('title', '')}]"
        return (
            str(data["text"])
            if "text" in data
            else " ".join(
                _words(own) for key, own in data.items() if key not in ("type", "level", "depth", "before")
            )
        )
    if isinstance(data, list):
        return ("" if data and isinstance(data[0], dict) and "text" in data[0] else " ").join(
            map(_words, data)
        )
    return str(data)


def _wording(label: str, data: Any) -> Wording:
    shown = re.sub("⟦[=#](.*?)⟧", r"{= \1}", _words(data))
    return Wording(label, shown, json.dumps(data) if not isinstance(data, str) else "")


def texts_of(log: Log) -> dict[str, Wording]:
    """By an id. One with «#» names a field of a record."""
    texts = {
        f"/документ/{key}": _wording(f"Поле «{key}» документа", log.document[name])
        for name, key in _DETAILS.items()
        if name in log.document
    }
    for remark in log.data["remarks"]:
        texts[f"/замечания/{remark['number']}"] = _wording(
            f"Замечание {remark['number']}", [remark["remark"], "—", remark["answer"]]
        )
    if log.data["confirmed"]:
        texts["/сверено_с_изданием"] = _wording(
            "Сверка с изданием", sorted(map(_words, log.data["confirmed"]))
        )
    own_formulas = set()
    for calculation in log.calculations:
        name = calculation["id"]
        texts[f"{name}/название"] = _wording(f"Название расчёта «{name}»", calculation["title"])
        if calculation["kind"] == "свой":
            own_formulas.add(name)
            texts[f"{name}/задача"] = _wording(f"Задача расчёта «{name}»", calculation["facts"]["task"])
    for record in log.records:
        identity = record["id"]
        name, _, last = identity.rpartition("/")
        if record["kind"] == "prose":
            texts[identity] = _wording(_PROSE[last] + f" («{name}»)" * bool(name), record["blocks"])
        elif identity.partition("/")[0] in own_formulas and "symbol" in record and "title" in record:
            column = f"{record['group']}/*/{record.get('name', last)}" if "group" in record else identity
            described = "; ".join(
                filter(None, (record["symbol"], record["title"], citation(record["source"])))
            )
            texts[f"{column}#описание"] = Wording(f"Описание величины «{column}»", described)
    return texts
