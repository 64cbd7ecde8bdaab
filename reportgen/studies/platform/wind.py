"""Wind on the topside and on the part of the jacket above the water, by either norm."""

import numpy as np

from reportgen.core import Array, Formula, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.frame.model import Loads
from reportgen.frame.modes import Modes
from reportgen.norms.gost_r_71120 import wind as gost
from reportgen.norms.gost_r_71120 import wind_profile
from reportgen.norms.vsn_51_3_85 import factors
from reportgen.norms.vsn_51_3_85 import wind as vsn
from reportgen.studies.platform.inputs import VSN, Category, tube_drag
from reportgen.studies.platform.site import RAYS, WIND, Action, Site
from reportgen.studies.structure.building import natural
from reportgen.studies.structure.results import solved

JACKET = "Надводная часть блока"
ratio = Symbol("κ_д", "", "доля пульсационной нагрузки, переходящая в инерционные силы", name="inertia_ratio")
INERTIA = Formula(vsn.Q_dynamic, ratio * vsn.xi * vsn.nu * vsn.Q_pulse, vsn.INERTIA_FORCE.source)
NET_AREA = Formula(
    gost.S, vsn.A * vsn.fill * vsn.shielding, mechanics("площадь с учётом заполнения и экранирования")
)


def exposed_areas(site: Site, above: float) -> Array:
    """(headings, members, SEGMENTS): each segment's area as the wind sees it."""
    frame = site.frame
    sines = np.sqrt(np.clip(1 - (RAYS @ frame.axes[:, 0].T) ** 2, 0, 1))
    return np.asarray(
        (sines * site.diameters)[..., None]
        * (1 - frame.share_below(site.surface + above))
        * frame.segment_lengths
    )


def jacket_part(row: Worksheet, site: Site, areas: Array) -> None:
    """Describe the jacket as one more part open to the wind, in the heading where it shows most."""
    widest = areas[np.argmax(areas.sum(axis=(1, 2)))]
    height = (widest * (site.frame.midpoints[..., 2] - site.surface)).sum() / widest.sum()
    solved(row, vsn.A, widest.sum(), site.causes, "суммированием проекций надводных стержней")
    solved(row, vsn.z, max(height, 0.1), site.causes, "как высота центра этих проекций")
    row.bind(vsn.c, row[tube_drag])
    row.constant(vsn.SOLID)
    row.constant(vsn.UNSHIELDED)


def _by_gost(row: Worksheet) -> Step:
    row.bind(wind_profile.z, row[vsn.z])
    row.bind(wind_profile.K_2, row[vsn.c])
    row.require(vsn.z >= 0.1, "часть, открытая ветру, должна быть выше уровня моря")
    wind_profile.wind_pressure(row)
    row.compute(NET_AREA)
    return row.compute(gost.ELEMENT_LOAD)


def _first_mode(site: Site, modes: Modes) -> Array:
    """(headings, points, 3): the mixture of the two sway modes that moves the deck by one along each ray."""
    shares = modes.shares
    along_x = int(np.argmax(shares[:, 0]))
    along_y = int(np.argmax(np.where(np.arange(len(shares)) == along_x, -1, shares[:, 1])))
    pair = modes.shapes[[along_x, along_y]]
    return np.asarray(
        np.tensordot(RAYS[:, :2] @ np.linalg.pinv(pair[:, site.deck, :2].mean(axis=1)), pair, 1)
    )


def inertia_loads(site: Site, masses: Array, accelerations: Array) -> Loads:
    """From accelerations (cases, points, 3) of the nodes' and the segments' masses."""
    frame, forces = site.frame, masses[:, None] * accelerations
    loads, count = Loads.zeros(frame, len(forces)), len(frame.coordinates)
    loads.nodal[..., :3] = forces[:, :count]
    loads.distributed[:] = (
        forces[:, count:].reshape(loads.distributed.shape) / frame.segment_lengths[..., None]
    )
    return loads


def _gusts(sheet: Worksheet, site: Site, parts: Rows, modes: Modes, period: Step) -> Loads:
    sheet.bind(vsn.T_c, period)
    vsn.gust_factors(sheet, parts)
    shapes = _first_mode(site, modes)
    modal = np.einsum("p,hpa,hpa->h", modes.masses, shapes, shapes)
    moved = np.einsum("p,hpa,ha->h", modes.masses, shapes, RAYS)
    method = "по первой форме как наибольшее по направлениям отношение Σ⟦M_k⟧·⟦α_k⟧ к Σ⟦M_k⟧·⟦α_k⟧²"
    solved(sheet, ratio, (moved / modal).max(), site.causes, method, 6)
    sheet.compute(INERTIA)
    sheet.compute(vsn.WHOLE)
    pulse = sheet[vsn.xi].value * sheet[vsn.nu].value * sheet[vsn.Q_pulse].value
    return inertia_loads(site, modes.masses, shapes * (pulse / modal)[:, None, None])


def add_wind(sheet: Worksheet, site: Site, modes: Modes, period: Step) -> None:
    data, by_vsn = site.data, site.data.norm == VSN
    if by_vsn and data.vsn:
        sheet.take(data.vsn.speed)
        vsn.wind_pressure(sheet)
    elif data.gost:
        wind_profile.take_climate(sheet, data.gost.wind)
    parts = Rows(sheet, "части", "Часть", "Части, открытые ветру")
    for item in sorted(data.topside.windage, key=lambda own: natural(own.name)):
        parts.add(item.name).take_all(item)
    # П. 3.2.2 leaves out the lowest third of the gap under the deck.
    areas = exposed_areas(site, max(data.levels.deck.value - site.surface, 0) / 3 if by_vsn else 0)
    if areas.any():
        jacket_part(parts.add(JACKET), site, areas)
    forces = {row.name: (vsn.static_force(row) if by_vsn else _by_gost(row)).to("кН") for row in parts}
    if by_vsn:
        for row in parts:
            row.look_up(vsn.PULSATION)
    parts.show(parts[max(forces, key=lambda name: forces[name])], "наибольшая нагрузка")
    columns = [vsn.q, vsn.A_p, vsn.Q_i, vsn.pulsation] if by_vsn else [wind_profile.q_z, gost.S, gost.Q_i]
    parts.summary("Статическая ветровая нагрузка", [vsn.z, *columns])
    whole = sheet.compute(vsn.STATIC[0] if by_vsn else gost.RESULTANT, over=parts)
    loads = _gusts(sheet, site, parts, modes, period) if by_vsn else Loads.zeros(site.frame, len(RAYS))
    for name, force in forces.items():
        if name == JACKET:
            per_metre = force * areas / areas.sum(axis=(1, 2)).max() / site.frame.segment_lengths
            loads.distributed += per_metre[..., None] * RAYS[:, None, None]
        else:
            loads.nodal += [
                site.on_deck(force * ray, z=site.surface + parts[name][vsn.z].value) for ray in RAYS
            ]
    site.add(Action(WIND, Category(factors.WIND, "ветер"), loads))
    sheet.fact(wind_force=sheet[vsn.Q] if by_vsn else whole)
    site.depends_on(sheet)
