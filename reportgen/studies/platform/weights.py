"""Weights, buoyancy and growth, and the masses that vibrate."""

import numpy as np

from reportgen.core import Array, Formula, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import total
from reportgen.frame.model import SHIFTS, Loads, X, Y, Z
from reportgen.frame.modes import Carried, Masses
from reportgen.norms.vsn_51_3_85 import factors
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85, g, rho
from reportgen.norms.vsn_51_3_85.wave_load import GROWTH_DEPTH, t_growth
from reportgen.studies.platform.attachments import add_attachments, attached_mass
from reportgen.studies.platform.inputs import WEIGHTS, Category, Weight, growth_density, item_mass
from reportgen.studies.platform.site import BUOYANCY, GROWTH, JACKET_WEIGHT, UP, Action, Site
from reportgen.studies.structure.inputs import A
from reportgen.studies.structure.naming import by_name
from reportgen.studies.structure.properties import mass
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
WITH_ATTACHMENTS = {
    bare: Formula(moving_mass, bare.tree + attached_mass, mechanics())
    for bare in (MOVING_MASS, FOULED_MOVING_MASS)
}
MASS_HEIGHT = Omission(
    "mass_height",
    "влияние высоты масс верхнего строения на периоды колебаний и инерционные силы",
    "не заданы отметки их центров, и массы отнесены к опорным узлам",
    VSN_51_3_85.clause("3.4.3"),
)


def _upward(site: Site, per_metre: Array | float, at_nodes: Array | float = 0.0) -> Loads:
    loads = Loads.zeros(site.frame, 1)
    loads.distributed[..., Z], loads.nodal[..., Z] = per_metre, at_nodes
    return loads


def _log_sum(sheet: Worksheet, site: Site, symbol: Symbol, per_metre: Array) -> None:
    whole = (per_metre * site.frame.segment_lengths).sum()
    solved(sheet, symbol, whole, site.causes, "суммированием по подводным частям стержней")


def _add_growth(sheet: Worksheet, site: Site) -> Array:
    """Adds its weight in water; returns its volume per metre of each segment."""
    frame, thickness = site.frame, sheet[t_growth].value
    fouled = frame.share_below(site.surface) - frame.share_below(site.surface - GROWTH_DEPTH)
    volume = fouled * (np.pi * (site.diameters + thickness) * thickness)[:, None]
    _log_sum(sheet, site, V_growth, volume)
    sheet.compute(GROWTH_WEIGHT)
    lift = (sheet[rho].value - sheet[growth_density].value) * sheet[g].value * volume
    site.add(Action(GROWTH, Category(factors.STRUCTURE, "обрастание"), _upward(site, lift)))
    return np.asarray(volume)


def _raised(site: Site, at_nodes: Array, rise: float) -> list[Carried]:
    """Each node's share of a mass, that high above it. It follows the node and the tilt of the deck."""
    couple = site.spread(site.deck, site.deck_centre + rise * UP) - site.spread(site.deck, site.deck_centre)
    carried = []
    for node in np.flatnonzero(at_nodes):
        link = couple.copy()
        link[:, node, SHIFTS] += np.eye(3)
        carried.append(Carried(at_nodes[node], link))
    return carried


def topside_action(item: Weight) -> str:
    """The name of the action that holds a part's weight."""
    return f"верхнее строение: {item.category}"


def _add_topside(sheet: Worksheet, site: Site, masses: Masses) -> None:
    """Adds an action for each kind of weight, and the masses to those that vibrate."""
    rows = Rows(sheet, "массы", "Часть", "Массы верхнего строения")
    for item in by_name(site.data.topside.weights):
        row = rows.add(item.name)
        row.take_all(item)
        centre = site.deck_centre.copy()
        for axis, given in ((X, item.x), (Y, item.y)):
            if given:
                centre[axis] = given.value
        name = topside_action(item)
        if name not in site.actions:
            site.add(Action(name, WEIGHTS[item.category], Loads.zeros(site.frame, 1)))
        unit_lift = site.on_deck(UP, centre)
        site.actions[name].loads.nodal[0] -= unit_lift * item.mass.value * sheet[g].value
        # A weight that overhangs lifts the far nodes, but a mass cannot be negative.
        shares = np.maximum(unit_lift[:, Z], 0)
        at_nodes = item.mass.value * shares / shares.sum()
        if item.z is None:
            masses.at_nodes += at_nodes
            row.omit(MASS_HEIGHT)
        elif item.z.value <= site.surface:
            row.refuse("центр масс не выше уровня моря; отметку задают в координатах модели", item.z)
        else:
            masses.carried += _raised(site, at_nodes, item.z.value - site.deck_centre[Z])
    sheet.compute(TOPSIDE_MASS, over=rows)
    heights = [item.z.value for item in site.data.topside.weights if item.z]
    if heights and max(heights) < site.frame.heights[site.deck].min() - 1e-3:
        sheet.warn(
            "Центры масс верхнего строения заданы ниже узлов, на которые оно опирается; их отметки задают "
            "в координатах модели."
        )


def add_weights(sheet: Worksheet, site: Site) -> Masses:
    """Add the permanent actions and return what vibrates. The sheet knows ρ, g and the growth's thickness."""
    masses, gravity, water = site.structure.masses(), sheet[g].value, sheet[rho].value
    sheet.compute(WEIGHT)
    weight = _upward(site, -gravity * masses.per_metre, -gravity * masses.at_nodes)
    site.add(Action(JACKET_WEIGHT, WEIGHTS["конструкции"], weight))

    wet, outer_area = site.frame.share_below(site.surface), np.pi / 4 * site.diameters**2
    flooded_area = np.where(site.flooded, np.maximum(outer_area - site.structure.values(A, "м²"), 0), 0)
    displaced = wet * (outer_area - flooded_area)[:, None]
    _log_sum(sheet, site, V, displaced)
    sheet.compute(UPTHRUST)
    upthrust = _upward(site, water * gravity * displaced)
    site.add(Action(BUOYANCY, Category(None, "гидростатическое давление"), upthrust))

    moving_water = wet * (outer_area + flooded_area)[:, None]
    if site.data.growth.fouled:
        growth = _add_growth(sheet, site)
        masses.per_metre += sheet[growth_density].value * growth
        moving_water += growth
    _add_topside(sheet, site, masses)
    _log_sum(sheet, site, water_mass, water * moving_water)
    masses.per_metre += water * moving_water
    formula = FOULED_MOVING_MASS if site.data.growth.fouled else MOVING_MASS
    if site.data.attachments:
        add_attachments(sheet, site, masses)
        formula = WITH_ATTACHMENTS[formula]
    sheet.compute(formula)
    site.depends_on(sheet)
    return masses
