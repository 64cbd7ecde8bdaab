"""What a log lists besides its values, in a form that can be compared: omissions, cells and references."""

from collections import defaultdict

from reportgen.core.log import Log, calculation_of
from reportgen.core.records import OmittedRecord
from reportgen.review.texts import CELLS_FIELD, FACTS_FIELD

_ALL_ROWS = ""


def omitted_only_in(log: Log, other: Log) -> list[OmittedRecord]:
    """The omissions that the other log lacks, or has for fewer rows."""
    known: dict[tuple[str, str], set[str]] = defaultdict(set)
    for record in other.omitted():
        known[calculation_of(record["id"]), record["title"]].update(record.get("rows") or [_ALL_ROWS])
    found = []
    for record in log.omitted():
        covered = known.get((calculation_of(record["id"]), record["title"]))
        if covered is None or (_ALL_ROWS not in covered and "rows" not in record):
            found.append(record)
        elif _ALL_ROWS not in covered and (rows := [row for row in record["rows"] if row not in covered]):
            found.append(record | {"rows": rows})
    return found


def citations(log: Log, other: Log) -> dict[str, list[str]]:
    """What each summary shows and each template is told, in no order, for rows may be listed in any."""
    cited = {}
    for record in log.records:
        if record["kind"] == "summary":
            cited[record["id"] + CELLS_FIELD] = sorted(map(str, record["cells"]))
    told = {calculation["id"]: calculation["facts"] for calculation in other.calculations}
    for calculation in log.calculations:
        # «results» only picks the values that a conclusion repeats, each under its own name.
        names = calculation["facts"].keys() & told.get(calculation["id"], {}).keys() - {"results"}
        shared = (calculation["facts"][name] for name in names)
        facts = (fact if isinstance(fact, list) else [fact] for fact in shared)
        cited[calculation["id"] + FACTS_FIELD] = sorted(str(item) for fact in facts for item in fact)
    return cited
