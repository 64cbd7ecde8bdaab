"""Puts a project's revisions into its fresh log: the title block's rows, and old values for the remarks."""

from pathlib import Path

from reportgen.calculation.assembly import Calculated
from reportgen.core.log import Log, quantity
from reportgen.review.diff import compare_logs
from reportgen.review.revisions import is_frozen, list_revisions, revision_log
from reportgen.review.versions import parse_log, trusting


def quote_old_values(log: Log, baseline: Log, label: str) -> None:
    log.data["remarks_baseline"] = label
    with trusting(label):
        for remark in log.data["remarks"]:
            remark["before"] = {
                own: quantity(baseline.index[own]) for own in remark["values"] if own in baseline.index
            }


def _is_released(project: Path, number: int, calculated: Calculated) -> bool:
    """A file that was only saved again, or commented, is still the released one."""
    if is_frozen(project, number, calculated.files):
        return True
    with trusting(label := f"изменение {number}"):
        return not compare_logs(parse_log(revision_log(project, number), label), calculated.log).changes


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
        label = f"изменение {earlier[-1]['number']}"
        quote_old_values(log, parse_log(revision_log(project, earlier[-1]["number"]), label), label)
