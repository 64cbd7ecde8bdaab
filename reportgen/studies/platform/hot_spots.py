"""The welds of a platform's brace ends, and the row of the engineer's table that describes each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Chosen, Worksheet
from reportgen.core.errors import Fault
from reportgen.frame.model import Frame
from reportgen.frame.runs import End, away
from reportgen.studies.platform.fatigue_inputs import SIDES, Detail
from reportgen.studies.platform.joint_finding import find_joints
from reportgen.studies.platform.site import Site
from reportgen.studies.structure import inputs as frame_inputs
from reportgen.studies.structure.naming import Faults, Index


class Weld(NamedTuple):
    """A brace end on one chord. Where the model does not tell which tube runs through, it has several."""

    name: str
    node: int
    end: End
    chord: list[End]
    tube: int  # the element whose section the weld has

    def resolver(self, frame: Frame) -> Array:
        """(6, 3): N, and the moments in and out of the joint's plane, from the local end forces.

        A positive moment stretches the heel of the weld, or the saddle a quarter turn on from it.
        """
        outward, along = away(frame, self.end), away(frame, self.chord[0])
        heel = along - (along @ outward) * outward
        if np.linalg.norm(heel) < 1e-9:  # two tubes side by side have no plane
            heel = frame.axes[self.end.member, 1]
        heel = heel / np.linalg.norm(heel) * (-1 if along @ outward < 0 else 1)
        to_local, resolver = frame.axes[self.end.member], np.zeros((6, 3))
        resolver[:3, 0] = -to_local @ outward
        for column, fibre in ((1, heel), (2, np.cross(outward, heel))):
            resolver[3:, column] = -to_local @ np.cross(fibre, outward)
        return resolver


class Spot(NamedTuple):
    """The side of a weld, or both sides, that one row of the table describes."""

    weld: Weld
    sides: tuple[str, ...]
    row: int | None  # None where no row does

    @property
    def name(self) -> str:
        return self.weld.name if len(self.sides) > 1 else f"{self.weld.name} ({self.sides[0]})"


class _Selector(NamedTuple):
    """What a row asks of a weld. None stands for any."""

    member: int | None
    node: int | None
    section: int | None
    side: str | None

    def fits(self, weld: "_Selector") -> bool:
        return all(asked in (None, found) for asked, found in zip(self, weld, strict=True))

    def rank(self) -> list[bool]:
        return [asked is not None for asked in self]


def _welds(site: Site) -> Iterator[Weld]:
    structure = site.structure
    for found in find_joints(site.frame, site.diameters, structure.values(frame_inputs.t, "м")):
        for joint in (found, *found.rivals):
            for brace in joint.braces:
                name = f"{structure.nodes[joint.node].name}, {structure.bars[brace.end.member].name}"
                yield Weld(name, joint.node, brace.end, joint.chord, brace.tube)


def _selectors(site: Site, details: list[Detail], sections: list[str]) -> list[_Selector]:
    faults, structure = Faults(), site.structure
    members = Index(structure.member_index.names, "стержня", faults)
    nodes, profiles = Index(structure.node_index.names, "узла", faults), Index(sections, "сечения", faults)

    def number(index: Index, name: Chosen | None) -> int | None:
        return index.find(name, name.origin) if name else None

    selectors = [
        _Selector(
            number(members, row.member), number(nodes, row.node), number(profiles, row.section), row.side
        )
        for row in details
    ]
    faults.raise_any()
    first: dict[_Selector, Detail] = {}
    for selector, row in zip(selectors, details, strict=True):
        if first.setdefault(selector, row) is not row:
            faults.append(
                Fault(f"эти примыкания уже описаны в строке {first[selector].origin.line}", row.origin)
            )
    faults.raise_any()
    return selectors


def find_spots(site: Site, details: list[Detail], rows: list[Worksheet]) -> list[Spot]:
    """Both sides of every weld. A row that fits none is refused, and one that always yields is doubted."""
    bars = site.structure.bars
    sections = {
        name: number for number, name in enumerate(dict.fromkeys(bar.section.data.name for bar in bars))
    }
    selectors, spots, fitting = _selectors(site, details, list(sections)), [], set[int]()
    for weld in _welds(site):
        member, chosen = weld.end.member, []
        for side in SIDES:
            own = _Selector(member, weld.node, sections[bars[weld.tube].section.data.name], side)
            fits = [number for number, selector in enumerate(selectors) if selector.fits(own)]
            fitting.update(fits)
            chosen.append(max(fits, key=lambda number: selectors[number].rank(), default=None))
        if chosen[0] == chosen[1]:
            spots.append(Spot(weld, SIDES, chosen[0]))
        else:
            spots += [Spot(weld, (side,), row) for side, row in zip(SIDES, chosen, strict=True)]
    used = {spot.row for spot in spots}
    for number, (detail, row) in enumerate(zip(details, rows, strict=True)):
        if number not in fitting:
            message = "в модели нет примыкания трубы к поясу, которое отвечало бы этой строке"
            row.refuse(message, detail.origin)
        if number not in used:
            row.warn("Эти коэффициенты не применены: все их примыкания описаны более точными строками.")
    return spots
