"""Small platforms as tables of nodes and members, to be meshed in different ways."""

import itertools
from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from tests.studies.portal import SECOND_ORDER, portal

SECTIONS = """\
сечение;D, мм;t, мм;толщина_в_узлах, мм;расчётное_сопротивление, МПа;предел_текучести, МПа
стойка;1220;20;36;300;345
раскос;426;12;20;300;345
распорка;530;12;20;300;345
колонна;630;20;;300;345
"""
WEAR = (
    "скорость_ветра: 30 м/с",
    "скорость_ветра: 30 м/с, износ_в_зоне_смачивания: 3 мм, износ_под_водой: 1 мм",
)
STORM = ("высота_волны: 3 м", "высота_волны: 6 м"), ("гребень: 2 м", "гребень: 3 м"), ("100 т", "800 т")
CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))


@dataclass
class Mesh:
    nodes: dict
    members: dict  # (start, end, section) by name
    cells: dict = field(default_factory=dict)  # by column, then by member

    def split(self, shares=(0.37,), sections=None):
        """With bare nodes at those shares of each member's length."""
        nodes, members = dict(self.nodes), {}
        for name, (start, end, section) in self.members.items():
            if sections and section not in sections:
                members[name] = start, end, section
                continue
            inner = {
                f"{name}у{n}": nodes[start] + (nodes[end] - nodes[start]) * x for n, x in enumerate(shares)
            }
            nodes |= inner
            for number, ends in enumerate(itertools.pairwise([start, *inner, end])):
                members[f"{name}ч{number}"] = (*ends, section)
        return Mesh(nodes, members)

    def shuffled(self, seed):
        """With other names, in another order, and about half the members reversed."""
        rng = np.random.default_rng(seed)
        names = dict(zip(self.nodes, map(str, rng.permutation(len(self.nodes))), strict=True))
        listed = [(names[start], names[end], section) for start, end, section in self.members.values()]
        members = {
            str(number): (end, start, section) if rng.random() < 0.5 else (start, end, section)
            for number, (start, end, section) in zip(rng.permutation(len(listed)), listed, strict=True)
        }
        return Mesh({names[name]: point for name, point in self.nodes.items()}, members)

    def turned(self):
        return replace(self, nodes={name: np.array([-y, x, z]) for name, (x, y, z) in self.nodes.items()})

    def check(self, folder, *replacements, sections=SECTIONS, more=""):
        nodes = "".join(f"{name};{x:.6f};{y:.6f};{z:.6f}\n" for name, (x, y, z) in self.nodes.items())
        rows = [["стержень", "начало", "конец", "сечение", *self.cells]]
        for name, member in self.members.items():
            rows.append([name, *member, *(cells.get(name, "") for cells in self.cells.values())])
        files = {
            "nodes.csv": "узел;x, м;y, м;z, м\n" + nodes,
            "members.csv": "".join(";".join(row) + "\n" for row in rows),
            "sections.csv": sections,
        }
        return portal(folder, SECOND_ORDER, WEAR, *STORM, *replacements, more=more, files=files)


def tower():
    """One panel 22 m high: crossed braces on the long faces, a diagonal on the short ones, columns on top."""
    nodes, members = {}, {}
    for corner, (x, y) in enumerate(CORNERS):
        for level, point in enumerate([(8 * x, 6 * y, 0), (6 * x, 4 * y, 22), (6 * x, 4 * y, 26)]):
            nodes[f"у{corner}{level}"] = np.array(point, float)
    for corner in range(4):
        here, there = f"у{corner}", f"у{(corner + 1) % 4}"
        members[f"стойка{corner}"] = here + "0", here + "1", "стойка"
        members[f"колонна{corner}"] = here + "1", here + "2", "колонна"
        for level in "01":
            members[f"распорка{corner}{level}"] = here + level, there + level, "распорка"
        if corner % 2:
            members[f"раскос{corner}"] = here + "0", there + "1", "раскос"
            continue
        nodes[f"х{corner}"] = (3 * nodes[here + "0"] + 4 * nodes[there + "1"]) / 7
        for arm, end in zip("абвг", (here + "0", there + "1", there + "0", here + "1"), strict=True):
            members[f"крест{corner}{arm}"] = end, f"х{corner}", "раскос"
    return Mesh(nodes, members)


def governing(result):
    """The largest utilisation of each kind of check."""
    largest = defaultdict(float)
    for check in result.checks:
        name = check.id.rpartition("/")[2]
        largest[name] = max(largest[name], check.utilisation)
    return dict(largest)
