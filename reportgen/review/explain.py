"""The tree from a result down to its inputs and clauses."""

from collections.abc import Iterator

from reportgen.core.errors import Refusal
from reportgen.core.formula import Record
from reportgen.core.log import VALUE_KINDS, Log, citation, dependencies, quantity
from reportgen.project.spelling import suggestion

_READINGS = {"restored": "прочтение восстановлено", "unconfirmed": "прочтение не подтверждено"}
_LISTED = 30
_DEEPEST_INDENT = 40


def _origin(record: Record) -> str:
    source = record["source"]
    parts = [
        f"{record['file']}, строка {record['line']}" if "file" in record else "",
        "по умолчанию" * bool(record.get("default")),
        record.get("method", ""),
        citation(source) or {"mechanics": source.get("remark", "механика")}.get(source["reading"], ""),
        record.get("entry", ""),
        _READINGS.get(source["reading"], ""),
    ]
    return "; ".join(filter(None, parts))


def _describe(log: Log, record: Record) -> list[str]:
    if record["kind"] == "group":
        return [
            log.plain(f"{record['id']} — {record['title'] or record['label']}, строк: {len(record['rows'])}")
        ]
    name = f"{record['symbol']} = " if record["symbol"] else ""
    verdict = {True: ", выполняется", False: ", НЕ выполняется", None: ""}[record.get("holds")]
    head = f"{record['id']}: {name}{quantity(record)}{verdict}" + f" — {record['title']}" * bool(
        record["title"]
    )
    formula = "" if record.get("link") else record.get("written", record.get("expression", ""))
    origin = _origin(record) if record["kind"] != "condition" else ""
    return [log.plain(head + f" [{origin}]" * bool(origin)), *[f"по выражению {formula}"] * bool(formula)]


def _children(log: Log, record: Record) -> list[str]:
    if record["kind"] == "group":
        return [own["id"] for own in log.by_group.get(record["id"], ())]
    return list(dict.fromkeys(dependencies(record)))


def explain_record(log: Log, identity: str, depth: int | None = None) -> Iterator[str]:
    """The lines of the tree. A value that has been traced once is only named again."""
    if log.index.get(identity, {}).get("kind") not in (*VALUE_KINDS, "group"):
        scope, _, last = identity.rpartition("/")
        near = [
            own for own in log.values() if own["id"].partition("/")[0] == scope.partition("/")[0]
        ] or list(log.values())
        alike = [own["id"] for own in near if own["symbol"] == last and own["id"].rpartition("/")[0] == scope]
        if len(alike) != 1:
            raise Refusal(
                f"в журнале нет величины «{identity}»"
                + suggestion(identity, [own["id"] for own in near[:5000]])
            )
        identity = alike[0]
    seen: set[str] = set()
    stack: list[tuple[str | int, str, str, int]] = [(identity, "", "", 0)]
    while stack:
        item, branch, indent, level = stack.pop()
        if isinstance(item, int):
            yield f"{branch}… и ещё {item}"
            continue
        record = log.index[item]
        (head, *rest), children = _describe(log, record), _children(log, record)
        if item in seen and children:
            yield f"{branch}{head.partition(' — ')[0]} (см. выше)"
            continue
        seen.add(item)
        yield branch + head
        yield from (f"{indent}{'│' if children else ' '}  {line}" for line in rest)
        shown: list[str | int] = [*children[:_LISTED], *[len(children) - _LISTED] * (len(children) > _LISTED)]
        for index, child in enumerate(reversed(shown if depth is None or level < depth else [])):
            deeper = indent + ("│  " if index else "   ") * (level < _DEEPEST_INDENT)
            stack.append((child, indent + ("├─ " if index else "└─ "), deeper, level + 1))
