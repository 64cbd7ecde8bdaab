"""The rows of a group that are not worked in full: the rules that fill them, each shown at work."""

import re
from collections import Counter
from collections.abc import Sequence

from reportgen.core.log import Log, arguments_of, is_given, is_value
from reportgen.core.markup import uncapitalised
from reportgen.core.packing import first_row, unpack
from reportgen.core.records import GroupRecord, Record, TableRecord, TextRecord, ValueRecord
from reportgen.note.grammar import for_rows
from reportgen.note.plan.grids import abscissa_of, name_in_row
from reportgen.note.plan.items import Item, Remark, Solved, Step, StepTable, Subheading
from reportgen.note.plan.setting import Setting
from reportgen.note.plan.steps import Steps, needs_arithmetic, place_in_table, rule_of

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
    if any(value["kind"] == "constant" and value["source"]["reading"] == "user" for value in values):
        return False  # the rows of a range read best as columns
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
    """Of a rule that few rows follow, each of them; otherwise one, as an example."""
    rows = unpack(table)
    first = rows[0]
    if not _is_worked(first):
        return []
    if first["kind"] == "lookup" and "expression" in first and rule_of(first) in steps.met:
        if len(steps.setting.log.group(table["group"])["rows"]) > _SMALL_GROUP:
            return []
        unseen = {
            place_in_table(row): row for row in rows if place_in_table(row) not in steps.setting.looked_up
        }
        return [_example(steps, row) for row in list(unseen.values())[:_FEW_ROWS]]
    piecewise = " if " in str(first.get("expression", ""))
    known = {rule[:2] for rule in steps.met} if piecewise else set()
    if rule_of(first) in steps.met or rule_of(first)[:2] in known:
        return []
    if first["kind"] != "formula" and not needs_arithmetic(first) and not first["source"]["document"]:
        return []
    if len(rows) <= _FEW_ROWS:
        alike: dict[object, list[ValueRecord]] = {}
        for row in rows:
            alike.setdefault(row["value"], []).append(row)
        return [_example(steps, *same) for same in alike.values()]
    example = _example(steps, rows[len(rows) // 2])
    example.example = True
    return [example]


def _example(steps: Steps, *alike: ValueRecord) -> Step:
    """The line that works the first of some rows with one value."""
    record = alike[0]
    step = steps.line(record)
    step.whose = _whose(steps.setting.log, alike)
    steps.setting.quoted.update(argument["id"] for argument in arguments_of(record).values())
    return step


def _whose(log: Log, alike: Sequence[ValueRecord]) -> str:
    """«судно «Паром»». A point of a curve goes by its abscissa, and a row within a row by both names."""
    record = alike[0]
    group = log.group(record["group"])
    if len(alike) == 1 and (abscissa := abscissa_of(log, record["group"], record["row"])):
        return f"при ⟦={abscissa['id']}⟧"
    whose = f"{for_rows(group['label'], len(alike))} «{'», «'.join(value['row'] for value in alike)}»"
    if len(alike) == 1 and record["row"].lower().startswith(group["label"].lower() + " "):
        whose = uncapitalised(record["row"])
    inner, _, row = name_in_row(record).rpartition("/")[0].partition("/")
    nested = (log.index.get(f"{record['group']}/{shown}/{inner}/*") for shown in group["shown"])
    label = next((found["label"] for found in nested if found and found["kind"] == "group"), "")
    return f"{whose}, {uncapitalised(label)} «{row}»" if label and row else whose


def new_rules_of_row(steps: Steps, opening: TextRecord, records: list[Record]) -> list[Item]:
    """Of a row that need not be worked, the formulas that no other row has shown."""
    lines: list[Step | Remark | Subheading] = []
    for record in filter(is_value, records):
        if record["kind"] == "formula" and needs_arithmetic(record) and rule_of(record) not in steps.met:
            lines.append(_example(steps, record))
    label = steps.setting.log.group(opening["group"])["label"]
    return [StepTable("rules " + opening["id"], "", lines, True, label, id=opening["id"])] if lines else []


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
        elif rule_of(first := first_row(table)) not in steps.met:
            methods.setdefault(str(first.get("method")), []).append(steps.phrase(first))
            setting.printed.discard(first["id"])  # it is named, but its value is not given
    for method, found in methods.items():
        items.append(Solved(found, method, found[0].source, in_rows=True, id=tables[0]["id"], aside=aside))
    # A value that is simply read from a table of a norm stands in the table of results.
    if any(isinstance(line, Step) and (line.formula or line.numbers or not line.entry) for line in lines):
        group = setting.log.group(tables[0]["group"])
        case = group["title"] or group.get("case", "")
        key, follows = "rules " + group["id"], bool(group["shown"])
        items.append(StepTable(key, case, lines, follows, group["label"], id=tables[0]["id"], aside=aside))
    return items
