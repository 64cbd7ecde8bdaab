"""What older `note.j2` and its parts gather from the whole log."""

from collections import defaultdict
from typing import Any

from reportgen.core.figures import Bars
from reportgen.core.log import Log, calculation_of, citation
from reportgen.note.plan.citing import natural
from reportgen.note.values import logged_inequality

Record = Any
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
    for item in log.data["references"]:
        if item["title"] or item["designation"] not in known:
            known[item["designation"]] = item
    return [
        item
        | {
            key + "s": sorted(places[name][key], key=natural)
            for key in ("clause", "table", "place", "edition")
        }
        for name, item in known.items()
    ]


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
            (item for item in log.data["confirmed"] if item["source"].items() <= entry["source"].items()),
            None,
        )
    return list(found.values())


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


def released_context(log: Log) -> dict[str, Any]:
    """The names that those templates expect. They get functions, never a module that would lead to others."""
    functions = (references, doubtful_readings, failed_by_kind, utilisation_chart)
    return {
        "overview": {function.__name__: function for function in functions}
        | {"inequality": logged_inequality},
        "references": references(log),
        "doubtful": doubtful_readings(log),
        "checks": [
            record for record in log.records if record["kind"] == "check" and "tabulated" not in record
        ],
        "failed": [check for check in log.checks if not check["holds"]],
        "long_tables": [],
    }
