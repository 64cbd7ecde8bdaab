"""Proves a version as far as it can be proved: its arithmetic, its inputs' results, and its visible text."""

import json
from dataclasses import dataclass, field
from typing import Literal

from reportgen.core import progress
from reportgen.core.errors import InputError
from reportgen.core.log import Log, is_given, quantity, verdict_of
from reportgen.review.carried import has_project
from reportgen.review.diff import compare_logs
from reportgen.review.recalculation import differences, hidden_doubts
from reportgen.review.released.definitions import FIRST_RELEASE, release_of
from reportgen.review.released.structure import has_later_fields, structure_problems
from reportgen.review.sealing import is_sealed
from reportgen.review.verify import Audit, audit_log
from reportgen.review.versions import Version
from reportgen.version import __version__

WHOLE_LOG = "журнал"


@dataclass
class Proof:
    """`text` says how a note's visible text was compared: word for word, or only by its numbers."""

    version: Version
    audit: Audit
    problems: dict[str, list[str]] = field(default_factory=dict)
    corrected: dict[str, str] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    is_recalculated: bool = False
    text: Literal["", "whole", "numbers"] = ""
    has_own_wording: bool = False

    def add(self, place: str, problem: str) -> None:
        """Note that something does not follow."""
        self.problems.setdefault(place, []).append(problem)


def seal_problem(log: Log) -> str:
    """What shows, without calculating anything, that a stored log has been edited."""
    if log.data["program"]["version"] == FIRST_RELEASE:
        is_later = has_later_fields(log) or has_project(log)
        return "в нём указана не та версия программы, которой он записан" if is_later else ""
    if "checksum" not in log.data or "project" not in log.data:
        return "из него удалены исходные данные или контрольная сумма"
    return "" if is_sealed(log) else "он изменён после расчёта: не сходится контрольная сумма"


def _against_inputs(proof: Proof, fresh: Log) -> None:
    """The log of this very version must be what its inputs give."""
    log = proof.version.log
    for identity, difference in differences(log, fresh):
        if identity not in proof.audit.problems:
            proof.add(identity, difference)
    for doubt in hidden_doubts(log, fresh):
        proof.add(WHOLE_LOG, f"в нём нет предупреждения, которое даёт повторный расчёт: {doubt}")


def _against_corrections(proof: Proof, fresh: Log) -> None:
    """An earlier release may have worked the same inputs otherwise, but it cannot have read other ones."""
    log = proof.version.log
    for change in compare_logs(log, fresh).changes:
        was, now = log.find_value(change.id), fresh.find_value(change.id)
        if was and now and was["kind"] == now["kind"] == "input":
            proof.add(change.id, f"записано {quantity(was)}, а в исходных данных — {quantity(now)}")
        elif was and now and (change.flipped or (quantity(was) != quantity(now) and not is_given(now))):
            verdict = "; вывод проверки меняется" if change.flipped else ""
            proof.corrected[change.id] = (
                f"{now['title']}: было {quantity(was)}, теперь {quantity(now)}{verdict}"
            )
        elif now and not was and verdict_of(now) is False:
            if now["source"]["reading"] == "user":
                proof.add(change.id, f"в журнале пропущена проверка «{now['title']}», которая не выполняется")
            else:
                proof.corrected[change.id] = f"{now['title']}: теперь проверяется и не выполняется"


def _calculated_again(version: Version) -> Log | InputError | None:
    """The log that its inputs give today, as it would read from a file, or their refusal, if it has them."""
    log = version.log
    if version.calculated or not (has_project(log) or (version.frozen_inputs and release_of(log))):
        return None
    progress.report("Повторный расчёт")
    try:
        return Log(json.loads(version.calculate().log.to_json()))
    except InputError as error:
        return error


def _note_refusal(proof: Proof, error: InputError) -> None:
    refusal = f"его исходные данные эта версия программы не принимает: {error.faults[0]}"
    if release_of(proof.version.log):
        proof.corrected[WHOLE_LOG] = refusal
    else:
        proof.add(WHOLE_LOG, refusal)


def _compare(proof: Proof, fresh: Log) -> None:
    compare = _against_corrections if release_of(proof.version.log) else _against_inputs
    try:
        compare(proof, fresh)
    except InputError as error:
        _note_refusal(proof, error)
    else:
        proof.is_recalculated = True


def prove_log(version: Version) -> Proof:
    """All that can be proved without the visible text."""
    log = version.log
    # Before the audit, which then also knows any formula that a norm's module makes only on first use.
    fresh = _calculated_again(version)
    audit = audit_log(log)
    proof = Proof(
        version, audit, {key: list(found) for key, found in audit.problems.items()}, audit.corrected
    )
    if version.calculated:
        proof.is_recalculated = True
        return proof
    if isinstance(fresh, InputError):
        _note_refusal(proof, fresh)
    elif fresh:
        _compare(proof, fresh)
    if not proof.is_recalculated and log.data["program"]["version"] == FIRST_RELEASE:
        for identity, problem in structure_problems(log):
            proof.add(identity, problem)
    if problem := seal_problem(log):
        proof.add(WHOLE_LOG, problem)
    elif not release_of(log) and log.data["program"]["version"] != __version__:
        proof.remarks.append(
            f"Журнал записан версией программы, которой установленная ({__version__}) не знает. Любые "
            "расхождения могут объясняться этим; повторите проверку той версией."
        )
    return proof


def prove(version: Version) -> Proof:
    """The log and, if the version is a note, its text."""
    proof = prove_log(version)
    if version.note:
        from reportgen.review.visible.checking import check_text

        progress.report("Сверка текста")
        found = check_text(version, is_unproved=bool(proof.problems))
        for place, problem in found.problems:
            proof.add(place, problem)
        proof.remarks += found.remarks
        proof.text = "whole" if found.is_whole else "numbers"
        proof.has_own_wording = found.has_own_wording
    return proof
