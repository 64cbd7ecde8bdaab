"""Generates a regular four-leg jacket.

Corners are А, Б, В, Г, anticlockwise from (−x, −y); levels count from 0 at the bottom. Node «Б2» is corner
Б of level 2, «АБ2» the middle of a strut, «АБ2х» the crossing in the panel under level 2. Members are legs
«СА2», braces «РАБ2.1», struts «ГАБ2» and diaphragm ties «Д2.1».
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from reportgen.core import Array, Chosen
from reportgen.studies.structure.inputs import CHEVRON, CROSSED, Jacket

Role = Literal["leg", "brace", "strut", "tie"]
_CORNERS = {"А": (-1, -1), "Б": (1, -1), "В": (1, 1), "Г": (-1, 1)}
_FACES = ("АБ", "БВ", "ВГ", "ГА")


class Generated(NamedTuple):
    """A member of the jacket, by the names of its nodes."""

    name: str
    start: str
    end: str
    section: Chosen
    role: Role


def _at(sections: list[Chosen], index: int) -> Chosen:
    """A single section serves every level."""
    return sections[index] if len(sections) > 1 else sections[0]


class JacketLayout:
    """The nodes and members of a jacket. `feet` and `heads` name the ends of its legs."""

    def __init__(self, jacket: Jacket) -> None:
        self.jacket = jacket
        self.nodes: dict[str, Array] = {}
        heights = [given.value for given in jacket.levels]
        half_top = np.array([jacket.width_x.value, jacket.width_y.value]) / 2
        for level, height in enumerate(heights):
            half = half_top + jacket.batter.value * (heights[-1] - height)
            for corner, signs in _CORNERS.items():
                self.nodes[f"{corner}{level}"] = np.array([*(half * signs), height])
        self.feet = [f"{corner}0" for corner in _CORNERS]
        self.heads = [f"{corner}{len(heights) - 1}" for corner in _CORNERS]
        self.members = list(self._level(0))
        for level in range(1, len(heights)):
            self.members += self._level(level)
            self.members += self._panel(level)

    def _level(self, level: int) -> Iterator[Generated]:
        """The struts of a level and the ties between their middles."""
        jacket, strut = self.jacket, _at(self.jacket.struts, level)
        halved = bool(jacket.diaphragms) or (jacket.bracing == CHEVRON and level > 0)
        for index, face in enumerate(_FACES):
            left, right, middle = f"{face[0]}{level}", f"{face[1]}{level}", f"{face}{level}"
            if not halved:
                yield Generated(f"Г{middle}", left, right, strut, "strut")
                continue
            self.nodes[middle] = (self.nodes[left] + self.nodes[right]) / 2
            yield Generated(f"Г{middle}.1", left, middle, strut, "strut")
            yield Generated(f"Г{middle}.2", middle, right, strut, "strut")
            if jacket.diaphragms:
                following = f"{_FACES[(index + 1) % 4]}{level}"
                yield Generated(
                    f"Д{level}.{index + 1}", middle, following, _at(jacket.diaphragms, level), "tie"
                )

    def _panel(self, level: int) -> Iterator[Generated]:
        """The legs and braces under a level."""
        leg, brace = _at(self.jacket.legs, level - 1), _at(self.jacket.braces, level - 1)
        for face in _FACES:
            feet = [f"{corner}{level - 1}" for corner in face]
            heads = [f"{corner}{level}" for corner in face]
            yield Generated(f"С{heads[0]}", feet[0], heads[0], leg, "leg")
            for number, (start, end) in enumerate(self._brace_ends(face, level, feet, heads), 1):
                yield Generated(f"Р{face}{level}.{number}", start, end, brace, "brace")

    def _brace_ends(self, face: str, level: int, feet: list[str], heads: list[str]) -> list[tuple[str, str]]:
        if self.jacket.bracing == CHEVRON:
            return [(foot, f"{face}{level}") for foot in feet]
        if self.jacket.bracing != CROSSED:
            return [(feet[level % 2], heads[1 - level % 2])]
        crossing, nodes = f"{face}{level}х", self.nodes
        below, above = (np.linalg.norm(nodes[left] - nodes[right]) for left, right in (feet, heads))
        nodes[crossing] = (above * nodes[feet[0]] + below * nodes[heads[1]]) / (above + below)
        return [(feet[0], crossing), (crossing, heads[1]), (feet[1], crossing), (crossing, heads[0])]
