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
    name: str
    start: str
    end: str
    section: Chosen
    role: Role


def _at(sections: list[Chosen], index: int) -> Chosen:
    return sections[index if len(sections) > 1 else 0]


class JacketLayout:
    def __init__(self, jacket: Jacket) -> None:
        self.jacket = jacket
        self.nodes: dict[str, Array] = {}
        heights = [given.value for given in jacket.levels]
        for level, height in enumerate(heights):
            half = np.array([jacket.width_x.value, jacket.width_y.value]) / 2 + jacket.batter.value * (
                heights[-1] - height
            )
            self.nodes |= {
                f"{corner}{level}": np.array([*(half * signs), height]) for corner, signs in _CORNERS.items()
            }
        self.feet = [f"{corner}0" for corner in _CORNERS]
        self.heads = [f"{corner}{len(heights) - 1}" for corner in _CORNERS]
        self.members = [
            member for level in range(len(heights)) for member in (*self._level(level), *self._panel(level))
        ]

    def _level(self, level: int) -> Iterator[Generated]:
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
        for face in _FACES if level else ():
            feet, heads = ([f"{corner}{own}" for corner in face] for own in (level - 1, level))
            yield Generated(f"С{heads[0]}", feet[0], heads[0], _at(self.jacket.legs, level - 1), "leg")
            if self.jacket.bracing == CROSSED:
                crossing = f"{face}{level}х"
                below, above = (np.linalg.norm(self.nodes[a] - self.nodes[b]) for a, b in (feet, heads))
                self.nodes[crossing] = (above * self.nodes[feet[0]] + below * self.nodes[heads[1]]) / (
                    above + below
                )
                ends = [(feet[0], crossing), (crossing, heads[1]), (feet[1], crossing), (crossing, heads[0])]
            elif self.jacket.bracing == CHEVRON:
                ends = [(foot, f"{face}{level}") for foot in feet]
            else:
                ends = [(feet[level % 2], heads[1 - level % 2])]
            for number, (start, end) in enumerate(ends, 1):
                yield Generated(
                    f"Р{face}{level}.{number}", start, end, _at(self.jacket.braces, level - 1), "brace"
                )
