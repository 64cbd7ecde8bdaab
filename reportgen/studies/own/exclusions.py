"""What the author of a calculation, or of its method, says is not checked."""

from reportgen.core import Omission, Worksheet
from reportgen.core.narration import digest
from reportgen.core.source import USER
from reportgen.project.spelling import fold
from reportgen.studies.own.plan import Plan


def state_exclusions(sheet: Worksheet, plan: Plan) -> None:
    """One of the method is lifted by a check of the same title that the calculation adds and works."""
    fields = plan.fields
    added = {fold(item.title) for item in plan.items if item.is_check and item.steps and not item.in_method}
    of_method = (fields.method.body.unchecked or {}) if fields.method else {}
    standing = {title: reason for title, reason in of_method.items() if fold(title) not in added}
    for title, reason in (standing | (fields.unchecked or {})).items():
        reason = reason or "в расчёте не рассматривается"
        sheet.omit(Omission(f"stated/{digest(title)}", title.rstrip(".;"), reason.rstrip(".;"), USER))
