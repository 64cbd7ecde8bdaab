"""A log's values as pandas DataFrames. pandas is optional, and imported only here."""

from importlib import import_module
from typing import Any

from reportgen.core.errors import Refusal
from reportgen.core.log import Log, calculation_of, citation


def data_frame(rows: list[dict[str, Any]], columns: list[str]) -> Any:
    """A DataFrame indexed by its first column."""
    try:
        pandas = import_module("pandas")
    except ImportError:
        raise Refusal("для таблиц DataFrame нужен пакет pandas: python -m pip install pandas") from None
    return pandas.DataFrame(rows, columns=columns).set_index(columns[0])


def values_frame(log: Log) -> Any:
    """Every input and result, by id."""
    columns = ["id", "calculation", "kind", "symbol", "title", "value", "unit", "case", "source"]
    rows = [
        {
            **record,
            "calculation": calculation_of(record["id"]),
            "title": log.plain(record["title"]),
            "case": log.case(record),
            "source": citation(record["source"]),
        }
        for record in log.values()
        if record["kind"] != "check"
    ]
    return data_frame(rows, columns)


def table_frames(log: Log) -> dict[str, Any]:
    """Each table of like rows, by its path. A column is named as in the ids, and `attrs` has its unit."""
    frames = {}
    for group, records in log.by_group.items():
        rows: dict[str, dict[str, Any]] = {}
        units: dict[str, str] = {}
        for record in records:
            path = f"{record['group']}/{record['row']}/"
            name = record["id"].removeprefix(path)
            rows.setdefault(record["row"], {"/": record["row"]})[name] = record["value"]
            units[name] = record["unit"]
        frame = data_frame(list(rows.values()), ["/", *units]).rename_axis("row")
        frame.attrs["units"] = units
        frames[group.removesuffix("/*")] = frame
    return frames
