"""The tree from a result down to its inputs and clauses."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.core.errors import Refusal
from reportgen.core.log import (
    Log,
    calculation_of,
    citation,
    input_place,
    quantity,
    verdict_of,
    written_of,
)
from reportgen.core.records import GroupRecord, ValueRecord
from reportgen.core.syntax import formula_mark, from_problem, from_python
from reportgen.project.spelling import suggestion
from reportgen.review.causes import upstream

_READINGS = {"restored": "прочтение восстановлено", "unconfirmed": "прочтение не подтверждено"}
_VERDICTS = {True: ", выполняется", False: ", НЕ выполняется", None: ""}
_LISTED = 30
_DEEPEST_INDENT = 40


class _Node(NamedTuple):
    """A line of the tree: a record, or how many more there are."""

    item: str | int
    branch: str  # drawn before its first line
    indent: str  # drawn before all that is under it
    level: int


def _origin(record: ValueRecord) -> str:
    source = record["source"]
    mechanics = source.get("remark", "механика") if source["reading"] == "mechanics" else ""
    parts = [
        input_place(record),
        "по умолчанию" if record.get("default") else "",
        record.get("method", ""),
        citation(source) or mechanics,
        record.get("entry", ""),
        _READINGS.get(source["reading"], ""),
    ]
    return "; ".join(str(part) for part in parts if part)


def _group_lines(log: Log, group: GroupRecord) -> list[str]:
    return [log.plain(f"{group['id']} — {group['title'] or group['label']}, строк: {len(group['rows'])}")]


def _value_lines(log: Log, record: ValueRecord) -> list[str]:
    name = f"{record['symbol']} = " if record["symbol"] else ""
    head = f"{record['id']}: {name}{quantity(record)}{_VERDICTS[verdict_of(record)]}"
    if record["title"]:
        head += f" — {record['title']}"
    if record["kind"] != "condition" and (origin := _origin(record)):
        head += f" [{origin}]"
    lines = [log.plain(head)]
    if not record.get("link") and (formula := written_of(record)):
        if record["kind"] == "solver" or "named(" in formula:  # calls, and not the bodies put into them
            read = from_problem if record["kind"] == "solver" else from_python
            formula = log.plain(formula_mark(read(formula, log.symbols(record))))
        lines.append(f"по выражению {formula}")
    return lines


def _describe(log: Log, identity: str) -> list[str]:
    record = log.cited(identity)
    return _group_lines(log, record) if record["kind"] == "group" else _value_lines(log, record)


def _find(log: Log, identity: str) -> str:
    """The id of a value or a group, given that id or the value's printed symbol."""
    if log.find_value(identity) or (identity.endswith("/*") and identity in log.by_group):
        return identity
    scope, _, symbol = identity.rpartition("/")
    values = list(log.values())
    near = [record for record in values if calculation_of(record["id"]) == calculation_of(scope)] or values
    alike = [
        record["id"]
        for record in near
        if record["symbol"] == symbol and record["id"].rpartition("/")[0] == scope
    ]
    if len(alike) != 1:
        known = [record["id"] for record in near[:5000]]
        raise Refusal(f"в журнале нет величины «{identity}»" + suggestion(identity, known))
    return alike[0]


def _under(node: _Node, children: list[str]) -> list[_Node]:
    items: list[str | int] = list(children[:_LISTED])
    if len(children) > _LISTED:
        items.append(len(children) - _LISTED)
    nodes = []
    for number, item in enumerate(items, 1):
        branch, indent = ("└─ ", "   ") if number == len(items) else ("├─ ", "│  ")
        if node.level >= _DEEPEST_INDENT:
            indent = ""
        nodes.append(_Node(item, node.indent + branch, node.indent + indent, node.level + 1))
    return nodes


def explain_record(log: Log, identity: str, depth: int | None = None) -> Iterator[str]:
    """The lines of the tree. A value that has been traced once is only named again."""
    seen: set[str] = set()
    stack = [_Node(_find(log, identity), "", "", 0)]
    while stack:
        node = stack.pop()
        if isinstance(node.item, int):
            yield f"{node.branch}… и ещё {node.item}"
            continue
        head, *rest = _describe(log, node.item)
        children = list(dict.fromkeys(upstream(log, node.item)))
        if node.item in seen and children:
            yield f"{node.branch}{head.partition(' — ')[0]} (см. выше)"
            continue
        seen.add(node.item)
        yield node.branch + head
        yield from (f"{node.indent}{'│' if children else ' '}  {line}" for line in rest)
        if depth is None or node.level < depth:
            stack += reversed(_under(node, children))
