"""Finds each element's own worst case in a sweep, and logs only that."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Check, Rows, Sweep, Symbol, Worksheet, progress
from reportgen.core.rows import Column
from reportgen.frame.model import Indices
from reportgen.studies.platform.cases import Cases


class Element(NamedTuple):
    """A member, a brace end or a pile, with the two ways to check it."""

    name: str
    sweep: Callable[[], list[tuple[Indices, Sweep]]]  # the cases that each sweep covered
    log: Callable[[str, int], Worksheet]  # adds a row of that name, and works that case on it


class _Peak(NamedTuple):
    """The largest utilisation of one check in one element."""

    element: int
    check: str
    case: int
    utilisation: float


def _by_check(element: Element, count: int) -> dict[str, Array]:
    """Checks that do not vary with the load would only mask the worst case, so they are left out."""
    found: dict[str, Array] = {}
    for cases, sweep in element.sweep():
        for name, values in sweep.utilisations.items():
            if np.ndim(values):
                found.setdefault(name, np.full(count, -np.inf))[cases] = np.round(values, 9)
    return found


def _search(
    elements: Sequence[Element], count: int, stage: str
) -> tuple[list[_Peak], list[_Peak], list[_Peak]]:
    """Each element's worst peak, the failures that its worst case does not show, and each check's worst."""
    governing, hidden_failures = [], []
    largest: dict[str, _Peak] = {}
    for index, element in enumerate(elements):
        progress.report(stage, index / len(elements))
        utilisations = _by_check(element, count)
        peaks = [
            _Peak(index, check, int(values.argmax()), float(values.max()))
            for check, values in utilisations.items()
        ]
        worst = max(peaks, key=lambda peak: peak.utilisation)
        governing.append(worst)
        for peak in peaks:
            if peak.utilisation > 1 >= utilisations[peak.check][worst.case]:
                hidden_failures.append(peak)
            if peak.check not in largest or peak.utilisation > largest[peak.check].utilisation:
                largest[peak.check] = peak
    return governing, hidden_failures, list(largest.values())


def _unranked(rows: Rows, check: Check) -> Column:
    """A column of utilisations that does not order the table."""
    return f"{check.result}: {check.result.title}", {row.name: row.find(check.result) for row in rows}


def log_governing(
    rows: Rows,
    elements: Sequence[Element],
    cases: Cases,
    title: str,
    columns: Sequence[Symbol],
    checks: Sequence[Check],
) -> dict[str, Worksheet]:
    """Each element's row, by name. A further row is added where another case fails another check, or
    gives the largest utilisation of a check over all the elements.
    """
    governing, hidden_failures, largest = _search(elements, len(cases.all), title)
    names = {(peak.element, peak.case): elements[peak.element].name for peak in governing}
    titles = {check.result.name: check.result.title for check in checks}
    for peak in [*hidden_failures, *(peak for peak in largest if peak.utilisation > 0)]:
        reason = titles.get(peak.check, "вне области формул")
        names.setdefault((peak.element, peak.case), f"{elements[peak.element].name} ({reason})")
    logged = {name: elements[element].log(name, case) for (element, case), name in names.items()}
    described = {name: cases.describe(case) for (_, case), name in names.items()}
    rows.summary(
        f"{title}: определяющие случаи и усилия", [("Сочетание", described), *columns], name="forces"
    )
    # The table is ranked by what the loads do, so a check that they never change stays out of the ranking.
    varying = {peak.check for peak in largest}
    ranked = [check if check.result.name in varying else _unranked(rows, check) for check in checks]
    rows.summary(f"{title}: коэффициенты использования", ranked)
    return {element.name: logged[element.name] for element in elements}


def state_case(row: Worksheet, cases: Cases, case: int) -> None:
    """Say which design case a row is worked in."""
    row.remark(f"Определяющий расчётный случай — сочетание {cases.describe(case)}.")
