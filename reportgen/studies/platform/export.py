"""The members' forces for forces.xlsx."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from reportgen.core import Worksheet
from reportgen.core.markup import plain
from reportgen.frame.forces import Envelope
from reportgen.frame.model import Indices
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.inputs import EVERY

_HEADER = ("Стержень", "Сочетание", "N, кН", "M, кН·м", "Q, кН", "Mк, кН·м")


def export_forces(sheet: Worksheet, analysis: Analysis) -> None:
    """Offer the table; its rows are made only if a note is built."""
    sheet.journal.exports["усилия"] = (_HEADER, _rows(analysis, analysis.site.data.export == EVERY))


def _by_combination_and_heading(cases: Cases) -> list[Indices]:
    groups: dict[tuple[str, int | None], list[int]] = {}
    for index, case in enumerate(cases.all):
        groups.setdefault((case.combination.name, case.heading), []).append(index)
    return [np.array(group) for group in groups.values()]


def _extremes(forces: Envelope, groups: list[Indices]) -> list[int]:
    """In each group, the cases of the largest and the least N and of the largest M."""
    criteria = np.stack([forces.N, -forces.N, forces.M])
    found = [group[criteria.take(group, axis=1).argmax(axis=1)] for group in groups]
    return sorted(set(np.ravel(found).tolist()))


def _rows(analysis: Analysis, every_case: bool) -> Iterator[list[Any]]:
    cases = analysis.cases
    label = cache(lambda case: plain(cases.describe(case)))
    groups = _by_combination_and_heading(cases)
    for member, bar in enumerate(analysis.site.structure.bars):
        forces = analysis.forces(member).largest
        chosen = list(range(len(cases.all))) if every_case else _extremes(forces, groups)
        for case, values in zip(chosen, np.transpose(forces)[chosen].tolist(), strict=True):
            yield [bar.name, label(case), *values]
