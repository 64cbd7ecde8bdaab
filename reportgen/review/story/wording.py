"""What a value, a formula and a change are called in a comparison. Names may hold symbol marks."""

import re
from typing import TYPE_CHECKING, NamedTuple

from reportgen.core.log import Log, calculation_of, is_derived, printed, quantity
from reportgen.core.markup import listed, uncapitalised
from reportgen.core.numbers import MAX_DIGITS, exact, rounded, with_unit
from reportgen.core.records import ValueRecord
from reportgen.core.syntax import from_display
from reportgen.review.diff import Change, Difference

if TYPE_CHECKING:
    from reportgen.note.math import Row

REASONS = {
    "formula": "изменена формула автора",
    "branch": "другая ветвь расчёта",
    "edition": "другая редакция норм",
    "program": "изменено обновлением программы",
    "unexplained": "в журнале не записана",
}
_NAMED_ROWS = 3
_LOG_NAME = re.compile(r"/[A-Za-z]+_\w+/[^/]+$")  # of a row that the program has named, such as Q_m
_CONTEXT, _LONGEST_TEXT = 80, 400  # characters


class Line(NamedTuple):
    """One line of a comparison. An empty `old` or `new` means that there was, or is, no such thing."""

    name: str
    old: str
    new: str
    percent: str = ""
    why: str = ""


def signed(percent: float | None) -> str:
    """«+12», «−0,4»; nothing for no change."""
    if not percent:
        return ""
    text = rounded(percent, 2).text
    return f"+{text}" if percent > 0 else text


def in_calculation(difference: Difference, identity: str, name: str) -> str:
    """A name with its calculation's, where there are several."""
    return name if len(difference.new.calculations) == 1 else f"{calculation_of(identity)}: {name}"


def row_of(log: Log, record: ValueRecord, others: list[str] | None = None) -> str:
    """«судно «Паром»», perhaps with more rows."""
    if "group" not in record:
        return ""
    # A row that is worked again for one check is named after it, and the check is named already.
    rows = [f"«{row.removesuffix(' (' + record['title'] + ')')}»" for row in others or [record["row"]]]
    return f"{uncapitalised(log.group(record['group'])['label'])} {listed(rows, _NAMED_ROWS)}"


def _main_result_beside(log: Log, identity: str) -> str:
    """«усилие на тумбу», for a step in the same part of the working as that main result."""
    scope = identity.rpartition("/")[0]
    results = (result for calculation in log.calculations for result in calculation.get("results", ()))
    beside = [result["title"] for result in results if result["id"].rpartition("/")[0] == scope]
    return uncapitalised(beside[0].partition(",")[0]) if len(beside) == 1 else ""


def place_of(log: Log, record: ValueRecord, rows: list[str] | None = None) -> str:
    """The row and the case that a value belongs to."""
    is_unworded = _LOG_NAME.search(record["id"]) and record["kind"] != "input"
    if is_unworded and (beside := _main_result_beside(log, record["id"])):
        return beside
    row = row_of(log, record, rows)
    # The last part of a case is the row itself, a part of its working, or the heading of a stage.
    part = uncapitalised(record.get("case", "").rpartition("; ")[2])
    if row and part and record["kind"] != "input" and record["row"].partition(" (")[0] not in part:
        return f"{row}; {part}"
    return row or (part if record["kind"] == "check" and part not in record["title"] else "")


def name_of(difference: Difference, record: ValueRecord, rows: list[str] | None = None) -> str:
    """«толщина стенки ⟦t⟧ (сечение «раскос»)»."""
    log = difference.new if record["id"] in difference.new.index else difference.old
    symbol = f"⟦{record['symbol']}⟧" if record["symbol"] and record["kind"] != "check" else ""
    name = " ".join(filter(None, (record["title"], symbol))) or record["id"].rpartition("/")[2]
    place = place_of(log, record, rows)
    return in_calculation(difference, record["id"], f"{name} ({place})" if place else name)


def as_typed(record: ValueRecord) -> str:
    """An input in the unit in which the engineer gave it, or a link by its calculation."""
    if record["kind"] == "input" and "entered" in record:
        return with_unit(exact(record["entered"]["value"]), record["entered"]["unit"])
    if record["kind"] == "formula" and record.get("link"):
        source = calculation_of(next(iter(record["arguments"].values()))["id"]) if record["arguments"] else ""
        return f"{quantity(record)} (из расчёта «{source}»)"
    return f"{quantity(record)} (по умолчанию)" if record.get("default") else quantity(record)


def formula_of(log: Log, record: ValueRecord) -> str:
    """A formula as the note prints it, on one line."""
    from reportgen.note.equations import Lines, ProblemLines
    from reportgen.note.math import typeset

    if record["kind"] == "solver" and "written" in record:
        return _on_one_line(typeset(ProblemLines(log, record).problem))
    if not is_derived(record) or "expression" not in record:
        return quantity(record)
    return _on_one_line(Lines(log, record).formula())


def function_of(log: Log, identity: str) -> str:
    """The definition of one of the engineer's functions, on one line."""
    from reportgen.note.math import typeset

    record = log.index.get(identity)
    blocks = record["blocks"] if record and record["kind"] == "prose" else []
    formulas = (
        from_display(block["formula"])
        for block in blocks
        if block["type"] == "paragraph" and "formula" in block
    )
    return "; ".join(_on_one_line(typeset(formula)) for formula in formulas)


def _on_one_line(row: "Row") -> str:
    from reportgen.note.inline import linear

    marks = {"sub": "_", "sup": "^", "": ""}
    pieces, script = [], ""
    for run in linear(row):
        pieces.append(run.text if run.script == script else marks[run.script] + run.text)
        script = run.script
    return "".join(pieces)


def distinct(old: ValueRecord, new: ValueRecord, change: Change) -> tuple[str, str]:
    """Both values, with enough digits to show that they differ."""
    if printed(old) != printed(new) or not change.percent or old["unit"] != new["unit"]:
        return quantity(old), quantity(new)
    for digits in range(4, MAX_DIGITS + 1):
        was, now = rounded(change.old, digits).text, rounded(change.new, digits).text
        if was != now:
            break
    return with_unit(was, change.unit), with_unit(now, change.unit)


def around_difference(old: str, new: str) -> tuple[str, str]:
    """Two long texts, from just before the place where they part."""
    pairs = enumerate(zip(old, new, strict=False))
    start = max(next((at for at, (a, b) in pairs if a != b), min(len(old), len(new))) - _CONTEXT, 0)

    def cut(text: str) -> str:
        opening, ending = "…" if start else "", "…" if len(text) > start + _LONGEST_TEXT else ""
        return f"{opening}{text[start : start + _LONGEST_TEXT]}{ending}" if text else ""

    return cut(old), cut(new)
