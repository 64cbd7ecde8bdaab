"""What the general sections of a note gather from the whole log."""

from collections import defaultdict
from typing import Any

from reportgen.core.figures import Bars
from reportgen.core.log import Log, calculation_of, citation
from reportgen.core.numbers import with_unit
from reportgen.note.document import Record

_BARS = 24


def references(log: Log) -> list[dict[str, Any]]:
    """The documents cited, each with its editions and the places that were really used."""
    places: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for record in log.records:
        source: Any = record.get("source", {})
        for key in ("clause", "table", "place", "edition"):
            if source.get("document") and source.get(key):
                places[source["document"]][key].update(
                    source[key].split(", ") if key == "clause" else [source[key]]
                )
    known = {}
    for own in log.data["references"]:
        if own["title"] or own["designation"] not in known:
            known[own["designation"]] = own
    return [
        own
        | {
            key + "s": sorted(places[name][key], key=_natural)
            for key in ("clause", "table", "place", "edition")
        }
        for name, own in known.items()
    ]


def _natural(text: str) -> list[tuple[int, str]]:
    return [(int("".join(filter(str.isdecimal, part))[:9] or 0), part) for part in text.split(".")]


def doubtful_readings(log: Log) -> list[dict[str, Any]]:
    """Each place whose reading is restored or unconfirmed, what was taken from it, and who has checked it."""
    found: dict[str, dict[str, Any]] = {}
    for record in log.records:
        source: Any = record.get("source", {})
        if source.get("reading") in ("restored", "unconfirmed"):
            entry = found.setdefault(
                citation(source) + source.get("remark", ""),
                {"source": source, "uses": {}, "first": record["id"]},
            )
            if record.get("title"):
                entry["uses"].setdefault(record.get("title"), record)
    for entry in found.values():
        entry["uses"] = list(entry["uses"].values())
        entry["confirmed"] = next(
            (own for own in log.data["confirmed"] if own["source"].items() <= entry["source"].items()), None
        )
    return list(found.values())


def inequality(check: Record) -> str:
    """«39,0 тс ≤ 73,2 тс», always with the demand on the left."""
    strict = (
        "=" not in check["expression"].rpartition(" if ")[2].replace("==", "")
        and " if " not in check["expression"]
    )
    sign = ("<" if strict else "≤") if check["holds"] else ("≥" if strict else ">")
    return (
        f"{with_unit(check['printed_demand'], check['sides_unit'])} {sign} "
        f"{with_unit(check['printed_limit'], check['sides_unit'])}"
    )


def failed_by_kind(log: Log, calculation: str) -> list[dict[str, Any]]:
    """The failed checks of a calculation by title: the worst one, and the cases in which it fails."""
    grouped = defaultdict(list)
    for check in log.checks:
        if not check["holds"] and calculation_of(check["id"]) == calculation:
            grouped[check["title"]].append(check)
    ranked = [sorted(checks, key=lambda check: -check["value"]) for checks in grouped.values()]
    return [
        {"worst": checks[0], "cases": list(dict.fromkeys(filter(None, map(log.case, checks))))}
        for checks in ranked
    ]


def utilisation_chart(log: Log, checks: list[Record]) -> dict[str, Any]:
    """A bar for each check, under its number in the summary table; of many, the most utilised."""
    bars = Bars("Коэффициент использования", limit=1)
    chosen = sorted(range(len(checks)), key=lambda index: -checks[index]["value"])[:_BARS]
    for index in sorted(chosen):
        bars.bar(f"{index + 1}. {checks[index]['title']}", checks[index]["value"])
    title = (
        "Коэффициенты использования"
        if len(chosen) == len(checks)
        else "Наибольшие коэффициенты использования"
    )
    return {"id": "/utilisation", "title": title, "panels": [bars.data]}
