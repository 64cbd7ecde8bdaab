"""Weights, buoyancy and growth, and the masses that vibrate."""

import numpy as np

from reportgen.core import Array, Formula, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import total
from reportgen.frame.model import Loads
from reportgen.frame.modes import Masses
from reportgen.norms.vsn_51_3_85 import factors
from reportgen.norms.vsn_51_3_85.document import g, rho
from reportgen.norms.vsn_51_3_85.wave_load import GROWTH_DEPTH, t_growth
from reportgen.studies.platform.inputs import WEIGHTS, Category, growth_density, item_mass
from reportgen.studies.platform.site import BUOYANCY, Action, Site
from reportgen.studies.structure.building import mass, natural
from reportgen.studies.structure.inputs import A
from reportgen.studies.structure.results import solved

G = Symbol("G", "кН", "вес опорного блока", digits=4)
V = Symbol("V", "м³", "объём воды, вытесненной блоком", digits=4)
F = Symbol("F", "кН", "выталкивающая сила", digits=4)
V_growth = Symbol("V_обр", "м³", "объём обрастания", name="V_growth")
G_growth = Symbol("G_обр", "кН", "вес обрастания в воде", name="G_growth")
topside_mass = Symbol("m_вс", "т", "масса верхнего строения", name="topside_mass", digits=4)
water_mass = Symbol(
    "m_пр", "т", "масса присоединённой воды и воды в затопленных элементах", name="water_mass"
)
moving_mass = Symbol("m_Σ", "т", "масса, участвующая в колебаниях", name="moving_mass", digits=4)

WEIGHT = Formula(G, mass * g, mechanics())
UPTHRUST = Formula(F, rho * g * V, mechanics("закон Архимеда"))
GROWTH_WEIGHT = Formula(G_growth, (growth_density - rho) * g * V_growth, mechanics())
TOPSIDE_MASS = Formula(topside_mass, total(item_mass), mechanics())
MOVING_MASS = Formula(moving_mass, mass + topside_mass + water_mass, mechanics())
FOULED_MOVING_MASS = Formula(moving_mass, MOVING_MASS.tree + growth_density * V_growth, mechanics())
JACKET_WEIGHT = "вес опорного блока"
_OVER_MEMBERS = "суммированием по подводным частям стержней"


def vertical(site: Site, per_metre: Array | float, at_nodes: Array | float = 0.0) -> Loads:
    loads = Loads.zeros(site.frame, 1)
    loads.distributed[0, ..., 2], loads.nodal[0, :, 2] = per_metre, at_nodes
    return loads


def _topside(sheet: Worksheet, site: Site) -> Array:
    """Adds an action for each kind of weight; returns the masses at the nodes."""
    rows, masses = (
        Rows(sheet, "массы", "Часть", "Массы верхнего строения"),
        np.zeros(len(site.frame.coordinates)),
    )
    for item in sorted(site.data.topside.weights, key=lambda own: natural(own.name)):
        rows.add(item.name).take_all(item)
        unit, name = site.on_deck(np.array([0, 0, 1.0]), item.x, item.y), f"верхнее строение: {item.category}"
        if name not in site.actions:
            site.add(Action(name, WEIGHTS[item.category], Loads.zeros(site.frame, 1)))
        site.actions[name].loads.nodal[0] -= unit * item.mass.value * sheet[g].value
        shares = np.maximum(unit[:, 2], 0)
        masses += item.mass.value * shares / shares.sum()
    sheet.compute(TOPSIDE_MASS, over=rows)
    return masses


def add_weights(sheet: Worksheet, site: Site) -> Masses:
    """The sheet knows ρ, g and the growth's thickness."""
    frame, masses, gravity, water = site.frame, site.structure.own_masses(), sheet[g].value, sheet[rho].value
    sheet.compute(WEIGHT)
    site.add(
        Action(
            JACKET_WEIGHT,
            WEIGHTS["конструкции"],
            vertical(site, -gravity * masses.per_metre, -gravity * masses.at_nodes),
        )
    )
    wet, outer = frame.share_below(site.surface), np.pi / 4 * site.diameters**2
    inner = site.flooded * np.maximum(outer - site.structure.values(A, "м²"), 0)
    displaced, causes = wet * (outer - inner)[:, None], list(site.causes)
    solved(sheet, V, (displaced * frame.segment_lengths).sum(), causes, _OVER_MEMBERS)
    sheet.compute(UPTHRUST)
    site.add(
        Action(
            BUOYANCY, Category(None, "гидростатическое давление"), vertical(site, water * gravity * displaced)
        )
    )
    ring = np.pi * (site.diameters + sheet[t_growth].value) * sheet[t_growth].value
    growth = (wet - frame.share_below(site.surface - GROWTH_DEPTH)) * ring[:, None]
    if site.data.growth.fouled:
        solved(sheet, V_growth, (growth * frame.segment_lengths).sum(), causes, _OVER_MEMBERS)
        sheet.compute(GROWTH_WEIGHT)
        density = sheet[growth_density].value
        site.add(
            Action(
                "обрастание",
                Category(factors.STRUCTURE, "обрастание"),
                vertical(site, (water - density) * gravity * growth),
            )
        )
        masses.per_metre += density * growth
    masses.at_nodes += _topside(sheet, site)
    added = water * (wet * (outer + inner)[:, None] + growth)
    solved(sheet, water_mass, (added * frame.segment_lengths).sum(), causes, _OVER_MEMBERS)
    masses.per_metre += added
    sheet.compute(FOULED_MOVING_MASS if site.data.growth.fouled else MOVING_MASS)
    site.depends_on(sheet)
    return masses
