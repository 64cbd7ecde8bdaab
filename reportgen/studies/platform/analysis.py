"""The solved platform: what every check starts from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Step, Sweep, Symbol, Worksheet
from reportgen.frame.forces import Envelope, SectionForces
from reportgen.frame.model import Indices
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.site import Site
from reportgen.studies.structure.results import DECIMALS, envelope, solved


class EndForces(NamedTuple):
    """At one end of a member, in each design case. M adds up both planes."""

    N: Array
    M: Array

    @classmethod
    def of(cls, section: SectionForces) -> "EndForces":
        """Rounded as they are logged."""
        return cls(np.round(section.N, DECIMALS), np.round(section.M, DECIMALS))


class MemberForces(NamedTuple):
    """What the checks need of a member's forces."""

    largest: Envelope
    ends: tuple[EndForces, EndForces]
    least_axial: Array


@dataclass
class Analysis:
    """The site, its design rules and its solved cases."""

    site: Site
    rules: Rules
    cases: Cases
    solution: Step  # stands for the whole solution among the causes of every force

    @cached_property
    def by_state(self) -> dict[str, Indices]:
        """The cases of each limit state in which strength is checked, if it has any."""
        found = {state: self.cases.of_states(state) for state in (FIRST, ACCIDENTAL)}
        return {state: cases for state, cases in found.items() if len(cases)}

    @cached_property
    def strength_cases(self) -> Indices:
        """The cases of all those states together."""
        return self.cases.of_states(*self.by_state)

    def forces(self, member: int) -> MemberForces:
        """A member's forces in every design case."""
        return self._forces[member]

    @cached_property
    def _forces(self) -> list[MemberForces]:
        return list(map(self._find_forces, range(len(self.site.frame.ends))))

    def _find_forces(self, member: int) -> MemberForces:
        sections = self.cases.section_forces(member)
        ends = EndForces.of(sections[:, 0]), EndForces.of(sections[:, -1])
        return MemberForces(envelope(sections), ends, np.round(sections.N.min(axis=1), DECIMALS))

    def envelope(self, members: Sequence[int]) -> Envelope:
        """The largest forces over some elements, in every design case."""
        if len(members) == 1:
            return self.forces(members[0]).largest
        axial, *others = np.stack([self.forces(member).largest for member in members], axis=1)
        pull, push = axial.max(axis=0), axial.min(axis=0)
        return Envelope(np.where(pull > -push, pull, push), *(force.max(axis=0) for force in others))

    def least_axial(self, members: Sequence[int]) -> Array:
        """The greatest compression over some elements, or the least tension, in every design case."""
        return reduce(np.minimum, [self.forces(member).least_axial for member in members])

    def put(self, sheet: Worksheet, cases: Indices | int, forces: Iterable[tuple[Symbol, Array]]) -> None:
        """Give a sweep the forces of its cases, or log those of one case on an ordinary sheet."""
        for symbol, values in forces:
            if isinstance(sheet, Sweep):
                sheet.put(symbol, values[cases])
            else:
                solved(sheet, symbol, float(values[cases]), [self.solution])
