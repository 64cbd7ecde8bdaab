"""What is printed of a proof."""

from reportgen.project.raw import shorten
from reportgen.review.proof import Proof
from reportgen.review.released.definitions import release_of

_LISTED = 40


def _proved_and_not(proof: Proof) -> tuple[list[str], list[str]]:
    version = shorten(proof.version.log.data["program"]["version"])
    proved, unproved = [], []
    if proof.is_recalculated:
        proved.append("расчёт повторён по исходным данным")
    else:
        proved.append("формулы журнала пересчитаны и сверены с нормами")
        unproved.append(
            "результаты численных методов и полнота проверок, так как расчёт не удалось повторить "
            f"по исходным данным (журнал версии {version})"
        )
    if release_of(proof.version.log) and not proof.is_recalculated:
        unproved.append("влияние исправлений, внесённых с тех пор в ход расчёта")
    if proof.text == "whole":
        proved.append("видимые числа и выводы документа сверены с журналом")
    elif proof.text == "numbers":
        proved.append("дробные числа документа найдены в журнале")
        unproved.append("места этих чисел, целые числа и слова, так как документ свёрстан прежней версией")
    else:
        unproved.append("видимый текст записки, так как указан не её файл")
    if proof.has_own_wording:
        unproved.append("формулировки, заданные своими шаблонами записки")
    return proved, [*unproved, "верность самих исходных данных"]


def _first_line(proof: Proof) -> str:
    proved, unproved = _proved_and_not(proof)
    if proof.problems:
        verdict = f"НЕ ПОДТВЕРЖДАЕТСЯ, расхождений: {len(proof.problems)}. Что сделано"
    elif proof.corrected:
        verdict = (
            "Признаков правки нет, но с тех пор программа исправлена, и расчёт нужно повторить "
            f"(затронуто величин: {len(proof.corrected)}). Что сделано"
        )
    else:
        verdict = "Расхождений нет"
    remarks = f" Ниже есть замечания ({len(proof.remarks)})." if proof.remarks else ""
    return f"{verdict}: {'; '.join(proved)}. Не проверены: {'; '.join(unproved)}.{remarks}"


def _section(title: str, lines: list[str]) -> list[str]:
    if not lines:
        return []
    shown = [f"{title} ({len(lines)}):", *(f"  {line}" for line in lines[:_LISTED])]
    if len(lines) > _LISTED:
        shown.append(f"  … и ещё {len(lines) - _LISTED}")
    return shown


def report_lines(proof: Proof) -> list[str]:
    """The verdict with its limits, then the findings, then what was counted."""
    audit, log = proof.audit, proof.version.log
    problems = [f"{place}: {problem}" for place, found in proof.problems.items() for problem in found]
    checks = {check["id"] for check in log.checks}
    corrected = sorted(proof.corrected.items(), key=lambda item: item[0] not in checks)
    solved = "" if proof.is_recalculated else " (не пересчитывались)"
    failed = sum(not check["holds"] for check in log.checks)
    return [
        _first_line(proof),
        *_section("Расхождения", problems),
        *_section("Исправлено в программе после этого расчёта", [f"{key}: {how}" for key, how in corrected]),
        *_section("Замечания", proof.remarks),
        f"По журналу проверок: {len(checks)}, не выполняется: {failed}; не проверено: {len(log.omitted())}.",
        f"Журнал записан версией программы {log.data['program']['version']}. Пересчитано формул, таблиц и "
        f"проверок: {audit.recomputed}; сверено с нормами: {audit.compared_with_norms}; "
        f"результатов численных методов: {len(audit.solver_results)}{solved}.",
        f"Исходные данные ({audit.inputs}) и формулы автора ({audit.own_formulas}) сверьте с их источниками.",
    ]


def build_warnings(proof: Proof) -> list[str]:
    """What `build` says of the stored log that it was given."""
    advice = "Подробности покажет команда reportgen verify."
    if proof.problems:
        place, (problem, *_) = next(iter(proof.problems.items()))
        return [f"Журнал расчёта не прошёл проверку ({place}: {problem}); в записке это отмечено. {advice}"]
    if proof.corrected:
        return [
            f"После этого расчёта программа исправлена, и его нужно повторить по исходным данным. {advice}"
        ]
    return []
