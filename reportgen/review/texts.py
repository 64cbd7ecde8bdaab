"""The words in a log that its author wrote, as opposed to those that the program did."""

import json
import re
from typing import Any, NamedTuple

from reportgen.core.log import Log, calculation_of, citation, is_value
from reportgen.core.markup import plain
from reportgen.core.records import ValueRecord

# What follows an id to name a part of its record or calculation.
SOURCE_FIELD, CELLS_FIELD, FACTS_FIELD = "#источник", "#ячейки", "#сведения"
_STRUCTURE = {
    "purpose": "Цель расчёта",
    "site": "Место строительства",
    "datum": "Система высот",
    "responsibility": "Класс сооружения",
    "responsibility_factor": "Коэффициент надёжности по ответственности",
}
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
    "description": "Описание сооружения",
    "closing": "Заключение",
    "text_before": "Текст",
    "text_after": "Текст в конце раздела",
}


class Wording(NamedTuple):
    label: str
    shown: str
    exact: str = ""  # what is compared but cannot be shown: pictures, emphasis


def _words(data: Any) -> str:
    if isinstance(data, list):
        are_runs = data and isinstance(data[0], dict) and "text" in data[0]
        return ("" if are_runs else " ").join(map(_words, data))
    if not isinstance(data, dict):
        return str(data)
    if "data" in data:
        return f"[рисунок {data.get('title', '')}]"
    if "formula" in data:
        return plain(f"⟦${data['formula']}⟧")
    if "text" in data:
        return str(data["text"])
    return " ".join(
        _words(part)
        for key, part in data.items()
        if key not in ("type", "level", "depth", "before", "leads", "cited", "label")
    )


def _wording(label: str, data: Any) -> Wording:
    shown = re.sub("⟦[=#](.*?)⟧", r"{= \1}", _words(data))
    return Wording(label, plain(shown), json.dumps(data) if not isinstance(data, str) else "")


def provenance(record: ValueRecord) -> str:
    """Where an input comes from, and why it was chosen."""
    return "; ".join(filter(None, (citation(record["source"]), str(record.get("justification", "")))))


def texts_of(log: Log) -> dict[str, Wording]:
    """By an id. One with «#» names a field of a record."""
    texts = {
        f"/документ/{key}": _wording(f"Поле «{key}» документа", log.document.get(name))
        for name, key in _DETAILS.items()
        if name in log.document
    }
    for name, value in log.data.get("structure", {}).items():
        if name in _STRUCTURE:
            texts[f"/сооружение/{name}"] = _wording(_STRUCTURE[name], value)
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
            if digest := calculation["facts"].get("method_digest"):
                method = f"{calculation['facts'].get('method')}, редакция {digest}"
                texts[f"{name}/методика"] = _wording(f"Методика расчёта «{name}»", method)
            texts[f"{name}/задача"] = _wording(
                f"Задача расчёта «{name}»", calculation["facts"].get("task", "")
            )
    for record in log.records:
        identity = record["id"]
        name, _, last = identity.rpartition("/")
        if record["kind"] == "prose":
            label = _PROSE.get(last, "Текст")
            texts[identity] = _wording(f"{label} («{name}»)" if name else label, record["blocks"])
        elif calculation_of(identity) in own_formulas and (is_value(record) or record["kind"] == "table"):
            column = f"{record['group']}/*/{record.get('name', last)}" if "group" in record else identity
            parts = (record.get("symbol"), record["title"], citation(record["source"]))
            described = "; ".join(str(part) for part in parts if part)
            named = f"«{record.get('symbol') or record['title']}» (расчёт «{calculation_of(identity)}»)"
            texts[f"{column}#описание"] = Wording(f"Описание величины {named}", described)
    return texts
