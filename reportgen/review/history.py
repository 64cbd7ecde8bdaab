"""Puts a project's revisions into its fresh log: the title block's rows, and old values for the remarks."""

from pathlib import Path

from reportgen.calculation.calculated import Calculated
from reportgen.core.log import Log, quantity
from reportgen.review.diff import compare_logs
from reportgen.review.loading import parse_log
from reportgen.review.revisions import is_frozen, list_revisions, revision_log


def quote_old_values(log: Log, baseline: Log, label: str) -> None:
    """Give each remark the values that it concerns, as the baseline printed them."""
    log.data["remarks_baseline"] = label
    for remark in log.data["remarks"]:
        earlier = filter(None, map(baseline.find_value, remark["values"]))
        remark["before"] = {record["id"]: quantity(record) for record in earlier}


def _is_released(project: Path, number: int, calculated: Calculated) -> bool:
    """A file that was only saved again, or commented, is still the released one."""
    if "overrides" not in calculated.log.data and is_frozen(project, number, calculated.files):
        return True
    released = parse_log(revision_log(project, number), f"выпуск {number}")
    return not compare_logs(released, calculated.log).changes


def add_history(project: Path, calculated: Calculated, releasing: bool = False) -> None:
    """Remarks are answered against the last revision that differs from the present inputs."""
    log, revisions = calculated.log, list_revisions(project)
    log.data["revisions"] = revisions
    if not revisions:
        return
    released = not releasing and _is_released(project, revisions[-1]["number"], calculated)
    if not released and not releasing:
        log.document["draft"] = True
    earlier = revisions[:-1] if released else revisions
    if earlier and log.data["remarks"]:
        label = f"выпуск {earlier[-1]['number']}"
        quote_old_values(log, parse_log(revision_log(project, earlier[-1]["number"]), label), label)
