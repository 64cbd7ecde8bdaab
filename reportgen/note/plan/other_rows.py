"""The rows of a group that are not worked in full: the rules that fill them, each shown at work."""

import re
from collections import Counter

from reportgen.core.log import is_given
from reportgen.core.packing import unpack
from reportgen.core.records import GroupRecord, TableRecord, ValueRecord
from reportgen.note.plan.items import Item, Remark, Solved, Step, StepTable, Subheading
from reportgen.note.plan.setting import Setting
from reportgen.note.plan.steps import Steps, needs_arithmetic, rule_of

_FEW_ROWS = 3  # that share a rule and are each worked
_SMALL_GROUP = 12
_SMALL_ROW = 2  # formulas


def _is_named_by_program(group: GroupRecord) -> bool:
    """Rows named after values, such as `T_y`, are for the log; their kind tabulates them under titles."""
    return not group["title"] and any(re.fullmatch(r"[A-Za-z]+_\w+", row) for row in group["rows"])


def is_small(setting: Setting, group: GroupRecord) -> bool:
    """Whether one table can work every row, so that none needs to be singled out."""
    values = setting.log.by_group.get(group["id"], [])
    if len(group["rows"]) > _SMALL_GROUP or any(value["kind"] in ("check", "solver") for value in values):
        return False
    if any(value["id"] in setting.weights.key for value in values) or _is_named_by_program(group):
        return False
    counts = Counter(value["row"] for value in values if value["kind"] == "formula" and not is_given(value))
    nested = any(
        record["kind"] in ("group", "summary", "figure") and record.get("group") == group["id"][:-2]
        for record in setting.records
    )
    return bool(counts) and max(counts.values()) <= _SMALL_ROW and not nested


def _is_worked(record: ValueRecord) -> bool:
    return not is_given(record) and record["kind"] != "condition" and not record.get("comparison")


def whole_group(steps: Steps, group: GroupRecord, aside: bool) -> list[Item]:
    """Every row of a small group in one table, like steps together."""
    order = {row: index for index, row in enumerate(group["rows"])}
    values = list(filter(_is_worked, steps.setting.log.by_group[group["id"]]))
    symbols = list(dict.fromkeys(value["symbol"] for value in values))
    values.sort(key=lambda value: (symbols.index(value["symbol"]), order.get(value["row"], 0)))
    lines: list[Step | Remark | Subheading] = [steps.line(value) for value in values]
    if not lines:
        return []
    key = "rules " + group["id"]
    return [
        StepTable(
            key, group["title"], lines, label=group["label"], whole=True, id=values[0]["id"], aside=aside
        )
    ]


def _new_rules(steps: Steps, table: TableRecord) -> list[Step]:
    """Of a rule that few rows follow, each of them; otherwise the first, as an example."""
    rows = unpack(table)
    first = rows[0]
    piecewise = " if " in str(first.get("expression", ""))
    known = {rule[:2] for rule in steps.met} if piecewise else set()
    if not _is_worked(first) or rule_of(first) in steps.met or rule_of(first)[:2] in known:
        return []
    if first["kind"] != "formula" and not needs_arithmetic(first) and not first["source"]["document"]:
        return []
    if len(rows) <= _FEW_ROWS and len(set(table["value"])) > 1:
        return [_in_rows(steps.line(row), [row["row"]]) for row in rows]
    sample = rows[len(rows) // 2]
    if len(rows) <= _FEW_ROWS:
        return [_in_rows(steps.line(sample), table["rows"])]
    example = _in_rows(steps.line(sample), [sample["row"]])
    example.example = True
    return [example]


def _in_rows(step: Step, rows: list[str]) -> Step:
    step.rows = rows
    return step


def other_rows(steps: Steps, tables: list[TableRecord], aside: bool) -> list[Item]:
    """What the rows that were worked have not shown of the others."""
    setting, items = steps.setting, list[Item]()
    if any(value.get("comparison") for value in setting.log.by_group.get(tables[0]["group"] + "/*", ())):
        return []  # the table of the comparison gives the references and their source
    methods: dict[str, list[Step]] = {}
    lines: list[Step | Remark | Subheading] = []
    for table in tables:
        if table["of"] != "solver":
            lines += _new_rules(steps, table)
        elif rule_of(first := unpack(table)[0]) not in steps.met:
            methods.setdefault(str(first.get("method")), []).append(steps.phrase(first))
            setting.printed.discard(first["id"])  # it is named, but its value is not given
    for method, found in methods.items():
        items.append(Solved(found, method, found[0].source, in_rows=True, id=tables[0]["id"], aside=aside))
    if lines:
        group = setting.log.group(tables[0]["group"])
        case = group["title"] or group.get("case", "")
        items.append(
            StepTable(
                "rules " + group["id"], case, lines, label=group["label"], id=tables[0]["id"], aside=aside
            )
        )
    return items
