"""Conductors, risers and boat landings: tubes that take load and have mass, but add no stiffness."""

import math
import re

import numpy as np

from reportgen.core import Array, Chosen, Formula, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.frame.model import Loads, Z
from reportgen.frame.modes import Masses
from reportgen.norms.sp_38_13330 import waves
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85, g, rho
from reportgen.norms.vsn_51_3_85.wave_load import GROWTH_DEPTH, t_growth
from reportgen.studies.platform.attachment_inputs import CONDUCTOR, Attachment, diameter, spacing
from reportgen.studies.platform.inputs import WEIGHTS, growth_density
from reportgen.studies.platform.site import Action, Attached, Site
from reportgen.studies.structure.naming import by_name
from reportgen.studies.structure.results import solved

ATTACHED = "навесные элементы"
weight = Symbol("G_н", "кН", "вес в воде, передаваемый на блок", name="G")
attached_mass = Symbol(
    "m_нв", "т", "масса навесных элементов с обрастанием и присоединённой водой", name="attached_mass"
)
_SPACING = VSN_51_3_85.clause("3.3.6")
RELATIVE_SPACING = Formula(waves.relative_spacing, spacing / diameter, mechanics())
CROWDING = Omission(
    "crowding",
    "взаимное влияние сближенных труб при обтекании волной",
    "не заданы ни их шаг, ни коэффициент сближения",
    _SPACING,
)
STRENGTH = Omission(
    "attachments",
    "прочность навесных элементов и их креплений",
    "они учтены только как нагрузка на блок",
    _SPACING,
)
_LONGEST_SEGMENT, _SAME_LEVEL = 1.0, 0.5  # м


def _levels(site: Site, item: Attachment) -> list[list[int]]:
    """The nodes that hold it, level by level from below."""
    words = filter(None, map(str.strip, re.split("[,;]", item.nodes)))
    nodes = site.structure.node_numbers(Chosen.of(word, "узлы", "узел", item.nodes.origin) for word in words)
    site.structure.faults.raise_any()
    if not nodes:
        site.structure.sheet.refuse("не указано ни одного узла крепления", item.nodes)
    heights, levels = site.frame.heights, list[list[int]]()
    for node in sorted(set(nodes), key=lambda node: (heights[node], node)):
        if not levels or heights[node] - heights[levels[-1][0]] > _SAME_LEVEL:
            levels.append([])
        levels[-1].append(node)
    return levels


def _transfer(site: Site, levels: list[list[int]], points: Array) -> Array:
    """(points, 3, nodes, 6). A force is shared by the levels around it as by the supports of a beam."""
    heights = [site.frame.heights[level].mean() for level in levels]
    transfer = np.zeros((len(points), 3, len(site.frame.coordinates), 6))
    for index, point in enumerate(points):
        overhang = point[Z] - np.clip(point[Z], heights[0], heights[-1])
        for level, height, unit in zip(levels, heights, np.eye(len(levels)), strict=True):
            if share := np.interp(point[Z], heights, unit):
                transfer[index] += share * site.spread(level, np.array([*point[:Z], height + overhang]))
    return transfer


def _crowding(row: Worksheet, item: Attachment) -> float:
    """Waves come from every side, so the tubes are always taken to stand abreast."""
    if item.crowding:
        if item.crowding.value < 1:
            row.depart(item.crowding, "Коэффициент сближения труб меньше единицы.", _SPACING)
        return item.crowding.value
    if item.spacing:
        if row.compute(RELATIVE_SPACING).value < waves.CROWDING.xs[0] - 1e-9:
            row.refuse("шаг труб меньше полутора диаметров; задайте коэффициент сближения", item.spacing)
        return float(row.look_up(waves.CROWDING).value)
    if item.count.value > 1:
        row.omit(CROWDING)
    return 1


def _attach(row: Worksheet, site: Site, item: Attachment) -> Attached:
    start, end = np.array(item.ends)
    if start[Z] < site.bed - 1e-3:
        row.refuse(f"навесной элемент «{item.name}» уходит ниже дна; задайте его от отметки дна", item.low)
    if item.kind == CONDUCTOR and start[Z] > site.bed + _SAME_LEVEL:
        text = f"колонна «{item.name}» не доходит до дна, и грунт не может нести её вес"
        row.refuse(f"{text}; задайте её от отметки дна или укажите вид «стояк»", item.low)
    if item.kind == CONDUCTOR and end[Z] < site.surface:
        row.warn("Водоотделяющая колонна кончается под водой, и волны у поверхности на неё не действуют.")
    length = float(np.linalg.norm(end - start))
    stations = np.linspace(start, end, math.ceil(length / _LONGEST_SEGMENT) + 1)
    transfer = _transfer(site, _levels(site, item), (stations[:-1] + stations[1:]) / 2)
    metres = item.count.value * length / len(transfer)
    nodes = np.flatnonzero(transfer.any(axis=(0, 1, 3)))
    return Attached(
        name=item.name,
        count=int(item.count.value),
        stations=stations,
        diameter=item.diameter.value,
        metres=metres,
        crowding=_crowding(row, item),
        is_conductor=item.kind == CONDUCTOR,
        nodes=nodes,
        transfer=transfer[:, :, nodes] * metres,
        node_count=len(site.frame.coordinates),
    )


def _masses_per_metre(sheet: Worksheet, site: Site, tube: Attached, dry: float) -> tuple[Array, Array]:
    """On each segment: the tube with its growth, and the water that they displace."""
    wet, thickness = tube.share_below(site.surface), sheet[t_growth].value
    growth = (wet - tube.share_below(site.surface - GROWTH_DEPTH)) * np.pi * (tube.diameter + thickness)
    density = sheet[growth_density].value if site.data.growth.fouled else 0
    displaced = wet * np.pi / 4 * tube.diameter**2 + growth * thickness
    return dry + density * growth * thickness, sheet[rho].value * displaced


def add_attachments(sheet: Worksheet, site: Site, masses: Masses) -> None:
    """Hang them on the site, add their weight as an action, and add their mass to what vibrates."""
    rows, whole = Rows(sheet, "навесные", "Элемент", "Навесные элементы"), 0.0
    loads = Loads.zeros(site.frame, 1)
    for item in by_name(site.data.attachments):
        row = rows.add(item.name)
        row.take_all(item)
        tube = _attach(row, site, item)
        site.attached.append(tube)
        solid, water = _masses_per_metre(sheet, site, tube, item.line_mass.value)
        moving = float((solid + water).sum() * tube.metres)
        # A tube that stands aside lifts the far nodes, but a mass cannot be negative.
        shares = np.maximum(tube.at_nodes(np.outer(solid + water, [0, 0, 1]))[:, Z], 0)
        masses.at_nodes += moving * shares / shares.sum()
        whole += moving
        if not tube.is_conductor:
            hung = tube.at_nodes(np.outer(water - solid, [0, 0, sheet[g].value]))
            loads.nodal[0] += hung
            solved(row, weight, -hung[:, Z].sum(), [*row.steps(), *site.causes], "суммированием по длине")
    if loads.nodal.any():
        site.add(Action(ATTACHED, WEIGHTS["конструкции"], loads))
        rows.summary("Вес навесных элементов", [weight])
    solved(sheet, attached_mass, whole, [rows, *site.causes], "суммированием по их длине")
    sheet.omit(STRENGTH)
    if any(tube.is_conductor for tube in site.attached):
        sheet.remark("Вес водоотделяющих колонн несёт грунт, и в нагрузки на блок и сваи он не входит.")
