"""Finds each element's own worst case in a sweep, and logs only that."""

from collections.abc import Callable, Collection, Sequence
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Check, Rows, Sweep, Symbol, Worksheet, progress
from reportgen.core.markup import plain
from reportgen.core.rows import Column
from reportgen.frame.model import Indices
from reportgen.studies.platform.cases import Cases

_UTILISATION = attrgetter("utilisation")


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


class _Search:
    """Sweeps the elements, and keeps the peaks that are to be logged."""

    def __init__(self, count: int, apart: Collection[str]) -> None:
        self.count, self.apart = count, apart
        self.main: list[_Peak] = []  # for each element, that of the row which bears its name
        self.worst: list[_Peak] = []  # for each element
        self.hidden_failures: list[_Peak] = []  # those that the main row does not show
        self.largest: dict[str, _Peak] = {}  # by check

    def add(self, index: int, element: Element) -> None:
        utilisations = _by_check(element, self.count)
        peaks = [
            _Peak(index, check, int(values.argmax()), float(values.max()))
            for check, values in utilisations.items()
        ]
        main = max((peak for peak in peaks if peak.check not in self.apart), key=_UTILISATION)
        self.main.append(main)
        self.worst.append(max(peaks, key=_UTILISATION))
        for peak in peaks:
            if peak.utilisation > 1 >= utilisations[peak.check][main.case]:
                self.hidden_failures.append(peak)
            self.largest[peak.check] = max(self.largest.get(peak.check, peak), peak, key=_UTILISATION)

    def further(self) -> list[_Peak]:
        """The peaks that need a row of their own, unless their case already has one."""
        largest = [peak for peak in self.largest.values() if peak.utilisation > 0]
        return [*self.hidden_failures, *largest, *self.worst]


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
    apart: Sequence[Check] = (),
) -> dict[str, Worksheet]:
    """Each element's worst row, by the element's name.

    A further row is added where another case fails another check, or gives the largest utilisation of a
    check over all the elements. A check that is `apart` never chooses the case of an element's main row:
    where it governs it gets a further one, so adding it to the rules drops no released record.
    """
    search = _Search(len(cases.all), [check.result.name for check in apart])
    for index, element in enumerate(elements):
        progress.report(title, index / len(elements))
        search.add(index, element)
    names = {(peak.element, peak.case): elements[peak.element].name for peak in search.main}
    titles = {check.result.name: check.result.title for check in checks}
    for peak in search.further():
        reason = titles.get(peak.check, "вне области формул")
        if (peak.element, peak.case) not in names:
            element_name = elements[peak.element].name
            names[peak.element, peak.case] = name = f"{element_name} ({reason})"
            described_case = plain(cases.describe(peak.case))  # it is set in bold, and marks do not nest
            rows.called[name] = f"{rows.label} «{element_name}» в сочетании «{described_case}»"
    logged = {name: elements[element].log(name, case) for (element, case), name in names.items()}
    described = {name: cases.describe(case) for (_, case), name in names.items()}
    rows.summary(
        f"{title}: определяющие случаи и усилия", [("Сочетание", described), *columns], name="forces"
    )
    # The table is ranked by what the loads do, so a check that they never change stays out of the ranking.
    ranked = [check if check.result.name in search.largest else _unranked(rows, check) for check in checks]
    rows.summary(f"{title}: коэффициенты использования", ranked)
    return {elements[peak.element].name: logged[names[peak.element, peak.case]] for peak in search.worst}


def state_case(row: Worksheet, cases: Cases, case: int) -> None:
    """Say which design case a row is worked in."""
    row.remark(f"Определяющий расчётный случай — сочетание {cases.describe(case)}.")
