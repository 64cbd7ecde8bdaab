"""Finds each element's own worst case in a sweep, and logs only that."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.core import Array, Check, Rows, Sweep, Symbol, Worksheet, progress
from reportgen.studies.platform.cases import Cases


class Element(NamedTuple):
    name: str
    sweep: Callable[[], list[tuple[NDArray[np.intp], Sweep]]]  # the cases that each sweep covered
    log: Callable[[str, int], Worksheet]  # adds a row of that name, and works that case on it


class _Peak(NamedTuple):
    utilisation: float
    case: int


def _by_check(element: Element, count: int) -> dict[str, Array]:
    """Checks that do not vary with the load would only mask the worst case, so they are left out."""
    found: dict[str, Array] = {}
    for cases, sweep in element.sweep():
        for name, values in sweep.utilisations.items():
            if np.ndim(values):
                found.setdefault(name, np.full(count, -np.inf))[cases] = np.round(values, 9)
    return found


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
    chosen: dict[tuple[int, int], str] = {}
    largest: dict[str, tuple[_Peak, int]] = {}
    others = []
    for index, element in enumerate(elements):
        progress.report(title, index / len(elements))
        utilisations = _by_check(element, len(cases.all))
        peaks = {
            name: _Peak(float(values.max()), int(values.argmax())) for name, values in utilisations.items()
        }
        main = max(peaks.values(), key=lambda peak: peak.utilisation).case
        chosen[index, main] = element.name
        for name, peak in peaks.items():
            if peak.utilisation > 1 >= utilisations[name][main]:
                others.append((index, peak.case, name))
            if name not in largest or peak.utilisation > largest[name][0].utilisation:
                largest[name] = (peak, index)
    others += [(index, peak.case, name) for name, (peak, index) in largest.items() if peak.utilisation > 0]
    titles = {check.result.name: check.result.title for check in checks}
    for index, case, name in others:
        chosen.setdefault((index, case), f"{elements[index].name} ({titles.get(name, 'вне области формул')})")
    logged, described = {}, {}
    for (index, case), name in chosen.items():
        logged[name], described[name] = elements[index].log(name, case), cases.describe(case)
    rows.summary(
        f"{title}: определяющие случаи и усилия", [("Сочетание", described), *columns], name="forces"
    )
    # The table is ranked by what the loads do, so a check that they never change stays out of the ranking.
    ranked = [
        check
        if check.result.name in largest
        else (f"{check.result}: {check.result.title}", {row.name: row.find(check.result) for row in rows})
        for check in checks
    ]
    rows.summary(f"{title}: коэффициенты использования", ranked)
    return {element.name: logged[element.name] for element in elements}


def state_case(row: Worksheet, cases: Cases, case: int) -> None:
    row.remark(f"Определяющий расчётный случай — сочетание {cases.describe(case)}.")
