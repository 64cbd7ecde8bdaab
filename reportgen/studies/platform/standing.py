"""Stands the frame on its piles, and finds the nodes that carry the topside."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from reportgen.core import Chosen, Rows, Step, Worksheet
from reportgen.frame.model import PLAN, Z, pile_spring
from reportgen.frame.runs import IN_LINE
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.vsn_51_3_85.document import GRAVITY
from reportgen.studies.platform.cans import weigh_cans
from reportgen.studies.platform.elevations import draw_elevations
from reportgen.studies.platform.flooding import find_flooded
from reportgen.studies.platform.inputs import Platform
from reportgen.studies.platform.piling import Piling
from reportgen.studies.platform.site import Site, upright
from reportgen.studies.structure.building import Structure
from reportgen.studies.structure.drawings import draw_model
from reportgen.studies.structure.naming import quoted

_SAME_LEVEL, _LEVEL_BED = 1e-3, 0.5  # м
_ROUNDING = 0.05  # м; by this much the nodes of one level may differ in a model that was drawn
_CORNERS = 4


def _named_nodes(structure: Structure, names: list[Chosen], group: str, title: str) -> list[int]:
    rows = structure.group(group, "Узел", title)
    for name in sorted(names):
        rows.add(name).take(Chosen.of("да", "опора", "опорный узел", name.origin))
    return sorted(set(structure.node_numbers(names)))  # a node may be named twice, in two spellings


def _only_divides(structure: Structure, node: int) -> bool:
    """Whether a node merely parts two elements of one straight member."""
    far_ends = [end for bar in structure.bars if node in bar.ends for end in bar.ends if end != node]
    if len(far_ends) != 2:
        return False
    points = structure.coordinates
    first, second = points[far_ends] - points[node]
    return bool(first @ second < -IN_LINE * np.linalg.norm(first) * np.linalg.norm(second))


def _nodes_at(structure: Structure, height: float, corners: Sequence[str], title: str) -> list[int]:
    """All the joints at a height; but only the corners of a generated jacket, if they are there."""
    level = np.flatnonzero(abs(structure.coordinates[:, Z] - height) < _ROUNDING).tolist()
    nodes = [node for node in level if not _only_divides(structure, node)] or level
    corner_nodes = {structure.node_index[name] for name in corners}
    if corner_nodes and corner_nodes.issubset(nodes):
        nodes = sorted(corner_nodes)
    structure.sheet.remark(f"{title}: {', '.join(structure.nodes[node].name for node in nodes)}.")
    return nodes


def _feet(structure: Structure, names: list[Chosen] | None) -> list[int]:
    title = "Узлы над сваями"
    if names:
        return _named_nodes(structure, names, "узлы_свай", title)
    corners = structure.layout.feet if structure.layout else []
    return _nodes_at(structure, structure.coordinates[:, Z].min(), corners, title)


def _deck(structure: Structure, names: list[Chosen] | None) -> list[int]:
    title = "Узлы под верхним строением"
    if names:
        return _named_nodes(structure, names, "узлы_палубы", title)
    corners = structure.layout.heads if structure.layout else []
    return _nodes_at(structure, structure.coordinates[:, Z].max(), corners, title)


def _vet(sheet: Worksheet, site: Site) -> None:
    data, heights = site.data, site.frame.heights
    if not site.diameters.any():
        sheet.refuse("в модели нет ни одной трубы", data.place("sections"))
    if np.ptp(heights[site.frame.supports]) > _LEVEL_BED or heights.min() < site.bed - _SAME_LEVEL:
        sheet.refuse(
            "узлы над сваями должны лежать на одной отметке, на дне, а остальные узлы — не ниже",
            data.piles.origin,
        )
    if heights[site.deck].min() <= site.surface:
        sheet.refuse("узлы под верхним строением не выше уровня моря; проверьте глубину", data.sea.depth)


def _question_default_piles(sheet: Worksheet, site: Site) -> None:
    """Every lowest node gets a pile, the middle of a strut too, and that relieves the real ones."""
    bars = site.structure.bars
    legs = upright(site.frame) | np.array([bar.role == "leg" for bar in bars])
    if bare := sorted(set(site.frame.supports).difference(site.frame.ends[legs].ravel().tolist())):
        names = quoted(site.structure.nodes[node].name for node in bare)
        sheet.warn(
            f"Сваи приняты и под узлами {names}, к которым не подходит ни одна стойка. "
            "Перечислите узлы над сваями в поле «сваи.узлы»."
        )


def _question_default_deck(sheet: Worksheet, site: Site) -> None:
    """A mast, or a corner that is a little higher, takes the whole topside from the other columns."""
    if len(site.deck) < min(len(site.frame.supports), _CORNERS):
        names = quoted(site.structure.nodes[node].name for node in site.deck)
        sheet.warn(
            f"Верхнее строение опёрто только на самые верхние узлы модели: {names}. "
            "Перечислите его опоры в поле «верхнее_строение.узлы»."
        )


def stand(sheet: Worksheet, data: Platform, piling: Piling) -> Site:
    """Log and draw the model."""
    sheet.heading("Расчётная модель", aside=True)
    sheet.constant(GRAVITY)
    structure = Structure(sheet, data)
    feet, deck = _feet(structure, data.piles.nodes), _deck(structure, data.topside.nodes)
    names = [structure.nodes[node].name for node in feet]
    flexibilities = piling.flexibilities(
        Layout(names, structure.coordinates[feet, PLAN], list(structure.causes))
    )
    structure.causes += flexibilities
    spring = pile_spring(*(step.value for step in flexibilities))
    frame, model = structure.frame([], [], dict.fromkeys(feet, spring), partial(weigh_cans, structure))
    causes: list[Step | Rows] = [model, sheet.take(data.flooded_legs)]
    flooded = find_flooded(sheet, structure.bars, frame, data.flooded_legs)
    site = Site(data, structure, frame, deck, flooded, model, causes)
    _vet(sheet, site)
    if not data.piles.nodes:
        _question_default_piles(sheet, site)
    if not data.topside.nodes:
        _question_default_deck(sheet, site)
    draw_elevations(sheet, site)
    levels = [(site.bed, "дно"), (site.surface, "уровень моря")]
    draw_model(sheet, frame, structure.node_index.names, structure.member_index.names, levels)
    return site
