"""Compares two versions as they are in hand: their logs, their projects and their visible texts."""

from contextlib import suppress
from functools import partial

from reportgen.core.errors import InputError
from reportgen.review.diff import Difference, compare_logs
from reportgen.review.story.edits import Files
from reportgen.review.story.story import Story
from reportgen.review.versions import Version, version_label


def _log_problems(version: Version, difference: Difference) -> list[str]:
    """The arithmetic is audited only if something moved with no cause; `verify` does the rest."""
    from reportgen.review.proof import seal_problem
    from reportgen.review.verify import audit_log

    if version.calculated:
        return []
    if problem := seal_problem(version.log):
        return [problem]
    if any(change.reason in ("unexplained", "program") for change in difference.changes):
        return [f"{place}: {found[0]}" for place, found in audit_log(version.log).problems.items()]
    return []


def _text_problems(version: Version) -> list[str]:
    if version.note is None:
        return []
    from reportgen.review.visible.checking import check_text

    return [f"{place}: {problem}" for place, problem in check_text(version, is_unproved=True).problems]


def _projects(old: Version, new: Version) -> tuple[Files, Files]:
    with suppress(InputError):  # today's program may refuse a revision's inputs
        if all(version.calculated or not _is_edited(version) for version in (old, new)):
            return old.inputs(), new.inputs()
    return {}, {}


def _is_edited(version: Version) -> bool:
    from reportgen.review.proof import seal_problem

    return bool(seal_problem(version.log))


def compare_versions(old: Version, new: Version, tolerance: float) -> tuple[Story, bool]:
    """The comparison, and whether the text of either document is not what its log gives."""
    difference = compare_logs(old.log, new.log, tolerance)
    warnings, is_misprinted = [], False
    for version in (old, new):
        label, advice = version_label(version.name), "Подробности покажет команда reportgen verify."
        if problems := _log_problems(version, difference):
            warnings.append(f"Журнал «{label}» не прошёл проверку ({problems[0]}). {advice}")
        if problems := _text_problems(version):
            is_misprinted = True
            warnings.append(
                f"Текст документа «{label}» не тот, что даёт вложенный в него журнал, а сравниваются "
                f"журналы. Расхождений: {len(problems)}; первое — {problems[0]}. {advice}"
            )
    safe = [warning.replace("⟦", "[").replace("⟧", "]") for warning in dict.fromkeys(warnings)]
    return Story(difference, partial(_projects, old, new), safe), is_misprinted
